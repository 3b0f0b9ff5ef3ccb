//! Value change dumps.

use super::{Capture, Context, MAX_CHANNELS};
use crate::import::readers::at_line;
use crate::import::readers::numbers::{rate, real};
use crate::sequence::LATEST_NS;
use crate::sequence::lines;
use crate::units::quoted;
use std::collections::HashMap;

fn timescale(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(|c: char| c.is_alphabetic())?);
    let units = [("s", 1e9), ("ms", 1e6), ("us", 1e3), ("ns", 1.0), ("ps", 1e-3), ("fs", 1e-6)];
    Some(real(number.trim())? * units.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()))?.1)
        .filter(|&scale| scale > 0.0)
}

pub fn read(text: &str, context: &mut Context) -> Result<Capture, String> {
    let mut words = lines(text).flat_map(|(number, line)| line.split_whitespace().map(move |word| (number, word)));
    let (mut capture, mut scale, mut sampled_at) = (Capture::default(), None, None);
    // Each variable's first bit and width.
    let mut variables: HashMap<&str, (usize, usize)> = HashMap::new();
    while let Some((number, keyword)) = words.next() {
        if !keyword.starts_with('$') || keyword == "$" {
            continue;
        }
        let body: Vec<&str> = words.by_ref().map(|(_, word)| word).take_while(|&word| word != "$end").collect();
        match (keyword, &body[..]) {
            ("$enddefinitions", _) => break,
            ("$timescale", _) => {
                scale = Some(
                    timescale(&body.concat())
                        .ok_or_else(|| at_line(number, format!("{} is not a timescale", quoted(&body.join(" ")))))?,
                )
            }
            ("$comment", [.., "at", value, unit]) if unit.ends_with("Hz") => {
                sampled_at = rate(&format!("{value}{unit}"))
            }
            ("$var", [kind, width, id, name @ ..]) if *kind != "real" && !variables.contains_key(id) => {
                let (first, name) = (capture.names.len(), name.join(" "));
                let Some(width) = width.parse::<usize>().ok().filter(|&width| width <= MAX_CHANNELS - first) else {
                    continue;
                };
                let stem = name.split([' ', '[']).next().unwrap_or("");
                capture
                    .names
                    .extend((0..width).map(|bit| if width == 1 { name.clone() } else { format!("{stem}{bit}") }));
                variables.insert(id, (first, width));
            }
            _ => {}
        }
    }
    if variables.is_empty() {
        return Err("the value change dump declares no wires".into());
    }
    capture.resolution = scale.map(|scale| sampled_at.map_or(scale, |hz| scale.max(1e9 / hz)).ceil() as u64);
    // A wire with no value yet, or a floating one, is taken as pulled up.
    let (mut level, mut time, mut has_values) = (u32::MAX, 0, false);
    while let Some((number, word)) = words.next() {
        let (value, id) = match word.as_bytes()[0] {
            b'#' => {
                let ticks: u64 =
                    word[1..].parse().map_err(|_| at_line(number, format!("{} is not a time", quoted(word))))?;
                let next = ((ticks as f64 * scale.unwrap_or(1.0)).round() as u64).min(LATEST_NS);
                if next < time {
                    return Err(at_line(number, "time runs backwards here"));
                }
                if next > time && has_values {
                    capture.push(time, level)?;
                }
                time = next;
                if number.is_multiple_of(1 << 16) {
                    (context.progress)((word.as_ptr() as usize - text.as_ptr() as usize) as f64 / text.len() as f64);
                }
                continue;
            }
            b'$' if word == "$comment" => {
                words.find(|&(_, word)| word == "$end");
                continue;
            }
            b'$' => continue,
            b'b' | b'B' | b'r' | b'R' => (&word[1..], words.next().map_or("", |(_, id)| id)),
            b'0' | b'1' | b'x' | b'X' | b'z' | b'Z' => word.split_at(1),
            _ => return Err(at_line(number, format!("{} is neither a time nor a value change", quoted(word)))),
        };
        if let Some(&(first, width)) = variables.get(id) {
            has_values = true;
            for (bit, digit) in (first..first + width).zip(value.bytes().rev().chain(std::iter::repeat(b'0'))) {
                level = level & !(1 << bit) | u32::from(digit != b'0') << bit;
            }
        }
    }
    capture.push(time, level)?;
    Ok(capture)
}
