//! BL55076: 40 segments, I2C with a continuation bit, driven down from VDD.

mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, rule, twin};
use crate::datasheet::relative::like;
use crate::datasheet::segment_family::*;
use crate::datasheet::*;

const BLINK_RATE: Field =
    Field::named(b'F', "BF", "blink rate", &["no blinking", "blink at 2 Hz", "blink at 1 Hz", "blink at 0.5 Hz"]);

pub static SHEET: Datasheet = Datasheet {
    name: "BL55076",
    summary: "40 × 4 segment driver in LQFP64, I2C with a continuation bit",
    document: "BL55076 datasheet",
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
    vdd: (2.5, 6.0),
    drive_volts: (2.5, 6.0),
    reset_ns: None,
    idle: Idle {
        commons: IdleLevel::Vdd,
        segments: IdleLevel::Vdd,
        source: Source::Twin,
        text: "The datasheet says only that the glass is blank. Every backplane and segment is drawn at VDD, where \
               PCF8576 sets them at power-on.",
    },
    unstated_at_power_on: (&["E", "B", "M", "LP", "DP", "A", "I", "O", "AB", "BF"], Source::Twin),
    commands: &[
        Command::new(
            1,
            "Mode set",
            "C10SEBMM",
            Effect::ModeSet,
            &[&CONTINUE, &LOW_POWER, &ENABLE, &BIAS, &MODE],
            MODE_SUMMARY,
        )
        .suggesting(8),
        continued::load_pointer(2, "Load data pointer"),
        continued::device_select(3, "Device select"),
        continued::bank_select(4, "Bank select"),
        Command::new(
            5,
            "Blink",
            "C1110AFF",
            Effect::BlinkSelect,
            &[&CONTINUE, &BLINK_MODE, &BLINK_RATE],
            BLINK_SUMMARY,
        ),
        DISPLAY_DATA,
    ],
    command_section: "Table 5",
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
    samples: &[power_up(Source::Twin), POWER_SAVING_ON, power_down(Source::Assumed)],
    example_text: "bL55076   HELLO 23.5°",
    pins: pads::PINS,
    layout: Layout::Package(pads::PACKAGE),
    packages: &[],
    tables: specs::TABLES,
    limits: &standard_i2c(Source::Twin),
    notes: &[OWN_NOTES, NOTES, FROM_NXP, &[overflow_note(Source::Twin)]],
    relatives: &[
        like("BL55077", "40 × 4 at the same two addresses, in LQFP64"),
        like("BL55066", "24 columns, at address 3E or 3F; several of the errata here come from its datasheet"),
        like("BL55028", "19 columns, at address 3E, in SOP28"),
    ],
    hardware_checks: &[
        "OSC is tied to VSS, or a clock reaches CLK.",
        "VLCD is below VDD: the glass is driven by VDD − VLCD, so VLCD at VDD shows nothing.",
        CHECK_STRAPS,
        "SDA and SCL have pull-ups, and the bus runs at 100 kHz or less.",
        "The pins run BP0, BP2, BP1, BP3, and the mode and bias are those of the glass.",
    ],
};

const OWN_NOTES: &[Note] = &[
    rule(
        &[Topic::Figure(Figure::BusTiming), Topic::Pin("SCL")],
        "With a clock under 125 kHz, as in power-saving mode, the bus must run slower or the host must allow clock \
         stretching.",
    ),
    twin(
        &[Topic::Pin("CLK"), Topic::Figure(Figure::Cascade)],
        "CLK puts out the internal clock while OSC is low, which is how a cascade shares it.",
    ),
    twin(
        &[Topic::Pin("BP0-BP3"), Topic::Figure(Figure::Drive)],
        "Backplanes that the mode does not need repeat the others, and may be left open.",
    ),
    twin(
        &[Topic::Command(Effect::LoadPointer)],
        "After a transfer that ends within a data byte, the pointer is unknown and must be loaded again.",
    ),
    twin(&[Topic::Figure(Figure::Framing)], "A read is not acknowledged: the chip's only output is ACK."),
    erratum(
        &[Topic::Command(Effect::LoadPointer)],
        "Table 10 gives five bits and 0 to 23, left over from the BL55066. It is six bits and 0 to 39.",
    ),
    erratum(
        &[Topic::Command(Effect::DeviceSelect)],
        "Table 11 lists the sub-address bits backwards, and Table 5's text runs them to A3. They are A2, A1, A0.",
    ),
    erratum(&[Topic::Parameter("VO"), Topic::Parameter("RS")], "The tables say S0 to S23. The chip has S0 to S39."),
    erratum(
        &[Topic::Figure(Figure::Cascade), Topic::Figure(Figure::Configurations)],
        "The feature list gives 1536 elements for a full cascade. It is 2560.",
    ),
    erratum(
        &[Topic::Pin("S0-S39"), Topic::Figure(Figure::Die)],
        "The pin table's 34-37 leaves ten pins unnamed and ten segments without a pin. It is 34-47.",
    ),
    assumed(
        &[Topic::Pin("S0-S39"), Topic::Figure(Figure::Die)],
        "S0 to S39 run in the order in which the table lists their pins.",
    ),
    assumed(
        &[Topic::Figure(Figure::Die)],
        "There are no pad coordinates, and the package figure was not available. The leads are drawn from the package \
         table, in the usual LQFP order.",
    ),
    twin(
        &[Topic::Command(Effect::ModeSet), Topic::Figure(Figure::Rates)],
        "A frame is 2880 clock periods, or 480 with LP = 1. On an external clock, the blink rates are the frame rate \
         over 32, 64 and 128.",
    ),
    twin(
        &[Topic::Command(Effect::ModeSet)],
        "At power-on the display is off, in 1:4 with 1/3 bias, and every other register is 0.",
    ),
    assumed(
        &[Topic::Figure(Figure::Cascade)],
        "An external clock may range over the two oscillator ranges, 21 to 315 kHz.",
    ),
    assumed(&[Topic::Figure(Figure::BusTiming)], "Clock stretching in power-saving mode is not emulated."),
];
