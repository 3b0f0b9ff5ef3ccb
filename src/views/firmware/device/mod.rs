//! The program as a working product: its glass in real time, its controls, and the screens that it has shown.

mod controls;
mod session;

use super::desk::Desk;
use super::results::sentence;
use crate::canvas::{Figure, GlassView, Marks, Painter, Surface, draw_matrix};
use crate::panels::tones;
use crate::programs::job::{JOB, Phase};
use crate::screens::Reel;
use crate::state::{app, ticker};
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::glass::reading;
use lcd_core::panel::Touch;
use leptos::prelude::*;
use session::{DEVICE, State, grids};

const SPEEDS: [(&str, f64); 4] =
    [("Real time", 1.0), ("4 × as fast", 4.0), ("15 × as fast", 15.0), ("60 × as fast", 60.0)];
const SEGMENT_HEIGHT: f64 = 200.0;
const MATRIX_HEIGHT: f64 = 264.0;

/// Between the live device and the run, for a program that goes on.
pub fn choice(desk: Desk) -> AnyView {
    let choose = |index| {
        app().playing.set(false);
        app().seek(usize::MAX);
        JOB.wants_live.set(Some(index == 0));
    };
    let chosen = move || usize::from(!desk.is_live.get());
    when(move || desk.can_be_live.get(), move || segmented(&["Live", "Recorded"], chosen, choose))
}

fn shown() -> Vec<Grid> {
    let picked = DEVICE.picked.get().and_then(screen_shown);
    picked.unwrap_or_else(|| DEVICE.shown.get())
}

fn screen_shown(screen: usize) -> Option<Vec<Grid>> {
    Some(grids(&DEVICE.screens.read().get(screen)?.shown))
}

fn glass() -> AnyView {
    let (app, has_pixels) = (app(), app().sheet().geometry.has_pixels);
    let view = move |width| GlassView::fit(&app.glass.get(), width, SEGMENT_HEIGHT);
    let draw = move |painter: &Painter| match (&shown()[..], has_pixels) {
        ([grid, ..], true) => _ = draw_matrix(painter, grid, tones()),
        (shown, _) => view(painter.width).draw(painter, &app.glass.get(), shown, &Marks::default()),
    };
    let label = move || match (&shown()[..], has_pixels) {
        ([], _) => "The device is off".into(),
        ([grid, ..], true) => format!("The device has {} pixels shaded", grid.shaded()),
        (shown, false) if app.showing.is_guess() => {
            format!("As a guess, the device reads: {}", reading(&app.glass.get(), shown))
        }
        (shown, false) => format!("The device reads: {}", reading(&app.glass.get(), shown)),
    };
    let height = move |width| if has_pixels { MATRIX_HEIGHT } else { view(width).height };
    let guess = when(move || app.showing.is_guess(), || span("badge warning guess", text("a guess")));
    group("device-glass", vec![Figure::new(Surface::new(), label, height, draw).framed(), guess])
}

fn status() -> String {
    let tenths = (DEVICE.seconds.get() * 10.0) as u64;
    match DEVICE.state.get() {
        State::Off => "Press Run to start it.".into(),
        State::Starting => "Starting…".into(),
        State::Replaying => "Replaying…".into(),
        State::On => format!("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10),
        State::Stopped(why) => sentence(&why),
    }
}

/// An `expect` goes at the end of the scenario, so the device must have come that way.
fn expect_button(desk: Desk) -> AnyView {
    let goes_on = Memo::new(move |_| DEVICE.recording.read().starts_with(&desk.program.read().scenario));
    fresh(move || match goes_on.get() {
        true => button("Expect this screen", || session::touch(Touch::Expect((*app().glass.get()).clone())))
            .tip("Adds what you have done, and what the glass shows, to the scenario")
            .enabled(|| DEVICE.picked.read().is_none() && matches!(DEVICE.state.get(), State::On | State::Stopped(_)))
            .done(),
        false => button("Go to the scenario's end", session::go_to_end_of_scenario)
            .tip("Replays the scenario, so that you can add to it")
            .done(),
    })
}

fn transport(desk: Desk) -> AnyView {
    let speed = RwSignal::new(0);
    let is_running =
        Memo::new(|_| matches!(DEVICE.state.get(), State::On | State::Replaying) && !DEVICE.is_paused.get());
    ticker(move || is_running.get(), move |seconds| session::advance(seconds * SPEEDS[speed.get()].1));
    let face = live(|| icon(if DEVICE.is_paused.get() { "M4 2.500v11L13 8z" } else { "M5 3v10M11 3v10" }));
    let toggle = || if DEVICE.is_paused.get() { session::resume() } else { DEVICE.is_paused.set(true) };
    let pause =
        Button::new(face, Box::new(toggle)).label("Pause the device").class("icon").pressed(|| DEVICE.is_paused.get());
    let restart = Button::icon("Restart the device", "M3 8a5 5 0 1 0 1.6-3.700L3 6M3 2.500V6h3.500", session::restart);
    let can_record = !app().is_read_only && !untrack(|| app().shows_only_device());
    let parts = vec![
        group("segmented", vec![pause.done(), restart.done()]),
        crate::widgets::choice("~Speed of the device", &SPEEDS.map(|speed| speed.0), speed),
        span("hint status", live_text(status)),
        if can_record { expect_button(desk) } else { nothing() },
    ];
    group("bar device-transport", parts)
}

/// The lines and the steps that drew the screen that is open.
fn opened_screen(desk: Desk) -> AnyView {
    fresh(move || {
        let Some(screen) = DEVICE.picked.get().and_then(|screen| DEVICE.screens.read().get(screen).cloned()) else {
            return nothing();
        };
        let lines = screen.lines.iter().filter(|_| desk.is_current.get()).map(|line| desk.link(line));
        let places = [span("hint", text("Drawn by"))].into_iter().chain(lines).collect();
        group(
            "opened",
            vec![group("bar places", places), code("The steps that drew it", move || screen.sequence.clone())],
        )
    })
}

pub fn strip() -> AnyView {
    let reel = Reel {
        count: || DEVICE.screens.read().len(),
        shown: screen_shown,
        when: |screen| Some(format!("{:.2} s", DEVICE.screens.read().get(screen)?.t)),
        current: Memo::new(|_| DEVICE.picked.get().or(DEVICE.screens.read().len().checked_sub(1))),
        open: |screen| {
            DEVICE.is_paused.set(true);
            DEVICE.picked.set(Some(screen));
        },
        if_empty: "The device's screens collect here.",
    };
    reel.strip()
}

/// What has been done since the scenario's last line.
pub fn unsaved_presses(desk: Desk) -> String {
    let recording = DEVICE.recording.get();
    recording.strip_prefix(&desk.program.read().scenario).filter(|_| desk.is_live.get()).unwrap_or("").trim().into()
}

pub fn device(desk: Desk) -> AnyView {
    effect(move || {
        let may_run = desk.firmware.get().is_some_and(|firmware| firmware.may_run && firmware.is_current);
        let has_run = desk.run.get().is_some_and(|run| run.refusal.is_none() || run.has_controls);
        (may_run && has_run && JOB.phase.get() == Phase::Idle).then(|| untrack(session::follow_program))
    });
    controls::take_keys();
    let doubts = problem(|| Some(DEVICE.doubts.read().join(" ")));
    let beside =
        fresh(move || if DEVICE.picked.read().is_some() { opened_screen(desk) } else { untrack(controls::controls) });
    view! { <section class="device" aria-label="Live device">{glass()}{beside}{transport(desk)}{doubts}</section> }
        .into_any()
}
