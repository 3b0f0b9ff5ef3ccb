//! The chips on a bus, and the time.

use super::matrix::Strapped;
use super::{MatrixChip, Member, Model, SegmentChip, ThreeWireChip};
use crate::chip::{Chip, Label, Log, Place, Role, Timers};
use crate::datasheet::{Effect, Family, Topic};
use crate::findings::{Code, Consequence, Remedy};
use crate::quantities::duration;
use crate::sequence::{Op, Step};
use crate::setup::Setup;

#[derive(Clone, Debug, PartialEq)]
enum Chips {
    Segment(Vec<SegmentChip>),
    ThreeWire(ThreeWireChip),
    Matrix(Strapped),
}

impl Chips {
    fn model(&self) -> &dyn Model {
        match self {
            Chips::Segment(chips) => chips,
            Chips::ThreeWire(chip) => chip,
            Chips::Matrix(chip) => chip,
        }
    }

    fn model_mut(&mut self) -> &mut dyn Model {
        match self {
            Chips::Segment(chips) => chips,
            Chips::ThreeWire(chip) => chip,
            Chips::Matrix(chip) => chip,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Machine {
    /// Nanoseconds since the sequence began. Typed transfers take no time.
    pub now: u64,
    /// All waits so far; they push recorded times back.
    pub waited: u64,
    /// The step that began the last reset, and when that is over.
    resetting: (usize, u64),
    chips: Chips,
}

impl Machine {
    pub fn new(setup: &Setup) -> Self {
        let cascade = || (0..).zip(&setup.devices).map(|(index, &device)| SegmentChip::new(device, index)).collect();
        let chips = match setup.sheet().family {
            Family::Segment(_) => Chips::Segment(cascade()),
            Family::ThreeWire => Chips::ThreeWire(ThreeWireChip::new(setup.chip)),
            Family::Matrix => Chips::Matrix(Strapped::new(setup.devices[0])),
        };
        Self { now: 0, waited: 0, resetting: (0, 0), chips }
    }

    pub fn chips(&self) -> impl Iterator<Item = &dyn Chip> {
        (0..self.segment_chips().len().max(1)).map(|index| self.chip(index))
    }

    /// A device, or the last one if there are not that many.
    pub fn chip(&self, index: usize) -> &dyn Chip {
        self.member(index)
    }

    pub(crate) fn member(&self, index: usize) -> &dyn Member {
        self.chips.model().member(index)
    }

    /// The time base, the watchdog and the tone, if the chip has them.
    pub fn timers(&self) -> Option<Timers> {
        self.chip(0).timers()
    }

    pub fn segment_chips(&self) -> &[SegmentChip] {
        self.chips.model().segment_chips()
    }

    pub fn three_wire(&self) -> Option<&ThreeWireChip> {
        self.chips.model().as_three_wire()
    }

    pub fn matrix(&self) -> Option<&MatrixChip> {
        self.chips.model().as_matrix()
    }

    /// The first byte of a matrix command whose second has not come.
    pub fn unfinished_command(&self) -> Option<(u8, Place)> {
        self.matrix()?.pending
    }

    pub(crate) fn is_resetting(&self) -> bool {
        self.now < self.resetting.1
    }

    /// When the last reset is over, or was.
    pub fn ready_at(&self) -> u64 {
        self.resetting.1
    }

    /// The state after more steps, for a preview.
    pub fn then(&self, steps: &[Step]) -> Self {
        let (mut machine, mut log) = (self.clone(), Log::default());
        for step in steps {
            for offset in 0..step.op.units() {
                log.place.offset = offset;
                machine.feed(step, &mut log);
            }
        }
        machine
    }

    /// Runs the one unit of a step that `log.place` names.
    pub fn feed(&mut self, step: &Step, log: &mut Log) -> Label {
        let span = step.span();
        if let Some((start, end)) = span {
            let share = (log.place.offset + 1) as f64 / step.op.units() as f64;
            self.pass_to(self.waited.saturating_add(start + ((end - start) as f64 * share) as u64));
        }
        match &step.op {
            Op::Note => {}
            Op::Wait(time) => {
                self.waited = self.waited.saturating_add(*time);
                self.pass_to(self.now.saturating_add(*time));
            }
            Op::Reset => self.pulse_reset(log),
            op if self.is_too_early(op, span.is_some(), log) => {
                self.chips.model_mut().miss();
                return if matches!(op, Op::Read(_) | Op::I2cRead { .. }) { Role::Read(None) } else { Role::Ignored }
                    .into();
            }
            _ => return self.transfer(step, log),
        }
        Role::Pause.into()
    }

    fn transfer(&mut self, step: &Step, log: &mut Log) -> Label {
        if self.is_resetting() && self.chips.model().is_shown_ready(step, log.place.offset) {
            self.resetting.1 = self.now;
        }
        let is_resetting = self.is_resetting();
        let taken = self.chips.model_mut().transfer(step, is_resetting, log);
        if taken.begins_reset {
            self.begin_reset(log.place.step);
        }
        taken.label
    }

    fn pass_to(&mut self, time: u64) {
        self.chips.model_mut().pass(time.saturating_sub(self.now));
        self.now = self.now.max(time);
    }

    fn begin_reset(&mut self, step: usize) {
        let time = self.chips().filter_map(|chip| chip.sheet().reset_ns).max();
        self.resetting = (step, self.now.saturating_add(time.unwrap_or(0)));
    }

    fn pulse_reset(&mut self, log: &mut Log) {
        let has_pin = |chip: &dyn Chip| chip.sheet().reset_ns.is_some();
        if !self.chips().any(has_pin) {
            let name = self.chip(0).sheet().name;
            log.report(Code::NoResetPin.warning(), 0, |finding| {
                finding
                    .means(Consequence::NoEffect, format!("{name} has no reset pin"))
                    .says(format!("{name} has no reset pin, so this step does nothing."))
            });
        }
        log.changed |= self.chips().any(|chip| has_pin(chip) && chip.is_on());
        self.chips.model_mut().reset();
        self.begin_reset(log.place.step);
    }

    /// Reports traffic during a reset, and says whether it is dropped.
    fn is_too_early(&mut self, op: &Op, timed: bool, log: &mut Log) -> bool {
        let (step, ready_at) = self.resetting;
        if self.now >= ready_at || !self.chips.model().needs_to_be_ready_for(op) {
            return false;
        }
        let left = ready_at - self.now;
        log.report(Code::NeedsWait.error(), step as u32, |finding| {
            let outcome = if timed { "It is dropped." } else { "A real chip would drop it; the emulator carries on." };
            let topic = if self.chip(0).sheet().has(Effect::Reset) {
                Topic::Command(Effect::Reset)
            } else {
                Topic::Pin("RSTB")
            };
            finding
                .means(Consequence::TransferLost, "the chip is still resetting when a transfer comes")
                .says(format!(
                    "This comes {} before the reset in step {} is over. {outcome}",
                    duration(left as f64),
                    step + 1
                ))
                .about(topic)
                .mended_by(Remedy::Wait(left))
        });
        if !timed {
            self.resetting.1 = 0;
        }
        timed
    }
}
