//! A pin table's rows, sorted into headings and commons. A long table is wrapped in several blocks.

use super::grid::Table;
use super::labels::{common, digit_cell, is_empty, is_output, is_pin};

/// A row's first cell, and the rest.
#[derive(Clone, Copy, Default)]
pub struct Row<'a> {
    pub label: &'a str,
    pub cells: &'a [String],
}

impl<'a> Row<'a> {
    pub fn cell(self, index: usize) -> &'a str {
        self.cells.get(index).map_or("", String::as_str)
    }

    pub fn filled(self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().map(String::as_str).filter(|cell| !is_empty(cell))
    }

    /// One alone may be a word of a remark.
    pub fn has_segments(self) -> bool {
        self.filled().filter_map(digit_cell).count() > 1
    }

    fn names_outputs(self) -> bool {
        let pins = self.filled().filter(|cell| is_pin(cell));
        2 * self.filled().filter(|cell| is_output(cell)).count() > pins.count()
    }
}

#[derive(Default)]
pub struct Block<'a> {
    /// The glass's own pins.
    pub numbers: Option<Row<'a>>,
    /// The chip's pins that they go to, such as `SEG9` and `COM3`.
    pub outputs: Option<Row<'a>>,
    pub commons: Vec<(usize, Row<'a>)>,
}

impl Block<'_> {
    /// The chip's pins may stand under the commons. Any other heading there starts the next block.
    fn is_ended_by(&self, heading: Row) -> bool {
        let awaits_outputs = self.numbers.is_some() && self.outputs.is_none();
        !(self.commons.is_empty() || awaits_outputs && heading.names_outputs())
    }
}

#[derive(Default)]
pub struct Blocks<'a> {
    pub all: Vec<Block<'a>>,
    /// Rows within or under the table that are neither a heading nor a common's.
    pub strays: Vec<Row<'a>>,
}

impl<'a> Blocks<'a> {
    pub fn of(table: &'a Table) -> Self {
        let common_at =
            |row: &Vec<String>| row.iter().position(|cell| !cell.is_empty()).filter(|&at| common(&row[at]).is_some());
        let Some(label_at) = table.iter().filter_map(common_at).min() else { return Self::default() };
        let mut blocks = Self::default();
        let mut block = Block::default();
        for cells in table.iter().filter(|row| row.len() > label_at) {
            let row = Row { label: &cells[label_at], cells: &cells[label_at + 1..] };
            if let Some(com) = common(row.label) {
                block.commons.push((com, row));
            } else if row.filled().any(is_pin) && !row.has_segments() {
                if block.is_ended_by(row) {
                    blocks.all.push(std::mem::take(&mut block));
                }
                let heading = if row.names_outputs() { &mut block.outputs } else { &mut block.numbers };
                *heading = Some(row);
            } else if row.has_segments() || !block.commons.is_empty() {
                blocks.strays.push(row);
            }
        }
        blocks.all.push(block);
        blocks
    }
}
