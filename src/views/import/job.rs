//! One import at a time. Its input is kept, so that it can be read again with other answers.

use super::handover;
use crate::browser::{cancel_import, plain, start_import, when_answered};
use crate::programs::has_own_program;
use crate::state::{Shared, app};
use lcd_core::datasheet::ChipId;
use lcd_core::document::{Action, Document};
use lcd_core::import::{Imported, Options, Reading, check_size};
use lcd_core::sequence::{Step, parse};
use lcd_core::setup::Setup;
use leptos::prelude::*;
use std::cell::{Cell, RefCell};
use std::sync::LazyLock;
use wasm_bindgen::prelude::*;

/// These outlive the view, so that the user can look at another and come back.
#[derive(Default)]
pub struct Job {
    pub options: ArcRwSignal<Option<Options>>,
    /// The share that is done, while a read is under way.
    pub progress: ArcRwSignal<Option<f64>>,
    pub outcome: ArcRwSignal<Option<Outcome>>,
}

pub static JOB: LazyLock<Job> = LazyLock::new(Job::default);

#[derive(Clone, PartialEq)]
pub struct Outcome {
    pub chip: ChipId,
    pub name: String,
    pub reading: Reading,
    pub refusal: Option<String>,
    /// The steps that the reading left. Once they change, it no longer describes the sequence.
    pub steps: Shared<Vec<Step>>,
}

impl Outcome {
    pub fn is_current(&self) -> bool {
        self.steps == Shared(app().document.read().steps.clone())
    }
}

/// What set a reading off.
#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    /// A paste or the button.
    Asked,
    File,
    /// A pause in the typing, which must not take the user to another view.
    Typing,
    OtherAnswers,
}

fn report(name: String, reading: Reading, refusal: Option<String>) -> Outcome {
    let (app, document) = (app(), app().document.get_untracked());
    app.unread.set(refusal.as_ref().map(|_| name.clone()));
    let outcome = Outcome { chip: document.setup.chip, name, reading, refusal, steps: Shared(document.steps) };
    JOB.outcome.set(Some(outcome.clone()));
    outcome
}

thread_local! {
    /// The input's name and content.
    static INPUT: RefCell<(String, JsValue)> = const { RefCell::new((String::new(), JsValue::NULL)) };
    /// Counts the reads that have been begun or cancelled, so that an answer to an earlier one is ignored.
    static ROUND: Cell<u32> = const { Cell::new(0) };
    /// The name of the last input that gave any steps, and those.
    static LAST_READ: RefCell<Option<(String, Shared<Vec<Step>>)>> = const { RefCell::new(None) };
}

pub fn read_pasted(cause: Cause) {
    let pasted = app().document.read_untracked().pasted.clone();
    if !pasted.trim().is_empty() {
        start("the pasted text".into(), pasted[..].into(), cause);
    }
}

/// The pasted text or the file that was last read.
pub fn input() -> JsValue {
    INPUT.with_borrow(|(_, content)| content.clone())
}

pub fn read_file(file: web_sys::File) {
    match check_size(file.size() as u64) {
        Ok(()) => start(file.name(), file.into(), Cause::File),
        Err(why) => _ = report(file.name(), Reading::default(), Some(why)),
    }
}

fn start(name: String, content: JsValue, cause: Cause) {
    INPUT.with_borrow_mut(|input| *input = (name, content));
    JOB.options.set(None);
    read(|_| {}, cause);
}

pub fn cancel() {
    ROUND.set(ROUND.get() + 1);
    cancel_import();
    JOB.progress.set(None);
}

pub fn read_again(change: impl FnOnce(&mut Options)) {
    read(change, Cause::OtherAnswers);
}

fn read(change: impl FnOnce(&mut Options), cause: Cause) {
    cancel();
    let (opening, round) = (app().openings.get_untracked(), ROUND.get());
    let (setup, (name, content)) = (app().setup.get_untracked(), INPUT.with_borrow(Clone::clone));
    let mut options = Options { setup: setup.clone(), ..JOB.options.get_untracked().unwrap_or(Options::new(setup)) };
    change(&mut options);
    JOB.progress.set(Some(0.0));
    let is_current = move || ROUND.get() == round;
    let on_progress = Closure::<dyn Fn(f64)>::new(move |share| _ = is_current().then(|| JOB.progress.set(Some(share))));
    let promise = start_import(&plain(&options), &content, &on_progress.into_js_value());
    JOB.options.set(Some(options));
    when_answered(promise, move |answer| {
        if !is_current() {
            return;
        }
        JOB.progress.set(None);
        if app().openings.get_untracked() != opening {
            return app().say(format!("Another project was opened, so {name} was not imported"));
        }
        let Imported { mut reading, sequence, refusal } =
            answer.unwrap_or_else(|why| Imported { refusal: Some(why), ..Imported::default() });
        if cause != Cause::Typing && untrack(|| handover::at_once(&reading, &content)) {
            return;
        }
        let refusal = refusal.or_else(|| untrack(|| adopt(&name, cause, &sequence, &mut reading)).err());
        let outcome = report(name, reading, refusal);
        if cause != Cause::Typing {
            untrack(|| handover::if_partly_read(&outcome, &content));
        }
    });
}

fn adopt(name: &str, cause: Cause, sequence: &str, reading: &mut Reading) -> Result<(), String> {
    let (app, document) = (app(), app().document.get());
    let chip = document.setup.chip;
    let (steps, bus) =
        parse(sequence, chip, &[reading.bus.unwrap_or(document.setup.bus)]).map_err(|why| why.to_string())?;
    if steps.is_empty() {
        return Err("there is no traffic in it".into());
    }
    // Another reading of the same input replaces nothing that the input cannot give again.
    let last_read = LAST_READ.take().filter(|(_, steps)| *steps == Shared(document.steps.clone()));
    let is_same_input = !matches!(cause, Cause::Asked | Cause::File);
    let is_reread = is_same_input && last_read.as_ref().is_some_and(|(last, _)| last == name);
    let is_work = has_own_program() || (document.has_own_steps() && last_read.is_none());
    if cause == Cause::File && is_work {
        app.start_beside(name);
    }
    let document = app.document.get();
    if !is_reread && (*document.steps != steps || document.draft.is_some()) {
        app.keep_version(&format!("Before importing {name}"));
    }
    let (setup, steps) = (Setup { bus, ..document.setup.clone() }, Shared::new(steps));
    LAST_READ.set(Some((name.into(), steps.clone())));
    let imported = Document { setup, steps: steps.0, draft: None, recording: reading.recording.take(), ..document };
    if !app.edit(Action::Open(imported)) {
        return Err("this embed is read-only".into());
    }
    app.seek(usize::MAX);
    app.use_real_time_if_timed();
    Ok(())
}
