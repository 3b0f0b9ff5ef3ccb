//! Which project is open. An example or a link becomes a project of its own at its first edit, so opening one, or a
//! file, never takes the place of anything.

use super::{App, Focus, View, store};
use lcd_core::datasheet::ChipId;
use lcd_core::document::{Document, History};
use leptos::prelude::*;

/// How many of a chip's projects a link is compared with, to see whether it is only a copy.
const MOST_COMPARED: usize = 8;
/// Beyond this, the projects that were left longest ago lose their undo history, and are read from the store again.
const MOST_BYTES_SHELVED: usize = 100_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Standing {
    #[default]
    Example,
    Link,
    /// The user's own work.
    Project,
    /// Another tab has deleted it.
    Deleted,
}

#[derive(Clone)]
struct Slot {
    id: String,
    standing: Standing,
    document: Document,
    history: History,
}

impl Slot {
    fn new(document: Document, standing: Standing) -> Self {
        Self { id: store::new_id(), standing, document, history: History::default() }
    }
}

#[derive(Default)]
pub struct Shelf {
    /// What has been open in this page, with its undo history.
    slots: Vec<Slot>,
    /// The id of what each chip opens on.
    last_open: [Option<String>; ChipId::ALL.len()],
    /// The open document has edits that the store lacks.
    pub(super) is_dirty: bool,
    /// The last document that was packed for a link, with the outcome.
    pub(super) packed: Option<Result<String, String>>,
    /// The address holds a link that did not open, and stays until the reader moves on.
    pub(super) keeps_address: bool,
}

impl App {
    fn put_away(&self) {
        let (id, standing) = (self.project.get_untracked(), self.standing.get_untracked());
        if id.is_empty() {
            return;
        }
        self.store();
        self.forget(&id);
        let (document, history) = (self.document.get_untracked(), self.history.get_untracked());
        let mut shelf = self.shelf.write_value();
        if standing == Standing::Project || (standing == Standing::Example && self.is_embedded) {
            shelf.last_open[document.setup.chip as usize] = Some(id.clone());
        }
        shelf.slots.push(Slot { id, standing, document, history });
        let mut bytes = 0;
        for index in (0..shelf.slots.len()).rev() {
            let slot = &shelf.slots[index];
            let is_stored = store::name(&slot.id).is_some();
            let is_latest = bytes == 0;
            bytes += slot.history.bytes() + slot.document.bytes_beside(None);
            if bytes > MOST_BYTES_SHELVED && is_stored && !is_latest {
                shelf.slots.remove(index);
            }
        }
    }

    /// Drops this page's copy of a project that is not open.
    pub(super) fn forget(&self, id: &str) {
        self.shelf.write_value().slots.retain(|slot| slot.id != id);
    }

    fn take_out(&self, slot: Slot) {
        self.shelf.update_value(|shelf| (shelf.is_dirty, shelf.packed) = (false, None));
        self.departure.set(None);
        self.preview.set(None);
        self.unread.set(None);
        self.focus.set(Focus::Nothing);
        self.playing.set(false);
        if *self.project.read_untracked() != slot.id {
            *self.openings.write() += 1;
        }
        self.project.set(slot.id);
        self.standing.set(slot.standing);
        self.history.set(slot.history);
        self.document.set(slot.document);
        self.seek(usize::MAX);
    }

    fn find(&self, id: &str) -> Option<Slot> {
        let shelved = self.shelf.read_value().slots.iter().find(|slot| slot.id == id).cloned();
        shelved.or_else(|| match Document::from_storage(&store::text(id)?) {
            Ok(document) => Some(Slot { id: id.into(), ..Slot::new(document, Standing::Project) }),
            Err(why) => {
                let name = store::name(id).unwrap_or_default();
                self.fail(format!("Your project \"{name}\" did not open. {why} It is left as it is."));
                None
            }
        })
    }

    /// Whether there is such a project, example or link, and it opens.
    pub fn reopen(&self, id: &str) -> bool {
        self.put_away();
        self.find(id).filter(|_| !store::is_deleted(id)).map(|slot| self.take_out(slot)).is_some()
    }

    /// The project that was last open on a chip, or else last changed, or else the chip's example.
    pub fn open_own(&self, chip: ChipId) {
        self.put_away();
        let last = self.shelf.read_value().last_open[chip as usize].clone();
        if !last.into_iter().chain(store::projects_on(&chip.key())).any(|id| self.reopen(&id)) {
            self.open_example(chip);
            self.warn_of_unread_storage(chip);
        }
    }

