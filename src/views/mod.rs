//! A folder for each view. Each is built afresh when the chip changes, and none imports another.

pub mod cascade;
pub mod commands;
pub mod die;
pub mod firmware;
pub mod glass;
pub mod guide;
pub mod import;
pub mod overview;
pub mod ram;
pub mod specs;
pub mod waveforms;

use crate::state::app;
use crate::widgets::*;
use lcd_core::search::Target;
use leptos::prelude::*;

/// Lets a view take a search's or a finding's target, if it is one of its own.
fn on_target(take: impl Fn(&Target) -> bool + 'static) {
    let (app, place) = (app(), || (app().chip.get_untracked(), app().view.get_untracked()));
    let built_for = place();
    effect(move || {
        // The view that is being left must not take what is meant for the next.
        if app.target.get().is_some_and(|target| place() == built_for && untrack(|| take(&target))) {
            app.target.set(None);
        }
    });
}
