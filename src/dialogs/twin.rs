//! The offer to take work along to a twin, or a glass to any chip that can drive it.

use crate::state::{Departure, app};
use crate::widgets::*;
use lcd_core::datasheet::differences;
use leptos::prelude::*;

pub fn offer(departure: Departure) -> AnyView {
    let (app, Departure { document, has_work, glass }) = (app(), departure);
    let (from, to) = (document.setup.chip, app.chip.get_untracked());
    let is_twin = from.twins().any(|twin| twin == to);
    let (lead, what, changes) = match is_twin {
        true => {
            let changes = differences(from, to, document.setup.vdd).into_iter().map(text).collect();
            (format!("{to} is a twin of {from}: the same framing and RAM. What differs:"), "work", bullets("", changes))
        }
        false => (format!("{to} takes other bytes than {from}, but your glass can go with you."), "glass", nothing()),
    };
    let bring = move || {
        let moved = match glass.as_ref().filter(|_| !is_twin) {
            Some(glass) => document.glass_moved_to(glass, to),
            None => document.moved_to(to),
        };
        match moved {
            Ok(moved) => {
                app.adopt(moved, &format!("{to} from {from}"));
                app.say(format!("Copied from {from} into a new project"));
            }
            Err(why) => app.fail(why),
        }
    };
    let bring = button(format!("Bring my {what} from {from}"), bring).class("primary");
    let dismiss = button("Dismiss", move || app.departure.set(None)).done();
    let actions = bar(vec![if has_work { bring.done() } else { nothing() }, dismiss]);
    group("banner twin", vec![group("", vec![text(lead), changes]), actions])
}
