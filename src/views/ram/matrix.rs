//! The matrix's RAM, beside the glass that shows it.

use super::flight::{Flight, STRIP_HEIGHT};
use super::{focused_cell, handle};
use crate::canvas::{Align, Figure, Gesture, Painter, Projection, Rect, Surface, Viewport, shade_colour};
use crate::panels::glass_words;
use crate::state::{Focus, app};
use crate::widgets::*;
use lcd_core::chip::{Chip, Grid};
use lcd_core::datasheet::registers::matrix;
use leptos::prelude::*;

/// The columns of RAM, and its lines.
const CELLS: usize = 128;
const SIDE: f64 = CELLS as f64;
/// These are drawn over the glass's shades, which do not follow the theme.
const POINTER_COLOUR: &str = "#0b5cad";
const FOCUS_COLOUR: &str = "#d6336c";
const GUTTER: f64 = 52.0;
const TOP: f64 = STRIP_HEIGHT + 18.0;

fn cell_rect(shown: Projection, column: usize, row: usize, rows: f64) -> Rect {
    shown.rect((column as f64 + 0.5 - SIDE / 2.0, row as f64 + rows / 2.0 - SIDE / 2.0), 1.0, rows)
}

fn frame(width: f64) -> Rect {
    let side = (width - GUTTER - 2.0).max(1.0);
    Rect::new(GUTTER, TOP, side, side)
}

/// A grid with its rulers. `row_name` labels every few rows.
fn draw_grid(
    painter: &Painter,
    shown: Projection,
    grid: &Grid,
    row_name: &dyn Fn(usize) -> String,
    first_column: usize,
) {
    let (colours, frame, grey) = (painter.colours, shown.frame, app().machine.get().chip(0).get(&matrix::GREY).into());
    let whole = Rect { h: grid.rows as f64 * shown.scale, ..shown.rect((0.0, 0.0), SIDE, SIDE) };
    let every =
        |pixels: f64| [1, 4, 8, 16, 32].into_iter().find(|&step| step as f64 * shown.scale >= pixels).unwrap_or(64);
    painter.clipped(frame, || {
        painter.pixels(grid, whole, |x, y, shade| shade_colour(x, y, shade, grey));
        for n in (0..=CELLS).filter(|_| shown.scale >= 7.0) {
            let at = cell_rect(shown, n, n, 1.0);
            painter.faded(0.25, || painter.line(&[(at.x, frame.y), (at.x, frame.y + frame.h)], "#000000", 1.0));
            painter.faded(if n % 4 == 0 { 0.7 } else { 0.15 }, || {
                painter.line(&[(frame.x, at.y), (frame.x + frame.w, at.y)], "#000000", 1.0)
            });
        }
    });
    // Dark pixels at the edge would run into a dark page.
    painter.outline(frame.grown(1.0), colours.muted, 1.0);
    for column in (0..CELLS).step_by(every(32.0)) {
        let x = cell_rect(shown, column, 0, 1.0).centre().0;
        if (frame.x..frame.x + frame.w - 8.0).contains(&x) {
            painter.text(&(column + first_column).to_string(), (x, frame.y - 8.0), Align::Centre, colours.muted);
        }
    }
    for row in (0..grid.rows).step_by(every(18.0).max(4)) {
        let y = cell_rect(shown, 0, row, 1.0).centre().1;
        if (frame.y..frame.y + frame.h).contains(&y) {
            painter.text(&row_name(row), (frame.x - 9.0, y), Align::Right, colours.muted);
        }
    }
}

/// Down the edge of both figures, in the same colours: the fixed lines, then those from SL on, then those that wrapped.
fn draw_bands(painter: &Painter, shown: Projection, chip: &dyn Chip, place: impl Fn(usize) -> usize) {
    let (fixed, scroll) = (2 * usize::from(chip.get(&matrix::FIXED)), usize::from(chip.get(&matrix::SCROLL)));
    painter.clipped(Rect { x: 0.0, ..shown.frame }, || {
        for common in 0..chip.scheme().commons {
            let band = usize::from(chip.row_for(common) >= fixed)
                + usize::from((fixed..fixed + scroll).contains(&chip.row_for(common)));
            painter.fill(
                Rect { x: shown.frame.x - 6.0, w: [5.0, 3.0, 1.5][band], ..cell_rect(shown, 0, place(common), 1.0) },
                painter.colours.fields[[1, 0, 2][band]],
            );
        }
    });
}

fn draw_ram(painter: &Painter, shown: Projection, flight: Option<&Flight>) {
    let (machine, focus, colours) = (app().machine.get(), app().focus.get(), painter.colours);
    let chip = machine.chip(0);
    let mut grid = chip.ram().grid();
    for landing in flight.iter().flat_map(|flight| {
        flight.landings.iter().filter(|landing| flight.landed(0, landing.column, landing.row).is_some())
    }) {
        grid.set(landing.column, landing.row, landing.value);
    }
    draw_grid(painter, shown, &grid, &|row| format!("PA {}", row / 4), 0);
    draw_bands(painter, shown, chip, |common| chip.row_for(common));
    painter.clipped(shown.frame, || {
        chip.pointer().inspect(|&(column, row)| {
            painter.outline(cell_rect(shown, column, row, 4.0).grown(2.0), POINTER_COLOUR, 2.0)
        });
        let mut cells = (0..CELLS * CELLS).map(|n| (n % CELLS, n / CELLS)).filter(|_| focus != Focus::Nothing);
        cells.find(|&(column, row)| focus.covers(&machine, 0, column, row)).inspect(|&(column, row)| {
            painter.outline(cell_rect(shown, column, row, 1.0).grown(3.0), FOCUS_COLOUR, 2.0)
        });
    });
    let in_frame = |rect: &Rect| shown.frame.holds(rect.centre());
    match flight {
        Some(flight) => flight.draw(
            painter,
            |landing| Some(cell_rect(shown, landing.column, landing.row, 1.0)).filter(in_frame),
            |landing| format!("line {}", landing.row),
        ),
        None => painter.text("RAM", (GUTTER, STRIP_HEIGHT - 12.0), Align::Left, colours.ink),
    }
}

