//! Files that are dropped or pasted anywhere on the page.

use crate::pieces::hand_in;
use crate::state::app;
use crate::widgets::*;
use leptos::ev;
use leptos::prelude::*;
use web_sys::{DataTransfer, Event};

/// Text is dragged within an editor too.
fn has_files(data: &DataTransfer) -> bool {
    data.types().includes(&"Files".into(), 0)
}

fn take(event: &Event, data: Option<DataTransfer>) {
    if let Some(data) = data.filter(|data| data.files().is_some_and(|files| files.length() > 0)) {
        event.prevent_default();
        app().dialog.set(None);
        hand_in(&data);
    }
}

/// Starts listening, and gives what is shown while files are held over the page.
pub fn invitation() -> AnyView {
    let is_over = RwSignal::new(false);
    window_event_listener(ev::dragover, move |event| {
        event.prevent_default();
        is_over.set(event.data_transfer().is_some_and(|data| has_files(&data)));
    });
    window_event_listener(ev::dragleave, move |event| _ = event.related_target().is_none().then(|| is_over.set(false)));
    window_event_listener(ev::drop, move |event| {
        is_over.set(false);
        take(&event, event.data_transfer());
    });
    window_event_listener(ev::paste, |event| {
        // A spreadsheet puts a picture of its cells on the clipboard beside their text.
        let has_text = |data: &DataTransfer| data.get_data("text/plain").is_ok_and(|text| !text.is_empty());
        take(&event, event.clipboard_data().filter(|data| !has_text(data)));
    });
    let words = || {
        let title = span("title", text("Drop firmware, a capture, a picture or a project"));
        group("invitation", vec![title, hint("It is added, or opens beside your work.")])
    };
    when(move || is_over.get(), words)
}
