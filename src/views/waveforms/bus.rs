//! The selected steps on the wires, with their fields named and the AC table's times drawn on.

use crate::canvas::{Align, Lane, Painter, Rect, TimeAxis, TimePlot};
use crate::state::{Shared, app};
use crate::views::supply_box;
use crate::widgets::*;
use lcd_core::bus::{Drawing, Span, Waves, default_clock_hz, draw, excerpt, measure, signals, wire};
use lcd_core::datasheet::{BitKind, Bus, Figure, Limit, Topic};
use lcd_core::trace::Token;
use lcd_core::units::duration;
use leptos::prelude::*;
use std::ops::Range;

/// Steps past this many bytes of the selection are left out.
const MOST_UNITS: usize = 5000;
/// A long selection opens on about this many bytes around the cursor.
const UNITS_IN_VIEW: usize = 6;
const LABELS_HEIGHT: f64 = 44.0;
const TIME_ROW: f64 = 15.0;

struct Timing {
    limit: &'static Limit,
    shortest: Span,
    breaches: Vec<Span>,
}

struct Diagram {
    drawing: Drawing,
    units: Range<usize>,
    is_recorded: bool,
    timings: Vec<Timing>,
}

fn diagram(clock_hz: f64, wants_recording: bool) -> Diagram {
    let (app, trace) = (app(), app().trace.get());
    let selection = Some(app.selection()).filter(|steps| !steps.is_empty()).unwrap_or(0..trace.steps.len().min(1));
    let start = trace.cursor_after(selection.start);
    let steps = selection.start..trace.steps_begun(start + MOST_UNITS).min(selection.end);
    let recording =
        app.document.read().recording.clone().filter(|waves| wants_recording && waves.bus == trace.setup.bus);
    let recorded = recording.and_then(|waves| excerpt(&waves, &trace.steps[steps.clone()]));
    let is_recorded = recorded.is_some();
    let drawing = recorded.unwrap_or_else(|| draw(&trace, steps.clone(), clock_hz, |_| 0));
    let mut spans = Vec::new();
    measure(&drawing.waves, 0..drawing.waves.times.len(), |span| spans.push(span));
    let timing = |limit: &'static Limit| {
        let own = || spans.iter().copied().filter(|span| span.interval == limit.interval);
        let breaches = own().filter(|span| span.to - span.from + drawing.waves.resolution < limit.min_ns).collect();
        Some(Timing { limit, shortest: own().min_by_key(|span| span.to - span.from)?, breaches })
    };
    let timings = trace.setup.sheet().limits_at(trace.setup.bus, trace.setup.vdd).filter_map(timing).collect();
    Diagram { drawing, units: start..trace.cursor_after(steps.end), is_recorded, timings }
}

fn lanes(waves: &Waves) -> Vec<Lane> {
    let lane = |signal: lcd_core::bus::Signal| {
        let mut steps: Vec<_> = waves
            .times
            .iter()
            .zip(&waves.levels)
            .map(|(&time, level)| (time as f64, f64::from(u8::from(level & signal.bit != 0))))
            .collect();
        steps.dedup_by_key(|step| step.1);
        Lane { height: if signal.bit & wire::BYTE != 0 { 10.0 } else { 26.0 }, ..Lane::digital(signal.name, steps) }
    };
    signals(app().chip.get(), waves.bus)
        .into_iter()
        .filter(|signal| waves.present & signal.bit != 0)
        .map(lane)
        .collect()
}

fn bracket(painter: &Painter, (from, to): (f64, f64), top: f64, names: &[&str], colour: &str) {
    let rect = Rect::new(from + 0.5, top, to - from - 1.0, 17.0);
    painter.outline(rect, colour, 1.0);
    let visible = (from.max(96.0), to.min(painter.width));
    names
        .iter()
        .find(|name| Painter::fits(name, visible.1 - visible.0 - 2.0))
        .inspect(|name| painter.text(name, ((visible.0 + visible.1) / 2.0, top + 9.0), Align::Centre, colour));
}

/// A token's fields, each with its width in bits.
fn fields(token: &Token, bus: Bus) -> Vec<(usize, &'static str, Option<usize>)> {
    use lcd_core::chip::Role;
    let Some(word) = token.word else {
        return if token.role == Role::Address && bus == Bus::I2c {
            vec![(7, "address", None), (1, "R/W", None)]
        } else {
            Vec::new()
        };
    };
    let all: Vec<BitKind> = word.command.bits().collect();
    let own = if all.len() == 16 {
        &all[if matches!(token.role, Role::Argument(_)) { 8..16 } else { 0..8 }]
    } else {
        &all[..]
    };
    let runs = own.chunk_by(|a, b| a == b || matches!((a, b), (BitKind::Fixed(_), BitKind::Fixed(_))));
    let named = |run: &[BitKind]| match run[0] {
        BitKind::Field(field) => (run.len(), field.symbol, Some(field_colour(app().sheet(), field))),
        BitKind::Fixed(_) => (run.len(), "opcode", None),
        BitKind::DontCare => (run.len(), "x", None),
    };
    runs.map(named).collect()
}

