//! Where a fact comes from, and the colours of fields.

use super::*;
use crate::state::app;
use lcd_core::datasheet::{Datasheet, Field, Note, Source, Topic};
use leptos::prelude::*;

pub fn badge(source: Source) -> AnyView {
    let tips = [
        "The chip's own datasheet says so.",
        "The datasheet is wrong, or contradicts itself, here.",
        "This is from the documentation or drivers of a compatible chip.",
        "No document says so. The emulator assumes it.",
    ];
    mark(badge_class(source), source.name(), tips[source as usize])
}

fn badge_class(source: Source) -> &'static str {
    ["badge", "badge erratum", "badge twin", "badge assumed"][source as usize]
}

pub fn sourced(source: Source, words: impl Into<String>) -> AnyView {
    vec![badge(source), text(" "), text(words)].into_any()
}

pub fn note_list(notes: Vec<&'static Note>) -> AnyView {
    if notes.is_empty() {
        nothing()
    } else {
        bullets("notes", notes.into_iter().map(|note| sourced(note.source, note.text)).collect())
    }
}

/// The present chip's errata and assumptions on a topic.
pub fn notes(topic: Topic) -> AnyView {
    note_list(app().chip.get_untracked().sheet().notes_about(topic))
}

/// A field's colour is the same in every view: that of its register's place in the list.
pub fn field_colour(sheet: &Datasheet, field: &Field) -> usize {
    sheet.registers.iter().position(|register| register.symbol == field.register()).unwrap_or(field.letter.into()) % 6
}

pub fn field_class(sheet: &Datasheet, field: &Field) -> &'static str {
    ["field-0", "field-1", "field-2", "field-3", "field-4", "field-5"][field_colour(sheet, field)]
}
