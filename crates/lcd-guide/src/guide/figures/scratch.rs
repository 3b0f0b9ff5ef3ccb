//! Writing a figure's scratch sequence.

use super::{Frame, Stage, Timeline};
use lcd_emu::chip::Machine;
use lcd_emu::datasheet::{ChipId, Effect, Word};
use lcd_emu::document::Document;
use lcd_emu::drive::{Scheme, mode_command};
use lcd_emu::glass::{Glass, Picture, from_power_up};
use lcd_emu::samples::example;
use lcd_emu::sequence::{Host, Op, Step};
use lcd_emu::setup::Setup;
use lcd_emu::trace::Trace;
use std::sync::Arc;

pub struct Scratch {
    pub setup: Setup,
    /// Empty on a matrix.
    pub glass: Glass,
    pub steps: Vec<Step>,
}

/// The first digits of the datasheet's wiring, in one row.
pub fn digits(chip: ChipId, commons: usize, count: usize) -> Glass {
    let mut glass = Glass::datasheet(&[(chip.sheet().columns, commons)]);
    glass.elements.truncate(count);
    glass
}

/// # Panics
/// If the glass cannot spell the text. The figures' own texts are fixed, and a test runs them all.
pub fn picture(setup: &Setup, glass: &Glass, text: &str) -> Picture {
    glass.picture(setup, text).unwrap_or_else(|why| panic!("{why}"))
}

impl Scratch {
    /// The chip's own power-up sample.
    pub fn example(setup: Setup) -> Self {
        Self { steps: example(&setup), glass: Glass::default(), setup }
    }

    /// Powers segment chips up in a mode, with a text on a glass.
    pub fn showing(setup: Setup, scheme: Scheme, glass: Glass, text: &str) -> Self {
        let fresh = Machine::new(&setup);
        let mode = mode_command(&fresh, 0, scheme).map(|word| Step::from(Host::new(&setup, 0).commands(&[word])));
        let like = fresh.then(mode.as_slice());
        let steps = from_power_up(&setup, &like, scheme.commons, &picture(&setup, &glass, text));
        Self { setup, glass, steps }
    }

    /// One segment chip and some digits.
    pub fn digits(chip: ChipId, scheme: Scheme, count: usize, text: &str) -> Self {
        Self::showing(Setup::new(chip), scheme, digits(chip, scheme.commons, count), text)
    }

    /// Any chip, on and showing something.
    pub fn running(setup: Setup) -> Self {
        if setup.sheet().geometry.has_pixels {
            return Self::example(setup);
        }
        let scheme = setup.sheet().geometry.fullest_scheme();
        let glass = digits(setup.chip, scheme.commons, 3);
        Self::showing(setup, scheme, glass, "12.3")
    }

    pub fn host(&self) -> Host {
        Host::new(&self.setup, 0)
    }

    pub fn word(&self, effect: Effect) -> Word {
        self.setup.sheet().word(effect)
    }

    pub fn push(&mut self, op: Op) {
        self.steps.push(op.into());
    }

    pub fn send(&mut self, words: &[Word]) {
        self.push(self.host().commands(words));
    }

    pub fn machine(&self) -> Machine {
        Machine::new(&self.setup).then(&self.steps)
    }

    pub fn trace(&self) -> Trace {
        Trace::run(&self.setup, Arc::new(self.steps.clone()))
    }

    pub fn moving(
        self,
        view: &'static str,
        timeline: Timeline,
        draw: impl Fn(usize) -> Frame + Send + Sync + 'static,
    ) -> Stage {
        let glass = Some(self.glass).filter(|glass| !glass.elements.is_empty()).map(Arc::new);
        let document = Document { glass, ..Document::new(self.setup, self.steps) };
        Stage { document, view, settings: Vec::new(), timeline, code: None, draw: Box::new(draw) }
    }

    pub fn still(self, view: &'static str, frame: Frame) -> Stage {
        self.moving(view, Timeline::STILL, move |_| frame.clone())
    }
}
