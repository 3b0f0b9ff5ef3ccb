//! A user's firmware, and what came of running it.
//!
//! These are only the data. The `lcd-firmware` crate prepares a program and runs it against a [`crate::live::Board`].

use crate::datasheet::Bus;
use crate::setup::Setup;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt;

pub const DEFAULT_SECONDS: f64 = 10.0;
/// For a run that is to end with its scenario.
pub const LEAST_SECONDS: f64 = 0.001;
pub const MAX_SECONDS: f64 = 3600.0;
/// Source files that are kept, once a vendor's own are set aside.
pub const MAX_FILES: usize = 500;
pub const MAX_SOURCE_BYTES: usize = 4_000_000;
/// A zip, or a folder's source files, before anything is set aside.
pub const MAX_UPLOAD_BYTES: usize = 100_000_000;
/// The name under which lines of [`Program::entry`] are reported.
pub const ENTRY_FILE: &str = "entry";
pub use crate::sequence::FROM_POWER_UP;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SourceFile {
    pub path: String,
    pub text: String,
    /// The legacy code page that it was saved in, whose bytes its strings keep; or [`SourceFile::BINARY`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
}

impl SourceFile {
    /// The encoding of a file that is not text, such as an ELF.
    pub const BINARY: &str = "base64";

    pub fn new(path: impl Into<String>, text: impl Into<String>) -> Self {
        Self { path: path.into(), text: text.into(), encoding: None }
    }

    pub fn is_binary(&self) -> bool {
        self.encoding.as_deref() == Some(Self::BINARY)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Program {
    pub files: Vec<SourceFile>,
    /// Statements to run in place of `main`, `setup` or `main.py`; empty for none.
    pub entry: String,
    /// Of emulated time.
    pub seconds: f64,
    /// What the user has settled, by the key of a [`Setting`]. The rest is detected.
    pub settings: BTreeMap<String, String>,
    /// The text of a [`crate::scenario::Scenario`], or nothing. The run lasts to its end, or for `seconds` if that is
    /// more.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub scenario: String,
}

impl Program {
    pub fn new(files: Vec<SourceFile>) -> Self {
        let (entry, settings, scenario) = Default::default();
        Self { files, entry, seconds: DEFAULT_SECONDS, settings, scenario }
    }

    pub fn file(&self, path: &str) -> Option<&SourceFile> {
        self.files.iter().find(|file| file.path == path)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct SourceLine {
    pub file: String,
    /// From 1.
    pub line: u32,
}

impl fmt::Display for SourceLine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

/// Something said about one line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Remark {
    pub at: SourceLine,
    pub message: String,
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.at, self.message)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Group {
    /// What an undefined function sends, and other things that a run cannot be trusted without.
    Question,
    /// Where it starts, its platform and its board.
    Program,
    /// Which of the program's pins is on each of the chip's.
    Pin,
    /// A value that the program read from the world.
    Input,
}

/// Something that was detected or assumed, and that the user may overrule in [`Program::settings`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setting {
    pub key: String,
    pub group: Group,
    pub label: String,
    /// The value that the run used.
    pub value: String,
    /// Each possible value with its label; empty where the value is typed.
    pub options: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Ending {
    #[default]
    NotRun,
    /// It returned, or came to a loop that does nothing for ever.
    Finished,
    /// Its emulated time was up. More seconds would run it on.
    TimeUp,
    /// It reached the limit on traffic or on real time.
    Limit,
    Crashed,
}

/// The lines behind one step. The numbers are indices into [`Run::stacks`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Origin {
    /// What sent the step as a whole.
    pub sent: u32,
    /// Each offset in the step from which its bytes or bits come from another line.
    pub units: Vec<(u32, u32)>,
}

/// All that is known of a run but its steps.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Run {
    /// Such as "an Arduino sketch, compiled by clang".
    pub format: String,
    /// Why there is no traffic to show.
    pub refusal: Option<String>,
    /// What kind of reason that is, where a caller would act on it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub refused_for: Option<Refusal>,
    /// The compiler's or the interpreter's errors.
    pub errors: Vec<Remark>,
    /// Headers and modules that it asks for and no file gives.
    pub missing: Vec<String>,
    /// For a driver with no entry point: a call of each of its functions, to make an entry from.
    pub functions: Vec<String>,
    pub settings: Vec<Setting>,
    /// Vendor set-up that was not carried out, as it cannot touch the display.
    pub left_out: Vec<Remark>,
    /// What was assumed, a sentence each.
    pub notes: Vec<String>,
    pub printed: String,
    pub ending: Ending,
    /// When, where and why it stopped, in a sentence.
    pub ended: String,
    pub ended_at: Option<SourceLine>,
    pub bus: Option<Bus>,
    /// Call stacks: the user's lines, innermost first.
    pub stacks: Vec<Vec<SourceLine>>,
    /// The distinct origins; a refresh loop repeats a few of them many times.
    pub origins: Vec<Origin>,
    /// For each step, an index into `origins`.
    pub step_origins: Vec<u32>,
    /// Other hardware, on which the traffic lacks the faults that it has on this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offer: Option<Offer>,
    /// The nanoseconds that it spent in each `within` of its scenario, as far as it could tell.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub waited: Vec<u64>,
    /// The program reads something that a user could press, turn or type.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub has_controls: bool,
}

/// Another chip, other straps or more chips.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Offer {
    /// What taking it does, for a button.
    pub action: String,
    pub setup: Setup,
}

