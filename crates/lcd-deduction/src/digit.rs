//! Cells that may be a digit, and the evidence that they are.

use crate::glyphs::{self, STROKES};
use crate::sample::{Cell, Sample, Set};
use lcd_emu::glass::Kind;

/// For showing a character that was read there, and against showing another.
pub const AS_READ: f32 = 3.0;
pub const NOT_AS_READ: f32 = -8.0;
const COUNTS_UP: f32 = 2.4;
const COUNTS_DOWN: f32 = 2.3;
/// Between two fits that are as good, the one that explains more wins.
const LIT_CELL: f32 = 0.02;
const MOST_STEPS: usize = 64;

/// What some cells show, without its order in time.
#[derive(Clone, Default)]
pub struct Tally {
    /// Each that is not blank, once.
    pub patterns: Vec<u16>,
    /// From one pattern to another.
    steps: Vec<(u16, u16)>,
    /// Each reading, and a pattern that is not blank on its screen.
    pub at_readings: Vec<(usize, u16)>,
}

fn distinct<T: Ord>(all: impl Iterator<Item = T>) -> Vec<T> {
    let mut all: Vec<T> = all.collect();
    all.sort_unstable();
    all.dedup();
    all
}

impl Tally {
    /// `full` is the pattern with every cell of a block lit, which any lamp test gives and so says nothing.
    pub fn new(sample: &Sample, shown: &[u16], full: Option<u16>) -> Self {
        let steps = sample.follows.iter().map(|at| (shown[at - 1], shown[at]));
        let mut steps = distinct(steps.filter(|&(old, new)| old != new && old != 0 && new != 0));
        steps.truncate(MOST_STEPS);
        let is_telling = |&pattern: &u16| pattern != 0 && Some(pattern) != full;
        let at_readings = sample.readings.iter().map(|(screen, _)| shown[*screen]).enumerate();
        Self {
            patterns: distinct(shown.chunk_by(|a, b| a == b).map(|run| run[0]).filter(is_telling)),
            steps,
            at_readings: at_readings.filter(|&(_, pattern)| pattern != 0).collect(),
        }
    }

    /// As if one digit had shown all that several do. A pattern that is repeated is no more evidence for their order.
    pub fn pooled<'a>(all: impl Iterator<Item = &'a Self> + Clone) -> Self {
        Self {
            patterns: distinct(all.clone().flat_map(|tally| tally.patterns.iter().copied())),
            steps: distinct(all.clone().flat_map(|tally| tally.steps.iter().copied())),
            at_readings: all.flat_map(|tally| tally.at_readings.iter().copied()).collect(),
        }
    }

    /// `strokes` turns a pattern into a digit's strokes.
    pub fn evidence(&self, sample: &Sample, kind: Kind, strokes: impl Fn(u16) -> u16) -> f32 {
        // Two patterns may differ only in a spare cell.
        let mut is_seen = [false; 1 << STROKES];
        let is_new = |&mask: &u16| is_seen.get_mut(usize::from(mask)).is_none_or(|seen| !std::mem::replace(seen, true));
        let shapes = self.patterns.iter().map(|&pattern| strokes(pattern)).filter(is_new);
        let of_shapes: f32 =
            shapes.map(|mask| glyphs::evidence(kind, mask) + LIT_CELL * mask.count_ones() as f32).sum();
        let numeral = |pattern| glyphs::numeral(kind, strokes(pattern));
        let (mut up, mut down) = (0u16, 0u16);
        for (old, new) in self.steps.iter().filter_map(|&(old, new)| numeral(old).zip(numeral(new))) {
            up |= u16::from((old + 1) % 10 == new) << old;
            down |= u16::from((new + 1) % 10 == old) << old;
        }
        let of_counting = (COUNTS_UP * up.count_ones() as f32).max(COUNTS_DOWN * down.count_ones() as f32);
        let as_read = |&(reading, pattern): &(usize, u16)| match strokes(pattern) {
            0 => 0.0,
            mask if sample.readings[reading].1.has(kind, mask) => AS_READ,
            _ => NOT_AS_READ,
        };
        of_shapes + of_counting + self.at_readings.iter().map(as_read).sum::<f32>()
    }
}

#[derive(Clone)]
pub struct Digit {
    pub kind: Kind,
    /// For each stroke. One that is never lit may have none.
    pub cells: Vec<Option<Cell>>,
    /// Other cells beside those, of which one is likely to be a point.
    pub spares: Vec<Cell>,
    /// Its strokes on each screen of the sample.
    pub masks: Vec<u16>,
    pub tally: Tally,
    pub evidence: f32,
}

