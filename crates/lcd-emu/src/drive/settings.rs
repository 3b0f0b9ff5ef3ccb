//! The commands that pick a drive mode or a frame rate, for the calculators.

use super::Scheme;
use crate::chip::Machine;
use crate::datasheet::matrix::{LINE_RATE_SPREAD, LINE_RATES};
use crate::datasheet::{Clock, Datasheet, Effect, Word};

/// An I2C segment chip's Mode-set, changed to a scheme. M counts the commons, with 0 for four.
pub fn with_scheme(mode_set: Word, Scheme { commons, bias }: Scheme) -> Word {
    mode_set.with(b'M', commons as u32 % 4).with(b'B', bias == 2)
}

/// A 3-wire chip's BIAS command. It has no static mode, and N counts the commons from two.
pub fn bias_word(sheet: &Datasheet, Scheme { commons, bias }: Scheme) -> Word {
    sheet.word(Effect::BiasDivisor(bias.clamp(2, 3))).with(b'N', commons.max(2) as u32 - 2)
}

/// The command that puts a segment chip in a mode and leaves the rest as it is.
pub fn scheme_word(machine: &Machine, device: usize, scheme: Scheme) -> Word {
    match machine.segment_chips().get(device) {
        Some(chip) => with_scheme(chip.mode_word(), scheme),
        None => bias_word(machine.chip(device).sheet(), scheme),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct RateSetting {
    pub name: String,
    pub word: Word,
    /// The oscillator, or the matrix's line rate.
    pub clock_hz: f64,
    pub frame_hz: f64,
    /// The slowest and fastest frame rate, where the datasheet gives a tolerance.
    pub spread: Option<(f64, f64)>,
}

/// Each way to set a device's frame rate from the state that it is in.
pub fn rate_settings(machine: &Machine, device: usize) -> Vec<RateSetting> {
    let chip = machine.chip(device);
    let (sheet, scheme) = (chip.sheet(), chip.scheme());
    if let Some((own, facts)) = machine.segment_chips().get(device).zip(sheet.segment()) {
        let setting = |(index, clock): (u8, &Clock)| {
            let (name, word) = match sheet.command(Effect::FrameRate) {
                Some(command) => (format!("FR = {index}"), command.word(0).with(b'F', index)),
                None if facts.clocks.len() == 1 => ("Fixed".into(), own.mode_word()),
                None => (format!("LP = {index}"), own.mode_word().with(b'S', index)),
            };
            let frame = |hz: f64| hz / f64::from(clock.per_frame);
            RateSetting {
                name,
                word,
                clock_hz: clock.hz,
                frame_hz: frame(clock.hz),
                spread: Some((frame(clock.min_hz), frame(clock.max_hz))),
            }
        };
        return (0..).zip(facts.clocks).map(setting).collect();
    }
    if sheet.is_matrix() {
        let setting = |(index, clock_hz): (u8, f64)| {
            let (frame_hz, word) = (clock_hz / scheme.commons as f64, sheet.word(Effect::LineRate).with(b'V', index));
            let spread = Some((frame_hz * LINE_RATE_SPREAD.0, frame_hz * LINE_RATE_SPREAD.1));
            RateSetting { name: format!("RATE = {index}, {} rows", scheme.commons), word, clock_hz, frame_hz, spread }
        };
        return (0..).zip(LINE_RATES).map(setting).collect();
    }
    let clock_hz = chip.frame_hz() * scheme.commons as f64;
    let setting = |commons: usize| {
        let word = scheme_word(machine, device, Scheme::new(commons, scheme.bias));
        RateSetting {
            name: format!("{commons} commons"),
            word,
            clock_hz,
            frame_hz: clock_hz / commons as f64,
            spread: None,
        }
    };
    sheet.common_counts().into_iter().map(setting).collect()
}
