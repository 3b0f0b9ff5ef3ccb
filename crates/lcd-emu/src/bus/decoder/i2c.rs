//! SCL and SDA.

use super::{Change, Event, Strays};
use crate::bus::wire::{CLOCK, DATA};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Phase {
    #[default]
    Idle,
    Address,
    Data,
}

#[derive(Clone, Debug, Default)]
pub struct Transfer {
    /// Rising edges so far in this byte. The ninth, which is its ACK, sets it back to 0.
    pub clocks: u8,
    phase: Phase,
    byte: u8,
}

impl Transfer {
    /// SCL and SDA changing in one sample is a clock edge, never a START or STOP.
    #[inline(always)]
    pub fn follow(&mut self, change: Change, strays: &mut Strays, take: &mut impl FnMut(Event)) {
        if !change.changed(CLOCK) {
            if change.is_high(CLOCK) && change.changed(DATA) {
                self.start_or_stop(change, strays, take);
            }
        } else if self.phase == Phase::Idle {
            strays.edge(change.time);
        } else if change.is_high(CLOCK) {
            self.clock_rose(change.is_high(DATA), take);
        } else {
            self.clock_fell(strays, take);
        }
    }

    fn start_or_stop(&mut self, change: Change, strays: &mut Strays, take: &mut impl FnMut(Event)) {
        // The START or STOP's own clock pulse is not a data bit.
        let cut = self.clocks.saturating_sub(1);
        match self.phase {
            Phase::Idle => {}
            // An address that was cut short has no step to be kept in.
            Phase::Address => strays.fragment(cut.into(), change.time),
            Phase::Data => take(Event::End { cut }),
        }
        *self = Self::default();
        if change.fell(DATA) {
            self.phase = Phase::Address;
            take(Event::Begin);
        }
    }

    #[inline(always)]
    fn clock_rose(&mut self, is_high: bool, take: &mut impl FnMut(Event)) {
        if self.clocks == 8 {
            self.clocks = 0;
            take(Event::Ack(!is_high));
        } else {
            self.clocks += 1;
            self.byte = self.byte << 1 | u8::from(is_high);
        }
    }

    /// A bit counts only once SCL has fallen after it, since until then it may yet turn into a START or STOP.
    #[inline(always)]
    fn clock_fell(&mut self, strays: &mut Strays, take: &mut impl FnMut(Event)) {
        match (self.clocks, self.phase) {
            (8, Phase::Address) => {
                self.phase = Phase::Data;
                strays.frame();
                take(Event::Address { address: self.byte >> 1, is_read: self.byte & 1 == 1 });
            }
            (8, _) => take(Event::Byte { value: self.byte, is_data: false }),
            (sent, _) => take(Event::Turn { sent }),
        }
    }
}
