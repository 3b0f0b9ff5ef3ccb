//! The glass at the cursor.

use crate::canvas::{Figure, Gesture, GlassView, Marks, Painter, Rect, Surface, Tones, draw_matrix, tones_at};
use crate::state::{Dialog, Focus, Shared, app};
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::datasheet::registers::matrix;
use lcd_core::glass::{Glass, GlassSource, Wire, image::visible_columns, reading};
use lcd_core::units::decimal;
use leptos::prelude::*;

const MOST_HEIGHT: f64 = 150.0;
const LARGE_SEGMENT_HEIGHT: f64 = 230.0;
const LARGE_HEIGHT: f64 = 264.0;
/// A dialog's heading and padding, and the bezel.
const DIALOG_MARGIN: f64 = 110.0;

/// What the glass shows, for those who cannot see it.
pub fn glass_words() -> String {
    let (app, machine) = (app(), app().previewed.get());
    let shown = &app.shown.read();
    match machine.chips().any(|chip| chip.is_on()) {
        false => "The display is off".into(),
        true if machine.matrix().is_some() => {
            let dark = shown[0].shaded();
            format!(
                "The glass has {} rows, with {dark} pixels shaded and {} unknown",
                shown[0].rows,
                shown[0].unknown()
            )
        }
        true if app.showing.has_bare_cells() => {
            format!("The glass is not known. Its lit cells are:{}", reading(&app.glass.get(), shown))
        }
        true if app.showing.is_guess() => format!("As a guess, the glass reads: {}", reading(&app.glass.get(), shown)),
        true => format!("The glass reads: {}", reading(&app.glass.get(), shown)),
    }
}

/// A RAM cell in a sentence: its value, the byte that wrote it and what it drives.
pub fn cell_words(device: usize, column: usize, row: usize) -> String {
    let (app, machine) = (app(), app().machine.get());
    let (chip, trace) = (machine.chip(device), app.trace.get());
    let written = chip.ram().writer(column, row).map_or("never written".into(), |unit| {
        let (token, value) = (trace.token(unit), chip.ram().get(column, row).unwrap_or(0));
        format!("{value}, written by {} in step {}", token.text, trace.place(unit).step + 1)
    });
    let drives = (0..chip.scheme().commons).find(|&common| chip.row_for(common) == row).map_or(
        "nothing at present".into(),
        |common| {
            let wire = Wire { device: device as u8, seg: column as u8, com: common as u8 };
            app.glass.get().label_at(wire).map_or(String::new(), |label| format!("segment {label}, at "))
                + &wire.name(&machine)
        },
    );
    format!("Column {column}, row {row}: {written}. It drives {drives}.")
}

pub fn marks() -> Marks {
    let (app, machine, focus) = (app(), app().machine.get(), app().focus.get());
    let is_pointed_at =
        |wire: Wire| focus.covers_crossing(&machine, wire.device.into(), wire.seg.into(), wire.com.into());
    Marks {
        pointed: app.glass.get().wired().filter(|&(_, wire)| is_pointed_at(wire)).map(|(part, _)| part).collect(),
        ..Marks::default()
    }
}

/// The matrix's picture without the columns that a 128 x 96 glass lacks, and the SEG of each column that is left.
pub fn shown_matrix() -> (Grid, Vec<usize>) {
    let (columns, shown) = (visible_columns(app().previewed.get().chip(0)), app().shown.read());
    if columns.len() == shown[0].columns {
        return (shown[0].clone(), columns);
    }
    (Grid::from_fn(columns.len(), shown[0].rows, |x, y| shown[0].get(columns[x], y)), columns)
}

pub fn tones() -> Tones {
    let machine = app().previewed.get();
    let volts = machine.matrix().and_then(|chip| chip.vlcd()).filter(|_| machine.chip(0).is_on());
    tones_at(machine.chip(0).get(&matrix::GREY).into(), volts)
}

fn window_size() -> (f64, f64) {
    let size = |pixels: Result<wasm_bindgen::JsValue, _>| pixels.ok().and_then(|pixels| pixels.as_f64()).unwrap_or(0.0);
    (size(window().inner_width()), size(window().inner_height()))
}

/// A pixel of the glass takes two of the screen's only where that leaves room for the steps.
fn side_height(_width: f64) -> f64 {
    if window_size().0.min(window_size().1) < 1000.0 { 136.0 } else { LARGE_HEIGHT }
}

