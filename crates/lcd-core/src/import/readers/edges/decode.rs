//! Edges to steps, for each bus.

use crate::bus::Waves;
use crate::bus::wire::*;
use crate::datasheet::Bus;
use crate::import::readers::i2c::Transfers;
use crate::sequence::{Bit, Op, Recorded, Step, mode_id};

/// A longer pause within one select starts a new step, so that its time is kept.
const LONGEST_PAUSE_NS: u64 = 1_000_000;

#[derive(Default)]
pub struct Decoded {
    pub steps: Vec<Step>,
    /// How much the edges look like this bus; guesses at channels are ranked by it.
    pub score: i64,
}

pub fn decode(waves: &Waves) -> Decoded {
    let mut decoded = match waves.bus {
        Bus::I2c => i2c(waves),
        Bus::ThreeWire => three_wire(waves),
        _ => with_cd(waves),
    };
    let mut fell = 0;
    for (time, before, after) in all(waves).filter(|(_, before, after)| (before ^ after) & RESET != 0) {
        if after & RESET == 0 && before & RESET != 0 {
            fell = time;
        } else {
            decoded.steps.push(timed(Op::Reset, fell, time, Recorded::default()));
        }
    }
    decoded.steps.sort_by_key(Step::span);
    decoded
}

fn all(waves: &Waves) -> impl Iterator<Item = (u64, u16, u16)> + '_ {
    waves.changes(0..waves.times.len())
}

fn timed(op: Op, start: u64, end: u64, recorded: Recorded) -> Step {
    Step::from(op).with_record(Recorded { start: Some(start), length: end - start, ..recorded })
}

fn i2c(waves: &Waves) -> Decoded {
    let (mut transfers, mut score) = (Transfers::default(), 0);
    // The bytes so far in this transfer, and the bits so far in this byte.
    let (mut bytes, mut bits, mut value) = (None::<usize>, 0u8, 0u8);
    for (time, before, after) in all(waves) {
        let is_high = after & DATA != 0;
        // SCL and SDA changing in one sample is a clock edge, never a START or STOP.
        if !before & after & CLOCK != 0 {
            let Some(count) = &mut bytes else {
                // Clocks between a STOP and a START; those before the first may belong to a transfer that was missed.
                score -= i64::from(score != 0);
                continue;
            };
            bits += 1;
            if bits == 9 {
                transfers.ack(!is_high);
                (*count, bits) = (*count + 1, 0);
                continue;
            }
            value = value << 1 | u8::from(is_high);
            match (bits, *count) {
                (8, 0) => transfers.address(value >> 1, value & 1 == 1, Some(time)),
                (8, _) => transfers.data(value, Some(time)),
                _ => {}
            }
        } else if before & after & CLOCK != 0 && (before ^ after) & DATA != 0 {
            // The START or STOP's own clock pulse is not a data bit.
            let cut = if bits == 8 { 0 } else { bits.saturating_sub(1) };
            score += match bytes {
                // A long run that happens to end on a byte is weak evidence, so its length counts only so far.
                Some(count @ 1..) if bits == 1 => 8 * count.min(4) as i64,
                Some(_) => -8,
                None => 0,
            };
            transfers.stop(Some(time), cut);
            (bytes, bits) = ((!is_high).then_some(0), 0);
            if !is_high {
                transfers.start(Some(time));
            }
        }
    }
    Decoded { steps: transfers.finish(), score }
}

fn frame_score(bits: &[Bit]) -> i64 {
    let (length, reads) = (bits.len() as i64, bits.iter().filter(|&&bit| bit == Bit::Read).count() as i64);
    let head_is_sent = length >= 12 && !bits[..9].contains(&Bit::Read);
    match Bit::value(&bits[..bits.len().min(3)]) {
        mode_id::COMMAND if head_is_sent && reads == 0 => length * if length % 9 == 3 { 3 } else { 2 },
        mode_id::WRITE if head_is_sent && reads % 4 == 0 => length * if length % 4 == 1 { 3 } else { 2 },
        mode_id::READ if head_is_sent && reads == length - 9 => length * 3,
        mode_id::COMMAND | mode_id::WRITE | mode_id::READ if length > 3 && reads == 0 => length,
        _ => -length,
    }
}

