//! The matrix drawn large, with a pen.

use crate::canvas::{Figure, Gesture, Painter, Point, Rect, Surface, draw_matrix};
use crate::panels::{glass_words, shown_matrix, tones};
use crate::state::app;
use lcd_core::chip::{Chip, Grid};
use lcd_core::datasheet::registers::matrix::INVERSE;
use lcd_core::document::{Layer, mirrored};
use lcd_core::glass::image::visible_columns;
use leptos::prelude::*;

/// In pixels across. `pixels.rs` offers the same widths.
const BRUSHES: [usize; 3] = [1, 3, 7];

/// The columns and rows of the glass that the sequence ends on.
pub fn glass_size() -> (usize, usize) {
    app().trace.with(|trace| (visible_columns(trace.end.chip(0)).len(), trace.end.chip(0).scheme().commons))
}

/// The pixels and the shade are those of the glass, which may be mirrored or inverted.
fn paint(pixels: &mut dyn Iterator<Item = (isize, isize)>, shade: u8, brush: usize) {
    let (app, size, trace) = (app(), glass_size(), app().trace.get());
    let (chip, reach): (&dyn Chip, _) = (trace.end.chip(0), brush as isize / 2);
    let shade = if chip.get(&INVERSE) == 1 { 3 - shade } else { shade };
    let dab = |(x, y)| (-reach..=reach).flat_map(move |dx| (-reach..=reach).map(move |dy| (x + dx, y + dy)));
    let covered = pixels.flat_map(dab).map(|(x, y)| (x as usize, y as usize));
    app.change_scene(Some("stroke"), |scene| {
        let mut strokes = Grid::from_fn(chip.sheet().columns, chip.sheet().rows, |x, y| scene.strokes.get(x, y));
        for pixel in covered.filter(|&(x, y)| x < size.0 && y < size.1) {
            let (x, y) = mirrored(chip, size, pixel);
            strokes.set(x, y, shade);
        }
        scene.strokes = Layer::of(&strokes);
    });
}

/// `shade` counts from the darkest, and `brush` is an index of [`BRUSHES`].
pub fn canvas(shade: RwSignal<usize>, brush: RwSignal<usize>) -> AnyView {
    let (place, pen) = (StoredValue::new(Rect::default()), RwSignal::new(None::<(usize, usize)>));
    let paint_with_pen = move |pixels: &mut dyn Iterator<Item = (isize, isize)>| {
        paint(pixels, 3 - shade.get() as u8, BRUSHES[brush.get()]);
    };
    let stroke = move |from: Point, to: Point| {
        let (rect, steps) = (place.get_value(), (to.0 - from.0).hypot(to.1 - from.1).ceil().max(1.0));
        let cell = rect.w / glass_size().0 as f64;
        let along = |step: usize, from: f64, to: f64, edge: f64| {
            ((from + (to - from) * step as f64 / steps - edge) / cell).floor() as isize
        };
        let pixel = |step| (along(step, from.0, to.0, rect.x), along(step, from.1, to.1, rect.y));
        paint_with_pen(&mut (0..=steps as usize).map(pixel));
    };
    let handle = move |gesture| {
        if matches!(gesture, Gesture::Click(_) | Gesture::Activate | Gesture::Drag { is_first: true, .. }) {
            app().end_spell();
        }
        match gesture {
            Gesture::Click(at) => stroke(at, at),
            Gesture::Drag { from, to, .. } => stroke(from, to),
            Gesture::Arrow(right, down) => {
                let ((x, y), (columns, rows)) = (pen.get().unwrap_or_default(), glass_size());
                let moved =
                    (x.saturating_add_signed(right).min(columns - 1), y.saturating_add_signed(down).min(rows - 1));
                pen.set(Some(moved));
            }
            Gesture::Activate if pen.get().is_some() => {
                let pixel = pen.get().map(|(x, y)| (x as isize, y as isize));
                paint_with_pen(&mut pixel.into_iter());
            }
            _ => {}
        }
    };
    let draw = move |painter: &Painter| {
        let grid = shown_matrix().0;
        let rect = draw_matrix(painter, &grid, tones());
        let cell = rect.w / grid.columns as f64;
        if let Some((x, y)) = pen.get() {
            let pixel = Rect::new(rect.x + x as f64 * cell, rect.y + y as f64 * cell, cell, cell);
            painter.outline(pixel.grown(2.0), "#d6336c", 2.0);
        }
        place.set_value(rect);
    };
    let label = move || format!("{}. Drag to draw, or use the arrows and Enter.", glass_words());
    let height = move |width: f64| ((width - 8.0) / 128.0).floor().clamp(1.0, 3.0) * glass_size().1 as f64 + 16.0;
    Figure::new(Surface::new(), label, height, draw).on(handle).draggable().framed()
}
