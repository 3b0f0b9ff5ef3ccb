//! Pins of an SDK that has no stand-ins. They are only candidates: the search for the wiring decides.

use super::Rig;
use super::pins::Pins;

/// What a call or a register does to pins.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PinAction {
    Write,
    Set,
    Clear,
    Toggle,
    Direct,
    Read,
}

impl Rig {
    /// A port that is known only by its name; `None` if there are too many.
    pub fn port_named(&mut self, name: &str) -> Option<u32> {
        self.labels.port_named(name)
    }

    /// Acts on some pins of a port, because of `what`, which is a call or a register. Gives the levels that are read.
    pub fn act_on_pins(&mut self, what: &str, action: PinAction, (port, mask): (u32, u32), levels: u32) -> u32 {
        if !self.pass.learnt.get(what).is_some_and(|ports| ports.contains(&port)) {
            self.pass.learnt.entry(what.into()).or_default().insert(port);
            self.leave_out(what);
        }
        let pins_where = |holds: fn(&super::pins::Pin) -> bool| {
            (0..32)
                .filter(|&bit| mask >> bit & 1 == 1 && holds(self.pass.pins.get(Pins::id(port, bit))))
                .fold(0, |all, bit| all | 1 << bit)
        };
        let levels = match action {
            PinAction::Read => return self.read_port(port, mask, u32::MAX),
            PinAction::Direct => {
                self.direct_port(port, mask, levels);
                return 0;
            }
            PinAction::Write => levels,
            PinAction::Set => u32::MAX,
            PinAction::Clear => 0,
            PinAction::Toggle => !pins_where(|pin| pin.latch == Some(true)),
        };
        // Whatever makes them outputs is not known either.
        let undirected = pins_where(|pin| pin.direction == super::pins::Direction::Unset);
        self.write_port(port, mask, levels);
        if undirected != 0 {
            self.direct_port(port, undirected, u32::MAX);
        }
        0
    }

    /// What reached the chip's wires was not left out, and is said to be a guess.
    pub(super) fn review_learnt_pins(&mut self) {
        let is_wired = |port: &u32| self.plan.wiring.iter().any(|wire| Pins::place(wire.1).0 == *port);
        let wired: Vec<String> =
            self.pass.learnt.iter().filter(|(_, ports)| ports.iter().any(is_wired)).map(|it| it.0.clone()).collect();
        wired.iter().for_each(|what| _ = self.pass.undefined.left_out.remove(what));
        if !wired.is_empty() {
            let names = crate::lists::listed(wired);
            self.note(format!(
                "The stand-ins have no {names}. By the name, and by the traffic that comes of it, each \
                is assumed to drive pins."
            ));
        }
    }
}
