//! A scenario's expectations, held against the screens.

use super::{Action, Cue, Expectation, Scenario};
use crate::chip::Grid;
use crate::findings::{Code, Consequence, Finding, Severity};
use crate::glass::{Deduction, Glass, GlassSource};
use crate::program::Remark;
use crate::quantities::decimal;
use crate::screens::{Row, SHORTEST_NS, Screens};
use crate::trace::Trace;
use crate::wording::count;
use serde::Serialize;
use std::ops::Range;

/// What came of one `expect`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Check {
    /// The scenario's, from 1.
    pub line: u32,
    /// Whether it held.
    pub passed: bool,
    /// What the glass showed: its text, and then its icons.
    pub got: String,
    /// What the line asks for, as it has it.
    pub expected: String,
    /// When it was decided, in seconds.
    pub t: f64,
    /// The index of the screen that stood then, if one did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub screen: Option<usize>,
    /// What was wanted, if it failed and the glass can show that.
    #[serde(skip)]
    pub wanted: Option<Vec<Grid>>,
    /// How it failed, in words that follow the line's number.
    #[serde(skip)]
    pub failure: String,
}

/// Some traffic, as a scenario sees it.
#[derive(Clone, Copy)]
pub struct Judge<'a> {
    trace: &'a Trace,
    screens: &'a Screens,
    deduction: Option<&'a Deduction>,
}

impl<'a> Judge<'a> {
    /// A matrix has no `deduction`.
    pub fn new(trace: &'a Trace, screens: &'a Screens, deduction: Option<&'a Deduction>) -> Self {
        Self { trace, screens, deduction }
    }

    /// `waited` is how long a run spent in each `within`. Refuses a line that the user's glass can never satisfy.
    pub fn checks(self, scenario: &Scenario, waited: &[u64]) -> Result<Vec<Check>, Remark> {
        let glass = self.deduction.map(|deduction| deduction.glass.clone()).unwrap_or_default();
        let is_given = self.deduction.is_none_or(|deduction| deduction.source == GlassSource::Given);
        let (rows, mut waited) = (self.screens.rows(&glass), waited.iter().copied());
        let (mut checks, mut now) = (Vec::new(), 0);
        for cue in &scenario.cues {
            let Action::Expect(expectation, within) = &cue.action else {
                now += cue.action.length();
                continue;
            };
            let known = (*within > 0).then(|| waited.next()).flatten();
            let window = now..now + known.unwrap_or(*within);
            let (screen, passed) = self.look(expectation, &glass, &window);
            let seen_at = screen.and_then(|screen| self.screens.list[screen].time).map_or(0, |time| time + SHORTEST_NS);
            now = if passed && known.is_none() { seen_at.clamp(window.start, window.end) } else { window.end };

            let wanted = (!passed).then(|| expectation.picture(&self.trace.setup, &glass));
            if let Some(Err(why)) = wanted.as_ref().filter(|_| is_given) {
                return Err(cue.remark(why));
            }
            let row = screen.map(|screen| rows[screen].clone()).unwrap_or_default();
            let check = self.check(cue, expectation, now, screen, row);
            checks.push(match wanted {
                None => check,
                Some(Ok(wanted)) => Check { passed, wanted: Some(wanted), ..check },
                Some(Err(why)) => {
                    Check { passed, failure: format!("{}; as it was worked out, {why}", check.failure), ..check }
                }
            });
        }
        Ok(checks)
    }

    /// The first screen of a span of time that will do, or else its last.
    fn look(self, expectation: &Expectation, glass: &Glass, window: &Range<u64>) -> (Option<usize>, bool) {
        let list = &self.screens.list;
        let appeared_by = |time| list.partition_point(|seen| seen.time <= Some(time));
        // Without times the whole input is one instant, but any of its screens comes within a time.
        let is_timed = list.first().is_some_and(|seen| seen.time.is_some());
        let first = if is_timed || window.is_empty() { appeared_by(window.start) } else { 1.min(list.len()) };
        let mut standing = (first..=appeared_by(window.end)).map(|appeared| appeared.checked_sub(1));
        let last = standing.clone().next_back().flatten();
        // What came after the last screen that was kept is not known.
        let is_known = |screen: Option<usize>| !self.screens.is_cut || screen != list.len().checked_sub(1);
        let will_do = |&screen: &Option<usize>| {
            is_known(screen) && expectation.is_met(glass, screen.map_or(&[], |screen| &list[screen].shown))
        };
        standing.find(will_do).map_or((last, false), |screen| (screen, true))
    }

