//! The selected steps on the wires, with their fields named and the AC table's times drawn on.

mod diagram;
mod overlay;

use crate::canvas::{Painter, Rect, TimeAxis, TimePlot};
use crate::panels::supply_box;
use crate::state::{Shared, app};
use crate::widgets::*;
use diagram::{Timing, diagram, lanes};
use lcd_core::bus::default_clock_hz;
use lcd_core::datasheet::{Bus, Figure, Topic};
use lcd_core::units::{count, duration};
use leptos::prelude::*;
use overlay::{LABELS_HEIGHT, TIME_ROW, draw_labels, draw_timings};

/// A long selection opens on about this many bytes around the cursor.
const UNITS_IN_VIEW: usize = 6;

pub fn figure() -> AnyView {
    let app = app();
    let (kilohertz, wants_recording, zoomed) =
        (RwSignal::new(default_clock_hz(app.setup.read().bus) / 1e3), RwSignal::new(true), RwSignal::new(None));
    let steps = Memo::new(move |_| app.selection());
    let diagram = Memo::new(move |_| {
        steps.track();
        app.trace.track();
        let (clock_hz, wants_recording) = (kilohertz.get() * 1e3, wants_recording.get());
        Shared::new(untrack(|| diagram(clock_hz, wants_recording)))
    });
    let extent = Memo::new(move |_| {
        diagram.with(|diagram| (diagram.drawing.waves.times[0] as f64, diagram.drawing.waves.end() as f64 + 1.0))
    });
    let at_cursor = move || {
        diagram.with(|diagram| {
            app.cursor
                .get()
                .checked_sub(diagram.units.start + 1)
                .and_then(|unit| diagram.drawing.units.get(unit).copied())
        })
    };
    effect(move || {
        let diagram = diagram.get();
        let per_view = UNITS_IN_VIEW * if diagram.drawing.waves.bus == Bus::ThreeWire { 8 } else { 1 };
        let page = app.cursor.get().saturating_sub(diagram.units.start + 1) / per_view;
        let units = diagram.drawing.units.chunks(per_view).nth(page).filter(|_| diagram.units.len() > per_view * 3 / 2);
        zoomed.set(units.map(|units| {
            let (start, length) = (units[0].0 as f64, (units[0].1 - units[0].0) as f64);
            // An eighth more for each byte's ACK, and a margin at each end.
            (start - length / 3.0, start + length * (per_view as f64 * 1.13 + 0.4))
        }));
    });
    let overlay = Box::new(move |painter: &Painter, axis: &TimeAxis| {
        painter
            .clipped(Rect { y: 0.0, h: painter.height, ..axis.frame }, || draw_labels(painter, axis, &diagram.get()));
        draw_timings(painter, axis, &diagram.get().timings);
        at_cursor().inspect(|unit| axis.marker(painter, unit.1 as f64, "", painter.colours.accent));
    });
    let row = move |Timing { limit, shortest, breaches }: &Timing| {
        let (from, length) = (shortest.from as f64, (shortest.to - shortest.from) as f64);
        let verdict = if breaches.is_empty() {
            text("met")
        } else {
            span("problem", text(format!("✗ broken, {}", count(breaches.len(), "time"))))
        };
        let show = button("show", move || zoomed.set(Some((from - 3.0 * length - 50.0, from + 4.0 * length + 50.0))))
            .label(format!("show {}", limit.name))
            .class("link")
            .done();
        vec![
            text(limit.symbol),
            text(limit.name),
            text(duration(limit.min_ns as f64)),
            text(duration(length)),
            verdict,
            badge(limit.source),
            show,
        ]
        .into()
    };
    let margins = Memo::new(move |_| (LABELS_HEIGHT, diagram.read().timings.len() as f64 * TIME_ROW + 4.0));
    let source = move || {
        let (diagram, trace) = (diagram.get(), app.trace.get());
        let (first, last) = (trace.steps_begun(diagram.units.start + 1), trace.steps_begun(diagram.units.end));
        let steps = if first >= last { format!("Step {last}") } else { format!("Steps {first} to {last}") };
        format!(
            "{steps}, {}. Shift-click in the sequence to select more.",
            if diagram.is_recorded { "as recorded" } else { "as a host would send them" }
        )
    };
    stack(vec![
        bar(vec![
            when(move || !diagram.read().is_recorded, move || quantity("Clock, kHz", (1.0, 50_000.0), kilohertz)),
            group("edits", vec![supply_box()]),
            when(move || app.document.read().recording.is_some(), move || switch("As recorded", wants_recording)),
            paragraph("hint", live_text(source)),
        ]),
        TimePlot {
            name: "bus",
            extent,
            zoomed,
            lanes: Memo::new(move |_| lanes(&diagram.read().drawing.waves)),
            margins: margins.into(),
            overlay,
        }
        .done(),
        fresh(move || {
            table(
                "Timing",
                &["Symbol", "Time", ">At least", ">Shortest here", "Limit", "Source", "Figure"],
                diagram.read().timings.iter().map(row).collect(),
            )
        }),
        notes(Topic::Figure(Figure::BusTiming)),
    ])
}
