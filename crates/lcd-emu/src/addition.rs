//! What the Commands view's Add makes of a row of the command table. Its public home is `sequence`.

use crate::chip::Chip;
use crate::datasheet::registers::segment::POINTER;
use crate::datasheet::{Bus, Effect, Word};
use crate::sequence::{Bit, Host, Op, Step, frame, join_for, mode_id};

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
    let op = match (host.bus, effect) {
        (Bus::ThreeWire, Effect::WriteData | Effect::ReadData | Effect::ReadModifyWrite) => ram_frame(word),
        (Bus::I2c, _) if !host.sheet.addressing.has_cd => return Ok(add_without_cd(host, chip, previous, word)),
        (_, Effect::WriteData) => {
            let op = host.pixels(vec![byte]);
            let joined = previous.and_then(|previous| join_for(host, previous, &op));
            return Ok(Addition { extends_previous: joined.is_some(), op: joined.unwrap_or(op) });
        }
        (_, Effect::ReadData) => host.read(true, 2)?,
        (_, Effect::ReadStatus) => host.read(false, 1)?,
        _ => host.commands(&[word]),
    };
    Ok(Addition { op, extends_previous: false })
}

fn add_without_cd(host: Host, chip: &dyn Chip, previous: Option<&Op>, word: Word) -> Addition {
    let (is_data, byte) = (word.command.effect == Effect::WriteData, word.first_byte());
    let open = previous.filter(|op| op.address() == Some(host.address) && !op.payload().is_empty());
    let next = chip.expects();
    let is_chained = host.sheet.chains_commands();
    if let Some(op) = open.filter(|_| next == Some(is_data) && (is_data || is_chained)) {
        let bytes = [op.payload(), &[byte]].concat();
        return Addition { op: Op::I2cWrite { address: host.address, bytes }, extends_previous: true };
    }
    let op = match (is_chained, is_data) {
        (false, true) => host.segment_transfer(&[], &[byte]),
        (false, false) => host.commands(&[word]),
        (_, true) => {
            host.segment_transfer(&[host.word(Effect::LoadPointer).set(&POINTER, chip.get(&POINTER))], &[byte])
        }
        // The C bit stays as the user clicked it.
        (_, false) => Op::I2cWrite { address: host.address, bytes: vec![byte] },
    };
    Addition { op, extends_previous: false }
}

fn ram_frame(word: Word) -> Op {
    let effect = word.command.effect;
    let id = if effect == Effect::ReadData { mode_id::READ } else { mode_id::WRITE };
    let mut bits = frame::of(id, Bit::run(word.bits, word.command.width));
    if effect != Effect::WriteData {
        bits.splice(frame::DATA_START..frame::DATA_START, [Bit::Read; frame::NIBBLE_BITS]);
    }
    Op::Bits(bits)
}
