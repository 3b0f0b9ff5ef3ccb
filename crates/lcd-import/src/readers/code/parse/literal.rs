//! Numbers, strings and characters, by each language's own rules.

use super::super::Language;
use super::super::integer::{BYTE, IntegerType, Literal, Width};
use super::super::syntax::{Expression, Form, Sequence};

pub fn small(value: u64, line: usize) -> Expression<'static> {
    Expression { line, form: Form::Integer(Literal { value, least: None, is_decimal: true }) }
}

/// `u8`, `i32` and their kin.
pub fn rust_integer_type(name: &str) -> Option<IntegerType> {
    let (sign, bits) = name.split_at_checked(1)?;
    let bits = ["8", "16", "32", "64"].contains(&bits).then(|| bits.parse().ok()).flatten();
    match (sign, bits) {
        _ if name == "usize" => Some(IntegerType::Size),
        ("u", Some(bits)) => Some(IntegerType::Exactly(Width::Unsigned(bits))),
        ("i", Some(bits)) => Some(IntegerType::Exactly(Width::Signed(bits))),
        _ => None,
    }
}

fn c_suffix(suffix: &str) -> Option<IntegerType> {
    Some(match suffix {
        "u" => IntegerType::Int { is_signed: false },
        "l" => IntegerType::Long { is_signed: true },
        "ul" | "lu" => IntegerType::Long { is_signed: false },
        "ll" => IntegerType::Exactly(Width::Signed(64)),
        "ull" | "llu" => IntegerType::Exactly(Width::Unsigned(64)),
        _ => return None,
    })
}

pub fn number(text: &str, language: Language) -> Option<Form<'static>> {
    let text = text.to_ascii_lowercase().replace(if language == Language::C { '\'' } else { '_' }, "");
    if text.contains('.') {
        return text.trim_end_matches('f').parse().ok().map(Form::Real);
    }
    let (radix, rest) = match (text.as_bytes(), language) {
        ([b'0', b'x', ..], _) => (16, &text[2..]),
        ([b'0', b'b', ..], _) => (2, &text[2..]),
        ([b'0', b'o', ..], Language::Python | Language::Rust) => (8, &text[2..]),
        ([b'0', b'0'..=b'9', ..], Language::C) => (8, &text[1..]),
        ([b'0', ..], Language::Python) if text.bytes().any(|digit| digit != b'0') => return None,
        _ => (10, &text[..]),
    };
    let (digits, suffix) = rest.split_at(rest.find(|c: char| !c.is_digit(radix)).unwrap_or(rest.len()));
    let least = match language {
        _ if suffix.is_empty() => None,
        Language::C => Some(c_suffix(suffix)?),
        Language::Rust => Some(rust_integer_type(suffix)?),
        Language::Python => return None,
    };
    Some(Form::Integer(Literal { value: u64::from_str_radix(digits, radix).ok()?, least, is_decimal: radix == 10 }))
}

/// `None` for a string that may run code.
pub fn quoted(text: &str, language: Language) -> Option<Form<'static>> {
    let (prefix, rest) = text.split_at(text.find(['"', '\''])?);
    let is_triple = language == Language::Python && (rest.starts_with("\"\"\"") || rest.starts_with("'''"));
    let quotes = if is_triple { 3 } else { 1 };
    let inside = &rest[quotes..rest.len() - quotes];
    let mut fields = inside.split('{').skip(1).filter_map(|field| field.split('}').next());
    if prefix.contains(['f', 'F']) && fields.any(|field| field.contains('(') || field.contains(":=")) {
        return None;
    }
    let is_bytes = prefix.eq_ignore_ascii_case("b") && language != Language::C;
    let is_character = rest.starts_with('\'') && language != Language::Python;
    // Elsewhere, an escape above 7F is a character that UTF-8 gives two bytes.
    let bytes = unescaped(inside, language).filter(|bytes| is_bytes || language == Language::C || bytes.is_ascii());
    Some(match bytes.filter(|_| is_bytes || prefix.is_empty()) {
        Some(bytes) if !is_character => Form::Quoted(if is_bytes { Sequence::Bytes } else { Sequence::Text }, bytes),
        Some(bytes) if bytes.len() == 1 && (is_bytes || bytes.is_ascii()) => {
            let least = if language == Language::C { IntegerType::Char } else { IntegerType::Exactly(BYTE) };
            Form::Integer(Literal { value: bytes[0].into(), least: Some(least), is_decimal: true })
        }
        _ => Form::Opaque("the bytes of this text are not worked out; write them as numbers"),
    })
}

fn unescaped(mut text: &str, language: Language) -> Option<Vec<u8>> {
    if !text.is_ascii() {
        return None;
    }
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = text.split_once('\\') {
        bytes.extend(plain.bytes());
        let digits = |from: usize, radix, most| {
            let count = escape[from..].chars().take(most).take_while(|c| c.is_digit(radix)).count();
            Some((u8::from_str_radix(&escape[from..from + count], radix).ok()?, from + count))
        };
        let (byte, length) = match (*escape.as_bytes().first()?, language) {
            (b'x', Language::C) => digits(1, 16, usize::MAX)?,
            (b'x', _) => digits(1, 16, 2).filter(|&(_, length)| length == 3)?,
            (b'0', Language::Rust) => (0, 1),
            (b'0'..=b'7', Language::C | Language::Python) => digits(0, 8, 3)?,
            (b'n', _) => (b'\n', 1),
            (b'r', _) => (b'\r', 1),
            (b't', _) => (b'\t', 1),
            (byte @ (b'\\' | b'\'' | b'"'), _) => (byte, 1),
            _ => return None,
        };
        bytes.push(byte);
        text = &escape[length..];
    }
    bytes.extend(text.bytes());
    Some(bytes)
}
