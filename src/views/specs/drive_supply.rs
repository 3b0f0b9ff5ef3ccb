//! The LCD supply that suits a glass's threshold voltage.

use super::add_button;
use crate::canvas::{Align, Figure, Painter, Plot, Surface};
use crate::panels::supply_box;
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::Rails;
use lcd_core::drive::{Scheme, drive_advice, mode_command};
use leptos::prelude::*;

pub fn calculator() -> AnyView {
    let (app, sheet, threshold) = (app(), app().sheet(), RwSignal::new(1.1));
    let multiplexed = move || sheet.common_counts().into_iter().filter(|&commons| commons > 1);
    let fullest = sheet.geometry.fullest_scheme();
    let row = move |scheme: Scheme| {
        let advice = move || drive_advice(sheet, scheme, threshold.get(), app.setup.read().vdd);
        let fits = move || match advice().fit {
            Ok(condition) if condition.is_empty() => "yes".into(),
            Ok(condition) => format!("yes, {condition}"),
            Err(rule) => format!("✗ no: {rule}"),
        };
        let over = if scheme.commons == 1 { "over " } else { "" };
        let volts = move |share: f64| live_text(move || format!("{over}{:.2}", advice().volts * share));
        let command = move || mode_command(&app.state_for_insertion(), app.device.get(), scheme);
        let add = match untrack(command) {
            Some(_) => add_button(format!("Add {}", scheme.name()), move || Vec::from_iter(command())),
            None => text("none needed"),
        };
        vec![
            text(scheme.name()),
            volts(1.0),
            volts(scheme.rms().0),
            text(if scheme.commons > 1 { format!("{:.3}", scheme.rms().0 / scheme.rms().1) } else { "∞".into() }),
            live_text(fits),
            add,
        ]
        .into()
    };
    let draw = move |painter: &Painter| {
        let plot = Plot::chart(
            painter,
            ("drive voltage, V", (0.0, threshold.get() * 4.0)),
            ("RMS across an element, V", (0.0, threshold.get() * 3.0)),
        );
        let line = |share: f64, name: &str, colour: &str| {
            let end = (plot.x.1, plot.x.1 * share);
            plot.series(vec![(0.0, 0.0), end], colour);
            plot.label(name, end, Align::Right, colour);
        };
        for (commons, colour) in multiplexed().zip(painter.colours.fields) {
            line(sheet.geometry.scheme_for(commons).rms().0, &format!("on, 1:{commons}"), colour);
        }
        line(fullest.rms().1, "off", painter.colours.muted);
        plot.series(vec![(0.0, threshold.get()), (plot.x.1, threshold.get())], painter.colours.ink);
        plot.label("threshold", (0.0, threshold.get()), Align::Left, painter.colours.ink);
        fullest.supply_for(threshold.get()).inspect(|&volts| plot.mark((volts, threshold.get())));
    };
    let rail = if sheet.rails() == Rails::HangingFromVdd { "VDD − VLCD" } else { "VLCD" };
    section(
        "LCD supply from the glass's threshold",
        vec![
            hint(format!(
                "The best drive voltage, {rail}, holds unlit elements just at the threshold. For static drive, \
                 UltraChip advises over three times the threshold. The plot is for 1/{} bias.",
                fullest.bias
            )),
            bar(vec![quantity("Threshold, V RMS", (0.1, 5.0), threshold), supply_box()]),
            table(
                "Supply for each mode",
                &["Mode", ">Drive, V", ">Lit RMS, V", ">On over off", "Allowed", "Command"],
                sheet.geometry.schemes().into_iter().map(row).collect(),
            ),
            Figure::new(
                Surface::new(),
                || "RMS against drive voltage; the table above has the figures".into(),
                |_| 260.0,
                draw,
            )
            .done(),
        ],
    )
}
