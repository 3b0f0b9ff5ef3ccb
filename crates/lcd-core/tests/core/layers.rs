//! The shape of the source: imports run downwards only, and only data names a chip.

use lcd_core::datasheet::ChipId;
use std::path::{Path, PathBuf};

/// Each folder's modules, lowest first. A module may import those before it.
const LAYERS: [(&str, &str); 3] = [
    (
        "crates/lcd-emu/src",
        "batches sorting quantities wording scheme datasheet setup chooser sequence language encoding csv escaping \
         program findings levels chip family addition drive glass samples trace review screens scenario bus live \
         panel document report export link survey render hal",
    ),
    (
        "crates/lcd-firmware/src",
        "paths patterns lists unwinding lines flow rig calls platform project session avr python c start web",
    ),
    (
        "src",
        "browser state widgets canvas pieces panels screens programs driver link book views tools dialogs shell splits",
    ),
];

/// The ways to ask which family a chip is. A sheet's own `family:` line is no question.
const FAMILY_QUESTIONS: [&str; 7] =
    ["Family::", "Dialect::", "is_matrix(", ".segment()", ".three_wire", ".dialect()", "Chips::"];
/// Lower it as they go. New code asks a chip's geometry or addressing, or whether it has a command.
const MOST_FAMILY_QUESTIONS: usize = 42;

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

/// The modules that a line reaches through a parent such as `crate::`.
fn modules_after<'a>(line: &'a str, parent: &str) -> Vec<&'a str> {
    let first_word = |path| str::split(path, |c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("");
    let paths = line.split(parent).skip(1);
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
        let is_higher = |name: &&str| order[height + 1..].contains(name);
        let upward = uses.filter(|(_, line)| modules_after(line, "crate::").iter().any(is_higher));
        found.extend(upward.map(|(place, _)| place));
    }
    found
}

#[test]
fn imports_run_downwards() {
    for (folder, order) in LAYERS {
        assert_eq!(upward_imports(folder, order), [""; 0]);
    }
}

#[test]
fn no_view_imports_another() {
    let folders = root().join("src/views").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let views: Vec<PathBuf> = folders.filter(|path| path.is_dir()).collect();
    let names: Vec<&str> = views.iter().map(|view| view.file_name().unwrap().to_str().unwrap()).collect();
    let names_a_view = |line: &str, parent: &str| modules_after(line, parent).iter().any(|name| names.contains(name));
    let mut found = Vec::new();
    for view in &views {
        for (place, line) in lines_of(view).into_iter().filter(|(_, line)| is_code(line)) {
            let is_top = place.matches('/').count() == 3 && place.contains("/mod.rs:");
            let parent = if is_top { "super::" } else { "super::super::" };
            found.extend((names_a_view(&line, "views::") || names_a_view(&line, parent)).then_some(place));
        }
    }
    assert_eq!((found, names.len()), (vec![], 11));
}

/// The product's own code, without its tests.
fn all_code() -> impl Iterator<Item = (String, String)> {
    let all = ["src", "crates"].into_iter().flat_map(|folder| lines_of(&root().join(folder)));
    all.filter(|(place, line)| is_code(line) && !place.contains("/tests") && !place.contains("/examples/"))
}

#[test]
fn only_the_datasheets_name_a_chip() {
    let names = ChipId::ALL.map(ChipId::key);
    // The command line's help has examples.
    let code = all_code().filter(|(place, _)| !place.contains("/datasheet/") && !place.contains("/lcd-cli/"));
    let naming = code.filter(|(_, line)| names.iter().any(|name| line.to_lowercase().contains(name)));
    assert_eq!(naming.map(|(place, _)| place).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn few_lines_ask_which_family_a_chip_is() {
    let asks = |line: &str| FAMILY_QUESTIONS.iter().any(|way| line.contains(way)) && !line.contains("family: Family");
    // There a dialect is a C compiler's.
    let code = all_code().filter(|(place, _)| !place.contains("/lcd-firmware/src/c/") && !place.contains("/platform/"));
    let places: Vec<String> = code.filter(|(_, line)| asks(line)).map(|(place, _)| place).collect();
    assert_eq!(places.len(), MOST_FAMILY_QUESTIONS, "{places:#?}");
}

/// rustfmt passes over such a line in silence, and the whole expression around it too.
#[test]
fn no_line_passes_120_columns() {
    let all = ["src", "crates"].into_iter().flat_map(|folder| lines_of(&root().join(folder)));
    let long = all.filter(|(place, line)| line.chars().count() > 120 && !place.contains("/fixtures/"));
    assert_eq!(long.map(|(place, _)| place).collect::<Vec<_>>(), [""; 0]);
}
