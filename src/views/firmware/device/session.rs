//! The live device's state, and its exchanges with the engine. It outlives the view, and runs only while that is open.

use crate::browser::{plain, when_answered};
use crate::programs::bindings::{advance_device, download_needed, go_live};
use crate::programs::{job, source};
use crate::state::app;
use lcd_core::chip::Grid;
use lcd_core::glass::Glass;
use lcd_core::panel::{Control, Frame, Lamp, LiveScreen, Touch};
use lcd_core::program::Program;
use lcd_core::scenario::Scenario;
use lcd_core::setup::Setup;
use leptos::prelude::*;
use serde::Serialize;
use std::cell::RefCell;
use std::sync::{Arc, LazyLock};

const MOST_SCREENS: usize = 300;
const MOST_PRINTED_BYTES: usize = 8000;
const MOST_DOUBTS: usize = 3;
/// A replay goes on past the last touch for as long as the user waited, up to this.
const MOST_SECONDS_AFTER_REPLAY: f64 = 10.0;
/// A program that cannot keep up is not made to catch up afterwards.
const MOST_SECONDS_OWED: f64 = 4.0;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum State {
    #[default]
    Off,
    Starting,
    Replaying,
    On,
    /// With the words for why it does not go on.
    Stopped(String),
}

#[derive(Default)]
pub struct Device {
    pub state: ArcRwSignal<State>,
    pub is_paused: ArcRwSignal<bool>,
    pub seconds: ArcRwSignal<f64>,
    pub shown: ArcRwSignal<Vec<Grid>>,
    pub controls: ArcRwSignal<Vec<Control>>,
    pub lamps: ArcRwSignal<Vec<Lamp>>,
    pub tone: ArcRwSignal<Option<f64>>,
    pub listens: ArcRwSignal<bool>,
    pub printed: ArcRwSignal<String>,
    pub doubts: ArcRwSignal<Vec<String>>,
    /// The latest.
    pub screens: ArcRwSignal<Vec<LiveScreen>>,
    /// The one of those that the user has opened.
    pub picked: ArcRwSignal<Option<usize>>,
    /// All that has been done since power-up, as a scenario.
    pub recording: ArcRwSignal<String>,
}

pub static DEVICE: LazyLock<Device> = LazyLock::new(Device::default);

#[derive(Default)]
struct Exchange {
    /// What was started: the count of the documents opened by then, the hardware and the program.
    started: Option<(u32, Setup, Arc<Program>)>,
    /// Counts the starts, so that an earlier device's answer is dropped.
    round: u32,
    is_asking: bool,
    seconds_owed: f64,
    touches: Vec<Touch>,
    /// The recording becomes the project's scenario, once it has the `expect` that was asked for.
    keeps_recording: bool,
    /// The recording that the program was last run afresh with, in search of its wiring.
    searched_with: String,
}

thread_local! {
    static EXCHANGE: RefCell<Exchange> = RefCell::default();
}

/// `public/lcd-explorer.d.ts` has the same.
#[derive(Serialize)]
struct Start<'a> {
    replay: &'a str,
    until: f64,
    glass: &'a Glass,
    is_afresh: bool,
}

pub fn grids(shown: &[String]) -> Vec<Grid> {
    shown.iter().filter_map(|lines| Grid::from_lines(lines)).collect()
}

/// Most frames change little, and should redraw no more than that.
fn update<T: PartialEq + 'static>(signal: &ArcRwSignal<T>, value: T) {
    if *signal.read_untracked() != value {
        signal.set(value);
    }
}

/// Starts the document's program, unless that is running. After an edit, it replays what the user had done.
pub fn follow_program() {
    let (opening, setup, program) = (app().openings.get(), app().setup.get(), source::program());
    let earlier = EXCHANGE.with_borrow(|exchange| exchange.started.clone()).filter(|started| started.0 == opening);
    let Some((_, earlier_setup, earlier)) = earlier else { return restart() };
    let is_same =
        (&earlier.files, &earlier.entry, &earlier.settings) == (&program.files, &program.entry, &program.settings);
    let has_same_files = earlier.files.iter().any(|file| program.file(&file.path).is_some());
    match () {
        () if is_same && earlier_setup == setup && DEVICE.state.get() != State::Off => {}
        () if has_same_files => replay(false),
        () => restart(),
    }
}

pub fn restart() {
    start(String::new(), 0.0, false);
}

pub fn go_to_end_of_scenario() {
    start(source::program().scenario.clone(), 0.0, false);
}

fn replay(is_afresh: bool) {
    let recording = DEVICE.recording.get_untracked();
    let length = Scenario::parse(&recording).map_or(0, |scenario| scenario.length()) as f64 / 1e9;
    let until =
        if length == 0.0 { 0.0 } else { DEVICE.seconds.get_untracked().min(length + MOST_SECONDS_AFTER_REPLAY) };
    start(recording, until, is_afresh);
}

