//! A glass from either kind of file that holds one.

use super::Document;
use crate::chip::{Log, Machine};
use crate::datasheet::ChipId;
use crate::glass::{Glass, read_pin_table_for};
use crate::sequence::Provenance;

/// A pin table or a project file, read for its glass.
#[derive(Clone, Debug)]
pub struct GlassFile {
    /// Empty for a matrix.
    pub glass: Glass,
    /// What its digits lack, and what was assumed in reading a pin table.
    pub notes: Vec<String>,
    /// The whole document, if the text is a project file.
    pub project: Option<Document>,
}

impl GlassFile {
    /// Whether a text starts as a project file does. One that is cut short must not pass for a pin table.
    pub fn is_project(text: &str) -> bool {
        text.trim_start().starts_with('{')
    }

    /// Reads the glass that is to be wired to a chip. A project may be for another chip of the same kind.
    pub fn read(text: &str, chip: ChipId) -> Result<Self, String> {
        let (text, sheet) = (text.trim_start_matches('\u{feff}'), chip.sheet());
        if !Self::is_project(text) {
            if sheet.geometry.has_pixels {
                return Err(format!("{chip} is a matrix, so it takes no pin table"));
            }
            let (glass, notes) = read_pin_table_for(text, sheet).map_err(|why| format!("pin table: {why}"))?;
            return Ok(Self { glass, notes, project: None });
        }
        let project = Document::from_file(text)?;
        if project.setup.sheet().geometry.has_pixels != sheet.geometry.has_pixels {
            return Err(format!("the project is for {}, whose glass does not fit {chip}", project.setup.chip));
        }
        let glass = project.running_glass();
        Ok(Self { notes: glass.gaps(), glass, project: Some(project) })
    }
}

impl Document {
    /// Whether the steps were typed or clicked together here.
    pub fn is_by_hand(&self) -> bool {
        Provenance::of(&self.steps) == Provenance::Written && self.pasted.is_empty()
    }

    /// Whether it has segments, no glass of its own, and steps that were not made for the example glass.
    pub fn has_unknown_glass(&self) -> bool {
        let is_for_example = || !self.scene_steps.is_empty() || self.example_steps() > 0;
        let is_open = self.glass.is_none() && !self.setup.sheet().geometry.has_pixels;
        is_open && (!self.readings.is_empty() || !is_for_example())
    }

    /// The chips as they last were with the display on, or else at the end. A power-down would lose their settings.
    pub fn running_state(&self) -> Machine {
        let (fresh, mut log) = (Machine::new(&self.setup), Log::default());
        let (mut machine, mut last_on) = (fresh.clone(), None);
        for (index, step) in self.steps.iter().enumerate() {
            for offset in 0..step.op.units() {
                log.place.offset = offset;
                machine.feed(step, &mut log);
            }
            last_on = machine.chip(0).is_on().then_some(index).or(last_on);
        }
        last_on.map_or(machine, |last| fresh.then(&self.steps[..=last]))
    }

    /// The user's glass, or else the example glass for the mode that the display runs in.
    pub fn running_glass(&self) -> Glass {
        self.glass.as_deref().cloned().unwrap_or_else(|| Glass::default_for(&self.running_state()))
    }
}
