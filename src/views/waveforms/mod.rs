//! The drive outputs, the bus and a 3-wire chip's timers against time.

mod bus;
mod drive;
mod timers;

use crate::state::app;
use crate::widgets::{Part, parts};
use lcd_core::datasheet::Effect;
use leptos::prelude::*;

pub fn view() -> AnyView {
    let mut all: Vec<Part> = vec![("Drive", "", drive::figure), ("Bus", "bus", bus::figure)];
    if app().sheet().has(Effect::Timer(true)) {
        all.push(("Timers", "timers", timers::figure));
    }
    parts(all)
}
