//! Pins, as a program writes and reads them. Each call is about the pins of one port that a mask picks.

use super::Rig;
use super::pins::{Direction, Pin, PinId, Pins};
use lcd_core::findings::Code;

pub(super) fn bits(mask: u32) -> impl Iterator<Item = u32> {
    let without_lowest = |&left: &u32| Some(left & left.wrapping_sub(1));
    std::iter::successors(Some(mask), without_lowest).take_while(|&left| left != 0).map(u32::trailing_zeros)
}

impl Rig {
    /// The id of a pin that has a name rather than a number, such as a pyboard's X5.
    pub fn pin_named(&mut self, name: &str) -> PinId {
        self.labels.pin_named(name)
    }

    /// Sets the pins' output latches. Those that change do so at one instant.
    pub fn write_port(&mut self, port: u32, mask: u32, levels: u32) {
        let driven = self.pass.board.driven();
        self.change_port(port, mask, levels, |pin, high| pin.latch = Some(high));
        self.check_pace();
        let is_changed = self.pass.board.driven() != driven;
        if let Some((message, pauses)) = self.pass.forbidden.take_if(|_| is_changed)
            && pauses == self.pass.moment.pauses
        {
            self.doubt(Code::ProgramFault, &message);
        }
    }

    /// A peripheral is still sending. An empty message says that it has finished.
    pub fn forbid_pins(&mut self, message: &str, pauses: u32) {
        self.pass.forbidden = (!message.is_empty()).then(|| (message.into(), pauses));
    }

    /// Makes the pins outputs (1) or inputs (0).
    pub fn direct_port(&mut self, port: u32, mask: u32, outputs: u32) {
        let direct = |pin: &mut Pin, output| pin.direction = if output { Direction::Output } else { Direction::Input };
        self.change_port(port, mask, outputs, direct);
        self.check_pace();
    }

    /// The chip answers on its wires, and an output reads as it is driven. Any other pin is an input that the user can
    /// set, and `resting` gives its level otherwise.
    pub fn read_port(&mut self, port: u32, mask: u32, resting: u32) -> u32 {
        let (sensed, mut levels, mut open) = (self.pass.board.sense(), 0, 0);
        for bit in bits(mask) {
            let id = Pins::id(port, bit);
            let pin = self.pass.pins.get(id);
            match self.plan.wire_of(id) {
                Some(wire) => levels |= u32::from(sensed & wire != 0) << bit,
                None if pin.direction == Direction::Output && pin.latch != Some(true) => {}
                // An open-drain or 8051 pin that is let go of is an input too, but is not worth listing.
                None if pin.direction == Direction::Output && mask.count_ones() > 1 => levels |= 1 << bit,
                None => open |= 1 << bit,
            }
        }
        let is_alone = mask.count_ones() == 1;
        let given = if is_alone || open == 0 { None } else { self.port_input(port, mask, resting) };
        for bit in bits(open) {
            let id = Pins::id(port, bit);
            let is_let_go = is_alone && self.pass.pins.get(id).direction == Direction::Output;
            let rests_high = given.unwrap_or(resting) >> bit & 1 == 1 || is_let_go;
            levels |= u32::from(self.open_level(id, rests_high, is_alone, is_alone)) << bit;
        }
        levels
    }

    /// For a processor that reads a whole port to get one pin. `is_meant` says that the code goes on to use this one.
    pub fn read_pin(&mut self, id: PinId, resting: bool, is_meant: bool) -> bool {
        match self.plan.wire_of(id) {
            Some(wire) => self.pass.board.sense() & wire != 0,
            None => self.open_level(id, resting, true, is_meant),
        }
    }

    pub(super) fn open_level(&mut self, id: PinId, rests_high: bool, is_listed: bool, is_meant: bool) -> bool {
        self.pin_input(id, rests_high, is_listed).map_or(rests_high, |input| {
            input.is_meant |= is_meant;
            input.value() != 0.0
        })
    }

    /// Whether it is on one of the chip's pins in this pass.
    pub fn is_wired(&self, id: PinId) -> bool {
        self.plan.wire_of(id).is_some()
    }

    fn port_input(&mut self, port: u32, mask: u32, resting: u32) -> Option<u32> {
        if let Some(&known) = self.pass.port_inputs.get(&(port, mask)) {
            return known;
        }
        let label = format!("The inputs of {}", self.labels.port_label(port));
        let given = self.given_number(&label, (resting & mask).into()).map(|levels| levels as u32);
        self.pass.port_inputs.insert((port, mask), given);
        given
    }

    fn change_port(&mut self, port: u32, mask: u32, values: u32, change: impl Fn(&mut Pin, bool)) {
        let pins = &mut self.pass.pins;
        pins.instant += 1;
        let (mut changed, mut wires, mut levels) = (0, 0, 0);
        for bit in bits(mask) {
            let id = Pins::id(port, bit);
            if !pins.change(id, |pin| change(pin, values >> bit & 1 == 1)) {
                continue;
            }
            changed |= 1 << bit;
            if let Some(wire) = self.plan.wire_of(id) {
                wires |= wire;
                levels |= wire * u16::from(pins.get(id).level(self.plan.taken_as_outputs & wire != 0));
            }
        }
        // Only a line that is about one pin can give that pin its name.
        let alone = if mask.count_ones() == 1 { mask } else { changed };
        if alone.count_ones() == 1 {
            pins.note_write(Pins::id(port, alone.trailing_zeros()), self.pass.board.tag);
        }
        if wires != 0 {
            self.record_bus_use();
            self.pass.board.drive(wires, levels);
        }
    }

    /// One edge made by a peripheral, such as SPI's clock, on a pin that it has taken over.
    pub(super) fn drive_pin(&mut self, id: PinId, high: bool) {
        let (port, mask) = Pins::place(id);
        self.change_port(port, mask, u32::MAX * u32::from(high), |pin, high| {
            (pin.latch, pin.direction, pin.is_driven_by_spi) = (Some(high), Direction::Output, true);
        });
    }
}
