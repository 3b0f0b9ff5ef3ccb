//! Finds answers, chapters, commands, registers, pins, parameters, byte values and related parts.

mod index;
mod query;
mod synonyms;

use index::Entry;
use lcd_emu::datasheet::{ChipId, Word};
use lcd_emu::sequence::parse_byte;
use lcd_emu::setup::Setup;
use query::{Fit, Query};
use std::cmp::Reverse;
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    Chip,
    /// A row of the command table, and the bits to set it to.
    Command(usize, Option<Word>),
    Register(&'static str),
    /// By number.
    Pad(usize),
    Parameter(&'static str),
    /// Of the overview or the guide, by their keys.
    Overview(String),
    Guide(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    pub chip: ChipId,
    pub kind: &'static str,
    pub title: String,
    pub detail: String,
    pub target: Target,
}

/// The kind of a hit on a part that is not emulated, and that its `chip` can stand in for.
pub const RELATED: &str = "related part";
/// The same where it cannot. The `chip` is only the one that it is mistaken for.
pub const UNRELATED: &str = "not compatible";

fn meaning_of(chip: ChipId, byte: u8) -> Hit {
    let found = chip.sheet().find(byte).map(|(row, command)| (row, command.word_from_first(byte)));
    let (detail, target) = match found {
        Some((row, word)) if word.command.width == 16 => {
            (format!("{}; a second byte follows", word.command.name), Target::Command(row, Some(word)))
        }
        Some((row, word)) => (word.describe(), Target::Command(row, Some(word))),
        None => ("no command".into(), Target::Chip),
    };
    Hit { chip, kind: "byte", title: format!("{byte:02X}"), detail, target }
}

/// What the reader most likely wants, first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    PartNumber,
    OnThisChip,
    NamedOnAnother,
    InThisChipsText,
    OnAnother,
}

fn standing(entry: &Entry, fit: Fit, query: &Query) -> Option<Standing> {
    let is_here = entry.hit.chip == query.chip;
    Some(match fit {
        Fit::Name | Fit::StartOfName if entry.hit.target == Target::Chip && query.has_digits() => Standing::PartNumber,
        Fit::Text | Fit::Most => is_here.then_some(Standing::InThisChipsText)?,
        _ if is_here => Standing::OnThisChip,
        Fit::Name if !matches!(entry.hit.target, Target::Guide(_)) => Standing::NamedOnAnother,
        _ => Standing::OnAnother,
    })
}

/// Best first. A chip that the query names takes the place of the present one.
pub fn search(query: &str, present: ChipId) -> Vec<Hit> {
    let digits = query.trim().trim_end_matches(['h', 'H']);
    let byte = parse_byte(digits).ok().filter(|_| digits.len() >= 2);
    let mut bytes: Vec<Hit> = ChipId::ALL.into_iter().filter_map(|chip| Some(meaning_of(chip, byte?))).collect();
    bytes.sort_by_key(|hit| hit.chip != present);

    let query = Query::new(query, present);
    let ranked = |entry: &'static Entry| {
        let (fit, strength) = query.fit(entry)?;
        let standing = standing(entry, fit, &query)?;
        // Of the part numbers that a query starts with, the longest is the one that is meant.
        let matched = if standing == Standing::PartNumber { entry.name.len().min(query.whole.len()) } else { 0 };
        Some(((standing, fit, Reverse(matched), Reverse(strength), entry.hit.chip != query.chip), entry))
    };
    let mut found: Vec<_> = ChipId::ALL.into_iter().flat_map(index::entries).filter_map(ranked).collect();
    found.sort_by_key(|(rank, _)| *rank);
    // A family shares its chapters, and one copy of each is enough.
    let mut chapters = BTreeSet::new();
    found.retain(|(_, entry)| entry.hit.kind != "chapter" || chapters.insert(&entry.hit.title));
    bytes.into_iter().chain(found.into_iter().map(|(_, entry)| entry.hit.clone())).collect()
}

/// As [`search`], with pins numbered as on the package in hand, or on the one that another chip opens in.
pub fn search_on(query: &str, setup: &Setup, most: usize) -> Vec<Hit> {
    let in_package = |hit: Hit| {
        let (Target::Pad(number), "pin" | "pins") = (&hit.target, hit.kind) else { return hit };
        let layout = if hit.chip == setup.chip { setup.layout() } else { Setup::as_sold(hit.chip).layout() };
        let pads = hit.chip.sheet().pads_of(layout);
        let detail = match hit.chip.sheet().counterpart(*number, &pads) {
            _ if hit.kind == "pins" => format!("All {} connections of the {}", pads.len(), layout.name()),
            Some(index) => index::pin_detail(layout, &pads[index]),
            None => format!("The {} has no pin for it.", layout.name()),
        };
        Hit { detail, ..hit }
    };
    search(query, setup.chip).into_iter().take(most).map(in_package).collect()
}
