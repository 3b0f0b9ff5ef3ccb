//! The 3-wire chips' datasheets name no registers; these are the states that their commands set.

use crate::datasheet::Field;

pub const COMMONS: Field = Field::named(b'N', "COM", "commons (ab)", &["2 commons", "3 commons", "4 commons"]);
pub const ADDRESS: Field = Field::number(b'A', "A", "address", 31);
pub const SYSTEM: Field = Field::named(0, "SYS", "oscillator", &["stopped", "running"]);
pub const LCD: Field = Field::named(0, "LCD", "bias generator", &["display off", "display on"]);
pub const BIAS: Field = Field::named(0, "BIAS", "bias", &["1/2 bias", "1/3 bias"]);
pub const CLOCK_SOURCE: Field = Field::named(0, "CLK", "clock source", &["RC 256 kHz", "crystal", "external"]);
pub const TIME_BASE: Field =
    Field::named(0, "F", "time base", &["1 Hz", "2 Hz", "4 Hz", "8 Hz", "16 Hz", "32 Hz", "64 Hz", "128 Hz"]);
pub const TIMER: Field = Field::named(0, "TIMER", "time base output", &["timer off", "timer on"]);
pub const WATCHDOG: Field = Field::named(0, "WDT", "watchdog output", &["watchdog off", "watchdog on"]);
pub const WATCHDOG_FLAG: Field = Field::named(0, "FLAG", "watchdog flag", &["not run out", "run out"]);
pub const IRQ: Field = Field::named(0, "IRQ", "IRQ output", &["IRQ floats", "IRQ enabled"]);
pub const TONE: Field = Field::named(0, "TONE", "tone output", &["silent", "sounding"]);
pub const TEST: Field = Field::named(0, "TEST", "test mode", &["normal", "test mode"]);
pub const LOW_TONE: Field = Field::named(0, "2K", "tone pitch", &["4 kHz", "2 kHz"]);
