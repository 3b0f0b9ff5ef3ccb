//! UC1607: a 128 x 128 matrix in four shades, on four buses.

mod pads;
mod specs;

pub use crate::datasheet::matrix::*;

use crate::datasheet::note::{assumed, erratum, rule, twin};
use crate::datasheet::registers::matrix::{self as fields, AREA_A, AREA_B, AREA_C};
use crate::datasheet::relative::unlike;
use crate::datasheet::*;

const ALL_AREAS: Line =
    Line::Send(Effect::DisplayEnable, &[(AREA_A.letter, 1), (AREA_B.letter, 1), (AREA_C.letter, 1)]);
const RESET: Line = Line::Send(Effect::Reset, &[]);
const COMPENSATE: Line = Line::Send(Effect::Compensation, &[]);
const MUX: Line = Line::Send(Effect::MuxRate, &[(fields::MUX.letter, 3)]);
const MAPPING: Line = Line::Send(Effect::Mapping, &[]);
const RATE: Line = Line::Send(Effect::LineRate, &[]);
const GREY: Line = Line::Send(Effect::GreyShade, &[]);
const BIAS: Line = Line::Send(Effect::BiasRatio, &[(fields::RATIO.letter, 2)]);
const GAIN: Line = Line::Send(Effect::Gain, &[(fields::GAIN.letter, 3), (fields::POTENTIOMETER.letter, 16)]);

pub static SHEET: Datasheet = Datasheet {
    name: "UC1607",
    summary: "128 × 128 matrix driver in four shades; 8080, 6800, SPI or I2C",
    document: "UltraChip UC1607 product specification, version 1.1 (2002)",
    family: Family::Matrix,
    three_wire: None,
    buses: &[Bus::Intel8080, Bus::Motorola6800, Bus::Spi, Bus::I2c],
    columns: 128,
    rows: 128,
    geometry: matrix::GEOMETRY,
    addressing: Addressing { base: 0x38, straps: Straps::A3A2, has_cd: true, most_chips: 1 },
    common_prefix: "COM",
    segment_prefix: "SEG",
    first_output: 1,
    vdd: (2.4, 3.3),
    drive_volts: (6.5, VLCD_LIMIT),
    reset_ns: Some(5_000_000),
    idle: Idle {
        commons: IdleLevel::HighImpedance,
        segments: IdleLevel::Vss,
        source: Source::Datasheet,
        text: "Asleep or in reset, the clock and the pump stop, the COM outputs float and the SEG outputs are tied to \
               VSS. So are the SEG outputs of an area that is switched off.",
    },
    unstated_at_power_on: (&[], Source::Assumed),
    commands: COMMANDS,
    command_section: "Command Table",
    registers: REGISTERS,
    samples: &[
        Sample {
            name: "Power-up",
            source: Source::Datasheet,
            from_power_on: true,
            lines: &[
                Line::WaitMicros(10_000, "for the power-on reset"),
                COMPENSATE,
                MUX,
                MAPPING,
                RATE,
                GREY,
                BIAS,
                GAIN,
                Line::Picture,
                ALL_AREAS,
            ],
        },
        Sample {
            name: "Power-down",
            source: Source::Datasheet,
            from_power_on: false,
            lines: &[RESET, Line::WaitMicros(7500, "1.5 RC, to drain bias capacitors of up to 5 µF before VDD goes")],
        },
        Sample {
            name: "Brief display-off",
            source: Source::Datasheet,
            from_power_on: false,
            lines: &[
                Line::Send(Effect::DisplayEnable, &[]),
                Line::WaitMicros(5000, "keep this under 10 ms"),
                ALL_AREAS,
            ],
        },
        Sample {
            name: "Extended display-off",
            source: Source::Datasheet,
            from_power_on: false,
            lines: &[
                RESET,
                Line::WaitMicros(1_000_000, "as long as you like; RAM is kept"),
                COMPENSATE,
                MUX,
                MAPPING,
                RATE,
                GREY,
                BIAS,
                GAIN,
                ALL_AREAS,
            ],
        },
    ],
    example_text: "",
    pins: pads::PINS,
    layout: Layout::Die(pads::DIE),
    packages: &[],
    tables: specs::TABLES,
    limits: specs::LIMITS,
    notes: &[NOTES],
    relatives: &[unlike("UC1601s", KIN), unlike("UC1611", KIN), unlike("UC1617", KIN)],
    hardware_checks: &[
        "PS1 and PS0 select the bus that you drive, and CS1 is high (on I2C, the CS pins are address bits).",
        "RST is high, TST4 is grounded, and 10 ms have passed since power-on.",
        "The two bias capacitors are fitted, and VLCD_IN is joined to VLCD_OUT.",
        "VDD2 and VDD3 are supplied, at no less than VDD, and no input is more than 0.3 V above VDD.",
        "V_LCD matches the glass: a 1 % error already shifts the shades.",
    ],
};

