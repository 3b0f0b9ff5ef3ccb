//! A chip at a glance, with two diagrams that follow the user's own document.

use crate::book::{self, go_to, is_plain_click, panel};
use crate::browser::save;
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::guide::{Diagram, Part, active_blocks, block_diagram, overview, schematic};
use leptos::prelude::*;

pub fn view() -> AnyView {
    book::book(View::Overview, overview(app().chip.get()), illustrate)
}

pub fn illustrate(part: &Part) -> AnyView {
    match part {
        Part::Diagram(Diagram::Blocks) => blocks(),
        Part::Diagram(Diagram::Schematic) => wiring(),
        _ => nothing(),
    }
}

fn blocks() -> AnyView {
    let (app, chip) = (app(), app().chip.get_untracked());
    let active = Memo::new(move |_| active_blocks(&app.trace.get(), app.cursor.get(), &app.machine.get()));
    let follow = move |event: web_sys::MouseEvent| {
        let block = event_target::<web_sys::Element>(&event).closest("[data-chapter]").ok().flatten();
        if let Some(key) =
            block.and_then(|block| block.get_attribute("data-chapter")).filter(|_| is_plain_click(&event))
        {
            event.prevent_default();
            if app.is_embedded {
                app.view.set(View::Guide);
                app.show.set(key);
            } else {
                go_to(View::Guide, &key);
            }
        }
    };
    let drawing = live(move || panel(block_diagram(chip, &active.read())));
    let at_cursor = move || {
        let token = app.cursor.get().checked_sub(1).map(|unit| app.trace.read().token(unit));
        token.map_or("Nothing has been sent.".into(), |token| format!("{} · {}", token.text, token.meaning))
    };
    // An embed has the playback bar.
    let play = || bar(vec![play_button("Play", app.playing, move || app.play_or_pause()), readout(at_cursor)]);
    on_cleanup(move || app.playing.set(false));
    view! { <div class="blocks stack" on:click=follow>{drawing}{(!app.is_embedded).then(play)}</div> }.into_any()
}

fn wiring() -> AnyView {
    let drawing = Memo::new(|_| schematic(&app().trace.get()));
    let keep = move || save(&format!("{}-wiring.svg", app().chip.get().key()), &drawing.get().svg.into());
    group("schematic stack", vec![live(move || panel(drawing.get())), bar(vec![button("Save SVG", keep).done()])])
}
