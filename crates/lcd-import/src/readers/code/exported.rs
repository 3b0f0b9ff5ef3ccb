//! This product's own code exports. The calls between the marks are read. The helpers around them have loops, so they
//! are only compared with what the product writes.

use super::lexer::{self, Kind, Token};
use super::run::Surroundings;
use super::{Language, follow};
use crate::readers::{Context, Steps};
use lcd_emu::export::{BEGIN_MARK, END_MARK, Format, export};
use lcd_emu::findings::Doubt;
use lcd_emu::sequence::{Bit, Op, Step, lines};
use lcd_emu::setup::Setup;
use lcd_emu::trace::Trace;
use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

/// The fingerprints of every export that version 1.0 could write. Later templates are compared with themselves.
const RELEASED: &str = include_str!("released-exports.txt");

pub fn read_marked(text: &str, context: &mut Context) -> Option<Steps> {
    let marked = marked_lines(text)?;
    let title = lines(text).take(marked.start).map(|(_, line)| line).find(|line| line.contains("LCD Explorer"));
    let is_named = |name: &str| title.is_some_and(|title| title.contains(&format!(" on {name}.")));
    context.reading.bus = context.options.setup.sheet().buses.iter().copied().find(|bus| is_named(bus.name()));
    context.detected("code exported by LCD Explorer");
    let steps = read(text, marked, context);
    context.reading.is_source |= steps.is_err();
    Some(steps)
}

fn marked_lines(text: &str) -> Option<Range<usize>> {
    let is_mark = |line: &str, mark: &str| line.trim_matches([' ', '\t', '/', '*', '#']) == mark;
    memchr::memmem::find(text.as_bytes(), BEGIN_MARK.as_bytes())?;
    let mut lines = lines(text);
    let begin = lines.find(|(_, line)| is_mark(line, BEGIN_MARK))?.0;
    Some(begin..lines.find(|(_, line)| is_mark(line, END_MARK)).map_or(usize::MAX, |(number, _)| number))
}

fn read(text: &str, marked: Range<usize>, context: &mut Context) -> Steps {
    let (code, _) = super::without_wrapping(text);
    let language = *context.language.insert(Language::of(&code));
    let tokens = lexer::tokens(&code, language)?;
    let inside: Vec<Token> = tokens.iter().filter(|token| marked.contains(&token.line)).copied().collect();
    let is_sketch = tokens.iter().any(|token| token.is("pgm_read_byte"));
    let surroundings = if is_sketch { Surroundings::ArduinoExport } else { Surroundings::Export };
    let mut outcome = follow(&inside, language, surroundings, code.len(), context)?;
    let format = match language {
        Language::C if is_sketch => Format::Arduino,
        Language::C => Format::C,
        Language::Python => Format::MicroPython,
        Language::Rust => Format::Rust,
    };
    let around = if inside.len() < tokens.len() { fingerprints(&tokens, &marked, language) } else { Vec::new() };
    if let Some(line) = first_change(around, &outcome.steps, (format, language), context) {
        context.reading.is_source = true;
        outcome.lines.push(vec![line]);
        outcome.steps.push(Step::from(Doubt::not_read(format!(
            "Line {line}: code outside the ==== marks was added or changed. Only the part between them was read."
        ))));
    }
    outcome.notes.into_iter().for_each(|note| context.note(note));
    context.is_endless = outcome.is_endless;
    context.reading.lines = outcome.lines;
    Ok(outcome.steps)
}

/// The line of the first statement that no export has at that place.
fn first_change(
    mut unmatched: Vec<(usize, u32)>,
    steps: &[Step],
    (format, language): (Format, Language),
    context: &Context,
) -> Option<usize> {
    let released: HashSet<u32> =
        RELEASED.split_whitespace().filter_map(|print| u32::from_str_radix(print, 16).ok()).collect();
    unmatched.retain(|(_, print)| !released.contains(print));
    let setup = &context.options.setup;
    let buses = setup.sheet().buses.iter().filter(|&&bus| context.reading.bus.is_none_or(|named| named == bus));
    for &bus in buses {
        // Steps between the marks may have been edited, which leaves the helpers of the old ones around them.
        let kinds: Vec<Op> = kinds_of_step().into_iter().filter(|op| op.fits(bus)).collect();
        let subset = |mask: usize| {
            kinds.iter().enumerate().filter(|(index, _)| mask >> index & 1 == 1).map(|(_, op)| op.clone()).collect()
        };
        let as_read: Vec<Op> = steps.iter().map(|step| step.op.clone()).filter(|op| op.fits(bus)).collect();
        for ops in [as_read].into_iter().chain((0..1 << kinds.len()).map(subset)) {
            if unmatched.is_empty() {
                return None;
            }
            let known = fingerprints_of_export(&Setup { bus, ..setup.clone() }, ops, format, language);
            unmatched.retain(|(_, print)| !known.as_ref().is_some_and(|known| known.contains(print)));
        }
    }
    unmatched.first().map(|&(line, _)| line)
}

