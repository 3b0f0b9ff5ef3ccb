//! Which platform and board a program is for: by the user's word, and else by what its files mention.

use super::sources::{included_names, words_of};
use crate::paths::{extension, nearness};
use crate::patterns::pattern;
use crate::platform::{PLATFORMS, Platform, Preset};
use crate::session::Session;
use lcd_core::program::SourceFile;
use std::cmp::Reverse;

/// A repository may hold programs for several platforms, so only this many files around the entry point are heard.
const NEAR_FILES: usize = 16;
/// What a file scores for being a sketch, and for each of the SDK's headers. Each telling word scores one.
const SKETCH_SCORE: usize = 100;
const HEADER_SCORE: usize = 5;
const MOST_HEADERS_SCORED: usize = 2;
const MOST_SIGNS_SCORED: usize = 4;
/// The file with the entry point counts this many times.
const MAIN_WEIGHT: usize = 20;

const GUESSED_TIMES: &str = "Delays and bus clocks that the program states are timed exactly. How long its \
                             instructions take cannot be told from source, so that is a rough guess, and no \
                             finding rests on it.";

/// What one file shows of its platform.
struct Clues<'a> {
    is_sketch: bool,
    includes: Vec<String>,
    words: Vec<&'a str>,
    weight: usize,
}

impl<'a> Clues<'a> {
    fn of(file: &'a SourceFile, main: &str) -> Self {
        Self {
            is_sketch: matches!(extension(&file.path).as_str(), "ino" | "pde"),
            includes: included_names(&file.text),
            words: words_of(&file.text),
            weight: if file.path == main { MAIN_WEIGHT } else { 1 },
        }
    }

    fn score(&self, platform: &Platform) -> usize {
        let signs = self.words.iter().filter(|word| platform.is_sign(word)).count().min(MOST_SIGNS_SCORED);
        let headers = || self.includes.iter().filter(|name| platform.is_sdk_header(name));
        // Arduino has avr-libc's headers too, and those alone do not speak for it.
        let is_borrowed = |name: &String| PLATFORMS.iter().any(|other| !other.is_cpp && other.is_sdk_header(name));
        let is_mute = platform.is_cpp && signs == 0 && headers().all(is_borrowed);
        let headers = if is_mute { 0 } else { headers().count().min(MOST_HEADERS_SCORED) };
        (SKETCH_SCORE * usize::from(platform.is_cpp && self.is_sketch) + HEADER_SCORE * headers + signs) * self.weight
    }
}

/// The platform, and the compiler's flags for its board. Both are offered as settings.
pub fn choose(session: &mut Session, files: &[&SourceFile]) -> (&'static Platform, &'static str) {
    let (program, main) = (session.program.clone(), session.main.clone().unwrap_or_default());
    let mut near: Vec<&SourceFile> = files.to_vec();
    near.sort_by_key(|file| Reverse((file.path == main, nearness(&main, &file.path))));
    near.truncate(NEAR_FILES);

    let is_given = |setting: &str, key: &str| program.settings.get(setting).is_some_and(|given| given == key);
    let platform = PLATFORMS.iter().find(|platform| is_given("platform", platform.key));
    let platform = platform.unwrap_or_else(|| likeliest_platform(&near, &main, &program.entry));
    let board = platform.boards.iter().find(|board| is_given("board", board.key));
    let board = board.or_else(|| likeliest_board(platform, &near));

    session.offer("platform", "Platform", platform.key, PLATFORMS.iter().map(|platform| (platform.key, platform.name)));
    if let Some(board) = board {
        session.offer("board", "Board", board.key, platform.boards.iter().map(|board| (board.key, board.name)));
    }
    session.run.format = format!("source for {}, compiled by clang", platform.name);
    session.run.notes.push(GUESSED_TIMES.into());
    session.run.notes.extend((!platform.caveat.is_empty()).then(|| platform.caveat.into()));
    (platform, board.map_or("", |board| board.flags))
}

fn likeliest_platform(near: &[&SourceFile], main: &str, entry: &str) -> &'static Platform {
    // With no path, it counts as the main file of a program that has none.
    let entry = SourceFile::new("", entry);
    let clues: Vec<Clues> = near.iter().copied().chain([&entry]).map(|file| Clues::of(file, main)).collect();
    let score = |platform: &&Platform| clues.iter().map(|file| file.score(platform)).sum::<usize>();
    // On a tie the earlier stands, and the first has no SDK.
    PLATFORMS.iter().rev().max_by_key(score).unwrap_or(&PLATFORMS[0])
}

fn likeliest_board(platform: &'static Platform, near: &[&SourceFile]) -> Option<&'static Preset> {
    // An Arduino library has code for every board, so only the sketch can tell, and not even that if it is portable.
    let is_portable = |file: &SourceFile| pattern(r"#\s*(el)?if.*(ESP|ARCH_|AVR)").is_match(&file.text);
    let telling = match near {
        [sketch, ..] if platform.is_cpp && is_portable(sketch) => &[],
        [_, ..] if platform.is_cpp => &near[..1],
        _ => near,
    };
    let is_suggested = |board: &&Preset| {
        let signs = (!board.signs.is_empty()).then(|| pattern(board.signs));
        signs.is_some_and(|signs| telling.iter().any(|file| signs.is_match(&file.text)))
    };
    platform.boards.iter().find(is_suggested).or(platform.boards.first())
}
