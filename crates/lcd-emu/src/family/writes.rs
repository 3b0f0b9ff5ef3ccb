//! What every family needs to work out its RAM writes.

use crate::chip::{Grid, Ram};
use crate::datasheet::Word;
use crate::sorting::set_of;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

/// A column and a row.
pub type Cell = (usize, usize);

/// What RAM is to hold.
pub struct Wanted<'a> {
    picture: &'a Grid,
    ram: &'a Ram,
    /// The cells that hold something else now.
    pub stale: BTreeSet<Cell>,
}

impl<'a> Wanted<'a> {
    /// `picture` is all of RAM; an unknown cell in it may take any value.
    pub fn new(picture: &'a Grid, ram: &'a Ram) -> Self {
        let all = (0..ram.columns).flat_map(|column| (0..ram.rows).map(move |row| (column, row)));
        let is_stale = |&(column, row): &Cell| {
            let wanted = picture.get(column, row);
            wanted.is_some() && wanted != ram.get(column, row)
        };
        Self { picture, ram, stale: set_of(all.filter(is_stale)) }
    }

    /// What to write to a cell. One that is not asked for keeps what it has.
    pub fn value(&self, (column, row): Cell) -> u8 {
        self.picture.get(column, row).or(self.ram.get(column, row)).unwrap_or(0)
    }
}

/// A setting that some writes need, and the command that puts it back after them.
#[derive(Clone, Copy)]
pub struct Switch {
    pub enter: Word,
    pub leave: Word,
}

/// The runs in some ascending numbers, bridging gaps that are cheaper to write than to skip.
pub fn runs(numbers: impl Iterator<Item = usize>, longest_gap: usize) -> Vec<RangeInclusive<usize>> {
    let mut runs: Vec<RangeInclusive<usize>> = Vec::new();
    for number in numbers {
        match runs.last_mut() {
            Some(run) if number <= run.end() + 1 + longest_gap => *run = *run.start()..=number,
            _ => runs.push(number..=number),
        }
    }
    runs
}
