//! Levels on the wires: drawn from steps or recorded, and measured the same way in both cases.

#[warn(missing_docs)]
pub mod decoder;
mod measure;
mod packed;
mod recording;
mod synthesis;
mod timing;

pub use measure::{Span, measure};
pub use recording::excerpt;
pub use synthesis::{Drawing, default_clock_hz, draw};
pub use timing::add_timing;

use crate::datasheet::{Bus, ChipId};
use serde::Deserialize;
use std::ops::Range;

/// A longer pause between the matrix's bytes starts a new step, so that its time is kept.
pub const LONGEST_PAUSE_NS: u64 = 1_000_000;

/// Each wire's bit in a level word.
pub mod wire {
    /// SCL, WR, SCK, or the parallel buses' WR0.
    pub const CLOCK: u16 = 1;
    pub const DATA: u16 = 1 << 1;
    /// Active low.
    pub const SELECT: u16 = 1 << 2;
    /// RD, or the parallel buses' WR1.
    pub const READ: u16 = 1 << 3;
    pub const CD: u16 = 1 << 4;
    /// Active low.
    pub const RESET: u16 = 1 << 5;
    pub const BYTE_SHIFT: u16 = 8;
    pub const BYTE: u16 = 0xFF << BYTE_SHIFT;
}

/// One wire of a bus. `bit` is one of [`wire`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Signal {
    pub bit: u16,
    /// Its name in a request's `channels`.
    pub key: &'static str,
    /// Its name in the datasheet.
    pub name: &'static str,
    /// Whether traffic can be decoded without it.
    pub optional: bool,
}

/// The wires of a chip on a bus, in the order of a timing diagram.
pub fn signals(chip: ChipId, bus: Bus) -> Vec<Signal> {
    let needed = |bit, key, name| Signal { bit, key, name, optional: false };
    let optional = |bit, key, name| Signal { bit, key, name, optional: true };
    let mut signals = match bus {
        Bus::I2c => vec![needed(wire::CLOCK, "scl", "SCL"), needed(wire::DATA, "sda", "SDA")],
        Bus::ThreeWire => vec![
            needed(wire::SELECT, "cs", "CS"),
            needed(wire::CLOCK, "wr", "WR"),
            optional(wire::READ, "rd", "RD"),
            needed(wire::DATA, "data", "DATA"),
        ],
        Bus::Spi => vec![
            optional(wire::SELECT, "cs", "CS0"),
            needed(wire::CD, "cd", "CD"),
            needed(wire::CLOCK, "sck", "SCK"),
            needed(wire::DATA, "sda", "SDA"),
        ],
        _ => {
            let strobes = [
                Signal { optional: bus != Bus::Intel8080, ..needed(wire::CLOCK, "wr", "WR0") },
                Signal { optional: bus == Bus::Intel8080, ..needed(wire::READ, "rd", "WR1") },
            ];
            let names = [
                ("d0", "D0"),
                ("d1", "D1"),
                ("d2", "D2"),
                ("d3", "D3"),
                ("d4", "D4"),
                ("d5", "D5"),
                ("d6", "D6"),
                ("d7", "D7"),
            ];
            let byte = (wire::BYTE_SHIFT..).zip(names).map(|(shift, (key, name))| needed(1 << shift, key, name));
            [optional(wire::SELECT, "cs", "CS0"), needed(wire::CD, "cd", "CD")]
                .into_iter()
                .chain(strobes)
                .chain(byte)
                .collect()
        }
    };
    let reset_pin = chip.sheet().pins.iter().find(|pin| pin.name.starts_with("RST"));
    signals.extend(reset_pin.map(|pin| optional(wire::RESET, "rst", pin.name)));
    signals
}

/// The levels of a quiet bus.
pub fn idle(bus: Bus) -> u16 {
    wire::RESET
        | match bus {
            Bus::I2c => wire::CLOCK | wire::DATA,
            Bus::ThreeWire => wire::SELECT | wire::CLOCK | wire::READ | wire::DATA,
            Bus::Spi | Bus::Motorola6800 => wire::SELECT,
            Bus::Intel8080 => wire::SELECT | wire::CLOCK | wire::READ,
        }
}

/// A level word for each moment at which any wire changes. Times are in nanoseconds.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(try_from = "packed::Packed")]
pub struct Waves {
    pub bus: Bus,
    pub times: Vec<u64>,
    pub levels: Vec<u16>,
    /// The wires that were drawn or recorded.
    pub present: u16,
    /// The sample period; 0 if times are exact.
    pub resolution: u64,
}

impl Waves {
    pub fn end(&self) -> u64 {
        self.times.last().copied().unwrap_or(0)
    }

    /// The entries in force between two times.
    pub fn between(&self, from: u64, to: u64) -> Range<usize> {
        self.times.partition_point(|&time| time <= from).saturating_sub(1)
            ..self.times.partition_point(|&time| time <= to)
    }

    /// Each change in a range of entries: its time, and the levels before and after.
    pub fn changes(&self, entries: Range<usize>) -> impl Iterator<Item = (u64, u16, u16)> + '_ {
        (entries.start + 1..entries.end).map(|index| (self.times[index], self.levels[index - 1], self.levels[index]))
    }
}
