//! The registers at the cursor, folded to those that the last step or the preview changed.

use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::Field;
use leptos::prelude::*;

/// Shown only for a cascade.
fn device_picker() -> AnyView {
    let app = app();
    fresh(move || {
        let devices = app.setup.get().devices;
        let names = devices.iter().enumerate().map(|(index, device)| {
            format!("{index}: {} at {:02X}, sub-address {}", device.chip, device.address(), device.sub)
        });
        if devices.len() > 1 {
            select(
                "Chip of the cascade",
                names.collect(),
                move || app.device.get(),
                move |device| app.pick_device(device),
            )
        } else {
            nothing()
        }
    })
}

pub fn registers() -> AnyView {
    let app = app();
    let is_unfolded = RwSignal::new(false);
    let sheet = Memo::new(move |_| app.setup.read().devices[app.device.get()].chip);
    // Each register's value, and whether it has just changed.
    let states = Memo::new(move |_| {
        let before = if app.preview.read().is_some() { app.machine.get() } else { app.before_step.get() };
        let (now, device) = (app.previewed.get(), app.device.get());
        let state = |field: &&Field| {
            let value = now.chip(device).get(field);
            (value, value != before.chip(device).get(field))
        };
        now.chip(device).sheet().registers.iter().map(state).collect::<Vec<_>>()
    });
    let register = move |(index, field): (usize, &'static Field)| {
        let state = Memo::new(move |_| states.read().get(index).copied().unwrap_or_default());
        let mark = move || if state.get().1 { "changed" } else { "" };
        let in_words = move || match field.meaning(state.get().0) {
            meaning if meaning.contains(field.name) => meaning + " ",
            meaning => format!("{}: {meaning} ", field.name),
        };
        let symbol = move || format!("{} = {}", field.symbol, state.get().0);
        view! {
            <li class=mark>{live_text(in_words)}{span(field_class(sheet.get().sheet(), field), live_text(symbol))}</li>
        }
    };
    let list = fresh(move || {
        let registers = sheet.get().sheet().registers.iter().copied().enumerate().map(register).collect_view();
        view! { <ul aria-label="Registers">{registers}</ul> }.into_any()
    });
    let unfold = button("Registers", move || is_unfolded.update(|is_unfolded| *is_unfolded = !*is_unfolded))
        .tip("Shows every register, not only those that just changed")
        .pressed(move || is_unfolded.get())
        .class("quiet");
    let row = view! {
        <div class="register-row" class:folded=move || !is_unfolded.get()
            class:has-changes=move || states.read().iter().any(|state| state.1)>
            {list}{unfold.done()}
        </div>
    };
    group("registers", vec![device_picker(), row.into_any()])
}
