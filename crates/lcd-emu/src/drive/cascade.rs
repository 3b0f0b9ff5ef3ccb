//! Cascaded chips' phase counters, and the SYNC line between them.

use super::{Scheme, line_clock_hz};
use crate::chip::{Chip, Machine};
use crate::setup::Setup;
use std::collections::VecDeque;

/// A tick is half a CLK period, and the UltraChip parts take 24 periods for a frame.
pub const TICKS_A_FRAME: usize = 48;
const FRAMES_KEPT: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// Each chip's place in its frame.
    pub phases: Vec<usize>,
    /// The chips that pull SYNC low, as bits.
    pub asserting: u16,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cascade {
    pub schemes: Vec<Scheme>,
    pub clocked: Vec<bool>,
    /// Whether each chip's SYNC pad reaches the shared line.
    pub linked: Vec<bool>,
    pub ticks: u64,
    /// The last few frames, oldest first.
    pub history: VecDeque<Moment>,
    phases: Vec<usize>,
}

impl Cascade {
    pub fn new(schemes: Vec<Scheme>, clocked: Vec<bool>) -> Self {
        let count = schemes.len();
        let mut cascade = Self {
            schemes,
            clocked,
            linked: vec![true; count],
            ticks: 0,
            history: VecDeque::new(),
            phases: vec![0; count],
        };
        (0..FRAMES_KEPT * TICKS_A_FRAME).for_each(|_| cascade.tick());
        cascade
    }

    /// Each chip's mode and whether it has a clock: the arguments of `new`.
    pub fn wiring(setup: &Setup, machine: &Machine) -> (Vec<Scheme>, Vec<bool>) {
        let line = line_clock_hz(setup, machine).is_some();
        let chips = machine.segment_chips().iter();
        chips.map(|chip| (chip.scheme(), if chip.device.master { chip.oscillator_runs() } else { line })).unzip()
    }

    /// SYNC falls as the last active backplane's slot begins.
    fn sync_phase(&self, chip: usize) -> usize {
        let commons = self.schemes[chip].commons;
        TICKS_A_FRAME * (commons - 1) / commons
    }

    pub fn tick(&mut self) {
        let mut asserting = 0;
        for chip in (0..self.phases.len()).filter(|&chip| self.clocked[chip]) {
            self.phases[chip] = (self.phases[chip] + 1) % TICKS_A_FRAME;
            asserting |= u16::from(self.linked[chip] && self.phases[chip] == self.sync_phase(chip)) << chip;
        }
        for chip in (0..self.phases.len()).filter(|&chip| asserting != 0 && self.linked[chip] && self.clocked[chip]) {
            self.phases[chip] = self.sync_phase(chip);
        }
        self.ticks += 1;
        if self.history.len() == FRAMES_KEPT * TICKS_A_FRAME {
            self.history.pop_front();
        }
        self.history.push_back(Moment { phases: self.phases.clone(), asserting });
    }

    /// Moves a chip's counter on, as noise on its clock would.
    pub fn knock(&mut self, chip: usize, ticks: usize) {
        self.phases[chip] = (self.phases[chip] + ticks) % TICKS_A_FRAME;
    }

    /// Cuts or joins every chip's SYNC, and runs on until that shows. On one clock, chips stay in step until noise
    /// comes, so cutting gives each follower a knock.
    pub fn link_all(&mut self, is_linked: bool) {
        const KNOCK_TICKS: [usize; 3] = [10, 29, 19];
        self.linked.fill(is_linked);
        for chip in (1..self.phases.len()).filter(|_| !is_linked) {
            self.phases[chip] = self.phases[0];
            self.knock(chip, KNOCK_TICKS[(chip - 1) % KNOCK_TICKS.len()]);
        }
        (0..TICKS_A_FRAME).for_each(|_| self.tick());
    }

    /// How many ticks a chip is ahead of the first.
    pub fn lead(&self, chip: usize) -> usize {
        (self.phases[chip] + TICKS_A_FRAME - self.phases[0]) % TICKS_A_FRAME
    }

    /// The chips that are out of step with the first.
    pub fn astray(&self) -> Vec<usize> {
        (0..self.phases.len()).filter(|&chip| self.lead(chip) != 0).collect()
    }

    /// RMS across a lit and an unlit element between this chip's segments and the first chip's backplanes.
    pub fn contrast(&self, chip: usize) -> (f64, f64) {
        let segment = self.schemes[chip].segment(|common| if common == 0 { 1.0 } else { 0.0 });
        let lead = self.lead(chip) as f64 / TICKS_A_FRAME as f64;
        let across = |segment, common| self.schemes[0].common(common).minus(segment, lead).rms();
        let dark = self.schemes[chip].segment(|_| 0.0);
        let neighbours = (1..self.schemes[0].commons).map(|common| across(&segment, common));
        (across(&segment, 0), neighbours.fold(across(&dark, 0), f64::max))
    }
}
