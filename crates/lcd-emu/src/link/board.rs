//! The boards that can be a bridge, and their pins.

use super::orders::line;
use crate::bus::{Signal, signals, wire};
use crate::datasheet::Bus;
use crate::setup::Setup;

const NO_PIN: u8 = 0xFF;
/// The order in which a bridge is told its pins. D0 to D7 follow.
const WIRES: [u16; 6] = [wire::CLOCK, wire::DATA, wire::SELECT, wire::READ, wire::CD, wire::RESET];
const UNO_A0: u8 = 14;

/// What is on the other end of the cable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Board {
    /// A Pico or an ESP32, through its raw REPL.
    MicroPython,
    /// An Uno or a Nano, with the bridge sketch.
    Arduino,
}

impl Board {
    /// In the order in which they are offered.
    pub const ALL: [Self; 2] = [Self::MicroPython, Self::Arduino];

    /// Its name for people.
    pub fn name(self) -> &'static str {
        match self {
            Self::MicroPython => "Pico or ESP32, with MicroPython",
            Self::Arduino => "Arduino Uno or Nano",
        }
    }

    /// The source of its bridge.
    pub fn bridge(self) -> &'static str {
        match self {
            Self::MicroPython => include_str!("bridge.py"),
            Self::Arduino => include_str!("bridge.ino"),
        }
    }

    /// The level of its pins.
    pub fn volts(self) -> f64 {
        if self == Self::Arduino { 5.0 } else { 3.3 }
    }

    /// They are the pins of the exports, so one wiring serves both.
    fn numbers(self, bus: Bus) -> [u8; WIRES.len() + 8] {
        const X: u8 = NO_PIN;
        match (self, bus) {
            (Self::Arduino, Bus::I2c) => [19, 18, X, X, X, 14, X, X, X, X, X, X, X, X],
            (Self::Arduino, Bus::ThreeWire) => [9, 7, 10, 8, X, X, X, X, X, X, X, X, X, X],
            (Self::Arduino, Bus::Spi) => [13, 11, 10, X, 9, 14, X, X, X, X, X, X, X, X],
            (Self::Arduino, _) => [12, X, 10, 13, 11, 14, 2, 3, 4, 5, 6, 7, 8, 9],
            (Self::MicroPython, Bus::I2c) => [5, 4, X, X, X, 22, X, X, X, X, X, X, X, X],
            (Self::MicroPython, Bus::ThreeWire) => [18, 21, 5, 19, X, X, X, X, X, X, X, X, X, X],
            (Self::MicroPython, Bus::Spi) => [14, 15, 5, X, 4, 22, X, X, X, X, X, X, X, X],
            (Self::MicroPython, _) => [26, X, 5, 27, 4, 22, 13, 14, 15, 16, 17, 18, 19, 21],
        }
    }

    /// In a bridge's order, with the chip's signal where it has that wire.
    fn wires(self, setup: &Setup) -> impl Iterator<Item = Option<(Signal, u8)>> {
        let (all, bits) = (
            signals(setup.chip, setup.bus),
            WIRES.into_iter().chain((0..8).map(|line| 1 << (wire::BYTE_SHIFT + line))),
        );
        bits.zip(self.numbers(setup.bus))
            .map(move |(bit, pin)| Some((*all.iter().find(|signal| signal.bit == bit)?, pin)))
    }

    /// Each of the chip's pins, with the board's that it goes to.
    pub fn wiring(self, setup: &Setup) -> Vec<(&'static str, String)> {
        let name = |pin: u8| match self {
            Self::MicroPython => format!("GPIO {pin}"),
            Self::Arduino if pin >= UNO_A0 => format!("A{}", pin - UNO_A0),
            Self::Arduino => format!("pin {pin}"),
        };
        self.wires(setup).flatten().map(|(signal, pin)| (signal.name, name(pin))).collect()
    }

    /// The first line for its bridge, which sets up the pins.
    pub fn opening(self, setup: &Setup) -> String {
        let bus = [Bus::I2c, Bus::ThreeWire, Bus::Spi, Bus::Intel8080, Bus::Motorola6800]
            .iter()
            .position(|&bus| bus == setup.bus);
        let pins = self.wires(setup).map(|wire| wire.map_or(NO_PIN, |(_, pin)| pin));
        line('b', &bus.map(|number| number as u8).into_iter().chain(pins).collect::<Vec<u8>>())
    }
}
