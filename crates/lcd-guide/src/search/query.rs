//! How well an entry answers what was typed.

use super::index::Entry;
use super::{FINDING, Target, synonyms};
use lcd_emu::datasheet::ChipId;

/// Below this share of a full answer, an entry is not listed.
const LEAST_SCORE: f64 = 0.4;
/// For a sentence that says how, which must beat a key figure with the same words.
const RECIPE_GAIN: f64 = 1.3;
/// For two of the words side by side, which only has to break a tie.
const PHRASE_GAIN: f64 = 1.05;

/// Best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Name,
    /// Every word is in the name of a key figure, a command or a chapter, or is an everyday word for it.
    Meaning,
    StartOfName,
    InName,
    /// It has some of the words, and its score says how well.
    Words,
}

struct Term {
    typed: String,
    normal: String,
    /// The rarer a word is in the chip's index, the more it tells. One that is not there tells nothing.
    weight: f64,
}

impl Term {
    /// A word that the index lacks may be unfinished, once it has three letters.
    fn is_in(&self, words: &[String], may_be_unfinished: bool) -> bool {
        words.binary_search(&self.normal).is_ok()
            || (may_be_unfinished && self.typed.len() > 2 && words.iter().any(|word| word.starts_with(&self.typed)))
    }
}

pub struct Query {
    pub chip: ChipId,
    /// Squeezed.
    pub whole: String,
    /// A supply that it asks about.
    pub volts: Option<f64>,
    terms: Vec<Term>,
    /// It is a sentence, and no name.
    is_question: bool,
    /// It asks what a word means, which the guide says where it first uses it.
    wants_meaning: bool,
    /// It asks how to do something.
    wants_recipe: bool,
}

impl Query {
    pub fn new(text: &str, present: ChipId) -> Self {
        let mut typed: Vec<String> = synonyms::split(text).collect();
        let named = typed.iter().enumerate().find_map(|(at, word)| Some((at, word.parse::<ChipId>().ok()?)));
        let named = named.filter(|_| typed.len() > 1);
        let whole = match named {
            Some((at, _)) => {
                typed.remove(at);
                synonyms::squeeze(&typed.concat())
            }
            None => synonyms::squeeze(text.trim().trim_end_matches('?')),
        };
        let sentence = typed.join(" ");
        let volts = take_volts(&mut typed);
        let term = |word: &String| Term { typed: synonyms::squeeze(word), normal: synonyms::normal(word), weight: 1.0 };
        let terms: Vec<Term> = synonyms::telling(&typed).iter().map(term).collect();
        let mut query = Self {
            chip: named.map_or(present, |(_, chip)| chip),
            is_question: typed.len() > terms.len() + 1,
            wants_meaning: sentence.ends_with(" mean")
                || ["what is a", "what are"].iter().any(|it| sentence.starts_with(it)),
            wants_recipe: ["how do", "how can", "how to"].iter().any(|it| sentence.starts_with(it)),
            whole,
            volts,
            terms,
        };
        query.weigh_terms();
        query
    }

    fn weigh_terms(&mut self) {
        let (entries, is_question) = (super::index::entries(self.chip), self.is_question);
        for term in &mut self.terms {
            let has = |entry: &&Entry| entry.word_lists().iter().any(|words| term.is_in(words, !is_question));
            let count = entries.iter().filter(has).count() as f64;
            term.weight = if count == 0.0 { 0.0 } else { (entries.len() as f64 / count).ln() };
        }
    }

    pub fn unknown_words(&self) -> Vec<String> {
        self.terms.iter().filter(|term| term.weight == 0.0).map(|term| term.typed.clone()).collect()
    }

    pub fn has_digits(&self) -> bool {
        self.whole.contains(|c: char| c.is_ascii_digit())
    }

    /// Whether it says nothing but some of these words.
    pub fn keeps_to(&self, words: &str) -> bool {
        self.terms.iter().all(|term| words.split(' ').any(|word| word == term.normal))
    }

    fn found_in(&self, lists: &[&[String]]) -> usize {
        self.terms.iter().filter(|term| lists.iter().any(|words| term.is_in(words, !self.is_question))).count()
    }

    pub fn is_in_text_of(&self, entry: &Entry) -> bool {
        self.found_in(&[&entry.detail_words]) > 0
    }

    fn has_phrase_of(&self, text: &str) -> bool {
        let text = text.to_lowercase();
        self.terms.windows(2).any(|pair| text.contains(&format!("{} {}", pair[0].normal, pair[1].normal)))
    }

