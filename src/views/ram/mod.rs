//! RAM filling, a bit at a time.

mod flight;
mod lesson;
mod matrix;
mod segments;

use crate::canvas::Gesture;
use crate::panels::cell_words;
use crate::state::{Focus, SPEEDS, app};
use crate::widgets::*;
use flight::Flight;
use lcd_core::chip::Role;
use lcd_core::datasheet::{Figure, Topic};
use lcd_core::glass::flip;
use lcd_core::trace::Token;
use leptos::prelude::*;

/// A device, a column and a row.
type Cell = (usize, usize, usize);

fn focused_cell() -> Option<Cell> {
    if let Focus::Cell { device, column, row } = app().focus.get() { Some((device, column, row)) } else { None }
}

/// Pointing, walking with the arrow keys and flipping, which both kinds of RAM share.
fn handle(gesture: Gesture, first_device: usize, cell_at: impl Fn((f64, f64)) -> Option<Cell>) {
    let app = app();
    let point = |cell: Option<Cell>| {
        app.point_at(cell.map_or(Focus::Nothing, |(device, column, row)| Focus::Cell { device, column, row }))
    };
    let flip = |(device, column, row): Cell| {
        app.insert(flip(&app.setup.get(), &app.state_for_insertion(), device, (column, row)))
    };
    match gesture {
        Gesture::Hover(at) => point(cell_at(at)),
        Gesture::Leave => point(None),
        Gesture::Click(at) => {
            cell_at(at).inspect(|&cell| point(Some(cell))).into_iter().filter(|_| !app.is_read_only).for_each(flip)
        }
        Gesture::Activate => focused_cell().into_iter().for_each(flip),
        Gesture::Arrow(right, down) => {
            point(Some(focused_cell().map_or((first_device, 0, 0), |(device, column, row)| {
                let machine = app.machine.get();
                let ram = machine.chip(device).ram();
                (
                    device,
                    column.saturating_add_signed(right).min(ram.columns - 1),
                    row.saturating_add_signed(down).min(ram.rows - 1),
                )
            })))
        }
        _ => {}
    }
}

/// From the first data that lights anything, since a display is mostly cleared first.
fn watch_fill() {
    const MOST_SECONDS: f64 = 70.0;
    let (app, trace) = (app(), app().trace.get());
    let data = || trace.tokens(0..trace.units()).filter(|token| matches!(token.role, Role::Data { .. }));
    let has_ones = |token: &Token| token.text.contains(|digit: char| digit.is_ascii_hexdigit() && digit != '0');
    let Some(first) = data().find(has_ones).or_else(|| data().next()) else {
        return app.say("The sequence writes no data yet");
    };
    let speeds = &SPEEDS[..SPEEDS.len() - 1];
    let most = (speeds[speeds.len() - 1].1 * MOST_SECONDS) as usize;
    let left = trace.tokens(first.units.start..trace.units()).take(most).count() as f64;
    app.seek(first.units.start);
    app.speed.set(speeds.iter().position(|speed| left / speed.1 <= MOST_SECONDS).unwrap_or(speeds.len() - 1));
    app.playing.set(true);
}

pub fn view() -> AnyView {
    crate::book::add_styles();
    let app = app();
    let flight = Memo::new(move |_| Flight::at_cursor());
    let step_bit = move || {
        let slots = Flight::next().map_or(1, |flight| flight.slots) as f64;
        app.advance(((app.progress.get() * slots + 1e-6).floor() + 1.0) / slots - app.progress.get());
    };
    let pointed = move || {
        let advice = if app.is_read_only {
            "Point at a cell to see what wrote it."
        } else {
            "Point at a cell to see what wrote it; click it to add the steps that flip it. Keys: arrows and Enter."
        };
        focused_cell().map_or(advice.into(), |(device, column, row)| cell_words(device, column, row))
    };
    let as_text = move || {
        app.machine.get().chips().map(|chip| chip.ram().grid().lines().join("\n")).collect::<Vec<_>>().join("\n\n")
    };
    stack(vec![
        lesson::mode_switch(),
        bar(vec![
            button("Watch it fill", watch_fill).class("primary").done(),
            button("Step a bit", step_bit).enabled(move || app.cursor.get() < app.trace.read().units()).done(),
            paragraph(
                "readout",
                live_text(move || flight.read().as_ref().map_or("No data is on its way.".into(), Flight::words)),
            ),
        ]),
        lesson::caption(flight),
        if app.sheet().geometry.has_pixels { matrix::figure(flight) } else { segments::figure(flight) },
        readout(pointed),
        folded("As text", move || code("RAM", as_text)),
        notes(Topic::Figure(Figure::Ram)),
    ])
}
