//! Lets a web page load a chip's tables and notes only when it shows that chip.
//!
//! Until the page supplies a chip's whole sheet, [`ChipId::sheet`] gives an abridged one. That has all that the models
//! and the review read, so no result depends on what has loaded. Only wasm builds abridge anything.

use super::{ChipId, Datasheet};
use std::sync::OnceLock;

static SUPPLIED: [OnceLock<&Datasheet>; ChipId::ALL.len()] = [const { OnceLock::new() }; ChipId::ALL.len()];

impl ChipId {
    /// Makes [`Self::sheet`] give this from now on. It is to be the chip's [`Self::whole_sheet`].
    pub fn supply(self, sheet: &'static Datasheet) {
        SUPPLIED[self as usize].get_or_init(|| sheet);
    }

    /// The whole sheet, once it has been supplied.
    pub fn supplied(self) -> Option<&'static Datasheet> {
        SUPPLIED[self as usize].get().copied()
    }
}

/// A sheet without its notes, and with no more of its tables than the rating of VDD.
#[cfg(target_arch = "wasm32")]
macro_rules! abridged {
    ($whole:path) => {{
        use $crate::datasheet::{Layout, Parameter, Table};
        static RATING: [Parameter; 1] = [Parameter { ..$whole.tables[0].rows[0] }];
        static TABLES: [Table; 1] = [Table { title: "", scope: "", rows: &RATING }];
        const fn copy(layout: &Layout) -> Layout {
            match layout {
                Layout::Die(die) => Layout::Die($crate::datasheet::Die { ..*die }),
                Layout::Package(package) => Layout::Package($crate::datasheet::Package { ..*package }),
            }
        }
        static ABRIDGED: Datasheet = Datasheet {
            tables: &TABLES,
            notes: &[],
            layout: copy(&$whole.layout),
            idle: $crate::datasheet::Idle { ..$whole.idle },
            ..$whole
        };
        &ABRIDGED
    }};
}

#[cfg(target_arch = "wasm32")]
pub(super) use abridged;
