//! What the instant readers cannot follow goes to the Firmware view, which compiles and runs it.

use super::job::Outcome;

use crate::programs::{self, Arrival, Uploads, is_program_file};
use crate::state::app;
use lcd_core::import::Reading;
use lcd_core::program::{MAX_SOURCE_BYTES, Program, SourceFile};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::File;

/// `content` is pasted text or a file.
pub fn take(content: &JsValue, arrival: Arrival) {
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

/// Whether the input has gone to the Firmware view with no reading to show for it.
pub fn if_not_for_readers(reading: &Reading, content: &JsValue) -> bool {
    let is_taken = !app().is_read_only && reading.handover.as_ref().is_some_and(|handover| !handover.is_source());
    if is_taken {
        take(content, Arrival::default());
    }
    is_taken
}

pub fn if_partly_read(outcome: &Outcome, content: &JsValue) {
    let Some(why) = outcome.reading.handover.as_ref() else { return };
    if !app().is_read_only && app().chip.get() == outcome.chip {
        let note = format!("Import's instant reader could not follow all of this ({why}), so it is run here.");
        take(content, Arrival { notes: vec![note], made_steps: outcome.refusal.is_none() });
    }
}
