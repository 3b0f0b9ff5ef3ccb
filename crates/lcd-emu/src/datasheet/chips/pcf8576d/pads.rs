use crate::datasheet::pad::{Names::*, column_at, row_at, run};
use crate::datasheet::segment_family::*;
use crate::datasheet::{Die, Layout, Mark, Package, Pin, Variant};

pub const PINS: &[Pin] = &[
    Pin { description: "I2C data. Needs a pull-up, which may be to 5 V whatever VDD is.", ..SDA },
    Pin { description: "I2C clock. Needs a pull-up, which may be to 5 V whatever VDD is.", ..SCL },
    CLK,
    VDD,
    SYNC,
    OSC,
    STRAPS,
    SA0,
    Pin { description: "Ground. The back of the die is joined to it, and should be left insulated.", ..VSS },
    VLCD,
    BACKPLANES,
    segments("S0-S39"),
];

const UPRIGHT: (f64, f64) = (66.0, 90.0);
const LYING: (f64, f64) = (90.0, 66.0);
const BOTTOM_RIGHT: &[f64] = &[-34.38, 109.53, 181.53, 365.58, 469.08, 577.08, 740.88, 835.83];
const RIGHT: &[f64] = &[-630.9, -513.9, -396.9, -221.4, 10.71, 156.51, 232.74, 308.97, 385.2];
const LEFT: &[f64] = &[
    625.59, 541.62, 458.19, 374.76, 291.33, 207.9, 124.47, 41.04, -42.39, -125.8, -209.3, -292.7, -376.1, -459.5,
    -543.0, -625.6,
];

pub const DIE: Die = Die {
    size: Some((2200.0, 2000.0)),
    centre: (0.0, 0.0),
    runs: &[
        row_at(-876.6, Listed("SDA SCL SCL SYNC CLK VDD OSC A0"), BOTTOM_RIGHT, UPRIGHT),
        column_at(1005.48, Listed("A1 A2 SA0 VSS VLCD BP0 BP2 BP1 BP3"), RIGHT, LYING),
        run(Counted("S#", 0, 3, 1), (1005.48, 493.2), (0.0, 72.0), LYING),
        run(Counted("S#", 4, 17, 1), (347.22, 876.6), (-83.25, 0.0), UPRIGHT),
        column_at(-1005.5, Counted("S#", 18, 33, 1), LEFT, LYING),
        run(Counted("S#", 34, 39, 1), (-735.03, -876.6), (72.0, 0.0), UPRIGHT),
        row_at(-876.6, Listed("SDA SDA"), &[-196.38, -106.38], UPRIGHT),
    ],
    marks: &[
        Mark::Ring { x: 930.42, y: -870.3, outer: 36.0, inner: 0.0 },
        Mark::Ring { x: -829.98, y: -870.3, outer: 36.0, inner: 0.0 },
    ],
};

const TSSOP56: Package = Package {
    name: "TSSOP56",
    sides: 2,
    body: (14_000.0, 6100.0),
    pitch: 500.0,
    lead_width: 225.0,
    span: 8100.0,
    pins: &[
        Listed("BP2 BP1 BP3"),
        Counted("S#", 0, 39, 1),
        Listed("SDA SCL SYNC CLK VDD OSC A0 A1 A2 SA0 VSS VLCD BP0"),
    ],
    die_pads: &[],
};

pub const PACKAGES: &[Variant] = &[Variant { key: "tssop56", part: "PCF8576DT", layout: Layout::Package(TSSOP56) }];
