//! A driver as a zip.

use crate::Driver;
use std::io::{Cursor, Write};
use zip::result::ZipResult;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

impl Driver {
    /// The files in one folder, which is the form that the Arduino IDE installs a library from.
    pub fn to_zip(&self) -> Result<Vec<u8>, String> {
        self.pack().map_err(|why| format!("the zip could not be made: {why}"))
    }

    fn pack(&self) -> ZipResult<Vec<u8>> {
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        // Older Arduino IDEs look for the folder's own entry.
        zip.add_directory(&self.folder, options)?;
        for file in &self.files {
            zip.start_file(format!("{}/{}", self.folder, file.path), options)?;
            zip.write_all(file.text.as_bytes())?;
        }
        Ok(zip.finish()?.into_inner())
    }
}
