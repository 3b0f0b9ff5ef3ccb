//! Typed text, or clicked segments, as a sequence.

use super::picker::Picker;
use super::studio::{settings, studio};
use crate::panels::presets;
use crate::panels::text_box;
use crate::state::app;
use crate::widgets::*;
use lcd_core::glass::Part;
use leptos::prelude::*;

fn toggle((element, segment): Part) {
    let app = app();
    let Some(wire) = app.glass.get().elements[element].wires[segment] else {
        return app.say("That segment is not wired");
    };
    let shown: Vec<_> = app.trace.read().end.chips().map(|chip| chip.shown(false)).collect();
    app.change_scene(None, |scene| {
        scene.clicked.retain(|&(other, _)| other != wire);
        scene.clicked.push((wire, wire.shade(&shown) != Some(1)));
    });
}

pub fn view() -> AnyView {
    let app = app();
    let picker =
        Picker { selected: RwSignal::new(None), shown: app.shown.into(), on_pick: Box::new(toggle), is_movable: false };
    studio(
        vec![
            text_box("Text"),
            picker.done(),
            hint("Type, or click segments. A point goes after its digit, as in 23.5."),
            bar(vec![settings(), presets()]),
        ],
        vec![
            bar(vec![super::driver_button(), hint("For text that changes. The code here shows only this picture.")]),
            notes(lcd_core::datasheet::Topic::Figure(lcd_core::datasheet::Figure::Glass)),
        ],
    )
}
