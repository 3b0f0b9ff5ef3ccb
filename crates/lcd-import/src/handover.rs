//! When the readers leave an input to a real compiler, interpreter or CPU model.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Why an input is for an engine to run. The page, the API and the command line all go by this.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", tag = "kind", content = "why")]
#[non_exhaustive]
pub enum Handover {
    /// It is an ELF or Intel HEX.
    MachineCode,
    /// It is a zip, and no capture.
    Project,
    /// It is source that the instant reader stopped in, for this reason.
    Stopped(String),
    /// It is source that was read but for a part, which this names.
    PartlyRead(String),
    /// It is source that sends for ever, and was read for one pass.
    Endless,
    /// It is source that sends different things on different processors, as this says.
    DependsOnProcessor(String),
}

impl Handover {
    /// Whether the instant reader had a go at it.
    pub fn is_source(&self) -> bool {
        !matches!(self, Self::MachineCode | Self::Project)
    }
}

impl fmt::Display for Handover {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::MachineCode => "this is machine code, which has to be run",
            Self::Project => "this zip holds no sigrok session, so it may be a project, which has to be run",
            Self::Stopped(why) | Self::PartlyRead(why) | Self::DependsOnProcessor(why) => why.trim_end_matches('.'),
            Self::Endless => "loop() is read for one pass; the board repeats it for ever",
        })
    }
}
