//! Clock pulses that belong to no frame, and so to no step.

use super::Context;
use lcd_emu::datasheet::Bus;
use lcd_emu::units::{count, duration};

#[derive(Default)]
pub struct Strays {
    /// Before the first frame, where the capture may have begun in the middle of one.
    early: usize,
    later: usize,
    /// When the first of the later ones came.
    first_later: Option<u64>,
    /// The clock's edges since the last frame. One alone only takes the wire to where it rests.
    edges: usize,
    has_had_frame: bool,
    /// Whether any of the later ones came with others, and not alone between two frames.
    has_train: bool,
}

impl Strays {
    /// An edge of the clock while no frame is open.
    pub fn edge(&mut self, time: u64) {
        self.edges += 1;
        if self.edges.is_multiple_of(2) {
            self.pulses(1, time);
        }
    }

    pub fn pulses(&mut self, pulses: usize, time: u64) {
        if !self.has_had_frame {
            self.early += pulses;
        } else if pulses > 0 {
            self.later += pulses;
            self.has_train |= pulses > 1 || self.edges > 3;
            self.first_later.get_or_insert(time);
        }
    }

    /// A frame has carried something.
    pub fn frame(&mut self) {
        (self.edges, self.has_had_frame) = (0, true);
    }

    pub fn report(&self, bus: Bus, is_timed: bool, context: &mut Context) {
        let pulses = |number| count(number, "clock pulse");
        match self.early {
            0 => {}
            // Setting up a pin makes one, and one carries nothing.
            1 => context.note("One clock pulse before the first frame was left out."),
            early => context.not_read(format!(
                "The {} before the first frame were not read. The capture may have begun in the middle of a frame: \
                 start it earlier.",
                pulses(early)
            )),
        }
        if bus == Bus::I2c && self.later > 0 && !self.has_train {
            // No transfer fits in one pulse.
            context.note(format!("Left out for standing alone between transfers: {}.", pulses(self.later)));
        } else if let Some(first) = self.first_later {
            let when = if is_timed { format!(", the first at {}", duration(first as f64)) } else { String::new() };
            let why = match bus {
                Bus::I2c => "A START may have been missed for a slow sample rate, or the host may be freeing the bus.",
                _ => "They may be for another chip on the same wires, or the chip select may be wrong.",
            };
            context.not_read(format!("Outside any frame, and not read: {}{when}. {why}", pulses(self.later)));
        }
    }
}
