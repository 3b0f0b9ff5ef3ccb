//! The glasses that we know, and whether one of them fits.

use crate::digit::{Basis, Digit, Group};
use crate::marks::Mark;
use crate::sample::Sample;
use lcd_emu::datasheet::Source;
use lcd_emu::glass::{Glass, Kind, PRESETS};
use lcd_emu::setup::Setup;

/// Hardly any real board has one of them, but many a first trial has the example's.
const COST: f32 = 5.0;

pub struct Known {
    /// `None` for the datasheet's example.
    pub name: Option<&'static str>,
    pub glass: Glass,
}

/// Those that the chips can drive in the sample's mode. The example is the first.
pub fn glasses(sample: &Sample, setup: &Setup) -> Vec<Known> {
    let chips: Vec<_> = setup.devices.iter().map(|device| (device.chip.sheet().columns, sample.commons)).collect();
    let presets = PRESETS.iter().filter(|preset| preset.source == Source::Twin);
    let presets = presets.map(|preset| Known { name: Some(preset.name), glass: (preset.build)(chips[0].0) });
    let fits = |Known { glass, .. }: &Known| {
        glass.commons() == sample.commons && glass.wired().all(|(_, wire)| sample.cell_at(wire).is_some())
    };
    [Known { name: None, glass: Glass::datasheet(&chips) }].into_iter().chain(presets.filter(fits)).collect()
}

impl Known {
    /// Its digits from the left, and its points.
    pub fn parts(&self, sample: &Sample) -> (Group, Vec<Mark>) {
        let (mut digits, mut marks) = (Vec::new(), Vec::new());
        for element in self.glass.elements.iter().filter(|element| element.kind.is_digit()) {
            let mut cells: Vec<_> = element.wires.iter().map(|&wire| sample.cell_at(wire?)).collect();
            let point = cells.pop().flatten();
            digits.push(Digit::new(sample, element.kind, cells, point.into_iter().collect()));
            marks.extend(point.map(|cell| Mark { gap: digits.len(), kind: Kind::Point, cell }));
        }
        (Group::new(digits, Basis::KnownOrder, COST), marks)
    }
}
