//! Calls of functions that no file defines.

use super::super::linked::plain_name;
use super::super::repair::RECEIVED;
use super::roles::{Meaning, Role, owner_in};
use super::{Peripherals, Request};
use crate::rig::{Call, Memory, Rig};
use std::rc::Rc;

pub struct Function {
    name: String,
    /// With its brackets.
    shown: String,
    /// `None` if it is no part of a vendor's set-up.
    meaning: Option<Meaning>,
}

impl Peripherals {
    fn function(&mut self, symbol: &str) -> Rc<Function> {
        if let Some(function) = self.functions.get(symbol) {
            return function.clone();
        }
        let name = plain_name(symbol);
        let meaning = self.known.target.platform.is_set_up(&name).then(|| Meaning::of(&name));
        let function = Rc::new(Function { shown: format!("{name}()"), name, meaning });
        self.functions.insert(symbol.into(), function.clone());
        function
    }

    /// Gives its result.
    pub fn call(&mut self, rig: &mut Rig, symbol: &str, all_arguments: &[f64], memory: Memory) -> f64 {
        let (function, known) = (self.function(symbol), self.known.clone());
        let named = |address: u32| Self::spare(&known, address).map(|spare| spare.symbol.as_str());
        let first = all_arguments.first().map_or(0, |&first| first as i64 as u32);
        let subject = named(first);
        let arguments = &all_arguments[usize::from(subject.is_some())..];
        let Some(meaning) = &function.meaning else {
            let (result, wait) = rig.call_undefined(&Call {
                name: &function.name,
                subject,
                arguments,
                has_masks: known.has_masks,
                memory,
            });
            self.request = Request::Wait(wait);
            return result;
        };
        // A HAL's handle starts with its peripheral.
        let in_handle = <[u8; 4]>::try_from(memory(first, 4)).ok().and_then(|bytes| named(u32::from_le_bytes(bytes)));
        let owner = subject.or(in_handle).and_then(owner_in).or(meaning.owner.clone());
        let numbers: Vec<u32> =
            arguments[usize::from(in_handle.is_some())..].iter().map(|&value| value as i64 as u32).collect();
        let is_waited_for = rig.leave_out(&function.shown);
        let result = match &meaning.role {
            Role::Measurement => return rig.input(&function.shown, 0.0),
            Role::Sleep { is_deep } => {
                self.request = if *is_deep { Request::DeepSleep } else { Request::Sleep };
                None
            }
            Role::Serial if function.name.to_lowercase().contains("send") => {
                rig.print(&Vec::from_iter(numbers.last().map(|&byte| byte as u8)));
                None
            }
            Role::Serial => self.received_byte(),
            Role::Counter if numbers.is_empty() => self.count_now(rig, owner.as_deref(), ""),
            Role::Flags if self.received_byte().is_some() => Some(u32::from(numbers.contains(&RECEIVED))),
            Role::Flags => {
                self.flags(rig, "", &Meaning { role: Role::Flags, owner }, 1).map(|flags| u32::from(flags != 0))
            }
            role => {
                owner.into_iter().for_each(|owner| self.set_up(rig, role, &owner, &numbers, in_handle.map(|_| first)));
                None
            }
        };
        result.unwrap_or(is_waited_for.into()).into()
    }

    fn set_up(&mut self, rig: &mut Rig, role: &Role, owner: &str, numbers: &[u32], handle: Option<u32>) {
        let mut fields = if owner.ends_with(|c: char| c.is_ascii_digit()) || owner == "LPT" {
            std::mem::take(&mut self.pending)
        } else {
            Vec::new()
        };
        let is_small = self.known.target.narrow.is_some();
        match (role, numbers) {
            (Role::Setting(field @ ("prescaler" | "divider")), &[value, ..]) | (Role::Setting(field), &[.., value]) => {
                fields.push((field, value))
            }
            (Role::TimeBase, &[prescaler, period] | &[prescaler, _, period, ..]) if is_small => {
                fields.extend([("prescaler", prescaler & 0xFFFF), ("period", period & 0xFFFF)]);
            }
            (&Role::Switch(is_on), _) => fields.push(("on", is_on.into())),
            (Role::Counter, &[.., count]) => _ = self.counts.insert(owner.into(), (rig.now(), count)),
            _ => {}
        }
        fields.into_iter().for_each(|(field, value)| self.journal.write(&format!("{owner}.{field}"), value));
        if let Some(handle) = handle {
            self.add_handle(owner, handle, *role == Role::Switch(true));
        }
        self.follow_set_up(rig);
    }
}
