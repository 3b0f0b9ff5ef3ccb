//! Sample sequences, written in terms of the command table.

use super::{Effect, Source};

pub enum Line {
    /// A command and the fields that are not zero.
    Send(Effect, &'static [(u8, u16)]),
    /// A command that the source's own sequence lacks, with all of its fields zero, and why it is sent.
    Added(Effect, &'static str),
    /// All of RAM, holding the chip's example picture.
    Picture,
    WaitMicros(u64, &'static str),
    ResetPin,
}

pub struct Sample {
    pub name: &'static str,
    pub source: Source,
    /// Whether it begins at power-on; the others carry on from a running display.
    pub from_power_on: bool,
    pub lines: &'static [Line],
}
