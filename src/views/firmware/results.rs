//! What came of the last run: its errors, or its verdict and findings, and then what it printed and assumed.

use super::desk::Desk;
use super::scenario::scenario;
use super::settings::{questions, settings};
use crate::panels::{finding_list_with, headline};
use crate::pieces::{LineLinks, from_screens};
use crate::programs::job::{self, JOB, Phase};
use crate::programs::{Uploads, source};
use crate::widgets::*;
use lcd_core::findings::Finding;
use lcd_core::program::{Ending, MAX_FILES, MAX_SECONDS, MAX_SOURCE_BYTES, MAX_UPLOAD_BYTES, Refusal, Remark, Run};
use lcd_core::trace::Trace;
use lcd_core::units::{count, decimal, size};
use leptos::prelude::*;
use std::sync::Arc;

const MOST_ERRORS_LISTED: usize = 30;

/// With a capital and a full stop, which an engine's words may lack.
pub fn sentence(words: &str) -> String {
    let (first, rest) = words.split_at(words.chars().next().map_or(0, char::len_utf8));
    let starts_with_name = words.split(' ').next().is_some_and(|word| word.contains(['.', ':', '_', '(']));
    let first = if starts_with_name { first.into() } else { first.to_uppercase() };
    format!("{first}{rest}{}", if words.ends_with(['.', '?', '!']) { "" } else { "." })
}

/// What is said of one line is listed under one link.
fn remark_list(desk: Desk, class: &'static str, remarks: &[Remark]) -> AnyView {
    let item = |remarks: &[Remark]| {
        let messages = remarks.iter().map(|remark| span("", text(&remark.message)));
        [desk.link(&remarks[0].at)].into_iter().chain(messages).collect::<Vec<_>>().into_any()
    };
    bullets(class, remarks.chunk_by(|a, b| a.at == b.at).map(item).collect())
}

fn missing(run: &Run) -> AnyView {
    if run.missing.is_empty() {
        return nothing();
    }
    let add = |files: web_sys::FileList| Uploads::gather(&files, |uploads| uploads.add());
    let names = run.missing.iter().map(|name| span("name", text(name))).collect();
    let buttons =
        vec![files_button("Add files or a zip", Pick::Files, add), files_button("Add a folder", Pick::Folder, add)];
    group(
        "ask",
        vec![
            paragraph("", text("It asks for files that are not here. Drop them on this view, or pick them.")),
            bar(names),
            group("bar edits", buttons),
        ],
    )
}

fn failure(desk: Desk, run: &Run, why: &str) -> AnyView {
    let listed = &run.errors[..run.errors.len().min(MOST_ERRORS_LISTED)];
    let unlisted = run.errors.len() - listed.len();
    let (cause, advice) = match &run.refused_for {
        // The list has each with its link.
        Some(Refusal::Errors) => (format!("It does not run: {}.", count(run.errors.len(), "error")), ""),
        // The functions are listed below, as buttons.
        Some(Refusal::NoEntry { cause, advice }) => (sentence(cause), &advice[..]),
        _ => why.split_once(". ").map_or((sentence(why), ""), |(first, rest)| (sentence(first), rest)),
    };
    vec![
        headline("verdict wrong", "✗", cause),
        if advice.is_empty() { nothing() } else { paragraph("", text(sentence(advice))) },
        missing(run),
        remark_list(desk, "remarks errors", listed),
        if unlisted > 0 { hint(format!("And {unlisted} more.")) } else { nothing() },
        hint("The faded glass is not this program's."),
    ]
    .into_any()
}

/// Where a finding comes from. Its fix is only named, since the place to make it is the source.
fn whence(desk: Desk, trace: &Trace, finding: &Finding) -> AnyView {
    let Some(blamed) = desk.blamed(finding) else { return nothing() };
    let others = desk.with_lines(|lines| lines.of_unit(finding.place.unit).to_vec());
    let others = others.iter().filter(|&line| *line != blamed).map(|line| desk.link(line)).collect::<Vec<_>>();
    let through = (!others.is_empty()).then(|| span("hint", text("through")));
    let fix = finding.fix_name(trace).map_or(nothing(), |name| hint(format!("To mend it: {name}.")));
    let places = [span("blamed", desk.link(&blamed))].into_iter().chain(through).chain(others).collect();
    vec![group("bar places", places), fix].into_any()
}

fn ending(desk: Desk, run: &Run) -> AnyView {
    let seconds = untrack(|| desk.program.read().seconds);
    let run_on = (run.ending == Ending::TimeUp && seconds < MAX_SECONDS)
        .then(|| button(format!("Run on to {} s", decimal(job::longer(seconds), 3)), job::run_on).done());
    let class = if matches!(run.ending, Ending::Crashed | Ending::Limit) { "problem" } else { "" };
    let place = run.ended_at.iter().map(|line| desk.link(line));
    group("ending", vec![paragraph(class, text(&run.ended)), bar(run_on.into_iter().chain(place).collect())])
}

