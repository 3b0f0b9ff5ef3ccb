use crate::datasheet::pad::{Names::*, pin};
use crate::datasheet::segment_family::*;
use crate::datasheet::{Function, Package, Pin};

pub const PINS: &[Pin] = &[
    SDA,
    SCL,
    SYNC,
    CLK,
    VDD,
    OSC,
    STRAPS,
    SA0,
    VSS,
    pin("VLCD", &["VLCD"], Function::LcdSupply, "power", "The lowest drive level: the glass sees VDD − VLCD."),
    BACKPLANES,
    segments("S0-S39"),
    pin("NC", &["NC"], Function::Unused, "none", "Not connected."),
];

pub const PACKAGE: Package = Package {
    name: "LQFP64",
    sides: 4,
    body: (10_000.0, 10_000.0),
    pitch: 500.0,
    lead_width: 220.0,
    span: 12_000.0,
    pins: &[
        Listed("NC"),
        Counted("S#", 34, 39, 1),
        Listed("NC NC SDA SCL SYNC CLK VDD OSC A0 A1 A2 SA0 VSS VLCD NC NC NC BP0 BP2 BP1 BP3 S0 S1 S2 S3 NC"),
        Counted("S#", 4, 17, 1),
        Listed("NC"),
        Counted("S#", 18, 33, 1),
    ],
    die_pads: &[],
};
