//! The only files that a Python program can open: its own, and the stand-ins.

use super::edits::Edited;
use crate::lines::Site;
use crate::paths::extension;
use base64::{Engine, engine::general_purpose::STANDARD};
use include_dir::{Dir, include_dir};
use lcd_core::program::{ENTRY_FILE, SourceFile};
use std::collections::{BTreeMap, BTreeSet};

static STAND_INS: Dir = include_dir!("$CARGO_MANIFEST_DIR/python");

/// The user's files, instrumented. `_boot.py` knows these folders too.
pub const PROGRAM: &str = "/program/";
/// The same files as they were written, which are compiled first for their syntax errors.
const WRITTEN: &str = "/written/";
pub const LIBRARY: &str = "/library/";

pub fn has_stand_in(path: &str) -> bool {
    STAND_INS.get_file(path).is_some()
}

#[derive(Default)]
pub struct Files {
    /// As written, and as instrumented.
    sources: BTreeMap<String, (String, Edited)>,
    /// Every other file's content, in base64.
    data: BTreeMap<String, String>,
    /// The main script's folder, which is the working directory and a board's root.
    home: String,
}

impl Files {
    pub fn add(&mut self, path: &str, written: String, instrumented: Edited) {
        self.sources.insert(path.into(), (written, instrumented));
    }

    pub fn add_data(&mut self, files: &[SourceFile], home: &str) {
        for file in files.iter().filter(|file| extension(&file.path) != "py") {
            let content = if file.is_binary() { file.text.clone() } else { STANDARD.encode(&file.text) };
            self.data.insert(file.path.clone(), content);
        }
        self.home = home.into();
    }

    /// A path as the program gives it, as one of the project's.
    fn resolved(&self, path: &str) -> String {
        let whole = path.strip_prefix(PROGRAM).map_or_else(|| format!("{}/{path}", self.home), str::to_owned);
        let mut parts = Vec::new();
        for part in whole.split('/').filter(|part| !matches!(*part, "" | ".")) {
            if part == ".." { _ = parts.pop() } else { parts.push(part) }
        }
        parts.join("/")
    }

    /// In base64.
    pub fn data(&self, path: &str) -> Option<&str> {
        self.data.get(&self.resolved(path)).map(String::as_str)
    }

    /// The names in one of the project's folders.
    pub fn listing(&self, path: &str) -> BTreeSet<&str> {
        let folder = Some(self.resolved(path)).filter(|folder| !folder.is_empty()).map(|folder| folder + "/");
        let paths = self.sources.keys().chain(self.data.keys()).filter(|own| *own != ENTRY_FILE);
        let inside = paths.filter_map(|own| own.strip_prefix(folder.as_deref().unwrap_or("")));
        inside.filter_map(|rest| rest.split('/').next()).collect()
    }

    pub fn text(&self, path: &str) -> Option<&str> {
        let own = |folder: &str| self.sources.get(path.strip_prefix(folder)?);
        let stand_in = || STAND_INS.get_file(path.strip_prefix(LIBRARY)?)?.contents_utf8();
        own(PROGRAM).map(|file| &file.1.text[..]).or(own(WRITTEN).map(|file| &file.0[..])).or_else(stand_in)
    }

    pub fn is_folder(&self, path: &str) -> bool {
        let has_files = |folder: &str| {
            self.sources.keys().any(|own| own.strip_prefix(folder).is_some_and(|it| it.starts_with('/')))
        };
        path.strip_prefix(PROGRAM).is_some_and(has_files)
            || path.strip_prefix(LIBRARY).is_some_and(|folder| STAND_INS.get_dir(folder).is_some())
    }

    /// The user's line for one that the interpreter names.
    pub fn site(&self, path: &str, line: u32) -> Option<Site> {
        if let Some(own) = path.strip_prefix(WRITTEN) {
            let last = self.sources.get(own)?.0.trim_end().lines().count().max(1);
            return Some(Site::new(own, line.min(last as u32), 0));
        }
        let own = path.strip_prefix(PROGRAM)?;
        Some(Site::new(own, *self.sources.get(own)?.1.lines.get(line.checked_sub(1)? as usize)?, 0))
    }
}
