//! `check`: the picture, the findings, and an exit status for CI.

use crate::files;
use crate::input::{Input, Run};
use anstyle::{RgbColor, Style};
use clap::Args;
use lcd_core::api::Showing;
use lcd_core::findings::Outcome;
use lcd_core::glass::{GlassSource, write_pin_table_marked};
use lcd_core::import::Handover;
use lcd_core::render::Screen;
use lcd_core::report::Report;
use serde::Serialize;
use std::io::IsTerminal;
use std::path::PathBuf;
use std::process::ExitCode;

const WRONG: u8 = 1;
const DOUBTFUL: u8 = 3;
pub const STATUSES: &str = "Exit status:
  0  There is no error and no warning
  1  There is an error, or the glass does not show the expected text
  2  The file or the options cannot be used
  3  There is a warning";

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    input: Input,
    /// Fail unless the glass ends up showing this text, and no other
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    expect: Option<String>,
    /// Exit with 0 if there are warnings but no error
    #[arg(long)]
    allow_warnings: bool,
    /// Print the report of the JavaScript API, with the glass's text and icons
    #[arg(long)]
    json: bool,
    /// Save every screen as CSV
    #[arg(long, value_name = "FILE")]
    screens: Option<PathBuf>,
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
        [&self.screens, &self.save_glass].into_iter().try_for_each(|path| self.input.check_output(path.as_deref()))?;
        if let Some(path) = &self.screens {
            files::write(Some(path), &showing.screens.csv(&showing.glass(), showing.is_guess()))?;
        }
        let table = || write_pin_table_marked(&showing.glass(), sheet, showing.is_guess());
        self.save_glass.as_deref().map_or(Ok(()), |path| files::write(Some(path), &table()))
    }

    pub fn run(&self) -> Result<ExitCode, String> {
        let run = self.input.run()?;
        let showing = run.showing()?;
        self.save(&run, &showing)?;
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
        let printed = if self.json {
            let report = lcd_core::api::report(&run.trace, &run.reading);
            let report = report.with_screens(&run.trace, &showing.screens, showing.deduction.as_ref());
            let answer = Answer {
                report,
                text: screen.text(),
                icons: screen.icons(),
                expected,
                handover: run.reading.handover.as_ref(),
            };
            serde_json::to_string_pretty(&answer).map_err(|why| why.to_string())?
        } else {
            for_people(&run, &showing, (&screen, is_guess), expected)
        };
        files::print(&(printed + "\n"))?;
        Ok(match Outcome::of(&run.trace.findings) {
            _ if expected.is_some_and(|expected| !expected.shown) => WRONG.into(),
            Outcome::Wrong => WRONG.into(),
            Outcome::Doubtful if !self.allow_warnings => DOUBTFUL.into(),
            _ => ExitCode::SUCCESS,
        })
    }
}

fn for_people(run: &Run, showing: &Showing, (screen, is_guess): (&Screen, bool), expected: Option<Expected>) -> String {
    let mut remarks = run.reading.remarks();
    for question in &run.reading.questions {
        let others = question.answers.iter().enumerate().filter(|&(number, _)| number != question.chosen);
        remarks.extend(
            others.map(|(number, answer)| format!("For \"{answer}\", give --answer {}={number}.", question.key)),
        );
    }
    remarks.extend(crate::screens::in_lines(showing));
    let missed = expected.filter(|expected| !expected.shown).map(|expected| match screen.shows(expected.text) {
        true => ", but only on a guessed wiring. Give --glass or --reading".into(),
        false => format!(", not \"{}\"", expected.text),
    });
    let verb = if is_guess { "may read" } else { "reads" };
    let reads = format!("{verb} \"{}\"{}.", screen.text(), missed.as_deref().unwrap_or_default());
    let mut picture = picture(screen);
    if screen.pixels().is_none() {
        picture.truncate(picture.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1));
        picture.push(files::plain(&format!("The glass {reads}")));
    }
    // A message may quote the input, which must not reach the terminal as its codes.
    let plain = |line: String| line.replace(char::is_control, " ");
    // A log is read from its end, and the verdict is only on the traffic.
    let failure = missed.map(|_| format!("The check fails: the glass {reads}"));
    let findings = run
        .trace
        .findings
        .iter()
        .map(ToString::to_string)
        .chain([run.trace.verdict()])
        .chain(run.caveat())
        .chain(failure);
    let parts: [Vec<String>; 3] = [remarks.into_iter().map(plain).collect(), picture, findings.map(plain).collect()];
    parts.map(|lines| lines.join("\n")).join("\n\n")
}

/// On a terminal with colours, a matrix has two pixels to a character, which makes them square.
fn picture(screen: &Screen) -> Vec<String> {
    let has_colours = std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let Some(pixels) = screen.pixels().filter(|_| has_colours) else {
        return screen.ascii().iter().map(|line| files::plain(line)).collect();
    };
    let colour = |x, y| Some(RgbColor::from(<(u8, u8, u8)>::from(screen.colour(x, y))).into());
    let pair = |x, y| {
        let style = Style::new().fg_color(colour(x, y)).bg_color(colour(x, y + 1));
        format!("{style}▀{style:#}")
    };
    (0..pixels.rows).step_by(2).map(|y| (0..pixels.columns).map(|x| pair(x, y)).collect()).collect()
}
