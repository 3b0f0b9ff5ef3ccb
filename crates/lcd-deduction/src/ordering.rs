//! Which digit stands where.

use crate::clues::Clues;
use crate::digit::Digit;
use crate::glyphs;
use crate::links::Links;
use crate::sample::Sample;
use std::collections::BTreeSet;

const MOST_LINK_BITS: f32 = 12.0;
/// For each character of a word that the source or its output holds. Short numbers are everywhere, and count less.
const LETTER_OF_A_WORD: f32 = 3.0;
const FIGURE_OF_A_NUMBER: f32 = 1.0;
const MOST_WORD_BITS: f32 = 15.0;
const UNIT: f32 = 4.0;
/// For numbers that keep to the right, and that change most there.
const HABIT: f32 = 1.5;
const ASCENDING: f32 = 0.5;
const MOST_TEXTS: usize = 24;
const MOST_NODES: usize = 5000;

/// Indices of digits, from the left.
pub type Row = Vec<usize>;

pub struct Digits<'a> {
    pub sample: &'a Sample<'a>,
    pub all: Vec<&'a Digit>,
    pub links: Links,
}

impl<'a> Digits<'a> {
    pub fn new(sample: &'a Sample<'a>, all: Vec<&'a Digit>) -> Self {
        Self { links: Links::new(sample, &all), sample, all }
    }

    fn lit_on(&self, row: &[usize], screen: usize) -> impl Iterator<Item = &Digit> {
        row.iter().map(|&at| self.all[at]).filter(move |digit| digit.masks[screen] != 0)
    }

    /// Without points.
    pub fn text(&self, row: &[usize], screen: usize) -> String {
        row.iter().map(|&at| glyphs::letter(self.all[at].kind, self.all[at].masks[screen]).unwrap_or('#')).collect()
    }

    /// Some screens with different texts.
    pub fn varied_screens(&self, row: &[usize]) -> Vec<usize> {
        let mut seen = BTreeSet::new();
        (0..self.sample.len()).filter(|&screen| seen.insert(self.text(row, screen))).take(MOST_TEXTS).collect()
    }

    /// Whether a row, or the start of one, goes with every reading and every sure link.
    fn allows(&self, row: &[usize]) -> bool {
        let is_whole = row.len() == self.all.len();
        let is_as_read = self.sample.readings.iter().all(|(screen, typed)| {
            let (mut rest, mut count) = (typed.characters.iter(), 0);
            let matches = self.lit_on(row, *screen).all(|digit| {
                count += 1;
                rest.next().is_some_and(|character| character.is_shown_by(digit.kind, digit.masks[*screen]))
            });
            matches && (!is_whole || typed.ends_after(count))
        });
        let follows_its_links = |(at, &right): (usize, &usize)| {
            (0..self.all.len()).all(|left| !self.links.precedes(left, right) || row[..at].contains(&left))
        };
        is_as_read && row.iter().enumerate().all(follows_its_links)
    }

    /// Finds allowed rows in turn, starting near `like`, until one is taken. `Err` if there are too many to try.
    fn search(&self, like: &[usize], takes: &mut dyn FnMut(&Row) -> bool) -> Result<Option<Row>, ()> {
        fn grow(
            digits: &Digits,
            row: &mut Row,
            rest: &[usize],
            nodes_left: &mut usize,
            takes: &mut dyn FnMut(&Row) -> bool,
        ) -> Result<bool, ()> {
            for (at, &next) in rest.iter().enumerate() {
                // Blank digits keep their places, and so do digits that always show the same as each other.
                let is_same = |&other: &usize| digits.all[other].masks == digits.all[next].masks;
                if (at > 0 && (digits.all[next].is_blank() || digits.all[rest[0]].is_blank()))
                    || rest[..at].iter().any(is_same)
                {
                    continue;
                }
                *nodes_left = nodes_left.checked_sub(1).ok_or(())?;
                row.push(next);
                if digits.allows(row) && grow(digits, row, &[&rest[..at], &rest[at + 1..]].concat(), nodes_left, takes)?
                {
                    return Ok(true);
                }
                row.pop();
            }
            Ok(rest.is_empty() && takes(row))
        }
        let mut row = Row::new();
        Ok(grow(self, &mut row, like, &mut (MOST_NODES + like.len()), takes)?.then_some(row))
    }

