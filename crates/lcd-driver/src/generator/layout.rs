//! The glass's side of a driver: the places that text runs through, the icons, the fonts and the example's number.

use super::Target;
use super::names::{identifiers, label};
use lcd_emu::glass::{Element, Glass, Kind, Wire, glyph, spell};
use serde::Serialize;
use std::collections::BTreeMap;

/// A column, counted on through the cascade, and a common.
type Cell = (usize, u8);

/// A digit, a point or a colon. A digit's own point is the place after it.
#[derive(Serialize)]
pub struct Place {
    /// `digit`, `point` or `colon`.
    kind: &'static str,
    label: String,
    segment_count: usize,
    /// In lines of a width that suits source code.
    cells: Vec<Vec<Option<Cell>>>,
}

#[derive(Clone, Serialize)]
pub struct Icon {
    /// A point or a colon, which text sets too.
    is_mark: bool,
    identifier: String,
    /// The same where no prefix comes before it.
    rust_identifier: String,
    label: String,
    cell: Cell,
}

#[derive(Serialize)]
struct Font {
    segment_count: usize,
    segment_names: String,
    /// The width of an integer that holds a glyph.
    bits: usize,
    /// Each line's characters and their glyphs, from the space on.
    lines: Vec<(String, Vec<u32>)>,
}

/// The numbers that the example counts through.
#[derive(Clone, Copy, Serialize)]
struct Count {
    first: i32,
    last: i32,
    decimals: u32,
    unit: &'static str,
}

#[derive(Serialize)]
pub struct Layout {
    pub digit_count: usize,
    pub icons: Vec<Icon>,
    places: Vec<Place>,
    has_wired_places: bool,
    has_unwired_segments: bool,
    fonts: Vec<Font>,
    most_segments: usize,
    example: Option<Count>,
    example_icon: Option<Icon>,
}

impl Layout {
    pub fn new(target: &Target) -> Result<Self, String> {
        check_wiring(target)?;
        let glass = &target.glass;
        let has = |kind: &Kind| kind.is_digit() && glass.elements.iter().any(|element| element.kind == *kind);
        let fonts: Vec<Font> = Kind::ALL.into_iter().filter(has).map(font).collect();
        let (places, icons) = (places(target, false), icons(target));
        let cells: Vec<Option<Cell>> = places.iter().flat_map(|place| place.cells.concat()).collect();
        Ok(Self {
            digit_count: glass.elements.iter().filter(|element| element.kind.is_digit()).count(),
            example_icon: icons.iter().find(|icon| !icon.is_mark).cloned(),
            icons,
            has_wired_places: cells.iter().any(Option::is_some),
            has_unwired_segments: cells.contains(&None),
            places,
            most_segments: fonts.iter().map(|font| font.segment_count).max().unwrap_or(1),
            fonts,
            example: example(glass),
        })
    }
}

fn check_wiring(target: &Target) -> Result<(), String> {
    let (glass, devices, mut taken) = (&target.glass, &target.setup.devices, BTreeMap::new());
    for (part, wire) in glass.wired() {
        let name = label(&glass.label(part));
        let Some(device) = devices.get(usize::from(wire.device)) else {
            return Err(format!("{name} is wired to chip {}, which is not in the cascade", wire.device));
        };
        let (sheet, seg, com) = (device.chip.sheet(), usize::from(wire.seg), usize::from(wire.com));
        let crossing = format!("{} × {}", sheet.segment_name(seg), sheet.common_name(com));
        if seg >= sheet.columns || com >= sheet.rows {
            return Err(format!("{name} is wired to {crossing}, which {} lacks", device.chip));
        }
        if let Some(other) = taken.insert(wire, name.clone()) {
            return Err(format!("{other} and {name} are both wired to {crossing}. Keep one of them there"));
        }
    }
    if taken.is_empty() { Err("nothing on the glass is wired, so there is nothing to drive".into()) } else { Ok(()) }
}

fn cell_of(target: &Target, wire: Wire) -> Cell {
    (usize::from(wire.device) * target.setup.devices[0].chip.sheet().columns + usize::from(wire.seg), wire.com)
}

/// With every point, since another device may light any.
pub fn places_as_read(target: &Target) -> Vec<Place> {
    places(target, true)
}

