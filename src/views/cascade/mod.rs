//! Up to sixteen chips on one bus, one clock and one SYNC line.

mod chips;
mod glass;
mod sync;
mod wiring;

use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::{Figure, Topic, sync_resistance_limit};
use lcd_core::drive::{Cascade, Scheme, cascade_warnings};
use leptos::prelude::*;

/// What does not change with every tick of the simulation. A widget that reads only these does not run each frame.
#[derive(Clone, Copy)]
struct Standing {
    /// Whether each chip's SYNC pad is joined to the others.
    links: Memo<Vec<bool>>,
    /// Each chip's mode, and how many ticks it is ahead of the first.
    leads: Memo<Vec<(Scheme, usize)>>,
    /// The chips that are out of step.
    astray: Memo<Vec<usize>>,
}

impl Standing {
    fn of(simulation: RwSignal<Cascade>) -> Self {
        let leads = |cascade: &Cascade| {
            cascade.schemes.iter().enumerate().map(|(chip, &scheme)| (scheme, cascade.lead(chip))).collect()
        };
        Self {
            links: Memo::new(move |_| simulation.read().linked.clone()),
            leads: Memo::new(move |_| simulation.with(leads)),
            astray: Memo::new(move |_| simulation.read().astray()),
        }
    }
}

pub fn view() -> AnyView {
    let app = app();
    let as_wired = Memo::new(move |_| Cascade::wiring(&app.setup.get(), &app.machine.get()));
    let start = |(schemes, clocked)| Cascade::new(schemes, clocked);
    let simulation = RwSignal::new(start(as_wired.get()));
    if app.asked_for("sync").as_deref() == Some("cut") {
        simulation.write().link_all(false);
    }
    Effect::new(move |before: Option<()>| {
        as_wired.with(|wiring| before.into_iter().for_each(|()| simulation.set(start(wiring.clone()))))
    });
    let standing = Standing::of(simulation);
    let warnings = Memo::new(move |_| cascade_warnings(&app.setup.get(), &app.machine.get()));
    let limit = move || {
        let count = app.setup.read().devices.len();
        let Some((ohms, source)) = sync_resistance_limit(count).zip(app.sheet().sync_resistance_source()) else {
            return nothing();
        };
        let advice = format!("With {count} chips, keep the resistance between SYNC pads under {ohms} Ω.");
        paragraph("hint", sourced(source, advice))
    };
    stack(vec![
        wiring::controls(),
        live(move || {
            bullets(
                "warnings",
                warnings
                    .get()
                    .into_iter()
                    .map(|warning| vec![span("badge warning", text("warning")), text(format!(" {warning}"))].into_any())
                    .collect(),
            )
        }),
        glass::figure(simulation, standing),
        section("Your chips", vec![chips::figure(standing)]),
        section("Clock, backplanes and SYNC", vec![sync::figure(simulation, standing), live(limit)]),
        section("Wiring", vec![wiring::chips(simulation, standing)]),
        notes(Topic::Figure(Figure::Cascade)),
    ])
}
