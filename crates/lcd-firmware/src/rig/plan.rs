//! How the next pass is wired, from what the last one did.

use super::pins::PinId;
use super::wiring::{Search, Wiring};
use super::{Clock, Rig, names};
use lcd_core::bus::{signals, wire};
use lcd_core::datasheet::Bus;
use lcd_core::live::Board;
use lcd_core::program::Program;
use lcd_core::sequence::Provenance;
use lcd_core::setup::{Device, Setup};
use std::collections::{BTreeMap, BTreeSet};

/// A program that calls more addresses than this is scanning the bus.
pub const MOST_NEIGHBOURS: usize = 8;
/// Clock pulses alone make SPI of anything, so I2C's score counts this many times whenever it makes sense.
const I2C_ADVANTAGE: f64 = 1000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    FindingPins,
    FindingNeighbours,
    TryingNeighbours,
    FindingChips,
    FindingGlass,
    Settled,
}

pub struct Plan {
    stage: Stage,
    pub bus: Bus,
    pub wiring: Wiring,
    /// The wires whose pins the program writes, but never makes outputs.
    pub taken_as_outputs: u16,
    pub neighbours: BTreeSet<u8>,
    /// Beside the setup's own.
    pub more_chips: Vec<Device>,
    pub names: BTreeMap<PinId, String>,
    /// The part of the wiring that goes against those.
    pub against_names: Wiring,
    pub other_selects: Vec<PinId>,
    /// A pin that the user named and the program does not have.
    pub refusal: Option<String>,
}

impl Plan {
    /// A chip that has I2C starts on it, so that a program's I2C calls are answered from the first.
    pub fn first(setup: &Setup) -> Self {
        Self {
            stage: Stage::FindingPins,
            bus: if setup.sheet().buses.contains(&Bus::I2c) { Bus::I2c } else { setup.bus },
            wiring: Wiring::new(),
            taken_as_outputs: 0,
            neighbours: BTreeSet::new(),
            more_chips: Vec::new(),
            names: BTreeMap::new(),
            against_names: Wiring::new(),
            other_selects: Vec::new(),
            refusal: None,
        }
    }

    pub fn wire_of(&self, pin: PinId) -> Option<u16> {
        self.wiring.iter().find(|wire| wire.1 == pin).map(|wire| wire.0)
    }

    pub fn board(&self, setup: &Setup, program: &Program, clock: Clock) -> Board {
        let mut board = Board::new(&Setup {
            bus: self.bus,
            devices: [&setup.devices[..], &self.more_chips].concat(),
            ..setup.clone()
        });
        let wires = self.wiring.iter().fold(0, |wires, wire| wires | wire.0);
        board.rest_at(wires, wires);
        board.remark(Provenance::start_of_run());
        board.twin = twin(program);
        board.neighbours = self.neighbours.iter().map(|&address| (address, 0)).collect();
        // With no data wire, the bus is a peripheral's and there are no edges to record.
        if let Clock::True(cycle) = clock
            && wires & (wire::DATA | wire::BYTE) != 0
        {
            board.record_edges(wires, cycle);
        }
        board
    }
}

pub fn twin(program: &Program) -> Option<u8> {
    u8::from_str_radix(program.settings.get("twin")?, 16).ok()
}

impl Rig {
    /// Call when a pass has ended. Gives `true` if the program must be run again from power-up.
    pub fn again(&mut self) -> bool {
        self.pass.board.end_transfer();
        let is_changed = loop {
            let (next, is_changed) = match self.plan.stage {
                Stage::FindingPins => (Stage::FindingNeighbours, self.plan_pins()),
                Stage::FindingNeighbours => (Stage::TryingNeighbours, self.plan_neighbours()),
                // If the chip gets nothing even so, those addresses were meant for it.
                Stage::TryingNeighbours => {
                    (Stage::FindingChips, !self.is_reached() && !std::mem::take(&mut self.plan.neighbours).is_empty())
                }
                Stage::FindingChips => (Stage::FindingGlass, self.plan_more_chips()),
                Stage::FindingGlass => (Stage::Settled, self.find_glass()),
                Stage::Settled => return self.try_suspects(),
            };
            self.plan.stage = next;
            if is_changed {
                break self.plan.refusal.is_none();
            }
        };
        if is_changed {
            self.pass = self.new_pass();
        }
        is_changed
    }

    pub(super) fn is_reached(&self) -> bool {
        let is_ours = |address| self.setup.answers(address);
        self.pass.board.steps().iter().any(|step| step.op.uses_bus() && step.op.address().is_none_or(is_ours))
    }

    /// The addresses in the traffic that are not the chip's.
    pub(super) fn strangers(&self) -> BTreeSet<u8> {
        let addresses = self.pass.board.steps().iter().filter_map(|step| step.op.address());
        addresses.filter(|&address| !self.setup.answers(address)).collect()
    }

    /// Sensors and clocks share the bus, and many programs stop if theirs is missing.
    fn plan_neighbours(&mut self) -> bool {
        let strangers = self.strangers();
        // A wrong strapping, or a mix-up of the 7-bit and 8-bit forms, is a mistake that must get no answer.
        let is_meant_for_chip = |address: u8| {
            address & !7 == self.setup.sheet().addressing.base & !7
                || self.setup.answers(address >> 1)
                || self.setup.answers(address << 1)
        };
        if strangers.len() <= MOST_NEIGHBOURS {
            self.plan.neighbours = strangers.into_iter().filter(|&address| !is_meant_for_chip(address)).collect();
        }
        !self.plan.neighbours.is_empty()
    }

