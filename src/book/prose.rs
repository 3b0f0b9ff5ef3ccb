//! Words, links, tables and drawings.

use crate::browser::{page_url, reveal};
use crate::state::{Route, View, app};
use crate::widgets::*;
use lcd_core::guide::{Link, Panel, Span, Table};
use lcd_core::search::Target;
use leptos::prelude::*;

/// Wider drawings scroll on a narrow screen, since shrinking them would make their words too small.
const WIDEST_THAT_SHRINKS: f64 = 420.0;

pub fn is_plain_click(event: &web_sys::MouseEvent) -> bool {
    !(event.ctrl_key() || event.meta_key() || event.shift_key())
}

/// Goes to a part of a view, and keeps the document that is open.
pub fn go_to(view: View, show: &str) {
    app().go(app().chip.get_untracked(), view, show);
    // The address may have named it already.
    reveal(format!("at-{show}"), true);
}

/// An embed has room for one view, so there it opens the whole app.
fn link(route: Route, words: String, follow: Box<dyn Fn()>) -> AnyView {
    let is_embedded = app().is_embedded;
    let clicked = move |event: web_sys::MouseEvent| {
        if !is_embedded && is_plain_click(&event) {
            event.prevent_default();
            follow();
        }
    };
    let address = format!("{}{route}", if is_embedded { page_url() } else { String::new() });
    view! { <a href=address target=is_embedded.then_some("_blank") on:click=clicked>{words}</a> }.into_any()
}

pub fn link_to(view: View, show: String, words: String) -> AnyView {
    let route = Route::new(app().chip.get_untracked(), view).with("show", Some(show.clone()).filter(|s| !s.is_empty()));
    link(route, words, Box::new(move || go_to(view, &show)))
}

fn piece(piece: &Span) -> AnyView {
    let chip = app().chip.get_untracked();
    match piece.clone() {
        Span::Words(words) => text(words),
        Span::Code(words) => span("bits-in-text", text(words)),
        Span::Strong(words) => view! { <strong>{words}</strong> }.into_any(),
        Span::Inked(ink, words) => span("named", span(ink.class(), text(words))),
        Span::Source(source) => badge(source),
        Span::Background => span("badge", text("general")),
        Span::Link(Link::Chapter(key), words) => link_to(View::Guide, key, words),
        Span::Link(Link::View(key, show), words) => link_to(View::parse(&key).unwrap_or_default(), show, words),
        Span::Link(Link::Command(row), words) => link(
            Route::new(chip, View::Commands),
            words,
            Box::new(move || app().jump(chip, Target::Command(row, None))),
        ),
    }
}

pub fn prose(pieces: &[Span]) -> AnyView {
    pieces.iter().map(piece).collect::<Vec<_>>().into_any()
}

pub fn prose_table(content: &Table) -> AnyView {
    let headings: Vec<&str> = content.headings.iter().map(String::as_str).collect();
    let row = |cells: &Vec<Vec<Span>>| cells.iter().map(|cell| prose(cell)).collect::<Vec<_>>().into();
    table(&headings.join(", "), &headings, content.rows.iter().map(row).collect())
}

/// The drawing's text was escaped as it was made.
pub fn panel(drawing: Panel) -> AnyView {
    let scrolls = drawing.width > WIDEST_THAT_SHRINKS;
    view! {
        <div class=if scrolls { "drawing wide" } else { "drawing" } tabindex=scrolls.then_some("0")
            role=scrolls.then_some("group") aria-label=scrolls.then_some(drawing.label) inner_html=drawing.svg />
    }
    .into_any()
}
