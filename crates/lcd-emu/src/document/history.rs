//! Undo and redo.

use super::Document;

const MAX_STATES: usize = 500;
/// Each state of a large import is a copy of it, so fewer of those are kept.
const MAX_STEPS_KEPT: usize = 2_000_000;

#[derive(Clone, Debug, Default)]
pub struct History {
    past: Vec<Document>,
    future: Vec<Document>,
}

impl History {
    /// Notes the document as it stood before an edit.
    pub fn record(&mut self, before: Document) {
        self.future.clear();
        self.past.push(before);
        while self.past.len() > MAX_STATES
            || self.past[1..].iter().map(|state| state.steps.len()).sum::<usize>() > MAX_STEPS_KEPT
        {
            self.past.remove(0);
        }
    }

    pub fn undo(&mut self, present: Document) -> Option<Document> {
        self.past.pop().inspect(|_| self.future.push(present))
    }

    pub fn redo(&mut self, present: Document) -> Option<Document> {
        self.future.pop().inspect(|_| self.past.push(present))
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
