//! The 3-wire chips, each alone on its select line.
//!
//! Not emulated: a failed power-on reset, the oscillators' tolerance, and whether a crystal or a clock is fitted.

mod checks;
mod commanding;
mod model;
mod timer_rules;

pub use commanding::bias_word;
pub use model::ThreeWireChip;

use super::{Member, Model, Taken};
use crate::chip::{Label, Log, Role};
use crate::sequence::{Op, Step};

impl Model for ThreeWireChip {
    fn member(&self, _index: usize) -> &dyn Member {
        self
    }

    fn transfer(&mut self, step: &Step, _is_resetting: bool, log: &mut Log) -> Taken {
        match &step.op {
            Op::Bits(bits) => self.feed(bits, log).into(),
            _ => Label::from(Role::Ignored).into(),
        }
    }

    fn pass(&mut self, time: u64) {
        self.timers = self.timers.after(time as f64);
    }

    fn as_three_wire(&self) -> Option<&ThreeWireChip> {
        Some(self)
    }
}
