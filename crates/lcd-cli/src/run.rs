//! Traffic on its chips and its glass, whether it was read or came of running a program.

use crate::files::blame;
use crate::system::{self, Order, Ran};
use lcd_core::api::{Request, Showing};
use lcd_core::deduction::Clues;
use lcd_core::glass::{Glass, GlassSource, Sighting};
use lcd_core::import::Reading;
use lcd_core::program::{self, Program, Refusal};
use lcd_core::render::Screen;
use lcd_core::setup::Setup;
use lcd_core::trace::Trace;
use std::path::Path;

pub const WHERE_TO_RUN: &str = "To run programs here, install the site's lcd-explorer.tgz with `npm install --global`. \
                                Or open this one in the page's Firmware view";

/// What the options and any project file give, beside the input.
pub struct Bench {
    pub request: Request,
    pub glass: Option<Glass>,
    /// The readings that a project has.
    pub kept: Vec<Sighting>,
}

pub struct Traffic {
    pub trace: Trace,
    pub reading: Reading,
    pub clues: Clues,
    pub program: Option<program::Run>,
}

/// Why a program gave no traffic.
pub struct Failure {
    pub why: String,
    /// The compiler or the interpreter has found an error.
    pub is_in_source: bool,
}

impl From<String> for Failure {
    fn from(why: String) -> Self {
        Self { why, is_in_source: false }
    }
}

impl From<Failure> for String {
    fn from(failure: Failure) -> Self {
        failure.why
    }
}

impl Bench {
    /// Runs the files at a path, or a project's program with the options over it. `None` where there are no engines.
    pub fn run_program(&self, path: Option<&Path>, stored: Option<&Program>) -> Result<Option<Traffic>, Failure> {
        let (setup, asked) = self.request.program()?;
        let program = stored.map_or(asked.clone(), |stored| Program {
            files: stored.files.clone(),
            entry: self.request.entry.clone().unwrap_or(stored.entry.clone()),
            seconds: self.request.seconds.unwrap_or(stored.seconds),
            settings: stored.settings.clone().into_iter().chain(asked.settings).collect(),
            scenario: asked.scenario,
        });
        let order = Order { path, setup, program, glass: self.glass.as_ref(), readings: &self.kept };
        let named = |why: String| path.map_or(why.clone(), |path| blame(path)(why));
        let Some(Ran { run, sequence, files }) = system::run_program(&order).map_err(named)? else { return Ok(None) };
        if let Some(why) = run.refusal {
            let is_in_source = run.refused_for == Some(Refusal::Errors);
            let others = run.errors.iter().skip(1).take(MOST_ERRORS).map(|error| format!("\n{error}"));
            let why = if is_in_source { others.fold(why, |all, one| all + &one) } else { named(why) };
            return Err(Failure { why, is_in_source });
        }
        let trace = self.request.trace_of_run(&run, &sequence)?;
        let clues = Clues::of(&Program { files, ..order.program }, &run.printed);
        Ok(Some(Traffic { trace, reading: Reading::default(), clues, program: Some(run) }))
    }
}

const MOST_ERRORS: usize = 20;

pub struct Run {
    pub trace: Trace,
    pub reading: Reading,
    /// If a program was run.
    pub program: Option<program::Run>,
    pub bench: Bench,
    clues: Clues,
}

impl Run {
    /// The options have no word for which chip is the master, so only a project can say how they are clocked.
    pub fn new(bench: Bench, traffic: Traffic, has_own_clocks: impl Fn(&Setup) -> bool) -> Self {
        let (Traffic { trace, reading, clues, program }, glass) = (traffic, bench.glass.as_ref());
        let sharing = if has_own_clocks(&trace.setup) { trace.findings_on_sharing(glass) } else { Vec::new() };
        Self { trace: trace.on_glass(glass).with_findings(sharing), reading, program, bench, clues }
    }

    /// How the input was read or run, a sentence each.
    pub fn remarks(&self) -> Vec<String> {
        self.program
            .as_ref()
            .map_or_else(|| self.reading.remarks(), |run| [run.remarks(), self.reading.notes.clone()].concat())
    }

    /// What the verdict leaves out, where the page and the API would go on to run the program.
    pub fn caveat(&self) -> Option<String> {
        let handover = self.reading.handover.as_ref()?;
        Some(format!("This covers only what was read ({handover}). {WHERE_TO_RUN}."))
    }

    pub fn showing(&self) -> Result<Showing, String> {
        let Bench { request, glass, kept } = &self.bench;
        request.showing(&self.trace, glass.clone(), &self.clues, kept)
    }

    /// What is shown at the end. The example glass is for the mode that the chips end in.
    pub fn screen(&self, showing: &Showing) -> Screen {
        let deduction = showing.deduction.as_ref().filter(|deduction| deduction.source != GlassSource::Example);
        Screen::new(&self.trace.end, deduction.map(|deduction| &deduction.glass))
    }

    /// Any picture, on the glass that the screens are read on.
    pub fn screen_of(&self, showing: &Showing, shown: &[lcd_core::chip::Grid]) -> Screen {
        Screen::showing(&self.trace.end, Some(&showing.glass()), shown.into())
    }

    /// The program's lines that drew a screen, as a sentence.
    pub fn drawn_by(&self, showing: &Showing, screen: usize) -> Option<String> {
        let lines = showing.screens.list.get(screen)?.lines(&self.trace, self.program.as_ref()?);
        let lines: Vec<String> = lines.iter().map(ToString::to_string).collect();
        (!lines.is_empty()).then(|| format!("Drawn by {}.", lines.join(", ")))
    }
}
