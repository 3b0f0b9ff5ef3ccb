//! A glass as a pin table that reads back as the same wiring.

use super::labels::is_plain_name;
use crate::csv::csv_cell;
use crate::datasheet::Datasheet;
use crate::glass::{Glass, Kind};
use std::collections::BTreeMap;

/// CSV with a row for each of the chip's segment pins. Digits are numbered in the order that text runs through them.
pub fn write_pin_table(glass: &Glass, sheet: &Datasheet) -> String {
    let commons = glass.commons();
    let mut rows = BTreeMap::<usize, Vec<String>>::new();
    let mut digit = 0;
    for element in &glass.elements {
        digit += usize::from(element.kind.is_digit());
        for (segment, wire) in element.kind.segments().iter().zip(&element.wires) {
            let Some(wire) = wire else { continue };
            let label = match element.kind {
                Kind::Point if digit > 0 => format!("{digit}."),
                Kind::Colon if digit > 0 => format!("{digit}:"),
                kind if kind.is_digit() => format!("{digit}{}", segment.to_ascii_uppercase()),
                _ if is_plain_name(&element.name) => element.name.clone(),
                _ => format!("[{}]", element.name.replace(char::is_control, " ")),
            };
            let pin = usize::from(wire.device) * sheet.columns + usize::from(wire.seg);
            rows.entry(pin).or_insert_with(|| vec![String::new(); commons])[usize::from(wire.com)] = csv_cell(&label);
        }
    }
    let heading: String = (0..commons).map(|common| format!(",COM{common}")).collect();
    let lines = rows.iter().map(|(pin, cells)| format!("SEG{pin},{}\n", cells.join(",")));
    format!("PIN{heading}\n{}", lines.collect::<String>())
}

/// For a file that leaves the page: with a first line that says so, if the glass is a guess.
pub fn write_pin_table_marked(glass: &Glass, sheet: &Datasheet, is_guess: bool) -> String {
    let title = if is_guess { "This wiring is a guess. Check it against the glass.\n" } else { "" };
    format!("{title}{}", write_pin_table(glass, sheet))
}