fn outcome(desk: Desk, run: &Run) -> AnyView {
    if let Some(why) = &run.refusal {
        return failure(desk, run, why);
    }
    let findings = match desk.sending_run.get() {
        Some(_) => untrack(|| finding_list_with(Box::new(move |trace, nth| whence(desk, trace, &trace.findings[nth])))),
        None => {
            headline("verdict none", "–", "The sequence has been changed by hand. Press Run for this program's own.")
        }
    };
    let offer = run
        .offer
        .clone()
        .map_or(nothing(), |offer| bar(vec![button(offer.action.clone(), move || source::take(&offer)).done()]));
    vec![findings, offer, missing(run), remark_list(desk, "remarks errors", &run.errors)].into_any()
}

fn screens(desk: Desk) -> AnyView {
    let links: LineLinks =
        Arc::new(move |lines| lines.iter().map(|line| desk.link(line)).collect::<Vec<_>>().into_any());
    let details = move || {
        let links = links.clone();
        from_screens(move |screens| (screens.details)(Some(links.clone())))
    };
    when(move || desk.sending_run.read().is_some(), details)
}

fn not_run(desk: Desk) -> AnyView {
    let (what, glass) = match desk.firmware.get() {
        None => ("This example has not been run.", "your present sequence. Run replaces it, and Undo brings it back"),
        Some(firmware) if firmware.made_steps => ("Not run as it stands.", "the traffic of an earlier run"),
        Some(_) => ("Not run yet.", "the sequence that was here before"),
    };
    vec![headline("verdict none", "–", what), hint(format!("The glass shows {glass}."))].into_any()
}

fn printed(desk: Desk) -> AnyView {
    let words = move || desk.run.get().map(|run| run.printed.clone()).unwrap_or_default();
    when(
        move || !words().is_empty() && !desk.is_live.get(),
        move || section("Printed", vec![code("What the program printed", words)]),
    )
}

fn assumptions(desk: Desk) -> AnyView {
    let notes = Memo::new(move |_| {
        let of_run = desk.run.get().map(|run| {
            let format = (!run.format.is_empty()).then(|| format!("Run as {}.", run.format));
            format.into_iter().chain(run.notes.clone()).collect::<Vec<_>>()
        });
        [JOB.file_notes.get(), of_run.unwrap_or_default()].concat()
    });
    let left_out = Memo::new(move |_| desk.run.get().map(|run| run.left_out.clone()).unwrap_or_default());
    let note_list = move || live(move || bullets("checks", notes.get().into_iter().map(text).collect()));
    let left_out_list = move || {
        let list = fresh(move || remark_list(desk, "remarks", &left_out.get()));
        vec![hint("This set-up cannot touch the display, so it was not carried out."), list].into_any()
    };
    vec![
        when(move || !notes.read().is_empty(), move || section("How it was run", vec![note_list()])),
        when(move || !left_out.read().is_empty(), move || folded("What was left out", left_out_list)),
    ]
    .into_any()
}

fn limits() -> AnyView {
    let limits = [
        "C, C++ and Arduino source; an AVR .hex or .elf; or MicroPython. It all runs in this browser.".into(),
        format!(
            "Up to {MAX_FILES} files and {} of source, from a zip or a folder of up to {}.",
            size(MAX_SOURCE_BYTES as u64),
            size(MAX_UPLOAD_BYTES as u64)
        ),
        format!("Up to {MAX_SECONDS} s of emulated time. A run that reaches a limit stops, and keeps its traffic."),
        "A program has no network, no storage and no way into this page.".into(),
    ];
    bullets("checks", limits.into_iter().map(text).collect())
}

pub fn of_program(desk: Desk) -> AnyView {
    let is_busy = Memo::new(|_| matches!(JOB.phase.get(), Phase::Waiting | Phase::Running(_)));
    // The last outcome stays, faded, only while the next is on its way.
    let shown = Memo::new(move |_| desk.run.get().filter(|_| desk.is_current.get() || is_busy.get()));
    let outcome = fresh(move || match shown.get() {
        Some(run) => outcome(desk, &run),
        None if is_busy.get() => headline("verdict none", "–", "On its way…"),
        None => not_run(desk),
    });
    let ending =
        fresh(move || shown.get().filter(|run| run.refusal.is_none()).map_or(nothing(), |run| ending(desk, &run)));
    let is_faded = move || (is_busy.get() && shown.read().is_some()).then_some("true");
    vec![
        view! { <div class="findings" aria-busy=is_faded>{outcome}</div> }.into_any(),
        scenario(desk),
        screens(desk),
        ending,
        questions(desk),
        printed(desk),
        settings(desk),
        assumptions(desk),
    ]
    .into_any()
}

/// `of_program` is passed in, so that its code is not loaded for an example that has not been run.
pub fn results(desk: Desk, of_program: fn() -> AnyView) -> AnyView {
    let has_program = Memo::new(move |_| desk.firmware.read().is_some());
    let results = fresh(move || match has_program.get() {
        true => untrack(of_program),
        false => group("findings", vec![untrack(|| not_run(desk))]),
    });
    view! {
        <div class="results" role="region" aria-label="Results" tabindex="0">{results}{folded("Limits", limits)}</div>
    }
    .into_any()
}
