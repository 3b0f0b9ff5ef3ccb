//! Facts as data, a module a chip. Nothing in here runs.

mod addressing;
mod block;
mod book;
mod chips;
mod command;
mod family;
mod geometry;
mod idle;
mod mark;
pub mod matrix;
mod note;

mod pad;
mod pin;
pub mod registers;
mod relative;
mod sample;
mod segment_family;
mod spec;
mod three_wire_family;

pub use addressing::{Addressing, Straps};
pub use block::{Activity, Block};
pub use book::Book;
pub use chips::{ChipId, uc1607};
pub use command::{BitKind, Command, Effect, Field, Values, Word};
pub use family::{Clock, Dialect, Family, PowerSaving, Protocol, Rails, SegmentFacts, ThreeWireFacts};
pub use geometry::Geometry;
pub use idle::{Idle, IdleLevel};
pub use mark::MarkPoint;
pub use note::{Figure, Note, Source, Topic};
pub use pad::{Die, Layout, Mark, Output, Package, Pad, Variant};
pub use pin::{Function, Pin};
pub use relative::{Relative, differences};
pub use sample::{Line, Sample};
pub use segment_family::{DIGIT_ORDER, PRINTED_RMS, sync_resistance_limit};
pub use spec::{Interval, Limit, Parameter, Table, Value};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bus {
    #[serde(rename = "i2c")]
    I2c,
    #[serde(rename = "3-wire")]
    ThreeWire,
    #[serde(rename = "spi")]
    Spi,
    #[serde(rename = "8080")]
    Intel8080,
    #[serde(rename = "6800")]
    Motorola6800,
}

impl Bus {
    pub fn name(self) -> &'static str {
        match self {
            Self::I2c => "I2C",
            Self::ThreeWire => "3-wire",
            Self::Spi => "SPI",
            Self::Intel8080 => "8080",
            Self::Motorola6800 => "6800",
        }
    }

    pub fn is_parallel(self) -> bool {
        matches!(self, Self::Intel8080 | Self::Motorola6800)
    }
}

pub struct Datasheet {
    pub name: &'static str,
    pub summary: &'static str,
    /// The document that "datasheet" means for this chip.
    pub document: &'static str,
    pub family: Family,
    /// Present in the 3-wire family.
    pub three_wire: Option<&'static ThreeWireFacts>,
    /// The first is the default.
    pub buses: &'static [Bus],
    pub columns: usize,
    pub rows: usize,
    pub geometry: Geometry,
    pub addressing: Addressing,
    pub common_prefix: &'static str,
    pub segment_prefix: &'static str,
    /// The number in the name of the first COM and SEG pin.
    pub first_output: usize,
    pub vdd: (f64, f64),
    /// The range of the voltage across the outermost drive levels.
    pub drive_volts: (f64, f64),
    /// How long the chip is deaf after a reset. `None`: it cannot be reset but by power.
    pub reset_ns: Option<u64>,
    /// The outputs while the display is off, asleep or in reset.
    pub idle: Idle,
    /// The registers whose power-on values the datasheet does not give, and where those come from instead.
    pub unstated_at_power_on: (&'static [&'static str], Source),
    pub commands: &'static [Command],
    pub command_section: &'static str,
    pub registers: &'static [&'static Field],
    pub samples: &'static [Sample],
    /// What the samples put on the example glass. A matrix shows a test card instead.
    pub example_text: &'static str,
    pub pins: &'static [Pin],
    /// The die, where the datasheet gives its pads' places, or else the package.
    pub layout: Layout,
    /// The packages that the user may pick instead.
    pub packages: &'static [Variant],
    pub tables: &'static [Table],
    pub limits: &'static [Limit],
    pub notes: &'static [&'static [Note]],
    pub relatives: &'static [Relative],
    /// What to look at when the traffic is right and the glass is not.
    pub hardware_checks: &'static [&'static str],
}

