//! The cells of a digit whose characters are known on some screens: each is lit just when its stroke is.

use crate::digit::Digit;
use crate::glyphs::{self, NUMERAL, Outlook, SEARCH_ORDER, STROKES};
use crate::sample::{Cell, Sample, Set};
use crate::scattered::{Classes, split};

/// Cells that give a letter where the best give a numeral are still a rival.
const MARGIN: f32 = NUMERAL + 0.4;
const MOST_TRIALS: usize = 3000;

/// The screens on which a segment must be lit, and those on which it must not.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Wanted {
    pub lit: Set,
    pub unlit: Set,
}

impl Wanted {
    pub fn suits(&self, lit: Set) -> bool {
        (self.lit - lit).is_empty() && (self.unlit & lit).is_empty()
    }
}

/// What is wanted of each stroke.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Labels(pub [Wanted; STROKES]);

impl Labels {
    /// On this screen the digit has one of these shapes.
    pub fn add(&mut self, screen: usize, shapes: &[u16]) {
        for (stroke, wanted) in self.0.iter_mut().enumerate() {
            if shapes.iter().all(|shape| shape >> stroke & 1 == 1) {
                wanted.lit.insert(screen);
            }
            if shapes.iter().all(|shape| shape >> stroke & 1 == 0) {
                wanted.unlit.insert(screen);
            }
        }
    }
}

/// Cells that are lit on just the same screens. One that is never lit stands for no cell at all.
struct Alike {
    lit: Set,
    cells: Vec<Cell>,
}

struct Search {
    alike: Vec<Alike>,
    /// For each stroke, indices into `alike`.
    choices: [Vec<usize>; STROKES],
    /// Less than 0 by how odd the pattern is.
    outlook: Outlook,
    /// The best two, with how odd they are.
    found: Vec<(f32, [usize; STROKES])>,
    trials_left: usize,
}

impl Search {
    fn ceiling(&self) -> f32 {
        let second = self.found.get(1).map_or(f32::INFINITY, |second| second.0);
        second.min(self.found.first().map_or(f32::INFINITY, |best| best.0 + MARGIN))
    }

    fn settle(&mut self, turn: usize, classes: &Classes, mut chosen: [usize; STROKES]) {
        let stroke = SEARCH_ORDER[turn];
        let is_left = |&&choice: &&usize| {
            let uses = SEARCH_ORDER[..turn].iter().filter(|&&earlier| chosen[earlier] == choice).count();
            self.alike[choice].lit.is_empty() || uses < self.alike[choice].cells.len()
        };
        let oddness = |&choice: &usize| {
            (-split(classes, self.alike[choice].lit).map(|(node, _)| self.outlook.at(node)).sum::<f32>(), choice)
        };
        let mut choices: Vec<(f32, usize)> = self.choices[stroke].iter().filter(is_left).map(oddness).collect();
        self.trials_left = self.trials_left.saturating_sub(choices.len());
        choices.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (oddness, choice) in choices {
            if oddness >= self.ceiling() || (self.trials_left == 0 && !self.found.is_empty()) {
                return;
            }
            chosen[stroke] = choice;
            if turn + 1 < STROKES {
                self.settle(turn + 1, &split(classes, self.alike[choice].lit).collect(), chosen);
            } else {
                self.found.insert(self.found.partition_point(|other| other.0 <= oddness), (oddness, chosen));
                self.found.truncate(2);
            }
        }
    }
}

/// The digit that reads best on the other screens, and the screens on which another that fits reads differently.
pub fn fit(sample: &Sample, labels: &Labels, is_taken: &[bool]) -> Option<(Digit, Set)> {
    let mut alike = vec![Alike { lit: Set::default(), cells: Vec::new() }];
    for cell in sample.cells().filter(|&cell| !is_taken[cell] && !sample.lit[cell].is_empty()) {
        match alike.iter_mut().find(|other| other.lit == sample.lit[cell]) {
            Some(other) => other.cells.push(cell),
            None => alike.push(Alike { lit: sample.lit[cell], cells: vec![cell] }),
        }
    }
    let choices = labels.0.map(|wanted| (0..alike.len()).filter(|&at| wanted.suits(alike[at].lit)).collect::<Vec<_>>());
    if choices.iter().any(Vec::is_empty) {
        return None;
    }
    let outlook = Outlook::new(SEARCH_ORDER, |mask| -glyphs::oddness(mask));
    let mut search = Search { alike, choices, outlook, found: Vec::new(), trials_left: MOST_TRIALS };
    search.settle(0, &vec![(Outlook::ROOT, sample.all)], [0; STROKES]);

    let &(least, best) = search.found.first()?;
    let disputed = match search.found.get(1).filter(|second| second.0 < least + MARGIN) {
        Some((_, rival)) => {
            let differences = (0..STROKES).map(|at| search.alike[best[at]].lit ^ search.alike[rival[at]].lit);
            differences.fold(Set::default(), |all, more| all | more)
        }
        None if search.trials_left == 0 => sample.all,
        None => Set::default(),
    };
    Some((Digit::of_seven(sample, best.map(|choice| search.alike[choice].cells.pop())), disputed))
}

/// Whether each segment that is ever wanted lit can have a cell to itself.
pub fn can_be_met(sample: &Sample, segments: &[Wanted]) -> bool {
    fn assign(segment: usize, suited: &[Vec<Cell>], owners: &mut [Option<usize>], is_tried: &mut [bool]) -> bool {
        suited[segment].iter().any(|&cell| {
            let is_won = !std::mem::replace(&mut is_tried[cell], true)
                && owners[cell].is_none_or(|owner| assign(owner, suited, owners, is_tried));
            owners[cell] = if is_won { Some(segment) } else { owners[cell] };
            is_won
        })
    }
    let suited = |wanted: &Wanted| sample.cells().filter(|&cell| wanted.suits(sample.lit[cell])).collect();
    let suited: Vec<Vec<Cell>> = segments.iter().filter(|wanted| !wanted.lit.is_empty()).map(suited).collect();
    let mut owners = vec![None; sample.wires.len()];
    (0..suited.len()).all(|segment| assign(segment, &suited, &mut owners, &mut vec![false; sample.wires.len()]))
}
