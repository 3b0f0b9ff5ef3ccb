//! The rates of the source's handlers, and what their timers' flags and counters read.

use super::super::handlers::{Cause, Interrupt};
use super::super::repair::RECEIVED;
use super::Peripherals;
use super::edges;
use super::roles::{Meaning, Role};
use super::timers::{self, Count};
use crate::platform::Processor;
use crate::rig::{Handler, Rig, Timer, Trigger};
use lcd_core::findings::Code;
use std::rc::Rc;

/// For a timer, and for a clock, whose set-up cannot be followed.
const USUAL_TIMER_HZ: f64 = 1000.0;
const USUAL_CLOCK_HZ: f64 = 1.0;

struct Source {
    interrupt: Interrupt,
    handler: Handler,
    /// What the handler is given.
    handle: u32,
    /// As last told to the rig.
    hz: Option<f64>,
    /// That is a guess, which counts only if the handler comes to run at it.
    is_guessed: bool,
}

#[derive(Default)]
pub struct Schedule {
    sources: Vec<Source>,
    /// The sources whose handlers have been entered; `None` for a stand-in's.
    running: Vec<Option<usize>>,
    byte: u8,
}

impl Peripherals {
    pub fn declare(&mut self, rig: &mut Rig, number: usize, function: u32) {
        for interrupt in Rc::clone(&self.known).interrupts.get(number).into_iter().flatten() {
            if let Cause::Timer(timer) = &interrupt.cause
                && self.is_started_by_name(timer)
            {
                self.journal.write(&format!("{timer}.on"), 0);
            }
            let handler = Handler { function, argument: self.schedule.sources.len() as u32 };
            self.schedule.sources.push(Source {
                interrupt: interrupt.clone(),
                handler,
                handle: 0,
                hz: None,
                is_guessed: false,
            });
        }
        self.follow_set_up(rig);
    }

    /// Such a timer is off until then. One that is known only by its addresses must be taken to run from the start.
    fn is_started_by_name(&self, timer: &str) -> bool {
        let starts = ["_Cmd", "_CR1", "->CR1"].map(|way| format!("TIM{}{way}", timer.trim_start_matches('T')));
        self.known.program.files.iter().any(|file| starts.iter().any(|start| file.text.contains(start)))
    }

    /// The HAL has one callback for all of its timers, and gives it the handle.
    pub(super) fn add_handle(&mut self, owner: &str, handle: u32, is_started: bool) {
        let sources = &mut self.schedule.sources;
        let is_callback = |source: &Source| source.interrupt.name.starts_with("HAL_");
        let own = Cause::Timer(owner.into());
        if let Some(source) = sources.iter_mut().find(|source| is_callback(source) && source.interrupt.cause == own) {
            source.handle = handle;
        } else if let Some(shared) = sources.iter().find(|source| {
            source.interrupt.name == "HAL_TIM_PeriodElapsedCallback" && owner.starts_with('T') && is_started
        }) {
            let interrupt = Interrupt {
                name: format!("HAL_TIM_PeriodElapsedCallback for TIM{}", &owner[1..]),
                cause: own,
                ..shared.interrupt.clone()
            };
            let handler = Handler { argument: sources.len() as u32, ..shared.handler };
            sources.push(Source { interrupt, handler, handle, hz: None, is_guessed: false });
        }
    }

    fn count_of(&mut self, rig: &mut Rig, timer: &str, vector: &str) -> Count {
        let processor = self.known.target.processor();
        let is_set_up = timers::count(processor, &self.journal, timer, vector, 1.0).is_counting;
        let hz = if is_set_up { self.core_hz(rig) } else { 1.0 };
        timers::count(processor, &self.journal, timer, vector, hz)
    }

