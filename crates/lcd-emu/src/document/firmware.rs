//! The program in a document, its last run, and how the steps stand to both.

use super::{Action, Document, Sealed};
use crate::bus::Waves;
use crate::findings::Doubt;
use crate::program::{MAX_FILES, MAX_SECONDS, MAX_SOURCE_BYTES, Program, Run};
use crate::quantities::size;
use crate::sequence::{Step, parse};
use serde::Deserialize;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq)]
pub struct Firmware {
    pub program: Sealed<Program>,
    /// The last run, whether or not it gave any steps.
    pub run: Option<Sealed<Run>>,
    /// Neither the program nor the wiring has changed since that run.
    pub is_current: bool,
    /// The steps came from the program, so another run may replace them and lose nobody's work.
    pub made_steps: bool,
    /// The user brought this code or has pressed Run on it. No link or project file can carry this.
    pub may_run: bool,
}

/// What an engine gives back.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Ran {
    pub run: Run,
    /// Sequence text; empty after a refusal.
    pub sequence: String,
    pub recording: Option<Arc<Waves>>,
}

fn check(program: &Program) -> Result<(), String> {
    let (files, bytes) = (program.files.len(), program.files.iter().map(|file| file.text.len()).sum::<usize>());
    if files > MAX_FILES {
        Err(format!("That makes {files} files, and the limit is {MAX_FILES}."))
    } else if bytes > MAX_SOURCE_BYTES {
        Err(format!("That makes more than {} of source, which is the limit.", size(MAX_SOURCE_BYTES as u64)))
    } else if !(program.seconds > 0.0 && program.seconds <= MAX_SECONDS) {
        Err(format!("A program runs for more than 0 and at most {MAX_SECONDS} seconds."))
    } else {
        Ok(())
    }
}

impl Firmware {
    pub fn has_scenario(&self) -> bool {
        self.program.has_field("scenario")
    }

    /// The run whose lines sent the document's steps, if it is also a run of the source as it stands.
    pub fn mapped_run(&self) -> Option<Arc<Run>> {
        let run = self.run.as_ref().filter(|_| self.is_current && self.made_steps)?.open().ok()?;
        run.refusal.is_none().then_some(run)
    }
}

impl Document {
    pub fn has_steps_of_program(&self) -> bool {
        self.firmware.as_ref().is_some_and(|firmware| firmware.made_steps)
    }

    /// The action that puts a program which the user has brought in place of any other.
    pub fn opening(&self, program: Program) -> Result<Action, String> {
        check(&program)?;
        let (program, made_steps) = (Sealed::new(program), self.has_steps_of_program());
        Ok(Action::Firmware(Some(Firmware { program, run: None, is_current: false, made_steps, may_run: true })))
    }

    /// The action that changes the program, whether or not it compiles. Editing a stranger's code does not allow it.
    pub fn editing(&self, program: Program) -> Result<Action, String> {
        let Some(firmware) = self.firmware.clone() else { return self.opening(program) };
        check(&program)?;
        Ok(Action::Firmware(Some(Firmware { program: Sealed::new(program), is_current: false, ..firmware })))
    }

    /// The action that takes in a run of the program. One that failed leaves the steps, but not their verdict.
    pub fn taking(&self, Ran { run, sequence, recording }: Ran) -> Result<Action, String> {
        let firmware = self.firmware.clone().ok_or("There is no program.")?;
        let (has_failed, bus) = (run.refusal.is_some(), run.bus);
        let made_steps = firmware.made_steps || !has_failed;
        let firmware = Some(Firmware { run: Some(Sealed::new(run)), is_current: true, made_steps, ..firmware });
        let mut next = Self { firmware, ..self.clone() };
        if !has_failed {
            let buses: Vec<_> = self.buses().into_iter().filter(|&other| bus.is_none_or(|bus| bus == other)).collect();
            let buses = if buses.is_empty() { self.buses() } else { buses };
            let (steps, bus) = parse(&sequence, self.setup.chip, &buses)
                .map_err(|why| format!("The program's traffic does not fit this chip, at {why}"))?;
            (next.steps, next.setup.bus, next.draft, next.recording) = (Arc::new(steps), bus, None, recording);
        } else if made_steps {
            let why = "These steps are from earlier source. The program as it stands does not run: see Firmware.";
            let warning = Step::from(Doubt::not_read(why));
            if self.steps.last() != Some(&warning) {
                Arc::make_mut(&mut next.steps).push(warning);
            }
        }
        Ok(Action::Ran(next))
    }

    /// Notes what an edit that kept the program has done to the steps and the wiring.
    pub(super) fn note_hand_edit(&mut self, before: &Self) {
        let (Some(firmware), Some(earlier)) = (&mut self.firmware, &before.firmware) else { return };
        if firmware.program.is(&earlier.program) {
            firmware.made_steps &= Arc::ptr_eq(&self.steps, &before.steps) && self.draft.is_none();
            firmware.is_current &= (self.setup.bus, &self.setup.devices) == (before.setup.bus, &before.setup.devices);
        }
    }
}
