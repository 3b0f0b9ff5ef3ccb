//! One run at a time, and only of code that the user has brought or pressed Run on.

use super::bindings::{cancel_program, download_needed, run_program};
use super::queue::{Afterwards, Queue, Ticket};
pub use super::queue::{Phase, Progress, Start};
use super::source::{firmware, is_blank, program};
use crate::browser::{plain, when_answered, when_settled};
use crate::pieces::with_screens;
use crate::state::{Focus, View, app};
use lcd_core::document::{Action, Document, Firmware, Ran, Sealed};
use lcd_core::glass::{Glass, Sighting};
use lcd_core::program::{MAX_SECONDS, Program};
use lcd_core::setup::Setup;
use leptos::prelude::*;
use serde::Serialize;
use std::cell::RefCell;
use std::sync::LazyLock;
use std::time::Duration;
use wasm_bindgen::prelude::*;

const PAUSE_IN_TYPING: Duration = Duration::from_millis(500);
/// How long an outdated run may hold up the next. Cancelling it costs a fresh start of the compiler.
const PATIENCE: Duration = Duration::from_secs(3);

/// These outlive the view, so that the user can look at another and come back.
#[derive(Default)]
pub struct Job {
    pub phase: ArcRwSignal<Phase>,
    /// What was said of the files when they were opened.
    pub file_notes: ArcRwSignal<Vec<String>>,
    /// A project's id, and its document before the last runs replaced its hand-made steps.
    pub displaced: ArcRwSignal<Option<(String, Document)>>,
    /// The user's choice between the live device and the run. By default a program with controls is shown live.
    pub wants_live: ArcRwSignal<Option<bool>>,
}

pub static JOB: LazyLock<Job> = LazyLock::new(Job::default);

thread_local! {
    static QUEUE: RefCell<Queue> = RefCell::default();
}

#[derive(Serialize)]
struct Request<'a> {
    setup: &'a Setup,
    program: &'a Program,
    glass: Option<&'a Glass>,
    readings: &'a [Sighting],
    runner: &'static str,
}

/// For an engine, on the document's hardware.
pub fn request_for(program: &Program) -> JsValue {
    let Document { setup, glass, readings, .. } = &*app().document.read_untracked();
    plain(&Request { setup, program, glass: glass.as_deref(), readings, runner: "page" })
}

/// Asks or tells the queue something, and shows the phase that it is then in.
fn queue<T>(act: impl FnOnce(&mut Queue) -> T) -> T {
    let answer = QUEUE.with_borrow_mut(act);
    JOB.phase.set(QUEUE.with_borrow(|queue| queue.phase().clone()));
    answer
}

fn rest() {
    queue(|queue| queue.begin(Phase::Idle));
}

pub fn cancel() {
    rest();
    cancel_program();
}

pub fn start_after_pause() {
    let may_run = firmware().is_some_and(|firmware| firmware.may_run);
    let Some(ticket) = queue(|queue| may_run.then(|| queue.wait_for_pause())).flatten() else { return };
    let start_unless_typing = move || {
        if queue(|queue| queue.is_latest(ticket)) {
            start(Start::AtEnd);
        }
    };
    set_timeout(start_unless_typing, PAUSE_IN_TYPING);
}

/// The click that lets a stranger's code run. It also makes the example that is on show the document's program.
pub fn press_run() {
    let app = app();
    let is_allowed = match firmware() {
        Some(firmware) if firmware.may_run => true,
        Some(firmware) => app.carry_out(Action::Firmware(Some(Firmware { may_run: true, ..firmware })), false),
        None => {
            let opening = app.document.get_untracked().opening(Program::clone(&program()));
            opening.is_ok_and(|action| app.carry_out(action, true))
        }
    };
    if is_allowed {
        start(Start::Playing);
    }
}

pub fn download_and_run() {
    queue(Queue::allow_downloads);
    press_run();
}

pub fn longer(seconds: f64) -> f64 {
    (seconds * 2.0).clamp(1.0, MAX_SECONDS)
}

pub fn run_on() {
    let (app, program) = (app(), program());
    let action =
        app.document.get_untracked().editing(Program { seconds: longer(program.seconds), ..(*program).clone() });
    let allowed = |firmware| Action::Firmware(Some(Firmware { may_run: true, ..firmware }));
    if let Ok(Action::Firmware(Some(firmware))) = action
        && app.carry_out(allowed(firmware), true)
    {
        start(Start::PlayingOn);
    }
}

/// Goes on if the program's engine is at hand or may be fetched, and otherwise asks.
fn once_engine_is_allowed(phase: Phase, program: &Program, then: impl FnOnce() + 'static) {
    let ticket = queue(|queue| queue.begin(phase));
    when_answered(download_needed(&plain(program)), move |bytes: Result<f64, String>| {
        if queue(|queue| queue.may_go_on(ticket, bytes.map(|bytes| bytes as u64))) {
            untrack(then);
        }
    });
}

