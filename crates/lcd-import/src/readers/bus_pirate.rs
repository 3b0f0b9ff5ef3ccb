//! Bus Pirate commands, v3's and v5's, alone or in a terminal's log with the tool's replies.

use super::context::some_lines;
use super::events::{Event, untimed_steps};
use super::numbers::integer;
use super::sniffer::{might_be_sniffed, sniffed};
use super::{Context, Skipped, Steps, at_line};
use lcd_emu::sequence::{MAX_UNITS, lines};
use lcd_emu::wording::quoted;

const LONGEST_REPEAT: i64 = 0xFFFF;
const MODES: [&str; 9] = ["I2C", "HiZ", "SPI", "2WIRE", "3WIRE", "UART", "1-WIRE", "DIO", "LCD"];

/// The mode in a line's prompt, and what was typed after it.
fn prompted(line: &str) -> Option<(&str, &str)> {
    let (before, typed) = line.split_once('>')?;
    Some((MODES.into_iter().find(|mode| before.ends_with(mode))?, typed.trim()))
}

/// A leading zero means nothing here: `010` is ten.
fn number(word: &str, most: i64) -> Result<i64, String> {
    let value = integer(&word.to_ascii_lowercase().replacen("0h", "0x", 1), 10);
    let value = value.filter(|&value| value <= most && word.starts_with(|c: char| c.is_ascii_digit()));
    value.ok_or_else(|| format!("{} is not a number from 0 to {most}", quoted(word)))
}

/// Whether a line is bus syntax by its own looks, with no prompt to say so.
fn is_syntax(line: &str) -> bool {
    let code = line.trim().trim_start_matches(['>', ' ']);
    let is_transfer =
        code.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('0') && !rest.contains(','));
    // A time in brackets starts with a zero too.
    let is_time = code.split([']', ' ']).next().is_some_and(|word| word.matches(':').count() > 1 || word.contains('.'));
    let is_marked = line.trim_start().starts_with('>');
    (is_transfer && !is_time)
        || ["%:", "&:", "a &:"].iter().any(|start| code.starts_with(start))
        || (is_marked && ["d:", "D:", "a.", "A."].iter().any(|start| code.starts_with(start)))
}

/// Brackets, strings and words, up to any comment.
fn words(mut code: &str) -> impl Iterator<Item = &str> {
    let is_gap = |c: char| c.is_whitespace() || ",>".contains(c);
    std::iter::from_fn(move || {
        code = code.trim_start_matches(is_gap);
        let end = match code.chars().next()? {
            '#' | '/' => return None,
            '[' | ']' | '{' | '}' => 1,
            '"' => code[1..].find('"').map_or(code.len(), |at| at + 2),
            _ => code.find(|c| is_gap(c) || "[]{}\"".contains(c)).unwrap_or(code.len()),
        };
        let word;
        (word, code) = code.split_at(end);
        Some(word)
    })
}

#[derive(Default)]
struct Session {
    /// In these, a transfer's address is still a byte like the others.
    events: Vec<Event>,
    /// What the last command asks for, and what the tool has said that it did.
    typed: Vec<Event>,
    echoed: Vec<Event>,
    was_refused: bool,
    is_open: bool,
    in_reset: bool,
}

impl Session {
    /// As against a menu's command, or a remark.
    fn is_command(&self, code: &str, has_prompt: bool) -> bool {
        let Some(first) = words(code).next() else { return false };
        let carries_on =
            first.starts_with(|c: char| c.is_ascii_digit() || c == '"') || first.split(':').next() == Some("r");
        code.starts_with(['[', ']', '{', '}', '%', '&', '>'])
            || (has_prompt && words(code).any(|word| word == "[" || word == "{"))
            || (self.is_open && carries_on)
            || words(code).all(|word| word.starts_with(['%', '&']) || word.eq_ignore_ascii_case("a"))
    }

    fn command(&mut self, code: &str) -> Result<(), String> {
        self.settle();
        for word in words(code) {
            if self.events.len() + self.typed.len() > MAX_UNITS {
                return Err("there is too much traffic".into());
            }
            if let Some(text) = word.strip_prefix('"').filter(|_| self.is_open) {
                let text = text.strip_suffix('"').ok_or("a string has no closing quote")?;
                self.typed.extend(text.bytes().map(Event::Byte));
                continue;
            }
            let (word, repeat) = word.split_once(':').unwrap_or((word, "1"));
            self.word(word, number(repeat, LONGEST_REPEAT)? as usize)?;
        }
        Ok(())
    }

    fn word(&mut self, word: &str, repeat: usize) -> Result<(), String> {
        let only = |letters: &str| word.chars().all(|letter| letters.contains(letter));
        // v5 names the pin after a dot.
        match word.split_once('.').filter(|(pin, _)| pin.eq_ignore_ascii_case("a")).map_or(word, |(pin, _)| pin) {
            "[" | "{" | "]" | "}" => {
                self.is_open = only("[{");
                self.typed.push(if self.is_open { Event::Start } else { Event::Stop });
            }
            "a" => self.in_reset = true,
            "A" => self.typed.extend(std::mem::take(&mut self.in_reset).then_some(Event::Reset)),
            _ if only("%D") || only("&d") => {
                let length = (repeat * word.len().min(256)) as u64 * if only("%D") { 1_000_000 } else { 1000 };
                self.typed.extend((!self.in_reset).then_some(Event::Wait(length)));
            }
            // The supply and the pull-ups.
            _ if only("WwPp") => {}
            _ if !self.is_open => return Err(format!("{} is outside any [ ]", quoted(word))),
            _ if only("r") => self.typed.extend(vec![Event::Released; repeat * word.len().min(256)]),
            _ => self.typed.extend(vec![Event::Byte(number(word, 0xFF)? as u8); repeat]),
        }
        Ok(())
    }