fn three_wire(waves: &Waves) -> Decoded {
    let mut decoded = Decoded::default();
    // A frame that began before the capture did has lost its ID.
    let mut frame: Option<(u64, Vec<Bit>, Vec<u8>)> = None;
    for (time, before, after) in all(waves).chain([(waves.end(), 0, SELECT)]) {
        let rose = !before & after;
        if before & !after & SELECT != 0 {
            frame = Some((time, Vec::new(), Vec::new()));
        } else if let Some((_, bits, got)) = &mut frame {
            if rose & CLOCK != 0 {
                bits.push(Bit::of(after & DATA != 0));
            }
            if rose & READ != 0 {
                bits.push(Bit::Read);
                got.push(u8::from(before & DATA != 0));
            }
        }
        if let Some((start, bits, got)) = frame.take_if(|_| rose & SELECT != 0).filter(|(_, bits, _)| !bits.is_empty())
        {
            decoded.score += frame_score(&bits);
            decoded.steps.push(timed(Op::Bits(bits), start, time, Recorded { got, ..Recorded::default() }));
        }
    }
    decoded
}

/// Bytes in one direction with one level of CD.
struct Run {
    is_data: bool,
    is_read: bool,
    bytes: Vec<u8>,
    start: u64,
    end: u64,
}

impl Run {
    fn step(self, cut: u8) -> Step {
        let (op, got) = match (self.is_read, self.is_data) {
            (true, true) => (Op::Read(self.bytes.len()), self.bytes),
            (true, false) => (Op::Status, self.bytes),
            (false, true) => (Op::Data(self.bytes), Vec::new()),
            (false, false) => (Op::Command(self.bytes), Vec::new()),
        };
        timed(op, self.start, self.end, Recorded { got, cut, ..Recorded::default() })
    }
}

/// SPI, 8080 and 6800.
fn with_cd(waves: &Waves) -> Decoded {
    let (mut decoded, mut run) = (Decoded::default(), None::<Run>);
    let (mut bits, mut value, mut began) = (0, 0, None);
    for (time, before, after) in all(waves) {
        let (rose, fell) = (!before & after, before & !after);
        let is_selected = before & SELECT == 0;
        if after & SELECT == 0 {
            began.get_or_insert(time);
        }
        // The parallel buses' lines may change in the very sample that ends the strobe.
        let lines = (before >> BYTE_SHIFT) as u8;
        let taken = match waves.bus {
            _ if !is_selected => None,
            Bus::Spi if rose & CLOCK != 0 => {
                (bits, value) = ((bits + 1) % 8, value << 1 | u8::from(after & DATA != 0));
                decoded.score +=
                    i64::from((before ^ after) & DATA == 0) - 8 * i64::from(bits != 1 && (before ^ after) & CD != 0);
                (bits == 0).then_some((value, false, after))
            }
            Bus::Spi => {
                decoded.score -= 8 * i64::from(bits != 0 && (before ^ after) & CD != 0);
                None
            }
            Bus::Intel8080 => (rose & (CLOCK | READ) != 0).then_some((lines, rose & CLOCK == 0, before)),
            _ => (fell & READ != 0).then_some((lines, before & CLOCK != 0, before)),
        };
        if let Some((byte, is_read, levels)) = taken {
            let is_data = levels & CD != 0;
            let is_over = |run: &mut Run| {
                (run.is_data, run.is_read) != (is_data, is_read)
                    || (is_read && !is_data)
                    || time - run.end > LONGEST_PAUSE_NS
            };
            decoded.steps.extend(run.take_if(is_over).map(|run| run.step(0)));
            let start = began.take().filter(|&began| time - began <= LONGEST_PAUSE_NS).unwrap_or(time);
            let run = run.get_or_insert(Run { is_data, is_read, bytes: Vec::new(), start, end: time });
            run.bytes.push(byte);
            run.end = time;
            decoded.score += 1;
        }
        if rose & SELECT != 0 {
            decoded.score -= 16 * i64::from(bits != 0);
            decoded.steps.extend(run.take().map(|run| run.step(bits)));
            (bits, began) = (0, None);
        }
    }
    decoded.steps.extend(run.map(|run| run.step(0)));
    decoded
}
