//! A driver for one chip, bus, cascade and glass, as source files.
//!
//! The types are always here; the generator needs the `driver` feature of `lcd-core`.

#![warn(missing_docs)]

#[cfg(feature = "generator")]
mod generator;
#[cfg(feature = "generator")]
pub use generator::{Target, UNO_I2C_HZ, UNO_THREE_WIRE_HZ, generate, generate_reader, generate_reader_trial};

use lcd_emu::program::SourceFile;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::str::FromStr;

/// What a driver is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// Portable C99, over a few functions that the user writes.
    C,
    /// A library whose class derives from `Print`.
    Arduino,
    /// A `no_std` crate over embedded-hal 1.0.
    Rust,
    /// A module over `machine`.
    MicroPython,
}

impl Language {
    /// In the order in which they are offered.
    pub const ALL: [Self; 4] = [Self::C, Self::Arduino, Self::Rust, Self::MicroPython];

    /// Its name for people.
    pub fn name(self) -> &'static str {
        match self {
            Self::C => "C",
            Self::Arduino => "Arduino",
            Self::Rust => "Rust",
            Self::MicroPython => "MicroPython",
        }
    }

    /// Its name in requests.
    pub fn key(self) -> String {
        self.name().to_ascii_lowercase()
    }
}

impl FromStr for Language {
    type Err = String;

    fn from_str(key: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|language| language.name().eq_ignore_ascii_case(key)).ok_or_else(|| {
            let (key, known) = (lcd_emu::wording::quoted(key), Self::ALL.map(Self::key).join(", "));
            format!("unknown language {key}: the languages are {known}")
        })
    }
}

/// What a reader of another device's display is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReaderPlatform {
    /// Portable C99, which the user tells of the traffic.
    C,
    /// A library that listens with two interrupts.
    Arduino,
    /// An external component for an ESP32.
    EspHome,
}

impl ReaderPlatform {
    /// In the order in which they are offered.
    pub const ALL: [Self; 3] = [Self::C, Self::Arduino, Self::EspHome];

    /// Its name for people.
    pub fn name(self) -> &'static str {
        match self {
            Self::C => "C",
            Self::Arduino => "Arduino",
            Self::EspHome => "ESPHome",
        }
    }

    /// Its name in requests.
    pub fn key(self) -> String {
        self.name().to_ascii_lowercase()
    }
}

impl FromStr for ReaderPlatform {
    type Err = String;

    fn from_str(key: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|platform| platform.name().eq_ignore_ascii_case(key)).ok_or_else(|| {
            let (key, known) = (lcd_emu::wording::quoted(key), Self::ALL.map(Self::key).join(", "));
            format!("there is no reader for {key}: a reader's languages are {known}")
        })
    }
}

/// A generated driver, or a reader.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Driver {
    /// The name of the folder that holds the files in a zip.
    pub folder: String,
    /// The hardware and the settings that it is for, in a sentence.
    pub summary: String,
    /// What was assumed in reading the glass, and what the driver leaves out.
    pub notes: Vec<String>,
    /// The driver, an example and a README. The file that shows the interface comes first.
    pub files: Vec<SourceFile>,
    /// The [`lcd_emu::program::Program::settings`] that the example is to be run with.
    pub example_settings: BTreeMap<String, String>,
}

impl Driver {
    /// Each file's text, by its path.
    pub fn by_path(self) -> BTreeMap<String, String> {
        self.files.into_iter().map(|file| (file.path, file.text)).collect()
    }
}
