//! Files, folders and zips as a program.

use super::bindings::open_files;
use super::job::JOB;
use super::source::{self, Arrival, OPEN_PATH};
use crate::browser::{gather, when_answered, when_settled};
use crate::state::{View, app};
use js_sys::{Array, Object, Reflect};
use lcd_core::datasheet::ChipId;
use lcd_core::program::{Program, SourceFile};
use leptos::prelude::*;
use serde::Deserialize;
use std::cell::RefCell;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use wasm_bindgen::prelude::*;
use web_sys::File;

const MOVED_ON: &str = "another project or chip was opened while they were being read";

#[derive(Deserialize)]
struct Opened {
    files: Vec<SourceFile>,
    notes: Vec<String>,
    /// They have an entry point, outside any examples.
    stand_alone: bool,
}

thread_local! {
    /// A fingerprint of each file that has been opened, to tell those that were not edited here.
    static FROM_DISK: RefCell<Vec<u64>> = RefCell::default();
}

fn fingerprint(file: &SourceFile) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(&file.text)
}

/// Whether the user has it elsewhere too, so that a newer copy may take its place.
fn is_spare(file: &SourceFile) -> bool {
    let is_built = matches!(&file.extension()[..], "hex" | "ihex" | "elf");
    is_built || FROM_DISK.with_borrow(|known| known.contains(&fingerprint(file)))
}

impl Opened {
    /// A newer build or copy of the program that is open, in which nothing was edited.
    fn renews(&self, present: &Program) -> bool {
        let main = present.main_file().map(|file| &file.path);
        let has_all = present.files.len() == 1 || self.files.len() > 1;
        has_all && self.files.iter().any(|file| Some(&file.path) == main) && present.files.iter().all(is_spare)
    }

    /// A library or a part of the program that is open.
    fn belongs_to(&self, present: &Program) -> bool {
        let run = source::firmware().and_then(|firmware| firmware.run?.open().ok());
        let missing = run.iter().flat_map(|run| &run.missing).map(|name| SourceFile::new("", name));
        let is_asked_for = Program::new(missing.collect()).names_any_of(&self.files);
        let is_one_of_many =
            self.files.len() == 1 && present.files.len() > 1 && present.file(&self.files[0].path).is_some();
        is_asked_for || is_one_of_many || (!self.stand_alone && present.names_any_of(&self.files))
    }

    fn renew(self) {
        app().keep_version("Before its files were opened again");
        if source::change(|program| program.files = self.files) {
            JOB.file_notes.set(self.notes);
            app().go_with_input(View::Firmware, "");
        }
    }

    fn add(self) {
        let (app, present) = (app(), source::program());
        let overwrites =
            |file: &&SourceFile| present.file(&file.path).is_some_and(|old| old != *file && !is_spare(old));
        let clash = self.files.iter().find(overwrites).map(|file| file.name().to_owned());
        if let Some(name) = &clash {
            app.branch(app.document.get_untracked(), &format!("{} with another {name}", app.project_name()));
        }
        let (count, first) = (self.files.len(), self.files.first().map(|file| file.path.clone()));
        if source::change(|program| program.add_files(self.files)) {
            first.filter(|_| count == 1).into_iter().for_each(|path| OPEN_PATH.set(path));
            JOB.file_notes.write().extend(self.notes);
            app.go_with_input(View::Firmware, "");
            if clash.is_none() {
                app.say(format!("Added {}", lcd_core::units::count(count, "file")));
            }
        }
    }
}

/// Files that are not read yet, each with its path.
#[derive(Clone)]
pub struct Uploads(Array);

impl From<JsValue> for Uploads {
    /// What `gather` gave.
    fn from(gathered: JsValue) -> Self {
        Self(gathered.unchecked_into())
    }
}

impl Uploads {
    /// From a drop's `DataTransfer` or a picker's `FileList`.
    pub fn gather(source: &JsValue, then: impl FnOnce(Self) + 'static) {
        let meant_for = destination();
        when_settled(gather(source), move |uploads| match uploads {
            Ok(_) if destination() != meant_for => refuse(MOVED_ON),
            Ok(uploads) => untrack(|| then(uploads.into())),
            Err(why) => refuse(&why),
        });
    }

    pub fn of_file(file: &File) -> Self {
        let upload = Object::new();
        _ = Reflect::set(&upload, &"path".into(), &file.name().into());
        _ = Reflect::set(&upload, &"content".into(), file);
        Self(Array::of1(&upload))
    }

    /// The file, if there is just one and it came in no folder.
    pub fn lone_file(&self) -> Option<File> {
        let field = |name: &str| Reflect::get(&self.0.get(0), &name.into()).ok();
        let is_lone = self.0.length() == 1 && !field("path")?.as_string()?.contains('/');
        field("content").filter(|_| is_lone).map(JsCast::unchecked_into)
    }

    fn read(&self, then: impl FnOnce(Opened) + 'static) {
        let meant_for = destination();
        when_answered(open_files(&self.0), move |opened: Result<Opened, String>| match opened {
            Ok(_) if destination() != meant_for => refuse(MOVED_ON),
            Ok(opened) => {
                let prints: Vec<u64> = opened.files.iter().map(fingerprint).collect();
                untrack(|| then(opened));
                FROM_DISK.with_borrow_mut(|known| known.extend(prints));
            }
            Err(why) => refuse(&why),
        });
    }

    /// Into the program that is open if they belong to it, and otherwise as another.
    pub fn open(&self, mut arrival: Arrival) {
        self.read(move |opened| match source::has_own_program().then(source::program) {
            Some(present) if opened.renews(&present) => opened.renew(),
            Some(present) if opened.belongs_to(&present) => opened.add(),
            _ => {
                arrival.notes.extend(opened.notes);
                source::open(Program::new(opened.files), arrival);
            }
        });
    }

    /// Into the program that is open.
    pub fn add(&self) {
        self.read(Opened::add);
    }
}

/// Tells the project that is open, and its chip, from any that is opened later.
fn destination() -> (u32, ChipId) {
    (app().openings.get_untracked(), app().chip.get_untracked())
}

fn refuse(why: &str) {
    app().fail(format!("Could not open the files: {}. Nothing was changed.", why.trim_end_matches('.')));
}
