//! Traffic from a file, run on the chip.

use crate::files::{WHERE_TO_RUN, are_same, blame, read, tell};
use crate::hardware::{Hardware, Settled};
use clap::Args;
use lcd_core::api::{Request, Showing, TimedReading};
use lcd_core::deduction::Clues;
use lcd_core::document::{Document, GlassFile};
use lcd_core::findings::{Doubt, Outcome};
use lcd_core::glass::{Glass, GlassSource, Sighting};
use lcd_core::import::Reading;
use lcd_core::render::Screen;
use lcd_core::sequence::parse_byte;
use lcd_core::trace::Trace;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Args)]
pub struct Input {
    /// A capture, a log, sequence text, simple source code or a project file; - for standard input
    file: PathBuf,
    #[command(flatten)]
    hardware: Hardware,
    /// The supply in volts, for the timing limits [default: 3.3]
    #[arg(long, value_name = "VOLTS")]
    vdd: Option<f64>,
    /// Which of a capture's channels a signal is on, such as scl=D0 [default: detected]
    #[arg(long = "channel", value_name = "SIGNAL=NAME", value_parser = pair::<String>)]
    channels: Vec<(String, String)>,
    /// Overrule a guess about the input; `check` lists the keys and the numbers
    #[arg(long = "answer", value_name = "KEY=NUMBER", value_parser = pair::<usize>)]
    answers: Vec<(String, usize)>,
    /// Take the traffic to this 7-bit I2C address, in hex, as the chip's
    #[arg(long, value_name = "ADDRESS", value_parser = address)]
    twin: Option<u8>,
    /// What the real glass read at some second, such as 2.5=18.3, to help work the glass out
    #[arg(long = "reading", value_name = "SECONDS=TEXT", value_parser = timed_reading)]
    readings: Vec<TimedReading>,
}

fn timed_reading(text: &str) -> Result<TimedReading, String> {
    let (seconds, text) = pair::<String>(text)?;
    Ok(TimedReading::new(
        seconds.trim_end_matches('s').parse().map_err(|_| "it must start with a time in seconds")?,
        text,
    ))
}

fn pair<Value: std::str::FromStr<Err: std::fmt::Display>>(text: &str) -> Result<(String, Value), String> {
    let (key, value) = text.split_once('=').ok_or("it has no = sign")?;
    Ok((key.into(), value.parse().map_err(|why| format!("{why}"))?))
}

fn address(text: &str) -> Result<u8, String> {
    parse_byte(text).ok().filter(|&address| address < 0x80).ok_or("give 00 to 7F, in hex".into())
}

pub struct Run {
    pub trace: Trace,
    pub reading: Reading,
    glass: Option<Glass>,
    request: Request,
    clues: Clues,
    /// The readings that a project has.
    kept: Vec<Sighting>,
}

impl Run {
    /// What the verdict leaves out, where the page and the API would go on to run the program.
    pub fn caveat(&self) -> Option<String> {
        let handover = self.reading.handover.as_ref()?;
        Some(format!("This covers only what was read ({handover}). {WHERE_TO_RUN}."))
    }

    pub fn showing(&self) -> Result<Showing, String> {
        self.request.showing(&self.trace, self.glass.clone(), &self.clues, &self.kept)
    }

    /// What is shown at the end. The example glass is for the mode that the chips end in.
    pub fn screen(&self, showing: &Showing) -> Screen {
        let deduction = showing.deduction.as_ref().filter(|deduction| deduction.source != GlassSource::Example);
        Screen::new(&self.trace.end, deduction.map(|deduction| &deduction.glass))
    }
}

