use crate::browser::reveal;
use crate::state::app;
use crate::views::on_target;
use crate::widgets::*;
use lcd_core::chip::Machine;
use lcd_core::datasheet::{Datasheet, Field, Figure, Limit, Parameter, Pin, Source, Table, Topic, Values};
use lcd_core::drive::Scheme;
use lcd_core::search::Target;
use lcd_core::setup::Setup;
use lcd_core::units::duration;
use leptos::prelude::*;

fn with_notes(words: &str, topic: Topic) -> AnyView {
    vec![text(words), notes(topic)].into_any()
}

pub fn ratings() -> AnyView {
    let sheet = app().sheet();
    on_target(|target| {
        let Target::Parameter(symbol) = target else { return false };
        reveal(format!("parameter-{symbol}"), true);
        true
    });
    // A symbol may head several rows; a search lands on the first.
    let seen = std::cell::RefCell::new(Vec::new());
    let id = |symbol: &'static str| {
        let is_first = !seen.borrow().contains(&symbol);
        seen.borrow_mut().push(symbol);
        is_first.then(|| format!("parameter-{symbol}"))
    };
    let limit = |limit: &Limit| {
        let cells = vec![
            text(limit.bus.name()),
            text(limit.symbol),
            text(limit.name),
            text(limit.condition()),
            text(duration(limit.min_ns as f64)),
            badge(limit.source),
        ];
        Row { id: id(limit.symbol), cells }
    };
    let limits = table(
        "Bus timing",
        &["Bus", "Symbol", "Time", "Condition", ">At least", "Source"],
        sheet.limits.iter().map(limit).collect(),
    );
    let parameter = |row: &Parameter| {
        let id = id(row.symbol);
        let noted = if id.is_some() { notes(Topic::Parameter(row.symbol)) } else { nothing() };
        let name = vec![text(format!("{} ", row.name)), span("hint", text(row.condition)), noted].into_any();
        let values = [row.min, row.typical, row.max].map(|value| text(value.to_string()));
        Row { id, cells: [text(row.symbol), name].into_iter().chain(values).chain([text(row.unit)]).collect() }
    };
    let printed = |own: &Table| {
        let rows = table(
            own.title,
            &["Symbol", "Parameter and condition", ">Min", ">Typ", ">Max", "Unit"],
            own.rows.iter().map(parameter).collect(),
        );
        section(own.title, vec![paragraph("hint", sourced(Source::Datasheet, own.scope)), rows])
    };
    let timing = section(
        "Bus timing",
        vec![hint("The timing checks use these limits."), limits, notes(Topic::Figure(Figure::BusTiming))],
    );
    stack(sheet.tables.iter().map(printed).chain([timing, configurations(sheet)]).collect())
}

fn configurations(sheet: &Datasheet) -> AnyView {
    let row = |commons: usize| {
        let elements = commons * sheet.columns;
        let [seven, fourteen] = <[usize; 2]>::from(sheet.capacity(commons))
            .map(|count| if sheet.geometry.has_pixels { String::new() } else { count.to_string() });
        [
            Scheme::multiplex_name(commons),
            format!("{commons} × {}", sheet.columns),
            elements.to_string(),
            seven,
            fourteen,
        ]
        .into()
    };
    let rows = table(
        "Display configurations",
        &["Mode", "Commons × segments", ">Elements", ">7-segment digits", ">14-segment characters"],
        sheet.common_counts().into_iter().map(row).collect(),
    );
    section(
        "Display configurations",
        vec![
            hint("Worked out from the outputs, at 8 elements for a digit and 16 for a character, or 15 in 1:3."),
            rows,
            notes(Topic::Figure(Figure::Configurations)),
        ],
    )
}

pub fn pins() -> AnyView {
    let (sheet, pads) = (app().sheet(), app().sheet().pads());
    let row = |pin: &'static Pin| {
        let count = pads.iter().filter(|pad| pad.pin == pin).count();
        let name = button(pin.name, move || app().explain(Topic::Pin(pin.name))).class("link").done();
        vec![name, text(count.to_string()), text(pin.direction), with_notes(pin.description, Topic::Pin(pin.name))]
            .into()
    };
    section(
        "Pins",
        vec![
            paragraph("hint", sourced(Source::Datasheet, "Pin Description.")),
            table("Pins", &["Name", ">Pads", "Direction", "Description"], sheet.pins.iter().map(row).collect()),
        ],
    )
}

pub fn registers() -> AnyView {
    let (app, sheet) = (app(), app().sheet());
    on_target(|target| {
        let Target::Register(symbol) = target else { return false };
        reveal(format!("register-{symbol}"), true);
        true
    });
    let at_power_on = Machine::new(&Setup::new(app.chip.get()));
    let row = |&field: &&'static Field| {
        let values = match field.values {
            Values::Named(names) => names
                .iter()
                .enumerate()
                .filter(|(_, name)| !name.is_empty())
                .map(|(value, name)| format!("{value}: {name}"))
                .collect::<Vec<_>>()
                .join("; "),
            Values::UpTo(most) => format!("0 to {most}"),
            Values::Byte => "any byte".into(),
        };
        let now = live_text(move || app.machine.get().chip(app.device.get()).get(field).to_string());
        let cells = vec![
            span(field_class(sheet, field), text(field.symbol)),
            text(field.name),
            text(values),
            text(at_power_on.chip(0).get(field).to_string()),
            badge(sheet.power_on_source(field.symbol)),
            now,
        ];
        Row { id: Some(format!("register-{}", field.symbol)), cells }
    };
    let rows = table(
        "Registers",
        &["Symbol", "Name", "Values", ">At power-on", "Its source", ">At the cursor"],
        sheet.registers.iter().map(row).collect(),
    );
    section(
        "Registers",
        vec![
            paragraph(
                "hint",
                sourced(Source::Datasheet, format!("{}, and the power-on values so marked.", sheet.command_section)),
            ),
            rows,
        ],
    )
}
