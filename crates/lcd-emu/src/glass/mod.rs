//! A segment glass: what is on it, where, and which SEG and COM each part is wired to.

mod artwork;
mod compose;
mod font;
mod icons;
pub mod image;
#[warn(missing_docs)]
mod knowledge;
mod pin_table;
mod presets;
mod shapes;
mod tables;
mod unseen;

pub use artwork::{Artwork, NamedShape};
pub use compose::{Picture, assumed_start, enable, flip, from_power_up, from_state, walk, walk_order};
pub(crate) use font::icons_on;
pub use font::{character, glyph, known_shapes, reading, spell, text_on};
pub use knowledge::{Deduction, GlassSource, Sighting};
pub use pin_table::{Board, PinTable, read_pin_table, read_pin_table_for, write_pin_table, write_pin_table_marked};
pub use presets::{PRESETS, Preset};
pub use shapes::Point;
pub use tables::{c_tables, rust_tables};
pub use unseen::why_unseen;

use crate::chip::{Grid, Machine};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The most elements that a glass may have.
pub const MAX_ELEMENTS: usize = 5120;
/// From one digit to the next, in units where a digit is 100 tall.
pub const PITCH: f32 = 76.0;
const ROW_PITCH: f32 = 124.0;

/// A crossing of one chip's outputs. All three count from 0, whatever the datasheet calls its first pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "(u8, u8, u8)", into = "(u8, u8, u8)")]
pub struct Wire {
    pub device: u8,
    pub seg: u8,
    pub com: u8,
}

impl From<(u8, u8, u8)> for Wire {
    fn from((device, seg, com): (u8, u8, u8)) -> Self {
        Self { device, seg, com }
    }
}

impl From<Wire> for (u8, u8, u8) {
    fn from(wire: Wire) -> Self {
        (wire.device, wire.seg, wire.com)
    }
}

impl Wire {
    /// The wire some columns further along a cascade of chips with `columns` each.
    pub fn shifted(self, by: i32, columns: usize) -> Option<Self> {
        let along = usize::try_from(i32::from(self.device) * columns as i32 + i32::from(self.seg) + by).ok()?;
        (along / columns < crate::setup::MAX_DEVICES).then_some(Self {
            device: (along / columns) as u8,
            seg: (along % columns) as u8,
            ..self
        })
    }

    /// What it shows, given what each chip drives. `None`: RAM that was never written.
    pub fn shade(self, shown: &[Grid]) -> Option<u8> {
        shown.get(usize::from(self.device)).map_or(Some(0), |grid| grid.get(self.seg.into(), self.com.into()))
    }

    pub fn name(self, machine: &Machine) -> String {
        let sheet = machine.chip(self.device.into()).sheet();
        let chip = if self.device > 0 || machine.chips().count() > 1 {
            format!("chip {} ", self.device)
        } else {
            String::new()
        };
        format!("{chip}{} × {}", sheet.segment_name(self.seg.into()), sheet.common_name(self.com.into()))
    }
}

/// What an element is, which gives its segments and its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Digit7,
    Digit14,
    Digit16,
    Point,
    Colon,
    Bar,
    Icon,
}

impl Kind {
    pub const ALL: [Self; 7] =
        [Self::Digit7, Self::Digit14, Self::Digit16, Self::Point, Self::Colon, Self::Bar, Self::Icon];

    pub fn name(self) -> &'static str {
        ["7-segment digit", "14-segment digit", "16-segment digit", "point", "colon", "bar", "icon"][self as usize]
    }

    /// h, j and k fan out above the middle, left to right; l, m and n below it, right to left.
    pub fn segments(self) -> &'static [&'static str] {
        match self {
            Self::Digit7 => &["a", "b", "c", "d", "e", "f", "g", "DP"],
            Self::Digit14 => &["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n", "DP"],
            Self::Digit16 => {
                &["a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n", "DP"]
            }
            _ => &[""],
        }
    }

    pub fn is_digit(self) -> bool {
        self.segments().len() > 1
    }

    /// Whether text runs through it, as through digits, points and colons.
    pub fn takes_text(self) -> bool {
        !matches!(self, Self::Bar | Self::Icon)
    }
}

/// A digit or a symbol. `x` and `y` are its top left, in units where a digit is 100 tall at a `scale` of 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Element {
    pub kind: Kind,
    pub name: String,
    pub x: f32,
    pub y: f32,
    pub scale: f32,
    /// One for each of the kind's segments.
    pub wires: Vec<Option<Wire>>,
    /// Shapes of its own, in place of its kind's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub artwork: Option<Arc<Artwork>>,
}

impl Element {
    pub fn new(kind: Kind, name: impl Into<String>) -> Self {
        let wires = vec![None; kind.segments().len()];
        Self { kind, name: name.into(), x: 0.0, y: 0.0, scale: 1.0, wires, artwork: None }
    }

    /// Wires a segment by its name, in either letter case. A name that the kind lacks is ignored.
    pub fn wire(&mut self, segment: &str, wire: Wire) {
        if let Some(index) = self.kind.segments().iter().position(|name| name.eq_ignore_ascii_case(segment)) {
            self.wires[index] = Some(wire);
        }
    }

    /// Such as `2g`, `2DP` or `T1`.
    pub fn label(&self, segment: usize) -> String {
        format!("{}{}", self.name, self.kind.segments()[segment])
    }
}

/// A segment of an element, by their indices.
pub type Part = (usize, usize);

/// A segment glass. One that is built by hand must pass [`Self::check`] before it is used.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Glass {
    /// Text runs through the digits in this order.
    pub elements: Vec<Element>,
}

