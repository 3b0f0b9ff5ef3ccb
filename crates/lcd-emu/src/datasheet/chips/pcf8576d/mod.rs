//! PCF8576D: NXP's 40 segments, I2C with a continuation bit, driven up from VSS at one fixed rate.

mod pads;
mod specs;

use crate::datasheet::note::{assumed, erratum, rule};
use crate::datasheet::relative::{like, unlike};
use crate::datasheet::segment_family::*;
use crate::datasheet::*;

const MODE_FIELDS: &[&Field] = &[&CONTINUE, &ENABLE, &BIAS, &MODE];

pub static SHEET: Datasheet = Datasheet {
    name: "PCF8576D",
    summary: "40 × 4 segment driver by NXP, 1.8 to 5.5 V, I2C at 400 kHz",
    document: "NXP PCF8576D data sheet, revision 15.1 (2021)",
    family: Family::Segment(&SegmentFacts {
        protocol: Protocol::ContinuationBit,
        power_saving: PowerSaving::None,
        clocks: &[Clock { hz: 1850.0, min_hz: 1440.0, max_hz: 2640.0, per_frame: 24 }],
        external_clock_hz: (960, 2640),
        vlcd_is_low_rail: false,
        third_bias_over_volts: Some(3.0),
        blink_hz: None,
        third_bias_from_volts: None,
        has_ack_pad: false,
        needs_every_command: false,
        may_cascade_on_external_clock: true,
        lost_pointer: Source::Datasheet,
        overflow: Source::Datasheet,
        write_only: Source::Datasheet,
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
    vdd: (1.8, 5.5),
    drive_volts: (2.5, 6.5),
    reset_ns: None,
    idle: Idle {
        commons: IdleLevel::Vlcd,
        segments: IdleLevel::Vlcd,
        source: Source::Datasheet,
        text: "At power-on, and whenever E is 0, every backplane and segment rests at VLCD.",
    },
    unstated_at_power_on: (&[], Source::Assumed),
    commands: &[
        Command::new(1, "mode-set", "C10-EBMM", Effect::ModeSet, MODE_FIELDS, MODE_SUMMARY).suggesting(8),
        continued::load_pointer(2, "load-data-pointer"),
        continued::device_select(3, "device-select"),
        continued::bank_select(4, "bank-select"),
        continued::blink_select(5, "blink-select"),
        DISPLAY_DATA,
    ],
    command_section: "Table 9",
    registers: &[&ENABLE, &BIAS, &MODE, &POINTER, &SUBADDRESS, &INPUT_BANK, &OUTPUT_BANK, &BLINK_MODE, &BLINK_RATE],
    samples: &[power_up(Source::Assumed), power_down(Source::Assumed)],
    example_text: "PCF8576d  HELLO 23.5°",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: pads::PACKAGES,
    tables: specs::TABLES,
    limits: FAST_I2C,
    notes: &[OWN_NOTES, NOTES, &nxp_notes(Source::Datasheet), &[overflow_note(Source::Datasheet)]],
    relatives: &[
        like("PCF85176", "NXP's replacement for it, with the same commands; in TSSOP56 with the same pins, or TQFP64"),
        like("PCA85176", "PCF85176 for cars; the T part runs at 110 Hz"),
        like("PCA85276", "it runs at 200 Hz, with a 2-bit sub-address and no power-on reset"),
        like("PCF8576E", "a bare die with the same outputs, supplies and frame rate"),
        like("PCA8576F", "a bare die for cars, at 200 Hz and with VLCD up to 8 V"),
        like("PCF8562", "32 columns, so the pointer ends at 31; the two may share a cascade"),
        like("PCF85162", "32 columns, so the pointer ends at 31"),
        unlike("BU9792", LOOK_ALIKE),
        unlike("BU9795", "it is on SPI, and its commands from A0 up differ from PCF8576D's, though C8 is the same"),
        unlike("BU9796", LOOK_ALIKE),
        unlike("BL55072", LOOK_ALIKE),
        unlike("PCF8536", MORE_BACKPLANES),
        unlike("PCF8537", MORE_BACKPLANES),
        unlike("PCF8538", MORE_BACKPLANES),
        unlike("PCF8545", MORE_BACKPLANES),
        unlike("PCA9620", MORE_BACKPLANES),
    ],
    hardware_checks: &[
        CHECK_CLOCK,
        "VLCD is supplied, at about three times the glass's threshold voltage, and over 3 V for 1/3 bias.",
        CHECK_STRAPS,
        "SDA and SCL have pull-ups, and no input is left open but SYNC.",
        CHECK_GLASS,
    ],
};

const LOOK_ALIKE: &str = "it shares PCF8576D's continuation bit and C8, but answers at 3E; A0 to BF, E8 to EF and FC \
                          mean other things, and its blink codes run the other way";
const MORE_BACKPLANES: &str = "it drives 8 backplanes or more, and no segment chip here has more than 4";

const OWN_NOTES: &[Note] = &[
    rule(&[Topic::Figure(Figure::Framing)], "Send nothing for 1 ms after power-on. A read is not answered."),
    rule(
        &[Topic::Parameter("VLCD")],
        "1/3 bias needs over 3 V. Apply and remove VLCD and VDD together, or a charge may build up on the glass.",
    ),
    rule(
        &[Topic::Command(Effect::LoadPointer)],
        "After a transfer that ends within a data byte, the pointer is unknown and must be loaded again.",
    ),
    rule(
        &[Topic::Figure(Figure::Glass)],
        "For 1:3, the datasheet advises against using the cell that each byte skips.",
    ),
    rule(
        &[Topic::Pin("CLK"), Topic::Figure(Figure::Cascade)],
        "The clock must never stop: without it the glass may be left under DC, which harms it.",
    ),
    rule(&[Topic::Pin("A0-A2")], "Tie each to VSS or VDD, and do not change it during a transfer."),
    rule(&[Topic::Pin("VDD")], "On glass, give each supply its own track to the connector, low in resistance."),
    rule(
        &[Topic::Figure(Figure::Die)],
        "Shield the bare die from light on every side. The pads are drawn as for wire bonding; the bumps are smaller.",
    ),
    rule(&[Topic::Figure(Figure::Cascade)], "It may share a cascade with PCF8562."),
    assumed(
        &[Topic::Figure(Figure::Cascade)],
        "It fits a cascade with UC1671, which has the same rails and divides CLK alike, while the clock is within 960 \
         to 2640 Hz. No datasheet names the pair.",
    ),
    erratum(
        &[Topic::Figure(Figure::Cascade)],
        "Figure 24 draws SYNC just before the end of the frame in every mode. The text, like PCF8576's figure, has it \
         at the start of the last active backplane. The text is followed.",
    ),
    erratum(
        &[Topic::Command(Effect::BlinkSelect), Topic::Figure(Figure::Rates)],
        "The nominal 2, 1 and 0.5 Hz hold for a clock of 1536 Hz. The typical 1850 Hz gives 2.4, 1.2 and 0.6 Hz.",
    ),
    erratum(
        &[Topic::Figure(Figure::Cascade)],
        "The table of SYNC's resistance has the rows 6 to 10 and 10 to 16. The second is taken as 11 to 16.",
    ),
    rule(
        &[Topic::Figure(Figure::Cascade)],
        "In a cascade, the chips' backplanes may be joined for more drive, or all but one chip's may be left open.",
    ),
    assumed(&[Topic::Figure(Figure::Die)], "The package is drawn from the middle of the ranges in its table."),
];
