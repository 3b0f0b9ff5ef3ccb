use crate::datasheet::pad::{Names::*, column_at, row_at};
use crate::datasheet::three_wire_family::pins::*;
use crate::datasheet::{Die, Layout, Package, Pin, Variant};

const GROUND: Pin = Pin { description: "Ground; GND on the die, whose substrate goes here too.", ..VSS };
const SUPPLY: Pin = Pin { description: "Logic supply.", ..VDD };
const LCD_SUPPLY: Pin = Pin { description: "The highest drive level.", ..VLCD };
pub const PINS: &[Pin] = &[CS, RD, WR, DATA, GROUND, CRYSTAL, LCD_SUPPLY, SUPPLY, IRQ, BUZZER, COMMONS, SEGMENTS];

const PAD: (f64, f64) = (90.0, 90.0);
const RIGHT: &[f64] = &[242.0, 357.0, 472.0, 587.0, 702.0, 828.0, 943.0, 1058.0, 1173.0];
const LEFT: &[f64] = &[1282.5, 1167.5, 1052.5, 937.5, 822.5, 707.5, 592.5, 477.5, 362.5, 247.5, 127.0];

pub const DIE: Die = Die {
    size: Some((1840.0, 1530.0)),
    centre: (920.0, 765.0),
    runs: &[
        row_at(127.0, Counted("SEG<#>", 7, 1, -1), &[976.8, 1091.8, 1206.8, 1321.8, 1436.8, 1551.8, 1673.0], PAD),
        column_at(1673.0, Listed("SEG<0> CSN RDN WRN DATA GND OSCO OSCI VLCD"), RIGHT, PAD),
        column_at(1703.0, Listed("VDD IRQN"), &[1288.0, 1403.0], PAD),
        row_at(1403.0, Listed("BZ BZN"), &[1554.8, 1439.8], PAD),
        row_at(1403.0, Counted("COM<#>", 0, 3, 1), &[1321.8, 1206.8, 1091.8, 976.8], PAD),
        row_at(1403.0, Counted("SEG<#>", 31, 25, -1), &[861.8, 746.8, 631.8, 516.8, 401.8, 286.8, 167.0], PAD),
        column_at(167.0, Counted("SEG<#>", 24, 14, -1), LEFT, PAD),
        row_at(127.0, Counted("SEG<#>", 13, 8, -1), &[286.8, 401.8, 516.8, 631.8, 746.8, 861.8], PAD),
    ],
    marks: &[],
};

const SSOP48: Package = Package {
    name: "SSOP48",
    sides: 2,
    body: (15_870.0, 7490.0),
    pitch: 635.0,
    lead_width: 275.0,
    span: 10_310.0,
    pins: PINS_48,
    // The die's pads are numbered as this package's pins are.
    die_pads: PINS_48,
};

const SOP28: Package = Package {
    name: "SOP28",
    body: (17_930.0, 7520.0),
    pitch: 1270.0,
    lead_width: 406.4,
    span: 10_200.0,
    pins: PINS_28,
    ..SSOP48
};

/// From TM1621D's own datasheet.
const SOP24: Package = Package {
    name: "SOP24",
    body: (15_380.0, 7520.0),
    pins: &[
        Counted("SEG#", 17, 9, -1),
        Listed("CS WR DATA VSS VLCD VDD COM0 COM1 COM2 COM3"),
        Counted("SEG#", 22, 18, -1),
    ],
    ..SOP28
};

pub const PACKAGES: &[Variant] = &[
    Variant { key: "ssop48", part: "TM1621", layout: Layout::Package(SSOP48) },
    Variant { key: "b-sop28", part: "TM1621B", layout: Layout::Package(SOP28) },
    Variant { key: "d-sop24", part: "TM1621D", layout: Layout::Package(SOP24) },
];
