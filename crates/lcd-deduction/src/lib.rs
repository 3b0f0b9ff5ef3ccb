//! Working out a glass from what was sent to it.
//!
//! Several searches each offer groups of digits: in blocks of RAM, by a font's nibbles, scattered, by a count's carries
//! and by the readings. One measure of evidence ranks them. The best are set out in rows and given their points.
//! The winner is certain only if it is too good to be chance, and nothing else that fits reads differently.

#![warn(missing_docs)]

mod asking;
mod blocks;
mod candidate;
mod carries;
mod clues;
mod digit;
mod drawing;
mod glyphs;
mod known;
mod labels;
mod links;
mod marks;
mod nibbles;
mod ordering;
mod orders;
mod readings;
mod sample;
mod scattered;
mod search;
mod summary;
mod typed;

pub use clues::Clues;

use candidate::{Candidate, Doubts};
use lcd_emu::document::Document;
use lcd_emu::glass::{Deduction, Glass, GlassSource, Sighting};
use lcd_emu::screens::Screens;
use lcd_emu::setup::Setup;
use sample::Sample;
use std::collections::BTreeSet;
use typed::Typed;

/// The most readings that are weighed.
pub const MAX_READINGS: usize = 64;
const MOST_ALTERNATIVES: usize = 4;
const MOST_RIVALS: usize = 8;

/// All that a glass is worked out from.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Evidence<'a> {
    /// The chips, which must drive segments.
    pub setup: &'a Setup,
    /// What they showed.
    pub screens: &'a Screens,
    /// From the source, if there is any.
    pub clues: &'a Clues,
    /// What the user read on the real glass.
    pub readings: &'a [Sighting],
    /// The steps were put together by hand, and so are for the example glass unless they show otherwise.
    pub is_by_hand: bool,
}

/// Refuses a reading that no glass can show.
pub fn check_reading(text: &str) -> Result<(), String> {
    Typed::new(text).map(drop)
}

/// The first of each set of candidates that read the same.
fn distinct<'a>(sample: &Sample, all: impl Iterator<Item = Candidate<'a>>, most: usize) -> Vec<Candidate<'a>> {
    let mut kept = Vec::<Candidate>::new();
    for candidate in all {
        if kept.len() < most && !kept.iter().any(|other| other.reads_as(sample, &candidate)) {
            kept.push(candidate);
        }
    }
    kept
}

impl<'a> Evidence<'a> {
    /// With no readings, and steps that are not by hand.
    pub fn new(setup: &'a Setup, screens: &'a Screens, clues: &'a Clues) -> Self {
        Self { setup, screens, clues, readings: &[], is_by_hand: false }
    }

    /// All that a document has to go by.
    pub fn of(document: &'a Document, screens: &'a Screens, clues: &'a Clues) -> Self {
        Self {
            readings: &document.readings,
            is_by_hand: document.is_by_hand(),
            ..Self::new(&document.setup, screens, clues)
        }
    }

    /// Weighs it all.
    pub fn work_out(self) -> Deduction {
        let mut contradictions = Vec::new();
        let mut believed = Vec::new();
        for (at, reading) in self.readings.iter().enumerate() {
            match Typed::new(&reading.text) {
                Ok(typed) if believed.len() < MAX_READINGS => believed.push((at, typed)),
                Ok(_) => contradictions.push((at, format!("Only the first {MAX_READINGS} readings are weighed."))),
                Err(why) => contradictions.push((at, why + ".")),
            }
        }
        let unread = Sample::new(self.screens, self.setup, believed.len());
        let known = known::glasses(&unread, self.setup);
        let weigh = |believed: &[(usize, Typed)]| {
            let sample = unread.with_readings(believed.iter().map(|(at, typed)| (&self.readings[*at].lit[..], typed)));
            (search::candidates(&sample, &known, self.clues), sample)
        };
        let (mut candidates, mut sample) = weigh(&believed);
        let culprits = if candidates.is_empty() { readings::contradictions(&sample) } else { Vec::new() };
        if !culprits.is_empty() {
            let text = |nth: &usize| &believed[*nth].1.text[..];
            let told = |(nth, others): &(usize, Vec<usize>)| {
                (believed[*nth].0, summary::contradiction(text(nth), &others.iter().map(text).collect::<Vec<_>>()))
            };
            contradictions.extend(culprits.iter().map(told));
            believed.retain(|(at, _)| contradictions.iter().all(|(other, _)| other != at));
            (candidates, sample) = weigh(&believed);
        }
        // Cells from anywhere can meet a few readings even if one has a slip. Two that differ are believed.
        if candidates.first().is_some_and(|best| !believed.is_empty() && !best.is_wiring_sure(&sample)) {
            let otherwise = weigh(&[]).0.into_iter().next().filter(|best| best.is_wiring_sure(&unread));
            let slips = otherwise.iter().flat_map(|best| believed.iter().filter_map(|it| self.slip(&unread, best, it)));
            if let [slip] = &slips.collect::<Vec<_>>()[..] {
                believed.retain(|(at, _)| *at != slip.0);
                contradictions.push(slip.clone());
                (candidates, sample) = weigh(&believed);
            }
        }
        let mut deduction = self.conclude(&sample, &known[0].glass, candidates);
        deduction.is_certain &= contradictions.is_empty();
        deduction.contradictions = contradictions;
        deduction
    }

