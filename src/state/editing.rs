//! Edits, and where they leave the cursor.

use super::App;
use lcd_core::document::{Action, Document, History, Scene};
use lcd_core::glass::Glass;
use lcd_core::sequence::Step;
use leptos::prelude::*;
use std::cell::Cell;
use std::ops::Range;
use std::sync::Arc;

thread_local! {
    /// The last edit's kind, with the opening and the depth of the undo history that it left.
    static SPELL: Cell<Option<(&'static str, u32, usize)>> = const { Cell::new(None) };
}

impl App {
    /// Says why, and changes nothing, if the edit cannot be made.
    pub fn edit(&self, action: Action) -> bool {
        self.apply(action, true)
    }

    /// An edit that undo takes back together with the one before, as in typing or dragging.
    pub fn amend(&self, action: Action) -> bool {
        self.apply(action, false)
    }

    fn apply(&self, action: Action, is_undo_step: bool) -> bool {
        if self.is_read_only {
            self.fail("This embed is read-only. Open it in LCD Explorer to edit.");
        }
        !self.is_read_only && self.carry_out(action, is_undo_step)
    }

    /// Even in a read-only embed, whose reader may still run its program.
    pub fn carry_out(&self, action: Action, is_undo_step: bool) -> bool {
        let before = self.document.get_untracked();
        match before.apply(action) {
            Ok(after) => {
                if is_undo_step {
                    self.history.write().record(before);
                }
                // That work is not being saved stays true until it is.
                if self.alert.read_untracked().as_ref().is_some_and(|alert| !alert.offers_file) {
                    self.alert.set(None);
                }
                self.put(after);
                true
            }
            Err(why) => {
                self.fail(why);
                false
            }
        }
    }

    pub(super) fn put(&self, document: Document) {
        self.end_spell();
        self.preview.set(None);
        self.playing.set(false);
        self.progress.set(0.0);
        if !Arc::ptr_eq(&document.steps, &self.document.read_untracked().steps) {
            self.unread.set(None);
        }
        self.document.set(document);
        self.note_edit();
    }

    /// Replaces some steps and puts the cursor after the new ones.
    pub fn splice(&self, range: Range<usize>, steps: Vec<Step>) -> bool {
        let end = range.start + steps.len();
        let is_done = self.edit(Action::Splice(range, steps));
        if is_done {
            self.seek_step(end);
        }
        is_done
    }

    /// Where new steps go: after the one that the cursor is in.
    pub fn insertion_point(&self) -> usize {
        self.step.get().map_or(0, |step| step + 1)
    }

    /// The state that new steps would meet. It differs from the cursor's in the middle of a step.
    pub fn state_for_insertion(&self) -> lcd_core::chip::Machine {
        let trace = self.trace.get();
        trace.state_from(&self.machine.get(), self.cursor.get()..trace.cursor_after(self.insertion_point()))
    }

    pub fn insert(&'static self, steps: Vec<Step>) {
        let (at, count) = (untrack(|| self.insertion_point()), steps.len());
        if count == 0 {
            self.say("Nothing needs to change");
        } else if self.splice(at..at, steps) {
            self.say(format!("Added {}", lcd_core::units::count(count, "step")));
        }
    }

    pub fn replace_all(&self, steps: Vec<Step>) -> bool {
        self.keep_version("Before the sequence was replaced");
        let document = Document { steps: steps.into(), draft: None, ..self.document.get_untracked() };
        let is_done = self.edit(Action::Open(document));
        self.seek(usize::MAX);
        is_done
    }

    /// Steps that start from power-up, which get a project of their own if this one has any of the user's.
    pub fn load_sample(&'static self, name: &str, steps: Vec<Step>) {
        if self.document.with_untracked(Document::has_own_steps) {
            self.start_beside(name);
        }
        self.replace_all(steps);
    }

    /// One undo step for a spell of edits of one kind, such as typing in a box or drawing a stroke.
    pub fn edit_in_spell(&self, kind: &'static str, action: Action) -> bool {
        let mark = || Some((kind, self.openings.get_untracked(), self.history.read_untracked().depth()));
        let is_done = if SPELL.take() == mark() { self.amend(action) } else { self.edit(action) };
        SPELL.set(mark().filter(|_| is_done));
        is_done
    }

    pub fn end_spell(&self) {
        SPELL.set(None);
    }

    /// Changes what is wanted on the glass. Its steps follow at once.
    pub fn change_scene(&self, spell: Option<&'static str>, change: impl FnOnce(&mut Scene)) -> bool {
        // The scene's steps are no evidence of a glass, so the one that was worked out has to be kept.
        if let Some(glass) = untrack(|| self.showing.worked_out()).filter(|glass| glass.has_digits()) {
            self.edit(Action::Glass(Some(Glass::clone(&glass))));
        }
        let mut scene = Scene::clone(&self.document.read_untracked().present_scene());
        change(&mut scene);
        let is_done = match spell {
            Some(kind) => self.edit_in_spell(kind, Action::Scene(scene)),
            None => self.edit(Action::Scene(scene)),
        };
        self.seek(usize::MAX);
        is_done
    }

    fn travel(&self, way: fn(&mut History, Document) -> Option<Document>) {
        let other = way(&mut self.history.write(), self.document.get_untracked());
        if let Some(document) = other {
            self.put(document);
        }
    }

    pub fn undo(&self) {
        self.travel(History::undo);
    }

    pub fn redo(&self) {
        self.travel(History::redo);
    }
}
