//! Choosing and moving steps, with the pointer or the keys.

use crate::state::app;
use lcd_core::document::Action;
use leptos::prelude::*;

pub fn move_selected(up: bool) {
    let app = app();
    let range = app.selection();
    // Moving the neighbour to the other side moves a selection of any length.
    let (from, to) =
        if up { (range.start.wrapping_sub(1), range.end.wrapping_sub(1)) } else { (range.end, range.start) };
    if from < app.trace.read().steps.len() && !range.is_empty() && app.edit(Action::Move { from, to }) {
        app.seek_step(if up { range.end - 1 } else { range.end + 1 });
        app.anchor.set(Some(if up { range.start - 1 } else { range.start + 1 }));
    }
}

pub fn select_step(step: usize, extends: bool) {
    let app = app();
    let anchor = app.anchor.get().or(app.step.get()).filter(|_| extends);
    app.seek_step(step + 1);
    app.anchor.set(anchor);
}

pub fn on_key(event: web_sys::KeyboardEvent) {
    let app = app();
    let here = app.step.get();
    let last = app.trace.read().steps.len().saturating_sub(1);
    let by = |rows: isize| here.map_or(0, |step| step.saturating_add_signed(rows).min(last));
    match event.key().as_str() {
        key @ ("ArrowUp" | "ArrowDown") if event.alt_key() => move_selected(key == "ArrowUp"),
        "ArrowUp" => select_step(by(-1), event.shift_key()),
        "ArrowDown" => select_step(by(1), event.shift_key()),
        "PageUp" => select_step(by(-10), event.shift_key()),
        "PageDown" => select_step(by(10), event.shift_key()),
        "Home" => select_step(0, event.shift_key()),
        "End" => select_step(last, event.shift_key()),
        key @ ("ArrowLeft" | "ArrowRight") => app.step_token(key == "ArrowRight"),
        "Delete" | "Backspace" if here.is_some() => _ = app.splice(app.selection(), Vec::new()),
        _ => return,
    }
    event.prevent_default();
}