impl Datasheet {
    pub fn segment(&self) -> Option<&'static SegmentFacts> {
        match self.family {
            Family::Segment(facts) => Some(facts),
            _ => None,
        }
    }

    pub fn dialect(&self) -> Dialect {
        match self.family {
            Family::Segment(facts) => Dialect::Segment(facts.protocol),
            Family::ThreeWire => Dialect::ThreeWire,
            Family::Matrix => Dialect::Matrix,
        }
    }

    pub fn is_matrix(&self) -> bool {
        self.family == Family::Matrix
    }

    /// Where the drive voltage lies.
    pub fn rails(&self) -> Rails {
        match (self.segment(), self.three_wire) {
            (Some(facts), _) if facts.vlcd_is_low_rail => Rails::HangingFromVdd,
            (_, Some(facts)) => facts.rails,
            _ => Rails::OnVss,
        }
    }

    /// Whether each command has a bit that says if another follows, in place of control bytes.
    pub fn chains_commands(&self) -> bool {
        self.command(Effect::ModeSet).is_some_and(|command| command.bits_of(&registers::segment::CONTINUE) != 0)
    }

    /// Whether its command table has a row.
    pub fn has(&self, effect: Effect) -> bool {
        self.command(effect).is_some()
    }

    /// The VDD past which the chip may be damaged, from the first row of its ratings.
    pub fn absolute_max_vdd(&self) -> f64 {
        match self.tables[0].rows[0].max {
            Value::Number(volts) => volts,
            _ => self.vdd.1,
        }
    }

    pub fn power_on_source(&self, register: &str) -> Source {
        let (registers, source) = self.unstated_at_power_on;
        if registers.contains(&register) { source } else { Source::Datasheet }
    }

    /// How many 7-segment digits and 14-segment characters a mode drives. Each character takes whole columns.
    pub fn capacity(&self, commons: usize) -> (usize, usize) {
        let character = if commons == 3 { 15 } else { 16 };
        (commons * self.columns / 8, commons * self.columns / character)
    }

    /// How many commons each of its modes drives.
    pub fn common_counts(&self) -> Vec<usize> {
        self.geometry.commons.into()
    }

    pub fn command(&self, effect: Effect) -> Option<&'static Command> {
        self.commands.iter().find(|command| command.effect == effect)
    }

    /// The command with every field at zero.
    ///
    /// # Panics
    /// If the chip's table has no such row.
    pub fn word(&self, effect: Effect) -> Word {
        Word::of(self.commands, effect)
    }

    /// The row that a command byte (on the 3-wire bus, an 8-bit code) belongs to.
    pub fn find(&self, byte: u8) -> Option<(usize, &'static Command)> {
        self.commands.iter().enumerate().find(|(_, command)| command.starts_with(byte))
    }

    /// A command byte as a word; the argument of a two-byte command is left at zero.
    pub fn decode(&self, byte: u8) -> Option<Word> {
        self.find(byte).map(|(_, command)| command.word_from_first(byte))
    }

    pub fn common_name(&self, row: usize) -> String {
        format!("{}{}", self.common_prefix, row + self.first_output)
    }

    pub fn segment_name(&self, column: usize) -> String {
        format!("{}{}", self.segment_prefix, column + self.first_output)
    }

    pub fn output_name(&self, output: Output) -> String {
        match output {
            Output::Segment(column) => self.segment_name(column),
            Output::Common(row) => self.common_name(row),
        }
    }

    pub fn all_notes(&self) -> impl Iterator<Item = &'static Note> + use<> {
        self.notes.iter().copied().flatten()
    }

    pub fn notes_about(&self, topic: Topic) -> Vec<&'static Note> {
        self.all_notes().filter(|note| note.topics.contains(&topic)).collect()
    }

    /// The AC limits in force on a bus at a supply voltage.
    pub fn limits_at(&self, bus: Bus, vdd: f64) -> impl Iterator<Item = &'static Limit> + use<> {
        self.limits.iter().filter(move |limit| limit.bus == bus && (limit.vdd.0..limit.vdd.1).contains(&vdd))
    }
}
