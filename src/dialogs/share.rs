use crate::state::app;
use crate::widgets::*;
use leptos::prelude::*;

/// What a link or a snippet has no room for.
pub fn left_out(carrier: &'static str) -> AnyView {
    let document = app().document.get_untracked();
    let parts = document.left_out_of_link();
    let remedy =
        if document.has_steps_of_program() { " Its reader gets the whole run back by pressing Run." } else { "" };
    let words = format!("The {carrier} has no room for {}.{remedy}", parts.join(", or for "));
    if parts.is_empty() { nothing() } else { group("banner", vec![span("", text(words))]) }
}

pub fn share() -> AnyView {
    let app = app();
    let link = match app.full_link() {
        Ok(link) => bar(vec![
            view! { <input class="line" readonly aria-label="Link" prop:value=link.clone() /> }.into_any(),
            button("Copy link", move || app.copy("the link", link.clone())).class("primary").done(),
        ]),
        Err(why) => problem(move || Some(why.clone())),
    };
    stack(vec![
        hint(
            "A link holds the sequence, any source, the wiring, the glass, the view and the cursor. \
             Nothing is sent to any server.",
        ),
        link,
        left_out("link"),
        hint("A project file holds the same document, whatever its size."),
        bar(vec![
            button("Save project file", move || app.save_file()).done(),
            file_button("Open project file", ".json", move |file| app.open_file(&file)),
        ]),
    ])
}
