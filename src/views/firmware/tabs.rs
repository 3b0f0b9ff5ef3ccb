//! A tab for each file, and adding, renaming and removing them.

use super::desk::Desk;
use super::editor::problems;
use crate::programs::Uploads;
use crate::programs::source::{self, OPEN_PATH};
use crate::state::app;
use crate::widgets::*;
use lcd_core::findings::Severity;
use lcd_core::program::{SourceFile, SourceLine};
use leptos::prelude::*;
use wasm_bindgen::JsCast;

/// With more files than this, the tabs are those that have been opened or have a fault, and a list has them all.
const MOST_TABS: usize = 6;

#[derive(Clone, Copy, PartialEq)]
enum Naming {
    NewFile,
    OpenFile,
}

/// A file's name, with its folder too where another has the same.
fn short_name(path: &str, all: &[String]) -> String {
    let tail = |path: &str, parts: usize| {
        path.rmatch_indices('/').nth(parts - 1).map_or(path, |(slash, _)| &path[slash + 1..]).to_owned()
    };
    let is_shared = all.iter().any(|other| other != path && tail(other, 1) == tail(path, 1));
    tail(path, if is_shared { 2 } else { 1 })
}

/// Scrolls the strip alone, never the page.
fn keep_open_tab_in_sight() -> Option<()> {
    let tab: web_sys::HtmlElement = document().query_selector(".files [aria-pressed=true]").ok()??.unchecked_into();
    let (strip, left) = (tab.parent_element()?, tab.offset_left());
    strip.set_scroll_left(strip.scroll_left().max(left + tab.offset_width() - strip.client_width()).min(left));
    Some(())
}

fn strip(desk: Desk, paths: Memo<Vec<String>>) -> AnyView {
    let app = app();
    let faulty = Memo::new(move |_| {
        let serious = problems(desk).into_iter().filter(|problem| problem.severity != Severity::Note);
        serious.map(|problem| (problem.file, problem.severity)).collect::<Vec<_>>()
    });
    let pointed = Memo::new(move |_| desk.calls(app.focus.read().unit(&app.machine.get())));
    let shown = Memo::new(move |before: Option<&Vec<String>>| {
        let (paths, open) = (paths.get(), desk.path.get());
        if paths.len() <= MOST_TABS {
            return paths;
        }
        let mut shown: Vec<String> =
            before.into_iter().flatten().filter(|path| paths.contains(path)).cloned().collect();
        for path in [open].into_iter().chain(faulty.get().into_iter().take(MOST_TABS).map(|(path, _)| path)) {
            if paths.contains(&path) && !shown.contains(&path) {
                shown.push(path);
            }
        }
        shown
    });
    let tab = move |path: String| {
        let (name, own) = (short_name(&path, &paths.read()), StoredValue::new(path.clone()));
        let is_own = move |other: &String| *own.read_value() == *other;
        let worst = move || faulty.read().iter().filter(|(file, _)| is_own(file)).map(|&(_, severity)| severity).min();
        let is_pointed = move || pointed.read().iter().any(|line| is_own(&line.file));
        view! {
            <button type="button" title=path class:pointed=is_pointed data-fault=move || worst().map(<&str>::from)
                aria-pressed=move || is_own(&desk.path.read()).to_string()
                on:click=move |_| OPEN_PATH.set(own.get_value())>{name}</button>
        }
    };
    effect(move || {
        desk.path.track();
        request_animation_frame(|| _ = keep_open_tab_in_sight());
    });
    let tabs = fresh(move || shown.get().into_iter().map(tab).collect_view().into_any());
    view! { <div class="files" role="group" aria-label="Files">{tabs}</div> }.into_any()
}

fn list(paths: Memo<Vec<String>>) -> AnyView {
    fresh(move || {
        let mut paths = paths.get();
        if paths.len() <= MOST_TABS {
            return nothing();
        }
        paths.sort();
        menu(&format!("All {} files", paths.len()), paths.clone(), move |index| OPEN_PATH.set(paths[index].clone()))
    })
}

fn name_box(desk: Desk, naming: RwSignal<Option<Naming>>, what: Naming) -> AnyView {
    let old = if what == Naming::OpenFile { desk.path.get() } else { String::new() };
    let (input, refusal) = (NodeRef::<leptos::html::Input>::new(), RwSignal::new(None));
    effect(move || input.get().map(|input| (input.focus(), input.select())));
    let renamed = old.clone();
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let mut others = (*desk.program.get_untracked()).clone();
        others.files.retain(|file| file.path != renamed);
        match others.free_path(&input.get_untracked().map(|input| input.value()).unwrap_or_default()) {
            Err(why) => refusal.set(Some(why)),
            Ok(path) => {
                source::change(|program| match program.files.iter_mut().find(|file| file.path == renamed) {
                    Some(file) => file.path = path.clone(),
                    None => program.files.push(SourceFile::new(&path, "")),
                });
                untrack(|| desk.go_to(SourceLine { file: path, line: 1 }));
                naming.set(None);
            }
        }
    };
    let escape = move |event: web_sys::KeyboardEvent| _ = (event.key() == "Escape").then(|| naming.set(None));
    let pick = move |files: web_sys::FileList| {
        Uploads::gather(&files, |uploads| uploads.add());
        naming.set(None);
    };
    view! {
        <form class="bar naming" on:submit=submit on:keydown=escape>
            <input node_ref=input class="line" aria-label="File name" placeholder="lcd.h" spellcheck="false"
                prop:value=old />
            <button class="primary">{if what == Naming::NewFile { "Create" } else { "Rename" }}</button>
            {(what == Naming::NewFile).then(|| files_button("Add from disk", Pick::Files, pick))}
            {button("Cancel", move || naming.set(None)).done()}
            {problem(move || refusal.get())}
        </form>
    }
    .into_any()
}

pub fn tabs(desk: Desk) -> AnyView {
    let naming = RwSignal::new(None);
    let paths = Memo::new(move |_| desk.program.read().files.iter().map(|file| file.path.clone()).collect::<Vec<_>>());
    effect(move || {
        desk.path.track();
        naming.set(None);
    });
    let remove = move || {
        let path = desk.path.get();
        if source::change(|program| program.files.retain(|file| file.path != path)) {
            app().say(format!("Removed {path}. Undo brings it back."));
        }
    };
    let choose = move |index| match index {
        0 => naming.set(Some(Naming::NewFile)),
        1 => naming.set(Some(Naming::OpenFile)),
        2 => source::save_files(),
        _ if paths.read().len() > 1 => remove(),
        _ => app().say("A program needs at least one file."),
    };
    let actions = strings(&["Add a file", "Rename this file", "Save the source as files", "Remove this file"]);
    vec![
        group(
            "tabs",
            vec![strip(desk, paths), list(paths), group("file-tools edits", vec![menu("File", actions, choose)])],
        ),
        fresh(move || naming.get().map_or(nothing(), |what| untrack(|| name_box(desk, naming, what)))),
    ]
    .into_any()
}
