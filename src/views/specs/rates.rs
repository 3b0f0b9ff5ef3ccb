//! Frame and blink rates, with the oscillator's tolerance.

use super::add_button;
use crate::canvas::{Align, Figure, Painter, Plot, Surface};
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::{self, Effect, Topic};
use lcd_core::drive::{RateSetting, blink_rates, rate_settings};
use lcd_core::units::{decimal, frequency};
use leptos::prelude::*;

fn listed(rates: [f64; 3]) -> String {
    rates.map(|hz| decimal(hz, 2)).join(", ")
}

pub fn calculator() -> AnyView {
    let app = app();
    let can_blink = app.sheet().has(Effect::BlinkSelect);
    let settings = Memo::new(move |_| rate_settings(&app.state_for_insertion(), app.device.get()));
    let row = move |setting: RateSetting| {
        let spread = setting
            .spread
            .map_or("not given".into(), |(low, high)| format!("{} to {}", decimal(low, 1), decimal(high, 1)));
        let add = add_button(format!("Add {}", setting.name), move || vec![setting.word]);
        let cells = [setting.name, frequency(setting.clock_hz), decimal(setting.frame_hz, 1), spread];
        cells.into_iter().chain(setting.blink_hz.map(listed)).map(text).chain([add]).collect::<Vec<_>>().into()
    };
    let headings: Vec<&str> = ["Setting", ">Clock", ">Frame, Hz", ">With tolerance"]
        .into_iter()
        .chain(can_blink.then_some(">Blinks, Hz"))
        .chain(["Command"])
        .collect();
    let draw = move |painter: &Painter| {
        let settings = settings.read();
        let span = |setting: &RateSetting| setting.spread.unwrap_or((setting.frame_hz, setting.frame_hz));
        let top = settings.iter().map(|setting| span(setting).1).fold(0.0, f64::max) * 1.15;
        let plot = Plot::chart(painter, ("frame rate, Hz", (0.0, top)), ("", (0.0, settings.len() as f64)));
        for (index, setting) in settings.iter().enumerate() {
            let y = plot.y.1 - 0.7 - index as f64;
            plot.series(vec![(span(setting).0, y), (span(setting).1, y)], painter.colours.accent);
            plot.mark((setting.frame_hz, y));
            plot.label(&setting.name, (setting.frame_hz, y + 0.1), Align::Centre, painter.colours.ink);
        }
    };
    let external = app.sheet().external_clock().map_or(nothing(), |clock| {
        let (hz, percent) = (RwSignal::new(clock.hz), RwSignal::new(5.0));
        let result = move || {
            let per_frame =
                app.machine.get().segment_chips().get(app.device.get()).map_or(1, |chip| chip.clock().per_frame);
            let (frame, share) = (hz.get() / f64::from(per_frame), percent.get() / 100.0);
            format!(
                "Frame {} ({} to {}); blinks {} Hz.",
                frequency(frame),
                decimal(frame * (1.0 - share), 1),
                decimal(frame * (1.0 + share), 1),
                listed(blink_rates(frame))
            )
        };
        bar(vec![
            quantity("External clock, Hz", (clock.min_hz, clock.max_hz), hz),
            quantity("± %", (0.0, 50.0), percent),
            readout(result),
        ])
    });
    section(
        if can_blink { "Frame and blink rates" } else { "Frame rates" },
        vec![
            fresh(move || table("Rates", &headings, settings.get().into_iter().map(row).collect())),
            Figure::new(
                Surface::new(),
                || "The range of each frame rate; the table above has the figures".into(),
                move |_| 66.0 + 36.0 * settings.read().len() as f64,
                draw,
            )
            .done(),
            external,
            notes(Topic::Figure(datasheet::Figure::Rates)),
        ],
    )
}
