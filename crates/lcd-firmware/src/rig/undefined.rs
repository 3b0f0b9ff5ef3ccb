//! Calls of functions that no file defines: a vendor's set-up, or a helper whose meaning the user can give.

use super::Rig;
use lcd_core::datasheet::Bus;
use lcd_core::findings::Code;
use lcd_core::program::{Group, Remark};
use lcd_core::sequence::{Bit, mode_id};
use std::collections::{BTreeMap, BTreeSet};

/// Gives some bytes of the program's memory, by address and length.
pub type Memory<'a> = &'a dyn Fn(u32, u32) -> Vec<u8>;

/// A flag that is asked for this often in a row is being waited for.
const POLLS_BEFORE_READY: u32 = 50;
/// A prime, so that each of the few things that a line reads has its turn to change.
const POLLS_BETWEEN_CHANGES: u32 = 7;
const MOST_HELPER_BYTES: u32 = 65_536;

const NOT_KNOWN: &str = "";
const ANY_BUS: [(&str, &str); 4] = [
    (NOT_KNOWN, "Not known"),
    ("nothing", "Nothing for the display"),
    ("delay-ms", "Nothing: it waits some milliseconds"),
    ("delay-us", "Nothing: it waits some microseconds"),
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
}

/// Only a delay says by its name exactly what it does.
fn meaning_by_name(name: &str) -> &'static str {
    match name.to_ascii_lowercase().replace('_', "").as_str() {
        "delayms" | "msdelay" | "mdelay" | "waitms" | "sleepms" | "delay1ms" | "delaynms" => "delay-ms",
        "delayus" | "usdelay" | "udelay" | "waitus" | "sleepus" | "delay1us" | "delaynus" => "delay-us",
        _ => NOT_KNOWN,
    }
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
        let sheet = self.setup.sheet();
        let own: &[(&str, &str)] = if sheet.addressing.has_cd { &MATRIX } else { &[] };
        let shared: &[(&str, &str)] = if sheet.buses.contains(&Bus::I2c) { &I2C } else { &THREE_WIRE };
        let all = ANY_BUS.iter().chain(own).chain(shared);
        let options = || all.clone().map(|&(value, label)| (value.into(), label.into())).collect();
        let label = format!("What does {name}() send?");
        let meaning = self.setting(format!("helper:{name}"), Group::Question, &label, meaning_by_name(name), options);
        if all.clone().any(|option| option.0 == meaning) { meaning } else { NOT_KNOWN.into() }
    }

    /// Does what the user says that a function does. Gives its result, and whether it was a delay.
    pub fn call_undefined(&mut self, name: &str, arguments: &[f64], memory: Memory) -> (f64, bool) {
        let meaning = self.ask_about(name);
        let number = |index: usize| arguments.get(index).map_or(0, |&value| value as i64 as u32);
        let bytes: Vec<u8> = (0..arguments.len()).map(|index| number(index) as u8).collect();
        let buffer = |index| memory(number(index), number(index + 1).min(MOST_HELPER_BYTES));
        let chip = self.setup.devices[0].address();
        match meaning.as_str() {
            "nothing" => return (self.input(&format!("The result of {name}()"), 0.0), false),
            "delay-ms" => self.delay(arguments.first().unwrap_or(&0.0) * 1e6),
            "delay-us" => self.delay(arguments.first().unwrap_or(&0.0) * 1e3),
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
        (0.0, meaning.starts_with("delay"))
    }

    fn delay(&mut self, nanoseconds: f64) {
        self.pass.added_time += (nanoseconds as u64).min(self.longest_wait());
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