/// The document in a file that is meant as a project, whatever its encoding.
fn project_in(bytes: &[u8]) -> Result<Option<Document>, String> {
    const ENOUGH_TO_TELL: usize = 512;
    let text_of = |bytes| lcd_core::text::decode(bytes).0;
    let head = text_of(&bytes[..bytes.len().min(ENOUGH_TO_TELL)]);
    if !GlassFile::is_project(&head) || !Document::looks_like_file(&text_of(bytes)) {
        return Ok(None);
    }
    let project = Document::from_file(&text_of(bytes))?;
    if project.draft.is_some() {
        Err("its sequence text has an error: mend it in the page".into())
    } else {
        Ok(Some(project))
    }
}

fn reading_of(project: &Document) -> Reading {
    let note = "The project's program was not run: this is the traffic that is stored with it.";
    let notes = project.firmware.iter().map(|_| note.into()).collect();
    Reading { format: "a project file".into(), notes, ..Reading::default() }
}

/// The stored traffic says nothing of source that has not been run as it stands.
fn with_doubt_if_stale(project: &Document) -> Document {
    let mut project = project.clone();
    if project.firmware.as_ref().is_some_and(|firmware| !(firmware.is_current && firmware.made_steps)) {
        let doubt = Doubt::not_read(format!("The stored traffic is not from a run of the source. {WHERE_TO_RUN}."));
        Arc::make_mut(&mut project.steps).push(doubt.into());
    }
    project
}

impl Input {
    pub fn run(&self) -> Result<Run, String> {
        let bytes = read(&self.file)?;
        let project = project_in(&bytes).map_err(blame(&self.file))?;
        let Settled { request, glass } = self.hardware.settle(project.as_ref())?;
        let request = Request {
            vdd: self.vdd.or(request.vdd),
            channels: Some(self.channels.iter().cloned().collect()),
            answers: Some(self.answers.iter().cloned().collect()),
            twin: self.twin,
            readings: Some(self.readings.clone()),
            ..request
        };
        let (trace, mut reading) = match &project {
            Some(project) => (request.trace_of_project(&with_doubt_if_stale(project)), reading_of(project)),
            None => request.try_trace(&bytes)?,
        };
        let with_advice = |why: String| match reading.handover {
            Some(_) => format!("{}. {WHERE_TO_RUN}", why.trim_end_matches('.')),
            None => why,
        };
        let trace = trace.map_err(with_advice).map_err(blame(&self.file))?;
        let has_own_clocks = project.as_ref().is_some_and(|project| project.setup.devices == trace.setup.devices);
        let clues = project.as_ref().map_or_else(|| Request::clues_in(&reading, &bytes), Clues::in_document);
        let kept = project.as_ref().map_or(Vec::new(), |project| project.readings.to_vec());
        let glass = match glass {
            Some(file) => {
                reading.notes.extend(file.notes);
                Some(file.glass)
            }
            None => {
                let own = project.and_then(|project| project.glass.as_deref().cloned());
                own.inspect(|glass| reading.notes.extend(glass.gaps()))
            }
        };
        // The options have no word for which chip is the master.
        let sharing = if has_own_clocks { trace.findings_on_sharing(glass.as_ref()) } else { Vec::new() };
        Ok(Run { trace: trace.on_glass(glass.as_ref()).with_findings(sharing), reading, glass, request, clues, kept })
    }

    pub fn check_output(&self, output: Option<&Path>) -> Result<(), String> {
        let inputs = [Some(&self.file), self.hardware.glass.as_ref()].into_iter().flatten();
        let clash = inputs.into_iter().find(|input| output.is_some_and(|output| are_same(input, output)));
        clash.map_or(Ok(()), |path| Err(blame(path)("the output would overwrite this input")))
    }

    /// For a job that writes something else than the findings. It keeps the inputs safe, and tells of any doubt.
    pub fn run_for_output(&self, output: Option<&Path>) -> Result<Run, String> {
        self.check_output(output)?;
        let run = self.run()?;
        if Outcome::of(&run.trace.findings) != Outcome::Right {
            tell(format!("warning: {} `check` gives the findings.", run.trace.verdict()));
        }
        if let Some(caveat) = run.caveat() {
            tell(format!("warning: {caveat}"));
        }
        Ok(run)
    }
}
