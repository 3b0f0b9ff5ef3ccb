//! The link to a real display, whose glass follows the cursor for as long as the link is open.

mod port;

pub use port::has_serial;

use crate::browser::settled;
use crate::state::{IS_LINKED, Shared, app};
use crate::widgets::effect;
use lcd_core::document::Action;
use lcd_core::link::{Answer, Batch, Board, Link, Order, probes};
use lcd_core::sequence::{Op, Step};
use lcd_core::trace::Trace;
use leptos::prelude::*;
use port::{Bridge, open_bridge};
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::BTreeMap;
use std::sync::LazyLock;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;

const MOST_DIFFERENCES: usize = 20;

/// These outlive the dialog.
#[derive(Default)]
pub struct Status {
    pub is_opening: ArcRwSignal<bool>,
    /// Why it did not open, or closed.
    pub failure: ArcRwSignal<Option<String>>,
    pub held_back: ArcRwSignal<Option<String>>,
    /// How the chip's answers have differed from the emulator's.
    pub differences: ArcRwSignal<Vec<String>>,
    /// By the index of the user's step, with what that step was.
    pub answers: ArcRwSignal<BTreeMap<usize, (Op, Answer)>>,
    /// The results of the probes, a line for each.
    pub probed: ArcRwSignal<Vec<String>>,
    /// Followed to its end in place of the user's steps.
    pub shown_instead: ArcRwSignal<Option<Shared<Trace>>>,
}

pub static STATUS: LazyLock<Status> = LazyLock::new(Status::default);

thread_local! {
    static OPEN: RefCell<Option<(Bridge, Link)>> = const { RefCell::new(None) };
    static IS_SENDING: Cell<bool> = const { Cell::new(false) };
    static IS_BEHIND: Cell<bool> = const { Cell::new(false) };
    static WANTS_PROBES: Cell<bool> = const { Cell::new(false) };
    /// Owns the effect that follows the cursor, since no view lasts as long.
    static FOLLOWER: OnceCell<Owner> = const { OnceCell::new() };
}

pub fn disconnect() {
    OPEN.take().inspect(|(bridge, _)| bridge.close());
    IS_LINKED.set(false);
}

/// Nothing is said of a bridge that is no longer the open one.
fn lose(bridge: &Bridge, why: String) {
    if OPEN.with_borrow(|open| open.as_ref().is_some_and(|(own, _)| own == bridge)) {
        disconnect();
        app().fail(format!("The display was disconnected. {why}"));
        STATUS.failure.set(Some(why));
    }
}

async fn open(board: Board) -> Result<(), String> {
    let opened = settled(open_bridge((board == Board::MicroPython).then(|| board.bridge()))).await?;
    if opened.is_null() {
        return Ok(());
    }
    let (bridge, setup): (Bridge, _) = (opened.unchecked_into(), app().setup.get_untracked());
    bridge.carry_out(vec![Order::Ask(board.opening(&setup))]).await.inspect_err(|_| bridge.close())?;
    OPEN.set(Some((bridge.clone(), Link::new(&setup))));
    spawn_local(async move {
        _ = settled(bridge.ended()).await;
        lose(&bridge, "The board was unplugged.".into());
    });
    IS_LINKED.set(true);
    FOLLOWER.with(|follower| _ = follower.get_or_init(start_following));
    Ok(())
}

/// Call it from a click, or the browser offers no port.
pub fn connect(board: Board) {
    STATUS.is_opening.set(true);
    STATUS.failure.set(None);
    STATUS.held_back.set(None);
    STATUS.differences.set(Vec::new());
    STATUS.answers.set(BTreeMap::new());
    STATUS.probed.set(Vec::new());
    spawn_local(async move {
        STATUS.failure.set(open(board).await.err());
        STATUS.is_opening.set(false);
    });
}

fn start_following() -> Owner {
    let (app, owner) = (app(), Owner::default());
    owner.with(|| {
        effect(move || {
            if IS_LINKED.get() {
                app.trace.track();
                app.cursor.track();
                app.preview.track();
                STATUS.shown_instead.track();
                catch_up();
            }
        })
    });
    owner
}

pub fn run_probes() {
    WANTS_PROBES.set(true);
    catch_up();
}

