//! The I2C segment chips, up to sixteen on a bus.
//!
//! Not emulated: clock stretching in power saving, the oscillators' tolerance, and the bus's spike filters.

mod bus;
mod commanding;
mod framing;
mod model;

pub use commanding::with_scheme;
pub use model::SegmentChip;

use super::{Checks, Member, Model, Taken};
use crate::chip::{Chip, Log};
use crate::datasheet::{Effect, Topic};
use crate::findings::Code;
use crate::sequence::{Op, Step};

impl Model for Vec<SegmentChip> {
    fn member(&self, index: usize) -> &dyn Member {
        &self[index.min(self.len() - 1)]
    }

    fn transfer(&mut self, step: &Step, _is_resetting: bool, log: &mut Log) -> Taken {
        let label = bus::feed(self, &step.op, log);
        let is_cut = step.recorded.as_ref().is_some_and(|recorded| recorded.cut > 0);
        if is_cut && log.place.offset + 1 == step.op.units() {
            self.iter_mut().for_each(|chip| chip.cut_short(log.place.step));
        }
        label.into()
    }

    fn reset(&mut self) {
        self.iter_mut().filter(|chip| chip.sheet().reset_ns.is_some()).for_each(SegmentChip::reset);
    }

    fn needs_to_be_ready_for(&self, op: &Op) -> bool {
        op.address().is_none_or(|address| self.iter().any(|chip| chip.device.answers(address)))
    }

    fn miss(&mut self) {
        self.iter_mut().for_each(|chip| chip.start(None));
    }

    fn segment_chips(&self) -> &[SegmentChip] {
        self
    }
}

impl Checks for SegmentChip {
    fn how_to_enable(&self) -> (Effect, &'static str) {
        (Effect::ModeSet, "Mode-set with E = 1")
    }

    fn check_initialised(&self, log: &mut Log) {
        let missing = self.commands_never_sent().collect::<Vec<_>>().join(", ");
        if !self.facts().needs_every_command || missing.is_empty() {
            return;
        }
        log.report(Code::NotInitialised.note(), 0, |finding| {
            finding
                .says(format!(
                    "{}'s datasheet promises no power-on reset, and requires every command at power-up. These are \
                     never sent, and are taken to be at their defaults: {missing}.",
                    self.device.chip
                ))
                .about(Topic::Command(Effect::ModeSet))
        });
    }
}
