//! C's tokens, with their places in the text.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    /// A string or a character.
    Literal,
    Mark,
    /// A whole preprocessor line, with its continuations.
    Directive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Token<'a> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(&self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn is_word(&self) -> bool {
        self.kind == Kind::Word
    }

    /// A directive's tokens after its `#`.
    pub fn parts(&self) -> Vec<Token<'a>> {
        let inner = lex_from(&self.text[1..], false);
        inner.into_iter().map(|part| Token { start: part.start + self.start + 1, ..part }).collect()
    }
}

const LONG_MARKS: [&str; 21] = [
    "<<=", ">>=", "->", "::", "++", "--", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "+=", "-=", "*=", "/=", "|=",
    "&=", "^=",
];

pub fn lex(text: &str) -> Vec<Token<'_>> {
    lex_from(text, true)
}

/// The tokens of code and of directives alike.
pub fn lex_all(text: &str) -> Vec<Token<'_>> {
    let spread = |token| match token {
        Token { kind: Kind::Directive, .. } => token.parts(),
        _ => vec![token],
    };
    lex(text).into_iter().flat_map(spread).collect()
}

/// The tokens of code: no directives, nothing from `#if 0`, and only the first branch of an `#if` whose branches each
/// open or close a brace.
pub fn lex_code(text: &str) -> Vec<Token<'_>> {
    struct Branch {
        is_skipped: bool,
        depth_before: i32,
    }
    let (mut code, mut branches, mut depth) = (Vec::new(), Vec::<Branch>::new(), 0);
    for token in lex(text) {
        if token.kind == Kind::Directive {
            let parts: Vec<&str> = token.parts().iter().take(3).map(|part| part.text).collect();
            match (&parts[..], branches.last_mut()) {
                (["if" | "ifdef" | "ifndef", ..], _) => {
                    branches.push(Branch { is_skipped: parts == ["if", "0"], depth_before: depth });
                }
                (["else" | "elif", ..], Some(branch)) => branch.is_skipped = depth != branch.depth_before,
                (["endif", ..], _) => _ = branches.pop(),
                _ => {}
            }
        } else if branches.iter().all(|branch| !branch.is_skipped) {
            depth += i32::from(token.text == "{") - i32::from(token.text == "}");
            code.push(token);
        }
    }
    code
}

fn lex_from(text: &str, has_directives: bool) -> Vec<Token<'_>> {
    let (mut tokens, mut at, mut starts_line) = (Vec::new(), 0, true);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let is_word_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '$';
        let (kind, length) = match first {
            _ if first.is_whitespace() || first == '\\' => (None, first.len_utf8()),
            '/' if comment_length(rest) > 0 => (None, comment_length(rest)),
            '#' if starts_line && has_directives => (Some(Kind::Directive), directive_length(rest)),
            '"' | '\'' => (Some(Kind::Literal), literal_length(rest)),
            'R' if rest.starts_with("R\"") && raw_length(rest) > 0 => (Some(Kind::Literal), raw_length(rest)),
            '0'..='9' => (Some(Kind::Number), run_length(rest, |c| is_word_part(c) || c == '.' || c == '\'')),
            _ if is_word_part(first) => (Some(Kind::Word), run_length(rest, is_word_part)),
            _ => {
                let long = LONG_MARKS.iter().find(|mark| rest.starts_with(**mark));
                (Some(Kind::Mark), long.map_or(first.len_utf8(), |mark| mark.len()))
            }
        };
        starts_line = first == '\n' || (starts_line && kind.is_none());
        tokens.extend(kind.map(|kind| Token { kind, text: &rest[..length], start: at }));
        at += length;
    }
    tokens
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn comment_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'/', b'*', ..] => text[2..].find("*/").map_or(text.len(), |end| end + 4),
        [b'/', b'/', ..] => {
            let mut ends = text.match_indices('\n').map(|(end, _)| end);
            ends.find(|&end| !text[..end].ends_with('\\')).unwrap_or(text.len())
        }
        _ => 0,
    }
}

/// An unclosed quote, as in `#error don't`, ends with its line.
fn literal_length(text: &str) -> usize {
    let (quote, mut bytes) = (text.as_bytes()[0], text.bytes().enumerate().skip(1));
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'\n' => return at,
            _ if byte == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}

fn raw_length(text: &str) -> usize {
    // A raw string's delimiter has at most 16 characters.
    let Some(open) = text.bytes().take(20).position(|byte| byte == b'(') else { return 0 };
    let close = format!("){}\"", &text[2..open]);
    text.find(&close).map_or(0, |end| end + close.len())
}

fn directive_length(text: &str) -> usize {
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        at += match first {
            '\n' if !text[..at].trim_end_matches([' ', '\t']).ends_with('\\') => break,
            '"' | '\'' => literal_length(rest),
            _ => comment_length(rest).max(first.len_utf8()),
        };
    }
    at
}

/// The index of the bracket that closes the one at `open`, or else of the last token.
pub fn closing(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0;
    let is_closed = |token: &Token| {
        depth += i32::from(matches!(token.text, "(" | "[" | "{")) - i32::from(matches!(token.text, ")" | "]" | "}"));
        depth <= 0
    };
    tokens.iter().skip(open).position(is_closed).map_or(tokens.len().saturating_sub(1), |length| open + length)
}

/// The index after a token, or after its partner if it opens a bracket.
pub fn step_over(tokens: &[Token], at: usize) -> usize {
    let last = if matches!(tokens[at].text, "(" | "[" | "{") { closing(tokens, at) } else { at };
    last + 1
}

/// Tokens as one line, without their comments.
pub fn one_line(tokens: &[Token]) -> String {
    let mut line = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if index > 0 && tokens[index - 1].end() < token.start {
            line.push(' ');
        }
        line.push_str(token.text);
    }
    line
}

/// The line of a place in a text, from 1.
pub fn line_of(text: &str, offset: usize) -> u32 {
    text[..offset].matches('\n').count() as u32 + 1
}

/// Replacements in a text, made all at once. Each keeps the line breaks and the directives of what it replaces.
#[derive(Default)]
pub struct Edits(Vec<(Range<usize>, String)>);

impl Edits {
    pub fn replace(&mut self, span: Range<usize>, with: impl Into<String>) {
        self.0.push((span, with.into()));
    }

    /// Of edits that overlap, the one that starts first stands.
    pub fn apply(mut self, text: &str) -> String {
        self.0.sort_by_key(|(span, _)| (span.start, !span.is_empty(), std::cmp::Reverse(span.end)));
        let (mut edited, mut at) = (String::with_capacity(text.len()), 0);
        for (span, with) in self.0 {
            if span.start < at {
                continue;
            }
            edited.extend([&text[at..span.start], &with]);
            let old = &text[span.clone()];
            let is_inside_macro = old.contains("\\\n") && old.matches("\\\n").count() == old.matches('\n').count();
            let line_break = if is_inside_macro { "\\\n" } else { "\n" };
            let mut passed = 0;
            for kept in lex(old).iter().filter(|token| token.kind == Kind::Directive && token.start > 0) {
                edited.extend(old[passed..kept.start].matches('\n').chain([kept.text]));
                passed = kept.end();
            }
            edited.extend(old[passed..].matches('\n').map(|_| line_break));
            at = span.end;
        }
        edited + &text[at..]
    }
}
