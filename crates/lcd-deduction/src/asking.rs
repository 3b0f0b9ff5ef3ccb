//! The screen whose reading would settle the most.

use crate::candidate::Candidate;
use crate::sample::{Sample, Set};
use std::collections::{BTreeMap, BTreeSet};

/// In bits of the wiring, for each rival that a screen would rule out.
const RIVAL: f32 = 6.0;

/// The bits that a reading of each screen would give, by telling apart cells that the readings so far do not.
fn information(sample: &Sample) -> Vec<f32> {
    let read = sample.read_screens();
    // A cell that is never lit stands for all such.
    let signatures: BTreeSet<Set> = sample.lit.iter().copied().chain([Set::default()]).collect();
    let mut alike = BTreeMap::<Set, Vec<Set>>::new();
    signatures.into_iter().for_each(|lit| alike.entry(lit & read).or_default().push(lit));
    let bits = |count: usize| count as f32 * (count.max(1) as f32).log2();
    let gained = |screen: usize, cells: &Vec<Set>| {
        let lit = cells.iter().filter(|lit| lit.has(screen)).count();
        bits(cells.len()) - bits(lit) - bits(cells.len() - lit)
    };
    (0..sample.origins.len()).map(|screen| alike.values().map(|cells| gained(screen, cells)).sum()).collect()
}

/// One of the sample's screens. `best` comes with whether its wiring is in doubt.
pub fn best_question(sample: &Sample, best: Option<(&Candidate, bool)>, rivals: &[Candidate]) -> Option<usize> {
    let information = information(sample);
    let is_same = |a: usize, b: usize| sample.lit.iter().all(|lit| lit.has(a) == lit.has(b));
    let worth = |screen: usize| {
        let Some((best, is_wiring_open)) = best else { return information[screen] };
        let text = best.text(sample, screen);
        let others: BTreeSet<String> =
            rivals.iter().map(|rival| rival.text(sample, screen)).filter(|it| *it != text).collect();
        let disputes =
            others.len().min(2) + usize::from(best.disputed().has(screen)) + usize::from(best.marks.open.has(screen));
        let characters = text.chars().collect::<BTreeSet<_>>().len() as f32;
        let of_wiring = if is_wiring_open { information[screen] } else { 0.0 };
        RIVAL * disputes as f32 + of_wiring + if disputes > 0 || is_wiring_open { characters } else { 0.0 }
    };
    let shows_something = |&screen: &usize| sample.lit.iter().any(|lit| lit.has(screen));
    let mut screens: Vec<_> = (0..sample.origins.len()).filter(shows_something).map(|at| (worth(at), at)).collect();
    screens.sort_by(|a, b| b.0.total_cmp(&a.0));
    let is_new = |&&(worth, screen): &&(f32, usize)| {
        worth > 0.0 && !sample.readings.iter().any(|(read, _)| is_same(*read, screen))
    };
    screens.iter().find(is_new).map(|&(_, screen)| screen)
}
