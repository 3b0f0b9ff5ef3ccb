//! The controls for the bus, the address and the supply.

use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::datasheet::Bus;
use lcd_core::document::Action;
use lcd_core::setup::Setup;
use leptos::prelude::*;

pub fn rewire(change: impl FnOnce(&mut Setup)) {
    let mut setup = app().setup.get_untracked();
    change(&mut setup);
    let document = app().document.get_untracked();
    // Beside a glass that is being written on, even the example follows the wiring.
    let is_staging = app().view.get_untracked() == View::Glass && document.scene.is_none();
    if app().edit(Action::Wire(setup)) && is_staging && document.example_steps() > 0 {
        app().amend(Action::Scene((*document.present_scene()).clone()));
    }
}

pub fn supply_box() -> AnyView {
    let highest = app().setup.read_untracked().highest_vdd();
    number("VDD, V", (1.0, highest), || app().setup.read().vdd, |volts| rewire(|setup| setup.vdd = volts))
}

pub fn wiring() -> AnyView {
    let (app, sheet) = (app(), app().sheet());
    let bus = select(
        "Bus",
        sheet.buses.iter().map(|bus| bus.name().into()).collect(),
        move || sheet.buses.iter().position(|&bus| bus == app.setup.read().bus).unwrap_or(0),
        move |index| rewire(|setup| setup.bus = sheet.buses[index]),
    );
    let address = when(
        move || app.setup.read().bus == Bus::I2c && app.setup.read().devices.len() == 1,
        move || {
            let device = move || app.setup.read().devices[0];
            let addresses = device().at_every_address().map(|device| format!("0x{:02X}", device.address()));
            select(
                "Address",
                addresses.collect(),
                move || device().straps().into(),
                move |straps| rewire(|setup| setup.devices[0] = device().strapped(straps as u8)),
            )
        },
    );
    group("bar edits", vec![if sheet.buses.len() > 1 { bus } else { nothing() }, address])
}
