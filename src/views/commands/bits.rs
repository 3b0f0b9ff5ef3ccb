//! A command's bits, and a control for each of its fields.

use crate::widgets::*;
use lcd_core::datasheet::{BitKind, Datasheet, Effect, Field, Values, Word};
use lcd_core::units::quoted;
use leptos::prelude::*;

fn bit(word: RwSignal<Word>, shift: u32, class: String, name: String, tip: &'static str) -> AnyView {
    let is_set = move || word.get().bits >> shift & 1 == 1;
    let put = move |set: bool| word.update(|word| word.bits = word.bits & !(1 << shift) | u16::from(set) << shift);
    let key = move |event: web_sys::KeyboardEvent| {
        event.key().parse::<u8>().ok().filter(|&digit| digit < 2).into_iter().for_each(|digit| put(digit == 1))
    };
    view! {
        <button type="button" class=class data-tip=tip aria-label=move || format!("{name}: {}", u8::from(is_set()))
            aria-pressed=move || is_set().to_string() on:click=move |_| put(!untrack(is_set)) on:keydown=key>
            {move || if is_set() { "1" } else { "0" }}
        </button>
    }
    .into_any()
}

pub fn bits(sheet: &'static Datasheet, word: RwSignal<Word>) -> AnyView {
    let command = word.get_untracked().command;
    let all: Vec<(u32, BitKind)> = (0..command.width).rev().zip(command.bits()).collect();
    let run = |run: &[(u32, BitKind)]| {
        let cell = |&(shift, kind): &(u32, BitKind)| match kind {
            BitKind::Fixed(set) => span("bit fixed", text(u8::from(set).to_string())),
            // These come from the chip, so there is nothing to set.
            BitKind::Field(_)
                if sheet.addressing.has_cd && matches!(command.effect, Effect::ReadData | Effect::ReadStatus) =>
            {
                span("bit fixed", text("·"))
            }
            BitKind::DontCare => {
                bit(word, shift, "bit ignored".into(), format!("Bit {shift}, don't care"), "The chip ignores this bit")
            }
            BitKind::Field(field) => bit(
                word,
                shift,
                format!("bit {}", field_class(sheet, field)),
                format!("Bit {shift}, {}", field.symbol),
                field.name,
            ),
        };
        let (class, symbol) = match run[0].1 {
            BitKind::Field(field) => (field_class(sheet, field), field.symbol),
            BitKind::DontCare => ("", "x"),
            BitKind::Fixed(_) => ("", ""),
        };
        group("run", vec![span(class, text(symbol)), group("", run.iter().map(cell).collect())])
    };
    let bytes = all.chunks(if command.width == 16 { 8 } else { 16 });
    let bytes = bytes.map(|byte| group("byte", byte.chunk_by(|a, b| a.1 == b.1).map(run).collect()));
    let lead_in = sheet.lead_in(command.effect).map(|(name, bits)| {
        let cells = bits.chars().map(|bit| span("bit fixed", text(bit))).collect();
        group("run lead-in", vec![span("", text(name)), group("", cells)])
    });
    group("bits", lead_in.into_iter().chain(bytes).collect())
}

fn parse_value(text: &str) -> Result<u32, String> {
    let text = text.trim();
    let value = text.strip_prefix("0x").map_or(text.parse(), |digits| u32::from_str_radix(digits, 16));
    value.map_err(|_| format!("{} is not a whole number.", quoted(text)))
}

pub fn field_control(word: RwSignal<Word>, field: &'static Field) -> AnyView {
    let value = move || word.get().get(field.letter);
    let set = move |value: u32| word.get().try_with(field.letter, value).map(|changed| word.set(changed));
    match field.values {
        Values::Named(_) => {
            let values = 0..1 << word.get_untracked().command.mask(field.letter).count_ones();
            select(
                field.symbol,
                values.map(|value| field.meaning(value)).collect(),
                move || value().into(),
                move |index| _ = set(index as u32),
            )
        }
        Values::UpTo(_) => entry(
            field.symbol,
            "number",
            Commit::EachKey,
            move || value().to_string(),
            move |text| set(parse_value(text)?),
        ),
        Values::Byte => nothing(),
    }
}
