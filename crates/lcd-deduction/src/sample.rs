//! A few hundred of the screens, turned round: for each cell, the screens that it is lit on.

use crate::typed::Typed;
use lcd_emu::chip::Grid;
use lcd_emu::glass::Wire;
use lcd_emu::screens::Screens;
use lcd_emu::setup::Setup;
use std::collections::BTreeSet;
use std::ops::{BitAnd, BitOr, BitXor, Sub};

/// Cells count down each column in turn, and on along a cascade.
pub type Cell = usize;

const WORDS: usize = 8;
const MOST_SCREENS: usize = WORDS * 64;
const FIRST_SCREENS: usize = 130;
/// A cell changes at most so often while its digit goes from 0 to 9.
const CHANGES_KEPT: usize = 7;
/// So many lit cells with no gap are a lamp test, and no text.
const LAMP_TEST_CELLS: usize = 12;

/// Some of a sample's screens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Set([u64; WORDS]);

macro_rules! operators {
    ($($name:ident $method:ident $word:expr;)+) => {$(
        impl $name for Set {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                let word: fn(u64, u64) -> u64 = $word;
                Self(std::array::from_fn(|at| word(self.0[at], other.0[at])))
            }
        }
    )+};
}

operators! {
    BitAnd bitand |a, b| a & b;
    BitOr bitor |a, b| a | b;
    BitXor bitxor |a, b| a ^ b;
    Sub sub |a, b| a & !b;
}

impl FromIterator<usize> for Set {
    fn from_iter<Screens: IntoIterator<Item = usize>>(screens: Screens) -> Self {
        let mut set = Self::default();
        screens.into_iter().for_each(|screen| set.insert(screen));
        set
    }
}

impl Set {
    pub fn insert(&mut self, screen: usize) {
        self.0[screen / 64] |= 1 << (screen % 64);
    }

    pub fn has(&self, screen: usize) -> bool {
        self.0[screen / 64] >> (screen % 64) & 1 == 1
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..WORDS).flat_map(move |at| {
            let rests = std::iter::successors(Some(self.0[at]), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| at * 64 + rest.trailing_zeros() as usize)
        })
    }
}

#[derive(Clone)]
pub struct Sample<'a> {
    pub screens: &'a Screens,
    pub commons: usize,
    pub wires: Vec<Wire>,
    /// For each cell. Lamp tests are left out, unless they were read.
    pub lit: Vec<Set>,
    /// For each cell: whether it is ever written.
    pub is_written: Vec<bool>,
    /// For each cell: whether it is ever lit but as part of a lamp test.
    pub is_used: Vec<bool>,
    /// Which of `screens` each of its first screens is. The rest are the pictures that were read.
    pub origins: Vec<usize>,
    pub all: Set,
    /// Those that come straight after the one before.
    pub follows: Set,
    pub lamp_tests: Set,
    /// What was read, and on which of its screens.
    pub readings: Vec<(usize, Typed)>,
}

/// The mode that most pictures are drawn in.
fn usual_commons(screens: &Screens, setup: &Setup) -> usize {
    let mut votes = [0; 9];
    for seen in screens.list.iter().step_by(screens.list.len() / MOST_SCREENS + 1) {
        votes[seen.shown[0].rows.min(8)] += 1 + 8 * usize::from(seen.shown.iter().any(|grid| grid.shaded() > 0));
    }
    (1..=8).filter(|&commons| votes[commons] > 0).max_by_key(|&commons| votes[commons]).unwrap_or(setup.sheet().rows)
}

/// The first screens, those around each cell's first changes, and others that are spread over the rest.
fn choose(screens: &Screens, wires: &[Wire], room: usize) -> Vec<usize> {
    let count = screens.list.len();
    if count <= room {
        return (0..count).collect();
    }
    let mut by_turn = vec![Vec::new(); CHANGES_KEPT];
    let mut changes = vec![0; wires.len()];
    for (before, pair) in screens.list.windows(2).enumerate() {
        for (device, (old, new)) in (0..).zip(pair[0].shown.iter().zip(&pair[1].shown)) {
            for com in 0..old.rows.min(new.rows) {
                let cells = (0..).zip(old.row(com).iter().zip(new.row(com))).filter(|(_, (old, new))| old != new);
                for cell in cells.filter_map(|(seg, _)| wires.binary_search(&Wire { device, seg, com: com as u8 }).ok())
                {
                    by_turn.get_mut(changes[cell]).into_iter().for_each(|turn| turn.push(before));
                    changes[cell] += 1;
                }
            }
        }
    }
    let spread = (0..room).map(|turn| (turn as u32).reverse_bits() as f64 / 2f64.powi(32) * (count - 1) as f64);
    let mut chosen = BTreeSet::new();
    for before in (0..FIRST_SCREENS).chain(by_turn.concat()).chain(spread.map(|at| at as usize)) {
        if chosen.len() + 2 <= room {
            chosen.extend([before, before + 1]);
        }
    }
    chosen.into_iter().collect()
}

