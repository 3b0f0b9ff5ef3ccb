//! TM1621: Titan Micro's 32 segments on a 3-wire bus, with a faster clock and a longer gap between frames.

mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, rule, twin};
use crate::datasheet::relative::like;
use crate::datasheet::three_wire_family::*;
use crate::datasheet::*;

pub static SHEET: Datasheet = Datasheet {
    name: "TM1621",
    summary: "32 × 4 segment driver by Titan Micro, with timer and tone, 3-wire bus",
    document: "Titan Micro TM1621 datasheet, in Chinese",
    family: Family::ThreeWire,
    three_wire: Some(&FACTS),
    buses: &[Bus::ThreeWire],
    columns: 32,
    rows: 4,
    geometry: GEOMETRY,
    addressing: Addressing::ALONE,
    common_prefix: "COM",
    segment_prefix: "SEG",
    first_output: 0,
    vdd: (2.4, 5.2),
    drive_volts: (0.0, 5.2),
    reset_ns: None,
    idle: IDLE,
    unstated_at_power_on: UNSTATED_AT_POWER_ON,
    commands: &commands("TOPT", "TNORMAL"),
    command_section: "the command summary on pages 10 and 11",
    registers: REGISTERS,
    samples: SAMPLES,
    example_text: "  1621  HI 23.5°C",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: pads::PACKAGES,
    tables: specs::TABLES,
    limits: specs::LIMITS,
    notes: &[
        FRAMING_RULES,
        RULES,
        OWN_NOTES,
        &figure_notes(Source::Datasheet),
        &[drive_note(Source::Datasheet)],
        ASSUMED,
    ],
    relatives: &[like("TM1621C", OTHER_PINOUT), like("TM1621E", OTHER_PINOUT)],
    hardware_checks: &[
        CHECK_VLCD,
        "WR runs at 300 kHz or less at 3 V, or 500 kHz at 5 V, and CS stays high for 4 µs between transfers.",
        CHECK_SELECT,
        CHECK_CLOCK,
        CHECK_GLASS,
    ],
};

const OTHER_PINOUT: &str = "its own datasheet was not available, so check which SEG and COM outputs it has pins for";

const OWN_NOTES: &[Note] = &[
    rule(
        &[Topic::Figure(Figure::Die), Topic::Pin("SEG0-SEG31")],
        "TM1621B has pins for the odd segments and COM0 to COM2 only, and none for a crystal or /BZ.",
    ),
    rule(
        &[Topic::Figure(Figure::Die), Topic::Pin("SEG0-SEG31")],
        "TM1621D has pins for SEG9 to SEG22 only, so its data starts at address 9. It has no RD, IRQ, buzzer or \
         crystal pin, and its own datasheet lists no read, timer or tone command.",
    ),
    erratum(
        &[Topic::Command(Effect::ClockSource(1))],
        "TM1621D's datasheet lists XTAL 32K, though the part has no pins for a crystal.",
    ),
    assumed(
        &[Topic::Figure(Figure::Die), Topic::Figure(Figure::Ram)],
        "TM1621D is taken to be this chip in a smaller package. Its datasheet gives RAM only up to address 22, and no \
         least time between transfers.",
    ),
    erratum(&[Topic::Parameter("VDD")], "The absolute maximum supply is printed as 0.5 V. HT1621's 5.5 V is used."),
    erratum(
        &[Topic::Figure(Figure::Die)],
        "Pad 3's X is 1026.8 in the table and in the drawing's label, which would overlap two other pads. It is drawn \
         where 1206.8 would be, and that is used.",
    ),
    erratum(
        &[Topic::Pin("DATA")],
        "The pin table gives DATA an external pull-up, while the DC table lists one inside. Fit one outside.",
    ),
    twin(&[Topic::Figure(Figure::Timers)], "The watchdog's times are HT1621's. This datasheet gives none."),
    erratum(
        &[Topic::Figure(Figure::Die)],
        "Pad 15's Y is 1050 in the table and 1058 in the drawing, which is followed.",
    ),
    erratum(
        &[Topic::Figure(Figure::BusTiming)],
        "The AC table ties the 4 µs of tCS to a pin /RS. The chip has only /CS.",
    ),
    twin(&[Topic::Pin("VLCD")], "Keep it below VDD."),
    assumed(&[Topic::Figure(Figure::Die)], "A package is drawn from the middle of the ranges in its table."),
    assumed(
        &[Topic::Figure(Figure::BusTiming)],
        "The one serial clock rate holds for WR and RD, with the 5 V figure from 4.5 V up. The datasheet gives no \
         pulse widths and no set-up or hold times, so none is checked.",
    ),
];
