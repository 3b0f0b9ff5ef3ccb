//! The pins and the edges that a source's own handler waits for, from its vector and its registers.

use super::super::handlers::Interrupt;
use super::journal::Journal;
use crate::patterns::pattern;
use crate::platform::{Processor, Target};
use crate::rig::{AWAY, FALLING, PinSet, RISING, Trigger};
use regex_lite::Regex;
use std::sync::LazyLock;

const BOTH: u8 = RISING | FALLING;
/// The Arduino pins of a Mega's INT0 to INT5.
const MEGA_PINS: [usize; 6] = [21, 20, 19, 18, 2, 3];

static AVR_VECTOR: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(PC)?INT(\d)_vect"));
static PORT: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)EXTI_?(?:PORT)?([A-G])_|PORT(\d)_VECTOR"));
static LINES: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)EXTI(\d+)(?:_(\d+))?"));

fn in_port(port: u8, mask: u32) -> PinSet {
    PinSet { port: Some(port.into()), mask }
}

/// An Uno's ports are known by its pin numbers.
fn avr_pins(target: Target, port: u8, mask: u32) -> Option<PinSet> {
    match (target.board.key, port) {
        ("uno", b'D') => Some(in_port(0, mask)),
        ("uno", _) => Some(in_port(0, (mask & 0x3F) << if port == b'B' { 8 } else { 14 })),
        ("mega", _) => None,
        _ => Some(in_port(port, mask)),
    }
}

/// No edges while it is turned off.
fn on_avr(target: Target, journal: &Journal, name: &str) -> Option<(Option<PinSet>, u8)> {
    let found = AVR_VECTOR.captures(name)?;
    let number: u32 = found[2].parse().ok()?;
    if found.get(1).is_some() {
        let mask = journal.latest(&[&format!("PCMSK{number}"), "PCMSK"]).unwrap_or(0);
        return Some((avr_pins(target, *b"BCD".get(number as usize)?, mask), if mask == 0 { 0 } else { BOTH }));
    }
    let is_on = journal.latest(&["EIMSK", "GICR", "GIMSK"]).is_some_and(|enabled| enabled != 0);
    let sense = journal.latest(if number < 4 { &["EICRA", "MCUCR"] } else { &["EICRB"] }).unwrap_or(0);
    let edges = [FALLING, BOTH, FALLING, RISING][(sense >> (number % 4 * 2) & 3) as usize];
    let pins = match target.board.key {
        "mega" => MEGA_PINS.get(number as usize).map(|&pin| PinSet::of(pin)),
        _ => avr_pins(target, b'D', 4 << number).filter(|_| number < 2),
    };
    Some((pins, if is_on { edges } else { 0 }))
}

fn pins_and_edges(target: Target, journal: &Journal, interrupt: &Interrupt) -> Option<(Option<PinSet>, u8)> {
    let Interrupt { name, vector, head, .. } = interrupt;
    let by_name = || {
        let found = PORT.captures(head)?;
        Some(in_port(found.get(1).or(found.get(2))?.as_str().as_bytes()[0].to_ascii_uppercase(), 0xFF))
    };
    let by_lines = || {
        let found = LINES.captures(head)?;
        let ends: Vec<u32> = found.iter().skip(1).flatten().filter_map(|line| line.as_str().parse().ok()).collect();
        let lines = *ends.iter().min()?..=*ends.iter().max().filter(|&&last| last < 32)?;
        Some(PinSet { port: None, mask: lines.map(|line| 1 << line).sum() })
    };
    Some(match (target.processor(), *vector) {
        (Processor::Avr, _) => return on_avr(target, journal, name),
        (Processor::Mcs51, Some(number @ (0 | 2))) => (Some(in_port(b'3', 4 << (number / 2))), FALLING),
        (Processor::Pic, _) if matches!(&name[..], "RBIF" | "IOCIF") => (Some(in_port(b'B', 0xFF)), BOTH),
        (Processor::Stm8, Some(number @ 3..=7)) if by_name().or_else(by_lines).is_none() => {
            (Some(in_port(b'A' + number as u8 - 3, 0xFF)), AWAY)
        }
        _ => (by_name().or_else(by_lines), AWAY),
    })
}

pub fn trigger(target: Target, journal: &Journal, interrupt: &Interrupt) -> Trigger {
    match pins_and_edges(target, journal, interrupt).unwrap_or((None, AWAY)) {
        (_, 0) => Trigger::Nothing,
        (pins, edges) => Trigger::Edges { pins, edges, name: Some(interrupt.name.clone()) },
    }
}
