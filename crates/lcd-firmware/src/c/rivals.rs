//! The files that were chosen over others which would have done too.

use super::sources::{Language, Rivalry, Sources};
use std::collections::BTreeSet;

const MOST_LISTED: usize = 8;

pub struct Choice {
    pub words: String,
    pub is_guess: bool,
}

/// `used` are the sources that are compiled or included.
pub fn choices(sources: &Sources, used: &BTreeSet<usize>) -> Vec<Choice> {
    let of_headers = used.iter().flat_map(|&index| sources.all[index].rival_includes.iter().copied());
    let of_definitions = used.iter().filter_map(|&index| rival_definition(sources, used, index));
    let rivalries: BTreeSet<Rivalry> =
        of_headers.chain(of_definitions).filter(|it| !used.contains(&it.other)).collect();
    let mut rivalries = Vec::from_iter(rivalries);
    rivalries.sort_by_key(|rivalry| !rivalry.is_tie);
    let choice = |Rivalry { taken, other, is_tie }| {
        let (taken, other) = (&sources.all[taken].path, &sources.all[other].path);
        let words = match is_tie {
            true => format!("It is only a guess that {taken} is meant, and not {other}. Remove the one that is not."),
            false => format!("{taken} was used, and not {other}, which would fit too."),
        };
        Choice { words, is_guess: is_tie }
    };
    rivalries.into_iter().take(MOST_LISTED).map(choice).collect()
}

/// Another file that defines most of what this one does, in other words.
fn rival_definition(sources: &Sources, used: &BTreeSet<usize>, taken: usize) -> Option<Rivalry> {
    let is_library = |index: usize| {
        let source = &sources.all[index];
        let starts = ["main", "app_main", "setup"].iter().any(|&name| source.defines.contains(name));
        matches!(source.language, Language::C | Language::Cpp) && !starts
    };
    let own = Some(&sources.all[taken]).filter(|_| is_library(taken))?;
    let is_rival = |&other: &usize| {
        let shared = own.defines.intersection(&sources.all[other].defines).count();
        let differs = sources.all[other].text != own.text;
        !used.contains(&other) && is_library(other) && 2 * shared > own.defines.len() && differs
    };
    let main = used.iter().find(|&&index| !is_library(index) && sources.all[index].language != Language::Header);
    let headers = used.iter().copied().filter(|&index| sources.all[index].language == Language::Header).collect();
    let claim = |index: usize| sources.claim(index, &headers, main.map(|&main| &sources.all[main].path));
    let other = (0..sources.all.len()).filter(is_rival).max_by_key(|&other| claim(other))?;
    Some(Rivalry { taken, other, is_tie: claim(other) == claim(taken) })
}
