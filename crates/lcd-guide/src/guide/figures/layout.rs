//! Laying out: backplanes that may be tied, the drop along a track, and the die's marks.

use super::drive::{bias_levels, mode_control, phases};
use super::lanes::{Lanes, pin_wave};
use super::scratch::Scratch;
use super::{Control, Figure, Frame, Stage};
use crate::guide::svg::{Anchor, Ink, Svg, placed};
use lcd_emu::datasheet::{ChipId, Layout, Output};
use lcd_emu::drive::Scheme;
use lcd_emu::quantities::decimal;
use lcd_emu::setup::Setup;

pub const BACKPLANES: Figure = Figure {
    key: "backplanes",
    title: "Which commons match",
    controls: |chip| vec![Control { start: 1, ..mode_control(chip) }],
    stage: backplanes,
};

fn backplanes(chip: ChipId, choices: &[usize]) -> Stage {
    let (sheet, scheme) = (chip.sheet(), Scheme::new(choices[0] + 1, 3));
    let scratch = Scratch::digits(chip, scheme, 3, "12.3");
    let machine = scratch.machine();
    let waves: Vec<_> = (0..sheet.rows).map(|row| pin_wave(machine.chip(0), Output::Common(row))).collect();
    let mut lanes = Lanes::new(400.0, 50.0);
    lanes.heading(0.0, 1.0, "one frame", Ink::Faint);
    let mut ties = Vec::new();
    for (row, wave) in waves.iter().enumerate() {
        let first = waves.iter().position(|other| other == wave).unwrap_or(row);
        let ink = [Ink::Common, Ink::Segment, Ink::Command, Ink::Address][first];
        lanes.lane(&sheet.common_name(row), ink, &phases(wave, scheme, 1), &bias_levels(scheme), 30.0);
        ties.extend((first < row).then(|| format!("{} to {}", sheet.common_name(row), sheet.common_name(first))));
    }
    let caption = match ties.is_empty() {
        true => "All four differ, so each goes to the glass alone.".into(),
        false => format!("Outputs of one colour are the same. You may tie {}.", ties.join(", and ")),
    };
    scratch.still("waveforms", Frame::new(vec![lanes.finish("The four common outputs")], &caption))
}

const SUPPLIES: [f64; 3] = [3.0, 3.3, 5.0];
const OHMS_A_STEP: usize = 5;

pub const TRACKS: Figure = Figure {
    key: "tracks",
    title: "What is left at the die",
    controls: |_| {
        vec![
            Control::slider("Both tracks", (0..=36).map(|step| format!("{} Ω", step * OHMS_A_STEP)), 6),
            Control::choice("Supply", SUPPLIES.map(|volts| format!("{volts} V")), 1),
        ]
    },
    stage: tracks,
};

fn tracks(chip: ChipId, choices: &[usize]) -> Stage {
    let peak = chip.book().passage("peak-ma").and_then(|text| text.parse::<u16>().ok());
    let peak = f64::from(peak.expect("the book gives the peak"));
    let (ohms, supply, least) = ((choices[0] * OHMS_A_STEP) as f64, SUPPLIES[choices[1]], chip.sheet().vdd.0);
    let left = ((supply - ohms * peak / 1e3) * 1e3).round() / 1e3;
    let mut svg = Svg::new(340.0);
    let x = |volts: f64| 10.0 + 320.0 * volts / supply;
    svg.wash((x(0.0), 26.0, x(left) - x(0.0), 30.0), Ink::Across, 0.6);
    svg.wash((x(left), 26.0, x(supply) - x(left), 30.0), Ink::Address, 0.6);
    svg.text(&format!("{left:.2} V at the die"), (x(0.0), 12.0), Anchor::Start, Ink::Across);
    svg.text(&format!("{:.2} V in the tracks", supply - left), (x(supply), 12.0), Anchor::End, Ink::Address);
    svg.trace(&[(x(least), 22.0), (x(least), 64.0)], Ink::Plain);
    svg.small(&format!("the least, {least} V"), (x(least), 74.0), Anchor::Middle, Ink::Plain);
    let caption = format!(
        "At {peak} mA the [die](:across) sees {left:.2} V, which is {}. From {supply} V, the two [tracks](:address) \
         together must stay under {} Ω.",
        if left < least { "**too little**" } else { "enough" },
        decimal(((supply - least) / peak * 1e3).floor(), 0)
    );
    let frame = Frame::new(vec![svg.finish(84.0, "The supply, shared between the die and its tracks")], &caption);
    Scratch::running(Setup { vdd: left, ..Setup::new(chip) }).still("commands", frame)
}

pub const DIE: Figure = Figure {
    key: "die",
    title: "Where the connections are",
    controls: |chip| {
        let is_die = matches!(chip.sheet().layout, Layout::Die(_));
        vec![Control::choice("Seen", if is_die { ["Pads up", "Pads down"] } else { ["From above", "From below"] }, 0)]
    },
    stage: die,
};

fn die(chip: ChipId, choices: &[usize]) -> Stage {
    let (sheet, is_flipped) = (chip.sheet(), choices[0] == 1);
    let (layout, pads) = (&sheet.layout, sheet.pads());
    let ((width, height), centre) = (layout.outline(), layout.centre());
    let reach = pads.iter().fold((width, height), |(across, down), pad| {
        (across.max(2.0 * (pad.x - centre.0).abs() + pad.w), down.max(2.0 * (pad.y - centre.1).abs() + pad.h))
    });
    let scale = (600.0 / reach.0).min(230.0 / reach.1);
    let (mut svg, middle) = (Svg::new(reach.0 * scale + 40.0), reach.1 * scale / 2.0 + 20.0);
    let (side, origin) = (if is_flipped { -scale } else { scale }, svg.width / 2.0);
    let place = |(x, y): (f64, f64)| (origin + (x - centre.0) * side, middle - (y - centre.1) * scale);
    let area =
        |at, (w, h): (f64, f64)| (place(at).0 - w * scale / 2.0, place(at).1 - h * scale / 2.0, w * scale, h * scale);
    let (left, top, across, down) = area(centre, (width, height));
    let edge = [(left, top), (left + across, top), (left + across, top + down), (left, top + down), (left, top)];
    match layout {
        Layout::Die(die) if die.size.is_none() => svg.dashes(&edge, Ink::Faint),
        _ => svg.line(&edge, Ink::Faint),
    }
    for pad in &pads {
        let (place, colour) = (placed(area((pad.x, pad.y), (pad.w, pad.h))), pad.pin.function.colour());
        svg.raw(&format!(r#"<rect {place} fill="{colour}"/>"#));
    }
    for mark in layout.marks() {
        svg.circle(place(mark.place()), 9.0, Ink::Across, false);
        svg.circle(place(mark.place()), 1.5, Ink::Across, true);
    }
    let (x, y) = place((pads[0].x, pads[0].y));
    svg.text("1", (x, if y > middle { 2.0 * middle - 9.0 } else { 9.0 }), Anchor::Middle, Ink::Plain);
    let marks = if layout.marks().is_empty() { "" } else { " The [alignment marks](:across) are ringed." };
    let turned = if is_flipped { "Turned over, left and right change places. " } else { "" };
    let caption = format!(
        "{turned}The {} has {} connections, with the segments in blue and the commons in green. Number 1 is {}.{marks}",
        layout.name(),
        pads.len(),
        pads[0].name
    );
    let frame = Frame::new(vec![svg.finish(2.0 * middle, format!("The {}, to scale", layout.name()))], &caption);
    Scratch::example(Setup::new(chip)).still("die", frame)
}
