//! What the instant readers cannot follow goes to the Firmware view, which compiles and runs it.

use super::job::Outcome;
use crate::programs::{self, Arrival, Uploads, has_own_program, is_program_file};
use crate::state::app;
use lcd_core::import::{Handover, Reading};
use lcd_core::program::{MAX_SOURCE_BYTES, Program, SourceFile};
use leptos::prelude::*;
use std::cell::RefCell;
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use web_sys::File;

thread_local! {
    /// The text in the box, if all of it was typed or pasted on this page. Any other may have come with a link.
    static OWN_TEXT: RefCell<Arc<str>> = RefCell::default();
}

/// Call before the box's text changes to `text`.
pub fn note_typing(text: &Arc<str>, replaces_all: bool) {
    let before = app().document.read_untracked().pasted.clone();
    if replaces_all || before.trim().is_empty() || OWN_TEXT.with_borrow(|own| *own == before) {
        OWN_TEXT.set(text.clone());
    }
}

/// `content` is pasted text or a file.
pub fn take(content: &JsValue, arrival: Arrival) {
    let is_foreign = content.as_string().is_some_and(|text| OWN_TEXT.with_borrow(|own| **own != text));
    let arrival = Arrival { is_foreign, ..arrival };
    let open_text = |text, arrival| _ = programs::open(Program::new(vec![SourceFile::pasted(text)]), arrival);
    match content.dyn_ref::<File>() {
        None => open_text(content.as_string().unwrap_or_default(), arrival),
        Some(file) if is_program_file(&file.name()) => Uploads::of_file(file).open(arrival),
        // Its name, such as code.txt, does not say its language.
        Some(file) => app().read_text(file, MAX_SOURCE_BYTES as u64, move |text| match text {
            Ok(text) => open_text(text, arrival),
            Err(why) => app().fail(why),
        }),
    }
}

/// Whether the input has gone to the Firmware view with no reading to show for it. Part of another program's traffic
/// must not take the place of this one's.
pub fn at_once(reading: &Reading, content: &JsValue) -> bool {
    let has_no_place = |handover: &Handover| !handover.is_source() || has_own_program();
    let is_taken = !app().is_read_only && reading.handover.as_ref().is_some_and(has_no_place);
    if is_taken {
        take(content, Arrival::default());
    }
    is_taken
}

pub fn if_partly_read(outcome: &Outcome, content: &JsValue) {
    let Some(why) = outcome.reading.handover.as_ref() else { return };
    if !app().is_read_only && app().chip.get() == outcome.chip {
        let note = format!("Import's instant reader could not follow all of this ({why}), so it is run here.");
        take(content, Arrival { notes: vec![note], made_steps: outcome.refusal.is_none(), ..Arrival::default() });
    }
}
