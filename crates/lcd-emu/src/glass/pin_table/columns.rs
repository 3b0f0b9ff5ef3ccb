//! Which cells of a pin table belong to which pin and common.

use super::grid::{Grid, Table};
use super::labels::{common, digit_cell, is_empty, is_pin};
use crate::wording::quoted;

/// A pin's label, and what it lights on each common.
pub struct Column<'a> {
    pub pin: &'a str,
    pub cells: Vec<(usize, &'a str)>,
    /// How many commons have a cell here, even one that is marked as unused.
    written: usize,
}

/// Reads rows labelled by common. A table that is wrapped in several blocks starts again at each row of pins.
fn columns(table: &Table) -> Vec<Column<'_>> {
    let label_at = table
        .iter()
        .filter_map(|row| row.iter().position(|cell| !cell.is_empty()).filter(|&at| common(&row[at]).is_some()))
        .min();
    let Some(label_at) = label_at else { return Vec::new() };
    let (mut columns, mut block, mut pins) = (Vec::<Column>::new(), 0, &[][..]);
    for row in table.iter().filter(|row| row.len() > label_at) {
        let (label, rest) = (&row[label_at], &row[label_at + 1..]);
        let Some(com) = common(label) else {
            if rest.iter().any(|cell| is_pin(cell)) {
                (block, pins) = (columns.len(), rest);
            }
            continue;
        };
        for (index, cell) in rest.iter().enumerate() {
            if block + index == columns.len() {
                columns.push(Column { pin: pins.get(index).map_or("", String::as_str), cells: Vec::new(), written: 0 });
            }
            columns[block + index].written += usize::from(!cell.is_empty());
            columns[block + index].cells.extend((!is_empty(cell)).then_some((com, cell.as_str())));
        }
    }
    columns.retain(|column| !column.pin.is_empty() || !column.cells.is_empty());
    columns
}

/// The segment pins of a table that is either way round. `turned` is the grid's own.
pub fn segment_pins<'a>(grid: &'a Grid, turned: &'a Table) -> Result<Vec<Column<'a>>, String> {
    let filled = |columns: &Vec<Column>| {
        columns.iter().flat_map(|column| &column.cells).filter(|cell| common(cell.1).is_none()).count()
    };
    let fuller = [columns(turned), columns(&grid.rows)].into_iter().max_by_key(filled);
    let mut columns = fuller.filter(|columns| filled(columns) > 0).ok_or(
        "no pin table found: it needs a row or a column for each common, headed COM1, COM2 and so on, \
         with cells such as 1A",
    )?;
    columns.retain(|column| common(column.pin).is_none() && column.cells.iter().all(|cell| common(cell.1).is_none()));
    // A note among numbered pins must not count as one, or every pin after it would move along.
    if 2 * columns.iter().filter(|column| is_pin(column.pin)).count() > columns.len() {
        let mut unnumbered = columns.iter().filter(|column| !is_pin(column.pin)).flat_map(|column| &column.cells);
        if let Some((_, cell)) = unnumbered.find(|cell| digit_cell(cell.1).is_some()) {
            return Err(format!("cell {} is ambiguous: its pin has no number", quoted(cell)));
        }
        columns.retain(|column| is_pin(column.pin));
    }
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
