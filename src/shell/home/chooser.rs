//! The chips that suit a wish, and why the others do not.

use crate::pieces::{Choice, with_tools};
use crate::shell::tabs::link;
use crate::state::{Route, View};
use crate::widgets::*;
use lcd_core::chooser::Wish;
use lcd_core::datasheet::ChipId;
use lcd_core::document::Document;
use lcd_core::samples::example;
use lcd_core::setup::Setup;
use lcd_core::units::{count, decimal, quoted};
use leptos::prelude::*;

/// The chip's example as it was wished for, as a link, so that it opens beside the user's projects.
fn as_wished(chip: ChipId, count: usize, volts: Option<f64>) -> Option<Route> {
    let usual = Setup::as_sold(chip);
    let setup = Setup { vdd: volts.unwrap_or(usual.vdd), ..usual.with_devices(count) };
    let document = (setup != usual).then(|| Document::new(setup.clone(), example(&setup)))?;
    Some(Route::new(chip, View::Overview).with("d", document.to_link().ok()))
}

fn row((chip, needed): (ChipId, Result<usize, String>), volts: Option<f64>) -> AnyView {
    let wished = needed.as_ref().ok().and_then(|&count| as_wished(chip, count, volts));
    let (sheet, (low, high)) = (chip.sheet(), chip.sheet().vdd);
    let (class, remark) = match needed {
        Ok(1) => ("fit", format!("VDD {} to {} V", decimal(low, 1), decimal(high, 1))),
        Ok(needed) => ("fit", format!("takes {needed} in a cascade")),
        Err(why) => ("fit misfit", format!("no: {why}")),
    };
    let face = vec![span("title", text(sheet.name)), span("hint", text(sheet.summary)), span(class, text(remark))];
    match wished {
        Some(route) => view! { <a href=route.to_string()>{face}</a> }.into_any(),
        None => link(face.into_any(), chip, View::Overview, ""),
    }
}

const ADVICE: &str = "Give a count of segments or digits, a bus or a supply.";

/// It is reached through the tools, which have loaded by the time that anything is typed.
pub fn weigh(typed: &str) -> Choice {
    let wish = Wish::read(typed);
    let ranking = wish.ranking();
    let suitable = count(ranking.iter().filter(|(_, needed)| needed.is_ok()).count(), "chip");
    let summary = match &wish.unread[..] {
        _ if wish == Wish::default() => ADVICE.into(),
        [] => format!("By their datasheets, {suitable} of {} will do.", ranking.len()),
        unread => format!("{} was not understood, and is left out.", quoted(&unread.join(" "))),
    };
    Choice { summary, ranking, volts: wish.volts }
}

pub fn chooser() -> AnyView {
    let ranking = ChipId::ALL.into_iter().map(|chip| (chip, Ok(1))).collect();
    let choice = RwSignal::new(Choice { summary: ADVICE.into(), ranking, volts: None });
    let take = move |event: web_sys::Event| {
        with_tools(move |tools| _ = choice.try_set((tools.weigh)(&event_target_value(&event))));
    };
    let input = view! {
        <input class="line" aria-label="What you need" placeholder="150 segments, I2C, 3.3 V" spellcheck="false"
            autocomplete="off" on:input=take />
    };
    let rows = fresh(move || {
        let Choice { ranking, volts, .. } = choice.get();
        bullets("rows chip-rows", ranking.into_iter().map(|chip| row(chip, volts)).collect())
    });
    section("Choose a chip", vec![bar(vec![input.into_any(), readout(move || choice.get().summary)]), rows])
}
