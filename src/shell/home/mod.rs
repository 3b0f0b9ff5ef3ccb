//! The start page: a glass to type on, the errands, recent projects and a choice of chip.

mod chooser;
mod errands;

pub use chooser::weigh;

use super::tabs::link;
use crate::panels;
use crate::state::{Dialog, View, app, store};
use crate::widgets::*;
use errands::{ERRANDS, Errand};
use lcd_core::sequence::Step;
use leptos::prelude::*;

const MOST_RECENT: usize = 5;
const MOST_CHARS_OF_A_STEP: usize = 160;

fn bytes() -> String {
    let line = |step: &Step| {
        let line = step.op.to_string();
        if line.len() > MOST_CHARS_OF_A_STEP { format!("{} …\n", &line[..MOST_CHARS_OF_A_STEP]) } else { line + "\n" }
    };
    app().trace.read().steps.iter().map(line).collect()
}

fn playground() -> AnyView {
    let app = app();
    let glass = fresh(move || {
        _ = (app.chip.get(), app.openings.get());
        untrack(|| {
            let text_box = if app.sheet().geometry.has_pixels {
                link(text("Type, draw or drop an image on it"), app.chip.get(), View::Glass, "")
            } else {
                panels::text_box("Type on it")
            };
            stack(vec![panels::large_glass(), text_box])
        })
    });
    let heading = paragraph("hint", live_text(move || format!("The bytes for {}", app.chip.get())));
    let sent = vec![heading, code("Bytes", bytes), panels::copy_bar()];
    group("playground", vec![glass, group("stack sent", sent)])
}

fn errands() -> AnyView {
    let cards = || {
        let card = |errand: &Errand| {
            let face = vec![icon(errand.icon), span("title", text(errand.name)), span("hint", text(errand.words))];
            link(face.into_any(), app().chip.get(), errand.place.0, errand.place.1)
        };
        ERRANDS.iter().map(card).collect::<Vec<_>>().into_any()
    };
    view! { <nav class="errands" aria-label="Errands">{fresh(cards)}</nav> }.into_any()
}

fn recent() -> AnyView {
    let app = app();
    let item = move |id: String| {
        let about = format!("{} · {}", store::chip(&id).to_ascii_uppercase(), store::changed(&id));
        let face = vec![span("title", text(store::name(&id).unwrap_or_default())), span("hint", text(about))];
        Button::new(face.into_any(), Box::new(move || app.open_project(&id))).class("entry-row").done()
    };
    let list = fresh(move || {
        app.projects_changed.track();
        match store::projects_on("") {
            ids if ids.is_empty() => hint(
                "None yet. Whatever you build, draw or import becomes a project, saved in this browser. \
                 Drop a project file, a capture or firmware anywhere on the page to open it.",
            ),
            ids => bullets("rows", ids.into_iter().take(MOST_RECENT).map(item).collect()),
        }
    });
    let all = button("All projects…", move || app.dialog.set(Some(Dialog::Projects))).done();
    section("Recent projects", vec![list, bar(vec![all])])
}

pub fn home() -> AnyView {
    crate::browser::add_styles(include_str!("../../../style/lists.css"));
    crate::browser::add_styles(include_str!("../../../style/home.css"));
    let lead = "Segment and matrix LCD controllers, emulated in your browser. Nothing leaves it.";
    let pitch = view! { <div class="pitch"><h2>"A datasheet that runs"</h2>{hint(lead)}</div> }.into_any();
    let lists = group("lists", vec![chooser::chooser(), recent()]);
    view! { <main class="home">{group("stack", vec![pitch, playground(), errands(), lists])}</main> }.into_any()
}
