//! What a user does to a product, and what its glass must then show, as plain text.
//!
//! ```
//! use lcd_emu::scenario::Scenario;
//!
//! let scenario = Scenario::parse("press UP\nwait 400ms\nexpect \"22.0\" SET").unwrap();
//! assert_eq!(scenario.length(), 500_000_000);
//! ```

mod check;
mod expectation;
mod parse;
mod picture;
mod recording;
mod workflow;

pub use check::{Check, Judge};
pub use expectation::Expectation;
pub use picture::{pack, unpack};
pub use recording::{Gesture, Recording};
pub use workflow::repository_files;

use crate::program::{Remark, SourceLine};

/// The name under which a scenario's lines are reported.
pub const SCENARIO_FILE: &str = "scenario";
/// How long `press` holds a pin, unless it says.
pub const PRESS_NS: u64 = 100_000_000;

/// It starts at power-up.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// In order.
    pub cues: Vec<Cue>,
    /// Each name that a `pin` line gives, with its pin. They serve a program that has no such name, as an image has
    /// none.
    pub pins: Vec<(String, String)>,
}

/// One line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cue {
    /// From 1.
    pub line: u32,
    /// What it does.
    pub action: Action,
}

/// Times are in nanoseconds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// The program runs on.
    Wait(u64),
    /// Holds an input away from its resting level for a time.
    Press(String, u64),
    /// Gives an input a value from now on.
    Set(String, f64),
    /// Bytes arrive at the serial port.
    Send(Vec<u8>),
    /// What the glass shows, now or within a time. The next line follows as soon as it has been seen.
    Expect(Expectation, u64),
}

impl Action {
    /// The most time that it takes.
    pub fn length(&self) -> u64 {
        match *self {
            Self::Wait(length) | Self::Press(_, length) | Self::Expect(_, length) => length,
            Self::Set(..) | Self::Send(_) => 0,
        }
    }

    /// Whether it needs a running program.
    pub fn is_input(&self) -> bool {
        !matches!(self, Self::Wait(_) | Self::Expect(..))
    }
}

impl Cue {
    /// Something to say about its line.
    pub fn remark(&self, message: impl Into<String>) -> Remark {
        remark(self.line, message)
    }
}

fn remark(line: u32, message: impl Into<String>) -> Remark {
    Remark { at: SourceLine { file: SCENARIO_FILE.into(), line }, message: message.into() }
}

impl Scenario {
    /// In nanoseconds, if every `within` takes all of its time.
    pub fn length(&self) -> u64 {
        self.cues.iter().map(|cue| cue.action.length()).sum()
    }

    /// Whether the time of some input depends on when the glass shows something.
    pub fn waits_for_glass(&self) -> bool {
        let mut later = self.cues.iter().skip_while(|cue| !matches!(cue.action, Action::Expect(_, 1..)));
        later.any(|cue| cue.action.is_input())
    }

    /// Refuses the first line that traffic alone cannot follow.
    pub fn check_without_program(&self) -> Result<(), Remark> {
        let input = self.cues.iter().find(|cue| cue.action.is_input());
        input.map_or(Ok(()), |cue| Err(cue.remark("no program is run here, so only wait and expect apply")))
    }
}
