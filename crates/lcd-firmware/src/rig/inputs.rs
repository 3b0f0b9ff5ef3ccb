//! What a program reads from the world: pins, numbers and serial bytes. A scenario or a user changes them as it runs.

use super::input_names::{board_names, own_names};
use super::pins::PinId;
use super::{Rig, interrupts};
use lcd_core::findings::Code;
use lcd_core::program::Group;
use std::collections::{BTreeMap, VecDeque};

const MOST_INPUTS: usize = 200;
/// More than this, unread, is lost.
const MOST_SERIAL_BYTES: usize = 100_000;
/// Programs often empty the receiver as they start, so the text of a setting comes late.
const FIRST_BYTE_NS: u64 = 100_000_000;

pub struct Input {
    /// As the settings list it, such as `Pin 4`.
    pub label: String,
    pub pin: Option<PinId>,
    /// The best comes first. They are found only once something needs them.
    names: Option<Vec<String>>,
    origin: u32,
    /// The program means to read it, and has not only read the port that it is in.
    pub is_meant: bool,
    usual: f64,
    /// From the settings.
    given: Option<f64>,
    set: Option<f64>,
    pub is_pressed: bool,
}

/// 1 for 0, and 0 for anything else.
pub fn opposite(level: f64) -> f64 {
    u8::from(level == 0.0).into()
}

impl Input {
    /// At power-up.
    pub fn first_value(&self) -> f64 {
        self.given.unwrap_or(self.usual)
    }

    pub fn is_set(&self) -> bool {
        self.set.is_some()
    }

    /// While it is not pressed.
    pub fn resting(&self) -> f64 {
        self.set.unwrap_or(self.first_value())
    }

    pub fn value(&self) -> f64 {
        if self.is_pressed { opposite(self.resting()) } else { self.resting() }
    }
}

/// An input is known by any of its names.
#[derive(Clone, Debug)]
pub enum Change {
    Press(String, bool),
    Set(String, f64),
    Send(Vec<u8>),
}

#[derive(Default)]
pub struct Inputs {
    pub all: Vec<Input>,
    by_pin: BTreeMap<PinId, usize>,
    /// The last change of each kind under each name, for inputs that are first read later.
    standing: Vec<Change>,
    /// Counts the changes, so that an engine need look at its pins only after one.
    pub changes: u32,
    pub serial: VecDeque<u8>,
    /// When the first of those bytes can be taken by a handler.
    pub serial_from: u64,
    pub listens: bool,
}

impl Rig {
    /// A number that the program reads from the world: the user's, or else this one. Either way it is listed.
    pub fn input(&mut self, label: &str, usual: f64) -> f64 {
        let known = self.pass.inputs.all.iter().position(|input| input.label == label);
        let index = known.or_else(|| {
            let given = self.given_number(label, usual);
            self.add_input(label.into(), None, usual, given)
        });
        index.map_or(usual, |index| self.pass.inputs.all[index].value())
    }

    pub fn text_input(&mut self, label: &str, usual: &str) -> String {
        self.setting(format!("input:{label}"), Group::Input, label, usual, Vec::new)
    }

    /// Lists a number, and gives the user's if they have set it.
    pub(super) fn given_number(&mut self, label: &str, usual: f64) -> Option<f64> {
        let text = self.text_input(label, &usual.to_string());
        let text = Some(text.trim()).filter(|_| self.program.settings.contains_key(&format!("input:{label}")))?;
        let hex = text.strip_prefix("0x").and_then(|digits| u32::from_str_radix(digits, 16).ok()).map(f64::from);
        hex.or(text.parse().ok().filter(|value: &f64| value.is_finite())).or_else(|| {
            let given = lcd_core::units::quoted(text);
            self.warn(Code::Assumption, format!("{label} is set to {given}, which is no number; {usual} was used."));
            None
        })
    }

    /// The level of a pin that nothing here drives. `is_listed` puts it among the settings.
    pub(super) fn pin_input(&mut self, pin: PinId, rests_high: bool, is_listed: bool) -> Option<&mut Input> {
        let usual = u8::from(rests_high).into();
        let index = self.pass.inputs.by_pin.get(&pin).copied().or_else(|| {
            let label = format!("Pin {}", self.labels.label(pin));
            let is_listed = is_listed || self.program.settings.contains_key(&format!("input:{label}"));
            let given = is_listed.then(|| self.given_number(&label, usual)).flatten();
            self.add_input(label, Some(pin), usual, given)
        })?;
        // A pull-up may be turned on after the first read.
        self.pass.inputs.all[index].usual = usual;
        Some(&mut self.pass.inputs.all[index])
    }

    pub(super) fn is_input(&self, pin: PinId) -> bool {
        self.pass.inputs.by_pin.contains_key(&pin)
    }

