//! A folder for each family, behind three traits. Code outside asks a chip's geometry, or whether it has a command.
//!
//! No family emulates analogue behaviour, the start-up times of pumps and oscillators, or test modes.

mod machine;
pub(crate) mod matrix;
pub(crate) mod segment;
pub(crate) mod three_wire;
mod writes;

pub use machine::Machine;
pub use matrix::{Address, MatrixChip};
pub use segment::SegmentChip;
pub use three_wire::ThreeWireChip;
pub(crate) use writes::Wanted;

use crate::chip::{Chip, Label, Log};
use crate::datasheet::{Effect, Word};
use crate::scheme::Scheme;
use crate::sequence::{Host, Op, Step};

/// A family's chips, as the bus sees them.
trait Model {
    /// A device, or the last one if there are not that many.
    fn member(&self, index: usize) -> &dyn Member;

    /// Takes the unit of a transfer that `log.place` names.
    fn transfer(&mut self, step: &Step, is_resetting: bool, log: &mut Log) -> Taken;

    /// A pulse on the reset pin of each chip that has one.
    fn reset(&mut self) {}

    /// Lets so many nanoseconds go by.
    fn pass(&mut self, _time: u64) {}

    /// Whether a transfer would be for these chips, and so be lost on them while they reset.
    fn needs_to_be_ready_for(&self, _op: &Op) -> bool {
        true
    }

    /// A transfer has gone by unheard.
    fn miss(&mut self) {}

    /// Whether a unit of a recorded transfer shows that the real chip had finished resetting.
    fn is_shown_ready(&self, _step: &Step, _offset: usize) -> bool {
        false
    }

    fn segment_chips(&self) -> &[SegmentChip] {
        &[]
    }

    fn as_three_wire(&self) -> Option<&ThreeWireChip> {
        None
    }

    fn as_matrix(&self) -> Option<&MatrixChip> {
        None
    }
}

/// What came of one unit of a transfer.
struct Taken {
    label: Label,
    begins_reset: bool,
}

impl From<Label> for Taken {
    fn from(label: Label) -> Self {
        Self { label, begins_reset: false }
    }
}

/// What a host sends to bring a chip from the state that it is in to another.
pub(crate) trait Commanding {
    /// From power-up to ready for a picture, with the settings of `like`.
    fn start_up(&self, like: &dyn Chip, commons: usize) -> Vec<Word>;

    /// Turns the display on in the mode that it is in.
    fn enabling(&self) -> Vec<Word>;

    /// Changes the mode and the bias and nothing else, if one command can.
    fn scheme_word(&self, scheme: Scheme) -> Option<Word>;

    /// Each way to set the frame rate.
    fn rate_settings(&self) -> Vec<RateSetting>;

    /// Brings RAM to a wanted state, and leaves the settings as they were.
    fn ram_writes(&self, host: Host, wanted: &Wanted) -> Vec<Op>;
}

/// What the review asks of a chip.
pub(crate) trait Checks {
    /// The command that turns the display on, and how to ask for it.
    fn how_to_enable(&self) -> (Effect, &'static str);

    /// Whether turning it on now would put neither too high a voltage nor a guessed mode on the glass.
    fn is_safe_to_enable(&self) -> bool {
        true
    }

    /// Reports the settings that a display which came on was never sent.
    fn check_initialised(&self, _log: &mut Log) {}

    /// Reports what is wrong with a transfer as a whole, before it runs.
    fn check_transfer(&self, _step: &Step, _log: &mut Log) {}
}

/// One chip of a family.
pub(crate) trait Member: Chip + Commanding + Checks {}

impl<T: Chip + Commanding + Checks> Member for T {}

/// A way to set the frame rate.
#[derive(Clone, Debug, PartialEq)]
pub struct RateSetting {
    pub name: String,
    pub word: Word,
    /// The oscillator, or the matrix's line rate.
    pub clock_hz: f64,
    pub frame_hz: f64,
    /// The slowest and fastest frame rate, where the datasheet gives a tolerance.
    pub spread: Option<(f64, f64)>,
    /// The three blink rates, on a chip that blinks.
    pub blink_hz: Option<[f64; 3]>,
}
