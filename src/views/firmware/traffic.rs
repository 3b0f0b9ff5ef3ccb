//! Under the editor: the bytes of one line, and the RAM that they land in.

use super::desk::Desk;
use crate::canvas::{Figure, Gesture, Painter, Point, Rect, Surface};
use crate::panels::{cell_words, token_buttons};
use crate::state::{Focus, Shared, app};
use crate::widgets::*;
use lcd_core::datasheet::Bus;
use lcd_core::units::count;
use leptos::prelude::*;

const MOST_TOKENS: usize = 24;
const CELL_HEIGHT: f64 = 8.0;

/// The bytes of the line that was last pointed at, or else of the line at the cursor, as last sent before the cursor.
fn bytes(desk: Desk) -> AnyView {
    let app = app();
    effect(move || {
        desk.run.track();
        app.playing.track();
        desk.inspected.set(None);
    });
    let line = Memo::new(move |_| {
        let at_cursor = || desk.calls(app.cursor.get().checked_sub(1)).into_iter().next();
        desk.inspected.get().filter(|_| desk.is_current.get()).or_else(at_cursor)
    });
    let picked = Memo::new(move |_| {
        desk.inspected.get().map(|line| Shared::new(desk.with_lines(|lines| lines.units_of(&line))))
    });
    let shown = Memo::new(move |_| {
        line.get()?;
        let (trace, cursor) = (app.trace.get(), app.cursor.get());
        let Some(units) = picked.get() else {
            let step = app.step.get().filter(|&step| trace.steps[step].op.uses_bus())?;
            return Some(vec![trace.units_of(step)]);
        };
        let latest = units.get(units.partition_point(|range| range.start < cursor).saturating_sub(1))?;
        let step = trace.units_of(trace.place(latest.start).step);
        Some(units.iter().filter(|range| step.contains(&range.start)).cloned().collect())
    });
    let tokens = Memo::new(move |_| {
        let trace = app.trace.get();
        let all = shown.get().into_iter().flatten().flat_map(|units| trace.tokens(units));
        let mut tokens: Vec<_> = all.take(MOST_TOKENS * 4).collect();
        // Bits of one group may come from the line in several stretches.
        tokens.dedup();
        tokens
    });
    let heading = move || {
        let Some(line) = line.get() else {
            let has_marks = desk.is_current.get() && !desk.senders.read().is_empty();
            return hint(if has_marks {
                "Point at a line with a blue bar to see what it sent."
            } else {
                "After a run, each line's bytes are shown here."
            });
        };
        let Some(units) = picked.get() else {
            let calls = desk.links(&desk.calls(app.cursor.get().checked_sub(1)));
            return bar([span("hint", text("At the cursor"))].into_iter().chain(calls).collect());
        };
        let unit = if app.setup.read().bus == Bus::ThreeWire { "bit" } else { "byte" };
        let total = count(units.iter().map(|range| range.len()).sum(), unit);
        let transfers = desk.senders.read().get(&line).copied().unwrap_or(0);
        let which = if transfers > 1 { "; the one nearest the cursor is below" } else { "" };
        bar(vec![
            desk.link(&line),
            span("hint", text(format!("sent {total} in {}{which}", count(transfers, "transfer")))),
        ])
    };
    vec![group("whence", vec![fresh(heading)]), token_buttons(tokens, MOST_TOKENS)].into_any()
}

/// The RAM of the chip that is picked, as one band. On the matrix the glass itself is the picture of the RAM.
fn ram() -> AnyView {
    let (app, surface) = (app(), Surface::new());
    let size = move || app.machine.with(|machine| machine.chip(app.device.get()).ram().grid());
    let cells = move |width: f64| {
        let (columns, rows) = (size().columns, size().rows);
        let across = width / columns as f64;
        let place = move |(column, row)| {
            ((column, row), Rect::new(column as f64 * across, row as f64 * CELL_HEIGHT, across, CELL_HEIGHT))
        };
        (0..columns).flat_map(move |column| (0..rows).map(move |row| (column, row))).map(place)
    };
    let draw = move |painter: &Painter| {
        let (machine, focus, device, colours) = (app.machine.get(), app.focus.get(), app.device.get(), painter.colours);
        for ((column, row), rect) in cells(painter.width) {
            let (is_lit, rect) = (focus.covers(&machine, device, column, row), rect.grown(-0.75));
            match machine.chip(device).ram().get(column, row) {
                None => painter.outline(rect, colours.rule, 1.0),
                Some(0) if is_lit => painter.faded(0.35, || painter.fill(rect, colours.accent)),
                Some(0) => painter.faded(0.55, || painter.fill(rect, colours.rule)),
                Some(_) => painter.fill(rect, if is_lit { colours.accent } else { colours.muted }),
            }
        }
    };
    let cell_at = move |at: Point| cells(surface.width.get()).find(|(_, rect)| rect.holds(at)).map(|(cell, _)| cell);
    let point = move |gesture| {
        let cell = match (gesture, app.focus.get()) {
            (Gesture::Hover(at) | Gesture::Click(at), _) => cell_at(at),
            (Gesture::Arrow(right, down), Focus::Cell { column, row, .. }) => Some((
                column.saturating_add_signed(right).min(size().columns - 1),
                row.saturating_add_signed(down).min(size().rows - 1),
            )),
            (Gesture::Arrow(..), _) => Some((0, 0)),
            _ => None,
        };
        app.point_at(cell.map_or(Focus::Nothing, |(column, row)| Focus::Cell {
            device: app.device.get(),
            column,
            row,
        }));
    };
    let label = move || match app.focus.get() {
        Focus::Cell { device, column, row } => format!("RAM. {}", cell_words(device, column, row)),
        _ => "RAM".into(),
    };
    let figure = Figure::new(surface, label, move |_| size().rows as f64 * CELL_HEIGHT, draw).on(point);
    group("ram", vec![span("hint", text("RAM")), figure.done()])
}

pub fn traffic(desk: Desk) -> AnyView {
    group("traffic", vec![bytes(desk), if app().sheet().geometry.has_pixels { nothing() } else { ram() }])
}
