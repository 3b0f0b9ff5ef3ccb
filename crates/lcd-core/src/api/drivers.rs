//! The request for a driver.

use super::{Request, Straps};
use crate::document::GlassFile;
use crate::driver::{Driver, Target, generate, generate_reader, generate_reader_trial};
use crate::trace::Trace;
use lcd_emu::wording::quoted;
use serde::Deserialize;
use std::collections::BTreeMap;

/// The request of `lcdExplorer.driver`.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct DriverRequest {
    /// The chip's name.
    pub chip: String,
    /// The key of a [`crate::driver::Language`], or for a reader that of a [`crate::driver::ReaderPlatform`].
    pub language: String,
    /// `driver` by default; `reader`; or `reader-trial`, for a sketch that plays a project's steps into the C reader.
    pub role: Option<String>,
    /// The text of a pin table or of a project file. Without it, the driver is for the example glass.
    pub glass: Option<String>,
    /// By default a project's, or else the chip's first.
    pub bus: Option<String>,
    /// By default a project's, or else one chip with its straps low.
    pub devices: Option<Vec<Straps>>,
    /// What is in doubt about the glass, a sentence each. The README lists them among the things to check.
    pub notes: Option<Vec<String>>,
}

impl DriverRequest {
    /// Writes the driver, or says what is wrong with the request.
    pub fn generate(&self) -> Result<Driver, String> {
        let chip = self.chip.parse()?;
        let file = self.glass.as_deref().map(|text| GlassFile::read(text, chip)).transpose()?;
        let stored = file.as_ref().and_then(|file| Some(&file.project.as_ref()?.setup));
        let stored = stored.filter(|setup| setup.chip == chip).map_or(Request::new(&self.chip), Request::of_setup);
        let (bus, devices) = (self.bus.clone().or(stored.bus), self.devices.clone().or(stored.devices));
        let setup = Request { bus, devices, ..Request::new(&self.chip) }.setup()?;
        let steps = file.as_ref().and_then(|file| Some(file.project.as_ref()?.steps.clone()));
        let mut target = Target::with_file(setup, file)?;
        target.notes.splice(..0, self.notes.iter().flatten().cloned());
        match self.role.as_deref().unwrap_or("driver") {
            "driver" => generate(&target, self.language.parse()?),
            "reader" => generate_reader(&target, self.language.parse()?),
            "reader-trial" => generate_reader_trial(&target, &Trace::run(&target.setup, steps.unwrap_or_default())),
            other => Err(format!("unknown role {}: the roles are driver, reader and reader-trial", quoted(other))),
        }
    }
}

/// The text of each of a driver's files, by its path.
pub fn driver(request: &DriverRequest) -> Result<BTreeMap<String, String>, String> {
    Ok(request.generate()?.by_path())
}
