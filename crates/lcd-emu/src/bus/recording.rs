//! The stretch of a recording that belongs to some steps.

use super::wire::{CLOCK, READ};
use super::{Drawing, Waves};
use crate::datasheet::Bus;
use crate::sequence::Step;

/// `None` unless every step was recorded on this bus.
pub fn excerpt(waves: &Waves, steps: &[Step]) -> Option<Drawing> {
    let spans = steps.iter().map(Step::span).collect::<Option<Vec<_>>>()?;
    let (first, last) = (spans.iter().map(|span| span.0).min()?, spans.iter().map(|span| span.1).max()?);
    let margin = (spans[0].1 - spans[0].0) / steps[0].op.units() as u64 / 2 + 1;
    let (from, to) = (first.saturating_sub(margin), last + margin);
    let entries = waves.between(from, to);
    let times = waves.times[entries.clone()].iter().map(|&time| time.max(from)).chain([to]).collect();
    let levels =
        waves.levels[entries.clone()].iter().chain([waves.levels.get(entries.end.checked_sub(1)?)?]).copied().collect();

    // How many strobes a unit has, and how many of those are its bits and not its ACK.
    let (strobes, bits) = match waves.bus {
        Bus::I2c => (9, 8),
        Bus::Spi => (8, 8),
        _ => (1, 1),
    };
    let mut units = Vec::new();
    for (step, (start, end)) in steps.iter().zip(spans) {
        let takes = |&(_, before, after): &(u64, u16, u16)| match waves.bus {
            Bus::Motorola6800 => before & !after & READ != 0,
            _ => !before & after & (CLOCK | READ) != 0,
        };
        let edges: Vec<u64> =
            waves.changes(waves.between(start.saturating_sub(1), end)).filter(takes).map(|change| change.0).collect();
        let half = edges.windows(2).map(|pair| pair[1] - pair[0]).min().unwrap_or(end - start) / 2;
        let unit = |offset: usize| {
            Some((edges.get(offset * strobes)?.saturating_sub(half), edges.get(offset * strobes + bits - 1)? + half))
        };
        units.extend((0..step.op.units()).map(|offset| unit(offset).unwrap_or((start, end))));
    }
    Some(Drawing { waves: Waves { times, levels, ..*waves }, units })
}
