//! HT1622: Holtek's 32 segments on eight commons, on the 3-wire bus.

mod commands;
mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, rule, twin};
use crate::datasheet::relative::{counterpart, like, unlike};
use crate::datasheet::three_wire_family::{self as family, CHECK_SELECT, FRAMING_RULES, IDLE};
use crate::datasheet::*;

pub static SHEET: Datasheet = Datasheet {
    name: "HT1622",
    summary: "32 × 8 segment driver by Holtek, with timer and tone, 3-wire bus",
    document: "Holtek HT1622 datasheet, revision 2.70 (2014)",
    family: Family::ThreeWire,
    three_wire: Some(&ThreeWireFacts {
        // Eight commons in a frame of 64 Hz.
        lcd_clock_hz: 512.0,
        commons_at_power_on: 8,
        bias_at_power_on: 4,
        time_base_at_power_on: 7,
        frame_spread_hz: Some((48.0, 80.0)),
        external_clock_hz: 32_768.0,
        rails: Rails::UpToVdd,
        ties_timers_together: false,
        longest_pulse_ns: Some(125_000),
    }),
    buses: &[Bus::ThreeWire],
    columns: 32,
    rows: 8,
    geometry: Geometry { commons: &[8], biases: &[4], ..family::GEOMETRY },
    addressing: Addressing::ALONE,
    common_prefix: "COM",
    segment_prefix: "SEG",
    first_output: 0,
    vdd: (2.7, 5.2),
    drive_volts: (0.0, 5.2),
    reset_ns: None,
    idle: Idle { text: "The glass is blank. Where the outputs then rest is not stated.", ..IDLE },
    unstated_at_power_on: (&["A", "FLAG", "2K"], Source::Assumed),
    commands: commands::COMMANDS,
    command_section: "Command Summary",
    registers: commands::REGISTERS,
    samples: &[POWER_UP, family::DISPLAY_OFF, POWER_DOWN, WATCHDOG_AND_BEEP],
    example_text: "Ht1622  HELLO   23.5°C   12345678",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: pads::PACKAGES,
    tables: specs::TABLES,
    limits: specs::LIMITS,
    notes: &[FRAMING_RULES, NOTES],
    relatives: &[
        like("HT1622G", "it is this chip's bare die, with gold bumps"),
        counterpart(
            "TM1622",
            "it is sold as this chip's twin; its own datasheet was not available, so check its timing",
        ),
        unlike(
            "HT16220",
            "also 32 × 8, but with a crystal and no oscillator of its own; its datasheet was not available",
        ),
        unlike("HT1623", "it drives 48 segments on 8 commons, and HT1622 has 32"),
        unlike("HT1625", "it drives 64 segments on 8 commons, and HT1622 has 32"),
    ],
    hardware_checks: &[
        "VLCD is supplied, and is no higher than VDD.",
        "WR pulses last from 3.34 µs at 3 V, or 1.67 µs at 5 V, up to 125 µs.",
        CHECK_SELECT,
        "A clock reaches OSCI if EXT 32K is selected.",
        "The glass is made for 8 commons and 1/4 bias.",
        "VDD rises at 0.05 V/ms or faster, after at least 20 ms at 0 V.",
    ],
};

const POWER_UP: Sample = Sample {
    name: "Power-up",
    source: Source::Assumed,
    from_power_on: true,
    lines: &[
        Line::WaitMicros(1000, "after power-on"),
        Line::Send(Effect::ClockSource(0), &[]),
        Line::Send(Effect::System(true), &[]),
        Line::Picture,
        Line::Send(Effect::Lcd(true), &[]),
    ],
};

const POWER_DOWN: Sample = Sample { source: Source::Twin, ..family::POWER_DOWN };

const WATCHDOG_AND_BEEP: Sample = Sample {
    lines: &[
        Line::Send(Effect::TimeBase(3), &[]),
        Line::Send(Effect::ClearWatchdog, &[]),
        Line::Send(Effect::Watchdog(true), &[]),
        Line::Send(Effect::Irq(true), &[]),
        Line::WaitMicros(700_000, "the watchdog runs out after 500 ms"),
        Line::Send(Effect::ClearWatchdog, &[]),
        Line::Send(Effect::ToneKhz(2), &[]),
        Line::WaitMicros(100_000, "the beep"),
        Line::Send(Effect::Tone(false), &[]),
    ],
    ..family::WATCHDOG_AND_BEEP
};

