//! Typed text, or clicked segments, as a sequence.

use super::board::Board;
use super::{elements::presets, outputs};
use crate::browser::save;
use crate::state::app;
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::glass::{Part, Picture, Wire, c_tables, rust_tables, spell};
use leptos::prelude::*;
use std::collections::BTreeMap;

pub fn view() -> AnyView {
    let (app, typed, clicked) = (app(), RwSignal::new(String::new()), RwSignal::new(BTreeMap::<Wire, bool>::new()));
    // What the glass shows now, then the text, then the clicks.
    let lit = Memo::new(move |_| -> Result<BTreeMap<Wire, bool>, String> {
        let glass = app.glass.get();
        let now: Vec<Grid> = app.machine.get().chips().map(|chip| chip.shown(false)).collect();
        let spelled = if typed.read().is_empty() { Vec::new() } else { spell(&glass, &typed.read())? };
        Ok(glass
            .wired()
            .map(|(_, wire)| (wire, wire.shade(&now) == Some(1)))
            .chain(spelled)
            .chain(clicked.get())
            .collect())
    });
    let picture = Memo::new(move |_| Picture::of_wires(&app.setup.get(), &lit.get()?.into_iter().collect::<Vec<_>>()));
    let toggle = move |(element, segment): Part| match app.glass.get().elements[element].wires[segment] {
        Some(wire) => {
            let is_lit = lit.get().is_ok_and(|lit| lit.get(&wire) == Some(&true));
            clicked.write().insert(wire, !is_lit);
        }
        None => app.say("That segment is not wired"),
    };
    let enter = move |text: &str| {
        typed.set(text.into());
        clicked.write().clear();
        Ok(())
    };
    let tables = move |name: &'static str, write: fn(&lcd_core::glass::Glass) -> String| {
        move || save(name, &write(&app.glass.get()).into())
    };
    stack(vec![
        bar(vec![entry("Text", "wide", Commit::EachKey, move || typed.get(), enter), presets()]),
        problem(move || picture.get().err()),
        Board {
            selected: RwSignal::new(None),
            shown: Signal::derive(move || picture.get().map(|picture| picture.0).unwrap_or_default()),
            on_pick: Box::new(toggle),
            is_movable: false,
        }
        .done(),
        outputs(move || app.glass.get().commons(), move || picture.get()),
        hint("Type, or click segments, and then make the steps. A point goes after its digit, as in 23.5."),
        bar(vec![
            span("", text("Font table and segment map:")),
            button("Save for C", tables("lcd_glass.c", c_tables)).done(),
            button("Save for Rust", tables("lcd_glass.rs", rust_tables)).done(),
        ]),
        notes(lcd_core::datasheet::Topic::Figure(lcd_core::datasheet::Figure::Glass)),
    ])
}
