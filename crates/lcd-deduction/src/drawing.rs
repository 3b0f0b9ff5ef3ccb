//! A candidate as an ordinary glass.

use crate::candidate::Candidate;
use crate::sample::{Cell, Sample};
use lcd_emu::glass::{Artwork, Element, Glass, Kind, PITCH, Wire};
use std::sync::Arc;

const ROW_WIDTH: f32 = 10.5 * PITCH;
const SQUARE: f32 = 22.0;
const SQUARES_IN_A_ROW: usize = 40;
/// More icons than this are squares, since their names would crowd the digits out.
const MOST_LETTERED: usize = 12;
const ICON_SCALE: f32 = 0.6;

/// Named after its pins, such as S12C3. The columns count on along a cascade.
fn icon(sample: &Sample, cell: Cell) -> Element {
    let name = format!("S{}C{}", cell / sample.commons, cell % sample.commons);
    Element { wires: vec![Some(sample.wires[cell])], ..Element::new(Kind::Icon, name) }
}

/// Squares that lie as the cells do in RAM, from so far down.
fn squares(sample: &Sample, cells: &[Cell], top: f32) -> Vec<Element> {
    let (artwork, commons) = (Arc::new(Artwork::square(SQUARE)), sample.commons);
    let first = cells.first().map_or(0, |cell| cell / commons);
    let square = |&cell: &Cell| {
        let (band, column) = ((cell / commons - first) / SQUARES_IN_A_ROW, (cell / commons - first) % SQUARES_IN_A_ROW);
        let (x, y) = (column as f32 * SQUARE, top + (band * (commons + 1) + cell % commons) as f32 * SQUARE);
        Element { x, y, artwork: Some(artwork.clone()), ..icon(sample, cell) }
    };
    cells.iter().map(square).collect()
}

/// For when no digit can be found: a square for each cell that is ever lit.
pub fn bare_cells(sample: &Sample) -> Glass {
    let is_used = |&cell: &Cell| match sample.lamp_tests.is_empty() {
        true => !sample.lit[cell].is_empty(),
        false => sample.is_written[cell],
    };
    Glass { elements: squares(sample, &sample.cells().filter(is_used).collect::<Vec<_>>(), 0.0) }
}

fn digits_and_marks(sample: &Sample, candidate: &Candidate) -> Glass {
    let mut glass = Glass::default();
    let mark = |gap, kind| candidate.marks.all.iter().find(|mark| (mark.gap, mark.kind) == (gap, kind));
    for (gap, digit) in (1..).zip(candidate.digits()) {
        let cells = digit.cells.iter().copied().chain([mark(gap, Kind::Point).map(|point| point.cell)]);
        let wires = cells.map(|cell| Some(sample.wires[cell?])).collect();
        glass.push(Element { wires, ..Element::new(digit.kind, gap.to_string()) }, ROW_WIDTH);
        if let Some(colon) = mark(gap, Kind::Colon) {
            let (name, wires) = (glass.free_name(Kind::Colon), vec![Some(sample.wires[colon.cell])]);
            glass.push(Element { wires, ..Element::new(Kind::Colon, name) }, ROW_WIDTH);
        }
    }
    glass
}

/// Without the digits that are never written, unless it is to stay whole for steps yet to come.
fn as_known(sample: &Sample, known: &Glass, stays_whole: bool) -> Glass {
    let is_written = |wire: &Wire| sample.cell_at(*wire).is_some_and(|cell| sample.is_written[cell]);
    let kept = known.elements.iter().filter(|element| stays_whole || element.wires.iter().flatten().any(is_written));
    Glass { elements: kept.cloned().collect() }
}

pub fn glass_of(sample: &Sample, candidate: &Candidate, stays_whole: bool) -> Glass {
    let mut glass = match candidate.known {
        Some(known) => as_known(sample, &known.glass, stays_whole),
        None => digits_and_marks(sample, candidate),
    };
    let mut is_icon = sample.is_used.clone();
    glass.wired().filter_map(|(_, wire)| sample.cell_at(wire)).for_each(|cell| is_icon[cell] = false);
    let icons: Vec<Cell> = sample.cells().filter(|&cell| is_icon[cell]).collect();
    let (width, bottom) = glass.bounds().1;
    if icons.len() > MOST_LETTERED {
        glass.elements.extend(squares(sample, &icons, bottom + SQUARE));
    } else {
        for cell in icons {
            glass.push(Element { scale: ICON_SCALE, ..icon(sample, cell) }, width.max(3.0 * PITCH));
        }
    }
    glass
}
