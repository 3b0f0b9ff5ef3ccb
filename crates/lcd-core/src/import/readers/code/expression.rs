//! Constant expressions.

use super::lexer::{Kind, Token, closing, split};
use crate::import::readers::at_line;
use crate::import::readers::numbers::{integer, real};
use crate::units::quoted;
use std::collections::HashMap;

pub const LONGEST_ARRAY: i64 = 1_000_000;
const DEEPEST: usize = 40;
const TYPES: [&str; 12] =
    ["uint8_t", "uint16_t", "uint32_t", "u8", "u16", "u32", "usize", "size_t", "byte", "char", "int", "unsigned"];

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(i64),
    Real(f64),
    List(Vec<i64>),
    Text(String),
}

pub type Names<'a> = HashMap<&'a str, Result<Value, String>>;

pub fn evaluate(tokens: &[Token], names: &Names) -> Result<Value, String> {
    whole(tokens, names, 0)
}

fn whole(tokens: &[Token], names: &Names, depth: usize) -> Result<Value, String> {
    let line = tokens.first().map_or(0, |token| token.line);
    let mut parser = Parser { tokens, names, line, depth };
    let value = parser.binary(0)?;
    parser
        .tokens
        .first()
        .map_or(Ok(value), |extra| Err(at_line(extra.line, format!("{} is not understood here", quoted(extra.text)))))
}

struct Parser<'a, 'b> {
    tokens: &'b [Token<'a>],
    names: &'b Names<'b>,
    line: usize,
    depth: usize,
}

fn literal(word: &str) -> Option<Value> {
    let lower = word.to_ascii_lowercase();
    let digits = ["u8", "u16", "u32", "usize", "ul", "u", "l"]
        .iter()
        .find_map(|suffix| lower.strip_suffix(suffix))
        .unwrap_or(&lower);
    let is_octal = digits.len() > 1 && digits.starts_with('0') && digits.bytes().all(|digit| digit.is_ascii_digit());
    let is_number = word.starts_with(|c: char| c.is_ascii_digit());
    let arduino = word.strip_prefix('B').and_then(|bits| i64::from_str_radix(bits, 2).ok());
    let number = arduino.or(integer(digits, if is_octal { 8 } else { 10 }).filter(|_| is_number));
    number.map(Value::Number).or(real(word).filter(|_| is_number && word.contains('.')).map(Value::Real))
}

/// A Python bytes literal.
fn escaped(text: &str) -> Option<Vec<i64>> {
    let mut pieces = text.split("\\x");
    let plain = |text: &str| (!text.contains('\\')).then(|| text.bytes().map(i64::from).collect::<Vec<_>>());
    let first = plain(pieces.next()?)?;
    pieces.try_fold(first, |mut bytes, piece| {
        bytes.push(i64::from_str_radix(piece.get(..2)?, 16).ok()?);
        bytes.extend(plain(&piece[2..])?);
        Some(bytes)
    })
}

impl<'a, 'b> Parser<'a, 'b> {
    fn fail<T>(&self, why: impl std::fmt::Display) -> Result<T, String> {
        Err(at_line(self.line, why))
    }

    fn peek(&self, mark: &str) -> bool {
        self.tokens.first().is_some_and(|token| token.is(mark))
    }

