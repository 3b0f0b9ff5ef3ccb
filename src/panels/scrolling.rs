//! Which rows of a long list are in sight, and where.

use crate::widgets::{effect, watch_size};
use leptos::html::Div;
use leptos::prelude::*;
use std::ops::Range;

/// As in `style/panels.css`.
const ROW: f64 = 38.0;
const MOST_ROWS_BUILT: usize = 24;
/// Browsers cap an element's height, so a longer list scrolls by more than a pixel for each pixel.
const TALLEST: f64 = 8e6;

#[derive(Clone, Copy)]
pub struct Scrolling {
    pub list: NodeRef<Div>,
    count: Memo<usize>,
    scrolled: RwSignal<f64>,
    height_in_sight: RwSignal<f64>,
    /// The list has yet to follow a seek.
    is_catching_up: StoredValue<bool>,
}

impl Scrolling {
    pub fn new(count: Memo<usize>) -> Self {
        let list = NodeRef::<Div>::new();
        let height_in_sight = RwSignal::new(ROW);
        watch_size(move || list.get().map(Into::into), |list| list.client_height().into(), height_in_sight);
        Self { list, count, scrolled: RwSignal::new(0.0), height_in_sight, is_catching_up: StoredValue::new(false) }
    }

    fn true_height(self) -> f64 {
        self.count.get() as f64 * ROW
    }

    pub fn height(self) -> f64 {
        self.true_height().min(TALLEST)
    }

    /// How far the rows move for each pixel of scrolling.
    fn stretch(self) -> f64 {
        if self.true_height() < TALLEST {
            return 1.0;
        }
        let in_sight = self.height_in_sight.get();
        (self.true_height() - in_sight) / (TALLEST - in_sight)
    }

    /// The true height of the rows that have gone off the top.
    fn passed(self) -> f64 {
        self.scrolled.get() * self.stretch()
    }

    pub fn rows_in_sight(self, is_printing: bool) -> Range<usize> {
        let fitting = if is_printing { MOST_ROWS_BUILT } else { (self.height_in_sight.get() / ROW) as usize + 2 };
        let length = fitting.min(MOST_ROWS_BUILT).min(self.count.get());
        let first = ((self.passed() / ROW) as usize).min(self.count.get() - length);
        first..first + length
    }

    /// A row's place in the list, as CSS.
    pub fn top_of(self, row: usize) -> String {
        let overshoot = self.passed() - self.scrolled.get();
        format!("{}px", (row as f64 * ROW - overshoot).round() as i32)
    }

    /// The gap between rows that is nearest to a height in the list's box.
    pub fn gap_at(self, y: f64) -> usize {
        (((self.passed() + y) / ROW).round() as usize).min(self.count.get())
    }

    /// Until the list has followed a seek, a scroll event is only the echo of the seek before it.
    pub fn on_scroll(self, event: web_sys::Event) {
        if !self.is_catching_up.get_value() {
            self.scrolled.set(event_target::<web_sys::Element>(&event).scroll_top().into());
        }
    }

    /// The rows change at once and the scrolling follows in the next frame, so that a seek lays the page out only once.
    pub fn keep_in_sight(self, row: impl Fn() -> usize + 'static) {
        effect(move || {
            let list = self.list.get()?;
            let top = row() as f64 * ROW;
            let in_sight = self.height_in_sight.get();
            let passed = untrack(|| self.passed()).max(top + ROW - in_sight).min(top);
            let furthest = (self.height() - in_sight).max(0.0);
            self.scrolled.set((passed / self.stretch()).ceil().min(furthest));
            self.is_catching_up.set_value(true);
            request_animation_frame(move || {
                self.is_catching_up.try_set_value(false);
                if let Some(top) = self.scrolled.try_get_untracked() {
                    list.set_scroll_top(top as i32);
                }
            });
            Some(())
        });
    }
}
