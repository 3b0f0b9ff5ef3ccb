//! HT1621: Holtek's 32 segments on a 3-wire bus, in five packages and as a die.

mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, rule};
use crate::datasheet::relative::{like, unlike};
use crate::datasheet::three_wire_family::*;
use crate::datasheet::*;

pub static SHEET: Datasheet = Datasheet {
    name: "HT1621",
    summary: "32 × 4 segment driver by Holtek, with timer and tone, 3-wire bus",
    document: "Holtek HT1621 datasheet, revision 1.30 (2003)",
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
    commands: &commands("TEST", "NORMAL"),
    command_section: "Command Summary",
    registers: REGISTERS,
    samples: SAMPLES,
    example_text: "Ht1621  HI 23.5°C",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: pads::PACKAGES,
    tables: specs::TABLES,
    limits: specs::LIMITS,
    notes: &[
        FRAMING_RULES,
        RULES,
        BOARD_RULES,
        OWN_NOTES,
        &figure_notes(Source::Datasheet),
        &[drive_note(Source::Twin)],
        ASSUMED,
    ],
    relatives: &[
        like("HT1621G", "it is this chip's bare die, with gold bumps"),
        like("HT1620", "also 32 × 4, with no oscillator of its own; its datasheet was not available"),
        unlike("HT1622", "HT1621's framing, but 8 commons, two addresses for each SEG, and no BIAS command"),
        unlike("HT1626", "it drives 16 commons, and HT1621 has 4"),
    ],
    hardware_checks: &[CHECK_VLCD, CHECK_PULSES, CHECK_SELECT, CHECK_CLOCK, CHECK_GLASS],
};

const OWN_NOTES: &[Note] = &[
    rule(
        &[Topic::Figure(Figure::Die), Topic::Pin("SEG0-SEG31")],
        "HT1621D has pins for the odd segments and COM0 to COM2 only, and none for a crystal or /BZ.",
    ),
    rule(&[Topic::Figure(Figure::Die)], "The pad table is in mils, which are given here as micrometres."),
    erratum(
        &[Topic::Figure(Figure::Die)],
        "The LQFP48 drawing has SEG27 on pin 20 and SEG28 on pin 21, against the order of the die's pads and of every \
         other pin. The die's order is shown: check these two on a real part.",
    ),
    assumed(&[Topic::Figure(Figure::Die)], "A package is drawn from the middle of the ranges in its table."),
    assumed(
        &[Topic::Figure(Figure::BusTiming)],
        "The 5 V limits are used from 4.5 V up and the 3 V limits below. Set-up and hold times are printed as typical \
         and checked as minimums.",
    ),
];
