//! Files, folders and zips as a program.

use super::bindings::open_files;
use super::job::JOB;
use super::source::{self, Arrival, OPEN_PATH};
use crate::browser::{extension, gather, is_image, when_answered, when_settled};
use crate::pieces::pass_on;
use crate::state::app;
use js_sys::{Array, Object, Reflect};
use lcd_core::datasheet::ChipId;
use lcd_core::program::{Program, SourceFile};
use leptos::prelude::*;
use serde::Deserialize;
use wasm_bindgen::prelude::*;
use web_sys::File;

/// The extensions of a project file and of captures.
const NOT_PROGRAMS: [&str; 5] = ["json", "sr", "vcd", "csv", "sal"];
const MOVED_ON: &str = "another project or chip was opened while they were being read";

#[derive(Deserialize)]
struct Opened {
    files: Vec<SourceFile>,
    notes: Vec<String>,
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
        when_answered(open_files(&self.0), move |opened| match opened {
            Ok(_) if destination() != meant_for => refuse(MOVED_ON),
            Ok(opened) => untrack(|| then(opened)),
            Err(why) => refuse(&why),
        });
    }

    /// As a program in place of any other.
    pub fn open(&self, mut arrival: Arrival) {
        self.read(move |Opened { files, notes }| {
            arrival.notes.extend(notes);
            source::open(Program::new(files), arrival);
        });
    }

    /// Into the program that is there.
    pub fn add(&self) {
        self.read(|Opened { files, notes }| {
            let (count, first) = (files.len(), files.first().map(|file| file.path.clone()));
            if source::change(|program| program.add_files(files)) {
                first.filter(|_| count == 1).into_iter().for_each(|path| OPEN_PATH.set(path));
                JOB.file_notes.write().extend(notes);
                app().say(format!("Added {}", lcd_core::units::count(count, "file")));
            }
        });
    }

    /// As a program, unless it is a project file, a capture or an image.
    pub fn open_whatever_it_is(&self) {
        match self.lone_file() {
            Some(file) if NOT_PROGRAMS.contains(&&extension(&file)[..]) || is_image(&file) => pass_on(file),
            _ => self.open(Arrival::default()),
        }
    }
}

/// Tells the project that is open, and its chip, from any that is opened later.
fn destination() -> (u32, ChipId) {
    (app().openings.get_untracked(), app().chip.get_untracked())
}

fn refuse(why: &str) {
    app().fail(format!("Could not open the files: {}. Nothing was changed.", why.trim_end_matches('.')));
}
