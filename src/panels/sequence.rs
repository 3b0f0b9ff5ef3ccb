//! The sequence, as rows or as text, with its buttons.

use super::inspector::inspector;
use super::rows::rows;
use super::selecting::move_selected;
use crate::state::{Dialog, View, app};
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::export::Format;
use lcd_core::samples::sample_steps;
use lcd_core::sequence::{Op, Step, join, parse, print};
use leptos::prelude::*;

/// A text box slows to a crawl beyond this.
const MOST_UNITS_AS_TEXT: usize = 200_000;

fn samples() -> AnyView {
    let (app, samples) = (app(), app().sheet().samples);
    let names = samples.iter().map(|sample| format!("{} ({})", sample.name, sample.source.name()));
    menu(
        "Add",
        names.chain(strings(&["A wait", "A comment", "A reset pulse", "Start empty"])).collect(),
        move |index| match (samples.get(index), index.saturating_sub(samples.len())) {
            (Some(sample), _) if sample.from_power_on => {
                app.load_sample(sample.name, sample_steps(&app.setup.get(), sample));
            }
            (Some(sample), _) => app.insert(sample_steps(&app.setup.get(), sample)),
            (_, 0) => app.insert(vec![Op::Wait(10_000_000).into()]),
            (_, 1) => app.insert(vec![Step::from(Op::Note).commented("note")]),
            (_, 2) => app.insert(vec![Op::Reset.into()]),
            _ => _ = app.replace_all(Vec::new()),
        },
    )
}

fn row_buttons() -> AnyView {
    let app = app();
    let joined = move || {
        let (trace, step) = (app.trace.get(), app.step.get()?);
        let (first, second) = (&trace.steps[step.checked_sub(1)?], &trace.steps[step]);
        let op =
            (first.op.units() + second.op.units() < 10_000).then(|| join(&trace.setup, &first.op, &second.op))??;
        Some((step, Step::from(op).commented([&first.comment[..], &second.comment].join(" ").trim())))
    };
    let has_selection = move || app.step.get().is_some();
    group(
        "segmented",
        vec![
            Button::icon("Move up", "M8 13V3M4 7l4-4 4 4", || move_selected(true))
                .enabled(move || app.selection().start > 0)
                .done(),
            Button::icon("Move down", "M8 3v10M4 9l4 4 4-4", || move_selected(false))
                .enabled(move || has_selection() && app.selection().end < app.trace.read().steps.len())
                .done(),
            Button::icon("Join to the transfer before", "M3 3h10M8 14V7M5 9l3-3 3 3M3 3v2M13 3v2", move || {
                _ = joined().map(|(step, both)| app.splice(step - 1..step + 1, vec![both]))
            })
            .enabled(move || joined().is_some())
            .done(),
            Button::icon("Delete", "M4 4l8 8M12 4l-8 8", move || _ = app.splice(app.selection(), Vec::new()))
                .enabled(has_selection)
                .destructive()
                .done(),
        ],
    )
}

fn editor() -> AnyView {
    let (app, area) = (app(), NodeRef::<leptos::html::Textarea>::new());
    // The document that this box last made: its text must not be tidied under the user's hands.
    let typed = StoredValue::new(None);
    effect(move || {
        let (area, document) = (area.get()?, app.document.get());
        if typed.read_value().as_ref() != Some(&document) {
            typed.set_value(None);
            area.set_value(&document.draft.unwrap_or_else(|| print(&document.steps)));
        }
        Some(())
    });
    let take = move |event| {
        let action = Action::Type(event_target_value(&event));
        if typed.read_value().is_some() {
            app.amend(action)
        } else {
            app.edit(action)
        };
        typed.set_value(Some(app.document.get_untracked()));
        app.seek(usize::MAX);
    };
    let error = move || {
        let document = app.document.read();
        parse(document.draft.as_ref()?, document.setup.chip, &document.buses()).err().map(|error| error.to_string())
    };
    let area = view! {
        <textarea node_ref=area class="sequence-text" aria-label="Sequence text" spellcheck="false" wrap="off"
            readonly=app.is_read_only aria-invalid=move || error().map(|_| "true") on:input=take />
    };
    vec![area.into_any(), problem(error)].into_any()
}

pub fn undo_and_redo() -> AnyView {
    let app = app();
    group(
        "segmented",
        vec![
            Button::icon("Undo", "M6 3 3 6l3 3M3 6h6a3.500 3.500 0 0 1 0 7H6", move || app.undo())
                .enabled(move || app.history.read().can_undo())
                .done(),
            Button::icon("Redo", "m10 3 3 3-3 3M13 6H7a3.500 3.500 0 0 0 0 7h3", move || app.redo())
                .enabled(move || app.history.read().can_redo())
                .done(),
        ],
    )
}

pub fn sequence() -> AnyView {
    let (app, wants_text) = (app(), RwSignal::new(false));
    let has_draft = Memo::new(move |_| app.document.read().draft.is_some());
    effect(move || has_draft.get().then(|| wants_text.set(true)));
    let is_text =
        Memo::new(move |_| has_draft.get() || (wants_text.get() && app.trace.read().units() <= MOST_UNITS_AS_TEXT));
    let choose = move |index| match index {
        0 if has_draft.get() => app.say("Mend the text first, or undo"),
        1 if app.trace.read().units() > MOST_UNITS_AS_TEXT => {
            app.say("Too long to edit as text: edit a row, or export it")
        }
        _ => wants_text.set(index == 1),
    };
    // The whole page has these in its header.
    let history = if app.is_embedded { undo_and_redo() } else { nothing() };
    // Commands is where a sequence is made. Elsewhere it is read, until the user asks.
    let was_asked = RwSignal::new(false);
    let is_editing = Memo::new(move |_| was_asked.get() || is_text.get() || app.view.get() == View::Commands);
    let form = fresh(move || match is_editing.get() {
        true => segmented(&["Rows", "Text"], move || is_text.get().into(), choose),
        false if app.is_read_only => nothing(),
        false => button("Edit the steps", move || was_asked.set(true)).done(),
    });
    let changes = move || vec![when(move || !is_text.get(), row_buttons), samples()].into_any();
    let tools = bar(vec![form, group("bar edits", vec![history, when(move || is_editing.get(), changes)])]);
    let body = fresh(move || match is_text.get() {
        true => untrack(editor),
        false => untrack(|| vec![rows(), inspector(is_editing)].into_any()),
    });
    view! { <section class="sequence" aria-label="Sequence">{tools}{body}</section> }.into_any()
}

pub fn copy_bar() -> AnyView {
    let app = app();
    let copy = move |face: &str, format: Format| {
        let act = move || crate::pieces::with_tools(move |tools| (tools.copy)(format));
        button(face, act).label(format!("Copy as {face}")).done()
    };
    let formats =
        group("segmented", vec![copy("hex", Format::Hex), copy("text", Format::Sequence), copy("C", Format::C)]);
    let face = live_text(|| if crate::state::IS_LINKED.get() { "Connected" } else { "Connect…" }.into());
    let connect = Button::new(face, Box::new(move || app.dialog.set(Some(Dialog::Link)))).tip("Drive a real display");
    group(
        "bar copy",
        vec![
            group("bar formats", vec![span("", text("Copy as")), formats]),
            if app.is_embedded { nothing() } else { connect.done() },
            button("Export…", move || app.dialog.set(Some(Dialog::Export))).class("primary").done(),
        ],
    )
}
