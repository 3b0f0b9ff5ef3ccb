//! Where a Python program starts, and where its imports are looked for.

use super::outline::Outline;
use crate::paths::{file_name, folder, is_backup, nearness, stem};
use crate::session::Session;
use std::collections::{BTreeMap, BTreeSet};

pub type Outlines = BTreeMap<String, Outline>;

/// Scripts that come with a project and are not its program.
const NOT_PROGRAMS: [&str; 5] = ["setup.py", "conf.py", "boot.py", "__init__.py", "manifest.py"];

/// The user's choice, `main.py` or `code.py`; or else the likeliest script that no other imports.
pub fn choose_main(session: &mut Session, outlines: &Outlines) -> Option<String> {
    let is_imported = |path: &str| outlines.iter().any(|(other, it)| other != path && it.imports.contains(stem(path)));
    let is_side_script = |path: &str| NOT_PROGRAMS.contains(&file_name(path));
    let mut paths: Vec<&str> = outlines.keys().map(String::as_str).collect();
    paths.sort_by_key(|&path| {
        (is_side_script(path), !outlines[path].acts, is_imported(path), is_backup(path), path.matches('/').count())
    });
    let given = session.main.as_deref().filter(|&path| outlines.contains_key(path));
    let main = given.or(paths.first().copied())?.to_owned();
    paths.retain(|&path| path == main || (outlines[path].acts && !is_side_script(path)));
    if paths.len() > 1 && session.run.settings.iter().all(|setting| setting.key != "main") {
        session.offer("main", "Start from", &main, paths.iter().map(|&path| (path, path)));
    }
    Some(main)
}

/// The files whose names an entry line may use without importing them. A script is left out if a driver has the name.
pub fn drivers_for<'a>(entry: &Outline, outlines: &'a Outlines) -> Vec<&'a str> {
    let mut drivers = Vec::new();
    for name in entry.names.difference(&entry.imports).filter(|&name| !entry.defines.contains(name)) {
        let owners = outlines.iter().filter(|(_, outline)| outline.defines.contains(name));
        let owner = owners.min_by_key(|(_, outline)| outline.acts).map(|(path, _)| path.as_str());
        drivers.extend(owner.filter(|path| !drivers.contains(path)));
    }
    drivers
}

/// Every folder of the project, the nearest to a file first, since examples are often kept apart from their library.
pub fn folders_from<'a>(main: &str, outlines: &'a Outlines) -> Vec<&'a str> {
    let above =
        |path: &'a String| std::iter::successors(Some(folder(path)), |&at| (!at.is_empty()).then(|| folder(at)));
    let mut folders = Vec::from_iter(outlines.keys().flat_map(above).collect::<BTreeSet<_>>());
    folders
        .sort_by_key(|&at| (at != folder(main), is_backup(at), std::cmp::Reverse(nearness(main, &format!("{at}/")))));
    folders
}
