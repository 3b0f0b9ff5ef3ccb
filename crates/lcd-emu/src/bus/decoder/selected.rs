//! The buses with a chip select: 3-wire, SPI, 8080 and 6800.

use super::{Change, Event, Strays};
use crate::bus::wire::{BYTE_SHIFT, CD, CLOCK, DATA, READ, SELECT};
use crate::datasheet::Bus;

/// What has happened since the select went active.
#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// SPI's rising edges so far in this byte.
    pub clocks: u8,
    pub has_lost_its_start: bool,
    byte: u8,
    /// CD at the clock's last falling edge, which is when SPI takes it.
    is_data: bool,
    has_carried_something: bool,
    is_reading: bool,
}

impl Frame {
    #[inline(always)]
    pub fn follow(&mut self, bus: Bus, change: Change, strays: &mut Strays, take: &mut impl FnMut(Event)) {
        if change.fell(SELECT) {
            *self = Self::default();
            return take(Event::Begin);
        }
        if change.was_high(SELECT) || self.has_lost_its_start {
            let strobes = if bus == Bus::Motorola6800 { READ } else { CLOCK | READ };
            if change.changed(strobes) {
                strays.edge(change.time);
            }
            return;
        }
        let event = match bus {
            Bus::ThreeWire => self.bit_by_bit(change),
            Bus::Spi => self.spi(change),
            Bus::Intel8080 => Self::intel(change),
            _ => Self::motorola(change),
        };
        if let Some(event) = event {
            if matches!(event, Event::Bit(_) | Event::Byte { .. } | Event::ReadEnds { .. }) {
                self.has_carried_something = true;
                strays.frame();
            }
            take(event);
        }
        if change.rose(SELECT) {
            if !self.has_carried_something {
                strays.fragment(self.clocks.into(), change.time);
            }
            take(Event::End { cut: self.clocks });
            *self = Self::default();
        }
    }

    fn bit_by_bit(&mut self, change: Change) -> Option<Event> {
        if change.rose(CLOCK) {
            Some(Event::Bit(change.is_high(DATA)))
        // A RD that goes low with the select is no read, so only a frame that has begun can have one.
        } else if change.fell(READ) && self.has_carried_something {
            self.is_reading = true;
            Some(Event::ReadBegins { is_data: true })
        } else if change.rose(READ) && std::mem::take(&mut self.is_reading) {
            Some(Event::ReadEnds { value: change.was_high(DATA).into(), is_data: true })
        } else {
            change.fell(CLOCK).then_some(Event::HostTakesOver)
        }
    }

    fn spi(&mut self, change: Change) -> Option<Event> {
        if change.fell(CLOCK) {
            self.is_data = change.is_high(CD);
        }
        if !change.rose(CLOCK) {
            return None;
        }
        self.byte = self.byte << 1 | u8::from(change.is_high(DATA));
        self.clocks = (self.clocks + 1) % 8;
        (self.clocks == 0).then_some(Event::Byte { value: self.byte, is_data: self.is_data })
    }

    fn intel(change: Change) -> Option<Event> {
        if change.rose(CLOCK) {
            Some(end_of_strobe(change, false))
        } else if change.rose(READ) {
            Some(end_of_strobe(change, true))
        } else {
            change.fell(READ).then_some(Event::ReadBegins { is_data: change.is_high(CD) })
        }
    }

    /// WR0 gives the direction, and WR1 is the strobe.
    fn motorola(change: Change) -> Option<Event> {
        if change.fell(READ) {
            Some(end_of_strobe(change, change.was_high(CLOCK)))
        } else {
            (change.rose(READ) && change.is_high(CLOCK)).then_some(Event::ReadBegins { is_data: change.is_high(CD) })
        }
    }
}

/// A parallel bus's lines may change in the very sample that ends the strobe, so those before it count.
fn end_of_strobe(change: Change, is_read: bool) -> Event {
    let value = (change.before >> BYTE_SHIFT) as u8;
    let is_data = change.was_high(CD);
    if is_read { Event::ReadEnds { value, is_data } } else { Event::Byte { value, is_data } }
}
