//! Undoes what copying from a web page, or out of a function, does to Python. Every line keeps its number.

use super::edits::Edits;
use super::lexer::{Kind, lines};

const NO_BREAK_SPACE: char = '\u{a0}';

pub fn tidied(source: &str) -> String {
    without_margin(&with_plain_spaces(source))
}

/// Strings keep theirs.
fn with_plain_spaces(source: &str) -> String {
    let mut edits = Edits::default();
    let tokens = lines(source).into_iter().flat_map(|line| line.tokens);
    for token in tokens.filter(|token| token.kind != Kind::Text && token.text.contains(NO_BREAK_SPACE)) {
        edits.replace(&token, &token.text.replace(NO_BREAK_SPACE, " "));
    }
    edits.apply(source).text
}

fn without_margin(source: &str) -> String {
    let (lines, mut edits) = (lines(source), Edits::default());
    let margin = lines.first().map_or("", |line| line.indent);
    if lines.iter().all(|line| line.indent.starts_with(margin)) {
        lines.iter().for_each(|line| edits.remove(line.tokens[0].start - line.indent.len(), margin.len()));
    }
    edits.apply(source).text
}
