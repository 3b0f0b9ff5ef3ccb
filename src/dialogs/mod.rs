//! The one modal dialog, and what goes in it.

mod embed;
mod export;
mod link;
mod projects;
mod search;
mod share;
mod twin;

pub use export::copy;
pub use twin::offer;

use crate::pieces::from_tools;
use crate::state::{Dialog, app};
use crate::widgets::*;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

pub fn dialog() -> AnyView {
    let (app, node) = (app(), NodeRef::<leptos::html::Dialog>::new());
    let title = move || match app.dialog.get() {
        Some(Dialog::Search) => "Search",
        Some(Dialog::Export) => "Export",
        Some(Dialog::Link) => "Drive a real display",
        Some(Dialog::Share) => "Share and save",
        Some(Dialog::Embed) => "Embed this view",
        Some(Dialog::Projects) => "Projects",
        Some(Dialog::Picture) => "The glass",
        Some(Dialog::ByHand(_)) | None => "Copy by hand",
    };
    let content = fresh(move || match app.dialog.get() {
        None => nothing(),
        Some(Dialog::ByHand(refused)) => by_hand(refused),
        Some(open) => from_tools(move |tools| (tools.dialog)(open.clone())),
    });
    effect(move || {
        let element = node.get()?;
        if app.dialog.read().is_none() {
            element.close();
        } else if !element.open() {
            app.toast.set(String::new());
            element.show_modal().ok()?;
        }
        Some(())
    });
    let closed = move |event: web_sys::Event| {
        if !event_target::<web_sys::HtmlDialogElement>(&event).open() && app.dialog.read_untracked().is_some() {
            app.dialog.set(None);
        }
    };
    let on_backdrop = move |event: web_sys::PointerEvent| {
        // The content fills the dialog, so the dialog itself is the target only outside it.
        if event.target().is_some_and(|target| target.has_type::<web_sys::HtmlDialogElement>()) {
            crate::browser::finish_typing();
            app.dialog.set(None);
        }
    };
    let close = Button::icon("Close", "M4 4l8 8M12 4l-8 8", move || app.dialog.set(None)).done();
    view! {
        <dialog node_ref=node aria-label=title class:whole=move || *app.dialog.read() == Some(Dialog::Picture)
            on:close=closed on:pointerdown=on_backdrop>
            <div class="stack">
                <div class="bar"><h2>{title}</h2>{close}</div>
                {content}
                // The page's own confirmation is hidden behind a modal dialog.
                {readout(move || if app.dialog.read().is_some() { app.toast.get() } else { String::new() })}
            </div>
        </dialog>
    }
    .into_any()
}

pub fn add_styles() {
    crate::browser::add_styles(include_str!("../../style/lists.css"));
    crate::browser::add_styles(include_str!("../../style/tools.css"));
}

pub fn content(dialog: Dialog) -> AnyView {
    match dialog {
        Dialog::Search => search::search(),
        Dialog::Export => export::export(),
        Dialog::Link => link::link(),
        Dialog::Share => share::share(),
        Dialog::Embed => embed::embed(),
        Dialog::Projects => projects::projects(),
        Dialog::Picture => crate::panels::window_glass(),
        Dialog::ByHand(refused) => by_hand(refused),
    }
}

fn by_hand(refused: String) -> AnyView {
    let area = NodeRef::<leptos::html::Textarea>::new();
    request_animation_frame(move || _ = area.try_get_untracked().flatten().map(|area| (area.focus(), area.select())));
    let area = view! { <textarea node_ref=area class="tall" readonly aria-label="Text to copy" prop:value=refused /> }
        .into_any();
    vec![hint("The browser would not write to the clipboard. The text is selected: press Ctrl-C, or ⌘C."), area]
        .into_any()
}