    /// How a reading differs from digits that are settled without it, in more than their order.
    fn slip(self, sample: &Sample, settled: &Candidate, (at, typed): &(usize, Typed)) -> Option<(usize, String)> {
        let is_read = |&origin: &usize| self.readings[*at].is_of(&self.screens.list[origin].shown);
        let screen = sample.origins.iter().position(is_read)?;
        let mut unmatched: Vec<_> = typed.characters.iter().collect();
        let is_missing = |digit: &digit::Digit| {
            let at = unmatched.iter().position(|character| character.is_shown_by(digit.kind, digit.masks[screen]));
            at.map(|at| unmatched.remove(at)).is_none()
        };
        let differs = settled.digits().filter(|digit| digit.masks[screen] != 0).any(is_missing);
        differs.then(|| (*at, summary::against_the_rest(&typed.text, &settled.text(sample, screen))))
    }

    fn conclude(self, sample: &Sample, example: &Glass, mut candidates: Vec<Candidate>) -> Deduction {
        let glass_of = |candidate: &Candidate| drawing::glass_of(sample, candidate, self.is_by_hand);
        // A click on one of them is a reading of the screen that is asked about, so they must differ there.
        let offer = |deduction: &mut Deduction, question: Option<usize>, rivals: &[Candidate]| {
            let Some(screen) = question else { return };
            let mut texts = BTreeSet::new();
            let differing = rivals.iter().filter(|it| {
                it.text(sample, screen).contains(|c| !"8.:".contains(c)) && texts.insert(it.text(sample, screen))
            });
            deduction.alternatives = differing.take(MOST_ALTERNATIVES).map(glass_of).collect();
            deduction.question = Some(sample.origins[screen]);
        };
        let has_readings = !sample.readings.is_empty();
        self.promote_known(sample, &mut candidates);
        let Some(best) = candidates.first().filter(|best| has_readings || best.is_credible(sample)).cloned() else {
            let cells = drawing::bare_cells(sample);
            let is_number = |it: &Candidate| it.digits().all(|digit| digit.numerals() == digit.tally.patterns.len());
            let is_legible = |it: &Candidate| it.digits().all(|digit| digit.garbage() == 0) && it.explains_most(sample);
            // A choice of digits says more than a choice of points.
            candidates.retain(|it| is_legible(it) && (is_number(it) || it.known.is_some()));
            candidates.dedup_by(|next, kept| !kept.is_rivalled_by(next));
            let rivals = distinct(sample, candidates.into_iter(), MOST_RIVALS);
            let question = asking::best_question(sample, rivals.first().map(|it| (it, true)), &rivals);
            let mut deduction = match cells.elements.is_empty() {
                true => Deduction::plain(example.clone(), GlassSource::Example, summary::NOTHING_SHOWN),
                _ if self.is_by_hand => {
                    Deduction::plain(example.clone(), GlassSource::Example, summary::ONLY_THE_EXAMPLE)
                }
                _ => Deduction::plain(cells, GlassSource::WorkedOut, summary::NOTHING_FOUND),
            };
            offer(&mut deduction, question, &rivals);
            deduction.doubts.extend(has_readings.then(|| summary::READINGS_UNMET.into()));
            return deduction;
        };

        let (doubts, reordered) = self.doubts(sample, &best, &candidates);
        let is_offered = |other: &Candidate| {
            let is_open = if best.is_rivalled_by(other) { doubts.wiring } else { other.fit > best.rival_fit() };
            is_open && other.is_as_good_as(sample, &best)
        };
        let offered = [best.clone()].into_iter().chain(candidates.into_iter().filter(is_offered)).chain(reordered);
        let is_certain = !(doubts.wiring || doubts.order || doubts.marks || doubts.twins);
        let rivals = distinct(sample, offered, if is_certain { 0 } else { MOST_RIVALS });
        let question = (!is_certain).then(|| asking::best_question(sample, Some((&best, doubts.wiring)), &rivals));
        let is_example = best.known.is_some_and(|known| known.name.is_none());
        let source = if is_example { GlassSource::Example } else { GlassSource::WorkedOut };
        let mut deduction = Deduction::plain(glass_of(&best), source, &summary::basis(sample, &best));
        deduction.is_certain = is_certain;
        deduction.doubts = summary::open_points(doubts).into_iter().chain(summary::twins(&best)).collect();
        offer(&mut deduction, question.flatten(), &rivals);
        deduction
    }

    /// Letters count for little, so a mere guess may outscore a known glass that makes sense of every cell.
    fn promote_known(self, sample: &Sample, candidates: &mut [Candidate]) {
        let Some(at) = candidates.iter().position(|it| it.spells_everything(sample)) else { return };
        let best = &candidates[0];
        let doubts = self.doubts(sample, best, candidates).0;
        if (doubts.wiring || doubts.order || !best.explains_most(sample)) && !best.mirrors(&candidates[at]) {
            candidates[..=at].rotate_right(1);
        }
    }

    /// The best's doubts, and any other order that fits. Another that reads the same may prove its wiring.
    fn doubts<'b>(
        self,
        sample: &Sample,
        best: &Candidate<'b>,
        all: &[Candidate<'b>],
    ) -> (Doubts, Option<Candidate<'b>>) {
        let has_rival = |witness: &Candidate| {
            // The readings' own search has already tried every other cell.
            let counts = |other: &&Candidate| !witness.is_of_readings() || other.is_of_readings();
            all.iter().filter(counts).any(|other| other.fit > witness.rival_fit() && witness.is_rivalled_by(other))
        };
        let proves = |witness: &Candidate| !has_rival(witness) && witness.is_wiring_sure(sample);
        let (mut doubts, reordered) = best.doubts(sample, self.clues);
        let mut witnesses = all.iter().filter(|other| other.reads_as(sample, best));
        doubts.wiring = !witnesses.any(proves);
        (doubts, reordered)
    }
}