fn draw_labels(painter: &Painter, axis: &TimeAxis, diagram: &Diagram) {
    let (trace, colours, times, bus) =
        (app().trace.get(), painter.colours, &diagram.drawing.units, diagram.drawing.waves.bus);
    let in_view = times.partition_point(|unit| (unit.1 as f64) < axis.window.0)
        ..times.partition_point(|unit| (unit.0 as f64) < axis.window.1);
    let (first, top) = (diagram.units.start, axis.frame.y);
    if in_view.len() as f64 > axis.frame.w / 3.0 || diagram.units.end > trace.units() {
        return painter.text(
            "Zoom in for the bytes",
            (axis.frame.centre().0, top + 18.0),
            Align::Centre,
            colours.muted,
        );
    }
    for token in trace.tokens(first + in_view.start..first + in_view.end) {
        let (from, to) = (times[token.units.start - first].0 as f64, times[token.units.end - 1 - first].1 as f64);
        let named = format!("{} {}", token.text, token.name);
        bracket(
            painter,
            (axis.x(from), axis.x(to)),
            top,
            &[named.trim(), &token.text],
            if crate::panels::role_class(token.role) == "lost" { colours.error } else { colours.ink },
        );
        let fields = if bus.is_parallel() { Vec::new() } else { fields(&token, bus) };
        let bit = (to - from) / fields.iter().map(|field| field.0).sum::<usize>().max(1) as f64;
        fields.into_iter().fold(from, |start, (bits, name, colour)| {
            bracket(
                painter,
                (axis.x(start), axis.x(start + bits as f64 * bit)),
                top + 20.0,
                &[name],
                colour.map_or(colours.muted, |index| colours.fields[index]),
            );
            start + bits as f64 * bit
        });
        if let Some(acked) = token.acked {
            let (names, colour) = if acked { (["ACK", "A"], colours.muted) } else { (["NACK", "N"], colours.error) };
            bracket(painter, (axis.x(to), axis.x(to + (to - from) / 8.0)), top + 20.0, &names, colour);
        }
    }
    let waves = &diagram.drawing.waves;
    let changes = waves.changes(waves.between(axis.window.0 as u64, axis.window.1 as u64)).filter(|_| bus == Bus::I2c);
    for (time, _, after) in
        changes.filter(|(_, before, after)| before ^ after == wire::DATA && after & wire::CLOCK != 0)
    {
        let (name, align) = if after & wire::DATA == 0 { ("START", Align::Left) } else { ("STOP", Align::Right) };
        painter.dashed(|| {
            painter.line(
                &[(axis.x(time as f64), top - 8.0), (axis.x(time as f64), top + LABELS_HEIGHT + 84.0)],
                colours.muted,
                1.0,
            )
        });
        painter.text(name, (axis.x(time as f64), top - 9.0), align, colours.muted);
    }
}

fn draw_timings(painter: &Painter, axis: &TimeAxis, timings: &[Timing]) {
    for (row, Timing { limit, shortest, breaches }) in timings.iter().enumerate() {
        let y = axis.frame.y + axis.frame.h - (timings.len() - row) as f64 * TIME_ROW + 6.0;
        let colour = if breaches.is_empty() { painter.colours.muted } else { painter.colours.error };
        painter.text(
            &format!("{}{}", if breaches.is_empty() { "" } else { "✗ " }, limit.symbol.split(',').next().unwrap_or("")),
            (4.0, y),
            Align::Left,
            colour,
        );
        let in_view = breaches
            .iter()
            .skip_while(|span| (span.to as f64) < axis.window.0)
            .take_while(|span| (span.from as f64) < axis.window.1);
        painter.clipped(Rect { y: 0.0, h: painter.height, ..axis.frame }, || {
            for span in in_view.take(400).chain([shortest]) {
                let (from, to) = (axis.x(span.from as f64), axis.x(span.to as f64));
                painter.line(
                    &[(from, y - 4.0), (from, y + 4.0), (from, y), (to, y), (to, y - 4.0), (to, y + 4.0)],
                    colour,
                    1.0,
                );
            }
            let (words, at) = (
                format!("{} ≥ {}", duration((shortest.to - shortest.from) as f64), duration(limit.min_ns as f64)),
                axis.x(shortest.to as f64),
            );
            let words = if breaches.is_empty() { words } else { words.replace('≥', "<") };
            let width = words.chars().count() as f64 * 6.7 + 8.0;
            let left = if at + width > painter.width - 14.0 { axis.x(shortest.from as f64) - width } else { at + 1.0 };
            painter.fill(Rect::new(left, y - 6.0, width, 12.0), painter.colours.paper);
            painter.text(&words, (left + 4.0, y), Align::Left, colour);
        });
    }
}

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
        let length = units.map(|units| (units[0].1 - units[0].0) as f64);
        zoomed.set(units.zip(length).map(|(units, length)| {
            (units[0].0 as f64 - length / 3.0, units[0].0 as f64 + length * (per_view as f64 * 1.13 + 0.4))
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
            span("problem", text(format!("✗ broken, {} times", breaches.len())))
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
    group(
        "stack",
        vec![
            group(
                "bar",
                vec![
                    when(
                        move || !diagram.read().is_recorded,
                        move || quantity("Clock, kHz", (1.0, 50_000.0), kilohertz),
                    ),
                    group("edits", vec![supply_box()]),
                    when(
                        move || app.document.read().recording.is_some(),
                        move || switch("As recorded", wants_recording),
                    ),
                    paragraph("hint", live_text(source)),
                ],
            ),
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
        ],
    )
}
