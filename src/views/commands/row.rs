//! One row of the command table.

use super::Table;
use super::bits::{bits, field_control};
use crate::panels::{is_single_command, token_strip};
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::{Bus, Effect, Field, Note, Source, Topic, Word};
use lcd_core::glass::why_unseen;
use lcd_core::sequence::{Step, add, spellings};
use lcd_core::trace::Trace;
use lcd_core::units::{count, hex};
use leptos::prelude::*;
use std::ops::Range;
use std::sync::Arc;

const REFUSED: &str = "Nothing was done: mend the value in this row first.";

#[derive(Clone, PartialEq)]
pub struct Addition {
    /// The steps that it takes the place of: none, or the one that it extends.
    replaces: Range<usize>,
    step: Step,
    /// What the state at the cursor has yet to run to show it.
    pub unrun: Step,
    /// Why it leaves the glass as it is.
    pub unseen: Option<&'static str>,
}

pub fn addition(word: Word) -> Result<Addition, String> {
    let (app, at) = (app(), app().insertion_point());
    let (trace, machine) = (app.trace.get(), app.state_for_insertion());
    let previous = at.checked_sub(1).map(|step| &trace.steps[step]).filter(|_| !is_single_command());
    let added = add(app.host(), machine.chip(app.device.get()), previous, word)?;
    let alone = add(app.host(), machine.chip(app.device.get()), None, word)?;
    let comment = previous.filter(|_| added.extends_previous).map_or("", |step| &step.comment);
    let unrun = Step::from(alone.op);
    Ok(Addition {
        unseen: why_unseen(word.command.effect, &machine, &machine.then(std::slice::from_ref(&unrun))),
        replaces: at - usize::from(added.extends_previous)..at,
        step: Step::from(added.op).commented(comment),
        unrun,
    })
}

/// The transfer that Add would make, with its framing named.
fn framing(addition: Result<Addition, String>) -> AnyView {
    const MOST_SHOWN: usize = 6;
    let addition = match addition {
        Ok(addition) => addition,
        Err(why) => return span("problem", text(why)),
    };
    let is_long = addition.step.op.payload().len() > MOST_SHOWN;
    let trace = Trace::run(&app().setup.get(), Arc::new(vec![if is_long { addition.unrun } else { addition.step }]));
    let tokens: Vec<_> = trace.tokens(0..trace.units()).collect();
    match addition.replaces.is_empty() {
        true => token_strip(&tokens),
        false if is_long => span("hint", text(format!("continues step {}", addition.replaces.end))),
        false => vec![span("hint", text(format!("continues step {}:", addition.replaces.end))), token_strip(&tokens)]
            .into_any(),
    }
}

/// A button that says what there is, and the notes that it opens.
fn command_notes(notes: Vec<&'static Note>) -> (AnyView, AnyView) {
    if notes.is_empty() || is_single_command() {
        return (nothing(), note_list(notes));
    }
    let is_open = RwSignal::new(false);
    let has_erratum = notes.iter().any(|note| note.source == Source::Erratum);
    let name = if has_erratum { "Datasheet error".into() } else { count(notes.len(), "note") };
    let toggle = button(name, move || is_open.update(|is_open| *is_open = !*is_open)).pressed(move || is_open.get());
    (toggle.class("link note-button").done(), when(move || is_open.get(), move || note_list(notes.clone())))
}

pub fn row(table: Table, index: usize) -> AnyView {
    let (app, sheet, word) = (app(), table.sheet, table.word(index));
    let command = &sheet.commands[index];
    let is_three_wire = sheet.buses == [Bus::ThreeWire];
    let is_read = sheet.addressing.has_cd && matches!(command.effect, Effect::ReadData | Effect::ReadStatus);
    let is_active = Memo::new(move |_| table.active.get() == Some(index));

    let typed = match is_read || (is_three_wire && !command.has_opcode()) {
        true => span("", nothing()),
        false => entry(
            &format!("~{} in hex", command.name),
            "byte",
            Commit::WhenDone,
            move || hex(&word.get().bytes()),
            move |text| table.enter(text, Some(index)),
        ),
    };
    // The word is then still the last one that was valid.
    let has_refused_value = move || {
        document().query_selector(&format!("#command-{index} [aria-invalid]")).is_ok_and(|found| found.is_some())
    };
    let put = move || match addition(word.get()) {
        _ if has_refused_value() => app.say(REFUSED),
        Ok(Addition { replaces, step, unseen, .. }) => {
            let line = if step.op.units() < 40 { step.op.to_string() } else { hex(&word.get().bytes()) };
            if app.splice(replaces, vec![step]) {
                table.active.set(None);
                app.say(unseen.map_or(format!("Added {line}"), |why| format!("Added {line}. It {why}.")));
            }
        }
        Err(why) => app.fail(why),
    };
    let copy = move || {
        if has_refused_value() {
            app.say(REFUSED);
        } else if let Ok(addition) = addition(word.get()) {
            let line = addition.unrun.op.to_string();
            app.copy(&line, line.clone());
        }
    };
    let action = if is_single_command() {
        button("Copy", copy).done()
    } else {
        button("Add", put).label(format!("Add {}", command.name)).class("add edits").done()
    };
    let meaning = move || if is_read { command.summary.into() } else { word.get().meaning() };
    let is_undefined = move || word.get().undefined_field().is_some();
    let meaning = view! { <p class="meaning" class:problem=is_undefined>{live_text(meaning)}</p> };
    let mut details = vec![meaning.into_any()];
    if !command.fields.is_empty() && !is_read {
        details.push(span("hint", text(command.summary)));
    }
    if is_three_wire && command.has_opcode() {
        details.push(span(
            "spellings",
            live_text(move || spellings(word.get()).map(|(name, bytes)| format!("{name} {bytes}")).join(" · ")),
        ));
    }
    let control = |&field: &&'static Field| explained(field.name, field_control(word, field));
    let fields: Vec<AnyView> = command.fields.iter().filter(|_| !is_read).map(control).collect();
    // When a list changes, Chromium's autofill reads every control of its form, which is otherwise the whole page.
    let fields = view! { <form class="bar fields" on:submit=|event| event.prevent_default()>{fields}</form> };
    let (notes_button, notes) = command_notes(sheet.notes_about(Topic::Command(command.effect)));
    let number = if command.number > 0 { command.number.to_string() } else { String::new() };
    let (enter, leave) = (
        move || _ = table.active.try_set(Some(index)),
        move || _ = (!untrack(is_single_command)).then(|| table.active.try_set(None)),
    );
    let framed = live(move || is_active.get().then(|| table.addition.get()).flatten().map_or_else(nothing, framing));
    // A click after Add starts the preview again.
    view! {
        <div class="command-row" role="group" aria-label=command.name id=format!("command-{index}")
            class:active=move || is_active.get()
            on:pointerenter=move |_| enter() on:focusin=move |_| enter() on:pointerdown=move |_| enter()
            on:pointerleave=move |_| leave() on:focusout=move |_| leave()>
            <h2>{span("number", text(number))}{command.name}</h2>
            {notes_button}
            {bits(sheet, word)}
            {group("bar result", vec![typed, action])}
            {group("details", vec![bar(details), fields.into_any(), notes])}
            {group("framed", vec![framed])}
        </div>
    }
    .into_any()
}
