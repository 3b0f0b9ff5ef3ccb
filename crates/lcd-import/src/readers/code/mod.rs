//! Pasted firmware, read at once without a compiler. It is read exactly, or refused at the line.
//!
//! docs/code-reader.md has the grammar.

mod exported;
mod integer;
mod lexer;
mod parse;
mod preprocessor;
mod recognise;
mod run;
mod syntax;

use super::packets::{Item, interpret};
use super::{Context, Steps, at_line, hex};
pub use exported::read_marked;
use integer::{Arithmetic, TARGETS};
use lcd_emu::findings::{Code, Doubt};
use lcd_emu::language::Language;
use lcd_emu::sequence::lines;
use lexer::{Kind, Token};
use run::{Outcome, Surroundings};

/// Whether the text as a whole is source code, whatever single lines of it look like.
pub(super) fn looks_like_source(text: &str) -> bool {
    recognise::is_mostly_statements(text)
}

/// Brackets mean code, where `70` is seventy; without them it is hex.
pub fn read_pasted(text: &str, context: &mut Context) -> Steps {
    if !recognise::has_code_marks(text) && !looks_like_source(text) {
        return hex::read(text, context);
    }
    read(text, context).or_else(|problem| {
        if let Some(lists) = recognise::lists_without_their_names(text) {
            let reading = context.reading.clone();
            match read(&lists, context) {
                Ok(steps) if !context.reading.is_source => return Ok(steps),
                _ => context.reading = reading,
            }
        }
        let bare = text.replace(['{', '}', '[', ']'], " ");
        if !hex::is_all_bytes(&bare) || bare.contains("0x") || bare.contains(['(', '=']) {
            return Err(problem);
        }
        context.reading.is_source = false;
        hex::read(&bare, context)
    })
}

fn read(text: &str, context: &mut Context) -> Steps {
    let (code, skipped) = without_wrapping(text);
    let language = *context.language.insert(Language::of(&code));
    context.detected("firmware code");
    context.reading.is_source = looks_like_source(text);
    let tokens = lexer::tokens(&code, language)?;
    let outcome = follow(&tokens, language, Surroundings::Nothing, code.len(), context)?;
    context.skipped(&skipped);
    if outcome.has_traffic() {
        outcome.notes.into_iter().for_each(|note| context.note(note));
        context.is_endless = outcome.is_endless;
        context.reading.lines = outcome.lines;
        return Ok(outcome.steps);
    }
    if outcome.arrays.is_empty() {
        context.reading.is_source |= looks_like_source(text);
        return Err(why_nothing_is_sent(&outcome));
    }
    context.detected("arrays of bytes");
    let names: Vec<_> =
        outcome.arrays.iter().map(|array| array.name.as_str()).filter(|name| !name.is_empty()).collect();
    if names.len() > 1 {
        context.note(format!("No call sends the arrays, so each is taken as a transfer: {}.", names.join(", ")));
    }
    interpret(outcome.arrays.into_iter().map(|array| Item::Packet(array.bytes, None)).collect(), false, context)
}

fn why_nothing_is_sent(outcome: &Outcome) -> String {
    let mut doubts = outcome.steps.iter().filter_map(Doubt::carried_by).filter(|doubt| doubt.code == Code::NotRead);
    match doubts.next() {
        Some(doubt) => doubt.message.trim_end_matches('.').replacen("Line", "line", 1),
        None if outcome.has_calls => at_line(1, "this is code, but none of its calls is known to send any bytes"),
        None => at_line(1, "this looks like code, but it has no array of bytes and no call that sends any"),
    }
}

/// The code without a forum's fences, a console's prompts, or remarks in prose. Lines keep their numbers,
/// and those of the prose are given too.
fn without_wrapping(text: &str) -> (String, Vec<usize>) {
    let is_fence = |line: &str| line.trim_start().starts_with("```");
    let is_code = |line: &str| !line.trim().is_empty() && !is_fence(line) && !recognise::is_prose(line);
    let mut code_lines = lines(text).filter(|(_, line)| is_code(line)).map(|(number, _)| number);
    let first = code_lines.next().unwrap_or(0);
    let span = first..=code_lines.last().unwrap_or(first);
    let prompts = if text.contains(">>> ") { &[">>> ", "... ", ">>>", "..."][..] } else { &[] };
    let (mut code, mut skipped) = (String::new(), Vec::new());
    for (number, line) in lines(text) {
        let is_remark = || {
            code.trim_end().ends_with([';', '}']) && recognise::is_prose(line) && line.split_whitespace().count() > 2
        };
        if span.contains(&number) && !is_fence(line) && !is_remark() {
            code += prompts.iter().find_map(|prompt| line.trim_start().strip_prefix(prompt)).unwrap_or(line);
        } else if recognise::is_prose(line) {
            skipped.push(number);
        }
        code.push('\n');
    }
    (code, skipped)
}

/// Runs the code on each target, all of which must send the same. Whether it is source is settled once it is parsed:
/// arrays alone are no program.
fn follow(
    tokens: &[Token],
    language: Language,
    surroundings: Surroundings,
    size: usize,
    context: &mut Context,
) -> Result<Outcome, String> {
    let expanded = if language == Language::C { preprocessor::preprocess(tokens)? } else { tokens.to_vec() };
    let program = parse::parse(&expanded, language)?;
    let run_on = |target| run::run(&program, Arithmetic { language, target }, surroundings, size);
    let (outcome, ended) = run_on(TARGETS[0]);
    if surroundings == Surroundings::Nothing {
        context.reading.is_source = outcome.has_calls || (ended.is_err() && !is_only_arrays(&expanded));
    }
    ended?;
    for target in TARGETS.into_iter().skip(1).filter(|_| language != Language::Python) {
        let (other, ended) = run_on(target);
        let targets = format!("{} and {}", TARGETS[0].description, target.description);
        let difference = first_difference(&outcome, &other);
        context.depends_on_processor = ended.is_err() || difference.is_some();
        ended.map_err(|why| format!("{why}. This differs between {targets}"))?;
        if let Some(lines) = difference {
            let callers: String = lines[1..].iter().map(|line| format!(", called from line {line},")).collect();
            let why = format!("this{callers} sends different things on {targets}. Use types such as uint32_t");
            return Err(at_line(lines[0], why));
        }
    }
    Ok(outcome)
}

/// For a run that stopped before it could tell.
fn is_only_arrays(tokens: &[Token]) -> bool {
    const MAKE_VALUES: [&str; 7] = ["bytes", "bytearray", "const", "len", "sizeof", "_BV", "bit"];
    let is_call = |pair: &[Token]| pair[0].kind == Kind::Word && pair[1].is("(") && !pair[0].is_any(&MAKE_VALUES);
    tokens.iter().any(|token| token.is_any(&["[", "{"])) && !tokens.windows(2).any(is_call)
}

/// The lines of the first call or array that differs.
fn first_difference(one: &Outcome, other: &Outcome) -> Option<Vec<usize>> {
    let call = one.contributions.iter().zip(&other.contributions).find(|(one, other)| one != other);
    let array = one.arrays.iter().zip(&other.arrays).find(|(one, other)| one != other);
    call.map(|((lines, _), _)| lines.clone()).or(array.map(|(array, _)| vec![array.line]))
}
