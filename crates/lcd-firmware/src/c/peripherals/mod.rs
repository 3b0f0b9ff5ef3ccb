//! The peripherals that have no stand-ins: their registers and calls are known only by name.
//!
//! What is written to them is kept, and from that follow the rates of the program's handlers, its timers' counts and
//! their flags. A name that is no part of the set-up may be a port, and then its bits are candidates for the chip's
//! pins.

mod calls;
mod edges;
mod journal;
mod registers;
mod roles;
mod schedule;
mod timers;

use super::handlers::Interrupt;
use super::repair::Spare;
use crate::platform::Target;
use crate::rig::Rig;
use journal::Journal;
use lcd_core::program::Program;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

/// What the program must do when a call returns.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Request {
    #[default]
    Nothing,
    /// In nanoseconds.
    Wait(f64),
    Sleep,
    DeepSleep,
}

/// What the source says, which holds for every pass.
pub struct Known {
    pub target: Target,
    pub program: Arc<Program>,
    /// By their places among [`Target::spare_addresses`], four bytes each.
    pub spares: Vec<Spare>,
    /// Those of each handler.
    pub interrupts: Vec<Vec<Interrupt>>,
    /// Some unknown constants were taken for masks of pins.
    pub has_masks: bool,
    /// The clock, if the source gives it.
    pub megahertz: Option<f64>,
}

pub struct Peripherals {
    known: Rc<Known>,
    pub request: Request,
    journal: Journal,
    registers: HashMap<(u32, u32), Rc<registers::Register>>,
    functions: HashMap<String, Rc<calls::Function>>,
    schedule: schedule::Schedule,
    /// Fields of a structure, which the next call that names a timer is for.
    pending: Vec<(&'static str, u32)>,
    /// When each timer or clock was last set, and to what.
    counts: HashMap<String, (u64, u32)>,
    core_hz: Option<f64>,
}

impl Peripherals {
    pub fn new(known: Rc<Known>) -> Self {
        let mut journal = Journal::default();
        if known.target.platform.is_cpp {
            // The Arduino core starts every timer, for millis() and analogWrite().
            let presets = [("TCCR0A", 3), ("TCCR0B", 3), ("TCCR1A", 1), ("TCCR1B", 3), ("TCCR2A", 1), ("TCCR2B", 4)];
            presets.into_iter().for_each(|(name, value)| journal.write(name, value));
        }
        Self {
            known,
            request: Request::Nothing,
            journal,
            registers: HashMap::new(),
            functions: HashMap::new(),
            schedule: schedule::Schedule::default(),
            pending: Vec::new(),
            counts: HashMap::new(),
            core_hz: None,
        }
    }

    pub fn reset(&mut self, rig: &mut Rig) {
        *self = Self::new(self.known.clone());
        rig.clear_interrupts();
    }

    /// Asking for it lists it among the settings.
    pub fn core_hz(&mut self, rig: &mut Rig) -> f64 {
        let usual = self.known.megahertz.unwrap_or(self.known.target.board.megahertz);
        *self.core_hz.get_or_insert_with(|| rig.core_hz(usual))
    }

    /// The name of the register or the constant that has this address.
    fn spare(known: &Known, address: u32) -> Option<&Spare> {
        known.spares.get(address.checked_sub(known.target.spare_addresses().start)? as usize / 4)
    }
}

/// The clock that a program's own words give.
pub fn megahertz_in<'a>(texts: impl Iterator<Item = &'a str> + Clone) -> Option<f64> {
    use crate::patterns::pattern;
    let stated = pattern(r"(?:define\s+|-D\s*)(?:F_CPU|_XTAL_FREQ|FOSC|MAIN_Fosc|SYSCLK)[\s=(]+(\d{5,9})");
    let prescaler = pattern(r"(?i)(?:prescaler|PSC)\s*=\s*\(?(\d+)(\s*-\s*1)?");
    let by_prescaler = |found: regex_lite::Captures| {
        timers::megahertz_behind(found[1].parse::<u32>().ok()?.checked_sub(found.get(2).map_or(0, |_| 1))?)
    };
    let hertz = texts
        .clone()
        .filter(|text| ["F_CPU", "_XTAL", "FOSC", "Fosc", "SYSCLK"].iter().any(|word| text.contains(word)))
        .find_map(|text| stated.captures(text)?[1].parse::<f64>().ok());
    let set_up = pattern(r"(?i)(?:out|CLOCK_(?:HS[EI]\d*|3V3))_(\d{1,3})mhz");
    let named =
        || texts.clone().filter(|text| text.contains("rcc_")).find_map(|text| set_up.captures(text)?[1].parse().ok());
    hertz.map(|hertz| hertz / 1e6).or_else(named).or_else(|| {
        texts.filter(|text| text.contains("TIM")).flat_map(|text| prescaler.captures_iter(text)).find_map(by_prescaler)
    })
}
