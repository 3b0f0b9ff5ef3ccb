//! A drawing of the glass, whose shapes take the place of the built-in ones.

use crate::browser::{outlines, when_answered};
use crate::state::app;
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::glass::{Glass, NamedShape};
use leptos::prelude::*;
use std::sync::LazyLock;

/// What did not pair up in the last drawing.
static NOTES: LazyLock<ArcRwSignal<Vec<String>>> = LazyLock::new(ArcRwSignal::default);

pub fn open_file(file: &web_sys::File) {
    let (app, name, opening) = (app(), file.name(), app().openings.get_untracked());
    when_answered(outlines(file), move |shapes: Result<Vec<NamedShape>, String>| {
        match shapes.and_then(|shapes| app.glass.get_untracked().with_artwork(&shapes)) {
            _ if app.openings.get_untracked() != opening => {}
            Ok((glass, notes)) => {
                app.keep_version("Before the glass got its artwork");
                app.edit(Action::Glass(Some(glass)));
                NOTES.set(notes.into_iter().map(|note| format!("{name}: {note}")).collect());
            }
            Err(why) => app.fail(format!("Could not use {name} as artwork: {why}. The glass is as it was.")),
        }
    });
}

pub fn button() -> AnyView {
    explained(
        "A drawing whose shapes have the names of the table's cells, such as 1A or BAT. Only their outlines are taken.",
        files_button("Artwork from SVG", Pick::File(".svg"), |files| crate::pieces::hand_in(&files)),
    )
}

pub fn notes() -> AnyView {
    let has_artwork = || app().document.read().glass.as_deref().is_some_and(Glass::has_artwork);
    when(has_artwork, || live(|| bullets("checks", NOTES.get().into_iter().map(text).collect())))
}
