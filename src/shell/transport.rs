//! Step, play and scrub.

use crate::state::{SPEEDS, app};
use crate::widgets::*;
use lcd_core::trace::Trace;
use lcd_core::units::duration;
use leptos::prelude::*;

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
    let jump = move |name: &str, find: fn(&Trace, usize) -> Option<usize>| {
        let next = move || find(&app.trace.read(), app.cursor.get()).or_else(|| find(&app.trace.read(), 0));
        button(name, move || next().into_iter().for_each(|cursor| app.seek(cursor)))
            .enabled(move || next().is_some())
            .done()
    };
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
            on:input=move |event| app.seek(event_target_value(&event).parse().unwrap_or(0)) />
    };
    group(
        "transport",
        vec![
            steps,
            scrub.into_any(),
            span("position", live_text(position)),
            choice("~Speed", &SPEEDS.map(|speed| speed.0), app.speed),
            group(
                "bar jumps",
                vec![jump("Next change", Trace::next_change), jump("Next finding", Trace::next_finding)],
            ),
        ],
    )
}
