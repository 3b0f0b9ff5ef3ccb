//! The segment chips' RAM, wrapped into bands that fit the page.

use super::flight::{Flight, STRIP_HEIGHT};
use super::{Cell, handle};
use crate::canvas::{Align, Figure, Painter, Rect, Surface};
use crate::state::app;
use lcd_core::chip::{Landing, Machine};
use lcd_core::datasheet::registers::{segment, three_wire};
use lcd_core::glass::Wire;
use leptos::prelude::*;
use std::collections::BTreeMap;

const GUTTER: f64 = 44.0;
const CELL_HEIGHT: f64 = 24.0;
/// Room for the column numbers, and a space under each band.
const BAND_MARGINS: f64 = 34.0;
const TITLE_HEIGHT: f64 = 22.0;

struct Layout {
    /// Each device that is shown, with its columns and its top.
    devices: Vec<(usize, usize, f64)>,
    rows: usize,
    per_band: usize,
    band_height: f64,
    cell_width: f64,
    height: f64,
}

impl Layout {
    /// Of a cascade, the chip that is being written and the one after it.
    fn new(machine: &Machine, first: usize, width: f64) -> Self {
        let (count, most) = (machine.chips().count(), machine.chip(0).ram().columns);
        let per_band = [24, 20, 16, 12, 10, 8]
            .into_iter()
            .find(|&band| most.is_multiple_of(band) && (width - GUTTER) / band as f64 >= 32.0)
            .unwrap_or(8);
        let rows = machine.chip(0).ram().rows;
        let band_height = rows as f64 * CELL_HEIGHT + BAND_MARGINS;
        let mut height = STRIP_HEIGHT;
        let place = |device: usize| {
            let (columns, top) = (machine.chip(device).ram().columns, height);
            height += TITLE_HEIGHT + columns.div_ceil(per_band) as f64 * band_height;
            (device, columns, top)
        };
        let first = first.min(count.saturating_sub(2));
        let devices = (first..count.min(first + 2)).map(place).collect();
        Self {
            devices,
            rows,
            per_band,
            band_height,
            cell_width: ((width - GUTTER - 2.0) / per_band as f64).floor(),
            height,
        }
    }

    fn cell(&self, (device, column, row): Cell) -> Option<Rect> {
        let &(_, _, top) = self.devices.iter().find(|shown| shown.0 == device)?;
        let y =
            top + TITLE_HEIGHT + (column / self.per_band) as f64 * self.band_height + 18.0 + row as f64 * CELL_HEIGHT;
        Some(Rect::new(GUTTER + (column % self.per_band) as f64 * self.cell_width, y, self.cell_width, CELL_HEIGHT))
    }

    fn cells(&self) -> impl Iterator<Item = (Cell, Rect)> + '_ {
        let rows = self.rows;
        let all = self
            .devices
            .iter()
            .flat_map(move |&(device, columns, _)| (0..columns * rows).map(move |n| (device, n / rows, n % rows)));
        all.filter_map(|cell| Some((cell, self.cell(cell)?)))
    }
}

fn title(machine: &Machine, device: usize) -> String {
    let chip = machine.chip(device);
    match machine.segment_chips().get(device) {
        Some(own) => format!(
            "Chip {device} (sub {}): pointer {}, counter {}",
            own.device.sub,
            chip.get(&segment::POINTER),
            chip.get(&segment::SUBADDRESS)
        ),
        None => format!("Address {}", chip.get(&three_wire::ADDRESS)),
    }
}

