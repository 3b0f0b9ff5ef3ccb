//! What a host sends to an I2C segment chip.

use super::SegmentChip;
use crate::chip::Chip;
use crate::datasheet::registers::segment::*;
use crate::datasheet::{Clock, Effect, Word};
use crate::family::writes::{Cell, Switch, Wanted};
use crate::family::{Commanding, RateSetting};
use crate::levels::blink_rates;
use crate::scheme::Scheme;
use crate::sequence::{Host, Op};
use std::collections::BTreeSet;

/// An I2C segment chip's Mode-set, changed to a scheme. M counts the commons, with 0 for four.
pub fn with_scheme(mode_set: Word, Scheme { commons, bias }: Scheme) -> Word {
    mode_set.set(&MODE, commons as u32 % 4).set(&BIAS, bias == 2)
}

impl Commanding for SegmentChip {
    fn start_up(&self, like: &dyn Chip, commons: usize) -> Vec<Word> {
        let sheet = self.sheet();
        let mut words = vec![with_scheme(sheet.word(Effect::ModeSet), Scheme::new(commons, like.scheme().bias))];
        if sheet.has(Effect::FrameRate) {
            words.push(sheet.word(Effect::FrameRate).set(&FRAME_RATE, like.get(&FRAME_RATE)));
        }
        words.extend([sheet.word(Effect::BankSelect), sheet.word(Effect::BlinkSelect)]);
        words
    }

    fn enabling(&self) -> Vec<Word> {
        vec![self.mode_word().set(&ENABLE, true)]
    }

    fn scheme_word(&self, scheme: Scheme) -> Option<Word> {
        Some(with_scheme(self.mode_word(), scheme))
    }

    fn rate_settings(&self) -> Vec<RateSetting> {
        let facts = self.facts();
        let setting = |(index, clock): (u8, &Clock)| {
            let (name, word) = match self.sheet().command(Effect::FrameRate) {
                Some(command) => (format!("FR = {index}"), command.word(0).set(&FRAME_RATE, index)),
                None if facts.clocks.len() == 1 => ("Fixed".into(), self.mode_word()),
                None => (format!("LP = {index}"), self.mode_word().set(&LOW_POWER, index)),
            };
            let frame = |hz: f64| hz / f64::from(clock.per_frame);
            RateSetting {
                name,
                word,
                clock_hz: clock.hz,
                frame_hz: frame(clock.hz),
                spread: Some((frame(clock.min_hz), frame(clock.max_hz))),
                blink_hz: Some(facts.blink_hz.unwrap_or(blink_rates(frame(clock.hz)))),
            }
        };
        (0..).zip(facts.clocks).map(setting).collect()
    }

    fn ram_writes(&self, host: Host, wanted: &Wanted) -> Vec<Op> {
        let mut writer = Writer { host, chip: self, wanted, stale: wanted.stale.clone(), ops: Vec::new() };
        let commons = self.scheme().commons;
        let bank = self.get(&INPUT_BANK) == 1;
        let reach = |commons, top| Reach { commons, top, columns: self.ram().columns };

        writer.write_all_in(reach(commons, self.bank_row(bank)), None);
        if self.sheet().geometry.has_banks(commons) {
            let select = host.word(Effect::BankSelect).set(&OUTPUT_BANK, self.get(&OUTPUT_BANK));
            let other_bank = Switch { enter: select.set(&INPUT_BANK, !bank), leave: select.set(&INPUT_BANK, bank) };
            writer.write_all_in(reach(commons, self.bank_row(!bank)), Some(other_bank));
        }
        // What is left, such as 1:3's very last cell, is out of the mode's reach short of running off the chip.
        let all_rows = Switch { enter: self.mode_word().set(&MODE, 0u8), leave: self.mode_word() };
        writer.write_all_in(reach(4, 0), Some(all_rows));
        writer.ops
    }
}

/// The cells that data can fill in one mode and bank.
#[derive(Clone, Copy)]
struct Reach {
    commons: usize,
    /// The bank's first row.
    top: usize,
    columns: usize,
}

impl Reach {
    fn columns_a_byte(self) -> usize {
        8usize.div_ceil(self.commons)
    }

    /// The cells of a byte that starts at a column, highest bit first. None, if it would run off the chip.
    fn cells_from(self, column: usize) -> impl Iterator<Item = Cell> {
        let bits = if column + self.columns_a_byte() <= self.columns { 8 } else { 0 };
        (0..bits).map(move |slot| (column + slot / self.commons, self.top + slot % self.commons))
    }

    /// The column at which to start a byte that fills a cell.
    fn start_for(self, cell: Cell) -> Option<usize> {
        let last_start = self.columns - self.columns_a_byte();
        let aligned = cell.0 - cell.0 % self.columns_a_byte();
        // In 1:3 a byte skips its last cell, which a byte that overlaps it reaches.
        let starts = [aligned.min(last_start), cell.0.min(last_start)];
        starts.into_iter().find(|&start| self.cells_from(start).any(|filled| filled == cell))
    }
}

struct Writer<'a> {
    host: Host,
    chip: &'a SegmentChip,
    wanted: &'a Wanted<'a>,
    /// The cells that are still to be written.
    stale: BTreeSet<Cell>,
    ops: Vec<Op>,
}

impl Writer<'_> {
    /// Writes every stale cell within reach. The switch is thrown only if there is one.
    fn write_all_in(&mut self, reach: Reach, switch: Option<Switch>) {
        let select = self.host.word(Effect::DeviceSelect).set(&SUBADDRESS, self.chip.device.sub);
        let mut has_switched = false;
        while let Some(start) = self.stale.iter().find_map(|&cell| reach.start_for(cell)) {
            let enter = switch.filter(|_| !has_switched).map(|switch| switch.enter);
            let pointer = self.host.word(Effect::LoadPointer).set(&POINTER, start as u32);
            let words: Vec<Word> = enter.into_iter().chain([select, pointer]).collect();
            let data = self.take_bytes_from(start, reach);
            self.ops.push(self.host.segment_transfer(&words, &data));
            has_switched = true;
        }
        if let Some(switch) = switch.filter(|_| has_switched) {
            self.ops.push(self.host.commands(&[switch.leave]));
        }
    }

    /// A transfer goes on while this byte or the next has a stale cell.
    fn take_bytes_from(&mut self, mut column: usize, reach: Reach) -> Vec<u8> {
        let mut bytes = Vec::new();
        loop {
            let next = column + reach.columns_a_byte();
            if !reach.cells_from(column).chain(reach.cells_from(next)).any(|cell| self.stale.contains(&cell)) {
                return bytes;
            }
            let mut byte = 0;
            for cell in reach.cells_from(column) {
                byte = byte << 1 | self.wanted.value(cell);
                self.stale.remove(&cell);
            }
            bytes.push(byte);
            column = next;
        }
    }
}
