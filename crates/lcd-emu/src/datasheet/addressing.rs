//! How a host picks a chip out, and tells it commands from data.

/// The pins that set the low bits of an I2C address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Straps {
    /// SA0 is bit 0.
    Sa0,
    /// A3 and A2 are bits 2 and 1.
    A3A2,
}

/// How a chip is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Addressing {
    /// The 7-bit I2C address with the straps low. It means nothing on a chip without that bus.
    pub base: u8,
    /// The pins that change it.
    pub straps: Straps,
    /// A CD signal tells data from commands. On I2C it is the address's lowest bit.
    pub has_cd: bool,
    /// How many can share a bus and a glass.
    pub most_chips: usize,
}

impl Addressing {
    /// One chip on a select line.
    pub(super) const ALONE: Self = Self { base: 0x38, straps: Straps::Sa0, has_cd: false, most_chips: 1 };

    /// Eight sub-addresses at each of two addresses.
    pub(super) const fn cascade_at(base: u8) -> Self {
        Self { base, most_chips: 16, ..Self::ALONE }
    }

    /// Whether several can drive one glass.
    pub fn cascades(self) -> bool {
        self.most_chips > 1
    }

    /// How many ways there are to set the straps.
    pub fn strappings(self) -> u8 {
        match self.straps {
            Straps::Sa0 => 2,
            Straps::A3A2 => 4,
        }
    }
}
