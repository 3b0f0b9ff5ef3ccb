//! What a display shows, for people and for tests: as text, as lines of characters, and as SVG.

mod ascii;
pub mod colours;
mod svg;

pub use svg::{as_xml, sheet};

use crate::chip::{Grid, Machine};
use crate::datasheet::registers::matrix::GREY;
use crate::glass::{Element, Glass, icons_on, spell, text_on};

/// A glass, and what the chips drive it with. A blinking display is taken in its lit half.
#[derive(Clone, Debug, PartialEq)]
pub struct Screen {
    glass: Glass,
    shown: Vec<Grid>,
    /// The setting of a matrix's grey levels; `None` for segments.
    grey: Option<usize>,
}

impl Screen {
    /// Without a glass, it takes the datasheet's example for the mode that the chips are in.
    pub fn new(machine: &Machine, glass: Option<&Glass>) -> Self {
        Self::showing(machine, glass, machine.chips().map(|chip| chip.shown(false)).collect())
    }

    /// The same, for another picture than the chips now drive.
    pub fn showing(machine: &Machine, glass: Option<&Glass>, mut shown: Vec<Grid>) -> Self {
        let first = machine.chip(0);
        if !first.sheet().geometry.has_pixels {
            return Self { glass: glass.cloned().unwrap_or_else(|| Glass::default_for(machine)), shown, grey: None };
        }
        let columns = crate::glass::image::visible_columns(first);
        shown[0] = Grid::from_fn(columns.len(), shown[0].rows, |x, y| shown[0].get(columns[x], y));
        Self { glass: Glass::default(), shown, grey: Some(first.get(&GREY).into()) }
    }

    /// A matrix's pixels.
    pub fn pixels(&self) -> Option<&Grid> {
        self.grey.map(|_| &self.shown[0])
    }

    /// The colour of one of a matrix's pixels, as red, green and blue.
    pub fn colour(&self, x: usize, y: usize) -> [u8; 3] {
        colours::shade_colour(x, y, self.shown[0].get(x, y), self.grey.unwrap_or(0))
    }

    /// The digits, points and colons. `?` is RAM that was never written, and `#` is no character.
    pub fn text(&self) -> String {
        text_on(&self.glass, &self.shown)
    }

    /// The names of the icons and bars that are lit.
    pub fn icons(&self) -> Vec<String> {
        icons_on(&self.glass, &self.shown)
    }

    /// Whether the digits, points and colons are lit as for this text, anywhere along the glass and with nothing else.
    /// It compares segments, so `HELLO` is shown by what [`Self::text`] reads as `HELL0`.
    pub fn shows(&self, text: &str) -> bool {
        let (glass, read) = (self.text_glass(), self.text());
        let blanks = read.len() - read.trim_start().len();
        let is_at = |blanks: usize| {
            let spelt = spell(&glass, &(" ".repeat(blanks) + text.trim()));
            spelt.is_ok_and(|cells| cells.iter().all(|(wire, on)| wire.shade(&self.shown) == Some((*on).into())))
        };
        // A leading point takes a blank digit with it.
        !glass.elements.is_empty() && (is_at(blanks) || is_at(blanks.saturating_sub(1)))
    }

    fn text_glass(&self) -> Glass {
        Glass { elements: self.glass.elements.iter().filter(|element| is_text(element)).cloned().collect() }
    }

    fn shade(&self, element: &Element, segment: usize) -> Option<u8> {
        element.shade(segment, &self.shown)
    }
}

fn is_text(element: &Element) -> bool {
    element.kind.takes_text()
}
