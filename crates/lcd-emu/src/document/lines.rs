//! From a line of source to the traffic that it sent, and from a finding to its line.

use crate::findings::Finding;
use crate::program::{Origin, Run, SourceLine};
use crate::trace::Trace;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// A run's lines, set against the steps that it made.
pub struct Lines<'a> {
    pub run: &'a Run,
    pub trace: &'a Trace,
}

/// The offsets in a step that come from the wanted stacks; the last may run on past the step's end.
fn offsets(origin: &Origin, is_wanted: impl Fn(u32) -> bool) -> Vec<Range<usize>> {
    let starts = || [(0, origin.sent)].into_iter().chain(origin.units.iter().copied());
    let ends = starts().skip(1).map(|(from, _)| from as usize).chain([usize::MAX]);
    let stretches = starts().zip(ends).filter(|&((from, stack), end)| is_wanted(stack) && (from as usize) < end);
    let own: Vec<_> = stretches.map(|((from, _), end)| from as usize..end).collect();
    // A line such as Wire.endTransmission() gives no byte of its own, and sends them all.
    if own.is_empty() && is_wanted(origin.sent) { std::iter::once(0..usize::MAX).collect() } else { own }
}

impl Lines<'_> {
    /// The calls that gave a unit, innermost first.
    pub fn of_unit(&self, unit: usize) -> &[SourceLine] {
        if unit >= self.trace.units() {
            return &[];
        }
        let place = self.trace.place(unit);
        self.run.lines_of_unit(place.step, place.offset)
    }

    /// Every unit on the bus whose calls pass through a line, in order. No range spans two steps.
    pub fn units_of(&self, line: &SourceLine) -> Vec<Range<usize>> {
        let passes: Vec<bool> = self.run.stacks.iter().map(|stack| stack.contains(line)).collect();
        let is_wanted = |stack: u32| passes.get(stack as usize) == Some(&true);
        let by_origin: Vec<_> = self.run.origins.iter().map(|origin| offsets(origin, is_wanted)).collect();
        let mut units: Vec<Range<usize>> = Vec::new();
        for (step, origin) in self.transfers() {
            let (whole, earlier) = (self.trace.units_of(step), units.len());
            for offsets in by_origin.get(origin).into_iter().flatten() {
                let [start, end] = [offsets.start, offsets.end].map(|offset| whole.start + offset.min(whole.len()));
                match units[earlier..].last_mut() {
                    Some(last) if last.end == start => last.end = end,
                    _ if start < end => units.push(start..end),
                    _ => {}
                }
            }
        }
        units
    }

    /// Each line that has a part in any transfer, with the number of those.
    pub fn senders(&self) -> BTreeMap<SourceLine, usize> {
        let mut uses = vec![0; self.run.origins.len()];
        for (_, origin) in self.transfers() {
            uses.get_mut(origin).into_iter().for_each(|count| *count += 1);
        }
        let mut senders = BTreeMap::new();
        for (origin, count) in self.run.origins.iter().zip(uses).filter(|&(_, count)| count > 0) {
            let stacks: BTreeSet<u32> = origin.units.iter().map(|&(_, stack)| stack).chain([origin.sent]).collect();
            let lines: BTreeSet<&SourceLine> = stacks.into_iter().flat_map(|stack| self.run.stack(stack)).collect();
            lines.into_iter().for_each(|line| *senders.entry(line.clone()).or_insert(0) += count);
        }
        senders
    }

    /// The line to look at first. A driver's inner lines send the good traffic too, so it is the innermost call that
    /// sends no more transfers than are at fault, or else the one that sends fewest.
    pub fn blamed(&self, finding: &Finding, senders: &BTreeMap<SourceLine, usize>) -> Option<&SourceLine> {
        let sent = |line: &&SourceLine| senders.get(line).copied().unwrap_or(0).max(finding.places.len());
        self.of_unit(finding.places.first()?.unit).iter().min_by_key(sent)
    }

    /// Each step on the bus, with its origin.
    fn transfers(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let steps = self.trace.steps.iter().zip(&self.run.step_origins).enumerate();
        steps.filter(|(_, (step, _))| step.op.uses_bus()).map(|(index, (_, &origin))| (index, origin as usize))
    }
}
