//! The guide's live figures. Each runs the emulator on a scratch sequence of its own, and draws what it finds.

mod addressing;
mod basics;
mod bus;
mod cascade;
mod cells;
mod contrast;
mod drive;
mod glass;
mod lanes;
mod layout;
mod matrix;
mod power;
mod ram;
mod scratch;
mod sketch;
mod start;
mod timing;

pub use cascade::ghosted_glass;

use super::{Panel, Text, spans};
use lcd_emu::datasheet::ChipId;
use lcd_emu::document::Document;

pub struct Figure {
    pub key: &'static str,
    pub title: &'static str,
    controls: fn(ChipId) -> Vec<Control>,
    stage: fn(ChipId, &[usize]) -> Stage,
}

const FIGURES: &[&Figure] = &[
    &basics::CELL,
    &basics::DIGIT,
    &basics::GRID,
    &start::FIRST,
    &start::SKIP,
    &start::CD,
    &drive::AC,
    &drive::MULTIPLEX,
    &drive::RATIO,
    &contrast::CONTRAST,
    &contrast::VLCD,
    &bus::BUS,
    &ram::FILL,
    &addressing::POINTER,
    &addressing::PAGES,
    &ram::BANKS,
    &cascade::CASCADE,
    &timing::CLOCK,
    &timing::TIMERS,
    &timing::TONE,
    &power::POWER,
    &matrix::SCROLL,
    &matrix::MIRROR,
    &matrix::GREYS,
    &layout::BACKPLANES,
    &layout::TRACKS,
    &layout::DIE,
];

impl Figure {
    /// Two that views show by themselves. Finding one by name would make the view load them all.
    pub const FILL: &'static Self = &ram::FILL;
    pub const CASCADE: &'static Self = &cascade::CASCADE;

    pub fn named(key: &str) -> Option<&'static Self> {
        FIGURES.iter().copied().find(|figure| figure.key == key)
    }

    pub fn controls(&self, chip: ChipId) -> Vec<Control> {
        (self.controls)(chip)
    }

    /// `choices` has an option's index for each control.
    ///
    /// # Panics
    /// If the chip's guide lacks this figure, or a choice is not one of its control's.
    pub fn stage(&self, chip: ChipId, choices: &[usize]) -> Stage {
        (self.stage)(chip, choices)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Control {
    pub label: &'static str,
    pub options: Vec<String>,
    pub start: usize,
    pub is_slider: bool,
}

impl Control {
    fn choice(label: &'static str, options: impl IntoIterator<Item = impl ToString>, start: usize) -> Self {
        Self { label, options: options.into_iter().map(|option| option.to_string()).collect(), start, is_slider: false }
    }

    fn slider(label: &'static str, options: impl IntoIterator<Item = String>, start: usize) -> Self {
        Self { is_slider: true, ..Self::choice(label, options, start) }
    }
}

/// How a figure moves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timeline {
    pub moments: usize,
    pub moments_a_second: f64,
    /// The moment that the reader first sees.
    pub start: usize,
    /// A figure that has this plays by itself, and goes back here from its end. The others are stepped through.
    pub repeats_from: Option<usize>,
}

impl Timeline {
    const STILL: Self = Self { moments: 1, moments_a_second: 0.0, start: 0, repeats_from: None };

    fn stepped(moments: usize, moments_a_second: f64, start: usize) -> Self {
        Self { moments, moments_a_second, start, repeats_from: None }
    }
}

/// A figure with its controls set.
pub struct Stage {
    /// The scratch sequence, for opening in the workbench.
    pub document: Document,
    /// The key of the view that shows it best.
    pub view: &'static str,
    /// What that view must be told beside the document, as keys and values in its address.
    pub settings: Vec<(&'static str, String)>,
    pub timeline: Timeline,
    /// An Arduino sketch that sends the sequence.
    pub code: Option<String>,
    draw: Box<dyn Fn(usize) -> Frame + Send + Sync>,
}

impl Stage {
    fn with(mut self, key: &'static str, value: impl ToString) -> Self {
        self.settings.push((key, value.to_string()));
        self
    }

    pub fn frame(&self, moment: usize) -> Frame {
        (self.draw)(moment.min(self.timeline.moments - 1))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub panels: Vec<Panel>,
    pub caption: Text,
    /// Where this is in the scratch sequence, if not at its end.
    pub cursor: Option<usize>,
}

impl Frame {
    fn new(panels: Vec<Panel>, caption: &str) -> Self {
        Self { panels, caption: spans(caption), cursor: None }
    }

    fn at(self, cursor: usize) -> Self {
        Self { cursor: Some(cursor), ..self }
    }
}
