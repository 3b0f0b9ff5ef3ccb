//! The matrix chip, alone on any of four buses.
//!
//! Not emulated: the pump's load and ripple, the trimming of V_BIAS, and the factory's registers.

mod address;
mod checks;
mod commanding;
pub(crate) mod lasting;
mod model;
pub(crate) mod pixels;

pub use address::Address;
pub(crate) use commanding::as_set_on;
pub use model::MatrixChip;

use super::{Checks, Member, Model, Taken};
use crate::chip::{Chip, Label, Log, Ram, Role};
use crate::datasheet::Effect;
use crate::datasheet::registers::matrix::RESETTING;
use crate::sequence::{Op, Step};
use crate::setup::Device;

/// The chip, with the straps that give it its I2C address.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Strapped {
    chip: MatrixChip,
    device: Device,
}

impl Strapped {
    pub fn new(device: Device) -> Self {
        let sheet = device.chip.sheet();
        Self { chip: MatrixChip::new(device.chip, Ram::new(sheet.columns, sheet.rows)), device }
    }

    fn hears(&self, op: &Op) -> bool {
        op.address().is_none_or(|address| self.device.answers(address))
    }
}

/// Whether a transfer has CD high.
fn is_data(op: &Op) -> bool {
    op.address().map_or(matches!(op, Op::Data(_) | Op::Read(_)), |address| address & 1 == 1)
}

impl Model for Strapped {
    fn member(&self, _index: usize) -> &dyn Member {
        &self.chip
    }

    fn transfer(&mut self, step: &Step, is_resetting: bool, log: &mut Log) -> Taken {
        let op = &step.op;
        let is_heard = self.hears(op);
        let is_on_i2c = op.address().is_some();
        let mut begins_reset = false;
        let label = match op.byte_at(log.place.offset) {
            _ if is_on_i2c && log.place.offset == 0 => Role::Address.into(),
            Some(_) if !is_heard => Role::Ignored.into(),
            None if !is_heard => Role::Read(None).into(),
            Some(byte) if is_data(op) => self.chip.write(byte, log),
            Some(byte) => {
                let (label, resets) = self.chip.command(byte, log);
                begins_reset = resets;
                label
            }
            None if is_data(op) => self.chip.read(is_on_i2c && log.place.offset == 1, log),
            None => Role::Status(self.chip.status(is_resetting).first_byte()).into(),
        };
        Taken { label: Label { acked: is_heard, ..label }, begins_reset }
    }

    fn reset(&mut self) {
        self.chip.reset();
    }

    fn needs_to_be_ready_for(&self, op: &Op) -> bool {
        let reads_status = matches!(op, Op::Status | Op::I2cRead { .. }) && !is_data(op);
        self.hears(op) && !reads_status
    }

    /// The datasheet's reset time is only "about" 5 ms, so a real chip that reports RS = 0 is believed.
    fn is_shown_ready(&self, step: &Step, offset: usize) -> bool {
        let nth = match step.op {
            Op::Status => Some(offset),
            Op::I2cRead { address, .. } if address == self.device.address() => offset.checked_sub(1),
            _ => None,
        };
        let status = self.chip.sheet().word(Effect::ReadStatus).command;
        let byte = nth.and_then(|nth| step.recorded.as_ref()?.got.get(nth));
        byte.is_some_and(|&byte| !status.word(byte.into()).is_set(&RESETTING))
    }

    fn as_matrix(&self) -> Option<&MatrixChip> {
        Some(&self.chip)
    }
}

impl Checks for MatrixChip {
    fn how_to_enable(&self) -> (Effect, &'static str) {
        (Effect::DisplayEnable, "Set Display Enable")
    }

    fn is_safe_to_enable(&self) -> bool {
        self.vlcd().is_none() || self.supply.is_allowed_when_coldest()
    }

    fn check_transfer(&self, step: &Step, log: &mut Log) {
        if pixels::is_sent_as_commands(&step.op) {
            pixels::check(self.sheet(), &step.op, self.pending.is_some(), log);
        }
    }
}
