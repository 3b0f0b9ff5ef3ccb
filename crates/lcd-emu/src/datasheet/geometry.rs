//! The shape of a chip's glass and RAM, beside its `columns` and `rows`.

use super::Datasheet;
use crate::scheme::Scheme;

/// What a chip can drive, and how data fills its RAM.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Geometry {
    /// How many commons each mode drives, fewest first.
    pub commons: &'static [usize],
    /// The drive voltage over one bias step, for each bias that it has, least first.
    pub biases: &'static [u8],
    /// Its glass is a grid of pixels, which needs no wiring table.
    pub has_pixels: bool,
    /// The bits in one cell of RAM.
    pub cell_bits: usize,
    /// The bits that are written to RAM together.
    pub data_bits: usize,
    /// Data fills only the rows that the mode shows. In static and 1:2, that leaves room for a second bank.
    pub skips_unshown_rows: bool,
}

impl Geometry {
    /// How many values a cell can hold.
    pub fn shades(self) -> u8 {
        1 << self.cell_bits
    }

    /// How many cells one byte or nibble of data fills.
    pub fn cells_at_a_time(self) -> usize {
        self.data_bits / self.cell_bits
    }

    /// Whether RAM holds two pictures in a mode.
    pub fn has_banks(self, commons: usize) -> bool {
        self.skips_unshown_rows && commons <= 2
    }

    /// Every mode with every bias.
    pub fn schemes(self) -> Vec<Scheme> {
        let with_each_bias = |&commons: &usize| self.biases.iter().map(move |&bias| Scheme::new(commons, bias));
        let mut schemes: Vec<Scheme> = self.commons.iter().flat_map(with_each_bias).collect();
        schemes.dedup();
        schemes
    }

    /// The mode with the fewest commons that reaches so many, at the finest bias.
    pub fn scheme_for(self, needed: usize) -> Scheme {
        let most = self.commons[self.commons.len() - 1];
        let commons = self.commons.iter().copied().find(|&commons| commons >= needed).unwrap_or(most);
        Scheme::new(commons, self.biases[self.biases.len() - 1])
    }

    /// The mode with the most commons, at the finest bias.
    pub fn fullest_scheme(self) -> Scheme {
        self.scheme_for(usize::MAX)
    }
}

impl Datasheet {
    /// The rows of a column that data fills in a mode.
    pub fn filled_rows(&self, commons: usize) -> usize {
        if self.geometry.skips_unshown_rows { commons } else { self.rows }
    }

    /// How many addresses a column takes, on a chip that gives each write of data an address of its own.
    pub fn addresses_a_column(&self) -> usize {
        self.rows.div_ceil(self.geometry.cells_at_a_time())
    }
}