impl Glass {
    /// Refuses a glass that cannot be drawn. Whether it suits the chips is for [`Self::problems`].
    pub fn check(&self) -> Result<(), String> {
        if self.elements.len() > MAX_ELEMENTS {
            return Err(format!("a glass holds at most {MAX_ELEMENTS} elements"));
        }
        let is_sound = |element: &&Element| {
            let is_placed = element.x.abs() <= 1e5 && element.y.abs() <= 1e5 && (0.1..=10.0).contains(&element.scale);
            let segments = element.kind.segments().len();
            is_placed && element.wires.len() == segments && element.artwork.iter().all(|art| art.is_sound(segments))
        };
        self.elements.iter().find(|element| !is_sound(element)).map_or(Ok(()), |element| {
            Err(format!(
                "the glass's element {} has the wrong number of wires, or a place or size out of range",
                crate::wording::quoted(&element.name)
            ))
        })
    }

    /// Each segment that has a wire, with that wire.
    pub fn wired(&self) -> impl Iterator<Item = (Part, Wire)> + '_ {
        let elements = self.elements.iter().enumerate();
        elements.flat_map(|(index, element)| {
            element.wires.iter().enumerate().filter_map(move |(segment, wire)| Some(((index, segment), (*wire)?)))
        })
    }

    pub fn label(&self, (element, segment): Part) -> String {
        self.elements[element].label(segment)
    }

    pub fn label_at(&self, wire: Wire) -> Option<String> {
        self.wired().find(|(_, other)| *other == wire).map(|(part, _)| self.label(part))
    }

    /// A sentence for each digit that lacks a stroke, and so cannot show every figure.
    pub fn gaps(&self) -> Vec<String> {
        let gap = |digit: &Element| {
            let (_point, strokes) = digit.kind.segments().split_last()?;
            let unwired = strokes.iter().zip(&digit.wires).filter(|(_, wire)| wire.is_none());
            let lacking: Vec<&str> = unwired.map(|(&name, _)| name).collect();
            let listed = match lacking.split_last()? {
                (only, []) => (*only).to_owned(),
                (last, rest) => format!("{} or {last}", rest.join(", ")),
            };
            Some(format!("Digit {} has no {listed}.", digit.name))
        };
        self.elements.iter().filter_map(gap).collect()
    }

    /// Whether it has anything that text can be read on.
    pub fn has_digits(&self) -> bool {
        self.elements.iter().any(|element| element.kind.is_digit())
    }

    /// The fewest commons that reach everything.
    pub fn commons(&self) -> usize {
        self.wired().map(|(_, wire)| usize::from(wire.com) + 1).max().unwrap_or(4)
    }

    /// Adds an element after the last, or on a new row once that is `row_width` wide.
    pub fn push(&mut self, element: Element, row_width: f32) {
        let (x, y) = self.elements.last().map_or((0.0, 0.0), |last| {
            let (x, (width, height)) = (last.x + last.size().0, last.size());
            let is_new_row =
                x + element.size().0 > row_width || (element.kind == Kind::Icon) != (last.kind == Kind::Icon);
            if is_new_row && width > 0.0 { (0.0, last.y + height + ROW_PITCH - 100.0) } else { (x, last.y) }
        });
        self.elements.push(Element { x, y, ..element });
    }

    /// A name that no element has: a number for a digit, and a letter and number for the rest.
    pub fn free_name(&self, kind: Kind) -> String {
        let prefix = ["", "", "", "P", "COL", "B", "T"][kind as usize];
        let is_free = |name: &String| self.elements.iter().all(|element| element.name != *name);
        (1..).map(|number| format!("{prefix}{number}")).find(is_free).unwrap_or_default()
    }

    /// Follows an element with copies, each wired `stride` columns further on.
    pub fn repeat(&mut self, index: usize, copies: usize, stride: i32, columns: usize) -> Result<(), String> {
        let original = self.elements[index].clone();
        let mut repeated = self.clone();
        for copy in 1..=copies.min(MAX_ELEMENTS) {
            let shift = |wire: Wire| {
                wire.shifted(stride.saturating_mul(copy as i32).clamp(-9999, 9999), columns)
                    .ok_or(format!("copy {copy} would be wired outside the SEG pins"))
            };
            let wires = original.wires.iter().map(|wire| wire.map(shift).transpose()).collect::<Result<_, _>>()?;
            let (name, x) = (repeated.free_name(original.kind), original.x + original.size().0 * copy as f32);
            repeated.elements.insert(index + copy, Element { name, x, wires, ..original.clone() });
        }
        repeated.check().map(|()| *self = repeated)
    }

    /// Each part that is wired to a cell already taken, or to one that the chips cannot drive as they stand.
    pub fn problems(&self, machine: &Machine) -> Vec<(Part, String)> {
        let mut taken = BTreeMap::new();
        let problem = |(part, wire): (Part, Wire)| {
            let chip = machine.chips().nth(wire.device.into());
            let reason = match (chip, taken.insert(wire, part)) {
                (None, _) => "which is not in the cascade".into(),
                (Some(chip), _) if usize::from(wire.seg) >= chip.sheet().columns => "which the chip lacks".into(),
                (Some(chip), _) if usize::from(wire.com) >= chip.scheme().commons => {
                    format!("which is not driven in {}", chip.scheme().name())
                }
                (_, Some(other)) => format!("and so is {}", self.label(other)),
                _ => return None,
            };
            Some((part, format!("{} is on {}, {reason}.", self.label(part), wire.name(machine))))
        };
        self.wired().filter_map(problem).collect()
    }
}
