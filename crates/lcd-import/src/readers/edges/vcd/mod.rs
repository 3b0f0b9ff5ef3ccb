//! Value change dumps, from analysers and from simulators.

mod declarations;
mod ticks;
mod words;

use super::{Capture, Context};
use declarations::Declarations;
use lcd_emu::batches::apart;
use lcd_emu::sequence::LATEST_NS;
use lcd_emu::wording::quoted;
use std::collections::HashMap;
use ticks::leading_number;
use words::Words;

const BYTES_A_BATCH: usize = 1 << 15;

/// A variable's first channel, and its width.
type Place = (usize, usize);

struct Changes<'a> {
    places: HashMap<&'a str, Place>,
    /// For each code of one character, which is all that an analyser needs: its channel's bit, if it is one wire.
    lone_wires: [u32; 256],
    /// Nanoseconds in a tick.
    scale: f64,
    /// The same if it is a whole number, or else 0.
    whole_scale: u32,
    capture: Capture,
    level: u32,
    time: u64,
    has_values: bool,
}

impl Changes<'_> {
    /// Takes times and plain levels, which are nearly all of a long dump, up to the first word that is anything else.
    #[inline(never)]
    fn take_plain_words(&mut self, text: &[u8]) -> usize {
        let mut rest = text;
        loop {
            if let [b'#', digits @ ..] = rest {
                match leading_number(digits) {
                    Some((ticks, length)) if self.move_to(ticks) => rest = &digits[length + 1..],
                    _ => break,
                }
            }
            match *rest {
                [digit @ (b'0' | b'1'), code, ..=b' ', ref after @ ..] => {
                    let channel @ 1.. = self.lone_wires[usize::from(code)] else { break };
                    self.level = if digit == b'1' { self.level | channel } else { self.level & !channel };
                    self.capture.known |= channel;
                    self.has_values = true;
                    rest = after;
                }
                [b' ' | b'\n' | b'\r', ref after @ ..] => rest = after,
                [b'#', ..] => {}
                _ => break,
            }
        }
        text.len() - rest.len()
    }

    fn take_word(&mut self, word: &str, words: &mut Words) -> Result<(), String> {
        match word.as_bytes()[0].to_ascii_lowercase() {
            b'#' => {
                let ticks = word[1..].parse().map_err(|_| words.problem(format!("{} is not a time", quoted(word))))?;
                if !self.move_to(ticks) {
                    return Err(words.problem("time runs backwards here"));
                }
            }
            b'$' if word == "$comment" => _ = words.find(|&word| word == "$end"),
            b'$' => {}
            b'b' | b'r' | b's' => self.take_value(&word.as_bytes()[1..], words.next().unwrap_or("")),
            // VHDL adds weak levels, H and L, and three more kinds of unknown.
            b'0' | b'1' | b'x' | b'z' | b'h' | b'l' | b'u' | b'w' | b'-' => {
                self.take_value(&word.as_bytes()[..1], &word[1..])
            }
            _ => return Err(words.problem(format!("{} is neither a time nor a value change", quoted(word)))),
        }
        Ok(())
    }

    /// Whether there may be more.
    fn take_batch(&mut self, words: &mut Words) -> Result<bool, String> {
        let start = words.rest().len();
        while start - words.rest().len() < BYTES_A_BATCH {
            let rest = words.rest();
            words.pass_over(self.take_plain_words(&rest[..rest.len().min(BYTES_A_BATCH)]));
            let Some(word) = words.next() else { return Ok(false) };
            self.take_word(word, words)?;
        }
        self.capture.check_size().map(|()| true)
    }

    /// Refuses to go backwards.
    #[inline(always)]
    fn move_to(&mut self, ticks: u64) -> bool {
        // Integers are much quicker than rounding.
        let next = match u32::try_from(ticks) {
            Ok(ticks) if self.whole_scale > 0 => u64::from(ticks) * u64::from(self.whole_scale),
            _ => (ticks as f64 * self.scale + 0.5) as u64,
        };
        let next = next.min(LATEST_NS);
        if next < self.time {
            return false;
        }
        if next > self.time && self.has_values {
            self.capture.push_unchecked(self.time, self.level);
        }
        self.time = next;
        true
    }

    fn take_value(&mut self, digits: &[u8], code: &str) {
        let Some(&(first, width)) = self.places.get(code) else { return };
        self.has_values = true;
        let padding = digits.first().copied().filter(|&digit| digit != b'1').unwrap_or(b'0');
        for (bit, digit) in (first..first + width).zip(digits.iter().copied().rev().chain(std::iter::repeat(padding))) {
            self.level = self.level & !(1 << bit) | u32::from(!matches!(digit, b'0' | b'L' | b'l')) << bit;
            let is_unknown = matches!(digit.to_ascii_lowercase(), b'x' | b'u' | b'w' | b'-');
            self.capture.mark_unknown(u32::from(is_unknown) << bit, 1 << bit);
        }
    }
}

pub fn read(text: &str, context: &mut Context) -> Result<Capture, String> {
    let mut words = Words::new(text);
    let (declared, mut capture) = (Declarations::read(&mut words)?, Capture::default());
    let (places, scale) = (declared.keep(&mut capture.names, context), declared.scale);
    if places.is_empty() {
        return Err("the value change dump declares no wires".into());
    }
    capture.resolution = scale.map(|scale| declared.sample_rate.map_or(scale, |hz| scale.max(1e9 / hz)).ceil() as u64);
    let lone_wire = |code: usize| match str::from_utf8(&[code as u8]).ok().and_then(|code| places.get(code)) {
        Some(&(channel, 1)) => 1 << channel,
        _ => 0,
    };
    let scale = scale.unwrap_or(1.0);
    let mut changes = Changes {
        lone_wires: std::array::from_fn(lone_wire),
        places,
        scale,
        whole_scale: if f64::from(scale as u32) == scale { scale as u32 } else { 0 },
        // A wire with no value yet, or a floating one, is taken as pulled up.
        level: (0..capture.names.len()).fold(0, |level, channel| level | 1 << channel),
        capture,
        time: 0,
        has_values: false,
    };
    while apart(|| changes.take_batch(&mut words))? {
        changes.capture.reserve_after(words.share_read());
        (context.progress)(words.share_read());
    }
    changes.capture.push(changes.time, changes.level)?;
    Ok(changes.capture)
}