    pub fn open_example(&self, chip: ChipId) {
        self.put_away();
        self.take_out(Slot::new(Document::example(chip), Standing::Example));
    }

    /// A link that only copies one of the user's projects opens that project.
    pub(super) fn open_link(&self, linked: Document) {
        self.put_away();
        let mut own = store::projects_on(&linked.setup.chip.key()).into_iter().take(MOST_COMPARED).peekable();
        let file = own.peek().map(|_| linked.to_file()).unwrap_or_default();
        let is_copy = |id: &String| {
            // Storage differs from a file by one flag.
            let text = store::text(id).filter(|text| text.len().abs_diff(file.len()) < 20);
            text.is_some_and(|text| Document::from_file(&text).is_ok_and(|own| own.to_file() == file))
        };
        if !own.find(is_copy).is_some_and(|id| self.reopen(&id)) {
            self.take_out(Slot::new(linked, Standing::Link));
        }
    }

    /// Opens a document as a new project.
    pub fn adopt(&'static self, document: Document, name: &str) {
        self.visit(|| {
            self.put_away();
            self.is_home.set(false);
            self.view.update(|view| *view = View::on(*view, document.setup.chip));
            self.take_out(Slot::new(document, Standing::Project));
            self.store_as(name);
        });
    }

    /// Makes room for what would take the place of the user's work: a new project, with the same hardware and glass.
    /// An embed has no projects, and only Undo.
    pub fn start_beside(&'static self, name: &str) {
        self.branch(self.document.with_untracked(Document::emptied), name);
    }

    /// As [`Self::start_beside`], from any document.
    pub fn branch(&'static self, document: Document, name: &str) {
        if !self.is_embedded && self.standing.get_untracked() != Standing::Example {
            let left = untrack(|| self.project_name());
            self.adopt(document, name);
            self.say(format!("This is a new project. \"{left}\" is as you left it."));
        }
    }

    pub fn open_project(&'static self, id: &str) {
        self.visit(|| {
            if self.reopen(id) {
                let has_scene = !self.document.read().scene_steps.is_empty();
                if self.is_home.get() {
                    let is_program = self.document.read().has_steps_of_program();
                    let view = if has_scene { View::Glass } else { View::Commands };
                    self.view.set(if is_program { View::Firmware } else { view });
                }
                self.is_home.set(false);
                self.view.update(|view| *view = View::on(*view, self.chip.get()));
            }
        });
    }

    /// The whole page is open on a chip's example, with nothing of the user's in it.
    pub fn is_untouched(&self) -> bool {
        !self.is_embedded && self.standing.get() == Standing::Example
    }

    /// The open project's name, or what stands in for one.
    pub fn project_name(&self) -> String {
        self.projects_changed.track();
        store::name(&self.project.read()).unwrap_or_else(|| match self.standing.get() {
            Standing::Example => format!("{} example", self.chip.get()),
            Standing::Link => format!("{} from a link", self.chip.get()),
            Standing::Project | Standing::Deleted => format!("{} project", self.chip.get()),
        })
    }

    /// It can be restored until it is removed for good.
    pub fn delete_project(&'static self, id: &str) {
        self.store();
        store::set_deleted(id, true);
        if *self.project.read_untracked() == id {
            self.open_own(self.chip.get_untracked());
            self.write_address(false);
        }
        self.forget(id);
        self.projects_changed.notify();
    }

    pub fn open_file(&'static self, file: &web_sys::File) {
        let name = file.name().trim_end_matches(".json").trim_end_matches(".lcd").to_owned();
        self.read_text(file, lcd_core::import::MAX_FILE_BYTES, move |text| {
            self.dialog.set(None);
            match text.and_then(|text| Document::from_file(&text)) {
                Ok(_) if self.is_read_only => self.fail("This embed is read-only. Open it in LCD Explorer to edit."),
                Ok(document) => {
                    self.adopt(document, &name);
                    self.say("Opened as a new project");
                }
                Err(why) => self.fail(format!("{why} Nothing was changed.")),
            }
        });
    }

    pub fn save_file(&self) {
        let name = untrack(|| format!("{}.lcd.json", self.project_name()));
        crate::browser::save(&name, &self.document.read_untracked().to_file().into());
    }
}
