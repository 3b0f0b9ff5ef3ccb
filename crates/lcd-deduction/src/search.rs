//! From groups of digits to whole candidates, the likeliest first.

use crate::candidate::{Candidate, arrangements};
use crate::clues::Clues;
use crate::digit::{Basis, Digit, Group};
use crate::glyphs::{NEARLY_ALL, STROKES};
use crate::known::Known;
use crate::sample::Sample;
use crate::{blocks, carries, nibbles, readings, scattered};

/// Digits that explain so many bits less than the best are not set out.
const MARGIN: f32 = 19.0;
/// For a second order of bits on one glass.
const SECOND_ORDER_COST: f32 = 4.0;
const MOST_ARRANGED: usize = 14;
const MOST_CARRIED: usize = 3;
/// A group with so much to spare is not looked at again for scattered digits.
const BEYOND_DOUBT: f32 = 15.0;

fn taken_by<'a>(sample: &Sample, digits: impl Iterator<Item = &'a Digit>) -> Vec<bool> {
    let mut is_taken = vec![false; sample.wires.len()];
    digits.flat_map(Digit::wired).for_each(|cell| is_taken[cell] = true);
    is_taken
}

fn digits_of(groups: &[Group]) -> impl Iterator<Item = &Digit> {
    groups.iter().flat_map(|group| &group.digits)
}

/// Adds whichever groups are worth their cost on the cells that are left. Two rows are often wired differently.
fn completed(sample: &Sample, first: Group, all: &[Group]) -> Vec<Group> {
    let mut groups = vec![first];
    loop {
        let is_taken = taken_by(sample, digits_of(&groups));
        let is_free = |digit: &&Digit| digit.evidence > 0.0 && digit.wired().all(|cell| !is_taken[cell]);
        let cost = |group: &Group| group.cost + if group.basis == Basis::Scattered { 0.0 } else { SECOND_ORDER_COST };
        let gain =
            |group: &Group| group.digits.iter().filter(is_free).map(|digit| digit.evidence).sum::<f32>() - cost(group);
        let mut others: Vec<_> = all.iter().filter(|it| it.basis != Basis::Readings).map(|it| (gain(it), it)).collect();
        others.retain(|&(gain, _)| gain > 1.0);
        others.sort_by(|a, b| b.0.total_cmp(&a.0));
        let rest_of = |(_, group): (f32, &Group)| Group {
            digits: group.digits.iter().filter(is_free).cloned().collect(),
            cost: cost(group),
            ..*group
        };
        match others.into_iter().map(rest_of).find(|group| group.strength(sample) > 0.0) {
            Some(group) => groups.push(group),
            None => return groups,
        }
    }
}

/// Only the digits that show so many numerals.
fn with_numerals(groups: &[Group], fewest: usize) -> Vec<Group> {
    let shows_enough = |digit: &&Digit| digit.numerals() >= fewest;
    let part = |group: &Group| Group { digits: group.digits.iter().filter(shows_enough).cloned().collect(), ..*group };
    groups.iter().map(part).filter(|group| !group.digits.is_empty()).collect()
}

fn with_carries(sample: &Sample, mut groups: Vec<Group>) -> Vec<Group> {
    loop {
        let is_taken = taken_by(sample, digits_of(&groups));
        if sample.cells().filter(|&cell| !is_taken[cell] && !sample.lit[cell].is_empty()).count() < 2 {
            return groups;
        }
        match Candidate::tops(sample, &groups).into_iter().find_map(|top| carries::above(sample, top, &is_taken)) {
            Some(group) => groups.push(group),
            None => return groups,
        }
    }
}

