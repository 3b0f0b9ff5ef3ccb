//! Which platform and board a program is for: by the user's word, and else by what its files mention.

use super::sources::{included_names, words_of};
use crate::paths::{extension, file_name, folder, nearness};
use crate::patterns::pattern;
use crate::platform::{PLATFORMS, Platform, Preset, Target, is_standard_header};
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
    /// `reached` are the names that the main file includes, by way of others too.
    fn of(file: &'a SourceFile, main: &str, reached: &[String]) -> Self {
        Self {
            is_sketch: matches!(extension(&file.path).as_str(), "ino" | "pde")
                && (file.path == main || main.is_empty()),
            includes: if file.path == main && !main.is_empty() { reached.to_vec() } else { included_names(&file.text) },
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

/// What a file includes, and what those of the program's files include in turn.
pub fn reached_names(files: &[&SourceFile], main: &str) -> Vec<String> {
    let mut names = files.iter().find(|file| file.path == main).map_or(Vec::new(), |file| included_names(&file.text));
    let mut next = 0;
    while let Some(name) = names.get(next).map(|name| file_name(&name.replace('\\', "/")).to_owned()) {
        let named = files.iter().filter(|file| file_name(&file.path).eq_ignore_ascii_case(&name));
        for inner in
            named.max_by_key(|file| nearness(main, &file.path)).map_or(Vec::new(), |file| included_names(&file.text))
        {
            if !names.contains(&inner) {
                names.push(inner);
            }
        }
        next += 1;
    }
    names
}

/// The platform and its board, which are both offered as settings. `build_file` is the text of one, or empty.
pub fn choose(session: &mut Session, files: &[&SourceFile], build_file: &str) -> Target {
    let (program, main) = (session.program.clone(), session.main.clone().unwrap_or_default());
    let mut near: Vec<&SourceFile> = files.to_vec();
    near.sort_by_key(|file| Reverse((file.path == main, nearness(&main, &file.path))));
    near.truncate(NEAR_FILES);

    let is_given = |setting: &str, key: &str| program.settings.get(setting).is_some_and(|given| given == key);
    let platform = PLATFORMS.iter().find(|platform| is_given("platform", platform.key));
    let platform = platform.unwrap_or_else(|| likeliest_platform(files, &near, &main, &program.entry));
    let board = platform.boards.iter().find(|board| is_given("board", board.key));
    let board = board.unwrap_or_else(|| likeliest_board(platform, &near, build_file));

    session.offer("platform", "Platform", platform.key, PLATFORMS.iter().map(|platform| (platform.key, platform.name)));
    if platform.boards.len() > 1 {
        session.offer("board", "Board", board.key, platform.boards.iter().map(|board| (board.key, board.name)));
    }
    session.run.format = format!("source for {}, compiled by clang", platform.name);
    session.run.notes.push(GUESSED_TIMES.into());
    session.run.notes.extend((!platform.caveat.is_empty()).then(|| platform.caveat.into()));
    Target::new(platform, board)
}

fn likeliest_platform(files: &[&SourceFile], near: &[&SourceFile], main: &str, entry: &str) -> &'static Platform {
    // With no path, it counts as the main file of a program that has none.
    let (entry, reached) = (SourceFile::new("", entry), reached_names(files, main));
    let clues: Vec<Clues> = near.iter().copied().chain([&entry]).map(|file| Clues::of(file, main, &reached)).collect();
    let score = |platform: &&Platform| clues.iter().map(|file| file.score(platform)).sum::<usize>();
    let is_given = |name: &String| files.iter().any(|file| file_name(&file.path).eq_ignore_ascii_case(file_name(name)));
    let lacks_header = reached.iter().any(|name| !is_standard_header(name) && !is_given(name));
    let [plain, .., other] = &*PLATFORMS;
    // On a tie the earlier stands.
    let best = PLATFORMS.iter().rev().max_by_key(score).filter(|best| score(best) > 0);
    best.unwrap_or(if lacks_header { other } else { plain })
}

fn likeliest_board(platform: &'static Platform, near: &[&SourceFile], build_file: &str) -> &'static Preset {
    // An Arduino library has code for every board, so only the sketch can tell, and not even that if it is portable.
    let is_portable = |file: &SourceFile| pattern(r"#\s*(el)?if.*(ESP|ARCH_|AVR)").is_match(&file.text);
    let is_telling = |file: &&SourceFile| {
        let is_tab = extension(&file.path) == "ino" && folder(&file.path) == folder(&near[0].path);
        !platform.is_cpp || ((file.path == near[0].path || is_tab) && !is_portable(file))
    };
    let telling: Vec<&str> = near.iter().copied().filter(is_telling).map(|file| file.text.as_str()).collect();
    // The later boards have the surer signs.
    let suggested = |texts: &[&str]| {
        let is_suggested =
            |board: &&Preset| !board.signs.is_empty() && texts.iter().any(|text| pattern(board.signs).is_match(text));
        platform.boards.iter().rfind(is_suggested)
    };
    suggested(&[build_file]).or_else(|| suggested(&telling)).unwrap_or(&platform.boards[0])
}
