//! A glass as it looks, with any degree of darkness.

use crate::guide::svg::{Anchor, Ink, Panel, Svg, placed, point_list};
use lcd_emu::chip::{Chip, Grid, Machine};
use lcd_emu::datasheet::matrix::GREY_LEVELS;
use lcd_emu::datasheet::registers::matrix::GREY;
use lcd_emu::glass::{Glass, Wire, reading};

const GROUND: &str = "#c6d0b4";
const LIT: &str = "#1b231b";
/// How much an unlit element shows.
const TRACE: f64 = 0.08;
const MARGIN: f64 = 12.0;

fn ground(svg: &mut Svg, height: f64) {
    svg.raw(&format!(r#"<rect {} rx="4" fill="{GROUND}"/>"#, placed((0.0, 0.0, svg.width, height))));
}

fn opacity(darkness: f64) -> f64 {
    TRACE + (1.0 - TRACE) * darkness.clamp(0.0, 1.0)
}

/// `look` gives an element's darkness from 0 to 1, and any ink to ring it with.
pub fn elements(glass: &Glass, width: f64, label: String, look: &dyn Fn(Wire) -> (f64, Option<Ink>)) -> Panel {
    let ((left, top), (right, bottom)) = glass.bounds();
    let scale = ((width - 2.0 * MARGIN) / f64::from(right - left)).min(1.0);
    let mut svg = Svg::new(f64::from(right - left) * scale + 2.0 * MARGIN);
    let height = f64::from(bottom - top) * scale + 2.0 * MARGIN;
    ground(&mut svg, height);
    let place = |&(x, y): &(f32, f32)| (MARGIN + f64::from(x - left) * scale, MARGIN + f64::from(y - top) * scale);
    svg.raw(r#"<g class="on-glass">"#);
    for ((element, segment), wire) in glass.wired() {
        let (darkness, ring) = look(wire);
        let ring = ring.map(|ink| format!(r#" class="{}" stroke="currentColor" stroke-width="2.5""#, ink.class()));
        let paint = format!(r#"fill="{LIT}" fill-opacity="{:.2}"{}"#, opacity(darkness), ring.unwrap_or_default());
        for polygon in glass.elements[element].outline(segment) {
            let points = point_list(&polygon.iter().map(place).collect::<Vec<_>>());
            svg.raw(&format!(r#"<polygon points="{points}" {paint}/>"#));
        }
    }
    svg.raw("</g>");
    svg.finish(height, label)
}

/// The first digit, large, with a name on each segment. It comes with the names of those that are lit.
pub fn named_segments(glass: &Glass, shown: &[Grid]) -> (Panel, Vec<String>) {
    const SCALE: f64 = 2.4;
    let (((left, top), (right, bottom)), mut lit) = (glass.bounds(), Vec::new());
    let place = |&(x, y): &(f32, f32)| (MARGIN + f64::from(x - left) * SCALE, MARGIN + f64::from(y - top) * SCALE);
    let (width, height) = place(&(right, bottom));
    let mut svg = Svg::new(width + MARGIN);
    ground(&mut svg, height + MARGIN);
    for (part, wire) in glass.wired() {
        let (name, darkness) = (glass.elements[0].kind.segments()[part.1], darkness(wire, shown));
        let corners: Vec<_> = glass.elements[0].outline(part.1).concat().iter().map(place).collect();
        let count = corners.len() as f64;
        let middle = corners.iter().fold((0.0, 0.0), |sum, at| (sum.0 + at.0 / count, sum.1 + at.1 / count));
        let paint = format!(r#"fill="{LIT}" fill-opacity="{:.2}""#, opacity(darkness));
        svg.raw(&format!(r#"<polygon points="{}" {paint}/>"#, point_list(&corners)));
        svg.raw(&format!(r#"<g style="color:{}">"#, if darkness > 0.0 { GROUND } else { LIT }));
        svg.text(name, middle, Anchor::Middle, Ink::Plain);
        svg.raw("</g>");
        lit.extend((darkness > 0.0).then(|| name.to_owned()));
    }
    (svg.finish(height + MARGIN, "A digit, with its segments named a to g"), lit)
}

/// Four squares of glass. `look` takes a row and a column, and gives the darkness and whether that is wanted.
pub fn patches(look: &dyn Fn(usize, usize) -> (f64, bool)) -> Panel {
    let mut svg = Svg::new(170.0);
    ground(&mut svg, 170.0);
    for (row, column) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let ((darkness, is_wanted), x, y) = (look(row, column), 15.0 + 75.0 * column as f64, 15.0 + 75.0 * row as f64);
        let paint = format!(r#"fill="{LIT}" fill-opacity="{:.2}""#, opacity(darkness));
        svg.raw(&format!(r#"<rect {} rx="4" {paint}/><g style="color:{GROUND}">"#, placed((x, y, 65.0, 65.0))));
        let name = if is_wanted { "wanted" } else { "ghost" };
        svg.text(if darkness > 0.5 { name } else { "" }, (x + 32.5, y + 32.5), Anchor::Middle, Ink::Plain);
        svg.raw("</g>");
    }
    svg.finish(170.0, "How the four shapes look")
}

pub fn shown(machine: &Machine, blinked: bool) -> Vec<Grid> {
    machine.chips().map(|chip| chip.shown(blinked)).collect()
}

/// Stands for whatever RAM wakes with.
fn junk(column: usize, row: usize) -> u8 {
    ((column as u32 * 31 + row as u32 * 7 + 1).wrapping_mul(0x9E37_79B9).rotate_left(9).wrapping_mul(0x85EB_CA6B) >> 30)
        as u8
}

pub fn darkness(wire: Wire, shown: &[Grid]) -> f64 {
    wire.shade(shown).unwrap_or_else(|| junk(wire.seg.into(), wire.com.into()) & 1).into()
}

pub fn reads(glass: &Glass, shown: &[Grid]) -> String {
    format!("The glass reads \"{}\"", reading(glass, shown).trim())
}

pub fn as_driven(glass: &Glass, shown: &[Grid], width: f64) -> Panel {
    elements(glass, width, reads(glass, shown), &|wire| (darkness(wire, shown), None))
}

/// What a segment glass or a matrix shows.
pub fn of_machine(glass: &Glass, machine: &Machine) -> Panel {
    match machine.matrix() {
        Some(own) => pixels(own, shades(own)),
        None => as_driven(glass, &shown(machine, false), 320.0),
    }
}

/// Where each shade stands between off and on.
pub fn shades(chip: &dyn Chip) -> [f64; 4] {
    GREY_LEVELS[usize::from(chip.get(&GREY))].map(|percent| f64::from(percent) / 100.0)
}

/// A matrix at two pixels to a cell, with each shade this dark.
pub fn pixels(chip: &dyn Chip, darkness: [f64; 4]) -> Panel {
    let grid = chip.shown(false);
    let mut svg = Svg::new(2.0 * (grid.columns as f64 + MARGIN));
    let height = 2.0 * (grid.rows as f64 + MARGIN);
    ground(&mut svg, height);
    let mut paths: [String; 4] = Default::default();
    for row in 0..grid.rows {
        let shade = |column: usize| grid.get(column, row).unwrap_or_else(|| junk(column / 4, row / 4));
        let cells: Vec<u8> = (0..grid.columns).map(shade).collect();
        cells.chunk_by(|a, b| a == b).fold(0, |column, run| {
            paths[usize::from(run[0])] += &format!("M{column} {row}h{0}v1h-{0}z", run.len());
            column + run.len()
        });
    }
    svg.raw(&format!(r#"<g transform="translate({MARGIN} {MARGIN}) scale(2)" shape-rendering="crispEdges">"#));
    for (path, darkness) in paths.iter().zip(darkness).filter(|(path, _)| !path.is_empty()) {
        svg.raw(&format!(r#"<path d="{path}" fill="{LIT}" opacity="{:.2}"/>"#, opacity(darkness)));
    }
    svg.raw("</g>");
    svg.finish(height, format!("The glass, with {} pixels shaded", grid.shaded()))
}