impl Digit {
    pub fn new(sample: &Sample, kind: Kind, cells: Vec<Option<Cell>>, spares: Vec<Cell>) -> Self {
        let masks = sample.patterns(cells.iter().copied());
        let full = (1 << cells.len()) - 1;
        let is_lamp =
            |(screen, _): (usize, &u16)| !spares.is_empty() && spares.iter().all(|&it| sample.lit[it].has(screen));
        let is_only_tested = masks.iter().enumerate().filter(|(_, mask)| **mask == full).all(is_lamp);
        let tally = Tally::new(sample, &masks, is_only_tested.then_some(full));
        Self { evidence: tally.evidence(sample, kind, |mask| mask), kind, cells, spares, masks, tally }
    }

    pub fn of_seven(sample: &Sample, cells: [Option<Cell>; STROKES]) -> Self {
        Self::new(sample, Kind::Digit7, cells.into(), Vec::new())
    }

    pub fn wired(&self) -> impl Iterator<Item = Cell> + '_ {
        self.cells.iter().flatten().copied()
    }

    pub fn first_cell(&self) -> Cell {
        self.wired().min().unwrap_or(0)
    }

    pub fn is_blank(&self) -> bool {
        self.tally.patterns.is_empty() && self.tally.at_readings.is_empty()
    }

    pub fn numeral(&self, screen: usize) -> Option<u8> {
        glyphs::numeral(self.kind, self.masks[screen])
    }

    /// A 6 is a 6, with or without its tail.
    pub fn reads_as(&self, other: &Self) -> bool {
        let is_same = |at: usize| {
            self.masks[at] == other.masks[at] || self.numeral(at).is_some_and(|it| other.numeral(at) == Some(it))
        };
        (0..self.masks.len()).all(is_same)
    }

    /// How many different ones it shows.
    pub fn numerals(&self) -> usize {
        self.tally.patterns.iter().filter(|&&mask| glyphs::numeral(self.kind, mask).is_some()).count()
    }

    /// How many different patterns it shows that are no character.
    pub fn garbage(&self) -> usize {
        self.tally.patterns.iter().filter(|&&mask| glyphs::is_garbage(self.kind, mask)).count()
    }

    pub fn changes(&self, sample: &Sample) -> usize {
        sample.follows.iter().filter(|&at| self.masks[at - 1] != self.masks[at]).count()
    }

    /// Whether each of its patterns is on a screen that was read.
    pub fn is_all_read(&self) -> bool {
        self.tally.patterns.iter().all(|mask| self.tally.at_readings.iter().any(|(_, read)| read == mask))
    }
}

/// What a group of digits was found by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    Font,
    /// The order of bits in a glass that we know.
    KnownOrder,
    /// One order of bits makes characters of the pictures.
    Pictures,
    /// Cells from anywhere make numerals.
    Scattered,
    /// The digit takes another's carries.
    Carries,
    Readings,
}

/// Digits that stand or fall together.
#[derive(Clone)]
pub struct Group {
    pub digits: Vec<Digit>,
    pub basis: Basis,
    /// The bits that it takes to pick this wiring from all that were tried.
    pub cost: f32,
    /// The screens on which other cells would do as well, and read differently.
    pub disputed: Set,
}

impl Group {
    pub fn new(digits: Vec<Digit>, basis: Basis, cost: f32) -> Self {
        Self { digits, basis, cost, disputed: Set::default() }
    }

    /// How much of the pictures it explains.
    pub fn score(&self) -> f32 {
        self.digits.iter().map(|digit| digit.evidence).sum::<f32>() - self.cost
    }

    /// How unlikely it is to fit by chance.
    pub fn strength(&self, sample: &Sample) -> f32 {
        let kind = self.digits.first().map_or(Kind::Digit7, |digit| digit.kind);
        Tally::pooled(self.digits.iter().map(|digit| &digit.tally)).evidence(sample, kind, |mask| mask) - self.cost
    }

    /// As [`twin_strokes`]. A font or a known glass tells them all apart.
    pub fn twin_strokes(&self) -> Vec<(usize, usize)> {
        if matches!(self.basis, Basis::Font | Basis::KnownOrder) {
            Vec::new()
        } else {
            twin_strokes(self.digits.iter())
        }
    }
}

/// Pairs of strokes that some digits only ever light together, so that either cell could be either.
pub fn twin_strokes<'a>(digits: impl Iterator<Item = &'a Digit> + Clone) -> Vec<(usize, usize)> {
    let masks = digits.flat_map(|digit| &digit.tally.patterns);
    let pairs = (0..STROKES).flat_map(|a| (a + 1..STROKES).map(move |b| (a, b)));
    pairs.filter(|&(a, b)| masks.clone().all(|mask| mask >> a & 1 == mask >> b & 1)).collect()
}
