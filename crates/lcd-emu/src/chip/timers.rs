//! A 3-wire chip's time base, watchdog and tone.

use crate::datasheet::{Effect, ThreeWireFacts};

const WATCHDOG_PERIODS: f64 = 4.0;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Timers {
    pub clocked: bool,
    /// The time base runs at two to this power, in hertz.
    pub rate: u8,
    pub timer: bool,
    pub watchdog: bool,
    pub irq: bool,
    pub tone: bool,
    pub low_tone: bool,
    counting: bool,
    /// The watchdog's commands act on the time base too.
    are_tied: bool,
    /// Periods of the time base since CLR WDT.
    periods: f64,
}

impl Timers {
    pub(crate) fn at_power_on(facts: &ThreeWireFacts) -> Self {
        Self { rate: facts.time_base_at_power_on, are_tied: facts.ties_timers_together, ..Self::default() }
    }

    pub(crate) fn obey(&mut self, effect: Effect) {
        match effect {
            Effect::Timer(true) => (self.timer, self.watchdog, self.counting) = (true, false, true),
            Effect::Timer(false) => self.timer = false,
            Effect::Watchdog(true) => (self.timer, self.watchdog, self.counting) = (false, true, true),
            Effect::Watchdog(false) => {
                self.watchdog = false;
                self.counting &= !self.are_tied;
            }
            Effect::ClearTimer => self.periods = self.periods.floor(),
            Effect::ClearWatchdog if self.are_tied => self.periods = 0.0,
            Effect::ClearWatchdog => self.periods = self.periods.fract(),
            Effect::TimeBase(rate) => self.rate = rate,
            Effect::Irq(on) => self.irq = on,
            Effect::Tone(on) => self.tone = on,
            Effect::ToneKhz(khz) => self.low_tone = khz == 2,
            _ => {}
        }
    }

    pub fn after(mut self, nanoseconds: f64) -> Self {
        if self.clocked && self.counting {
            self.periods += nanoseconds * self.base_hz() / 1e9;
        }
        self
    }

    pub fn base_hz(self) -> f64 {
        f64::from(1u32 << self.rate)
    }

    pub fn is_counting(self) -> bool {
        self.clocked && self.counting
    }

    /// The nanoseconds to the time base's next edge, and between its edges, while it counts.
    pub fn next_edge(self) -> Option<(f64, f64)> {
        let period = 1e9 / self.base_hz();
        self.is_counting().then(|| ((0.5 - self.periods % 0.5) * period, period / 2.0))
    }

    pub fn base_is_high(self) -> bool {
        self.periods.fract() < 0.5
    }

    pub fn has_run_out(self) -> bool {
        self.periods >= WATCHDOG_PERIODS
    }

    pub fn irq_is_low(self) -> bool {
        self.irq && ((self.timer && !self.base_is_high()) || (self.watchdog && self.has_run_out()))
    }

    pub fn tone_hz(self) -> Option<f64> {
        (self.tone && self.clocked).then_some(if self.low_tone { 2000.0 } else { 4000.0 })
    }
}
