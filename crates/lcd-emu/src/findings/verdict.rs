//! What the findings come to: an outcome, and words that lead with the consequence.

use super::{Code, Finding, Severity};
use serde::Serialize;

/// The verdict in one word. Notes do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(into = "&'static str")]
pub enum Outcome {
    Right,
    /// There is a warning, and no error.
    Doubtful,
    /// There is an error.
    Wrong,
}

impl Outcome {
    pub fn of(findings: &[Finding]) -> Self {
        match findings.iter().map(|finding| finding.severity).min() {
            Some(Severity::Error) => Self::Wrong,
            Some(Severity::Warning) => Self::Doubtful,
            Some(Severity::Note) | None => Self::Right,
        }
    }
}

impl From<Outcome> for &'static str {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Right => "right",
            Outcome::Doubtful => "doubtful",
            Outcome::Wrong => "wrong",
        }
    }
}

/// What a finding means to someone who is looking at the hardware.
///
/// Among findings of one severity, those from `Incomplete` on are listed in the order that they have here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Consequence {
    ChipHarmed,
    GlassHarmed,
    Blank,
    Unanswered,
    /// Bytes are taken for something else than was meant.
    Misread,
    TransferLost,
    DataLost,
    PictureInDoubt,
    /// Part of the input was not read, or a capture lacks its start.
    Incomplete,
    Guessed,
    NoEffect,
    Unreliable,
    Uncertain,
    RandomPicture,
    /// Late, since any other warning beside it is likely to be the reason.
    NoTraffic,
    Flicker,
    /// The glass does not show what a scenario expects.
    Unexpected,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Concern {
    Harm,
    BlankGlass,
    Picture,
    Other,
}

impl Consequence {
    fn concern(self) -> Concern {
        match self {
            Self::ChipHarmed | Self::GlassHarmed => Concern::Harm,
            Self::Blank => Concern::BlankGlass,
            Self::Unanswered | Self::Misread | Self::TransferLost | Self::DataLost | Self::PictureInDoubt => {
                Concern::Picture
            }
            Self::Unexpected => Concern::Picture,
            _ => Concern::Other,
        }
    }

    /// As a fact, and as it is put when the traffic may not be all that the host sends.
    fn words(self) -> (&'static str, &'static str) {
        let always = |words| (words, words);
        match self {
            Self::ChipHarmed => always("The chip may be damaged"),
            Self::GlassHarmed => always("The glass may be damaged"),
            Self::Blank => ("The glass is blank", "The glass may be blank"),
            Self::Unanswered => ("The chip does not answer", "The chip may not answer"),
            Self::Misread => ("The chip misreads the traffic", "The chip may misread the traffic"),
            Self::TransferLost => ("Traffic is lost", "Traffic may be lost"),
            Self::DataLost => ("Display data is lost", "Display data may be lost"),
            Self::PictureInDoubt => always("The picture may be wrong"),
            Self::Incomplete => always("The result is incomplete"),
            Self::Guessed | Self::Uncertain => always("The result is uncertain"),
            Self::NoEffect => ("A step has no effect", "A step may have no effect"),
            Self::Unreliable => always("The chip may misbehave"),
            Self::RandomPicture => always("Parts of the glass may be random"),
            Self::Flicker => ("The glass flickers", "The glass may flicker"),
            Self::Unexpected => always("The scenario fails"),
            Self::NoTraffic => always("There is nothing to check"),
        }
    }
}

impl Finding {
    /// Harm comes first, then what explains the picture, then the rest, and notes last.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        let concern = self.consequence.concern();
        let among_the_rest = (concern == Concern::Other).then_some(self.consequence);
        let is_note = self.severity == Severity::Note;
        (is_note, (!is_note).then_some((concern, self.severity, among_the_rest)), self.place.unit)
    }

    fn at_step(&self) -> String {
        if self.places.is_empty() { String::new() } else { format!(" (step {})", self.place.step + 1) }
    }
}

fn faults(findings: &[Finding]) -> impl Iterator<Item = &Finding> {
    findings.iter().filter(|finding| finding.severity != Severity::Note)
}

/// Whether a glass that looks wrong is now best explained by the hardware.
pub fn points_at_hardware(findings: &[Finding]) -> bool {
    faults(findings).all(|finding| {
        finding.severity == Severity::Warning
            && matches!(finding.consequence.concern(), Concern::Harm | Concern::Other)
            && !matches!(finding.consequence, Consequence::Incomplete | Consequence::Guessed | Consequence::NoTraffic)
    })
}

/// The gravest finding in plain words, and then whatever limits how far that can be trusted.
pub fn verdict(findings: &[Finding]) -> String {
    let Some(lead) = faults(findings).min_by_key(|finding| finding.rank()) else {
        return "The traffic is right.".into();
    };
    let gap = faults(findings)
        .find(|finding| finding.code == Code::NotRead)
        .or_else(|| faults(findings).find(|finding| finding.consequence == Consequence::Guessed));
    let (certain, hedged) = lead.consequence.words();
    let (cause, step) = (&lead.cause, lead.at_step());
    let mut text = match gap.filter(|gap| gap.code != lead.code || gap.consequence != lead.consequence) {
        None => format!("{certain}: {cause}{step}."),
        Some(gap) => format!("{hedged}: {cause}{step}. But {}{}.", gap.cause, gap.at_step()),
    };
    if lead.code != Code::NoTraffic && findings.iter().any(|finding| finding.code == Code::NoTraffic) {
        text += " Nothing that was read reaches the chip.";
    } else if faults(findings).all(|finding| finding.consequence == Consequence::RandomPicture) {
        text += " The traffic has no other fault.";
    }
    text
}
