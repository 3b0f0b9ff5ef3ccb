//! The datasheet's tables, calculators and errata.

mod comparison;
mod drive_supply;
mod rates;
mod tables;
mod vlcd;

use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::{ChipId, Relative, Source, Word, differences};
use leptos::prelude::*;

pub fn view() -> AnyView {
    parts(vec![
        ("Ratings", "", tables::ratings),
        ("Pins", "pins", tables::pins),
        ("Registers", "registers", tables::registers),
        ("Calculators", "calculators", calculators),
        ("Errata", "errata", errata),
        ("Compare", "compare", comparison::table_of_chips),
    ])
}

/// Every table, one after another.
pub fn for_paper() -> AnyView {
    stack(vec![tables::registers(), tables::pins(), tables::ratings()])
}

fn calculators() -> AnyView {
    let first = if app().sheet().geometry.has_pixels { vlcd::calculators() } else { drive_supply::calculator() };
    vec![first, rates::calculator()].into_any()
}

/// A button that adds a calculator's commands to the sequence.
fn add_button(label: String, words: impl Fn() -> Vec<Word> + Send + Sync + 'static) -> AnyView {
    button("Add", move || app().insert(vec![app().host().commands(&words()).into()])).label(label).class("edits").done()
}

fn errata() -> AnyView {
    let sheet = app().sheet();
    let kinds = [
        (Source::Erratum, "Errors in the datasheet"),
        (Source::Datasheet, "What the datasheet requires or advises"),
        (Source::Twin, "Taken from compatible chips"),
        (Source::Assumed, "Assumed"),
    ];
    let listed = kinds.map(|(source, title)| {
        section(title, vec![note_list(sheet.all_notes().filter(|note| note.source == source).collect())])
    });
    let (chip, vdd) = (app().chip.get_untracked(), app().setup.read_untracked().vdd);
    let twin = |twin: ChipId| [twin.to_string(), format!("A twin. {}", differences(chip, twin, vdd).join(" "))];
    let relative = |part: &Relative| {
        let standing = if part.is_compatible { "Close" } else { "Not compatible" };
        [part.name.into(), format!("{standing}: {}.", part.relation)]
    };
    let relatives = chip.twins().map(twin).chain(sheet.relatives.iter().map(relative)).map(Row::from).collect();
    let lead = hint(format!("\"Datasheet\" means the {}. Nothing here was tried on hardware.", sheet.document));
    stack(
        [lead]
            .into_iter()
            .chain(listed)
            .chain([section("Related parts", vec![table("Related parts", &["Part", "Relation"], relatives)])])
            .collect(),
    )
}
