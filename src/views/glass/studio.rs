//! What stands around any glass that is being written on: its settings, its steps' standing, and the live code.

use crate::panels::wiring;
use crate::state::app;
use crate::widgets::*;
use lcd_core::document::{Action, Document, Look, Scene};
use lcd_core::drive::Scheme;
use lcd_core::export::{BEGIN_MARK, Format, export};
use lcd_core::units::{count, size};
use leptos::prelude::*;
use std::sync::{Arc, LazyLock};

const PREVIEW_CHARS: usize = 8000;
/// Longer sequences are not written out again at each key.
const MOST_UNITS_LIVE: usize = 100_000;

/// It outlives the view, so that the user can look at another and come back.
static LANGUAGE: LazyLock<ArcRwSignal<Format>> = LazyLock::new(|| ArcRwSignal::new(Format::Arduino));

pub fn set_look(spell: Option<&'static str>, change: impl FnOnce(&mut Look)) {
    app().change_scene(spell, |scene| change(&mut scene.look));
}

pub fn settings() -> AnyView {
    let (app, sheet) = (app(), app().sheet());
    let scheme = move || app.trace.read().end.chip(0).scheme();
    let biases = sheet.geometry.biases;
    if sheet.geometry.schemes().len() == 1 {
        return group("bar edits", vec![hint(format!("Always {}.", scheme().name())), wiring()]);
    }
    let mode = select(
        "Mode",
        sheet.common_counts().into_iter().map(Scheme::multiplex_name).collect(),
        move || sheet.common_counts().iter().position(|&commons| commons == scheme().commons).unwrap_or(0),
        move |index| set_look(None, |look| look.commons = Some(sheet.common_counts()[index])),
    );
    let bias = move || {
        select(
            "Bias",
            biases.iter().map(|bias| format!("1/{bias}")).collect(),
            move || biases.iter().position(|&bias| bias == scheme().bias).unwrap_or(0),
            move |index| set_look(None, |look| look.bias = Some(biases[index])),
        )
    };
    // Static drive has no bias levels.
    group("bar edits", vec![mode, when(move || scheme().commons > 1, bias), wiring()])
}

/// The picture alone, with the settings that the sequence ends in.
fn start_over() {
    let (app, document) = (app(), app().document.get());
    let scene = Scene { look: Look::of(&app.trace.read().end), ..Scene::clone(&document.present_scene()) };
    if app.replace_all(Vec::new()) && app.amend(Action::Scene(scene)) {
        app.say("The sequence now shows this from power-up. Undo brings back the old one.");
    }
}

/// Makes the picture's steps the user's own, so that the next change goes after them.
fn keep_steps() {
    let app = app();
    let (scene, document) = (app.document.read().scene.as_deref().cloned(), app.document.get());
    app.edit(Action::Open(Document { scene: scene.map(Arc::new), scene_steps: 0..0, ..document }));
}

#[derive(Clone, PartialEq)]
enum Standing {
    Example,
    /// The first and last of the picture's steps, and how many others there are.
    Made(usize, usize, usize),
    ByHand(usize),
    /// Something was typed or drawn, and the steps have since come to show something else.
    Overtaken,
}

