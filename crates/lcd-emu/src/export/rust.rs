//! A `no_std` Rust module over embedded-hal 1.0.

use super::plan::Call;
use super::program::{Arrays, Language, helpers, title, uses, with_strobes};
use crate::datasheet::Bus;
use crate::setup::Setup;

const RUST: Language = Language {
    comment: ("// ", ""),
    call: ("self.", "?;"),
    arrays: Arrays::Inline("&[", "]"),
    indent: "        ",
    packs_frames: false,
};

const ERROR: &str = "
#[derive(Debug)]
pub enum Error {
    I2c(i2c::ErrorKind),
    Spi(spi::ErrorKind),
    Pin(digital::ErrorKind),
}
";

const PIN_HELPERS: &str = "
fn pin_error(error: impl digital::Error) -> Error {
    Error::Pin(error.kind())
}

fn hold(pin: &mut impl digital::OutputPin, high: bool, delay: &mut impl delay::DelayNs, ns: u32) -> Result<(), Error> {
    pin.set_state(high.into()).map_err(pin_error)?;
    delay.delay_ns(ns);
    Ok(())
}
";

const HELPERS: &[(&str, &str)] = &[
    (
        "i2c_write",
        "
    /// The address is 7-bit.
    pub fn i2c_write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Error> {
        self.i2c.write(address, bytes).map_err(|error| Error::I2c(i2c::Error::kind(&error)))
    }
",
    ),
    (
        "i2c_read",
        "
    /// Throws away what it reads.
    pub fn i2c_read(&mut self, address: u8, count: usize) -> Result<(), Error> {
        let mut buffer = [0; $LONGEST];
        self.i2c.read(address, &mut buffer[..count]).map_err(|error| Error::I2c(i2c::Error::kind(&error)))
    }
",
    ),
    (
        "write_command",
        "
    pub fn write_command(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write(false, bytes)
    }
",
    ),
    (
        "write_data",
        "
    pub fn write_data(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.write(true, bytes)
    }
",
    ),
    (
        "read_status",
        "
    pub fn read_status(&mut self) -> Result<u8, Error> {
        self.read(false, 1)
    }
",
    ),
    (
        "read_data",
        "
    pub fn read_data(&mut self, count: usize) -> Result<u8, Error> {
        self.read(true, count)
    }
",
    ),
    (
        "wait_us",
        "
    pub fn wait_us(&mut self, microseconds: u32) -> Result<(), Error> {
        self.delay.delay_us(microseconds);
        Ok(())
    }
",
    ),
    (
        "pulse_reset",
        "
    pub fn pulse_reset(&mut self) -> Result<(), Error> {
        hold(&mut self.rst, false, &mut self.delay, 10_000)?;
        hold(&mut self.rst, true, &mut self.delay, 0)
    }
",
    ),
];

const FRAME: &str = "
    /// One CS-low frame: 0 and 1 are WR pulses. The delays meet the limits at 3 V. Gives the last 32 bits read.
    pub fn frame(&mut self, bits: &str) -> Result<u32, Error> {
        let $MUTgot = 0;
        hold(&mut self.cs, false, &mut self.delay, 4000)?;
        for bit in bits.bytes().filter(|&bit| bit != b' ') {$READS
            hold(&mut self.wr, false, &mut self.delay, 0)?;
            hold(&mut self.data, bit == b'1', &mut self.delay, 5000)?;
            hold(&mut self.wr, true, &mut self.delay, 5000)?;
        }
        hold(&mut self.cs, true, &mut self.delay, 4000)?;
        Ok(got)
    }
";

const FRAME_READS: &str = "
            if bit == b'r' {
                hold(&mut self.data, true, &mut self.delay, 0)?;
                hold(&mut self.rd, false, &mut self.delay, 8000)?;
                got = got << 1 | u32::from(self.data.is_high().map_err(pin_error)?);
                hold(&mut self.rd, true, &mut self.delay, 8000)?;
                continue;
            }";

const SPI: &str = "
    pub fn write(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), Error> {
        hold(&mut self.cd, is_data, &mut self.delay, 100)?;
        self.spi.write(bytes).map_err(|error| Error::Spi(spi::Error::kind(&error)))
    }
";

const PARALLEL_WRITE: &str = "
    pub fn write(&mut self, is_data: bool, bytes: &[u8]) -> Result<(), Error> {
        hold(&mut self.$RW, false, &mut self.delay, 0)?;
        hold(&mut self.cd, is_data, &mut self.delay, 0)?;
        hold(&mut self.cs0, false, &mut self.delay, 100)?;
        for byte in bytes {
            for (shift, line) in self.lines.iter_mut().enumerate() {
                hold(line, byte >> shift & 1 == 1, &mut self.delay, 0)?;
            }
            hold(&mut self.$WRITE, $ACTIVE, &mut self.delay, 100)?;
            hold(&mut self.$WRITE, $IDLE, &mut self.delay, 100)?;
        }
        hold(&mut self.cs0, true, &mut self.delay, 100)
    }
