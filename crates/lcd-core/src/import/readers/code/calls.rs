//! What the calls of common libraries, and of this product's own exports, put on the bus.

use super::expression::{Names, Value, evaluate};
use super::lexer::Token;
use crate::import::readers::at_line;
use crate::sequence::{Bit, Op, parse_line};
use crate::units::quoted;

/// Calls that send nothing.
const SILENT: [&str; 16] = [
    "begin",
    "setclock",
    "pinmode",
    "print",
    "println",
    "printf",
    "read",
    "available",
    "unwrap",
    "expect",
    "ok",
    "hal_init",
    "init",
    "scan",
    "setsda",
    "setscl",
];

pub struct Call<'a, 'b> {
    /// In lower case.
    pub name: &'b str,
    pub arguments: &'b [&'b [Token<'a>]],
    pub names: &'b Names<'b>,
    pub line: usize,
}

pub fn to_bytes(list: &[i64], line: usize) -> Result<Vec<u8>, String> {
    list.iter()
        .map(|&value| u8::try_from(value).map_err(|_| at_line(line, format!("{value} does not fit a byte"))))
        .collect()
}

impl Call<'_, '_> {
    fn value(&self, index: usize) -> Result<Value, String> {
        evaluate(
            self.arguments.get(index).ok_or_else(|| at_line(self.line, format!("{} lacks an argument", self.name)))?,
            self.names,
        )
    }

    fn number(&self, index: usize, most: i64) -> Result<i64, String> {
        match self.value(index)? {
            Value::Number(number) if (0..=most).contains(&number) => Ok(number),
            _ => Err(at_line(
                self.line,
                format!("argument {} of {} must be a number from 0 to {most}", index + 1, self.name),
            )),
        }
    }

    fn count(&self, index: usize) -> Result<usize, String> {
        self.number(index, 1_000_000).map(|count| count as usize)
    }

    fn address(&self, index: usize) -> Result<u8, String> {
        self.number(index, 0x7F).map(|address| address as u8)
    }

    fn shifted_address(&self, index: usize) -> Result<u8, String> {
        self.number(index, 0xFF).map(|address| address as u8 >> 1)
    }

    fn all_bytes(&self, index: usize) -> Result<Vec<u8>, String> {
        match self.value(index)? {
            Value::Number(number) => to_bytes(&[number], self.line),
            Value::List(list) => to_bytes(&list, self.line),
            Value::Text(text) if !text.contains('\\') => Ok(text.into_bytes()),
            _ => Err(at_line(self.line, format!("argument {} of {} is not bytes", index + 1, self.name))),
        }
    }

    /// An array, cut to the length in the next argument if there is one.
    fn bytes(&self, index: usize) -> Result<Vec<u8>, String> {
        let bytes = self.all_bytes(index)?;
        let length = if index + 1 < self.arguments.len() { self.count(index + 1)? } else { bytes.len() };
        bytes
            .get(..length)
            .map(<[u8]>::to_vec)
            .ok_or_else(|| at_line(self.line, format!("{length} bytes are sent from an array of {}", bytes.len())))
    }

    fn wait(&self, unit_ns: f64) -> Result<Op, String> {
        let amount =
            if let Value::Real(amount) = self.value(0)? { amount } else { self.number(0, u32::MAX.into())? as f64 };
        Ok(Op::Wait((amount * unit_ns).round().min(1e15) as u64))
    }

    /// `open` is the transfer that `Wire` is gathering.
    pub fn run(&self, open: &mut Option<Op>) -> Result<Option<Op>, String> {
        let fail = |why: &str| Err(at_line(self.line, why));
        let op =
            match (self.name.trim_start_matches("lcd_").trim_end_matches("_it").trim_end_matches("_dma"), &mut *open) {
                ("begintransmission", Some(_)) => return fail("the transmission before this one was never ended"),
                ("begintransmission", None) => {
                    *open = Some(Op::I2cWrite { address: self.address(0)?, bytes: Vec::new() });
                    return Ok(None);
                }
                ("write" | "send", Some(Op::I2cWrite { bytes, .. })) => {
                    bytes.extend(self.bytes(0)?);
                    return Ok(None);
                }
                ("endtransmission", Some(_)) => return Ok(open.take()),
                ("write" | "send", _) if self.arguments.len() < 2 => {
                    return fail("this write is outside beginTransmission and endTransmission");
                }
                ("i2c_write" | "write", _) => Op::I2cWrite { address: self.address(0)?, bytes: self.bytes(1)? },
                ("writeto", _) => Op::I2cWrite { address: self.address(0)?, bytes: self.all_bytes(1)? },
                ("i2c_read" | "requestfrom" | "readfrom", _) => {
                    Op::I2cRead { address: self.address(0)?, count: self.count(1)? }
                }
                ("hal_i2c_master_transmit", _) => {
                    Op::I2cWrite { address: self.shifted_address(1)?, bytes: self.bytes(2)? }
                }
                ("hal_i2c_master_receive", _) => {
                    Op::I2cRead { address: self.shifted_address(1)?, count: self.count(3)? }
                }
                ("hal_i2c_mem_write", _) => Op::I2cWrite {
                    address: self.shifted_address(1)?,
                    bytes: [self.all_bytes(2)?, self.bytes(4)?].concat(),
                },
                ("delay" | "hal_delay" | "delay_ms" | "_delay_ms" | "sleep_ms", _) => self.wait(1e6)?,
                ("wait_us" | "delaymicroseconds" | "delay_us" | "_delay_us" | "sleep_us", _) => self.wait(1e3)?,
                ("sleep", _) => self.wait(1e9)?,
                ("write_command", _) => Op::Command(self.bytes(0)?),
                ("write_data", _) => Op::Data(self.bytes(0)?),
                ("read_status", _) => Op::Status,
                ("read_data", _) => Op::Read(self.count(0)?),
                ("pulse_reset", _) => Op::Reset,
                ("write_bits", _) => match Bit::unpack(&self.all_bytes(0)?).get(..self.count(1)?) {
                    Some(bits) => Op::Bits(bits.to_vec()),
                    None => return fail("more bits are sent than the array holds"),
                },
                ("frame", _) => {
                    let text = format!("bits {}", String::from_utf8_lossy(&self.all_bytes(0)?));
                    return parse_line(&text)
                        .map(|step| step.map(|step| step.op))
                        .map_err(|error| at_line(self.line, error.message));
                }
                (name, _) if SILENT.contains(&name) => return Ok(None),
                (name, _) => {
                    return fail(&format!(
                        "what {} sends is not known. Paste its definition too, or take the call out",
                        quoted(name)
                    ));
                }
            };
        Ok(Some(op).filter(|op| op.units() > 0))
    }
}
