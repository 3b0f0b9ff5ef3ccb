//! The cursor, moved by hand or by the clock, and blinking.

use super::{App, app};
use leptos::prelude::*;
use std::cell::Cell;
use std::sync::LazyLock;
use std::time::Duration;

/// Bytes a second; 0 is real time.
pub const SPEEDS: [(&str, f64); 6] =
    [("Slow", 0.4), ("Normal", 1.5), ("Fast", 8.0), ("Faster", 64.0), ("Fastest", 1024.0), ("Real time", 0.0)];
pub const REAL_TIME: usize = SPEEDS.len() - 1;

/// Whether the cursor has been dragged within the last moment. What is slow to follow it waits for it to rest.
pub static IS_DRAGGED: LazyLock<ArcRwSignal<bool>> = LazyLock::new(ArcRwSignal::default);

/// Calls `frame` with the seconds since the last, while `runs` holds and the page can be seen. Otherwise no frame is
/// asked for.
pub fn ticker(runs: impl Fn() -> bool + 'static, frame: impl Fn(f64) + 'static) {
    let (beat, frame) = (RwSignal::new(()), StoredValue::new_local(Box::new(frame) as Box<dyn Fn(f64)>));
    let now = || window().performance().map_or(0.0, |clock| clock.now() / 1000.0);
    Effect::new(move |waiting: Option<Option<AnimationFrameRequestHandle>>| {
        beat.track();
        waiting.flatten().inspect(|request| request.cancel());
        let asked_at = now();
        let tick = move || {
            // A slow frame must not make the animation leap.
            frame.try_with_value(|frame| untrack(|| frame((now() - asked_at).min(0.1))));
            beat.try_set(());
        };
        (runs() && app().surroundings.get().visible).then(|| request_animation_frame_with_handle(tick).ok()).flatten()
    });
}

impl App {
    pub fn seek(&self, cursor: usize) {
        self.anchor.set(None);
        self.progress.set(0.0);
        // The end is remembered as such, so that it follows the sequence as that grows.
        self.position.set(if cursor >= self.trace.read_untracked().units() { usize::MAX } else { cursor });
    }

    pub fn drag_to(&self, cursor: usize) {
        const REST: Duration = Duration::from_millis(150);
        thread_local!(static RESTING: Cell<Option<TimeoutHandle>> = const { Cell::new(None) });
        IS_DRAGGED.set(true);
        RESTING.replace(set_timeout_with_handle(|| IS_DRAGGED.set(false), REST).ok()).inspect(TimeoutHandle::clear);
        self.seek(cursor);
    }

    /// To where this many steps have run.
    pub fn seek_step(&self, steps: usize) {
        self.seek(self.trace.get_untracked().cursor_after(steps));
    }

    /// By one byte, or one group of a 3-wire chip's bits.
    pub fn step_token(&self, forwards: bool) {
        let (trace, cursor) = (self.trace.get_untracked(), self.cursor.get_untracked());
        match forwards {
            true if cursor < trace.units() => self.seek(trace.token_span(cursor).end),
            false if cursor > 0 => self.seek(trace.token_span(cursor - 1).start),
            _ => {}
        }
    }

    pub fn play_or_pause(&self) {
        if !self.playing.get_untracked() && self.cursor.get_untracked() == self.trace.read_untracked().units() {
            self.seek(0);
        }
        self.playing.update(|playing| *playing = !*playing);
    }

    /// Moves on by some bytes, or a share of one.
    pub fn advance(&self, tokens: f64) {
        let (trace, mut cursor) = (self.trace.get_untracked(), self.cursor.get_untracked());
        let total = self.progress.get_untracked() + tokens + 1e-9;
        for _ in 0..total as usize {
            cursor = if cursor < trace.units() { trace.token_span(cursor).end } else { cursor };
        }
        if total >= 1.0 {
            self.seek(cursor);
        }
        self.progress.set(if cursor < trace.units() && total.fract() > 1e-6 { total.fract() } else { 0.0 });
    }

    pub fn use_real_time_if_timed(&self) {
        self.speed.set(if self.trace.read_untracked().is_timed() { REAL_TIME } else { 1 });
    }

    pub(super) fn start_playback(&'static self) {
        // The emulated time, and the cursor that it was last turned into.
        let clock = StoredValue::new((0, usize::MAX));
        ticker(
            move || self.playing.get(),
            move |seconds| {
                let trace = self.trace.get();
                if self.speed.get() == REAL_TIME {
                    let (time, cursor) = clock.get_value();
                    let time = if cursor == self.cursor.get() { time } else { self.machine.get().now }
                        + (seconds * 1e9) as u64;
                    self.seek(trace.cursor_at_time(time).max(self.cursor.get()));
                    clock.set_value((time, self.cursor.get()));
                } else {
                    self.advance(seconds * SPEEDS[self.speed.get()].1);
                }
                if self.cursor.get() == trace.units() {
                    self.playing.set(false);
                }
            },
        );

        let half_blink = Memo::new(move |_| {
            let (setup, machine) = (self.setup.get(), self.previewed.get());
            let blinking = (0..setup.devices.len())
                .find_map(|device| lcd_core::drive::half_blink_seconds(&setup, &machine, device));
            blinking.filter(|_| self.surroundings.get().visible)
        });
        Effect::new(move |timer: Option<Option<IntervalHandle>>| {
            timer.flatten().inspect(|timer| timer.clear());
            self.blinked.set(false);
            let turn = move || self.blinked.update(|blinked| *blinked = !*blinked);
            set_interval_with_handle(turn, Duration::from_secs_f64(half_blink.get()?.clamp(0.02, 1e4))).ok()
        });
    }
}