fn draw(painter: &Painter, layout: &Layout, flight: Option<&Flight>) {
    let (app, colours) = (app(), painter.colours);
    let (machine, glass, focus) = (app.machine.get(), app.glass.get(), app.focus.get());
    let labels: BTreeMap<Wire, _> = glass.wired().map(|(part, wire)| (wire, part)).collect();
    let label = |(device, column, row): Cell| {
        let wire = Wire { device: device as u8, seg: column as u8, com: machine.chip(device).common_of(row)? as u8 };
        labels.get(&wire).map(|&part| glass.label(part).replace("DP", ".").chars().take(4).collect::<String>())
    };
    for &(device, _, top) in &layout.devices {
        painter.text(&title(&machine, device), (2.0, top + 10.0), Align::Left, colours.ink);
    }
    for (cell @ (device, column, row), rect) in layout.cells() {
        let chip = machine.chip(device);
        let value = flight.and_then(|flight| flight.landed(device, column, row)).or(chip.ram().get(column, row));
        let is_shown = chip.common_of(row).is_some_and(|common| chip.row_for(common) == row);
        let (ground, ink) = match value {
            Some(1) => (colours.ink, colours.paper),
            Some(_) => (colours.raised, colours.muted),
            None => (colours.paper, colours.muted),
        };
        painter.faded(if is_shown { 1.0 } else { 0.45 }, || {
            painter.fill(rect.grown(-1.0), ground);
            let name = if value.is_some() { label(cell).unwrap_or_default() } else { "?".into() };
            painter.text(&name, rect.centre(), Align::Centre, ink);
        });
        if value.is_none() {
            painter.outline(rect.grown(-1.0), colours.rule, 1.0);
        }
        if focus.covers(&machine, device, column, row) {
            painter.outline(rect.grown(1.0), colours.accent, 3.0);
        }
        if column % layout.per_band == 0 {
            let name = chip
                .common_of(row)
                .filter(|_| is_shown)
                .map_or(format!("row {row}"), |common| chip.sheet().common_name(common));
            painter.text(
                &name,
                (GUTTER - 4.0, rect.centre().1),
                Align::Right,
                if is_shown { colours.ink } else { colours.muted },
            );
        }
        if row == 0 {
            let is_next = chip.pointer().is_some_and(|pointer| pointer.0 == column);
            painter.text(
                &format!("{}{column}", if is_next { "▼" } else { "" }),
                (rect.centre().0, rect.y - 8.0),
                Align::Centre,
                if is_next { colours.accent } else { colours.muted },
            );
        }
    }
    if flight.is_none() {
        painter.text("Each data byte is taken apart here.", (2.0, STRIP_HEIGHT / 2.0), Align::Left, colours.muted);
    }
    let cell_of = |landing: &Landing| (landing.device, landing.column, landing.row);
    flight.inspect(|flight| {
        flight.draw(
            painter,
            |landing| layout.cell(cell_of(landing)),
            |landing| label(cell_of(landing)).unwrap_or_default(),
        )
    });
}

pub fn figure(flight: Memo<Option<Flight>>) -> AnyView {
    let (app, surface) = (app(), Surface::new());
    // The figure follows the data while it flows, and the user's choice otherwise.
    let first = Memo::new(move |_| {
        let is_inside = app.cursor.get() < app.trace.read().units();
        flight
            .read()
            .as_ref()
            .filter(|_| is_inside)
            .and_then(|flight| Some(flight.landings.first()?.device))
            .unwrap_or(app.device.get())
    });
    let layout = move |width| Layout::new(&app.machine.get(), first.get(), width);
    let label = move || format!("RAM. {}", title(&app.machine.get(), first.get()));
    let cell_at =
        move |point| layout(surface.width.get()).cells().find(|(_, rect)| rect.holds(point)).map(|(cell, _)| cell);
    let figure = Figure::new(
        surface,
        label,
        move |width| layout(width).height,
        move |painter| draw(painter, &layout(painter.width), flight.read().as_ref()),
    );
    let key = crate::widgets::hint(
        "A filled cell is 1, a faint one 0, and ? was never written. Each is named for its segment. ▼ is the pointer; \
         faded rows are not shown.",
    );
    vec![figure.on(move |gesture| handle(gesture, first.get(), cell_at)).done(), key].into_any()
}
