//! The rows of a pin description table.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Segment,
    Common,
    Bus,
    Supply,
    Ground,
    LcdSupply,
    Control,
    Unused,
}

impl Function {
    pub const ALL: [Self; 8] = [
        Self::Segment,
        Self::Common,
        Self::Bus,
        Self::Supply,
        Self::Ground,
        Self::LcdSupply,
        Self::Control,
        Self::Unused,
    ];

    /// Told apart on light and dark grounds alike.
    pub fn colour(self) -> &'static str {
        ["#3d8bd4", "#1fa187", "#d98e04", "#d64545", "#7a6a58", "#c65bb8", "#8468e0", "#9aa0a6"][self as usize]
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Segment => "segment output",
            Self::Common => "common output",
            Self::Bus => "host bus",
            Self::Supply => "supply",
            Self::Ground => "ground",
            Self::LcdSupply => "LCD supply",
            Self::Control => "strap, clock or control",
            Self::Unused => "test or unused",
        }
    }
}

/// A row of the pin description table.
#[derive(Debug, PartialEq)]
pub struct Pin {
    pub name: &'static str,
    /// The pad names it covers; a name ending in `*` covers every numbered pad that starts so.
    pub covers: &'static [&'static str],
    pub function: Function,
    pub direction: &'static str,
    pub description: &'static str,
}

pub const fn pin(
    name: &'static str,
    covers: &'static [&'static str],
    function: Function,
    direction: &'static str,
    description: &'static str,
) -> Pin {
    Pin { name, covers, function, direction, description }
}

impl Pin {
    pub(super) fn describes(&self, pad: &str) -> bool {
        self.covers.iter().any(|cover| match cover.strip_suffix('*') {
            Some(prefix) => pad.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())),
            None => *cover == pad,
        })
    }
}
