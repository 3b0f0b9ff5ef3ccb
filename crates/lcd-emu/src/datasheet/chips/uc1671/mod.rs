//! UC1671: 40 segments, I2C with a continuation bit.

mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, rule};
use crate::datasheet::segment_family::*;
use crate::datasheet::*;

pub static SHEET: Datasheet = Datasheet {
    name: "UC1671",
    summary: "40 × 4 segment driver, I2C with a continuation bit",
    document: "UltraChip UC1671 datasheet, revision 0.62 (2021)",
    family: Family::Segment(&SegmentFacts {
        protocol: Protocol::ContinuationBit,
        power_saving: PowerSaving::StopsClock,
        clocks: ULTRACHIP_CLOCKS,
        external_clock_hz: (800, 9600),
        vlcd_is_low_rail: false,
        third_bias_over_volts: Some(3.0),
        blink_hz: None,
        third_bias_from_volts: None,
        has_ack_pad: false,
        needs_every_command: false,
        may_cascade_on_external_clock: true,
        lost_pointer: Source::Datasheet,
        overflow: Source::Twin,
        write_only: Source::Twin,
        sync_resistance: Source::Datasheet,
        rms_formula: Source::Datasheet,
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
    vdd: (2.5, 5.5),
    drive_volts: (2.5, 11.0),
    reset_ns: Some(10_000),
    idle: Idle {
        commons: IdleLevel::Vlcd,
        segments: IdleLevel::Vlcd,
        source: Source::Datasheet,
        text: "At power-on, with the display off, every backplane and segment rests at VLCD. Its twin PCF8576D gives \
               the same for any time that E is 0.",
    },
    unstated_at_power_on: (&["PS", "FR"], Source::Assumed),
    commands: &[
        Command::new(
            1,
            "Mode-set",
            "C10SEBMM",
            Effect::ModeSet,
            &[&CONTINUE, &POWER_SAVING, &ENABLE, &BIAS, &MODE],
            MODE_SUMMARY,
        )
        .suggesting(8),
        continued::load_pointer(2, "Load-data-pointer"),
        Command::new(3, "Frame-rate-select", "C11010FF", Effect::FrameRate, &[&CONTINUE, &FRAME_RATE], FRAME_SUMMARY),
        continued::device_select(4, "Device-select"),
        continued::bank_select(5, "Bank-select"),
        continued::blink_select(6, "Blink-select"),
        DISPLAY_DATA,
    ],
    command_section: "Command Table",
    registers: &[
        &ENABLE,
        &BIAS,
        &MODE,
        &POWER_SAVING,
        &POINTER,
        &SUBADDRESS,
        &FRAME_RATE,
        &INPUT_BANK,
        &OUTPUT_BANK,
        &BLINK_MODE,
        &BLINK_RATE,
    ],
    samples: &[
        Sample {
            name: "Power-up",
            source: Source::Datasheet,
            from_power_on: true,
            lines: &[
                Line::WaitMicros(1000, "after VDD and VLCD are stable; then set RSTB high"),
                Line::WaitMicros(10, "after RSTB goes high"),
                MODE_FIRST,
                Line::Send(Effect::FrameRate, &[]),
                Line::Send(Effect::DeviceSelect, &[]),
                Line::Send(Effect::BankSelect, &[]),
                Line::Send(Effect::BlinkSelect, &[]),
                Line::Picture,
                DISPLAY_ON,
            ],
        },
        power_down(Source::Datasheet),
    ],
    example_text: "UC1671    HELLO 23.5°",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: &[],
    tables: specs::TABLES,
    limits: FAST_I2C,
    notes: &[OWN_NOTES, ULTRACHIP_NOTES, NOTES, FROM_NXP, &[overflow_note(Source::Twin)]],
    relatives: &[],
    hardware_checks: &[CHECK_CLOCK, CHECK_VLCD, CHECK_STRAPS, CHECK_BUS, CHECK_GLASS],
};

const OWN_NOTES: &[Note] = &[
    rule(
        &[Topic::Figure(Figure::Framing), Topic::Pin("RSTB")],
        "Send nothing for 1 ms after power-on, or for 10 µs after RSTB goes high. The power-up table then requires \
         every command, with Mode-set last.",
    ),
    rule(&[Topic::Pin("VLCD")], "Turn the display off with Mode-set before VDD and VLCD are removed."),
    rule(
        &[Topic::Figure(Figure::Cascade)],
        "With an external clock, tie OSC high on every chip and give all of them the clock with equal delay. In a \
         mixed cascade, each chip's own limits must be met.",
    ),
    assumed(&[Topic::Command(Effect::ModeSet)], "PS is 0 after a reset."),
    erratum(
        &[Topic::Command(Effect::FrameRate)],
        "The power-up table shows three free bits here and the command table two. The command table is followed.",
    ),
    assumed(
        &[Topic::Command(Effect::FrameRate), Topic::Figure(Figure::Rates)],
        "The frame rate is 64 Hz after a reset.",
    ),
    erratum(
        &[Topic::Command(Effect::ModeSet)],
        "The register table says that PS = 1 stops the clock; the command's text adds that E must be 0 too. The text \
         is followed.",
    ),
    erratum(
        &[Topic::Pin("CLK"), Topic::Figure(Figure::Cascade)],
        "The pin table says to leave CLK open while OSC is low, yet a cascade takes its clock from that pin.",
    ),
    erratum(
        &[Topic::Parameter("tr")],
        "The condition for the slower rise time is printed as 125 Hz. 125 kHz is surely meant.",
    ),
    assumed(&[Topic::Pin("RSTB")], "A pulse on RSTB gives the power-on state and leaves RAM as it is."),
    assumed(
        &[Topic::Figure(Figure::Die)],
        "The die size was only in a figure that was not available. The dashed outline is the extent of the pads and \
         marks.",
    ),
];
