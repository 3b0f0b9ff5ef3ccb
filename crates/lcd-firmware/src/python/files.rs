//! The only files that a Python program can open: its own, and the stand-ins.

use super::edits::Edited;
use crate::lines::Site;
use include_dir::{Dir, include_dir};
use std::collections::BTreeMap;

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
pub struct Files(BTreeMap<String, (String, Edited)>);

impl Files {
    pub fn add(&mut self, path: &str, written: String, instrumented: Edited) {
        self.0.insert(path.into(), (written, instrumented));
    }

    pub fn text(&self, path: &str) -> Option<&str> {
        let own = |folder: &str| self.0.get(path.strip_prefix(folder)?);
        let stand_in = || STAND_INS.get_file(path.strip_prefix(LIBRARY)?)?.contents_utf8();
        own(PROGRAM).map(|file| &file.1.text[..]).or(own(WRITTEN).map(|file| &file.0[..])).or_else(stand_in)
    }

    pub fn is_folder(&self, path: &str) -> bool {
        let has_files =
            |folder: &str| self.0.keys().any(|own| own.strip_prefix(folder).is_some_and(|it| it.starts_with('/')));
        path.strip_prefix(PROGRAM).is_some_and(has_files)
            || path.strip_prefix(LIBRARY).is_some_and(|folder| STAND_INS.get_dir(folder).is_some())
    }

    /// The user's line for one that the interpreter names.
    pub fn site(&self, path: &str, line: u32) -> Option<Site> {
        if let Some(own) = path.strip_prefix(WRITTEN) {
            let last = self.0.get(own)?.0.trim_end().lines().count().max(1);
            return Some(Site::new(own, line.min(last as u32), 0));
        }
        let own = path.strip_prefix(PROGRAM)?;
        Some(Site::new(own, *self.0.get(own)?.1.lines.get(line.checked_sub(1)? as usize)?, 0))
    }
}
