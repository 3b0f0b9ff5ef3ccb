//! A recording's events, gathered into steps.

use crate::readers::Context;
use crate::readers::i2c::Transfers;
use lcd_emu::batches::in_batches;
use lcd_emu::bus::decoder::{Change, Decoder, Event, MOST_START_UP_BITS, Strays};
use lcd_emu::bus::wire::{RESET, SELECT};
use lcd_emu::bus::{LONGEST_PAUSE_NS, Waves};
use lcd_emu::datasheet::Bus;
use lcd_emu::findings::Doubt;
use lcd_emu::sequence::{Bit, Op, Recorded, Step};
use lcd_emu::wording::count;

pub struct Decoded {
    pub steps: Vec<Step>,
    pub left_over: LeftOver,
}

/// What happened on the wires that no step shows.
pub struct LeftOver {
    strays: Strays,
    is_sent_in_reset: bool,
}

#[inline(never)]
pub fn decode(waves: &Waves) -> Decoded {
    match waves.bus {
        Bus::I2c => gather(waves, Transfers::default()),
        Bus::ThreeWire => gather(waves, Frames::default()),
        _ => gather(waves, Runs::default()),
    }
}

/// Puts one bus's events together.
trait Gatherer {
    /// The bus, if it serves only one. Its loop is then compiled without the others' code.
    const BUS: Option<Bus> = None;
    /// Sees a change before its events.
    fn notice(&mut self, _change: Change) {}
    fn take(&mut self, event: Event, time: u64);
    fn into_steps(self, end: u64) -> Vec<Step>;
}

#[inline(never)]
fn gather<G: Gatherer>(waves: &Waves, mut gatherer: G) -> Decoded {
    let mut decoder = Decoder::joining_late(waves.bus);
    let mut resets = Vec::new();
    let mut is_sent_in_reset = false;
    in_batches(1..waves.times.len(), |entries| {
        let bus = G::BUS.unwrap_or(waves.bus);
        for (time, before, after) in waves.changes(entries.start - 1..entries.end) {
            let change = Change { time, before, after };
            gatherer.notice(change);
            decoder.follow_on(
                bus,
                change,
                #[inline(always)]
                |event| {
                    is_sent_in_reset |= matches!(event, Event::Byte { .. }) && waves.present & !after & RESET != 0;
                    match event {
                        Event::Reset { since } => resets.push((since, time)),
                        _ => gatherer.take(event, time),
                    }
                },
            );
        }
    });
    // With no select to go by, bits left over mean that every byte may be out of step.
    let select_falls = |pair: &[u16]| pair[0] & !pair[1] & SELECT != 0;
    if waves.bus == Bus::Spi && !waves.levels.windows(2).any(select_falls) {
        decoder.strays.lose(decoder.clocks_in_byte().into(), waves.end());
    }
    let mut steps = gatherer.into_steps(waves.end());
    if !resets.is_empty() {
        steps.extend(resets.into_iter().map(|(from, to)| timed(Op::Reset, from, to, Recorded::default())));
        steps.sort_by_key(Step::span);
    }
    Decoded { steps, left_over: LeftOver { strays: decoder.strays, is_sent_in_reset } }
}

impl LeftOver {
    pub fn report(&self, bus: Bus, is_timed: bool, context: &mut Context) {
        let pulses = |number| count(number, "clock pulse");
        match self.strays.early {
            0 => {}
            // Setting up a pin makes one, and one carries nothing.
            1 => context.note("One clock pulse before the first transfer was left out."),
            early => context.not_read(format!(
                "The {} before the first transfer were not read. The capture may have begun in the middle of a \
                 transfer: start it earlier.",
                pulses(early)
            )),
        }
        if self.strays.spare > 0 {
            context.note(format!("Left out for standing alone between transfers: {}.", pulses(self.strays.spare)));
        }
        if self.strays.lost_later() {
            context.doubts.extend(self.strays.doubt(bus, is_timed));
        }
        context.doubts.extend(self.is_sent_in_reset.then(Doubt::sent_in_reset));
    }
}

fn timed(op: Op, start: u64, end: u64, recorded: Recorded) -> Step {
    Step::from(op).with_record(Recorded { start: Some(start), length: end - start, ..recorded })
}

