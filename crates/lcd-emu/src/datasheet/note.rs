//! Rules, errata and assumptions, each tied to the places it concerns.

use super::Effect;

/// Where a fact comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Datasheet,
    /// The datasheet is wrong or contradicts itself here.
    Erratum,
    /// Documentation or drivers of a compatible chip.
    Twin,
    Assumed,
}

impl Source {
    pub fn name(self) -> &'static str {
        match self {
            Self::Datasheet => "datasheet",
            Self::Erratum => "erratum",
            Self::Twin => "twin",
            Self::Assumed => "assumed",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figure {
    Framing,
    Ram,
    Glass,
    Drive,
    Timers,
    BusTiming,
    Cascade,
    Die,
    Configurations,
    Rates,
    Vlcd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Command(Effect),
    Pin(&'static str),
    Parameter(&'static str),
    Figure(Figure),
}

#[derive(Debug, PartialEq)]
pub struct Note {
    pub source: Source,
    pub topics: &'static [Topic],
    pub text: &'static str,
}

/// What the datasheet requires, forbids or advises.
pub const fn rule(topics: &'static [Topic], text: &'static str) -> Note {
    Note { source: Source::Datasheet, topics, text }
}

pub const fn erratum(topics: &'static [Topic], text: &'static str) -> Note {
    Note { source: Source::Erratum, topics, text }
}

pub const fn twin(topics: &'static [Topic], text: &'static str) -> Note {
    Note { source: Source::Twin, topics, text }
}

pub const fn assumed(topics: &'static [Topic], text: &'static str) -> Note {
    Note { source: Source::Assumed, topics, text }
}