fn matrix_figure(height: fn(f64) -> f64) -> Figure {
    let (app, place) = (app(), StoredValue::new(Rect::default()));
    let draw = move |painter: &Painter| {
        let ((grid, columns), machine, focus) = (shown_matrix(), app.machine.get(), app.focus.get());
        let rect = draw_matrix(painter, &grid, tones());
        place.set_value(rect);
        if focus == Focus::Nothing {
            return;
        }
        let cell = rect.w / grid.columns as f64;
        let cells = (0..grid.rows).flat_map(|y| (0..grid.columns).map(move |x| (x, y)));
        let mut cells = cells.filter(|&(x, y)| focus.covers_crossing(&machine, 0, columns[x], y));
        if let Focus::Line(_) = focus {
            let place = |(x, y)| Rect::new(rect.x + x as f64 * cell, rect.y + y as f64 * cell, cell, cell);
            cells.for_each(|at| painter.fill(place(at), "#d6336c70"));
        } else if let Some((x, y)) = cells.next() {
            painter.circle((rect.x + (x as f64 + 0.5) * cell, rect.y + (y as f64 + 0.5) * cell), 8.0, "#d6336c", 2.0);
        }
    };
    let point = move |gesture| {
        let (rect, (_, columns)) = (place.get_value(), shown_matrix());
        let at = |pixels: f64| (pixels / rect.w * columns.len() as f64) as usize;
        app.point_at(match gesture {
            Gesture::Hover(point) if rect.holds(point) => Focus::crossing(
                &app.machine.get(),
                0,
                columns[at(point.0 - rect.x).min(columns.len() - 1)],
                at(point.1 - rect.y),
            ),
            _ => Focus::Nothing,
        });
    };
    Figure::new(Surface::new(), glass_words, height, draw).on(point)
}

fn segment_figure(most_height: f64) -> Figure {
    let (app, surface) = (app(), Surface::new());
    // A preview may bring another glass, but must move nothing that is under the user's finger.
    let settled = Memo::new(move |before: Option<&Shared<Glass>>| match before {
        Some(glass) if app.preview.read().is_some() => glass.clone(),
        _ => Shared(app.glass.get()),
    });
    let height = move |width| GlassView::fit(&settled.get(), width, most_height).height;
    let view = move |width| match app.glass.get() {
        glass if Shared(glass.clone()) == settled.get() => GlassView::fit(&glass, width, most_height),
        glass => GlassView::fit(&glass, width, height(width)),
    };
    let draw =
        move |painter: &Painter| view(painter.width).draw(painter, &app.glass.get(), &app.shown.read(), &marks());
    let point = move |gesture| {
        let glass = app.glass.get();
        let part = if let Gesture::Hover(point) = gesture {
            glass.part_at(view(surface.width.get()).to_glass(point))
        } else {
            None
        };
        let wire = part.and_then(|(element, segment)| glass.elements[element].wires[segment]);
        app.point_at(wire.map_or(Focus::Nothing, |wire| {
            Focus::crossing(&app.machine.get(), wire.device.into(), wire.seg.into(), wire.com.into())
        }));
    };
    Figure::new(surface, glass_words, height, draw).on(point)
}

pub fn glass() -> AnyView {
    if !app().sheet().geometry.has_pixels {
        return captioned(segment_figure(MOST_HEIGHT), nothing());
    }
    captioned(matrix_figure(side_height), enlarge())
}

fn enlarge() -> AnyView {
    let open = || app().dialog.set(Some(Dialog::Picture));
    Button::icon("Enlarge", "M9 3h4v4M13 3 9 7M7 13H3V9M3 13l4-4", open).class("icon quiet enlarge").done()
}

pub fn large_glass() -> AnyView {
    match app().sheet().geometry.has_pixels {
        true => captioned(matrix_figure(|_| LARGE_HEIGHT), enlarge()),
        false => captioned(segment_figure(LARGE_SEGMENT_HEIGHT), nothing()),
    }
}

pub fn window_glass() -> AnyView {
    matrix_figure(|width| width.min(window_size().1 - DIALOG_MARGIN).max(136.0)).framed()
}

/// Whose wiring the glass has, if not the user's.
fn wiring_in_words() -> Option<&'static str> {
    let showing = app().showing;
    let deduction = showing.deduction.get().filter(|deduction| deduction.source == GlassSource::WorkedOut);
    match deduction {
        None => showing.is_glass_unknown.get().then_some("example wiring"),
        Some(deduction) if deduction.is_guess() => None,
        Some(deduction) => Some(if deduction.is_certain { "wiring worked out" } else { "RAM cells" }),
    }
}

fn captioned(figure: Figure, control: AnyView) -> AnyView {
    let app = app();
    let caption = move || {
        if let Some(why) = app.unseen.get().filter(|_| app.preview.read().is_some()) {
            return format!("Preview, no change: {why}");
        }
        let machine = app.previewed.get();
        let chip = machine.chip(app.device.get());
        let is_unknown = app.shown.read().iter().any(|grid| grid.unknown() > 0);
        let volts = machine.matrix().and_then(|chip| chip.vlcd()).map(|volts| format!("{} V", decimal(volts, 2)));
        let parts = [
            app.preview.read().is_some().then_some("Preview"),
            Some(if chip.is_on() { "on" } else { "off" }),
            Some(&chip.scheme().name()[..]),
            volts.as_deref(),
            wiring_in_words(),
            chip.blink_frames().map(|_| "blinking"),
            is_unknown.then_some(if chip.sheet().geometry.has_pixels {
                "chequered is unknown"
            } else {
                "hollow is unknown"
            }),
        ]
        .map(|part| part.map(str::to_owned));
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    };
    let guess = when(move || app.showing.is_guess(), || span("badge warning guess", text("a guess")));
    let (is_previewing, caption) = (move || app.preview.read().is_some(), paragraph("caption", live_text(caption)));
    view! { <div class="glass" class:previewing=is_previewing>{figure.framed()}{control}{guess}{caption}</div> }
        .into_any()
}
