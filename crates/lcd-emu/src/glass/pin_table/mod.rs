//! A glass maker's table of pins against commons, as a wired glass.

mod blocks;
mod columns;
mod grid;
mod labels;
mod stragglers;

use super::{Element, Glass, Kind, PITCH, Wire};
use crate::datasheet::Datasheet;
use crate::wording::{count, quoted};
use columns::{Column, segment_pins};
use grid::Grid;
use labels::{COLON, POINT, digit_cell, numbered};
use std::collections::BTreeMap;

/// Each cell's text and its wire.
type Cells<'a> = Vec<(&'a str, Wire)>;
/// The segment, the cell's text and its wire.
type DigitCell<'a> = (String, &'a str, Wire);
type Digits<'a> = BTreeMap<usize, Vec<DigitCell<'a>>>;

fn digit(number: usize, cells: &[DigitCell], notes: &mut Vec<String>) -> Result<Element, String> {
    let has = |names: &[&str]| cells.iter().any(|cell| names.contains(&cell.0.as_str()));
    let kind = match () {
        () if has(&["a1", "a2", "d1", "d2"]) => Kind::Digit16,
        () if has(&["g1", "g2", "i", "j", "k", "l", "m", "n"]) => Kind::Digit14,
        () => Kind::Digit7,
    };
    let renamed: &[(&str, &str)] = match kind {
        Kind::Digit7 => &[("h", "dp")],
        _ if has(&["g"]) => &[("g", "g1"), ("h", "g2"), ("i", "h")],
        _ => &[],
    };
    let mut element = Element::new(kind, number.to_string());
    for (segment, cell, wire) in cells {
        let name = renamed.iter().find(|(from, _)| from == segment).map_or(segment.as_str(), |(_, to)| to);
        if name != segment {
            notes.push(format!(
                "Segment {} is taken to be {name}; check it against the drawing.",
                segment.to_ascii_uppercase()
            ));
        }
        let index = kind.segments().iter().position(|other| other.eq_ignore_ascii_case(name));
        let index = index.ok_or_else(|| {
            format!(
                "cell {} is ambiguous: its other cells make digit {number} a {}, which has no such segment",
                quoted(cell),
                kind.name()
            )
        })?;
        if element.wires[index].replace(*wire).is_some() {
            return Err(format!(
                "cell {} is ambiguous: segment {} is in the table twice",
                quoted(cell),
                element.label(index)
            ));
        }
    }
    Ok(element)
}

/// Sorts the cells into digits' segments and the rest.
fn sort_cells<'a>(wired: Cells<'a>) -> Result<(Digits<'a>, Cells<'a>), String> {
    let (mut digits, mut others) = (Digits::new(), Cells::new());
    for (cell, wire) in wired {
        let ambiguous = |why: &str| Err(format!("cell {} is ambiguous: {why}", quoted(cell)));
        let pieces: Vec<&str> = cell.split(['/', ',', '+', '&', ' ']).collect();
        if pieces.len() > 1 && pieces.iter().any(|piece| digit_cell(piece).is_some()) {
            return ambiguous("it names several segments. Keep one, or give it a name of its own");
        }
        match digit_cell(cell) {
            Some((number, segment)) => digits.entry(number).or_default().push((segment, cell, wire)),
            None if matches!(cell.to_ascii_uppercase().as_str(), "A" | "B" | "C" | "D" | "E" | "F" | "G") => {
                return ambiguous("it does not say which digit it belongs to");
            }
            None if [COLON, POINT].contains(&cell) => others.push((cell, wire)),
            None if others.iter().any(|other| other.0.eq_ignore_ascii_case(cell)) => {
                return ambiguous("it is in the table twice");
            }
            None => others.push((cell, wire)),
        }
    }
    Ok((digits, others))
}

