//! One run at a time, and only of code that the user has brought or pressed Run on.

use super::bindings::{cancel_program, download_needed, run_program};
use super::source::{firmware, is_blank, program};
use crate::browser::{plain, when_answered};
use crate::state::{Focus, View, app};
use lcd_core::document::{Action, Document, Firmware, Ran, Sealed};
use lcd_core::program::{MAX_SECONDS, Program};
use lcd_core::setup::Setup;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use std::cell::{Cell, RefCell};
use std::sync::LazyLock;
use std::time::Duration;
use wasm_bindgen::prelude::*;

const PAUSE_IN_TYPING: Duration = Duration::from_millis(500);
/// How long an outdated run may hold up the next. Cancelling it costs a fresh start of the compiler.
const PATIENCE: Duration = Duration::from_secs(3);

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub stage: String,
    pub share: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    #[default]
    Idle,
    /// For a pause in the typing.
    Waiting,
    /// Whether to download so many bytes.
    Asking(u64),
    Running(Progress),
    /// The engine could not be had, or broke down. This says nothing of the program.
    Failed(String),
}

/// Where a run leaves the cursor.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    AtEnd,
    Playing,
    /// From where the last run's time was up.
    PlayingOn,
}

/// These outlive the view, so that the user can look at another and come back.
#[derive(Default)]
pub struct Job {
    pub phase: ArcRwSignal<Phase>,
    /// What was said of the files when they were opened.
    pub file_notes: ArcRwSignal<Vec<String>>,
    /// A project's id, and its document before the last runs replaced its hand-made steps.
    pub displaced: ArcRwSignal<Option<(String, Document)>>,
}

pub static JOB: LazyLock<Job> = LazyLock::new(Job::default);

thread_local! {
    /// Counts what has been begun, so that an answer to anything earlier is ignored.
    static ROUND: Cell<u32> = const { Cell::new(0) };
    static MAY_DOWNLOAD: Cell<bool> = const { Cell::new(false) };
    /// How far the engine is with its run, which may be outdated.
    static UNDER_WAY: RefCell<Option<Progress>> = const { RefCell::new(None) };
    /// The run that waits for the engine. Only the latest is kept, so that typing builds up no queue.
    static NEXT: Cell<Option<Start>> = const { Cell::new(None) };
}

#[derive(Serialize)]
struct Request<'a> {
    setup: &'a Setup,
    program: &'a Program,
    runner: &'static str,
}

/// Starts a phase, and gives a test of whether anything has been begun since.
fn begin(phase: Phase) -> impl Fn() -> bool + Copy {
    let round = ROUND.get() + 1;
    ROUND.set(round);
    NEXT.set(None);
    JOB.phase.set(phase);
    move || ROUND.get() == round
}

fn rest() {
    _ = begin(Phase::Idle);
}

pub fn cancel() {
    rest();
    cancel_program();
}

pub fn start_after_pause() {
    if firmware().is_some_and(|firmware| firmware.may_run) && !matches!(JOB.phase.get_untracked(), Phase::Asking(_)) {
        let is_latest = begin(Phase::Waiting);
        set_timeout(move || _ = is_latest().then(|| start(Start::AtEnd)), PAUSE_IN_TYPING);
    }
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
    MAY_DOWNLOAD.set(true);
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
    let is_latest = begin(phase);
    when_answered(download_needed(&plain(program)), move |needed: Result<f64, String>| match needed {
        _ if !is_latest() => {}
        Err(why) => JOB.phase.set(Phase::Failed(why)),
        Ok(bytes) if bytes > 0.0 && !MAY_DOWNLOAD.get() => JOB.phase.set(Phase::Asking(bytes as u64)),
        Ok(_) => untrack(then),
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
    if let Some(progress) = UNDER_WAY.with_borrow(Clone::clone) {
        let is_latest = begin(Phase::Running(progress));
        NEXT.set(Some(how));
        // A download is never cancelled, as the next run needs it too. The engines name those stages "Loading …".
        let is_loading = || UNDER_WAY.with_borrow(|now| now.as_ref().is_some_and(|now| now.stage.contains("Loading")));
        return set_timeout(move || _ = (is_latest() && !is_loading()).then(cancel_program), PATIENCE);
    }
    once_engine_is_allowed(Phase::Running(Progress::default()), &program.clone(), move || run(sealed, &program, how));
}

fn run(sealed: Sealed<Program>, program: &Program, how: Start) {
    let (app, setup, is_latest) = (app(), app().setup.get(), begin(Phase::Running(Progress::default())));
    UNDER_WAY.set(Some(Progress::default()));
    let on_progress = Closure::<dyn Fn(JsValue)>::new(move |progress| {
        let progress: Progress = serde_wasm_bindgen::from_value(progress).unwrap_or_default();
        UNDER_WAY.with_borrow_mut(|now| now.iter_mut().for_each(|now| *now = progress.clone()));
        if matches!(JOB.phase.get_untracked(), Phase::Running(_)) {
            JOB.phase.set(Phase::Running(progress));
        }
    });
    let request = plain(&Request { setup: &setup, program, runner: "page" });
    when_answered(run_program(&request, &on_progress.into_js_value()), move |ran: Result<Ran, String>| {
        UNDER_WAY.set(None);
        if let Some(how) = NEXT.take() {
            start(how);
        } else if is_latest() {
            // Undo, a link or another chip may have taken the program away in the meantime.
            let is_wanted = app.setup.get_untracked() == setup && firmware().is_some_and(|now| now.program == sealed);
            let taken = if is_wanted { ran.and_then(|ran| untrack(|| take(ran, how))) } else { Ok(()) };
            JOB.phase.set(taken.err().map_or(Phase::Idle, Phase::Failed));
        }
    });
}

/// Puts a run into the document, and the cursor where `how` says.
fn take(ran: Ran, how: Start) -> Result<(), String> {
    let (app, before) = (app(), app().document.get());
    let (has_steps, old_end) = (ran.run.refusal.is_none(), app.trace.read().end.now);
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
    if has_steps && how != Start::AtEnd && !app.surroundings.get().reduced_motion {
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