fn start(replay: String, until: f64, is_afresh: bool) {
    let (app, program) = (app(), source::program());
    let started = Some((app.openings.get_untracked(), app.setup.get_untracked(), program.clone()));
    let opening = EXCHANGE.with_borrow(|exchange| Some(exchange.started.as_ref()?.0));
    let is_another = opening != Some(app.openings.get_untracked());
    let round = EXCHANGE.with_borrow_mut(|exchange| {
        let searched_with = if is_afresh { replay.clone() } else { String::new() };
        *exchange =
            Exchange { started, round: exchange.round + 1, is_asking: true, searched_with, ..Exchange::default() };
        exchange.round
    });
    DEVICE.state.set(State::Starting);
    DEVICE.recording.set(replay.clone());
    DEVICE.is_paused.set(false);
    DEVICE.picked.set(None);
    DEVICE.screens.set(Vec::new());
    DEVICE.doubts.set(Vec::new());
    DEVICE.printed.set(String::new());
    if is_another {
        DEVICE.shown.set(Vec::new());
        DEVICE.controls.set(Vec::new());
        DEVICE.lamps.set(Vec::new());
    }
    when_answered(download_needed(&plain(&program)), move |bytes: Result<f64, String>| {
        if bytes != Ok(0.0) || !source::firmware().is_some_and(|firmware| firmware.may_run) {
            return take(round, Err(None));
        }
        let scenario = if is_afresh { replay.clone() } else { program.scenario.clone() };
        let request = job::request_for(&Program { scenario, ..Program::clone(&program) });
        let start = plain(&Start { replay: &replay, until, glass: &app.glass.get_untracked(), is_afresh });
        when_answered(go_live(&request, &start), move |frame| take(round, frame.map_err(Some)));
    });
}

/// Lets so much more emulated time pass, as soon as the engine is free.
pub fn advance(seconds: f64) {
    let asked = EXCHANGE.with_borrow_mut(|exchange| {
        exchange.seconds_owed = (exchange.seconds_owed + seconds).min(MOST_SECONDS_OWED);
        (!std::mem::replace(&mut exchange.is_asking, true)).then(|| {
            (exchange.round, std::mem::take(&mut exchange.touches), std::mem::take(&mut exchange.seconds_owed))
        })
    });
    let Some((round, touches, seconds)) = asked else { return };
    let expects = touches.iter().any(|touch| matches!(touch, Touch::Expect(_)));
    EXCHANGE.with_borrow_mut(|exchange| exchange.keeps_recording |= expects);
    when_answered(advance_device(&plain(&touches), seconds), move |frame: Result<Option<Frame>, String>| match frame {
        // The engine's worker has been let go, after a long pause or to cancel a run.
        Ok(None) if EXCHANGE.with_borrow(|exchange| exchange.round == round) => untrack(|| replay(false)),
        frame => take(round, frame.map_err(Some).and_then(|frame| frame.ok_or(None))),
    });
}

pub fn touch(touch: Touch) {
    if !matches!(touch, Touch::Expect(_)) {
        resume();
    }
    EXCHANGE.with_borrow_mut(|exchange| exchange.touches.push(touch));
    advance(0.0);
}

pub fn resume() {
    update(&DEVICE.is_paused, false);
    update(&DEVICE.picked, None);
}

/// An error without words is no fault: the device waits for Run.
fn take(round: u32, frame: Result<Frame, Option<String>>) {
    let latest = EXCHANGE.with_borrow_mut(|exchange| {
        (exchange.round == round).then(|| {
            exchange.is_asking = false;
            (std::mem::take(&mut exchange.keeps_recording), !exchange.touches.is_empty())
        })
    });
    let Some((keeps_recording, has_touches)) = latest else { return };
    let frame = match frame {
        Ok(frame) => frame,
        Err(why) => return DEVICE.state.set(why.filter(|why| why != "cancelled").map_or(State::Off, State::Stopped)),
    };
    let needs_wiring = frame.needs_wiring && !frame.is_replaying;
    show(frame);
    let recording = DEVICE.recording.get_untracked();
    // The scenario may have been typed in meanwhile, and that must not be lost.
    if keeps_recording && recording.starts_with(&source::program().scenario) {
        untrack(|| source::change(|program| program.scenario = recording.clone()));
    }
    if needs_wiring && EXCHANGE.with_borrow(|exchange| exchange.searched_with != recording) {
        untrack(|| replay(true));
    } else if has_touches {
        advance(0.0);
    }
}

fn show(frame: Frame) {
    let running = if frame.is_replaying { State::Replaying } else { State::On };
    update(&DEVICE.state, frame.ended.map_or(running, State::Stopped));
    update(&DEVICE.seconds, frame.t);
    update(&DEVICE.controls, frame.controls);
    update(&DEVICE.lamps, frame.lamps);
    update(&DEVICE.tone, frame.tone);
    update(&DEVICE.listens, frame.listens);
    frame.shown.into_iter().for_each(|shown| DEVICE.shown.set(grids(&shown)));
    frame.recording.into_iter().for_each(|recording| update(&DEVICE.recording, recording));
    if !frame.printed.is_empty() {
        DEVICE.printed.update(|printed| {
            printed.push_str(&frame.printed);
            printed.drain(..printed.ceil_char_boundary(printed.len().saturating_sub(MOST_PRINTED_BYTES)));
        });
    }
    if !frame.screens.is_empty() && DEVICE.picked.read_untracked().is_none() {
        DEVICE.screens.update(|screens| keep_last(screens, frame.screens, MOST_SCREENS));
    }
    let findings = &app().trace.get_untracked().findings;
    let new: Vec<String> =
        frame.doubts.into_iter().filter(|doubt| findings.iter().all(|it| it.message != *doubt)).collect();
    if !new.is_empty() {
        DEVICE.doubts.update(|doubts| keep_last(doubts, new, MOST_DOUBTS));
    }
}

fn keep_last<T>(list: &mut Vec<T>, more: Vec<T>, most: usize) {
    list.extend(more);
    list.drain(..list.len().saturating_sub(most));
}
