//! Taking work from one chip to another.

use super::{Action, Document, Firmware, Scene};
use crate::bus::add_timing;
use crate::datasheet::{ChipId, Limit};
use crate::findings::{Code, Doubt};
use crate::glass::{Board, Glass, PinTable, Wire};
use crate::setup::{Device, Setup};
use std::sync::Arc;

/// Whether a time that was within every limit of one chip could break a limit of the other.
fn is_stricter(to: ChipId, from: ChipId) -> bool {
    let is_covered =
        |new: &Limit| from.sheet().limits.iter().any(|old| old.interval == new.interval && old.min_ns >= new.min_ns);
    !to.sheet().limits.iter().all(is_covered)
}

impl Document {
    /// A glass on as many of another chip as it takes, showing the same text. Its pins keep their order.
    pub fn glass_moved_to(&self, glass: &Glass, chip: ChipId) -> Result<Self, String> {
        let sheet = chip.sheet();
        if sheet.geometry.has_pixels || self.setup.sheet().geometry.has_pixels || glass.commons() > sheet.rows {
            return Err(format!("{chip} cannot drive a glass with {} commons.", glass.commons()));
        }
        let along = |wire: Wire| {
            let before = self.setup.devices.iter().take(wire.device.into());
            before.map(|device| device.chip.sheet().columns).sum::<usize>() + usize::from(wire.seg)
        };
        let mut pins: Vec<usize> = glass.wired().map(|(_, wire)| along(wire)).collect();
        pins.sort_unstable();
        pins.dedup();
        // Gaps are closed only if that saves a chip.
        let chips = |outputs: usize| outputs.div_ceil(sheet.columns).max(1);
        let is_packed = chips(pins.len()) < chips(pins.last().map_or(0, |last| last + 1));
        let output = |wire: Wire| if is_packed { pins.partition_point(|&pin| pin < along(wire)) } else { along(wire) };
        if chips(pins.len()) > sheet.addressing.most_chips {
            return Err(format!("{chip} has {} segment pins, and the glass has {}.", sheet.columns, pins.len()));
        }
        let moved = |wire: Wire| Wire {
            device: (output(wire) / sheet.columns) as u8,
            seg: (output(wire) % sheet.columns) as u8,
            ..wire
        };
        let mut glass = glass.clone();
        glass
            .elements
            .iter_mut()
            .flat_map(|element| &mut element.wires)
            .flatten()
            .for_each(|wire| *wire = moved(*wire));

        let mut next = Self::example_on(Setup::as_sold(chip).with_devices(chips(pins.len())));
        next.pin_table = self.pin_table.clone();
        if let Ok(table) = PinTable::read(&self.pin_table, self.setup.sheet(), &self.board) {
            let packed = |(label, pin): (String, usize)| (label, pins.partition_point(|&other| other < pin));
            let segments = is_packed.then(|| table.segments.into_iter().map(packed).collect());
            next.board = Arc::new(Board {
                segments: segments.unwrap_or(self.board.segments.clone()),
                ..Board::clone(&self.board)
            });
        }
        next = next.apply(Action::Glass(Some(glass)))?;
        let scene = self.scene.as_ref().map_or(Scene::clone(&next.present_scene()), |scene| {
            let clicked = scene.clicked.iter().map(|&(wire, is_lit)| (moved(wire), is_lit)).collect();
            Scene { text: scene.text.clone(), clicked, ..Scene::default() }
        });
        next.apply(Action::Scene(scene))
    }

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
