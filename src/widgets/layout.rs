//! Text, containers and tables.

use super::Getter;
use leptos::prelude::*;
use std::sync::Arc;

/// A view that is rebuilt when what it reads changes.
pub fn live(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn inner(build: Getter<AnyView>) -> AnyView {
        (move || build()).into_any()
    }
    inner(Arc::new(build))
}

pub fn live_text(text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn inner(text: Getter<String>) -> AnyView {
        (move || text()).into_any()
    }
    inner(Arc::new(text))
}

/// Built only while a condition holds, and not rebuilt while it goes on holding.
pub fn when(
    holds: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn inner(holds: Getter<bool>, build: Getter<AnyView>) -> AnyView {
        let holds = Memo::new(move |_| holds());
        live(move || if holds.get() { untrack(|| build()) } else { nothing() })
    }
    inner(Arc::new(holds), Arc::new(build))
}

/// Built from scratch each time. `live` would patch the old elements instead, and they would keep their listeners'
/// state.
pub fn fresh(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn inner(build: Getter<AnyView>) -> AnyView {
        let is_even = StoredValue::new(false);
        (move || {
            is_even.update_value(|is_even| *is_even = !*is_even);
            if is_even.get_value() {
                leptos::either::Either::Left(build())
            } else {
                leptos::either::Either::Right(build())
            }
        })
        .into_any()
    }
    inner(Arc::new(build))
}

pub fn nothing() -> AnyView {
    ().into_any()
}

pub fn text(text: impl Into<String>) -> AnyView {
    text.into().into_any()
}

pub fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

/// One above another.
pub fn stack(children: Vec<AnyView>) -> AnyView {
    group("stack", children)
}

/// Side by side, wrapping when there is no room.
pub fn bar(children: Vec<AnyView>) -> AnyView {
    group("bar", children)
}

pub fn span(class: &'static str, child: AnyView) -> AnyView {
    view! { <span class=class>{child}</span> }.into_any()
}

/// A sign or a word that explains itself on hover and on focus.
pub fn mark(class: &'static str, face: impl Into<String>, tip: impl Into<String>) -> AnyView {
    view! { <span class=format!("mark {class}") tabindex="0" data-tip=tip.into()>{text(face)}</span> }.into_any()
}

/// Explains whatever is in it, which takes the focus itself or has no use for it.
pub fn explained(tip: impl Into<String>, child: AnyView) -> AnyView {
    view! { <span class="explained" data-tip=tip.into()>{child}</span> }.into_any()
}

pub fn paragraph(class: &'static str, child: AnyView) -> AnyView {
    view! { <p class=class>{child}</p> }.into_any()
}

pub fn hint(words: impl Into<String>) -> AnyView {
    paragraph("hint", text(words))
}

/// A line that screen readers announce as it changes.
pub fn readout(words: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    view! { <p class="readout" aria-live="polite">{live_text(words)}</p> }.into_any()
}

/// Shown only while there is something wrong.
pub fn problem(words: impl Fn() -> Option<String> + Send + Sync + 'static) -> AnyView {
    view! { <p class="problem" role="alert">{live_text(move || words().unwrap_or_default())}</p> }.into_any()
}

pub fn bullets(class: &'static str, items: Vec<AnyView>) -> AnyView {
    view! { <ul class=class>{items.into_iter().map(|item| view! { <li>{item}</li> }).collect_view()}</ul> }.into_any()
}

pub fn section(title: impl Into<String>, children: Vec<AnyView>) -> AnyView {
    view! { <section><h2>{text(title)}</h2>{children}</section> }.into_any()
}

/// Its content is built only while it is open.
pub fn folded(title: impl Into<String>, build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn inner(title: String, is_open: RwSignal<bool>, content: AnyView) -> AnyView {
        let toggled = move |event: web_sys::Event| {
            _ = is_open.try_set(event_target::<web_sys::Element>(&event).has_attribute("open"))
        };
        view! { <details on:toggle=toggled><summary>{title}</summary>{content}</details> }.into_any()
    }
    let is_open = RwSignal::new(false);
    inner(title.into(), is_open, when(move || is_open.get(), build))
}

pub struct Row {
    pub id: Option<String>,
    pub cells: Vec<AnyView>,
}

impl<const N: usize> From<[String; N]> for Row {
    fn from(cells: [String; N]) -> Self {
        cells.into_iter().map(text).collect::<Vec<_>>().into()
    }
}

impl From<Vec<AnyView>> for Row {
    fn from(cells: Vec<AnyView>) -> Self {
        Self { id: None, cells }
    }
}

/// A heading that starts with `>` is of a column of numbers.
pub fn table(label: &str, headings: &[&str], rows: Vec<Row>) -> AnyView {
    let class =
        |column: usize| headings.get(column).is_some_and(|heading| heading.starts_with('>')).then_some("numeric");
    let heading = |(column, heading): (usize, &&str)| {
        view! { <th scope="col" class=class(column)>{heading.trim_start_matches('>').to_owned()}</th> }
    };
    let cell = |(column, cell): (usize, AnyView)| view! { <td class=class(column)>{cell}</td> };
    let row = |Row { id, cells }| view! { <tr id=id>{cells.into_iter().enumerate().map(cell).collect_view()}</tr> };
    view! {
        <div class="table" tabindex="0" role="group" aria-label=label.to_owned()>
            <table>
                <thead><tr>{headings.iter().enumerate().map(heading).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// Runs now and whenever what it reads changes. Its result is dropped, so it may use `?` to stop early.
pub fn effect<T>(run: impl Fn() -> T + 'static) {
    fn inner(run: Box<dyn Fn()>) {
        Effect::new(run);
    }
    inner(Box::new(move || _ = run()));
}
