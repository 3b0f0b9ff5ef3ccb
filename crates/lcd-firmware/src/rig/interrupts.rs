//! When each of a program's handlers is due. Times are on the program's own clock.

use super::{PinId, Rig};
use lcd_core::findings::Code;
use lcd_core::program::Group;

/// No handler comes more often than this.
const LEAST_PERIOD_NS: u64 = 10_000;
/// The bus is in use until it has been quiet this long.
const PAUSE_IN_SENDING_NS: u64 = 200_000;
/// The time of instructions is a guess, so it must not decide whether two pieces of code get in each other's way on
/// the bus. Whatever else draws waits until it is quiet, for this long at most.
const MOST_DEFERRAL_NS: u64 = 50_000_000;

/// What the numbers mean is up to the engine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handler {
    pub function: u32,
    pub argument: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Timer {
    pub period: u64,
    pub repeats: bool,
    /// It runs on in deep sleep.
    pub has_own_clock: bool,
}

impl Timer {
    /// `None` for a rate of 0.
    pub fn at(hz: f64, has_own_clock: bool) -> Option<Self> {
        (hz > 0.0).then(|| Self { period: (1e9 / hz).round() as u64, repeats: true, has_own_clock })
    }
}

struct Entry {
    handler: Handler,
    timer: Option<Timer>,
    /// When its present period began.
    since: u64,
    /// It has been seen to use the chip's bus.
    draws: bool,
}

impl Entry {
    fn due(&self) -> Option<u64> {
        self.timer.map(|timer| self.since + timer.period.max(LEAST_PERIOD_NS))
    }
}

#[derive(Default)]
pub struct Interrupts {
    entries: Vec<Entry>,
    /// The handlers that have been entered, each with the time of the bus's last use then.
    running: Vec<(usize, u64)>,
    pub are_masked: bool,
    /// Since when a change of task has been put off.
    deferred_since: Option<u64>,
}

impl Rig {
    fn entry(&mut self, handler: Handler) -> &mut Entry {
        let entries = &mut self.pass.interrupts.entries;
        let index = entries.iter().position(|entry| entry.handler == handler).unwrap_or_else(|| {
            entries.push(Entry { handler, timer: None, since: 0, draws: false });
            entries.len() - 1
        });
        &mut entries[index]
    }

    /// The time of the program's last report.
    pub fn now(&self) -> u64 {
        self.pass.moment.time
    }

    /// Starts a handler's timer afresh, or stops it.
    pub fn set_timer(&mut self, handler: Handler, timer: Option<Timer>) {
        let now = self.now();
        let entry = self.entry(handler);
        (entry.timer, entry.since) = (timer, now);
    }

    /// The same, but one that is running keeps its place in its period.
    pub fn retime(&mut self, handler: Handler, timer: Option<Timer>) {
        match &mut self.entry(handler).timer {
            running @ Some(_) => *running = timer,
            None => self.set_timer(handler, timer),
        }
    }

    pub fn mask_interrupts(&mut self, are_masked: bool) {
        self.pass.interrupts.are_masked = are_masked;
    }

    /// Forgets every handler, as a reset does.
    pub fn clear_interrupts(&mut self) {
        self.pass.interrupts = Interrupts::default();
    }

    /// Lists how often something happens, and gives the user's rate for it if they have set one.
    pub fn rate(&mut self, name: &str, usual_hz: f64) -> Option<f64> {
        let (key, shown) = (format!("rate:{name}"), format!("{}", (usual_hz * 1000.0).round() / 1000.0));
        let given = self.program.settings.get(&key).cloned();
        self.pass.settings.retain(|setting| setting.key != key);
        self.setting(key, Group::Input, &format!("{name}: times a second"), &shown, Vec::new);
        let rate = given.as_ref()?.trim().parse().ok().filter(|hz: &f64| (0.0..=1e5).contains(hz));
        if rate.is_none() {
            let given = lcd_core::units::quoted(&given?);
            self.warn(
                Code::Assumption,
                format!("The rate of {name} is set to {given}, which is not from 0 to 100000."),
            );
        }
        rate
    }

    /// A handler for a pin's edges. With no `edges`, it is taken away.
    pub fn watch_pin(&mut self, handler: Handler, pin: PinId, edges: u8, rests_high: bool) {
        let hz = if edges == 0 { 0.0 } else { self.pin_rate(pin, rests_high) };
        self.set_timer(handler, Timer::at(hz, true));
    }

    /// How often a pin's interrupt comes by itself, as from a wheel or a flow meter. That is never, unless the user says.
    pub fn pin_rate(&mut self, pin: PinId, rests_high: bool) -> f64 {
        let name = format!("Pin {}", self.labels.label(pin));
        self.input(&name, u8::from(rests_high).into());
        self.rate(&format!("{name}'s interrupt"), 0.0).unwrap_or(0.0)
    }

    fn is_bus_busy(&self, now: u64) -> bool {
        self.pass.last_bus_use > 0 && now + self.pass.added_time < self.pass.last_bus_use + PAUSE_IN_SENDING_NS
    }

    /// Whether a change of task should wait.
    pub fn is_sending(&mut self, now: u64) -> bool {
        let since = self.pass.interrupts.deferred_since.take().unwrap_or(now);
        let is_sending = self.is_bus_busy(now) && now - since < MOST_DEFERRAL_NS;
        self.pass.interrupts.deferred_since = is_sending.then_some(since);
        is_sending
    }

    /// The entry that is due first, and when.
    fn first_due(&self, now: u64, is_in_deep_sleep: bool) -> Option<(u64, usize)> {
        let Interrupts { entries, running, are_masked, .. } = &self.pass.interrupts;
        let due = |(index, entry): (usize, &Entry)| {
            let is_clocked = !is_in_deep_sleep || entry.timer?.has_own_clock;
            let due = entry.due().filter(|_| is_clocked && running.iter().all(|it| it.0 != index))?;
            let must_wait = entry.draws && self.is_bus_busy(now) && now < due + MOST_DEFERRAL_NS;
            Some((if must_wait { due.max(now + PAUSE_IN_SENDING_NS) } else { due }, index))
        };
        entries.iter().enumerate().filter_map(due).min().filter(|_| !are_masked)
    }

    pub fn next_due(&self, now: u64, is_in_deep_sleep: bool) -> Option<u64> {
        self.first_due(now, is_in_deep_sleep).map(|first| first.0)
    }

    /// The handler to run now, if any. [`Self::end_handler`] follows it.
    pub fn take_due(&mut self, now: u64, is_in_deep_sleep: bool) -> Option<Handler> {
        let (_, index) =
            self.first_due(now, is_in_deep_sleep).filter(|first| first.0 <= now && now < self.time_limit())?;
        self.pass.interrupts.running.push((index, self.pass.last_bus_use));
        let entry = &mut self.pass.interrupts.entries[index];
        let period = entry.due()? - entry.since;
        // A flag holds only one request, however many periods have passed. Those that were put off here all count.
        let periods =
            if entry.draws && now < entry.since + period + MOST_DEFERRAL_NS { 1 } else { (now - entry.since) / period };
        entry.since += periods * period;
        entry.timer.take_if(|timer| !timer.repeats);
        Some(entry.handler)
    }

    pub fn end_handler(&mut self) {
        let Interrupts { entries, running, .. } = &mut self.pass.interrupts;
        if let Some((index, bus_used)) = running.pop() {
            entries[index].draws |= self.pass.last_bus_use != bus_used;
        }
    }
}
