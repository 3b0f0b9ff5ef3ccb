use crate::datasheet::pad::Names::*;
use crate::datasheet::pin::pin;
use crate::datasheet::segment_family::*;
use crate::datasheet::{Function, Package, Pin};

pub const PINS: &[Pin] = &[
    SDA,
    pin(
        "SCL",
        &["SCL"],
        Function::Bus,
        "in/out",
        "I2C clock. Needs a pull-up. In power-saving mode the chip may hold it low.",
    ),
    SYNC,
    pin("CLK", &["CLK"], Function::Control, "in/out", "Takes an external clock."),
    VDD,
    pin("OSC", &["OSC"], Function::Control, "in", "Tie it to VSS to run the internal oscillator. Pulled down inside."),
    Pin { description: "The chip's sub-address in a cascade. Pulled down inside, so open is 0.", ..STRAPS },
    SA0,
    VSS,
    pin("VLCD", &["VLCD"], Function::LcdSupply, "power", "The lowest drive level: the glass sees VDD − VLCD."),
    Pin { description: "Backplane outputs, on pins in the order BP0, BP2, BP1, BP3.", ..BACKPLANES },
    Pin { description: "Segment outputs, one for each RAM column.", ..segments("S0-S39") },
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