    /// Tells the rig of each handler's rate, after something has been written.
    pub(super) fn follow_set_up(&mut self, rig: &mut Rig) {
        if self.known.target.processor() == Processor::Pic {
            rig.mask_interrupts(!self.journal.bit(&["GIE", "GIEH"], "INTCON", 7));
        }
        for index in 0..self.schedule.sources.len() {
            let Interrupt { name, cause, .. } = self.schedule.sources[index].interrupt.clone();
            let is_avr = self.known.target.processor() == Processor::Avr;
            let (count, usual) = match &cause {
                Cause::Timer(timer) => (self.count_of(rig, timer, &name), USUAL_TIMER_HZ),
                Cause::Clock("WDT") if is_avr => (timers::avr_watchdog(&self.journal), USUAL_CLOCK_HZ),
                Cause::Clock(clock) => {
                    let is_on = self
                        .journal
                        .get(&format!("{clock}.on"))
                        .map_or(self.known.target.narrow.is_some(), |on| on != 0);
                    let is_each_second = *clock == "RTC"
                        && !["alarm", "wakeup", "wkup"].iter().any(|it| name.to_lowercase().contains(it));
                    let pace = is_each_second.then_some((1.0, 1.0));
                    (Count { is_counting: is_on, is_interrupting: true, pace, has_own_clock: true }, USUAL_CLOCK_HZ)
                }
                Cause::Serial => {
                    rig.serial();
                    rig.set_trigger(self.schedule.sources[index].handler, Trigger::Serial);
                    continue;
                }
                Cause::Pin | Cause::Unknown => {
                    let Source { interrupt, handler, .. } = &self.schedule.sources[index];
                    if cause == Cause::Pin {
                        rig.set_trigger(*handler, edges::trigger(self.known.target, &self.journal, interrupt));
                    }
                    (Count { is_counting: true, is_interrupting: true, pace: None, has_own_clock: true }, 0.0)
                }
            };
            let hz = (count.is_counting && count.is_interrupting).then(|| count.hz().unwrap_or(usual));
            if hz != std::mem::replace(&mut self.schedule.sources[index].hz, hz) {
                let hz = hz.map_or(0.0, |hz| self.stated_rate(rig, index, hz, count.pace.is_some()));
                rig.retime(self.schedule.sources[index].handler, Timer::at(hz, count.has_own_clock));
            }
        }
    }

    /// Lists a rate so that the user can change it.
    fn stated_rate(&mut self, rig: &mut Rig, index: usize, hz: f64, is_set_up: bool) -> f64 {
        let Interrupt { name, at, cause, .. } = &self.schedule.sources[index].interrupt;
        if let Some(given) = rig.rate(name, hz) {
            return given;
        }
        if *cause == Cause::Unknown {
            rig.warn(
                Code::NotRead,
                format!(
                    "{at}: The interrupt handler {name} is never run, so whatever it does is missing. Give it a rate."
                ),
            );
        }
        let (is_guessed, is_tried) = (!is_set_up && hz > 0.0, rig.is_tried(at, name));
        self.schedule.sources[index].is_guessed = is_guessed;
        if is_guessed && is_tried { 1.7 * hz } else { hz }
    }

    /// Takes a handler that is due, and gives it as it is to be called.
    pub fn enter(&mut self, rig: &mut Rig, handler: Handler) -> Handler {
        let index = self.schedule.sources.iter().position(|source| source.handler == handler);
        self.schedule.running.push(index);
        let Some(index) = index else { return handler };
        let Source { interrupt: Interrupt { name, at, .. }, hz, is_guessed, .. } = &mut self.schedule.sources[index];
        if let Some(hz) = hz.filter(|_| std::mem::take(is_guessed)) {
            let guess =
                || format!("The rate of {name} cannot be told from its set-up, so {hz} a second is a guess. Set it.");
            rig.suspect_anywhere(Code::Assumption, at, name, guess);
        }
        let processor = self.known.target.processor();
        match &self.schedule.sources[index].interrupt.cause {
            Cause::Timer(timer) if !timers::reloads(processor, &self.journal, timer) => {
                timers::counters(processor, timer).iter().for_each(|counter| self.journal.write(counter, 0));
                self.counts.insert(timer.clone(), (rig.now(), 0));
            }
            Cause::Serial => self.schedule.byte = rig.serial().pop_front().unwrap_or(0),
            _ => {}
        }
        Handler { argument: self.schedule.sources[index].handle, ..handler }
    }

