//! Pasted code or a capture, as the sequence.

mod choices;
mod handover;
mod job;

pub use job::read_file;

use crate::browser::{is_whole_paste, prepare_import};
use crate::panels::{finding_list, large_glass};
use crate::pieces::{from_screens, hand_in};
use crate::programs::has_own_program;
use crate::state::{Shared, app};
use crate::widgets::*;
use job::{Cause, JOB, read_pasted};
use lcd_core::datasheet::Bus;
use lcd_core::document::Action;
use lcd_core::import::{MAX_EDGES, MAX_FILE_BYTES, MAX_INFLATED_BYTES};
use lcd_core::units::{count, size};
use leptos::prelude::*;
use std::sync::Arc;
use std::time::Duration;

const PAUSE_IN_TYPING: Duration = Duration::from_millis(600);

fn faulty_example() -> String {
    match app().chip.get().sheet() {
        sheet if sheet.addressing.has_cd => "cmd E2\ncmd F1 7F B0 AE".into(),
        sheet if sheet.buses == [Bus::ThreeWire] => "85 20\n80 20\nA0 2F AD B1 BD 1F 30 00".into(),
        sheet => {
            let on_the_wire = sheet.addressing.base << 1;
            format!(
                "Wire.beginTransmission(0x{on_the_wire:02X});\nWire.write(0xC8);\nWire.write(0x00);\n\
                 Wire.write(0xFF);\nWire.endTransmission();"
            )
        }
    }
}

fn try_example() {
    let (app, text) = (app(), Arc::from(faulty_example()));
    if app.document.with(|document| document.has_own_steps() || !document.pasted.is_empty()) || has_own_program() {
        app.start_beside("A faulty example");
    }
    handover::note_typing(&text, true);
    if app.edit(Action::Paste(text)) {
        read_pasted(Cause::Asked);
    }
}

fn outcome() -> AnyView {
    let app = app();
    let Some(outcome) = JOB.outcome.get() else { return nothing() };
    let (name, format, refusal) = (&outcome.name, &outcome.reading.format, outcome.refusal.clone());
    let headline = match refusal {
        Some(why) => {
            let message = format!("Could not read {name}: {why}. The sequence is as it was.");
            problem(move || Some(message.clone()))
        }
        None => {
            let transfers = app.trace.read_untracked().steps.iter().filter(|step| step.op.uses_bus()).count();
            let message = format!(
                "Read {name} as {format}: {}. The sequence before is in Undo, and among the project's versions.",
                count(transfers, "transfer")
            );
            readout(move || message.clone())
        }
    };
    let notes = bullets("checks", outcome.reading.notes.iter().map(text).collect());
    let onward = outcome.reading.is_source.then(|| {
        let open = button("Open in Firmware", || handover::take(&job::input(), Default::default()));
        group("bar edits", vec![open.done(), hint("There it is compiled and run, loops and all.")])
    });
    let choices = untrack(|| choices::choices(&outcome.reading));
    section("How it was read", [headline, notes].into_iter().chain(onward).chain([choices]).collect())
}

fn what_to_expect() -> AnyView {
    let steps = [
        "The glass shows what the chip would show, and the steps name every byte.",
        "Each finding leads to its byte and to the command or limit that it breaks.",
        "Where the fix is certain, a button makes it.",
        "Code with loops or libraries is compiled and run.",
    ];
    stack(vec![
        hint("That glass is the example's. Once you import something:"),
        bullets("checks", steps.map(text).into()),
    ])
}

