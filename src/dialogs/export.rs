use crate::state::app;
use crate::widgets::*;
use lcd_core::export::Format;
use lcd_core::findings::Severity;
use lcd_core::units::count;
use leptos::prelude::*;
use std::ops::Range;

const PREVIEW_CHARS: usize = 20_000;
const PREVIEW_UNITS: usize = 20_000;

/// The whole sequence, with no dialog.
pub fn copy(format: Format) {
    let (app, trace) = (app(), app().trace.get());
    match lcd_core::export::export(&trace, 0..trace.steps.len(), format) {
        _ if app.document.read().draft.is_some() => {
            app.fail("The sequence text has an error, so there is nothing safe to copy. Mend it, or undo.")
        }
        Ok(code) => app.copy(&format!("the sequence as {}", format.name()), code),
        Err(why) => app.fail(why),
    }
}

/// Opens on a driver.
pub fn export() -> AnyView {
    let fitting = Format::EVERY.iter().copied().filter(|format| format.fits(app().setup.read().bus));
    let choices: Vec<Option<Format>> = [None].into_iter().chain(fitting.map(Some)).collect();
    let names: Vec<&str> = choices.iter().map(|format| format.map_or("Driver", Format::name)).collect();
    let chosen = RwSignal::new(0);
    let format = Memo::new(move |_| choices[chosen.get()]);
    let is_driver = Memo::new(move |_| format.get().is_none());
    let body = fresh(move || match is_driver.get() {
        true => untrack(crate::driver::driver),
        false => untrack(|| sequence(Memo::new(move |_| format.get().unwrap_or(Format::C)))),
    });
    group("export", vec![choice("Format", &names, chosen), body])
}

fn sequence(format: Memo<Format>) -> AnyView {
    let (app, scope, selection) = (app(), RwSignal::new(0), app().selection());
    let selected = format!("Selection: steps {} to {}", selection.start + 1, selection.end);
    let scopes = &["The whole sequence", &selected][..if selection.is_empty() { 1 } else { 2 }];
    let steps = move || if scope.get() == 0 { 0..app.trace.read().steps.len() } else { app.selection() };
    let write = move |steps: Range<usize>| match app.document.read().draft {
        Some(_) => Err("The sequence text has an error. Mend it, or undo, before exporting.".to_owned()),
        None => lcd_core::export::export(&app.trace.get(), steps, format.get()),
    };
    // The whole is written only when it is asked for.
    let head = Memo::new(move |_| {
        let (trace, all) = (app.trace.get(), steps());
        all.start..trace.steps_begun(trace.cursor_after(all.start) + PREVIEW_UNITS).min(all.end)
    });
    let (output, refusal) = (Memo::new(move |_| write(head.get())), RwSignal::new(None));
    effect(move || (output.track(), refusal.set(None)));
    let preview = move || match &*output.read() {
        Ok(code) if code.len() > PREVIEW_CHARS || head.get() != steps() => {
            let start = &code[..code.floor_char_boundary(PREVIEW_CHARS)];
            format!("{start}\n… This is only the start. Copy and Save give all {}.", count(steps().len(), "step"))
        }
        Ok(code) => code.clone(),
        Err(_) => String::new(),
    };
    let action = move |name: &str, act: fn(Format, String)| {
        button(name, move || refusal.set(write(steps()).map(|code| act(format.get(), code)).err()))
            .enabled(move || output.read().is_ok())
    };
    let has_errors = app.trace.read().findings.iter().any(|finding| finding.severity == Severity::Error);
    vec![
        bar(vec![
            choice("~Steps", scopes, scope),
            action("Copy", |format, code| crate::state::app().copy(format.name(), code)).class("primary").done(),
            action("Save file", |format, code| {
                crate::browser::save(
                    &format!("{}.{}", crate::state::app().chip.get().key(), format.extension()),
                    &code.into(),
                )
            })
            .done(),
        ]),
        problem(move || {
            output
                .read()
                .as_ref()
                .err()
                .cloned()
                .or(refusal.get())
                .or(has_errors.then(|| "This sequence has errors: see its findings before you flash it.".into()))
        }),
        live(move || format.get().advice().map_or_else(nothing, hint)),
        fresh(move || match format.get() {
            Format::C | Format::Arduino | Format::Rust | Format::MicroPython => source_code("Preview", preview),
            _ => code("Preview", preview),
        }),
    ]
    .into_any()
}
