//! Steps as the calls that firmware makes, whatever its language.

use super::comment_text;
use crate::chip::{Log, Machine, Role};
use crate::sequence::{Bit, Op};
use crate::trace::Trace;
use std::ops::Range;

pub const BYTES_A_ROW: usize = 12;
/// Shorter gaps in a capture are the host's own pace, not waits.
const SHORTEST_KEPT_GAP_NS: u64 = 200_000;
/// A longer wait is split, so that each part fits 32 bits.
const LONGEST_WAIT_US: u64 = 1_000_000_000;
/// How far back to look for a recorded time, past comments and steps that were added by hand.
const MOST_UNTIMED_STEPS: usize = 16;

/// The most bytes that a target can move in one call.
#[derive(Clone, Copy)]
pub struct Limits {
    pub i2c_write: usize,
    pub i2c_read: usize,
    /// The matrix's commands or data, on its other buses.
    pub write: usize,
}

impl Limits {
    pub const NONE: Self = Self { i2c_write: usize::MAX, i2c_read: usize::MAX, write: usize::MAX };
}

/// Bytes that share a line and a comment.
#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub bytes: Vec<u8>,
    pub comment: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Call {
    I2cWrite(u8, Vec<Row>),
    I2cRead(u8, usize),
    Command(Vec<Row>),
    Data(Vec<Row>),
    Status,
    ReadData(usize),
    Frame(Vec<Bit>),
    WaitMicros(u64),
    Reset,
    Comment(String),
}

impl Call {
    /// The name of the helper that carries it out, in every language.
    pub fn helper(&self) -> &'static str {
        match self {
            Self::I2cWrite(..) => "i2c_write",
            Self::I2cRead(..) => "i2c_read",
            Self::Command(_) => "write_command",
            Self::Data(_) => "write_data",
            Self::Status => "read_status",
            Self::ReadData(_) => "read_data",
            Self::Frame(_) => "frame",
            Self::WaitMicros(_) => "wait_us",
            Self::Reset => "pulse_reset",
            Self::Comment(_) => "",
        }
    }

    pub fn reads(&self) -> bool {
        matches!(self, Self::Status | Self::ReadData(_))
            || matches!(self, Self::Frame(bits) if bits.contains(&Bit::Read))
    }
}

pub fn all_bytes(rows: &[Row]) -> Vec<u8> {
    rows.iter().flat_map(|row| row.bytes.iter().copied()).collect()
}

/// The recorded quiet time before a step.
pub fn gap_before(trace: &Trace, steps: &Range<usize>, index: usize) -> u64 {
    let Some((start, _)) = trace.steps[index].span() else { return 0 };
    trace.steps[steps.start..index]
        .iter()
        .rev()
        .take(MOST_UNTIMED_STEPS)
        .find_map(|step| step.span())
        .map_or(0, |(_, end)| start.saturating_sub(end))
}

/// The wait that stands for a recorded gap, if it is one that matters.
pub fn kept_gap(trace: &Trace, steps: &Range<usize>, index: usize) -> Option<u64> {
    let gap = gap_before(trace, steps, index);
    (gap >= SHORTEST_KEPT_GAP_NS || (gap > 0 && trace.steps[index - 1].op == Op::Reset))
        .then(|| gap.next_multiple_of(1000))
}

fn waits(nanoseconds: u64) -> impl Iterator<Item = Call> {
    let micros = nanoseconds.div_ceil(1000);
    (0..micros)
        .step_by(LONGEST_WAIT_US as usize)
        .map(move |done| Call::WaitMicros((micros - done).min(LONGEST_WAIT_US)))
}

/// Some of a step's bytes: a row for each command with its argument, and rows of data. `first` is its first unit.
fn rows(trace: &Trace, op: &Op, first: usize, offsets: Range<usize>) -> Vec<Row> {
    let (mut rows, mut before): (Vec<Row>, _) = (Vec::new(), Role::Pause);
    let is_bulk = |role| matches!(role, Role::Data { .. } | Role::Dropped | Role::Ignored);
    for offset in offsets {
        let (role, byte) = (trace.labels[first + offset].role, op.byte_at(offset).unwrap_or(0));
        let is_more = is_bulk(role) && std::mem::discriminant(&role) == std::mem::discriminant(&before);
        match rows.last_mut() {
            Some(row) if matches!(role, Role::Argument(_)) || (is_more && row.bytes.len() < BYTES_A_ROW) => {
                row.bytes.push(byte)
            }
            // A row's comment is its first byte's, so it says where the data starts.
            _ => rows.push(Row {
                bytes: vec![byte],
                comment: comment_text(&trace.token(first + offset).meaning.replace("data for", "data from")),
            }),
        }
        before = role;
    }
    rows
}

