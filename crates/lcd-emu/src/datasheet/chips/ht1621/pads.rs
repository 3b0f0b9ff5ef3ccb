use crate::datasheet::pad::{MICROMETRES_IN_A_MIL as MIL, Names, Names::*, column_at, row_at};
use crate::datasheet::pin::pin;
use crate::datasheet::three_wire_family::pins::*;
use crate::datasheet::{Die, Function, Layout, Package, Pin, Variant};

const JOINED_SUPPLY: Pin =
    pin("VDD/VLCD", &["VDD/VLCD"], Function::Supply, "power", "Both supplies on one pin, in the part with no suffix.");
const UNUSED: Pin = pin("NC", &["NC"], Function::Unused, "none", "Not connected.");

pub const PINS: &[Pin] =
    &[CS, RD, WR, DATA, VSS, CRYSTAL, VLCD, VDD, JOINED_SUPPLY, IRQ, BUZZER, COMMONS, SEGMENTS, UNUSED];

const BUMP: (f64, f64) = (96.042, 96.042);
const LEFT: &[f64] = &[22.18, 15.56, 5.36, -4.51, -11.14, -34.76, -41.9, -49.13];
const BOTTOM: &[f64] = &[-58.52, -44.07, -31.58, -20.7, -13.98, -7.05, -0.34, 6.33, 12.96, 19.59];
const RIGHT: &[f64] =
    &[-58.44, -51.81, -45.18, -38.55, -31.92, -25.29, -18.66, -11.94, -5.31, 1.32, 7.95, 14.58, 21.21];
const TOP: &[f64] =
    &[55.55, 48.92, 42.29, 35.66, 29.03, 22.4, 15.77, 9.14, 2.42, -4.21, -10.84, -17.47, -24.1, -30.73, -38.17, -45.39];

pub const DIE: Die = Die {
    size: Some((127.0 * MIL, 131.0 * MIL)),
    centre: (0.0, 0.0),
    runs: &[
        row_at(59.46, Listed("CS"), &[-55.04], BUMP).in_mils(),
        column_at(-58.52, Listed("RD WR DATA VSS OSCO OSCI VLCD VDD"), LEFT, BUMP).in_mils(),
        row_at(-59.08, Listed("IRQ BZ /BZ COM0 COM1 COM2 COM3 SEG31 SEG30 SEG29"), BOTTOM, BUMP).in_mils(),
        column_at(58.14, Counted("SEG#", 28, 16, -1), RIGHT, BUMP).in_mils(),
        row_at(59.46, Counted("SEG#", 15, 0, -1), TOP, BUMP).in_mils(),
    ],
    marks: &[],
};

const DIE_ORDER: &[Names] = &[NOT_SEGMENTS, Counted("SEG#", 31, 0, -1)];

const SSOP48: Package = Package {
    name: "SSOP48",
    sides: 2,
    body: (625.0 * MIL, 295.0 * MIL),
    pitch: 25.0 * MIL,
    lead_width: 10.0 * MIL,
    span: 407.5 * MIL,
    pins: PINS_48,
    die_pads: DIE_ORDER,
};

const LQFP48: Package = Package {
    name: "LQFP48",
    sides: 4,
    body: (7000.0, 7000.0),
    pitch: 500.0,
    lead_width: 200.0,
    span: 9000.0,
    pins: DIE_ORDER,
    die_pads: DIE_ORDER,
};

const DIP48: Package = Package {
    name: "DIP48",
    body: (2440.0 * MIL, 545.0 * MIL),
    pitch: 100.0 * MIL,
    lead_width: 18.0 * MIL,
    span: 652.5 * MIL,
    ..SSOP48
};

const SKDIP28: Package =
    Package { name: "SKDIP28", body: (1385.0 * MIL, 288.0 * MIL), span: 352.5 * MIL, pins: PINS_28, ..DIP48 };

const SSOP48_WITH_ONE_SUPPLY: Package = Package {
    pins: &[
        Counted("SEG#", 7, 0, -1),
        Listed("CS RD WR DATA VSS OSCO NC OSCI VDD/VLCD IRQ BZ /BZ COM0 COM1 COM2 COM3"),
        Counted("SEG#", 31, 8, -1),
    ],
    ..SSOP48
};

pub const PACKAGES: &[Variant] = &[
    Variant { key: "b-ssop48", part: "HT1621B", layout: Layout::Package(SSOP48) },
    Variant { key: "b-lqfp48", part: "HT1621B", layout: Layout::Package(LQFP48) },
    Variant { key: "b-dip48", part: "HT1621B", layout: Layout::Package(DIP48) },
    Variant { key: "ssop48", part: "HT1621", layout: Layout::Package(SSOP48_WITH_ONE_SUPPLY) },
    Variant { key: "d-skdip28", part: "HT1621D", layout: Layout::Package(SKDIP28) },
];
