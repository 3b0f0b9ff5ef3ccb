//! The head of a value change dump: its unit of time and its variables.

use super::words::Words;
use crate::readers::Context;
use crate::readers::edges::{MAX_CHANNELS, names::best_fit};
use crate::readers::numbers::{rate, real};
use lcd_emu::wording::{count, quoted};
use std::collections::HashMap;

/// A wider vector is a counter or an address, and no display's bus.
const WIDEST_VECTOR: usize = 16;

fn timescale(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(|c: char| c.is_alphabetic())?);
    let units = [("s", 1e9), ("ms", 1e6), ("us", 1e3), ("ns", 1.0), ("ps", 1e-3), ("fs", 1e-6)];
    Some(real(number.trim())? * units.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(unit.trim()))?.1)
        .filter(|&scale| scale > 0.0)
}

struct Variable<'a> {
    id: &'a str,
    scope: String,
    name: String,
    width: usize,
}

impl Variable<'_> {
    /// A name for each bit, in the order of a value's digits from the right.
    fn bits(&self) -> Vec<String> {
        let (stem, range) = self.name.split_once('[').unwrap_or((&self.name, ""));
        let ends = range.trim_end_matches(']').split_once(':');
        let (left, right): (i64, i64) = ends
            .and_then(|(left, right)| Some((left.parse::<i32>().ok()?.into(), right.parse::<i32>().ok()?.into())))
            .unwrap_or((1, 0));
        match self.width {
            1 => vec![self.name.clone()],
            width => (0..width as i64)
                .map(|bit| format!("{}{}", stem.trim(), right + bit * (left - right).signum()))
                .collect(),
        }
    }
}

#[derive(Default)]
pub struct Declarations<'a> {
    variables: Vec<Variable<'a>>,
    /// Nanoseconds in a tick.
    pub scale: Option<f64>,
    pub sample_rate: Option<f64>,
}

impl<'a> Declarations<'a> {
    pub fn read(words: &mut Words<'a>) -> Result<Self, String> {
        let (mut found, mut scopes) = (Self::default(), Vec::new());
        while let Some(keyword) = words.find(|word| word.starts_with('$') && *word != "$") {
            let start = *words;
            let body: Vec<&str> = words.by_ref().take_while(|&word| word != "$end").collect();
            match (keyword, &body[..]) {
                ("$enddefinitions", _) => break,
                ("$timescale", _) => {
                    let bad = || start.problem(format!("{} is not a timescale", quoted(&body.join(" "))));
                    found.scale = Some(timescale(&body.concat()).ok_or_else(bad)?);
                }
                ("$comment", [.., "at", value, unit]) if unit.ends_with("Hz") => {
                    found.sample_rate = rate(&format!("{value}{unit}"));
                }
                ("$scope", [.., name]) => scopes.push(*name),
                ("$upscope", _) => _ = scopes.pop(),
                ("$var", [kind, width, id, name @ ..]) if !["real", "string", "parameter", "event"].contains(kind) => {
                    let width = width.parse().ok().filter(|width| (1..=WIDEST_VECTOR).contains(width));
                    let variable = |width| Variable { id, scope: scopes.join("."), name: name.join(" "), width };
                    found.variables.extend(width.map(variable));
                }
                _ => {}
            }
        }
        Ok(found)
    }

    /// Fills in the channels' names, and gives each variable's first channel and width. A simulator dumps more than
    /// there is room for, so those that the user asked for come first, and then those with a bus wire's name.
    pub fn keep(&self, names: &mut Vec<String>, context: &mut Context) -> HashMap<&'a str, (usize, usize)> {
        let is_asked = |variable: &Variable| {
            let is_own = |name: &str| {
                variable.bits().iter().any(|bit| name == bit || name == format!("{}.{bit}", variable.scope))
            };
            context.options.channels.values().any(|name| is_own(name))
        };
        let mut ranked: Vec<(usize, &Variable)> = self.variables.iter().enumerate().collect();
        ranked.sort_by_cached_key(|(_, variable)| {
            let fit =
                best_fit(variable.name.split('[').next().unwrap_or("")).filter(|_| [1, 8].contains(&variable.width));
            (!is_asked(variable), fit.unwrap_or(usize::MAX), variable.width)
        });
        let (mut kept, mut room, mut left_out) = (Vec::<(usize, &Variable)>::new(), MAX_CHANNELS, 0);
        for (order, variable) in ranked {
            // A wire that goes through a port is declared again, with the same code.
            if kept.iter().any(|(_, other)| other.id == variable.id) {
                continue;
            }
            match room.checked_sub(variable.width) {
                Some(left) => (room, _) = (left, kept.push((order, variable))),
                None => left_out += 1,
            }
        }
        if left_out > 0 {
            context.note(format!(
                "Only {MAX_CHANNELS} channels are read, which leaves out {}.",
                count(left_out, "variable")
            ));
        }
        kept.sort_by_key(|&(order, _)| order);
        let place = |(_, variable): (usize, &Variable<'a>)| {
            let first = names.len();
            for bit in variable.bits() {
                names.push(if names.contains(&bit) { format!("{}.{bit}", variable.scope) } else { bit });
            }
            (variable.id, (first, variable.width))
        };
        kept.into_iter().map(place).collect()
    }
}
