//! From the drive voltage to how dark the glass is.

use super::glass::{darkness, elements, pixels, reads, shades, shown};
use super::scratch::Scratch;
use super::{Control, Figure, Frame, Stage};
use crate::guide::svg::{Anchor, Ink, Point, Svg};
use lcd_emu::datasheet::ChipId;
use lcd_emu::datasheet::matrix::{COMPENSATION, TEMPERATURE_RANGE, VLCD_LIMIT};
use lcd_emu::drive::Supply;
use lcd_emu::setup::Setup;
use std::ops::RangeInclusive;

/// An example glass has 10 % of its contrast at the first RMS voltage, and 90 % at the second.
const EXAMPLE_GLASS: (f64, f64) = (1.0, 1.6);
const TENTHS_OF_A_VOLT: RangeInclusive<u8> = 15..=50;
/// What an example matrix is made for.
const MATCHED: Supply = Supply { ratio: 2, gain: 2, potentiometer: 32, compensation: 0 };

pub fn response(volts: f64) -> f64 {
    let (threshold, saturation) = EXAMPLE_GLASS;
    1.0 / (1.0 + 9f64.powf((threshold + saturation - 2.0 * volts) / (saturation - threshold)))
}

/// Axes over these ranges, and where a pair of values lies between them.
fn axes(svg: &mut Svg, across: (f64, f64), up: (f64, f64), names: [&str; 2]) -> impl Fn(f64, f64) -> Point + use<> {
    let (left, right, top, bottom) = (36.0, svg.width - 12.0, 24.0, 150.0);
    svg.line(&[(left, top), (left, bottom), (right, bottom)], Ink::Faint);
    svg.small(names[0], ((left + right) / 2.0, bottom + 26.0), Anchor::Middle, Ink::Faint);
    svg.small(names[1], (2.0, 8.0), Anchor::Start, Ink::Faint);
    let share = |value: f64, (low, high): (f64, f64)| ((value - low) / (high - low)).clamp(0.0, 1.0);
    move |x, y| (left + share(x, across) * (right - left), bottom - share(y, up) * (bottom - top))
}

fn ticks(svg: &mut Svg, place: &dyn Fn(f64, f64) -> Point, across: &[f64], up: &[f64]) {
    for &value in across {
        let (x, y) = place(value, f64::MIN);
        svg.small(&value.to_string(), (x, y + 10.0), Anchor::Middle, Ink::Faint);
    }
    for &value in up {
        let (x, y) = place(f64::MIN, value);
        svg.small(&value.to_string(), (x - 5.0, y), Anchor::End, Ink::Faint);
    }
}

pub const CONTRAST: Figure = Figure {
    key: "contrast",
    title: "Finding the drive voltage",
    controls: |chip| {
        let schemes = chip.sheet().geometry.schemes();
        let volts = TENTHS_OF_A_VOLT.map(|tenths| format!("{:.1} V", f64::from(tenths) / 10.0));
        vec![
            Control::slider("Drive voltage", volts, usize::from(30 - TENTHS_OF_A_VOLT.start())),
            Control::choice("Mode", schemes.iter().map(|scheme| scheme.name()), schemes.len() - 1),
        ]
    },
    stage: contrast,
};

