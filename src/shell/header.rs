use super::{picker::picker, tabs::tabs};
use crate::state::{Dialog, Standing, app};
use crate::widgets::*;
use leptos::prelude::*;

/// A 7-segment digit.
const EIGHT: &str = "M5.5 2h6M12.5 3.3l-.4 3.4M11.8 9.3l-.4 3.4M4.3 14h6M3.6 9.3l-.4 3.4M4.3 3.3l-.4 3.4M5.2 8h5.4";

/// The open project's name, which opens the list of them, and whether it is saved.
fn project() -> AnyView {
    let app = app();
    let face = vec![
        icon("M2 4.500v8h12v-7H8L6.500 3.500H2z"),
        span("offscreen", text("Projects: ")),
        span("name", live_text(move || app.project_name())),
    ];
    let open = Button::new(face.into_any(), Box::new(move || app.dialog.set(Some(Dialog::Projects))));
    let standing = Memo::new(move |_| (app.standing.get(), app.is_unsaved.get()));
    let state = fresh(move || match standing.get() {
        (Standing::Example, _) => nothing(),
        (Standing::Link, _) => button("Keep", move || app.keep())
            .label("Keep as my own")
            .tip("Makes a project of this link, as any edit does. Your other projects are untouched.")
            .done(),
        (Standing::Deleted, _) => {
            let why = "Another tab has deleted this project. It is only on this page until you keep or edit it.";
            vec![mark("saving failed", "Deleted", why), button("Keep", move || app.keep()).done()].into_any()
        }
        (_, true) => mark("saving failed", "Not saved", "The browser would not store this. Save the project file."),
        (_, false) => {
            explained("Each change is saved in this browser, and nowhere else.", span("saving", text("Saved")))
        }
    });
    group("project", vec![state, open.tip("Your projects, and earlier versions of this one").class("quiet").done()])
}

/// `last` goes at the end of the tabs.
pub fn header(last: AnyView) -> AnyView {
    let app = app();
    let open = move |dialog: Dialog| move || app.dialog.set(Some(dialog.clone()));
    let tool = |name: &str, path: &'static str, dialog: Dialog| {
        let face = vec![icon(path), span("word", text(name))].into_any();
        Button::new(face, Box::new(open(dialog))).label(name).class("quiet")
    };
    let tools = group(
        "bar tools",
        vec![
            tool("Search", "M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10zM11 11l3 3", Dialog::Search)
                .label("Search (/ or Ctrl-K)")
                .done(),
            tool("Share", "M8 10V2M5 5l3-3 3 3M3 9v4h10V9", Dialog::Share).done(),
            tool("Embed", "M5 4 1.500 8 5 12M11 4l3.500 4-3.500 4", Dialog::Embed).done(),
            Button::icon("Dark theme", "M13.500 9.500A6 6 0 1 1 6.500 2.500a5 5 0 0 0 7 7z", move || {
                app.set_theme(if app.is_dark.get() { "light" } else { "dark" })
            })
            .pressed(move || app.is_dark.get())
            .class("icon quiet")
            .done(),
        ],
    );
    let go_home = move |event: web_sys::MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            event.prevent_default();
            app.go_home();
        }
    };
    view! {
        <header>
            <h1><a href="#/" on:click=go_home>{icon(EIGHT)}"LCD Explorer"</a></h1>
            {picker()}
            {when(move || !app.is_home.get(), project)}
            {tools}
            {when(move || !app.is_home.get(), tabs)}
            {last}
        </header>
    }
    .into_any()
}
