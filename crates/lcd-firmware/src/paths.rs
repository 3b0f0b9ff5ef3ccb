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

/// Whether any part of it is named as people and their file managers name a spare copy.
pub fn is_backup(path: &str) -> bool {
    const SIGNS: [&str; 11] =
        ["copy", "old", "bak", "backup", "orig", "original", "kopie", "copie", "copia", "副本", "копия"];
    let lower = path.to_lowercase();
    let is_numbered = (1..10).any(|number| lower.contains(&format!("({number})")));
    is_numbered || lower.split(|c: char| !c.is_alphabetic()).any(|word| SIGNS.contains(&word))
}

/// Whether it lies among a library's examples or tests.
pub fn is_example(path: &str) -> bool {
    let is_for_examples = |part: &str| matches!(part, "example" | "examples" | "test" | "tests" | "extras");
    folder(path).to_lowercase().split('/').any(is_for_examples)
}

/// A rank that grows with the folders that two paths share from the top, and is highest in one folder.
pub fn nearness(one: &str, other: &str) -> usize {
    let (one, other) = (folder(one), folder(other));
    let shared = one.split('/').zip(other.split('/')).take_while(|(a, b)| a == b).count();
    2 * shared + usize::from(one == other)
}
