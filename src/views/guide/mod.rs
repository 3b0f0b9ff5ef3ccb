//! The guide: chapters around live figures.

use crate::book::{book, figure};
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::guide::Part;
use leptos::prelude::*;

pub fn view() -> AnyView {
    book(View::Guide, lcd_core::guide::chapters(app().chip.get()), illustrate)
}

pub fn illustrate(part: &Part) -> AnyView {
    if let Part::Figure(live) = part { figure(live) } else { nothing() }
}
