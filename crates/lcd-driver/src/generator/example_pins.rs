//! The pins on which the examples put a matrix.

use crate::Language;
use lcd_emu::datasheet::Bus;
use std::collections::BTreeMap;

const PARALLEL_SIGNALS: &str = "cs cd wr rd d0 d1 d2 d3 d4 d5 d6 d7";

/// By the key of each signal that is driven as a plain output.
pub struct ExamplePins(pub BTreeMap<&'static str, &'static str>);

impl ExamplePins {
    /// C's are an ATmega328P's and Arduino's an Uno's. MicroPython's suit both a Pico and an ESP32.
    pub fn new(language: Language, bus: Bus) -> Self {
        let pins = match (language, bus) {
            (Language::Rust, _) | (_, Bus::I2c | Bus::ThreeWire) => "",
            (Language::C, Bus::Spi) => "PB2 PB1",
            (Language::C, _) => "PB2 PB3 PB4 PB5 PD0 PD1 PD2 PD3 PD4 PD5 PD6 PD7",
            (Language::Arduino, Bus::Spi) => "10 9",
            (Language::Arduino, _) => "10 11 12 13 2 3 4 5 6 7 8 9",
            (Language::MicroPython, Bus::Spi) => "5 4",
            (Language::MicroPython, _) => "5 4 26 27 13 14 15 16 17 18 19 21",
        };
        Self(PARALLEL_SIGNALS.split(' ').zip(pins.split_whitespace()).collect())
    }

    /// D0 to D7.
    pub fn data_lines(&self) -> Vec<&'static str> {
        self.0.iter().filter(|(key, _)| key.starts_with('d')).map(|(_, pin)| *pin).collect()
    }

    /// A program's settings for them. A run that begins by clearing RAM gives too few clues to find them by.
    pub fn settings(&self, bus: Bus) -> BTreeMap<String, String> {
        let pins = self.0.iter().map(|(key, pin)| (format!("pin:{key}"), pin.to_string()));
        pins.chain((!self.0.is_empty()).then(|| ("bus".into(), bus.name().to_lowercase()))).collect()
    }
}
