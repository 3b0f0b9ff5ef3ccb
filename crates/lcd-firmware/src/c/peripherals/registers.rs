//! Loads and stores of registers that have only a name, or only an address.

use super::super::repair::SpareKind;
use super::Peripherals;
use super::roles::{Meaning, Role, pin_role, sets_and_clears};
use crate::patterns::pattern;
use crate::platform::{MCS51_REGISTERS, Processor};
use crate::rig::{PinAction, Rig};
use lcd_core::findings::Code;
use std::rc::Rc;

/// A vendor's ports are at least this far apart.
const PORT_BYTES: u32 = 0x40;

pub struct Register {
    name: String,
    /// As the user would know it.
    shown: String,
    meaning: Meaning,
    kind: SpareKind,
    pins: Option<(u32, PinAction)>,
}

impl Peripherals {
    fn register(&mut self, rig: &mut Rig, address: u32) -> Rc<Register> {
        let known = self.known.clone();
        let spare = Self::spare(&known, address).filter(|_| known.target.spare_addresses().contains(&address));
        // One that has only an address is known by what the line calls it.
        let line = if spare.is_none() && known.target.narrow.is_none() {
            rig.here().map_or(0, |site| site.at.line)
        } else {
            0
        };
        if let Some(register) = self.registers.get(&(address, line)) {
            return register.clone();
        }
        let (name, shown, kind) = match spare {
            Some(spare) => (spare.name.clone(), spare.shown.clone(), spare.kind),
            None => self.unnamed(rig, address),
        };
        let may_be_port = kind == SpareKind::Unknown && !known.target.platform.may_reach_display(&name);
        let pins = may_be_port
            .then(|| pin_role(&name))
            .flatten()
            .and_then(|(port, action)| Some((rig.port_named(&port)?, action)));
        let register = Rc::new(Register { meaning: Meaning::of(&name), name, shown, kind, pins });
        self.registers.insert((address, line), register.clone());
        register
    }

    fn unnamed(&self, rig: &Rig, address: u32) -> (String, String, SpareKind) {
        let target = self.known.target;
        let own =
            MCS51_REGISTERS.iter().find(|register| register.1 == address && target.processor() == Processor::Mcs51);
        let shown = own.map_or_else(|| format!("the register at {address:X}"), |register| register.0.into());
        let site = rig.here().filter(|_| target.narrow.is_none());
        let text =
            site.and_then(|site| self.known.program.file(&site.at.file)?.text.lines().nth(site.at.line as usize - 1));
        let member = text.and_then(|text| Some(pattern(r"(?:->|\.)\s*([A-Z]\w*)").captures(text)?[1].to_owned()));
        let is_core = address >> 28 == 0xE;
        match member {
            Some(member) if !is_core && pin_role(&format!("P_{member}")).is_some_and(|(port, _)| port == "P") => {
                (format!("{:X}_{member}", address / PORT_BYTES * PORT_BYTES), shown, SpareKind::Unknown)
            }
            Some(member) => (format!("{address:X}_{member}"), shown, SpareKind::SetUp),
            None if target.narrow.is_some() || is_core => (shown.clone(), shown, SpareKind::SetUp),
            None => (format!("{address:X}"), shown, SpareKind::Unknown),
        }
    }

    /// Says that it is left out, or doubts it. Gives `true` if the program seems to be waiting for it to change.
    fn account_for(&self, rig: &mut Rig, register: &Register) -> bool {
        if !self.known.target.platform.may_reach_display(&register.name) {
            return rig.leave_out(&register.shown);
        }
        rig.doubt(Code::NotRead, &format!("The stand-ins have no {}, and it might reach the display.", register.shown));
        rig.is_polling()
    }

    pub fn load(&mut self, rig: &mut Rig, address: u32, mask: u32) -> u32 {
        let register = self.register(rig, address);
        let (name, held) = (&register.name, self.journal.get(&register.name));
        if let Some((port, PinAction::Read)) = register.pins {
            return rig.act_on_pins(&register.shown, PinAction::Read, (port, mask & 0xFFFF), 0);
        }
        if register.kind == SpareKind::Value && held.is_none() {
            let message = || {
                format!("No file defines {name}, so it was taken as 0, and what is sent depends on it. Add its header.")
            };
            let is_waited_for = rig.leave_out(&register.shown);
            return u32::from(rig.suspect(Code::NotRead, name, message) != is_waited_for);
        }
        let known = match register.meaning.role {
            Role::Measurement => Some(rig.input(&register.shown, 0.0) as u32),
            Role::Serial => self.received_byte(),
            Role::Counter => self.count_now(rig, register.meaning.owner.as_deref(), name),
            _ => self.flags(rig, name, &register.meaning, mask),
        };
        known.unwrap_or_else(|| {
            let is_waited_for = register.pins.is_none() && self.account_for(rig, &register);
            if is_waited_for { !held.unwrap_or(0) } else { held.unwrap_or(0) }
        })
    }

    pub fn store(&mut self, rig: &mut Rig, address: u32, mask: u32, value: u32) {
        let register = self.register(rig, address);
        let (name, held) = (&register.name, self.journal.get(&register.name));
        let whole = held.unwrap_or(0) & !mask | value;
        // An AVR's flags are cleared by writing ones.
        self.journal.write(name, if name.starts_with("TIFR") { 0 } else { whole });
        if let Some((port, action)) = register.pins {
            let changed = (held.unwrap_or(0) ^ whole)
                | u32::from(held.is_none() && whole <= 1 && *name == register.shown && !name.ends_with("OUT"));
            let mut act =
                |action, mask| _ = (mask != 0).then(|| rig.act_on_pins(&register.shown, action, (port, mask), whole));
            match action {
                PinAction::Write | PinAction::Direct => act(action, changed),
                PinAction::Set if sets_and_clears(name) => {
                    act(PinAction::Clear, value >> 16 & !value);
                    act(action, value & 0xFFFF);
                }
                PinAction::Read => {}
                _ => act(action, value),
            }
            if !matches!(action, PinAction::Write | PinAction::Direct) {
                self.journal.write(name, 0);
            }
            return;
        }
        self.account_for(rig, &register);
        match (&register.meaning.role, &register.meaning.owner) {
            (Role::Serial, _) => rig.print(&[value as u8]),
            (Role::Counter, Some(owner)) => _ = self.counts.insert(owner.clone(), (rig.now(), whole)),
            (Role::Setting(field), Some(owner)) => {
                let half = name
                    .chars()
                    .last()
                    .filter(|last| matches!(last, 'H' | 'L') && matches!(*field, "period" | "prescaler"));
                self.journal.write(&format!("{owner}.{field}{}", String::from_iter(half)), whole);
            }
            _ => {}
        }
        if held != Some(whole) || register.meaning.role == Role::Counter {
            self.follow_set_up(rig);
        }
    }

    /// An assignment to a part of a vendor's structure, such as `htim2.Init.Period`.
    pub fn assign(&mut self, rig: &mut Rig, target: &str, value: u32) {
        let Meaning { role: Role::Setting(field), .. } = Meaning::of(&target.replace("->", "_").replace('.', "_"))
        else {
            return;
        };
        let variable = target.split(['.', '-']).next().unwrap_or("");
        match super::roles::owner_in(variable).filter(|owner| owner != "T") {
            Some(owner) => self.journal.write(&format!("{owner}.{field}"), value),
            None => self.pending.push((field, value)),
        }
        self.follow_set_up(rig);
    }
}
