//! The layout of a 3-wire frame: a mode ID, and then either commands, or an address and nibbles of data.

use super::{Bit, mode_id};
use crate::datasheet::{Bus, Datasheet, Effect, Word};

pub const ID_BITS: usize = 3;
/// An 8-bit code, and a bit that the chip ignores.
pub const COMMAND_BITS: usize = 9;
const ADDRESS_BITS: usize = 6;
/// Where the first nibble starts in a frame that reads or writes RAM.
pub const DATA_START: usize = ID_BITS + ADDRESS_BITS;
pub const NIBBLE_BITS: usize = 4;

/// A whole frame, from one of [`mode_id`] and the bits after it.
pub fn of(id: u16, rest: impl Iterator<Item = Bit>) -> Vec<Bit> {
    Bit::run(id, ID_BITS as u32).chain(rest).collect()
}

pub fn command(word: u16) -> impl Iterator<Item = Bit> {
    Bit::run(word, COMMAND_BITS as u32)
}

pub fn address(address: u8) -> impl Iterator<Item = Bit> {
    Bit::run(address.into(), ADDRESS_BITS as u32)
}

/// Whether some bits, however few, start with the ID for commands.
pub fn is_for_commands(bits: &[Bit]) -> bool {
    Bit::value(&bits[..bits.len().min(ID_BITS)]) == mode_id::COMMAND
}

impl Datasheet {
    /// What says, before or beside a command's own bits, what kind of transfer it is: its name, and its bits.
    pub fn lead_in(&self, effect: Effect) -> Option<(&'static str, String)> {
        if self.addressing.has_cd {
            return Some(("CD", u8::from(matches!(effect, Effect::WriteData | Effect::ReadData)).to_string()));
        }
        let id = match effect {
            Effect::WriteData | Effect::ReadModifyWrite => mode_id::WRITE,
            Effect::ReadData => mode_id::READ,
            _ => mode_id::COMMAND,
        };
        (self.buses == [Bus::ThreeWire]).then(|| ("ID", format!("{id:03b}")))
    }
}

/// The command that a frame would be but for its first bit. As it is, such a frame makes no sense.
pub fn after_stray_bit(sheet: &Datasheet, bits: &[Bit]) -> Option<Word> {
    let meant = bits.get(1..).filter(|rest| rest.len() == ID_BITS + COMMAND_BITS && is_for_commands(rest))?;
    sheet.decode(Bit::value(&meant[ID_BITS..meant.len() - 1]) as u8).filter(|_| !bits.contains(&Bit::Read))
}
