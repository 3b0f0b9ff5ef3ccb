//! One whole answer: digits in a row, with their points.

use crate::blocks::FREE_ORDER_COST;
use crate::clues::Clues;
use crate::digit::{Basis, Digit, Group};
use crate::glyphs;
use crate::known::Known;
use crate::marks::{Marks, placings};
use crate::ordering::{Digits, Row};
use crate::sample::{Sample, Set};
use lcd_emu::glass::Kind;
use std::collections::BTreeSet;

/// In different characters.
const SHORTEST_WORD: usize = 3;
/// The bits that a group must have to spare. Thousands of free orders are tried, and only a few of a font.
const SURE: f32 = 10.0;
const SURE_OF_A_FONT: f32 = 8.0;
/// Digits that fit within so many bits of the best, and read differently, leave it in doubt.
const RIVAL_MARGIN: f32 = 7.0;
/// A digit that shows so many numerals has proved its own order of bits.
const PROVEN: usize = 5;
/// For a known glass that fits, its order of digits and its points are likelier than the others.
const AS_KNOWN: f32 = 2.0;

/// What keeps a candidate from being certain.
#[derive(Clone, Copy, Default)]
pub struct Doubts {
    pub wiring: bool,
    pub order: bool,
    pub marks: bool,
    /// No screen tells some two strokes apart.
    pub twins: bool,
}

#[derive(Clone)]
pub struct Candidate<'a> {
    pub groups: Vec<Group>,
    /// Each digit's group and its place in that, from the left.
    pub row: Vec<(usize, usize)>,
    pub marks: Marks,
    /// The glass that it is, in every part.
    pub known: Option<&'a Known>,
    /// For the digits and their links alone, and for all of it.
    pub fit: f32,
    pub score: f32,
}

/// Each digit's group and place, in the order of their cells.
fn by_cell(groups: &[Group]) -> Vec<(usize, usize)> {
    let places = groups.iter().enumerate().flat_map(|(at, group)| (0..group.digits.len()).map(move |nth| (at, nth)));
    let mut places: Vec<_> = places.collect();
    places.sort_by_key(|&(group, nth)| groups[group].digits[nth].first_cell());
    places
}

fn digits_at<'a>(sample: &'a Sample, groups: &'a [Group], places: &[(usize, usize)]) -> Digits<'a> {
    Digits::new(sample, places.iter().map(|&(group, nth)| &groups[group].digits[nth]).collect())
}

/// The ways to set some digits out that go with the readings. A known glass has its own way among them.
pub fn arrangements<'a>(
    sample: &Sample,
    groups: &[Group],
    known: Option<&'a Known>,
    clues: &Clues,
) -> Vec<Candidate<'a>> {
    let places = by_cell(groups);
    let digits = digits_at(sample, groups, &places);
    let has_own_row = known.is_some() || groups[0].basis == Basis::Readings;
    let mut own_row: Row = (0..places.len()).collect();
    own_row.sort_by_key(|&at| (groups[places[at].0].basis != Basis::Carries, places[at]));
    let explained: f32 = groups.iter().map(Group::score).sum();
    let mut all = Vec::new();
    for (row, sense) in digits.rows(has_own_row.then(|| own_row.clone()), clues) {
        let known = known.filter(|_| row == own_row);
        let fit = explained + digits.linked(&row);
        let own_marks = known.map(|known| known.parts(sample).1);
        for (marks, marks_sense, is_own) in placings(&digits, &row, own_marks, clues) {
            let (row, known) = (row.iter().map(|&at| places[at]).collect(), known.filter(|_| is_own));
            let score = explained + sense + marks_sense + AS_KNOWN * f32::from(is_own);
            all.push(Candidate { groups: groups.to_vec(), row, marks, known, fit, score });
        }
    }
    all
}

