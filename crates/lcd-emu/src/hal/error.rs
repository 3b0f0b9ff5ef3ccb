//! What can go wrong in setting a bench up, and on its buses.

use crate::datasheet::Bus;
use embedded_hal::{i2c, spi};

/// Why a bench, or one of its parts, refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The hardware cannot exist, or its project file cannot be read.
    #[error("{0}")]
    Setup(String),
    /// The glass cannot be read.
    #[error("{0}")]
    Glass(String),
    /// A part was asked for that belongs to another bus.
    #[error("the chip is on {}, not {}", actual.name(), wanted.name())]
    WrongBus {
        /// The part's bus.
        wanted: Bus,
        /// The chip's bus.
        actual: Bus,
    },
    /// The chip has no such pin on its bus.
    #[error("there is no pin \"{name}\" on this bus, only {}", known.join(", "))]
    NoSuchPin {
        /// What was asked for.
        name: String,
        /// The pins that there are.
        known: Vec<&'static str>,
    },
    /// Nothing answered at an I2C address.
    #[error("nothing acknowledges I2C address {address:#04X}")]
    AddressNack {
        /// As the firmware gave it.
        address: u8,
    },
    /// A byte of an I2C write was not acknowledged, and the transfer ended there.
    #[error("byte {index} of a write to {address:#04X} is not acknowledged")]
    DataNack {
        /// The transfer's address.
        address: u8,
        /// From 0, after the address.
        index: usize,
    },
    /// The chip has no data output on SPI.
    #[error("the chip cannot be read on SPI")]
    SpiRead,
}

impl i2c::Error for Error {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::AddressNack { .. } => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::DataNack { .. } => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Data),
            _ => i2c::ErrorKind::Other,
        }
    }
}

impl spi::Error for Error {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}
