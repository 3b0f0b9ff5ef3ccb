//! Which of the chip's pins each pin of the maker's table goes to.

use crate::state::app;
use crate::widgets::*;
use lcd_core::glass::{Board, PinTable};
use leptos::prelude::*;

/// The segment pins, or the commons.
#[derive(Clone, Copy)]
struct Side {
    table: Memo<Option<PinTable>>,
    pins: fn(&PinTable) -> &Vec<(String, usize)>,
    wiring: fn(&mut Board) -> &mut Vec<(String, usize)>,
    rewire: fn(Board),
}

impl Side {
    fn pins(self) -> Vec<(String, usize)> {
        self.table.read().as_ref().map_or(Vec::new(), |table| (self.pins)(table).clone())
    }

    fn set(self, wiring: Vec<(String, usize)>) {
        let mut board = Board::clone(&app().document.read_untracked().board);
        *(self.wiring)(&mut board) = wiring;
        (self.rewire)(board);
    }

    fn controls(self, what: &str, outputs: Vec<String>) -> AnyView {
        let labels = Memo::new(move |_| self.pins().into_iter().map(|(label, _)| label).collect::<Vec<_>>());
        let lists = fresh(move || {
            let list = |(pin, label): (usize, String)| {
                let label =
                    if label.parse::<u16>().is_ok() { format!("Pin {label}") } else { format!("Glass {label}") };
                let output = move || self.pins().get(pin).map_or(0, |wired| wired.1);
                select(&label, outputs.clone(), output, move |to| self.set(Board::moved(&self.pins(), pin, to)))
            };
            group("pins", labels.get().into_iter().enumerate().map(list).collect())
        });
        stack(vec![
            lists,
            bar(vec![button(format!("Reverse the {what}"), move || self.set(Board::reversed(&self.pins()))).done()]),
        ])
    }
}

pub fn board(table: Memo<Option<PinTable>>, rewire: fn(Board)) -> AnyView {
    let controls = move || {
        let (setup, sheet) = (app().setup.get(), app().sheet());
        let output = |pin: usize| match (pin / sheet.columns, sheet.segment_name(pin % sheet.columns)) {
            (0, name) => name,
            (chip, name) => format!("{name} of chip {chip}"),
        };
        let segments = (0..setup.devices.len() * sheet.columns).map(output).collect();
        let commons = (0..sheet.rows).map(|common| sheet.common_name(common)).collect();
        stack(vec![
            hint("The table is the glass maker's. Say here which of the chip's pins your board takes each pin to."),
            Side { table, pins: |it| &it.commons, wiring: |it| &mut it.commons, rewire }.controls("commons", commons),
            Side { table, pins: |it| &it.segments, wiring: |it| &mut it.segments, rewire }
                .controls("segment pins", segments),
        ])
    };
    when(
        move || table.read().is_some(),
        move || folded("The board's wiring", move || group("edits", vec![fresh(controls)])),
    )
}
