//! What the Commands view does to a sequence.

use super::{Bit, Host, Op, Step, mode_id, unframe};
use crate::chip::Chip;
use crate::datasheet::{Bus, Effect, Family, Protocol, Word};
use crate::setup::Setup;
use crate::units::{hex, quoted};

/// One or two hex digits, with or without `0x`.
pub fn parse_byte(text: &str) -> Result<u8, String> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")).unwrap_or(text);
    let byte = u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() <= 2 && !digits.starts_with('+'));
    byte.ok_or_else(|| format!("{} is not a hex byte (00 to FF)", quoted(text)))
}

#[derive(Clone, Debug, PartialEq)]
pub struct Addition {
    pub op: Op,
    /// The op is the step before with more bytes, and takes its place.
    pub extends_previous: bool,
}

/// Frames a row of the command table. Data, and a command after C = 1, carry on the transfer before.
pub fn add(host: Host, chip: &dyn Chip, previous: Option<&Step>, word: Word) -> Result<Addition, String> {
    let previous = previous.filter(|step| step.recorded.is_none()).map(|step| &step.op);
    let (effect, byte) = (word.command.effect, word.first_byte());
    let op = match (host.sheet.family, effect) {
        (Family::Segment(facts), _) => return Ok(add_to_segment_chip(host, chip, facts.protocol, previous, word)),
        (Family::ThreeWire, Effect::WriteData | Effect::ReadData | Effect::ReadModifyWrite) => ram_frame(word),
        (Family::Matrix, Effect::WriteData) => {
            let op = host.pixels(vec![byte]);
            let joined = previous.and_then(|previous| join_for(host, previous, &op));
            return Ok(Addition { extends_previous: joined.is_some(), op: joined.unwrap_or(op) });
        }
        (Family::Matrix, Effect::ReadData) => host.read(true, 2)?,
        (Family::Matrix, Effect::ReadStatus) => host.read(false, 1)?,
        _ => host.commands(&[word]),
    };
    Ok(Addition { op, extends_previous: false })
}

fn add_to_segment_chip(host: Host, chip: &dyn Chip, protocol: Protocol, previous: Option<&Op>, word: Word) -> Addition {
    let (is_data, byte) = (word.command.effect == Effect::WriteData, word.first_byte());
    let open = previous.filter(|op| op.address() == Some(host.address) && !op.payload().is_empty());
    let next = chip.expects();
    if let Some(op) = open.filter(|_| next == Some(is_data) && (is_data || protocol == Protocol::ContinuationBit)) {
        let bytes = [op.payload(), &[byte]].concat();
        return Addition { op: Op::I2cWrite { address: host.address, bytes }, extends_previous: true };
    }
    let op = match (protocol, is_data) {
        (Protocol::ControlByte, true) => host.segment_transfer(&[], &[byte]),
        (Protocol::ControlByte, false) => host.commands(&[word]),
        (_, true) => host.segment_transfer(&[host.word(Effect::LoadPointer).with(b'P', chip.register("DP"))], &[byte]),
        // The C bit stays as the user clicked it.
        (_, false) => Op::I2cWrite { address: host.address, bytes: vec![byte] },
    };
    Addition { op, extends_previous: false }
}

fn ram_frame(word: Word) -> Op {
    let effect = word.command.effect;
    let id = if effect == Effect::ReadData { mode_id::READ } else { mode_id::WRITE };
    let mut bits: Vec<Bit> = Bit::run(id, 3).chain(Bit::run(word.bits, word.command.width)).collect();
    if effect != Effect::WriteData {
        bits.splice(9..9, [Bit::Read; 4]);
    }
    Op::Bits(bits)
}

/// The ways that drivers write an SC1621SA command: its code, the code shifted left, and two SPI bytes.
pub fn spellings(word: Word) -> [(&'static str, String); 3] {
    let frame: Vec<Bit> = Bit::run(mode_id::COMMAND, 3).chain(Bit::run(word.bits, 9)).collect();
    [("code", hex(&[word.first_byte()])), ("shifted", format!("{:02X}", word.bits)), ("SPI", hex(&Bit::pack(&frame)))]
}

/// One transfer that does what two do, if the bus allows it.
pub fn join(setup: &Setup, first: &Op, second: &Op) -> Option<Op> {
    first
        .address()
        .is_none_or(|address| setup.answers(address))
        .then(|| join_for(Host::of_step(setup, first), first, second))?
}

fn join_for(host: Host, first: &Op, second: &Op) -> Option<Op> {
    let both = || [first.payload(), second.payload()].concat();
    match (first, second) {
        (Op::Command(_), Op::Command(_)) => Some(Op::Command(both())),
        (Op::Data(_), Op::Data(_)) => Some(Op::Data(both())),
        (Op::Bits(a), Op::Bits(b)) => {
            let whole = |bits: &[Bit]| bits.len() % 9 == 3 && Bit::value(&bits[..3]) == mode_id::COMMAND;
            (whole(a) && whole(b)).then(|| Op::Bits([&a[..], &b[3..]].concat()))
        }
        (&Op::I2cWrite { address, .. }, Op::I2cWrite { address: other, .. }) if address == *other => {
            if host.sheet.is_matrix() {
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

/// UC1607's steps for other straps or another bus. Recorded times go, since they were another bus's.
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
