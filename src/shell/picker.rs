//! The choice of chip.

use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::ChipId;
use leptos::prelude::*;

/// Each family's name and chips, in the order of the list of chips.
fn families() -> Vec<(&'static str, Vec<ChipId>)> {
    let mut families: Vec<(&str, Vec<ChipId>)> = Vec::new();
    for chip in ChipId::ALL {
        let name = chip.sheet().family.name();
        match families.iter_mut().find(|family| family.0 == name) {
            Some((_, chips)) => chips.push(chip),
            None => families.push((name, vec![chip])),
        }
    }
    families
}

pub fn picker() -> AnyView {
    let (app, node) = (app(), NodeRef::<leptos::html::Select>::new());
    let option = |chip: ChipId| view! { <option>{chip.sheet().name}</option> }.into_any();
    let family = |(name, chips): (&'static str, Vec<ChipId>)| {
        view! { <optgroup label=name>{chips.into_iter().map(option).collect::<Vec<_>>()}</optgroup> }.into_any()
    };
    let changed = move |event: web_sys::Event| {
        untrack(|| match event_target_value(&event).parse() {
            Ok(chip) if app.is_home.get() => app.open_example(chip),
            Ok(chip) => app.go(chip, app.view.get(), ""),
            Err(_) => {}
        })
    };
    effect(move || node.get().map(|select| select.set_value(app.sheet().name)));
    let all: Vec<AnyView> = families().into_iter().map(family).collect();
    let list = view! { <select node_ref=node aria-label="Chip" on:change=changed>{all}</select> };
    group("picker", vec![list.into_any(), span("hint", live_text(move || app.sheet().summary.into()))])
}
