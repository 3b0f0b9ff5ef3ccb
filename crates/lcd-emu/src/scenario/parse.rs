//! A scenario's text.

use super::{Action, Cue, Expectation, PRESS_NS, Scenario, remark, unpack};
use crate::chip::Grid;
use crate::program::{MAX_SECONDS, Remark};
use crate::wording::quoted;
use std::collections::BTreeMap;

const UNITS: [(&str, f64); 5] = [("ms", 1e6), ("us", 1e3), ("µs", 1e3), ("min", 60e9), ("s", 1e9)];

struct Word {
    bytes: Vec<u8>,
    is_quoted: bool,
}

impl Word {
    fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into()
    }

    fn is(&self, keyword: &str) -> bool {
        !self.is_quoted && self.bytes.eq_ignore_ascii_case(keyword.as_bytes())
    }
}

/// A word processor turns straight quotes into the others.
fn is_quote(c: char) -> bool {
    matches!(c, '"' | '“' | '”')
}

/// Takes what follows the opening quote.
fn in_quotes(rest: &mut std::str::Chars) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    loop {
        let character = match rest.next().ok_or("a quote is not closed")? {
            c if is_quote(c) => return Ok(bytes),
            '\\' => match rest.next() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some('x') => {
                    let digits: String = rest.take(2).collect();
                    bytes.push(u8::from_str_radix(&digits, 16).map_err(|_| "\\x needs two hex digits")?);
                    continue;
                }
                Some(c) if c == '\\' || is_quote(c) => c,
                _ => return Err(r#"a backslash must start \n, \r, \t, \x41, \" or \\"#.into()),
            },
            c => c,
        };
        bytes.extend(character.to_string().bytes());
    }
}

fn words(line: &str) -> Result<Vec<Word>, String> {
    let (mut words, mut rest) = (Vec::new(), line.trim_start());
    while !rest.is_empty() && !rest.starts_with('#') {
        if let Some(inside) = rest.strip_prefix(is_quote) {
            let mut characters = inside.chars();
            words.push(Word { bytes: in_quotes(&mut characters)?, is_quoted: true });
            rest = characters.as_str();
        } else {
            let end = rest.find(|c: char| c.is_whitespace() || c == '#').unwrap_or(rest.len());
            words.push(Word { bytes: rest[..end].into(), is_quoted: false });
            rest = &rest[end..];
        }
        rest = rest.trim_start();
    }
    Ok(words)
}

fn joined(words: &[Word]) -> String {
    words.iter().map(Word::text).collect::<Vec<_>>().join(" ")
}

fn time(words: &[Word]) -> Result<u64, String> {
    let text = joined(words).to_lowercase();
    let in_unit = |&(unit, nanoseconds): &(&str, f64)| {
        let number: f64 = text.strip_suffix(unit)?.trim().parse().ok()?;
        (0.0..=MAX_SECONDS * 1e9).contains(&(number * nanoseconds)).then(|| (number * nanoseconds).round() as u64)
    };
    let given = if text.is_empty() { "the time is missing".into() } else { format!("{} is no time", quoted(&text)) };
    UNITS.iter().find_map(in_unit).ok_or_else(|| format!("{given}. Give one of up to an hour, such as 500ms or 2s"))
}

fn value(word: &Word) -> Result<f64, String> {
    let text = word.text().to_lowercase();
    let hex = text.strip_prefix("0x").and_then(|digits| u32::from_str_radix(digits, 16).ok()).map(f64::from);
    let level = ["low", "high"].iter().position(|&level| level == text).map(|level| level as f64);
    let number = text.parse().ok().filter(|number: &f64| number.is_finite());
    hex.or(level).or(number).ok_or_else(|| format!("{} is no value. Give a number, low or high", quoted(&text)))
}

fn press(words: &[Word]) -> Result<Action, String> {
    match words {
        [] => Err("press needs a pin, as in: press UP".into()),
        [pin, number, rest @ ..] if pin.is("pin") => {
            Ok(Action::Press(number.text(), if rest.is_empty() { PRESS_NS } else { time(rest)? }))
        }
        [input] => Ok(Action::Press(input.text(), PRESS_NS)),
        [input, length @ ..] => Ok(Action::Press(input.text(), time(length)?)),
    }
}

