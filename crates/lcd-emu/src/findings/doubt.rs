//! Warnings that a reader leaves in a sequence.
//!
//! They travel as comments, `# warning not-read: ...`, so that links, files and exports keep them.

use super::{Code, Consequence, Finding};
use crate::sequence::{Op, Step};

const MARK: &str = "warning ";
/// What only a reader can know. Every other finding follows from the traffic.
const CODES: [Code; 4] = [Code::NotRead, Code::WireOverflow, Code::Timing, Code::Assumption];

/// Something about the input that the traffic itself does not show.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub code: Code,
    pub message: String,
}

impl Doubt {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        debug_assert!(CODES.contains(&code));
        Self { code, message: message.into() }
    }

    /// Part of the input might have sent something, and was not read or run.
    pub fn not_read(message: impl Into<String>) -> Self {
        Self::new(Code::NotRead, message)
    }

    /// Some traffic came while the reset pin was low.
    pub fn sent_in_reset() -> Self {
        let why = "The reset pin is low while traffic is sent, so a real chip takes none of that. It is shown as sent.";
        Self::new(Code::Assumption, why)
    }

    pub fn carried_by(step: &Step) -> Option<Self> {
        let (name, message) = step.comment.strip_prefix(MARK)?.split_once(": ")?;
        let code = CODES.into_iter().find(|&code| <&str>::from(code) == name)?;
        Some(Self::new(code, message))
    }

    pub(crate) fn describe(self, finding: Finding) -> Finding {
        let (consequence, cause) = match self.code {
            Code::NotRead => (Consequence::Incomplete, "part of the input was not read"),
            Code::WireOverflow => (Consequence::TransferLost, "a transmission overflows the board's Wire buffer"),
            Code::Timing => (Consequence::Uncertain, "the timing is in doubt"),
            _ => (Consequence::Guessed, "the reading of the input rests on a guess"),
        };
        finding.means(consequence, cause).says(self.message)
    }
}

impl From<Doubt> for Step {
    fn from(doubt: Doubt) -> Self {
        let one_line = doubt.message.split_whitespace().collect::<Vec<_>>().join(" ");
        Self::from(Op::Note).commented(format!("{MARK}{}: {one_line}", <&str>::from(doubt.code)))
    }
}
