//! What a step did to the glass, in words.

use crate::chip::Grid;
use crate::glass::{Element, Glass};

const MOST_LISTED: usize = 3;

fn in_words(character: char) -> String {
    match character {
        ' ' => "blank".into(),
        '?' => "unknown".into(),
        '#' => "no character".into(),
        _ => character.into(),
    }
}

fn changes_of(element: &Element, before: &[Grid], after: &[Grid]) -> [Option<String>; 2] {
    let (name, is_digit) = (&element.name, element.kind.is_digit());
    let strokes = is_digit.then(|| (element.character(before), element.character(after))).and_then(|pair| match pair {
        (old, new) if old == new => None,
        ('?', new) => Some(format!("digit {name}: {}", in_words(new))),
        (old, new) => Some(format!("digit {name}: {} to {}", in_words(old), in_words(new))),
    });
    let mark = (element.is_lit(before) != element.is_lit(after)).then(|| {
        let (kind, state) = (if is_digit { "point " } else { "" }, if element.is_lit(after) { "on" } else { "off" });
        format!("{kind}{name} {state}")
    });
    [strokes, mark]
}

/// Such as "digit 3: 4 to 5, BAT on". `None` if the glass reads as before.
pub fn what_changed(glass: &Glass, before: &[Grid], after: &[Grid]) -> Option<String> {
    let changes: Vec<String> =
        glass.elements.iter().flat_map(|element| changes_of(element, before, after)).flatten().collect();
    match changes.len() {
        0 => None,
        1..=MOST_LISTED => Some(changes.join(", ")),
        _ if glass.has_digits() => Some(match crate::glass::text_on(glass, after).trim() {
            "" => "clears the digits".into(),
            text => format!("shows {text}"),
        }),
        count => Some(format!("{}, and {} more", changes[..MOST_LISTED].join(", "), count - MOST_LISTED)),
    }
}
