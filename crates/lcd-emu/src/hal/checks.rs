//! What a test asserts, and how a failure reads.

use super::Bench;
use crate::findings::Finding;
use std::fmt;

/// How the display differs from what a test expects. It prints for people, with `{}` and `{:?}` alike.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub enum Mismatch {
    /// The glass shows another text.
    Text {
        /// What the test asked for.
        expected: String,
        /// What the glass reads.
        actual: String,
        /// The glass, drawn.
        picture: Vec<String>,
    },
    /// The display shows another picture.
    Picture {
        /// What the test asked for.
        expected: Vec<String>,
        /// What the display shows.
        actual: Vec<String>,
    },
    /// The traffic has findings, the gravest first.
    Findings(Vec<Finding>),
}

impl Bench {
    /// Passes if the glass shows this text and no other. Icons, and blank digits at either end, do not count.
    pub fn check_text(&self, expected: &str) -> Result<(), Mismatch> {
        let screen = self.screen();
        if screen.shows(expected) {
            return Ok(());
        }
        Err(Mismatch::Text { expected: expected.into(), actual: screen.text(), picture: screen.ascii() })
    }

    /// Passes if the display looks like these lines, as [`crate::render::Screen::ascii`] draws it. What lies to
    /// their right or below them must be blank. On a matrix, a clear pixel may be a point, a space or a 0.
    pub fn check_picture(&self, expected: &[impl AsRef<str>]) -> Result<(), Mismatch> {
        let screen = self.screen();
        let is_matrix = screen.pixels().is_some();
        let blank = if is_matrix { '.' } else { ' ' };
        let drawn = |line: &str| if is_matrix { line.replace(['0', ' '], ".") } else { line.into() };
        let expected = expected.iter().map(|line| drawn(line.as_ref())).collect();
        let [expected, actual] = cropped_alike([expected, screen.ascii()], blank);
        if expected == actual { Ok(()) } else { Err(Mismatch::Picture { expected, actual }) }
    }

    /// Passes if the traffic so far has no error, no warning and no note.
    pub fn check_no_findings(&self) -> Result<(), Mismatch> {
        let findings = self.trace().findings;
        if findings.is_empty() { Ok(()) } else { Err(Mismatch::Findings(findings)) }
    }

    /// Panics unless [`Self::check_text`] passes.
    #[track_caller]
    pub fn assert_text(&self, expected: &str) {
        insist(self.check_text(expected));
    }

    /// Panics unless [`Self::check_picture`] passes.
    #[track_caller]
    pub fn assert_picture(&self, expected: &[impl AsRef<str>]) {
        insist(self.check_picture(expected));
    }

    /// Panics unless [`Self::check_no_findings`] passes.
    #[track_caller]
    pub fn assert_no_findings(&self) {
        insist(self.check_no_findings());
    }
}

#[track_caller]
fn insist(result: Result<(), Mismatch>) {
    if let Err(mismatch) = result {
        panic!("{mismatch}");
    }
}

/// Two pictures at one size: the smallest from their top left that holds all that is not blank.
fn cropped_alike(pictures: [Vec<String>; 2], blank: char) -> [Vec<String>; 2] {
    let used = |line: &String| line.trim_end_matches(blank).chars().count();
    let width = pictures.iter().flatten().map(used).max().unwrap_or(0);
    let last_rows = pictures.iter().filter_map(|lines| lines.iter().rposition(|line| used(line) > 0));
    let height = last_rows.max().map_or(0, |last| last + 1);
    pictures.map(|lines| {
        let characters = |row: usize| lines.get(row).into_iter().flat_map(|line| line.chars());
        (0..height).map(|row| characters(row).chain(std::iter::repeat(blank)).take(width).collect()).collect()
    })
}

/// Both pictures side by side, and a third with a mark wherever they differ.
fn write_difference(f: &mut fmt::Formatter, expected: &[String], actual: &[String]) -> fmt::Result {
    let width = actual.first().map_or(0, |line| line.chars().count()).max("expected".len());
    write!(f, "the display differs from the picture\n    {:width$} # {:width$} # differences", "expected", "actual")?;
    for (row, (expected, actual)) in expected.iter().zip(actual).enumerate() {
        let marks: String = expected.chars().zip(actual.chars()).map(|(a, b)| if a == b { ' ' } else { '^' }).collect();
        write!(f, "\n{row:3} {expected:width$} # {actual:width$} #{}", format!(" {marks}").trim_end())?;
    }
    Ok(())
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text { expected, actual, picture } => {
                write!(f, "the glass reads {actual:?}, not {expected:?}\n{}", picture.join("\n"))
            }
            Self::Picture { expected, actual } => write_difference(f, expected, actual),
            Self::Findings(findings) => {
                write!(f, "the traffic has {}", crate::wording::count(findings.len(), "finding"))?;
                findings.iter().try_for_each(|finding| write!(f, "\n{finding}"))
            }
        }
    }
}

impl fmt::Debug for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Mismatch {}
