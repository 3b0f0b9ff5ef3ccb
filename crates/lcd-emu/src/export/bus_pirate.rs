//! Lines for a Bus Pirate's terminal. They carry no comments: v3 has none, and `#` resets it.

use super::plain::prefixed;
use super::plan::{Call, Limits, all_bytes};

/// A repeat count on v3 is a signed 16-bit number.
const LONGEST_REPEAT: usize = 30_000;

pub struct Dialect {
    pub limits: Limits,
    pub advice: &'static str,
    /// A longer transfer carries on in the next line.
    bytes_a_line: usize,
    /// What stands before a count of milliseconds, and of microseconds.
    waits: (&'static str, &'static str),
    reset: &'static str,
}

/// The community firmware's line buffer holds 128 characters, and a byte takes five.
pub const V3: Dialect = Dialect {
    limits: Limits { i2c_read: LONGEST_REPEAT, ..Limits::NONE },
    advice: "For v3 and v4. Choose I2C with m, and turn on the supply and pull-ups with W and P. The reset pin goes \
             to AUX. Send a line at a time.",
    bytes_a_line: 20,
    waits: ("%:", "&:"),
    reset: "a &:10 A",
};

/// A line holds 256 characters and 1024 results, and is bus syntax only if it starts with a bracket or `>`. Each
/// line here is a whole transfer. I2C itself takes IO0 and IO1.
pub const V5: Dialect = Dialect {
    limits: Limits { i2c_write: 48, i2c_read: 1000, ..Limits::NONE },
    advice: "For v5 and later. Choose I2C with m, and turn on the supply and pull-ups with W and P. The reset pin \
             goes to IO2.",
    bytes_a_line: usize::MAX,
    waits: ("> D:", "> d:"),
    reset: "> a.2 d:10 A.2",
};

impl Dialect {
    pub fn write(&self, calls: &[Call]) -> String {
        calls.iter().flat_map(|call| self.lines(call)).map(|line| line + "\n").collect()
    }

    fn lines(&self, call: &Call) -> Vec<String> {
        match call {
            Call::I2cWrite(address, rows) => {
                let pieces: Vec<String> = all_bytes(rows).chunks(self.bytes_a_line).map(prefixed).collect();
                vec![format!("[0x{:02X}{}]", address << 1, pieces.join("\n"))]
            }
            Call::I2cRead(address, 0) => vec![format!("[0x{:02X}]", address << 1 | 1)],
            Call::I2cRead(address, count) => vec![format!("[0x{:02X} r:{count}]", address << 1 | 1)],
            Call::WaitMicros(time) => {
                let (millis, micros) = ((time / 1000) as usize, time % 1000);
                let long = (0..millis).step_by(LONGEST_REPEAT).map(|done| (millis - done).min(LONGEST_REPEAT));
                let short = (micros > 0).then(|| format!("{}{micros}", self.waits.1));
                long.map(|count| format!("{}{count}", self.waits.0)).chain(short).collect()
            }
            Call::Reset => vec![self.reset.into()],
            _ => Vec::new(),
        }
    }
}
