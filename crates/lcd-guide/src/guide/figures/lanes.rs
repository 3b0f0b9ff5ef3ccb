//! Waveforms, one under another, on one time axis that runs from 0 to 1.

use crate::guide::svg::{Anchor, Ink, Panel, Svg};
use lcd_emu::chip::Chip;
use lcd_emu::datasheet::{Output, Rails};
use lcd_emu::drive::{Wave, output_wave};

const GAP: f64 = 14.0;
const RIGHT_MARGIN: f64 = 8.0;

pub struct Lanes {
    pub svg: Svg,
    /// Where the next lane goes.
    pub top: f64,
    gutter: f64,
}

/// Levels that last equally long, each with its start.
pub fn evenly(levels: impl IntoIterator<Item = f64>) -> Vec<(f64, f64)> {
    let levels: Vec<f64> = levels.into_iter().collect();
    levels.iter().enumerate().map(|(index, &level)| (index as f64 / levels.len() as f64, level)).collect()
}

/// A pin's waveform with the lower rail at 0, whichever rail the chip counts from.
pub fn pin_wave(chip: &dyn Chip, output: Output) -> Wave {
    let hangs = chip.sheet().rails() == Rails::HangingFromVdd;
    let upright = |(start, level): (f64, f64)| (start, if hangs { 1.0 - level } else { level });
    Wave { levels: output_wave(chip, output, false).levels.into_iter().map(upright).collect() }
}

impl Lanes {
    pub fn new(width: f64, gutter: f64) -> Self {
        Self { svg: Svg::new(width), top: 24.0, gutter }
    }

    pub fn x(&self, time: f64) -> f64 {
        self.gutter + time * (self.svg.width - self.gutter - RIGHT_MARGIN)
    }

    /// `levels` are starts and levels; `guides` are the levels to rule, lowest first, and give the lane its range.
    pub fn lane(&mut self, name: &str, ink: Ink, levels: &[(f64, f64)], guides: &[f64], height: f64) {
        let (low, high, top) = (guides[0], guides[guides.len() - 1], self.top);
        let y = |level: f64| top + height * (high - level) / (high - low);
        for &level in guides.iter().filter(|_| guides.len() > 2) {
            self.svg.dashes(&[(self.x(0.0), y(level)), (self.x(1.0), y(level))], Ink::Faint);
        }
        let mut levels = levels.to_vec();
        levels.dedup_by_key(|(_, level)| *level);
        let ends = levels.iter().skip(1).map(|&(start, _)| start).chain([1.0]);
        let flat = |(&(start, level), end): (&(f64, f64), f64)| [(self.x(start), y(level)), (self.x(end), y(level))];
        let points: Vec<_> = levels.iter().zip(ends).flat_map(flat).collect();
        self.svg.trace(&points, ink);
        self.svg.text(name, (self.gutter - 8.0, top + height / 2.0), Anchor::End, ink);
        self.top += height + GAP;
    }

    pub fn digital(&mut self, name: &str, ink: Ink, levels: &[(f64, f64)]) {
        self.lane(name, ink, levels, &[0.0, 1.0], 20.0);
    }

    /// Shades a stretch of every lane so far.
    pub fn highlight(&mut self, from: f64, to: f64, ink: Ink) {
        self.svg.wash((self.x(from), 18.0, (self.x(to) - self.x(from)).max(2.0), self.top - 24.0), ink, 0.16);
    }

    /// Names a stretch, above the lanes.
    pub fn heading(&mut self, from: f64, to: f64, words: &str, ink: Ink) {
        self.svg.small(words, (self.x((from + to) / 2.0), 8.0), Anchor::Middle, ink);
        self.svg.line(&[(self.x(from) + 1.5, 16.0), (self.x(to) - 1.5, 16.0)], ink);
    }

    pub fn finish(self, label: impl Into<String>) -> Panel {
        self.svg.finish(self.top - GAP + 8.0, label)
    }
}