    /// Takes a line such as `I2C START BIT`, `WRITE: 0x70 ACK` or `TX: 0x70 ACK 0xC8 ACK`, if it is one.
    fn reply(&mut self, line: &str) -> Option<()> {
        let line = line.trim();
        if line.starts_with("I2C ") && (line.contains("START") || line.contains("STOP")) {
            self.echoed.push(if line.contains("START") { Event::Start } else { Event::Stop });
            return Some(());
        }
        let labelled = ["WRITE:", "READ:", "TX:", "RX:"].iter().find_map(|label| line.strip_prefix(label));
        let event = |word| match word {
            "ACK" | "NACK" => Some(Event::Ack(word == "ACK")),
            _ => number(word, 0xFF).ok().map(|byte| Event::Byte(byte as u8)),
        };
        // A long reply runs on with no label.
        let values = labelled.or((line.contains("ACK") && !self.echoed.is_empty()).then_some(line))?;
        self.echoed.extend(values.split_whitespace().map(event).collect::<Option<Vec<_>>>()?);
        Some(())
    }

    /// The command gives the waits and the reply the ACKs. Where their bytes differ, the reply is what was sent.
    fn settle(&mut self) {
        let (typed, echoed) = (std::mem::take(&mut self.typed), std::mem::take(&mut self.echoed));
        let (mut merged, mut replies) = (Vec::new(), echoed.iter().copied().peekable());
        let mut agrees = !std::mem::take(&mut self.was_refused);
        for event in typed {
            let reply = if matches!(event, Event::Wait(_) | Event::Reset) { None } else { replies.next() };
            let is_read = matches!((event, reply), (Event::Released, Some(Event::Byte(_))));
            agrees &= is_read || reply.is_none_or(|reply| reply == event);
            merged.push(reply.unwrap_or(event));
            merged.extend(std::iter::from_fn(|| replies.next_if(|reply| matches!(reply, Event::Ack(_)))));
        }
        merged.extend(replies);
        self.events.extend(if agrees { merged } else { echoed });
    }
}

pub fn read(text: &str, context: &mut Context) -> Option<Steps> {
    let is_evidence = |line: &str| match prompted(line) {
        Some((_, typed)) => typed.contains(['[', '{']) || typed == "(2)" || typed.starts_with("sniff"),
        None => line.trim_start().starts_with("I2C START") || (is_syntax(line) && sniffed(line).is_none()),
    };
    lines(text).any(|(_, line)| is_evidence(line)).then(|| {
        context.detected("Bus Pirate commands");
        untimed_steps(events(text, context)?, context)
    })
}

fn events(text: &str, context: &mut Context) -> Result<Vec<Event>, String> {
    let (mut session, mut skipped, mut refusals) = (Session::default(), Skipped::default(), Vec::new());
    for (number, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        let prompt = prompted(line);
        let code = prompt.map_or(line.trim(), |(_, typed)| typed);
        if prompt.is_none() && session.reply(line).is_some() {
            continue;
        }
        if let Some(found) = sniffed(code) {
            session.settle();
            session.events.extend(found);
        } else if session.is_command(code, prompt.is_some()) {
            if let Some((mode, _)) = prompt.filter(|(mode, _)| *mode != "I2C") {
                return Err(at_line(number, format!("the Bus Pirate is in {mode} mode here, and only I2C is read")));
            }
            session.command(code).map_err(|why| at_line(number, why))?;
        } else if prompt.is_some() {
            session.settle();
        } else if !session.typed.is_empty() && is_refusal(line) {
            session.was_refused = true;
            refusals.push(number);
        } else {
            // A scan lists its addresses as 0x70(0x38 W).
            let is_harmless = code.starts_with(['#', '/']) || code.contains(" W)") || code.contains(" R)");
            skipped.add(number, !is_harmless && might_be_sniffed(line));
        }
    }
    if session.is_open && session.echoed.is_empty() {
        return Err(at_line(lines(text).count(), "the last transfer has no closing ]"));
    }
    session.settle();
    skipped.report(context);
    if !refusals.is_empty() {
        let lines = some_lines(&refusals);
        context.not_read(format!("The Bus Pirate refused a command ({lines}). Only what it says it sent is read."));
    }
    let mut events = session.events;
    let mut follows_start = false;
    for event in events.iter_mut().filter(|event| !matches!(event, Event::Wait(_) | Event::Reset)) {
        if let (true, Event::Byte(byte)) = (follows_start, *event) {
            *event = Event::first_byte(byte);
        }
        follows_start = *event == Event::Start;
    }
    Ok(events)
}

fn is_refusal(line: &str) -> bool {
    let line = line.trim().to_lowercase();
    ["syntax error", "error", "unknown syntax", "invalid command"].iter().any(|start| line.starts_with(start))
}
