//! A glass maker's table of pins against commons, as a wired glass.

mod blocks;
mod board;
mod columns;
mod grid;
mod labels;
mod stragglers;
mod writing;

pub use board::Board;
pub(super) use labels::same_label;
pub use writing::{write_pin_table, write_pin_table_marked};

use super::{Element, Glass, Kind, PITCH, Wire};
use crate::datasheet::Datasheet;
use crate::wording::{count, quoted};
use columns::{Column, segment_pins};
use grid::Grid;
use labels::{COLON, POINT, bracketed, colon_after, digit_cell, names_a_colon, numbered};
use std::collections::BTreeMap;

/// Each cell's text and its wire.
type Cells<'a> = Vec<(&'a str, Wire)>;
/// The segment, the cell's text and its wire.
type DigitCell<'a> = (String, &'a str, Wire);
type Digits<'a> = BTreeMap<usize, Vec<DigitCell<'a>>>;

/// A pin table, read for some chips on some board.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PinTable {
    /// The glass, wired to the chips.
    pub glass: Glass,
    /// What its digits lack, and what was assumed.
    pub notes: Vec<String>,
    /// Each segment pin's label, and the chip's SEG that it goes to.
    pub segments: Vec<(String, usize)>,
    /// Each common's label, and the chip's COM that it goes to.
    pub commons: Vec<(String, usize)>,
}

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
        if bracketed(cell).is_none() && pieces.len() > 1 && pieces.iter().any(|piece| digit_cell(piece).is_some()) {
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

/// Each cell with the chip's SEG and COM that it goes to. It fills in the table's pins and their notes.
fn wire_cells<'a>(
    columns: &[Column<'a>],
    (chip_columns, chip_rows): (usize, usize),
    board: &Board,
    table: &mut PinTable,
) -> Result<Cells<'a>, String> {
    let lowest = columns.iter().map(|column| column.first_common).min().unwrap_or(0).min(1);
    let named = |column: &Column| numbered(column.pin, &["SEG", "S"]);
    let has_seg_names = columns.iter().all(|column| named(column).is_some());
    if board.commons.is_empty() {
        table.notes.push(format!("COM{lowest} is the chip's first common."));
    }
    if !has_seg_names && board.segments.is_empty() {
        let pins = count(columns.len(), "segment pin");
        table.notes.push(format!("The {pins} are wired in order, from the chip's first SEG."));
    }
    let (mut wired, mut commons) = (Vec::new(), BTreeMap::new());
    for (index, column) in columns.iter().enumerate() {
        let label = if column.pin.is_empty() { (index + 1).to_string() } else { column.pin.to_owned() };
        let in_table = named(column).filter(|_| has_seg_names).unwrap_or(index);
        let seg = board::output_of(&board.segments, &label).unwrap_or(in_table);
        table.segments.push((label, seg));
        for &(com, cell) in &column.cells {
            let row = board::output_of(&board.commons, &format!("COM{com}")).unwrap_or(com - lowest);
            commons.insert(com, row);
            let wire = Wire { device: 0, seg: 0, com: row.min(chip_rows) as u8 }
                .shifted(seg.min(9999) as i32, chip_columns)
                .filter(|wire| usize::from(wire.com) < chip_rows);
            let wire = wire.ok_or_else(|| {
                format!("cell {} is on COM{com} and segment pin {seg}, which these chips cannot drive", quoted(cell))
            })?;
            wired.push((cell, wire));
        }
    }
    table.commons = commons.into_iter().map(|(com, row)| (format!("COM{com}"), row)).collect();
    Ok(wired)
}

fn single(cell: &str, wire: Wire) -> Element {
    let kind = if names_a_colon(cell) || colon_after(cell).is_some() { Kind::Colon } else { Kind::Icon };
    Element { wires: vec![Some(wire)], ..Element::new(kind, bracketed(cell).unwrap_or(cell)) }
}

/// Puts each colon after the digit that it names. The others are spread evenly.
fn place_colons(digits: &mut Vec<Element>, colons: Vec<Element>, notes: &mut Vec<String>) {
    let (placed, loose): (Vec<_>, Vec<_>) = colons.into_iter().partition(|colon| colon_after(&colon.name).is_some());
    let (digit_count, gaps) = (digits.len(), loose.len() + 1);
    for (index, colon) in loose.into_iter().enumerate() {
        notes.push(
            "The table does not say where the colons are, so they are spread evenly. Write 2: for one after digit 2."
                .into(),
        );
        digits.insert(digit_count * (index + 1) / gaps + index, colon);
    }
    for colon in placed {
        let is_before = |digit: &Element| digit.kind.is_digit() && digit.name.parse().ok() <= colon_after(&colon.name);
        let at = digits.iter().rposition(is_before).map_or(0, |digit| digit + 1);
        digits.insert(at, Element { name: COLON.into(), ..colon });
    }
}

impl PinTable {
    /// Pins past a chip's last column go to the next chip.
    pub fn read(text: &str, sheet: &Datasheet, board: &Board) -> Result<Self, String> {
        read(text, (sheet.columns, sheet.rows), board)
    }
}

/// Gives the glass, and what was assumed in reading it. Pins past a chip's last column go to the next chip.
pub fn read_pin_table_for(text: &str, sheet: &Datasheet) -> Result<(Glass, Vec<String>), String> {
    PinTable::read(text, sheet, &Board::default()).map(|table| (table.glass, table.notes))
}

/// As [`read_pin_table_for`], for chips with four commons.
pub fn read_pin_table(text: &str, chip_columns: usize) -> Result<(Glass, Vec<String>), String> {
    read(text, (chip_columns, 4), &Board::default()).map(|table| (table.glass, table.notes))
}

fn read(text: &str, outputs: (usize, usize), board: &Board) -> Result<PinTable, String> {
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
    let mut table = PinTable::default();
    let (mut digits, mut others) = sort_cells(wire_cells(&columns, outputs, board, &mut table)?)?;
    notes.append(&mut table.notes);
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
    place_colons(&mut elements, colons, &mut notes);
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
    Ok(PinTable { glass, notes, ..table })
}
