//! Files as people bring them (loose, a folder or a zip), as the source files of a program.

mod archive;
mod build_files;
mod data;
mod decoding;
mod naming;

pub use archive::pack;
pub use build_files::{BuildFile, is_build_file};
pub use decoding::{binary_content, original_bytes, with_line_feeds};
pub use naming::elf_machine;

use crate::lists::listed;
use crate::paths::{extension, file_name, is_image};
use crate::platform;
use lcd_core::program::{MAX_FILES, MAX_SOURCE_BYTES, MAX_UPLOAD_BYTES, SourceFile};
use lcd_core::units::{count, size};
use serde::Serialize;

/// `public/js/engines.js` has the same list, so that it need not read a folder's other files.
const EXTENSIONS: [&str; 17] =
    ["c", "cc", "cpp", "cxx", "h", "hh", "hpp", "inc", "inl", "tpp", "ino", "pde", "py", "hex", "ihex", "elf", "zip"];

/// Of programs that are refused by name.
const FOREIGN_EXTENSIONS: [&str; 6] = ["s", "asm", "a51", "rs", "yaml", "yml"];
/// Before those that a program does not need are left out.
const MOST_FILES_SEARCHED: usize = 20_000;

/// Gives the part of too many files that their program needs, if it can tell.
pub type Pruner = fn(&[SourceFile]) -> Option<Vec<SourceFile>>;

/// A path, and the content.
pub type Upload = (String, Vec<u8>);

#[derive(Debug, Default, Serialize)]
pub struct Opened {
    pub files: Vec<SourceFile>,
    pub notes: Vec<String>,
}

/// Whether its extension is that of source, of an image or of a zip.
pub fn is_source(path: &str) -> bool {
    EXTENSIONS.contains(&extension(path).as_str())
}

/// Takes each file's path and content. A lone file with no known extension is named by what it holds. Of the files
/// that are not source, those are kept that the source names.
pub fn open(mut uploads: Vec<Upload>, prune: Pruner) -> Result<Opened, String> {
    let total: usize = uploads.iter().map(|(_, content)| content.len()).sum();
    if total > MAX_UPLOAD_BYTES {
        return Err(too_large("these files are", MAX_UPLOAD_BYTES));
    }
    if let [(path, content)] = &mut uploads[..]
        && !is_source(path)
        && !path.contains('/')
    {
        platform::refusal_of_file(path, content).filter(|_| extension(path) != "rs").map_or(Ok(()), Err)?;
        *path = naming::name_for(path, content)?;
    }
    let (mut opened, mut vendor_files, mut room) = (Opened::default(), Vec::new(), MAX_UPLOAD_BYTES);
    let mut sources = pick(&uploads, &mut room, &mut |path| {
        let is_vendors = is_source(path) && platform::is_vendor_file(path);
        vendor_files.extend(is_vendors.then(|| file_name(path).to_owned()));
        (is_source(path) && !is_vendors) || is_build_file(path)
    })?;
    if sources.iter().all(|(path, content)| !has_code(path, content)) {
        let others = pick(&uploads, &mut room, &mut |path| FOREIGN_EXTENSIONS.contains(&extension(path).as_str()))?;
        others.iter().find_map(|(path, content)| platform::refusal_of_file(path, content)).map_or(Ok(()), Err)?;
    }
    leave_build_products(&mut sources, &mut opened.notes);
    let size_of = |files: &[Upload]| files.iter().map(|(_, content)| content.len()).sum::<usize>();
    if let Err(why) = check_limits(sources.len(), size_of(&sources)) {
        sources = needed_among(sources, prune, &mut opened.notes).ok_or(why)?;
    }
    let mentions = data::Mentions::of(&sources);
    let named = pick(&uploads, &mut room, &mut |path| !is_source(path) && mentions.names(path))?;
    let (included, data): (Vec<Upload>, _) = named.into_iter().partition(|(path, _)| mentions.includes(path));
    sources.extend(included);
    check_limits(sources.len(), size_of(&sources))?;
    opened.files = decoding::decode_all(sources, &mut opened.notes);
    data::add_what_fits(data, &mut opened);
    opened.files.sort_by(|a, b| a.path.cmp(&b.path));
    if let Some(twins) = opened.files.windows(2).find(|pair| pair[0].path == pair[1].path && pair[0] != pair[1]) {
        return Err(format!("two different files are both called {}", twins[0].path));
    }
    opened.files.dedup();
    if !vendor_files.is_empty() {
        let (number, names) = (count(vendor_files.len(), "file"), listed(&vendor_files));
        opened.notes.push(format!("Stand-ins take the place of {number} of a vendor's SDK: {names}."));
    }
    if opened.files.iter().all(|file| is_build_file(&file.path)) {
        return Err("there is no program among these files: none is C, C++, Arduino, Python, .hex or .elf".into());
    }
    Ok(opened)
}