impl Offer {
    /// With these parts.
    pub fn new(action: String, setup: Setup) -> Self {
        Self { action, setup }
    }
}

/// Why a program was not run, beyond the words for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Refusal {
    /// It is no more than the first of [`Run::errors`].
    Errors,
    /// Nothing calls the driver. [`Run::functions`] has what an entry line could call.
    NoEntry {
        /// What was looked for.
        cause: String,
        /// What else is missing, if anything is.
        advice: String,
    },
}

impl Run {
    pub fn origin(&self, step: usize) -> Option<&Origin> {
        self.origins.get(*self.step_origins.get(step)? as usize)
    }

    pub fn stack(&self, index: u32) -> &[SourceLine] {
        self.stacks.get(index as usize).map_or(&[], Vec::as_slice)
    }

    /// The lines that sent a step, innermost call first.
    pub fn lines_of_step(&self, step: usize) -> &[SourceLine] {
        self.origin(step).map_or(&[], |origin| self.stack(origin.sent))
    }

    /// The lines that gave one byte or bit of a step, innermost call first.
    pub fn lines_of_unit(&self, step: usize, offset: usize) -> &[SourceLine] {
        let Some(origin) = self.origin(step) else { return &[] };
        let latest = origin.units.iter().rfind(|&&(from, _)| from as usize <= offset);
        self.stack(latest.map_or(origin.sent, |&(_, stack)| stack))
    }

    /// The lines behind some steps, each once: the program's own first, and then those of the driver under them.
    pub fn lines_of_steps(&self, steps: impl Iterator<Item = usize>) -> Vec<SourceLine> {
        outermost_lines(steps.map(|step| self.lines_of_step(step)))
    }

    /// The format, the ending and every assumption, a sentence each.
    pub fn remarks(&self) -> Vec<String> {
        let setting = |setting: &Setting| {
            let chosen = setting.options.iter().find(|(value, _)| *value == setting.value);
            format!("{}: {}.", setting.label, chosen.map_or(&setting.value, |(_, label)| label))
        };
        let left_out = |remark: &Remark| format!("Left out at {}: {}", remark.at, remark.message);
        [format!("Run as {}.", self.format), self.ended.clone()]
            .into_iter()
            .chain(self.settings.iter().map(setting))
            .chain(self.notes.iter().cloned())
            .chain(self.left_out.iter().map(left_out))
            .collect()
    }
}

/// The first few distinct lines of some call stacks, from their outer ends.
pub fn outermost_lines<'a>(stacks: impl Iterator<Item = &'a [SourceLine]>) -> Vec<SourceLine> {
    const MOST_LINES: usize = 6;
    let mut calls: Vec<_> = stacks.flat_map(|stack| stack.iter().rev().enumerate()).collect();
    calls.sort_by_key(|&(depth, _)| depth);
    let mut lines = Vec::new();
    for (_, line) in calls {
        if lines.len() < MOST_LINES && !lines.contains(line) {
            lines.push(line.clone());
        }
    }
    lines
}