    /// About 1 for an entry whose subject is what was asked.
    pub fn score(&self, entry: &Entry) -> f64 {
        let share = |term: &Term| {
            let [title, everyday, detail] = entry.word_lists().map(|words| term.is_in(words, !self.is_question));
            // A sentence has its chapter's title and words, which count for less than its own.
            match (entry.is_passage, title || everyday, detail) {
                (true, _, true) if self.wants_meaning && matches!(entry.hit.target, Target::Guide(_)) => 1.2,
                (true, true, true) => 1.0,
                (true, false, true) => 0.9,
                (true, true, false) => 0.5,
                (false, true, _) => 1.0,
                (false, false, true) => 0.7,
                (_, false, false) => 0.0,
            }
        };
        let all: f64 = self.terms.iter().map(|term| term.weight).sum();
        let found: f64 = self.terms.iter().map(|term| term.weight * share(term)).sum();
        let is_recipe = self.wants_recipe && entry.hit.detail.starts_with("To ");
        // Of two sentences with the same words, the shorter is more about them.
        let brevity =
            if entry.is_passage && !self.wants_meaning { 1.0 - entry.detail_words.len() as f64 / 1000.0 } else { 1.0 };
        let closeness = if found > 0.0 && self.has_phrase_of(&entry.hit.detail) { PHRASE_GAIN } else { 1.0 };
        let weight = entry.weight * brevity * closeness * if is_recipe { RECIPE_GAIN } else { 1.0 };
        if all > 0.0 { weight * found / all } else { 0.0 }
    }

    /// With a strength, by which equal fits are ordered.
    pub fn fit(&self, entry: &Entry) -> Option<(Fit, usize)> {
        let (name, whole) = (&entry.name, &self.whole);
        let all_in = |lists: &[&[String]]| !self.terms.is_empty() && self.found_in(lists) == self.terms.len();
        let [title, everyday, detail] = entry.word_lists();
        let is_pin = matches!(entry.hit.target, Target::Pad(_));
        let is_subject = !everyday.is_empty();
        let is_pins_name = || is_pin && entry.hit.title.split(' ').any(|word| synonyms::squeeze(word) == *whole);
        let fit = match () {
            () if whole.is_empty() => return None,
            // Beside a question about the chip, a finding's title would pass for a fact about it.
            () if entry.hit.kind == FINDING && self.is_question && self.found_in(&[everyday]) == 0 => return None,
            () if entry.is_passage => Fit::Words,
            () if name == whole || is_pins_name() => Fit::Name,
            () if is_subject && !self.is_question && all_in(&[title, everyday]) => Fit::Meaning,
            () if name.starts_with(whole) || (entry.hit.target == Target::Chip && whole.starts_with(name)) => {
                Fit::StartOfName
            }
            () if name.contains(whole) && (whole.len() > 3 || !is_subject) => Fit::InName,
            () => Fit::Words,
        };
        let is_elsewhere = entry.hit.chip != self.chip;
        if fit == Fit::Words && is_elsewhere && (entry.is_passage || !all_in(&[title, everyday, detail])) {
            return None;
        }
        let score = self.score(entry);
        if fit == Fit::Words && !is_elsewhere && score < LEAST_SCORE {
            return None;
        }
        let leads_description = synonyms::squeeze(&entry.hit.detail).starts_with(whole);
        let in_title = if entry.is_passage { 0 } else { self.found_in(&[title]) };
        Some((fit, (1000.0 * score) as usize + 10 * (in_title + usize::from(leads_description))))
    }
}

/// Finds "5 V", "3.3v" or "3v3" among some words, and puts the word for it in its place.
fn take_volts(words: &mut Vec<String>) -> Option<f64> {
    let is_unit = |word: &str| ["v", "volt", "volts"].contains(&word);
    let in_one_word = |word: &str| {
        let (whole, tenths) = word.split_once('v').filter(|(whole, _)| !whole.is_empty())?;
        if tenths.is_empty() { whole.parse().ok() } else { format!("{whole}.{tenths}").parse().ok() }
    };
    let (place, volts) = (0..words.len()).find_map(|at| match words.get(at + 1).filter(|next| is_unit(next)) {
        Some(_) => Some((at..at + 2, words[at].parse::<f64>().ok()?)),
        None => Some((at..at + 1, in_one_word(&words[at])?)),
    })?;
    words.splice(place, ["voltage".to_owned()]);
    volts.is_finite().then_some(volts)
}
