//! The sequence as a list that builds only the rows in sight.

use super::dragging::Drag;
use super::role_class;
use crate::browser::number_around;
use crate::state::{Focus, app};
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::sequence::Op;
use lcd_core::trace::Trace;
use leptos::prelude::*;

/// As in `style/panels.css`.
const ROW: f64 = 38.0;
const MOST_ROWS_BUILT: usize = 24;
/// Browsers cap an element's height, so a longer list scrolls by more than a pixel for each pixel.
const TALLEST: f64 = 8e6;
const STAGED: &str = "This step follows what you put on the glass. Edit it to make it your own.";
const TOKENS_IN_A_ROW: usize = 14;

fn row_content(trace: &Trace, index: usize) -> Vec<Plain> {
    let (step, span) = (&trace.steps[index], |class| Plain::new("span", class));
    let mut bytes =
        vec![span("framing").text(if step.op.uses_bus() { step.op.keyword().into() } else { step.op.to_string() })];
    let tokens =
        trace.tokens(trace.units_of(index)).take(TOKENS_IN_A_ROW).filter(|_| step.op.uses_bus()).collect::<Vec<_>>();
    // One element for each run of a colour keeps a row cheap to build.
    for run in tokens.chunk_by(|a, b| role_class(a.role) == role_class(b.role)) {
        let words = run.iter().fold(String::new(), |words, token| words + " " + &token.text);
        bytes.push(span(role_class(run[0].role)).text(words));
    }
    if tokens.last().is_some_and(|last| last.units.end < trace.units_of(index).end) {
        bytes.push(span("").text(" …"));
    }
    let meaning = match (&step.op, &step.comment[..]) {
        (_, "") => trace.summary(index),
        (Op::Note | Op::Wait(_), comment) => format!("# {comment}"),
        (_, comment) => format!("{}  # {comment}", trace.summary(index)),
    };
    let worst = trace.findings_at(index).map(|finding| finding.severity).min();
    let mut content = vec![span("number").text((index + 1).to_string()), span("bytes").children(bytes)];
    content.extend(worst.map(super::findings::severity_mark));
    content.push(span("meaning").text(meaning));
    content
}

pub fn move_selected(up: bool) {
    let (app, range) = (app(), app().selection());
    // Moving the neighbour to the other side moves a selection of any length.
    let (from, to) =
        if up { (range.start.wrapping_sub(1), range.end.wrapping_sub(1)) } else { (range.end, range.start) };
    if from < app.trace.read().steps.len() && !range.is_empty() && app.edit(Action::Move { from, to }) {
        app.seek_step(if up { range.end - 1 } else { range.end + 1 });
        app.anchor.set(Some(if up { range.start - 1 } else { range.start + 1 }));
    }
}

fn select_step(step: usize, extends: bool) {
    let app = app();
    let anchor = app.anchor.get().or(app.step.get()).filter(|_| extends);
    app.seek_step(step + 1);
    app.anchor.set(anchor);
}

fn key(event: web_sys::KeyboardEvent) {
    let (app, here) = (app(), app().step.get());
    let last = app.trace.read().steps.len().saturating_sub(1);
    let by = |rows: isize| here.map_or(0, |step| step.saturating_add_signed(rows).min(last));
    match event.key().as_str() {
        key @ ("ArrowUp" | "ArrowDown") if event.alt_key() => move_selected(key == "ArrowUp"),
        "ArrowUp" => select_step(by(-1), event.shift_key()),
        "ArrowDown" => select_step(by(1), event.shift_key()),
        "PageUp" => select_step(by(-10), event.shift_key()),
        "PageDown" => select_step(by(10), event.shift_key()),
        "Home" => select_step(0, event.shift_key()),
        "End" => select_step(last, event.shift_key()),
        key @ ("ArrowLeft" | "ArrowRight") => app.step_token(key == "ArrowRight"),
        "Delete" | "Backspace" if here.is_some() => _ = app.splice(app.selection(), Vec::new()),
        _ => return,
    }
    event.prevent_default();
}

fn step_under(event: &web_sys::Event) -> Option<usize> {
    let position = number_around(event, "aria-posinset")?;
    position.checked_sub(1).filter(|&step| step < app().trace.read_untracked().steps.len())
}

