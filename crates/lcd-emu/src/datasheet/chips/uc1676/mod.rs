//! UC1676: 80 segments, I2C with control bytes.

mod pads;
mod specs;

use crate::datasheet::note::{erratum, rule, twin};
use crate::datasheet::relative::{like, unlike};
use crate::datasheet::segment_family::*;
use crate::datasheet::*;

const POINTER: Field = Field::number(b'P', "DP", "column", 79);

pub static SHEET: Datasheet = Datasheet {
    name: "UC1676",
    summary: "80 × 4 segment driver, I2C with control bytes",
    document: "UltraChip UC1676 datasheet, revision 1.1 (2017)",
    family: Family::Segment(&SegmentFacts {
        protocol: Protocol::ControlByte,
        power_saving: PowerSaving::None,
        clocks: ULTRACHIP_CLOCKS,
        external_clock_hz: (800, 9600),
        vlcd_is_low_rail: false,
        third_bias_over_volts: None,
        blink_hz: None,
        third_bias_from_volts: None,
        has_ack_pad: true,
        needs_every_command: true,
        may_cascade_on_external_clock: false,
        lost_pointer: Source::Datasheet,
        overflow: Source::Twin,
        write_only: Source::Twin,
        sync_resistance: Source::Datasheet,
        rms_formula: Source::Datasheet,
    }),
    three_wire: None,
    buses: &[Bus::I2c],
    columns: 80,
    rows: 4,
    geometry: GEOMETRY,
    addressing: Addressing::cascade_at(0x38),
    common_prefix: "BP",
    segment_prefix: "S",
    first_output: 0,
    vdd: (2.5, 5.5),
    drive_volts: (2.5, 11.0),
    reset_ns: None,
    idle: Idle {
        commons: IdleLevel::Vlcd,
        segments: IdleLevel::Vlcd,
        source: Source::Assumed,
        text: "The datasheet says only that the glass is blank. Every backplane and segment is drawn at VLCD, as on \
               UC1671.",
    },
    unstated_at_power_on: (&[], Source::Assumed),
    commands: &[
        Command::new(1, "Mode-set", "1100EBMM", Effect::ModeSet, &[&ENABLE, &BIAS, &MODE], MODE_SUMMARY).suggesting(8),
        Command::new(2, "Load-data-pointer", "0PPPPPPP", Effect::LoadPointer, &[&POINTER], POINTER_SUMMARY),
        Command::new(3, "Frame-rate-select", "100000FF", Effect::FrameRate, &[&FRAME_RATE], FRAME_SUMMARY),
        Command::new(4, "Device-select", "11100AAA", Effect::DeviceSelect, &[&SUBADDRESS], DEVICE_SUMMARY),
        Command::new(5, "Bank-select", "111110IO", Effect::BankSelect, &[&INPUT_BANK, &OUTPUT_BANK], BANK_SUMMARY),
        Command::new(6, "Blink-select", "11110AFF", Effect::BlinkSelect, &[&BLINK_MODE, &BLINK_RATE], BLINK_SUMMARY),
        DISPLAY_DATA,
    ],
    command_section: "Command Table",
    registers: &[
        &ENABLE,
        &BIAS,
        &MODE,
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
                Line::WaitMicros(10_000, "after VDD and VLCD are stable"),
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
    example_text: "UC1676 I2C80 SEGS   HELLO 23.5°0123456789",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: &[],
    tables: specs::TABLES,
    limits: FAST_I2C,
    notes: &[OWN_NOTES, ULTRACHIP_NOTES, NOTES, FROM_NXP, &[overflow_note(Source::Twin)]],
    relatives: &[
        like("PCF8533", "the same control bytes and commands, less frame-rate-select"),
        like("PCF85133", "the same control bytes and commands; a pin, not a command, picks 82 or 110 Hz"),
        like("PCA85133", "PCF85133 for cars, with VLCD up to 8 V"),
        like("PCF85134", "60 columns at 82 Hz; its drivers' traffic runs here, on the first 60"),
        like("PCA85134", "PCF85134 for cars, with VLCD up to 8 V"),
        unlike("PCF85132", "it has 160 columns, and no chip here has more than 80"),
    ],
    hardware_checks: &[
        CHECK_CLOCK,
        CHECK_VLCD,
        CHECK_STRAPS,
        CHECK_BUS,
        "SDA is high after power-on, or the clock may not start.",
        "SDAACK is joined to SDA, or the host ignores acknowledges.",
        CHECK_GLASS,
    ],
};

const OWN_NOTES: &[Note] = &[
    rule(
        &[Topic::Figure(Figure::Framing)],
        "Bits 5 to 0 of a control byte are ignored. Wait 10 ms after VDD and VLCD are stable, and then send every \
         command, with Mode-set last.",
    ),
    rule(
        &[Topic::Figure(Figure::Cascade), Topic::Pin("CLK")],
        "A cascade must run on its master's clock, never on an external one.",
    ),
    rule(
        &[Topic::Figure(Figure::Cascade)],
        "Mix it only with chips whose commands and pins are compatible. UC1671 and BL55076 have no control bytes, so \
         they cannot share its address.",
    ),
    rule(
        &[Topic::Pin("SDAACK")],
        "On glass, keep the track to SDA low in resistance, or the host may not see ACK as low. If it is left open, \
         the host must ignore acknowledges.",
    ),
    rule(
        &[Topic::Pin("VSS"), Topic::Figure(Figure::Die)],
        "The back of the die is wired to VSS, but must not be contacted electrically.",
    ),
    rule(&[Topic::Pin("VLCD")], "Turn the display off with Mode-set before VDD and VLCD are removed."),
    erratum(&[Topic::Figure(Figure::Configurations)], "The feature list's \"5120 SEGs\" are elements."),
    twin(
        &[Topic::Figure(Figure::Framing)],
        "In a control byte CO is bit 7 and RS is bit 6, as real firmware has them.",
    ),
    erratum(
        &[Topic::Command(Effect::ModeSet)],
        "The power-down table starts this command with C, a bit that this chip lacks. The byte is C0.",
    ),
    erratum(
        &[Topic::Command(Effect::FrameRate), Topic::Figure(Figure::Rates)],
        "One sentence gives the fourth frame rate as 110 Hz. It is 200 Hz.",
    ),
    erratum(
        &[Topic::Parameter("tr, tf")],
        "The revision history says that the rise and fall limits were removed, but the table still has them.",
    ),
    note::assumed(
        &[Topic::Command(Effect::ModeSet)],
        "Revision 1.1 drops the power-on reset section and requires every command at power-up. The emulator starts \
         from the command table's defaults; firmware should not count on them.",
    ),
];
