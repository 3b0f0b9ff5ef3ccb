//! Sequence text to steps.

use super::{Bit, LATEST_NS, MAX_UNITS, MAX_WAIT_NS, Op, Recorded, Step, choose_bus, too_long};
use crate::datasheet::{Bus, ChipId, Interval};
use crate::wording::quoted;

const MAX_READ: usize = 1_000_000;

/// Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("line {line}, column {column}: {message}")]
pub struct TextError {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

/// The word at fault, and what is wrong with it.
type Fault<'a> = (&'a str, String);

/// Lines ended by LF, CRLF or CR, numbered from 1.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text.trim_start_matches('\u{feff}');
    (1..).zip(std::iter::from_fn(move || {
        let bytes = Some(rest.as_bytes()).filter(|bytes| !bytes.is_empty())?;
        let end = bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(bytes.len());
        let next = bytes.len().min(end + 1 + usize::from(bytes[end..].starts_with(b"\r\n")));
        let line = &rest[..end];
        rest = &rest[next..];
        Some(line)
    }))
}

/// Reads a whole sequence, and picks the first of `buses` that carries it.
pub fn parse(text: &str, chip: ChipId, buses: &[Bus]) -> Result<(Vec<Step>, Bus), TextError> {
    let (mut steps, mut numbers, mut units) = (Vec::new(), Vec::new(), 0);
    for (number, line) in lines(text) {
        let Some(step) = parse_line(line).map_err(|error| TextError { line: number, ..error })? else { continue };
        units += step.op.units();
        if units > MAX_UNITS {
            return Err(TextError { line: number, column: 1, message: too_long() });
        }
        steps.push(step);
        numbers.push(number);
    }
    let bus = choose_bus(&steps, chip, buses).map_err(|(index, message)| TextError {
        line: numbers[index],
        column: 1,
        message,
    })?;
    Ok((steps, bus))
}

/// `None` for a blank line.
pub fn parse_line(line: &str) -> Result<Option<Step>, TextError> {
    let (code, comment) = line.split_once('#').unwrap_or((line, ""));
    let (code, record) = code.split_once('@').unwrap_or((code, ""));
    let read = || -> Result<Option<Step>, Fault> {
        let mut words = words(code);
        let op = match words.next() {
            Some(keyword) => read_op(keyword, &mut words, &code[code.trim_end().len()..])?,
            None if !record.trim().is_empty() => return Err((record, "a record needs a step before its @".into())),
            None if comment.trim().is_empty() => return Ok(None),
            None => Op::Note,
        };
        if let Some(extra) = words.next() {
            return Err((extra, format!("{} is more than \"{}\" takes", quoted(extra), op.keyword())));
        }
        Ok(Some(Step::from(op).commented(comment.trim()).with_record(read_record(record)?)))
    };
    read().map_err(|(word, message)| {
        let offset = word.as_ptr() as usize - line.as_ptr() as usize;
        TextError { line: 1, column: line[..offset].chars().count() + 1, message }
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || matches!(c, ',' | '\u{feff}' | '\u{200b}'))
        .filter(|word| !word.is_empty())
}

/// `end` is the empty place after the last word, for pointing at what is missing.
fn read_op<'a>(keyword: &'a str, words: &mut impl Iterator<Item = &'a str>, end: &'a str) -> Result<Op, Fault<'a>> {
    let mut need = |what: &str| words.next().ok_or_else(|| (end, format!("\"{keyword}\" needs {what}")));
    let op = match keyword.to_ascii_lowercase().as_str() {
        "i2c" => {
            Op::I2cWrite { address: address(need("an address")?)?, bytes: words.map(byte).collect::<Result<_, _>>()? }
        }
        "i2c-read" => Op::I2cRead { address: address(need("an address")?)?, count: count(need("a count")?, 0)? },
        "cmd" => Op::Command(words.map(byte).collect::<Result<_, _>>()?),
        "data" => Op::Data(words.map(byte).collect::<Result<_, _>>()?),
        "status" => Op::Status,
        "read" => Op::Read(count(need("a count")?, 1)?),
        "bits" => Op::Bits(words.flat_map(bits).collect::<Result<_, _>>()?),
        "wait" => Op::Wait(time(need("a time, such as 10ms")?, words)?),
        "reset" => Op::Reset,
        _ => {
            let steps = "i2c, i2c-read, cmd, data, status, read, bits, wait and reset";
            return Err((keyword, format!("{} is not a step; the steps are {steps}", quoted(keyword))));
        }
    };
    if op.units() == 0 { Err((end, format!("\"{keyword}\" needs something to send"))) } else { Ok(op) }
}