pub fn rows() -> AnyView {
    let (app, list, scrolled) = (app(), NodeRef::<leptos::html::Div>::new(), RwSignal::new(0.0));
    let count = Memo::new(move |_| app.trace.read().steps.len());
    let height = move || (count.get() as f64 * ROW).min(TALLEST);
    let in_sight = RwSignal::new(ROW);
    watch_size(move || list.get().map(Into::into), |list| list.client_height().into(), in_sight);
    let stretch = move || {
        if height() < TALLEST { 1.0 } else { (count.get() as f64 * ROW - in_sight.get()) / (TALLEST - in_sight.get()) }
    };
    let first = Memo::new(move |_| (scrolled.get() * stretch() / ROW) as usize);
    let built = Memo::new(move |_| {
        if app.surroundings.get().printing {
            MOST_ROWS_BUILT
        } else {
            ((in_sight.get() / ROW) as usize + 2).min(MOST_ROWS_BUILT)
        }
    });
    let selection = Memo::new(move |_| app.selection());
    let (drag, scene_steps) = (Drag::new(), Memo::new(move |_| app.document.read().scene_steps.clone()));
    let slide = move |event: web_sys::PointerEvent| {
        let gap_at = |y: f64| (((scrolled.get() * stretch() + y) / ROW).round() as usize).min(count.get());
        untrack(|| list.get().into_iter().for_each(|list| drag.slide(&list, &event, gap_at)));
    };
    let overshoot = Memo::new(move |_| scrolled.get() * (stretch() - 1.0));
    let gap_top = move || format!("{}px", drag.gap.get().unwrap_or(0) as f64 * ROW - overshoot.get());

    let is_catching_up = StoredValue::new(false);
    // Keeps the cursor's row in sight, without moving the page. The rows change at once and the
    // scrolling follows in the next frame, so that a seek lays the page out only once.
    effect(move || {
        let (list, top) = (list.get()?, app.step.get().unwrap_or(0) as f64 * ROW);
        let wanted = (scrolled.get_untracked() * stretch()).max(top + ROW - in_sight.get()).min(top) / stretch();
        scrolled.set(wanted.ceil().min((height() - in_sight.get()).max(0.0)));
        is_catching_up.set_value(true);
        request_animation_frame(move || {
            is_catching_up.try_set_value(false);
            _ = scrolled.try_get_untracked().inspect(|&top| list.set_scroll_top(top as i32))
        });
        Some(())
    });
    // While the list has yet to follow a seek, a scroll event is only the echo of the seek before it.
    let scroll = move |event: web_sys::Event| {
        if !is_catching_up.get_value() {
            scrolled.set(event_target::<web_sys::Element>(&event).scroll_top().into());
        }
    };
    let slots = NodeRef::new();
    keep_filled(slots, move || {
        let (trace, first, slots) = (app.trace.get(), first.get(), built.get());
        let (here, selection, scene_steps) = (app.step.get(), selection.get(), scene_steps.get());
        let (focus, overshoot) = (app.focus.get(), overshoot.get());
        let row = |index: usize| {
            let is_staged = scene_steps.contains(&index);
            let is_pointed = focus != Focus::Nothing && focus.lights(&app.machine.get(), trace.units_of(index));
            let states = [(is_staged, " staged"), (Some(index) > here, " ahead"), (is_pointed, " pointed")];
            let class = states.iter().filter(|state| state.0).fold("step".to_owned(), |class, state| class + state.1);
            Plain::new("div", class)
                .with("role", "option")
                .with("id", format!("step-{index}"))
                .with("style", format!("top: {}px", (index as f64 * ROW - overshoot).round() as i32))
                .with("aria-selected", selection.contains(&index).to_string())
                .with("aria-posinset", (index + 1).to_string())
                .with("aria-setsize", trace.steps.len().to_string())
                .with("data-tip", if is_staged { STAGED } else { "" })
                .children(row_content(&trace, index))
        };
        // A step keeps its slot for as long as it is in sight.
        let slots = slots.min(trace.steps.len());
        let first = first.min(trace.steps.len() - slots);
        (0..slots).map(|slot| row(first + (slot + slots - first % slots) % slots)).collect()
    });
    let press = move |event: web_sys::PointerEvent| _ = step_under(&event).inspect(|&step| drag.press(step, &event));
    let point = move |event: web_sys::PointerEvent| {
        _ = step_under(&event).map(|step| app.point_at(Focus::Units(app.trace.read_untracked().units_of(step))))
    };
    let click = move |event: web_sys::MouseEvent| {
        _ = step_under(&event).map(|step| untrack(|| select_step(step, event.shift_key())))
    };
    let active = move || {
        app.step
            .get()
            .filter(|step| (first.get()..first.get() + built.get()).contains(step))
            .map(|step| format!("step-{step}"))
    };
    view! {
        <div node_ref=list class="steps" role="listbox" aria-label="Steps" aria-multiselectable="true" tabindex="0"
            aria-activedescendant=active class:dragging=move || drag.gap.read().is_some() style:--gap=gap_top
            on:pointerdown=press on:pointerover=point on:click=click
            on:pointermove=slide on:pointerup=move |_| drag.release() on:pointercancel=move |_| drag.cancel()
            on:scroll=scroll
            on:keydown=move |event| untrack(|| key(event)) on:pointerleave=move |_| app.point_at(Focus::Nothing)>
            <div node_ref=slots style:height=move || format!("{}px", height()) />
        </div>
    }
    .into_any()
}
