//! I2C sniffers' logs: a START, bytes that each have an ACK mark, and a STOP, in any of their spellings.

use super::events::{Address, Event, untimed_steps};
use super::numbers::might_hold_bytes;
use super::{Context, Skipped, Steps};
use lcd_emu::sequence::{lines, parse_byte};

/// `S0111000W+11001000+s`, `s70aC8ao` or `[0x70+0xC8+]`, with nothing between the pieces.
fn packed(line: &str) -> Option<Vec<Event>> {
    let text: String = line.split_whitespace().collect();
    let (mut rest, mut events) = (text.as_str(), Vec::new());
    let (start, stop) = match rest.chars().next()? {
        'S' => ('S', 's'),
        's' => ('s', 'o'),
        '[' => ('[', ']'),
        _ => return None,
    };
    let marks = if start == 's' { ['a', 'n'] } else { ['+', '-'] };
    while let Some(next) = rest.chars().next() {
        if next == start || next == stop {
            events.push(if next == start { Event::Start } else { Event::Stop });
            rest = &rest[1..];
            continue;
        }
        let (value, after) = rest.split_at(rest.find(marks)?);
        let byte = if start == 'S' {
            let bits = value.replace('W', "0").replace('R', "1");
            u8::from_str_radix(&bits, 2).ok().filter(|_| bits.len() == 8)?
        } else {
            parse_byte(value).ok().filter(|_| value.len() > 1)?
        };
        let is_first = events.last() == Some(&Event::Start);
        events.push(if is_first { Event::first_byte(byte) } else { Event::Byte(byte) });
        events.push(Event::Ack(after.starts_with(marks[0])));
        rest = &after[1..];
        // The clock pulse before a START or STOP may be logged as a bit.
        if start == 'S' && rest.starts_with(['0', '1']) && rest[1..].starts_with([start, stop]) {
            rest = &rest[1..];
        }
    }
    Some(events)
}

/// `[S] 0x70-W[A] 0xC8[A] [P]` or `START 38 W ACK C8 ACK STOP`.
fn worded(line: &str) -> Option<Vec<Event>> {
    let mut events = Vec::new();
    for word in line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()) {
        let event = match (word.to_ascii_uppercase().as_str(), events.last().copied()) {
            (way @ ("W" | "WR" | "WRITE" | "R" | "RD" | "READ"), Some(Event::Address(Address { value, read }))) => {
                // With its direction beside it, the address may be in either form.
                events.pop();
                Event::Shown(Address { value: value << 1 | u8::from(read), read: way.starts_with('R') })
            }
            ("S" | "SR" | "R" | "START" | "RESTART", _) => Event::Start,
            (_, None) => return None,
            ("P" | "STOP", _) => Event::Stop,
            ("A" | "ACK", _) => Event::Ack(true),
            ("N" | "NA" | "NAK" | "NACK", _) => Event::Ack(false),
            (_, before) => {
                let byte = parse_byte(word).ok().filter(|_| word.len() > 1)?;
                if before == Some(Event::Start) { Event::first_byte(byte) } else { Event::Byte(byte) }
            }
        };
        events.push(event);
    }
    Some(events)
}

/// A line's events, after any count or time that it starts with.
pub fn sniffed(line: &str) -> Option<Vec<Event>> {
    let may_start = |&at: &usize| !line[..at].ends_with(char::is_alphanumeric);
    let starts = line.match_indices(['S', 's', 'R', '[']).map(|(at, _)| at).filter(may_start).take(4);
    // What stands before the START must not be the end of some other transfer.
    let is_label = |label: &str| !label.contains("0x") && !label.contains('+') && label.len() < 60;
    let has_ack = |events: &Vec<Event>| events.iter().any(|event| matches!(event, Event::Ack(_)));
    let has_address = |events: &Vec<Event>| events.iter().any(|e| matches!(e, Event::Address(_) | Event::Shown(_)));
    starts
        .filter(|&at| is_label(&line[..at]))
        .find_map(|at| packed(&line[at..]).or_else(|| worded(&line[at..])).filter(has_ack).filter(has_address))
}

/// Whether a line that was not understood may be a garbled transfer.
pub fn might_be_sniffed(line: &str) -> bool {
    let is_ack = |three: &[u8]| three[..2].iter().all(u8::is_ascii_hexdigit) && b"+-an".contains(&three[2]);
    let has_digit = |three: &[u8]| three.iter().any(u8::is_ascii_digit);
    let acks = |word: &str| word.as_bytes().windows(3).filter(|three| is_ack(three) && has_digit(three)).count();
    // A date has two dashes too, but no START before them and no STOP after.
    let is_framed = |word: &str| word.starts_with(['S', 's', '[']) || word.ends_with(['+', 's', 'o', ']']);
    might_hold_bytes(line) || line.split_whitespace().any(|word| acks(word) > if is_framed(word) { 0 } else { 2 })
}

pub fn read(text: &str, context: &mut Context) -> Option<Steps> {
    let (mut events, mut skipped, mut weight) = (Vec::new(), Skipped::default(), 0);
    for (number, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        let is_comment = line.trim_start().starts_with("//");
        match sniffed(line).filter(|_| !is_comment) {
            Some(found) => {
                events.extend(found);
                weight += 1;
            }
            None => {
                let might_be_traffic = !is_comment && might_be_sniffed(line);
                skipped.add(number, might_be_traffic);
                weight -= i64::from(might_be_traffic);
            }
        }
    }
    (!events.is_empty() && weight >= 0).then(|| {
        context.detected("an I2C sniffer's log");
        skipped.report(context);
        untimed_steps(events, context)
    })
}
