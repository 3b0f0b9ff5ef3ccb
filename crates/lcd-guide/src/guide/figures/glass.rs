//! A glass as it looks, with any degree of darkness.

use crate::guide::svg::{Ink, Panel, Svg, placed, point_list};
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

pub fn shown(machine: &Machine, blinked: bool) -> Vec<Grid> {
    machine.chips().map(|chip| chip.shown(blinked)).collect()
}

pub fn darkness(wire: Wire, shown: &[Grid]) -> f64 {
    wire.shade(shown).unwrap_or(0).into()
}

pub fn reads(glass: &Glass, shown: &[Grid]) -> String {
    format!("The glass reads \"{}\"", reading(glass, shown).trim())
}

pub fn as_driven(glass: &Glass, shown: &[Grid], width: f64) -> Panel {
    elements(glass, width, reads(glass, shown), &|wire| (darkness(wire, shown), None))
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
        let cells: Vec<u8> = (0..grid.columns).map(|column| grid.get(column, row).unwrap_or(0)).collect();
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
