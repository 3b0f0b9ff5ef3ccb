//! Where a sequence comes from, which decides whether it can have missed the start.

use super::{Op, Step};

/// How [`Provenance::Run`] is spelt in sequence text, and so in stored projects. It can never change.
pub const FROM_POWER_UP: &str = "Run from power-up";

/// Where some steps come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Provenance {
    /// They were typed or clicked together, and so start at power-up.
    Written,
    /// They were recorded, starting at any moment.
    Capture,
    /// A program sent them, from power-up.
    Run,
}

impl Provenance {
    /// The step that a program's steps begin with.
    pub fn start_of_run() -> Step {
        Step::from(Op::Note).commented(FROM_POWER_UP)
    }

    /// The step that they end with if some of the processor's own set-up was not run. Its words can never change.
    pub fn set_up_left_out() -> Step {
        Step::from(Op::Note).commented("The processor's own set-up was left out")
    }

    /// Read from the steps themselves, so that it outlasts saving and copying them as text.
    pub fn of(steps: &[Step]) -> Self {
        let start = Self::start_of_run();
        if steps.iter().take_while(|step| step.op == Op::Note).any(|step| *step == start) {
            Self::Run
        } else if steps.iter().any(|step| step.recorded.is_some()) {
            Self::Capture
        } else {
            Self::Written
        }
    }
}
