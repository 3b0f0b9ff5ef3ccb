//! The shape of the source: imports run downwards only, and only data names a chip.

use lcd_core::datasheet::ChipId;
use std::path::{Path, PathBuf};

/// Lowest first. A module may import those before it.
const EMULATOR: &str = "batches units datasheet setup chooser sequence text program findings levels chip addition drive \
    glass samples trace review bus live document report export render hal";
const PAGE: &str = "browser state widgets canvas pieces panels views dialogs shell splits";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Each line of Rust at or under a path, with where it is.
fn lines_of(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        return path.read_dir().unwrap().flat_map(|entry| lines_of(&entry.unwrap().path())).collect();
    }
    let is_rust = path.extension().is_some_and(|extension| extension == "rs") && path.exists();
    let text = if is_rust { std::fs::read_to_string(path).unwrap() } else { String::new() };
    let name = path.strip_prefix(root()).unwrap().display();
    (1..).zip(text.lines()).map(|(number, line)| (format!("{name}:{number}"), line.to_owned())).collect()
}

fn is_code(line: &str) -> bool {
    !line.trim_start().starts_with("//")
}

/// The modules that a line reaches through `crate::`.
fn imports(line: &str) -> Vec<&str> {
    let first_word = |path| str::split(path, |c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
    let paths = line.split("crate::").skip(1);
    paths
        .flat_map(|path| path.strip_prefix('{').map_or(vec![path], |list| list.split(", ").collect()))
        .map(first_word)
        .collect()
}

fn upward_imports(folder: &str, order: &str) -> Vec<String> {
    let (folder, order) = (root().join(folder), order.split_whitespace().collect::<Vec<_>>());
    let mut found = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "main"].contains(&module) {
            continue;
        }
        let height = order.iter().position(|&name| name == module).unwrap_or_else(|| panic!("{module} has no layer"));
        // A re-export only keeps a released path.
        let uses = lines_of(&path).into_iter().filter(|(_, line)| is_code(line) && !line.starts_with("pub use"));
        let upward = uses.filter(|(_, line)| imports(line).iter().any(|name| order[height + 1..].contains(name)));
        found.extend(upward.map(|(place, _)| place));
    }
    found
}

#[test]
fn imports_run_downwards() {
    assert_eq!(upward_imports("crates/lcd-emu/src", EMULATOR), [""; 0]);
    assert_eq!(upward_imports("src", PAGE), [""; 0]);
}

#[test]
fn only_the_datasheets_name_a_chip() {
    let names = ChipId::ALL.map(ChipId::key);
    let all = ["src", "crates/lcd-emu/src"].into_iter().flat_map(|folder| lines_of(&root().join(folder)));
    let code = all.filter(|(place, line)| is_code(line) && !place.contains("/datasheet/"));
    let naming = code.filter(|(_, line)| names.iter().any(|name| line.to_lowercase().contains(name)));
    assert_eq!(naming.map(|(place, _)| place).collect::<Vec<_>>(), [""; 0]);
}

/// rustfmt passes over such a line in silence, and the whole expression around it too.
#[test]
fn no_line_passes_120_columns() {
    let all = ["src", "crates"].into_iter().flat_map(|folder| lines_of(&root().join(folder)));
    let long = all.filter(|(place, line)| line.chars().count() > 120 && !place.contains("/fixtures/"));
    assert_eq!(long.map(|(place, _)| place).collect::<Vec<_>>(), [""; 0]);
}