const KIN: &str = "it has a similar bus, but its start-up code does not fit this chip";

const NOTES: &[Note] = &[
    assumed(
        &[Topic::Figure(Figure::BusTiming)],
        "The tables call all three CS times \"set-up\", and their figures were not available. The second is taken as \
         the hold time, and the third as the time inactive.",
    ),
    rule(
        &[Topic::Command(Effect::DisplayEnable)],
        "A8 is sleep, which leaves the capacitors charged and may damage the glass over time. Keep it under 10 ms; to \
         turn the display off for longer, send System Reset.",
    ),
    rule(
        &[Topic::Command(Effect::Reset), Topic::Pin("VDD")],
        "Before VDD is removed, reset the chip and wait for the capacitors to drain through 1 kΩ, or their charge may \
         damage the glass. Allow 3 RC for V_LCD and 1.5 RC for the bias capacitors.",
    ),
    erratum(
        &[Topic::Command(Effect::Reset), Topic::Pin("VDD")],
        "The example of 1 to 2 ms does not follow from that rule. A 20 nF glass takes bias capacitors of up to 5 µF, \
         and 1.5 RC is then 7.5 ms.",
    ),
    rule(&[Topic::Command(Effect::Pump)], "A reset does not drain an external V_LCD. Drain it before VDD is removed."),
    rule(
        &[Topic::Command(Effect::Gain)],
        "The power-up table requires this command, since V_LCD must match the glass to about 1 %.",
    ),
    rule(
        &[Topic::Command(Effect::Compensation), Topic::Figure(Figure::Vlcd), Topic::Parameter("VLCD")],
        "Keep V_LCD under 13.5 V at every temperature. Compensation raises it in the cold.",
    ),
    rule(
        &[Topic::Figure(Figure::Vlcd)],
        "Trim V_LCD in software, in preference to a trimmer on VBIAS. The best bias ratio is about √rows + 1; one 10 \
         to 15 % lower takes 5 to 6 % off V_LCD.",
    ),
    rule(
        &[Topic::Command(Effect::MaxColumn)],
        "In 128 × 96 mode MC must be 95 or less, though it is 127 after a reset.",
    ),
    rule(&[Topic::Command(Effect::ScrollHigh), Topic::Command(Effect::FixedLines)], "SL must not exceed 127 − 2 × FL."),
    rule(
        &[Topic::Command(Effect::MuxRate), Topic::Figure(Figure::Drive)],
        "Rows past the multiplex rate repeat the picture, so their COM outputs must be left open.",
    ),
    rule(
        &[Topic::Command(Effect::PanelLoad)],
        "The pump is designed for about 20 nF at a VDD2 of 2.5 V, which is also the limit for chip on glass. A larger \
         panel needs a higher supply and chip on film.",
    ),
    rule(&[Topic::Command(Effect::LineRate), Topic::Figure(Figure::Rates)], "Keep the frame rate above 100 Hz."),
    rule(
        &[Topic::Figure(Figure::Framing)],
        "Send nothing for 5 to 10 ms after power-on. Bit patterns that are not in the table may do anything.",
    ),
    rule(&[Topic::Parameter("VIN")], "5 V logic is too high for the inputs, and needs level shifting."),
    rule(
        &[Topic::Pin("VDD2, VDD3"), Topic::Pin("VSS, VSS2")],
        "On glass, join the three supplies with one trace as wide as possible, with slits of 0.2 to 0.3 mm between \
         them against noise. Do the same for the grounds.",
    ),
    rule(&[Topic::Pin("PS0, PS1")], "The bus is picked at power-up. Using I2C takes the licensed version, UC1607i."),
    erratum(
        &[Topic::Command(Effect::ReadData)],
        "One section puts a dummy read after each change of address; the I2C section may mean that every read starts \
         with one. The first is followed on every bus.",
    ),
    assumed(
        &[Topic::Figure(Figure::Drive)],
        "A COM output past the multiplex rate is drawn as a copy of the one that many rows before it.",
    ),
    twin(
        &[Topic::Figure(Figure::Framing), Topic::Pin("CS0, CS1")],
        "From its kin: the I2C header is 0 1 1 1 A3 A2 CD R/W, so with both straps low commands go to 0x38 and data \
         to 0x39. A two-byte command may be split over two transfers.",
    ),
    erratum(
        &[Topic::Command(Effect::AddressControl)],
        "The register table calls AC[1] reserved. The command makes it the increment order, which is followed.",
    ),
    erratum(
        &[Topic::Command(Effect::Mapping), Topic::Figure(Figure::Ram)],
        "The RAM chapter calls MX and MY LC[2] and LC[3]. They are LC[1] and LC[2].",
    ),
    erratum(
        &[Topic::Command(Effect::Gain), Topic::Figure(Figure::Vlcd)],
        "The V_LCD table's upper ends are for PM = 64, one more than PM can hold.",
    ),
    erratum(&[Topic::Command(Effect::Gain)], "The power-up table leaves out this command's second byte."),
    erratum(
        &[Topic::Command(Effect::PanelLoad)],
        "The top of the heaviest load is 40 nF in one place and 42 nF in another.",
    ),
    erratum(
        &[Topic::Command(Effect::ScrollLow)],
        "The command's text labels these four bits SL[4:0]. They are SL[3:0].",
    ),
    erratum(
        &[Topic::Figure(Figure::Ram)],
        "The RAM table's COM50 column fits no multiplex rate. The formulas are followed.",
    ),
    erratum(
        &[Topic::Parameter("VD")],
        "At most 1.2 V is allowed, yet V_LCD over the bias ratio passes that at the higher gains.",
    ),
    erratum(
        &[Topic::Figure(Figure::BusTiming)],
        "The I2C table names both SCK pulse widths \"high\". The first is the low one.",
    ),
    twin(
        &[Topic::Command(Effect::DisplayEnable)],
        "On its kin AE turns the display off. Here it turns off SEG1-48 only.",
    ),
    assumed(&[Topic::Command(Effect::AllOn)], "All-pixels-on wins over inverse."),
    assumed(
        &[Topic::Command(Effect::FixedLines), Topic::Figure(Figure::Ram)],
        "With fixed lines, row r ≥ 2FL shows line 2FL + (r − 2FL + SL) mod (128 − 2FL). MY then reverses the rows.",
    ),
    assumed(
        &[Topic::Command(Effect::AddressControl)],
        "With pages first and wrap off, the address stops at the last page. With wrap on, the column wraps at MC.",
    ),
    assumed(
        &[Topic::Command(Effect::MaxColumn)],
        "If CA is past MC, or MC is past 95 in 128 × 96 mode, the row ends at the last column there is.",
    ),
    assumed(
        &[Topic::Command(Effect::ReadData)],
        "Each read returns the byte fetched by the one before, then fetches and advances. A write spoils the fetched \
         byte, and MSF is undone on reading.",
    ),
    assumed(
        &[Topic::Figure(Figure::Drive)],
        "The waveform figure was not available. This is a row-scan model from the line rate, bias ratio and V_LCD: \
         polarity flips each frame, and a grey is drawn as a share of the line time.",
    ),
    assumed(&[Topic::Figure(Figure::Rates)], "The tolerance given for the fastest line rate is applied to all four."),
    assumed(
        &[Topic::Figure(Figure::Die)],
        "The shapes of the alignment marks were in a figure. The lower two are drawn as rings from R and r, the upper \
         two as their three given points.",
    ),
];
