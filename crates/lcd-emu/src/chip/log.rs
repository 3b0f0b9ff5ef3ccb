//! What a model says about each byte as it takes it.

use crate::findings::{Finding, Findings, Kind};
use crate::sequence::Place;

/// What the chip took a byte, or a bit, for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    /// A wait, a reset pulse or a comment.
    #[default]
    Pause,
    Address,
    Control,
    Command,
    /// The second byte of the command that starts with this one.
    Argument(u8),
    /// Stored at this column. `bank` is the device of a cascade, or else which group of four rows.
    Data {
        column: u8,
        bank: u8,
    },
    /// Display data that no RAM took.
    Dropped,
    Read(Option<u8>),
    Status(u8),
    ModeId,
    RamAddress,
    Undefined,
    Ignored,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Label {
    pub role: Role,
    pub acked: bool,
    /// A 3-wire bit that belongs with the one before.
    pub continues: bool,
}

impl From<Role> for Label {
    fn from(role: Role) -> Self {
        Self { role, acked: false, continues: false }
    }
}

/// A bit, or a pixel, on its way into RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Landing {
    pub device: usize,
    pub column: usize,
    pub row: usize,
    /// Its place in the byte or nibble, counting from the first on the wire.
    pub slot: usize,
    pub value: u8,
}

#[derive(Default)]
pub struct Log {
    pub place: Place,
    /// `None` when replaying: the findings are known by then.
    pub findings: Option<Findings>,
    /// `Some` when an animation wants them.
    pub landings: Option<Vec<Landing>>,
    /// Something that may alter the glass has happened.
    pub changed: bool,
}

impl Log {
    /// Findings of one kind with the same `key` are grouped; only the first is described.
    pub fn report(&mut self, kind: Kind, key: u32, describe: impl FnOnce(Finding) -> Finding) {
        if let Some(findings) = &mut self.findings {
            findings.report(kind, key, self.place, describe);
        }
    }

    /// As `report`, but the worst of a group is the one that is described.
    pub(crate) fn report_worst(&mut self, kind: Kind, size: f64, describe: impl FnOnce(Finding) -> Finding) {
        if let Some(findings) = &mut self.findings {
            findings.report_worst(kind, size, self.place, describe);
        }
    }

    /// Reports what belongs to no step: the set-up, or the run as a whole.
    pub(crate) fn report_overall(&mut self, kind: Kind, describe: impl FnOnce(Finding) -> Finding) {
        if let Some(findings) = &mut self.findings {
            findings.report_overall(kind, describe);
        }
    }

    #[inline(always)]
    pub fn land(&mut self, landing: Landing) {
        if let Some(landings) = &mut self.landings {
            landings.push(landing);
        }
    }
}

impl Role {
    pub fn read_back(self) -> Option<u8> {
        match self {
            Self::Read(value) => value,
            Self::Status(value) => Some(value),
            _ => None,
        }
    }
}

impl Label {
    pub fn role_matches(self, other: Self) -> bool {
        std::mem::discriminant(&self.role) == std::mem::discriminant(&other.role)
    }
}