fn expect(words: &[Word], pictures: &BTreeMap<String, Vec<Grid>>) -> Result<Action, String> {
    let (wanted, within) = match words.iter().position(|word| word.is("within")) {
        Some(at) => (&words[..at], time(&words[at + 1..])?),
        None => (words, 0),
    };
    let expectation = match wanted {
        [text, icons @ ..] if text.is_quoted => {
            Expectation::Text { text: text.text(), icons: icons.iter().map(Word::text).collect() }
        }
        [keyword, name] if keyword.is("picture") => {
            let (name, known) = (name.text(), Vec::from_iter(pictures.keys().cloned()).join(", "));
            let known = if known.is_empty() { "none".into() } else { known };
            let missing = || format!("no line saves a picture {}. Those saved are: {known}", quoted(&name));
            Expectation::Picture { shown: pictures.get(&name).ok_or_else(missing)?.clone(), name }
        }
        _ => return Err(r#"expect needs the text in quotes and then the icons, as in: expect "22.0" SET"#.into()),
    };
    Ok(Action::Expect(expectation, within))
}

impl Scenario {
    /// Refuses the first line that it cannot read.
    pub fn parse(text: &str) -> Result<Self, Remark> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let read = |(line, text)| Ok((line, words(text).map_err(|why| remark(line, why))?));
        let lines: Vec<(u32, Vec<Word>)> = (1..).zip(text.split(['\n', '\r'])).map(read).collect::<Result<_, _>>()?;

        let mut pictures = BTreeMap::new();
        for (line, words) in lines.iter().filter(|(_, words)| words.first().is_some_and(|word| word.is("picture"))) {
            let shown = match &words[1..] {
                [_, packed] => unpack(&packed.text()),
                _ => None,
            };
            let shown = shown.ok_or_else(|| remark(*line, "this picture is damaged or cut short. Record it again"))?;
            if pictures.insert(words[1].text(), shown).is_some() {
                return Err(remark(*line, "another picture has this name"));
            }
        }
        let (mut scenario, mut length) = (Self::default(), 0);
        for (line, words) in &lines {
            let Some(action) = scenario.read(words, &pictures).map_err(|why| remark(*line, why))? else { continue };
            length += action.length();
            if length as f64 > MAX_SECONDS * 1e9 {
                return Err(remark(*line, format!("this takes the scenario past {MAX_SECONDS} s, which is the limit")));
            }
            scenario.cues.push(Cue { line: *line, action });
        }
        Ok(scenario)
    }

    /// `None` for a line that does nothing in its turn.
    fn read(&mut self, words: &[Word], pictures: &BTreeMap<String, Vec<Grid>>) -> Result<Option<Action>, String> {
        let Some((keyword, rest)) = words.split_first() else { return Ok(None) };
        Ok(Some(match (keyword.text().to_lowercase().as_str(), rest) {
            ("wait", _) => Action::Wait(time(rest)?),
            ("press", _) => press(rest)?,
            ("set", [input @ .., given]) if !input.is_empty() => Action::Set(joined(input), value(given)?),
            ("set", _) => return Err("set needs an input and a value, as in: set A0 300".into()),
            ("send", [text]) if text.is_quoted => Action::Send(text.bytes.clone()),
            ("send", _) => return Err(r#"send needs its text in quotes, as in: send "on\n""#.into()),
            ("expect", _) => expect(rest, pictures)?,
            ("pin", [name, pin]) => {
                self.pins.push((name.text(), pin.text()));
                return Ok(None);
            }
            ("pin", _) => return Err("pin needs a name and the pin that it stands for, as in: pin UP 4".into()),
            ("picture", _) => return Ok(None),
            (other, _) => {
                return Err(format!("{} is no step. They are wait, press, set, send and expect", quoted(other)));
            }
        }))
    }
}

/// In quotes, as [`words`] reads it back.
pub(super) fn as_string(text: &str) -> String {
    let escaped = |c: char| match c {
        '\n' => r"\n".into(),
        '\r' => r"\r".into(),
        c if c == '\\' || is_quote(c) => format!("\\{c}"),
        c if c.is_control() => c.to_string().bytes().map(|byte| format!("\\x{byte:02X}")).collect(),
        c => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}

/// In quotes only if it needs them.
pub(super) fn as_word(name: &str) -> String {
    let is_special = |c: char| c.is_whitespace() || c.is_control() || c == '#' || is_quote(c);
    let is_keyword = ["", "within", "pin"].iter().any(|keyword| name.eq_ignore_ascii_case(keyword));
    if is_keyword || name.contains(is_special) { as_string(name) } else { name.into() }
}
