//! What a deduction rests on, and what it leaves open, in words.

use crate::candidate::{Candidate, Doubts};
use crate::digit::{Basis, Digit};
use crate::sample::Sample;
use lcd_emu::wording::{count, quoted};

pub const NOTHING_SHOWN: &str = "Nothing is lit on any screen, so there is no glass to work out.";
pub const NOTHING_FOUND: &str = "No digits can be worked out from this. Each square is a RAM cell that lights.";
pub const READINGS_UNMET: &str =
    "No 7-segment wiring was found that shows what was read. Try a screen with only figures.";
pub const ONLY_THE_EXAMPLE: &str =
    "This is the datasheet's example wiring. Nothing here shows whether yours is the same.";

fn listed(parts: &[String]) -> String {
    match parts {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => parts.concat(),
    }
}

pub fn basis(sample: &Sample, candidate: &Candidate) -> String {
    let has = |basis| candidate.groups.iter().any(|group| group.basis == basis);
    let pictures = (!has(Basis::Readings)).then(|| count(sample.screens.list.len(), "screen"));
    let readings = (!sample.readings.is_empty()).then(|| count(sample.readings.len(), "reading"));
    let evidence = [has(Basis::Font).then(|| "the program's font".into()), pictures, readings];
    let evidence = listed(&evidence.into_iter().flatten().collect::<Vec<_>>());
    match candidate.known.map(|known| known.name) {
        Some(None) => format!("The datasheet's example wiring fits {evidence}."),
        Some(Some(name)) => format!("A known glass fits {evidence}: {name}."),
        None => format!("{} worked out from {evidence}.", count(candidate.row.len(), "digit")),
    }
}

pub fn open_points(doubts: Doubts) -> Vec<String> {
    let points = [
        (doubts.wiring, "Other wirings may fit too, with other characters."),
        (doubts.order, "Nothing shows for sure which digit stands where."),
        (doubts.marks, "Some of the other cells may be points, or icons."),
    ];
    points.into_iter().filter(|point| point.0).map(|point| point.1.into()).collect()
}

/// What reads rightly on every screen, and yet may be wrong in a driver.
pub fn twins(candidate: &Candidate) -> Option<String> {
    let has_twins = |&(_, &(group, nth)): &(usize, &(usize, usize))| {
        let group = &candidate.groups[group];
        let digit: &Digit = &group.digits[nth];
        let is_alone = !matches!(group.basis, Basis::Font | Basis::KnownOrder | Basis::Pictures);
        let twins = if is_alone { crate::digit::twin_strokes([digit].into_iter()) } else { group.twin_strokes() };
        !twins.is_empty()
    };
    let digits: Vec<String> = (1..).zip(&candidate.row).filter(has_twins).map(|(at, _)| at.to_string()).collect();
    let noun = if digits.len() == 1 { "digit" } else { "digits" };
    (!digits.is_empty()).then(|| {
        format!(
            "No screen tells all the strokes of {noun} {} apart, so other characters may come out wrong.",
            listed(&digits)
        )
    })
}

pub fn contradiction(text: &str, others: &[&str]) -> String {
    let others: Vec<String> = others.iter().map(|other| quoted(other)).collect();
    match others.is_empty() {
        true => format!("No wiring shows {} on its screen, so it is set aside.", quoted(text)),
        false => format!("No wiring shows {} as well as {}, so it is set aside.", quoted(text), listed(&others)),
    }
}

pub fn against_the_rest(text: &str, otherwise: &str) -> String {
    format!("All else makes that screen read {}, so the reading {} is set aside.", quoted(otherwise), quoted(text))
}
