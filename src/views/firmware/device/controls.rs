//! The device's buttons, switches, sliders, lamps and serial console.

use super::session::{DEVICE, touch};
use crate::state::app;
use crate::widgets::*;
use lcd_core::panel::{Control, ControlKind, Touch};
use lcd_core::units::frequency;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent, PointerEvent};

/// For the buttons and switches, in order.
const KEYS: &str = "1234567890";

fn work(place: &str, value: f64) {
    touch(Touch::Work(place.into(), value));
}

fn value_of(place: &str) -> f64 {
    DEVICE.controls.read().iter().find(|control| control.place == place).map_or(0.0, |control| control.value)
}

fn has_key(control: &Control) -> bool {
    matches!(control.kind, ControlKind::Button | ControlKind::Switch)
}

pub fn take_keys() {
    let keyed = |event: &KeyboardEvent| {
        // By its place on the keyboard, since some layouts need Shift for a digit.
        let nth = KEYS.find(event.code().strip_prefix("Digit")?)?;
        DEVICE.controls.get_untracked().into_iter().filter(has_key).nth(nth)
    };
    let down = window_event_listener(leptos::ev::keydown, move |event| {
        let is_elsewhere = crate::browser::is_typing() || app().dialog.read_untracked().is_some();
        let is_plain = !(event.repeat() || event.ctrl_key() || event.meta_key() || event.alt_key());
        if let Some(control) = keyed(&event).filter(|_| is_plain && !is_elsewhere) {
            work(&control.place, if control.kind == ControlKind::Switch { 1.0 - control.value } else { 1.0 });
        }
    });
    let up = window_event_listener(leptos::ev::keyup, move |event| {
        let held = |control: &Control| control.kind == ControlKind::Button && !crate::browser::is_typing();
        keyed(&event).filter(held).into_iter().for_each(|control| work(&control.place, 0.0));
    });
    // A key that comes up in another window is never heard of.
    let away = window_event_listener(leptos::ev::blur, |_| {
        let held =
            DEVICE.controls.get_untracked().into_iter().filter(|it| it.kind == ControlKind::Button && it.value != 0.0);
        held.for_each(|control| work(&control.place, 0.0));
    });
    on_cleanup(move || [down, up, away].into_iter().for_each(|listener| listener.remove()));
}

fn keyed_button(Control { name, place, kind, .. }: Control, key: Option<char>) -> AnyView {
    let (tip, place, is_switch) = (place.clone(), StoredValue::new(place), kind == ControlKind::Switch);
    let is_held = move || value_of(&place.read_value()) != 0.0;
    let set = move |is_down: bool| work(&place.read_value(), u8::from(is_down).into());
    let down = move |event: PointerEvent| {
        if !is_switch && event.button() == 0 {
            _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
            set(true);
        }
    };
    let click = move |event: MouseEvent| match is_switch {
        true => set(!untrack(is_held)),
        // From the keyboard, or a screen reader.
        false if event.detail() == 0 => [true, false].into_iter().for_each(set),
        false => {}
    };
    let key = key.map(String::from);
    view! {
        <button type="button" class=if is_switch { "toggle" } else { "push" } class:held=is_held data-tip=tip
            role=is_switch.then_some("switch") aria-checked=move || is_switch.then(|| is_held().to_string())
            aria-keyshortcuts=key.clone() data-key=key on:pointerdown=down on:click=click
            on:lostpointercapture=move |_| set(false)>
            {name}
        </button>
    }
    .into_any()
}

fn dial(Control { name, place, kind, .. }: Control) -> AnyView {
    let place = StoredValue::new(place);
    let (value, set) = (move || value_of(&place.read_value()), move |value| work(&place.read_value(), value));
    let ControlKind::Slider(top) = kind else {
        let enter = move |typed: &str| typed_number(typed).map(set).ok_or("Enter a number.".into());
        return entry(&name, "number", Commit::WhenDone, move || value().to_string(), enter);
    };
    let slide = move |event: web_sys::Event| typed_number(&event_target_value(&event)).into_iter().for_each(set);
    let value = Memo::new(move |_| value());
    view! {
        <label class="control slider">
            <span>{name}</span>
            <input type="range" min="0" max=top prop:value=move || value.get() on:input=slide />
            <span aria-hidden="true">{live_text(move || value.get().to_string())}</span>
        </label>
    }
    .into_any()
}

fn lamp(name: String, is_lit: impl Fn() -> bool + Copy + Send + Sync + 'static) -> AnyView {
    let own = name.clone();
    let label = move || format!("{own}: {}", if is_lit() { "on" } else { "off" });
    view! { <span class="lamp" class:lit=is_lit role="img" aria-label=label>{name}</span> }.into_any()
}

fn lamps() -> AnyView {
    let names = Memo::new(|_| DEVICE.lamps.read().iter().map(|lamp| lamp.name.clone()).collect::<Vec<_>>());
    let nth =
        |(index, name)| lamp(name, move || DEVICE.lamps.read().get::<usize>(index).is_some_and(|lamp| lamp.is_lit));
    let list = fresh(move || names.get().into_iter().enumerate().map(nth).collect::<Vec<_>>().into_any());
    let buzzer =
        live(|| DEVICE.tone.get().map_or(nothing(), |hz| span("buzzer", text(format!("Buzzer, {}", frequency(hz))))));
    group("bar lamps", vec![list, buzzer])
}

fn console() -> AnyView {
    let send = |typed: &str| {
        touch(Touch::Send(format!("{typed}\n")));
        Ok(())
    };
    let typing = move || entry("Send a line", "", Commit::WhenDone, String::new, send);
    let printed = || group("printed", vec![code("What the device prints", || DEVICE.printed.get())]);
    vec![when(|| !DEVICE.printed.read().is_empty(), printed), when(|| DEVICE.listens.get(), typing)].into_any()
}

pub fn controls() -> AnyView {
    // They are rebuilt only when the set of them changes, and not under the user's finger.
    let shape = |control: &Control| Control::new(control.name.clone(), control.place.clone(), control.kind, 0.0);
    let shapes = Memo::new(move |_| DEVICE.controls.read().iter().map(shape).collect::<Vec<_>>());
    let inputs = fresh(move || {
        let (keyed, others): (Vec<_>, Vec<_>) = shapes.get().into_iter().partition(has_key);
        untrack(|| {
            let buttons =
                keyed.into_iter().enumerate().map(|(nth, control)| keyed_button(control, KEYS.chars().nth(nth)));
            vec![group("bar keys", buttons.collect()), group("dials", others.into_iter().map(dial).collect())]
                .into_any()
        })
    });
    group("device-controls", vec![inputs, lamps(), console()])
}
