//! SCL and SDA, edge by edge.

use super::Board;
use crate::bus::wire::{CLOCK, DATA};

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Idle,
    Address,
    Writing,
    Reading,
    /// The host has declined more data, and only a STOP or START should follow.
    Done,
}

#[derive(Default)]
pub struct State {
    pub pulls_data_low: bool,
    phase: Phase,
    /// Rising edges so far in this byte; the ninth is its ACK.
    clocks: u8,
    byte: u8,
}

impl Board {
    pub(super) fn follow_i2c(&mut self, before: u16) {
        let (changed, is_data_high) = (before ^ self.levels, self.levels & DATA != 0);
        match (changed & CLOCK != 0, self.levels & CLOCK != 0) {
            (true, true) => self.i2c_clock_rose(is_data_high),
            (true, false) => self.i2c_clock_fell(),
            // While the chip holds SDA low, the host's own changes do not reach the wire.
            (false, true) if changed & DATA != 0 && !self.i2c.pulls_data_low => self.i2c_start_or_stop(!is_data_high),
            _ => {}
        }
    }

    fn i2c_start_or_stop(&mut self, is_start: bool) {
        // The START or STOP's own clock pulse is not a data bit.
        let cut = self.i2c.clocks.saturating_sub(1) % 8;
        if self.i2c.phase == Phase::Writing {
            self.record(|recorded| recorded.cut = cut);
        }
        self.release();
        self.announced_at = is_start.then_some(self.now);
        self.i2c = State { phase: if is_start { Phase::Address } else { Phase::Idle }, ..State::default() };
    }

    fn i2c_clock_rose(&mut self, is_data_high: bool) {
        let state = &mut self.i2c;
        match state.phase {
            Phase::Idle => return self.count_stray_clock(),
            Phase::Done => return,
            Phase::Address | Phase::Writing if state.clocks < 8 => {
                state.byte = state.byte << 1 | u8::from(is_data_high)
            }
            Phase::Reading if state.clocks == 8 && is_data_high => state.phase = Phase::Done,
            _ => {}
        }
        state.clocks += 1;
    }

    fn i2c_clock_fell(&mut self) {
        let State { phase, clocks, byte, .. } = self.i2c;
        if clocks == 9 {
            let is_read = phase == Phase::Reading || (phase == Phase::Address && byte & 1 == 1);
            self.i2c.clocks = 0;
            match phase {
                Phase::Done => {}
                _ if is_read => (self.i2c.phase, self.i2c.byte) = (Phase::Reading, self.i2c_read()),
                _ => self.i2c.phase = Phase::Writing,
            }
        }
        self.i2c.pulls_data_low = match (self.i2c.phase, self.i2c.clocks) {
            (Phase::Address, 8) => self.i2c_start(byte >> 1, byte & 1 == 1),
            (Phase::Writing, 8) => self.i2c_write(byte),
            (Phase::Reading, sent @ 0..8) => self.i2c.byte << sent & 0x80 == 0,
            _ => false,
        };
    }
}
