//! The words in which the models and the review say what is wrong with a sequence, and where.

mod code;
mod collector;
mod doubt;
mod line;
mod verdict;

pub use code::Code;
pub use collector::Findings;
pub use doubt::Doubt;
pub use verdict::{Consequence, Outcome, points_at_hardware, verdict};

use crate::datasheet::{ChipId, Topic};
use crate::sequence::Place;
use serde::Serialize;

/// Gravest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(into = "&'static str")]
pub enum Severity {
    Error,
    Warning,
    Note,
}

impl From<Severity> for &'static str {
    fn from(severity: Severity) -> Self {
        ["error", "warning", "note"][severity as usize]
    }
}

pub type Kind = (Code, Severity);

impl Code {
    pub fn error(self) -> Kind {
        (self, Severity::Error)
    }

    pub fn warning(self) -> Kind {
        (self, Severity::Warning)
    }

    pub fn note(self) -> Kind {
        (self, Severity::Note)
    }
}

/// A fix that is certain enough for one click.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Remedy {
    /// From the first address to the second.
    Readdress(u8, u8),
    /// Selects this sub-address before the transfer.
    SelectDevice(u8),
    Enable,
    /// Waits so many nanoseconds for a reset to end.
    Wait(u64),
    SendAsData,
    /// The transfer is framed as for this chip.
    Reframe(ChipId),
    /// A 3-wire frame starts with a bit that was not meant.
    DropFirstBit,
}

/// One thing that is wrong with a sequence or worth knowing, with every place where it happens.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub code: Code,
    pub severity: Severity,
    /// The first time it happens.
    pub place: Place,
    pub message: String,
    pub consequence: Consequence,
    /// The fault in a few words, as the verdict gives it after the consequence. A note has none.
    pub cause: String,
    pub topic: Option<Topic>,
    pub remedy: Option<Remedy>,
    /// The first unit at fault in each step where it happens. Empty if it is about the set-up or the whole run.
    pub places: Vec<Place>,
}

impl Finding {
    pub(crate) fn says(self, message: impl Into<String>) -> Self {
        Self { message: message.into(), ..self }
    }

    pub(crate) fn means(self, consequence: Consequence, cause: impl Into<String>) -> Self {
        Self { consequence, cause: cause.into(), ..self }
    }

    pub(crate) fn about(self, topic: Topic) -> Self {
        Self { topic: Some(topic), ..self }
    }

    pub(crate) fn mended_by(self, remedy: impl Into<Option<Remedy>>) -> Self {
        Self { remedy: remedy.into(), ..self }
    }
}
