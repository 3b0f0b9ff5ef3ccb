//! What explains the RAM view: an example in each mode, and a sentence for each bit.

use super::flight::Flight;
use crate::book::open_beside;
use crate::state::app;
use crate::widgets::*;
use lcd_core::drive::Scheme;
use lcd_core::guide::{Figure, fill_caption};
use leptos::prelude::*;

/// Each button opens three digits in its mode, beside the user's own work, just before their first byte.
pub fn mode_switch() -> AnyView {
    let (app, sheet) = (app(), app().sheet());
    if sheet.geometry.has_pixels || app.is_embedded {
        return nothing();
    }
    let mode = move |(index, commons): (usize, usize)| {
        let open = move || {
            let stage = Figure::FILL.stage(app.chip.get(), &[index]);
            _ = window().location().set_hash(&open_beside(&stage, stage.frame(0).cursor).to_string());
        };
        let is_now = move || app.machine.get().chip(app.device.get()).scheme().commons == commons;
        button(Scheme::multiplex_name(commons), open).pressed(is_now).done()
    };
    let modes = group("segmented", sheet.common_counts().into_iter().enumerate().map(mode).collect());
    bar(vec![span("caption", text("Try three digits in")), modes, hint("The example opens beside your own work.")])
}

pub fn caption(flight: Memo<Option<Flight>>) -> AnyView {
    let app = app();
    let latest = Memo::new(move |_| flight.read().as_ref().and_then(Flight::latest));
    let sentence = move || match latest.get() {
        Some((unit, landing)) => fill_caption(&app.trace.get().state_at(unit), &app.glass.get(), &landing),
        None => "Step a bit, or watch it fill, and each bit is explained here.".into(),
    };
    paragraph("readout sentence", live_text(sentence))
}
