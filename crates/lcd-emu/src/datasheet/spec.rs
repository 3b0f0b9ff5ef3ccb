//! Ratings, DC and AC tables.

use super::{Bus, Source};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Blank,
    Number(f64),
    /// A share of VDD.
    OfVdd(f64),
    /// A named rail plus an offset.
    Rail(&'static str, f64),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Blank => Ok(()),
            Self::Number(number) if number < 0.0 => write!(f, "−{}", -number),
            Self::Number(number) => write!(f, "{number}"),
            Self::OfVdd(share) => write!(f, "{share} VDD"),
            Self::Rail(rail, offset) if offset < 0.0 => write!(f, "{rail} − {}", -offset),
            Self::Rail(rail, offset) if offset > 0.0 => write!(f, "{rail} + {offset}"),
            Self::Rail(rail, _) => f.write_str(rail),
        }
    }
}

pub const VDD: Value = Value::Rail("VDD", 0.0);
pub const VSS: Value = Value::Rail("VSS", 0.0);

#[derive(Debug)]
pub struct Parameter {
    pub symbol: &'static str,
    pub name: &'static str,
    pub condition: &'static str,
    pub min: Value,
    pub typical: Value,
    pub max: Value,
    pub unit: &'static str,
}

pub const fn row(symbol: &'static str, name: &'static str, unit: &'static str) -> Parameter {
    Parameter { symbol, name, unit, condition: "", min: Value::Blank, typical: Value::Blank, max: Value::Blank }
}

impl Parameter {
    pub const fn when(self, condition: &'static str) -> Self {
        Self { condition, ..self }
    }

    pub const fn min(self, min: f64) -> Self {
        Self { min: Value::Number(min), ..self }
    }

    pub const fn typ(self, typical: f64) -> Self {
        Self { typical: Value::Number(typical), ..self }
    }

    pub const fn max(self, max: f64) -> Self {
        Self { max: Value::Number(max), ..self }
    }

    pub const fn range(self, min: f64, max: f64) -> Self {
        self.min(min).max(max)
    }

    pub const fn around(self, typical: f64, tolerance: f64) -> Self {
        // Rounded, so that 0.22 - 0.05 prints as 0.17.
        let (min, max) = (((typical - tolerance) * 1e4).round(), ((typical + tolerance) * 1e4).round());
        self.typ(typical).range(min / 1e4, max / 1e4)
    }

    pub const fn between(self, min: Value, max: Value) -> Self {
        Self { min, max, ..self }
    }
}

pub struct Table {
    pub title: &'static str,
    /// The datasheet section it comes from, and the conditions that hold throughout.
    pub scope: &'static str,
    pub rows: &'static [Parameter],
}

/// A time between two edges on a bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Interval {
    ClockPeriod,
    ClockLow,
    ClockHigh,
    ReadPeriod,
    ReadLow,
    ReadHigh,
    DataSetup,
    DataHold,
    CdHold,
    StartSetup,
    StartHold,
    StopSetup,
    BusFree,
    SelectSetup,
    SelectHold,
    SelectHigh,
    ResetLow,
}

impl Interval {
    /// Each with its name in sequence text.
    pub const KEYS: [(Self, &'static str); 17] = [
        (Self::ClockPeriod, "clock-period"),
        (Self::ClockLow, "clock-low"),
        (Self::ClockHigh, "clock-high"),
        (Self::ReadPeriod, "read-period"),
        (Self::ReadLow, "read-low"),
        (Self::ReadHigh, "read-high"),
        (Self::DataSetup, "data-setup"),
        (Self::DataHold, "data-hold"),
        (Self::CdHold, "cd-hold"),
        (Self::StartSetup, "start-setup"),
        (Self::StartHold, "start-hold"),
        (Self::StopSetup, "stop-setup"),
        (Self::BusFree, "bus-free"),
        (Self::SelectSetup, "select-setup"),
        (Self::SelectHold, "select-hold"),
        (Self::SelectHigh, "select-high"),
        (Self::ResetLow, "reset-low"),
    ];

    pub fn key(self) -> &'static str {
        Self::KEYS[self as usize].1
    }
}

/// A shortest time from the AC table. The Specs view prints these, and the timing checks use them.
#[derive(Debug, PartialEq)]
pub struct Limit {
    pub bus: Bus,
    pub interval: Interval,
    pub symbol: &'static str,
    pub name: &'static str,
    pub min_ns: u64,
    /// The supply range it holds for, lower end included.
    pub vdd: (f64, f64),
    pub source: Source,
    /// By how much the printed figure may have been rounded up.
    pub rounding_ns: u64,
}

pub const fn limit(bus: Bus, interval: Interval, symbol: &'static str, name: &'static str, min_ns: u64) -> Limit {
    Limit { bus, interval, symbol, name, min_ns, vdd: (0.0, f64::INFINITY), source: Source::Datasheet, rounding_ns: 0 }
}

impl Limit {
    pub const fn below(self, volts: f64) -> Self {
        Self { vdd: (0.0, volts), ..self }
    }

    pub const fn from_volts(self, volts: f64) -> Self {
        Self { vdd: (volts, f64::INFINITY), ..self }
    }

    pub const fn standing(self, source: Source) -> Self {
        Self { source, ..self }
    }

    pub const fn rounded_up_by(self, rounding_ns: u64) -> Self {
        Self { rounding_ns, ..self }
    }

    /// A shortest period as a rate in hertz, to the nearest kilohertz.
    pub fn as_rate(&self) -> f64 {
        (1e6 / self.min_ns as f64).round() * 1e3
    }

    pub fn is_broken_by(&self, nanoseconds: u64) -> bool {
        nanoseconds.saturating_add(self.rounding_ns) < self.min_ns
    }

    pub fn condition(&self) -> String {
        match self.vdd {
            (low, _) if low > 0.0 => format!("VDD from {low} V"),
            (_, high) if high.is_finite() => format!("VDD below {high} V"),
            _ => String::new(),
        }
    }
}
