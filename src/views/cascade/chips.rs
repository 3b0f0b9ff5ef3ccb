//! The chips side by side, with the data running across their RAM.

use super::Standing;
use crate::canvas::{Align, Figure, Painter, Rect, Surface};
use crate::state::app;
use lcd_core::chip::Chip;
use lcd_core::datasheet::registers::segment;
use leptos::prelude::*;

const CARD_HEIGHT: f64 = 78.0;

fn per_row(width: f64) -> usize {
    ((width / 190.0) as usize).clamp(1, 4)
}

fn draw(painter: &Painter, astray: &[usize]) {
    let (app, colours) = (app(), painter.colours);
    let (machine, cursor, across) = (app.machine.get(), app.cursor.get(), per_row(painter.width));
    let width = painter.width / across as f64;
    for (index, chip) in machine.segment_chips().iter().enumerate() {
        let card = Rect::new(
            (index % across) as f64 * width,
            (index / across) as f64 * CARD_HEIGHT + 12.0,
            width - 8.0,
            CARD_HEIGHT - 16.0,
        );
        let (pointer, device, ram) = (chip.pointer(), chip.device, chip.ram());
        painter.line(&[(card.x, card.y - 8.0), (card.x + width, card.y - 8.0)], colours.muted, 1.0);
        painter.line(&[(card.x + 16.0, card.y - 8.0), (card.x + 16.0, card.y)], colours.muted, 1.0);
        painter.outline(
            card,
            if pointer.is_some() { colours.accent } else { colours.rule },
            if pointer.is_some() { 2.0 } else { 1.0 },
        );
        if astray.contains(&index) {
            painter.outline(card, colours.error, 2.0);
            painter.text("out of step", (card.x + card.w - 6.0, card.y + 52.0), Align::Right, colours.error);
        }
        painter.text(
            &format!(
                "{index}: {} {:02X}/{}{}",
                device.chip,
                device.address(),
                device.sub,
                if device.master { " OSC" } else { "" }
            ),
            (card.x + 6.0, card.y + 11.0),
            Align::Left,
            colours.ink,
        );
        let cells = Rect::new(card.x + 6.0, card.y + 22.0, card.w - 12.0, 20.0);
        let is_new = |column, row| ram.writer(column, row).is_some_and(|unit| unit + 1 == cursor);
        painter.pixels(&ram.grid(), cells, |column, row, value| match value {
            _ if is_new(column, row) => {
                if value == Some(1) {
                    [11, 92, 173]
                } else {
                    [150, 195, 240]
                }
            }
            _ => crate::canvas::shade_colour(column, row, value.map(|value| value * 3), 0),
        });
        match pointer {
            Some((column, _)) => painter.text(
                "▲",
                (cells.x + (column as f64 + 0.5) / ram.columns as f64 * cells.w, cells.y + 30.0),
                Align::Centre,
                colours.accent,
            ),
            None => painter.text(
                &format!("counter is {}", chip.get(&segment::SUBADDRESS)),
                (cells.x, cells.y + 30.0),
                Align::Left,
                colours.muted,
            ),
        }
    }
}

pub fn figure(standing: Standing) -> AnyView {
    let app = app();
    let label = move || {
        let machine = app.machine.get();
        let selected = machine
            .chips()
            .enumerate()
            .filter_map(|(index, chip)| Some(format!("chip {index} at column {}", chip.pointer()?.0)));
        format!("Each chip's RAM. The next data goes to: {}", selected.collect::<Vec<_>>().join(", "))
    };
    let height = move |width| app.setup.read().devices.len().div_ceil(per_row(width)) as f64 * CARD_HEIGHT;
    let key = crate::widgets::hint(
        "Each chip with its address/sub-address and its RAM. ▲ is where the next byte goes; play the sequence to \
         watch it cross from chip to chip.",
    );
    vec![Figure::new(Surface::new(), label, height, move |painter| draw(painter, &standing.astray.read())).done(), key]
        .into_any()
}
