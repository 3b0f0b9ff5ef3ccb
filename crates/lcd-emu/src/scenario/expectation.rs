//! What an `expect` asks of the glass.

use super::parse::{as_string, as_word};
use crate::chip::Grid;
use crate::glass::{Element, Glass, Picture, glyph, icons_on, spell, text_on};
use crate::screens::{Row, TAILLESS};
use crate::setup::Setup;
use crate::wording::quoted;
use std::fmt;

/// Just this, and nothing else.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Expectation {
    /// On a segment glass.
    Text {
        /// Each character in its place, from the left. Blanks at the end may be left off.
        text: String,
        /// In any order.
        icons: Vec<String>,
    },
    /// Every cell that the chips drive.
    Picture {
        /// As the scenario calls it.
        name: String,
        /// What each chip drives.
        shown: Vec<Grid>,
    },
}

fn icons_of(glass: &Glass) -> impl Iterator<Item = &Element> {
    glass.elements.iter().filter(|element| !element.kind.takes_text())
}

/// S and 5 are one shape on seven segments, and so are b and a 6 that has no tail.
fn looks_alike(glass: &Glass, wanted: char, read: char) -> bool {
    let mut kinds = glass.elements.iter().map(|element| element.kind).filter(|kind| kind.is_digit()).peekable();
    let has_one_shape = |kind| glyph(kind, wanted).is_some() && glyph(kind, wanted) == glyph(kind, read);
    wanted == read
        || (wanted, read) == (',', '.')
        || (kinds.peek().is_some() && TAILLESS.contains(&(wanted, read)))
        || (kinds.peek().is_some() && kinds.all(has_one_shape))
}

impl Expectation {
    /// For what a glass shows. `None` if words would not say it all, so that it must be kept as a picture.
    pub fn in_words(glass: &Glass, shown: &[Grid]) -> Option<Self> {
        let (text, icons) = (text_on(glass, shown), icons_on(glass, shown));
        (glass.has_digits() && !text.contains(['#', '?'])).then_some(Self::Text { text, icons })
    }

    /// For a screen's row.
    pub fn of_row(Row { text, icons }: Row) -> Self {
        Self::Text { text, icons }
    }

    /// With no chips in `shown`, the glass is blank.
    pub fn is_met(&self, glass: &Glass, shown: &[Grid]) -> bool {
        let (text, icons) = match self {
            Self::Picture { shown: wanted, .. } if shown.is_empty() => return wanted.iter().all(|it| it.shaded() == 0),
            Self::Picture { shown: wanted, .. } => return wanted == shown,
            Self::Text { text, icons } if shown.is_empty() => return text.trim().is_empty() && icons.is_empty(),
            Self::Text { text, icons } => (text.trim_end(), icons),
        };
        let read = text_on(glass, shown);
        let reads_alike = read.chars().count() == text.chars().count()
            && text.chars().zip(read.chars()).all(|(wanted, read)| looks_alike(glass, wanted, read));
        let is_spelt = || {
            let cells = spell(glass, text);
            cells.is_ok_and(|cells| cells.iter().all(|(wire, on)| wire.shade(shown) == Some((*on).into())))
        };
        let is_known = |name: &String| icons_of(glass).any(|icon| icon.name == *name);
        let is_right =
            |icon: &Element| icon.shade(icon.wires.len() - 1, shown) == Some(icons.contains(&icon.name).into());
        (reads_alike || is_spelt()) && icons.iter().all(is_known) && icons_of(glass).all(is_right)
    }

    /// What the chips would drive, or why this glass can never show it.
    pub fn picture(&self, setup: &Setup, glass: &Glass) -> Result<Vec<Grid>, String> {
        let (text, icons) = match self {
            Self::Picture { shown, .. } if shown.len() == setup.devices.len() => return Ok(shown.clone()),
            Self::Picture { .. } => return Err("this picture is of another number of chips".into()),
            Self::Text { .. } if setup.sheet().geometry.has_pixels => {
                return Err(format!("{} is a matrix, so expect a saved picture. The page records one", setup.chip));
            }
            Self::Text { text, icons } => (text, icons),
        };
        if let Some(unknown) = icons.iter().find(|name| icons_of(glass).all(|icon| icon.name != **name)) {
            let known: Vec<String> = icons_of(glass).map(|icon| as_word(&icon.name)).collect();
            let known = if known.is_empty() { "none".into() } else { known.join(", ") };
            return Err(format!("the glass has no icon {}. It has {known}", quoted(unknown)));
        }
        // These stand for no character and for unwritten RAM, which cannot be drawn.
        let mut cells = spell(glass, &text.replace(['#', '?'], " "))?;
        let lit = icons_of(glass).filter(|icon| icons.contains(&icon.name));
        cells.extend(lit.flat_map(|icon| icon.wires.iter().flatten().map(|&wire| (wire, true))));
        Ok(Picture::of_wires(setup, &cells)?.on_blank().0)
    }
}

/// As it follows `expect`.
impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Picture { name, .. } => write!(f, "picture {}", as_word(name)),
            Self::Text { text, icons } => {
                f.write_str(&as_string(text))?;
                icons.iter().try_for_each(|icon| write!(f, " {}", as_word(icon)))
            }
        }
    }
}
