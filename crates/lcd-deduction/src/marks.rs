//! Which of the cells that are left over are points and colons.

use crate::clues::Clues;
use crate::labels::Wanted;
use crate::ordering::Digits;
use crate::sample::{Cell, Set};
use lcd_emu::glass::Kind;
use std::cmp::Reverse;

/// For each thing that makes a point more or less likely.
const SIGN: f32 = 2.0;
/// So many cells that nothing explains, all lit at once, may be a digit that was not found.
const DIGIT_OR_SO: usize = 5;

/// A point or a colon, and how many digits come before it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    pub gap: usize,
    pub kind: Kind,
    pub cell: Cell,
}

#[derive(Clone, Default)]
pub struct Marks {
    pub all: Vec<Mark>,
    /// The screens on which a cell is lit that no reading has shown to be a point, or not to be one.
    pub open: Set,
}

/// Which gap a digit's spare cell lights.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    After,
    Before,
    Neither,
}

struct Row<'a> {
    digits: &'a Digits<'a>,
    order: &'a [usize],
    is_free: Vec<bool>,
}

impl Row<'_> {
    fn spares(&self, place: usize) -> &[Cell] {
        self.order.get(place).map_or(&[], |&at| &self.digits.all[at].spares)
    }

    fn is_lit(&self, place: usize, screen: usize) -> bool {
        self.order.get(place).is_some_and(|&at| self.digits.all[at].masks[screen] != 0)
    }

    /// The marks that were read. `None` if one has no cell.
    fn as_read(&self) -> Option<Marks> {
        let (sample, mut lit) = (self.digits.sample, Vec::<((usize, Kind), Set)>::new());
        for (screen, typed) in &sample.readings {
            let places: Vec<usize> = (0..self.order.len()).filter(|&place| self.is_lit(place, *screen)).collect();
            for &(after, kind) in &typed.marks {
                let gap = after.checked_sub(1).map_or(places.first().copied(), |at| Some(places.get(at)? + 1));
                let key = (gap.unwrap_or(self.order.len()), kind);
                match lit.iter_mut().find(|(other, _)| *other == key) {
                    Some((_, screens)) => screens.insert(*screen),
                    None => lit.push((key, [*screen].into_iter().collect())),
                }
            }
        }
        let mut marks = Marks::default();
        lit.sort_by_key(|((_, kind), _)| *kind != Kind::Colon);
        for ((gap, kind), lit) in lit {
            let wanted = Wanted { lit, unlit: sample.read_screens() - lit };
            let is_left = |cell: Cell| self.is_free[cell] && marks.all.iter().all(|mark| mark.cell != cell);
            let suits = |&cell: &Cell| is_left(cell) && wanted.suits(sample.lit[cell]);
            let beside = self.spares(gap.wrapping_sub(1)).iter().chain(self.spares(gap)).copied();
            // A colon is the one that blinks.
            let blinks = |&cell: &Cell| {
                sample.follows.iter().filter(|&at| sample.lit[cell].has(at - 1) != sample.lit[cell].has(at)).count()
            };
            let cells = beside.chain(sample.cells()).filter(suits);
            let cell = cells.min_by_key(|cell| Reverse(if kind == Kind::Colon { blinks(cell) } else { 0 }))?;
            let disputes = sample.cells().filter(suits).map(|other| sample.lit[other] ^ sample.lit[cell]);
            marks.open = disputes.fold(marks.open, |open, more| open | more);
            marks.all.push(Mark { gap, kind, cell });
        }
        Some(marks)
    }

    /// A number below one keeps the zero before its point, when it drops the others.
    fn gap_after_leading_zero(&self) -> Option<usize> {
        let sample = self.digits.sample;
        let first_lit = |screen| (0..self.order.len()).find(|&place| self.is_lit(place, screen));
        let is_numeral = |place: usize, screen| {
            self.order.get(place).is_some_and(|&at| self.digits.all[at].numeral(screen).is_some())
        };
        let leads = |screen| {
            let place = first_lit(screen).filter(|&place| place > 0 && is_numeral(place + 1, screen))?;
            (self.digits.all[self.order[place]].numeral(screen) == Some(0)).then_some(place + 1)
        };
        (0..sample.len()).find_map(leads)
    }

    /// Adds the spare cells that no reading has settled.
    fn guessed(&self, mut marks: Vec<Mark>, side: Side) -> Vec<Mark> {
        let sample = self.digits.sample;
        let is_unread = |&cell: &Cell| self.is_free[cell] && (sample.lit[cell] & sample.read_screens()).is_empty();
        for place in (0..self.order.len()).filter(|_| side != Side::Neither) {
            let gap = place + usize::from(side == Side::After);
            let spares = self.spares(place).iter().copied().filter(|&cell| is_unread(&cell) && sample.is_written[cell]);
            let spare = spares.rev().max_by_key(|&cell| sample.lit[cell].len());
            // A point after the last digit is seldom lit, so that cell is more often an icon's.
            let spare = spare.filter(|&cell| gap < self.order.len() || !sample.is_used[cell]);
            if gap > 0 && marks.iter().all(|mark| mark.gap != gap) {
                marks.extend(spare.map(|cell| Mark { gap, kind: Kind::Point, cell }));
            }
        }
        let is_lit_at = |gap| marks.iter().any(|mark| mark.gap == gap && !sample.lit[mark.cell].is_empty());
        if let Some(gap) = self.gap_after_leading_zero().filter(|&gap| side == Side::Neither && !is_lit_at(gap)) {
            let shown: Set = (0..sample.len()).filter(|&screen| self.is_lit(gap, screen)).collect();
            let always_lit = sample.cells().filter(is_unread).find(|&cell| (shown - sample.lit[cell]).is_empty());
            marks.extend(always_lit.map(|cell| Mark { gap, kind: Kind::Point, cell }));
        }
        marks
    }

    fn sense(&self, marks: &[Mark], clues: &Clues) -> f32 {
        let (sample, after_zero) = (self.digits.sample, self.gap_after_leading_zero());
        let (mut is_odd, mut is_known, mut follows_zero) = (false, false, false);
        for screen in self.digits.varied_screens(self.order) {
            let gaps: Vec<usize> =
                marks.iter().filter(|mark| sample.lit[mark.cell].has(screen)).map(|it| it.gap).collect();
            let text = self.digits.text(self.order, screen);
            let marked = text.chars().zip(1..).flat_map(|(c, gap)| [Some(c), gaps.contains(&gap).then_some('.')]);
            for word in marked.flatten().collect::<String>().split_whitespace().filter(|word| word.contains('.')) {
                let number = word.split('°').next().unwrap_or(word);
                let is_test = word.chars().all(|c| "8.".contains(c));
                is_odd |= !is_test && (word.matches('.').count() > 1 || number.ends_with('.') || word.starts_with('.'));
                is_known |= clues.has_number(number);
            }
            follows_zero |= after_zero.is_some_and(|gap| gaps.contains(&gap));
        }
        SIGN * (2.0 * f32::from(is_known) + 2.0 * f32::from(follows_zero) - f32::from(is_odd))
    }

    fn open(&self) -> Set {
        let sample = self.digits.sample;
        let is_unread = |&cell: &Cell| self.is_free[cell] && (sample.lit[cell] & sample.read_screens()).is_empty();
        let mut lit = vec![0; sample.len()];
        sample
            .cells()
            .filter(is_unread)
            .filter(|&cell| sample.is_used[cell])
            .flat_map(|cell| sample.lit[cell].iter())
            .for_each(|screen| lit[screen] += 1);
        let has_text = |screen| (0..self.order.len()).any(|place| self.is_lit(place, screen));
        (0..sample.len()).filter(|&screen| lit[screen] >= if has_text(screen) { 1 } else { DIGIT_OR_SO }).collect()
    }
}