/// Each cell with the chip's SEG and COM that it goes to.
fn wire_cells<'a>(
    columns: &[Column<'a>],
    (chip_columns, chip_rows): (usize, usize),
    notes: &mut Vec<String>,
) -> Result<Cells<'a>, String> {
    let lowest = columns.iter().flat_map(|column| &column.cells).map(|cell| cell.0).min().unwrap_or(0).min(1);
    let named = |column: &Column| numbered(column.pin, &["SEG", "S"]);
    let has_seg_names = columns.iter().all(|column| named(column).is_some());
    notes.push(format!("COM{lowest} is the chip's first common."));
    if !has_seg_names {
        notes.push(format!(
            "The {} are wired in order, from the chip's first SEG.",
            count(columns.len(), "segment pin")
        ));
    }
    let mut wired = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        let seg = named(column).filter(|_| has_seg_names).unwrap_or(index);
        for &(com, cell) in &column.cells {
            let wire = Wire { device: 0, seg: 0, com: (com - lowest).min(chip_rows) as u8 }
                .shifted(seg.min(9999) as i32, chip_columns)
                .filter(|wire| usize::from(wire.com) < chip_rows);
            let wire = wire.ok_or_else(|| {
                format!("cell {} is on COM{com} and segment pin {seg}, which these chips cannot drive", quoted(cell))
            })?;
            wired.push((cell, wire));
        }
    }
    Ok(wired)
}

fn single(name: &str, wire: Wire) -> Element {
    let upper = name.to_ascii_uppercase();
    let is_colon =
        name == COLON || upper.trim_end_matches(|c: char| c.is_ascii_digit()) == "COL" || upper.starts_with("COLON");
    Element { wires: vec![Some(wire)], ..Element::new(if is_colon { Kind::Colon } else { Kind::Icon }, name) }
}

/// Gives the glass, and what was assumed in reading it. Pins past a chip's last column go to the next chip.
pub fn read_pin_table_for(text: &str, sheet: &Datasheet) -> Result<(Glass, Vec<String>), String> {
    read(text, (sheet.columns, sheet.rows))
}

/// As [`read_pin_table_for`], for chips with four commons.
pub fn read_pin_table(text: &str, chip_columns: usize) -> Result<(Glass, Vec<String>), String> {
    read(text, (chip_columns, 4))
}

fn read(text: &str, outputs: (usize, usize)) -> Result<(Glass, Vec<String>), String> {
    let grid = Grid::of(text)?;
    let turned = grid.turned();
    let short = |label| {
        format!(
            "Row {} is short, so its last cells are taken to be empty. If it lacks an earlier one, the rest are on \
             the wrong pins.",
            quoted(label)
        )
    };
    let mut notes: Vec<String> = grid.short_rows().map(short).collect();
    let columns = segment_pins(&grid, &turned, &mut notes)?;
    let (mut digits, mut others) = sort_cells(wire_cells(&columns, outputs, &mut notes)?)?;
    stragglers::take(&mut others, &mut digits, &mut notes);
    let mut elements = Vec::new();
    for (number, cells) in &digits {
        match &cells[..] {
            // A lone B1 or C2 is a bar or an icon's name, not a digit.
            [(_, cell, wire)] if !cell.starts_with(|c: char| c.is_ascii_digit()) => others.push((cell, *wire)),
            _ => elements.push(digit(*number, cells, &mut notes)?),
        }
    }
    let others = others.into_iter().map(|(name, wire)| single(name, wire));
    let (colons, icons): (Vec<_>, Vec<_>) = others.partition(|element| element.kind == Kind::Colon);
    let (digit_count, gaps) = (elements.len(), colons.len() + 1);
    for (index, colon) in colons.into_iter().enumerate() {
        notes.push("The table does not say where the colons are, so they are spread evenly.".into());
        elements.insert(digit_count * (index + 1) / gaps + index, colon);
    }
    let mut glass = Glass::default();
    elements.into_iter().chain(icons).for_each(|element| glass.push(element, 10.5 * PITCH));
    glass.check()?;
    while let Some(unnamed) = glass.elements.iter().position(|element| element.name == COLON) {
        glass.elements[unnamed].name = glass.free_name(Kind::Colon);
    }
    notes.sort();
    notes.dedup();
    // What is missing matters more than what was assumed.
    let notes = [glass.gaps(), notes].concat();
    Ok((glass, notes))
}
