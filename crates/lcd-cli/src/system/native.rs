//! `lcd-cli`'s own files and streams. It has no engines, and leaves programs to the npm package.

use super::{Order, Ran, STANDARD_STREAM};
use std::io::{ErrorKind, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

/// npm installs the second on Windows.
const PACKAGE_NAMES: [&str; 2] = ["lcd-explorer", "lcd-explorer.cmd"];

/// Kept, since the package may need it too.
static STANDARD_INPUT: OnceLock<Vec<u8>> = OnceLock::new();

fn in_words(error: std::io::Error) -> String {
    error.to_string()
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

pub fn is_link(path: &Path) -> bool {
    path.is_symlink()
}

/// `None` if there is no such file.
pub fn real_path(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}

pub fn size(path: &Path) -> u64 {
    path.metadata().map_or(0, |file| file.len())
}

pub fn read(path: &Path, most_bytes: u64) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    if path == STANDARD_STREAM {
        std::io::stdin().take(most_bytes).read_to_end(&mut bytes).map_err(in_words)?;
        STANDARD_INPUT.get_or_init(|| bytes.clone());
    } else {
        std::fs::File::open(path).and_then(|file| file.take(most_bytes).read_to_end(&mut bytes)).map_err(in_words)?;
    }
    Ok(bytes)
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), String> {
    std::fs::write(path, bytes).map_err(in_words)
}

pub fn make_folder(path: &Path) -> Result<(), String> {
    std::fs::create_dir_all(path).map_err(in_words)
}

pub fn print(text: &str) -> Result<(), String> {
    match std::io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` has seen enough.
        Err(why) if why.kind() != ErrorKind::BrokenPipe => Err(in_words(why)),
        _ => Ok(()),
    }
}

pub fn tell(text: &str) {
    eprint!("{text}");
}

pub fn has_colours() -> bool {
    std::io::stdout().is_terminal() && std::env::var_os("NO_COLOR").is_none()
}

/// Hands the whole command to the package, and ends with its status. Gives `None` if that is not installed.
pub fn run_program(_: &Order) -> Result<Option<Ran>, String> {
    let input = STANDARD_INPUT.get();
    let start = |name| {
        let stream = if input.is_some() { Stdio::piped() } else { Stdio::inherit() };
        let started = Command::new(name).args(std::env::args_os().skip(1)).stdin(stream).spawn();
        Some(started).filter(|started| !started.as_ref().is_err_and(|why| why.kind() == ErrorKind::NotFound))
    };
    let Some(started) = PACKAGE_NAMES.into_iter().find_map(start) else { return Ok(None) };
    let failed = |why| format!("lcd-explorer could not be run: {why}");
    let mut package = started.map_err(failed)?;
    if let (Some(mut stream), Some(input)) = (package.stdin.take(), input) {
        // If it stops reading, its own status says why.
        _ = stream.write_all(input);
    }
    let status = package.wait().map_err(failed)?;
    std::process::exit(status.code().ok_or_else(|| format!("lcd-explorer was stopped ({status})"))?)
}
