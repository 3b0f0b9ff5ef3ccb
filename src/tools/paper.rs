//! The parts of the printed datasheet that belong to other views than the one on show.

use crate::book::{all_chapters, prose_table};
use crate::state::{View, app};
use crate::views::{die, guide, overview, specs};
use crate::widgets::*;
use lcd_core::guide::{chapters, command_table};
use leptos::prelude::*;

fn reference() -> AnyView {
    let sheet = app().sheet();
    let commands = section("Commands", vec![prose_table(&command_table(sheet))]);
    group("reference", vec![commands, specs::for_paper(), die::for_paper()])
}

/// The overview, the guide, or for any other view the tables. Only printing needs it, so it comes with the tools.
pub fn rest_of_datasheet(part: View) -> AnyView {
    let chip = app().chip.get();
    match part {
        View::Overview => all_chapters(&lcd_core::guide::overview(chip), overview::illustrate),
        View::Guide => all_chapters(&chapters(chip), guide::illustrate),
        _ => reference(),
    }
}
