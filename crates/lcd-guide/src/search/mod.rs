//! Finds answers, chapters, commands, registers, pins, parameters, byte values, related parts,
//! glasses and kinds of finding.

mod findings;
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
    /// A place in [`PRESETS`](lcd_emu::glass::PRESETS).
    Glass(usize),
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

const ANSWER: &str = "answer";
const CHAPTER: &str = "chapter";
const PASSAGE: &str = "passage";
const FINDING: &str = "finding";

impl Hit {
    /// Whether its detail is a sentence of the guide or the overview.
    pub fn is_prose(&self) -> bool {
        [CHAPTER, PASSAGE].contains(&self.kind)
    }

    /// Whether its detail says what its target does not show.
    pub fn is_own_answer(&self) -> bool {
        [ANSWER, FINDING].contains(&self.kind)
    }
}

/// Whether the chip runs from a supply.
fn at_supply(chip: ChipId, volts: f64) -> Hit {
    let (low, high) = chip.sheet().vdd;
    let (answer, place) = if (low..=high).contains(&volts) { ("Yes", "within") } else { ("No", "outside") };
    let detail = format!("{answer}: {volts} V is {place} {low} to {high} V");
    Hit { chip, kind: ANSWER, title: format!("VDD of {volts} V"), detail, target: Target::Overview("figures".into()) }
}

/// A chapter is shown by the sentence of it that answers best.
fn as_shown(entry: &Entry, query: &Query) -> Hit {
    if entry.hit.kind != CHAPTER {
        return entry.hit.clone();
    }
    let is_its =
        |other: &&Entry| other.is_passage && other.hit.target == entry.hit.target && query.is_in_text_of(other);
    let best = index::entries(entry.hit.chip)
        .iter()
        .rev()
        .filter(is_its)
        .max_by(|a, b| query.score(a).total_cmp(&query.score(b)));
    Hit { detail: best.unwrap_or(entry).hit.detail.clone(), ..entry.hit.clone() }
}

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

fn standing(entry: &Entry, fit: Fit, query: &Query) -> Standing {
    let is_here = entry.hit.chip == query.chip;
    match fit {
        Fit::Name | Fit::StartOfName if entry.hit.target == Target::Chip && query.has_digits() => Standing::PartNumber,
        Fit::Words if is_here => Standing::InThisChipsText,
        _ if is_here => Standing::OnThisChip,
        Fit::Name if !matches!(entry.hit.target, Target::Guide(_)) => Standing::NamedOnAnother,
        _ => Standing::OnAnother,
    }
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
        let standing = standing(entry, fit, &query);
        // Of the part numbers that a query starts with, the longest is the one that is meant.
        let matched = if standing == Standing::PartNumber { entry.name.len().min(query.whole.len()) } else { 0 };
        Some(((standing, fit, Reverse(matched), Reverse(strength), entry.hit.chip != query.chip), entry))
    };
    let mut found: Vec<_> = ChipId::ALL.into_iter().flat_map(index::entries).filter_map(ranked).collect();
    found.sort_by_key(|(rank, _)| *rank);
    // The chips share their chapters, glasses and findings, and one copy of each is enough.
    let mut titles = BTreeSet::new();
    let is_shared = |entry: &Entry| [CHAPTER, "glass", FINDING].contains(&entry.hit.kind);
    found.retain(|(_, entry)| !is_shared(entry) || titles.insert(&entry.hit.title));
    let mut hits: Vec<Hit> = found.into_iter().map(|(_, entry)| as_shown(entry, &query)).collect();
    let mut sentences = BTreeSet::new();
    hits.retain(|hit| !hit.is_prose() || sentences.insert(hit.detail.clone()));
    // "Is it 5 V tolerant?" is another question, to which the supply's range is no answer.
    let supply = query.volts.filter(|_| query.keeps_to("voltage run supply vdd power powered operate ok okay"));
    bytes.into_iter().chain(supply.map(|volts| at_supply(query.chip, volts))).chain(hits).collect()
}

/// The words of a query that nothing about the chip has. The hits are for the others.
pub fn unknown_words(query: &str, present: ChipId) -> Vec<String> {
    Query::new(query, present).unknown_words()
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
