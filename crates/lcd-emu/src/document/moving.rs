//! Taking work from one chip to its twin.

use super::{Document, Firmware};
use crate::bus::add_timing;
use crate::datasheet::{ChipId, Limit};
use crate::findings::{Code, Doubt};
use crate::setup::{Device, Setup};
use std::sync::Arc;

/// Whether a time that was within every limit of one chip could break a limit of the other.
fn is_stricter(to: ChipId, from: ChipId) -> bool {
    let is_covered =
        |new: &Limit| from.sheet().limits.iter().any(|old| old.interval == new.interval && old.min_ns >= new.min_ns);
    !to.sheet().limits.iter().all(is_covered)
}

impl Document {
    /// The same bytes, glass and program on one of the chip's twins, whose findings then say what does not fit.
    pub fn moved_to(&self, chip: ChipId) -> Result<Self, String> {
        let from = self.setup.chip;
        if !from.twins().any(|twin| twin == chip) {
            return Err(format!("{chip} is no twin of {from}."));
        }
        let moved = |device: &Device| if device.chip == from { Device { chip, ..*device } } else { *device };
        let devices = self.setup.devices.iter().map(moved).collect();
        let setup = Setup { chip, devices, package: Setup::as_sold(chip).package, ..self.setup.clone() };
        setup.check()?;
        let mut steps = self.steps.to_vec();
        // A step keeps only the times that broke the first chip's limits.
        if is_stricter(chip, from) && steps.iter().any(|step| step.span().is_some()) {
            match self.recording.as_ref().filter(|_| !self.has_steps_of_program()) {
                Some(waves) => add_timing(&mut steps, waves, &setup, None),
                None => {
                    let why = format!("Times were checked for {from}, not {chip}. Import or run this again.");
                    steps.push(Doubt::new(Code::Timing, why).into());
                }
            }
        }
        let firmware = self.firmware.clone().map(|firmware| Firmware { is_current: false, ..firmware });
        Ok(Self { setup, steps: Arc::new(steps), firmware, ..self.clone() })
    }
}
