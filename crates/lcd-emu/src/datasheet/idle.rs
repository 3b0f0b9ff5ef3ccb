//! The levels of a chip whose display is off.

use super::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IdleLevel {
    Vss,
    Vlcd,
    /// On a chip whose levels hang from VDD.
    Vdd,
    HighImpedance,
    /// No document gives it.
    Unstated,
}

impl IdleLevel {
    pub fn name(self) -> &'static str {
        match self {
            Self::Vss => "VSS",
            Self::Vlcd => "VLCD",
            Self::Vdd => "VDD",
            Self::HighImpedance => "high impedance",
            Self::Unstated => "not stated",
        }
    }

    /// As a share of the drive voltage, counted from the rail that the levels stand on or hang from.
    pub fn share(self) -> Option<f64> {
        match self {
            Self::Vss | Self::Vdd => Some(0.0),
            Self::Vlcd => Some(1.0),
            Self::HighImpedance | Self::Unstated => None,
        }
    }
}

pub struct Idle {
    pub commons: IdleLevel,
    pub segments: IdleLevel,
    pub source: Source,
    pub text: &'static str,
}
