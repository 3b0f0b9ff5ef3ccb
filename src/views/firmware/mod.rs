//! The user's own program: edited, run, and followed from a line to its bytes, its cells and its segments.

mod desk;
mod device;
mod editor;
mod results;
mod scenario;
mod settings;
mod tabs;
mod toolbar;
mod traffic;

use crate::pieces::{RunPart, from_screens};
use crate::programs::{job, source};
use crate::state::{Focus, app};
use crate::widgets::*;
use desk::Desk;
use job::JOB;
use leptos::prelude::*;

/// Text that is pasted beside the editor is a new program.
fn take_pastes() {
    let listener = window_event_listener(leptos::ev::paste, |event| {
        let is_elsewhere = crate::browser::is_typing() || app().dialog.read_untracked().is_some();
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if !is_elsewhere && !text.trim().is_empty() {
            untrack(|| source::open_pasted(text));
        }
    });
    on_cleanup(move || listener.remove());
}

/// The way back in from the piece that these parts are loaded with.
pub fn run_part(part: RunPart) -> AnyView {
    use_context::<Desk>().map_or(nothing(), |desk| match part {
        RunPart::Results => results::of_program(desk),
        RunPart::Device => device::device(desk),
        RunPart::DeviceStrip => device::strip(),
    })
}

fn once_loaded(part: RunPart) -> AnyView {
    from_screens(move |code| (code.run_part)(part))
}

pub fn view() -> AnyView {
    crate::browser::add_styles(include_str!("../../../style/firmware.css"));
    crate::browser::add_styles(include_str!("../../../style/device.css"));

    let (app, desk) = (app(), Desk::new());
    provide_context(desk);
    effect(|| untrack(job::greet));
    // The notes are about files that were opened here, and not about a program that came with a link or a file.
    effect(move || {
        desk.firmware.read().as_ref().is_none_or(|firmware| !firmware.may_run).then(|| JOB.file_notes.set(Vec::new()))
    });
    on_cleanup(move || app.point_at(Focus::Nothing));
    let is_part = Memo::new(move |_| app.shows_only_device());
    fresh(move || if is_part.get() { untrack(|| device_alone(desk)) } else { untrack(|| whole(desk)) })
}

fn device_alone(desk: Desk) -> AnyView {
    let refusal = problem(move || desk.run.get()?.refusal.as_deref().map(results::sentence));
    let parts = vec![toolbar::short_toolbar(desk), toolbar::notices(desk), refusal, once_loaded(RunPart::Device)];
    group("firmware alone", vec![stack(parts)])
}

fn whole(desk: Desk) -> AnyView {
    take_pastes();
    // Moving the cursor is a wish to see the run.
    effect(move || {
        let is_moved = app().cursor.get() < app().trace.read().units();
        (is_moved && desk.is_live.get_untracked()).then(|| JOB.wants_live.set(Some(false)))
    });
    let traffic = when(move || desk.firmware.read().is_some(), move || traffic::traffic(desk));
    let source = group("source", vec![tabs::tabs(desk), editor::editor(desk), traffic]);
    let has_run = Memo::new(move |_| desk.sending_run.read().is_some());
    let strip = fresh(move || match desk.is_live.get() {
        true => untrack(|| once_loaded(RunPart::DeviceStrip)),
        false if has_run.get() => untrack(|| from_screens(|screens| (screens.strip)())),
        false => nothing(),
    });
    let device = when(move || desk.is_live.get(), || once_loaded(RunPart::Device));
    let results = results::results(desk, || once_loaded(RunPart::Results));
    let stage = group("stage", vec![crate::panels::large_glass(), device, group("reel", vec![strip]), results]);
    let parts = vec![toolbar::toolbar(desk), toolbar::notices(desk), group("bench", vec![source, stage])];
    let shows_own_traffic = move || desk.is_current.get() && desk.sending_run.read().is_some();
    let is_behind = move || desk.firmware.read().is_some() && !shows_own_traffic();
    view! { <div class="firmware" class:behind=is_behind class:live=move || desk.is_live.get()>{stack(parts)}</div> }
        .into_any()
}
