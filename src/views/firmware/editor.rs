//! The open file: in a plain box at first, and in CodeMirror once that has loaded.

use super::desk::Desk;
use super::{job, source};
use crate::browser::{is_whole_paste, plain, when_settled};
use crate::programs::bindings::{Editor, open_editor};
use crate::state::{Focus, app};
use crate::widgets::*;
use lcd_core::findings::{Finding, Severity};
use lcd_core::program::{Ending, Remark, SourceFile, SourceLine};
use leptos::prelude::*;
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[derive(Clone, PartialEq, Serialize)]
pub struct Problem {
    pub file: String,
    line: u32,
    pub severity: Severity,
    message: String,
}

/// What the last run has to say about any line.
pub fn problems(desk: Desk) -> Vec<Problem> {
    let Some(run) = desk.run.get() else { return Vec::new() };
    let problem = |SourceLine { file, line }, severity, message| Problem { file, line, severity, message };
    let of_error = |error: &Remark| problem(error.at.clone(), Severity::Error, error.message.clone());
    let of_finding =
        |finding: &Finding| Some(problem(desk.blamed(finding)?, finding.severity, finding.message.clone()));
    let of_left_out = |left: &Remark| problem(left.at.clone(), Severity::Note, format!("Left out: {}", left.message));
    let crash = run.ended_at.clone().filter(|_| run.ending == Ending::Crashed);
    (run.errors.iter().map(of_error))
        .chain(crash.map(|at| problem(at, Severity::Error, run.ended.clone())))
        .chain(app().trace.get().findings.iter().filter_map(of_finding))
        .chain(run.left_out.iter().map(of_left_out))
        .collect()
}

fn open_file(desk: Desk) -> Option<SourceFile> {
    desk.program.get().file(&desk.path.get()).cloned()
}

fn show(desk: Desk, editor: &Editor) {
    if let Some(file) = open_file(desk).filter(|file| !file.is_binary()) {
        editor.show(&file.path, &file.text);
    }
}

/// `refusals` is told when an edit is refused, so that the text goes back to the document's.
fn listener(desk: Desk, refusals: RwSignal<()>) -> JsValue {
    let change = move |text: String, is_whole_paste: bool| {
        let take = if is_whole_paste { source::paste_over } else { source::type_into };
        app().point_at(Focus::Nothing);
        if !untrack(|| take(&desk.path.get(), text)) {
            refusals.set(());
        }
    };
    let point = move |line: u32| {
        // A closing view's editor loses the focus after its signals have gone.
        if let Some(file) = desk.path.try_get_untracked() {
            untrack(|| desk.point_at(Some(SourceLine { file, line })));
        }
    };
    let listener = js_sys::Object::new();
    for (name, function) in [
        ("change", Closure::<dyn Fn(String, bool)>::new(change).into_js_value()),
        ("point", Closure::<dyn Fn(u32)>::new(point).into_js_value()),
        ("run", Closure::<dyn Fn()>::new(job::press_run).into_js_value()),
        ("undo", Closure::<dyn Fn()>::new(|| app().undo()).into_js_value()),
    ] {
        _ = js_sys::Reflect::set(&listener, &name.into(), &function);
    }
    listener.into()
}

/// Keeps the editor's text and marks in step with the document.
fn drive(desk: Desk, editor: impl Fn() -> Option<Editor> + Copy + 'static, refusals: RwSignal<()>) {
    let app = app();
    effect(move || {
        refusals.track();
        editor().inspect(|editor| show(desk, editor))
    });
    // Between an edit and its run the marks are left alone, and the editor moves them with their lines.
    effect(move || {
        let editor = editor().filter(|_| desk.is_current.get() || desk.run.read().is_none())?;
        editor.underline(&plain(&problems(desk)));
        editor.mark("sends", &plain(&desk.senders.read().keys().collect::<Vec<_>>()));
        Some(())
    });
    let is_midway = move || app.cursor.get() < app.trace.read().units();
    let current = Memo::new(move |_| desk.calls(app.cursor.get().checked_sub(1).filter(|_| is_midway())));
    effect(move || {
        let (editor, lines) = (editor()?, plain(&current.get()));
        editor.mark("current", &lines);
        (!app.playing.get_untracked()).then(|| editor.bring_into_sight(&lines))
    });
    let pointed = Memo::new(move |_| match app.focus.get() {
        Focus::Line(_) => desk.inspected.get().into_iter().collect(),
        Focus::Nothing => Vec::new(),
        focus => desk.calls(focus.unit(&app.machine.get())),
    });
    effect(move || {
        let (editor, lines) = (editor()?, plain(&pointed.get()));
        editor.mark("pointed", &lines);
        (!matches!(app.focus.get_untracked(), Focus::Line(_))).then(|| editor.bring_into_sight(&lines))
    });
    effect(move || {
        let (editor, line) = (editor()?, desk.wanted.get()?);
        untrack(|| show(desk, &editor));
        editor.go_to(&plain(&line));
        desk.wanted.set(None);
        Some(())
    });
}