    fn plan_pins(&mut self) -> bool {
        self.plan.names = self.pin_names();
        let given = self.given_pins().unwrap_or_else(|why| {
            self.plan.refusal = Some(why);
            BTreeMap::new()
        });
        let search = |bus| Search {
            setup: Setup { bus, ..self.setup.clone() },
            pins: &self.pass.pins,
            names: &self.plan.names,
            given: &given,
        };
        let buses = self.possible_buses();
        let byte_bus = self.bus_without_pins(&buses);
        let rank = |(bus, (score, wiring)): &(Bus, (f64, Wiring))| {
            if search(*bus).is_surely_i2c(wiring) { score * I2C_ADVANTAGE } else { *score }
        };
        let tried = buses.iter().filter(|_| byte_bus.is_none()).filter_map(|&bus| Some((bus, search(bus).best()?)));
        let best = tried.reduce(|a, b| if rank(&b) > rank(&a) { b } else { a });
        let fallback = buses.iter().copied().find(|&bus| bus == self.plan.bus).unwrap_or(buses[0]);
        let (bus, mut wiring) = best.map_or((byte_bus.unwrap_or(fallback), Vec::new()), |(bus, best)| (bus, best.1));
        if (wiring.is_empty() && byte_bus.is_none()) || !search(bus).against_names(&wiring).is_empty() {
            wiring = search(bus).as_named().unwrap_or(wiring);
        }
        let against_names = search(bus).against_names(&wiring);
        let other_selects = if bus == Bus::I2c { Vec::new() } else { search(bus).other_selects(&wiring) };
        wiring.extend(search(bus).reset_pin(&wiring));
        let never_output = wiring.iter().filter(|wire| !self.pass.pins.get(wire.1).was_output);
        self.plan.taken_as_outputs = never_output.fold(0, |wires, wire| wires | wire.0);
        let is_changed = !wiring.is_empty() || bus != self.plan.bus;
        (self.plan.bus, self.plan.wiring, self.plan.other_selects) = (bus, wiring, other_selects);
        self.plan.against_names = against_names;
        is_changed
    }

    /// The bus on which whole bytes have reached the chip already, so that there are no pins to look for.
    fn bus_without_pins(&self, buses: &[Bus]) -> Option<Bus> {
        match buses.iter().find(|&&bus| bus != Bus::I2c) {
            Some(&bus) if self.pass.has_sent_bytes => Some(bus),
            _ => Some(Bus::I2c).filter(|bus| buses.contains(bus) && self.is_reached()),
        }
    }

    /// The document's own bus comes first.
    fn possible_buses(&self) -> Vec<Bus> {
        let mut buses = self.setup.sheet().buses.to_vec();
        buses.sort_by_key(|&bus| bus != self.setup.bus);
        let given = self.program.settings.get("bus");
        let given = buses.iter().copied().find(|bus| given.is_some_and(|name| bus.name().eq_ignore_ascii_case(name)));
        given.map_or(buses, |bus| vec![bus])
    }

    fn pin_names(&self) -> BTreeMap<PinId, String> {
        let pins = &self.pass.pins;
        let stacks_of =
            |pin| pins.get(pin).written_at.iter().map(|&origin| &self.stacks[origin as usize][..]).collect();
        let own = pins.used().filter(|&pin| !pins.get(pin).is_driven_by_spi);
        let mut names = names::find(&self.program, &own.map(|pin| (pin, stacks_of(pin))).collect());
        let mut peripherals: Vec<PinId> = pins.used().filter(|&pin| pins.get(pin).is_driven_by_spi).collect();
        peripherals.sort_by_key(|&pin| std::cmp::Reverse(pins.get(pin).changes));
        names.extend(peripherals.into_iter().zip(["SCK".to_owned(), "MOSI".to_owned()]));
        for pin in pins.used().filter(|&pin| !names::signal_keys(&self.labels.label(pin)).is_empty()) {
            names.insert(pin, self.labels.label(pin));
        }
        names
    }

    /// The settings `pin:cs` and so on hold a pin's label, or the user's name for it.
    fn given_pins(&self) -> Result<BTreeMap<&'static str, Option<PinId>>, String> {
        let mut given = BTreeMap::new();
        for signal in self.possible_buses().into_iter().flat_map(|bus| signals(self.setup.chip, bus)) {
            let Some(wanted) = self.program.settings.get(&format!("pin:{}", signal.key)) else { continue };
            let is_it = |&pin: &PinId| {
                self.labels.label(pin).eq_ignore_ascii_case(wanted) || self.plan.names.get(&pin) == Some(wanted)
            };
            let pin = self.pass.pins.used().find(is_it);
            if pin.is_none() && !wanted.is_empty() {
                let used = crate::lists::listed(self.pass.pins.used().map(|pin| self.pin_in_words(pin)));
                let used = if used.is_empty() { "none".into() } else { used };
                return Err(format!("the program drives no pin {wanted} for {}; it drives {used}", signal.name));
            }
            if pin.is_some() && given.iter().any(|(&key, &other)| key != signal.key && other == pin) {
                return Err(format!("pin {wanted} is given for two signals"));
            }
            given.insert(signal.key, pin);
        }
        Ok(given)
    }

    /// "LCD_CS (pin 4)"
    pub(super) fn pin_in_words(&self, pin: PinId) -> String {
        let label = self.labels.label(pin);
        let place = if label.starts_with(|c: char| c.is_ascii_digit()) { format!("pin {label}") } else { label };
        match self.plan.names.get(&pin).filter(|&name| *name != place) {
            Some(name) => format!("{name} ({place})"),
            None => place,
        }
    }
}
