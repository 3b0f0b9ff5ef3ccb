//! A running program's calls, told apart by its processor's stack pointer.

use crate::lines::Site;
use crate::rig::Rig;
use std::collections::HashMap;

/// Of a call stack, the innermost calls that are kept.
pub const MOST_FRAMES: usize = 16;

/// Stacks grow downwards, so a frame is over once the pointer is back at or above its own. That also follows
/// exceptions, generators and `longjmp`.
#[derive(Default)]
pub struct Calls {
    pointers: Vec<u32>,
    /// Outermost first. What the numbers mean is up to the engine.
    places: Vec<u32>,
    origins: HashMap<Vec<u32>, u32>,
}

impl Calls {
    pub fn enter(&mut self, pointer: u32, place: u32) {
        self.unwind(pointer);
        self.pointers.push(pointer);
        self.places.push(place);
    }

    pub fn unwind(&mut self, pointer: u32) {
        while self.pointers.pop_if(|own| *own <= pointer).is_some() {
            self.places.pop();
        }
    }

    pub fn clear(&mut self) {
        self.unwind(u32::MAX);
    }

    /// `sites` turns places, outermost first, into the user's lines, innermost first. It is asked once for each stack.
    pub fn origin(&mut self, rig: &mut Rig, sites: impl FnOnce(&[u32]) -> Vec<Site>) -> u32 {
        let places = &self.places[self.places.len().saturating_sub(MOST_FRAMES)..];
        if let Some(&known) = self.origins.get(places) {
            return known;
        }
        let mut stack = sites(places);
        stack.dedup_by(|outer, inner| outer.at == inner.at);
        let origin = rig.origin(stack);
        self.origins.insert(places.to_vec(), origin);
        origin
    }
}