/// One batch is on its way at a time. Whatever happens meanwhile is sent as one.
fn catch_up() {
    IS_BEHIND.set(true);
    if IS_SENDING.replace(true) {
        return;
    }
    spawn_local(async {
        while let Some(bridge) = OPEN.with_borrow(|open| Some(open.as_ref()?.0.clone())).filter(|_| IS_BEHIND.take()) {
            if let Err(why) = send_next(&bridge).await {
                lose(&bridge, why);
            }
        }
        IS_SENDING.set(false);
    });
}

fn with_link<T>(act: impl FnOnce(&mut Link) -> Result<T, String>) -> Result<T, String> {
    OPEN.with_borrow_mut(|open| untrack(|| act(&mut open.as_mut().ok_or("The link is closed.")?.1)))
}

/// With a preview, or with what is shown instead, the steps are not the document's.
fn next_batch(link: &mut Link) -> Result<Batch, String> {
    let (app, trace) = (app(), app().trace.get());
    let done = trace.steps_done(app.cursor.get());
    let previewed =
        |more: Vec<Step>| Shared::new(Trace::run(&trace.setup, [&trace.steps[..done], &more[..]].concat().into()));
    let Some(other) = STATUS.shown_instead.get().or_else(|| app.preview.get().map(previewed)) else {
        return link.follow(&trace, done);
    };
    let mut batch = link.follow(&other, other.steps.len())?;
    batch.first_own = None;
    Ok(batch)
}

async fn send_next(bridge: &Bridge) -> Result<(), String> {
    let (was, now) = (with_link(|link| Ok(link.setup().clone()))?, app().setup.get_untracked());
    if (was.chip, was.bus, &was.devices) != (now.chip, now.bus, &now.devices) {
        return Err("The page is now on other hardware. Check the wiring, and connect again.".into());
    }
    if WANTS_PROBES.take() {
        send_probes(bridge).await?;
    }
    let batch = with_link(next_batch).map_err(|why| format!("Nothing is sent. {why}"));
    let held_back = batch.as_ref().map_or_else(|why| Some(why.clone()), |batch| batch.held_back.clone());
    if STATUS.held_back.get_untracked() != held_back {
        held_back.iter().for_each(|why| app().fail(why));
        STATUS.held_back.set(held_back);
    }
    if let Ok(batch) = batch {
        note_answers(&batch, bridge.send(&batch).await?);
    }
    Ok(())
}

fn note_answers(batch: &Batch, answers: Vec<Answer>) {
    for (index, answer) in answers.into_iter().enumerate() {
        let own = batch.first_own.map(|first| first + index);
        let place = own.map_or("In a redraw".into(), |step| format!("At step {}", step + 1));
        let difference = batch.difference(index, &answer).map(|how| format!("{place}, {how}."));
        let known = STATUS.differences.get_untracked();
        if let Some(new) = difference.filter(|new| known.len() < MOST_DIFFERENCES && !known.contains(new)) {
            known.is_empty().then(|| app().fail(format!("The real chip differs from the emulator. {new}")));
            STATUS.differences.write().push(new);
        }
        let op = batch.steps()[index].op.clone();
        if let Some(step) = own.filter(|_| answer.recorded(&op) != Default::default()) {
            STATUS.answers.write().insert(step, (op, answer));
        }
    }
}

async fn send_probes(bridge: &Bridge) -> Result<(), String> {
    let mut results = Vec::new();
    for probe in probes(&app().setup.get_untracked()) {
        let batch = with_link(|link| link.send(&probe.steps))?;
        let (last, answers) = (probe.steps.len() - 1, bridge.send(&batch).await?);
        let recorded = answers[last].recorded(&probe.steps[last].op);
        let verdict =
            batch.difference(last, &answers[last]).map_or("As emulated".into(), |how| format!("It differs: {how}"));
        results.push(format!("{} {verdict}.\n    {}", probe.question, probe.steps[last].clone().with_record(recorded)));
    }
    STATUS.probed.set(results);
    Ok(())
}

/// As one edit. A step that has changed since it was sent gets no answer.
pub fn put_answers_into_steps() {
    let mut steps = app().document.get_untracked().steps.to_vec();
    for (index, (op, answer)) in STATUS.answers.get_untracked() {
        if let Some(step) = steps.get_mut(index).filter(|step| step.op == op) {
            let (answered, own) = (answer.recorded(&op), step.recorded.get_or_insert_default());
            (own.acks, own.got) = (answered.acks, answered.got);
        }
    }
    app().edit(Action::Splice(0..steps.len(), steps));
}
