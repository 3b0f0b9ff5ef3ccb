//! The places in flash at which the engine must look before it carries out an instruction.

use super::image::Image;
use super::opcode::*;
use super::processor::Processor;

/// `engines/avr.js` has the same numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Plain,
    Call,
    Return,
    Vector,
    Sleep,
    /// A jump to itself.
    Spin,
    /// SPM, which avr8js passes over.
    FlashWrite,
    /// CBI, which takes two cycles, where avr8js counts one.
    ClearBit,
    Unprogrammed,
}

/// One for each word of flash. Data gets marks too, which does no harm unless it is run.
pub fn marks(image: &Image, processor: &Processor) -> Vec<Mark> {
    let is_in_vector_table = |address: usize| address < 2 * processor.vectors && address.is_multiple_of(2);
    let mark = |address: usize| match image.word(address) {
        None | Some(ERASED) => Mark::Unprogrammed,
        Some(RJMP_TO_SELF) => Mark::Spin,
        Some(JMP) if image.word(address + 1).map(usize::from) == Some(address) => Mark::Spin,
        Some(JMP | JMP_HIGH | RJMP_TO_NEXT..=RJMP_TO_SELF) if is_in_vector_table(address) => Mark::Vector,
        // This is how gcc makes room on the stack, and it never returns.
        Some(RCALL_OF_NEXT) => Mark::Plain,
        Some(CALL | CALL_HIGH | ICALL | EICALL | RCALL_OF_NEXT..=RCALL_OF_SELF) => Mark::Call,
        Some(RET | RETI) => Mark::Return,
        Some(SLEEP) => Mark::Sleep,
        Some(SPM) => Mark::FlashWrite,
        Some(CBI_FIRST..=CBI_LAST) => Mark::ClearBit,
        Some(_) => Mark::Plain,
    };
    (0..processor.flash_bytes / 2).map(mark).collect()
}
