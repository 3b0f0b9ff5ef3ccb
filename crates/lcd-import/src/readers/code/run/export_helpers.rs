//! The calls that this product's own exports make.

use super::library::Call;
use super::value::Value;
use super::{Language, Ran, Runner, Sequence, Surroundings, at_line, quoted};
use lcd_emu::findings::{Code, Doubt};
use lcd_emu::sequence::{Bit, Op, parse_line};

/// A macro's arguments, from one on, as bytes.
fn listed(call: &Call, first: usize) -> Ran<Vec<u8>> {
    call.values[first..].iter().map(|value| value.byte(call.line)).collect()
}

fn first_bits(bytes: &[u8], count: usize, line: usize) -> Ran<Op> {
    let too_few = || at_line(line, "more bits are sent than the array holds");
    Ok(Op::Bits(Bit::unpack(bytes).get(..count).ok_or_else(too_few)?.to_vec()))
}

impl Runner<'_> {
    /// False if the call is not one of them.
    pub(super) fn export_helper(&mut self, call: &Call) -> Ran<bool> {
        if call.owner.as_ref().is_some_and(|owner| !["lcd", "self"].contains(&&*owner.name)) {
            return Ok(false);
        }
        let (line, is_sketch) = (call.line, self.surroundings == Surroundings::ArduinoExport);
        let has_macros = self.language == Language::C;
        let array_arguments = if self.language == Language::C { 2 } else { 1 };
        let op = match (call.name.strip_prefix("lcd_").unwrap_or(call.name), call.values.len()) {
            ("i2c_write", count) if count == 1 + array_arguments => {
                Op::I2cWrite { address: call.address(0)?, bytes: self.helper_bytes(call, 1)? }
            }
            ("write_command", count) if (1..=array_arguments).contains(&count) => {
                Op::Command(self.helper_bytes(call, 0)?)
            }
            ("write_data", count) if (1..=array_arguments).contains(&count) => Op::Data(self.helper_bytes(call, 0)?),
            ("I2C_WRITE", 2..) if has_macros => Op::I2cWrite { address: call.address(0)?, bytes: listed(call, 1)? },
            ("WRITE_COMMAND", 1..) if has_macros => Op::Command(listed(call, 0)?),
            ("WRITE_DATA", 1..) if has_macros => Op::Data(listed(call, 0)?),
            ("WRITE_BITS", 2..) if has_macros => first_bits(&listed(call, 1)?, call.count(0)?, line)?,
            ("i2c_read", 2) => Op::I2cRead { address: call.address(0)?, count: call.count(1)? },
            ("read_status", 0) => Op::Status,
            ("read_data", 1) => Op::Read(call.count(0)?),
            ("pulse_reset", 0) => Op::Reset,
            ("write_bits", 2) => {
                first_bits(&self.bytes_of(&self.leaves_argument(call, 0, true)?, line)?, call.count(1)?, line)?
            }
            ("frame", 1) if call.is_text(0) => {
                let text = format!("bits {}", String::from_utf8_lossy(&self.text_argument(call, 0)?));
                parse_line(&text).map_err(|error| at_line(line, error.message))?.map_or(Op::Note, |step| step.op)
            }
            _ => return Ok(false),
        };
        if self.surroundings == Surroundings::Nothing && !std::mem::replace(&mut self.bus.has_assumed_helpers, true) {
            let message = format!(
                "Line {line}: {} is not defined in this text. \
                 Such calls are taken to do what they do in exported code.",
                quoted(&call.path())
            );
            self.add_step(Doubt::new(Code::Assumption, message), line);
        }
        if is_sketch && op.address().is_some() { self.send_through_wire(op, line) } else { self.send(op, line) }?;
        Ok(true)
    }

    fn helper_bytes(&mut self, call: &Call, index: usize) -> Ran<Vec<u8>> {
        let is_last = index + 1 == call.values.len();
        match &call.values[index] {
            single @ Value::Integer(_) if is_last && self.surroundings == Surroundings::Nothing => {
                Ok(vec![single.byte(call.line)?])
            }
            _ if is_last && self.language == Language::C => Err(at_line(call.line, "this array lacks its length")),
            Value::Array(view)
                if self.surroundings == Surroundings::ArduinoExport
                    && view.storage.sequence != Sequence::Flash
                    && view.length() > 0 =>
            {
                Err(at_line(call.line, format!("{} reads from flash, so this array needs PROGMEM", call.name)))
            }
            _ => self.bytes_argument(call, index, true),
        }
    }
}
