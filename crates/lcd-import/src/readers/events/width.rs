//! Whether the addresses that a tool shows have the R/W bit in them.

use super::{Context, Event, Timed};

/// How a tool shows addresses unless it is told otherwise.
#[derive(Clone, Copy, PartialEq)]
pub enum Habit {
    SevenBits,
    EightBits,
    Either,
}

pub fn shows_8_bits(events: &[Timed], habit: Habit, context: &mut Context) -> bool {
    let shown = events.iter().enumerate().filter_map(|(index, &(_, event))| {
        let is_refused = events.get(index + 1).is_some_and(|next| next.1 == Event::Ack(false));
        if let Event::Shown(address) = event { Some((address, is_refused)) } else { None }
    });
    let (shown, setup): (Vec<_>, _) = (shown.collect(), &context.options.setup);
    if shown.iter().any(|(address, _)| address.value >= 0x80) {
        return true;
    }
    let reaches = |shift: u8, even_if_refused: bool| {
        shown.iter().any(|&(address, refused)| setup.answers(address.value >> shift) && (even_if_refused || !refused))
    };
    let (as_7_bits, as_8_bits) = (reaches(0, false), reaches(1, false));
    let is_odd_write = shown.iter().any(|(address, _)| address.value & 1 == 1 && !address.read);
    if is_odd_write || !(habit == Habit::EightBits || reaches(1, true)) {
        return false;
    }
    let guess = if as_7_bits == as_8_bits { habit == Habit::EightBits } else { as_8_bits };
    let is_8_bits = context.ask("address", "Addresses are shown as", &["7-bit", "8-bit"], guess.into()) == 1;
    // An address that was shifted once too often, or not at all, looks just like the tool's other setting.
    let is_uncertain = match habit {
        Habit::SevenBits => guess,
        Habit::EightBits => !guess,
        Habit::Either => as_7_bits == as_8_bits,
    };
    if is_uncertain {
        context.offer((!guess).into());
    }
    is_8_bits
}