    fn next(&mut self) -> Result<Token<'a>, String> {
        let Some((first, rest)) = self.tokens.split_first() else { return self.fail("a value is missing") };
        (self.tokens, self.line) = (rest, first.line);
        Ok(*first)
    }

    /// What stands between the bracket that is next and its partner.
    fn bracketed(&mut self) -> Result<&'b [Token<'a>], String> {
        let close = closing(self.tokens, 0)?;
        let inside = self.tokens.get(1..close).unwrap_or(&[]);
        self.tokens = &self.tokens[close + 1..];
        Ok(inside)
    }

    fn inner(&self, tokens: &[Token]) -> Result<Value, String> {
        if tokens.is_empty() { self.fail("a value is missing") } else { whole(tokens, self.names, self.depth + 1) }
    }

    fn binary(&mut self, level: usize) -> Result<Value, String> {
        const LEVELS: [&[&str]; 6] = [&["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/"]];
        let Some(marks) = LEVELS.get(level) else { return self.unary() };
        let mut left = self.binary(level + 1)?;
        while marks.iter().any(|mark| self.peek(mark)) {
            let (mark, right) = (self.next()?.text, self.binary(level + 1)?);
            let shift = |by: i64| u32::try_from(by).ok().filter(|&by| by < 32);
            let result = match (left, mark, right) {
                (Value::Number(a), _, Value::Number(b)) => match mark {
                    "|" => Some(a | b),
                    "^" => Some(a ^ b),
                    "&" => Some(a & b),
                    "<<" => shift(b).and_then(|by| a.checked_mul(1 << by)),
                    ">>" => shift(b).map(|by| a >> by),
                    "+" => a.checked_add(b),
                    "-" => a.checked_sub(b),
                    "*" => a.checked_mul(b),
                    _ => a.checked_div(b),
                }
                .map(Value::Number),
                (Value::List(a), "+", Value::List(b)) if a.len() + b.len() <= LONGEST_ARRAY as usize => {
                    Some(Value::List([a, b].concat()))
                }
                (Value::List(list), "*", Value::Number(times)) => repeated(&list, times),
                _ => None,
            };
            let Some(result) = result else { return self.fail(format!("this {mark} cannot be worked out")) };
            left = result;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Result<Value, String> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return self.fail("this is nested too deeply");
        }
        let mut value = self.primary()?;
        self.depth -= 1;
        loop {
            value = match (value, self.tokens) {
                (value, [word, _, rest @ ..]) if word.is("as") => {
                    self.tokens = rest;
                    value
                }
                (Value::List(list), [open, ..]) if open.is("[") => {
                    match self.bracketed().and_then(|index| self.inner(index))? {
                        Value::Number(index) if (0..list.len() as i64).contains(&index) => {
                            Value::Number(list[index as usize])
                        }
                        _ => return self.fail("this index is outside its array"),
                    }
                }
                (value, _) => return Ok(value),
            };
        }
    }

    fn primary(&mut self) -> Result<Value, String> {
        if self.peek("[") || self.peek("{") {
            let inside = self.bracketed()?;
            return self.list(inside);
        }
        if self.peek("(") {
            let inside = self.bracketed()?;
            let is_cast = inside.first().is_some_and(|first| first.kind == Kind::Word)
                && inside.iter().all(|token| TYPES.iter().chain(&["*", "const", "[", "]"]).any(|word| token.is(word)));
            return match is_cast {
                true => self.unary().map(|value| match value {
                    Value::Number(number) if ["uint8_t", "byte"].contains(&inside[inside.len() - 1].text) => {
                        Value::Number(number & 0xFF)
                    }
                    value => value,
                }),
                false if split(inside, ",")?.len() > 1 => self.list(inside),
                false => self.inner(inside),
            };
        }
        let token = self.next()?;
        match (token.kind, token.text) {
            (Kind::Text, text) => Ok(Value::Text(text.into())),
            (Kind::Mark, "&") | (Kind::Word, "mut") => self.unary(),
            (Kind::Mark, mark @ ("~" | "-" | "!")) => match self.unary()? {
                Value::Number(number) => Ok(Value::Number(if mark == "-" { number.wrapping_neg() } else { !number })),
                _ => self.fail(format!("this {mark} cannot be worked out")),
            },
            (Kind::Word, word) => self.word(word),
            _ => self.fail(format!("{} is not understood here", quoted(token.text))),
        }
    }

    fn word(&mut self, word: &str) -> Result<Value, String> {
        if let Some(value) = self
            .names
            .get(word)
            .cloned()
            .or(literal(word).map(Ok))
            .filter(|_| self.tokens.first().is_none_or(|next| next.kind != Kind::Text))
        {
            return value;
        }
        if word == "vec" && self.peek("!") {
            self.next()?;
        }
        let known = ["sizeof", "len", "b", "bytes", "bytearray", "const", "vec", "_BV", "bit"];
        match word {
            "NULL" | "nullptr" => Ok(Value::List(Vec::new())),
            "true" | "false" | "True" | "False" => Ok(Value::Number(word.eq_ignore_ascii_case("true").into())),
            _ if known.contains(&word) || TYPES.contains(&word) => match (word, self.unary()?) {
                ("sizeof" | "len", Value::List(list)) => Ok(Value::Number(list.len() as i64)),
                ("sizeof", _) => Ok(Value::Number(1)),
                ("_BV" | "bit", Value::Number(shift @ 0..32)) => Ok(Value::Number(1 << shift)),
                ("b", Value::Text(text)) => escaped(&text).map_or_else(
                    || self.fail("only \\x escapes are read in a bytes literal"),
                    |bytes| Ok(Value::List(bytes)),
                ),
                ("bytes" | "bytearray", Value::Number(length)) => {
                    repeated(&[0], length).map_or_else(|| self.fail("this array is too long"), Ok)
                }
                (_, value) => Ok(value),
            },
            _ => self.fail(format!("{} is not defined in this text. Paste its definition too", quoted(word))),
        }
    }

    fn list(&self, inside: &[Token]) -> Result<Value, String> {
        if inside.iter().any(|token| token.is("for")) {
            return self.fail("loops are not run; write the bytes out");
        }
        let flat = |item: &[Token]| match self.inner(item)? {
            Value::Number(number) => Ok(vec![number]),
            Value::List(list) => Ok(list),
            _ => Err(at_line(item[0].line, "this is not a whole number")),
        };
        if let [item, times] = split(inside, ";")?[..] {
            let (item, times) = (flat(item)?, flat(times)?);
            return times
                .first()
                .and_then(|&times| repeated(&item, times))
                .map_or_else(|| self.fail("this array is too long"), Ok);
        }
        let mut list = Vec::new();
        for item in split(inside, ",")? {
            list.extend(flat(item)?);
            if list.len() > LONGEST_ARRAY as usize {
                return self.fail("this array is too long");
            }
        }
        Ok(Value::List(list))
    }
}

fn repeated(list: &[i64], times: i64) -> Option<Value> {
    (0..=LONGEST_ARRAY)
        .contains(&times.checked_mul(list.len().max(1) as i64)?)
        .then(|| Value::List(list.repeat(times as usize)))
}
