//! When each of a program's handlers is due. Times are on the program's own clock.

use super::gpio::bits;
use super::inputs::Input;
use super::pins::{Direction, Pins};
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

/// At 9600 baud.
const SERIAL_BYTE_NS: u64 = 1_041_667;

/// The edges that a handler runs at. `AWAY` is whichever leaves the pin's resting level.
pub const RISING: u8 = 1;
pub const FALLING: u8 = 2;
pub const AWAY: u8 = 4;

/// Some bits of a port, or of every lettered port.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PinSet {
    pub port: Option<u32>,
    pub mask: u32,
}

impl PinSet {
    pub fn of(pin: PinId) -> Self {
        let (port, mask) = Pins::place(pin);
        Self { port: Some(port), mask }
    }

    fn pins(self) -> impl Iterator<Item = PinId> {
        let ports = self.port.map_or(u32::from(b'A')..=u32::from(b'K'), |port| port..=port);
        ports.flat_map(move |port| bits(self.mask).map(move |bit| Pins::id(port, bit)))
    }
}

/// What makes a handler due, beside a timer.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Trigger {
    #[default]
    Nothing,
    /// Edges of pins. With a name, the handler is itself a button, for want of any such pin.
    Edges { pins: Option<PinSet>, edges: u8, name: Option<String> },
    /// Each byte at the serial port. The handler must take it.
    Serial,
}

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
    trigger: Trigger,
    /// The time of an edge that it has not run for yet.
    edge_at: Option<u64>,
    /// The pin that had the last edge.
    edge_pin: Option<PinId>,
}

impl Entry {
    fn timer_due(&self) -> Option<u64> {
        self.timer.map(|timer| self.since + timer.period.max(LEAST_PERIOD_NS))
    }
}

impl Interrupts {
    /// `kinds` is made of [`RISING`], [`FALLING`] and [`AWAY`].
    pub fn note_edge(&mut self, input: &Input, kinds: u8, time: u64) {
        for entry in &mut self.entries {
            let Trigger::Edges { pins, edges, name } = &entry.trigger else { continue };
            let is_due = match (input.pin, pins) {
                (Some(pin), Some(pins)) => edges & kinds != 0 && pins.pins().any(|own| own == pin),
                _ => name.as_ref() == Some(&input.label) && kinds & AWAY != 0,
            };
            if is_due {
                (entry.edge_at, entry.edge_pin) = (entry.edge_at.or(Some(time)), input.pin);
            }
        }
    }