    pub fn leave(&mut self, rig: &mut Rig) {
        rig.end_handler();
        if let Some(Some(_)) = self.schedule.running.pop() {
            self.follow_set_up(rig);
        }
    }

    fn running(&self) -> Option<&Interrupt> {
        Some(&self.schedule.sources[(*self.schedule.running.last()?)?].interrupt)
    }

    pub(super) fn is_in_handler(&self) -> bool {
        !self.schedule.running.is_empty()
    }

    /// In a serial port's handler.
    pub(super) fn received_byte(&self) -> Option<u32> {
        self.running().filter(|it| it.cause == Cause::Serial).map(|_| self.schedule.byte.into())
    }

    /// What a register of flags reads, if that is known: in a handler, the flag that it runs for; and elsewhere,
    /// whether a timer has come round.
    pub(super) fn flags(&mut self, rig: &mut Rig, name: &str, meaning: &Meaning, mask: u32) -> Option<u32> {
        if name == "SCON" && self.received_byte().is_some() {
            return Some(self.journal.value(name) & !2 | 1);
        }
        if meaning.role != Role::Flags {
            return None;
        }
        if let Some(Interrupt { flag, cause, .. }) = self.running().filter(|_| name != "TCON") {
            let is_other_timers =
                matches!((cause, &meaning.owner), (Cause::Timer(own), Some(owner)) if own != owner && owner != "T");
            return Some(match flag {
                Some(flag) => u32::from(flag == name),
                None if is_other_timers => 0,
                None if *cause == Cause::Serial => RECEIVED | 0xC0,
                None => match rig.shared_edge() {
                    Some(pin) if !name.is_empty() => 1 << (pin % 32),
                    Some(_) => {
                        rig.doubt(Code::NotRead, "This asks which pin the handler runs for, and is told yes for all.");
                        u32::MAX
                    }
                    None => u32::MAX,
                },
            });
        }
        let (timer, flags) = match (name, mask) {
            ("TCON", 0x20) => ("T0", mask),
            ("TCON", 0x80) => ("T1", mask),
            _ if name.ends_with("IF") => (meaning.owner.as_deref()?, 1),
            _ => (meaning.owner.as_deref()?, 7),
        };
        let count = self.count_of(
            rig,
            timer,
            if self.journal.value(&format!("OCR{}A", &timer[1..])) > 0 { "COMPA" } else { "" },
        );
        let period = (1e9 / count.hz().filter(|_| count.is_counting)?) as u64;
        let since = &mut self.counts.entry(timer.into()).or_insert((rig.now(), 0)).0;
        let periods = rig.now().saturating_sub(*since) / period.max(1);
        *since += periods * period;
        let value = self.journal.value(name) | if periods > 0 { flags } else { 0 };
        // A call's flag has no register to stay in.
        self.journal.write(name, if name.is_empty() { 0 } else { value });
        Some(value)
    }

    /// `name` ends in H for the upper half.
    pub(super) fn count_now(&mut self, rig: &mut Rig, owner: Option<&str>, name: &str) -> Option<u32> {
        let owner = owner.filter(|_| self.known.target.processor() != Processor::Mcs51 && !self.is_reloading(name))?;
        let count = self.count_of(rig, owner, "");
        let (per_second, counts) =
            if owner == "RTC" { (1.0, f64::from(u32::MAX)) } else { count.pace.filter(|_| count.is_counting)? };
        let (since, start) = self.counts.get(owner).copied().unwrap_or_default();
        let top = counts
            + if timers::counters(self.known.target.processor(), owner).is_empty() { 0.0 } else { f64::from(start) };
        let value = ((f64::from(start) + rig.now().saturating_sub(since) as f64 * per_second / 1e9) % top) as u32;
        Some(if name.ends_with('H') { value >> 8 } else { value })
    }

    /// A handler that adds to its counter means to load it.
    fn is_reloading(&self, name: &str) -> bool {
        self.is_in_handler() && (name.starts_with("TMR") || name.starts_with("TCNT"))
    }
}
