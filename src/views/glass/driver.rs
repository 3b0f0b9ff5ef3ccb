//! From the glass to its driver.

use super::PIN_TABLE;
use crate::browser::save;
use crate::panels::{large_glass, presets, text_box, wiring};
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::glass::{Glass, c_tables, rust_tables};
use leptos::prelude::*;

fn go(name: &str, part: &'static str) -> AnyView {
    button(name, move || app().go(app().chip.get(), View::Glass, part)).done()
}

fn ways_to_a_glass() -> Vec<AnyView> {
    let ways = vec![go("Paste its pin table", PIN_TABLE), go("I have no pin table", "discover"), presets()];
    vec![hint("A driver has to know how its glass is wired."), group("bar edits", ways), text_box("Try it out")]
}

fn bare_tables() -> AnyView {
    let saving =
        |name: &'static str, write: fn(&Glass) -> String| move || save(name, &write(&app().glass.get()).into());
    bar(vec![
        span("hint", text("For a driver of your own, the font and the segment map alone:")),
        button("Save for C", saving("lcd_glass.c", c_tables)).done(),
        button("Save for Rust", saving("lcd_glass.rs", rust_tables)).done(),
    ])
}

pub fn view() -> AnyView {
    let (ways, tables) = match app().sheet().geometry.has_pixels {
        true => (vec![bar(vec![go("Set its size, mirroring and contrast", "")])], nothing()),
        false => (ways_to_a_glass(), bare_tables()),
    };
    let glass = section("1. Your glass", [large_glass()].into_iter().chain(ways).chain([wiring()]).collect());
    group("halves driver", vec![glass, section("2. Its driver", vec![crate::driver::driver(), tables])])
}
