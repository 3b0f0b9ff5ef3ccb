//! A figure's sliders and choices.

use crate::widgets::*;
use lcd_core::guide::Control;
use leptos::html;
use leptos::prelude::*;

/// A choice of more than this is a list.
const MOST_BUTTONS: usize = 4;

pub fn slider(
    label: &'static str,
    last: Signal<usize>,
    value: Signal<usize>,
    words: Signal<String>,
    set: Box<dyn Fn(usize)>,
) -> AnyView {
    let node = NodeRef::<html::Input>::new();
    // The range must be set before the value, or the browser cuts the value to the old one.
    effect(move || {
        node.get().map(|input| (input.set_max(&last.get().to_string()), input.set_value(&value.get().to_string())))
    });
    let moved = move |event: web_sys::Event| untrack(|| set(event_target_value(&event).parse().unwrap_or(0)));
    view! {
        <label class="control slider">
            <span>{label}</span>
            <input node_ref=node type="range" min="0" aria-label=label aria-valuetext=words on:input=moved />
            <span class="value">{live_text(move || words.get())}</span>
        </label>
    }
    .into_any()
}

pub fn control(
    control: Control,
    chosen: Signal<usize>,
    choose: impl Fn(usize) + Copy + Send + Sync + 'static,
) -> AnyView {
    let Control { label, options, is_slider, .. } = control;
    if is_slider {
        let last = Signal::stored(options.len() - 1);
        return slider(label, last, chosen, Signal::derive(move || options[chosen.get()].clone()), Box::new(choose));
    }
    if options.len() > MOST_BUTTONS {
        return select(label, options, move || chosen.get(), choose);
    }
    let option = |(index, name)| button(name, move || choose(index)).pressed(move || chosen.get() == index).done();
    let buttons = group("segmented", options.into_iter().enumerate().map(option).collect());
    view! { <div class="control" role="group" aria-label=label><span>{label}</span>{buttons}</div> }.into_any()
}
