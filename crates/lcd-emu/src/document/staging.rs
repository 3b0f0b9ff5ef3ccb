//! How a scene's steps stand among those that were made by hand.
//!
//! The scene owns one run of steps, and makes it again at each change. It takes the place of the chip's example, and
//! of nothing else. A hand edit inside the run gives all of it to the user, and the scene goes on after the last step.

use super::{Document, Layer, Look, Scene};
use crate::chip::Machine;
use crate::glass::{image::test_card, spell};
use crate::samples::example;
use crate::setup::Setup;
use std::ops::Range;
use std::sync::Arc;

impl Document {
    /// How many steps at the start are the chip's example: all of it, or none.
    pub fn example_steps(&self) -> usize {
        let mut examples = [self.setup.clone(), Setup::new(self.setup.chip)].into_iter().map(|setup| example(&setup));
        let is_own = |steps: &Vec<_>| self.steps.starts_with(steps) && !self.has_steps_of_program();
        examples.find(is_own).map_or(0, |steps| steps.len())
    }

    /// The scene, or else one that says what the example shows, to start from.
    pub fn present_scene(&self) -> Arc<Scene> {
        self.scene.clone().unwrap_or_else(|| {
            let sheet = self.setup.sheet();
            Arc::new(match &self.glass {
                _ if self.example_steps() == 0 => Scene::default(),
                _ if sheet.geometry.has_pixels => Scene { image: Layer::of(&test_card()), ..Scene::default() },
                None => Scene { text: sheet.example_text.into(), ..Scene::default() },
                Some(glass) => {
                    let digits = glass.elements.iter().filter(|element| element.kind.is_digit()).count();
                    let counting: String = ('0'..='9').cycle().skip(1).take(digits).collect();
                    Scene { text: spell(glass, &counting).map_or(String::new(), |_| counting), ..Scene::default() }
                }
            })
        })
    }

    fn with_scene_at(&self, scene: Scene, place: Range<usize>) -> Self {
        let steps = scene.steps_after(&self.steps[..place.start], &self.setup, self.glass.as_deref());
        let scene_steps = if steps.is_empty() { 0..0 } else { place.start..place.start + steps.len() };
        let all = [&self.steps[..place.start], &steps, &self.steps[place.end..]].concat();
        Self { steps: Arc::new(all), scene: Some(Arc::new(scene)), scene_steps, ..self.clone() }
    }

    /// A setting that was chosen earlier does not undo a step that the user has added since, unless the very same
    /// scene is asked for again.
    pub(super) fn staging(&self, scene: Scene) -> Self {
        let earlier = self.scene.as_ref().filter(|old| ***old != scene).map_or(Look::default(), |old| old.look);
        self.staging_since(earlier, scene)
    }

    fn staging_since(&self, earlier: Look, scene: Scene) -> Self {
        let newly = Scene { look: scene.look.since(earlier), ..scene.clone() };
        let end = self.steps.len();
        let place = Some(self.scene_steps.clone()).filter(|own| !own.is_empty() && own.end <= end);
        let place = place.unwrap_or_else(|| 0..self.example_steps());
        if place.is_empty() {
            let has_traffic = self.steps.iter().any(|step| step.op.uses_bus());
            return self.with_scene_at(if has_traffic { newly } else { scene }, end..end);
        }
        let next = self.with_scene_at(scene, place.clone());
        let survives = || {
            let machine = Machine::new(&next.setup).then(&next.steps);
            newly.has_its_look(&next.setup, &machine) && newly.is_shown(&next.setup, next.glass.as_deref(), &machine)
        };
        if place.end == end || survives() {
            next
        } else {
            next.with_scene_at(newly, next.steps.len()..next.steps.len())
        }
    }

    /// After a change of wiring or glass.
    pub(super) fn restaged(self) -> Self {
        match &self.scene {
            Some(scene) if !self.scene_steps.is_empty() && self.draft.is_none() => {
                self.staging_since(scene.look, Scene::clone(scene))
            }
            _ => self,
        }
    }

    /// Finds the scene's steps again after an edit before them, after them, or from one side to the other.
    pub(super) fn follow_scene(&mut self, before: &Self) {
        let is_same = self.scene.as_ref().zip(before.scene.as_ref()).is_some_and(|(a, b)| Arc::ptr_eq(a, b));
        if !is_same || Arc::ptr_eq(&self.steps, &before.steps) {
            return;
        }
        let (start, own) = (before.scene_steps.start, before.steps.get(before.scene_steps.clone()).unwrap_or(&[]));
        let pushed = (start + self.steps.len()).checked_sub(before.steps.len());
        let starts = [Some(start), pushed, Some(start + 1), start.checked_sub(1)].into_iter().flatten();
        let mut places = starts.map(|start| start..start + own.len()).filter(|place| !place.is_empty());
        self.scene_steps = places.find(|place| self.steps.get(place.clone()) == Some(own)).unwrap_or(0..0);
    }
}
