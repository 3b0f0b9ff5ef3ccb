//! What a host sends to a 3-wire chip.

use super::ThreeWireChip;
use crate::chip::Chip;
use crate::datasheet::registers::three_wire::{COMMONS, SYSTEM};
use crate::datasheet::{Datasheet, Effect, Word};
use crate::family::writes::{Wanted, runs};
use crate::family::{Commanding, RateSetting};
use crate::scheme::Scheme;
use crate::sequence::frame::NIBBLE_BITS;
use crate::sequence::{Host, Op};

/// The longest gap that costs no more to write over than a new address does.
const NIBBLES_BRIDGED: usize = 2;

/// A 3-wire chip's BIAS command, unless its mode is fixed. There is no static mode, and the field counts from two.
pub fn bias_word(sheet: &Datasheet, Scheme { commons, bias }: Scheme) -> Option<Word> {
    let command = sheet.command(Effect::BiasDivisor(bias.clamp(2, 3)))?;
    Some(command.word(0).set(&COMMONS, commons.max(2) as u32 - 2))
}

impl Commanding for ThreeWireChip {
    fn start_up(&self, like: &dyn Chip, commons: usize) -> Vec<Word> {
        let bias = self.scheme_word(Scheme { commons, bias: like.scheme().bias });
        let clock = [Effect::ClockSource(0), Effect::System(true)].map(|effect| self.sheet().word(effect));
        bias.into_iter().chain(clock).collect()
    }

    fn enabling(&self) -> Vec<Word> {
        let start = (self.get(&SYSTEM) == 0).then_some(Effect::System(true));
        start.into_iter().chain([Effect::Lcd(true)]).map(|effect| self.sheet().word(effect)).collect()
    }

    fn scheme_word(&self, scheme: Scheme) -> Option<Word> {
        bias_word(self.sheet(), scheme)
    }

    fn rate_settings(&self) -> Vec<RateSetting> {
        let clock_hz = self.facts.lcd_clock_hz;
        let own_oscillator = self.sheet().word(Effect::ClockSource(0));
        let setting = |&commons: &usize| RateSetting {
            name: format!("{commons} commons"),
            word: self.scheme_word(Scheme::new(commons, self.scheme().bias)).unwrap_or(own_oscillator),
            clock_hz,
            frame_hz: clock_hz / commons as f64,
            spread: self.facts.frame_spread_hz,
            blink_hz: None,
        };
        self.sheet().geometry.commons.iter().map(setting).collect()
    }

    fn ram_writes(&self, host: Host, wanted: &Wanted) -> Vec<Op> {
        let nibble_at = |address: usize| {
            let (column, top) = self.cell_at(address);
            (0..NIBBLE_BITS).fold(0, |nibble, bit| nibble | wanted.value((column, top + bit)) << bit)
        };
        let per_column = self.sheet().addresses_a_column();
        let stale_addresses = wanted.stale.iter().map(|&(column, row)| column * per_column + row / NIBBLE_BITS);
        let frames = runs(stale_addresses, NIBBLES_BRIDGED).into_iter().map(|run| {
            let first = *run.start() as u8;
            host.nibbles(first, &run.map(nibble_at).collect::<Vec<_>>())
        });
        frames.collect()
    }
}
