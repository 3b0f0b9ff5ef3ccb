//! Steps to sequence text.

use super::frame::{self, COMMAND_BITS, DATA_START, ID_BITS, NIBBLE_BITS};
use super::{Bit, Op, Recorded, Step};
use crate::wording::hex;
use std::fmt::{self, Write};

/// Sequence text, a line for each step, which [`super::parse`] reads back.
pub fn print(steps: &[Step]) -> String {
    steps.iter().fold(String::new(), |mut text, step| {
        let _ = writeln!(text, "{step}");
        text
    })
}

impl Bit {
    /// A frame with spaces after its ID, its address and each command or nibble.
    pub fn grouped(bits: &[Self]) -> String {
        const CODE_BITS: usize = 8;
        let is_command = frame::is_for_commands(bits);
        let starts_group = |at: usize| match at {
            0..ID_BITS => false,
            _ if is_command => matches!((at - ID_BITS) % COMMAND_BITS, 0 | CODE_BITS),
            _ => at == ID_BITS || (at >= DATA_START && (at - DATA_START).is_multiple_of(NIBBLE_BITS)),
        };
        let spaced = |(at, bit): (usize, &Self)| starts_group(at).then_some(' ').into_iter().chain([bit.symbol()]);
        bits.iter().enumerate().flat_map(spaced).collect()
    }
}

impl fmt::Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.keyword())?;
        if let Some(address) = self.address() {
            write!(f, " {address:02X}")?;
        }
        match self {
            Self::I2cRead { count, .. } | Self::Read(count) => write!(f, " {count}"),
            Self::Bits(bits) => write!(f, " {}", Bit::grouped(bits)),
            Self::Wait(ns) => {
                let units = [(1_000_000_000, "s"), (1_000_000, "ms"), (1000, "us")];
                match units.into_iter().find(|(size, _)| ns % size == 0) {
                    Some((size, unit)) => write!(f, " {}{unit}", ns / size),
                    None => write!(f, " {}.{:03}us", ns / 1000, ns % 1000),
                }
            }
            _ if self.payload().is_empty() => Ok(()),
            _ => write!(f, " {}", hex(self.payload())),
        }
    }
}

impl fmt::Display for Recorded {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(start) = self.start {
            write!(f, " t={start}")?;
        }
        for (key, value) in [("len", self.length), ("cut", self.cut.into()), ("res", self.resolution)] {
            if value > 0 {
                write!(f, " {key}={value}")?;
            }
        }
        if !self.acks.is_empty() {
            write!(f, " acks={}", self.acks.iter().map(|&ack| if ack { 'A' } else { 'N' }).collect::<String>())?;
        }
        if !self.got.is_empty() {
            write!(f, " got={}", hex(&self.got).replace(' ', ","))?;
        }
        self.shortest.iter().try_for_each(|(interval, ns)| write!(f, " {}={ns}", interval.key()))
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.op.fmt(f)?;
        if let Some(recorded) = &self.recorded {
            write!(f, " @{recorded}")?;
        }
        if self.comment.is_empty() {
            return Ok(());
        }
        // A line break would turn the rest of a comment into a step.
        write!(f, "{}# {}", if self.op == Op::Note { "" } else { "  " }, self.comment.replace(['\r', '\n'], " "))
    }
}
