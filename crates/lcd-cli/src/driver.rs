//! `driver`: a generated driver, as a folder or a zip.

use crate::files::{self, blame};
use crate::hardware::{Hardware, Settled};
use crate::system;
use clap::Args;
use clap::builder::PossibleValuesParser;
use lcd_core::driver::{Language, ReaderPlatform, Target, generate, generate_reader};
use std::path::PathBuf;

#[derive(Args)]
pub struct Generate {
    #[command(flatten)]
    hardware: Hardware,
    /// What to write it in
    #[arg(short, long, ignore_case = true, value_parser = languages())]
    language: String,
    /// A driver of the display, or a reader of what another device shows on it
    #[arg(long, default_value = "driver", value_parser = ["driver", "reader"])]
    role: String,
    /// The folder to write the files in, or a name that ends in .zip [default: a folder named after the driver]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Replace files that are there already and differ
    #[arg(long)]
    force: bool,
}

fn languages() -> PossibleValuesParser {
    PossibleValuesParser::new(Language::ALL.map(Language::key).into_iter().chain([ReaderPlatform::EspHome.key()]))
}

impl Generate {
    pub fn run(&self) -> Result<(), String> {
        let Settled { request, glass } = self.hardware.settle(None)?;
        let target = Target::with_file(request.setup()?, glass)?;
        let driver = match &self.role[..] {
            "reader" => generate_reader(&target, self.language.parse()?)?,
            _ => generate(&target, self.language.parse()?)?,
        };
        let output = self.output.clone().unwrap_or_else(|| driver.folder.clone().into());
        let contents: Vec<(PathBuf, Vec<u8>)> = match output.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("zip") => vec![(output.clone(), driver.to_zip()?)],
            _ => driver.files.iter().map(|file| (output.join(&file.path), file.text.clone().into())).collect(),
        };
        if let Some(link) = contents.iter().find_map(|(path, _)| files::link_inside(&output, path)) {
            return Err(blame(link)("it is a link, which would take the driver elsewhere. Nothing was written"));
        }
        // Before anything is written: the user may have edited the last driver, or have a README of their own.
        let differs = |(path, bytes): &&(PathBuf, Vec<u8>)| {
            system::read(path, bytes.len() as u64 + 1).is_ok_and(|old| old != *bytes)
        };
        if let Some((path, _)) = contents.iter().find(differs).filter(|_| !self.force) {
            return Err(blame(path)("it is there already, and differs. Nothing was written; --force replaces it"));
        }
        let mut lines: Vec<String> = [driver.summary].into_iter().chain(driver.notes).collect();
        for (path, bytes) in &contents {
            let made = path.parent().map_or(Ok(()), system::make_folder);
            made.and_then(|()| system::write(path, bytes)).map_err(blame(path))?;
            lines.push(format!("Wrote {}", path.display()));
        }
        files::write(None, &(lines.join("\n") + "\n"))
    }
}
