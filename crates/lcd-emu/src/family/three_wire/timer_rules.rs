//! A 3-wire chip's rule that a counter is cleared before it is put to use.

use crate::chip::{Log, Timers};
use crate::datasheet::{Effect, Topic};
use crate::findings::{Code, Consequence};

/// Which counters have been cleared for their next use.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clears {
    time_base: bool,
    watchdog: bool,
    either_ever: bool,
}

impl Clears {
    /// Takes a command, with the timers as they were before it. Repeating an enable needs no new clear.
    pub fn check(&mut self, effect: Effect, before: Timers, log: &mut Log) {
        let broken = match effect {
            Effect::Watchdog(true) if !before.watchdog && !self.watchdog => Some((1, "WDT EN", "CLR WDT")),
            Effect::Timer(true) if before.watchdog && !self.time_base => {
                Some((2, "the switch from watchdog to time base", "CLR TIMER"))
            }
            Effect::Timer(true) if !before.timer && !self.time_base => Some((3, "TIMER EN", "CLR TIMER")),
            Effect::Irq(true) if !self.either_ever => Some((4, "IRQ EN", "CLR WDT or CLR TIMER")),
            _ => None,
        };
        match effect {
            Effect::ClearTimer => (self.time_base, self.either_ever) = (true, true),
            Effect::ClearWatchdog => *self = Self { time_base: true, watchdog: true, either_ever: true },
            Effect::Watchdog(true) | Effect::Timer(true) => (self.time_base, self.watchdog) = (false, false),
            _ => {}
        }
        let Some((key, action, clear)) = broken else { return };
        log.report(Code::ForbiddenState.warning(), key, |finding| {
            finding
                .means(Consequence::Unreliable, format!("{action} comes without {clear} before it"))
                .says(format!(
                    "The datasheet asks for {clear} before {action}. Without it the counter starts from whatever it \
                     holds, so IRQ may fall early."
                ))
                .about(Topic::Command(effect))
        });
    }
}
