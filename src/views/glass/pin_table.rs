//! A glass from its maker's pin table.

use super::board::{Board, wired_parts};
use crate::browser::read_text;
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::glass::read_pin_table;
use lcd_core::units::count;
use leptos::prelude::*;

const MOST_BYTES: u64 = 1_000_000;
const EXAMPLE: &str =
    "PIN\t1\t2\t3\t4\nCOM1\t1F\t1A\t2F\t2A\nCOM2\t1G\t1B\t2G\t2B\nCOM3\t1E\t1C\t2E\t2C\nCOM4\t1D\t1DP\t2D\tT1";

pub fn view() -> AnyView {
    let (app, pasted, outcome) = (app(), RwSignal::new(String::new()), RwSignal::new(Ok(Vec::new())));
    let read = move || {
        outcome.set(read_pin_table(&pasted.get_untracked(), app.chip.get_untracked().sheet().columns).map(
            |(glass, notes)| {
                let made = format!("Made a glass of {}.", count(glass.elements.len(), "element"));
                app.edit(Action::Glass(Some(glass)));
                [made].into_iter().chain(notes).collect()
            },
        ));
    };
    let open = move |file: web_sys::File| {
        read_text(&file, MOST_BYTES, move |text| match text {
            Ok(text) if pasted.try_set(text.clone()).is_none() => read(),
            Ok(_) => {}
            Err(why) => app.fail(why),
        });
    };
    let remarks = fresh(move || match outcome.get() {
        Ok(remarks) if !remarks.is_empty() => stack(vec![
            bullets("checks", remarks.into_iter().map(text).collect()),
            bar(vec![button("Type on it", move || app.go(app.chip.get(), View::Glass, "")).done()]),
        ]),
        _ => nothing(),
    });
    drop_zone(
        open,
        vec![
            hint(
                "Paste the table of pins against commons from the glass's drawing, either way round, or drop it here as CSV.",
            ),
            text_area("Pin table", EXAMPLE, pasted),
            bar(vec![
                button("Make the glass", read).class("primary").done(),
                file_button("Open a file", ".csv,.tsv,.txt", open),
                button("Use the example", move || pasted.set(EXAMPLE.into())).done(),
            ]),
            problem(move || outcome.get().err().map(|why: String| format!("Not read: {why}."))),
            remarks,
            Board { selected: RwSignal::new(None), shown: wired_parts(), on_pick: Box::new(|_| {}), is_movable: false }
                .done(),
        ],
    )
}
