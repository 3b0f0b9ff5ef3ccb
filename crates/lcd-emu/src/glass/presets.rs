//! Glasses to start from.

use super::{Element, Glass, Kind, PITCH, ROW_PITCH, Wire};
use crate::chip::Machine;
use crate::datasheet::{DIGIT_ORDER, Source};

pub struct Preset {
    pub name: &'static str,
    pub source: Source,
    /// Builds it for the first chip's columns.
    pub build: fn(usize) -> Glass,
}

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "Datasheet wiring, static",
        source: Source::Datasheet,
        build: |columns| Glass::datasheet(&[(columns, 1)]),
    },
    Preset {
        name: "Datasheet wiring, 1:2",
        source: Source::Datasheet,
        build: |columns| Glass::datasheet(&[(columns, 2)]),
    },
    Preset {
        name: "Datasheet wiring, 1:3",
        source: Source::Datasheet,
        build: |columns| Glass::datasheet(&[(columns, 3)]),
    },
    Preset {
        name: "Datasheet wiring, 1:4",
        source: Source::Datasheet,
        build: |columns| Glass::datasheet(&[(columns, 4)]),
    },
    Preset { name: "14-segment characters, 1:4", source: Source::Assumed, build: fourteen_segment },
    Preset { name: "PDC-6X1 six-digit module", source: Source::Twin, build: |_| six_digit_module() },
    Preset { name: "Clipper Duet marine instrument", source: Source::Twin, build: |_| marine_instrument() },
    Preset { name: "Fuel pump demo, static", source: Source::Twin, build: |_| fuel_pump() },
];

/// No datasheet wires a digit to eight commons, so this order is assumed.
const DOWN_ONE_COLUMN: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "DP"];

/// A digit whose named segments fill columns from `first`, down each column in turn.
fn digit(kind: Kind, number: usize, order: &[&str], (device, first): (usize, usize), commons: usize) -> Element {
    let mut element = Element::new(kind, number.to_string());
    for (slot, segment) in order.iter().enumerate() {
        element.wire(
            segment,
            Wire { device: device as u8, seg: (first + slot / commons) as u8, com: (slot % commons) as u8 },
        );
    }
    element
}

fn in_rows(elements: impl IntoIterator<Item = Element>, per_row: usize) -> Glass {
    let place = |(index, element): (usize, Element)| Element {
        x: (index % per_row) as f32 * PITCH,
        y: (index / per_row) as f32 * ROW_PITCH,
        ..element
    };
    Glass { elements: elements.into_iter().enumerate().map(place).collect() }
}

impl Glass {
    /// The datasheets' example, a digit to a byte, for chips with these columns and commons.
    pub fn datasheet(chips: &[(usize, usize)]) -> Self {
        let mut digits = Vec::new();
        for (device, &(columns, commons)) in chips.iter().enumerate() {
            let span = 8usize.div_ceil(commons);
            for first in (0..=columns - span).step_by(span) {
                digits.push(digit(
                    Kind::Digit7,
                    digits.len() + 1,
                    DIGIT_ORDER.get(commons - 1).unwrap_or(&DOWN_ONE_COLUMN),
                    (device, first),
                    commons,
                ));
            }
        }
        let per_row = match digits.len() {
            count @ ..=13 => count,
            16 => 8,
            32 if chips[0].1 > DIGIT_ORDER.len() => 8,
            14 | 15 | 17..=40 => 10,
            41..=160 => 20,
            _ => 40,
        };
        in_rows(digits, per_row)
    }

    /// The datasheet wiring for the modes that the chips are in; nothing for a matrix.
    pub fn default_for(machine: &Machine) -> Self {
        let chips = machine.chips().filter(|chip| !chip.sheet().geometry.has_pixels);
        Self::datasheet(&chips.map(|chip| (chip.sheet().columns, chip.scheme().commons)).collect::<Vec<_>>())
    }
}

fn fourteen_segment(columns: usize) -> Glass {
    const ORDER: [&str; 15] = ["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n", "DP"];
    in_rows((0..columns / 4).map(|index| digit(Kind::Digit14, index + 1, &ORDER, (0, 4 * index), 4)), 10)
}

fn six_digit_module() -> Glass {
    const ORDER: [&str; 8] = ["DP", "c", "b", "a", "d", "e", "g", "f"];
    let mut glass = in_rows((0..6).map(|index| digit(Kind::Digit7, index + 1, &ORDER, (0, 10 - 2 * index), 4)), 6);
    // The left three digits' DP cells light the battery; the right three's light the point before the digit.
    let cells: Vec<Option<Wire>> = glass.elements.iter_mut().map(|element| element.wires[7].take()).collect();
    for index in 0..3 {
        glass.elements[index + 2].wires[7] = cells[index + 3];
        let (x, wires) = (6.0 * PITCH + 10.0 * index as f32, vec![cells[index]]);
        glass.elements.push(Element { x, scale: 0.4, wires, ..Element::new(Kind::Bar, format!("BAT{}", index + 1)) });
    }
    glass
}

fn marine_instrument() -> Glass {
    /// SEG times ten plus COM, for segments a to g.
    const CELLS: [[u16; 7]; 7] = [
        [130, 120, 121, 151, 141, 140, 131],
        [110, 100, 101, 70, 71, 150, 111],
        [80, 160, 161, 61, 91, 90, 81],
        [260, 270, 271, 281, 251, 250, 261],
        [51, 21, 20, 30, 40, 41, 31],
        [231, 171, 170, 0, 10, 11, 1],
        [211, 191, 190, 180, 220, 221, 181],
    ];
    let wired = |(index, cells): (usize, &[u16; 7])| Element {
        wires: cells
            .iter()
            .map(|cell| Some(Wire { device: 0, seg: (cell / 10) as u8, com: (cell % 10) as u8 }))
            .chain([None])
            .collect(),
        ..Element::new(Kind::Digit7, (index + 1).to_string())
    };
    in_rows(CELLS.iter().enumerate().map(wired), 4)
}

fn fuel_pump() -> Glass {
    const ORDER: [&str; 8] = ["g", "f", "e", "d", "c", "b", "a", "DP"];
    in_rows((0..4).map(|index| digit(Kind::Digit7, index + 1, &ORDER, (0, 24 - 8 * index), 1)), 4)
}