    pub(super) fn add_input(
        &mut self,
        label: String,
        pin: Option<PinId>,
        usual: f64,
        given: Option<f64>,
    ) -> Option<usize> {
        let (inputs, origin) = (&mut self.pass.inputs, self.pass.board.tag);
        let index = Some(inputs.all.len()).filter(|&count| count < MOST_INPUTS)?;
        let is_meant = pin.is_none();
        inputs.all.push(Input {
            label,
            pin,
            names: None,
            origin,
            is_meant,
            usual,
            given,
            set: None,
            is_pressed: false,
        });
        inputs.by_pin.extend(pin.map(|pin| (pin, index)));
        for change in self.pass.inputs.standing.clone() {
            if self.inputs_of(&change).contains(&index) {
                self.pass.inputs.all[index].take(&change);
            }
        }
        Some(index)
    }

    /// The program's own names for an input, and then the board's.
    pub(super) fn names_of(&mut self, index: usize) -> &[String] {
        let Input { label, pin, origin, names, .. } = &self.pass.inputs.all[index];
        if names.is_none() {
            let board = board_names(label);
            let set_up = pin.iter().flat_map(|&pin| &self.pass.pins.get(pin).written_at);
            let stacks: Vec<_> = [origin].into_iter().chain(set_up).map(|&it| &self.stacks[it as usize][..]).collect();
            let own = own_names(&self.program, &board[0], &stacks);
            self.pass.inputs.all[index].names = Some([own, board].concat());
        }
        self.pass.inputs.all[index].names.as_deref().unwrap_or_default()
    }

    /// A scenario's `pin` line counts only where the program has no such name itself.
    pub(super) fn inputs_named(&mut self, name: &str) -> Vec<usize> {
        let mut with = |name: &str, is_same: fn(&str, &str) -> bool| -> Vec<usize> {
            let all = 0..self.pass.inputs.all.len();
            all.filter(|&index| self.names_of(index).iter().any(|own| is_same(own, name))).collect()
        };
        let found = Some(with(name, str::eq)).filter(|found| !found.is_empty());
        let found = found.unwrap_or_else(|| with(name, str::eq_ignore_ascii_case));
        let pin = self.scenario.pins.iter().find(|(own, pin)| own == name && pin != name).filter(|_| found.is_empty());
        let Some(pin) = pin.map(|(_, pin)| pin.clone()) else { return found };
        let is_it = |&index: &usize| board_names(&self.pass.inputs.all[index].label).contains(&pin);
        (0..self.pass.inputs.all.len()).filter(is_it).collect()
    }

    fn inputs_of(&mut self, change: &Change) -> Vec<usize> {
        match change {
            Change::Press(name, _) | Change::Set(name, _) => self.inputs_named(name),
            Change::Send(_) => Vec::new(),
        }
    }

    /// `time` is on the program's own clock.
    pub(super) fn change_input(&mut self, time: u64, change: Change) {
        self.adopt_watched_pins();
        for index in self.inputs_of(&change) {
            let input = &mut self.pass.inputs.all[index];
            let was_high = input.value() != 0.0;
            input.take(&change);
            if (input.value() != 0.0) != was_high {
                let edge = if was_high { interrupts::FALLING } else { interrupts::RISING };
                let is_away = was_high == (input.first_value() != 0.0);
                self.pass.interrupts.note_edge(input, edge | (interrupts::AWAY * u8::from(is_away)), time);
            }
        }
        let inputs = &mut self.pass.inputs;
        inputs.changes += 1;
        if let Change::Send(bytes) = change {
            inputs.serial_from = if inputs.serial.is_empty() { time } else { inputs.serial_from };
            return inputs.serial.extend(bytes.into_iter().take(MOST_SERIAL_BYTES.saturating_sub(inputs.serial.len())));
        }
        inputs.standing.retain(|earlier| match (earlier, &change) {
            (Change::Press(one, _), Change::Press(other, _)) | (Change::Set(one, _), Change::Set(other, _)) => {
                one != other
            }
            _ => true,
        });
        inputs.standing.push(change);
    }

    pub fn input_changes(&self) -> u32 {
        self.pass.inputs.changes
    }

    /// The bytes that have arrived at the serial port and not been taken, for an engine that lists no setting for them.
    pub fn arrived(&mut self) -> &mut VecDeque<u8> {
        self.pass.inputs.listens = true;
        &mut self.pass.inputs.serial
    }

    pub fn arrived_count(&self) -> usize {
        self.pass.inputs.serial.len()
    }

    /// As [`Self::arrived`], starting with the text of a setting.
    pub fn serial(&mut self) -> &mut VecDeque<u8> {
        if !self.pass.inputs.listens {
            let text = self.text_input("What Serial receives", "");
            let inputs = &mut self.pass.inputs;
            text.bytes().rev().for_each(|byte| inputs.serial.push_front(byte));
            inputs.serial_from = inputs.serial_from.max(if text.is_empty() { 0 } else { FIRST_BYTE_NS });
        }
        self.arrived()
    }
}

impl Input {
    fn take(&mut self, change: &Change) {
        match *change {
            Change::Press(_, is_pressed) => self.is_pressed = is_pressed,
            Change::Set(_, value) => self.set = Some(value),
            Change::Send(_) => {}
        }
    }
}
