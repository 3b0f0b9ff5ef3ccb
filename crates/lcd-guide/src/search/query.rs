//! How well an entry answers what was typed.

use super::index::Entry;
use super::{Target, synonyms};
use lcd_emu::datasheet::ChipId;

/// Best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Name,
    /// Every word is in the name of a key figure, a command or a chapter, or is an everyday word for it.
    Meaning,
    StartOfName,
    InName,
    /// Every word is in its name or its description.
    Description,
    /// Every word is in a passage of the text.
    Text,
    /// Of a long question, all but one word is in the meaning.
    Most,
}

pub struct Query {
    pub chip: ChipId,
    /// Squeezed.
    pub whole: String,
    /// Each as typed and in its normal form.
    words: Vec<[String; 2]>,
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
        let words = typed.iter().filter(|word| !synonyms::is_filler(word));
        let words = words.map(|word| [synonyms::squeeze(word), synonyms::normal(word)]).collect();
        Self { chip: named.map_or(present, |(_, chip)| chip), whole, words }
    }

    pub fn has_digits(&self) -> bool {
        self.whole.contains(|c: char| c.is_ascii_digit())
    }

    /// How many of the words are in any of some lists. A word may be unfinished, once it has three letters.
    fn found_in(&self, lists: &[&[String]]) -> usize {
        let has = |[typed, normal]: &&[String; 2]| {
            lists.iter().copied().flatten().any(|word| word == normal || (typed.len() > 2 && word.starts_with(typed)))
        };
        self.words.iter().filter(has).count()
    }

    /// With a strength, by which equal fits are ordered.
    pub fn fit(&self, entry: &Entry) -> Option<(Fit, usize)> {
        let (name, whole, count) = (&entry.name, &self.whole, self.words.len());
        if whole.is_empty() {
            return None;
        }
        let all_in = |lists: &[&[String]]| count > 0 && self.found_in(lists) == count;
        let (title, everyday, detail) = (&entry.title_words[..], &entry.everyday_words[..], &entry.detail_words[..]);
        if entry.is_passage {
            return all_in(&[detail]).then_some((Fit::Text, 0));
        }
        let is_pin = matches!(entry.hit.target, Target::Pad(_));
        let is_subject = !everyday.is_empty();
        let fit = match () {
            () if name == whole
                || (is_pin && entry.hit.title.split(' ').any(|word| synonyms::squeeze(word) == *whole)) =>
            {
                Fit::Name
            }
            () if is_subject && all_in(&[title, everyday]) => Fit::Meaning,
            () if name.starts_with(whole) || (entry.hit.target == Target::Chip && whole.starts_with(name)) => {
                Fit::StartOfName
            }
            () if name.contains(whole) && (whole.len() > 3 || !is_subject) => Fit::InName,
            () if all_in(&[title, everyday, detail]) => Fit::Description,
            () if is_subject && count > 1 && self.found_in(&[title, everyday]) + 1 == count => Fit::Most,
            () => return None,
        };
        let leads_description = synonyms::squeeze(&entry.hit.detail).starts_with(whole);
        Some((fit, self.found_in(&[title]) + entry.weight + usize::from(leads_description)))
    }
}