/// Where a piece of a step ends that starts at `offset` and has `room` for so many bytes. No datasheet says that a
/// command waits for its argument from one transfer to the next, so the two stay together.
fn piece_end(trace: &Trace, index: usize, offset: usize, room: usize) -> usize {
    let labels = &trace.labels[trace.units_of(index)];
    let end = offset.saturating_add(room).min(labels.len());
    let is_boundary = |&at: &usize| labels.get(at).is_none_or(|label| !matches!(label.role, Role::Argument(_)));
    (offset + 1..=end).rev().find(is_boundary).unwrap_or(end)
}

/// A write of commands or data in pieces of at most `longest` bytes.
fn pieces(trace: &Trace, index: usize, longest: usize) -> Vec<Vec<Row>> {
    let (op, units) = (&trace.steps[index].op, trace.units_of(index));
    let (mut pieces, mut offset) = (Vec::new(), 0);
    while offset < units.len() {
        let end = piece_end(trace, index, offset, longest);
        pieces.push(rows(trace, op, units.start, offset..end));
        offset = end;
    }
    pieces
}

/// An I2C write in pieces of at most `longest` bytes, each of which starts by putting the chip back where it was.
fn split_write(trace: &Trace, index: usize, address: u8, longest: usize) -> Result<Vec<Call>, String> {
    let (op, first) = (&trace.steps[index].op, trace.units_of(index).start);
    if op.payload().len() <= longest {
        return Ok(vec![Call::I2cWrite(address, rows(trace, op, first, 1..op.units()))]);
    }
    if !trace.setup.answers(address) {
        return Err(format!(
            "step {} sends more than {longest} bytes to {address:02X}, which is not this chip, so it cannot be split \
             safely",
            index + 1
        ));
    }
    let resume = |machine: &Machine| machine.segment_chips().iter().find_map(|chip| chip.resume_with());
    let (mut machine, mut calls, mut offset) = (trace.state_at(first + 1), Vec::new(), 1);
    while offset < op.units() {
        let again = resume(&machine)
            .map(|byte| Row { bytes: vec![byte], comment: "carries on from the transfer before".into() });
        let end = piece_end(trace, index, offset, longest - usize::from(again.is_some()));
        calls.push(Call::I2cWrite(address, again.into_iter().chain(rows(trace, op, first, offset..end)).collect()));
        trace.replay(&mut machine, first + offset..first + end, &mut Log::default());
        offset = end;
    }
    Ok(calls)
}

/// Fails if a transfer is over the limits and cannot be split.
pub fn plan(trace: &Trace, steps: Range<usize>, limits: Limits) -> Result<Vec<Call>, String> {
    let mut calls = Vec::new();
    for index in steps.clone() {
        let (step, units) = (&trace.steps[index], trace.units_of(index));
        calls.extend(waits(kept_gap(trace, &steps, index).unwrap_or(0)));
        calls.extend((!step.comment.is_empty()).then(|| Call::Comment(comment_text(&step.comment))));
        match step.op {
            Op::I2cWrite { address, .. } => calls.extend(split_write(trace, index, address, limits.i2c_write)?),
            Op::I2cRead { address, count } => {
                let starts = (0..count.max(1)).step_by(limits.i2c_read);
                calls.extend(starts.map(|done| Call::I2cRead(address, (count - done).min(limits.i2c_read))));
            }
            Op::Command(_) => calls.extend(pieces(trace, index, limits.write).into_iter().map(Call::Command)),
            Op::Data(_) => calls.extend(pieces(trace, index, limits.write).into_iter().map(Call::Data)),
            Op::Status => calls.push(Call::Status),
            Op::Read(count) => calls.push(Call::ReadData(count)),
            Op::Bits(ref bits) => {
                let named =
                    trace.tokens(units.clone()).filter(|token| matches!(token.role, Role::Command | Role::RamAddress));
                let mut meanings: Vec<String> = named.map(|token| token.meaning).collect();
                if trace.labels[units].iter().all(|label| label.role != Role::Command) {
                    meanings = vec![meanings.into_iter().chain([trace.summary(index)]).collect::<Vec<_>>().join(": ")];
                }
                calls.extend(
                    meanings
                        .iter()
                        .map(|meaning| Call::Comment(comment_text(meaning)))
                        .chain([Call::Frame(bits.clone())]),
                );
            }
            Op::Wait(time) => calls.extend(waits(time)),
            Op::Reset => calls.push(Call::Reset),
            Op::Note => {}
        }
    }
    Ok(calls)
}