    pub fn is_handler(&self, label: &str) -> bool {
        self.entries
            .iter()
            .any(|entry| matches!(&entry.trigger, Trigger::Edges { name: Some(name), .. } if name == label))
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
            let (timer, trigger, edge_at, edge_pin) = Default::default();
            entries.push(Entry { handler, timer, since: 0, draws: false, trigger, edge_at, edge_pin });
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

    pub fn set_trigger(&mut self, handler: Handler, trigger: Trigger) {
        let entry = self.entry(handler);
        entry.edge_at.take_if(|_| trigger == Trigger::Nothing);
        entry.trigger = trigger;
    }

    /// A handler for a pin's edges. With no `edges`, it is taken away. It may also have a rate, as for a flow meter.
    pub fn watch_pin(&mut self, handler: Handler, pin: PinId, edges: u8, rests_high: bool) {
        if edges == 0 {
            self.set_trigger(handler, Trigger::Nothing);
            return self.set_timer(handler, None);
        }
        self.open_level(pin, rests_high, true, true);
        self.set_trigger(handler, Trigger::Edges { pins: Some(PinSet::of(pin)), edges, name: None });
        let hz = self.rate(&format!("Pin {}'s interrupt", self.labels.label(pin)), 0.0).unwrap_or(0.0);
        self.set_timer(handler, Timer::at(hz, true));
    }

    /// Of some pins, those that the program reads or has made inputs.
    fn inputs_among(&self, pins: Option<PinSet>) -> Vec<PinId> {
        let is_input = |&id: &PinId| {
            let pin = self.pass.pins.get(id);
            let is_read = self.pass.inputs.all.iter().any(|input| input.pin == Some(id) && input.is_meant);
            let is_set_up = !pin.was_output && (pin.direction == Direction::Input || pin.latch == Some(true));
            (is_read || is_set_up) && !self.is_wired(id)
        };
        pins.into_iter().flat_map(PinSet::pins).filter(is_input).collect()
    }

    /// Makes inputs of what a source's own handlers wait for, which the program may never read.
    pub(super) fn adopt_watched_pins(&mut self) {
        let triggers: Vec<Trigger> = self.pass.interrupts.entries.iter().map(|entry| entry.trigger.clone()).collect();
        for trigger in triggers {
            let Trigger::Edges { pins, edges, name: Some(name) } = trigger else { continue };
            let pins = self.inputs_among(pins);
            for &pin in &pins {
                let known = self.pass.inputs.all.iter().find(|input| input.pin == Some(pin));
                let is_pulled_up = self.pass.pins.get(pin).latch == Some(true);
                let rests_high = known.map_or(edges != RISING || is_pulled_up, |input| input.first_value() != 0.0);
                self.open_level(pin, rests_high, true, true);
            }
            let known = self.pass.inputs.all.iter().position(|input| input.label == name);
            if let Some(index) = known.or_else(|| self.add_input(name, None, 0.0, None)) {
                self.pass.inputs.all[index].is_meant = pins.is_empty();
            }
        }
    }

    /// In a handler that several pins share: the one that it runs for.
    pub fn shared_edge(&self) -> Option<PinId> {
        let entry = &self.pass.interrupts.entries[self.pass.interrupts.running.last()?.0];
        let Trigger::Edges { pins, .. } = entry.trigger else { return None };
        entry.edge_pin.filter(|_| self.inputs_among(pins).len() > 1)
    }

    fn due(&self, entry: &Entry, is_in_deep_sleep: bool) -> Option<u64> {
        let timer = entry.timer_due().filter(|_| !is_in_deep_sleep || entry.timer.is_some_and(|it| it.has_own_clock));
        let inputs = &self.pass.inputs;
        let has_byte = entry.trigger == Trigger::Serial && !inputs.serial.is_empty() && !is_in_deep_sleep;
        let byte = has_byte.then(|| inputs.serial_from.max(entry.since + SERIAL_BYTE_NS));
        timer.into_iter().chain(entry.edge_at).chain(byte).min()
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
            let due = self.due(entry, is_in_deep_sleep).filter(|_| running.iter().all(|it| it.0 != index))?;
            let must_wait = entry.draws && self.is_bus_busy(now) && now < due + MOST_DEFERRAL_NS;
            Some((if must_wait { due.max(now + PAUSE_IN_SENDING_NS) } else { due }, index))
        };
        entries.iter().enumerate().filter_map(due).min().filter(|_| !are_masked)
    }

    /// When a handler is due, or an input may make one so.
    pub fn next_due(&self, now: u64, is_in_deep_sleep: bool) -> Option<u64> {
        let is_waiting = self.pass.interrupts.entries.iter().any(|entry| entry.trigger != Trigger::Nothing);
        let change = is_waiting.then(|| self.next_change(now)).flatten();
        self.first_due(now, is_in_deep_sleep).map(|first| first.0).into_iter().chain(change).min()
    }

    /// The handler to run now, if any. [`Self::end_handler`] follows it.
    pub fn take_due(&mut self, now: u64, is_in_deep_sleep: bool) -> Option<Handler> {
        if self.pass.player.has_change_by(now + self.pass.added_time) {
            self.pass.board.wait_until(now + self.pass.added_time);
            self.follow_scenario();
        }
        let (_, index) =
            self.first_due(now, is_in_deep_sleep).filter(|first| first.0 <= now && now < self.time_limit())?;
        self.pass.interrupts.running.push((index, self.pass.last_bus_use));
        let entry = &mut self.pass.interrupts.entries[index];
        let Some(due) = entry.timer_due().filter(|&due| due <= now) else {
            entry.since = if entry.trigger == Trigger::Serial { now } else { entry.since };
            entry.edge_at = None;
            return Some(entry.handler);
        };
        let period = due - entry.since;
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
