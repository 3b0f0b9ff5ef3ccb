//! The guesses of a reading, each of which the user can overrule.

use super::job::{JOB, read_again};
use crate::state::app;
use crate::widgets::*;
use lcd_core::bus::signals;
use lcd_core::drive::Scheme;
use lcd_core::findings::Code;
use lcd_core::glass::assumed_start;
use lcd_core::import::Reading;
use lcd_core::units::count;
use leptos::prelude::*;

fn channels(reading: &Reading) -> Vec<AnyView> {
    let (chip, Some(bus)) = (app().chip.get(), reading.bus.filter(|_| !reading.channel_names.is_empty())) else {
        return Vec::new();
    };
    let buses = chip.sheet().buses;
    let choose_bus = move |index: usize| {
        read_again(|options| (options.bus, options.channels) = (Some(buses[index]), Default::default()))
    };
    let bus_choice = select(
        "Bus",
        buses.iter().map(|bus| bus.name().into()).collect(),
        move || buses.iter().position(|&other| other == bus).unwrap_or(0),
        choose_bus,
    );
    let channel = |signal: lcd_core::bus::Signal| {
        let names: Vec<String> = [String::new()].into_iter().chain(reading.channel_names.clone()).collect();
        let taken = reading.channels.clone();
        let chosen = taken.get(signal.key).and_then(|name| names.iter().position(|other| other == name)).unwrap_or(0);
        let options = ["none".into()].into_iter().chain(reading.channel_names.clone()).collect();
        select(
            signal.name,
            options,
            move || chosen,
            move |index| {
                read_again(|options| {
                    // A channel that another signal has is swapped with this one's.
                    let old = taken.get(signal.key).cloned().unwrap_or_default();
                    options.channels = taken
                        .iter()
                        .map(|(key, name)| {
                            (key.clone(), if *name == names[index] { old.clone() } else { name.clone() })
                        })
                        .filter(|(_, name)| !name.is_empty())
                        .collect();
                    options.channels.insert(signal.key.into(), names[index].clone());
                    options.bus = Some(bus);
                });
            },
        )
    };
    (buses.len() > 1).then_some(bus_choice).into_iter().chain(signals(chip, bus).into_iter().map(channel)).collect()
}

pub fn choices(reading: &Reading) -> AnyView {
    let questions = reading.questions.iter().cloned().map(|question| {
        select(
            &question.prompt,
            question.answers,
            move || question.chosen,
            move |index| read_again(|options| _ = options.answers.insert(question.key.clone(), index)),
        )
    });
    let others = reading.others.clone();
    let twin = (!others.is_empty()).then(|| {
        let names = ["none of them".into()]
            .into_iter()
            .chain(
                others
                    .iter()
                    .map(|&(address, transfers)| format!("0x{address:02X} ({})", count(transfers, "transfer"))),
            )
            .collect();
        let twin = JOB.options.get().and_then(|options| options.twin);
        let chosen = others.iter().position(|other| Some(other.0) == twin).map_or(0, |index| index + 1);
        select(
            "Other addresses are set aside. Take as this chip",
            names,
            move || chosen,
            move |index| read_again(|options| options.twin = index.checked_sub(1).map(|index| others[index].0)),
        )
    });
    stack([bar(channels(reading))].into_iter().chain(questions).chain(twin).collect())
}

/// Offered when a capture begins after the chip was set up.
pub fn late_start() -> AnyView {
    let app = app();
    when(
        move || app.trace.read().findings.iter().any(|finding| finding.code == Code::StartsLate),
        move || {
            let modes =
                if app.sheet().geometry.has_pixels { vec![app.sheet().rows] } else { app.sheet().common_counts() };
            menu(
                "Supply the mode it was in",
                modes.iter().map(|&commons| Scheme::multiplex_name(commons)).collect(),
                move |index| {
                    app.splice(0..0, assumed_start(&app.setup.get(), modes[index]));
                    app.seek(usize::MAX);
                },
            )
        },
    )
}
