//! Where a program starts, and so which engine runs it.

use crate::paths::{extension, file_name, folder, is_backup, is_example, is_image, stem};
use crate::rig::{Clock, Rig};
use crate::session::{Engine, Session};
use crate::{c, project};
use lcd_core::program::{MAX_SECONDS, Program, Run, SourceFile};
use lcd_core::setup::Setup;
use std::sync::Arc;

impl Engine {
    fn of(file: &SourceFile) -> Self {
        match extension(&file.path).as_str() {
            "py" => Self::Python,
            _ if is_image(&file.path) => Self::Avr,
            _ => Self::Clang,
        }
    }
}

/// The files that a program could start from, likeliest first.
fn starts(program: &Program) -> Vec<&SourceFile> {
    let rank = |file: &SourceFile| match (Engine::of(file), file_name(&file.path)) {
        (Engine::Clang, _) => c::has_entry_point(file).then_some(0),
        (Engine::Python, "main.py" | "code.py") => Some(1),
        (Engine::Avr, _) => Some(if file.is_binary() { 2 } else { 3 }),
        (Engine::Python, _) => None,
    };
    let mut ranked: Vec<_> = program.files.iter().filter_map(|file| Some((rank(file)?, file))).collect();
    ranked.sort_by_key(|&(rank, SourceFile { path, .. })| {
        // The Arduino IDE builds the sketch that is named for its folder.
        let is_named_for_folder = stem(path) == file_name(folder(path));
        (rank, is_backup(path), is_example(path), path.matches('/').count(), !is_named_for_folder)
    });
    ranked.into_iter().map(|(_, file)| file).collect()
}

/// The same files have a top folder's name before them, or not, by how they were brought.
fn file_at<'a>(program: &'a Program, path: &str) -> Option<&'a SourceFile> {
    let below_top = |path: &'a str| path.split_once('/').map(|(_, rest)| rest);
    let exact = program.file(path).or_else(|| program.file(path.split_once('/')?.1));
    exact.or_else(|| program.files.iter().find(|file| below_top(&file.path) == Some(path)))
}

/// See [`project::open`].
pub fn open(uploads: Vec<project::Upload>) -> Result<project::Opened, String> {
    project::open(uploads, c::needed_parts)
}

/// Whether some files are a program by themselves, and not a library or a part to add to one.
pub fn stand_alone(files: &[SourceFile]) -> bool {
    let program = Program::new(files.to_vec());
    starts(&program).iter().any(|file| !is_example(&file.path))
}

impl Session {
    /// Where the program cannot be run at all, `run.refusal` says why.
    pub fn new(setup: Setup, mut program: Program) -> Result<Self, String> {
        setup.check()?;
        if !(program.seconds > 0.0 && program.seconds <= MAX_SECONDS) {
            return Err(format!("seconds must be above 0 and at most {MAX_SECONDS}, not {}", program.seconds));
        }
        let bytes = program.files.iter().filter(|file| !file.is_binary()).map(|file| file.text.len()).sum::<usize>();
        let refusal = project::check_limits(program.files.len(), bytes + program.entry.len()).err();
        // Pasted text has not been through `project::open`, and keeps the line ends that the clipboard gave it.
        for text in program.files.iter_mut().map(|file| &mut file.text).chain([&mut program.entry]) {
            *text = project::with_line_feeds(text);
        }
        let program = Arc::new(program);
        let starts = if refusal.is_none() { starts(&program) } else { Vec::new() };
        let wanted = program.settings.get("main").map(|path| file_at(&program, path).ok_or(path));
        let chosen = wanted.and_then(Result::ok).or(starts.first().copied());
        let missing = wanted.and_then(Result::err).map(|path| format!("there is no file {path} to start from"));
        let refusal = refusal.or(missing);
        let size_of = |engine| -> usize {
            let sources = program.files.iter().filter(|file| project::is_source(&file.path));
            sources.filter(|file| Engine::of(file) == engine).map(|file| file.text.len()).sum()
        };
        let by_bulk = if size_of(Engine::Python) > size_of(Engine::Clang) { Engine::Python } else { Engine::Clang };
        let mut session = Self {
            rig: Rig::new(setup.clone(), program.clone(), Clock::Guessed),
            engine: chosen.map_or(by_bulk, Engine::of),
            main: chosen.map(|file| file.path.clone()),
            run: Run { refusal, ..Run::default() },
            program: program.clone(),
            setup,
        };
        if let (Some(main), 2..) = (session.main.clone(), starts.len()) {
            session.offer("main", "Start from", &main, starts.iter().map(|file| (&file.path[..], &file.path[..])));
        }
        Ok(session)
    }
}
