//! The options that say what is on the bus.

use crate::files::{blame, read_text};
use clap::Args;
use lcd_core::api::{Request, Straps};
use lcd_core::datasheet::ChipId;
use lcd_core::document::{Document, GlassFile};
use std::path::PathBuf;

#[derive(Args)]
pub struct Hardware {
    #[arg(short, long, help = chip_help())]
    chip: Option<ChipId>,
    /// A pin table, or a project file with its chip, cascade and bus [default: worked out, or the example]
    #[arg(short, long, value_name = "FILE")]
    pub glass: Option<PathBuf>,
    /// For a chip with several: i2c, spi, 8080 or 6800
    #[arg(short, long)]
    bus: Option<String>,
    /// A chip's straps, such as 0:1; give it once for each chip of a cascade [default: one chip, 0:0]
    #[arg(short, long = "device", value_name = "SA0:SUB[:CHIP]", value_parser = straps)]
    devices: Vec<Straps>,
}

fn chip_help() -> String {
    format!("One of {}. A project file gives its own", ChipId::ALL.map(ChipId::key).join(", "))
}

fn straps(text: &str) -> Result<Straps, String> {
    let mut parts = text.splitn(3, ':');
    let mut number = || parts.next()?.parse::<u8>().ok().map(f64::from);
    match (number(), number()) {
        (sa0 @ Some(_), sub @ Some(_)) => Ok(Straps { sa0, sub, chip: parts.next().map(str::to_owned) }),
        _ => Err("give SA0 and the sub-address as numbers, such as 0:1".into()),
    }
}

/// What the options come to, once any glass has been read.
pub struct Settled {
    /// The chip, and as much of its bus and cascade as was given.
    pub request: Request,
    pub glass: Option<GlassFile>,
}

impl Hardware {
    /// `project` is the input, if that is a project file. The options overrule it, and it overrules the glass's.
    pub fn settle(&self, project: Option<&Document>) -> Result<Settled, String> {
        let text = self.glass.as_deref().map(|path| Ok::<_, String>((path, read_text(path)?))).transpose()?;
        let in_glass = match &text {
            Some((path, text)) if GlassFile::is_project(text) => Some(Document::from_file(text).map_err(blame(path))?),
            _ => None,
        };
        let stored = project.or(in_glass.as_ref()).map(|project| &project.setup);
        let chip = self.chip.or(stored.map(|setup| setup.chip)).ok_or("give --chip, or a project file")?;
        let glass = text.as_ref().map(|(path, text)| GlassFile::read(text, chip).map_err(blame(path))).transpose()?;

        let mut request =
            stored.filter(|setup| setup.chip == chip).map_or(Request::new(&chip.key()), Request::of_setup);
        request.bus = self.bus.clone().or(request.bus);
        if !self.devices.is_empty() {
            request.devices = Some(self.devices.clone());
        }
        Ok(Settled { request, glass })
    }
}
