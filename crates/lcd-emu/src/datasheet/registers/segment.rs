//! The registers of the I2C segment chips.

use crate::datasheet::Field;

/// Part of each command on a chip with no control bytes, and not a register.
pub const CONTINUE: Field = Field::named(b'C', "C", "continuation", &["last command", "more follow"]);
pub const ENABLE: Field = Field::named(b'E', "E", "display status", &["display off", "display on"]);
pub const BIAS: Field = Field::named(b'B', "B", "bias", &["1/3 bias", "1/2 bias"]);
pub const MODE: Field =
    Field::named(b'M', "M", "drive mode", &["1:4 multiplex", "static", "1:2 multiplex", "1:3 multiplex"]);
pub const FRAME_RATE: Field = Field::named(b'F', "FR", "frame rate", &["64 Hz", "82 Hz", "110 Hz", "200 Hz"]);
pub const SUBADDRESS: Field = Field::number(b'A', "A", "sub-address", 7);
pub const INPUT_BANK: Field = Field::named(b'I', "I", "input bank", &["write bank 0", "write bank 1"]);
pub const OUTPUT_BANK: Field = Field::named(b'O', "O", "output bank", &["show bank 0", "show bank 1"]);
pub const BLINK_MODE: Field = Field::named(b'A', "AB", "blink mode", &["whole display", "alternate banks"]);
pub const BLINK_RATE: Field = Field::named(
    b'F',
    "BF",
    "blink rate",
    &["no blinking", "fast blink (frame / 32)", "medium blink (frame / 64)", "slow blink (frame / 128)"],
);
pub const POINTER: Field = Field::number(b'P', "DP", "column", 39);
pub const POWER_SAVING: Field = Field::named(b'S', "PS", "power saving", &["clock runs", "clock stops while off"]);
pub const LOW_POWER: Field = Field::named(b'S', "LP", "power mode", &["normal power", "power saving"]);
