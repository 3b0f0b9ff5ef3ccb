//! Which cells of a pin table belong to which pin and common.

use super::blocks::{Block, Blocks, Row};
use super::grid::{Grid, Table};
use super::labels::{common, digit_cell, is_empty, is_pin};
use crate::wording::quoted;
use std::collections::{BTreeMap, BTreeSet};

/// A pin's label, and what it lights on each common.
pub struct Column<'a> {
    /// The chip's pin if the table gives it, or else the glass's.
    pub pin: &'a str,
    glass_pin: &'a str,
    pub cells: Vec<(usize, &'a str)>,
    /// The lowest number among its commons, whether or not that has a cell.
    pub first_common: usize,
    /// How many commons have a cell here, even one that is marked as unused.
    written: usize,
}

impl Column<'_> {
    fn is_a_commons(&self) -> bool {
        let labels = [self.pin, self.glass_pin].into_iter();
        labels.chain(self.cells.iter().map(|cell| cell.1)).any(|text| common(text).is_some())
    }

    /// For a common's pin: its number on the glass, and on the chip.
    fn joined_commons(&self) -> Option<(usize, usize)> {
        let in_cell = self.cells.iter().find_map(|cell| common(cell.1));
        Some((in_cell.or(common(self.glass_pin))?, common(self.pin)?))
    }
}

fn columns_of<'a>(block: &Block<'a>) -> Vec<Column<'a>> {
    let column = |index| {
        let cells = || block.commons.iter().map(move |&(com, row)| (com, row.cell(index)));
        Column {
            pin: block.outputs.or(block.numbers).unwrap_or_default().cell(index),
            glass_pin: block.numbers.unwrap_or_default().cell(index),
            cells: cells().filter(|cell| !is_empty(cell.1)).collect(),
            first_common: cells().map(|(com, _)| com).min().unwrap_or(0),
            written: cells().filter(|cell| !cell.1.is_empty()).count(),
        }
    };
    let width = block.commons.iter().map(|(_, row)| row.cells.len()).max().unwrap_or(0);
    (0..width).map(column).filter(|column| !column.pin.is_empty() || !column.cells.is_empty()).collect()
}

/// A table as it reads one way round.
struct Reading<'a> {
    columns: Vec<Column<'a>>,
    strays: Vec<Row<'a>>,
}

impl<'a> Reading<'a> {
    fn of(table: &'a Table) -> Self {
        let Blocks { all, strays } = Blocks::of(table);
        Self { columns: all.iter().flat_map(columns_of).collect(), strays }
    }

    fn filled(&self) -> usize {
        self.columns.iter().flat_map(|column| &column.cells).filter(|cell| common(cell.1).is_none()).count()
    }
}

fn tell_of_strays(strays: &[Row], notes: &mut Vec<String>) -> Result<(), String> {
    for row in strays {
        let label = quoted(row.label);
        if let Some(cell) = row.filled().find(|cell| digit_cell(cell).is_some()).filter(|_| row.has_segments()) {
            return Err(format!("cell {} is ambiguous: it is listed under {label}, which is no common", quoted(cell)));
        }
        if row.filled().count() > 1 {
            notes.push(format!("What is listed under {label} was not read, since that is no common."));
        }
    }
    Ok(())
}

/// A note among numbered pins must not count as one, or every pin after it would move along.
fn drop_unnumbered(columns: &mut Vec<Column>, notes: &mut Vec<String>) -> Result<(), String> {
    if 2 * columns.iter().filter(|column| is_pin(column.pin)).count() <= columns.len() {
        return Ok(());
    }
    for (_, cell) in columns.iter().filter(|column| !is_pin(column.pin)).flat_map(|column| &column.cells) {
        if digit_cell(cell).is_some() {
            return Err(format!("cell {} is ambiguous: its pin has no number", quoted(cell)));
        }
        notes.push(format!("Cell {} was not read, since its pin has no number.", quoted(cell)));
    }
    columns.retain(|column| is_pin(column.pin));
    Ok(())
}

/// Numbers the cells' commons as the chip's pins do, where the table shows how they are joined.
fn follow_chips_commons(segments: &mut [Column], commons: &[Column], notes: &mut Vec<String>) -> Result<(), String> {
    let joined: BTreeMap<usize, usize> = commons.iter().filter_map(Column::joined_commons).collect();
    let mut used = segments.iter().flat_map(|column| &column.cells);
    if !used.all(|(com, _)| joined.contains_key(com)) {
        let named: Vec<usize> = commons.iter().filter_map(|column| common(column.pin)).collect();
        if !named.is_sorted() || joined.iter().any(|(glass, chip)| glass != chip) {
            notes.push("The table does not pair every common with a chip's pin, so they are wired in order.".into());
        }
        return Ok(());
    }
    if joined.values().collect::<BTreeSet<_>>().len() < joined.len() {
        return Err("two of the glass's commons go to the same pin of the chip".into());
    }
    if joined.iter().any(|(glass, chip)| glass != chip) {
        let pairs: Vec<String> = joined.iter().map(|(glass, chip)| format!("COM{glass} to COM{chip}")).collect();
        notes.push(format!("The glass's commons go to the chip's as the table says: {}.", pairs.join(", ")));
    }
    for (com, _) in segments.iter_mut().flat_map(|column| &mut column.cells) {
        *com = joined[com];
    }
    let first = joined.values().copied().min().unwrap_or(0);
    segments.iter_mut().for_each(|column| column.first_common = first);
    Ok(())
}

/// The segment pins of a table that is either way round. `turned` is the grid's own.
pub fn segment_pins<'a>(grid: &'a Grid, turned: &'a Table, notes: &mut Vec<String>) -> Result<Vec<Column<'a>>, String> {
    let fuller = [Reading::of(turned), Reading::of(&grid.rows)].into_iter().max_by_key(Reading::filled);
    let reading = fuller.filter(|reading| reading.filled() > 0).ok_or(
        "no pin table found: it needs a row or a column for each common, headed COM1, COM2 and so on, \
         with cells such as 1A",
    )?;
    tell_of_strays(&reading.strays, notes)?;
    let (commons, mut columns): (Vec<_>, Vec<_>) = reading.columns.into_iter().partition(Column::is_a_commons);
    drop_unnumbered(&mut columns, notes)?;
    follow_chips_commons(&mut columns, &commons, notes)?;
    let most = columns.iter().map(|column| column.written).max().unwrap_or(0);
    match columns.iter().find(|column| !grid.is_placed && (1..most).contains(&column.written)) {
        Some(short) => Err(format!(
            "pin {} is ambiguous: a cell is missing, and the columns are not lined up to show which. \
             Write - in each empty cell",
            quoted(short.pin)
        )),
        None => Ok(columns),
    }
}
