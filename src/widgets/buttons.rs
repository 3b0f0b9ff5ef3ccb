//! Buttons, alone and in sets.

use super::*;
use crate::state::app;
use leptos::prelude::*;
use std::sync::Arc;

pub struct Button {
    face: AnyView,
    label: Option<String>,
    tip: Option<String>,
    class: &'static str,
    is_destructive: bool,
    enabled: Getter<bool>,
    pressed: Getter<Option<bool>>,
    act: Box<dyn Fn() + Send + Sync>,
}

pub fn button(face: impl Into<String>, act: impl Fn() + Send + Sync + 'static) -> Button {
    Button::new(text(face), Box::new(act))
}

impl Button {
    pub fn new(face: AnyView, act: Box<dyn Fn() + Send + Sync>) -> Self {
        Self {
            face,
            label: None,
            tip: None,
            class: "",
            is_destructive: false,
            enabled: Arc::new(|| true),
            pressed: Arc::new(|| None),
            act,
        }
    }

    /// A picture in place of the words, which become its name. `path` is SVG, 16 units square.
    pub fn icon(label: &str, path: &'static str, act: impl Fn() + Send + Sync + 'static) -> Self {
        Self::new(icon(path), Box::new(act)).label(label).class("icon")
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// Shown on hover and on focus, in place of the label.
    pub fn tip(self, tip: impl Into<String>) -> Self {
        Self { tip: Some(tip.into()), ..self }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    /// The second half of a double click on it does nothing, whatever is under the pointer by then.
    pub fn destructive(self) -> Self {
        Self { is_destructive: true, ..self }
    }

    pub fn enabled(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Arc::new(enabled), ..self }
    }

    pub fn pressed(self, pressed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { pressed: Arc::new(move || Some(pressed())), ..self }
    }

    /// It keeps the focus while it cannot be used, so that the keyboard does not lose its place.
    pub fn done(self) -> AnyView {
        let Self { face, label, tip, class, is_destructive, enabled, pressed, act } = self;
        let tip = tip.or_else(|| label.clone());
        let is_enabled = enabled.clone();
        let clicked = move |_| untrack(|| is_enabled().then(&act).unwrap_or(()));
        view! {
            <button type="button" class=class data-tip=tip aria-label=label on:click=clicked
                data-destructive=is_destructive.then_some("")
                aria-disabled=move || (!enabled()).then_some("true")
                aria-pressed=move || pressed().map(|pressed| if pressed { "true" } else { "false" })>
                {face}
            </button>
        }
        .into_any()
    }
}

pub fn icon(path: &'static str) -> AnyView {
    view! { <svg viewBox="0 0 16 16" aria-hidden="true"><path d=path /></svg> }.into_any()
}

/// One of a few choices, all in sight.
pub fn segmented(
    names: &[&'static str],
    chosen: impl Fn() -> usize + Copy + Send + Sync + 'static,
    choose: impl Fn(usize) + Copy + Send + Sync + 'static,
) -> AnyView {
    let choice = |(index, &name)| button(name, move || choose(index)).pressed(move || chosen() == index).done();
    group("segmented", names.iter().enumerate().map(choice).collect())
}

/// A part of a view: its name, its key in the address and its content.
pub type Part = (&'static str, &'static str, fn() -> AnyView);

/// One part at a time. The first has no key.
pub fn parts(all: Vec<Part>) -> AnyView {
    let (app, names) = (app(), all.iter().map(|part| part.0).collect::<Vec<_>>());
    let all = StoredValue::new(all);
    let chosen = Memo::new(move |_| all.read_value().iter().position(|part| *app.show.read() == part.1).unwrap_or(0));
    effect(move || {
        let (show, keys) = (app.show.get(), all.read_value().iter().map(|part| part.1).collect::<Vec<_>>());
        if !keys.contains(&&show[..]) {
            let (show, keys) = (lcd_core::units::quoted(&show), keys[1..].join(", "));
            app.refuse_part(&format!("There is no part {show}. Besides the first, the parts are {keys}."));
        }
    });
    let tabs = segmented(
        &names,
        move || chosen.get(),
        move |index| app.go(app.chip.get(), app.view.get(), all.get_value()[index].1),
    );
    stack(vec![group("parts", vec![tabs]), fresh(move || untrack(all.get_value()[chosen.get()].2))])
}

/// In place of the part that an embed's `show` names.
pub fn no_such_part(why: String) -> AnyView {
    app().refuse_part(&why);
    problem(move || Some(why.clone()))
}

pub fn play_button(label: &str, playing: RwSignal<bool>, toggle: impl Fn() + Send + Sync + 'static) -> AnyView {
    let face = live(move || icon(if playing.get() { "M5 3v10M11 3v10" } else { "M4 2.500v11L13 8z" }));
    Button::new(face, Box::new(toggle)).label(label).class("icon").pressed(move || playing.get()).done()
}

/// Play, step and speed for a figure with a clock of its own. `advance` is given a number of steps, not always whole.
pub fn player(what: &str, steps_a_second: f64, advance: impl Fn(f64) + Copy + Send + Sync + 'static) -> AnyView {
    const SPEEDS: [(&str, f64); 4] = [("Slow", 0.25), ("Normal", 1.0), ("Fast", 4.0), ("Faster", 16.0)];
    let (playing, speed, owed) = (RwSignal::new(false), RwSignal::new(1), StoredValue::new(0.0));
    crate::state::ticker(
        move || playing.get(),
        move |seconds| {
            let steps = owed.get_value() + seconds * steps_a_second * SPEEDS[speed.get()].1;
            let taken = if app().surroundings.get().reduced_motion { steps.floor() } else { steps };
            owed.set_value(steps - taken);
            if taken > 0.0 {
                advance(taken);
            }
        },
    );
    let buttons = vec![
        play_button(&format!("Play {what}"), playing, move || playing.update(|playing| *playing = !*playing)),
        Button::icon(&format!("Step {what}"), "M6 3l5 5-5 5", move || advance(1.0)).done(),
    ];
    vec![group("segmented", buttons), choice(&format!("~Speed of {what}"), &SPEEDS.map(|speed| speed.0), speed)]
        .into_any()
}
