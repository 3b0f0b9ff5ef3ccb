//! Measured times, kept with the steps that they belong to.

use super::{Span, Waves, measure};
use crate::datasheet::{Bus, Interval};
use crate::sequence::Step;
use crate::setup::Setup;
use std::ops::Range;

/// These run from an edge of one wire to an edge of another, which may be in the same sample.
const MAY_TAKE_NO_TIME: [Interval; 5] =
    [Interval::DataSetup, Interval::DataHold, Interval::CdHold, Interval::SelectSetup, Interval::SelectHold];

/// Any other interval is at least as long as the shortest time between two entries.
#[inline(never)]
fn could_be_too_fast(waves: &Waves, entries: Range<usize>, strictest: &[u64]) -> bool {
    let gaps = waves.times[entries.clone()].windows(2).map(|pair| pair[1] - pair[0]);
    let shortest = gaps.fold(u64::MAX, u64::min).saturating_add(waves.resolution);
    let has_edges_together = || waves.levels[entries].windows(2).any(|pair| (pair[0] ^ pair[1]).count_ones() > 1);
    strictest.iter().any(|&limit| shortest < limit)
        || (MAY_TAKE_NO_TIME.iter().any(|&interval| waves.resolution < strictest[interval as usize])
            && has_edges_together())
}

/// Keeps, with each step, the shortest of each interval that breaks a limit at some supply voltage.
#[inline(never)]
pub fn add_timing(steps: &mut [Step], waves: &Waves, setup: &Setup, twin: Option<u8>) {
    let mut strictest = [0; Interval::KEYS.len()];
    for limit in setup.sheet().limits.iter().filter(|limit| limit.bus == waves.bus) {
        strictest[limit.interval as usize] = limit.min_ns.max(strictest[limit.interval as usize]);
    }
    let mut since = 0;
    for step in steps {
        let is_ours = step
            .op
            .address()
            .is_none_or(|address| setup.answers(address) || setup.address_for_twin(twin, address).is_some());
        let (Some((start, end)), Some(recorded)) = (step.span(), step.recorded.as_mut()) else { continue };
        // From the edge that ended the step before, for the gap, to the one after this, for the last hold time.
        let entries = waves.between(std::mem::replace(&mut since, end).min(start).saturating_sub(1), end);
        let mut note = |span: Span| {
            let length = span.to - span.from;
            if span.to >= start && length + waves.resolution < strictest[span.interval as usize] {
                recorded.resolution = waves.resolution;
                match recorded.shortest.iter_mut().find(|(interval, _)| *interval == span.interval) {
                    Some((_, shortest)) => *shortest = length.min(*shortest),
                    None => recorded.shortest.push((span.interval, length)),
                }
            }
        };
        let entries = entries.start..(entries.end + usize::from(waves.bus != Bus::I2c)).min(waves.times.len());
        if is_ours && could_be_too_fast(waves, entries.clone(), &strictest) {
            measure(waves, entries, &mut note);
        }
    }
}
