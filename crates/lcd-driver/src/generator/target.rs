//! The hardware that a driver is for.

use lcd_emu::chip::Machine;
use lcd_emu::document::GlassFile;
use lcd_emu::glass::Glass;
use lcd_emu::setup::Setup;

/// What a driver is generated for.
#[derive(Clone, Debug)]
pub struct Target {
    /// The chips, their straps and their bus.
    pub setup: Setup,
    /// Its highest common sets the drive mode. A matrix has none.
    pub glass: Glass,
    /// The driver keeps this state's bias, rates and clock source, and a matrix's size, mirroring and V_LCD.
    pub settings: Machine,
    /// What was assumed in reading the glass.
    pub notes: Vec<String>,
}

impl Target {
    /// With the example glass, and the settings that the chips have at power-on.
    pub fn new(setup: Setup) -> Result<Self, String> {
        setup.check()?;
        let settings = Machine::new(&setup);
        Ok(Self { glass: Glass::default_for(&settings), setup, settings, notes: Vec::new() })
    }

    /// With a file's glass, if there is one. A project for the same chip also gives the settings that it runs with.
    pub fn with_file(setup: Setup, file: Option<GlassFile>) -> Result<Self, String> {
        let plain = Self::new(setup)?;
        let Some(GlassFile { glass, notes, project }) = file else { return Ok(plain) };
        let project = project.filter(|project| project.setup.chip == plain.setup.chip);
        let settings = project.map_or(plain.settings, |project| project.running_state());
        Ok(Self { setup: plain.setup, glass, settings, notes })
    }

    /// The notes, led by what the digits lack, however the glass was made.
    pub(crate) fn remarks(&self) -> Vec<String> {
        let gaps = self.glass.gaps().into_iter().filter(|gap| !self.notes.contains(gap));
        gaps.chain(self.notes.iter().cloned()).collect()
    }
}