/// In the order in which [`spell`] fills them. It passes over a digit's own point if another stands right after.
fn places(target: &Target, keeps_every_point: bool) -> Vec<Place> {
    let (glass, cell) = (&target.glass, |wire| cell_of(target, wire));
    let cells_a_line = if target.setup.devices.len() > 1 { 4 } else { 7 };
    let place = |kind, label, wires: &[Option<Wire>]| Place {
        kind,
        label,
        segment_count: wires.len(),
        cells: wires.chunks(cells_a_line).map(|line| line.iter().map(|wire| wire.map(cell)).collect()).collect(),
    };
    let takes_text =
        |element: &&Element| element.kind.is_digit() || (element.kind.takes_text() && element.wires[0].is_some());
    let (mut elements, mut places) = (glass.elements.iter().filter(takes_text).peekable(), Vec::new());
    while let Some(element) = elements.next() {
        let name = label(&element.name);
        match element.kind {
            Kind::Point => places.push(place("point", format!("Point {name}"), &element.wires)),
            Kind::Colon => places.push(place("colon", format!("Colon {name}"), &element.wires)),
            _ => {
                let (strokes, point) = element.wires.split_at(element.wires.len() - 1);
                places.push(place("digit", format!("Digit {name}"), strokes));
                let is_alone = elements.peek().is_none_or(|next| next.kind != Kind::Point);
                if point[0].is_some() && (is_alone || keeps_every_point) {
                    places.push(place("point", format!("The point of digit {name}"), point));
                }
            }
        }
    }
    places
}

/// Everything wired that is not a digit, so that a clock can blink its colon too.
fn icons(target: &Target) -> Vec<Icon> {
    let singles = target.glass.elements.iter().filter(|element| !element.kind.is_digit());
    let wired: Vec<(&Element, Wire)> = singles.filter_map(|element| Some((element, element.wires[0]?))).collect();
    let names: Vec<&str> = wired.iter().map(|(element, _)| element.name.as_str()).collect();
    let icon = |(identifier, (element, wire)): (String, (&Element, Wire))| {
        let guard = if identifier.starts_with(|first: char| first.is_ascii_digit()) { "_" } else { "" };
        Icon {
            is_mark: matches!(element.kind, Kind::Point | Kind::Colon),
            rust_identifier: format!("{guard}{identifier}"),
            identifier,
            label: label(&element.name),
            cell: cell_of(target, wire),
        }
    };
    identifiers(&names).into_iter().zip(wired).map(icon).collect()
}

/// The characters of every font. The degree sign takes the place of DEL.
pub fn font_characters() -> impl Iterator<Item = char> {
    (' '..='~').chain(['°'])
}

fn font(kind: Kind) -> Font {
    let (strokes, characters) = (&kind.segments()[..kind.segments().len() - 1], Vec::from_iter(font_characters()));
    let line = |characters: &[char]| {
        let names: Vec<String> = characters.iter().map(|&character| character_name(character)).collect();
        (names.join(" "), characters.iter().map(|&character| glyph(kind, character).unwrap_or(0)).collect())
    };
    Font {
        segment_count: strokes.len(),
        bits: strokes.len().next_multiple_of(8),
        segment_names: strokes.join(" "),
        lines: characters.chunks(8).map(line).collect(),
    }
}

/// A character as a comment can hold it.
pub fn character_name(character: char) -> String {
    match character {
        ' ' => "space".into(),
        '°' => "degree".into(),
        _ => character.into(),
    }
}

/// A temperature, in the fullest form that the glass can show.
fn example(glass: &Glass) -> Option<Count> {
    let tenths = |unit| Count { first: 215, last: 245, decimals: 1, unit };
    let whole = |unit| Count { first: 15, last: 35, decimals: 0, unit };
    let one_digit = Count { first: 0, last: 9, ..whole("") };
    // The first digits are enough to tell, and a large glass is slow to spell on.
    let head = Glass { elements: glass.elements.iter().take(24).cloned().collect() };
    let shows = |text: String| (0..head.elements.len()).any(|pad| spell(&head, &(" ".repeat(pad) + &text)).is_ok());
    let has_point = |element: &Element| {
        (element.kind == Kind::Point || element.kind.is_digit()) && element.wires.last().is_some_and(Option::is_some)
    };
    let fits = |count: &Count| {
        let text = |value: i32| match count.decimals {
            0 => format!("{value}{}", count.unit),
            _ => format!("{}.{}{}", value / 10, value % 10, count.unit),
        };
        (count.decimals == 0 || head.elements.iter().any(has_point)) && (count.first..=count.last).map(text).all(shows)
    };
    [tenths("°C"), tenths("°"), tenths(""), whole("°C"), whole("°"), whole(""), one_digit].into_iter().find(fits)
}
