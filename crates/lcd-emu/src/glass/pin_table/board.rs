//! Which of the chip's pins each of a glass's goes to.

use serde::{Deserialize, Serialize};

/// Where a board differs from what a pin table says or implies.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Board {
    /// By a segment pin's label: the chip's SEG, counted from 0 and on along a cascade.
    pub segments: Vec<(String, usize)>,
    /// By a common's label: the chip's COM, counted from 0.
    pub commons: Vec<(String, usize)>,
}

/// The output that a pin goes to, if it is listed.
pub(super) fn output_of(pins: &[(String, usize)], label: &str) -> Option<usize> {
    pins.iter().find(|pin| pin.0 == label).map(|pin| pin.1)
}

impl Board {
    /// Whether it leaves everything as the table has it.
    pub fn is_plain(&self) -> bool {
        self.segments.is_empty() && self.commons.is_empty()
    }

    /// With the same outputs, taken in the opposite order.
    pub fn reversed(pins: &[(String, usize)]) -> Vec<(String, usize)> {
        pins.iter().zip(pins.iter().rev()).map(|((label, _), &(_, output))| (label.clone(), output)).collect()
    }

    /// With one pin on another output. A pin that was there takes the output that this frees.
    pub fn moved(pins: &[(String, usize)], pin: usize, to: usize) -> Vec<(String, usize)> {
        let from = pins[pin].1;
        let swapped = |output| match output {
            _ if output == from => to,
            _ if output == to => from,
            _ => output,
        };
        pins.iter().map(|(label, output)| (label.clone(), swapped(*output))).collect()
    }
}
