//! A 3-wire chip's time base, watchdog, IRQ and buzzer pins.

use crate::canvas::{Lane, Painter, TimeAxis, TimePlot};
use crate::state::app;
use crate::widgets::*;
use lcd_core::chip::Timers;
use lcd_core::datasheet::{Figure, Topic};
use lcd_core::units::{duration, frequency};
use leptos::prelude::*;

/// A wave with more edges in view than this is drawn with this many: it is a solid band either way.
const MOST_EDGES: f64 = 1500.0;

/// A level against time. `next_edge` gives the wait until the level may change, and its half period, if it is moving.
fn steps(
    changes: &[(u64, Timers)],
    (from, to): (f64, f64),
    level: fn(Timers, f64) -> bool,
    next_edge: fn(Timers, f64) -> Option<(f64, f64)>,
) -> Vec<(f64, f64)> {
    let mut steps = Vec::new();
    let first = changes.partition_point(|change| change.0 as f64 <= from).saturating_sub(1);
    for (index, &(since, timers)) in
        changes.iter().enumerate().skip(first).take_while(|(_, change)| change.0 as f64 <= to)
    {
        let (since, until) = (since as f64, changes.get(index + 1).map_or(to, |next| to.min(next.0 as f64)));
        let mut time = since.max(from);
        while time < until {
            // A hair past the edge, where rounding cannot matter.
            let state = timers.after(time + 1.0 - since);
            steps.push((time, f64::from(u8::from(level(state, time + 1.0)))));
            // An odd number of half periods, so that the level still alternates.
            let skipped = |half: f64| 2.0 * half * ((to - from) / MOST_EDGES / half / 2.0).floor();
            time = next_edge(state, time + 1.0).map_or(until, |(wait, half)| time + 1.0 + wait + skipped(half));
        }
    }
    steps
}

fn tone_phase(timers: Timers, time: f64) -> Option<f64> {
    timers.tone_hz().map(|hz| time * hz / 1e9)
}

pub fn figure() -> AnyView {
    let (app, zoomed) = (app(), RwSignal::new(None));
    // The figure runs on past the end of the sequence, far enough for the watchdog to run out.
    let extent = Memo::new(move |_| {
        let trace = app.trace.get();
        (0.0, trace.end.now as f64 + trace.end.timers().map_or(1e9, |timers| 5e9 / timers.base_hz()))
    });
    let lanes = Memo::new(move |_| {
        let (trace, window) = (app.trace.get(), zoomed.get().unwrap_or(extent.get()));
        let counted: fn(Timers, f64) -> _ = |timers, _| timers.next_edge();
        let toned: fn(Timers, f64) -> _ = |timers, time| {
            timers
                .tone_hz()
                .zip(tone_phase(timers, time))
                .map(|(hz, phase)| ((0.5 - phase % 0.5) / hz * 1e9, 0.5e9 / hz))
        };
        let lane = |name, level, next_edge| Lane::digital(name, steps(&trace.timer_changes, window, level, next_edge));
        vec![
            lane("time base", |timers, _| timers.base_is_high(), counted),
            lane("WDT flag", |timers, _| timers.has_run_out(), counted),
            lane("IRQ", |timers, _| !timers.irq_is_low(), counted),
            lane("BZ", |timers, time| tone_phase(timers, time).is_some_and(|phase| phase.fract() < 0.5), toned),
            lane("/BZ", |timers, time| tone_phase(timers, time).is_some_and(|phase| phase.fract() >= 0.5), toned),
        ]
    });
    let state = move || {
        let machine = app.machine.get();
        machine.timers().map_or(String::new(), |timers| {
            let base = if timers.is_counting() {
                format!("runs at {}", frequency(timers.base_hz()))
            } else {
                "is stopped".into()
            };
            let tone = timers.tone_hz().map_or("silent".into(), frequency);
            format!(
                "At {} the time base {base}, IRQ is {} and the tone is {tone}.",
                duration(machine.now as f64),
                if timers.irq_is_low() { "low" } else { "released" }
            )
        })
    };
    let overlay = Box::new(move |painter: &Painter, axis: &TimeAxis| {
        axis.marker(painter, app.machine.get().now as f64, "cursor", painter.colours.accent)
    });
    let sample = app.sheet().samples.last().into_iter().map(|sample| {
        button(format!("Add \"{}\"", sample.name), move || {
            app.insert(lcd_core::samples::sample_steps(&app.setup.get(), sample))
        })
        .class("edits")
        .done()
    });
    stack(vec![
        bar(sample.chain([readout(state)]).collect()),
        TimePlot { name: "timers", extent, zoomed, lanes, margins: (0.0, 0.0).into(), overlay }.done(),
        hint("Time passes in waits. IRQ is open drain, and is drawn with a pull-up."),
        notes(Topic::Figure(Figure::Timers)),
    ])
}
