//! Adding, placing and wiring the parts of a glass.

use super::change_glass;
use super::picker::Picker;
use crate::panels::presets;
use crate::state::app;
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::glass::{Element, Glass, Kind, Part, Wire};
use leptos::prelude::*;

const ROW_WIDTH: f32 = 800.0;

pub fn adder(selected: RwSignal<Option<Part>>) -> AnyView {
    menu("Add an element", Kind::ALL.iter().map(|kind| kind.name().into()).collect(), move |index| {
        let kind = Kind::ALL[index];
        if change_glass(|glass| glass.push(Element::new(kind, glass.free_name(kind)), ROW_WIDTH)) {
            selected.set(Some((app().glass.get().elements.len() - 1, 0)));
        }
    })
}

fn wire_row(index: usize, segment: usize, name: &'static str) -> Row {
    let (app, sheet) = (app(), app().sheet());
    let wire = move || *app.glass.get().elements.get(index)?.wires.get(segment)?;
    let set = move |wire: Option<Wire>| _ = change_glass(|glass| glass.elements[index].wires[segment] = wire);
    let or_first = move || wire().unwrap_or(Wire { device: 0, seg: 0, com: 0 });
    let columns =
        app.setup.read().devices.iter().map(|device| device.chip.sheet().columns).max().unwrap_or(sheet.columns);
    let segs = ["not wired".into()].into_iter().chain((0..columns).map(|column| sheet.segment_name(column))).collect();
    let chips = (0..app.setup.read().devices.len()).map(|device| device.to_string()).collect();
    vec![
        text(name),
        select(
            &format!("~SEG of {name}"),
            segs,
            move || wire().map_or(0, |wire| usize::from(wire.seg) + 1),
            move |choice| set(choice.checked_sub(1).map(|seg| Wire { seg: seg as u8, ..or_first() })),
        ),
        select(
            &format!("~COM of {name}"),
            (0..sheet.rows).map(|row| sheet.common_name(row)).collect(),
            move || or_first().com.into(),
            move |com| set(Some(Wire { com: com as u8, ..or_first() })),
        ),
        select(
            &format!("~Chip of {name}"),
            chips,
            move || or_first().device.into(),
            move |device| set(Some(Wire { device: device as u8, ..or_first() })),
        ),
    ]
    .into()
}

fn editor(index: usize, kind: Kind, selected: RwSignal<Option<Part>>) -> AnyView {
    let app = app();
    let element = move || app.glass.get().elements.get(index).cloned().unwrap_or(Element::new(kind, ""));
    let place = move |name: &str, range, field: fn(&mut Element) -> &mut f32| {
        number(
            name,
            range,
            move || (*field(&mut element())).into(),
            move |value| _ = change_glass(|glass| *field(&mut glass.elements[index]) = value as f32),
        )
    };
    let rename = move |name: &str| {
        change_glass(|glass| glass.elements[index].name = name.into());
        Ok(())
    };
    let remove = move || {
        selected.set(None);
        change_glass(|glass| _ = glass.elements.remove(index));
    };
    let swap = move |other: usize| {
        _ = change_glass(|glass| glass.elements.swap(index, other)).then(|| selected.set(Some((other, 0))))
    };
    let segs = element().wires.iter().flatten().map(|wire| wire.seg).collect::<Vec<_>>();
    let span_of_segs = segs.iter().max().zip(segs.iter().min()).map_or(2, |(last, first)| last - first + 1);
    let (copies, stride) = (RwSignal::new(3.0), RwSignal::new(f64::from(span_of_segs)));
    let repeat = move || {
        let mut glass = Glass::clone(&app.glass.get());
        match glass.repeat(index, copies.get() as usize, stride.get() as i32, app.sheet().columns) {
            Ok(()) => _ = app.edit(Action::Glass(Some(glass))),
            Err(why) => app.fail(format!("Not repeated: {why}.")),
        }
    };
    let rows = kind
        .segments()
        .iter()
        .enumerate()
        .map(|(segment, &name)| wire_row(index, segment, if name.is_empty() { kind.name() } else { name }));
    section(
        format!("The selected {}", kind.name()),
        vec![group(
            "pair",
            vec![
                table("Wiring", &["Segment", "SEG", "COM", "Chip"], rows.collect()),
                stack(vec![
                    entry("Name", "wide", Commit::WhenDone, move || element().name, rename),
                    bar(vec![
                        place("x", (-1e5, 1e5), |element| &mut element.x),
                        place("y", (-1e5, 1e5), |element| &mut element.y),
                        place("Size", (0.1, 10.0), |element| &mut element.scale),
                    ]),
                    bar(vec![
                        quantity("Copies", (1.0, 640.0), copies),
                        quantity("SEGs apart", (-160.0, 160.0), stride),
                        button("Repeat", repeat).done(),
                    ]),
                    bar(vec![
                        button("Earlier in the text", move || swap(index - 1)).enabled(move || index > 0).done(),
                        button("Later", move || swap(index + 1))
                            .enabled(move || index + 1 < app.glass.get().elements.len())
                            .done(),
                        button("Remove", remove).destructive().done(),
                    ]),
                ]),
            ],
        )],
    )
}

pub fn view() -> AnyView {
    let (app, selected) = (app(), RwSignal::new(None::<Part>));
    let chosen = Memo::new(move |_| {
        selected.get().and_then(|(index, _)| Some((index, app.glass.get().elements.get(index)?.kind)))
    });
    let editor = fresh(move || {
        chosen.get().map_or(hint("Click an element to wire it, or drag it to place it."), |(index, kind)| {
            untrack(|| editor(index, kind, selected))
        })
    });
    stack(vec![
        group("bar edits", vec![presets(), adder(selected)]),
        Picker { selected, shown: app.shown.into(), on_pick: Box::new(|_| {}), is_movable: true }.done(),
        group("edits", vec![editor]),
    ])
}
