//! The processor's pins: what the program has done to each, whether or not it is wired to the chip.

use std::collections::BTreeMap;

/// A port times 32, plus a bit. Ports below [`NUMBERED_PORTS`] hold plain pin numbers; the ASCII code of a letter or a
/// digit is that port (PA0, P1.0); and those from [`NAMED_PORTS`] hold pins that are known only by a name.
pub type PinId = usize;

const NUMBERED_PORTS: usize = 32;
const NAMED_PORTS: usize = 128;
/// Ports from here on are themselves known only by a name.
const LEARNT_PORTS: usize = 192;
const PORTS: usize = 256;
/// Enough to tell a pin's part in a bus.
const MOST_EDGES_KEPT: usize = 4000;
/// Enough to find its name, and the calls that it shares with other pins.
const MOST_WRITES_KEPT: usize = 32;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Direction {
    #[default]
    Unset,
    Input,
    Output,
}

/// A pin's level from one instant on: as hardware has it, and as it would be had the pin been made an output.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub instant: u32,
    pub strict: bool,
    pub lenient: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Pin {
    pub latch: Option<bool>,
    pub direction: Direction,
    pub was_output: bool,
    pub is_driven_by_spi: bool,
    /// How often its level changed.
    pub changes: usize,
    /// How often it was written to no effect, before it was first made an output.
    pub early_changes: usize,
    /// The origins of the first few writes that were for this pin alone.
    pub written_at: Vec<u32>,
    pub first_instant: u32,
    pub edges: Vec<Edge>,
}

impl Pin {
    /// A pin that nothing drives is high: I2C has pull-ups, and so have a 3-wire chip's inputs.
    pub fn level(&self, is_taken_as_output: bool) -> bool {
        let drives = self.direction == Direction::Output || (is_taken_as_output && self.direction == Direction::Unset);
        !drives || self.latch.unwrap_or(false) || (self.latch.is_none() && self.direction == Direction::Unset)
    }

    pub fn is_used(&self) -> bool {
        self.latch.is_some() || self.was_output
    }

    /// The instant from which its edges were no longer kept.
    pub fn known_until(&self) -> u32 {
        self.edges.get(MOST_EDGES_KEPT - 1).map_or(u32::MAX, |edge| edge.instant)
    }
}

pub struct Pins {
    all: Vec<Pin>,
    /// Counts the program's operations on pins. Those of one operation change together.
    pub instant: u32,
}

impl Default for Pins {
    fn default() -> Self {
        Self { all: vec![Pin::default(); PORTS * 32], instant: 0 }
    }
}

impl Pins {
    pub fn id(port: u32, bit: u32) -> PinId {
        (port as usize % PORTS) * 32 + bit as usize % 32
    }

    /// A pin's port, and its mask there.
    pub fn place(id: PinId) -> (u32, u32) {
        (id as u32 / 32, 1 << (id % 32))
    }

    pub fn get(&self, id: PinId) -> &Pin {
        &self.all[id % self.all.len()]
    }

    pub fn used(&self) -> impl Iterator<Item = PinId> + '_ {
        (0..self.all.len()).filter(|&id| self.all[id].is_used())
    }

    /// Those that are used, and those that have only been made inputs.
    pub fn touched(&self) -> impl Iterator<Item = PinId> + '_ {
        (0..self.all.len()).filter(|&id| self.all[id].is_used() || self.all[id].direction != Direction::Unset)
    }

    /// Says whether the level may have changed.
    pub fn change(&mut self, id: PinId, change: impl FnOnce(&mut Pin)) -> bool {
        let count = self.all.len();
        let pin = &mut self.all[id % count];
        let before = (pin.level(false), pin.level(true));
        if !pin.is_used() {
            pin.first_instant = self.instant;
        }
        change(pin);
        pin.was_output |= pin.direction == Direction::Output;
        let (strict, lenient) = (pin.level(false), pin.level(true));
        if before == (strict, lenient) {
            return false;
        }
        pin.changes += 1;
        pin.early_changes += usize::from(!pin.was_output);
        if pin.edges.len() < MOST_EDGES_KEPT {
            pin.edges.push(Edge { instant: self.instant, strict, lenient });
        }
        true
    }

    pub fn note_write(&mut self, id: PinId, origin: u32) {
        let count = self.all.len();
        let sites = &mut self.all[id % count].written_at;
        if sites.len() < MOST_WRITES_KEPT && !sites.contains(&origin) {
            sites.push(origin);
        }
    }
}

/// What the board's own documents call each pin.
#[derive(Default)]
pub struct PinLabels {
    pins: BTreeMap<String, PinId>,
    ports: Vec<String>,
}

impl PinLabels {
    pub fn pin_named(&mut self, name: &str) -> PinId {
        let next = (NAMED_PORTS * 32 + self.pins.len()).min(LEARNT_PORTS * 32 - 1);
        *self.pins.entry(name.into()).or_insert(next)
    }

    pub fn port_named(&mut self, name: &str) -> Option<u32> {
        let index = self.ports.iter().position(|known| known == name).unwrap_or(self.ports.len());
        if index == self.ports.len() && LEARNT_PORTS + index < PORTS {
            self.ports.push(name.into());
        }
        (index < self.ports.len()).then_some((LEARNT_PORTS + index) as u32)
    }

    pub fn label(&self, id: PinId) -> String {
        match (id / 32, char::from((id / 32) as u8)) {
            (..NUMBERED_PORTS, _) => id.to_string(),
            (_, port @ '0'..='9') => format!("P{port}.{}", id % 32),
            (..NAMED_PORTS, port) => format!("P{port}{}", id % 32),
            (port @ LEARNT_PORTS.., _) => format!("{}.{}", self.port_label(port as u32), id % 32),
            _ => self.pins.iter().find(|(_, named)| **named == id).map_or(String::new(), |(name, _)| name.clone()),
        }
    }

    pub fn port_label(&self, port: u32) -> String {
        match port as usize {
            port @ ..NUMBERED_PORTS => format!("pins {} to {}", port * 32, port * 32 + 31),
            port @ LEARNT_PORTS.. => self.ports.get(port - LEARNT_PORTS).cloned().unwrap_or_default(),
            _ => format!("port {}", char::from(port as u8)),
        }
    }
}
