//! An AVR's ports, as the rig's pins.

use super::processor::Processor;
use crate::rig::{PinId, Rig};

/// Ports A to L.
const PORTS: usize = 12;
const FIRST_LETTERED: PinId = b'A' as PinId * 32;

#[derive(Clone, Copy, Default)]
struct Port {
    pins: [PinId; 8],
    outputs: u8,
    latch: u8,
    were_outputs: u8,
    /// SPI drives these, whatever the latch holds.
    taken: u8,
}

pub struct Ports([Port; PORTS]);

fn bits(mask: u8) -> impl Iterator<Item = usize> {
    (0..8).filter(move |bit| mask >> bit & 1 == 1)
}

impl Port {
    /// Gives `set` each of the rig's ports that has some of these pins, with a mask and their values.
    fn spread(&self, mut mask: u8, values: u8, mut set: impl FnMut(u32, u32, u32)) {
        while let Some(first) = bits(mask).next() {
            let (group, mut own, mut levels) = (self.pins[first] / 32, 0, 0);
            for bit in bits(mask).filter(|&bit| self.pins[bit] / 32 == group) {
                own |= 1 << (self.pins[bit] % 32);
                levels |= u32::from(values >> bit & 1) << (self.pins[bit] % 32);
                mask &= !(1 << bit);
            }
            set(group as u32, own, levels);
        }
    }
}

impl Ports {
    pub fn new(processor: &Processor) -> Self {
        let pins = |port: usize| std::array::from_fn(|bit| processor.pin(b'A' + port as u8, bit as u8));
        Self(std::array::from_fn(|port| Port { pins: pins(port), ..Port::default() }))
    }

    pub fn pin(&self, port: usize, bit: usize) -> PinId {
        self.0[port].pins[bit]
    }

    /// Takes a port's DDR and PORT, and the pins that SPI has. Says whether a pin of the chip's changed.
    pub fn write(&mut self, rig: &mut Rig, port: usize, outputs: u8, latch: u8, taken: u8) -> bool {
        let port = &mut self.0[port];
        let released = port.taken & !taken;
        let (written, directed) = ((port.latch ^ latch) & !taken | released, (port.outputs ^ outputs) & !taken);
        port.spread(written, latch, |group, mask, levels| rig.write_port(group, mask, levels));
        port.spread(directed | released, outputs, |group, mask, levels| rig.direct_port(group, mask, levels));
        *port = Port { outputs, latch, taken, were_outputs: port.were_outputs | outputs, ..*port };
        bits(written | directed).any(|bit| rig.is_wired(port.pins[bit]))
    }

    /// The PIN register, for the bits that the instruction can use. `meant` has those that the next is seen to.
    pub fn read(&self, rig: &mut Rig, port: usize, mask: u8, meant: u8) -> u8 {
        let Port { pins, outputs, latch, were_outputs, .. } = self.0[port];
        // A pin that is driven and let go of in turn is on a bus, which has a pull-up.
        let mut levels = latch | were_outputs & !outputs;
        for bit in bits(mask & !outputs) {
            // A crystal's pins, and others that an Arduino does not bring out, are not worth listing as inputs.
            if mask == 0xFF && pins[bit] >= FIRST_LETTERED && pins[0] < FIRST_LETTERED && !rig.is_wired(pins[bit]) {
                continue;
            }
            let level = rig.read_pin(pins[bit], levels >> bit & 1 == 1, meant >> bit & 1 == 1);
            levels = levels & !(1 << bit) | u8::from(level) << bit;
        }
        levels
    }
}
