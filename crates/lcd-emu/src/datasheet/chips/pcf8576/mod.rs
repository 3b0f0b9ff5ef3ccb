//! PCF8576: Philips's 40 segments, I2C with a continuation bit, driven down from a VDD of up to 9 V.

mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, rule, twin};
use crate::datasheet::relative::like;
use crate::datasheet::segment_family::*;
use crate::datasheet::*;

const MODE_FIELDS: &[&Field] = &[&CONTINUE, &LOW_POWER, &ENABLE, &BIAS, &MODE];

pub static SHEET: Datasheet = Datasheet {
    name: "PCF8576",
    summary: "40 × 4 segment driver by Philips, 2 to 9 V, I2C at 100 kHz",
    document: "Philips PCF8576 product specification (2001)",
    family: Family::Segment(&SegmentFacts {
        protocol: Protocol::ContinuationBit,
        power_saving: PowerSaving::SlowsClock,
        clocks: &[
            Clock { hz: 200e3, min_hz: 125e3, max_hz: 288e3, per_frame: 2880 },
            Clock { hz: 31e3, min_hz: 21e3, max_hz: 48e3, per_frame: 480 },
        ],
        external_clock_hz: (21_000, 288_000),
        vlcd_is_low_rail: true,
        third_bias_over_volts: None,
        blink_hz: None,
        third_bias_from_volts: Some(3.0),
        has_ack_pad: false,
        needs_every_command: false,
        may_cascade_on_external_clock: true,
        lost_pointer: Source::Twin,
        overflow: Source::Twin,
        write_only: Source::Twin,
        sync_resistance: Source::Twin,
        rms_formula: Source::Twin,
    }),
    three_wire: None,
    buses: &[Bus::I2c],
    columns: 40,
    rows: 4,
    geometry: GEOMETRY,
    addressing: Addressing::cascade_at(0x38),
    common_prefix: "BP",
    segment_prefix: "S",
    first_output: 0,
    vdd: (2.0, 9.0),
    drive_volts: (2.0, 9.0),
    reset_ns: None,
    idle: Idle {
        commons: IdleLevel::Vdd,
        segments: IdleLevel::Vdd,
        source: Source::Datasheet,
        text: "At power-on every backplane and segment is set to VDD. They are drawn there whenever E is 0, of which \
               the datasheet says only that the glass is blank.",
    },
    unstated_at_power_on: (&["E", "LP"], Source::Assumed),
    commands: &[
        Command::new(1, "MODE SET", "C10SEBMM", Effect::ModeSet, MODE_FIELDS, MODE_SUMMARY).suggesting(8),
        continued::load_pointer(2, "LOAD DATA POINTER"),
        continued::device_select(3, "DEVICE SELECT"),
        continued::bank_select(4, "BANK SELECT"),
        continued::blink_select(5, "BLINK"),
        DISPLAY_DATA,
    ],
    command_section: "Table 4",
    registers: &[
        &ENABLE,
        &BIAS,
        &MODE,
        &LOW_POWER,
        &POINTER,
        &SUBADDRESS,
        &INPUT_BANK,
        &OUTPUT_BANK,
        &BLINK_MODE,
        &BLINK_RATE,
    ],
    samples: &[power_up(Source::Assumed), POWER_SAVING_ON, power_down(Source::Assumed)],
    example_text: "PCF8576   HELLO 23.5°",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: pads::PACKAGES,
    tables: specs::TABLES,
    limits: &standard_i2c(Source::Datasheet),
    notes: &[OWN_NOTES, NOTES, &nxp_notes(Source::Datasheet), &[overflow_note(Source::Twin)]],
    relatives: &[
        like("PCF8576C", "the same commands, with VDD from 2 to 6 V"),
        like("PCF8566", "24 columns, at address 3E, with VDD from 2.5 to 6 V; the two may share a cascade"),
    ],
    hardware_checks: &[
        "OSC is tied to VSS, directly or through its resistor, or a clock reaches CLK.",
        "VLCD is at least 2 V below VDD, and 3 V for 1/3 bias: the glass is driven by VDD − VLCD.",
        CHECK_STRAPS,
        "SDA and SCL have pull-ups, the bus runs at 100 kHz or less, and the host allows clock stretching.",
        "The pins run BP0, BP2, BP1, BP3, and the mode and bias are those of the glass.",
    ],
};

const OWN_NOTES: &[Note] = &[
    rule(&[Topic::Figure(Figure::Framing)], "Send nothing for 1 ms after power-on."),
    rule(&[Topic::Parameter("VLCD"), Topic::Command(Effect::ModeSet)], "1/3 bias needs VLCD at least 3 V below VDD."),
    rule(
        &[Topic::Pin("CLK"), Topic::Figure(Figure::Cascade)],
        "The clock must never stop, or the glass may be left under DC. On an outside clock, tie every OSC to VDD.",
    ),
    rule(
        &[Topic::Figure(Figure::BusTiming), Topic::Pin("SCL")],
        "The bus reaches 100 kHz only with a clock over 125 kHz. When it is slower, as in power-saving mode, the chip \
         holds SCL low until it has stored a byte.",
    ),
    rule(
        &[Topic::Pin("OSC"), Topic::Figure(Figure::Rates)],
        "With a resistor from OSC to VSS, the clock is about 34 MHz divided by its value in kΩ.",
    ),
    rule(
        &[Topic::Pin("SYNC")],
        "Coupling from SCL or CLK can set it off. A capacitor to VDD cures that, and a pull-up sharpens its rise.",
    ),
    rule(&[Topic::Figure(Figure::Cascade)], "It may share a cascade with PCF8566."),
    assumed(
        &[Topic::Figure(Figure::Cascade)],
        "It fits a cascade with BL55076, which has the same clock and rails. No datasheet says so.",
    ),
    erratum(
        &[Topic::Figure(Figure::Die)],
        "Pad 56's Y is printed as −900, which is in the middle of the die. The drawing has it in the row at −1900.",
    ),
    erratum(
        &[Topic::Figure(Figure::Rates)],
        "The nominal frame rate of 64 Hz takes a clock of 184 kHz. The typical 200 kHz gives 69 Hz, which is shown.",
    ),
    twin(
        &[Topic::Command(Effect::LoadPointer)],
        "After a transfer that ends within a data byte, the pointer is unknown and must be loaded again.",
    ),
    assumed(&[Topic::Command(Effect::ModeSet)], "At power-on E and LP are 0. The datasheet's list does not name them."),
    assumed(
        &[Topic::Figure(Figure::Cascade)],
        "An external clock may range over the two oscillator ranges, 21 to 288 kHz.",
    ),
    assumed(&[Topic::Figure(Figure::BusTiming)], "Clock stretching is not emulated."),
    assumed(&[Topic::Figure(Figure::Die)], "The package is drawn from the middle of the ranges in its table."),
];
