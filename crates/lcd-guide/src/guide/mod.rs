//! The datasheet explained: an overview and a guide for each chip, with figures that run the emulator.

mod blocks;
mod captions;
mod facts;
mod figures;
mod markup;
mod notes;
mod schematic;
mod svg;
mod tables;

pub use blocks::{active_blocks, block_diagram};
pub use captions::fill_caption;
pub use figures::{Control, Figure, Frame, Stage, Timeline, ghosted_glass};
pub use markup::{Answer, Chapter, Diagram, Link, Part, Span, Table, Text, plain, spans};
pub use notes::Remark;
pub use schematic::schematic;
pub use svg::{Ink, Panel};
pub use tables::{command_table, mark_table};

use lcd_emu::datasheet::ChipId;

/// What the chip is, its key figures, and how to wire it.
pub fn overview(chip: ChipId) -> Vec<Chapter> {
    markup::chapters(chip, &facts::fill_in(chip, "{overview}"), |_| None)
}

/// The guide to the chip.
pub fn chapters(chip: ChipId) -> Vec<Chapter> {
    markup::chapters(chip, &facts::fill_in(chip, "{guide}"), Figure::named)
}
