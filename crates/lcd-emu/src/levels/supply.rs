//! The V_LCD that the matrix chip pumps.

use crate::datasheet::matrix::{COMMANDS, COMPENSATION, TEMPERATURE_RANGE, VLCD_CONSTANTS, VLCD_LIMIT};
use crate::datasheet::registers::matrix::{GAIN, POTENTIOMETER};
use crate::datasheet::{Effect, Word};

/// The registers BR, GN, PM and TC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Supply {
    pub ratio: u8,
    pub gain: u8,
    pub potentiometer: u8,
    pub compensation: u8,
}

impl Supply {
    /// At power-on, and after a reset.
    pub const DEFAULT: Self = Self { ratio: 2, gain: 3, potentiometer: 16, compensation: 0 };

    pub fn volts(self, celsius: f64) -> f64 {
        let (base, step_millivolts) = VLCD_CONSTANTS[usize::from(self.ratio)][usize::from(self.gain)];
        let drift = (celsius - 25.0) * COMPENSATION[usize::from(self.compensation)] / 100.0;
        (base + step_millivolts / 1000.0 * f64::from(self.potentiometer)) * (1.0 + drift)
    }

    /// The datasheet forbids BR = 3 with GN = 3, whatever PM is.
    pub fn is_forbidden_pair(self) -> bool {
        (self.ratio, self.gain) == (3, 3)
    }

    pub fn is_allowed(self, celsius: f64) -> bool {
        !self.is_forbidden_pair() && self.volts(celsius) <= VLCD_LIMIT
    }

    /// Compensation raises V_LCD in the cold.
    pub fn is_allowed_when_coldest(self) -> bool {
        self.is_allowed(TEMPERATURE_RANGE.0)
    }

    /// This supply with each of the 4 values of GN and the 64 of PM, whether or not that is allowed.
    pub fn at_every_gain(self) -> impl Iterator<Item = Self> {
        (0..=u8::MAX).map(move |both| Self { gain: both / 64, potentiometer: both % 64, ..self })
    }

    /// For each bias ratio, the setting that is allowed at every temperature and is nearest to a voltage at one.
    /// The nearest comes first.
    pub fn nearest(wanted: f64, compensation: u8, celsius: f64) -> Vec<Self> {
        let miss = |supply: &Self| (supply.volts(celsius) - wanted).abs();
        let best_for = |ratio: u8| {
            let settings = Self { ratio, compensation, ..Self::DEFAULT }.at_every_gain();
            settings.filter(|supply| supply.is_allowed_when_coldest()).min_by(|a, b| miss(a).total_cmp(&miss(b)))
        };
        let mut best: Vec<Self> = (0..4).filter_map(best_for).collect();
        best.sort_by(|a, b| miss(a).total_cmp(&miss(b)));
        best
    }

    /// The commands that lead here from `present`. V_LCD rises with BR, GN and, in the cold, TC. Whichever
    /// lowers it goes first, and a running display never sees more than the old or the new voltage.
    pub fn words(self, present: Self) -> [Word; 3] {
        let word = |effect| Word::of(COMMANDS, effect);
        let ratio = word(Effect::BiasRatio).holding(self.ratio);
        let gain = word(Effect::Gain).set(&GAIN, self.gain).set(&POTENTIOMETER, self.potentiometer);
        let compensation = word(Effect::Compensation).holding(self.compensation);
        let [first, second] = if self.ratio > present.ratio { [gain, ratio] } else { [ratio, gain] };
        if self.compensation > present.compensation {
            [first, second, compensation]
        } else {
            [compensation, first, second]
        }
    }
}
