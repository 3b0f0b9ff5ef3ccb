//! Finds the edges in raw samples. Each loop is a small function, which a browser optimises within milliseconds.

use super::Capture;
use lcd_emu::sequence::LATEST_NS;

/// Samples are looked at one by one only in a stretch of this many that is not all the same.
const STRETCH: usize = 32;
const SAMPLES_AT_A_TIME: usize = 256 * STRETCH;

pub struct Scanner {
    pub capture: Capture,
    /// In bytes.
    pub done: u64,
    unit: usize,
    mask: u32,
    period: f64,
    found: Box<Found>,
}

/// Room for the index and the level of each of the samples at hand.
struct Found {
    indices: [u32; SAMPLES_AT_A_TIME],
    levels: [u32; SAMPLES_AT_A_TIME],
}

impl Scanner {
    /// `unit` is the bytes in a sample, from 1 to 8, and `mask` has the bits that are channels.
    pub fn new(capture: Capture, unit: usize, mask: u32, period: f64) -> Self {
        let found = Box::new(Found { indices: [0; SAMPLES_AT_A_TIME], levels: [0; SAMPLES_AT_A_TIME] });
        Self { capture, done: 0, unit, mask, period, found }
    }

    pub fn scan(&mut self, samples: &[u8]) -> Result<(), String> {
        let find = [find::<1>, find::<2>, find::<3>, find::<4>, find::<5>, find::<6>, find::<7>, find::<8>];
        for part in samples.chunks(SAMPLES_AT_A_TIME * self.unit) {
            let before = self.capture.levels.last().map_or(u64::MAX, u64::from);
            let count = find[self.unit - 1](part, self.mask, before, &mut self.found);
            self.keep_times(count);
            self.capture.levels.extend(&self.found.levels[..count], self.mask);
            self.capture.check_size()?;
            self.done += part.len() as u64;
        }
        Ok(())
    }

    #[inline(never)]
    fn keep_times(&mut self, count: usize) {
        let (first, period, indices) = (self.done / self.unit as u64, self.period, &self.found.indices[..count]);
        // Most sample rates give a whole number of nanoseconds, and integers are much quicker than rounding.
        if period.fract() == 0.0 && (first + SAMPLES_AT_A_TIME as u64) as f64 * period < LATEST_NS as f64 {
            let period = period as u64;
            self.capture.times.extend(indices.iter().map(|&index| (first + u64::from(index)) * period));
        } else {
            let time = |index: u32| ((first as f64 + f64::from(index)) * period + 0.5).min(LATEST_NS as f64) as u64;
            self.capture.times.extend(indices.iter().map(|&index| time(index)));
        }
    }
}

/// Fills `found` with the samples that differ from the one before, and gives their number.
#[inline(never)]
fn find<const UNIT: usize>(samples: &[u8], mask: u32, mut before: u64, found: &mut Found) -> usize {
    let mut count = 0;
    for (start, stretch) in (0..).step_by(STRETCH).zip(samples.as_chunks::<UNIT>().0.chunks(STRETCH)) {
        let from = start as usize * UNIT;
        if from > 0 && is_steady(&samples[from - UNIT..], UNIT) {
            continue;
        }
        // With no branch to mispredict: each sample is written, and kept only if it differs.
        for (index, sample) in (start..).zip(stretch) {
            let level = first_channels(sample) & mask;
            (found.indices[count], found.levels[count]) = (index, level);
            count += usize::from(u64::from(level) != before);
            before = level.into();
        }
    }
    count
}

#[inline(always)]
fn first_channels<const UNIT: usize>(sample: &[u8; UNIT]) -> u32 {
    let byte = |at: usize| if at < UNIT { sample[at] } else { 0 };
    u32::from_le_bytes([byte(0), byte(1), byte(2), byte(3)])
}

/// Whether the first sample is followed by a whole stretch of the same.
#[inline(always)]
fn is_steady(samples: &[u8], unit: usize) -> bool {
    let Some(next) = samples.get(unit..unit + STRETCH * unit) else { return false };
    let (words, next_words) = (samples[..STRETCH * unit].as_chunks().0, next.as_chunks().0);
    (0..words.len()).all(|at| u128::from_ne_bytes(words[at]) == u128::from_ne_bytes(next_words[at]))
}
