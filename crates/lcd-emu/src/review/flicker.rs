//! A glass that is cleared and drawn again, slowly enough to be seen.

use super::SHORTEST_REST_NS;
use crate::chip::{Log, Machine, Place};
use crate::findings::{Code, Consequence};
use crate::quantities::duration;

/// A longer gap is meant, unless the picture stands for [`BLINK_RATIO`] times as long.
const SHORTEST_BLINK_NS: u64 = 100_000_000;
const SHORTEST_PAUSE_NS: u64 = 250_000_000;
const BLINK_RATIO: u64 = 4;
/// The glass is dark once no more than one in so many of its cells are left, as when only icons are.
const DARK_SHARE: usize = 8;
/// One gap is a change of scene.
const FEWEST_GAPS: usize = 2;

#[derive(Default)]
pub struct Flicker {
    lit: usize,
    /// How many cells were lit before they began to go out.
    peak: usize,
    lit_since: u64,
    dark_since: Option<(u64, Place)>,
    /// Where each gap began, and its length.
    gaps: Vec<(Place, u64)>,
}

impl Flicker {
    pub fn after_change(&mut self, machine: &Machine, place: Place) {
        let lit = machine.chips().filter(|chip| chip.is_on()).map(|chip| chip.ram().shaded()).sum();
        let is_dark = lit * DARK_SHARE <= self.peak;
        match self.dark_since {
            None if is_dark && lit < self.lit => self.dark_since = Some((machine.now, place)),
            Some((since, cleared_at)) if !is_dark => {
                let (gap, stood) = (machine.now - since, since - self.lit_since);
                let is_meant = gap >= SHORTEST_PAUSE_NS || (gap >= SHORTEST_BLINK_NS && stood < BLINK_RATIO * gap);
                if gap >= SHORTEST_REST_NS && !is_meant {
                    self.gaps.push((cleared_at, gap));
                }
                (self.dark_since, self.lit_since) = (None, machine.now);
            }
            _ => {}
        }
        if lit > self.lit && self.dark_since.is_none() {
            self.peak = lit;
        }
        self.lit = lit;
    }

    pub fn finish(&self, log: &mut Log) {
        for &(place, gap) in self.gaps.iter().filter(|_| self.gaps.len() >= FEWEST_GAPS) {
            log.place = place;
            log.report(Code::Flicker.warning(), 0, |finding| {
                let gap = duration(gap as f64);
                finding.means(Consequence::Flicker, format!("it is left blank for {gap} before it is redrawn")).says(
                    format!(
                        "The glass is cleared, and drawn again {gap} later. That is a frame or more, so the eye can \
                         see it. Write the new picture over the old one instead."
                    ),
                )
            });
        }
    }
}
