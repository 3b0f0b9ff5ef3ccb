//! A step's bytes, or groups of bits, in words.

use super::Trace;
use crate::chip::{CONTROL_CO, CONTROL_RS, Role};
use crate::datasheet::{Effect, Word};
use crate::quantities::duration;
use crate::sequence::{Bit, Host, Op, frame, mode_id};
use crate::wording::{count, hex};
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub units: Range<usize>,
    /// As in sequence text.
    pub text: String,
    pub role: Role,
    /// For a command, all of it: the argument too.
    pub word: Option<Word>,
    /// What the chip took it for, in a word or two.
    pub name: &'static str,
    pub meaning: String,
    /// On I2C: as recorded, or else as emulated.
    pub acked: Option<bool>,
}

impl Trace {
    /// The units of the token that holds this one.
    pub fn token_span(&self, unit: usize) -> Range<usize> {
        let joined = |at: usize| {
            self.labels.get(at).is_some_and(|label| label.continues && label.role_matches(self.labels[at - 1]))
        };
        let start = (0..=unit).rev().find(|&at| !joined(at)).unwrap_or(0);
        start..(unit + 1..).find(|&at| !joined(at)).unwrap_or(unit + 1)
    }

    /// The tokens of some units.
    pub fn tokens(&self, units: Range<usize>) -> impl Iterator<Item = Token> + '_ {
        let first = (!units.is_empty()).then(|| self.token(units.start));
        std::iter::successors(first, move |token| (token.units.end < units.end).then(|| self.token(token.units.end)))
    }

    pub fn token(&self, unit: usize) -> Token {
        let units = self.token_span(unit);
        let place = self.place(units.start);
        let (step, label) = (&self.steps[place.step], self.labels[units.start]);
        let mut token = Token {
            units,
            text: String::new(),
            role: label.role,
            word: None,
            name: "",
            meaning: String::new(),
            acked: None,
        };
        match &step.op {
            Op::Bits(bits) => self.name_bits(&mut token, &bits[place.offset..]),
            Op::Wait(time) => (token.name, token.meaning) = ("wait", format!("{} passes", duration(*time as f64))),
            Op::Reset => (token.name, token.meaning) = ("reset", "a pulse on the reset pin".into()),
            Op::Note => {}
            op => {
                let sent = op.byte_at(place.offset);
                let got = step
                    .recorded
                    .as_ref()
                    .and_then(|recorded| recorded.got.get(place.offset.checked_sub(op.address().is_some().into())?));
                let byte = sent.or(got.copied()).or(label.role.read_back());
                token.text = byte.map_or("??".into(), |byte| hex(&[byte]));
                token.acked = (op.address().is_some() && sent.is_some())
                    .then(|| step.recorded_ack(place.offset).unwrap_or(label.acked));
                self.name_byte(&mut token, op, byte.unwrap_or(0));
            }
        }
        token
    }

    /// The second byte of the two-byte command at this unit.
    fn argument_after(&self, unit: usize, first: u8) -> Option<u8> {
        let at = (unit + 1..self.units().min(unit + 8)).find(|&at| self.labels[at].role == Role::Argument(first))?;
        let place = self.place(at);
        self.steps[place.step].op.byte_at(place.offset)
    }

    fn name_byte(&self, token: &mut Token, op: &Op, byte: u8) {
        let sheet = Host::of_step(&self.setup, op).sheet;
        let with = |word: Word, argument: u8| word.command.word(word.bits | u16::from(argument));
        token.word = match token.role {
            Role::Command => {
                let mut sheets =
                    std::iter::once(sheet).chain(self.setup.devices.iter().map(|device| device.chip.sheet()));
                sheets.find_map(|sheet| sheet.decode(byte)).map(|word| match word.command.width {
                    16 => with(word, self.argument_after(token.units.start, byte).unwrap_or(0)),
                    _ => word,
                })
            }
            Role::Argument(first) => sheet.decode(first).map(|word| with(word, byte)),
            Role::Status(_) => Some(sheet.word(Effect::ReadStatus).command.word(byte.into())),
            _ => None,
        };
        (token.name, token.meaning) = match (token.role, token.word) {
            (Role::Argument(_), Some(word)) => ("argument", word.describe()),
            (_, Some(word)) => (word.command.name, word.describe()),
            (Role::Address, _) => {
                token.text = hex(&[byte >> 1]);
                let cd = if !sheet.addressing.has_cd {
                    ""
                } else if byte & 2 == 0 {
                    ", CD low"
                } else {
                    ", CD high"
                };
                let way = if byte & 1 == 0 { "write" } else { "read" };
                ("address", format!("address {:02X}, {way}{cd} ({byte:02X} on the wire)", byte >> 1))
            }
            (Role::Control, _) => ("control", control_meaning(byte).into()),
            (Role::Data { column, bank }, _) if sheet.geometry.has_pixels => {
                ("data", format!("data for column {column}, page {bank}"))
            }
            (Role::Data { column, bank }, _) if self.setup.devices.len() > 1 => {
                ("data", format!("data for chip {bank}, column {column}"))
            }
            (Role::Data { column, .. }, _) => ("data", format!("data for column {column}")),
            (role, _) => plain(role),
        };
    }

    fn name_bits(&self, token: &mut Token, bits: &[Bit]) {
        let bits = &bits[..token.units.len()];
        let value = Bit::value(bits);
        token.text = bits.iter().map(|bit| bit.symbol()).collect();
        (token.name, token.meaning) = match (token.role, bits.len()) {
            (Role::ModeId, 3) => (
                "ID",
                match value {
                    mode_id::COMMAND => "command mode",
                    mode_id::WRITE => "write mode",
                    mode_id::READ => "read mode",
                    _ => "no such mode",
                }
                .into(),
            ),
            (Role::RamAddress, 6) => ("address", format!("address {value}")),
            (Role::Data { column, bank }, 4) => {
                ("data", format!("COM{} to COM{} of SEG{column}", 4 * bank, 4 * bank + 3))
            }
            (Role::Command, 9) => {
                token.word = self.setup.sheet().find((value >> 1) as u8).map(|(_, command)| command.word(value));
                token.role = if token.word.is_some() { Role::Command } else { Role::Undefined };
                token.word.map_or(plain(Role::Undefined), |word| (word.command.name, word.describe()))
            }
            (Role::Read(_), _) => {
                let shown = |unit: usize| self.labels[unit].role.read_back().map_or('?', |bit| char::from(b'0' + bit));
                ("read", format!("reads {}", token.units.clone().map(shown).collect::<String>()))
            }
            (Role::Dropped | Role::Ignored, _) => plain(token.role),
            _ => {
                token.role = Role::Ignored;
                ("left over", "too few bits to take effect".into())
            }
        };
    }

    /// A step in one line: its commands and how much data follows.
    pub fn summary(&self, step: usize) -> String {
        const NAMED: usize = 64;
        let units = self.units_of(step);
        let tally = |wanted: fn(Role) -> bool| {
            self.labels[units.clone()].iter().filter(|label| wanted(label.role) && !label.continues).count()
        };
        let is_named = |&unit: &usize| {
            !self.labels[unit].continues && !matches!(self.labels[unit].role, Role::Data { .. } | Role::Ignored)
        };
        let tokens: Vec<Token> =
            units.clone().take(9 * NAMED).filter(is_named).take(NAMED).map(|unit| self.token(unit)).collect();
        let commands = tokens
            .iter()
            .filter(|token| matches!(token.role, Role::Command | Role::Status(_) | Role::Undefined | Role::Pause));
        let mut parts: Vec<String> = match commands.collect::<Vec<_>>()[..] {
            [only] => vec![only.meaning.clone()],
            ref several => several.iter().map(|token| token.name.to_owned()).collect(),
        };
        let is_three_wire = matches!(self.steps[step].op, Op::Bits(_));
        let noun = if is_three_wire { "nibble" } else { "byte" };
        // The chip discards a last nibble that CS cuts short.
        let is_cut_short = |last: usize| {
            matches!(self.labels[last].role, Role::Data { .. }) && self.token_span(last).len() < frame::NIBBLE_BITS
        };
        let discarded = usize::from(is_three_wire && units.clone().next_back().is_some_and(is_cut_short));
        let amounts = [
            (tally(|role| matches!(role, Role::Data { .. })).saturating_sub(discarded), "of data"),
            (tally(|role| role == Role::Dropped), "dropped"),
            (tally(|role| matches!(role, Role::Read(_))), "read"),
        ];
        parts.extend(
            amounts
                .into_iter()
                .filter(|amount| amount.0 > 0)
                .map(|(number, what)| format!("{} {what}", count(number, noun))),
        );
        match self.steps[step].op.address() {
            Some(address) if !self.setup.answers(address) => "not for this chip".into(),
            _ if parts.is_empty() => "no effect".into(),
            _ => parts.join(", "),
        }
    }
}

fn plain(role: Role) -> (&'static str, String) {
    let (name, meaning) = match role {
        Role::Dropped => ("dropped", "data that no RAM takes"),
        Role::Read(Some(_)) => ("read", "read back"),
        Role::Read(None) => ("read", "a dummy read, or a value that is not known"),
        Role::Undefined => ("undefined", "no command"),
        _ => ("ignored", "not taken by the chip"),
    };
    (name, meaning.into())
}

fn control_meaning(byte: u8) -> &'static str {
    match (byte & CONTROL_CO != 0, byte & CONTROL_RS != 0) {
        (true, false) => "control byte: one command follows",
        (true, true) => "control byte: one data byte follows",
        (false, false) => "control byte: commands follow until STOP",
        (false, true) => "control byte: data follows until STOP",
    }
}
