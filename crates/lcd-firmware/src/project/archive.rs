//! The source files in a zip.

use super::{check_limits, decoding, tidy, too_large};
use crate::paths::extension;
use lcd_core::program::MAX_UPLOAD_BYTES;
use std::io::{Cursor, Read};

pub fn unpack(
    name: &str,
    content: &[u8],
    is_wanted: &mut dyn FnMut(&str) -> bool,
) -> Result<Vec<(String, Vec<u8>)>, String> {
    let damaged = |why: &dyn std::fmt::Display| format!("{name} cannot be unzipped: {why}");
    let mut archive = zip::ZipArchive::new(Cursor::new(content)).map_err(|why| damaged(&why))?;
    let (mut files, mut inflated) = (Vec::new(), 0);
    for index in 0..archive.len() {
        let path = tidy(&decoding::decode_name(archive.by_index_raw(index).map_err(|why| damaged(&why))?.name_raw()));
        if extension(&path) == "zip" || !is_wanted(&path) {
            continue;
        }
        let mut bytes = Vec::new();
        let entry = archive.by_index(index).map_err(|why| damaged(&why))?;
        entry.take((MAX_UPLOAD_BYTES - inflated + 1) as u64).read_to_end(&mut bytes).map_err(|why| damaged(&why))?;
        inflated += bytes.len();
        if inflated > MAX_UPLOAD_BYTES {
            return Err(too_large(&format!("{name} unzips to over"), MAX_UPLOAD_BYTES, MAX_UPLOAD_BYTES));
        }
        files.push((path, bytes));
        check_limits(files.len(), 0)?;
    }
    Ok(files)
}
