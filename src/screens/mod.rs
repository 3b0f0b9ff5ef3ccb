//! What the display showed, screen by screen, and how far the glass that it is read on can be trusted.

mod plot;
mod strip;
mod table;
mod wiring;

pub use strip::{Reel, small_glass};
pub use table::lines_of;

use crate::pieces::{LineLinks, RunPart, ScreenCode};
use crate::state::{Checked, IS_DRAGGED, Shared, Solver, app};
use crate::widgets::*;
use lcd_core::deduction::{Clues, Evidence};
use lcd_core::document::Document;
use lcd_core::glass::{Deduction, read_pin_table_for};
use lcd_core::scenario::{Judge, Scenario};
use lcd_core::screens::{Screens, Seen};
use lcd_core::trace::Trace;
use lcd_core::units::decimal;
use leptos::prelude::*;
use std::ops::Range;

pub fn code(run_part: fn(RunPart) -> AnyView) -> ScreenCode {
    crate::browser::add_styles(include_str!("../../style/screens.css"));
    let solver = Solver {
        screens: Screens::of,
        clues: Clues::in_document,
        work_out: |document, screens, clues| Evidence::of(document, screens, clues).work_out(),
        check,
    };
    ScreenCode {
        solver,
        strip: strip::strip,
        details,
        run_part,
        read_run: |answer| serde_wasm_bindgen::from_value(answer).map_err(|why| why.to_string()),
        read_pin_table: |text, chip| Some(read_pin_table_for(text, chip.sheet()).ok()?.0),
    }
}

fn check(document: &Document, trace: &Trace, screens: &Screens, worked_out: Option<&Deduction>) -> Option<Checked> {
    let firmware = document.firmware.as_ref()?;
    let (run, scenario) = (firmware.mapped_run()?, Scenario::parse(&firmware.program.open().ok()?.scenario).ok()?);
    let given = document.glass.as_deref().cloned().map(Deduction::given);
    let judge = Judge::new(trace, screens, given.as_ref().or(worked_out));
    Some(match judge.checks(&scenario, &run.waited) {
        Ok(checks) => Checked { findings: judge.findings(&checks), checks },
        Err(mistake) => Checked { findings: vec![Judge::mistake(&mistake)], checks: Vec::new() },
    })
}

pub fn screens() -> Shared<Screens> {
    app().showing.screens.get().unwrap_or_else(|| Shared::new(Screens::default()))
}

/// The screen that stands at the cursor. While that is being dragged, the lists wait for it to rest.
fn current() -> Memo<Option<usize>> {
    let at_cursor = Memo::new(|_| screens().after_steps(app().trace.read().steps_done(app().cursor.get())));
    Memo::new(move |before| match (IS_DRAGGED.get(), before) {
        (true, Some(&before)) => before,
        _ => at_cursor.get(),
    })
}

/// So many screens around the current one. They move only when that leaves them.
fn page(current: Memo<Option<usize>>, count: fn() -> usize, length: Signal<usize>) -> Memo<Range<usize>> {
    Memo::new(move |before: Option<&Range<usize>>| {
        let (count, length, screen) = (count(), length.get(), current.get().unwrap_or(0));
        let first = match before {
            Some(page) if (page.start..page.start + length).contains(&screen) => page.start,
            Some(page) if screen + 1 == page.start => page.start.saturating_sub(length),
            _ => screen,
        };
        let first = first.min(count.saturating_sub(length));
        first..count.min(first + length)
    })
}

/// Goes to a screen, and selects the steps that drew it.
pub fn open(screen: usize) {
    let app = app();
    if let Some(seen) = untrack(screens).list.get(screen) {
        app.playing.set(false);
        app.seek_step(seen.steps.end);
        app.anchor.set(Some(seen.steps.start));
    }
}

/// Its time, or else its last step.
fn when_of(seen: &Seen) -> String {
    seen.seconds().map_or(format!("step {}", seen.steps.end), |seconds| format!("{} s", decimal(seconds, 3)))
}

fn details(links: Option<LineLinks>) -> AnyView {
    let (app, current) = (app(), current());
    let rows = Memo::new(move |_| Shared::new(screens().rows(&app.glass.get())));
    let parts = move || {
        let wiring = if app.sheet().geometry.has_pixels { nothing() } else { wiring::wiring(current) };
        let listed = vec![table::screen_table(current, rows, links.clone()), plot::plot(current, rows)];
        group("screen-details", vec![wiring, group("screen-list", listed)])
    };
    when(|| !screens().list.is_empty(), parts)
}
