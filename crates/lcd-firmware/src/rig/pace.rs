//! What can be said about time when the speed of instructions is a guess.

use super::{Clock, Rig};
use lcd_core::bus::{signals, wire};
use lcd_core::datasheet::Interval;
use lcd_core::findings::Code;
use lcd_core::units::duration;

/// No processor's pins are fast enough to matter to a shorter limit without help from a peripheral.
const LEAST_LIMIT_NS: u64 = 500;
/// Fewer bare edges than a byte has are set-up, not a clock.
const BARE_EDGES_TO_WARN: u32 = 8;
/// How far the guess at an instruction's time may be out.
const GUESS_FACTOR: u64 = 30;

#[derive(Default)]
pub struct Pace {
    /// The clock's level, and the count of pauses, at its last edge.
    last_edge: Option<(bool, u32)>,
    /// How many low phases, and high phases, in a row had no pause in them.
    bare_phases: [u32; 2],
    has_warned: bool,
    /// The guessed time when the bus was last used.
    guessed_at_last_use: u64,
}

impl Rig {
    /// Warns once if a clock pin goes up and down with no delay at all.
    pub(super) fn check_pace(&mut self) {
        let (is_high, pauses) = (self.pass.board.driven() & wire::CLOCK != 0, self.pass.moment.pauses);
        let pace = &mut self.pass.pace;
        if self.clock != Clock::Guessed || pace.has_warned || pace.last_edge.is_some_and(|edge| edge.0 == is_high) {
            return;
        }
        let Some((was_high, pauses_before)) = pace.last_edge.replace((is_high, pauses)) else { return };
        let bare = &mut pace.bare_phases[usize::from(was_high)];
        *bare = if pauses == pauses_before { *bare + 1 } else { 0 };
        if *bare < BARE_EDGES_TO_WARN - 1 {
            return;
        }
        pace.has_warned = true;
        let (interval, phase) = if was_high { (Interval::ClockHigh, "high") } else { (Interval::ClockLow, "low") };
        let limit_on = |interval| {
            self.setup.sheet().limits_at(self.plan.bus, self.setup.vdd).find(|limit| limit.interval == interval)
        };
        // Some datasheets limit only the whole period.
        let limit = limit_on(interval).or(limit_on(Interval::ClockPeriod));
        let Some(limit) = limit.filter(|limit| limit.min_ns >= LEAST_LIMIT_NS) else { return };
        let per_period = if limit.interval == interval { "" } else { " for each period" };
        let all = signals(self.setup.chip, self.plan.bus);
        let name = all.iter().find(|signal| signal.bit == wire::CLOCK).map_or("The clock", |signal| signal.name);
        let (needed, source) = (duration(limit.min_ns as f64), limit.source.name());
        let message = format!(
            "There is no delay at all while {name} is {phase}, and the chip needs {needed}{per_period} ({source}). A \
             slow board's own instructions take that long; on a fast one the chip misses bits."
        );
        self.doubt(Code::Timing, &message);
    }

    /// A delay loop after a reset may well be long enough on the real board, so it is not held against the program.
    pub(super) fn stretch_guessed_wait_after_reset(&mut self) {
        let pass = &mut self.pass;
        let (ready_at, guessed) = (pass.board.machine().ready_at(), pass.moment.guessed);
        let guessed_before = std::mem::replace(&mut pass.pace.guessed_at_last_use, guessed);
        let left = ready_at.saturating_sub(pass.board.now());
        let guessed_since = guessed.saturating_sub(guessed_before);
        if left > 0 && guessed_since * GUESS_FACTOR >= left {
            pass.added_time += left;
            pass.board.wait(left);
            self.note("The wait after a reset is made of instructions, and is assumed to be long enough.");
        }
    }
}
