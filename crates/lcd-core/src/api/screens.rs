//! The part of a request that is about the glass and its screens.

use super::{Request, report};
use crate::deduction::{Clues, Evidence, check_reading};
use crate::document::GlassFile;
use crate::glass::{Deduction, Glass, Sighting};
use crate::import::Reading;
use crate::program::{Program, Run};
use crate::report::Report;
use crate::scenario::{Check, Judge};
use crate::screens::Screens;
use crate::trace::Trace;
use serde::Deserialize;

/// What the real glass read at some time.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[non_exhaustive]
pub struct TimedReading {
    /// In seconds. Traffic without times has only its last screen to read.
    pub t: f64,
    /// The digits, points and colons, from the left.
    pub text: String,
}

/// The screens of some traffic, and the glass that they are read on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Showing {
    /// In order.
    pub screens: Screens,
    /// `None` for a matrix.
    pub deduction: Option<Deduction>,
}

impl Showing {
    /// A matrix's is empty.
    pub fn glass(&self) -> Glass {
        self.deduction.as_ref().map(|deduction| deduction.glass.clone()).unwrap_or_default()
    }

    /// Whether its digits are worked out, and may be wrong.
    pub fn is_guess(&self) -> bool {
        self.deduction.as_ref().is_some_and(Deduction::is_guess)
    }
}

impl TimedReading {
    /// `t` is in seconds.
    pub fn new(t: f64, text: impl Into<String>) -> Self {
        Self { t, text: text.into() }
    }

    fn sighting(&self, screens: &Screens) -> Result<Sighting, String> {
        let screen = screens.at_seconds(self.t).filter(|_| self.t >= 0.0).ok_or_else(|| match screens.list.first() {
            Some(first) => format!("the first screen appears at {} s", first.seconds().unwrap_or(0.0)),
            None => "there is no screen".into(),
        });
        let screen =
            check_reading(&self.text).and(screen).map_err(|why| format!("the reading at {} s: {why}", self.t))?;
        Ok(Sighting::new(&screens.list[screen].shown, &self.text))
    }
}

impl Request {
    /// `kept` is the readings that came with a project.
    pub fn showing(
        &self,
        trace: &Trace,
        glass: Option<Glass>,
        clues: &Clues,
        kept: &[Sighting],
    ) -> Result<Showing, String> {
        let (screens, readings) = (Screens::of(trace), self.readings.as_deref().unwrap_or_default());
        let deduction = match glass {
            _ if trace.setup.sheet().geometry.has_pixels && !readings.is_empty() => {
                return Err(format!("{} is a matrix, so it takes no readings", trace.setup.chip));
            }
            _ if trace.setup.sheet().geometry.has_pixels => None,
            Some(glass) => Some(Deduction::given(glass)),
            None => {
                let typed = readings.iter().map(|reading| reading.sighting(&screens));
                let readings: Vec<Sighting> = kept.iter().cloned().map(Ok).chain(typed).collect::<Result<_, _>>()?;
                let mut evidence = Evidence::new(&trace.setup, &screens, clues);
                evidence.readings = &readings;
                evidence.is_by_hand = screens.list.iter().all(|seen| seen.time.is_none());
                Some(evidence.work_out())
            }
        };
        Ok(Showing { screens, deduction })
    }

    fn completed(
        &self,
        trace: Trace,
        waited: Option<&[u64]>,
        plain: impl FnOnce(&Trace) -> Report,
        clues: impl FnOnce() -> Clues,
    ) -> Result<Report, String> {
        let (glass, notes) = self.glass_file()?.map(|file| (file.glass, file.notes)).unzip();
        let trace = trace.on_glass(glass.as_ref());
        let wants_screens = self.scenario.is_some() || self.screens.unwrap_or(self.readings.is_some());
        let showing = wants_screens.then(|| self.showing(&trace, glass, &clues(), &[])).transpose()?;
        let (trace, checks) = match &showing {
            Some(showing) => self.checked(trace, showing, waited)?,
            None => (trace, None),
        };
        let mut report = Report { checks, ..plain(&trace) };
        report.input.extend(notes.into_iter().flatten());
        Ok(match showing {
            Some(Showing { screens, deduction }) => report.with_screens(&trace, &screens, deduction.as_ref()),
            None => report,
        })
    }

    /// Its glass, if it gives one.
    pub fn glass_file(&self) -> Result<Option<GlassFile>, String> {
        self.glass.as_deref().map(|text| GlassFile::read(text, self.chip.parse()?)).transpose()
    }

    /// Holds its scenario, if it has one, against the screens, and adds any failures to the trace's findings.
    /// `waited` is [`Run::waited`], if a program was run.
    pub fn checked(
        &self,
        trace: Trace,
        showing: &Showing,
        waited: Option<&[u64]>,
    ) -> Result<(Trace, Option<Vec<Check>>), String> {
        let Some(scenario) = self.parsed_scenario()? else { return Ok((trace, None)) };
        if waited.is_none() {
            scenario.check_without_program().map_err(|why| why.to_string())?;
        }
        let judge = Judge::new(&trace, &showing.screens, showing.deduction.as_ref());
        let checks = judge.checks(&scenario, waited.unwrap_or_default()).map_err(|why| why.to_string())?;
        let findings = judge.findings(&checks);
        Ok((trace.with_findings(findings), Some(checks)))
    }

    /// The report on a trace that [`Self::trace`] made of an input, on the request's glass.
    pub fn report(&self, trace: Trace, reading: &Reading, input: &[u8]) -> Result<Report, String> {
        self.completed(trace, None, |trace| report(trace, reading), || Self::clues_in(reading, input))
    }

    /// The same for a trace that [`Self::trace_of_run`] made.
    pub fn report_on_run(&self, trace: Trace, run: Run, program: &Program) -> Result<Report, String> {
        let (printed, waited) = (run.printed.clone(), run.waited.clone());
        self.completed(trace, Some(&waited), |trace| Report::of_run(trace, run), || Clues::of(program, &printed))
    }

    /// The fonts and words in an input, if that is source.
    pub fn clues_in(reading: &Reading, input: &[u8]) -> Clues {
        if reading.is_source { Clues::of_source(&crate::text::decode(input).0) } else { Clues::default() }
    }
}
