//! Captures, analyser exports and pasted code, as steps.
//!
//! The types are always here; the readers need the `import` feature of `lcd-core`.

#[cfg(feature = "readers")]
mod readers;
#[cfg(feature = "readers")]
pub use readers::read;

mod handover;
pub use handover::Handover;

use lcd_emu::bus::Waves;
use lcd_emu::datasheet::Bus;
use lcd_emu::setup::Setup;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

pub const MAX_FILE_BYTES: u64 = 500_000_000;
pub const MAX_INFLATED_BYTES: u64 = 8_000_000_000;
pub const MAX_EDGES: usize = 25_000_000;

pub fn check_size(bytes: u64) -> Result<(), String> {
    use lcd_emu::quantities::size;
    if bytes <= MAX_FILE_BYTES {
        return Ok(());
    }
    Err(format!(
        "the file is {}, and the limit is {}. Save a shorter stretch, or a .sr file",
        size(bytes),
        size(MAX_FILE_BYTES)
    ))
}

/// The hardware that an input is read for, and whatever the user has settled about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Options {
    pub setup: Setup,
    /// `None`: whichever the input uses, or else the setup's.
    pub bus: Option<Bus>,
    /// A signal's key to a channel's name; an empty name leaves the signal unconnected.
    pub channels: BTreeMap<String, String>,
    /// A question's key to the index of an answer.
    pub answers: BTreeMap<String, usize>,
    /// An I2C address whose traffic is taken as the chip's.
    pub twin: Option<u8>,
}

impl Options {
    pub fn new(setup: Setup) -> Self {
        Self { setup, bus: None, channels: BTreeMap::new(), answers: BTreeMap::new(), twin: None }
    }
}

/// What an import hands from the worker to the page.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    pub reading: Reading,
    /// Sequence text; empty after a refusal.
    pub sequence: String,
    pub refusal: Option<String>,
}

/// A point on which the input can be read in more than one way.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub key: String,
    pub prompt: String,
    pub answers: Vec<String>,
    pub chosen: usize,
}

/// How an input was read, as far as the reading got.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub format: String,
    pub bus: Option<Bus>,
    pub notes: Vec<String>,
    pub questions: Vec<Question>,
    /// A raw capture's channels, and the one that each signal was taken from.
    pub channel_names: Vec<String>,
    pub channels: BTreeMap<String, String>,
    /// Other I2C addresses that answer, each with its number of transfers.
    pub others: Vec<(u8, usize)>,
    pub recording: Option<Arc<Waves>>,
    /// The input is source code, whether or not the instant reader could follow it.
    #[serde(default)]
    pub is_source: bool,
    /// From source code: for each step, the lines that sent it, innermost call first.
    #[serde(default)]
    pub lines: Vec<Vec<usize>>,
    /// Why the input is for an engine to run, if it is.
    #[serde(default)]
    pub handover: Option<Handover>,
}

impl Reading {
    /// The format and every assumption, a sentence each.
    pub fn remarks(&self) -> Vec<String> {
        let assumed = self
            .questions
            .iter()
            .map(|question| format!("{}: {}.", question.prompt, question.answers[question.chosen]));
        let channels = self.channels.iter().map(|(signal, channel)| format!("{signal} is channel {channel}."));
        [format!("Read as {}.", self.format)]
            .into_iter()
            .chain(self.notes.iter().cloned())
            .chain(assumed)
            .chain(channels)
            .collect()
    }
}
