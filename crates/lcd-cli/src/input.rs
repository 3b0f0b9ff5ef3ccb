//! Traffic from a file, run on the chip.

use crate::files::{are_same, blame, read, tell};
use crate::hardware::{Hardware, Settled};
use crate::run::{Bench, Run, Traffic, WHERE_TO_RUN};
use crate::system;
use clap::Args;
use lcd_core::api::{Request, TimedReading};
use lcd_core::deduction::Clues;
use lcd_core::document::{Document, GlassFile};
use lcd_core::findings::{Doubt, Outcome};
use lcd_core::import::Reading;
use lcd_core::sequence::parse_byte;
use lcd_core::setup::Setup;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Args)]
pub struct Input {
    /// A program (a folder, a zip, source, an .elf or a .hex), a project file, a capture, a log or sequence text.
    /// Give - for standard input
    pub file: PathBuf,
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
    /// The emulated time to run a program for [default: 10, or to the scenario's end]
    #[arg(long, value_name = "SECONDS")]
    seconds: Option<f64>,
    /// Statements to run in place of a program's main or setup
    #[arg(long, value_name = "CODE")]
    entry: Option<String>,
    /// Overrule something that is detected in a program, such as board=mega
    #[arg(long = "setting", value_name = "KEY=VALUE", value_parser = pair::<String>)]
    settings: Vec<(String, String)>,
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
    fn request(&self, request: Request, scenario: Option<String>) -> Request {
        Request {
            vdd: self.vdd.or(request.vdd),
            channels: Some(self.channels.iter().cloned().collect()),
            answers: Some(self.answers.iter().cloned().collect()),
            twin: self.twin,
            readings: Some(self.readings.clone()),
            entry: self.entry.clone(),
            seconds: self.seconds,
            settings: (!self.settings.is_empty()).then(|| self.settings.iter().cloned().collect()),
            scenario,
            ..request
        }
    }

    /// `scenario` is the text of one that the options give.
    pub fn run(&self, scenario: Option<String>) -> Result<Run, String> {
        let bytes = (!system::is_folder(&self.file)).then(|| read(&self.file)).transpose()?;
        let project = bytes.as_deref().map(project_in).transpose().map_err(blame(&self.file))?.flatten();
        let Settled { request, glass } = self.hardware.settle(project.as_ref())?;
        let own_glass = || {
            let glass = project.as_ref()?.glass.as_deref()?;
            Some((glass.clone(), glass.gaps()))
        };
        let (glass, glass_notes) = glass.map(|file| (file.glass, file.notes)).or_else(own_glass).unzip();
        let kept = project.as_ref().map_or(Vec::new(), |project| project.readings.to_vec());
        let mut bench = Bench { request: self.request(request, scenario), glass, kept };
        let traffic = match (&project, &bytes) {
            (Some(project), _) => self.of_project(&mut bench, project),
            (None, Some(bytes)) => self.of_file(&bench, bytes),
            (None, None) => bench.run_program(Some(&self.file), None)?.ok_or_else(|| {
                blame(&self.file)(format!(
                    "this is a folder, so it may be a project, which has to be run. {WHERE_TO_RUN}"
                ))
            }),
        };
        let has_own_clocks = |setup: &Setup| project.as_ref().is_some_and(|it| it.setup.devices == setup.devices);
        let mut run = Run::new(bench, traffic?, has_own_clocks);
        run.reading.notes.extend(glass_notes.into_iter().flatten());
        Ok(run)
    }

    fn of_project(&self, bench: &mut Bench, project: &Document) -> Result<Traffic, String> {
        let program = project.firmware.as_ref().map(|firmware| firmware.program.open()).transpose();
        let program = program.map_err(|why| blame(&self.file)(format!("its program is damaged: {why}")))?;
        let mut stored = with_doubt_if_stale(project);
        if let Some(program) = program {
            let (has_given_scenario, own) = (bench.request.scenario.is_some(), program.scenario.trim());
            bench.request.scenario =
                bench.request.scenario.take().or((!own.is_empty()).then(|| program.scenario.clone()));
            if let Some(traffic) = bench.run_program(None, Some(&program))? {
                return Ok(traffic);
            }
            if has_given_scenario {
                return Err(blame(&self.file)(format!("a scenario needs its program to be run. {WHERE_TO_RUN}")));
            }
            if bench.request.scenario.take().is_some() {
                let doubt = Doubt::not_read(format!("The project's scenario was not played. {WHERE_TO_RUN}."));
                Arc::make_mut(&mut stored.steps).push(doubt.into());
            }
        }
        let trace = bench.request.trace_of_project(&stored).map_err(blame(&self.file))?;
        Ok(Traffic { trace, reading: reading_of(project), clues: Clues::in_document(project), program: None })
    }

    /// Source that the instant reader follows to its end needs no engine. For the rest, its reading is the fallback.
    fn of_file(&self, bench: &Bench, bytes: &[u8]) -> Result<Traffic, String> {
        let request = &bench.request;
        let (trace, reading) = request.try_trace(bytes)?;
        if request.wants_engine(&reading) {
            let must_run = request.entry.is_some() || request.settings.is_some() || request.scenario.is_some();
            match bench.run_program(Some(&self.file), None) {
                Ok(Some(traffic)) => return Ok(traffic),
                Err(failure) if must_run || trace.is_err() || failure.is_in_source => return Err(failure.into()),
                Ok(None) if must_run => return Err(blame(&self.file)(format!("this has to be run. {WHERE_TO_RUN}"))),
                Err(failure) => tell(format!("warning: it could not be run, and is only read: {}", failure.why)),
                Ok(None) => {}
            }
        }
        let with_advice = |why: String| match reading.handover {
            Some(_) => format!("{}. {WHERE_TO_RUN}", why.trim_end_matches('.')),
            None => why,
        };
        let trace = trace.map_err(with_advice).map_err(blame(&self.file))?;
        Ok(Traffic { trace, clues: Request::clues_in(&reading, bytes), reading, program: None })
    }

    /// `other` is one more input.
    pub fn check_output(&self, output: Option<&Path>, other: Option<&PathBuf>) -> Result<(), String> {
        let inputs = [Some(&self.file), self.hardware.glass.as_ref(), other].into_iter().flatten();
        let clash = inputs.into_iter().find(|input| output.is_some_and(|output| are_same(input, output)));
        clash.map_or(Ok(()), |path| Err(blame(path)("the output would overwrite this input")))
    }

    /// For a job that writes something else than the findings. It keeps the inputs safe, and tells of any doubt.
    pub fn run_for_output(&self, output: Option<&Path>) -> Result<Run, String> {
        self.check_output(output, None)?;
        let run = self.run(None)?;
        if Outcome::of(&run.trace.findings) != Outcome::Right {
            tell(format!("warning: {} `check` gives the findings.", run.trace.verdict()));
        }
        if let Some(caveat) = run.caveat() {
            tell(format!("warning: {caveat}"));
        }
        Ok(run)
    }
}
