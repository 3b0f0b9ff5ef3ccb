use crate::datasheet::pad::{MICROMETRES_IN_A_MIL as MIL, Names, Names::*, column_at, row_at};
use crate::datasheet::pin::pin;
use crate::datasheet::three_wire_family::pins::*;
use crate::datasheet::{Die, Function, Layout, Package, Pin, Variant};

pub const PINS: &[Pin] = &[
    CS,
    RD,
    WR,
    DATA,
    VSS,
    pin("OSCI", &["OSCI"], Function::Control, "in", "An outside clock of 32.768 kHz, for EXT 32K."),
    VDD,
    Pin { description: "The highest drive level. It may be VDD at most.", ..VLCD },
    IRQ,
    Pin { description: "Opposite phases of the tone, for a piezo buzzer.", ..BUZZER },
    pin("T1-T3", &["T*"], Function::Unused, "in", "Not connected."),
    Pin { name: "COM0-COM7", ..COMMONS },
    Pin { description: "Segment outputs, one for each two RAM addresses.", ..SEGMENTS },
    pin("NC", &["NC"], Function::Unused, "none", "Not connected."),
];

const BUMP: (f64, f64) = (76.0, 76.0);
const LEFT: f64 = -1077.075;
/// The table has the pads of VSS and VDD this little further in.
const LEFT_OF_SUPPLIES: f64 = -1077.037;
const LOWER_LEFT: &[f64] = &[63.734, -34.789, -238.247, -519.705, -677.315, -776.416, -875.435, -974.536, -1073.554];
const BOTTOM: &[f64] = &[
    -589.281, -490.179, -304.799, -205.699, -20.319, 78.736, 225.736, 324.836, 423.856, 522.957, 621.975, 721.077,
    820.095,
];
const RIGHT: &[f64] = &[
    -141.904, -42.885, 56.215, 155.234, 254.335, 353.354, 452.456, 551.474, 650.576, 749.594, 848.695, 947.714,
    1046.816,
];
const TOP: &[f64] =
    &[213.669, 114.65, 15.55, -83.469, -182.57, -281.59, -380.69, -479.71, -578.81, -677.829, -776.931, -875.949];

pub const DIE: Die = Die {
    size: Some((94.0 * MIL, 98.0 * MIL)),
    centre: (0.0, 0.0),
    runs: &[
        column_at(LEFT, Listed("CS RD WR DATA"), &[1090.589, 905.211, 806.109, 594.542], BUMP),
        column_at(LEFT_OF_SUPPLIES, Listed("VSS"), &[359.68], BUMP),
        column_at(LEFT, Listed("OSCI"), &[260.745], BUMP),
        column_at(LEFT_OF_SUPPLIES, Listed("VDD"), &[162.71], BUMP),
        column_at(LEFT, Listed("VLCD IRQ BZ /BZ T1 T2 T3 COM0 COM1"), LOWER_LEFT, BUMP),
        row_at(-1129.575, Listed("COM2 COM3 COM4 COM5 COM6 COM7 SEG0 SEG1 SEG2 SEG3 SEG4 SEG5 SEG6"), BOTTOM, BUMP),
        column_at(1076.9, Counted("SEG#", 7, 19, 1), RIGHT, BUMP),
        row_at(1127.15, Counted("SEG#", 20, 31, 1), TOP, BUMP),
    ],
    marks: &[],
};

const ALL_COMMONS: Names = Counted("COM#", 0, 7, 1);
const ALL_SEGMENTS: Names = Counted("SEG#", 0, 31, 1);
const WITHOUT_BUZZER: Names = Listed("CS RD WR DATA VSS OSCI VDD VLCD IRQ T1 T2 T3");

const LQFP44: Package = Package {
    name: "LQFP44",
    sides: 4,
    body: (10_000.0, 10_000.0),
    pitch: 800.0,
    lead_width: 370.0,
    span: 12_000.0,
    pins: &[WITHOUT_BUZZER, ALL_COMMONS, Counted("SEG#", 0, 23, 1)],
    die_pads: &[Listed("CS RD WR DATA VSS OSCI VDD VLCD IRQ BZ /BZ T1 T2 T3"), ALL_COMMONS, ALL_SEGMENTS],
};

const LQFP52: Package = Package {
    name: "LQFP52",
    body: (14_000.0, 14_000.0),
    pitch: 1000.0,
    lead_width: 435.0,
    span: 16_000.0,
    pins: &[WITHOUT_BUZZER, ALL_COMMONS, ALL_SEGMENTS],
    ..LQFP44
};

const LQFP64: Package = Package {
    name: "LQFP64",
    body: (7000.0, 7000.0),
    pitch: 400.0,
    lead_width: 180.0,
    span: 9000.0,
    pins: &[
        Listed("CS NC RD WR DATA VSS OSCI VDD VLCD IRQ BZ NC /BZ T1 T2 T3 COM0 COM1 NC"),
        Counted("COM#", 2, 7, 1),
        Counted("SEG#", 0, 6, 1),
        Listed("NC NC NC"),
        Counted("SEG#", 7, 19, 1),
        Listed("NC NC NC NC"),
        Counted("SEG#", 20, 31, 1),
    ],
    ..LQFP44
};

pub const PACKAGES: &[Variant] = &[
    Variant { key: "lqfp44", part: "HT1622", layout: Layout::Package(LQFP44) },
    Variant { key: "lqfp52", part: "HT1622", layout: Layout::Package(LQFP52) },
    Variant { key: "lqfp64", part: "HT1622", layout: Layout::Package(LQFP64) },
];
