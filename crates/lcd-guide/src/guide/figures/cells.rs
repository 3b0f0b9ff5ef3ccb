//! A few columns of a segment chip's RAM.

use crate::guide::svg::{Anchor, Ink, Svg};
use lcd_emu::datasheet::Datasheet;
use std::ops::Range;

const CELL: (f64, f64) = (25.0, 24.0);
const GUTTER: f64 = 46.0;
const TOP: f64 = 44.0;

pub fn height(rows: usize) -> f64 {
    TOP + rows as f64 * CELL.1 + 4.0
}

#[derive(Default)]
pub struct Cell {
    pub words: String,
    /// `None`: nothing in this figure has written it.
    pub value: Option<u8>,
    pub ring: Option<Ink>,
}

pub struct Cells<'a> {
    pub title: String,
    pub columns: Range<usize>,
    /// Each row's name and ink.
    pub rows: Vec<(String, Ink)>,
    pub pointer: Option<usize>,
    pub cell: &'a dyn Fn(usize, usize) -> Cell,
}

/// The commons' names, and faint numbers for the rows that the mode does not show.
pub fn row_names(sheet: &Datasheet, commons: usize) -> Vec<(String, Ink)> {
    let name = |row| match row < commons {
        true => (sheet.common_name(row), Ink::Common),
        false => (format!("row {row}"), Ink::Faint),
    };
    (0..sheet.rows).map(name).collect()
}

impl Cells<'_> {
    pub fn draw(&self) -> Svg {
        let mut svg = Svg::new((GUTTER + self.columns.len() as f64 * CELL.0 + 4.0).max(190.0));
        svg.text(&self.title, (2.0, 8.0), Anchor::Start, Ink::Plain);
        for (row, (name, ink)) in self.rows.iter().enumerate() {
            svg.small(name, (GUTTER - 5.0, TOP + (row as f64 + 0.5) * CELL.1), Anchor::End, *ink);
        }
        for (index, column) in self.columns.clone().enumerate() {
            let left = GUTTER + index as f64 * CELL.0;
            let middle = left + CELL.0 / 2.0;
            svg.small(&column.to_string(), (middle, TOP - 8.0), Anchor::Middle, Ink::Segment);
            if self.pointer == Some(column) {
                svg.text("▼", (middle, TOP - 21.0), Anchor::Middle, Ink::Pointer);
            }
            for row in 0..self.rows.len() {
                let (cell, top) = ((self.cell)(column, row), TOP + row as f64 * CELL.1);
                let area = (left + 1.0, top + 1.0, CELL.0 - 2.0, CELL.1 - 2.0);
                svg.outline(area, cell.ring.unwrap_or(Ink::Faint), if cell.ring.is_some() { 2.5 } else { 0.4 });
                cell.value.inspect(|&value| svg.wash(area, Ink::Data, if value == 1 { 0.42 } else { 0.08 }));
                let ink = if cell.value.is_some() { Ink::Plain } else { Ink::Faint };
                svg.small(&cell.words, (middle, top + CELL.1 / 2.0), Anchor::Middle, ink);
            }
        }
        svg
    }
}
