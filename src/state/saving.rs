//! Keeping the open project in the store, and following what the store reports.

use super::{Alert, App, Standing, store};
use crate::browser::storage;
use lcd_core::datasheet::ChipId;
use lcd_core::document::Document;
use leptos::prelude::*;
use std::time::Duration;
use wasm_bindgen::prelude::*;

const THEME_KEY: &str = "lcd-explorer.theme";
/// Larger documents, and those with a program, are saved after a pause in the editing, not at each edit.
const MOST_BULK_SAVED_AT_ONCE: usize = 20_000;
const PAUSE: Duration = Duration::from_millis(400);

/// Where earlier releases kept a chip's one document, and its text if it is still there.
fn earlier_document(chip: ChipId) -> Option<(String, String)> {
    let key = format!("lcd-explorer.{}", chip.key());
    storage()?.get_item(&key).ok()?.map(|text| (key, text))
}

/// Runs after a pause in the changes to whatever `watch` reads.
fn after_pause(watch: Box<dyn Fn()>, act: fn()) {
    Effect::new(move |timer: Option<Option<TimeoutHandle>>| {
        watch();
        timer.flatten().inspect(|timer| timer.clear());
        set_timeout_with_handle(act, PAUSE).ok()
    });
}

impl App {
    pub fn packed(&self) -> Result<String, String> {
        let document = self.document.read();
        self.shelf.write_value().packed.get_or_insert_with(|| document.to_link()).clone()
    }

    pub(super) fn note_edit(&self) {
        self.shelf.update_value(|shelf| (shelf.is_dirty, shelf.packed, shelf.keeps_address) = (true, None, false));
        let is_small =
            |open: &Document| open.firmware.is_none() && open.bulk() + open.pasted.len() < MOST_BULK_SAVED_AT_ONCE;
        if self.is_home.get_untracked() {
            // The start page's glass is only for trying.
            self.shelf.write_value().is_dirty = false;
        } else if self.standing.get_untracked() != Standing::Project {
            self.keep();
        } else if self.document.with_untracked(is_small) {
            self.store();
        }
    }

    /// Makes a project of the example or the link that is open.
    pub fn keep(&self) {
        let has_name = self.standing.get_untracked() != Standing::Example;
        let name = has_name.then(|| untrack(|| self.project_name()));
        self.standing.set(Standing::Project);
        self.store_as(&name.unwrap_or_else(|| untrack(|| self.project_name())));
    }

    pub fn save_now(&self) {
        self.store();
        self.write_address(false);
    }

    pub(super) fn store_as(&self, name: &str) {
        self.shelf.write_value().is_dirty = false;
        if !self.is_embedded {
            let document = self.document.read_untracked();
            let text = document.brief().to_storage();
            store::save(&self.project.read_untracked(), name, &document.setup.chip.key(), &text);
            self.projects_changed.notify();
        }
    }

    pub fn store(&self) {
        if self.shelf.read_value().is_dirty {
            self.store_as(&untrack(|| self.project_name()));
        }
    }

    /// Keeps the document as it stands among the project's versions, before something in it is replaced.
    pub fn keep_version(&self, label: &str) {
        let document = self.document.get_untracked();
        let has_inputs = document.firmware.is_some()
            || document.glass.is_some()
            || !document.pasted.is_empty()
            || !document.readings.is_empty();
        let has_work = || has_inputs || document.has_own_steps();
        if self.is_embedded || self.standing.get_untracked() == Standing::Example || !has_work() {
            return;
        }
        self.keep();
        store::keep_version(&self.project.read_untracked(), label, &document.brief().to_storage());
    }

    fn report_writing(&self, problem: &str) {
        let was_failing = self.is_unsaved.get_untracked();
        self.is_unsaved.set(!problem.is_empty());
        if !problem.is_empty() {
            let text =
                format!("{problem} Your changes are not saved in this browser. Save the project file to keep them.");
            self.alert.set(Some(Alert { text, offers_file: true }));
        } else if was_failing {
            self.alert.set(None);
        }
        if was_failing || !problem.is_empty() {
            self.write_address(false);
        }
    }

    /// Another tab has changed a project in which this one has nothing unsaved.
    fn follow(&self, id: &str) {
        self.forget(id);
        if *self.project.read_untracked() != id {
            return;
        }
        let text = store::text(id).filter(|_| !store::is_deleted(id));
        self.standing.set(if text.is_some() { Standing::Project } else { Standing::Deleted });
        let document = text.and_then(|text| Document::from_storage(&text).ok());
        let before = self.document.get_untracked();
        if let Some(document) = document.filter(|document| *document != before) {
            self.history.write().record(before);
            self.shelf.write_value().packed = None;
            self.document.set(document);
        }
    }

    fn take_fork(&self, id: &str, fork: String) {
        self.forget(id);
        let name = store::name(&fork).unwrap_or_default();
        if *self.project.read_untracked() == id {
            self.project.set(fork);
            self.write_address(false);
        }
        self.fail(format!(
            "Another tab changed this project at the same time. Both are kept: yours is now \"{name}\"."
        ));
    }

    pub(super) fn migrate_earlier_documents(&self) {
        for chip in ChipId::ALL {
            let Some((key, text)) = earlier_document(chip) else { continue };
            if let Ok(document) = Document::from_storage(&text) {
                store::migrate(&key, &format!("{} project", document.setup.chip), &document.setup.chip.key(), &text);
            }
        }
    }

    pub(super) fn warn_of_unread_storage(&self, chip: ChipId) {
        let text = (!self.is_embedded).then(|| earlier_document(chip)).flatten();
        if let Some(Err(why)) = text.map(|(_, text)| Document::from_storage(&text)) {
            self.fail(format!("Your saved work on {chip} did not open. {why} It is left as it is."));
        }
    }

    pub fn set_theme(&self, theme: &str) {
        self.theme.set(theme.into());
        _ = storage().map(|storage| storage.set_item(THEME_KEY, theme));
    }

    pub(super) fn start_saving(&'static self) {
        if let Some(theme) = storage()
            .and_then(|storage| storage.get_item(THEME_KEY).ok()?)
            .filter(|_| self.theme.read_untracked().is_empty())
        {
            self.theme.set(theme);
        }
        after_pause(Box::new(move || self.document.track()), || super::app().save_now());
        after_pause(Box::new(move || _ = self.cursor.get()), || super::app().write_address(false));
        let hear = move |event: String, id: String, detail: String| {
            match &event[..] {
                "flush" => self.store(),
                "changed" => self.follow(&id),
                "late" => self.fail(detail),
                "listed" => self.alert.set(None),
                "forked" => self.take_fork(&id, detail),
                _ => self.report_writing(&detail),
            }
            self.projects_changed.notify();
        };
        store::watch(&Closure::<dyn Fn(String, String, String)>::new(hear).into_js_value());
    }
}
