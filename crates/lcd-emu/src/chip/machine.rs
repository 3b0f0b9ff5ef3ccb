//! The chips on a bus, and the time.

use super::{Chip, Label, Log, MatrixChip, Place, Ram, Role, SegmentChip, ThreeWireChip, segment_bus};
use crate::datasheet::{Effect, Family, Topic};
use crate::findings::{Code, Consequence, Remedy};
use crate::sequence::{Op, Step};
use crate::setup::{Device, Setup};
use crate::units::duration;

#[derive(Clone, Debug, PartialEq)]
enum Chips {
    Segment(Vec<SegmentChip>),
    ThreeWire(ThreeWireChip),
    Matrix(MatrixChip, Device),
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
        let sheet = setup.sheet();
        let chips = match sheet.family {
            Family::Segment(_) => Chips::Segment(
                (0..).zip(&setup.devices).map(|(index, &device)| SegmentChip::new(device, index)).collect(),
            ),
            Family::ThreeWire => Chips::ThreeWire(ThreeWireChip::new(setup.chip)),
            Family::Matrix => {
                Chips::Matrix(MatrixChip::new(setup.chip, Ram::new(sheet.columns, sheet.rows)), setup.devices[0])
            }
        };
        Self { now: 0, waited: 0, resetting: (0, 0), chips }
    }

    pub fn chips(&self) -> impl Iterator<Item = &dyn Chip> {
        (0..self.segment_chips().len().max(1)).map(|index| self.chip(index))
    }

    /// A device, or the last one if there are not that many.
    pub fn chip(&self, index: usize) -> &dyn Chip {
        match &self.chips {
            Chips::Segment(chips) => &chips[index.min(chips.len() - 1)],
            Chips::ThreeWire(chip) => chip,
            Chips::Matrix(chip, _) => chip,
        }
    }

    pub fn segment_chips(&self) -> &[SegmentChip] {
        if let Chips::Segment(chips) = &self.chips { chips } else { &[] }
    }

    pub fn three_wire(&self) -> Option<&ThreeWireChip> {
        if let Chips::ThreeWire(chip) = &self.chips { Some(chip) } else { None }
    }

    pub fn matrix(&self) -> Option<&MatrixChip> {
        if let Chips::Matrix(chip, _) = &self.chips { Some(chip) } else { None }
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
                if let Chips::Segment(chips) = &mut self.chips {
                    chips.iter_mut().for_each(|chip| chip.start(None));
                }
                return if matches!(op, Op::Read(_) | Op::I2cRead { .. }) { Role::Read(None) } else { Role::Ignored }
                    .into();
            }
            op => {
                self.heed_recorded_status(step, log.place.offset);
                let label = self.transfer(op, log);
                self.heed_cut(step, log.place);
                return label;
            }
        }
        Role::Pause.into()
    }

    /// The datasheet's reset time is only "about" 5 ms, so a real chip that reports RS = 0 is believed.
    fn heed_recorded_status(&mut self, step: &Step, offset: usize) {
        if !self.is_resetting() {
            return;
        }
        let (Chips::Matrix(chip, device), Some(recorded)) = (&self.chips, &step.recorded) else { return };
        let nth = match step.op {
            Op::Status => Some(offset),
            Op::I2cRead { address, .. } if address == device.address() => offset.checked_sub(1),
            _ => None,
        };
        let status = chip.sheet().word(Effect::ReadStatus).command;
        if nth.and_then(|nth| recorded.got.get(nth)).is_some_and(|&byte| !status.word(byte.into()).flag(b'R')) {
            self.resetting.1 = self.now;
        }
    }

    fn heed_cut(&mut self, step: &Step, place: Place) {
        if let (Chips::Segment(chips), Some(recorded)) = (&mut self.chips, &step.recorded)
            && recorded.cut > 0
            && place.offset + 1 == step.op.units()
        {
            chips.iter_mut().for_each(|chip| chip.cut_short(place.step));
        }
    }

    fn pass_to(&mut self, time: u64) {
        if let Chips::ThreeWire(chip) = &mut self.chips {
            chip.timers = chip.timers.after(time.saturating_sub(self.now) as f64);
        }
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
        match &mut self.chips {
            Chips::Segment(chips) => chips.iter_mut().filter(|chip| has_pin(*chip)).for_each(SegmentChip::reset),
            Chips::Matrix(chip, _) => chip.reset(),
            Chips::ThreeWire(_) => {}
        }
        self.begin_reset(log.place.step);
    }

    /// Reports traffic during a reset, and says whether it is dropped.
    fn is_too_early(&mut self, op: &Op, timed: bool, log: &mut Log) -> bool {
        let (step, ready_at) = self.resetting;
        if self.now >= ready_at {
            return false;
        }
        let is_heard = op.address().is_none_or(|address| match &self.chips {
            Chips::Matrix(_, device) => device.answers(address),
            _ => self.segment_chips().iter().any(|chip| chip.device.answers(address)),
        });
        let is_status = matches!(op, Op::Status) || matches!(op, Op::I2cRead { address, .. } if address & 1 == 0);
        if !is_heard || (is_status && self.matrix().is_some()) {
            return false;
        }
        let left = ready_at - self.now;
        log.report(Code::NeedsWait.error(), step as u32, |finding| {
            let outcome = if timed { "It is dropped." } else { "A real chip would drop it; the emulator carries on." };
            let topic = if self.matrix().is_some() { Topic::Command(Effect::Reset) } else { Topic::Pin("RSTB") };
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

    fn transfer(&mut self, op: &Op, log: &mut Log) -> Label {
        let resetting = self.is_resetting();
        let (chip, device) = match (&mut self.chips, op) {
            (Chips::Segment(chips), _) => return segment_bus::feed(chips, op, log),
            (Chips::ThreeWire(chip), Op::Bits(bits)) => return chip.feed(bits, log),
            (Chips::ThreeWire(_), _) => return Role::Ignored.into(),
            (Chips::Matrix(chip, device), _) => (chip, *device),
        };
        let (offset, address) = (log.place.offset, op.address());
        let heard = address.is_none_or(|address| device.answers(address));
        let is_data = address.map_or(matches!(op, Op::Data(_) | Op::Read(_)), |address| address & 1 == 1);
        let mut was_reset = false;
        let label = match op.byte_at(offset) {
            _ if address.is_some() && offset == 0 => Role::Address.into(),
            Some(_) if !heard => Role::Ignored.into(),
            None if !heard => Role::Read(None).into(),
            Some(byte) if is_data => chip.write(byte, log),
            Some(byte) => {
                let (label, resets) = chip.command(byte, log);
                was_reset = resets;
                label
            }
            None if is_data => chip.read(address.is_some() && offset == 1, log),
            None => Role::Status(chip.status(resetting).first_byte()).into(),
        };
        if was_reset {
            self.begin_reset(log.place.step);
        }
        Label { acked: heard, ..label }
    }
}
