//! Taking the user's files.

use super::Handler;
use leptos::prelude::*;
use web_sys::{File, FileList, HtmlInputElement};

#[derive(Clone, Copy, PartialEq)]
pub enum Pick {
    /// One file, with the extensions that it may have.
    File(&'static str),
    Files,
    Folder,
}

pub fn files_button(label: &'static str, pick: Pick, open: impl Fn(FileList) + Send + Sync + 'static) -> AnyView {
    fn inner(label: &'static str, pick: Pick, open: Handler<FileList>) -> AnyView {
        let picked = move |event: web_sys::Event| {
            let input = event_target::<HtmlInputElement>(&event);
            input.files().filter(|files| files.length() > 0).into_iter().for_each(|files| untrack(|| open(files)));
            // Or the same file could not be picked again.
            input.set_value("");
        };
        let accept = if let Pick::File(extensions) = pick { extensions } else { "" };
        view! {
            <label class="button">
                {label}
                <input type="file" class="offscreen" accept=accept multiple=pick == Pick::Files
                    prop:webkitdirectory=pick == Pick::Folder on:change=picked />
            </label>
        }
        .into_any()
    }
    inner(label, pick, Box::new(open))
}

pub fn file_button(label: &'static str, accept: &'static str, open: impl Fn(File) + Send + Sync + 'static) -> AnyView {
    files_button(label, Pick::File(accept), move |files| files.get(0).into_iter().for_each(&open))
}
