//! Files and the standard streams.

use crate::system::{self, STANDARD_STREAM};
use lcd_core::import::{MAX_FILE_BYTES, check_size};
use std::fmt::Display;
use std::path::Path;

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
    system::tell(&(plain(&text.to_string()) + "\n"));
}

/// A whole file, or standard input. An empty one is refused, since it is more likely a failed capture than a quiet bus.
pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    if system::is_folder(path) {
        return Err(blame(path)("this is a folder, and a file is needed"));
    }
    check_size(system::size(path)).map_err(blame(path))?;
    let bytes = system::read(path, MAX_FILE_BYTES + 1).map_err(blame(path))?;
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
        Some(path) => system::write(path, text.as_bytes()).map_err(blame(path)),
        None => print(&plain(text)),
    }
}

/// To standard output, with any codes that it has.
pub fn print(text: &str) -> Result<(), String> {
    system::print(text).map_err(|why| format!("standard output: {why}"))
}

/// A symbolic link between a folder and a path inside it, through which a write would land elsewhere.
pub fn link_inside<'a>(folder: &Path, path: &'a Path) -> Option<&'a Path> {
    path.ancestors().take_while(|&part| part != folder).find(|part| system::is_link(part))
}

/// Whether two paths lead to one file that exists.
pub fn are_same(first: &Path, second: &Path) -> bool {
    system::real_path(first).is_some_and(|first| system::real_path(second) == Some(first))
}
