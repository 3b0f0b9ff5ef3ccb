//! Files and the standard streams.

use lcd_core::import::{MAX_FILE_BYTES, check_size};
use std::fmt::Display;
use std::io::{ErrorKind, Read, Write};
use std::path::Path;

pub const WHERE_TO_RUN: &str = "The command line runs no programs: open this one in the page's Firmware view";
/// In place of a file's name.
const STANDARD_STREAM: &str = "-";

/// Leads a problem with the name of the file that has it.
pub fn blame<Why: Display>(path: &Path) -> impl Fn(Why) -> String {
    move |why| match path == STANDARD_STREAM {
        true => format!("standard input: {why}"),
        false => format!("{}: {why}", path.display()),
    }
}

/// Without what a terminal would take as a code. Names, comments and messages may all quote the input.
pub fn plain(text: &str) -> String {
    text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}")
}

/// To standard error.
pub fn tell(text: impl Display) {
    eprintln!("{}", plain(&text.to_string()));
}

/// A whole file, or standard input. An empty one is refused, since it is more likely a failed capture than a quiet bus.
pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let source: Box<dyn Read> = if path == STANDARD_STREAM {
        Box::new(std::io::stdin())
    } else if path.is_dir() {
        return Err(blame(path)(format!(
            "this is a folder, so it may be a project, which has to be run. {WHERE_TO_RUN}"
        )));
    } else {
        let file = std::fs::File::open(path).map_err(blame(path))?;
        check_size(file.metadata().map_err(blame(path))?.len()).map_err(blame(path))?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(blame(path))?;
    check_size(bytes.len() as u64).map_err(blame(path))?;
    if bytes.is_empty() { Err(blame(path)("it is empty")) } else { Ok(bytes) }
}

/// A file's text, in whatever encoding it was saved.
pub fn read_text(path: &Path) -> Result<String, String> {
    let bytes = read(path)?;
    let (text, encoding) = lcd_core::text::decode(&bytes);
    if let Some(guess) = encoding.filter(|&name| name == lcd_core::text::LEGACY) {
        tell(blame(path)(format!("it is in {guess}. If names look wrong, save it as UTF-8.")));
    }
    Ok(text.into())
}

/// To a file, or else to standard output.
pub fn write(path: Option<&Path>, text: &str) -> Result<(), String> {
    match path.filter(|&path| path != STANDARD_STREAM) {
        Some(path) => std::fs::write(path, text).map_err(blame(path)),
        None => print(&plain(text)),
    }
}

/// To standard output, with any codes that it has.
pub fn print(text: &str) -> Result<(), String> {
    match std::io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` has seen enough.
        Err(why) if why.kind() != ErrorKind::BrokenPipe => Err(format!("standard output: {why}")),
        _ => Ok(()),
    }
}

/// A symbolic link between a folder and a path inside it, through which a write would land elsewhere.
pub fn link_inside<'a>(folder: &Path, path: &'a Path) -> Option<&'a Path> {
    path.ancestors().take_while(|&part| part != folder).find(|part| part.is_symlink())
}

/// Whether two paths lead to one file that exists.
pub fn are_same(first: &Path, second: &Path) -> bool {
    first.canonicalize().is_ok_and(|first| second.canonicalize().is_ok_and(|second| first == second))
}
