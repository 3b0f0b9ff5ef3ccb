//! The chip's side of the wires: it takes what the decoder reads, and drives its ACKs and its read data.

use super::Board;
use crate::bus::decoder::{Change, Event};
use crate::bus::wire::{BYTE, BYTE_SHIFT, CLOCK, DATA};
use crate::datasheet::Bus;
use crate::sequence::{Bit, Op, Step};

#[derive(Default)]
pub struct Answering {
    /// The wires that the chip drives, and their levels.
    pub output: Option<(u16, u16)>,
    /// The tag at the select's falling edge, until a transfer has taken it.
    selected_by: Option<u32>,
    /// I2C: the byte that the chip is sending.
    sending: Option<u8>,
    /// I2C: the host has had all eight bits of a byte that it reads, and its ACK comes next.
    has_read_a_byte: bool,
    /// I2C: the host has declined more data, and only a STOP or START should follow.
    is_declined: bool,
}

impl Board {
    /// Follows the wires as an analyser would see them, so that what the host does under the chip's ACK is hidden.
    pub(super) fn follow_wires(&mut self, sensed_before: u16) {
        let change = Change { time: self.now, before: sensed_before, after: self.sense() };
        if self.setup.bus == Bus::Spi && change.rose(CLOCK) && self.decoder.clocks_in_byte() == 0 {
            self.announced_at.get_or_insert(self.now);
        }
        // A reset, an end and a beginning are the most that one change can hold.
        let (mut events, mut count) = ([None; 3], 0);
        self.decoder.follow(change, |event| {
            events[count] = Some(event);
            count += 1;
        });
        events.into_iter().flatten().for_each(|event| self.answer(event));
    }

    fn answer(&mut self, event: Event) {
        match (event, self.setup.bus) {
            (Event::Reset { .. }, _) => self.reset(),
            (Event::Begin, _) => {
                self.answering = Answering { selected_by: Some(self.tag), ..Answering::default() };
                self.announced_at = Some(self.now);
            }
            (Event::End { cut }, _) => {
                self.forget_unfinished_read();
                self.record(|recorded| recorded.cut = cut);
                self.release();
                self.answering = Answering::default();
            }
            (_, Bus::I2c) => self.answer_i2c(event),
            (Event::Bit(is_high), _) => {
                self.bit(Bit::of(is_high));
                self.credit_select();
            }
            (Event::Byte { value, is_data }, _) => {
                self.write(is_data, value);
                self.announced_at = None;
            }
            (Event::ReadBegins { .. }, Bus::ThreeWire) => {
                self.answering.output = Some((DATA, if self.bit(Bit::Read) { DATA } else { 0 }));
            }
            (Event::ReadBegins { is_data }, _) => {
                self.answering.output = Some((BYTE, u16::from(self.read(is_data)) << BYTE_SHIFT));
            }
            // The host takes a 3-wire bit after RD has risen.
            (Event::ReadEnds { .. }, Bus::ThreeWire) => {}
            _ => self.answering.output = None,
        }
    }

    fn answer_i2c(&mut self, event: Event) {
        let is_read = matches!(self.open_op(), Some(Op::I2cRead { .. }));
        let pulls_low = match event {
            Event::Address { address, is_read } => self.i2c_start(address, is_read),
            Event::Byte { .. } if is_read => {
                // A host may clock on after declining. Nothing answers, but the wires carry a byte all the same.
                if self.answering.sending.take().is_none() {
                    self.i2c_read();
                }
                self.answering.has_read_a_byte = true;
                false
            }
            Event::Byte { value, .. } => self.i2c_write(value),
            Event::Ack(is_acked) => {
                self.answering.is_declined |= std::mem::take(&mut self.answering.has_read_a_byte) && !is_acked;
                return;
            }
            Event::Turn { sent } if is_read && !self.answering.is_declined => {
                let byte = self.answering.sending.unwrap_or_else(|| self.i2c_read());
                self.answering.sending = Some(byte);
                byte << sent & 0x80 == 0
            }
            _ => false,
        };
        self.answering.output = pulls_low.then_some((DATA, 0));
    }

    /// The chip must have a byte ready before its first clock, but it has been read only after its last.
    fn forget_unfinished_read(&mut self) {
        if let (Some(_), Some((Step { op: Op::I2cRead { count, .. }, recorded, .. }, _))) =
            (self.answering.sending, &mut self.open)
        {
            *count -= 1;
            recorded.iter_mut().for_each(|recorded| recorded.got.truncate(*count));
        }
    }

    /// A frame is sent by the line that selects the chip, not by the loop that clocks its first bit.
    fn credit_select(&mut self) {
        if let Some(selected_by) = self.answering.selected_by.take() {
            let tag = std::mem::replace(&mut self.tag, selected_by);
            self.claim_transfer();
            self.tag = tag;
        }
    }
}
