//! C, C++, Rust and Python as one kind of token.

use crate::import::readers::at_line;
use crate::sequence::lines;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A name or a number.
    Word,
    /// A string, without its quotes.
    Text,
    Mark,
    LineEnd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
}

impl Token<'_> {
    pub fn is(&self, mark: &str) -> bool {
        self.kind != Kind::Text && self.text == mark
    }
}

const PAIRS: [&str; 11] = ["<<", ">>", "->", "::", "==", "!=", "|=", "&=", "+=", "-=", "++"];

/// `#define` becomes the word `define`; other directives and comments are dropped.
pub fn tokens(text: &str) -> Result<Vec<Token<'_>>, String> {
    let (mut tokens, mut in_comment) = (Vec::new(), false);
    for (line, whole) in lines(text) {
        let mut rest = whole.trim().trim_start_matches(">>>").trim_start_matches("...");
        loop {
            if in_comment {
                in_comment = !rest.contains("*/");
                rest = rest.split_once("*/").map_or("", |(_, after)| after);
            }
            rest = rest.trim_start();
            let Some(first) = rest.chars().next().filter(|_| !rest.starts_with("//")) else { break };
            let (kind, length) = match first {
                '/' if rest.starts_with("/*") => {
                    (in_comment, rest) = (true, &rest[2..]);
                    continue;
                }
                '#' => match rest[1..].split(|c: char| !c.is_alphabetic()).next() {
                    Some("define") => {
                        rest = &rest[1..];
                        continue;
                    }
                    Some("if" | "ifdef" | "else" | "elif") => {
                        return Err(at_line(
                            line,
                            "conditional compilation is not worked out; keep only the branch in use",
                        ));
                    }
                    _ => break,
                },
                '"' | '\'' if rest[1..].contains(first) => (Kind::Text, rest[1..].find(first).unwrap_or(0) + 2),
                _ if first.is_alphanumeric() || first == '_' => {
                    let in_word = |c: char| c.is_alphanumeric() || c == '_' || (c == '.' && first.is_ascii_digit());
                    (Kind::Word, rest.find(|c| !in_word(c)).unwrap_or(rest.len()))
                }
                _ => (
                    Kind::Mark,
                    PAIRS.iter().find(|pair| rest.starts_with(*pair)).map_or(first.len_utf8(), |pair| pair.len()),
                ),
            };
            let text = if kind == Kind::Text { &rest[1..length - 1] } else { &rest[..length] };
            tokens.push(Token { kind, text, line });
            rest = &rest[length..];
        }
        let is_continued = tokens.pop_if(|token| token.is("\\")).is_some();
        if !is_continued && tokens.last().is_some_and(|last| last.kind != Kind::LineEnd) {
            tokens.push(Token { kind: Kind::LineEnd, text: "", line });
        }
    }
    Ok(tokens)
}

/// The index of the bracket that closes the one at `open`.
pub fn closing(tokens: &[Token], open: usize) -> Result<usize, String> {
    let mut depth = 0;
    let closes = |token: &Token| {
        depth += i32::from(["(", "[", "{"].iter().any(|mark| token.is(mark)))
            - i32::from([")", "]", "}"].iter().any(|mark| token.is(mark)));
        depth == 0
    };
    tokens[open..]
        .iter()
        .position(closes)
        .map(|at| open + at)
        .ok_or_else(|| at_line(tokens[open].line, format!("this {} is never closed", tokens[open].text)))
}

/// The pieces between marks that are outside any brackets. Empty pieces are left out.
pub fn split<'a, 'b>(tokens: &'b [Token<'a>], mark: &str) -> Result<Vec<&'b [Token<'a>]>, String> {
    let (mut pieces, mut start, mut at) = (Vec::new(), 0, 0);
    while at < tokens.len() {
        if ["(", "[", "{"].iter().any(|open| tokens[at].is(open)) {
            at = closing(tokens, at)?;
        } else if tokens[at].is(mark) {
            pieces.push(&tokens[start..at]);
            start = at + 1;
        }
        at += 1;
    }
    pieces.push(&tokens[start..]);
    pieces.retain(|piece| !piece.is_empty());
    Ok(pieces)
}
