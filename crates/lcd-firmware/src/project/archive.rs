//! A program's files out of a zip, and into one.

use super::{MOST_FILES_SEARCHED, Upload, check_limits, decoding, tidy, too_large};
use crate::paths::extension;
use lcd_core::program::{MAX_UPLOAD_BYTES, SourceFile};
use std::io::{Cursor, Read, Write};

/// Takes what it unpacks from `room`.
pub fn unpack(
    name: &str,
    content: &[u8],
    room: &mut usize,
    is_wanted: &mut dyn FnMut(&str) -> bool,
) -> Result<Vec<Upload>, String> {
    let damaged = |why: &dyn std::fmt::Display| format!("{name} cannot be unzipped: {why}");
    let mut archive = zip::ZipArchive::new(Cursor::new(content)).map_err(|why| damaged(&why))?;
    let mut files = Vec::new();
    for index in 0..archive.len() {
        let path = tidy(&decoding::decode_name(archive.by_index_raw(index).map_err(|why| damaged(&why))?.name_raw()));
        if extension(&path) == "zip" || !is_wanted(&path) {
            continue;
        }
        let mut bytes = Vec::new();
        let entry = archive.by_index(index).map_err(|why| damaged(&why))?;
        entry.take(*room as u64 + 1).read_to_end(&mut bytes).map_err(|why| damaged(&why))?;
        let overflow = || too_large(&format!("with {name} unzipped, these files are"), MAX_UPLOAD_BYTES);
        *room = room.checked_sub(bytes.len()).ok_or_else(overflow)?;
        files.push((path, bytes));
        if files.len() > MOST_FILES_SEARCHED {
            check_limits(files.len(), 0)?;
        }
    }
    Ok(files)
}

/// Each in the encoding that it came in, unless an edit has outgrown that. One file is given as it is; more, as a zip.
pub fn pack(files: &[SourceFile]) -> Result<Vec<u8>, String> {
    if let [file] = files {
        return decoding::content(file);
    }
    let failed = |why: &dyn std::fmt::Display| format!("the zip could not be made: {why}");
    let options = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        writer.start_file(tidy(&file.path), options).map_err(|why| failed(&why))?;
        writer.write_all(&decoding::content(file)?).map_err(|why| failed(&why))?;
    }
    Ok(writer.finish().map_err(|why| failed(&why))?.into_inner())
}
