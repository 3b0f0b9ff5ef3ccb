//! Mapping an unknown glass: firmware lights one cell at a time, and the user clicks what lit.

use super::change_glass;
use super::elements::adder;
use super::picker::{Picker, wired_parts};
use crate::panels::presets;
use crate::state::{Dialog, app};
use crate::widgets::*;
use lcd_core::glass::{Part, walk, walk_order};
use leptos::prelude::*;

pub fn view() -> AnyView {
    let (app, seconds, at, selected) = (app(), RwSignal::new(2.0), RwSignal::new(0usize), RwSignal::new(None));
    let cells = Memo::new(move |_| walk_order(&app.trace.get().end));
    let cell = move || cells.read().get(at.get()).copied();
    let firmware = move || {
        if app.replace_all(walk(&app.setup.get(), &app.trace.get().end, (seconds.get() * 1e9) as u64)) {
            app.dialog.set(Some(Dialog::ExportSequence));
        }
    };
    let forget =
        move || _ = change_glass(|glass| glass.elements.iter_mut().for_each(|element| element.wires.fill(None)));
    let assign = move |(element, segment): Part| {
        let Some(wire) = cell() else { return };
        let is_done = change_glass(|glass| {
            glass
                .elements
                .iter_mut()
                .flat_map(|element| &mut element.wires)
                .filter(|other| **other == Some(wire))
                .for_each(|other| *other = None);
            glass.elements[element].wires[segment] = Some(wire);
        });
        at.update(|at| *at += usize::from(is_done));
    };
    let asking = move || {
        cell().map_or("Every cell has been tried.".into(), |wire| {
            format!(
                "Cell {} of {}, {}: click the segment that lit. Wired ones are dark.",
                at.get() + 1,
                cells.read().len(),
                wire.name(&app.machine.get())
            )
        })
    };
    stack(vec![
        section(
            "1. Lay out the glass",
            vec![group(
                "bar edits",
                vec![presets(), adder(selected), button("Clear its wiring", forget).destructive().done()],
            )],
        ),
        section(
            "2. Flash firmware that lights one cell at a time",
            vec![
                hint(
                    "It uses the mode that the sequence ends in, and takes the sequence's place; undo brings that \
                     back.",
                ),
                group(
                    "bar edits",
                    vec![
                        quantity("Seconds a cell", (0.1, 60.0), seconds),
                        button("Make and export it", firmware).class("primary").done(),
                    ],
                ),
            ],
        ),
        section(
            "3. Say what lit",
            vec![
                bar(vec![
                    button("Back", move || at.update(|at| *at -= 1)).enabled(move || at.get() > 0).done(),
                    button("Nothing lit", move || at.update(|at| *at += 1)).enabled(move || cell().is_some()).done(),
                    readout(asking),
                ]),
                Picker { selected, shown: wired_parts(), on_pick: Box::new(assign), is_movable: false }.done(),
            ],
        ),
    ])
}
