//! SC1621SA: 32 segments on a 3-wire bus, with a time base, a watchdog and a tone output.

mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, twin};
use crate::datasheet::three_wire_family::*;
use crate::datasheet::*;

pub static SHEET: Datasheet = Datasheet {
    name: "SC1621SA",
    summary: "32 × 4 segment driver with timer, watchdog and tone, 3-wire bus",
    document: "SC1621SA datasheet",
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
    example_text: "SC1621SAHI 23.5°C",
    pins: pads::PINS,
    layout: Layout::Package(pads::PACKAGE),
    packages: &[],
    tables: specs::TABLES,
    limits: specs::LIMITS,
    notes: &[
        FRAMING_RULES,
        RULES,
        BOARD_RULES,
        OWN_NOTES,
        &figure_notes(Source::Twin),
        &[drive_note(Source::Twin)],
        ASSUMED,
    ],
    relatives: &[],
    hardware_checks: &[CHECK_VLCD, CHECK_PULSES, CHECK_SELECT, CHECK_CLOCK, CHECK_GLASS],
};

const OWN_NOTES: &[Note] = &[
    twin(
        &[Topic::Figure(Figure::BusTiming)],
        "The pulse widths are half the shortest periods, rounded up to 10 ns. The checks allow for the rounding.",
    ),
    erratum(
        &[Topic::Command(Effect::ClockSource(0))],
        "The code is printed a bit short and described as an external source. It is 0001-10XX-X, the on-chip \
         oscillator.",
    ),
    erratum(&[Topic::Command(Effect::Lcd(false))], "The summary table spells it LEC OFF."),
    erratum(
        &[Topic::Command(Effect::Watchdog(false))],
        "The table says that this disconnects the watchdog's flag; the text says that it stops the time base. Both \
         are emulated.",
    ),
    erratum(&[Topic::Parameter("IOP")], "The operating currents are printed in mA. They are µA."),
    erratum(&[Topic::Parameter("VDD")], "The feature list gives 2.4 to 5.2 V and the DC table 3.0 to 5.0 V."),
    twin(&[Topic::Figure(Figure::Die)], "The datasheet numbers die pads only. The SSOP48 pin order is the HT1621B's."),
    assumed(
        &[Topic::Figure(Figure::Die)],
        "There are no pad coordinates. The package is drawn from the middle of the ranges in its table.",
    ),
    assumed(
        &[Topic::Figure(Figure::BusTiming)],
        "The 5 V limits are used from 4.5 V up and the 3 V limits below. Set-up and hold times are printed as typical \
         and checked as minimums.",
    ),
];