/// What the view does on opening. It runs nothing but the user's own code, or an example where no work is at stake.
pub fn greet() {
    let app = app();
    let awaits_run = firmware().is_some_and(|firmware| firmware.may_run && !firmware.is_current);
    match JOB.phase.get_untracked() {
        Phase::Running(_) | Phase::Waiting => return,
        Phase::Asking(_) if awaits_run => return,
        _ => {}
    }
    match firmware() {
        Some(firmware) if !firmware.is_current && firmware.made_steps => start(Start::AtEnd),
        None if !app.is_embedded => once_engine_is_allowed(Phase::Idle, &program(), move || {
            if app.is_untouched() && app.view.get() == View::Firmware {
                press_run();
            }
        }),
        _ => rest(),
    }
}

/// Runs the document's program, if it may run.
pub fn start(how: Start) {
    let sealed = firmware().filter(|firmware| firmware.may_run).map(|firmware| firmware.program);
    let program = sealed.as_ref().and_then(|sealed| sealed.open().ok()).filter(|program| !is_blank(program));
    let (Some(sealed), Some(program)) = (sealed, program) else { return rest() };
    if let Some(ticket) = queue(|queue| queue.line_up(how)) {
        return set_timeout(move || cancel_if_in_the_way(ticket), PATIENCE);
    }
    once_engine_is_allowed(Phase::Running(Progress::default()), &program.clone(), move || run(sealed, &program, how));
}

fn cancel_if_in_the_way(waiting: Ticket) {
    if queue(|queue| queue.should_cancel_for(waiting)) {
        cancel_program();
    }
}

fn run(sealed: Sealed<Program>, program: &Program, how: Start) {
    let app = app();
    let setup = app.setup.get();
    let ticket = queue(Queue::run_begins);
    let on_progress = Closure::<dyn Fn(JsValue)>::new(|progress| {
        queue(|queue| queue.report(serde_wasm_bindgen::from_value(progress).unwrap_or_default()));
    });
    let finish = move |ran: Result<Ran, String>| match queue(|queue| queue.run_ends(ticket)) {
        Afterwards::StartNext(how) => start(how),
        Afterwards::Discard => {}
        Afterwards::Take => {
            // Undo, a link or another chip may have taken the program away in the meantime.
            let is_same_program = firmware().is_some_and(|now| now.program == sealed);
            let is_wanted = is_same_program && app.setup.get_untracked() == setup;
            let taken = if is_wanted { ran.and_then(|ran| untrack(|| take(ran, how))) } else { Ok(()) };
            queue(|queue| queue.settle(taken));
        }
    };
    when_settled(run_program(&request_for(program), &on_progress.into_js_value()), move |answer| {
        with_screens(move |code| finish(code.and_then(|code| answer.and_then(code.read_run))));
    });
}

/// Puts a run into the document, and the cursor where `how` says.
fn take(ran: Ran, how: Start) -> Result<(), String> {
    let (app, before) = (app(), app().document.get());
    let (has_steps, old_end) = (ran.run.refusal.is_none(), app.trace.read().end.now);
    let is_live = JOB.wants_live.get().unwrap_or(ran.run.has_controls);
    let is_work = || before.draft.is_some() || before.steps != Document::example(before.setup.chip).steps;
    let displaces = has_steps && !before.has_steps_of_program() && is_work();
    if displaces {
        app.keep_version("Before a run replaced the steps");
    }
    app.carry_out(before.taking(ran)?, displaces);
    if displaces && !app.is_read_only {
        JOB.displaced.set(Some((app.project.get_untracked(), before)));
    }
    app.point_at(Focus::Nothing);
    app.seek(usize::MAX);
    app.save_now();
    if has_steps {
        app.use_real_time_if_timed();
    }
    if has_steps && !is_live && how != Start::AtEnd && !app.surroundings.get().reduced_motion {
        app.seek(if how == Start::PlayingOn { app.trace.get().cursor_at_time(old_end) } else { 0 });
        app.playing.set(true);
    }
    Ok(())
}

/// Puts back the steps that a run replaced, and keeps the source, the glass and the pasted texts as they now are.
pub fn restore_displaced() {
    let (app, now) = (app(), app().document.get_untracked());
    if let Some((_, old)) = JOB.displaced.get_untracked() {
        cancel();
        let Document { glass, firmware, pin_table, pasted, .. } = now;
        app.edit(Action::Open(Document { glass, firmware, pin_table, pasted, ..old }));
        app.seek(usize::MAX);
        JOB.displaced.set(None);
    }
}
