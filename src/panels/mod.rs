//! What stands beside every view: the glass, the registers, the sequence and its findings.

mod dragging;
mod findings;
mod glass;
mod inspector;
mod presets;
mod registers;
mod rows;
mod scrolling;
mod selecting;
mod sequence;
mod tokens;
mod typing;
mod wiring;

pub use findings::{finding_list, finding_list_with, findings, headline, verdict};
pub use glass::{cell_words, glass, glass_words, large_glass, marks, shown_matrix, tones, window_glass};
pub use presets::{fit_glass, presets, save_pin_table};
pub use registers::registers;
pub use sequence::{copy_bar, sequence, undo_and_redo};
pub use tokens::{role_class, token_buttons, token_strip};
pub use typing::text_box;
pub use wiring::{rewire, supply_box, wiring};

use crate::state::{View, app};
use leptos::prelude::*;

/// The view has the glass in it, so the side panel does not.
pub fn has_large_glass() -> bool {
    match app().view.get() {
        View::Firmware => true,
        View::Ram => app().sheet().geometry.has_pixels,
        View::Import => !app().is_embedded,
        View::Glass => ["screens", "driver"].contains(&app().show.read().as_str()),
        _ => false,
    }
}

/// An embed of one row of the command table.
pub fn is_single_command() -> bool {
    app().is_embedded && app().view.get() == View::Commands && !app().show.read().is_empty()
}
