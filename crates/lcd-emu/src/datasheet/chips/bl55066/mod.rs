//! BL55066: BL55076's smaller sibling, with 24 segments at an address of its own.

mod pads;
mod specs;

use super::bl55076;
use crate::datasheet::note::{assumed, erratum, rule, twin};
use crate::datasheet::relative::{counterpart, like};
use crate::datasheet::segment_family::*;
use crate::datasheet::*;

const COLUMN: Field = Field { values: Values::UpTo(23), ..POINTER };
/// The datasheet leaves out its table of rates, so these are BL55076's.
const RATE: Field = Field {
    values: Values::Named(&["no blinking", "blink at 2 Hz", "blink at 1 Hz", "blink at 0.5 Hz"]),
    ..BLINK_RATE
};
const MODE_FIELDS: &[&Field] = &[&CONTINUE, &LOW_POWER, &ENABLE, &BIAS, &MODE];

/// What is not named here is as on BL55076, whose datasheet gives the same figures.
pub static SHEET: Datasheet = Datasheet {
    name: "BL55066",
    summary: "24 × 4 segment driver in LQFP44, I2C at 3E with a continuation bit",
    document: "Shanghai Belling BL55066 datasheet (2006)",
    family: Family::Segment(&SegmentFacts {
        protocol: Protocol::ContinuationBit,
        power_saving: PowerSaving::SlowsClock,
        clocks: &[
            Clock { hz: 200e3, min_hz: 125e3, max_hz: 315e3, per_frame: 2880 },
            Clock { hz: 31e3, min_hz: 21e3, max_hz: 48e3, per_frame: 480 },
        ],
        external_clock_hz: (21_000, 315_000),
        vlcd_is_low_rail: true,
        third_bias_over_volts: None,
        blink_hz: Some([2.0, 1.0, 0.5]),
        third_bias_from_volts: None,
        has_ack_pad: false,
        needs_every_command: false,
        may_cascade_on_external_clock: true,
        lost_pointer: Source::Twin,
        overflow: Source::Twin,
        write_only: Source::Datasheet,
        sync_resistance: Source::Twin,
        rms_formula: Source::Twin,
    }),
    columns: 24,
    addressing: Addressing::cascade_at(0x3E),
    commands: &[
        Command::new(1, "Mode set", "C10SEBMM", Effect::ModeSet, MODE_FIELDS, MODE_SUMMARY).suggesting(8),
        Command::new(2, "Load data pointer", "C00PPPPP", Effect::LoadPointer, &[&CONTINUE, &COLUMN], POINTER_SUMMARY),
        continued::device_select(3, "Device select"),
        continued::bank_select(4, "Bank select"),
        Command::new(5, "Blink", "C1110AFF", Effect::BlinkSelect, &[&CONTINUE, &BLINK_MODE, &RATE], BLINK_SUMMARY),
        DISPLAY_DATA,
    ],
    command_section: "Table 5",
    registers: &[
        &ENABLE,
        &BIAS,
        &MODE,
        &LOW_POWER,
        &COLUMN,
        &SUBADDRESS,
        &INPUT_BANK,
        &OUTPUT_BANK,
        &BLINK_MODE,
        &RATE,
    ],
    example_text: "bL55066 23.5°",
    pins: pads::PINS,
    layout: Layout::Package(pads::PACKAGE),
    tables: specs::TABLES,
    notes: &[OWN_NOTES, NOTES, FROM_NXP, &[overflow_note(Source::Twin)]],
    relatives: &[
        counterpart(
            "PCF8566",
            "the same 24 columns, commands and addresses, in a 40-pin package; its datasheet was not available",
        ),
        like("BL55028", "19 columns at the same address, in SOP28"),
    ],

    idle: Idle { ..bl55076::SHEET.idle },
    ..bl55076::SHEET
};

const OWN_NOTES: &[Note] = &[
    rule(
        &[Topic::Figure(Figure::BusTiming), Topic::Pin("SCL")],
        "The bus must run slower on a clock under 125 kHz. In power-saving mode the chip may hold SCL low instead.",
    ),
    rule(&[Topic::Figure(Figure::Framing)], "The chip only listens: all that it ever sends is ACK."),
    erratum(
        &[Topic::Command(Effect::ModeSet), Topic::Command(Effect::BankSelect), Topic::Command(Effect::BlinkSelect)],
        "Table 5 sends the reader to Tables 7 to 15, which the datasheet does not have. So what B, E, LP, I, O, A and \
         the blink rate mean is taken from BL55076.",
    ),
    erratum(
        &[Topic::Figure(Figure::Die), Topic::Figure(Figure::Cascade)],
        "The features speak of 40 leads, and Figs 2 and 7 number the pins for such a package. The part has 44, as in \
         Fig. 1 and Table 1, which are followed.",
    ),
    erratum(
        &[Topic::Figure(Figure::Framing)],
        "Fig. 6 names the chip PCF8566, and the text refers to Figs 15 and 18, which are Figs 6 and 8 here.",
    ),
    twin(
        &[Topic::Command(Effect::ModeSet), Topic::Figure(Figure::Rates)],
        "As on PCF8576, a frame is 2880 clock periods, or 480 with LP = 1. The blink rates are BL55076's.",
    ),
    twin(&[Topic::Command(Effect::ModeSet)], "It wakes in 1:4 with 1/3 bias, with the display off and all else at 0."),
    twin(&[Topic::Pin("CLK")], "While OSC is low, CLK carries the chip's own clock to the rest of a cascade."),
    twin(
        &[Topic::Pin("BP0-BP3"), Topic::Figure(Figure::Drive)],
        "A spare backplane repeats another, and may stay open.",
    ),
    twin(
        &[Topic::Command(Effect::LoadPointer)],
        "Load the pointer again after a transfer that is cut within a data byte.",
    ),
    assumed(
        &[Topic::Command(Effect::LoadPointer)],
        "20 to 3F, which load the pointer on the 40-column chips, match no row of the table, and do nothing.",
    ),
    assumed(&[Topic::Figure(Figure::Cascade)], "An outside clock may be anywhere in the oscillator's two ranges."),
    assumed(&[Topic::Figure(Figure::BusTiming)], "Clock stretching is not emulated."),
];
