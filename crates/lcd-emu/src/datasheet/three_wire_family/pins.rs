//! The pins that the 3-wire chips share. A die's table may mark an active-low pad with an N.

use crate::datasheet::pad::Names::{self, *};
use crate::datasheet::pin::pin;
use crate::datasheet::{Function::*, Pin};

pub const CS: Pin = pin(
    "CS",
    &["CS", "CSN"],
    Bus,
    "in",
    "Low for the length of a transfer; high resets the interface. Pulled up inside.",
);
pub const RD: Pin =
    pin("RD", &["RD", "RDN"], Bus, "in", "Each falling edge puts the next RAM bit on DATA. Pulled up inside.");
pub const WR: Pin = pin("WR", &["WR", "WRN"], Bus, "in", "Each rising edge takes a bit from DATA. Pulled up inside.");
pub const DATA: Pin = pin("DATA", &["DATA"], Bus, "in/out", "Serial data, both ways. Pulled up inside.");
pub const VSS: Pin = pin("VSS", &["VSS", "GND"], Ground, "power", "Ground.");
pub const CRYSTAL: Pin = pin(
    "OSCI, OSCO",
    &["OSCI", "OSCO"],
    Control,
    "in, out",
    "A 32.768 kHz crystal, or a clock into OSCI. Open with the RC oscillator.",
);
pub const VLCD: Pin = pin("VLCD", &["VLCD"], LcdSupply, "power", "The highest drive level. Keep it below VDD.");
pub const VDD: Pin = pin("VDD", &["VDD"], Supply, "power", "Logic supply. A bare die's substrate goes here too.");
pub const IRQ: Pin =
    pin("IRQ", &["IRQ", "IRQN"], Control, "out", "The time base or the watchdog's flag: open drain, active low.");
pub const BUZZER: Pin = pin(
    "BZ, /BZ",
    &["BZ", "/BZ", "BZN"],
    Control,
    "out",
    "Opposite phases of the tone, for a piezo buzzer. Both low when silent.",
);
pub const COMMONS: Pin = pin("COM0-COM3", &["COM*", "COM<*"], Common, "out", "Common outputs.");
pub const SEGMENTS: Pin =
    pin("SEG0-SEG31", &["SEG*", "SEG<*"], Segment, "out", "Segment outputs, one for each RAM address.");

pub const NOT_SEGMENTS: Names = Listed("CS RD WR DATA VSS OSCO OSCI VLCD VDD IRQ BZ /BZ COM0 COM1 COM2 COM3");
/// In two rows.
pub const PINS_48: &[Names] = &[Counted("SEG#", 7, 0, -1), NOT_SEGMENTS, Counted("SEG#", 31, 8, -1)];
/// The odd segments and three commons, with no crystal.
pub const PINS_28: &[Names] =
    &[Listed("SEG5 SEG3 SEG1 CS RD WR DATA VSS VLCD VDD IRQ BZ COM0 COM1 COM2"), Counted("SEG#", 31, 7, -2)];