impl Candidate<'_> {
    pub fn digits(&self) -> impl Iterator<Item = &Digit> {
        self.row.iter().map(|&(group, nth)| &self.groups[group].digits[nth])
    }

    /// Without blanks.
    pub fn text(&self, sample: &Sample, screen: usize) -> String {
        let mut text = String::new();
        for (gap, digit) in (1..).zip(self.digits()) {
            let mask = digit.masks[screen];
            text.extend((mask != 0).then(|| glyphs::letter(digit.kind, mask).unwrap_or('#')));
            let marks = self.marks.all.iter().filter(|mark| mark.gap == gap && sample.lit[mark.cell].has(screen));
            text.extend(marks.map(|mark| if mark.kind == Kind::Colon { ':' } else { '.' }));
        }
        text
    }

    /// Whether it is more than chance would give. Without a font, it must also explain most of what goes on.
    pub fn is_credible(&self, sample: &Sample) -> bool {
        let patterns = || self.digits().flat_map(|digit| digit.tally.patterns.iter().map(|&mask| (digit.kind, mask)));
        let garbage = patterns().filter(|&(kind, mask)| glyphs::is_garbage(kind, mask)).count();
        let others = patterns().filter(|&(kind, mask)| glyphs::numeral(kind, mask).is_none()).count();
        let is_usual = |letter: char| letter.is_alphanumeric() || "-°".contains(letter);
        let is_odd =
            |&(kind, mask): &(Kind, u16)| mask.count_ones() > 1 && !glyphs::letter(kind, mask).is_some_and(is_usual);
        let odd = patterns().filter(is_odd).count();
        if self.is_known_and_spells() && self.explains_most(sample) {
            return true;
        }
        self.groups.iter().any(|group| match group.strength(sample) {
            strength if group.basis == Basis::Font && strength > 2.0 * SURE => true,
            strength if group.basis == Basis::Font => {
                let needed = if self.explains_most(sample) { 0.0 } else { SURE_OF_A_FONT };
                strength > needed && 8 * odd <= patterns().count()
            }
            strength if self.explains_most(sample) => strength > 0.0 && 8 * garbage <= patterns().count(),
            strength => strength > SURE && garbage == 0 && 8 * others <= patterns().count(),
        })
    }

    /// A word has few numerals to count by, but it takes some luck for a known glass to spell one.
    fn is_known_and_spells(&self) -> bool {
        let patterns = self.digits().flat_map(|digit| &digit.tally.patterns);
        let characters: BTreeSet<_> = patterns.filter(|mask| mask.count_ones() > 1).collect();
        self.known.is_some() && characters.len() >= SHORTEST_WORD && self.digits().all(|digit| digit.garbage() == 0)
    }

    /// Whether it is a known glass on which every cell that is ever lit is part of a character or a point.
    pub fn spells_everything(&self, sample: &Sample) -> bool {
        let points = self.marks.all.iter().map(|mark| mark.cell);
        let own: BTreeSet<usize> = self.digits().flat_map(Digit::wired).chain(points).collect();
        self.is_known_and_spells() && sample.cells().all(|cell| !sample.is_used[cell] || own.contains(&cell))
    }

    /// Whether the other has the same digits from right to left.
    pub fn mirrors(&self, other: &Self) -> bool {
        let lit = |it: &Self| it.digits().filter(|digit| !digit.is_blank()).cloned().collect::<Vec<_>>();
        let (own, others) = (lit(self), lit(other));
        own.len() == others.len() && own.iter().zip(others.iter().rev()).all(|(own, other)| own.reads_as(other))
    }

    /// Whether its digits take most of the cells that change, or of those that are lit if none does.
    pub fn explains_most(&self, sample: &Sample) -> bool {
        let has_changes = sample.cells().any(|cell| sample.is_used[cell] && sample.varies(cell));
        let counts = |&cell: &usize| sample.is_used[cell] && (sample.varies(cell) || !has_changes);
        3 * self.digits().flat_map(Digit::wired).filter(counts).count() >= 2 * sample.cells().filter(counts).count()
    }

    /// Whether it is worth offering beside another: all characters, on about as many cells.
    pub fn is_as_good_as(&self, sample: &Sample, other: &Self) -> bool {
        let explained = |it: &Self| it.digits().flat_map(Digit::wired).filter(|&cell| sample.is_used[cell]).count();
        let garbage = |it: &Self| it.digits().map(Digit::garbage).sum::<usize>();
        garbage(self) <= garbage(other) && explained(self) + 1 >= explained(other)
    }

    /// Whether another makes something else of the cells of one of its digits.
    pub fn is_rivalled_by(&self, other: &Self) -> bool {
        let is_new = |digit: &&Digit| !digit.is_blank() && !self.digits().any(|own| own.reads_as(digit));
        let overlaps =
            |digit: &Digit| self.digits().any(|own| digit.wired().any(|cell| own.cells.contains(&Some(cell))));
        other.digits().filter(is_new).any(overlaps)
    }

    pub fn disputed(&self) -> Set {
        self.groups.iter().fold(Set::default(), |all, group| all | group.disputed)
    }

    /// The least fit that a rival needs. That we happen to know a glass does not rule out others like it.
    pub fn rival_fit(&self) -> f32 {
        let known = self.groups.iter().filter(|group| group.basis == Basis::KnownOrder);
        self.fit - RIVAL_MARGIN - known.map(|group| (FREE_ORDER_COST - group.cost).max(0.0)).sum::<f32>()
    }

    pub fn is_of_readings(&self) -> bool {
        self.groups[0].basis == Basis::Readings
    }

    pub fn reads_as(&self, sample: &Sample, other: &Self) -> bool {
        (0..sample.len()).all(|screen| self.text(sample, screen) == other.text(sample, screen))
    }

    /// Whether each digit is too good to be chance. It may still have a rival.
    pub fn is_wiring_sure(&self, sample: &Sample) -> bool {
        let digits = digits_at(sample, &self.groups, &self.row);
        let is_settled = |(place, &(group, _)): (usize, &(usize, usize))| {
            let (group, digit) = (&self.groups[group], digits.all[place]);
            let is_legible = digit.garbage() == 0
                || (digit.numerals() >= glyphs::NEARLY_ALL && 4 * digit.garbage() <= digit.numerals());
            let bears_out = |other: &&Digit| other.numerals() >= 3 && other.garbage() == 0;
            let is_borne_out = digit.is_all_read()
                || digit.numerals() >= PROVEN
                || digits.links.is_linked(place)
                || group.digits.iter().filter(bears_out).count() >= 2;
            is_legible
                && match group.basis {
                    Basis::Font | Basis::Readings => true,
                    Basis::KnownOrder | Basis::Pictures | Basis::Scattered => is_borne_out,
                    Basis::Carries => digits.links.is_linked(place),
                }
        };
        let is_sure = |group: &Group| match group.basis {
            Basis::Readings | Basis::Carries => true,
            Basis::Font => group.strength(sample) >= SURE_OF_A_FONT,
            _ => group.strength(sample) >= SURE,
        };
        self.disputed().is_empty() && self.groups.iter().all(is_sure) && self.row.iter().enumerate().all(is_settled)
    }

    /// What is in doubt beside its wiring, and the same digits in another order if one fits.
    pub fn doubts(&self, sample: &Sample, clues: &Clues) -> (Doubts, Option<Self>) {
        let digits = digits_at(sample, &self.groups, &self.row);
        let in_turn: Row = (0..self.row.len()).collect();
        let cells: Vec<_> = self.digits().map(Digit::first_cell).collect();
        let rival = digits.rival(&in_turn, cells.is_sorted() || cells.iter().rev().is_sorted());
        let doubts = Doubts {
            wiring: false,
            order: rival != Ok(None),
            marks: !self.marks.open.is_empty(),
            twins: self.groups.iter().all(|group| !group.twin_strokes().is_empty()),
        };
        let reordered = |row: Row| {
            let marks = placings(&digits, &row, None, clues).into_iter().next()?.0;
            Some(Self { row: row.iter().map(|&at| self.row[at]).collect(), marks, known: None, ..self.clone() })
        };
        (doubts, rival.ok().flatten().and_then(reordered))
    }

    /// The digits whose carries nothing takes.
    pub fn tops<'a>(sample: &'a Sample, groups: &'a [Group]) -> Vec<&'a Digit> {
        let digits = digits_at(sample, groups, &by_cell(groups));
        let is_top = |&at: &usize| {
            !digits.links.has_left(at)
                && (digits.links.is_linked(at) || digits.all[at].numerals() >= glyphs::NEARLY_ALL)
        };
        (0..digits.all.len()).filter(is_top).map(|at| digits.all[at]).collect()
    }
}
