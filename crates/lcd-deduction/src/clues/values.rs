//! The constants in C or Python source, in their order. It need not be exact: a font is known by its shape.

use std::collections::BTreeMap;

/// So that a macro may use one from a later file.
const PASSES: usize = 2;
const MAKES_A_BIT: [&str; 3] = ["bit", "BIT", "_BV"];
/// Words that change nothing in a value. So does any that ends in `_t`.
const IDLE: [&str; 8] = ["return", "const", "unsigned", "char", "byte", "int", "u8", "u16"];

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Word(&'a str),
    /// What is between two quotes.
    Text(&'a str),
    Sign(u8),
}

#[derive(Default)]
pub struct Source<'a> {
    pub values: Vec<u32>,
    pub names: BTreeMap<&'a str, u32>,
    /// Numbers as they are written, and the words in strings.
    pub literals: Vec<&'a str>,
}

fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut rest) = (Vec::new(), text);
    let until = |rest: &str, end: &str| rest.find(end).unwrap_or(rest.len());
    while let Some(first) = rest.chars().next() {
        let is_remark = first == '#' && !rest[1..].trim_start_matches(' ').starts_with("define");
        let length = match first {
            _ if rest.starts_with("//") || is_remark => until(rest, "\n"),
            _ if rest.starts_with("/*") => 2 + until(&rest[2..], "*/"),
            '\\' => 1 + until(rest, "\n").min(rest.len() - 1),
            '"' | '\'' => {
                let end = 1 + rest[1..].find([first, '\n']).unwrap_or(rest.len() - 1);
                tokens.push(Token::Text(&rest[1..end]));
                (end + 1).min(rest.len())
            }
            _ if first.is_ascii_alphanumeric() || first == '_' => {
                let goes_on = |c: char| c.is_ascii_alphanumeric() || c == '_' || (c == '.' && first.is_ascii_digit());
                let length = rest.find(|c| !goes_on(c)).unwrap_or(rest.len());
                tokens.push(Token::Word(&rest[..length]));
                length
            }
            _ => {
                tokens.extend(("\n,;:{}[]=|+^<".contains(first)).then_some(Token::Sign(first as u8)));
                first.len_utf8()
            }
        };
        rest = &rest[length..];
    }
    // A line that ends in the middle of a sum goes on.
    let is_operator = |at: usize| matches!(tokens.get(at), Some(Token::Sign(b'|' | b'+')));
    let is_kept =
        |&at: &usize| tokens[at] != Token::Sign(b'\n') || !(is_operator(at + 1) || is_operator(at.wrapping_sub(1)));
    (0..tokens.len()).filter(is_kept).map(|at| tokens[at]).collect()
}

fn number(word: &str) -> Option<u32> {
    let word = word.trim_end_matches(['u', 'U', 'l', 'L']).replace('_', "");
    let prefixed = [("0x", 16), ("0X", 16), ("0b", 2), ("0B", 2), ("B", 2), ("", 10)];
    prefixed.into_iter().find_map(|(prefix, radix)| u32::from_str_radix(word.strip_prefix(prefix)?, radix).ok())
}

impl<'a> Source<'a> {
    pub fn read(texts: &[&'a str]) -> Self {
        let (files, mut source) = (texts.iter().map(|text| tokens(text)).collect::<Vec<_>>(), Self::default());
        for _ in 0..PASSES {
            source.values.clear();
            files.iter().for_each(|tokens| source.evaluate(tokens));
        }
        for &token in files.iter().flatten() {
            match token {
                Token::Word(word) if word.starts_with(|c: char| c.is_ascii_digit()) => source.literals.push(word),
                Token::Text(text) => source.literals.extend(text.split_whitespace()),
                _ => {}
            }
        }
        source
    }

    fn term(&self, tokens: &[Token]) -> Option<u32> {
        let is_idle =
            |token: &&Token| matches!(token, Token::Word(word) if IDLE.contains(word) || word.ends_with("_t"));
        let value = |word: &str| self.names.get(word).copied().or_else(|| number(word));
        match tokens.iter().filter(|token| !is_idle(token)).collect::<Vec<_>>()[..] {
            [Token::Word(word)] => value(word),
            [Token::Word(call), Token::Word(bit)] if MAKES_A_BIT.contains(call) => 1u32.checked_shl(value(bit)?),
            [Token::Word(word), Token::Sign(b'<'), Token::Sign(b'<'), Token::Word(by)] => {
                value(word)?.checked_shl(value(by)?)
            }
            _ => None,
        }
    }

    fn evaluate(&mut self, tokens: &[Token<'a>]) {
        let ends = |token: &Token| matches!(token, Token::Sign(sign) if b"\n,;:{}[]=".contains(sign));
        let mut assigned = None;
        for piece in tokens.split_inclusive(ends) {
            let (sum, end) = piece.split_at(piece.len() - usize::from(piece.last().is_some_and(ends)));
            let (name, sum) = match sum {
                [Token::Word("define"), Token::Word(name), sum @ ..] => (Some(*name), sum),
                _ => (assigned, sum),
            };
            assigned = match (sum.last(), end) {
                (Some(Token::Word(name)), [Token::Sign(b'=')]) => Some(*name),
                _ => None,
            };
            if let [.., Token::Text(text)] = sum {
                let escapes = text.split("\\x").skip(1);
                self.values.extend(escapes.filter_map(|escape| u32::from_str_radix(escape.get(..2)?, 16).ok()));
            }
            let mut terms = sum.split(|token| matches!(token, Token::Sign(b'|' | b'+' | b'^')));
            let value = terms.try_fold(0, |all, term| Some(all | self.term(term)?)).filter(|_| assigned.is_none());
            self.values.extend(value);
            self.names.extend(name.zip(value));
        }
    }
}
