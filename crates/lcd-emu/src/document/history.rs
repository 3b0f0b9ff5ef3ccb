//! Undo and redo.

use super::Document;
use crate::sequence::{Step, total_units};
use std::collections::VecDeque;
use std::sync::Arc;

const MAX_STATES: usize = 500;
/// The last edit can be undone however large it is.
const MAX_BYTES: usize = 100_000_000;
/// An edge's time and its levels.
const BYTES_FOR_AN_EDGE: usize = 10;
/// With its allocations, and a capture's record of it.
const BYTES_FOR_A_STEP: usize = 3 * size_of::<Step>();

#[derive(Clone, Debug, Default)]
pub struct History {
    /// Each with the bytes that it does not share with the one before.
    past: VecDeque<(Document, usize)>,
    future: Vec<Document>,
}

impl Document {
    /// Roughly the memory that it takes, without what it shares with another.
    pub fn bytes_beside(&self, other: Option<&Self>) -> usize {
        fn own<T: ?Sized>(part: Option<&Arc<T>>, other: Option<&Arc<T>>, bytes: impl Fn(&T) -> usize) -> usize {
            part.filter(|part| other.is_none_or(|other| !Arc::ptr_eq(part, other))).map_or(0, |part| bytes(part))
        }
        let steps = own(Some(&self.steps), other.map(|other| &other.steps), |steps| {
            total_units(steps) + steps.len() * BYTES_FOR_A_STEP
        });
        let recording = own(self.recording.as_ref(), other.and_then(|other| other.recording.as_ref()), |waves| {
            waves.times.len() * BYTES_FOR_AN_EDGE
        });
        let pasted = own(Some(&self.pasted), other.map(|other| &other.pasted), str::len);
        let theirs = other.and_then(|other| other.firmware.as_ref());
        let firmware = self.firmware.as_ref().map_or(0, |firmware| {
            let program = Some(&firmware.program).filter(|own| theirs.is_none_or(|theirs| !own.is(&theirs.program)));
            let their_run = theirs.and_then(|theirs| theirs.run.as_ref());
            let run = firmware.run.as_ref().filter(|own| their_run.is_none_or(|theirs| !own.is(theirs)));
            // Each is held as JSON and as a value.
            2 * (program.map_or(0, |program| program.json_len()) + run.map_or(0, |run| run.json_len()))
        });
        steps + recording + pasted + firmware + self.draft.as_ref().map_or(0, String::len)
    }
}

impl History {
    /// Notes the document as it stood before an edit.
    pub fn record(&mut self, before: Document) {
        self.future.clear();
        self.push(before);
        while self.past.len() > MAX_STATES || (self.past.len() > 1 && self.bytes() > MAX_BYTES) {
            self.past.pop_front();
            if let Some((oldest, bytes)) = self.past.front_mut() {
                *bytes = oldest.bytes_beside(None);
            }
        }
    }

    fn push(&mut self, document: Document) {
        let bytes = document.bytes_beside(self.past.back().map(|(earlier, _)| earlier));
        self.past.push_back((document, bytes));
    }

    /// Roughly the memory that the states to undo take.
    pub fn bytes(&self) -> usize {
        self.past.iter().map(|(_, bytes)| bytes).sum()
    }

    pub fn undo(&mut self, present: Document) -> Option<Document> {
        self.past.pop_back().map(|(document, _)| document).inspect(|_| self.future.push(present))
    }

    pub fn redo(&mut self, present: Document) -> Option<Document> {
        self.future.pop().inspect(|_| self.push(present))
    }

    /// How many edits can be undone.
    pub fn depth(&self) -> usize {
        self.past.len()
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
