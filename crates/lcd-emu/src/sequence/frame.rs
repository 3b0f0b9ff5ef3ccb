//! The layout of a 3-wire frame: a mode ID, and then either commands, or an address and nibbles of data.

use super::{Bit, mode_id};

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
