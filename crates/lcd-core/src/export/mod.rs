//! A sequence as bytes, code or waveforms.

mod arduino;
mod c;
mod micropython;
mod pads;
mod plain;
mod plan;
mod program;
mod rust;
mod vcd;

pub use pads::{pad_csv, pad_svg};
pub use program::{BEGIN_MARK, END_MARK};

use crate::datasheet::Bus;
use crate::trace::Trace;
use std::ops::Range;
use std::str::FromStr;

/// Starts a comment that holds a step for which a format has no words of its own.
pub const HINT_MARK: &str = "#!";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Hex,
    Sequence,
    C,
    Arduino,
    Rust,
    MicroPython,
    I2cTransfer,
    BusPirate,
    Vcd,
}

impl Format {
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

    pub fn key(self) -> &'static str {
        ["hex", "sequence", "c", "arduino", "rust", "micropython", "i2ctransfer", "buspirate", "vcd"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Hex", "Sequence text", "C", "Arduino", "Rust", "MicroPython", "i2ctransfer", "Bus Pirate", "VCD"]
            [self as usize]
    }

    pub fn extension(self) -> &'static str {
        ["txt", "txt", "c", "ino", "rs", "py", "sh", "txt", "vcd"][self as usize]
    }

    pub fn fits(self, bus: Bus) -> bool {
        bus == Bus::I2c || !matches!(self, Self::I2cTransfer | Self::BusPirate)
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(key: &str) -> Result<Self, String> {
        let known = Self::ALL.into_iter().find(|format| format.key().eq_ignore_ascii_case(key));
        known.ok_or_else(|| {
            format!(
                "unknown format {}: the formats are {}",
                crate::units::quoted(key),
                Self::ALL.map(Self::key).join(", ")
            )
        })
    }
}

pub fn export(trace: &Trace, steps: Range<usize>, format: Format) -> Result<String, String> {
    if !format.fits(trace.setup.bus) {
        return Err(format!(
            "{} is for I2C, and this {} is on {}",
            format.key(),
            trace.setup.chip,
            trace.setup.bus.name()
        ));
    }
    let plan = |longest| plan::plan(trace, steps.clone(), longest);
    Ok(match format {
        Format::Sequence => crate::sequence::print(&trace.steps[steps.clone()]),
        Format::Hex => plain::hex(trace, steps.clone()),
        Format::C => c::write(&trace.setup, &plan(usize::MAX)?),
        Format::Arduino => arduino::write(&trace.setup, &plan(arduino::WIRE_BUFFER)?),
        Format::Rust => rust::write(&trace.setup, &plan(usize::MAX)?),
        Format::MicroPython => micropython::write(&trace.setup, &plan(usize::MAX)?),
        Format::I2cTransfer => plain::i2ctransfer(&trace.setup, &plan(plain::LINUX_MESSAGE)?),
        Format::BusPirate => plain::bus_pirate(&plan(usize::MAX)?),
        Format::Vcd => vcd::write(trace, steps.clone()),
    })
}

/// Text that stays inside a comment of any of the languages.
pub fn comment_text(text: &str) -> String {
    // rustc refuses the characters that reorder text, even in a comment.
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let text = text.replace(is_unsafe, " ").replace("*/", "* /").replace("/*", "/ *").replace("??/", "?? /");
    text.replace("====", "= = ").trim().into()
}
