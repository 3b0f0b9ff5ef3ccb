//! Mapping an unknown glass: the real one shows a few pictures, and the user clicks what is lit in each.

use super::elements::adder;
use super::picker::Picker;
use crate::browser::{save, storage};
use crate::link::STATUS;
use crate::panels::presets;
use crate::state::{Dialog, IS_LINKED, Shared, app};
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::document::Action;
use lcd_core::glass::{Glass, Part, Wire};
use lcd_core::survey::{Sightings, Survey};
use lcd_core::trace::Trace;
use lcd_core::units::count;
use leptos::prelude::*;
use std::sync::Arc;

/// The picture that the user is at, which is past the last once they are through; and their answers.
type Progress = (usize, Sightings);

/// The progress is the browser's and not the project's, so that it leaves no trace in the user's work.
fn kept_progress(survey: Memo<Shared<Survey>>) -> RwSignal<Progress> {
    let key =
        Memo::new(move |_| format!("lcd-explorer.survey.{}.{}", app().chip.get().key(), survey.get().cell_count()));
    let stored = move || serde_json::from_str(&storage()?.get_item(&key.get()).ok()??).ok();
    let progress = RwSignal::new(Progress::default());
    effect(move || progress.set(stored().unwrap_or_default()));
    effect(move || {
        let text = progress.with(|now| (!now.1.is_empty()).then(|| serde_json::to_string(now).ok()))?;
        storage()?.set_item(&key.get_untracked(), &text?).ok()
    });
    on_cleanup(|| STATUS.shown_instead.set(None));
    progress
}

fn ways_to_show(survey: Memo<Shared<Survey>>) -> AnyView {
    let saver = move |face: &str, name: &'static str, is_python| {
        let act = move || match survey.get().program(is_python) {
            Ok(code) => save(name, &code.into()),
            Err(why) => app().fail(why),
        };
        button(face, act).done()
    };
    let connect = button("Connect a board…", || app().dialog.set(Some(Dialog::Link))).class("primary").done();
    vec![
        hint(
            "With a link, the page steps the real glass. Without one, a program names each picture and waits for a \
            key.",
        ),
        bar(vec![
            if app().is_embedded { nothing() } else { connect },
            saver("Save a sketch", "glass_pictures.ino", false),
            saver("Save for MicroPython", "glass_pictures.py", true),
        ]),
    ]
    .into_any()
}

/// The glass with its marked parts on one cell, and all others on the next.
fn marked(glass: &Glass, is_lit: impl Fn(Part) -> bool) -> Arc<Glass> {
    let mut marked = glass.clone();
    for (index, element) in marked.elements.iter_mut().enumerate() {
        for (segment, wire) in element.wires.iter_mut().enumerate() {
            *wire = Some(Wire { device: 0, seg: (!is_lit((index, segment))).into(), com: 0 });
        }
    }
    Arc::new(marked)
}

fn picture(selected: RwSignal<Option<Part>>, progress: RwSignal<Progress>) -> AnyView {
    let wired = Signal::derive(move || {
        let (glass, (at, sightings)) = (app().glass.get(), progress.get());
        marked(&glass, |part| at == 0 || sightings.get(&glass.label(part)).is_some_and(|seen| seen >> at & 1 == 1))
    });
    let toggle = move |part: Part| {
        progress.update(|(at, sightings)| *sightings.entry(app().glass.get().label(part)).or_default() ^= 1 << *at & !1)
    };
    let shown = Signal::stored(vec![Grid::from_fn(2, 1, |column, _| Some((column == 0).into()))]);
    Picker { selected, shown, on_pick: Box::new(toggle), is_movable: false }.drawing(wired)
}

fn outcome(survey: Memo<Shared<Survey>>, progress: RwSignal<Progress>) -> AnyView {
    let mapping = survey.get().map(&app().glass.get(), &progress.get().1);
    let (found, doubts) =
        (mapping.glass.wired().count(), mapping.doubts.iter().map(|(_, why)| text(why)).collect::<Vec<_>>());
    let verdict = match doubts.len() {
        0 => format!("{} found, and the last picture agrees with all.", count(found, "segment")),
        _ => format!(
            "{} found. These are in doubt, and stay unwired unless you go back and mend them:",
            count(found, "segment")
        ),
    };
    let apply = move || {
        if app().edit(Action::Glass(Some(mapping.glass.clone()))) {
            app().say("The glass is wired. Undo brings the old wiring back.");
        }
    };
    let use_it = button("Use this wiring", apply).class("primary").enabled(move || found > 0).done();
    vec![paragraph("", text(verdict)), bullets("warnings", doubts), group("bar edits", vec![use_it])].into_any()
}

fn questions(survey: Memo<Shared<Survey>>, selected: RwSignal<Option<Part>>) -> AnyView {
    let progress = kept_progress(survey);
    let (at, all) = (Memo::new(move |_| progress.read().0), move || survey.get().picture_count());
    effect(move || {
        let steps = (at.get() < all()).then(|| survey.get().steps(at.get()));
        STATUS.shown_instead.set(steps.map(|steps| Shared::new(Trace::run(&app().setup.get(), steps.into()))))
    });
    let asking = move || match at.get() {
        0 => format!("Picture 1 of {}: everything is lit. Make the drawing match the glass.", all()),
        at if at < all() => {
            format!("Picture {} of {}: click each segment that is lit. A second click takes it back.", at + 1, all())
        }
        _ => "That was the last picture.".into(),
    };
    let start_again =
        move || progress.update(|(at, sightings)| (*at, _) = (0, sightings.values_mut().for_each(|seen| *seen = 0)));
    vec![
        bar(vec![
            button("Back", move || progress.write().0 -= 1).enabled(move || at.get() > 0).done(),
            button("Next", move || progress.write().0 += 1).enabled(move || at.get() < all()).done(),
            readout(asking),
        ]),
        when(move || at.get() < all(), move || picture(selected, progress)),
        when(move || at.get() >= all(), move || fresh(move || outcome(survey, progress))),
        when(move || at.get() > 0, move || bar(vec![button("Start again", start_again).destructive().done()])),
    ]
    .into_any()
}

pub fn view() -> AnyView {
    let (app, selected) = (app(), RwSignal::new(None));
    let survey = Memo::new(move |_| Shared::new(Survey::new(&app.setup.get(), &app.trace.get().end)));
    let mode = move || {
        format!(
            "The pictures are in the mode that the sequence ends in: {}.",
            app.trace.read().end.chip(0).scheme().name()
        )
    };
    let ways = fresh(move || match IS_LINKED.get() {
        true => hint("The real glass shows the picture that you are asked about."),
        false => ways_to_show(survey),
    });
    stack(vec![
        section("1. Lay out the glass", vec![group("bar edits", vec![presets(), adder(selected)])]),
        section("2. Show the pictures", vec![ways, paragraph("hint", live_text(mode))]),
        section("3. Say what is lit", vec![questions(survey, selected)]),
    ])
}
