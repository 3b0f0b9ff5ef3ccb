//! Gathers findings during a run, grouping repeats.

use super::{Code, Consequence, Finding, Kind, Remedy, Severity};
use crate::batches::apart;
use crate::sequence::Place;
use crate::sorting::sort_few;
use std::collections::BTreeMap;

/// More kinds than this are noise: the input is probably not for this chip. No code for harm has so many.
const MAX_GROUPS_FOR_A_CODE: usize = 40;

#[derive(Default)]
pub struct Findings {
    list: Vec<Finding>,
    groups: BTreeMap<(Kind, u32), usize>,
    worst: BTreeMap<Kind, f64>,
    /// Set while a step's bytes are known not to be meant as commands.
    pub(crate) muted: bool,
}

fn undescribed((code, severity): Kind, place: Place, places: Vec<Place>) -> Finding {
    let (message, cause, consequence) = (String::new(), String::new(), Consequence::Uncertain);
    Finding { code, severity, place, message, consequence, cause, topic: None, remedy: None, places }
}

impl Findings {
    /// Reports with the same kind and `key` are one finding with several places, and only the first is described.
    pub(crate) fn report(&mut self, kind: Kind, key: u32, place: Place, describe: impl FnOnce(Finding) -> Finding) {
        if self.add_place(kind, key, place) {
            // Wording a finding takes far more code than the check that it stands in.
            apart(|| self.list.push(describe(undescribed(kind, place, vec![place]))));
        }
    }

    /// Whether the place begins a new finding, which is then to be pushed.
    #[inline(never)]
    fn add_place(&mut self, kind: Kind, key: u32, place: Place) -> bool {
        // The chip obeys such bytes all the same, so only the complaints about their form are dropped.
        if self.muted && matches!(kind.0, Code::UndefinedCommand | Code::NeedsWait) {
            return false;
        }
        let index = if let Some(&index) = self.groups.get(&(kind, key)) {
            index
        } else if let Some(index) = self.overflow_group(kind) {
            // Its fix was made for its own places.
            self.list[index].remedy = None;
            index
        } else {
            self.groups.insert((kind, key), self.list.len());
            return true;
        };
        let places = &mut self.list[index].places;
        if places.last().is_some_and(|last| last.step < place.step) {
            places.push(place);
        }
        false
    }

    /// The finding that takes all further reports of a kind, once that has as many as it may.
    fn overflow_group(&self, kind: Kind) -> Option<usize> {
        let groups = self.groups.range((kind, 0)..=(kind, u32::MAX));
        groups.clone().nth(MAX_GROUPS_FOR_A_CODE - 1).and(groups.map(|(_, &index)| index).max())
    }

    /// As `report`, with one finding for the kind, described by the report of the greatest `size`.
    pub(crate) fn report_worst(
        &mut self,
        kind: Kind,
        size: f64,
        place: Place,
        describe: impl FnOnce(Finding) -> Finding,
    ) {
        self.report(kind, 0, place, |finding| finding);
        let worst = self.worst.entry(kind).or_insert(f64::NEG_INFINITY);
        if let Some(&index) = self.groups.get(&(kind, 0)).filter(|_| size > *worst) {
            *worst = size;
            let known = &mut self.list[index];
            *known = describe(undescribed(kind, known.place, std::mem::take(&mut known.places)));
        }
    }

    pub(crate) fn report_overall(&mut self, kind: Kind, describe: impl FnOnce(Finding) -> Finding) {
        self.list.push(describe(undescribed(kind, Place::default(), Vec::new())));
    }

    /// The display never came on. Traffic that the chip lost or misread is then the likely reason.
    pub(crate) fn blame_for_blank_glass(&mut self) {
        let mut is_explained = false;
        for finding in self.list.iter_mut().filter(|finding| finding.severity == Severity::Error) {
            if matches!(finding.consequence, Consequence::Misread | Consequence::TransferLost) {
                finding.consequence = Consequence::Blank;
            }
            is_explained |= finding.consequence == Consequence::Blank;
        }
        if is_explained {
            self.withdraw_fixes(|remedy| remedy == Remedy::Enable);
        }
    }

    fn withdraw_fixes(&mut self, is_uncertain: impl Fn(Remedy) -> bool) {
        for finding in &mut self.list {
            finding.remedy.take_if(|remedy| is_uncertain(*remedy));
        }
    }

    /// In the order of `Finding::rank`.
    pub(crate) fn finish(mut self) -> Vec<Finding> {
        // What seems to be missing may be in the part that was not read, or that the host dropped.
        if self.list.iter().any(|finding| matches!(finding.code, Code::NotRead | Code::WireOverflow)) {
            self.withdraw_fixes(|remedy| matches!(remedy, Remedy::Enable | Remedy::SelectDevice(_) | Remedy::Wait(_)));
        }
        sort_few(&mut self.list, |a, b| a.rank().cmp(&b.rank()));
        self.list
    }
}