    /// As it is if it passes, but for the words of its failure.
    fn check(self, cue: &Cue, expectation: &Expectation, time: u64, screen: Option<usize>, row: Row) -> Check {
        let shown = screen.map(|screen| &self.screens.list[screen].shown);
        let (got, in_words) = match (expectation, shown) {
            (_, None) => (String::new(), "nothing yet".into()),
            (Expectation::Picture { shown: wanted, .. }, Some(shown)) => {
                let cell = if self.deduction.is_some() { "cell" } else { "pixel" };
                let words = match differences(wanted, shown) {
                    0 => "that picture".into(),
                    many => format!("a picture that differs in {}", count(many, cell)),
                };
                (words.clone(), words)
            }
            _ => {
                let parts = [&row.text].into_iter().chain(&row.icons).filter(|part| !part.is_empty());
                (parts.cloned().collect::<Vec<_>>().join(" "), Expectation::of_row(row).to_string())
            }
        };
        let (t, when) = (time as f64 / 1e9, if cue.action.length() > 0 { "by" } else { "at" });
        let failure = format!("expects {expectation} {when} {} s, and the glass shows {in_words}", decimal(t, 3));
        Check { line: cue.line, passed: true, got, expected: expectation.to_string(), t, screen, wanted: None, failure }
    }

    /// For a page, which shows a line that [`Self::checks`] refuses beside the traffic.
    pub fn mistake(Remark { at, message }: &Remark) -> Finding {
        let (cause, message) =
            (format!("line {} cannot hold", at.line), format!("Line {} of the scenario: {message}.", at.line));
        finding(Code::ExpectationFailed, Severity::Error, Consequence::Unexpected, cause, message)
    }

    /// An error for each check that failed, and a warning if the others rest on a guess.
    pub fn findings(self, checks: &[Check]) -> Vec<Finding> {
        let failure = |check: &Check| {
            let Check { line, failure, .. } = check;
            let (cause, message) =
                (format!("line {line} {failure}"), format!("Line {line} of the scenario {failure}."));
            let last_step = check.screen.map(|screen| self.screens.list[screen].steps.end - 1);
            let units = last_step.map(|step| self.trace.units_of(step)).filter(|units| !units.is_empty());
            let places = Vec::from_iter(units.map(|units| self.trace.place(units.end - 1)));
            let error = finding(Code::ExpectationFailed, Severity::Error, Consequence::Unexpected, cause, message);
            Finding { place: places.first().copied().unwrap_or_default(), places, ..error }
        };
        let reads_text = checks.iter().any(|check| check.expected.starts_with('"'));
        let guess = self.deduction.filter(|deduction| reads_text && deduction.is_guess()).map(|_| {
            let cause = "the scenario is checked on a guessed glass";
            let message = "The scenario is checked on a guessed glass. Give the glass, or say what it really read.";
            finding(Code::Assumption, Severity::Warning, Consequence::Guessed, cause.into(), message.into())
        });
        checks.iter().filter(|check| !check.passed).map(failure).chain(guess).collect()
    }
}

fn finding(code: Code, severity: Severity, consequence: Consequence, cause: String, message: String) -> Finding {
    let (place, places) = Default::default();
    Finding { code, severity, place, message, consequence, cause, topic: None, remedy: None, places }
}

fn differences(wanted: &[Grid], shown: &[Grid]) -> usize {
    let in_chip = |(one, other): (&Grid, &Grid)| {
        let (columns, rows) = (one.columns.max(other.columns), one.rows.max(other.rows));
        let cell = |grid: &Grid, x, y| (x < grid.columns && y < grid.rows).then(|| grid.get(x, y));
        let cells = (0..rows).flat_map(|y| (0..columns).map(move |x| (x, y)));
        cells.filter(|&(x, y)| cell(one, x, y) != cell(other, x, y)).count()
    };
    wanted.iter().zip(shown).map(in_chip).sum()
}