fn plain_box(desk: Desk, is_in_use: RwSignal<bool>) -> AnyView {
    let area = NodeRef::<leptos::html::Textarea>::new();
    // A text box has only line feeds, and writing to it moves its caret.
    let text = move || open_file(desk).map(|file| file.text.replace("\r\n", "\n")).unwrap_or_default();
    effect(move || {
        let (area, text) = (area.get()?, text());
        (area.value() != text).then(|| area.set_value(&text))
    });
    effect(move || {
        let (area, wanted, text) = (area.get()?, desk.wanted.get()?, untrack(text));
        let before = text.split_inclusive('\n').take((wanted.line as usize).saturating_sub(1));
        let start = before.flat_map(str::encode_utf16).count() as u32;
        area.set_value(&text);
        _ = area.set_selection_range(start, start).and(area.focus());
        desk.wanted.set(None);
        Some(())
    });
    let is_pasting_whole = StoredValue::new(false);
    let note_paste =
        move |event: web_sys::ClipboardEvent| is_pasting_whole.set_value(is_whole_paste(&event_target(&event)));
    let take = move |event: web_sys::Event| {
        let area = event_target::<web_sys::HtmlTextAreaElement>(&event);
        let is_whole = std::mem::take(&mut *is_pasting_whole.write_value());
        // After such a paste there is no caret to keep, so the editor may take over.
        is_in_use.set(!is_whole);
        let change = if is_whole { source::paste_over } else { source::type_into };
        if !untrack(|| change(&desk.path.get(), area.value())) {
            area.set_value(&untrack(text));
        }
    };
    view! {
        <textarea node_ref=area aria-label="Source" spellcheck="false" wrap="off" readonly=app().is_read_only
            on:paste=note_paste on:input=take
            on:focus=move |_| is_in_use.set(true) on:blur=move |_| _ = is_in_use.try_set(false) />
    }
    .into_any()
}

pub fn editor(desk: Desk) -> AnyView {
    let (host, refusals) = (NodeRef::<leptos::html::Div>::new(), RwSignal::new(()));
    let (editor, is_box_in_use) = (RwSignal::new_local(None::<Editor>), RwSignal::new(false));
    // The box is not taken from under the user's hands.
    let is_plain = Memo::new(move |_| editor.read().is_none() || is_box_in_use.get());
    effect(move || {
        let opening = open_editor(&host.get()?.into(), app().is_read_only, &listener(desk, refusals));
        when_settled(opening, move |opened| {
            // The view may have closed while the editor was loading.
            opened.ok().and_then(|opened| editor.try_set(Some(opened.unchecked_into()))?).inspect(Editor::destroy);
        });
        Some(())
    });
    on_cleanup(move || _ = editor.try_get_untracked().flatten().inspect(Editor::destroy));
    drive(desk, move || editor.get().filter(|_| !is_plain.get()), refusals);

    let is_binary = Memo::new(move |_| desk.program.get().file(&desk.path.get()).is_some_and(SourceFile::is_binary));
    let binary_note = || hint("This file is machine code or data, so there is no text to show.");
    view! {
        <div class="sheet">
            <div node_ref=host class="editor" hidden=move || is_plain.get() || is_binary.get() />
            {when(move || is_plain.get() && !is_binary.get(), move || plain_box(desk, is_box_in_use))}
            {when(move || is_binary.get(), binary_note)}
        </div>
    }
    .into_any()
}
