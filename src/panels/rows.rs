//! The sequence as a list that builds only the rows in sight.

use super::dragging::Drag;
use super::findings::severity_mark;
use super::role_class;
use super::scrolling::Scrolling;
use super::selecting::{on_key, select_step};
use crate::state::{Focus, Shared, app};
use crate::widgets::*;
use lcd_core::chip::{Machine, Role};
use lcd_core::findings::Doubt;
use lcd_core::screens::what_changed;
use lcd_core::sequence::Op;
use lcd_core::trace::{Token, Trace};
use leptos::prelude::*;
use std::cell::Cell;
use std::ops::Range;
use std::sync::{Arc, Weak};

const STAGED: &str = "This step follows what you put on the glass. Edit it to make it your own.";
const TOKENS_IN_A_ROW: usize = 14;

/// One element for each run of a colour keeps a row cheap to build.
fn bytes(trace: &Trace, index: usize) -> Vec<AnyView> {
    let op = &trace.steps[index].op;
    if !op.uses_bus() {
        return vec![span("framing", text(op.to_string()))];
    }
    let units = trace.units_of(index);
    let tokens: Vec<Token> = trace.tokens(units.clone()).take(TOKENS_IN_A_ROW).collect();
    let mut parts = vec![span("framing", text(op.keyword()))];
    for run in tokens.chunk_by(|a, b| role_class(a.role) == role_class(b.role)) {
        let words = run.iter().fold(String::new(), |words, token| words + " " + &token.text);
        parts.push(span(role_class(run[0].role), text(words)));
    }
    if tokens.last().is_some_and(|last| last.units.end < units.end) {
        parts.push(span("", text(" …")));
    }
    parts
}

/// What a step did to the digits and icons.
fn effect_on_glass(trace: &Shared<Trace>, index: usize) -> Option<String> {
    thread_local! {
        /// Rows are built in their order, so each starts from where the last ended.
        static LAST: Cell<Option<(Weak<Trace>, usize, Machine)>> = const { Cell::new(None) };
    }
    trace.changes().binary_search(&index).ok().filter(|_| !trace.setup.sheet().geometry.has_pixels)?;
    let units = trace.units_of(index);
    let before = match LAST.take().filter(|(of, at, _)| of.as_ptr() == Arc::as_ptr(&trace.0) && *at <= units.start) {
        Some((_, at, machine)) => trace.state_from(&machine, at..units.start),
        None => trace.state_at(units.start),
    };
    let after = trace.state_from(&before, units.clone());
    let [old, new] = [&before, &after].map(|machine| machine.chips().map(|chip| chip.shown(false)).collect::<Vec<_>>());
    LAST.set(Some((Arc::downgrade(&trace.0), units.end, after)));
    what_changed(&app().glass.get(), &old, &new)
}

fn meaning(trace: &Shared<Trace>, index: usize) -> String {
    let step = &trace.steps[index];
    let has_data = trace.labels[trace.units_of(index)].iter().any(|label| matches!(label.role, Role::Data { .. }));
    let summary = || match has_data.then(|| effect_on_glass(trace, index)).flatten() {
        Some(effect) => format!("{effect} · {}", trace.summary(index)),
        None if has_data && trace.changes().binary_search(&index).is_err() => {
            format!("{} · nothing changes on the glass", trace.summary(index))
        }
        None => trace.summary(index),
    };
    if let Some(doubt) = Doubt::carried_by(step) {
        return doubt.message;
    }
    match (&step.op, &step.comment[..]) {
        (_, "") => summary(),
        (Op::Note | Op::Wait(_), comment) => format!("# {comment}"),
        (_, comment) => format!("{}  # {comment}", summary()),
    }
}

fn content(trace: &Shared<Trace>, index: usize) -> AnyView {
    // A row may outlive its step for a moment.
    if index >= trace.steps.len() {
        return nothing();
    }
    let worst = trace.findings_at(index).map(|finding| finding.severity).min();
    vec![
        span("number", text((index + 1).to_string())),
        span("bytes", bytes(trace, index).into_any()),
        worst.map_or(nothing(), severity_mark),
        span("meaning", text(meaning(trace, index))),
    ]
    .into_any()
}

/// What every row reads.
#[derive(Clone, Copy)]
struct Rows {
    count: Memo<usize>,
    selection: Memo<Range<usize>>,
    staged: Memo<Range<usize>>,
    scrolling: Scrolling,
    drag: Drag,
}

fn units_of(index: usize) -> Option<Range<usize>> {
    let trace = app().trace.get();
    (index < trace.steps.len()).then(|| trace.units_of(index))
}

fn row(rows: Rows, index: usize) -> AnyView {
    let app = app();
    let is_staged = move || rows.staged.read().contains(&index);
    let is_ahead = move || Some(index) > app.step.get();
    let is_pointed = move || {
        let focus = app.focus.get();
        focus != Focus::Nothing && units_of(index).is_some_and(|units| focus.lights(&app.machine.get(), units))
    };
    let is_selected = move || rows.selection.read().contains(&index).to_string();
    let point = move |_| app.point_at(untrack(|| units_of(index)).map_or(Focus::Nothing, Focus::Units));
    let click = move |event: web_sys::MouseEvent| untrack(|| select_step(index, event.shift_key()));
    view! {
        <div class="step" class:staged=is_staged class:ahead=is_ahead class:pointed=is_pointed
            role="option" id=format!("step-{index}") style:top=move || rows.scrolling.top_of(index)
            aria-selected=is_selected aria-posinset=index + 1 aria-setsize=move || rows.count.get()
            data-tip=move || is_staged().then_some(STAGED)
            on:pointerdown=move |event| rows.drag.press(index, &event) on:pointerover=point on:click=click>
            {live(move || content(&app.trace.get(), index))}
        </div>
    }
    .into_any()
}

pub fn rows() -> AnyView {
    let app = app();
    let count = Memo::new(move |_| app.trace.read().steps.len());
    let scrolling = Scrolling::new(count);
    let drag = Drag::new();
    let selection = Memo::new(move |_| app.selection());
    let staged = Memo::new(move |_| app.document.read().scene_steps.clone());
    let rows = Rows { count, selection, staged, scrolling, drag };
    let in_sight = Memo::new(move |_| scrolling.rows_in_sight(app.surroundings.get().printing));
    scrolling.keep_in_sight(move || app.step.get().unwrap_or(0));

    let slide = move |event: web_sys::PointerEvent| {
        if let Some(list) = scrolling.list.get_untracked() {
            untrack(|| drag.slide(&list, &event, |y| scrolling.gap_at(y)));
        }
    };
    let gap_top = move || scrolling.top_of(drag.gap.get().unwrap_or(0));
    let active =
        move || app.step.get().filter(|step| in_sight.read().contains(step)).map(|step| format!("step-{step}"));
    view! {
        <div node_ref=scrolling.list class="steps" role="listbox" aria-label="Steps" aria-multiselectable="true"
            tabindex="0" aria-activedescendant=active class:dragging=move || drag.gap.read().is_some()
            style:--gap=gap_top
            on:pointermove=slide on:pointerup=move |_| drag.release() on:pointercancel=move |_| drag.cancel()
            on:pointerleave=move |_| app.point_at(Focus::Nothing)
            on:scroll=move |event| scrolling.on_scroll(event) on:keydown=move |event| untrack(|| on_key(event))>
            <div style:height=move || format!("{}px", scrolling.height())>
                <For each=move || in_sight.get() key=|&index| index children=move |index| row(rows, index) />
            </div>
        </div>
    }
    .into_any()
}