fn all_groups(sample: &Sample, known: &[Known], clues: &Clues) -> Vec<Group> {
    let mut groups = blocks::groups(sample, &clues.fonts, &known.iter().map(|known| &known.glass).collect::<Vec<_>>());
    groups.extend(nibbles::groups(sample, &clues.fonts));
    let best = groups.iter().max_by(|a, b| a.score().total_cmp(&b.score()));
    let settled = best.filter(|group| group.strength(sample) >= BEYOND_DOUBT).map_or(&[][..], |group| &group.digits);
    let is_taken = taken_by(sample, settled.iter().filter(|digit| digit.garbage() == 0));
    let of_readings = readings::groups(sample);
    let is_open = of_readings.iter().all(|group| !group.disputed.is_empty());
    if is_open && sample.cells().filter(|&cell| !is_taken[cell] && sample.varies(cell)).count() >= STROKES - 1 {
        groups.extend(scattered::groups(sample, &is_taken));
    }
    groups.extend(of_readings);
    groups
}

fn fit(groups: &[Group]) -> f32 {
    groups.iter().map(Group::score).sum()
}

pub fn candidates<'a>(sample: &Sample, known: &'a [Known], clues: &Clues) -> Vec<Candidate<'a>> {
    let groups = all_groups(sample, known, clues);
    // What reads as letters in one row's order may be the numerals of another row.
    let has_letters = |group: &&Group| group.basis == Basis::Font && group.digits.iter().any(|it| it.numerals() == 0);
    let cores = groups.iter().filter(has_letters).flat_map(|group| with_numerals(std::slice::from_ref(group), 1));
    let firsts = groups.iter().cloned().chain(cores);
    let mut sets: Vec<_> = firsts.map(|first| (completed(sample, first, &groups), None)).collect();
    // Other digits would go against the readings that these are made to fit.
    let of_readings = groups.iter().filter(|group| group.basis == Basis::Readings);
    sets.extend(of_readings.map(|group| (vec![group.clone()], None)));
    sets.sort_by(|a, b| fit(&b.0).total_cmp(&fit(&a.0)));
    // A digit that shows little is better found by its carries than by a chance fit.
    let carried = sets.iter().take(MOST_CARRIED).flat_map(|(set, _)| [set.clone(), with_numerals(set, NEARLY_ALL)]);
    let carried = carried.filter(|set| !set.is_empty()).map(|set| with_carries(sample, set));
    let carried: Vec<_> = carried.filter(|set| set.iter().any(|group| group.basis == Basis::Carries)).collect();
    sets.extend(carried.into_iter().map(|set| (set, None)));

    for known in known {
        let mut group = known.parts(sample).0;
        let has = |digit: &Digit| group.digits.iter().any(|own| own.cells == digit.cells);
        let in_font = groups.iter().find(|other| other.basis == Basis::Font && other.digits.iter().all(has));
        (group.basis, group.cost) =
            in_font.map_or((group.basis, group.cost), |font| (font.basis, font.cost.min(group.cost)));
        if group.score() > -group.cost {
            sets.push((vec![group], Some(known)));
        }
    }
    sets.sort_by(|a, b| fit(&b.0).total_cmp(&fit(&a.0)).then(digits_of(&b.0).count().cmp(&digits_of(&a.0).count())));

    let (mut found, mut tried, mut arranged) = (Vec::<Candidate>::new(), Vec::new(), 0);
    let mut best_fit = None;
    for (set, known) in &sets {
        // These may prove a wiring that a likelier set only suggests.
        let is_witness =
            known.is_some() || set.iter().any(|group| matches!(group.basis, Basis::Readings | Basis::Carries));
        if !is_witness && (arranged >= MOST_ARRANGED || best_fit.is_some_and(|best| fit(set) < best - MARGIN)) {
            continue;
        }
        let mut shown: Vec<&[u16]> = digits_of(set).filter(|digit| !digit.is_blank()).map(|it| &it.masks[..]).collect();
        shown.sort_unstable();
        let shown = (shown, set.iter().map(|group| group.basis).collect::<Vec<_>>());
        if is_witness || !tried.contains(&shown) {
            let more = arrangements(sample, set, *known, clues);
            if !more.is_empty() {
                best_fit.get_or_insert(fit(set));
                arranged += 1;
                tried.push(shown);
            }
            found.extend(more);
        }
    }
    found.sort_by(|a, b| b.score.total_cmp(&a.score));
    found
}
