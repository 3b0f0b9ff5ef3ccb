//! Digits whose cells may be anywhere, found because together they only ever make numerals.

use crate::digit::{Basis, Digit, Group};
use crate::glyphs::{self, Outlook, SEARCH_ORDER, STROKES};
use crate::sample::{Cell, Sample, Set};
use lcd_emu::glass::Kind;

/// On fewer, cells that have nothing to do with each other make numerals too.
const FEWEST_SCREENS: usize = 20;
/// Of twenty screens, one may show something else, such as a word.
const SCREENS_TO_A_MISFIT: usize = 20;
const MOST_TRIALS: usize = 100_000;
const MOST_FOUND: usize = 200;
/// Once the cells are known to belong together, it is only their order that is picked.
const LEAST_COST: f32 = 12.0;
/// Another digit on some of the same cells is a rival, unless it is so many bits worse.
const MARGIN: f32 = 5.0;

/// The screens that are alike in the strokes so far, each with its node of an [`Outlook`].
pub type Classes = Vec<(u8, Set)>;

pub fn split(classes: &[(u8, Set)], lit: Set) -> impl Iterator<Item = (u8, Set)> + '_ {
    let halves = classes.iter().flat_map(move |&(node, all)| [(2 * node, all - lit), (2 * node + 1, all & lit)]);
    halves.filter(|(_, screens)| !screens.is_empty())
}

struct Search<'a> {
    sample: &'a Sample<'a>,
    cells: Vec<Cell>,
    /// Above 0 where a numeral or a blank can still come of it.
    outlook: Outlook,
    /// For each node, a bit for each numeral that can still come of it.
    numerals: Vec<u16>,
    found: Vec<Digit>,
    trials_left: usize,
}

impl Search<'_> {
    fn settle(&mut self, turn: usize, classes: &Classes, mut cells: [Option<Cell>; STROKES], misfits_left: usize) {
        if turn == STROKES {
            return self.found.push(Digit::of_seven(self.sample, cells));
        }
        for index in 0..self.cells.len() {
            let cell = self.cells[index];
            if self.trials_left == 0 || self.found.len() == MOST_FOUND {
                self.trials_left = 0;
                return;
            } else if SEARCH_ORDER[..turn].iter().any(|&stroke| cells[stroke] == Some(cell)) {
                continue;
            }
            self.trials_left -= 1;
            let (mut misfits, mut numerals) = (0, 0);
            for (node, screens) in split(classes, self.sample.lit[cell]) {
                numerals |= self.numerals[usize::from(node)];
                misfits += if self.outlook.at(node) > 0.0 { 0 } else { screens.len() };
            }
            if misfits <= misfits_left && numerals.count_ones() as usize >= glyphs::NEARLY_ALL {
                let fitting = split(classes, self.sample.lit[cell]).filter(|&(node, _)| self.outlook.at(node) > 0.0);
                cells[SEARCH_ORDER[turn]] = Some(cell);
                self.settle(turn + 1, &fitting.collect(), cells, misfits_left - misfits);
            }
        }
    }
}

/// A group for each digit, on cells that are not taken.
pub fn groups(sample: &Sample, is_taken: &[bool]) -> Vec<Group> {
    if sample.len() < FEWEST_SCREENS {
        return Vec::new();
    }
    let mut cells: Vec<Cell> = sample.cells().filter(|&cell| !is_taken[cell] && !sample.lit[cell].is_empty()).collect();
    let is_numeral = |mask, wanted| glyphs::numeral(Kind::Digit7, mask) == Some(wanted);
    let outlooks: Vec<Outlook> =
        (0..10).map(|wanted| Outlook::new(SEARCH_ORDER, |mask| f32::from(is_numeral(mask, wanted)))).collect();
    let reachable = |node| (0..10).map(|numeral| u16::from(outlooks[numeral].at(node) > 0.0) << numeral).sum();
    // A digit that shows so many numerals has no two strokes that go together.
    cells.sort_by_key(|&cell| sample.lit[cell]);
    cells.dedup_by_key(|cell| sample.lit[*cell]);
    let choice_cost = STROKES as f32 * (cells.len().max(1) as f32).log2();
    let mut search = Search {
        sample,
        cells,
        outlook: Outlook::new(SEARCH_ORDER, |mask| f32::from(glyphs::oddness(mask) == 0.0)),
        numerals: (0..=u8::MAX).map(reachable).collect(),
        found: Vec::new(),
        trials_left: MOST_TRIALS.min(sample.len() * 500),
    };
    search.settle(0, &vec![(Outlook::ROOT, sample.all)], [None; STROKES], sample.len() / SCREENS_TO_A_MISFIT);

    // Every further change that still gives a numeral shows that the cells belong together.
    let cost = |digit: &Digit| (choice_cost - 2.0 * digit.changes(sample).saturating_sub(9) as f32).max(LEAST_COST);
    let group = |digit: Digit| (cost(&digit), digit);
    let all = search.found.into_iter().map(group).map(|(cost, digit)| Group::new(vec![digit], Basis::Scattered, cost));
    let mut all: Vec<Group> = all.collect();
    all.sort_by(|a, b| b.score().total_cmp(&a.score()));
    let mut kept = Vec::<Group>::new();
    for mut group in all.into_iter().filter(|group| group.score() > 0.0) {
        let digit = &group.digits[0];
        let overlaps = |other: &&mut Group| other.digits[0].wired().any(|cell| digit.cells.contains(&Some(cell)));
        let mut is_free = true;
        for better in kept.iter_mut().filter(overlaps) {
            is_free = false;
            if better.score() - group.score() < MARGIN && !better.digits[0].reads_as(digit) {
                let differs = |&screen: &usize| better.digits[0].masks[screen] != digit.masks[screen];
                better.disputed = better.disputed | (0..sample.len()).filter(differs).collect();
            }
        }
        if is_free {
            group.disputed = if search.trials_left == 0 { sample.all } else { Set::default() };
            kept.push(group);
        }
    }
    kept
}
