//! The formats that are a line for each transfer.

use super::plan::{Call, Limits, all_bytes, kept_gap};
use super::{HINT_MARK, I2CTRANSFER_ADVICE, comment_text, program::title};
use crate::quantities::decimal;
use crate::sequence::{Bit, Op};
use crate::setup::Setup;
use crate::trace::Trace;
use crate::wording;
use std::ops::Range;

/// The most that Linux's i2c-dev takes in one message.
pub const LINUX_LIMITS: Limits = Limits { i2c_write: 8192, i2c_read: 8192, ..Limits::NONE };

pub fn prefixed(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!(" 0x{byte:02X}")).collect()
}

/// The bytes on the wire, an I2C address byte among them. What bytes cannot say goes in a hint.
pub fn hex(trace: &Trace, steps: Range<usize>) -> String {
    let mut lines = Vec::new();
    for index in steps.clone() {
        let step = &trace.steps[index];
        lines.extend(kept_gap(trace, &steps, index).map(|gap| format!("{HINT_MARK} {}", Op::Wait(gap))));
        lines.extend((!step.comment.is_empty()).then(|| format!("# {}", comment_text(&step.comment))));
        lines.push(match &step.op {
            Op::Note => continue,
            Op::I2cWrite { address, bytes } => {
                let hint = if trace.setup.answers(*address) { String::new() } else { format!("  {HINT_MARK} i2c") };
                wording::hex(&[&[address << 1], &bytes[..]].concat()) + &hint
            }
            op @ (Op::Command(bytes) | Op::Data(bytes)) => {
                format!("{}  {HINT_MARK} {}", wording::hex(bytes), op.keyword())
            }
            Op::Bits(bits) if !bits.contains(&Bit::Read) => {
                format!("{}  {HINT_MARK} {} bits", wording::hex(&Bit::pack(bits)), bits.len())
            }
            op => format!("{HINT_MARK} {op}"),
        });
    }
    lines.into_iter().map(|line| line + "\n").collect()
}

pub fn i2ctransfer(setup: &Setup, calls: &[Call]) -> String {
    let line = |call: &Call| match call {
        Call::I2cWrite(address, rows) => {
            // Of the rows' comments, only a command's and a control byte's have a colon.
            let named = rows.iter().filter(|row| row.comment.contains(':') && !row.comment.starts_with("control"));
            let (comments, bytes): (String, _) =
                (named.map(|row| format!("# {}\n", row.comment)).collect(), all_bytes(rows));
            format!("{comments}i2ctransfer -y 1 w{}@0x{address:02X}{}\n", bytes.len(), prefixed(&bytes))
        }
        Call::I2cRead(address, count) => format!("i2ctransfer -y 1 r{count}@0x{address:02X}\n"),
        Call::WaitMicros(time) => format!("sleep {}\n", decimal(*time as f64 / 1e6, 6)),
        Call::Comment(text) => format!("# {text}\n"),
        // On I2C, only a reset is left.
        _ => format!("{HINT_MARK} reset  # i2ctransfer cannot: pulse the pin yourself\n"),
    };
    format!("# {} {}\n{}", title(setup), I2CTRANSFER_ADVICE, calls.iter().map(line).collect::<String>())
}
