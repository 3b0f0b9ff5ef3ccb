//! A pair of axes on part of a canvas. plotters places the ticks and draws the series.

use super::{Align, Painter, Point, Rect};
use lcd_core::units::decimal;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters_canvas::CanvasBackend;

pub struct Plot<'a> {
    pub painter: &'a Painter,
    pub frame: Rect,
    pub x: (f64, f64),
    pub y: (f64, f64),
}

pub fn ticks((low, high): (f64, f64), most: f64) -> Vec<f64> {
    if high > low { RangedCoordf64::from(low..high).key_points(most.max(2.0) as usize) } else { Vec::new() }
}

impl<'a> Plot<'a> {
    /// The whole canvas, with its axes drawn and named. A y axis without a name has no ticks.
    pub fn chart(painter: &'a Painter, (x_name, x): (&str, (f64, f64)), (y_name, y): (&str, (f64, f64))) -> Self {
        let plot = Self { painter, frame: Rect::new(46.0, 24.0, painter.width - 62.0, painter.height - 62.0), x, y };
        let (frame, colours) = (plot.frame, painter.colours);
        for value in ticks(x, frame.w / 70.0) {
            let at = plot.place((value, y.0));
            painter.line(&[at, (at.0, frame.y)], colours.raised, 1.0);
            painter.text(&decimal(value, 3), (at.0, at.1 + 12.0), Align::Centre, colours.muted);
        }
        plot.levels(
            &ticks(y, frame.h / 28.0)
                .into_iter()
                .filter(|_| !y_name.is_empty())
                .map(|value| (value, decimal(value, 3)))
                .collect::<Vec<_>>(),
        );
        painter.text(y_name, (4.0, 9.0), Align::Left, colours.muted);
        painter.text(x_name, (frame.x + frame.w, painter.height - 9.0), Align::Right, colours.muted);
        plot
    }

    pub fn place(&self, (x, y): Point) -> Point {
        let Rect { x: left, y: top, w, h } = self.frame;
        (left + (x - self.x.0) / (self.x.1 - self.x.0) * w, top + (self.y.1 - y) / (self.y.1 - self.y.0) * h)
    }

    /// Rules across, each with its label at the left.
    pub fn levels(&self, levels: &[(f64, String)]) {
        let rule = |(value, _): &(f64, String)| Rect { y: self.place((self.x.0, *value)).1, h: 1.0, ..self.frame };
        let (painter, rules) = (self.painter, levels.iter().map(rule).collect::<Vec<_>>());
        painter.fill_all(&rules, painter.colours.faint_rule);
        for (rule, (_, label)) in rules.iter().zip(levels) {
            painter.text(label, (rule.x - 5.0, rule.y), Align::Right, painter.colours.muted);
        }
    }

    pub fn series(&self, points: Vec<Point>, colour: &str) -> Option<()> {
        // plotters-canvas knows nothing of the pixel ratio, so it is given device pixels.
        let (painter, Rect { x, y, w, h }) = (self.painter, self.frame);
        let device = |css: f64| (css * painter.ratio).round() as i32;
        let axes = Cartesian2d::<RangedCoordf64, RangedCoordf64>::new(
            self.x.0..self.x.1,
            self.y.0..self.y.1,
            (device(x)..device(x + w), device(y + h)..device(y)),
        );
        let area =
            CanvasBackend::with_canvas_object(painter.canvas.clone())?.into_drawing_area().apply_coord_spec(axes);
        let [_, red, green, blue] = u32::from_str_radix(&colour[1..], 16).ok()?.to_be_bytes();
        painter.context.reset_transform().ok()?;
        let drawn = area.draw(&PathElement::new(
            points,
            RGBColor(red, green, blue).stroke_width((1.4 * painter.ratio).round() as u32),
        ));
        painter.use_css_pixels();
        drawn.ok()
    }

    /// Names a series at one of its points.
    pub fn label(&self, text: &str, point: Point, align: Align, colour: &str) {
        let (x, y) = self.place(point);
        self.painter.text(text, (x, y - 9.0), align, colour);
    }

    pub fn mark(&self, point: Point) {
        self.painter.circle(self.place(point), 4.0, self.painter.colours.ink, 2.0);
    }
}
