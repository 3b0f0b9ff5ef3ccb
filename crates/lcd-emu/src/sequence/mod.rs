//! The steps that a host sends.

mod builder;
pub mod frame;
mod host;
mod parse;
mod print;
mod provenance;

// It needs the state of a chip, so it lives above the models.
pub use crate::addition::{Addition, add};
pub(crate) use builder::join_for;
pub use builder::{join, move_to_bus, spellings};
pub use host::{CONTROL_CO, CONTROL_RS, Host, power_on_wait, unframe};
pub use parse::{TextError, lines, parse, parse_byte, parse_line};
pub use print::print;
pub use provenance::{FROM_POWER_UP, Provenance};

use crate::datasheet::{Bus, ChipId, Interval};

/// The most bytes, or 3-wire bits, in a sequence.
pub const MAX_UNITS: usize = 16_000_000;
/// The longest wait that sequence text may hold. A reader that made a longer one would give text that does not read.
pub const MAX_WAIT_NS: f64 = 1e15;
/// The latest recorded time: a year, so that sums of times stay far from overflow.
pub const LATEST_NS: u64 = 31_536_000_000_000_000;

/// One clock pulse of a 3-wire frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bit {
    Zero,
    One,
    /// A pulse on RD.
    Read,
}

impl Bit {
    pub fn of(set: bool) -> Self {
        if set { Self::One } else { Self::Zero }
    }

    /// The low `width` bits of a value, highest first.
    pub fn run(value: u16, width: u32) -> impl Iterator<Item = Self> {
        (0..width).rev().map(move |shift| Self::of(value >> shift & 1 == 1))
    }

    pub fn value(bits: &[Self]) -> u16 {
        bits.iter().fold(0, |value, &bit| value << 1 | u16::from(bit == Self::One))
    }

    /// Highest bit first, with zeros after the last.
    pub fn pack(bits: &[Self]) -> Vec<u8> {
        bits.chunks(8).map(|chunk| (Self::value(chunk) << (8 - chunk.len())) as u8).collect()
    }

    pub fn unpack(bytes: &[u8]) -> Vec<Self> {
        bytes.iter().flat_map(|&byte| Self::run(byte.into(), 8)).collect()
    }

    pub fn symbol(self) -> char {
        ['0', '1', 'r'][self as usize]
    }
}

/// A 3-wire chip's mode IDs.
pub mod mode_id {
    pub const COMMAND: u16 = 0b100;
    pub const WRITE: u16 = 0b101;
    pub const READ: u16 = 0b110;
}

/// What a host does in one step. I2C addresses have 7 bits.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    I2cWrite {
        address: u8,
        bytes: Vec<u8>,
    },
    I2cRead {
        address: u8,
        count: usize,
    },
    /// Bytes to the matrix with CD low, on SPI, 8080 or 6800.
    Command(Vec<u8>),
    /// The same with CD high.
    Data(Vec<u8>),
    /// A read of the matrix's status, on 8080 or 6800.
    Status,
    /// A read of so many bytes of the matrix's RAM, on 8080 or 6800.
    Read(usize),
    /// A 3-wire frame, from CS falling to CS rising.
    Bits(Vec<Bit>),
    /// In nanoseconds.
    Wait(u64),
    /// A pulse on the reset pin.
    Reset,
    /// A line that is only a comment.
    Note,
}

impl Op {
    /// How many places the cursor has in this step: one for each byte, or for each bit of a 3-wire frame.
    pub fn units(&self) -> usize {
        match self {
            Self::I2cWrite { bytes, .. } => 1 + bytes.len(),
            Self::I2cRead { count, .. } => 1 + count,
            Self::Command(bytes) | Self::Data(bytes) => bytes.len(),
            Self::Read(count) => *count,
            Self::Bits(bits) => bits.len(),
            Self::Status | Self::Wait(_) | Self::Reset | Self::Note => 1,
        }
    }

    pub fn uses_bus(&self) -> bool {
        !matches!(self, Self::Wait(_) | Self::Reset | Self::Note)
    }

    pub fn address(&self) -> Option<u8> {
        match self {
            Self::I2cWrite { address, .. } | Self::I2cRead { address, .. } => Some(*address),
            _ => None,
        }
    }

    /// The bytes that the host writes, without any address.
    pub fn payload(&self) -> &[u8] {
        match self {
            Self::I2cWrite { bytes, .. } | Self::Command(bytes) | Self::Data(bytes) => bytes,
            _ => &[],
        }
    }

