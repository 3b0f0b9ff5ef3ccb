//! What is known of a glass that the user has not given. These are only the data: `lcd-deduction` works it out.

use super::{Glass, Wire};
use crate::chip::Grid;
use serde::{Deserialize, Serialize};

/// What the real glass read under one picture. It holds for the glass, whatever program is run on it later.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Sighting {
    /// The cells that were lit.
    pub lit: Vec<Wire>,
    /// The digits, points and colons, from the left. `?` is a character that could not be made out.
    pub text: String,
}

impl Sighting {
    /// Of what some chips drive.
    pub fn new(shown: &[Grid], text: &str) -> Self {
        Self { lit: Self::lit_in(shown), text: text.trim_end().into() }
    }

    /// Whether it is of this picture.
    pub fn is_of(&self, shown: &[Grid]) -> bool {
        self.lit == Self::lit_in(shown)
    }

    fn lit_in(shown: &[Grid]) -> Vec<Wire> {
        let cells_of = |(device, grid): (u8, &Grid)| {
            let rows = grid.rows as u8;
            (0..grid.columns as u8).flat_map(move |seg| (0..rows).map(move |com| Wire { device, seg, com }))
        };
        (0..).zip(shown).flat_map(cells_of).filter(|wire| wire.shade(shown) == Some(1)).collect()
    }
}

/// Where a glass comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum GlassSource {
    /// The user gave it.
    Given,
    /// It was worked out.
    WorkedOut,
    /// It is the datasheet's example.
    Example,
}

/// The likeliest glass, and how far it can be trusted.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Deduction {
    /// It has no digits if none could be found.
    pub glass: Glass,
    /// Where it comes from.
    pub source: GlassSource,
    /// Nothing else that fits the evidence reads differently.
    pub is_certain: bool,
    /// What it rests on, in a sentence.
    pub basis: String,
    /// What is left open, a sentence each.
    pub doubts: Vec<String>,
    /// Glasses that fit and read differently, the likeliest first. Empty if there is no choice.
    pub alternatives: Vec<Glass>,
    /// The screen whose reading would settle the most.
    pub question: Option<usize>,
    /// Each reading that goes against the rest, by its index, and how.
    pub contradictions: Vec<(usize, String)>,
}

impl Deduction {
    /// For a glass that needs no working out.
    pub fn given(glass: Glass) -> Self {
        Self { is_certain: true, ..Self::plain(glass, GlassSource::Given, "") }
    }

    /// One that is not certain, and has nothing more to say yet.
    pub fn plain(glass: Glass, source: GlassSource, basis: &str) -> Self {
        let (doubts, alternatives, contradictions) = Default::default();
        Self {
            glass,
            source,
            is_certain: false,
            basis: basis.into(),
            doubts,
            alternatives,
            question: None,
            contradictions,
        }
    }

    /// Whether it shows worked-out digits that may not be the real ones.
    pub fn is_guess(&self) -> bool {
        !self.is_certain && self.glass.has_digits() && self.source != GlassSource::Example
    }

    /// The basis, the doubts and the contradictions, a sentence each.
    pub fn remarks(&self) -> Vec<String> {
        let lead = format!("{}{}", if self.is_guess() { "The glass is a guess. " } else { "" }, self.basis);
        let contradictions = self.contradictions.iter().map(|(_, how)| how);
        [&lead].into_iter().chain(&self.doubts).chain(contradictions).filter(|it| !it.is_empty()).cloned().collect()
    }
}
