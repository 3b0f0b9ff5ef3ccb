//! Arduino's `Wire`, which gathers a transmission in a small buffer and sends it at the end.

use super::conversion::check_byte_literal;
use super::library::Call;
use super::value::{IN_FLASH, Value};
use super::{Ran, Runner, Sequence, at_line, quoted};
use lcd_emu::export::AVR_WIRE_BUFFER;
use lcd_emu::findings::{Code, Doubt};
use lcd_emu::sequence::Op;

#[derive(Default)]
pub struct BusState {
    /// The object or handle that the first transfer went through.
    name: Option<String>,
    open: Option<Transmission>,
    /// A HAL transfer by interrupt or DMA has begun, and nothing has waited since.
    pub is_busy: bool,
    pub has_assumed_helpers: bool,
}

struct Transmission {
    address: u8,
    bytes: Vec<u8>,
    last_line: usize,
}

impl Runner<'_> {
    /// Which of two buses the chip is on cannot be told.
    pub(super) fn use_bus(&mut self, name: &str, line: usize) -> Ran<()> {
        match self.bus.name.get_or_insert_with(|| name.into()) {
            first if first == name => Ok(()),
            first => Err(at_line(
                line,
                format!("{} is a second bus, after {}. Keep only the chip's", quoted(name), quoted(first)),
            )),
        }
    }

    pub(super) fn is_transmitting(&self) -> bool {
        self.bus.open.is_some()
    }

    pub(super) fn check_all_sent(&self) -> Ran<()> {
        self.bus.open.as_ref().map_or(Ok(()), |open| {
            Err(at_line(open.last_line, "the last transmission is never ended, so Wire would not send it"))
        })
    }

    /// False if the call is not one of `Wire`'s.
    pub(super) fn wire(&mut self, call: &Call) -> Ran<bool> {
        let Some(owner) = &call.owner else { return Ok(false) };
        let is_wire = self.bus.name.as_ref() == Some(&owner.name) || call.owner_has(&["wire"]);
        let (line, arguments) = (call.line, call.values.len());
        match (call.name, arguments) {
            ("beginTransmission" | "begin" | "requestFrom", _) if is_wire && self.is_transmitting() => {
                return Err(at_line(line, "the transmission before this was never ended"));
            }
            ("beginTransmission", 1) => {
                self.use_bus(&owner.name, line)?;
                let address = call.address(0)?;
                self.contribute(Op::I2cWrite { address, bytes: Vec::new() }, line);
                self.bus.open = Some(Transmission { address, bytes: Vec::new(), last_line: line });
            }
            ("write" | "send", 1 | 2) | ("print", 1) if is_wire => {
                self.use_bus(&owner.name, line)?;
                let bytes = self.written(call)?;
                self.contribute(Op::Data(bytes.clone()), line);
                let outside = || at_line(line, "this write is outside beginTransmission and endTransmission");
                let open = self.bus.open.as_mut().ok_or_else(outside)?;
                open.bytes.extend(bytes);
                open.last_line = line;
            }
            ("endTransmission", 0 | 1) => {
                self.use_bus(&owner.name, line)?;
                let open =
                    self.bus.open.take().ok_or_else(|| at_line(line, "no transmission was begun before this"))?;
                self.send_through_wire(Op::I2cWrite { address: open.address, bytes: open.bytes }, line)?;
            }
            ("requestFrom", 2 | 3) => {
                self.use_bus(&owner.name, line)?;
                let count = call.number(1, u8::MAX.into())? as usize;
                self.send_through_wire(Op::I2cRead { address: call.address(0)?, count }, line)?;
            }
            ("begin" | "setClock" | "setSDA" | "setSCL" | "read" | "available", _) if is_wire => {}
            _ => return Ok(false),
        }
        self.effects += 1;
        Ok(true)
    }

    fn written(&mut self, call: &Call) -> Ran<Vec<u8>> {
        match &call.values[..] {
            [Value::Integer(integer)] if call.name != "print" => {
                check_byte_literal(&call.sources[0]).map(|()| vec![integer.value as u8])
            }
            [Value::Array(_)] if call.is_text(0) => self.text_argument(call, 0),
            [Value::Array(view)] if view.storage.sequence == Sequence::Flash => Err(at_line(call.line, IN_FLASH)),
            [only] if only.is_known() => Err(at_line(
                call.line,
                format!("{} is read only with a byte, a string, or an array and its length", quoted(&call.path())),
            )),
            [unknown] => Err(unknown.refusal("", call.line)),
            _ => self.bytes_argument(call, 0, false),
        }
    }

    /// Sends what an Uno would, which drops whatever does not fit.
    pub(super) fn send_through_wire(&mut self, mut op: Op, line: usize) -> Ran<()> {
        let length = op.units() - 1;
        match &mut op {
            Op::I2cWrite { bytes, .. } => bytes.truncate(AVR_WIRE_BUFFER),
            Op::I2cRead { count, .. } => *count = length.min(AVR_WIRE_BUFFER),
            _ => {}
        }
        self.send(op, line)?;
        if length > AVR_WIRE_BUFFER {
            let message = format!(
                "Line {line}: this transfer has {length} bytes, but Wire's buffer on an Uno holds {AVR_WIRE_BUFFER} \
                 and drops the rest. The traffic shown is an Uno's; other boards, such as the ESP32, have more room. \
                 Split the transfer."
            );
            self.add_step(Doubt::new(Code::WireOverflow, message), line);
        }
        Ok(())
    }
}
