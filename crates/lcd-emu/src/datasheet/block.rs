//! Block diagrams.

use super::{Datasheet, Family};

/// What has to be going on for a block to be at work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    Traffic,
    Command,
    /// The RAM address is being set, or is moving on.
    Addressing,
    Data,
    Clocked,
    Driving,
    BlinkOrBank,
    Counting,
    Sounding,
    ScrollOrMirror,
}

pub struct Block {
    pub name: &'static str,
    /// Its pins, or what it holds.
    pub detail: &'static str,
    /// Its column and row.
    pub place: (u8, u8),
    /// The neighbours that it feeds, each as one of `<`, `>`, `^` and `v`.
    pub feeds: &'static str,
    pub chapter: &'static str,
    pub activity: Activity,
}

pub const fn block(
    place: (u8, u8),
    (name, detail): (&'static str, &'static str),
    feeds: &'static str,
    chapter: &'static str,
    activity: Activity,
) -> Block {
    Block { name, detail, place, feeds, chapter, activity }
}

impl Datasheet {
    pub fn blocks(&self) -> &'static [Block] {
        match self.family {
            Family::Segment(_) => super::segment_family::blocks::BLOCKS,
            Family::ThreeWire => super::three_wire_family::blocks::BLOCKS,
            Family::Matrix => super::matrix::blocks::BLOCKS,
        }
    }
}
