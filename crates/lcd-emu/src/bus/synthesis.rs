//! Steps as the edges that a host would make.

use super::wire::*;
use super::{Waves, idle, signals};
use crate::datasheet::Bus;
use crate::sequence::{Bit, Op, Step};
use crate::trace::Trace;
use std::ops::Range;

const RESET_PULSE_NS: u64 = 10_000;
/// Times are whole nanoseconds, and the pen moves by as little as a twentieth of a period.
const SHORTEST_PERIOD_NS: u64 = 20;

/// A rate that every chip on the bus allows at any supply.
pub fn default_clock_hz(bus: Bus) -> f64 {
    if matches!(bus, Bus::I2c | Bus::ThreeWire) { 100e3 } else { 1e6 }
}

pub struct Drawing {
    pub waves: Waves,
    /// When each unit starts and ends. On I2C, without its ACK.
    pub units: Vec<(u64, u64)>,
}

struct Pen {
    waves: Waves,
    now: u64,
    period: u64,
}

/// The edges of some steps at a clock rate. `idle_before` gives the quiet time to keep before a step.
pub fn draw(trace: &Trace, steps: Range<usize>, clock_hz: f64, idle_before: impl Fn(usize) -> u64) -> Drawing {
    let bus = trace.setup.bus;
    let has_reset = trace.steps[steps.clone()].iter().any(|step| step.op == Op::Reset);
    let all = signals(trace.setup.chip, bus).iter().fold(0, |all, signal| all | signal.bit);
    let waves = Waves {
        bus,
        times: vec![0],
        levels: vec![idle(bus)],
        present: if has_reset { all } else { all & !RESET },
        resolution: 0,
    };
    let period = ((1e9 / clock_hz).round() as u64).max(SHORTEST_PERIOD_NS);
    let (mut pen, mut units) = (Pen { waves, now: period, period }, Vec::new());
    for index in steps {
        pen.now += idle_before(index);
        let (step, first) = (&trace.steps[index], trace.units_of(index).start);
        pen.open(&step.op);
        for offset in 0..step.op.units() {
            let (start, label) = (pen.now, trace.labels[first + offset]);
            pen.unit(step, offset, label.role.read_back());
            units.push((start, pen.now));
            if step.op.address().is_some() {
                let is_read = step.op.byte_at(offset).is_none();
                let acked = if is_read {
                    offset + 1 < step.op.units()
                } else {
                    step.recorded_ack(offset).unwrap_or(label.acked)
                };
                pen.i2c_bit(!acked);
            }
        }
        pen.close(&step.op);
    }
    // A closing entry gives the last edge some time after it.
    pen.waves.times.push(pen.now);
    pen.waves.levels.push(pen.level());
    Drawing { waves: pen.waves, units }
}

impl Pen {
    fn level(&self) -> u16 {
        self.waves.levels[self.waves.levels.len() - 1]
    }

    /// Sets some wires to the matching bits of `to`, and holds them for some hundredths of a period.
    fn put(&mut self, wires: u16, to: u16, hold: u64) {
        let level = self.level() & !wires | to & wires;
        if self.waves.end() == self.now {
            *self.waves.levels.last_mut().expect("a drawing starts with the idle level") = level;
        } else if level != self.level() {
            self.waves.times.push(self.now);
            self.waves.levels.push(level);
        }
        self.now += (self.period * hold).div_ceil(100);
    }

    fn set(&mut self, wires: u16, high: bool, hold: u64) {
        self.put(wires, if high { wires } else { 0 }, hold);
    }

    fn open(&mut self, op: &Op) {
        if op.address().is_some() {
            self.set(DATA, false, 50);
        } else if op.uses_bus() {
            self.set(CD, matches!(op, Op::Data(_) | Op::Read(_)), 0);
            if self.waves.bus == Bus::Motorola6800 {
                self.set(CLOCK, op.payload().is_empty(), 0);
            }
            self.set(SELECT, false, 50);
        }
    }

    fn close(&mut self, op: &Op) {
        if op.address().is_some() {
            self.i2c_bit(false);
            self.now += self.period / 20;
            self.set(DATA, true, 100);
        } else if op.uses_bus() {
            self.set(CLOCK, self.level() & CLOCK != 0 && self.waves.bus != Bus::Spi, 50);
            self.set(SELECT, true, 100);
        }
    }

    /// Low for longer than high, as the I2C tables ask at their top rates.
    fn i2c_bit(&mut self, high: bool) {
        self.set(CLOCK, false, 15);
        self.set(DATA, high, 40);
        self.set(CLOCK, true, 45);
    }

    fn strobed_bit(&mut self, strobe: u16, high: bool, half: u64) {
        self.set(strobe, false, 10);
        self.set(DATA, high, half - 10);
        self.set(strobe, true, half);
    }

    fn unit(&mut self, step: &Step, offset: usize, read_back: Option<u8>) {
        // What is not known is drawn as a floating, pulled-up line.
        let byte = step.op.byte_at(offset).or(read_back).unwrap_or(0xFF);
        let bits = (0..8).rev().map(|shift| byte >> shift & 1 == 1);
        match (&step.op, self.waves.bus) {
            (Op::Note, _) => {}
            (Op::Wait(time), _) => self.now += time,
            (Op::Reset, _) => {
                self.set(RESET, false, 0);
                self.now += RESET_PULSE_NS;
                self.set(RESET, true, 0);
            }
            (Op::Bits(frame), _) if frame[offset] == Bit::Read => self.strobed_bit(READ, byte != 0, 100),
            (Op::Bits(frame), _) => self.strobed_bit(CLOCK, frame[offset] == Bit::One, 50),
            (_, Bus::I2c) => bits.for_each(|bit| self.i2c_bit(bit)),
            (_, Bus::Spi) => bits.for_each(|bit| self.strobed_bit(CLOCK, bit, 50)),
            (op, bus) => {
                let is_6800 = bus == Bus::Motorola6800;
                let strobe = if is_6800 || op.payload().is_empty() { READ } else { CLOCK };
                self.set(strobe, is_6800, 10);
                self.put(BYTE, u16::from(byte) << BYTE_SHIFT, 40);
                self.set(strobe, !is_6800, 50);
            }
        }
    }
}
