//! `check`: the picture, the findings, and an exit status for CI.

use crate::input::Input;
use crate::printout::{Test, for_people, with_lines};
use crate::run::Run;
use crate::{comparison, files, junit};
use clap::Args;
use lcd_core::api::Showing;
use lcd_core::findings::{Code, Outcome, Severity};
use lcd_core::glass::{GlassSource, write_pin_table_marked};
use lcd_core::import::Handover;
use lcd_core::render::Screen;
use lcd_core::report::Report;
use lcd_core::scenario::SCENARIO_FILE;
use serde::Serialize;
use std::path::PathBuf;

const WRONG: u8 = 1;
const DOUBTFUL: u8 = 3;
pub const STATUSES: &str = "Exit status:
  0  There is no error and no warning
  1  There is an error, or the glass does not show what was expected
  2  The file or the options cannot be used
  3  There is a warning";

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// Press the program's buttons and check its glass, as this file says
    #[arg(short, long, value_name = "FILE")]
    scenario: Option<PathBuf>,
    /// Fail unless the screens are those that this file has
    #[arg(long, value_name = "FILE")]
    compare: Option<PathBuf>,
    /// Write the file of --compare instead
    #[arg(long, requires = "compare")]
    update: bool,
    /// Save the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Fail unless the glass ends up showing this text, and no other
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    expect: Option<String>,
    /// Exit with 0 if there are warnings but no error
    #[arg(long)]
    allow_warnings: bool,
    /// Print the report of the JavaScript API, with the glass's text and icons
    #[arg(long)]
    json: bool,
    /// Save every screen as CSV, or as a picture if the name ends in .svg; give it twice for both
    #[arg(long, value_name = "FILE")]
    screens: Vec<PathBuf>,
    /// Save the glass, given or worked out, as a pin table
    #[arg(long, value_name = "FILE")]
    save_glass: Option<PathBuf>,
}

#[derive(Serialize)]
struct Answer<'a> {
    #[serde(flatten)]
    report: Report,
    text: String,
    icons: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<Expected<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    difference: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    handover: Option<&'a Handover>,
}

#[derive(Clone, Copy, Serialize)]
struct Expected<'a> {
    text: &'a str,
    shown: bool,
}

impl Check {
    fn save(&self, run: &Run, showing: &Showing) -> Result<(), String> {
        let sheet = run.trace.setup.sheet();
        if self.save_glass.is_some() && showing.deduction.is_none() {
            return Err(format!("--save-glass writes a pin table, and {} is a matrix", sheet.name));
        }
        for path in &self.screens {
            let is_picture = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg"));
            let csv = || showing.screens.csv(&showing.glass(), showing.is_guess());
            files::write(Some(path), &if is_picture { crate::screens::sheet(run, showing) } else { csv() })?;
        }
        let table = || write_pin_table_marked(&showing.glass(), sheet, showing.is_guess());
        self.save_glass.as_deref().map_or(Ok(()), |path| files::write(Some(path), &table()))
    }

    fn check_outputs(&self) -> Result<(), String> {
        let outputs = || self.screens.iter().chain(&self.save_glass).chain(&self.junit);
        for (output, input) in outputs().flat_map(|output| [(output, &self.scenario), (output, &self.compare)]) {
            self.input.check_output(Some(output), input.as_ref())?;
        }
        self.input.check_output(self.compare.as_deref(), self.scenario.as_ref())
    }

    /// The findings that are no test's own, as one more test.
    fn traffic_test(&self, run: &Run) -> Test {
        let name = "The traffic is right".into();
        let least = if self.allow_warnings { Severity::Error } else { Severity::Warning };
        let own = run.trace.findings.iter().filter(|finding| finding.code != Code::ExpectationFailed);
        let faults: Vec<_> = own.filter(|finding| finding.severity <= least).cloned().collect();
        if faults.is_empty() {
            return Test::passed(name);
        }
        let details = faults.iter().map(|finding| with_lines(run, finding)).collect();
        Test { details, ..Test::failed(name, lcd_core::findings::verdict(&faults)) }
    }

    pub fn run(&self) -> Result<u8, String> {
        // A mistake in a scenario is told by its file's own name.
        let named = |why: String| match (&self.scenario, why.strip_prefix(&format!("{SCENARIO_FILE}:"))) {
            (Some(path), Some(rest)) => format!("{}:{rest}", path.display()),
            _ => why,
        };
        self.check().map_err(named)
    }

    fn check(&self) -> Result<u8, String> {
        self.check_outputs()?;
        let mut run = self.input.run(self.scenario.as_deref().map(files::read_text).transpose()?)?;
        let (showing, waited) = (run.showing()?, run.program.as_ref().map(|program| &program.waited[..]));
        let (trace, checks) = run.bench.request.checked(run.trace, &showing, waited)?;
        run.trace = trace;
        self.save(&run, &showing)?;
        let mut tests: Vec<Test> = checks.iter().flatten().map(|check| Test::of_check(check, &run, &showing)).collect();
        let compared = match &self.compare {
            Some(path) if self.update => Some(comparison::update(path, &showing)?),
            Some(path) => Some(comparison::compare(path, &run, &showing)?),
            None => None,
        };
        let difference = compared.as_ref().and_then(|test| test.failure.clone());
        tests.extend(compared);
        // A text that the example glass shows has always passed, and is itself good evidence for that glass.
        let example = Screen::new(&run.trace.end, None);
        let is_given = showing.deduction.as_ref().is_some_and(|deduction| deduction.source == GlassSource::Given);
        let fits_example = !is_given && self.expect.as_deref().is_some_and(|text| example.shows(text));
        let screen = if fits_example { example } else { run.screen(&showing) };
        let is_guess = showing.is_guess() && !fits_example;
        if self.expect.is_some() && screen.pixels().is_some() {
            return Err(format!("--expect reads a segment glass, and {} is a matrix", run.trace.setup.chip));
        }
        let expected = self.expect.as_deref().map(|text| Expected { text, shown: screen.shows(text) && !is_guess });
        let missed = expected.filter(|expected| !expected.shown).map(|expected| expected.text);
        let is_wrong = missed.is_some() || difference.is_some();
        let printed = if self.json {
            let report = match run.program.clone() {
                Some(program) => Report { input: run.remarks(), ..Report::of_run(&run.trace, program) },
                None => lcd_core::api::report(&run.trace, &run.reading),
            };
            let report = Report { checks, ..report };
            let report = report.with_screens(&run.trace, &showing.screens, showing.deduction.as_ref());
            let answer = Answer {
                report,
                text: screen.text(),
                icons: screen.icons(),
                expected,
                difference,
                handover: run.reading.handover.as_ref(),
            };
            serde_json::to_string_pretty(&answer).map_err(|why| why.to_string())?
        } else {
            for_people(&run, &showing, (&screen, is_guess), missed, &tests)
        };
        if let Some(path) = &self.junit {
            tests.extend(expected.map(|Expected { text, shown }| Test {
                failure: (!shown).then(|| format!("It reads \"{}\"", screen.text())),
                ..Test::passed(format!("The glass ends up showing \"{text}\""))
            }));
            tests.push(self.traffic_test(&run));
            let suite = self.scenario.as_ref().unwrap_or(&self.input.file).display().to_string();
            files::write(Some(path), &junit::xml(&suite, &tests))?;
        }
        files::print(&(printed + "\n"))?;
        Ok(match Outcome::of(&run.trace.findings) {
            _ if is_wrong => WRONG,
            Outcome::Wrong => WRONG,
            Outcome::Doubtful if !self.allow_warnings => DOUBTFUL,
            _ => 0,
        })
    }
}
