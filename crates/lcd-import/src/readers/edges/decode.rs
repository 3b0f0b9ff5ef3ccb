//! Edges to steps, for each bus.

use super::strays::Strays;
use crate::readers::i2c::Transfers;
use lcd_emu::batches::in_batches;
use lcd_emu::bus::wire::*;
use lcd_emu::bus::{LONGEST_PAUSE_NS, Waves};
use lcd_emu::datasheet::Bus;
use lcd_emu::sequence::{Bit, Op, Recorded, Step, mode_id};

#[derive(Default)]
pub struct Decoded {
    pub steps: Vec<Step>,
    /// How much the edges look like this bus; guesses at channels are ranked by it.
    pub score: i64,
    pub strays: Strays,
}

#[inline(never)]
pub fn decode(waves: &Waves) -> Decoded {
    let mut decoded = match waves.bus {
        Bus::I2c => i2c(waves),
        Bus::ThreeWire => three_wire(waves),
        _ => with_cd(waves),
    };
    let mut fell = 0;
    let changes = (waves.present & RESET != 0).then(|| all(waves)).into_iter().flatten();
    for (time, before, after) in changes.filter(|(_, before, after)| (before ^ after) & RESET != 0) {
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

/// As `all`, for the decoders: they are large, and so must run in batches.
fn for_each_change(waves: &Waves, mut take: impl FnMut(u64, u16, u16)) {
    in_batches(1..waves.times.len(), |entries| {
        let pairs = waves.levels[entries.start - 1..].windows(2);
        waves.times[entries].iter().zip(pairs).for_each(|(&time, pair)| take(time, pair[0], pair[1]));
    });
}

fn timed(op: Op, start: u64, end: u64, recorded: Recorded) -> Step {
    Step::from(op).with_record(Recorded { start: Some(start), length: end - start, ..recorded })
}

fn i2c(waves: &Waves) -> Decoded {
    let (mut transfers, mut score, mut strays) = (Transfers::default(), 0, Strays::default());
    // The bytes so far in this transfer, and the bits so far in this byte.
    let (mut bytes, mut bits, mut value) = (None::<usize>, 0u8, 0u8);
    for_each_change(waves, |time, before, after| {
        let is_high = after & DATA != 0;
        if bytes.is_none() && (before ^ after) & CLOCK != 0 {
            strays.edge(time);
        }
        // SCL and SDA changing in one sample is a clock edge, never a START or STOP.
        if !before & after & CLOCK != 0 {
            let Some(count) = &mut bytes else {
                // Clocks between a STOP and a START; those before the first may belong to a transfer that was missed.
                score -= i64::from(score != 0);
                return;
            };
            bits += 1;
            if bits == 9 {
                transfers.ack(!is_high);
                (*count, bits) = (*count + 1, 0);
                return;
            }
            value = value << 1 | u8::from(is_high);
            match (bits, *count) {
                (8, 0) => {
                    transfers.address(value >> 1, value & 1 == 1, Some(time));
                    strays.frame();
                }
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
            if bytes == Some(0) {
                // An address that was cut short has no step to be kept in.
                strays.pulses(cut.into(), time);
            }
            transfers.stop(Some(time), cut);
            (bytes, bits) = ((!is_high).then_some(0), 0);
            if !is_high {
                transfers.start(Some(time));
            }
        }
    });
    Decoded { steps: transfers.finish(), score, strays }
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
    let mut take = |time, before: u16, after: u16| {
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
        } else if (before ^ after) & (CLOCK | READ) != 0 {
            decoded.strays.edge(time);
        }
        if let Some((start, bits, got)) = frame.take_if(|_| rose & SELECT != 0).filter(|(_, bits, _)| !bits.is_empty())
        {
            decoded.score += frame_score(&bits);
            decoded.strays.frame();
            decoded.steps.push(timed(Op::Bits(bits), start, time, Recorded { got, ..Recorded::default() }));
        }
    };
    for_each_change(waves, &mut take);
    take(waves.end(), 0, SELECT);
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

/// SPI's bits, on their way to a byte.
#[derive(Default)]
struct Shifter {
    bits: u8,
    value: u8,
    /// The levels as SCK fell for the last bit, which is when the matrix looks at CD.
    latched: u16,
    /// Whether a byte has ended since CD or the select last changed.
    has_shifted: bool,
}

impl Shifter {
    /// Takes a change while the chip is selected. Gives a whole byte, with the levels that say what it is.
    fn take(&mut self, before: u16, after: u16, score: &mut i64) -> Option<(u8, u16)> {
        let changed = before ^ after;
        if changed & CD != 0 {
            *score += if self.bits == 0 { 4 * i64::from(std::mem::take(&mut self.has_shifted)) } else { -8 };
        }
        if changed & before & CLOCK != 0 {
            self.latched = after;
        }
        if changed & after & CLOCK == 0 {
            return None;
        }
        (self.bits, self.value) = ((self.bits + 1) % 8, self.value << 1 | u8::from(after & DATA != 0));
        *score += i64::from(changed & DATA == 0);
        self.has_shifted |= self.bits == 0;
        (self.bits == 0).then_some((self.value, self.latched))
    }
}

/// SPI, 8080 and 6800.
fn with_cd(waves: &Waves) -> Decoded {
    let (mut decoded, mut run) = (Decoded::default(), None::<Run>);
    let (mut shifter, mut began) = (Shifter::default(), None);
    let strobes = if waves.bus == Bus::Motorola6800 { READ } else { CLOCK | READ };
    // A select that is low from the start may have fallen in the middle of a byte.
    let mut saw_select_fall = false;
    for_each_change(waves, |time, before, after| {
        let (rose, fell) = (!before & after, before & !after);
        if after & SELECT == 0 {
            began.get_or_insert(time);
        }
        saw_select_fall |= fell & SELECT != 0;
        // The parallel buses' lines may change in the very sample that ends the strobe.
        let lines = (before >> BYTE_SHIFT) as u8;
        let taken = match waves.bus {
            _ if before & SELECT != 0 => {
                if (rose | fell) & strobes != 0 && after & SELECT != 0 {
                    decoded.strays.edge(time);
                }
                None
            }
            Bus::Spi => shifter.take(before, after, &mut decoded.score).map(|(byte, levels)| (byte, false, levels)),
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
            decoded.strays.frame();
        }
        if rose & SELECT != 0 {
            let Shifter { bits, has_shifted, .. } = std::mem::take(&mut shifter);
            decoded.score += if bits == 0 { 8 * i64::from(has_shifted) } else { -16 * i64::from(saw_select_fall) };
            match run.take() {
                Some(run) => decoded.steps.push(run.step(bits)),
                None => decoded.strays.pulses(bits.into(), time),
            }
            began = None;
        }
    });
    // A wire that never changes may well be CD, but is hardly the data.
    if waves.bus == Bus::Spi && all(waves).all(|(_, before, after)| (before ^ after) & DATA == 0) {
        decoded.score /= 2;
    }
    // With no select to go by, bits left over mean that every byte may be out of step.
    if !saw_select_fall {
        decoded.strays.pulses(shifter.bits.into(), waves.end());
    }
    decoded.steps.extend(run.map(|run| run.step(0)));
    decoded
}
