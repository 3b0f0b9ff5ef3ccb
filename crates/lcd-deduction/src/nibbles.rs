//! Digits whose font is sent a nibble at a time, to columns that may be anywhere.

use crate::clues::Font;
use crate::digit::{Basis, Digit, Group};
use crate::sample::{Cell, Sample};
use lcd_emu::glass::known_shapes;

const NIBBLE: usize = 4;
/// For a nibble that is not beside the one before: one of some thirty columns.
const LEAP_COST: f32 = 5.0;
/// With no row to vouch for it, each digit must show a numeral or better.
const LEAST_EVIDENCE: f32 = 1.5;
const FEWEST_GLYPHS: usize = 3;
const MOST_NODES: usize = 4000;

struct Search<'a> {
    sample: &'a Sample<'a>,
    font: &'a Font,
    /// Every glyph, as the font would hold it.
    words: Vec<u16>,
    /// The first cell of each nibble that is written, and its value on each screen.
    columns: Vec<(Cell, Vec<u16>)>,
    /// Whether a nibble's top bit goes to its first cell.
    is_top_first: bool,
    found: Vec<(Digit, f32)>,
    nodes_left: usize,
}

impl Search<'_> {
    fn cell_of(&self, bit: u8, firsts: &[Cell]) -> Option<Cell> {
        let within = usize::from(bit) % NIBBLE;
        Some(firsts.get(usize::from(bit) / NIBBLE)? + if self.is_top_first { NIBBLE - 1 - within } else { within })
    }

    fn keep(&mut self, firsts: &[Cell]) {
        let cells: Vec<_> = self.font.bits.iter().map(|&bit| self.cell_of(bit, firsts)).collect();
        let all = firsts.iter().flat_map(|&first| first..first + NIBBLE);
        let spares = all.filter(|&cell| !cells.contains(&Some(cell))).collect();
        let digit = Digit::new(self.sample, self.font.kind, cells, spares);
        let leaps = firsts.windows(2).filter(|pair| pair[0].abs_diff(pair[1]) != NIBBLE).count();
        if leaps == 0 || digit.tally.patterns.len() >= FEWEST_GLYPHS {
            self.found.push((digit, leaps as f32 * LEAP_COST));
        }
    }

    fn place(&mut self, firsts: &mut Vec<Cell>, shown: &[u16]) {
        let strokes: u16 = self.font.bits.iter().map(|bit| 1 << bit).sum();
        let shift = NIBBLE * firsts.len();
        if u32::from(strokes) >> shift == 0 {
            return self.keep(firsts);
        }
        let settled = strokes & (u16::MAX >> (12 - shift));
        let mut starts: Vec<u16> = self.words.iter().map(|word| word & settled).collect();
        starts.sort_unstable();
        for column in 0..self.columns.len() {
            let (first, values) = &self.columns[column];
            // A nibble that is never lit could be any such, so it is looked for only where it is likeliest.
            let is_beside = firsts.last().is_none_or(|last| last.abs_diff(*first) == NIBBLE);
            let is_lit = |values: &[u16]| values.iter().any(|&value| value != 0);
            if !(is_beside || (is_lit(values) && is_lit(shown))) {
                continue;
            }
            let next = || shown.iter().zip(values).map(|(word, value)| (word | value << shift) & settled);
            let misfit = next().filter(|word| starts.binary_search(word).is_err()).nth(shown.len() / 10);
            if misfit.is_none() && !firsts.contains(first) && self.nodes_left > 0 {
                let next: Vec<u16> = next().collect();
                self.nodes_left -= 1;
                firsts.push(*first);
                self.place(firsts, &next);
                firsts.pop();
            }
        }
    }
}

fn group(sample: &Sample, font: &Font, is_top_first: bool) -> Group {
    let word = |mask: u32| font.bits.iter().enumerate().map(|(stroke, bit)| (mask as u16 >> stroke & 1) << bit).sum();
    let column = |first: Cell| {
        let cell = |bit| Some(first + if is_top_first { NIBBLE - 1 - bit } else { bit });
        (first, sample.patterns((0..NIBBLE).map(cell)))
    };
    let columns = (0..sample.wires.len() / NIBBLE).map(|nibble| column(nibble * NIBBLE));
    let mut search = Search {
        sample,
        font,
        words: known_shapes(font.kind).map(|(_, mask)| word(mask)).chain(font.words.iter().copied()).collect(),
        columns: columns.filter(|&(first, _)| sample.is_written[first]).collect(),
        is_top_first,
        found: Vec::new(),
        nodes_left: MOST_NODES,
    };
    search.place(&mut Vec::new(), &vec![0; sample.len()]);
    search.found.sort_by(|a, b| (b.0.evidence - b.1).total_cmp(&(a.0.evidence - a.1)));
    let mut group = Group::new(Vec::new(), Basis::Font, 2.0);
    for (digit, cost) in search.found {
        let overlaps = group.digits.iter().flat_map(Digit::wired).any(|cell| digit.cells.contains(&Some(cell)));
        if !overlaps && digit.evidence > cost + LEAST_EVIDENCE {
            group.cost += cost;
            group.digits.push(digit);
        }
    }
    group
}

pub fn groups(sample: &Sample, fonts: &[Font]) -> Vec<Group> {
    let both_ways = fonts.iter().flat_map(|font| [true, false].map(|is_top_first| group(sample, font, is_top_first)));
    both_ways.filter(|group| !group.digits.is_empty()).collect()
}
