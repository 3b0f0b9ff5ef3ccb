//! Joining steps, and moving them to another bus.

use super::{Bit, Host, Op, Step, frame, mode_id, unframe};
use crate::datasheet::{Bus, Word};
use crate::setup::Setup;
use crate::wording::hex;

/// The ways that drivers write a 3-wire command: its code, the code shifted left, and two SPI bytes.
pub fn spellings(word: Word) -> [(&'static str, String); 3] {
    let bits = frame::of(mode_id::COMMAND, frame::command(word.bits));
    [("code", hex(&[word.first_byte()])), ("shifted", format!("{:02X}", word.bits)), ("SPI", hex(&Bit::pack(&bits)))]
}

/// One transfer that does what two do, if the bus allows it.
pub fn join(setup: &Setup, first: &Op, second: &Op) -> Option<Op> {
    first
        .address()
        .is_none_or(|address| setup.answers(address))
        .then(|| join_for(Host::of_step(setup, first), first, second))?
}

pub(crate) fn join_for(host: Host, first: &Op, second: &Op) -> Option<Op> {
    let both = || [first.payload(), second.payload()].concat();
    match (first, second) {
        (Op::Command(_), Op::Command(_)) => Some(Op::Command(both())),
        (Op::Data(_), Op::Data(_)) => Some(Op::Data(both())),
        (Op::Bits(a), Op::Bits(b)) => {
            let is_whole_commands =
                |bits: &[Bit]| bits.len() % frame::COMMAND_BITS == frame::ID_BITS && frame::is_for_commands(bits);
            (is_whole_commands(a) && is_whole_commands(b)).then(|| Op::Bits([&a[..], &b[frame::ID_BITS..]].concat()))
        }
        (&Op::I2cWrite { address, .. }, Op::I2cWrite { address: other, .. }) if address == *other => {
            if host.sheet.addressing.has_cd {
                return Some(Op::I2cWrite { address, bytes: both() });
            }
            let (mut words, mut data) = unframe(host.sheet, first.payload())?;
            let (more_words, more_data) = unframe(host.sheet, second.payload())?;
            if !data.is_empty() && !more_words.is_empty() {
                return None;
            }
            words.extend(more_words);
            data.extend(more_data);
            Some(Host { address, ..host }.segment_transfer(&words, &data))
        }
        _ => None,
    }
}

/// The matrix's steps for other straps or another bus. Recorded times go, since they were another bus's.
pub fn move_to_bus(steps: &[Step], from: &Setup, to: &Setup) -> Result<Vec<Step>, String> {
    let host = Host::new(to, 0);
    let write = |is_data: bool, bytes: &[u8]| match (bytes, is_data, to.bus) {
        ([], _, bus) if bus != Bus::I2c => Err("an address with no bytes exists only on I2C".to_owned()),
        (_, true, _) => Ok(host.pixels(bytes.to_vec())),
        (_, _, Bus::I2c) => Ok(Op::I2cWrite { address: host.address, bytes: bytes.to_vec() }),
        _ => Ok(Op::Command(bytes.to_vec())),
    };
    let convert = |op: &Op| match *op {
        _ if op.address().is_some_and(|address| !from.answers(address)) => {
            if to.bus == Bus::I2c {
                Ok(op.clone())
            } else {
                Err("it goes to another I2C device".to_owned())
            }
        }
        Op::I2cWrite { address, .. } => write(address & 1 == 1, op.payload()),
        Op::Command(_) | Op::Data(_) => write(matches!(op, Op::Data(_)), op.payload()),
        Op::I2cRead { address, count } => host.read(address & 1 == 1, count.max(1)),
        Op::Read(count) => host.read(true, count),
        Op::Status => host.read(false, 1),
        _ => Ok(op.clone()),
    };
    let moved = steps.iter().enumerate().map(|(index, step)| {
        let op =
            convert(&step.op).map_err(|why| format!("step {} cannot move to {}: {why}", index + 1, to.bus.name()))?;
        Ok(Step { op, comment: step.comment.clone(), recorded: step.recorded.clone().filter(|_| from.bus == to.bus) })
    });
    moved.collect()
}
