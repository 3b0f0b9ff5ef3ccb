//! What was detected or assumed, for the user to overrule, and where a driver is called from.

use super::desk::Desk;
use crate::programs::source;
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::ChipId;
use lcd_core::program::{Group, MAX_SECONDS, Setting};
use lcd_core::units::decimal;
use leptos::prelude::*;

fn control(desk: Desk, key: String, label: &str, options: Vec<(String, String)>) -> AnyView {
    let key = StoredValue::new(key);
    // What the user has just chosen comes before what the last run used.
    let value = move || {
        let (key, run) = (key.get_value(), desk.run.get());
        let used = || Some(run?.settings.iter().find(|setting| setting.key == key)?.value.clone());
        desk.program.read().settings.get(&key).cloned().or_else(used).unwrap_or_default()
    };
    let settle = move |value: String| source::change(|program| _ = program.settings.insert(key.get_value(), value));
    if options.is_empty() {
        let enter = move |typed: &str| {
            match typed.trim() {
                "" => source::change(|program| _ = program.settings.remove(&key.get_value())),
                typed => settle(typed.into()),
            };
            Ok(())
        };
        return entry(label, "", Commit::WhenDone, value, enter);
    }
    let (values, names): (Vec<String>, Vec<String>) = options.into_iter().unzip();
    let values = StoredValue::new(values);
    let chosen = move || values.read_value().iter().position(|other| *other == value()).unwrap_or(usize::MAX);
    select(label, names, chosen, move |index| _ = settle(values.get_value().swap_remove(index)))
}

/// A group's controls. They are rebuilt only when the set of them changes, so that a run does not take the focus away.
fn controls(desk: Desk, title: &'static str, wanted: Group, extra: fn(Desk) -> AnyView) -> AnyView {
    let shape = |setting: &Setting| (setting.key.clone(), setting.label.clone(), setting.options.clone());
    let shapes = Memo::new(move |_| {
        let run = desk.run.get();
        let all = run.iter().flat_map(|run| &run.settings);
        all.filter(|setting| setting.group == wanted).map(shape).collect::<Vec<_>>()
    });
    let list = move || {
        let control = move |(key, label, options): (_, String, _)| untrack(|| control(desk, key, &label, options));
        let list = fresh(move || shapes.get().into_iter().map(control).collect::<Vec<_>>().into_any());
        let class = if wanted == Group::Question { "settings ask" } else { "settings" };
        view! {
            <fieldset class=class disabled=app().is_read_only><legend>{title}</legend>{list}{extra(desk)}</fieldset>
        }
        .into_any()
    };
    when(move || wanted == Group::Program || !shapes.read().is_empty(), list)
}

fn seconds(desk: Desk) -> AnyView {
    let enter = |typed: &str| {
        let seconds = typed_number(typed.trim().trim_end_matches('s'));
        let seconds = seconds.filter(|&seconds| seconds > 0.0 && seconds <= MAX_SECONDS);
        let seconds = seconds.ok_or_else(|| format!("Enter a time above 0 and up to {MAX_SECONDS} seconds."))?;
        source::change(|program| program.seconds = seconds);
        Ok(())
    };
    entry("Seconds to run", "", Commit::WhenDone, move || decimal(desk.program.read().seconds, 6), enter)
}

/// For a driver with no entry point: its functions, each a click from the line that calls them.
fn entry_line(desk: Desk) -> AnyView {
    let functions = Memo::new(move |_| desk.run.get().map(|run| run.functions.clone()).unwrap_or_default());
    let build = move || {
        let enter = |typed: &str| {
            source::change(|program| program.entry = typed.trim().into());
            Ok(())
        };
        let line = entry("~Entry", "line", Commit::WhenDone, move || desk.program.read().entry.clone(), enter);
        let call = |call: String| {
            let face = call.clone();
            let append = move || {
                source::change(|program| {
                    let before = program.entry.trim().trim_end_matches(';');
                    program.entry = if before.is_empty() { call.clone() } else { format!("{before}; {call}") };
                });
            };
            button(face, append).done()
        };
        // A run that has an entry may list no functions, and the user is not done with them.
        let offered = Memo::new(move |before: Option<&Vec<String>>| {
            Some(functions.get()).filter(|now| !now.is_empty()).or(before.cloned()).unwrap_or_default()
        });
        let calls = fresh(move || group("calls edits", offered.get().into_iter().map(call).collect()));
        let how =
            "These statements run in place of main or setup. Click a function to call it, then edit its arguments.";
        view! {
            <fieldset id="entry" class="ask" disabled=app().is_read_only>
                <legend>"Where it starts"</legend>{hint(how)}{line}{calls}
            </fieldset>
        }
        .into_any()
    };
    when(move || !functions.read().is_empty() || !desk.program.read().entry.is_empty(), build)
}

/// Each chip has its own document, so the chips' tabs would leave the program behind.
fn other_chip(desk: Desk) -> AnyView {
    let app = app();
    let others: Vec<ChipId> = ChipId::ALL.into_iter().filter(|&chip| chip != app.chip.get()).collect();
    let build = move || {
        let (names, others) = (others.iter().map(ToString::to_string).collect(), others.clone());
        group("edits", vec![menu("Run it on another chip", names, move |index| source::move_to(others[index]))])
    };
    when(move || desk.firmware.get().is_some_and(|firmware| firmware.may_run), build)
}

/// What the run cannot do without.
pub fn questions(desk: Desk) -> AnyView {
    let questions = controls(desk, "Questions", Group::Question, |_| nothing());
    vec![entry_line(desk), questions, other_chip(desk)].into_any()
}

pub fn settings(desk: Desk) -> AnyView {
    let reset = || button("Detect everything again", || _ = source::change(|program| program.settings.clear()));
    vec![
        controls(desk, "Pins", Group::Pin, |_| nothing()),
        controls(desk, "Inputs", Group::Input, |_| nothing()),
        controls(desk, "Program", Group::Program, seconds),
        when(move || !desk.program.read().settings.is_empty(), move || reset().class("link edits").done()),
    ]
    .into_any()
}
