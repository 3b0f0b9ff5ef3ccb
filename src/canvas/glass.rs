//! A glass as it looks: dark segments or pixels on a pale ground, with the unlit ones just visible.

use super::{Align, Painter, Point, Rect};
use lcd_core::chip::Grid;
use lcd_core::datasheet::matrix::GREY_LEVELS;
use lcd_core::drive::Supply;
use lcd_core::glass::{Glass, Part};
use lcd_core::render::colours::{GROUND, LIT, UNKNOWN, UNLIT};
pub use lcd_core::render::colours::{shade_colour, toned_colour};

const SHADOW: &str = "#1b231b30";
const GAP: &str = "#c6d0b438";
const HIGHLIGHT: &str = "#0b5cad";
const FAULT: &str = "#b3261e";
const MARGIN: f64 = 14.0;

/// Parts to ring: pointed at, and at fault.
#[derive(Default)]
pub struct Marks {
    pub pointed: Vec<Part>,
    pub faulty: Vec<Part>,
}

/// Where a glass lies on a canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GlassView {
    pub scale: f64,
    pub height: f64,
    origin: Point,
}

impl GlassView {
    pub fn fit(glass: &Glass, width: f64, most_height: f64) -> Self {
        Self::with_margin(glass, width, most_height, MARGIN)
    }

    /// In the middle of a small canvas.
    pub fn thumbnail(glass: &Glass, (width, height): Point) -> Self {
        let view = Self::with_margin(glass, width, height, MARGIN / 3.0);
        Self { origin: (view.origin.0, view.origin.1 + (height - view.height) / 2.0), ..view }
    }

    fn with_margin(glass: &Glass, width: f64, most_height: f64, margin: f64) -> Self {
        let ((left, top), (right, bottom)) = glass.bounds();
        let (across, down) = (f64::from(right - left), f64::from(bottom - top));
        let scale = ((width - 2.0 * margin) / across).min((most_height - 2.0 * margin) / down).clamp(0.001, 1.1);
        Self {
            scale,
            height: down * scale + 2.0 * margin,
            origin: ((width - across * scale) / 2.0 - f64::from(left) * scale, margin - f64::from(top) * scale),
        }
    }

    fn to_screen(self, (x, y): lcd_core::glass::Point) -> Point {
        (self.origin.0 + f64::from(x) * self.scale, self.origin.1 + f64::from(y) * self.scale)
    }

    pub fn to_glass(self, (x, y): Point) -> lcd_core::glass::Point {
        (((x - self.origin.0) / self.scale) as f32, ((y - self.origin.1) / self.scale) as f32)
    }

    fn path(self, painter: &Painter, glass: &Glass, parts: &[Part]) {
        painter.context.begin_path();
        for polygon in parts
            .iter()
            .filter_map(|&(element, segment)| {
                Some(glass.elements.get(element).filter(|element| segment < element.wires.len())?.outline(segment))
            })
            .flatten()
        {
            painter.trace(polygon.iter().chain(polygon.first()).map(|&point| self.to_screen(point)));
        }
    }

    /// Unknown segments are hollow.
    pub fn draw(self, painter: &Painter, glass: &Glass, shown: &[Grid], marks: &Marks) {
        painter.fill(painter.bounds(), GROUND);
        let (mut unlit, mut lit, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
        for (index, element) in glass.elements.iter().enumerate() {
            for (segment, wire) in element.wires.iter().enumerate() {
                match wire.map_or(Some(0), |wire| wire.shade(shown)) {
                    Some(0) => unlit.push((index, segment)),
                    Some(_) => lit.push((index, segment)),
                    None => unknown.push((index, segment)),
                }
            }
        }
        // Lit segments throw a shadow on the reflector behind them.
        let behind = Self { origin: (self.origin.0 + 2.5 * self.scale, self.origin.1 + 3.5 * self.scale), ..self };
        for (view, parts, colour) in [(self, &unlit, UNLIT), (behind, &lit, SHADOW), (self, &lit, LIT)] {
            view.path(painter, glass, parts);
            painter.fill_with(colour);
            painter.context.fill();
        }
        for (parts, colour, width) in
            [(&unknown, UNKNOWN, 0.7), (&marks.faulty, FAULT, 2.0), (&marks.pointed, HIGHLIGHT, 2.0)]
        {
            self.path(painter, glass, parts);
            painter.stroke(colour, width);
        }
        for (index, icon) in glass.elements.iter().enumerate().filter(|(_, element)| element.is_lettered()) {
            painter.font(21.0 * self.scale * f64::from(icon.scale));
            painter.text(
                &icon.name,
                self.to_screen(icon.centre(0)),
                Align::Centre,
                if lit.contains(&(index, 0)) { GROUND } else { UNKNOWN },
            );
        }
    }
}

/// How dark each of the four shades looks, in percent.
pub type Tones = [u8; 4];

/// An assumed glass that suits the chip's power-on V_LCD: it fades below that, and its background darkens above.
pub fn tones_at(grey: usize, volts: Option<f64>) -> Tones {
    let excess = volts.map_or(0.0, |volts| volts - Supply::DEFAULT.volts(25.0));
    let (faded, darkened) = ((-excess / 5.0).clamp(0.0, 0.75), (excess / 2.2).clamp(0.0, 0.6));
    GREY_LEVELS[grey]
        .map(|level| (f64::from(level) * (1.0 - faded) * (1.0 - darkened) + 100.0 * darkened).round() as u8)
}

/// Centres a matrix on the canvas, each cell a whole number of device pixels, and gives its place.
pub fn draw_matrix(painter: &Painter, grid: &Grid, tones: Tones) -> Rect {
    let room = ((painter.width - 8.0) / grid.columns as f64).min((painter.height - 8.0) / grid.rows as f64);
    let cell = (room * painter.ratio).floor().max(1.0) / painter.ratio;
    let rect = Rect::around(painter.bounds().centre(), cell * grid.columns as f64, cell * grid.rows as f64);
    painter.fill(painter.bounds(), GROUND);
    let palette = [0, 1, 2, 3].map(|shade| toned_colour(0, 0, Some(shade), tones));
    painter.pixels(grid, rect, |x, y, shade| match shade {
        Some(shade) => palette[usize::from(shade)],
        None => toned_colour(x, y, None, tones),
    });
    // The gaps between pixels, where there is room for them.
    if cell * painter.ratio >= 3.0 {
        let gap = 1.0 / painter.ratio;
        let upright = (0..grid.columns).map(|x| Rect::new(rect.x + x as f64 * cell, rect.y, gap, rect.h));
        let level = (0..grid.rows).map(|y| Rect::new(rect.x, rect.y + y as f64 * cell, rect.w, gap));
        painter.fill_all(&upright.chain(level).collect::<Vec<_>>(), GAP);
    }
    rect
}
