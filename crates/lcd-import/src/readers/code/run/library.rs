//! What the calls of common libraries put on the bus.

use super::super::integer::{BYTE, IntegerType, Width};
use super::value::{Foreign, IN_FLASH, Value};
use super::{Expression, Form, Language, Ran, Runner, Sequence, at_line, quoted};
use lcd_emu::sequence::{MAX_WAIT_NS, Op};
use std::rc::Rc;

/// Names that start a library or print through it. The reading goes on past them, with a warning.
const DOUBTED: [&str; 5] = ["init", "begin", "print", "println", "printf"];
const QUIET_C: [&str; 9] =
    ["String", "pinMode", "printf", "HAL_Init", "millis", "micros", "analogRead", "digitalRead", "HAL_GetTick"];
const QUIET_PYTHON: [&str; 5] = ["print", "str", "repr", "hex", "bin"];
const I2C_NAMES: [&str; 4] = ["i2c", "iic", "twi", "bus"];

/// A call of something that the text does not define.
pub struct Call<'a> {
    pub owner: Option<Rc<Foreign>>,
    pub name: &'a str,
    pub sources: &'a [Expression<'a>],
    pub values: Vec<Value>,
    pub line: usize,
}

impl Call<'_> {
    /// The type that Rust infers for the numbers among the arguments.
    pub fn expected_width(name: &str) -> Option<Width> {
        ["write", "i2c_write", "write_command", "write_data"].contains(&name).then_some(BYTE)
    }

    pub fn path(&self) -> String {
        self.owner.as_ref().map_or(self.name.into(), |owner| format!("{}.{}", owner.name, self.name))
    }

    /// Whether the owner's class, or else the last part of its name, has one of these in it.
    pub fn owner_has(&self, parts: &[&str]) -> bool {
        self.owner.as_ref().is_some_and(|owner| {
            let name = owner.class.as_deref().or(owner.name.rsplit('.').next()).unwrap_or("").to_lowercase();
            parts.iter().any(|part| name.contains(part))
        })
    }

    pub fn number(&self, index: usize, most: u32) -> Ran<u32> {
        let number = u32::try_from(self.values[index].integer(self.line)?.value).ok().filter(|&number| number <= most);
        number.ok_or_else(|| {
            at_line(self.line, format!("argument {} of {} must be a number from 0 to {most}", index + 1, self.path()))
        })
    }

    pub fn address(&self, index: usize) -> Ran<u8> {
        self.number(index, 0x7F).map(|address| address as u8)
    }

    pub fn count(&self, index: usize) -> Ran<usize> {
        self.values[index].length(self.line)
    }

    pub fn is_text(&self, index: usize) -> bool {
        self.values[index].view(self.line).is_ok_and(|view| view.storage.sequence == Sequence::Text)
    }

    fn unknown(&self) -> String {
        let class = self.owner.as_ref().and_then(|owner| owner.class.as_ref());
        let class = class.map(|class| format!(", of the class {},", quoted(class))).unwrap_or_default();
        format!(
            "what {}{class} sends is not known. Paste its definition too, or take the call out",
            quoted(&self.path())
        )
    }
}