fn draw_glass(painter: &Painter, shown: Projection) {
    let machine = app().machine.get();
    let chip = machine.chip(0);
    let settings = format!(
        "SL {} · FL {} · MY {}",
        chip.get(&matrix::SCROLL),
        chip.get(&matrix::FIXED),
        chip.get(&matrix::MIRROR_Y)
    );
    let name = if chip.is_on() { "Glass" } else { "Glass, off" };
    painter.text(&format!("{name}: {settings}"), (GUTTER, STRIP_HEIGHT - 12.0), Align::Left, painter.colours.ink);
    draw_grid(painter, shown, &chip.shown(false), &|row| format!("COM{}", row + 1), 1);
    draw_bands(painter, shown, chip, |common| common);
    let crossing = focused_cell().and_then(|(_, column, row)| {
        Some((column, (0..chip.scheme().commons).find(|&common| chip.row_for(common) == row)?))
    });
    painter.clipped(shown.frame, || {
        _ = crossing.inspect(|&(column, common)| {
            painter.outline(cell_rect(shown, column, common, 1.0).grown(3.0), FOCUS_COLOUR, 2.0)
        })
    });
}

pub fn figure(flight: Memo<Option<Flight>>) -> AnyView {
    let (app, viewport) = (app(), RwSignal::new(Viewport::whole(16.0)));
    let projection = move |width| viewport.get().on(frame(width), (SIDE, SIDE));
    let look_at = move |column: usize, row: usize| {
        viewport.update(|view| view.centre = (column as f64 - SIDE / 2.0, row as f64 - SIDE / 2.0))
    };
    let pane = move |is_ram: bool| {
        let surface = Surface::new();
        let cell_at = move |point| {
            let (shown, machine) = (projection(surface.width.get()), app.machine.get());
            let (x, y) = shown.to_drawing(point);
            let (column, row, chip) = ((x + SIDE / 2.0) as usize, (y + SIDE / 2.0) as usize, machine.chip(0));
            let is_inside =
                shown.frame.holds(point) && column < CELLS && row < if is_ram { CELLS } else { chip.scheme().commons };
            is_inside.then(|| (0, column, if is_ram { row } else { chip.row_for(row) }))
        };
        let on = move |gesture| match viewport
            .get()
            .after(gesture, projection(surface.width.get()))
            .filter(|_| !matches!(gesture, Gesture::Arrow(..)))
        {
            Some(moved) => viewport.set(moved),
            None => {
                handle(gesture, 0, cell_at);
                focused_cell()
                    .filter(|_| matches!(gesture, Gesture::Arrow(..)))
                    .inspect(|&(_, column, row)| look_at(column, row));
            }
        };
        let draw = move |painter: &Painter| {
            if is_ram {
                draw_ram(painter, projection(painter.width), flight.read().as_ref())
            } else {
                draw_glass(painter, projection(painter.width))
            }
        };
        Figure::new(
            surface,
            move || if is_ram { "RAM".into() } else { glass_words() },
            |width| TOP + frame(width).h + 2.0,
            draw,
        )
        .on(on)
        .zoomable()
        .done()
    };
    // While data flows, the view keeps up with it.
    effect(move || {
        flight
            .read()
            .as_ref()
            .and_then(|flight| flight.landings.first().copied())
            .filter(|_| app.playing.get())
            .map(|landing| look_at(landing.column, landing.row))
    });
    let to_pointer = move || {
        viewport.update(|view| view.zoom = 6.0);
        app.machine.get().chip(0).pointer().inspect(|&(column, row)| look_at(column, row));
    };
    let address = move || {
        [
            &matrix::COLUMN,
            &matrix::PAGE,
            &matrix::MAX_COLUMN,
            &matrix::WRAP,
            &matrix::ORDER,
            &matrix::DIRECTION,
            &matrix::MIRROR_X,
            &matrix::MSB_FIRST,
        ]
        .map(|field| format!("{} {}", field.symbol, app.machine.get().chip(0).get(field)))
        .join(" · ")
    };
    stack(vec![
        group("pair", vec![pane(true), pane(false)]),
        bar(vec![
            Viewport::buttons(viewport),
            button("Zoom to the address", to_pointer).done(),
            paragraph("readout", live_text(address)),
        ]),
        hint(
            "The blue box is where the next byte goes. The stripes down each edge match lines to rows: thick is \
             fixed, medium is from SL on, and thin has wrapped round.",
        ),
    ])
}
