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
    /// The head of a loop that only counts down, as in `_delay_ms`.
    Countdown,
    /// Where Arduino's `delay` has the microseconds of its present millisecond.
    Delay,
    Unprogrammed,
}

/// `sbiw r, 1`, or `subi r, 1` and up to three of `sbci r, 0`; and then a `brne` back to that.
fn is_countdown(image: &Image, address: usize) -> bool {
    let word = |offset: usize| image.word(address + offset).unwrap_or(ERASED);
    let length = match word(0) {
        first if first & 0xFFCF == SBIW_ONE => 1,
        first if first & 0xFF0F == SUBI_ONE => 1 + (1..4).take_while(|&at| word(at) & 0xFF0F == SBCI_ZERO).count(),
        _ => return false,
    };
    word(length) == branch_back(BRNE, length)
}

/// The comparison with 1000 that ends a loop which does nothing but call `micros` and subtract.
fn is_delay(image: &Image, address: usize) -> bool {
    const LONGEST_LOOP: usize = 24;
    const MICROS_READS_WITHIN: usize = 16;
    let word = |at: usize| image.word(at).unwrap_or(ERASED);
    if !COMPARISONS_WITH_1000.iter().any(|words| (address..address + 4).map(word).eq(*words)) {
        return false;
    }
    let branch = address + 4;
    let length = (4..LONGEST_LOOP.min(branch)).find(|&length| word(branch) == branch_back(BRCS, length));
    let call = length.and_then(|length| (branch - length..address).find(|&at| !only_compares(word(at))));
    call.is_some_and(|call| {
        let micros = usize::from(word(call + 1));
        let reads_timer = (micros..micros + MICROS_READS_WITHIN).any(|at| word(at) & 0xFE0F == READ_TIMER_0);
        word(call) == CALL && reads_timer && (call + 2..address).map(word).all(only_compares)
    })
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
        Some(_) if is_countdown(image, address) => Mark::Countdown,
        Some(_) if is_delay(image, address) => Mark::Delay,
        Some(_) => Mark::Plain,
    };
    (0..processor.flash_bytes / 2).map(mark).collect()
}
