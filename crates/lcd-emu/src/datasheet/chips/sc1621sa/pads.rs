use crate::datasheet::pad::{MICROMETRES_IN_A_MIL as MIL, Names::*};
use crate::datasheet::three_wire_family::pins::*;
use crate::datasheet::{Package, Pin};

const GND: Pin = Pin { name: "GND", description: "Ground; VSS on the twin.", ..VSS };
pub const PINS: &[Pin] = &[CS, RD, WR, DATA, GND, CRYSTAL, VLCD, VDD, IRQ, BUZZER, COMMONS, SEGMENTS];

const CONTROL: &str = "CS RD WR DATA GND OSCO OSCI VLCD VDD IRQ BZ /BZ COM0 COM1 COM2 COM3";

pub const PACKAGE: Package = Package {
    name: "SSOP48",
    sides: 2,
    body: (625.0 * MIL, 295.0 * MIL),
    pitch: 25.0 * MIL,
    lead_width: 10.0 * MIL,
    span: 407.5 * MIL,
    pins: &[Counted("SEG#", 7, 0, -1), Listed(CONTROL), Counted("SEG#", 31, 8, -1)],
    die_pads: &[Listed(CONTROL), Counted("SEG#", 31, 0, -1)],
};
