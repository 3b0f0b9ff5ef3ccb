//! What the user calls each pin, from the lines that write it.

use crate::lines::Site;
use crate::patterns::pattern;
use lcd_core::program::Program;
use regex_lite::Regex;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

/// `set_scl` is a function for one pin; `digitalWrite` and `submit_data` are not.
const LONGEST_PIN_FUNCTION: usize = 8;
const WRITES_READ_FOR_A_NAME: usize = 4;

static WORD: LazyLock<Regex> = LazyLock::new(|| pattern(r"\b[A-Za-z_]\w*"));
static MACRO: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)^[ \t]*#[ \t]*define[ \t]+(\w+)(\([^)]*\))?(.*)$"));
/// The platforms' own words, and words that any pin might have.
static NOT_A_NAME: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"(?i)^(self|this|do|if|else|while|for|return|void|int|value|on|off|high|low|true|false|set|reset|output|",
        r"input\w*|_*(pin|bit|gpio|io|num|mask|level|state|val|.)|(msb|lsb)first|_?bv|[cs]bi|u?int\d+_t|init|",
        r"gpio([a-k]|_(pin|num|mode)_.*|_num_t)?|(.*_)?(port|ddr)[a-l]?(bits|_.*|\d)?|(lat|tris)[a-k](bits|\d)?|",
        r"[pr][a-k]\d+|p\d(_?\d)?|p[a-k]_\w+|b(s)?rr[lh]?|odr|bit_(set|reset)|direction|switch_to_\w+)$"
    ))
});
static ACTION: LazyLock<Regex> = LazyLock::new(|| {
    let action = "(?:set|clr|clear|reset|take|release|hi|high|lo|low|on|off|h|l|0|1)";
    pattern(&format!("(?i)^(?:{action}_)?(.+?)(?:_{action})?$"))
});

/// Whether a word could be a program's own name for a pin.
pub fn is_name(word: &str) -> bool {
    !NOT_A_NAME.is_match(word) || ["set", "reset", "on", "off"].iter().any(|name| word.eq_ignore_ascii_case(name))
}

/// Takes the stacks at each pin's first writes. A name that two pins share is a wrapper's, and is passed over.
pub fn find<K: Ord + Copy>(program: &Program, stacks: &BTreeMap<K, Vec<&[Site]>>) -> BTreeMap<K, String> {
    let mut macros = BTreeMap::new();
    for found in program.files.iter().filter(|file| !file.is_binary()).flat_map(|file| MACRO.captures_iter(&file.text))
    {
        let part = |index| found.get(index).map_or("", |part| part.as_str());
        macros.insert(part(1), part(3).split("//").next().and_then(|body| body.split("/*").next()).unwrap_or(""));
    }
    // A call that goes on to write other pins too, such as `send(SYS_EN)`, is about none of them.
    let is_shared = |own: K, site: &Site| {
        let others = stacks.iter().filter(|(pin, _)| **pin != own).flat_map(|(_, stacks)| stacks);
        others.copied().flatten().any(|other| other == site)
    };
    let options = |pin: K, stacks: &[&[Site]]| {
        let first = || stacks.iter().take(WRITES_READ_FOR_A_NAME);
        let sites = (0..3).flat_map(|depth| first().filter_map(move |stack| Some((depth, stack.get(depth)?))));
        let sites = sites.filter(|&(depth, site)| depth == 0 || !is_shared(pin, site));
        let named = |(depth, site)| Some((depth, name_in(statement(program, site)?, &macros, 0)?));
        let mut names: Vec<(usize, String)> = sites.filter_map(named).collect();
        names.sort_by_key(|(_, name)| signal_keys(name).is_empty());
        names
    };
    let options: BTreeMap<K, Vec<_>> = stacks.iter().map(|(&pin, stack)| (pin, options(pin, stack))).collect();
    // The same word in a caller's line, as in `send(data)`, takes nothing from a pin that is called `data` itself.
    let is_unique = |(depth, name): &&(usize, String)| {
        options.values().filter(|names| names.iter().any(|other| other.0 <= *depth && other.1 == *name)).count() == 1
    };
    options.iter().filter_map(|(&pin, names)| Some((pin, names.iter().find(is_unique)?.1.clone()))).collect()
}