impl Runner<'_> {
    pub(super) fn library(&mut self, call: &Call) -> Ran<Value> {
        let line = call.line;
        if let Some(object) = self.quiet(call) {
            return Ok(object);
        }
        let is_known = (self.language == Language::C && (self.wire(call)? || self.hal(call)?))
            || self.i2c_object(call)?
            || self.delay(call)?
            || self.export_helper(call)?;
        if !is_known {
            let name = call.name.to_lowercase();
            if !DOUBTED.contains(&name.trim_start_matches("lcd_")) || self.is_transmitting() {
                return Err(at_line(line, call.unknown()));
            }
            self.effects += 1;
            self.not_read(call.unknown(), line);
        }
        Ok(Value::unknown(line, format!("what {} returns is not known", quoted(&call.path()))))
    }

    /// The value of a call that sends nothing: a console's, a clock's, or one that makes a bus or a pin.
    fn quiet(&self, call: &Call) -> Option<Value> {
        let (path, line) = (call.path(), call.line);
        let is_object = match self.language {
            Language::C => path == "TwoWire",
            Language::Python => ["I2C", "SoftI2C", "Pin"].contains(&call.name),
            Language::Rust => {
                (call.name == "new" && call.owner_has(&["i2c", "twim", "delay"]))
                    || (call.name == "take" && call.owner_has(&["peripherals"]))
            }
        };
        let is_quiet = match self.language {
            Language::C => QUIET_C.contains(&&*path) || path == "SPI.begin" || is_console(call),
            Language::Python => QUIET_PYTHON.contains(&&*path) || (call.name == "scan" && call.owner_has(&I2C_NAMES)),
            Language::Rust => path == "print!",
        };
        let unknown = || Value::unknown(line, format!("what {} returns is not known", quoted(&path)));
        let object = || Value::foreign(format!("{path} of line {line}"), Some(&path), line);
        is_object.then(object).or(is_quiet.then(unknown))
    }

    pub(super) fn contribute(&mut self, op: Op, line: usize) {
        self.outcome.contributions.push((self.lines_from(line), op));
    }

    pub(super) fn send(&mut self, op: Op, line: usize) -> Ran<()> {
        self.effects += 1;
        self.spend(op.units(), line)?;
        self.contribute(op.clone(), line);
        if op.units() > 0 {
            self.add_step(op, line);
        }
        Ok(())
    }

    pub(super) fn leaves_argument(&self, call: &Call, index: usize, takes_flash: bool) -> Ran<Vec<Value>> {
        let view = call.values[index].view(call.line)?;
        let (sequence, shape) = (view.storage.sequence, &view.storage.shape);
        let why = match self.language {
            Language::C if sequence == Sequence::Flash && !takes_flash => IN_FLASH,
            Language::C if view.length() > 0 && shape.leaf().is_none_or(|width| width.bits() != 8) => {
                "this is not an array of bytes, so what is sent depends on the processor"
            }
            Language::C => return Ok(view.leaves()),
            Language::Python if matches!(sequence, Sequence::Array | Sequence::Tuple) => {
                "MicroPython does not send a list. Put bytes() around it"
            }
            _ => return Ok(view.items()),
        };
        Err(at_line(call.line, why))
    }

    /// An array. In C, it is cut to the length in the next argument.
    pub(super) fn bytes_argument(&mut self, call: &Call, index: usize, takes_flash: bool) -> Ran<Vec<u8>> {
        let leaves = self.leaves_argument(call, index, takes_flash)?;
        self.spend(leaves.len() / 16, call.line)?;
        let length = if self.language == Language::C { call.count(index + 1)? } else { leaves.len() };
        let too_few = || at_line(call.line, format!("{length} bytes are sent from an array of {}", leaves.len()));
        self.bytes_of(leaves.get(..length).ok_or_else(too_few)?, call.line)
    }

    /// A string, which in C ends at its first zero.
    pub(super) fn text_argument(&mut self, call: &Call, index: usize) -> Ran<Vec<u8>> {
        let mut bytes = self.bytes_of(&self.leaves_argument(call, index, false)?, call.line)?;
        if self.language == Language::C {
            bytes.truncate(bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len()));
        }
        Ok(bytes)
    }

    /// STM32's HAL, which takes 8-bit addresses.
    fn hal(&mut self, call: &Call) -> Ran<bool> {
        let line = call.line;
        let in_background = call.name.strip_suffix("_IT").or(call.name.strip_suffix("_DMA"));
        // Only the calls that block have a timeout.
        let arguments = call.values.len() + usize::from(in_background.is_some());
        let address = || call.number(1, 0xFF).map(|address| address as u8 >> 1);
        let op = match (in_background.unwrap_or(call.name), arguments) {
            ("HAL_I2C_Master_Transmit", 5) => {
                Op::I2cWrite { address: address()?, bytes: self.bytes_argument(call, 2, false)? }
            }
            ("HAL_I2C_Mem_Write", 7) => {
                let pointer = (call.number(2, u16::MAX.into())? as u16).to_be_bytes();
                let is_one_byte = match &call.values[3] {
                    Value::Foreign(size) if size.name == "I2C_MEMADD_SIZE_8BIT" => true,
                    Value::Foreign(size) if size.name == "I2C_MEMADD_SIZE_16BIT" => false,
                    size => size.integer(line)?.value == 1,
                };
                let bytes = [&pointer[is_one_byte.into()..], &self.bytes_argument(call, 4, false)?].concat();
                Op::I2cWrite { address: address()?, bytes }
            }
            ("HAL_I2C_Master_Receive", 5) => {
                if let Value::Array(view) = &call.values[2] {
                    let received = Value::unknown(line, "what is received here is not known");
                    self.spend(view.length(), line)?;
                    view.storage.cells.borrow_mut()[view.start..].fill(received);
                }
                Op::I2cRead { address: address()?, count: call.count(3)? }
            }
            _ => return Ok(false),
        };
        if let Value::Foreign(handle) = &call.values[0] {
            self.use_bus(&handle.name, line)?;
        }
        if std::mem::replace(&mut self.bus.is_busy, in_background.is_some()) {
            return Err(at_line(line, "the transfer before this may still be under way, and HAL would then drop this"));
        }
        self.send(op, line).and(Ok(true))
    }

    /// MicroPython's `I2C` and embedded-hal's `I2c`.
    fn i2c_object(&mut self, call: &Call) -> Ran<bool> {
        let Some(owner) = &call.owner else { return Ok(false) };
        let op = match (self.language, call.name, call.values.len()) {
            (Language::Python | Language::Rust, "write", 2) if !call.owner_has(&I2C_NAMES) => return Ok(false),
            (Language::Python, "writeto", 2 | 3) | (Language::Python | Language::Rust, "write", 2) => {
                Op::I2cWrite { address: call.address(0)?, bytes: self.bytes_argument(call, 1, false)? }
            }
            (Language::Python, "readfrom", 2 | 3) => Op::I2cRead { address: call.address(0)?, count: call.count(1)? },
            _ => return Ok(false),
        };
        // CircuitPython's `start` and `end` send only a part of the array.
        if let Some(Expression { form: Form::Keyword(name, _), .. }) = call.sources.get(2)
            && *name != "stop"
        {
            return Err(at_line(call.line, format!("the argument {} is not read", quoted(name))));
        }
        self.use_bus(&owner.name, call.line)?;
        self.send(op, call.line).and(Ok(true))
    }

    fn delay(&mut self, call: &Call) -> Ran<bool> {
        let name = call.name.to_lowercase();
        let unit_ns = match name.trim_start_matches("lcd_") {
            _ if call.values.len() != 1 => return Ok(false),
            "delay" | "hal_delay" if self.language == Language::C => 1e6,
            "delay" if call.path() == "pyb.delay" => 1e6,
            "delay_ms" | "_delay_ms" | "sleep_ms" => 1e6,
            "wait_us" | "delaymicroseconds" | "delay_us" | "_delay_us" | "sleep_us" => 1e3,
            "sleep" if call.path() == "sleep" && self.has_microbit_sleep => 1e6,
            "sleep" if call.path() == "sleep" || call.owner_has(&["time"]) => 1e9,
            _ => return Ok(false),
        };
        let takes_fractions = name.starts_with('_') || (name == "sleep" && self.language == Language::Python);
        let most = match self.arithmetic.width(IntegerType::Int { is_signed: false }) {
            Width::Unsigned(16) if name == "delaymicroseconds" => u16::MAX.into(),
            _ => u32::MAX,
        };
        let amount = match call.values[0] {
            Value::Real(amount) if takes_fractions => amount,
            _ => call.number(0, most)?.into(),
        };
        self.bus.is_busy = false;
        self.send(Op::Wait((amount * unit_ns).round().min(MAX_WAIT_NS) as u64), call.line).and(Ok(true))
    }
}

fn is_console(call: &Call) -> bool {
    let is_output = ["begin", "print", "println", "printf", "write", "flush"].contains(&call.name);
    is_output && call.owner_has(&["serial"]) && !call.owner_has(&["lcd", "wire", "i2c"])
}
