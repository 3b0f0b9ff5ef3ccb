//! Running and opening, and the banners that stand between a program and its run.

use super::desk::Desk;
use super::results::sentence;
use crate::pieces::hand_in;
use crate::programs::examples::EXAMPLES;
use crate::programs::job::{self, JOB, Phase, Progress};
use crate::programs::source::{self, Arrival};
use crate::state::app;
use crate::widgets::*;
use lcd_core::program::{Program, SourceFile, SourceLine};
use lcd_core::units::size;
use leptos::prelude::*;

fn progress() -> Option<Progress> {
    if let Phase::Running(progress) = JOB.phase.get() { Some(progress) } else { None }
}

fn meter() -> AnyView {
    let share = || progress().map(|progress| progress.share).filter(|&share| share > 0.0);
    let stage =
        span("hint", live_text(|| progress().map(|progress| progress.stage.name().to_owned()).unwrap_or_default()));
    let meter = view! { <progress aria-label="Running" value=share /> }.into_any();
    group("meter", vec![button("Cancel", job::cancel).done(), meter, stage])
}

fn examples() -> AnyView {
    let chip = app().chip.get();
    let name = |example: &crate::programs::examples::Example| match example.suits(chip) {
        true => example.name.into(),
        false => format!("{} (on {})", example.name, example.chip_instead_of(chip)),
    };
    menu("Examples", EXAMPLES.iter().map(name).collect(), |index| source::open_example(&EXAMPLES[index]))
}

fn run_button(desk: Desk) -> AnyView {
    let face = vec![icon("M4 2.500v11L13 8z"), text("Run")].into_any();
    let run = Button::new(face, Box::new(job::press_run)).class("primary run");
    run.enabled(move || !source::is_blank(&desk.program.read())).done()
}

/// For an embed that has only the device.
pub fn short_toolbar(desk: Desk) -> AnyView {
    let has_started =
        move || desk.firmware.get().is_some_and(|firmware| firmware.may_run) && JOB.phase.get() == Phase::Idle;
    when(move || !has_started(), move || group("toolbar", vec![run_button(desk), when(|| progress().is_some(), meter)]))
}

pub fn toolbar(desk: Desk) -> AnyView {
    let open = |files: web_sys::FileList| hand_in(&files);
    let start_blank = move || {
        let file = SourceFile::new("sketch.ino", "");
        if source::open(Program::new(vec![file.clone()]), Arrival::default()) {
            desk.go_to(SourceLine { file: file.path, line: 1 });
        }
    };
    let ways_in = vec![
        button("Paste your own", start_blank).done(),
        files_button("Open files or a zip", Pick::Files, open),
        files_button("Open a folder", Pick::Folder, open),
        examples(),
    ];
    let meter = when(|| progress().is_some(), meter);
    group("toolbar", vec![run_button(desk), super::device::choice(desk), meter, group("bar edits", ways_in)])
}

fn notice(class: &'static str, words: String, buttons: Vec<AnyView>) -> AnyView {
    view! { <div class=class role="status">{span("", text(words))}{buttons}</div> }.into_any()
}

fn obstacle(desk: Desk) -> AnyView {
    let phase =
        Memo::new(|_| Some(JOB.phase.get()).filter(|phase| matches!(phase, Phase::Asking(_) | Phase::Failed(_))));
    let damage = Memo::new(move |_| desk.firmware.get()?.program.open().err());
    let is_foreign = Memo::new(move |_| desk.firmware.get().is_some_and(|firmware| !firmware.may_run));
    fresh(move || match (damage.get(), phase.get()) {
        (Some(why), _) => notice(
            "notice failed",
            format!("This document's program is damaged ({why}), so here is an example."),
            vec![],
        ),
        _ if is_foreign.get() => {
            let words = "This code came with a link or a file. It does not run here until you press Run.";
            notice("notice", words.into(), vec![])
        }
        (_, Some(Phase::Asking(bytes))) => {
            let size = size(bytes);
            let words = format!("This needs the compiler, a download of {size}. Your browser keeps it for next time.");
            notice("notice", words, vec![button("Download and run", job::download_and_run).done()])
        }
        (_, Some(Phase::Failed(why))) => notice("notice failed", sentence(&why), vec![]),
        _ => nothing(),
    })
}

pub fn notices(desk: Desk) -> AnyView {
    let app = app();
    // Once the steps are no longer a run's, the user has them back or has moved on.
    let is_displaced = move || {
        JOB.displaced.read().as_ref().is_some_and(|(project, _)| *project == *app.project.read())
            && desk.firmware.get().is_some_and(|firmware| firmware.made_steps)
    };
    let displaced = || {
        let words = "The run replaced a sequence that you had made, edited or imported. Undo brings it back.";
        let restore = button("Bring it back", job::restore_displaced).done();
        notice("notice", words.into(), vec![restore, button("Dismiss", || JOB.displaced.set(None)).done()])
    };
    vec![obstacle(desk), when(is_displaced, displaced)].into_any()
}
