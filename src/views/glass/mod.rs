//! The user's own glass: its wiring, and the bytes that show something on it.

mod artwork;
mod board;
mod discover;
mod drawing;
mod driver;
mod elements;
mod picker;
mod pin_table;
mod pixels;
mod studio;
mod text;

pub use artwork::open_file as open_artwork;
pub use discover::view as unknown_glass;
pub use driver::view as driver;
pub use pin_table::{open_file as open_pin_table, view as pin_table};
pub use pixels::open_image;

use crate::pieces::{Piece, from_screens};
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::glass::Glass;
use leptos::prelude::*;

pub const PIN_TABLE: &str = "table";
const DRIVER: Part = ("Driver", "driver", || Piece::Driver.screen());

pub fn shows_pin_table() -> bool {
    !app().sheet().geometry.has_pixels && *app().show.read() == PIN_TABLE
}

pub fn view() -> AnyView {
    if app().sheet().geometry.has_pixels {
        return parts(vec![("Draw", "", || Piece::Studio.screen()), DRIVER, ("Screens", "screens", screens)]);
    }
    parts(vec![
        ("Show text", "", || Piece::Studio.screen()),
        ("Pin table", PIN_TABLE, || Piece::PinTable.screen()),
        ("Build and wire", "edit", elements::view),
        ("Unknown glass", "discover", || Piece::UnknownGlass.screen()),
        DRIVER,
        ("Screens", "screens", screens),
    ])
}

pub fn studio() -> AnyView {
    if app().sheet().geometry.has_pixels { pixels::view() } else { text::view() }
}

fn screens() -> AnyView {
    let shown = stack(vec![crate::panels::large_glass(), from_screens(|screens| (screens.strip)())]);
    group("halves", vec![shown, from_screens(|screens| (screens.details)(None))])
}

fn driver_button() -> AnyView {
    button("Make a driver", || app().go(app().chip.get(), View::Glass, DRIVER.1)).class("primary").done()
}

/// Edits a copy of the glass that is shown, which makes the default one the user's own.
fn change_glass(change: impl FnOnce(&mut Glass)) -> bool {
    let mut glass = Glass::clone(&app().glass.get_untracked());
    change(&mut glass);
    app().edit(Action::Glass(Some(glass)))
}
