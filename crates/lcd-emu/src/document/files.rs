//! Naming, adding and removing a program's files.

use crate::language::{Language, is_intel_hex};
use crate::program::{Program, SourceFile};
use crate::wording::quoted;
use std::collections::BTreeSet;

/// The names that [`SourceFile::pasted`] gives.
const STOCK_NAMES: [&str; 6] = ["firmware.hex", "main.rs", "main.py", "sketch.ino", "main.cpp", "main.c"];
const ARDUINO_SIGNS: [&str; 8] =
    ["void setup(", "void loop(", "Arduino.h", "Wire.", "SPI.", "Serial.", "digitalWrite(", "shiftOut("];
const CPP_SIGNS: [&str; 5] = ["::", "\nclass ", "template<", "template <", "constexpr "];

fn name_for_c(text: &str) -> &'static str {
    let has = |signs: &[&str]| signs.iter().any(|sign| text.contains(sign));
    let is_arduino = has(&ARDUINO_SIGNS) && !has(&["wiringPi"]);
    if is_arduino && !has(&[" main(", " main (", "\nmain("]) {
        "sketch.ino"
    } else if is_arduino || has(&CPP_SIGNS) {
        "main.cpp"
    } else {
        "main.c"
    }
}

impl SourceFile {
    /// Text that came without a name, under one that says its language.
    pub fn pasted(text: String) -> Self {
        let name = match Language::of(&text) {
            _ if is_intel_hex(&text) => "firmware.hex",
            _ if text.trim().is_empty() => "main.c",
            Language::C => name_for_c(&text),
            Language::Python => "main.py",
            Language::Rust => "main.rs",
        };
        Self::new(name, text)
    }

    /// Its path's last part.
    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or("")
    }

    pub fn extension(&self) -> String {
        self.name().rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase())
    }
}

impl Program {
    /// The file to show first: the one where it seems to start.
    pub fn main_file(&self) -> Option<&SourceFile> {
        let rank = |file: &&SourceFile| {
            let starts = ["setup(", "main("].iter().any(|sign| file.text.contains(sign));
            let is_named_so = file.extension() == "ino" || file.name().starts_with("main.") || file.name() == "code.py";
            let is_code = ["c", "cc", "cpp", "cxx", "ino", "pde", "py"].contains(&file.extension().as_str());
            (!is_code, !is_named_so, !starts, file.path.matches('/').count())
        };
        self.files.iter().min_by_key(rank)
    }

    /// A file with the path of one that is there takes its place.
    pub fn add_files(&mut self, files: Vec<SourceFile>) {
        for file in files {
            match self.files.iter_mut().find(|old| old.path == file.path) {
                Some(old) => *old = file,
                None => self.files.push(file),
            }
        }
    }

    /// Whether any of its source has the name of one of these files as a word, or it has a file of that path.
    pub fn names_any_of(&self, files: &[SourceFile]) -> bool {
        let is_part_of_word = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
        let texts = self.files.iter().filter(|file| !file.is_binary());
        let words: BTreeSet<&str> = texts.flat_map(|file| file.text.split(|c| !is_part_of_word(c))).collect();
        let is_named = |file: &SourceFile| {
            let mut parts = file.path.rsplit('/').filter_map(|part| part.split('.').next());
            let name = parts.find(|&part| part != "__init__");
            name.is_some_and(|name| words.contains(name)) || self.file(&file.path).is_some()
        };
        files.iter().any(is_named)
    }

    /// A typed name as a path that no file has yet.
    pub fn free_path(&self, typed: &str) -> Result<String, String> {
        let path = typed.trim().replace('\\', "/");
        let is_odd =
            |part: &str| matches!(part, "" | "." | "..") || part.contains(|c: char| c.is_control() || c == '"');
        if path.split('/').any(is_odd) || SourceFile::new(&path, "").extension().is_empty() {
            Err("Give a name with an extension, such as lcd.h, src/lcd.c or main.py.".into())
        } else if self.files.iter().any(|file| file.path.eq_ignore_ascii_case(&path)) {
            Err(format!("There is a file {} already.", quoted(&path)))
        } else {
            Ok(path)
        }
    }

    /// Puts pasted text in place of all of a file's, and gives the file's path. A lone file is renamed for the
    /// text's language, unless it has a name of the user's that fits.
    pub fn paste_over(&mut self, path: &str, text: String, is_examples_name: bool) -> String {
        let (is_alone, pasted) = (self.files.len() == 1, SourceFile::pasted(text));
        // It was written to call the old text.
        if is_alone || self.main_file().is_some_and(|main| main.path == path) {
            self.entry.clear();
        }
        let Some(file) = self.files.iter_mut().find(|file| file.path == path) else { return path.into() };
        let family = |file: &SourceFile| ["py", "hex"].iter().position(|&other| file.extension() == other);
        if is_alone && (is_examples_name || STOCK_NAMES.contains(&path) || family(file) != family(&pasted)) {
            *file = pasted;
        } else {
            file.text = pasted.text;
        }
        file.path.clone()
    }
}
