//! COM and SEG outputs, and the voltage between one of each.

use crate::canvas::{Lane, TimePlot};
use crate::state::app;
use crate::widgets::*;
use lcd_core::chip::Chip;
use lcd_core::datasheet::{self, Datasheet, Figure, Output, PRINTED_RMS, Topic};
use lcd_core::drive::{Scheme, Wave, frame_hz, idle_level, is_voltage_known, output_wave};
use lcd_core::glass::Wire;
use lcd_core::units::{decimal, duration, frequency, quoted};
use leptos::prelude::*;

const MOST_PINS: usize = 12;
const LEAST_VOLTS: f64 = 0.5;
/// The frame rate that is drawn for a chip with no clock.
const NOMINAL_HZ: f64 = 64.0;

#[derive(Clone, Copy, PartialEq)]
struct Rails {
    /// Across the outermost levels.
    volts: f64,
    /// The voltage of level 0, and whether the others lie below it.
    base: f64,
    is_inverted: bool,
}

fn parse_pins(chip: &dyn Chip, text: &str) -> Result<Vec<Output>, String> {
    let sheet = chip.sheet();
    let all = || (0..sheet.rows).map(Output::Common).chain((0..sheet.columns).map(Output::Segment));
    let find = |name: &str| all().find(|&output| sheet.output_name(output).eq_ignore_ascii_case(name));
    let range = || {
        format!(
            "{} to {}, {} to {}",
            sheet.common_name(0),
            sheet.common_name(sheet.rows - 1),
            sheet.segment_name(0),
            sheet.segment_name(sheet.columns - 1)
        )
    };
    let pins: Vec<Output> = text
        .split([' ', ','])
        .filter(|name| !name.is_empty())
        .map(|name| find(name).ok_or_else(|| format!("{} is not an output: they are {}.", quoted(name), range())))
        .collect::<Result<_, _>>()?;
    if pins.len() > MOST_PINS { Err(format!("At most {MOST_PINS} pins fit.")) } else { Ok(pins) }
}

/// `shares` are the levels that it is ruled at, from the lowest, and `volts` turns a share into a voltage.
fn lane(
    name: String,
    wave: Option<&Wave>,
    period: f64,
    volts: impl Fn(f64) -> f64,
    shares: &[f64],
    colour: Option<usize>,
) -> Lane {
    let mut levels: Vec<(f64, String)> = shares.iter().map(|&share| (volts(share), decimal(volts(share), 1))).collect();
    levels.sort_by(|a, b| a.0.total_cmp(&b.0));
    let height = if shares[0] < 0.0 { 96.0 } else { 42.0 };
    Lane {
        name,
        height,
        levels,
        steps: wave
            .iter()
            .flat_map(|wave| &wave.levels)
            .map(|&(start, level)| (start * period, volts(level)))
            .collect(),
        colour,
    }
}

/// The shares of the drive voltage that a lane is ruled at: each level, unless there are too many to label.
fn ruled_shares(bias: u8) -> Vec<f64> {
    if bias > 3 { vec![0.0, 0.5, 1.0] } else { (0..=bias).map(|step| f64::from(step) / f64::from(bias)).collect() }
}

/// Each lane's voltage at a time. A pin that is not driven has its state in its name, and such a pair is left out.
fn levels_at(lanes: &[Lane], time: f64) -> String {
    let level = |lane: &Lane| {
        let volts = lane.steps.iter().rfind(|step| step.0 <= time).map(|step| step.1);
        match (volts, lane.name.strip_suffix("\nvolts")) {
            (Some(volts), pair) => Some(format!("{} {} V", pair.unwrap_or(&lane.name), decimal(volts, 2))),
            (None, None) => Some(lane.name.clone()),
            (None, Some(_)) => None,
        }
    };
    let levels: Vec<String> = lanes.iter().filter_map(level).collect();
    format!("At {}: {}", duration(time), levels.join(", ").replace('\n', " "))
}