const NOTES: &[Note] = &[
    rule(
        &[Topic::Command(Effect::WriteData), Topic::Figure(Figure::Ram)],
        "Address 2n has COM0 to COM3 of SEGn in D0 to D3, and address 2n + 1 has its COM4 to COM7.",
    ),
    rule(
        &[Topic::Command(Effect::ReadModifyWrite)],
        "Four bits are read, four are written, and then the address advances.",
    ),
    rule(&[Topic::Command(Effect::System(false))], "This cannot power the chip down on an external clock."),
    rule(
        &[Topic::Command(Effect::ToneKhz(4)), Topic::Command(Effect::ToneKhz(2))],
        "Picking a pitch also starts the tone. There is no TONE ON.",
    ),
    rule(
        &[Topic::Figure(Figure::Drive), Topic::Figure(Figure::Configurations)],
        "The chip always drives 8 commons at 1/4 bias. It has no BIAS command.",
    ),
    rule(
        &[Topic::Figure(Figure::BusTiming), Topic::Parameter("tCLK")],
        "WR has a slowest rate too: 4 kHz, with no level longer than 125 µs. The top rates hold for a duty cycle of \
         50 %.",
    ),
    rule(
        &[Topic::Pin("VDD"), Topic::Parameter("VDD")],
        "Wait 1 ms after power-on. If VDD dips below its minimum, take it to 0 V for 20 ms, or the power-on reset may \
         not work.",
    ),
    rule(&[Topic::Pin("VLCD")], "It may equal VDD, but not pass it. Adjust it to the glass with a variable resistor."),
    rule(&[Topic::Pin("IRQ")], "It needs a pull-up, chosen to suit the time base's rate."),
    rule(
        &[Topic::Figure(Figure::Rates)],
        "Against 25 °C, the RC oscillator deviates on average by +19.85 % at −40 °C and by −25.35 % at 85 °C.",
    ),
    rule(
        &[Topic::Figure(Figure::Die), Topic::Pin("SEG0-SEG31")],
        "LQFP44 has pins for SEG0 to SEG23 only. Only LQFP64 has the buzzer pins.",
    ),
    erratum(
        &[Topic::Figure(Figure::Die)],
        "LQFP64's lead pitch is printed as 0.020 inch and as 0.40 mm. Only 0.40 mm fits sixteen leads on its side.",
    ),
    erratum(
        &[Topic::Figure(Figure::Rates)],
        "The AC table calls fLCD the frame rate, 64 Hz, but also gives a common's period as n / fLCD. The features \
         confirm a frame of 64 Hz, which is followed.",
    ),
    twin(&[Topic::Command(Effect::System(false))], "Send LCD OFF first, as for HT1621."),
    twin(
        &[Topic::Figure(Figure::Timers)],
        "As on HT1621, the time base counts from TIMER EN or WDT EN, and IRQ has whichever of the two came last.",
    ),
    assumed(
        &[Topic::Figure(Figure::Drive)],
        "The datasheet has no waveforms. Each common is drawn as selected for two equal phases, as on TM1621. A chip \
         that turns over after each frame instead gives the same RMS voltages.",
    ),
    assumed(
        &[Topic::Figure(Figure::Framing), Topic::Command(Effect::WriteData)],
        "Bits left over at the end of a transfer, and writes past address 63, are dropped.",
    ),
    assumed(
        &[Topic::Figure(Figure::Framing)],
        "HT1621's BIAS, TONE ON and XTAL 32K codes are not in this chip's table, and do nothing.",
    ),
    assumed(&[Topic::Figure(Figure::Timers)], "The time base pulls IRQ low in the second half of each period."),
    assumed(
        &[Topic::Command(Effect::ClockSource(2))],
        "An external clock runs from the moment it is selected, with or without SYS EN.",
    ),
    assumed(
        &[Topic::Figure(Figure::Glass)],
        "The default glass has a digit on each SEG, with a to g and the point on COM0 to COM7.",
    ),
    assumed(&[Topic::Figure(Figure::BusTiming)], "The 5 V limits are used from 4.5 V up and the 3 V limits below."),
];
