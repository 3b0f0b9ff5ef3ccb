//! The matrix's column and page counters.

use crate::datasheet::matrix::AREAS;

const LAST_PAGE: u8 = 31;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Address {
    pub column: u8,
    pub page: u8,
    pub max_column: u8,
    pub saved_column: u8,
    pub wrap: bool,
    pub pages_first: bool,
    pub pages_down: bool,
    pub cursor_mode: bool,
    pub mirrored: bool,
    /// 128 x 96: the middle drivers are skipped.
    pub narrow: bool,
}

impl Address {
    pub fn width(self) -> usize {
        AREAS[3] - if self.narrow { AREAS[2] - AREAS[1] } else { 0 }
    }

    /// The RAM column behind a value of CA.
    pub fn ram_column(self, column: usize) -> Option<usize> {
        let spread = if self.narrow && column >= AREAS[1] { column + AREAS[2] - AREAS[1] } else { column };
        (column < self.width()).then(|| if self.mirrored { AREAS[3] - 1 - spread } else { spread })
    }

    pub(super) fn advance(&mut self) {
        let row_ends = self.column == self.max_column || usize::from(self.column) + 1 >= self.width();
        let pages_end = self.page == if self.pages_down { 0 } else { LAST_PAGE };
        let next_column = if row_ends { 0 } else { self.column + 1 };
        let next_page = (self.page + if self.pages_down { LAST_PAGE } else { 1 }) & LAST_PAGE;
        let pages_first = self.pages_first && !self.cursor_mode;
        let at_end = if pages_first { pages_end } else { row_ends };
        if !at_end {
            if pages_first { self.page = next_page } else { self.column = next_column }
        } else if self.wrap && !self.cursor_mode {
            (self.column, self.page) = (next_column, next_page);
        }
    }
}
