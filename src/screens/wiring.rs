//! How the glass was worked out, the choices that are left, and the readings that settle them.

use super::strip::thumbnail;
use super::{open, screens, when_of};
use crate::panels::{presets, save_pin_table};
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::deduction::check_reading;
use lcd_core::document::Action;
use lcd_core::glass::{Deduction, Glass, GlassSource, Sighting, text_on};
use leptos::prelude::*;
use std::sync::Arc;

/// A new reading of a picture takes the place of the old.
fn add_reading(screen: usize, text: &str) -> Result<(), String> {
    let (app, screens) = (app(), screens());
    let Some(seen) = screens.list.get(screen).filter(|_| !text.trim().is_empty()) else { return Ok(()) };
    check_reading(text).map_err(|why| why + ".")?;
    let mut readings = Vec::clone(&app.document.read().readings);
    readings.retain(|reading| !reading.is_of(&seen.shown));
    readings.push(Sighting::new(&seen.shown, text));
    app.edit(Action::Readings(readings));
    Ok(())
}

fn standing(deduction: &Deduction) -> AnyView {
    let (class, lead) = match deduction {
        _ if deduction.is_certain => ("badge", "certain"),
        _ if deduction.source == GlassSource::Example => ("badge", "example"),
        _ if deduction.is_guess() => ("badge warning", "a guess"),
        _ => ("badge warning", "not known"),
    };
    let words = [&deduction.basis].into_iter().chain(&deduction.doubts).map(|sentence| format!(" {sentence}"));
    paragraph("", vec![span(class, text(lead)), text(words.collect::<String>())].into_any())
}

fn alternatives(deduction: &Deduction) -> AnyView {
    let Some(screen) = deduction.question.filter(|_| deduction.alternatives.len() > 1) else { return nothing() };
    let screens = screens();
    let choice = |glass: &Glass| {
        let reads = text_on(glass, &screens.list[screen].shown);
        let face =
            vec![thumbnail(screen, Arc::new(glass.clone()).into()), span("reads", text(reads.trim()))].into_any();
        let label = format!("It read {}", reads.trim());
        Button::new(face, Box::new(move || _ = add_reading(screen, &reads))).label(label).class("card").done()
    };
    let lead = hint(format!("Which did it show at {}?", when_of(&screens.list[screen])));
    stack(vec![lead, group("choices edits", deduction.alternatives.iter().map(choice).collect())])
}

/// For the screen that the user has opened, and otherwise for the one that would settle the most.
fn question(current: Memo<Option<usize>>) -> AnyView {
    let app = app();
    let best = move || app.showing.deduction.get()?.question;
    let asked =
        Memo::new(move |_| current.get().filter(|_| app.anchor.read().is_some()).or_else(best).or(current.get()));
    let time = move |screen: Option<usize>| screen.and_then(|screen| screens().list.get(screen).map(when_of));
    let enter = move |text: &str| {
        asked.get().map_or(Ok(()), |screen| add_reading(screen, text))?;
        app.anchor.set(None);
        Ok(())
    };
    let lead = live_text(move || format!("What did it really read at {}?", time(asked.get()).unwrap_or_default()));
    let show_best = move || {
        let face = live_text(move || format!("Show {}, which would settle the most", time(best()).unwrap_or_default()));
        Button::new(face, Box::new(move || best().into_iter().for_each(open))).class("link").done()
    };
    let reading = entry("~What it really read", "line", Commit::WhenDone, String::new, enter);
    group(
        "question edits",
        vec![paragraph("", lead), reading, when(move || best().is_some() && best() != current.get(), show_best)],
    )
}

fn readings(deduction: &Deduction) -> AnyView {
    let (app, screens) = (app(), screens());
    let all = app.document.read().readings.clone();
    let item = |(at, reading): (usize, &Sighting)| {
        let remove = move || {
            let mut rest = Vec::clone(&app.document.read().readings);
            rest.remove(at);
            app.edit(Action::Readings(rest));
        };
        let seen = screens.list.iter().find(|seen| reading.is_of(&seen.shown));
        let fault = deduction.contradictions.iter().find(|fault| fault.0 == at).map(|it| it.1.clone());
        let remove = Button::icon(&format!("Remove the reading {}", reading.text), "M4 4l8 8M12 4l-8 8", remove);
        vec![
            span("reads", text(&reading.text)),
            span("hint", text(seen.map_or("in other traffic".into(), |seen| format!("at {}", when_of(seen))))),
            remove.class("icon quiet edits").destructive().done(),
            problem(move || fault.clone()),
        ]
        .into_any()
    };
    bullets("readings", all.iter().enumerate().map(item).collect())
}

fn actions() -> AnyView {
    let app = app();
    let has_digits = move || app.showing.worked_out().is_some_and(|glass| glass.has_digits());
    let edit = move || button("Edit the glass", move || app.go(app.chip.get(), View::Glass, "edit")).done();
    bar(vec![when(move || has_digits() && !app.is_embedded, edit), when(has_digits, save_pin_table), presets()])
}

pub fn wiring(current: Memo<Option<usize>>) -> AnyView {
    let deduction = app().showing.deduction;
    let unknown = move || {
        let is_settled = Memo::new(move |_| deduction.get().is_some_and(|it| it.is_certain));
        let open_question = move || {
            stack(vec![
                fresh(move || deduction.get().map_or(nothing(), |it| untrack(|| alternatives(&it)))),
                question(current),
            ])
        };
        let readings = fresh(move || deduction.get().map_or(nothing(), |it| untrack(|| readings(&it))));
        let asking = fresh(move || match is_settled.get() {
            true => folded("Not what it showed?", open_question),
            false => untrack(open_question),
        });
        let standing = fresh(move || deduction.get().map_or(nothing(), |it| standing(&it)));
        group("screen-wiring", vec![standing, asking, readings, actions()])
    };
    when(move || deduction.read().is_some(), unknown)
}