fn rms_table(scheme: Scheme, across: Option<&Wave>, volts: f64, is_on: bool) -> AnyView {
    // Adding zero turns a negative zero, which would print its sign, into a plain one.
    let places = |value: f64| {
        if value.is_finite() { format!("{:.3}", (value * 1e3).round() / 1e3 + 0.0) } else { "∞".into() }
    };
    let ((on, off), (formula_on, formula_off)) = (scheme.rms(), scheme.formula());
    let printed = PRINTED_RMS.iter().find(|row| (row.0, row.1) == (scheme.commons, scheme.bias));
    let table_value =
        |pick: fn(&(usize, u8, f64, f64)) -> f64| printed.map_or("not listed".into(), |row| places(pick(row)));
    let of_the_mode = [
        ["RMS on".into(), places(on), places(on * volts), places(formula_on), table_value(|row| row.3)],
        ["RMS off".into(), places(off), places(off * volts), places(formula_off), table_value(|row| row.2)],
        ["On over off".into(), places(on / off), String::new(), places(formula_on / formula_off), String::new()],
    ];
    let of_the_pair = |name: &str, measure: fn(&Wave) -> f64, formula: String| {
        let figure = |scale: f64| across.map_or("not driven".into(), |wave| places(measure(wave) * scale));
        [format!("{name} across the chosen pair"), figure(1.0), figure(volts), formula, String::new()]
    };
    let pair = [of_the_pair("RMS", Wave::rms, String::new()), of_the_pair("DC", Wave::mean, places(0.0))];
    let rows = of_the_mode.into_iter().filter(|_| is_on).chain(pair);
    table(
        "RMS voltages",
        &["Share of the drive voltage", ">Integrated", ">Volts", ">Formula", ">UltraChip's table"],
        rows.map(Into::into).collect(),
    )
}

/// What a guide's figure asked for, or else a usual voltage that the chip allows at any bias.
fn starting_volts(sheet: &Datasheet) -> f64 {
    let asked = app().asked_for("volts").and_then(|volts| typed_number(&volts));
    asked.filter(|volts| (LEAST_VOLTS..=sheet.drive_volts.1).contains(volts)).unwrap_or(match sheet.floor_for_bias(3) {
        _ if sheet.geometry.has_pixels => 12.0,
        Some((floor, true)) => floor + 0.3,
        _ => 3.0,
    })
}