/// Whether it is more than a header, a build file or another processor's image.
fn has_code(path: &str, content: &[u8]) -> bool {
    let is_header = extension(path).starts_with('h') && !is_image(path);
    !is_header && !is_build_file(path) && extension(path) != "inc" && (!is_image(path) || naming::is_avr_image(content))
}

fn needed_among(sources: Vec<Upload>, prune: Pruner, notes: &mut Vec<String>) -> Option<Vec<Upload>> {
    let (builds, sources): (Vec<Upload>, _) = sources.into_iter().partition(|(path, _)| is_build_file(path));
    let all = decoding::decode_all(sources, &mut Vec::new());
    let needed = prune(&all)?;
    notes.push(format!(
        "There is too much source to keep, so of {} only what one program needs was opened, and large files were cut \
         down. Keep your own copy.",
        count(all.len(), "file")
    ));
    let kept = needed.iter().map(|file| Some((file.path.clone(), decoding::content(file).ok()?)));
    kept.chain(builds.into_iter().take(1).map(Some)).collect()
}

/// Some of the files, loose or zipped. All zips together may unpack to `room` bytes.
fn pick(uploads: &[Upload], room: &mut usize, is_wanted: &mut dyn FnMut(&str) -> bool) -> Result<Vec<Upload>, String> {
    let mut is_wanted = |path: &str| !is_hidden(path) && is_wanted(path);
    let mut picked = Vec::new();
    for (path, content) in uploads {
        let path = tidy(path);
        match extension(&path).as_str() {
            "zip" => picked.extend(archive::unpack(&path, content, room, &mut is_wanted)?),
            _ if is_wanted(&path) => picked.push((path, content.clone())),
            _ => {}
        }
    }
    Ok(picked)
}

pub fn check_limits(files: usize, bytes: usize) -> Result<(), String> {
    if files > MAX_FILES {
        return Err(format!("there are {files} source files, and the limit is {MAX_FILES}. Bring a smaller folder"));
    }
    if bytes > MAX_SOURCE_BYTES { Err(too_large("the source is", MAX_SOURCE_BYTES)) } else { Ok(()) }
}

fn too_large(what: &str, limit: usize) -> String {
    format!("{what} too large: the limit is {}. Bring a smaller folder", size(limit as u64))
}

/// A build folder can hold megabytes of images, mostly for other processors, beside the source that made them.
fn leave_build_products(files: &mut Vec<Upload>, notes: &mut Vec<String>) {
    if files.iter().all(|(path, _)| is_image(path) || is_build_file(path)) {
        return;
    }
    let is_foreign = |(path, content): &mut Upload| is_image(path) && !naming::is_avr_image(content);
    let foreign: Vec<String> = files.extract_if(.., is_foreign).map(|(path, _)| file_name(&path).into()).collect();
    if !foreign.is_empty() {
        notes.push(format!("Set aside, as not built for an AVR: {}.", listed(foreign)));
    }
}

/// With forward slashes, and no part that leads out of the project.
fn tidy(path: &str) -> String {
    let parts = path.split(['/', '\\']).filter(|part| !matches!(*part, "" | "." | ".."));
    parts.collect::<Vec<_>>().join("/").replace(|c: char| c.is_control() || c == '"', "_")
}

fn is_hidden(path: &str) -> bool {
    // PlatformIO keeps a project's libraries in a hidden folder.
    let is_hidden = |part: &str| {
        (part.starts_with('.') && part != ".cproject") || ["__MACOSX", "node_modules", "CMakeFiles"].contains(&part)
    };
    path.rsplit_once(".pio/libdeps/").map_or(path, |(_, library)| library).split('/').any(is_hidden)
}
