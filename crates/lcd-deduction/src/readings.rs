//! Digits from the readings alone, and the readings that cannot all be true.

use crate::digit::{Basis, Group};
use crate::labels::{Labels, Wanted, can_be_met, fit};
use crate::sample::{Sample, Set};
use crate::typed::Typed;
use lcd_emu::glass::Kind;

/// Seven cells from anywhere. It is less than their choice is worth, since readings are not made up to fit.
const DIGIT_COST: f32 = 20.0;

/// How the readings lie on the digits. Nobody types the blanks before a number, and a unit may be an icon.
#[derive(Clone, Copy)]
struct Alignment {
    side: Side,
    keeps_blanks: bool,
    keeps_unit: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
    /// Words are often on the left, and numbers on the right.
    Mixed,
}

/// The segments that the readings ask for.
#[derive(Clone, PartialEq)]
struct Demand {
    digits: Vec<Labels>,
    /// A point and a colon before each digit, and after the last.
    marks: Vec<[Wanted; 2]>,
}

impl Alignment {
    fn all() -> impl Iterator<Item = Self> {
        [(true, true), (true, false), (false, true), (false, false)].into_iter().flat_map(
            |(keeps_blanks, keeps_unit)| {
                [Side::Right, Side::Left, Side::Mixed].map(|side| Self { side, keeps_blanks, keeps_unit })
            },
        )
    }

    fn places(self, typed: &Typed) -> Vec<usize> {
        let kept = typed.characters.iter().take(if self.keeps_unit { usize::MAX } else { typed.needed });
        kept.enumerate().map(|(index, character)| if self.keeps_blanks { character.place } else { index }).collect()
    }

    fn demand(self, readings: &[&(usize, Typed)]) -> Demand {
        let length = |typed: &Typed| self.places(typed).last().map_or(0, |last| last + 1);
        let width = readings.iter().map(|(_, typed)| length(typed)).max().unwrap_or(0);
        let mut demand = Demand { digits: vec![Labels::default(); width], marks: vec![Default::default(); width + 1] };
        for (screen, typed) in readings {
            let is_word = typed.text.starts_with(char::is_alphabetic);
            let is_left = self.side == Side::Left || (self.side == Side::Mixed && is_word);
            let shift = if is_left { 0 } else { width - length(typed) };
            let places: Vec<usize> = self.places(typed).into_iter().map(|place| place + shift).collect();
            for (place, labels) in demand.digits.iter_mut().enumerate() {
                let character = places.iter().position(|&other| other == place).map(|at| &typed.characters[at]);
                if let Some(shapes) = character.map_or(Some(&[0][..]), |character| character.shapes(Kind::Digit7)) {
                    labels.add(*screen, shapes);
                }
            }
            let gap_of =
                |after: usize| after.checked_sub(1).map_or(places.first().copied(), |at| Some(places.get(at)? + 1));
            for (gap, marks) in demand.marks.iter_mut().enumerate() {
                for (wanted, kind) in marks.iter_mut().zip([Kind::Point, Kind::Colon]) {
                    let is_lit = typed.marks.iter().any(|&(after, other)| other == kind && gap_of(after) == Some(gap));
                    if is_lit { &mut wanted.lit } else { &mut wanted.unlit }.insert(*screen);
                }
            }
        }
        demand
    }
}

/// Each different way to lay some readings out that the cells can meet.
fn demands(sample: &Sample, readings: &[&(usize, Typed)]) -> Vec<Demand> {
    let mut all = Vec::new();
    for demand in Alignment::all().map(|alignment| alignment.demand(readings)) {
        if !all.contains(&demand) {
            all.push(demand);
        }
    }
    all.retain(|demand| {
        let strokes = demand.digits.iter().flat_map(|labels| labels.0);
        can_be_met(sample, &strokes.chain(demand.marks.iter().flatten().copied()).collect::<Vec<_>>())
    });
    all
}

fn group(sample: &Sample, demand: &Demand) -> Option<Group> {
    let mut wanted: Vec<&Labels> = demand.digits.iter().collect();
    wanted.retain(|labels| labels.0.iter().any(|stroke| !stroke.lit.is_empty()));
    let nothing_taken = vec![false; sample.wires.len()];
    let alone: Vec<_> = wanted.iter().map(|labels| fit(sample, labels, &nothing_taken)).collect::<Option<_>>()?;
    // Those with no rival choose first.
    let mut turns: Vec<usize> = (0..alone.len()).collect();
    turns.sort_by_key(|&at| (!alone[at].1.is_empty(), std::cmp::Reverse(alone[at].0.wired().count())));
    let (mut is_taken, mut digits, mut disputed) = (nothing_taken, Vec::new(), Set::default());
    for at in turns {
        let (mut digit, rivalled) = alone[at].clone();
        if digit.wired().any(|cell| is_taken[cell]) {
            let other = fit(sample, wanted[at], &is_taken)?.0;
            disputed = if other.masks == digit.masks { disputed } else { sample.all };
            digit = other;
        }
        digit.wired().for_each(|cell| is_taken[cell] = true);
        disputed = disputed | rivalled;
        digits.push((at, digit));
    }
    digits.sort_by_key(|(at, _)| *at);
    let cost = DIGIT_COST * digits.len() as f32;
    Some(Group { disputed, ..Group::new(digits.into_iter().map(|(_, digit)| digit).collect(), Basis::Readings, cost) })
}

pub fn groups(sample: &Sample) -> Vec<Group> {
    let demands = demands(sample, &sample.readings.iter().collect::<Vec<_>>());
    demands.iter().filter_map(|demand| group(sample, demand)).filter(|group| !group.digits.is_empty()).collect()
}

/// Readings to set aside so that the rest can be true. Each comes with the fewest others that it goes against.
pub fn contradictions(sample: &Sample) -> Vec<(usize, Vec<usize>)> {
    let agree =
        |some: &[usize]| !demands(sample, &some.iter().map(|&at| &sample.readings[at]).collect::<Vec<_>>()).is_empty();
    let without = |all: &[usize], one: usize| all.iter().copied().filter(|&at| at != one).collect::<Vec<_>>();
    let all: Vec<usize> = (0..sample.readings.len()).collect();
    if agree(&all) {
        return Vec::new();
    }
    // Mostly there is one slip. Otherwise the earlier readings are believed.
    let kept = all.iter().rev().map(|&at| without(&all, at)).find(|rest| agree(rest)).unwrap_or_else(|| {
        all.iter()
            .fold(Vec::new(), |kept, &at| Some([&kept[..], &[at]].concat()).filter(|more| agree(more)).unwrap_or(kept))
    });
    let opponents = |culprit: usize| {
        // Another reading of the same picture is the plainest thing to go against, so it is the last to be let go.
        let differs = |at: usize| {
            sample.lit.iter().any(|lit| lit.has(sample.readings[at].0) != lit.has(sample.readings[culprit].0))
        };
        let mut turns = kept.clone();
        turns.sort_by_key(|&at| !differs(at));
        turns.iter().fold(kept.clone(), |needed, &at| {
            let fewer = without(&needed, at);
            if agree(&[&fewer[..], &[culprit]].concat()) { needed } else { fewer }
        })
    };
    all.into_iter().filter(|at| !kept.contains(at)).map(|culprit| (culprit, opponents(culprit))).collect()
}