fn contrast(chip: ChipId, choices: &[usize]) -> Stage {
    let volts = (choices[0] as f64 + f64::from(*TENTHS_OF_A_VOLT.start())) / 10.0;
    let scratch = Scratch::digits(chip, chip.sheet().geometry.schemes()[choices[1]], 3, "12.3");
    let machine = scratch.machine();
    let (lit, unlit) = machine.chip(0).scheme().rms();
    let (lit, unlit) = (lit * volts, unlit * volts);
    let mut svg = Svg::new(320.0);
    let place = axes(&mut svg, (0.0, 5.0), (0.0, 100.0), ["RMS across the segment, V", "darkness, %"]);
    ticks(&mut svg, &place, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0], &[0.0, 50.0, 100.0]);
    let on_curve = |rms: f64| place(rms, 100.0 * response(rms));
    svg.trace(&(0..=100).map(|step| on_curve(f64::from(step) / 20.0)).collect::<Vec<_>>(), Ink::Plain);
    for (rms, ink) in [(unlit, Ink::Common), (lit, Ink::Across)] {
        svg.dashes(&[place(rms, 0.0), on_curve(rms)], ink);
        svg.circle(on_curve(rms), 5.0, ink, true);
    }
    let verdict = match (response(lit) < 0.85, response(unlit) > 0.15) {
        (false, false) => "That is a good picture.",
        (true, false) => "The lit ones are faint.",
        (false, true) => "The unlit ones show.",
        (true, true) => "The two are too close for this glass.",
    };
    let caption = format!(
        "[Lit](:across) segments get {lit:.2} V and [unlit](:common) ones {unlit:.2} V. {verdict} [assumed] The curve \
         is an example, with a threshold of {} V.",
        EXAMPLE_GLASS.0
    );
    let shown = shown(&machine, false);
    let look = |wire| (response(if darkness(wire, &shown) > 0.0 { lit } else { unlit }), None);
    let glass = elements(&scratch.glass, 260.0, reads(&scratch.glass, &shown), &look);
    scratch
        .still("waveforms", Frame::new(vec![svg.finish(184.0, "Darkness against RMS voltage"), glass], &caption))
        .with("volts", volts)
}

pub const VLCD: Figure = Figure {
    key: "vlcd",
    title: "Trimming V_LCD",
    controls: |_| {
        let steps = (0..64).map(|value: u8| value.to_string());
        vec![
            Control::slider("PM", steps, MATCHED.potentiometer.into()),
            Control::choice("TC, % for each °C", COMPENSATION, 0),
        ]
    },
    stage: vlcd,
};

fn vlcd(chip: ChipId, choices: &[usize]) -> Stage {
    let mut scratch = Scratch::example(Setup::new(chip));
    let wanted = Supply { potentiometer: choices[0] as u8, compensation: choices[1] as u8, ..MATCHED };
    scratch.send(&wanted.words(Supply::DEFAULT));
    let machine = scratch.machine();
    let (own, supply) = (machine.chip(0), machine.matrix().map_or(wanted, |chip| chip.supply));
    let ((cold, hot), volts) = (TEMPERATURE_RANGE, supply.volts(25.0));
    let mut svg = Svg::new(320.0);
    let place = axes(&mut svg, TEMPERATURE_RANGE, (10.0, 14.5), ["temperature, °C", "V_LCD, V"]);
    ticks(&mut svg, &place, &[cold, 0.0, 25.0, hot], &[10.0, 11.0, 12.0, 13.0, 14.0]);
    svg.dashes(&[place(cold, VLCD_LIMIT), place(hot, VLCD_LIMIT)], Ink::Fault);
    svg.small("limit", place(hot, VLCD_LIMIT + 0.3), Anchor::End, Ink::Fault);
    svg.trace(&[cold, hot].map(|celsius| place(celsius, supply.volts(celsius))), Ink::Across);
    svg.circle(place(25.0, volts), 5.0, Ink::Across, true);
    let ((lit, unlit), excess) = (own.scheme().rms(), volts / MATCHED.volts(25.0));
    let darkness = shades(own).map(|share| ((unlit + share * (lit - unlit)) * excess - unlit) / (lit - unlit));
    let limit = if supply.is_allowed_when_coldest() { "" } else { " That is **over the limit**." };
    let caption = format!(
        "With BR = 2 and GN = 2, [V_LCD](:across) is {volts:.2} V at 25 °C and {:.2} V at {cold} °C.{limit} [assumed] \
         The glass is an example, made for {:.2} V.",
        supply.volts(cold),
        MATCHED.volts(25.0)
    );
    let panels = vec![svg.finish(184.0, "V_LCD against temperature"), pixels(own, darkness)];
    scratch.still("commands", Frame::new(panels, &caption))
}