/// One or two hex digits, with or without `0x`.
pub fn parse_byte(text: &str) -> Result<u8, String> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")).unwrap_or(text);
    let byte = u8::from_str_radix(digits, 16).ok().filter(|_| digits.len() <= 2 && !digits.starts_with('+'));
    byte.ok_or_else(|| format!("{} is not a hex byte (00 to FF)", quoted(text)))
}

fn byte(word: &str) -> Result<u8, Fault<'_>> {
    parse_byte(word).map_err(|message| (word, message))
}

fn address(word: &str) -> Result<u8, Fault<'_>> {
    match byte(word)? {
        wide @ 0x80.. => Err((word, format!("{wide:02X} is not a 7-bit address; its 7-bit form is {:02X}", wide >> 1))),
        address => Ok(address),
    }
}

fn count(word: &str, least: usize) -> Result<usize, Fault<'_>> {
    let count = word.parse().ok().filter(|count| (least..=MAX_READ).contains(count));
    count.ok_or_else(|| (word, format!("{} is not a decimal count from {least} to {MAX_READ}", quoted(word))))
}

fn bits(word: &str) -> impl Iterator<Item = Result<Bit, Fault<'_>>> {
    word.char_indices().map(move |(at, symbol)| match symbol {
        '0' => Ok(Bit::Zero),
        '1' => Ok(Bit::One),
        'r' | 'R' => Ok(Bit::Read),
        _ => Err((&word[at..], format!("{} is not a bit: use 0, 1, or r for a read", quoted(&symbol.to_string())))),
    })
}

/// Digits with at most one point. The standard parser's tables would be a thirtieth of the page's first load.
fn decimal(number: &str) -> Option<f64> {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    if fraction.contains('.') || (whole.is_empty() && fraction.is_empty()) {
        return None;
    }
    let fraction = &fraction[..fraction.len().min(15)];
    let digits = whole.bytes().chain(fraction.bytes()).fold(0.0, |value, digit| value * 10.0 + f64::from(digit - b'0'));
    Some(digits / 10f64.powi(fraction.len() as i32))
}

fn time<'a>(word: &'a str, rest: &mut impl Iterator<Item = &'a str>) -> Result<u64, Fault<'a>> {
    let (number, unit) = word.split_at(word.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(word.len()));
    let unit = if unit.is_empty() { rest.next().unwrap_or(unit) } else { unit };
    let number = decimal(number).ok_or_else(|| (word, format!("{} is not a time, such as 10ms", quoted(word))))?;
    let scale = match unit.to_ascii_lowercase().as_str() {
        "ns" => 1.0,
        "us" | "µs" | "μs" => 1e3,
        "ms" => 1e6,
        "s" => 1e9,
        _ => return Err((unit, "a wait needs a unit: us, ms or s".into())),
    };
    if number * scale > MAX_WAIT_NS {
        return Err((word, "a wait is at most 1000000s".into()));
    }
    Ok((number * scale).round() as u64)
}

fn read_record(text: &str) -> Result<Recorded, Fault<'_>> {
    let mut recorded = Recorded::default();
    for word in text.split_whitespace() {
        let bad = || (word, format!("{} is not something that a capture records", quoted(word)));
        let (key, value) = word.split_once('=').ok_or_else(bad)?;
        let number = || value.parse().ok().filter(|&ns: &u64| ns <= LATEST_NS).ok_or_else(bad);
        match key.to_ascii_lowercase().as_str() {
            "t" => recorded.start = Some(number()?),
            "len" => recorded.length = number()?,
            "res" => recorded.resolution = number()?,
            "cut" => recorded.cut = value.parse().ok().filter(|&bits| bits < 9).ok_or_else(bad)?,
            "got" => recorded.got = value.split(',').map(byte).collect::<Result<_, _>>()?,
            "acks" if value.chars().all(|c| "ANan".contains(c)) => {
                recorded.acks = value.chars().map(|c| c.eq_ignore_ascii_case(&'a')).collect();
            }
            key => {
                let (interval, _) = Interval::KEYS.into_iter().find(|(_, name)| *name == key).ok_or_else(bad)?;
                recorded.shortest.push((interval, number()?));
            }
        }
    }
    Ok(recorded)
}
