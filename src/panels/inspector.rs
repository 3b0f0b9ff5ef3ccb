//! The cursor's step: its bytes with their labels, and its text to edit.

use super::tokens::token_buttons;
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::Bus;
use lcd_core::sequence::{Step, parse_line};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// A long step is shown a page at a time, around the cursor.
const BYTES_A_PAGE: usize = 12;

/// Scrolls the strip alone, never the page.
fn keep_cursor_in_sight() -> Option<()> {
    let token: web_sys::HtmlElement = document().query_selector(".inspector [aria-current]").ok()??.unchecked_into();
    let (strip, left) = (token.parent_element()?, token.offset_left());
    strip.set_scroll_left(
        strip.scroll_left().max(left + token.offset_width() + 40 - strip.client_width()).min(left - 40),
    );
    Some(())
}

pub fn inspector(is_editing: Memo<bool>) -> AnyView {
    let app = app();
    let page = Memo::new(move |_| {
        let (trace, step) = (app.trace.get(), app.step.get()?);
        let units = trace.units_of(step);
        let length = BYTES_A_PAGE * if trace.setup.bus == Bus::ThreeWire { 4 } else { 1 };
        let start = units.start + (app.cursor.get() - 1 - units.start) / length * length;
        trace.steps[step].op.uses_bus().then(|| start..(start + length).min(units.end))
    });
    let in_page = Memo::new(move |_| {
        let trace = app.trace.get();
        page.get().into_iter().flat_map(|units| trace.tokens(units)).collect::<Vec<_>>()
    });
    effect(move || {
        app.cursor.track();
        request_animation_frame(|| _ = keep_cursor_in_sight());
    });
    let meaning = move || {
        let (trace, pointed) = (app.trace.get(), app.focus.read().unit(&app.machine.get()));
        let unit = pointed.or(app.cursor.get().checked_sub(1)).filter(|&unit| unit < trace.units());
        unit.map_or("The chip is powered and ready; RAM is unknown.".into(), |unit| trace.token(unit).meaning)
    };
    let step = move || app.step.get().map(|index| (index, app.trace.read().steps[index].clone()));
    let rewrite = move |line: &str| {
        let new = parse_line(line).map_err(|error| format!("Column {}: {}", error.column, error.message))?;
        let (range, old) = step().map_or((0..0, None), |(index, old)| (index..index + 1, Some(old)));
        // What was recorded with a step is not true of other bytes.
        let keep =
            |new: Step| Step { recorded: old.filter(|old| old.op == new.op).and_then(|old| old.recorded), ..new };
        let steps: Vec<Step> = new.map(keep).into_iter().collect();
        lcd_core::sequence::choose_bus(&steps, app.chip.get(), &[app.setup.read().bus]).map_err(|(_, why)| why)?;
        app.splice(range, steps);
        Ok(())
    };
    let line = move || step().map_or(String::new(), |(_, step)| Step { recorded: None, ..step }.to_string());
    let editor = move || group("edits", vec![entry("Edit", "line", Commit::WhenDone, line, rewrite)]);
    group(
        "inspector",
        vec![
            token_buttons(in_page, usize::MAX),
            paragraph("caption", live_text(meaning)),
            when(move || is_editing.get(), editor),
        ],
    )
}
