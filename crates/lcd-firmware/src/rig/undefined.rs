//! Calls of functions that no file defines: a vendor's set-up, or a helper whose meaning the user can give.

use super::pins::Pins;
use super::{PinAction, Rig};
use crate::patterns::pattern;
use lcd_core::datasheet::Bus;
use lcd_core::findings::Code;
use lcd_core::program::{Group, Remark};
use lcd_core::sequence::{Bit, mode_id};
use regex_lite::Regex;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

/// Gives some bytes of the program's memory, by address and length.
pub type Memory<'a> = &'a dyn Fn(u32, u32) -> Vec<u8>;

/// A call of a function that no file defines.
pub struct Call<'a> {
    pub name: &'a str,
    /// The vendor's name for its first argument, if that is a port, a pin or a peripheral. The others follow.
    pub subject: Option<&'a str>,
    pub arguments: &'a [f64],
    /// The program's pins are masks, and so several may be given at once.
    pub has_masks: bool,
    pub memory: Memory<'a>,
}

/// A flag that is asked for this often in a row is being waited for.
const POLLS_BEFORE_READY: u32 = 50;
/// A prime, so that each of the few things that a line reads has its turn to change.
const POLLS_BETWEEN_CHANGES: u32 = 7;
const MOST_HELPER_BYTES: u32 = 65_536;

const NOT_KNOWN: &str = "";
const ANY_BUS: [(&str, &str); 11] = [
    (NOT_KNOWN, "Not known"),
    ("nothing", "Nothing for the display"),
    ("delay-ms", "Nothing: it waits some milliseconds"),
    ("delay-us", "Nothing: it waits some microseconds"),
    ("pin-high", "It drives the pins in its arguments high"),
    ("pin-low", "It drives the pins in its arguments low"),
    ("pin-write", "It gives those pins the level in its last argument"),
    ("pin-toggle", "It toggles the pins in its arguments"),
    ("pin-read", "It reads the pin in its arguments"),
    ("spi-byte", "Its last argument, by SPI in mode 0"),
    ("spi-buffer", "Bytes by SPI in mode 0, from a pointer and a length"),
];
const MATRIX: [(&str, &str); 5] = [
    ("command", "Its arguments, as command bytes"),
    ("data", "Its arguments, as data bytes"),
    ("command-buffer", "Command bytes, from a pointer and a length"),
    ("data-buffer", "Data bytes, from a pointer and a length"),
    ("reset", "A pulse on the reset pin"),
];
const THREE_WIRE: [(&str, &str); 4] = [
    ("code", "A command, by its 8-bit code (SYS EN is 01)"),
    ("shifted-code", "A command, by its code shifted left once (SYS EN is 02)"),
    ("nibble", "An address and 4 bits of data, highest bit first"),
    ("byte", "An address and 8 bits of data, highest bit first"),
];
const I2C: [(&str, &str); 7] = [
    ("i2c-bytes", "An I2C write of its arguments to the chip"),
    ("i2c-buffer", "An I2C write to the chip, from a pointer and a length"),
    ("i2c-7-bit", "An I2C write: a 7-bit address, a pointer and a length"),
    ("i2c-8-bit", "An I2C write: an 8-bit address, a pointer and a length"),
    ("i2c-start", "An I2C START"),
    ("i2c-byte", "One I2C byte; the first after a START is the address"),
    ("i2c-stop", "An I2C STOP"),
];

#[derive(Default)]
pub struct Undefined {
    /// The functions whose meaning nobody has given.
    pub unknown: BTreeSet<String>,
    pub left_out: BTreeMap<String, Remark>,
    /// The line that last asked for a vendor's flag, and how often in a row it has.
    polls: (u32, u32),
    expects_address: bool,
    /// What each function is taken to do.
    meanings: BTreeMap<String, String>,
}

/// The first pattern that fits a name, without its case and its underscores, gives its meaning.
static MEANINGS: LazyLock<[(Regex, &str); 12]> = LazyLock::new(|| {
    const PIN: &str = r"(gpio|pin|port|^io|dio)\w*";
    [
        (r"^(sys|user|ddl|nrf|cpu|hal|bsp|os)?((delay|wait|sleep)[1n]?ms|ms?delay)$".to_owned(), "delay-ms"),
        (r"^(sys|user|ddl|nrf|cpu|hal|bsp|os)?((delay|wait|sleep)[1n]?us|us?delay)$".into(), "delay-us"),
        (format!("{PIN}(toggle|invert|reverse)"), "pin-toggle"),
        (format!("{PIN}(read|get|input)"), "pin-read"),
        (format!("{PIN}(write|put|level|value)(bit|pin|io)?s?$"), "pin-write"),
        (format!("{PIN}(clear|clr|reset|low)(bit|pin|io|output)?s?$"), "pin-low"),
        (format!("{PIN}(set|high)(bit|pin|io|output)?s?$"), "pin-high"),
        (r"^spi\w*(send|xfer|datatransmit|senddata|writebyte|sendbyte)8?$".into(), "spi-byte"),
        (r"^i2ctransfer7$".into(), "i2c-7-bit"),
        (r"^(i2c|iic)\w*(generatestart|startonbus|sendstart)$".into(), "i2c-start"),
        (r"^(i2c|iic)\w*(generatestop|stoponbus|sendstop)$".into(), "i2c-stop"),
        (r"^(i2c|iic)\w*(masteraddressing|datatransmit)$".into(), "i2c-byte"),
    ]
    .map(|(names, meaning)| (pattern(&names), meaning))
});

