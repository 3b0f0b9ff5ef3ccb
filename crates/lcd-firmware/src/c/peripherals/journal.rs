//! What a program has written to the registers that have only a name.

use std::collections::HashMap;

#[derive(Default)]
pub struct Journal {
    /// Each value, with the number of the write that gave it.
    values: HashMap<String, (u32, u64)>,
    writes: u64,
}

impl Journal {
    pub fn write(&mut self, name: &str, value: u32) {
        self.writes += 1;
        match self.values.get_mut(name) {
            Some(held) => *held = (value, self.writes),
            None => _ = self.values.insert(name.into(), (value, self.writes)),
        }
    }

    pub fn get(&self, name: &str) -> Option<u32> {
        self.values.get(name).map(|held| held.0)
    }

    pub fn value(&self, name: &str) -> u32 {
        self.get(name).unwrap_or(0)
    }

    /// Of the names that one register goes by, the one that was written last.
    pub fn latest(&self, names: &[&str]) -> Option<u32> {
        names.iter().filter_map(|name| self.values.get(*name)).max_by_key(|held| held.1).map(|held| held.0)
    }

    /// A bit that has names of its own, and a place in a register.
    pub fn bit(&self, names: &[&str], register: &str, place: u32) -> bool {
        let own = names.iter().filter_map(|name| self.values.get(*name)).map(|&(value, when)| (when, value & 1));
        let in_register = self.values.get(register).map(|&(value, when)| (when, value >> place & 1));
        own.chain(in_register).max().is_some_and(|(_, bit)| bit == 1)
    }

    /// A register of 16 bits, which may have been written as its halves.
    pub fn wide(&self, name: &str) -> Option<u32> {
        let (high, low) = (self.get(&format!("{name}H")), self.get(&format!("{name}L")));
        self.get(name)
            .filter(|&whole| whole != 0 || high.or(low).is_none())
            .or(high.or(low).map(|_| high.unwrap_or(0) << 8 | low.unwrap_or(0)))
    }

    pub fn has_any(&self, is_wanted: impl Fn(&str) -> bool) -> bool {
        self.values.keys().any(|name| is_wanted(name))
    }
}
