//! The user's lines for each word of an ELF's code.

use crate::lines::{Site, with_sites};
use crate::paths::file_name;
use lcd_core::program::Program;
use object::read::elf::ElfFile32;
use object::{LittleEndian, Object, ObjectSection};
use std::collections::HashMap;

/// Parts of the paths of the toolchain's and the Arduino core's own files.
const NOT_THE_USERS: [&str; 10] = [
    "/crt1/",
    "/cores/",
    "/variants/",
    "/avr/include/",
    "/libgcc/",
    "/avr-libc",
    "/lib/gcc/",
    "/hardware/avr/",
    "/hardware/arduino/",
    "/framework-arduino",
];

/// Innermost first. Empty if there is no DWARF.
pub fn sites_by_word(elf: &[u8], words: usize, program: &Program) -> Vec<Vec<Site>> {
    let Ok(file) = ElfFile32::<LittleEndian>::parse(elf) else { return Vec::new() };
    let mut names: HashMap<String, Option<String>> = HashMap::new();
    let mut own = |mut site: Site| {
        site.at.file = names.entry(site.at.file).or_insert_with_key(|path| users_name(path, program)).clone()?;
        Some(site)
    };
    let sites: Vec<Vec<Site>> = with_sites(
        |name| file.section_by_name(name)?.data().ok(),
        |sites_at| {
            (0..words as u64).map(|word| sites_at(2 * word).into_iter().filter_map(&mut own).collect()).collect()
        },
    );
    if sites.iter().all(Vec::is_empty) { Vec::new() } else { sites }
}

/// The program's file whose path ends most like this one, or else its bare name.
pub fn users_name(compiled: &str, program: &Program) -> Option<String> {
    let compiled = compiled.replace('\\', "/");
    if NOT_THE_USERS.iter().any(|part| compiled.contains(part)) || compiled.ends_with('>') {
        return None;
    }
    let shared = |path: &str| path.rsplit('/').zip(compiled.rsplit('/')).take_while(|(a, b)| a == b).count();
    let given = program.files.iter().map(|file| file.path.as_str()).filter(|path| shared(path) > 0);
    Some(given.max_by_key(|path| shared(path)).unwrap_or(file_name(&compiled)).to_owned())
}
