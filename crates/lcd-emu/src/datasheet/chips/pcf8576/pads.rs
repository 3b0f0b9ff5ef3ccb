use crate::datasheet::pad::{Names, Names::*, column_at, row_at};
use crate::datasheet::pin::pin;
use crate::datasheet::segment_family::*;
use crate::datasheet::{Die, Function, Layout, Package, Pin, Variant};

pub const PINS: &[Pin] = &[
    SDA,
    Pin {
        direction: "in/out",
        description: "I2C clock. Needs a pull-up. The chip holds it low while it is too slow to store a byte.",
        ..SCL
    },
    SYNC,
    CLK,
    VDD,
    Pin {
        description: "Tie it to VSS, directly or through a resistor that sets the rate, to run the internal \
                      oscillator. Tie it to VDD for an outside clock. Pulled down inside.",
        ..OSC
    },
    Pin { description: "The chip's sub-address in a cascade. All low on a single chip. Pulled down inside.", ..STRAPS },
    SA0,
    VSS,
    pin("VLCD", &["VLCD"], Function::LcdSupply, "power", "The lowest drive level: the glass sees VDD − VLCD."),
    BACKPLANES,
    segments("S0-S39"),
];

const PAD: (f64, f64) = (120.0, 120.0);
const BOTTOM_RIGHT: &[f64] = &[-155.0, 45.0, 245.0, 445.0, 645.0, 865.0, 1105.0, 1375.0];
const TOP: &[f64] =
    &[1105.0, 865.0, 645.0, 445.0, 245.0, 45.0, -155.0, -355.0, -555.0, -755.0, -955.0, -1155.0, -1375.0];
const LEFT: &[f64] = &[
    1660.0, 1420.0, 1200.0, 1000.0, 800.0, 600.0, 400.0, 200.0, -200.0, -400.0, -600.0, -800.0, -1000.0, -1200.0,
    -1420.0, -1660.0, -1900.0,
];

pub const DIE: Die = Die {
    size: Some((3070.0, 4120.0)),
    centre: (0.0, 0.0),
    runs: &[
        row_at(-1900.0, Listed("SDA SCL SYNC CLK VDD OSC A0 A1"), BOTTOM_RIGHT, PAD),
        column_at(1375.0, Listed("A2 SA0 VSS VLCD"), &[-1700.0, -1500.0, -1300.0, -1100.0], PAD),
        column_at(1375.0, Listed("BP0 BP2 BP1 BP3"), &[300.0, 500.0, 700.0, 900.0], PAD),
        column_at(1375.0, Counted("S#", 0, 4, 1), &[1100.0, 1300.0, 1500.0, 1700.0, 1900.0], PAD),
        row_at(1900.0, Counted("S#", 5, 17, 1), TOP, PAD),
        column_at(-1375.0, Counted("S#", 18, 34, 1), LEFT, PAD),
        row_at(-1900.0, Counted("S#", 35, 39, 1), &[-1155.0, -955.0, -755.0, -555.0, -355.0], PAD),
    ],
    marks: &[],
};

const ORDER: &[Names] =
    &[Listed("SDA SCL SYNC CLK VDD OSC A0 A1 A2 SA0 VSS VLCD BP0 BP2 BP1 BP3"), Counted("S#", 0, 39, 1)];

const VSO56: Package = Package {
    name: "VSO56",
    sides: 2,
    body: (21_500.0, 11_050.0),
    pitch: 750.0,
    lead_width: 360.0,
    span: 15_500.0,
    pins: ORDER,
    die_pads: ORDER,
};

pub const PACKAGES: &[Variant] = &[Variant { key: "vso56", part: "PCF8576T", layout: Layout::Package(VSO56) }];
