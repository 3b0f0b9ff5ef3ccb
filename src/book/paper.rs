//! The whole datasheet, for printing: the overview, the guide and every table.

use crate::pieces::{Piece, from_tools, with_tools};
use crate::state::{View, app};
use crate::widgets::{self, *};
use leptos::prelude::*;
use std::sync::LazyLock;
use std::time::Duration;

/// The browser's own Print gives no time to fetch the rest, so that is fetched once the page has been read this long.
const READING_TIME: Duration = Duration::from_secs(2);

/// The button sets this ahead of time, since a page cannot redraw within its own call to print.
static IS_WANTED: LazyLock<ArcRwSignal<bool>> = LazyLock::new(ArcRwSignal::default);

pub fn button() -> AnyView {
    let listener = window_event_listener_untyped("afterprint", |_| IS_WANTED.set(false));
    on_cleanup(move || {
        listener.remove();
        IS_WANTED.set(false);
    });
    let print = |_| {
        IS_WANTED.set(true);
        set_timeout(|| _ = window().print(), Duration::ZERO);
    };
    widgets::button("Print the datasheet", move || with_tools(print)).done()
}

/// One view's chapters, with the rest of the datasheet around them while it is being printed.
pub fn around(view: View, own: AnyView) -> AnyView {
    set_timeout(|| Piece::Tools.start_loading(), READING_TIME);
    let is_printing = || IS_WANTED.get() || app().surroundings.get().printing;
    let on_paper = move |part: View| {
        group("paper", vec![when(is_printing, move || from_tools(move |tools| (tools.rest_of_datasheet)(part)))])
    };
    let title = when(is_printing, || {
        let sheet = app().sheet();
        let lead =
            format!("{}. Retold from the {}. Nothing here was tried on hardware.", sheet.summary, sheet.document);
        vec![paragraph("title", text(sheet.name)), hint(lead)].into_any()
    });
    let [first, second] = match view {
        View::Guide => [on_paper(View::Overview), own],
        _ => [own, on_paper(View::Guide)],
    };
    group("text", vec![group("paper", vec![title]), first, second, on_paper(View::Specs)])
}
