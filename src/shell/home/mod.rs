//! The start page: a glass to type on, the errands, recent projects and a choice of chip.

mod chooser;

pub use chooser::weigh;

use super::{picker, tabs::link};
use crate::panels;
use crate::state::{Dialog, View, app, store};
use crate::widgets::*;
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
                link(text("Type, draw or drop an image on it"), move || (app.chip.get(), View::Glass))
            } else {
                panels::text_box("Type on it")
            };
            stack(vec![panels::large_glass(), text_box])
        })
    });
    let chip = picker::list("Chip to try", |chip| crate::state::app().open_example(chip));
    let sent = vec![bar(vec![span("hint", text("The bytes for")), chip]), code("Bytes", bytes), panels::copy_bar()];
    group("playground", vec![glass, group("stack sent", sent)])
}

fn errands() -> AnyView {
    let errand = |(name, words, path, view): (&str, &str, &'static str, View)| {
        let face = vec![icon(path), span("title", text(name)), span("hint", text(words))];
        link(face.into_any(), move || (app().chip.get(), view))
    };
    let all = [
        (
            "Build commands",
            "Click bits together, see what the chip does, and copy the bytes.",
            "M2 3h5v4H2zM9 3h5v4H9zM2 9h5v4H2zM11.500 9v4M9.500 11h4",
            View::Commands,
        ),
        (
            "Make a driver",
            "Paste your glass's pin table, then export code for it.",
            "M5 4 1.500 8 5 12M11 4l3.500 4-3.500 4M9 3 7 13",
            View::Glass,
        ),
        (
            "Debug a display",
            "Drop your firmware or a capture, and see the byte at fault.",
            "M1 11h3V5h3v6h3V5h3v6h2",
            View::Import,
        ),
        (
            "Learn the chip",
            "Read a guide with live figures, and see how to wire it.",
            "M8 4.500C6.500 3 4 3 2 3v9.500c2 0 4.500 0 6 1.500 1.500-1.500 4-1.500 6-1.500V3c-2 0-4.500 0-6 1.500V14",
            View::Overview,
        ),
    ];
    view! { <nav class="errands" aria-label="Errands">{all.into_iter().map(errand).collect::<Vec<_>>()}</nav> }
        .into_any()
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
    let lead = "Segment and matrix LCD controllers, emulated in your browser. Nothing leaves it.";
    let pitch = view! { <div class="pitch"><h2>"A datasheet that runs"</h2>{hint(lead)}</div> }.into_any();
    let lists = group("lists", vec![chooser::chooser(), recent()]);
    view! { <main class="home">{group("stack", vec![pitch, playground(), errands(), lists])}</main> }.into_any()
}