fn is_lamp_test(lit: &[Cell]) -> bool {
    lit.len() >= LAMP_TEST_CELLS && lit[lit.len() - 1] - lit[0] + 1 == lit.len()
}

impl<'a> Sample<'a> {
    /// `room` screens are left free for readings.
    pub fn new(screens: &'a Screens, setup: &Setup, room: usize) -> Self {
        let commons = usual_commons(screens, setup);
        let cells_of = |(device, chip): (u8, &lcd_emu::setup::Device)| {
            let wire = move |cell| Wire { device, seg: (cell / commons) as u8, com: (cell % commons) as u8 };
            (0..chip.chip.sheet().columns * commons).map(wire)
        };
        let wires: Vec<Wire> = (0..).zip(&setup.devices).flat_map(cells_of).collect();
        let origins = choose(screens, &wires, MOST_SCREENS - room);
        let mut sample = Self {
            screens,
            commons,
            lit: vec![Set::default(); wires.len()],
            is_written: vec![false; wires.len()],
            is_used: vec![false; wires.len()],
            all: (0..origins.len()).collect(),
            follows: (1..origins.len()).filter(|&at| origins[at] == origins[at - 1] + 1).collect(),
            lamp_tests: Set::default(),
            readings: Vec::new(),
            origins: origins.clone(),
            wires,
        };
        for (screen, &origin) in origins.iter().enumerate() {
            sample.take(screen, &screens.list[origin].shown);
        }
        sample
    }

    fn take(&mut self, screen: usize, shown: &[Grid]) {
        let lit: Vec<Cell> = self.cells().filter(|&cell| self.wires[cell].shade(shown) == Some(1)).collect();
        if !lit.is_empty() {
            for (is_written, wire) in self.is_written.iter_mut().zip(&self.wires) {
                *is_written |= wire.shade(shown).is_some();
            }
        }
        // What a lamp test leaves lit beyond the glass is no icon.
        for run in lit.chunk_by(|a, b| a + 1 == *b).filter(|run| run.len() < 2 * LAMP_TEST_CELLS) {
            run.iter().for_each(|&cell| self.is_used[cell] |= !is_lamp_test(&lit));
        }
        match is_lamp_test(&lit) {
            true => self.lamp_tests.insert(screen),
            false => lit.into_iter().for_each(|cell| self.lit[cell].insert(screen)),
        }
    }

    /// With the pictures that were read.
    pub fn with_readings<'b>(&self, readings: impl Iterator<Item = (&'b [Wire], &'b Typed)>) -> Self {
        let mut sample = self.clone();
        for (screen, (lit, typed)) in (self.origins.len()..).zip(readings) {
            sample.all.insert(screen);
            sample.readings.push((screen, typed.clone()));
            for cell in lit.iter().filter_map(|&wire| self.cell_at(wire)) {
                sample.lit[cell].insert(screen);
                sample.is_written[cell] = true;
            }
        }
        sample
    }

    pub fn len(&self) -> usize {
        self.origins.len() + self.readings.len()
    }

    pub fn cells(&self) -> std::ops::Range<Cell> {
        0..self.wires.len()
    }

    pub fn cell_at(&self, wire: Wire) -> Option<Cell> {
        self.wires.binary_search(&wire).ok()
    }

    pub fn read_screens(&self) -> Set {
        self.readings.iter().map(|(screen, _)| *screen).collect()
    }

    /// Whether a cell is lit on some screens and not on others that show something.
    pub fn varies(&self, cell: Cell) -> bool {
        !self.lit[cell].is_empty() && self.lit[cell] != self.all - self.lamp_tests
    }

    /// For each screen, some cells as bits, the first lowest.
    pub fn patterns(&self, cells: impl Iterator<Item = Option<Cell>>) -> Vec<u16> {
        let mut patterns = vec![0; self.len()];
        for (bit, cell) in cells.enumerate() {
            cell.into_iter().flat_map(|cell| self.lit[cell].iter()).for_each(|screen| patterns[screen] |= 1 << bit);
        }
        patterns
    }
}
