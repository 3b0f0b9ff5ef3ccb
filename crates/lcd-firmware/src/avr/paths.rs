//! Where an image's code can go from an instruction, without entering its calls.

use super::image::Image;
use super::opcode::*;
use std::collections::BTreeSet;

fn is_call(word: u16) -> bool {
    matches!(word, CALL | CALL_HIGH | ICALL | EICALL | RCALL_OF_NEXT..=RCALL_OF_SELF) && word != RCALL_OF_NEXT
}

/// In words.
fn length(word: u16) -> usize {
    let is_lds_or_sts = word & 0xFC0F == 0x9000;
    1 + usize::from(is_lds_or_sts || matches!(word, JMP | JMP_HIGH | CALL | CALL_HIGH))
}

/// Nothing for a return, or for a jump through a register.
fn successors(image: &Image, address: usize) -> Vec<usize> {
    let Some(word) = image.word(address) else { return Vec::new() };
    let next = address + length(word);
    let is_branch = word & 0xF800 == 0xF000;
    // CPSE; SBRC and SBRS; SBIC and SBIS.
    let is_skip = word & 0xFC00 == 0x1000 || word & 0xFC08 == 0xFC00 || word & 0xFD00 == 0x9900;
    match word {
        RET | RETI | IJMP | EIJMP | ERASED => Vec::new(),
        JMP | JMP_HIGH => vec![usize::from(word & 1) << 16 | usize::from(image.word(address + 1).unwrap_or(0))],
        RJMP_TO_NEXT..=RJMP_TO_SELF => vec![next.wrapping_add_signed(((word << 4) as i16 >> 4).into())],
        _ if is_branch => vec![next, next.wrapping_add_signed(((word << 6) as i16 >> 9).into())],
        _ if is_skip => vec![next, next + image.word(next).map_or(1, length)],
        _ => vec![next],
    }
}

/// All that can follow an instruction. That includes itself only if it is in a loop.
fn reach(image: &Image, from: usize) -> BTreeSet<usize> {
    let (mut found, mut left) = (BTreeSet::new(), successors(image, from));
    while let Some(address) = left.pop() {
        if address < image.flash.len() && found.insert(address) {
            left.extend(successors(image, address));
        }
    }
    found
}

/// Whether two instructions are in one loop, which can be left for code that calls something and never comes back.
/// A main loop has no such way out, and a delay has no call after it.
pub fn is_wait(image: &Image, first: usize, last: usize) -> bool {
    let ahead = reach(image, last);
    let is_beyond = |&&address: &&usize| image.word(address).is_some_and(is_call) && address != last;
    ahead.contains(&first)
        && reach(image, first).contains(&last)
        && ahead.iter().filter(is_beyond).any(|&call| !reach(image, call).contains(&last))
}
