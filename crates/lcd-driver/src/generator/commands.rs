//! Command bytes as named constants, with comments from the command table.

use lcd_emu::datasheet::{Field, Word};
use lcd_emu::export::comment_text;
use serde::Serialize;

#[derive(Serialize)]
struct Constant {
    name: &'static str,
    value: u8,
    comment: String,
}

/// A driver's constants.
#[derive(Default, Serialize)]
pub struct Commands {
    constants: Vec<Constant>,
    /// The names of those that set the chip up, in the order in which they are sent.
    settings: Vec<&'static str>,
}

impl Commands {
    /// Bits that need not be a command in themselves.
    pub fn add_bits(&mut self, name: &'static str, value: u8, comment: &str) {
        self.constants.push(Constant { name, value, comment: comment_text(comment) });
    }

    /// A command that is sent as it is.
    pub fn add(&mut self, name: &'static str, word: Word) {
        self.add_bits(name, word.first_byte(), &word.describe());
    }

    /// A command to which the driver adds a field's value as it runs.
    pub fn add_open(&mut self, name: &'static str, word: Word, field: &Field) -> Result<(), String> {
        let command = word.command;
        if command.bits_of(field) & 1 == 0 {
            return Err(format!("{} does not end in the field that the driver fills in", command.name));
        }
        let others = command.fields.iter().filter(|other| other.symbol != field.symbol && !other.is_framing());
        let fixed: String = others.map(|other| format!(", {}", other.meaning(word.value(other)))).collect();
        let place = if command.width == 16 { "its second byte has" } else { "add" };
        self.add_bits(name, word.first_byte(), &format!("{}{fixed}; {place} the {}", command.name, field.name));
        Ok(())
    }

    /// A command that is sent at every start.
    pub fn add_setting(&mut self, name: &'static str, word: Word) {
        self.add(name, word);
        self.settings.push(name);
    }

    /// Whether another chip takes the same bytes, whatever its datasheet calls them.
    pub fn has_bytes_of(&self, other: &Self) -> bool {
        let bytes = |constant: &Constant| (constant.name, constant.value);
        self.constants.iter().map(bytes).eq(other.constants.iter().map(bytes))
    }
}
