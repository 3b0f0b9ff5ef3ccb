//! Step, play and scrub.

use crate::pieces::Piece;
use crate::state::{SPEEDS, app};
use crate::widgets::*;
use lcd_core::units::duration;
use leptos::prelude::*;

/// After the last comes the first.
async fn to_next_screen() {
    Piece::Screens.load().await;
    let app = app();
    let Some(screens) = app.showing.screens.get_untracked() else { return };
    let (trace, cursor) = (app.trace.get_untracked(), app.cursor.get_untracked());
    let later = screens.list.iter().find(|seen| trace.cursor_after(seen.steps.end) > cursor);
    if let Some(seen) = later.or(screens.list.first()) {
        app.seek_step(seen.steps.end);
    }
}

pub fn transport() -> AnyView {
    let app = app();
    let units = move || app.trace.read().units();
    let (can_go_back, can_go_on) = (move || app.cursor.get() > 0, move || app.cursor.get() < units());
    let position = move || {
        let time = if app.machine.read().now > 0 {
            format!(" · {}", duration(app.machine.read().now as f64))
        } else {
            String::new()
        };
        format!("step {} of {}{time}", app.insertion_point(), app.trace.read().steps.len())
    };
    let finding = move || app.trace.read().next_finding(app.cursor.get()).or_else(|| app.trace.read().next_finding(0));
    let to_finding = move || finding().into_iter().for_each(|cursor| app.seek(cursor));
    let next_finding = when(move || finding().is_some(), move || button("Next finding", to_finding).done());
    let next_change = button("Next screen", || wasm_bindgen_futures::spawn_local(to_next_screen()))
        .enabled(move || !app.trace.read().changes().is_empty())
        .done();
    let steps = group(
        "segmented",
        vec![
            Button::icon("To the start", "M4 3v10M12 3 6 8l6 5z", move || app.seek(0)).enabled(can_go_back).done(),
            Button::icon("Back a byte", "M10 3 5 8l5 5", move || app.step_token(false)).enabled(can_go_back).done(),
            play_button("Play", app.playing, move || app.play_or_pause()),
            Button::icon("On a byte", "M6 3l5 5-5 5", move || app.step_token(true)).enabled(can_go_on).done(),
            Button::icon("To the end", "M12 3v10M4 3l6 5-6 5z", move || app.seek(usize::MAX)).enabled(can_go_on).done(),
        ],
    );
    let slider = NodeRef::<leptos::html::Input>::new();
    // Set together and in this order, since a slider clamps its value to its maximum.
    effect(move || {
        slider
            .get()
            .map(|slider| (slider.set_max(&units().to_string()), slider.set_value_as_number(app.cursor.get() as f64)))
    });
    let scrub = view! {
        <input node_ref=slider type="range" aria-label="Cursor" aria-valuetext=position
            on:input=move |event| app.drag_to(event_target_value(&event).parse().unwrap_or(0)) />
    };
    group(
        "transport",
        vec![
            steps,
            scrub.into_any(),
            span("position", live_text(position)),
            choice("~Speed", &SPEEDS.map(|speed| speed.0), app.speed),
            group("bar jumps", vec![next_change, next_finding]),
        ],
    )
}