pub fn view() -> AnyView {
    let (app, timer) = (app(), StoredValue::new(None::<TimeoutHandle>));
    // While a paste is under way: whether it takes the place of all the text.
    let paste = StoredValue::new(None::<bool>);
    let stop_waiting = move || _ = timer.try_get_value().flatten().map(|timer| timer.clear());
    let read_now = move || {
        stop_waiting();
        read_pasted(Cause::Asked);
    };
    let enter = move |text: String| {
        let (paste, opening, text) = (paste.write_value().take(), app.openings.get(), Arc::from(text));
        let is_paste = paste.is_some();
        handover::note_typing(&text, paste == Some(true));
        if is_paste && !app.document.read().pasted.is_empty() {
            app.keep_version("Before another text was pasted");
        }
        stop_waiting();
        if !app.edit_in_spell("traffic", Action::Paste(text)) {
            return;
        } else if is_paste {
            return read_now();
        }
        let steps = Shared(app.document.read().steps.clone());
        // By then the user may have gone on to other work, which a late reading must not replace.
        let is_wanted = move || app.openings.get() == opening && steps == Shared(app.document.read().steps.clone());
        let read = move || _ = untrack(is_wanted).then(|| read_pasted(Cause::Typing));
        timer.set_value(set_timeout_with_handle(read, PAUSE_IN_TYPING).ok());
    };
    let progress = when(
        || JOB.progress.get().is_some(),
        || {
            let meter =
                view! { <progress aria-label="Reading" value=|| JOB.progress.get().filter(|&share| share > 0.0) /> };
            bar(vec![meter.into_any(), button("Cancel", job::cancel).done()])
        },
    );
    let note_paste = move |event: web_sys::Event| paste.set_value(Some(is_whole_paste(&event_target(&event))));
    let limits = format!(
        "Nothing leaves your browser. Limits: files of {}, {} once inflated, and {} million edges.",
        size(MAX_FILE_BYTES),
        size(MAX_INFLATED_BYTES),
        MAX_EDGES / 1_000_000
    );
    let traffic = text_area("Traffic", "Bytes, a log or code", move || app.document.read().pasted.to_string(), enter);
    let has_text = move || !app.document.read().pasted.trim().is_empty();
    let source = section(
        "Paste your traffic, or drop a capture",
        vec![
            hint(
                "Hex, arrays, Arduino Wire or STM32 HAL calls, i2ctransfer, Bus Pirate; Saleae, sigrok or PulseView \
                 exports; raw CSV, VCD or .sr.",
            ),
            view! { <div class="traffic-box" on:paste=move |event| note_paste(event.into())>{traffic}</div> }
                .into_any(),
            bar(vec![
                button("Read", read_now).enabled(has_text).done(),
                files_button("Open a capture", Pick::Files, |files| hand_in(&files)),
                button("Try a faulty example", try_example).done(),
                progress,
            ]),
            hint(limits),
        ],
    );
    let reading = when(|| JOB.outcome.read().as_ref().is_some_and(job::Outcome::is_current), || fresh(outcome));
    let findings = move || {
        // The example's verdict, beside the box, would pass for one on what the box shows.
        let is_untouched = Memo::new(move |_| app.is_untouched());
        let list = fresh(move || match is_untouched.get() {
            true => what_to_expect(),
            false => group("findings wide", vec![finding_list()]),
        });
        section("Findings", vec![list, bar(vec![crate::panels::supply_box(), choices::late_start()])])
    };
    // The findings of the steps before would pass for those of what could not be read.
    let findings = when(move || !app.is_embedded && app.unread.read().is_none(), findings);
    // An embed opens on a sample, whose screens are not worth their download.
    let is_users = move || if app.is_embedded { JOB.outcome.read().is_some() } else { !app.is_untouched() };
    let has_traffic = Memo::new(move |_| is_users() && app.unread.read().is_none());
    let strip = when(move || has_traffic.get(), || from_screens(|screens| (screens.strip)()));
    let details = || section("Screens", vec![from_screens(|screens| (screens.details)(None))]);
    let has_screens = move || has_traffic.get() && app.showing.screens.get().is_some_and(|all| !all.list.is_empty());
    let glass = if app.is_embedded { nothing() } else { large_glass() };
    let results = vec![glass, strip, findings, when(has_screens, details), reading];
    let prepare = move || _ = (!app.is_embedded).then(prepare_import);
    view! {
        <div class="halves import" on:pointerover=move |_| prepare() on:focusin=move |_| prepare()
            on:dragenter=move |_| prepare()>
            {source}{stack(results)}
        </div>
    }
    .into_any()
}
