//! A look at the traffic while the host may still go on.

use super::Board;
use crate::bus::add_timing;
use crate::sequence::Step;

impl Board {
    /// The steps that [`Self::finish`] would give now. An open transfer is among them, and stays open.
    pub fn steps_so_far(&self) -> Vec<Step> {
        let open = self.open.iter().map(|(step, _)| step);
        let mut steps: Vec<Step> = self.traffic.steps.iter().chain(open).cloned().collect();
        if let Some(waves) = &self.traffic.recording {
            add_timing(&mut steps, waves, &self.setup, None);
        }
        steps
    }
}