    /// The evidence that each digit stands beside the next.
    pub fn linked(&self, row: &[usize]) -> f32 {
        row.windows(2).map(|pair| self.links.bits(pair[0], pair[1]).min(MOST_LINK_BITS)).sum()
    }

    /// How much sense a row makes.
    fn sense(&self, row: &[usize], clues: &Clues) -> f32 {
        let shown: Vec<&Digit> = row.iter().map(|&at| self.all[at]).filter(|digit| digit.numerals() > 0).collect();
        let rises = |measure: &dyn Fn(&Digit) -> usize| {
            let measures: Vec<usize> = shown.iter().map(|digit| measure(digit)).collect();
            HABIT * measures.windows(2).map(|pair| pair[1].cmp(&pair[0]) as i32).sum::<i32>().signum() as f32
        };
        let numeral_screens = |digit: &Digit| (0..self.sample.len()).filter(|&at| digit.numeral(at).is_some()).count();
        let texts: Vec<String> = self.varied_screens(row).into_iter().map(|screen| self.text(row, screen)).collect();
        let words: BTreeSet<&str> = texts.iter().flat_map(|text| text.split_whitespace()).collect();
        let bits_of = |word: &&str| {
            let is_number = word.starts_with(|c: char| c.is_ascii_digit());
            word.chars().count() as f32 * if is_number { FIGURE_OF_A_NUMBER } else { LETTER_OF_A_WORD }
        };
        let in_source: f32 = words.iter().filter(|word| clues.has_word(word)).map(bits_of).sum();
        let has_unit = words.iter().any(|word| word.ends_with("°C") || word.ends_with("°F"));
        let is_negative = |word: &&str| word.strip_prefix('-').is_some_and(|rest| rest.parse::<u32>().is_ok());
        self.linked(row)
            + rises(&|digit| digit.changes(self.sample))
            + rises(&numeral_screens)
            + in_source.min(MOST_WORD_BITS)
            + UNIT * f32::from(has_unit)
            + HABIT * f32::from(words.iter().any(is_negative))
            + ASCENDING * f32::from(row.is_sorted())
    }

    /// The allowed rows that are worth showing, the likeliest first. `given` is tried before the usual ones.
    pub fn rows(&self, given: Option<Row>, clues: &Clues) -> Vec<(Row, f32)> {
        let ascending: Row = (0..self.all.len()).collect();
        let descending: Row = ascending.iter().rev().copied().collect();
        let mut rows: Vec<Row> = given.into_iter().chain([ascending, descending, self.links.chain()]).collect();
        if rows.iter().any(|row| self.allows(row)) {
            rows.retain(|row| self.allows(row));
        } else {
            rows = rows.iter().filter_map(|like| self.search(like, &mut |_| true).ok()?).collect();
        }
        let mut rows: Vec<_> = rows.into_iter().map(|row| (self.sense(&row, clues), row)).collect();
        rows.sort_by(|a, b| b.0.total_cmp(&a.0));
        rows.dedup_by(|a, b| a.1 == b.1);
        rows.into_iter().map(|(sense, row)| (row, sense)).collect()
    }

    fn reads_differently(&self, a: &[usize], b: &[usize]) -> bool {
        let masks = |row, screen| self.lit_on(row, screen).map(move |digit| digit.masks[screen]);
        (0..self.sample.len()).any(|screen| !masks(a, screen).eq(masks(b, screen)))
    }

    /// Another allowed row that reads differently. `Err` if there may be one. `is_in_turn` is said of its cells.
    pub fn rival(&self, row: &[usize], is_in_turn: bool) -> Result<Option<Row>, ()> {
        // Zeros that lead a count, in the same run of addresses, do not come after it.
        let unlinked = row.iter().take_while(|&&at| !self.links.is_linked(at)).count();
        let is_zero =
            |&at: &usize| (0..self.sample.len()).all(|screen| self.all[at].numeral(screen).is_none_or(|it| it == 0));
        let is_count = unlinked + 2 <= row.len() && is_in_turn && row[..unlinked].iter().all(is_zero);
        let zeros = if is_count { &row[..unlinked] } else { &[] };
        let keeps_zeros = |other: &Row| other.iter().take(zeros.len()).all(|at| zeros.contains(at));
        self.search(row, &mut |other| keeps_zeros(other) && self.reads_differently(row, other))
    }
}