fn meaning_by_name(name: &str) -> &'static str {
    let plain = name.to_ascii_lowercase().replace('_', "");
    MEANINGS.iter().find(|(names, _)| names.is_match(&plain)).map_or(NOT_KNOWN, |found| found.1)
}

impl Rig {
    /// Vendor set-up that cannot touch the display. Gives `true` if the program seems to be waiting for it to change.
    pub fn leave_out(&mut self, what: &str) -> bool {
        if self.pass.undefined.left_out.contains_key(what) {
            return self.is_polling();
        }
        let at = self.here().map(|site| site.at.clone()).unwrap_or_default();
        self.pass.undefined.left_out.insert(what.into(), Remark { at, message: what.into() });
        self.is_polling()
    }

    /// Call when the program reads something that is absent. One line that does so again and again is waiting for a
    /// flag; it is then told, now and again, that the flag has changed.
    pub fn is_polling(&mut self) -> bool {
        let line = self.here().map_or(0, |site| site.at.line);
        let polls = &mut self.pass.undefined.polls;
        *polls = (line, if polls.0 == line { polls.1 + 1 } else { 0 });
        polls.1 >= POLLS_BEFORE_READY && polls.1.is_multiple_of(POLLS_BETWEEN_CHANGES)
    }

    /// Lists the question of what a function sends, and gives the answer; that is empty if there is none.
    pub fn ask_about(&mut self, name: &str) -> String {
        if let Some(known) = self.pass.undefined.meanings.get(name) {
            return known.clone();
        }
        let sheet = self.setup.sheet();
        let own: &[(&str, &str)] = if sheet.addressing.has_cd { &MATRIX } else { &[] };
        let shared: &[(&str, &str)] = if sheet.buses.contains(&Bus::I2c) { &I2C } else { &THREE_WIRE };
        let all = ANY_BUS.iter().chain(own).chain(shared);
        let options = || all.clone().map(|&(value, label)| (value.into(), label.into())).collect();
        let label = format!("What does {name}() send?");
        let meaning = self.setting(format!("helper:{name}"), Group::Question, &label, meaning_by_name(name), options);
        let meaning = if all.clone().any(|option| option.0 == meaning) { meaning } else { NOT_KNOWN.into() };
        self.pass.undefined.meanings.insert(name.into(), meaning.clone());
        meaning
    }

    /// Does what the user, or else its name, says that a function does. Gives its result, and the nanoseconds that the
    /// program must then wait.
    pub fn call_undefined(&mut self, call: &Call) -> (f64, f64) {
        let &Call { name, arguments, memory, .. } = call;
        let meaning = self.ask_about(name);
        let number = |index: usize| arguments.get(index).map_or(0, |&value| value as i64 as u32);
        let bytes: Vec<u8> = (0..arguments.len()).map(|index| number(index) as u8).collect();
        let buffer = |index| memory(number(index), number(index + 1).min(MOST_HELPER_BYTES));
        let chip = self.setup.devices[0].address();
        match meaning.as_str() {
            "nothing" => return (self.input(&format!("The result of {name}()"), 0.0), 0.0),
            "delay-ms" => return (0.0, arguments.first().unwrap_or(&0.0) * 1e6),
            "delay-us" => return (0.0, arguments.first().unwrap_or(&0.0) * 1e3),
            "pin-high" => _ = self.call_on_pins(call, PinAction::Set),
            "pin-low" => _ = self.call_on_pins(call, PinAction::Clear),
            "pin-write" => _ = self.call_on_pins(call, PinAction::Write),
            "pin-toggle" => _ = self.call_on_pins(call, PinAction::Toggle),
            "pin-read" => return (self.call_on_pins(call, PinAction::Read).into(), 0.0),
            "spi-byte" => return (0.0, self.spi_send_all(name, &bytes[bytes.len().saturating_sub(1)..])),
            "spi-buffer" => return (0.0, self.spi_send_all(name, &buffer(0))),
            "command" | "data" => self.send_all(meaning == "data", &bytes),
            "command-buffer" | "data-buffer" => self.send_all(meaning == "data-buffer", &buffer(0)),
            "reset" => self.pulse_reset(),
            "code" => self.send_frame(&[(mode_id::COMMAND.into(), 3), (number(0) << 1, 9)]),
            "shifted-code" => self.send_frame(&[(mode_id::COMMAND.into(), 3), (number(0), 9)]),
            "nibble" => self.send_frame(&[(mode_id::WRITE.into(), 3), (number(0), 6), (number(1), 4)]),
            "byte" => self.send_frame(&[(mode_id::WRITE.into(), 3), (number(0), 6), (number(1), 8)]),
            "i2c-bytes" => self.i2c_send(chip, &bytes),
            "i2c-buffer" => self.i2c_send(chip, &buffer(0)),
            "i2c-7-bit" => self.i2c_send(number(0) as u8, &buffer(1)),
            "i2c-8-bit" => self.i2c_send(number(0) as u8 >> 1, &buffer(1)),
            "i2c-start" => {
                self.pass.undefined.expects_address = true;
                // Some libraries' start takes the address too.
                bytes.iter().take(1).for_each(|&byte| self.i2c_byte(byte));
            }
            "i2c-byte" => self.i2c_byte(number(0) as u8),
            "i2c-stop" => self.i2c_stop(),
            _ => self.report_unknown(name),
        }
        (0.0, 0.0)
    }

