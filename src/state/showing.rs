//! The screens, and the glass that is worked out from them. The code for both loads only once it is needed.

use super::Shared;
use lcd_core::deduction::Clues;
use lcd_core::document::{Document, Firmware};
use lcd_core::findings::Finding;
use lcd_core::glass::{Deduction, Glass, GlassSource};
use lcd_core::scenario::Check;
use lcd_core::screens::Screens;
use lcd_core::trace::Trace;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
pub struct Solver {
    pub screens: fn(&Trace) -> Screens,
    pub clues: fn(&Document) -> Clues,
    pub work_out: fn(&Document, &Screens, &Clues) -> Deduction,
    pub check: fn(&Document, &Trace, &Screens, Option<&Deduction>) -> Option<Checked>,
}

/// What came of the scenario, in a run of the program as it stands.
pub struct Checked {
    pub checks: Vec<Check>,
    pub findings: Vec<Finding>,
}

#[derive(Clone, Copy)]
pub struct Showing {
    pub solver: RwSignal<Option<Solver>>,
    pub is_glass_unknown: Memo<bool>,
    is_by_hand: Memo<bool>,
    /// `None` until the solver has loaded.
    pub screens: Memo<Option<Shared<Screens>>>,
    /// `None` too if there is no glass to work out.
    pub deduction: Memo<Option<Shared<Deduction>>>,
    pub has_scenario: Memo<bool>,
    pub checked: Memo<Option<Shared<Checked>>>,
}

impl Showing {
    pub(super) fn new(document: RwSignal<Document>, traffic: Memo<Shared<Trace>>) -> Self {
        let solver = RwSignal::new(None::<Solver>);
        let is_glass_unknown = Memo::new(move |_| document.read().has_unknown_glass());
        let readings = Memo::new(move |_| Shared(document.read().readings.clone()));
        let screens = Memo::new(move |_| Some(Shared::new((solver.get()?.screens)(&traffic.get()))));
        // The clues are those of the source that sent the traffic, so a key in the editor does not change them.
        let clues = Memo::new(move |_| {
            _ = traffic.read();
            Some(Shared::new((solver.get()?.clues)(&document.read_untracked())))
        });
        let deduction = Memo::new(move |_| {
            let work_out = solver.get().filter(|_| is_glass_unknown.get())?.work_out;
            let (screens, clues, _) = (screens.get()?, clues.get()?, readings.get());
            Some(Shared::new(work_out(&document.read_untracked(), &screens, &clues)))
        });
        let is_by_hand = Memo::new(move |_| document.read().is_by_hand());
        let has_scenario = Memo::new(move |_| document.read().firmware.as_ref().is_some_and(Firmware::has_scenario));
        let checked = Memo::new(move |_| {
            let check = solver.get().filter(|_| has_scenario.get())?.check;
            let (screens, deduction) = (screens.get()?, deduction.get());
            check(&document.read(), &traffic.get(), &screens, deduction.as_deref()).map(Shared::new)
        });
        Self { solver, is_glass_unknown, is_by_hand, screens, deduction, has_scenario, checked }
    }

    /// For steps by hand the example is not taken from here, since it follows the mode at the cursor.
    pub fn worked_out(self) -> Option<Arc<Glass>> {
        let deduction = self
            .deduction
            .get()
            .filter(|deduction| deduction.source == GlassSource::WorkedOut || !self.is_by_hand.get())?;
        Some(Arc::new(deduction.glass.clone()))
    }

    /// Whether no digits were found, so that the glass shows cells of RAM.
    pub fn has_bare_cells(self) -> bool {
        self.worked_out().is_some_and(|glass| !glass.has_digits())
    }

    /// Whether the glass shows worked-out digits that may be wrong.
    pub fn is_guess(self) -> bool {
        self.deduction.get().is_some_and(|deduction| deduction.is_guess())
    }
}
