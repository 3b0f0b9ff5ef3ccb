//! Warnings that a reader leaves in a sequence.
//!
//! They travel as comments, `# warning not-read: ...`, so that links, files and exports keep them.

use super::{Code, Consequence, Finding};
use crate::sequence::{Op, Step};

const MARK: &str = "warning ";
/// Follows the code.
const STALL_MARK: &str = " in a loop";
/// What only a reader can know. Every other finding follows from the traffic.
const CODES: [Code; 5] = [Code::NotRead, Code::WireOverflow, Code::Timing, Code::Assumption, Code::ProgramFault];

/// Something about the input that the traffic itself does not show.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub code: Code,
    pub message: String,
    /// What was not run is behind a loop that the program never gets past.
    pub is_stall: bool,
}

impl Doubt {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        debug_assert!(CODES.contains(&code));
        Self { code, message: message.into(), is_stall: false }
    }

    /// Part of the input might have sent something, and was not read or run.
    pub fn not_read(message: impl Into<String>) -> Self {
        Self::new(Code::NotRead, message)
    }

    /// The program never gets past a loop.
    pub fn stall(message: impl Into<String>) -> Self {
        Self { is_stall: true, ..Self::not_read(message) }
    }

    /// Some traffic came while the reset pin was low.
    pub fn sent_in_reset() -> Self {
        let why = "The reset pin is low while traffic is sent, so a real chip takes none of that. It is shown as sent.";
        Self::new(Code::Assumption, why)
    }

    pub fn carried_by(step: &Step) -> Option<Self> {
        let (name, message) = step.comment.strip_prefix(MARK)?.split_once(": ")?;
        let (name, is_stall) = name.strip_suffix(STALL_MARK).map_or((name, false), |name| (name, true));
        let code = CODES.into_iter().find(|&code| <&str>::from(code) == name)?;
        Some(Self { is_stall, ..Self::new(code, message) })
    }

    pub(crate) fn describe(self, finding: Finding) -> Finding {
        let (consequence, cause) = match self.code {
            _ if self.is_stall => (Consequence::Incomplete, "the program is stuck or waiting in a loop"),
            Code::NotRead => (Consequence::Incomplete, "part of the input was not read"),
            Code::WireOverflow => (Consequence::TransferLost, "a transmission overflows the board's Wire buffer"),
            Code::ProgramFault => (Consequence::PictureInDoubt, "on its board the program does other than it seems to"),
            Code::Timing => (Consequence::Uncertain, "the timing is in doubt"),
            _ => (Consequence::Guessed, "the reading of the input rests on a guess"),
        };
        finding.means(consequence, cause).says(self.message)
    }
}

impl From<Doubt> for Step {
    fn from(doubt: Doubt) -> Self {
        let one_line = doubt.message.split_whitespace().collect::<Vec<_>>().join(" ");
        let kind = if doubt.is_stall { STALL_MARK } else { "" };
        Self::from(Op::Note).commented(format!("{MARK}{}{kind}: {one_line}", <&str>::from(doubt.code)))
    }
}
