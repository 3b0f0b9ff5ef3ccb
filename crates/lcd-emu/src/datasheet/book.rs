//! The text of the overview and the guide, as named passages. `lcd-guide` puts them together.

use super::{ChipId, Family};

/// A chip's own passages, then its family's, then those that every family shares.
#[derive(Clone, Copy)]
pub struct Book([&'static str; 3]);

impl ChipId {
    pub fn book(self) -> Book {
        let family = match self.sheet().family {
            Family::Segment(_) => include_str!("segment_family/book.md"),
            Family::ThreeWire => include_str!("three_wire_family/book.md"),
            Family::Matrix => include_str!("matrix/book.md"),
        };
        Book([self.own_book(), family, include_str!("book.md")])
    }
}

impl Book {
    /// What follows `:: name` or `:: name =`, up to the next line that starts with `::`.
    pub fn passage(self, name: &str) -> Option<&'static str> {
        let passages = self.0.into_iter().flat_map(|file| file.split("\n:: "));
        passages.into_iter().find_map(|passage| {
            let rest = passage.trim_start_matches(":: ").strip_prefix(name)?;
            rest.strip_prefix(" =").or(rest.strip_prefix(['\r', '\n'])).map(str::trim)
        })
    }
}
