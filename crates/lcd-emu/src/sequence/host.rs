//! Framing: what goes around commands and data on each bus.

use super::{Bit, Op, Step, frame, mode_id};
use crate::datasheet::registers::segment::CONTINUE;
use crate::datasheet::{Bus, Datasheet, Effect, Line, Word};
use crate::setup::Setup;

/// In a control byte: another control byte follows the next byte.
pub const CONTROL_CO: u8 = 0x80;
/// In a control byte: display data follows, not commands.
pub const CONTROL_RS: u8 = 0x40;
/// The control byte with neither bit: commands follow, to the end of the transfer.
const CONTROL_ONLY_COMMANDS: u8 = 0;

/// A host talking to one device.
#[derive(Clone, Copy)]
pub struct Host {
    pub sheet: &'static Datasheet,
    pub bus: Bus,
    pub address: u8,
}

impl Host {
    pub fn new(setup: &Setup, device: usize) -> Self {
        let device = setup.devices[device];
        Self { sheet: device.chip.sheet(), bus: setup.bus, address: device.address() }
    }

    /// Talking to whichever device a step is for: a cascade may mix framings.
    pub fn of_step(setup: &Setup, op: &Op) -> Self {
        let device =
            setup.devices.iter().position(|device| op.address().is_some_and(|address| device.answers(address)));
        Self::new(setup, device.unwrap_or(0))
    }

    /// One transfer that holds these commands.
    pub fn commands(self, words: &[Word]) -> Op {
        let bytes = || words.iter().flat_map(|word| word.bytes()).collect();
        match (self.bus, self.sheet.addressing.has_cd) {
            (Bus::ThreeWire, _) => {
                let codes = words.iter().flat_map(|word| Bit::run(word.bits, word.command.width));
                Op::Bits(frame::of(mode_id::COMMAND, codes))
            }
            (_, false) => self.segment_transfer(words, &[]),
            (Bus::I2c, true) => Op::I2cWrite { address: self.address, bytes: bytes() },
            (_, true) => Op::Command(bytes()),
        }
    }

    /// I2C segment chips: commands, then data. A continuation-bit chip needs at least one command.
    pub fn segment_transfer(self, words: &[Word], data: &[u8]) -> Op {
        let mut bytes = Vec::new();
        if self.sheet.chains_commands() {
            let chained = |(index, word): (usize, &Word)| word.set(&CONTINUE, index + 1 < words.len()).first_byte();
            bytes.extend(words.iter().enumerate().map(chained));
        } else if data.is_empty() && words.len() > 1 {
            bytes.push(CONTROL_ONLY_COMMANDS);
            bytes.extend(words.iter().map(|word| word.first_byte()));
        } else {
            bytes.extend(words.iter().flat_map(|word| [CONTROL_CO, word.first_byte()]));
            bytes.extend((!data.is_empty()).then_some(CONTROL_RS));
        }
        bytes.extend(data);
        Op::I2cWrite { address: self.address, bytes }
    }

    /// 3-wire: a write frame. Bit n of a nibble is Dn.
    pub fn nibbles(self, address: u8, nibbles: &[u8]) -> Op {
        let data = nibbles.iter().flat_map(|nibble| (0..4).map(move |com| Bit::of(nibble >> com & 1 == 1)));
        Op::Bits(frame::of(mode_id::WRITE, frame::address(address).chain(data)))
    }

    /// Matrix: bytes with CD high.
    pub fn pixels(self, bytes: Vec<u8>) -> Op {
        if self.bus == Bus::I2c { Op::I2cWrite { address: self.address | 1, bytes } } else { Op::Data(bytes) }
    }

    /// Matrix: reads of data, or of the status.
    pub fn read(self, is_data: bool, count: usize) -> Result<Op, String> {
        match self.bus {
            Bus::Spi => Err(format!("{} cannot be read on SPI; choose another bus", self.sheet.name)),
            Bus::I2c => Ok(Op::I2cRead { address: self.address | u8::from(is_data), count }),
            _ => Ok(if is_data { Op::Read(count) } else { Op::Status }),
        }
    }

    /// The same command in this chip's table, if it has one and the values fit.
    pub fn translate(self, word: Word) -> Option<Word> {
        let command = self.sheet.command(word.command.effect)?;
        let mut shared = command.fields.iter().filter(|field| !field.is_framing());
        shared.try_fold(command.word(0), |own, field| own.try_with(field.letter, word.get(field.letter).into()).ok())
    }

    pub fn word(self, effect: Effect) -> Word {
        self.sheet.word(effect)
    }
}

/// The wait that a chip's power-up sequence starts with.
pub fn power_on_wait(sheet: &Datasheet) -> Option<Step> {
    match sheet.samples[0].lines[0] {
        Line::WaitMicros(time, why) => Some(Step::from(Op::Wait(time * 1000)).commented(why)),
        _ => None,
    }
}

/// The commands and data in a segment chip's transfer, if it is only defined commands followed by data.
pub fn unframe(sheet: &Datasheet, bytes: &[u8]) -> Option<(Vec<Word>, Vec<u8>)> {
    sheet.command(Effect::ModeSet)?;
    let (mut words, mut data, mut rest) = (Vec::new(), Vec::new(), bytes);
    while let [first, tail @ ..] = rest {
        if sheet.chains_commands() {
            let word = sheet.decode(*first)?;
            words.push(word);
            if !word.is_set(&CONTINUE) {
                return Some((words, tail.to_vec()));
            }
            rest = tail;
            continue;
        }
        let (run, after) = tail.split_at(if first & CONTROL_CO == 0 { tail.len() } else { tail.len().min(1) });
        if first & CONTROL_RS != 0 {
            data.extend(run);
        } else if data.is_empty() {
            words.extend(run.iter().map(|&byte| sheet.decode(byte)).collect::<Option<Vec<_>>>()?);
        } else {
            return None;
        }
        rest = after;
    }
    Some((words, data))
}
