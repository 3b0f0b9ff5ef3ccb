//! Clock pulses that belong to no frame, and so to no step.

use crate::datasheet::Bus;
use crate::findings::Doubt;
use crate::quantities::duration;
use crate::wording::count;

/// Working drivers give a spare clock pulse or two between frames, but not a whole byte.
const SHORTEST_LOST_RUN: usize = 8;

/// Counts of the pulses that no frame took.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Strays {
    /// Those before the first frame. A recording may have begun in the middle of one.
    pub early: usize,
    /// Those after it that are too few together to have carried anything.
    pub spare: usize,
    /// Those that may have been meant as traffic, wherever they come.
    pub lost: usize,
    lost_early: usize,
    first_lost_at: Option<u64>,
    /// The clock's edges since the last frame. One alone only takes the wire to where it rests.
    edges: usize,
    run_began_at: u64,
    has_had_frame: bool,
}

impl Strays {
    /// An edge of the clock while no frame is open.
    pub(super) fn edge(&mut self, time: u64) {
        if self.edges == 0 {
            self.run_began_at = time;
        }
        self.edges += 1;
        if !self.edges.is_multiple_of(2) {
            return;
        }
        self.early += usize::from(!self.has_had_frame);
        match self.edges / 2 {
            ..SHORTEST_LOST_RUN => self.spare += usize::from(self.has_had_frame),
            SHORTEST_LOST_RUN => {
                self.spare -= if self.has_had_frame { SHORTEST_LOST_RUN - 1 } else { 0 };
                self.lose(SHORTEST_LOST_RUN, self.run_began_at);
            }
            _ => self.lost += 1,
        }
    }

    /// Some bits of a frame that ended before it had carried anything.
    pub(super) fn fragment(&mut self, pulses: usize, time: u64) {
        match pulses {
            _ if !self.has_had_frame => self.early += pulses,
            0 | 1 => self.spare += pulses,
            _ => self.lose(pulses, time),
        }
    }

    /// Pulses that were surely meant as traffic.
    pub fn lose(&mut self, pulses: usize, time: u64) {
        if pulses > 0 {
            self.lost += pulses;
            self.first_lost_at.get_or_insert(time);
        }
    }

    /// A frame has carried something.
    pub fn frame(&mut self) {
        if !self.has_had_frame {
            self.lost_early = self.lost;
        }
        self.edges = 0;
        self.has_had_frame = true;
    }

    /// Whether any were lost after the first frame.
    pub fn lost_later(&self) -> bool {
        self.has_had_frame && self.lost > self.lost_early
    }

    /// The warning for the lost pulses, if there are any.
    pub fn doubt(&self, bus: Bus, is_timed: bool) -> Option<Doubt> {
        let first = self.first_lost_at?;
        let when = if is_timed { format!(", the first at {}", duration(first as f64)) } else { String::new() };
        let why = match bus {
            Bus::I2c => "A START may have been missed, or the host may be freeing the bus.",
            _ => "They may be for another chip on the same wires, or the chip select may be wrong.",
        };
        let pulses = count(self.lost, "clock pulse");
        Some(Doubt::not_read(format!("Outside any transfer, and not read: {pulses}{when}. {why}")))
    }
}
