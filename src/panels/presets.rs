//! Loading a ready-made glass, and saving the present one.

use crate::state::app;
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::glass::{Glass, PRESETS, write_pin_table_marked};
use leptos::prelude::*;

pub fn presets() -> AnyView {
    let app = app();
    let names = PRESETS
        .iter()
        .map(|preset| format!("{} ({})", preset.name, preset.source.name()))
        .chain(strings(&["None: work it out, or follow the datasheet", "An empty glass"]));
    let load = move |index: usize| {
        let glass = match PRESETS.get(index) {
            Some(preset) => Some((preset.build)(app.sheet().columns)),
            None if index == PRESETS.len() => None,
            None => Some(Glass::default()),
        };
        if app.document.read().glass.is_some() {
            app.keep_version("Before another glass was loaded");
        }
        app.end_spell();
        fit_glass(glass, "preset");
    };
    group("edits", vec![menu("Load a glass", names.collect(), load)])
}

pub fn save_pin_table() -> AnyView {
    let table = || write_pin_table_marked(&app().glass.get(), app().sheet(), app().showing.is_guess());
    button("Save pin table", move || crate::browser::save("pin-table.csv", &table().into())).done()
}

/// Puts another glass in place of the present one. The example's RAM would mean nothing on it, so it gets a text.
pub fn fit_glass(glass: Option<Glass>, spell: &'static str) {
    let app = app();
    app.edit_in_spell(spell, Action::Glass(glass));
    let document = app.document.get_untracked();
    if document.scene.is_none() && document.glass.is_some() && document.example_steps() > 0 {
        let scene = document.present_scene();
        // An empty glass is about to be built, and shows the example's RAM as it is wired.
        if !scene.text.is_empty() {
            app.edit_in_spell(spell, Action::Scene((*scene).clone()));
        }
    }
}
