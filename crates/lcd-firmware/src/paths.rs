//! The parts of a program's paths.

pub fn file_name(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

pub fn folder(path: &str) -> &str {
    path.rsplit_once('/').map_or("", |(folder, _)| folder)
}

pub fn stem(path: &str) -> &str {
    let name = file_name(path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// In lower case.
pub fn extension(path: &str) -> String {
    file_name(path).rsplit_once('.').map_or(String::new(), |(_, extension)| extension.to_ascii_lowercase())
}

/// Whether its extension is that of machine code.
pub fn is_image(path: &str) -> bool {
    matches!(extension(path).as_str(), "hex" | "ihex" | "elf")
}

/// A rank that grows with the folders that two paths share from the top, and is highest in one folder.
pub fn nearness(one: &str, other: &str) -> usize {
    let (one, other) = (folder(one), folder(other));
    let shared = one.split('/').zip(other.split('/')).take_while(|(a, b)| a == b).count();
    2 * shared + usize::from(one == other)
}
