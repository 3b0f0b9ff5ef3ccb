//! The rules and assumptions that the I2C segment chips share.

use crate::datasheet::note::{assumed, erratum, rule};
use crate::datasheet::{Effect, Figure, Note, Source, Topic};

pub const NOTES: &[Note] = &[
    rule(
        &[Topic::Pin("A0-A2"), Topic::Figure(Figure::Cascade)],
        "No two chips at one address may have the same sub-address.",
    ),
    rule(
        &[Topic::Pin("SDA")],
        "SDA must hold still while SCL is high, and a transfer may start only while the bus is free.",
    ),
    rule(
        &[Topic::Figure(Figure::Ram)],
        "In 1:3 a byte leaves the last cell of its third column alone. Reaching that cell takes another write, which \
         overlaps its neighbours.",
    ),
    rule(
        &[Topic::Figure(Figure::Cascade)],
        "Chips that share a glass take the backplanes of one chip. Leave the others' backplanes open.",
    ),
    assumed(
        &[Topic::Command(Effect::BankSelect), Topic::Command(Effect::BlinkSelect)],
        "Bank and alternate-blink bits that are sent in 1:3 or 1:4 are stored, and apply after a change of mode.",
    ),
    assumed(
        &[Topic::Command(Effect::LoadPointer)],
        "While the pointer is out of range, data is dropped and the pointer stays.",
    ),
    assumed(
        &[Topic::Figure(Figure::Cascade)],
        "A chip that sees SYNC jumps to the start of its own last backplane. Chips are drawn without tolerance.",
    ),
];

/// What the datasheets of PCF8576 and PCF8576D both say or draw.
pub const fn nxp_notes(source: Source) -> [Note; 4] {
    [
        Note {
            source,
            topics: &[Topic::Command(Effect::BankSelect), Topic::Command(Effect::BlinkSelect)],
            text: "In 1:3 and 1:4 the bank and alternate-blink bits do nothing.",
        },
        Note {
            source,
            topics: &[Topic::Figure(Figure::Drive)],
            text: "Each backplane is selected for two equal phases, first at the lowest level and then at the highest.",
        },
        Note {
            source,
            topics: &[Topic::Figure(Figure::Cascade)],
            text: "SYNC goes low for half a CLK period, as the last active backplane's turn begins.",
        },
        Note {
            source,
            topics: &[Topic::Figure(Figure::Ram)],
            text: "A byte fills its columns from the top, most significant bit first, and may run on into the next \
                   chip.",
        },
    ]
}

pub const FROM_NXP: &[Note] = &nxp_notes(Source::Twin);

/// From PCF8576D's datasheet.
pub const fn overflow_note(source: Source) -> Note {
    Note {
        source,
        topics: &[Topic::Figure(Figure::Ram), Topic::Command(Effect::WriteData)],
        text: "A byte that straddles two chips is acknowledged by the second. If there is no second chip, the first \
               keeps its share and nobody acknowledges the byte.",
    }
}

pub const ULTRACHIP_NOTES: &[Note] = &[
    rule(
        &[Topic::Command(Effect::LoadPointer)],
        "After a transfer that ends within a data byte, the pointer is unknown and must be loaded again.",
    ),
    rule(
        &[Topic::Figure(Figure::Glass)],
        "For 1:3, the datasheet advises against wiring anything to the cell that each byte skips.",
    ),
    rule(
        &[Topic::Pin("CLK"), Topic::Figure(Figure::Cascade)],
        "The clock must never stop: without it the glass may be left under DC, which harms it.",
    ),
    rule(&[Topic::Figure(Figure::Cascade)], "Only one chip may be the clock master. The others take its clock."),
    rule(
        &[Topic::Pin("VDD"), Topic::Parameter("VDD")],
        "A fast write draws peaks of about 15 mA. Keep the VDD and VSS traces low in resistance, so that the die \
         never sees less than 2.5 V.",
    ),
    rule(
        &[Topic::Parameter("VLCD")],
        "Apply and remove VLCD and VDD together. One without the other can put DC across the glass.",
    ),
    rule(&[Topic::Pin("A0-A2")], "The straps must not change during a transfer."),
    erratum(
        &[Topic::Figure(Figure::Framing)],
        "The protocol section describes a read mode, yet the controller section says that the chip sends nothing but \
         ACK. A read is taken not to be acknowledged, as on PCF8576D.",
    ),
    erratum(
        &[Topic::Command(Effect::BlinkSelect)],
        "The command's text allows whole-display blinking only in 1:3 and 1:4; the Blinking section sets no such \
         limit. It is emulated in every mode.",
    ),
    erratum(
        &[Topic::Parameter("tCLK(H), tCLK(L)")],
        "The minimum high and low times add up to more than one period of the 9.6 kHz maximum clock.",
    ),
    assumed(
        &[Topic::Figure(Figure::Drive)],
        "This chip's own waveform figures were not available; the twin's are taken to hold.",
    ),
];