pub fn figure() -> AnyView {
    let (app, sheet) = (app(), app().sheet());

    let pins = RwSignal::new(
        (0..sheet.rows.min(if sheet.geometry.has_pixels { 2 } else { 4 }))
            .map(Output::Common)
            .chain([Output::Segment(0), Output::Segment(1)])
            .collect::<Vec<_>>(),
    );
    let (segment, common, supply, phase) =
        (RwSignal::new(0), RwSignal::new(0), RwSignal::new(starting_volts(sheet)), RwSignal::new(0.0f64));
    let pumped = move || app.machine.get().matrix().and_then(|chip| chip.vlcd());
    let rails = Memo::new(move |_| {
        let is_inverted = app.machine.get().chip(app.device.get()).sheet().rails() == datasheet::Rails::HangingFromVdd;
        Rails {
            volts: pumped().unwrap_or(supply.get()),
            base: if is_inverted { app.setup.read().vdd } else { 0.0 },
            is_inverted,
        }
    });
    let scheme = Memo::new(move |_| app.machine.get().chip(app.device.get()).scheme());
    let hz = Memo::new(move |_| frame_hz(&app.setup.get(), &app.machine.get(), app.device.get()));
    let period =
        move || 1e9 / if hz.get() > 0.0 { hz.get() } else { NOMINAL_HZ } * scheme.get().frames_a_period() as f64;
    let wave = move |output| output_wave(app.machine.get().chip(app.device.get()), output, app.blinked.get());
    let idle = move |output| idle_level(app.machine.get().chip(app.device.get()), output);
    let is_on = Memo::new(move |_| app.machine.get().chip(app.device.get()).is_on());
    let across = Memo::new(move |_| {
        is_voltage_known(app.machine.get().chip(app.device.get()), segment.get(), common.get())
            .then(|| wave(Output::Segment(segment.get())).minus(&wave(Output::Common(common.get())), 0.0))
    });

    let lanes = Memo::new(move |_| {
        let (Rails { volts, base, is_inverted }, bias) = (rails.get(), scheme.get().bias);
        let sign = if is_inverted { -1.0 } else { 1.0 };
        let shares = ruled_shares(bias);
        let pin = |&output: &Output| {
            let (name, rest) = (sheet.output_name(output), idle(output).filter(|level| level.share().is_none()));
            lane(
                rest.map_or(name.clone(), |level| format!("{name}\n{}", level.name().replace("impedance", "Z"))),
                rest.is_none().then(|| wave(output)).as_ref(),
                period(),
                |share| base + sign * share * volts,
                &shares,
                Some(if matches!(output, Output::Common(_)) { 0 } else { 4 }),
            )
        };
        let both_ways: Vec<f64> = shares.iter().rev().map(|share| -share).chain(shares[1..].iter().copied()).collect();
        let name = format!("{} −\n{}\nvolts", sheet.segment_name(segment.get()), sheet.common_name(common.get()));
        pins.read()
            .iter()
            .map(pin)
            .chain([lane(name, across.get().as_ref(), period(), |share| sign * share * volts, &both_ways, Some(3))])
            .collect::<Vec<_>>()
    });
    let slots = move || 2.0 * scheme.get().commons as f64;
    let now = move || (phase.get() + 0.5).rem_euclid(slots()) / slots();
    let levels_now = move || levels_at(&lanes.read(), now() * period());
    let state = move || {
        let machine = app.machine.get();
        let chip = machine.chip(app.device.get());
        let element = app.glass.get().label_at(Wire {
            device: app.device.get() as u8,
            seg: segment.get() as u8,
            com: common.get() as u8,
        });
        if !chip.is_on() {
            return format!("The display is off. It is set to {}.", scheme.get().name());
        }
        let remarks = [
            Some(format!("{}, with a frame rate of {}.", scheme.get().name(), frequency(hz.get()))),
            pumped().map(|volts| format!("V_LCD is {volts:.2} V.")),
            element.map(|label| format!("The pair drives segment {label}.")),
            across.read().is_none().then(|| "This SEG's area is switched off, so the pair is not driven.".into()),
            (hz.get() == 0.0).then(|| format!("This chip has no clock; {NOMINAL_HZ} Hz is drawn.")),
            (chip.shown(false).unknown() > 0).then(|| "Unknown RAM is drawn as off.".into()),
            rails.get().is_inverted.then(|| "The levels hang from VDD down to VLCD.".into()),
        ];
        remarks.into_iter().flatten().collect::<Vec<_>>().join(" ")
    };
    let overlay = Box::new(move |painter: &crate::canvas::Painter, axis: &crate::canvas::TimeAxis| {
        axis.marker(painter, now() * period(), "now", painter.colours.accent)
    });
    let pin_names = move || pins.read().iter().map(|&output| sheet.output_name(output)).collect::<Vec<_>>().join(" ");
    stack(vec![
        bar(vec![
            entry("Pins", "wide", Commit::WhenDone, pin_names, move |text| {
                parse_pins(app.machine.get().chip(0), text).map(|chosen| pins.set(chosen))
            }),
            select(
                "Across",
                (0..sheet.columns).map(|column| sheet.segment_name(column)).collect(),
                move || segment.get(),
                move |column| segment.set(column),
            ),
            select(
                "and",
                (0..sheet.rows).map(|row| sheet.common_name(row)).collect(),
                move || common.get(),
                move |row| common.set(row),
            ),
            when(move || pumped().is_none(), move || quantity("Drive, V", (LEAST_VOLTS, sheet.drive_volts.1), supply)),
        ]),
        paragraph("hint", live_text(state)),
        when(
            move || !is_on.get(),
            move || {
                live(move || {
                    let idle = &app.machine.get().chip(app.device.get()).sheet().idle;
                    paragraph("hint", sourced(idle.source, idle.text))
                })
            },
        ),
        bar(vec![
            player("the sweep", if sheet.geometry.has_pixels { 16.0 } else { 2.0 }, move |steps| {
                phase.update(|phase| *phase += steps)
            }),
            paragraph("readout", live_text(levels_now)),
        ]),
        TimePlot {
            name: "drive",
            extent: Memo::new(move |_| (0.0, period())),
            zoomed: RwSignal::new(None),
            lanes,
            margins: (0.0, 0.0).into(),
            overlay,
        }
        .done(),
        live(move || rms_table(scheme.get(), across.read().as_ref(), rails.get().volts, is_on.get())),
        paragraph(
            "hint",
            sourced(
                sheet.rms_formula_source(),
                "RMS = √((a² ± 2a + n) / (n (1 + a)²)), for n commons and a bias of 1/(1 + a).",
            ),
        ),
        notes(Topic::Figure(Figure::Drive)),
    ])
}
