//! What being out of step does to the glass.

use super::Standing;
use crate::book::{self, panel};
use crate::state::app;
use crate::widgets::*;
use lcd_core::drive::Cascade;
use lcd_core::guide::{Figure, ghosted_glass};
use leptos::prelude::*;

const WIDTH: f64 = 640.0;

/// With one chip there is nothing to see, so the guide's two stand in.
fn example() -> AnyView {
    let lead = hint("You have one chip, so here is an example with two. Choose Cut to see what SYNC is for.");
    stack(vec![lead, book::figure(Figure::CASCADE)])
}

fn own(simulation: RwSignal<Cascade>, standing: Standing) -> AnyView {
    let app = app();
    let picture = live(move || {
        _ = standing.leads.read();
        panel(ghosted_glass(&app.glass.get(), &app.machine.get(), &simulation.read_untracked(), WIDTH))
    });
    let key = hint("The glass on chip 0's backplanes, with each element as dark as its RMS makes it.");
    stack(vec![picture, key])
}

pub fn figure(simulation: RwSignal<Cascade>, standing: Standing) -> AnyView {
    book::add_styles();
    let is_alone = || app().setup.read().devices.len() == 1;
    vec![when(is_alone, example), when(move || !is_alone(), move || own(simulation, standing))].into_any()
}
