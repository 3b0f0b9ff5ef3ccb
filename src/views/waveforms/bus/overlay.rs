//! What is drawn over the wires: bytes and fields above, times below.

use super::diagram::{Diagram, Timing};
use crate::canvas::{Align, Painter, Rect, TimeAxis};
use crate::state::app;
use crate::widgets::field_colour;
use lcd_core::bus::wire;
use lcd_core::chip::Role;
use lcd_core::datasheet::{BitKind, Bus};
use lcd_core::trace::Token;
use lcd_core::units::duration;
use leptos::prelude::*;

pub const LABELS_HEIGHT: f64 = 44.0;
pub const TIME_ROW: f64 = 15.0;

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

pub fn draw_labels(painter: &Painter, axis: &TimeAxis, diagram: &Diagram) {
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

pub fn draw_timings(painter: &Painter, axis: &TimeAxis, timings: &[Timing]) {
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
