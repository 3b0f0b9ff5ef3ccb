//! The views, grouped by what people come to do.

use crate::state::{Route, View, app};
use crate::widgets::*;
use lcd_core::datasheet::ChipId;
use leptos::prelude::*;

/// Any other view is for reading, and keeps its own name.
const BUILD: [(View, &str); 3] =
    [(View::Commands, "Commands"), (View::Glass, "Design glass"), (View::Cascade, "Cascade")];
const DEBUG: [(View, &str); 4] = [
    (View::Import, "Import traffic"),
    (View::Firmware, "Run firmware"),
    (View::Ram, "RAM"),
    (View::Waveforms, "Waveforms"),
];

/// A real link to a part of a view, so that it can be opened in a new tab.
pub fn link(face: AnyView, chip: ChipId, view: View, show: &'static str) -> AnyView {
    let app = app();
    let follow = move |event: web_sys::MouseEvent| {
        if !(event.ctrl_key() || event.meta_key() || event.shift_key()) {
            event.prevent_default();
            app.go(chip, view, show);
        }
    };
    let is_current = move || (!app.is_home.get() && view == app.view.get()).then_some("page");
    let href = Route::new(chip, view).with("show", (!show.is_empty()).then(|| show.into())).to_string();
    view! { <a href=href aria-current=is_current on:click=follow>{face}</a> }.into_any()
}

fn groups(chip: ChipId) -> AnyView {
    let is_for_reading = |view: &View| !BUILD.iter().chain(&DEBUG).any(|tab| tab.0 == *view);
    let named = |view: View| (view, if view == View::Die { "Die and pins" } else { view.name() });
    let read: Vec<_> = View::of(chip).filter(is_for_reading).map(named).collect();
    let one = |(title, tabs): (&str, &[(View, &str)])| {
        let offered = tabs.iter().filter(|tab| tab.0.on(chip) == tab.0);
        let links = offered.map(|&(view, name)| link(text(name), chip, view, ""));
        group("family", [span("", text(title))].into_iter().chain(links).collect())
    };
    [("Read", &read[..]), ("Build", &BUILD), ("Debug", &DEBUG)].into_iter().map(one).collect::<Vec<_>>().into_any()
}

/// On a narrow page the tabs scroll sideways.
fn keep_current_in_sight() -> Option<()> {
    let tab = document().query_selector(".views [aria-current]").ok()??;
    let (strip, place) = (tab.closest(".views").ok()??, tab.get_bounding_client_rect());
    let room = strip.get_bounding_client_rect();
    if place.left() < room.left() || place.right() > room.right() {
        let off_centre = place.x() - room.x() + (place.width() - room.width()) / 2.0;
        strip.set_scroll_left(strip.scroll_left() + off_centre as i32);
    }
    Some(())
}

pub fn tabs() -> AnyView {
    let app = app();
    effect(move || {
        _ = (app.view.get(), app.chip.get());
        request_animation_frame(|| _ = keep_current_in_sight());
    });
    view! { <nav class="views" aria-label="View">{fresh(move || groups(app.chip.get()))}</nav> }.into_any()
}