impl Gatherer for Transfers {
    const BUS: Option<Bus> = Some(Bus::I2c);

    #[inline(always)]
    fn take(&mut self, event: Event, time: u64) {
        match event {
            Event::Begin => self.start(Some(time)),
            Event::End { cut } => self.stop(Some(time), cut),
            Event::Address { address, is_read } => self.address(address, is_read, Some(time)),
            Event::Byte { value, .. } => self.data(value, Some(time)),
            Event::Ack(is_acked) => self.ack(is_acked),
            _ => {}
        }
    }

    fn into_steps(self, _end: u64) -> Vec<Step> {
        self.finish()
    }
}

/// The 3-wire bus.
#[derive(Default)]
struct Frames {
    steps: Vec<Step>,
    start: u64,
    bits: Vec<Bit>,
    got: Vec<u8>,
}

impl Gatherer for Frames {
    fn take(&mut self, event: Event, time: u64) {
        match event {
            Event::Begin => self.start = time,
            Event::Bit(is_high) => self.bits.push(Bit::of(is_high)),
            Event::ReadBegins { .. } => self.bits.push(Bit::Read),
            Event::ReadEnds { value, .. } => self.got.push(value),
            Event::End { .. } => {
                let bits = std::mem::take(&mut self.bits);
                let recorded = Recorded { got: std::mem::take(&mut self.got), ..Recorded::default() };
                if bits.len() > if self.steps.is_empty() { MOST_START_UP_BITS } else { 0 } {
                    self.steps.push(timed(Op::Bits(bits), self.start, time, recorded));
                }
            }
            _ => {}
        }
    }

    fn into_steps(mut self, end: u64) -> Vec<Step> {
        self.take(Event::End { cut: 0 }, end);
        self.steps
    }
}

/// Bytes in one direction with one level of CD.
struct Run {
    is_data: bool,
    is_read: bool,
    bytes: Vec<u8>,
    start: u64,
    end: u64,
}

impl Run {
    fn step(self, cut: u8) -> Step {
        let (op, got) = match (self.is_read, self.is_data) {
            (true, true) => (Op::Read(self.bytes.len()), self.bytes),
            (true, false) => (Op::Status, self.bytes),
            (false, true) => (Op::Data(self.bytes), Vec::new()),
            (false, false) => (Op::Command(self.bytes), Vec::new()),
        };
        timed(op, self.start, self.end, Recorded { got, cut, ..Recorded::default() })
    }
}

/// SPI, 8080 and 6800.
#[derive(Default)]
struct Runs {
    steps: Vec<Step>,
    open: Option<Run>,
    /// The first change that led up to the next byte.
    began: Option<u64>,
}

impl Runs {
    fn add(&mut self, byte: u8, is_data: bool, is_read: bool, time: u64) {
        let is_over = |run: &mut Run| {
            let is_other_kind = (run.is_data, run.is_read) != (is_data, is_read);
            let is_status = is_read && !is_data;
            is_other_kind || is_status || time - run.end > LONGEST_PAUSE_NS
        };
        self.steps.extend(self.open.take_if(is_over).map(|run| run.step(0)));
        let start = self.began.take().filter(|&began| time - began <= LONGEST_PAUSE_NS).unwrap_or(time);
        let run = self.open.get_or_insert(Run { is_data, is_read, bytes: Vec::new(), start, end: time });
        run.bytes.push(byte);
        run.end = time;
    }
}

impl Gatherer for Runs {
    fn notice(&mut self, change: Change) {
        if change.after & SELECT == 0 {
            self.began.get_or_insert(change.time);
        }
    }

    fn take(&mut self, event: Event, time: u64) {
        match event {
            Event::Byte { value, is_data } => self.add(value, is_data, false, time),
            Event::ReadEnds { value, is_data } => self.add(value, is_data, true, time),
            Event::End { cut } => {
                self.steps.extend(self.open.take().map(|run| run.step(cut)));
                self.began = None;
            }
            _ => {}
        }
    }

    fn into_steps(mut self, end: u64) -> Vec<Step> {
        self.take(Event::End { cut: 0 }, end);
        self.steps
    }
}