/// How the picture's steps and the user's own combine.
fn standing() -> AnyView {
    let app = app();
    let standing = Memo::new(move |_| {
        let (document, trace) = (app.document.read(), app.trace.get());
        let (own, all) = (document.scene_steps.clone(), document.steps.len());
        let is_shown = |scene: &Scene| scene.is_shown(&document.setup, document.glass.as_deref(), &trace.end);
        match &document.scene {
            Some(_) if own.len() == all && all > 0 => Standing::Made(1, all, 0),
            Some(scene) if !is_shown(scene) => Standing::Overtaken,
            Some(_) if !own.is_empty() => Standing::Made(own.start + 1, own.end, all - own.len()),
            _ if document.example_steps() == all => Standing::Example,
            _ => Standing::ByHand(all - document.example_steps()),
        }
    });
    let words = move || match standing.get() {
        Standing::Example => "The steps follow whatever you put on the glass, in place of the example.".into(),
        Standing::Made(_, last, 0) => {
            format!("All {} show this from power-up, and follow each change.", count(last, "step"))
        }
        Standing::Made(first, last, others) => {
            format!("Steps {first} to {last} follow each change. Your other {} will stay.", count(others, "step"))
        }
        Standing::ByHand(others) => {
            format!("Your {} will stay. What you put on the glass adds only what it needs.", count(others, "step"))
        }
        Standing::Overtaken => "The sequence no longer ends on what you typed or drew here.".into(),
    };
    let has_others =
        move || matches!(standing.get(), Standing::Made(_, _, 1..) | Standing::ByHand(_) | Standing::Overtaken);
    let again = move || button("Show it again", move || _ = app.change_scene(None, |_| {})).done();
    let alone = || {
        let tip = "Replaces every step with those for this picture alone. Undo brings them back.";
        button("Complete sequence from power-up", start_over).tip(tip).done()
    };
    let keep = || {
        button("Keep, and add another", keep_steps)
            .tip("These steps become yours, and the next change goes after them.")
            .done()
    };
    let actions = vec![
        when(move || standing.get() == Standing::Overtaken, again),
        when(move || matches!(standing.get(), Standing::Made(..)), keep),
        when(has_others, alone),
    ];
    group("standing edits", vec![paragraph("hint", live_text(words)), bar(actions)])
}

fn code_pane() -> AnyView {
    let app = app();
    let fits = move |format: &Format| format.fits(app.setup.read().bus) && *format != Format::Vcd;
    let formats = Memo::new(move |_| Format::EVERY.iter().copied().filter(fits).collect::<Vec<_>>());
    let format = move || Some(LANGUAGE.get()).filter(fits).unwrap_or(Format::Arduino);
    let language = fresh(move || {
        let names = formats.get().iter().map(|format| format.name().into()).collect();
        let chosen = move || formats.read().iter().position(|&other| other == format()).unwrap_or(0);
        select("Code for this picture", names, chosen, move |index| LANGUAGE.set(formats.get()[index]))
    });
    let preview = Memo::new(move |_| -> String {
        let trace = app.trace.get();
        if app.document.read().draft.is_some() {
            return "The sequence text has an error. Mend it, or undo.".into();
        } else if trace.units() > MOST_UNITS_LIVE {
            return "This sequence is too long to show here. Copy it, or export it.".into();
        }
        match export(&trace, 0..trace.steps.len(), format()) {
            Ok(code) if code.len() > PREVIEW_CHARS => {
                format!("{}\n… {} in all", &code[..code.floor_char_boundary(PREVIEW_CHARS)], size(code.len() as u64))
            }
            Ok(code) | Err(code) => code,
        }
    });
    // The helpers at the top never change, so the pane opens on the line where the steps begin.
    let part = move |is_preamble: bool| {
        in_colours(move || {
            let code = preview.read();
            let start = code.find(BEGIN_MARK).and_then(|mark| code[..mark].rfind('\n')).map_or(0, |end| end + 1);
            if is_preamble { &code[..start] } else { &code[start..] }.into()
        })
    };
    let (pane, steps) = (NodeRef::<leptos::html::Pre>::new(), NodeRef::<leptos::html::Span>::new());
    let shown = Memo::new(move |_| (format(), app.setup.read().bus));
    effect(move || {
        let (pane, steps, _) = (pane.get()?, steps.get()?, shown.get());
        request_animation_frame(move || pane.set_scroll_top(steps.offset_top() - 30));
        Some(())
    });
    let code = view! {
        <pre node_ref=pane tabindex="0" role="group" aria-label="Code">
            {part(true)}<span node_ref=steps>{part(false)}</span>
        </pre>
    };
    let copy = button("Copy code", move || crate::pieces::with_tools(move |tools| (tools.copy)(format())));
    group("code-pane", vec![bar(vec![language, copy.done()]), code.into_any()])
}

/// `easel` is the glass with its tools; `extras` go under the settings.
pub fn studio(mut easel: Vec<AnyView>, extras: Vec<AnyView>) -> AnyView {
    crate::browser::add_styles(include_str!("../../../style/studio.css"));
    let app = app();
    let export = move || button("Export…", move || app.dialog.set(Some(crate::state::Dialog::Export))).done();
    easel.extend([standing(), when(move || app.is_embedded, export)].into_iter().chain(extras));
    group("studio", vec![stack(easel), code_pane()])
}
