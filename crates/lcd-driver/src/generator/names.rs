//! Users' names as identifiers, and as text that is safe in a comment.

use lcd_emu::export::comment_text;
use lcd_emu::wording::quoted;
use std::collections::BTreeSet;

/// With the prefix and a suffix, this stays inside the 63 characters that C99 tells apart.
const LONGEST_IDENTIFIER: usize = 40;
/// Signs that say what an icon is.
const SIGNS: [(char, &str); 11] = [
    ('°', "DEG"),
    ('℃', "DEG_C"),
    ('℉', "DEG_F"),
    ('%', "PERCENT"),
    ('+', "PLUS"),
    ('/', "PER"),
    ('$', "DOLLAR"),
    ('µ', "MICRO"),
    ('μ', "MICRO"),
    ('Ω', "OHM"),
    ('\u{2126}', "OHM"),
];

/// A name in quotes, on one line, that ends no comment or Markdown span in any of the languages.
pub fn label(name: &str) -> String {
    comment_text(&quoted(name)).replace('`', "'").replace('|', "¦")
}

/// Text that Markdown shows as it is.
pub fn markdown(text: &str) -> String {
    let guard = |character: char| "\\`*_[<>&".contains(character).then_some('\\');
    text.chars().flat_map(|character| guard(character).into_iter().chain([character])).collect()
}

/// Capitals, digits and single underscores. It may start with a digit, so the templates give it a prefix.
fn identifier(name: &str) -> String {
    let spelt = |character: char| match SIGNS.iter().find(|(sign, _)| *sign == character) {
        Some((_, word)) => format!(" {word} "),
        None if character.is_ascii_alphanumeric() => character.to_ascii_uppercase().into(),
        None if character.is_ascii() || character.is_whitespace() => " ".into(),
        None => format!(" U{:04X} ", u32::from(character)),
    };
    let words: String = name.chars().map(spelt).collect();
    let mut identifier = words.split_whitespace().collect::<Vec<_>>().join("_");
    identifier.truncate(LONGEST_IDENTIFIER);
    match identifier.trim_end_matches('_') {
        "" if name.trim() == "-" => "MINUS".into(),
        "" => "UNNAMED".into(),
        identifier => identifier.into(),
    }
}

/// A different identifier for each name. A name that is an identifier already keeps it; others may get a number.
pub fn identifiers(names: &[&str]) -> Vec<String> {
    let mut all: Vec<String> = names.iter().map(|name| identifier(name)).collect();
    let (mut taken, mut clashing) = (BTreeSet::new(), Vec::new());
    let (exact, changed): (Vec<usize>, Vec<usize>) = (0..names.len()).partition(|&index| all[index] == names[index]);
    for index in exact.into_iter().chain(changed) {
        if !taken.insert(all[index].clone()) {
            clashing.push(index);
        }
    }
    for index in clashing {
        let numbered = (2..).map(|number| format!("{}_{number}", all[index])).find(|name| !taken.contains(name));
        all[index] = numbered.unwrap_or_default();
        taken.insert(all[index].clone());
    }
    all
}
