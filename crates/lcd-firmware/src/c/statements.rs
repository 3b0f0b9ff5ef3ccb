//! Where a function's statements begin and end.

use super::lexer::{Token, closing, step_over};
use std::ops::Range;

/// Keeps source that is nested absurdly deep from exhausting the stack.
const MOST_NESTING: usize = 200;

fn text<'a>(tokens: &[Token<'a>], at: usize) -> &'a str {
    tokens.get(at).map_or("", |token| token.text)
}

/// The index after the statement that starts at a token.
pub fn statement_end(tokens: &[Token], start: usize) -> usize {
    parts(tokens, start, 0).0
}

/// A statement's end, and where the statements directly inside it start. A block counts as having none.
fn parts(tokens: &[Token], start: usize, depth: usize) -> (usize, Vec<usize>) {
    let end_of = |at: usize| if at < tokens.len() { parts(tokens, at, depth + 1).0 } else { tokens.len() };
    match text(tokens, start) {
        "{" => (closing(tokens, start) + 1, Vec::new()),
        keyword @ ("if" | "for" | "while" | "switch") if text(tokens, start + 1) == "(" && depth < MOST_NESTING => {
            let body = closing(tokens, start + 1) + 1;
            let end = end_of(body);
            if keyword == "if" && text(tokens, end) == "else" {
                (end_of(end + 1), vec![body, end + 1])
            } else {
                (end, vec![body])
            }
        }
        "do" if depth < MOST_NESTING => (simple_end(tokens, end_of(start + 1)), vec![start + 1]),
        "case" => {
            (tokens.iter().skip(start).position(|t| t.text == ":").map_or(tokens.len(), |n| start + n + 1), vec![])
        }
        _ if text(tokens, start + 1) == ":" => (start + 2, Vec::new()),
        _ => (simple_end(tokens, start).max(start + 1), Vec::new()),
    }
}

/// A macro may bring its own semicolon, so a closing brace or a keyword ends a statement too.
fn simple_end(tokens: &[Token], start: usize) -> usize {
    let mut at = start;
    while at < tokens.len() {
        match tokens[at].text {
            ";" => return at + 1,
            "}" => return at,
            "if" | "else" | "for" | "while" | "do" | "switch" | "case" if at > start => return at,
            _ => at = step_over(tokens, at),
        }
    }
    tokens.len()
}

/// The smallest statement around a token, in the block that opens at `block`. For a token in the head of an `if` or a
/// loop, that is the whole of it.
pub fn statement_around(tokens: &[Token], block: usize, token: usize) -> Option<Range<usize>> {
    let mut start = block + 1;
    while start <= token {
        let (end, inner) = parts(tokens, start, 0);
        if token >= end {
            start = end;
        } else if text(tokens, start) == "{" {
            start += 1;
        } else {
            match inner.into_iter().rfind(|&inner| (inner..statement_end(tokens, inner)).contains(&token)) {
                Some(inner) => start = inner,
                None => return Some(start..end).filter(|_| text(tokens, start) != "}"),
            }
        }
    }
    None
}
