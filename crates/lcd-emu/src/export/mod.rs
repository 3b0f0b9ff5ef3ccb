//! A sequence as bytes, code or waveforms.

mod arduino;
mod bus_pirate;
mod c;
mod micropython;
mod pads;
mod plain;
pub(crate) mod plan;
mod program;
mod rust;
mod vcd;

pub use crate::escaping::comment_text;
pub use pads::{layout_csv, layout_svg, pad_csv, pad_svg};
pub use program::{BEGIN_MARK, END_MARK};

use crate::datasheet::Bus;
use crate::trace::Trace;
use plan::Limits;
use std::ops::Range;
use std::str::FromStr;

/// Starts a comment that holds a step for which a format has no words of its own.
pub const HINT_MARK: &str = "#!";
/// In the head of an i2ctransfer script. Import knows one by this even if it has no transfer.
pub const I2CTRANSFER_ADVICE: &str = "Addresses are 7-bit; 1 is the bus number.";
/// `BUFFER_LENGTH` in Arduino's AVR core, whose `Wire` silently drops the bytes that do not fit.
pub const AVR_WIRE_BUFFER: usize = 32;

/// What steps can be written as. A request names one by its [`Self::key`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Hex,
    Sequence,
    C,
    Arduino,
    Rust,
    MicroPython,
    I2cTransfer,
    /// Versions 3 and 4.
    BusPirate,
    Vcd,
    /// Version 5 and later.
    BusPirate5,
}

impl Format {
    /// The formats of the first release. Its length is part of its type, so later ones are only in [`Self::EVERY`].
    pub const ALL: [Self; 9] = [
        Self::Hex,
        Self::Sequence,
        Self::C,
        Self::Arduino,
        Self::Rust,
        Self::MicroPython,
        Self::I2cTransfer,
        Self::BusPirate,
        Self::Vcd,
    ];

    /// In the order in which they are offered.
    pub const EVERY: &[Self] = &[
        Self::Hex,
        Self::Sequence,
        Self::C,
        Self::Arduino,
        Self::Rust,
        Self::MicroPython,
        Self::I2cTransfer,
        Self::BusPirate,
        Self::BusPirate5,
        Self::Vcd,
    ];

    /// Its key, its name and its files' extension.
    fn names(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Hex => ("hex", "Hex", "txt"),
            Self::Sequence => ("sequence", "Sequence text", "txt"),
            Self::C => ("c", "C", "c"),
            Self::Arduino => ("arduino", "Arduino", "ino"),
            Self::Rust => ("rust", "Rust", "rs"),
            Self::MicroPython => ("micropython", "MicroPython", "py"),
            Self::I2cTransfer => ("i2ctransfer", "i2ctransfer", "sh"),
            Self::BusPirate => ("buspirate", "Bus Pirate v3", "txt"),
            Self::BusPirate5 => ("buspirate5", "Bus Pirate v5", "txt"),
            Self::Vcd => ("vcd", "VCD", "vcd"),
        }
    }

    pub fn key(self) -> &'static str {
        self.names().0
    }

    pub fn name(self) -> &'static str {
        self.names().1
    }

    pub fn extension(self) -> &'static str {
        self.names().2
    }

    /// Whether it can hold a bus's traffic.
    pub fn fits(self, bus: Bus) -> bool {
        bus == Bus::I2c || !matches!(self, Self::I2cTransfer | Self::BusPirate | Self::BusPirate5)
    }

    /// What the user must know that the export cannot say, since it has no comments.
    pub fn advice(self) -> Option<&'static str> {
        match self {
            Self::BusPirate => Some(bus_pirate::V3.advice),
            Self::BusPirate5 => Some(bus_pirate::V5.advice),
            _ => None,
        }
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(key: &str) -> Result<Self, String> {
        let known = Self::EVERY.iter().copied().find(|format| format.key().eq_ignore_ascii_case(key));
        known.ok_or_else(|| {
            format!(
                "unknown format {}: the formats are {}",
                crate::wording::quoted(key),
                Self::EVERY.iter().map(|format| format.key()).collect::<Vec<_>>().join(", ")
            )
        })
    }
}

/// Writes a range of a trace's steps. Fails if the format is not for their bus, or a transfer is too long for it.
pub fn export(trace: &Trace, steps: Range<usize>, format: Format) -> Result<String, String> {
    if !format.fits(trace.setup.bus) {
        return Err(format!(
            "{} is for I2C, and this {} is on {}",
            format.key(),
            trace.setup.chip,
            trace.setup.bus.name()
        ));
    }
    let plan = |limits| plan::plan(trace, steps.clone(), limits);
    Ok(match format {
        Format::Sequence => crate::sequence::print(&trace.steps[steps.clone()]),
        Format::Hex => plain::hex(trace, steps.clone()),
        Format::C => c::write(&trace.setup, &plan(Limits::NONE)?),
        Format::Arduino => arduino::write(&trace.setup, &plan(arduino::LIMITS)?),
        Format::Rust => rust::write(&trace.setup, &plan(Limits::NONE)?),
        Format::MicroPython => micropython::write(&trace.setup, &plan(micropython::LIMITS)?),
        Format::I2cTransfer => plain::i2ctransfer(&trace.setup, &plan(plain::LINUX_LIMITS)?),
        Format::BusPirate => bus_pirate::V3.write(&plan(bus_pirate::V3.limits)?),
        Format::BusPirate5 => bus_pirate::V5.write(&plan(bus_pirate::V5.limits)?),
        Format::Vcd => vcd::write(trace, steps.clone())?,
    })
}
