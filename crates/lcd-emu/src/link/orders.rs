//! Steps as a bridge's lines, and its replies as what the chip answered.

use super::Batch;
use crate::chip::Role;
use crate::export::AVR_WIRE_BUFFER;
use crate::export::plan::{Call, Limits, Row, all_bytes, plan};
use crate::sequence::{Op, Recorded};
use crate::wording::quoted;

/// An Uno's bridge holds a line of this length.
const LONGEST_LINE: usize = 400;
const MOST_BYTES: usize = 128;
const LIMITS: Limits = Limits { i2c_write: AVR_WIRE_BUFFER, i2c_read: AVR_WIRE_BUFFER, write: MOST_BYTES };
/// The chips' own waits are far shorter. The pauses of a sequence are for the cursor to play.
const LONGEST_WAIT_MS: u64 = 200;

/// One thing for the page to do.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Sends a line, whose reply goes to [`Answer::add`].
    Ask(String),
    /// In milliseconds.
    Wait(u64),
}

/// What the real chip answered to one step.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    has_no_listener: bool,
    /// A bridge does not say which.
    has_refused_byte: bool,
    got: Vec<u8>,
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

pub(super) fn line(letter: char, bytes: &[u8]) -> String {
    format!("{letter}{}", hex(bytes))
}

fn orders_of(call: Call) -> Vec<Order> {
    let write = |letter, first: u8, rows: &[Row]| line(letter, &[&[first], &all_bytes(rows)[..]].concat());
    let read = |count: usize| (0..count).step_by(MOST_BYTES).map(move |done| (count - done).min(MOST_BYTES) as u8);
    let lines = match call {
        Call::I2cWrite(address, rows) => vec![write('i', address, &rows)],
        Call::I2cRead(address, count) => vec![line('j', &[address, count.max(1) as u8])],
        Call::Command(rows) => vec![write('w', 0, &rows)],
        Call::Data(rows) => vec![write('w', 1, &rows)],
        Call::Status => vec![line('r', &[0, 1])],
        Call::ReadData(count) => read(count).map(|piece| line('r', &[1, piece])).collect(),
        Call::Frame(bits) => vec![['f'].into_iter().chain(bits.iter().map(|bit| bit.symbol())).collect()],
        Call::Reset => vec!["x".into()],
        Call::WaitMicros(time) => return vec![Order::Wait(time.div_ceil(1000).min(LONGEST_WAIT_MS))],
        Call::Comment(_) => Vec::new(),
    };
    lines.into_iter().map(Order::Ask).collect()
}

impl Answer {
    /// Takes in a reply of the bridge's.
    pub fn add(&mut self, reply: &str) -> Result<(), String> {
        let byte = |pair: &[u8]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
        match reply {
            "nobody" => self.has_no_listener = true,
            "refused" => self.has_refused_byte = true,
            "stuck" => return Err("The I2C bus is stuck. Check its wires and its pull-up resistors.".into()),
            _ => {
                let bytes = reply
                    .strip_prefix("ok")
                    .and_then(|hex| hex.as_bytes().chunks(2).map(byte).collect::<Option<Vec<u8>>>());
                self.got.extend(bytes.ok_or_else(|| {
                    format!("The board answered {}, which is no reply of the bridge's.", quoted(reply))
                })?);
            }
        }
        Ok(())
    }

    /// As a capture would have it. Where it is not known which byte was refused, only the address's ACK is given.
    pub fn recorded(&self, op: &Op) -> Recorded {
        let acks = match op.payload().len() {
            _ if op.address().is_none() => Vec::new(),
            _ if self.has_no_listener => vec![false],
            1 if self.has_refused_byte => vec![true, false],
            _ if self.has_refused_byte => vec![true],
            bytes => vec![true; 1 + bytes],
        };
        Recorded { acks, got: self.got.clone(), ..Recorded::default() }
    }
}

impl Batch {
    /// For its step of this index.
    pub fn orders(&self, step: usize) -> Result<Vec<Order>, String> {
        let at = self.start + step;
        let orders: Vec<Order> = plan(&self.trace, at..at + 1, LIMITS)?.into_iter().flat_map(orders_of).collect();
        match orders.iter().any(|order| matches!(order, Order::Ask(line) if line.len() > LONGEST_LINE)) {
            true => Err(format!("a transfer has more than the {} bits that a bridge takes", LONGEST_LINE - 1)),
            false => Ok(orders),
        }
    }

    /// How the chip's answer to a step differs from the emulator's, if it does.
    pub fn difference(&self, step: usize, answer: &Answer) -> Option<String> {
        let (op, labels) = (&self.steps()[step].op, &self.trace.labels[self.trace.units_of(self.start + step)]);
        if let Some(address) = op.address().filter(|&address| self.trace.setup.answers(address)) {
            let is_all_taken = labels[..=op.payload().len()].iter().all(|label| label.acked);
            match (labels[0].acked, answer.has_no_listener) {
                (true, true) => return Some(format!("nothing acknowledges address {address:02X}")),
                (false, false) => {
                    return Some(format!("address {address:02X} is acknowledged, which the emulator does not do"));
                }
                (true, false) if is_all_taken && answer.has_refused_byte => {
                    return Some("a byte is not acknowledged, though the emulator takes them all".into());
                }
                (true, false) if !is_all_taken && !answer.has_refused_byte => {
                    return Some("every byte is acknowledged, though the emulator refuses one".into());
                }
                _ => {}
            }
        }
        let expected: Vec<Option<u8>> = labels
            .iter()
            .filter(|label| matches!(label.role, Role::Read(_)))
            .map(|label| label.role.read_back())
            .collect();
        let differs = expected.iter().zip(&answer.got).any(|(expected, got)| expected.is_some_and(|it| it != *got));
        let listed = |values: Vec<Option<u8>>| {
            values
                .iter()
                .map(|value| value.map_or("?".into(), |value| format!("{value:X}")))
                .collect::<Vec<_>>()
                .join(" ")
        };
        let got = answer.got.iter().copied().map(Some).collect();
        differs.then(|| format!("it reads back {}, where the emulator has {}", listed(got), listed(expected)))
    }
}
