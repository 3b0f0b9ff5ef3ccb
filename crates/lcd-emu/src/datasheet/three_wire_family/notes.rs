//! The rules and assumptions that the 3-wire chips share.

use crate::datasheet::note::{assumed, rule};
use crate::datasheet::{Effect, Figure, Note, Source, Topic};

pub const FRAMING_RULES: &[Note] = &[
    rule(
        &[Topic::Figure(Figure::Framing)],
        "CS must go high before each new mode ID. Further commands in a transfer are nine bits each, with no ID. The \
         power-on reset may fail, so send every setting at start-up.",
    ),
    rule(
        &[Topic::Command(Effect::WriteData), Topic::Figure(Figure::Ram)],
        "The address goes A5 first and the data D0 first.",
    ),
    rule(
        &[Topic::Command(Effect::ReadData), Topic::Pin("RD")],
        "Take each bit between RD's rising edge and its next falling edge.",
    ),
];

/// For the chips with four commons.
pub const RULES: &[Note] = &[
    rule(
        &[Topic::Command(Effect::System(false))],
        "Send LCD OFF first. This cannot power the chip down on an external clock, even a 32 kHz one fed in as the \
         crystal.",
    ),
    rule(&[Topic::Command(Effect::Timer(true))], "Send CLR TIMER first, and always when switching from the watchdog."),
    rule(&[Topic::Command(Effect::Watchdog(true))], "Send CLR WDT first."),
    rule(&[Topic::Command(Effect::Irq(true))], "Send CLR WDT or CLR TIMER first."),
    rule(
        &[Topic::Command(Effect::ClearTimer)],
        "Its pattern, 0000-11XX-X, takes in CLR WDT's, which clears the time base too. 0C and 0D clear only that.",
    ),
];

/// TM1621's text lacks these.
pub const BOARD_RULES: &[Note] = &[
    rule(&[Topic::Pin("IRQ")], "It needs a pull-up, chosen to suit the time base's rate."),
    rule(
        &[Topic::Pin("VLCD")],
        "Adjust it to the glass with a variable resistor: about 15 kΩ gives 4 V at a VDD of 5 V.",
    ),
    rule(&[Topic::Figure(Figure::BusTiming)], "The top clock rates hold for a duty cycle of 50 %."),
];

/// What the figures of HT1621 and TM1621 show.
pub const fn figure_notes(source: Source) -> [Note; 3] {
    [
        Note {
            source,
            topics: &[Topic::Command(Effect::WriteData), Topic::Figure(Figure::Ram)],
            text: "Address n drives SEGn, and D0 to D3 are COM0 to COM3.",
        },
        Note {
            source,
            topics: &[Topic::Command(Effect::ReadModifyWrite)],
            text: "Four bits are read, four are written, and then the address advances.",
        },
        Note {
            source,
            topics: &[Topic::Figure(Figure::Timers)],
            text: "The time base is 32 kHz / 2ⁿ / 256, and the watchdog takes four of its periods.",
        },
    ]
}

/// From TM1621's figure.
pub const fn drive_note(source: Source) -> Note {
    Note {
        source,
        topics: &[Topic::Figure(Figure::Drive)],
        text: "With 4 commons and 1/3 bias, each common is selected for two equal phases, first at the lowest level \
               and then at the highest. No figure shows the other modes, which are drawn as PCF8576's.",
    }
}

pub const ASSUMED: &[Note] = &[
    assumed(&[Topic::Figure(Figure::Timers)], "At power-on neither the time base nor the watchdog is routed to IRQ."),
    assumed(
        &[Topic::Figure(Figure::Framing), Topic::Command(Effect::WriteData)],
        "Bits left over at the end of a transfer, and writes past address 31, are dropped.",
    ),
    assumed(
        &[Topic::Command(Effect::BiasDivisor(2)), Topic::Command(Effect::BiasDivisor(3))],
        "Until set, the chip drives 4 commons at 1/3 bias. A command with ab = 11 is undefined and does nothing.",
    ),
    assumed(&[Topic::Command(Effect::ToneKhz(4)), Topic::Figure(Figure::Timers)], "The tone is 4 kHz until set."),
    assumed(&[Topic::Figure(Figure::Timers)], "The time base pulls IRQ low in the second half of each period."),
    assumed(
        &[Topic::Command(Effect::ClockSource(2))],
        "An external clock runs from the moment it is selected, with or without SYS EN.",
    ),
    assumed(&[Topic::Figure(Figure::Glass)], "The default glass borrows the wiring of the I2C chips' example."),
];
