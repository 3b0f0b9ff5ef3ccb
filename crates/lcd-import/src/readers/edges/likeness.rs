//! How much some edges look like a bus. The scores have no unit, and only rank one guess at the channels over another.

use super::decode::decode;
use lcd_emu::bus::Waves;
use lcd_emu::bus::decoder::{Change, Decoder, Event};
use lcd_emu::bus::wire::{CD, CLOCK, DATA, SELECT};
use lcd_emu::datasheet::Bus;
use lcd_emu::sequence::{Bit, Op, Step, mode_id};

#[inline(never)]
pub fn likeness(waves: &Waves) -> i64 {
    if waves.bus == Bus::ThreeWire {
        let frame = |step: &Step| if let Op::Bits(bits) = &step.op { frame_score(bits) } else { 0 };
        return decode(waves).steps.iter().map(frame).sum();
    }
    let mut decoder = Decoder::joining_late(waves.bus);
    let mut likeness = Likeness::new(waves.bus);
    for (time, before, after) in waves.changes(0..waves.times.len()) {
        let change = Change { time, before, after };
        likeness.weigh_change(change, decoder.clocks_in_byte());
        decoder.follow(change, |event| likeness.weigh_event(event));
    }
    // A wire that never changes may well be CD, but is hardly the data.
    if waves.bus == Bus::Spi && !likeness.has_data_changed { likeness.score / 2 } else { likeness.score }
}

struct Likeness {
    bus: Bus,
    score: i64,
    /// I2C: the bytes that have had their ninth clock, while a transfer is open.
    whole_bytes: Option<usize>,
    /// SPI: whether a byte has ended since CD or the select last changed.
    has_shifted: bool,
    /// A select that is low from the start may have fallen in the middle of a byte.
    has_select_fallen: bool,
    has_data_changed: bool,
}

impl Likeness {
    fn new(bus: Bus) -> Self {
        Self { bus, score: 0, whole_bytes: None, has_shifted: false, has_select_fallen: false, has_data_changed: false }
    }

    /// `clocks` are those of the present byte, before this change.
    fn weigh_change(&mut self, change: Change, clocks: u8) {
        self.has_data_changed |= change.changed(DATA);
        match self.bus {
            Bus::I2c => self.weigh_i2c(change, clocks),
            Bus::Spi if change.before & SELECT == 0 => self.weigh_spi(change, clocks),
            _ => {}
        }
    }

    fn weigh_i2c(&mut self, change: Change, clocks: u8) {
        let is_start_or_stop = change.before & change.after & CLOCK != 0 && change.changed(DATA);
        if is_start_or_stop {
            self.score += match self.whole_bytes.take() {
                // A long run that happens to end on a byte is weak evidence, so its length counts only so far.
                Some(count @ 1..) if clocks == 1 => 8 * count.min(4) as i64,
                Some(_) => -8,
                None => 0,
            };
        } else if change.rose(CLOCK) && self.whole_bytes.is_none() {
            // Clocks before the first START may belong to a transfer that was missed.
            self.score -= i64::from(self.score != 0);
        }
    }

    fn weigh_spi(&mut self, change: Change, clocks: u8) {
        if change.changed(CD) {
            self.score += if clocks == 0 { 4 * i64::from(std::mem::take(&mut self.has_shifted)) } else { -8 };
        }
        self.score += i64::from(change.rose(CLOCK) && !change.changed(DATA));
    }

    fn weigh_event(&mut self, event: Event) {
        match (self.bus, event) {
            (Bus::I2c, Event::Begin) => self.whole_bytes = Some(0),
            (Bus::I2c, Event::Ack(_)) => self.whole_bytes = self.whole_bytes.map(|count| count + 1),
            (Bus::I2c, _) => {}
            (_, Event::Begin) => self.has_select_fallen = true,
            (_, Event::Byte { .. } | Event::ReadEnds { .. }) => {
                self.score += 1;
                self.has_shifted = self.bus == Bus::Spi;
            }
            (_, Event::End { cut }) => {
                let has_shifted = std::mem::take(&mut self.has_shifted);
                self.score +=
                    if cut == 0 { 8 * i64::from(has_shifted) } else { -16 * i64::from(self.has_select_fallen) };
            }
            _ => {}
        }
    }
}

fn frame_score(bits: &[Bit]) -> i64 {
    let length = bits.len() as i64;
    let reads = bits.iter().filter(|&&bit| bit == Bit::Read).count() as i64;
    let head_is_sent = length >= 12 && !bits[..9].contains(&Bit::Read);
    match Bit::value(&bits[..bits.len().min(3)]) {
        mode_id::COMMAND if head_is_sent && reads == 0 => length * if length % 9 == 3 { 3 } else { 2 },
        mode_id::WRITE if head_is_sent && reads % 4 == 0 => length * if length % 4 == 1 { 3 } else { 2 },
        mode_id::READ if head_is_sent && reads == length - 9 => length * 3,
        mode_id::COMMAND | mode_id::WRITE | mode_id::READ if length > 3 && reads == 0 => length,
        _ => -length,
    }
}
