//! What `check` prints for people.

use crate::run::Run;
use crate::{files, system};
use anstyle::{RgbColor, Style};
use lcd_core::api::Showing;
use lcd_core::chip::Grid;
use lcd_core::findings::Finding;
use lcd_core::render::Screen;
use lcd_core::scenario::Check;

/// One thing that was asked for, and how it went.
pub struct Test {
    pub name: String,
    pub failure: Option<String>,
    pub details: Vec<String>,
    /// The findings have its failure too.
    pub is_finding: bool,
}

impl Test {
    pub fn passed(name: String) -> Self {
        Self { name, failure: None, details: Vec::new(), is_finding: false }
    }

    pub fn failed(name: String, why: String) -> Self {
        Self { failure: Some(why), ..Self::passed(name) }
    }

    pub fn of_check(check: &Check, run: &Run, showing: &Showing) -> Self {
        let name = format!("Line {}: expect {}", check.line, check.expected);
        if check.passed {
            return Self::passed(name);
        }
        let test = Self { is_finding: true, ..Self::failed(name, format!("It {}", check.failure)) };
        test.with_pictures(run, showing, check.wanted.as_deref(), check.screen)
    }

    /// Both glasses, and the lines that drew the wrong one.
    pub fn with_pictures(
        mut self,
        run: &Run,
        showing: &Showing,
        wanted: Option<&[Grid]>,
        screen: Option<usize>,
    ) -> Self {
        let shown = screen.map(|screen| &showing.screens.list[screen].shown[..]);
        for (title, picture) in [("Expected:", wanted), ("Shown:", shown)] {
            let Some(picture) = picture else { continue };
            let lines = run.screen_of(showing, picture).ascii().into_iter().filter(|line| !line.is_empty());
            self.details.extend([title.into()].into_iter().chain(lines.map(|line| format!("  {line}"))));
        }
        self.details.extend(screen.and_then(|screen| run.drawn_by(showing, screen)));
        self
    }

    fn lines(&self) -> impl Iterator<Item = String> {
        let head = format!("{} {}", if self.failure.is_some() { "FAIL" } else { "ok  " }, self.name);
        [head].into_iter().chain(self.details.iter().map(|line| format!("     {line}")))
    }
}

/// With the program's line that sent it, if one did.
pub fn with_lines(run: &Run, finding: &Finding) -> String {
    let sent = run.program.as_ref().zip(finding.places.first().filter(|it| run.trace.steps[it.step].op.uses_bus()));
    let line = sent.and_then(|(program, place)| program.lines_of_step(place.step).last());
    line.map_or(finding.to_string(), |line| format!("{finding} Sent from {line}."))
}

/// `missed` is the text of an `--expect` that does not hold.
pub fn for_people(
    run: &Run,
    showing: &Showing,
    (screen, is_guess): (&Screen, bool),
    missed: Option<&str>,
    tests: &[Test],
) -> String {
    let mut remarks = run.remarks();
    for question in &run.reading.questions {
        let others = question.answers.iter().enumerate().filter(|&(number, _)| number != question.chosen);
        remarks.extend(
            others.map(|(number, answer)| format!("For \"{answer}\", give --answer {}={number}.", question.key)),
        );
    }
    remarks.extend(crate::screens::in_lines(showing));
    let missed = missed.map(|text| match screen.shows(text) {
        true => ", but only on a guessed wiring. Give --glass or --reading".into(),
        false => format!(", not \"{text}\""),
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
    let others = tests.iter().filter(|test| !test.is_finding).filter_map(|test| test.failure.as_ref());
    let failures = failure.into_iter().chain(others.map(|why| format!("The check fails: {why}.")));
    let findings = run
        .trace
        .findings
        .iter()
        .map(|finding| with_lines(run, finding))
        .chain([run.trace.verdict()])
        .chain(run.caveat())
        .chain(failures);
    let tests = tests.iter().flat_map(Test::lines).map(plain).collect();
    let parts: [Vec<String>; 4] =
        [remarks.into_iter().map(plain).collect(), picture, tests, findings.map(plain).collect()];
    parts.iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n")).collect::<Vec<_>>().join("\n\n")
}

/// On a terminal with colours, a matrix has two pixels to a character, which makes them square.
fn picture(screen: &Screen) -> Vec<String> {
    let Some(pixels) = screen.pixels().filter(|_| system::has_colours()) else {
        return screen.ascii().iter().map(|line| files::plain(line)).collect();
    };
    let colour = |x, y| Some(RgbColor::from(<(u8, u8, u8)>::from(screen.colour(x, y))).into());
    let pair = |x, y| {
        let style = Style::new().fg_color(colour(x, y)).bg_color(colour(x, y + 1));
        format!("{style}▀{style:#}")
    };
    (0..pixels.rows).step_by(2).map(|y| (0..pixels.columns).map(|x| pair(x, y)).collect()).collect()
}