    /// The byte that the host puts on the wire at a unit: for I2C's first, the address and R/W.
    pub fn byte_at(&self, offset: usize) -> Option<u8> {
        match (self.address(), offset) {
            (Some(address), 0) => Some(address << 1 | u8::from(matches!(self, Self::I2cRead { .. }))),
            (address, _) => self.payload().get(offset - usize::from(address.is_some())).copied(),
        }
    }

    /// Whether a bus can carry it.
    pub fn fits(&self, bus: Bus) -> bool {
        match self {
            Self::I2cWrite { .. } | Self::I2cRead { .. } => bus == Bus::I2c,
            Self::Command(_) | Self::Data(_) => bus == Bus::Spi || bus.is_parallel(),
            Self::Status | Self::Read(_) => bus.is_parallel(),
            Self::Bits(_) => bus == Bus::ThreeWire,
            Self::Wait(_) | Self::Reset | Self::Note => true,
        }
    }

    /// The word that starts its line of sequence text.
    pub fn keyword(&self) -> &'static str {
        match self {
            Self::I2cWrite { .. } => "i2c",
            Self::I2cRead { .. } => "i2c-read",
            Self::Command(_) => "cmd",
            Self::Data(_) => "data",
            Self::Status => "status",
            Self::Read(_) => "read",
            Self::Bits(_) => "bits",
            Self::Wait(_) => "wait",
            Self::Reset => "reset",
            Self::Note => "",
        }
    }
}

/// What a capture adds to a step. Times are in nanoseconds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Recorded {
    pub start: Option<u64>,
    pub length: u64,
    /// The address's, then each written byte's.
    pub acks: Vec<bool>,
    /// The bytes, or bits, that were read back.
    pub got: Vec<u8>,
    /// The bits of an unfinished last byte.
    pub cut: u8,
    /// The sample period: how far any measured time may be out.
    pub resolution: u64,
    /// The shortest of each interval that comes near a limit.
    pub shortest: Vec<(Interval, u64)>,
}

/// One line of sequence text.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub op: Op,
    pub comment: String,
    pub recorded: Option<Box<Recorded>>,
}

impl From<Op> for Step {
    fn from(op: Op) -> Self {
        Self { op, comment: String::new(), recorded: None }
    }
}

impl Step {
    pub fn commented(self, comment: impl Into<String>) -> Self {
        Self { comment: comment.into(), ..self }
    }

    pub fn with_record(self, recorded: Recorded) -> Self {
        Self { recorded: (recorded != Recorded::default()).then(|| Box::new(recorded)), ..self }
    }

    /// The recorded start and end.
    pub fn span(&self) -> Option<(u64, u64)> {
        let recorded = self.recorded.as_ref()?;
        recorded.start.map(|start| (start, start.saturating_add(recorded.length)))
    }

    pub fn recorded_ack(&self, offset: usize) -> Option<bool> {
        self.recorded.as_ref()?.acks.get(offset).copied()
    }
}

/// A place in a sequence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub step: usize,
    /// Within the step.
    pub offset: usize,
    /// From the start of the sequence.
    pub unit: usize,
}

pub fn total_units(steps: &[Step]) -> usize {
    steps.iter().map(|step| step.op.units()).sum()
}

/// The refusal of a sequence that passes [`MAX_UNITS`].
pub fn too_long() -> String {
    format!("a sequence holds at most {MAX_UNITS} bytes")
}

/// The first of `buses` that carries every step, or the step that rules out the last of them, and why.
pub fn choose_bus(steps: &[Step], chip: ChipId, buses: &[Bus]) -> Result<Bus, (usize, String)> {
    let mut left = buses.to_vec();
    for (index, step) in steps.iter().enumerate() {
        if !left.iter().any(|&bus| step.op.fits(bus)) {
            let (keyword, bus) = (step.op.keyword(), left[0]);
            let allowed = match bus {
                Bus::I2c => "i2c and i2c-read",
                Bus::ThreeWire => "bits",
                Bus::Spi => "cmd and data, and cannot read",
                _ => "cmd, data, status and read",
            };
            return Err((index, format!("\"{keyword}\" does not fit {chip} on {}, which takes {allowed}", bus.name())));
        }
        left.retain(|&bus| step.op.fits(bus));
    }
    Ok(left[0])
}