/// The statement around a column. An assignment's column is its operator's, so this looks back too.
fn statement<'a>(program: &'a Program, site: &Site) -> Option<&'a str> {
    let line = program.file(&site.at.file)?.text.lines().nth(site.at.line.checked_sub(1)? as usize)?;
    let column = line.floor_char_boundary(site.column.saturating_sub(1) as usize);
    let (before, after) = line.split_at(column);
    let starts_here = after.starts_with(|c: char| c.is_alphabetic() || c == '_') && !before.ends_with(['.', '>']);
    let start = if starts_here { column } else { before.rfind([';', '{', '}']).map_or(0, |end| end + 1) };
    line[start..].split([';', '#']).next()?.split("//").next()
}

fn name_in(statement: &str, macros: &BTreeMap<&str, &str>, depth: usize) -> Option<String> {
    // What is written comes after a lone `=`, or last among a call's arguments.
    let target = statement.rsplit_once(',').map_or(statement, |(before, _)| before);
    let target = match target.split_once('=') {
        Some((left, right)) if !left.ends_with(['|', '&', '^']) && !right.contains("Pin(") && depth == 0 => left,
        _ => target,
    };
    let words: Vec<_> = WORD.find_iter(target).collect();
    let is_called = |end: usize| target[end..].trim_start().starts_with('(');
    let is_owner = |end: usize| target[end..].starts_with("->");
    let named = words.iter().filter(|word| !NOT_A_NAME.is_match(word.as_str()) && !is_owner(word.end()));
    let (calls, plain): (Vec<&regex_lite::Match>, Vec<_>) = named.partition(|word| is_called(word.end()));
    let inside = |word: &str| {
        let body = macros.get(word).filter(|body| depth < 3 && body.contains([',', '=']))?;
        name_in(body, macros, depth + 1)
    };
    // `cs(0)` calls a Python pin, and `scl(1)` a function for one pin.
    let word = plain.iter().rfind(|word| !signal_keys(word.as_str()).is_empty()).or(plain.first());
    let call = calls.iter().find(|word| !signal_keys(word.as_str()).is_empty() && word.len() <= LONGEST_PIN_FUNCTION);
    let word = match (word, call) {
        (Some(word), _) if !signal_keys(word.as_str()).is_empty() => word,
        (word, call) => call.or(word).or(calls.iter().find(|word| inside(word.as_str()).is_some()))?,
    };
    let word = word.as_str();
    let is_action = macros.get(word).is_some_and(|body| body.contains([',', '=']));
    inside(word).or_else(|| Some(if is_action { ACTION.captures(word)?.get(1)?.as_str() } else { word }.to_owned()))
}

/// The keys of the signals that a name suggests: `LCD_WR_Pin` gives `wr`, `sck` and `scl`.
pub fn signal_keys(name: &str) -> BTreeSet<&'static str> {
    const MEANINGS: [(&[&str], &[&str]); 9] = [
        (&["cs", "ncs", "csn", "ss", "ce", "stb", "select", "sel", "nss"], &["cs"]),
        (&["wr", "nwr", "rw", "write"], &["wr"]),
        (&["clk", "clock", "sck", "sclk", "scl"], &["wr", "sck", "scl"]),
        (&["data", "dat", "da", "din", "dio", "sda", "mosi", "sdi", "sdo", "si"], &["data", "sda"]),
        (&["rd", "nrd", "read"], &["rd"]),
        (&["en", "enable"], &["rd", "cs"]),
        (&["cd", "dc", "rs"], &["cd"]),
        (&["rst", "rstb", "nrst", "reset", "res"], &["rst"]),
        (&["led", "bl", "backlight", "buzzer", "vcc", "gnd"], &["none"]),
    ];
    static PART: LazyLock<Regex> = LazyLock::new(|| pattern("[A-Z]{2,}|[A-Za-z][a-z]*"));
    let parts: Vec<String> = PART.find_iter(name).map(|part| part.as_str().to_ascii_lowercase()).collect();
    let bare = |part: &String| part.trim_start_matches("lcd").trim_start_matches("pin").trim_end_matches("pin").into();
    let parts: Vec<String> = parts.iter().map(bare).collect();
    let meant = MEANINGS.iter().filter(|(words, _)| parts.iter().any(|part| words.contains(&part.as_str())));
    meant.flat_map(|(_, keys)| keys.iter().copied()).collect()
}
