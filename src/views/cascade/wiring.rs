//! Which chips there are, and how each is strapped.

use super::Standing;
use super::sync::{clocks_a_frame, knock_button};
use crate::panels::rewire;
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::ChipId;
use lcd_core::document::{Action, Document};
use lcd_core::drive::{Cascade, TICKS_A_FRAME};
use lcd_core::samples::example;
use lcd_core::setup::{Device, MAX_DEVICES};
use leptos::prelude::*;

/// The example grows with the cascade, so that every chip has something to show.
fn resize(count: usize) {
    let (app, document) = (app(), app().document.get());
    if document.has_own_steps() || document.has_steps_of_program() || document.steps.is_empty() {
        return rewire(|setup| *setup = setup.with_devices(count));
    }
    let setup = document.setup.with_devices(count);
    app.edit(Action::Open(Document { steps: example(&setup).into(), setup, ..document }));
    app.seek(usize::MAX);
}

pub fn controls() -> AnyView {
    let app = app();
    let external = move || app.setup.read().external_hz;
    let use_external = move |is_external: bool| {
        rewire(|setup| {
            setup.external_hz = setup.sheet().external_clock().filter(|_| is_external).map(|clock| clock.hz);
            setup.devices.iter_mut().enumerate().for_each(|(index, device)| device.master = index == 0 && !is_external);
        });
    };
    let fill = move || app.load_sample("A cascade's power-up", example(&app.setup.get()));
    let try_three = move || {
        if app
            .document
            .with(|document| document.has_own_steps() || document.glass.is_some() || document.firmware.is_some())
        {
            app.branch(Document::example(app.chip.get()), "Three chips");
        }
        resize(3);
    };
    group(
        "bar edits",
        vec![
            select(
                "Chips",
                (1..=MAX_DEVICES).map(|count| count.to_string()).collect(),
                move || app.setup.read().devices.len() - 1,
                |index| resize(index + 1),
            ),
            checkbox("External clock", move || external().is_some(), use_external),
            when(
                move || external().is_some(),
                move || {
                    number(
                        "CLK, Hz",
                        (1.0, 1e7),
                        move || external().unwrap_or(0.0),
                        |hz| rewire(|setup| setup.external_hz = Some(hz)),
                    )
                },
            ),
            when(
                move || app.setup.read().devices.len() > 1,
                move || button("Load a power-up for all of them", fill).done(),
            ),
            when(
                move || app.setup.read().devices.len() == 1,
                move || button("Try three chips", try_three).class("primary").done(),
            ),
        ],
    )
}

fn row(simulation: RwSignal<Cascade>, standing: Standing, index: usize) -> Row {
    let device = move || app().setup.read().devices.get(index).copied().unwrap_or(Device::new(app().chip.get()));
    let pick = move |name: &str, options: Vec<String>, get: fn(Device) -> usize, set: fn(&mut Device, usize)| {
        group(
            "edits",
            vec![select(
                &format!("~{name} of chip {index}"),
                options,
                move || get(device()),
                move |choice| rewire(|setup| set(&mut setup.devices[index], choice)),
            )],
        )
    };
    let lead = move || standing.leads.read().get(index).map(|&(_, ticks)| ticks);
    let in_clocks = |ticks: usize| ticks as f64 * f64::from(clocks_a_frame()) / TICKS_A_FRAME as f64;
    let contrast = move || {
        let rms = lead().map(|_| simulation.read_untracked().contrast(index));
        rms.map_or(String::new(), |(lit, unlit)| format!("{lit:.3} / {unlit:.3}"))
    };
    vec![
        text(index.to_string()),
        pick(
            "Type",
            ChipId::cascading().map(|chip| chip.to_string()).collect(),
            |device| ChipId::cascading().position(|chip| chip == device.chip).unwrap_or(0),
            |device, choice| device.chip = ChipId::cascading().nth(choice).unwrap_or(device.chip),
        ),
        pick("SA0", strings(&["0", "1"]), |device| device.sa0.into(), |device, choice| device.sa0 = choice as u8),
        pick(
            "A2-A0",
            (0..8).map(|sub| format!("{sub:03b}")).collect(),
            |device| device.sub.into(),
            |device, choice| device.sub = choice as u8,
        ),
        pick(
            "Clock",
            strings(&["from CLK", "master"]),
            |device| device.master.into(),
            |device, choice| device.master = choice == 1,
        ),
        checkbox(
            &format!("~SYNC joined to chip {index}"),
            move || standing.links.read().get(index) == Some(&true),
            move |linked| simulation.write().linked[index] = linked,
        ),
        live_text(move || lead().map_or(String::new(), |ticks| in_clocks(ticks).to_string())),
        live_text(contrast),
        knock_button(simulation, index, "Knock"),
    ]
    .into()
}

pub fn chips(simulation: RwSignal<Cascade>, standing: Standing) -> AnyView {
    let count = Memo::new(|_| app().setup.read().devices.len());
    let headings = ["Chip", "Type", "SA0", "A2-A0", "Clock", "SYNC", ">CLKs ahead", ">RMS lit / unlit", "Phase"];
    fresh(move || {
        let count = count.get();
        untrack(|| table("Chips", &headings, (0..count).map(|index| row(simulation, standing, index)).collect()))
    })
}