/// One step for each helper. A short write has a macro as well, and a long one has not.
fn kinds_of_step() -> [Op; 14] {
    const LONG: usize = 30;
    let address = lcd_emu::setup::BASE_ADDRESS;
    [
        Op::I2cWrite { address, bytes: vec![0] },
        Op::I2cRead { address, count: 1 },
        Op::Command(vec![0]),
        Op::Data(vec![0]),
        Op::I2cWrite { address, bytes: vec![0; LONG] },
        Op::Command(vec![0; LONG]),
        Op::Data(vec![0; LONG]),
        Op::Bits(vec![Bit::One; 8 * LONG]),
        Op::Status,
        Op::Read(1),
        Op::Bits(vec![Bit::One]),
        Op::Bits(vec![Bit::Read]),
        Op::Wait(1000),
        Op::Reset,
    ]
}

fn fingerprints_of_export(setup: &Setup, ops: Vec<Op>, format: Format, language: Language) -> Option<HashSet<u32>> {
    let trace = Trace::run(setup, Arc::new(ops.into_iter().map(Step::from).collect()));
    let code = export(&trace, 0..trace.steps.len(), format).ok()?;
    let tokens = lexer::tokens(&code, language).ok()?;
    Some(fingerprints(&tokens, &marked_lines(&code)?, language).into_iter().map(|(_, print)| print).collect())
}

/// For each statement outside the marks, its line and a hash of it with the statement before. A statement that is
/// added, changed, moved or taken out so gives a new hash, while comments and layout do not.
fn fingerprints(tokens: &[Token], marked: &Range<usize>, language: Language) -> Vec<(usize, u32)> {
    let statements = |tokens| split_statements(tokens).map(|tokens| (tokens[0].line, spelled(tokens, language)));
    let before = &tokens[..tokens.partition_point(|token| token.line < marked.start)];
    let after = &tokens[tokens.partition_point(|token| token.line < marked.end)..];
    let last_line = after.last().map_or(marked.start, |last| last.line);
    let all = statements(before).chain([(marked.start, BEGIN_MARK.into())]).chain(statements(after));
    let mut previous = String::new();
    let fingerprint = |(line, text): (usize, String)| {
        let pair = format!("{}\n{text}", std::mem::replace(&mut previous, text.clone()));
        // FNV-1a, since the stored hashes must never change.
        (line, pair.bytes().fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)))
    };
    all.chain([(last_line, String::new())]).map(fingerprint).collect()
}

fn split_statements<'a>(tokens: &'a [Token<'a>]) -> impl Iterator<Item = &'a [Token<'a>]> {
    tokens.chunk_by(|token, next| {
        let opens_numbers = next.kind == Kind::Number;
        token.kind != Kind::LineEnd && (!token.is_any(&[";", "{", "}"]) || opens_numbers)
    })
}

/// Without the numbers that the user is asked to change, or that follow from the steps.
fn spelled(tokens: &[Token], language: Language) -> String {
    let has = |text: &str| tokens.iter().any(|token| token.is(text));
    let is_wiring = match language {
        Language::C => tokens[0].is("const") && tokens.get(2).is_some_and(|name| name.text.starts_with("LCD_")),
        Language::Python => tokens[0].column == 0 && has("Pin") && has("="),
        Language::Rust => has("let") && has("buffer"),
    };
    let is_free = |at: usize| {
        let is_setting = at >= 2 && tokens[at - 2].is_any(&["value", "polarity", "phase", "baudrate", "freq"]);
        is_wiring && tokens[at].kind == Kind::Number && !is_setting
    };
    let indent = if language == Language::Python { tokens[0].column } else { 0 };
    let words: Vec<_> = (0..tokens.len()).map(|at| if is_free(at) { "0" } else { tokens[at].text }).collect();
    format!("{indent} {}", words.join(" "))
}