";

const PARALLEL_READ: &str = "
    /// Gives the last byte read.
    pub fn read(&mut self, is_data: bool, count: usize) -> Result<u8, Error> {
        let mut byte = 0;
        for line in &mut self.lines {
            hold(line, true, &mut self.delay, 0)?;
        }
        hold(&mut self.$RW, true, &mut self.delay, 0)?;
        hold(&mut self.cd, is_data, &mut self.delay, 0)?;
        hold(&mut self.cs0, false, &mut self.delay, 100)?;
        for _ in 0..count {
            hold(&mut self.$READ, $ACTIVE, &mut self.delay, 1000)?;
            for line in &mut self.lines {
                byte = byte >> 1 | u8::from(line.is_high().map_err(pin_error)?) << 7;
            }
            hold(&mut self.$READ, $IDLE, &mut self.delay, 100)?;
        }
        hold(&mut self.cs0, true, &mut self.delay, 100)?;
        Ok(byte)
    }
";

/// A field's name, its trait bounds and its doc comment.
type Field = (&'static str, &'static str, &'static str);

fn fields(bus: Bus, calls: &[Call], reads: bool) -> Vec<Field> {
    let output = |name, idle| (name, "digital::OutputPin", idle);
    let (high, low) = ("High to begin with.", "Low to begin with.");
    let data = |name| {
        if reads {
            (name, "digital::OutputPin + digital::InputPin", "Open drain, since the chip drives it for reads.")
        } else {
            output(name, "Outputs only.")
        }
    };
    let mut fields = match bus {
        Bus::I2c => vec![("i2c", "i2c::I2c", "At 100 kHz, which every chip here allows.")],
        Bus::Spi => vec![
            ("spi", "spi::SpiDevice", "Mode 0, at most 7 MHz, with CS0 as its chip select."),
            output("cd", "Low for commands."),
        ],
        Bus::ThreeWire => [output("cs", high), output("wr", high), data("data")]
            .into_iter()
            .chain(reads.then(|| output("rd", high)))
            .collect(),
        Bus::Intel8080 => {
            vec![output("cs0", high), output("cd", low), output("wr0", high), output("wr1", high), data("lines")]
        }
        Bus::Motorola6800 => {
            vec![output("cs0", high), output("cd", low), output("wr0", "R/W."), output("wr1", low), data("lines")]
        }
    };
    fields.extend(uses(calls, "pulse_reset").then(|| output("rst", high)));
    fields.push(("delay", "delay::DelayNs", "For waits and pulse widths."));
    fields
}

pub fn write(setup: &Setup, calls: &[Call]) -> String {
    let reads = calls.iter().any(Call::reads);
    let only_if_reads = |text| if reads { text } else { "" };
    let driver = match setup.bus {
        Bus::I2c => String::new(),
        Bus::Spi => SPI.into(),
        Bus::ThreeWire => FRAME.replace("$MUT", only_if_reads("mut ")).replace("$READS", only_if_reads(FRAME_READS)),
        bus => with_strobes(
            &[PARALLEL_WRITE, only_if_reads(PARALLEL_READ)].concat(),
            bus,
            ["wr0", "wr1"],
            ["false", "true"],
        ),
    };
    let fields = fields(setup.bus, calls, reads);
    let has_pins = fields.iter().any(|(_, bound, _)| bound.contains("OutputPin"));
    let parameter = |name: &str| name.to_uppercase();
    let parameters = fields.iter().map(|field| parameter(field.0)).collect::<Vec<_>>().join(", ");
    let bounds: String = fields.iter().map(|(name, bound, _)| format!("    {}: {bound},\n", parameter(name))).collect();
    let member = |(name, _, doc): &Field| match *name {
        "lines" => format!("    /// D0 to D7. {doc}\n    pub lines: [LINES; 8],\n"),
        _ => format!("    /// {doc}\n    pub {name}: {},\n", parameter(name)),
    };
    let longest =
        calls.iter().map(|call| if let Call::I2cRead(_, count) = call { *count } else { 0 }).max().unwrap_or(0);
    format!(
        "{}\nuse embedded_hal::{{delay, digital, i2c, spi}};\n{ERROR}{}\npub struct Lcd<{parameters}> {{\n{}}}\n\n\
         impl<{parameters}> Lcd<{parameters}>\nwhere\n\
         {bounds}{{\n    pub fn send_sequence(&mut self) -> Result<(), Error> {{\n{}        Ok(())\n    }}\n\
         {driver}{}}}\n",
        RUST.comment(&title(setup)),
        if has_pins { PIN_HELPERS } else { "" },
        fields.iter().map(member).collect::<String>(),
        RUST.body(calls),
        helpers(calls, HELPERS).replace("$LONGEST", &longest.to_string())
    )
}
