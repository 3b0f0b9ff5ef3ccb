//! The edges of every channel, before it is known which are the bus.

use super::levels::Levels;
use crate::MAX_EDGES;
use lcd_emu::batches::in_batches;
use lcd_emu::bus::{Waves, idle, wire};
use lcd_emu::datasheet::Bus;

/// A level word for each moment at which any channel changes. Times are in nanoseconds.
#[derive(Clone, Default)]
pub struct Capture {
    /// By bit; empty for a bit that is no channel.
    pub names: Vec<String>,
    pub times: Vec<u64>,
    pub levels: Levels,
    /// The sample period. `None`: the file gives no rate, and the times only keep the order.
    pub resolution: Option<u64>,
    /// The channels that have had a level, and those of them that a simulator has since marked as unknown.
    pub known: u32,
    pub lapsed: u32,
    /// How many channels were past the most that are read.
    pub left_out: usize,
}

impl Capture {
    /// Of the channels `among`, which are unknown now.
    pub fn mark_unknown(&mut self, unknown: u32, among: u32) {
        self.lapsed |= unknown & self.known;
        self.known |= among & !unknown;
    }

    pub fn push(&mut self, time: u64, level: u32) -> Result<(), String> {
        self.push_unchecked(time, level);
        self.check_size()
    }

    /// For a caller that checks the size after each batch.
    #[inline(always)]
    pub fn push_unchecked(&mut self, time: u64, level: u32) {
        if self.levels.last() != Some(level) {
            self.times.push(time.max(self.times.last().copied().unwrap_or(0)));
            self.levels.push(level);
        }
    }

    pub fn check_size(&self) -> Result<(), String> {
        if self.times.len() <= MAX_EDGES {
            return Ok(());
        }
        Err(format!(
            "the capture has more than {MAX_EDGES} edges, which is the limit. Leave out fast channels that are not \
             the bus, or save a shorter stretch"
        ))
    }

    /// Makes room for the rest, judging by the share that has been read. Room that is not used costs nothing.
    pub fn reserve_after(&mut self, share: f64) {
        let expected = |margin: f64| ((self.times.len() as f64 / share * margin) as usize).min(MAX_EDGES);
        if share > 0.02 && expected(1.0) > self.times.capacity() {
            self.reserve(expected(2.0).saturating_sub(self.times.len()));
        }
    }

    pub fn reserve(&mut self, edges: usize) {
        _ = self.times.try_reserve_exact(edges);
        self.levels.reserve(edges);
    }

    /// A bus's wires alone; `wiring` pairs each wire's bit with its channel.
    #[inline(never)]
    pub fn into_waves(self, bus: Bus, wiring: &[(u16, usize)]) -> Waves {
        let present = wiring.iter().fold(0, |all, &(bit, _)| all | bit);
        // A chip select that was not recorded is tied active.
        let rest = idle(bus) & !present & !wire::SELECT;
        // For each byte of a level word, the wires that each of its values has high.
        let mut tables = [[rest; 256]; 4];
        for &(bit, channel) in wiring {
            let values = tables[channel / 8].iter_mut().enumerate();
            values.filter(|(value, _)| value >> (channel % 8) & 1 == 1).for_each(|(_, wires)| *wires |= bit);
        }
        let (mut times, (mut levels, upper)) = (self.times, self.levels.into_halves());
        let wires = |half: u16, low: &[u16; 256], high: &[u16; 256]| {
            low[usize::from(half as u8)] | high[usize::from(half >> 8)]
        };
        in_batches(0..levels.len(), |entries| {
            levels[entries].iter_mut().for_each(|level| *level = wires(*level, &tables[0], &tables[1]));
        });
        levels.iter_mut().zip(upper).for_each(|(level, upper)| *level |= wires(upper, &tables[2], &tables[3]));
        drop_repeats(&mut times, &mut levels);
        Waves { bus, times, levels, present, resolution: self.resolution.unwrap_or(0) }
    }
}

/// Drops the entries in which only channels that are not the bus changed. Most captures have none.
#[inline(never)]
fn drop_repeats(times: &mut Vec<u64>, levels: &mut Vec<u16>) {
    let mut kept = levels.len().min(1);
    in_batches(1..levels.len(), |entries| {
        let (times, levels, mut count) = (&mut times[..], &mut levels[..], kept);
        if count == entries.start && levels[count - 1..entries.end].windows(2).all(|pair| pair[0] != pair[1]) {
            kept = entries.end;
            return;
        }
        for entry in entries {
            (times[count], levels[count]) = (times[entry], levels[entry]);
            count += usize::from(levels[count] != levels[count - 1]);
        }
        kept = count;
    });
    times.truncate(kept);
    levels.truncate(kept);
}
