//! Pins, as a program writes and reads them. Each call is about the pins of one port that a mask picks.

use super::Rig;
use super::pins::{Direction, Pin, PinId, Pins};
use lcd_core::findings::Code;

fn bits(mask: u32) -> impl Iterator<Item = u32> {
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
        if open == 0 {
            return levels;
        }
        levels | self.port_input(port, mask, resting) & open
    }

    /// For a processor that reads a whole port to get one pin. A pin that the user has not set follows `resting`, which
    /// may change, as a pull-up can be turned on after the first such read.
    pub fn read_pin(&mut self, id: PinId, resting: bool) -> bool {
        let (port, mask) = Pins::place(id);
        let level = self.read_port(port, mask, mask * u32::from(resting)) != 0;
        let is_set = || self.program.settings.contains_key(&format!("input:Pin {}", self.labels.label(id)));
        if level == resting || self.is_wired(id) || is_set() { level } else { resting }
    }

    /// Whether it is on one of the chip's pins in this pass.
    pub fn is_wired(&self, id: PinId) -> bool {
        self.plan.wire_of(id).is_some()
    }

    fn port_input(&mut self, port: u32, mask: u32, resting: u32) -> u32 {
        if let Some(&known) = self.pass.port_inputs.get(&(port, mask)) {
            return known;
        }
        let value = if mask.count_ones() == 1 {
            let id = Pins::id(port, mask.trailing_zeros());
            let is_high = resting & mask != 0 || self.pass.pins.get(id).direction == Direction::Output;
            let level = self.input(&format!("Pin {}", self.labels.label(id)), u8::from(is_high).into());
            if level == 0.0 { 0 } else { mask }
        } else {
            self.input(&format!("The inputs of {}", self.labels.port_label(port)), (resting & mask).into()) as u32
        };
        self.pass.port_inputs.insert((port, mask), value);
        value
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
