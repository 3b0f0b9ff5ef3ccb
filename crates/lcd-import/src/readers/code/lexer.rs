//! Source text as tokens. Comments, strings and line ends follow the rules of the text's own language.

use super::Language;
use crate::readers::at_line;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Word,
    Number,
    /// A string or a character, with its prefix and its quotes.
    Quoted,
    Mark,
    /// The word after C's `#`.
    Directive,
    /// The end of a C directive or of a Python statement.
    LineEnd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub line: usize,
    /// In bytes from the start of the line.
    pub column: usize,
}

impl Token<'_> {
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&self.text)
    }

    /// 1 for an opening bracket, and -1 for a closing one.
    pub fn nesting(&self) -> isize {
        isize::from(self.is_any(&["(", "[", "{"])) - isize::from(self.is_any(&[")", "]", "}"]))
    }
}

/// Longest first. Those outside the grammar are here so that they are not taken for two that are inside it.
const MARKS: [&str; 26] = [
    "<<=", ">>=", "//=", "<<", ">>", "//", "**", "->", "::", "==", "!=", "<=", ">=", "&&", "||", "|=", "&=", "^=",
    "+=", "-=", "*=", "/=", "%=", "++", "--", "..",
];
const DIRECTIVES: [&str; 13] = [
    "include", "define", "undef", "if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif", "pragma",
    "error",
];

struct Lexer<'a> {
    rest: &'a str,
    language: Language,
    line: usize,
    column: usize,
    tokens: Vec<Token<'a>>,
    open_brackets: isize,
    in_directive: bool,
}

/// The text's lines must end in `\n` alone.
pub fn tokens(text: &str, language: Language) -> Result<Vec<Token<'_>>, String> {
    let mut lexer =
        Lexer { rest: text, language, line: 1, column: 0, tokens: Vec::new(), open_brackets: 0, in_directive: false };
    while let Some(first) = lexer.rest.chars().next() {
        lexer.step(first)?;
    }
    lexer.end_line();
    Ok(lexer.tokens)
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn word_length(text: &str) -> usize {
    text.find(|c| !is_word_part(c)).unwrap_or(text.len())
}

impl Lexer<'_> {
    fn step(&mut self, first: char) -> Result<(), String> {
        if first == '\n' {
            self.end_line();
        }
        if let Some(length) = self.blank_length(first)? {
            self.skip(length);
        } else if let Some((before, length)) = self.directive() {
            self.skip(before);
            self.take(Kind::Directive, length);
            self.in_directive = true;
        } else if first == '#' && !self.in_directive && !self.is_attribute() {
            self.skip(self.rest.find('\n').unwrap_or(self.rest.len()));
        } else if let Some(length) = self.quoted_length() {
            self.take(Kind::Quoted, length);
        } else if first.is_ascii_digit() {
            self.take(Kind::Number, self.number_length());
        } else if is_word_part(first) {
            self.take(Kind::Word, word_length(self.rest));
        } else {
            let mark = MARKS.iter().find(|mark| self.rest.starts_with(*mark));
            self.take(Kind::Mark, mark.map_or(first.len_utf8(), |mark| mark.len()));
        }
        Ok(())
    }

    fn skip(&mut self, length: usize) {
        let (passed, rest) = self.rest.split_at(length);
        self.line += passed.matches('\n').count();
        self.column = passed.rfind('\n').map_or(self.column + length, |at| length - at - 1);
        self.rest = rest;
    }

    fn take(&mut self, kind: Kind, length: usize) {
        let token = Token { kind, text: &self.rest[..length], line: self.line, column: self.column };
        self.open_brackets += token.nesting();
        self.tokens.push(token);
        self.skip(length);
    }

    fn end_line(&mut self) {
        let ends_statement = self.language == Language::Python
            && self.open_brackets <= 0
            && self.tokens.last().is_some_and(|last| last.kind != Kind::LineEnd);
        if std::mem::take(&mut self.in_directive) || ends_statement {
            self.take(Kind::LineEnd, 0);
        }
    }

    /// The length of the space, the joined line end or the `/` comment that comes next.
    fn blank_length(&self, first: char) -> Result<Option<usize>, String> {
        Ok(match first {
            _ if first.is_whitespace() => Some(first.len_utf8()),
            '\\' if self.rest.starts_with("\\\n") => Some(2),
            _ if self.language == Language::Python => None,
            '/' if self.rest.starts_with("//") => {
                // In C, a backslash carries a comment on to the next line.
                let goes_on = |&at: &usize| self.language == Language::C && self.rest[..at].ends_with('\\');
                let end = self.rest.match_indices('\n').map(|(at, _)| at).find(|at| !goes_on(at));
                Some(end.unwrap_or(self.rest.len()))
            }
            '/' if self.rest.starts_with("/*") => Some(self.block_comment_length()?),
            _ => None,
        })
    }

    fn block_comment_length(&self) -> Result<usize, String> {
        let (mut depth, mut at) = (1, 2);
        while depth > 0 {
            (depth, at) = match self.rest.as_bytes().get(at..at + 2) {
                Some(b"*/") => (depth - 1, at + 2),
                Some(b"/*") if self.language == Language::Rust => (depth + 1, at + 2),
                Some(_) => (depth, at + 1),
                None => return Err(at_line(self.line, "this comment is never closed")),
            };
        }
        Ok(at)
    }

    /// Where the directive's word starts, and its length.
    fn directive(&self) -> Option<(usize, usize)> {
        let word = self.rest.strip_prefix('#')?.trim_start_matches([' ', '\t']);
        let length = word_length(word);
        (self.language == Language::C && !self.in_directive && DIRECTIVES.contains(&&word[..length]))
            .then_some((self.rest.len() - word.len(), length))
    }

    fn is_attribute(&self) -> bool {
        self.language == Language::Rust && (self.rest.starts_with("#[") || self.rest.starts_with("#!["))
    }

    fn quoted_length(&self) -> Option<usize> {
        let prefix = self.rest.bytes().take(2).take_while(|byte| b"bBrRfFuUL".contains(byte)).count();
        let quotes = ["\"\"\"", "'''", "\"", "'"];
        let quotes = &quotes[if self.language == Language::Python { 0 } else { 2 }..];
        let quote = quotes.iter().find(|quote| self.rest[prefix..].starts_with(*quote))?;
        let spans_lines = quote.len() == 3 || self.language == Language::Rust;
        let (bytes, start) = (self.rest.as_bytes(), prefix + quote.len());
        let is_lifetime = self.language == Language::Rust
            && *quote == "'"
            && !self.rest[start..].starts_with('\\')
            && self.rest[start..].chars().nth(1) != Some('\'');
        if is_lifetime {
            return None;
        }
        let mut at = start;
        while !bytes.get(at..)?.starts_with(quote.as_bytes()) {
            at += match bytes.get(at)? {
                b'\n' if !spans_lines => return None,
                b'\\' => 2,
                _ => 1,
            };
        }
        Some(at + quote.len())
    }

    fn number_length(&self) -> usize {
        let mut length = word_length(self.rest);
        loop {
            length += match (self.language, &self.rest.as_bytes()[length..]) {
                (_, [b'.', b'0'..=b'9', ..]) => 1,
                (Language::C, [b'\'', next, ..]) if next.is_ascii_hexdigit() => 1,
                _ => return length,
            };
            length += word_length(&self.rest[length..]);
        }
    }
}
