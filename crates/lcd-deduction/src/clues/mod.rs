//! What a program's source says about its glass: fonts, and the texts that it may show.

mod fonts;
mod image;
mod values;

pub(crate) use fonts::Font;

use lcd_emu::document::Document;
use lcd_emu::program::{Program, SourceFile};
use std::collections::BTreeSet;

const SHORTEST_WORD: usize = 3;
const LONGEST_PASTE: usize = 500_000;

/// Fonts and words from a program. Finding them takes a while, so keep them for as long as the program stays the same.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Clues {
    pub(crate) fonts: Vec<Font>,
    /// As [`as_shown`] gives them.
    words: BTreeSet<String>,
}

/// With one character for all that look alike on seven strokes.
fn as_shown(word: &str) -> String {
    word.to_ascii_uppercase().replace('O', "0").replace('S', "5").replace('I', "1")
}

impl Clues {
    /// From source files or an image, and from any other text that goes with them, such as what the program printed.
    pub fn new(files: &[SourceFile], others: &[&str]) -> Self {
        let (images, sources): (Vec<_>, Vec<_>) = files.iter().partition(|file| image::is_image(file));
        let texts: Vec<&str> = sources.iter().map(|file| &file.text[..]).chain(others.iter().copied()).collect();
        let source = values::Source::read(&texts);
        let mut fonts = fonts::in_values(&source.values);
        fonts.extend(fonts::in_names(&source.names));
        for bytes in images.into_iter().map(image::bytes_of) {
            fonts.extend(fonts::in_bytes(&bytes));
        }
        let printed = others.iter().flat_map(|text| text.split(|c: char| !c.is_ascii_alphanumeric() && c != '.'));
        let words = source.literals.into_iter().chain(printed).filter(|word| word.len() >= SHORTEST_WORD).map(as_shown);
        let words = words.flat_map(|word| [word.replace('.', ""), word]).collect();
        Self { fonts: fonts::distinct(fonts), words }
    }

    /// From one text, unless that is too long to be source.
    pub fn of_source(text: &str) -> Self {
        if text.len() > LONGEST_PASTE { Self::default() } else { Self::new(&[SourceFile::new("", text)], &[]) }
    }

    /// From a program, and what it printed.
    pub fn of(program: &Program, printed: &str) -> Self {
        Self::new(&program.files, &[&program.entry, printed])
    }

    /// From the program that sent a document's steps, or else from what was pasted into it.
    pub fn in_document(document: &Document) -> Self {
        let firmware = document.firmware.as_ref().filter(|firmware| firmware.made_steps);
        let Some(program) = firmware.and_then(|firmware| firmware.program.open().ok()) else {
            return Self::of_source(&document.pasted);
        };
        let run = firmware.and_then(|firmware| firmware.run.as_ref()?.open().ok());
        Self::of(&program, run.as_ref().map_or("", |run| &run.printed))
    }

    /// Whether the program has this text, and not the same one backwards.
    pub(crate) fn has_word(&self, word: &str) -> bool {
        let word = as_shown(word.split('°').next().unwrap_or(word));
        self.words.contains(&word) && !self.words.contains(&word.chars().rev().collect::<String>())
    }

    pub(crate) fn has_number(&self, number: &str) -> bool {
        self.words.contains(&as_shown(number))
    }
}