/// Each way to place the marks that goes with the readings, the likeliest first. It comes with how much sense it
/// makes, and whether it is `given`.
pub fn placings(digits: &Digits, order: &[usize], given: Option<Vec<Mark>>, clues: &Clues) -> Vec<(Marks, f32, bool)> {
    let mut is_free = vec![true; digits.sample.wires.len()];
    digits.all.iter().flat_map(|digit| digit.wired()).for_each(|cell| is_free[cell] = false);
    let row = Row { digits, order, is_free };
    let Some(read) = row.as_read() else { return Vec::new() };
    let open = read.open | row.open();
    let shown_side = read.all.iter().filter(|mark| mark.kind == Kind::Point).find_map(|mark| match mark.cell {
        cell if row.spares(mark.gap).contains(&cell) => Some(Side::Before),
        cell => row.spares(mark.gap.wrapping_sub(1)).contains(&cell).then_some(Side::After),
    });
    let placing = |(side, habit): (Side, f32)| {
        let all = row.guessed(read.all.clone(), side);
        let sense = row.sense(&all, clues) + habit + SIGN * f32::from(shown_side == Some(side));
        (Marks { all, open }, sense, false)
    };
    let mut all = Vec::from([(Side::After, 0.0), (Side::Before, -0.5), (Side::Neither, -1.0)].map(placing));
    let read_screens = digits.sample.read_screens();
    let as_read = |marks: &[Mark]| {
        let read = marks.iter().map(|mark| (mark.gap, mark.kind, digits.sample.lit[mark.cell] & read_screens));
        read.filter(|(.., screens)| !screens.is_empty()).collect::<Vec<_>>()
    };
    let agrees = |given: &Vec<Mark>| {
        let (given, read) = (as_read(given), as_read(&read.all));
        given.len() == read.len() && given.iter().all(|mark| read.contains(mark))
    };
    let best_side = SIGN * f32::from(shown_side.is_some());
    all.extend(
        given
            .filter(agrees)
            .map(|all| (row.sense(&all, clues) + best_side, all))
            .map(|(sense, all)| (Marks { all, open }, sense, true)),
    );
    all.sort_by(|a, b| b.1.total_cmp(&a.1));
    all
}
