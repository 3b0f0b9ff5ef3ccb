use crate::datasheet::pad::Names::*;
use crate::datasheet::pin::pin;
use crate::datasheet::segment_family::*;
use crate::datasheet::{Function, Package, Pin};

pub const PINS: &[Pin] = &[
    SDA,
    Pin {
        direction: "in/out",
        description: "I2C clock, with a pull-up. The chip may stretch it in power saving.",
        ..SCL
    },
    SYNC,
    Pin { description: "The clock that a cascade shares, or an outside one.", ..CLK },
    VDD,
    Pin { description: "At VSS, it selects the internal oscillator. Pulled down inside.", ..OSC },
    Pin {
        description: "The sub-address in a cascade. Each is pulled down inside, and may be left open for 0.",
        ..STRAPS
    },
    Pin { description: "The lowest address bit: low for 0x3E, high for 0x3F.", ..SA0 },
    VSS,
    Pin { description: "The low end of the drive voltage, which is VDD − VLCD.", ..VLCD },
    Pin { description: "Backplane outputs. They come out as BP0, BP2, BP1, BP3.", ..BACKPLANES },
    Pin { description: "Segment outputs, one for each RAM column.", ..segments("S0-S23") },
    pin("NC", &["NC"], Function::Unused, "none", "Not connected."),
];

pub const PACKAGE: Package = Package {
    name: "LQFP44",
    sides: 4,
    body: (10_000.0, 10_000.0),
    pitch: 800.0,
    lead_width: 350.0,
    span: 12_000.0,
    pins: &[
        Counted("S#", 19, 23, 1),
        Listed("SDA SCL SYNC CLK VDD NC OSC A0 A1 A2 SA0 VSS VLCD BP0 BP2 BP1 NC BP3"),
        Counted("S#", 0, 8, 1),
        Listed("NC"),
        Counted("S#", 9, 18, 1),
        Listed("NC"),
    ],
    die_pads: &[],
};
