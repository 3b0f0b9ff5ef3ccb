//! The buses with a chip select, edge by edge: 3-wire, SPI, 8080 and 6800.

use super::Board;
use crate::bus::wire::{BYTE, BYTE_SHIFT, CD, CLOCK, DATA, READ, SELECT};
use crate::datasheet::Bus;
use crate::sequence::Bit;

#[derive(Default)]
pub struct State {
    /// The wires that the chip drives during a read, and their levels.
    pub output: Option<(u16, u16)>,
    /// The tag at the select's falling edge, until a transfer has taken it.
    selected_by: Option<u32>,
    bits: u8,
    byte: u8,
    /// CD at the clock's last falling edge, which is when SPI takes it.
    is_data: bool,
}

impl Board {
    pub(super) fn follow_strobes(&mut self, before: u16) {
        let (rose, fell) = (!before & self.levels, before & !self.levels);
        if fell & SELECT != 0 {
            self.strobed = State { selected_by: Some(self.tag), ..State::default() };
            self.announced_at = Some(self.now);
        } else if before & SELECT != 0 {
            if rose & CLOCK != 0 {
                self.count_stray_clock();
            }
        } else {
            match self.setup.bus {
                Bus::ThreeWire => self.follow_three_wire(rose, fell),
                Bus::Spi => self.follow_spi(rose, fell),
                _ => self.follow_parallel(before, rose, fell),
            }
            self.credit_select();
        }
        if rose & SELECT != 0 {
            let cut = self.strobed.bits;
            self.record(|recorded| recorded.cut = cut);
            self.release();
            self.strobed = State::default();
        }
    }

    /// A frame is sent by the line that selects the chip, not by the loop that clocks its first bit.
    fn credit_select(&mut self) {
        if self.setup.bus == Bus::ThreeWire
            && self.open.is_some()
            && let Some(selected_by) = self.strobed.selected_by.take()
        {
            let tag = std::mem::replace(&mut self.tag, selected_by);
            self.claim_transfer();
            self.tag = tag;
        }
    }

    fn follow_three_wire(&mut self, rose: u16, fell: u16) {
        if fell & CLOCK != 0 {
            self.strobed.output = None;
        }
        if rose & CLOCK != 0 {
            self.bit(Bit::of(self.levels & DATA != 0));
        }
        // A RD that is held low from the start is no read, so only a frame that has begun can have one.
        if fell & READ != 0 && self.open.is_some() {
            self.strobed.output = Some((DATA, if self.bit(Bit::Read) { DATA } else { 0 }));
        }
    }

    fn follow_spi(&mut self, rose: u16, fell: u16) {
        let state = &mut self.strobed;
        if fell & CLOCK != 0 {
            state.is_data = self.levels & CD != 0;
        }
        if rose & CLOCK != 0 {
            state.byte = state.byte << 1 | u8::from(self.levels & DATA != 0);
            state.bits = (state.bits + 1) % 8;
            self.announced_at.get_or_insert(self.now);
            if state.bits == 0 {
                let (is_data, byte) = (state.is_data, state.byte);
                self.write(is_data, byte);
                self.announced_at = None;
            }
        }
    }

    fn follow_parallel(&mut self, before: u16, rose: u16, fell: u16) {
        let (writes, starts_read, ends_read) = match self.setup.bus {
            Bus::Intel8080 => (rose & CLOCK != 0, fell & READ != 0, rose & READ != 0),
            _ => (fell & READ != 0 && before & CLOCK == 0, rose & READ != 0 && before & CLOCK != 0, fell & READ != 0),
        };
        if writes {
            self.write(before & CD != 0, (before >> BYTE_SHIFT) as u8);
        }
        if starts_read {
            self.strobed.output = Some((BYTE, u16::from(self.read(self.levels & CD != 0)) << BYTE_SHIFT));
        } else if ends_read {
            self.strobed.output = None;
        }
    }
}
