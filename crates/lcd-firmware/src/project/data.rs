//! Files that are no source, but that the source names: a bitmap to include, or a font to open.

use super::{Opened, Upload, check_limits};
use crate::lists::listed;
use crate::paths::{extension, file_name, is_image};
use crate::patterns::pattern;
use base64::{Engine, engine::general_purpose::STANDARD};
use lcd_core::program::SourceFile;
use std::collections::BTreeSet;

/// File names in lower case.
#[derive(Default)]
pub struct Mentions {
    by_c: BTreeSet<String>,
    by_python: BTreeSet<String>,
}

impl Mentions {
    pub fn of(sources: &[Upload]) -> Self {
        let in_directive = pattern(r#"#\s*(?:include|define\s+\w+)\s*["<]([^"<>\n]+\.\w+)[">]"#);
        let in_string = pattern(r#"["']([^"'\n]+\.\w+)["']"#);
        let mut mentions = Self::default();
        for (path, content) in sources.iter().filter(|(path, _)| !is_image(path)) {
            let (names, quoted) = match extension(path).as_str() {
                "py" => (&mut mentions.by_python, &in_string),
                _ => (&mut mentions.by_c, &in_directive),
            };
            let text = lcd_core::text::decode(content).0;
            names.extend(quoted.captures_iter(&text).map(|found| key(&found[1])));
        }
        mentions
    }

    pub fn names(&self, path: &str) -> bool {
        self.includes(path) || self.by_python.contains(&key(path))
    }

    /// Whether it is read by a compiler, as text.
    pub fn includes(&self, path: &str) -> bool {
        self.by_c.contains(&key(path))
    }
}

fn key(path: &str) -> String {
    file_name(&path.replace('\\', "/")).to_lowercase()
}

/// A program must get these bytes exactly, so they are kept as text only if that changes none of them.
fn exact(path: String, bytes: Vec<u8>) -> SourceFile {
    let is_plain = |text: &&str| !text.contains(|c: char| c.is_control() && !matches!(c, '\n' | '\t'));
    match std::str::from_utf8(&bytes).ok().filter(is_plain) {
        Some(text) => SourceFile::new(path, text),
        None => SourceFile { path, text: STANDARD.encode(bytes), encoding: Some(SourceFile::BINARY.into()) },
    }
}

pub fn add_what_fits(mut data: Vec<Upload>, opened: &mut Opened) {
    data.sort_by_key(|(_, bytes)| bytes.len());
    let mut left_out = Vec::new();
    for file in data.into_iter().map(|(path, bytes)| exact(path, bytes)) {
        let bytes = opened.files.iter().chain([&file]).map(|file| file.text.len()).sum();
        match check_limits(opened.files.len() + 1, bytes) {
            Ok(()) => opened.files.push(file),
            Err(_) => left_out.push(file.path),
        }
    }
    if !left_out.is_empty() {
        opened.notes.push(format!("Left out for want of room, though the source names it: {}.", listed(left_out)));
    }
}