    /// Its arguments are a port and a mask, or a pin; and then perhaps a level.
    fn call_on_pins(&mut self, call: &Call, mut action: PinAction) -> u32 {
        static PORT: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)(gpio|port|^p)_?[a-k0-9]$"));
        let mut numbers: Vec<u32> = call.arguments.iter().map(|&value| value as i64 as u32).collect();
        let port = call.subject.filter(|subject| PORT.is_match(subject));
        let for_the_pin = if call.subject.is_some() { usize::from(port.is_some()) } else { 1 };
        if action == PinAction::Set && numbers.len() > for_the_pin && numbers.last() <= Some(&1) {
            action = PinAction::Write;
        }
        let level = if action == PinAction::Write { numbers.pop().unwrap_or(0) } else { 0 };
        let as_port = match (port, &numbers[..]) {
            (Some(port), &[mask]) if call.has_masks => self.port_named(port).map(|port| (port, mask)),
            (Some(port), &[bit @ ..32]) => self.port_named(port).map(|port| (port, 1 << bit)),
            (None, &[pin @ ..1024]) if call.subject.is_none() => Some(Pins::place(pin as usize)),
            _ => None,
        };
        let pins = as_port.unwrap_or_else(|| {
            let parts: Vec<String> =
                call.subject.map(String::from).into_iter().chain(numbers.iter().map(|it| format!("{it:X}"))).collect();
            Pins::place(self.pin_named(&parts.join(".")))
        });
        let read = self.act_on_pins(&format!("{}()", call.name), action, pins, if level == 0 { 0 } else { u32::MAX });
        u32::from(read != 0)
    }

    /// Gives the time that it takes.
    fn spi_send_all(&mut self, name: &str, bytes: &[u8]) -> f64 {
        const BYTE_NS: f64 = 8000.0;
        let pins = (self.pin_named("SPI SCK"), self.pin_named("SPI MOSI"));
        self.note(format!(
            "{name}() is assumed to send by SPI in mode 0, highest bit first, since its set-up is not known."
        ));
        bytes.iter().for_each(|&byte| self.spi_send(pins, byte.into(), 8, 0, 0.0));
        BYTE_NS * bytes.len() as f64
    }

    fn report_unknown(&mut self, name: &str) {
        if self.pass.undefined.unknown.insert(name.into()) {
            let message =
                format!("No file defines {name}(), so what it sends is missing. Add its file, or say what it sends.");
            self.doubt(Code::NotRead, &message);
        }
    }

    fn send_all(&mut self, is_data: bool, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.send(is_data, byte));
        self.end_sending();
    }

    /// Takes each field's value and width.
    fn send_frame(&mut self, fields: &[(u32, u32)]) {
        self.record_bus_use();
        self.pass.has_sent_bytes = true;
        for bit in fields.iter().flat_map(|&(value, width)| Bit::run(value as u16, width)) {
            self.pass.board.bit(bit);
        }
        self.end_sending();
    }

    fn i2c_send(&mut self, address: u8, bytes: &[u8]) {
        _ = self.i2c_start(address, false, 0.0) && bytes.iter().all(|&byte| self.i2c_write(byte));
        self.i2c_stop();
    }

    fn i2c_byte(&mut self, byte: u8) {
        if std::mem::take(&mut self.pass.undefined.expects_address) {
            self.i2c_start(byte >> 1, byte & 1 == 1, 0.0);
        } else {
            self.i2c_write(byte);
        }
    }
}
