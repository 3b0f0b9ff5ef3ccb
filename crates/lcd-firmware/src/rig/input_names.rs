//! What an input is called: by the board, and by the program.

use super::names::is_name;
use crate::lines::Site;
use crate::patterns::pattern;
use lcd_core::program::Program;
use regex_lite::Regex;
use std::sync::LazyLock;

/// How many calls out from a read its pin may be named.
const MOST_DEPTH: usize = 3;

static WORD: LazyLock<Regex> = LazyLock::new(|| pattern(r"\b[A-Za-z_]\w*"));
static NUMBER: LazyLock<Regex> = LazyLock::new(|| pattern(r"0[xX][0-9A-Fa-f]+|\d+"));
static SHORT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^Pin (.+)$|\b(A\d+)\b|^ADC\((.+?)\)|^(?:The result of )?([\w.:]+)\(\)$"));
/// After a name: the rest of a macro, an initialiser, or a constructor's arguments.
static DEFINITION: LazyLock<Regex> = LazyLock::new(|| pattern(r"^\s*(?:=([^=][^;]*)|\(([^()]*)\)\s*;)"));
static LIKE_AN_INPUT: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i)btn|button|key|switch|(^|_)sw(\d|_|$)|knob|pot(\d|_|$)|sensor"));

/// For a label such as `Pin 4` or `analogRead(A0)`. The shortest comes first.
pub fn board_names(label: &str) -> Vec<String> {
    let short = SHORT.captures(label).and_then(|found| Some(found.iter().skip(1).flatten().next()?.as_str()));
    let method =
        short.and_then(|short| short.rsplit_once('.')).map(|(_, method)| method).filter(|it| WORD.is_match(it));
    let call = short.filter(|_| label.ends_with("()")).map(|short| format!("{short}()"));
    short.into_iter().chain([label]).chain(method).map(String::from).chain(call).collect()
}

fn lines(program: &Program) -> impl Iterator<Item = &str> {
    let texts = program.files.iter().filter(|file| !file.is_binary()).map(|file| &file.text);
    texts.flat_map(|text| text.lines()).map(without_comment)
}

fn without_comment(line: &str) -> &str {
    let line = line.split("//").next().and_then(|code| code.split("/*").next()).unwrap_or("");
    line.split(" # ").next().unwrap_or("")
}

/// What a line makes a name stand for, if anything.
fn definition_in<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let mut places = line.match_indices(name).map(|(at, _)| (&line[..at], &line[at + name.len()..]));
    let (before, after) = places.find(|(before, after)| !before.ends_with(is_part) && !after.starts_with(is_part))?;
    if before.trim_end().ends_with("define") {
        return Some(after);
    }
    let found = DEFINITION.captures(after)?;
    let has_type = before.trim_end().ends_with(is_part);
    let value = found.get(1).or(found.get(2).filter(|_| has_type))?.as_str();
    // One of several in a line ends at its comma.
    Some(if value.split(',').next()?.contains('(') { value } else { value.split([',', '}']).next()? })
}

pub fn definition<'a>(program: &'a Program, name: &str) -> Option<&'a str> {
    lines(program).filter(|line| line.contains(name)).find_map(|line| definition_in(line, name))
}

/// Whether a definition has a pin's number, its bit or its mask. `PB3`, `P1^3` and `GPIO_PIN_3` all have 3.
fn denotes(program: &Program, value: &str, place: &str, depth: usize) -> bool {
    let Some(wanted) = NUMBER.find_iter(place).last().and_then(|number| number.as_str().parse::<u32>().ok()) else {
        return value.contains(place);
    };
    let is_plain = place.starts_with(|c: char| c.is_ascii_digit());
    let is_it = |number: &str| match number.strip_prefix("0x").or(number.strip_prefix("0X")) {
        Some(digits) => u32::from_str_radix(digits, 16).ok() == 1u32.checked_shl(wanted),
        None => number.parse() == Ok(wanted) || (place.contains('.') && format!("P{number}") == place.replace('.', "")),
    };
    // An Uno's analogue inputs are its pins from 14 on.
    let is_analogue = is_plain && wanted >= 14 && value.trim() == format!("A{}", wanted - 14);
    let through = |word: regex_lite::Match| {
        depth > 0
            && is_name(word.as_str())
            && definition(program, word.as_str()).is_some_and(|value| denotes(program, value, place, depth - 1))
    };
    is_analogue || NUMBER.find_iter(value).any(|number| is_it(number.as_str())) || WORD.find_iter(value).any(through)
}

/// The names in the lines that read it or set it up, whose definitions lead to it. `place` is its shortest name.
pub fn own_names(program: &Program, place: &str, stacks: &[&[Site]]) -> Vec<String> {
    let sites = stacks.iter().flat_map(|stack| stack.iter().take(MOST_DEPTH));
    let line = |site: &Site| program.file(&site.at.file)?.text.lines().nth(site.at.line.checked_sub(1)? as usize);
    let mut names: Vec<String> = Vec::new();
    for line in sites.filter_map(line).map(without_comment) {
        for word in WORD.find_iter(line).map(|word| word.as_str()).filter(|word| is_name(word)) {
            // `level = digitalRead(4)` names a reading, and not the pin.
            let is_reading = |value: &str| value.to_lowercase().contains("read") && line.contains(value);
            let value = definition(program, word).filter(|value| !is_reading(value));
            if !names.iter().any(|name| name == word) && value.is_some_and(|value| denotes(program, value, place, 1)) {
                names.push(word.into());
            }
        }
    }
    if names.is_empty() { lone_constant(program, place).into_iter().collect() } else { names }
}

/// For a pin that is read from a table: the only constant that is named like an input, and is just that pin.
fn lone_constant(program: &Program, place: &str) -> Option<String> {
    let candidates =
        lines(program).filter(|line| line.contains(place) && (line.contains('=') || line.contains("define")));
    let mut found = candidates.flat_map(|line| {
        let words = WORD.find_iter(line).map(|word| word.as_str()).filter(|word| LIKE_AN_INPUT.is_match(word));
        words.filter(|word| definition_in(line, word).is_some_and(|value| value.trim() == place))
    });
    let first = found.next()?;
    found.all(|other| other == first).then(|| first.into())
}
