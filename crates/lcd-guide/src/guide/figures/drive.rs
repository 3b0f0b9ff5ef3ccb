//! What the pins put across an element: AC, multiplexing and the bias ratio.

use super::glass::{darkness, elements, reads, shown};
use super::lanes::{Lanes, evenly, pin_wave};
use super::scratch::Scratch;
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::Ink;
use lcd_emu::datasheet::matrix::{BIAS_RATIOS, MUX_RATES};
use lcd_emu::datasheet::registers::matrix::{GAIN, POTENTIOMETER};
use lcd_emu::datasheet::{ChipId, Effect, Output};
use lcd_emu::drive::{Scheme, Wave};
use lcd_emu::glass::{Glass, Wire};
use lcd_emu::quantities::decimal;
use lcd_emu::setup::Setup;

/// Of a matrix's frame.
const ROWS_DRAWN: usize = 5;
const EITHER_WAY: [f64; 3] = [-1.0, 0.0, 1.0];

/// Starts on the mode with the most commons.
pub fn mode_control(chip: ChipId) -> Control {
    let counts = chip.sheet().common_counts();
    Control::choice("Mode", counts.iter().map(|&commons| Scheme::multiplex_name(commons)), counts.len() - 1)
}

pub fn bias_levels(scheme: Scheme) -> Vec<f64> {
    let steps = if scheme.commons > Scheme::MOST_SEGMENT_COMMONS { 1 } else { scheme.bias };
    (0..=steps).map(|step| f64::from(step) / f64::from(steps)).collect()
}

/// A wave's level in each phase of some frames; on a matrix, in the first rows of two.
pub fn phases(wave: &Wave, scheme: Scheme, frames: usize) -> Vec<(f64, f64)> {
    let count = 2 * scheme.commons;
    let is_drawn = |phase: &usize| scheme.frames_a_period() == 1 || phase % scheme.commons < ROWS_DRAWN;
    let phases = (0..count * frames / scheme.frames_a_period()).filter(is_drawn);
    evenly(phases.map(|phase| wave.at((phase as f64 + 0.5) / count as f64)))
}

fn name_frames(lanes: &mut Lanes, scheme: Scheme) {
    let rows = if scheme.frames_a_period() == 1 { String::new() } else { format!(", rows 1 to {ROWS_DRAWN}") };
    lanes.heading(0.0, 0.5, &format!("one frame{rows}"), Ink::Faint);
    lanes.heading(0.5, 1.0, &format!("the next{rows}"), Ink::Faint);
}

fn percent(share: f64) -> String {
    format!("{} %", decimal(100.0 * share, 1))
}

pub const AC: Figure = Figure {
    key: "ac",
    title: "The voltage across one segment",
    controls: |_| {
        vec![Control::choice("Segment", ["Lit", "Unlit"], 0), Control::choice("Outputs", ["Running", "Frozen"], 0)]
    },
    stage: ac,
};

/// Every chip is shown in static drive, which has nothing in it but the alternation.
fn ac(chip: ChipId, choices: &[usize]) -> Stage {
    let (scheme, is_lit, is_frozen) = (Scheme::new(1, 1), choices[0] == 0, choices[1] == 1);
    let scratch = match chip.sheet().geometry.schemes().contains(&scheme) {
        true => Scratch::digits(chip, scheme, 1, if is_lit { "8" } else { "" }),
        false => Scratch::running(Setup::new(chip)),
    };
    let running = |wave: Wave| if is_frozen { Wave { levels: vec![(0.0, wave.at(0.0))] } } else { wave };
    let (common, segment) = (running(scheme.common(0)), running(scheme.segment(|_| u8::from(is_lit).into())));
    let across = segment.minus(&common, 0.0);
    let mut lanes = Lanes::new(400.0, 84.0);
    name_frames(&mut lanes, scheme);
    lanes.lane("segment pin", Ink::Segment, &phases(&segment, scheme, 2), &bias_levels(scheme), 40.0);
    lanes.lane("common pin", Ink::Common, &phases(&common, scheme, 2), &bias_levels(scheme), 40.0);
    lanes.lane("across", Ink::Across, &phases(&across, scheme, 2), &EITHER_WAY, 80.0);
    let mut glass = Glass::datasheet(&[(8, 1)]);
    glass.elements.truncate(1);
    let look = |wire: Wire| if wire.seg == 0 { (across.rms(), Some(Ink::Across)) } else { (0.0, None) };
    let digit = elements(&glass, 120.0, format!("One segment, {}", if is_lit { "lit" } else { "unlit" }), &look);
    let panels = vec![lanes.finish("A segment pin, a common pin and the voltage between them"), digit];
    let (rms, mean) = (percent(across.rms()), percent(across.mean().abs()));
    let verdict = match (across.mean().abs() > 1e-6, is_frozen) {
        (true, _) => "That is **DC**, and it harms the glass.",
        (false, true) => "This segment escapes, but any that was lit is left under DC.",
        (false, false) => "There is no DC.",
    };
    let caption =
        format!("The [voltage across it](:across) has an RMS of {rms} of the supply, and an average of {mean}.");
    scratch.still("waveforms", Frame::new(panels, &format!("{caption} {verdict}")))
}

pub const MULTIPLEX: Figure = Figure {
    key: "multiplex",
    title: "The commons take turns",
    controls: |chip| {
        let biases = chip.sheet().geometry.biases;
        vec![
            mode_control(chip),
            Control::choice("Bias", biases.iter().map(|bias| format!("1/{bias}")), biases.len() - 1),
        ]
    },
    stage: multiplex,
};

fn multiplex(chip: ChipId, choices: &[usize]) -> Stage {
    let sheet = chip.sheet();
    let scheme = Scheme::new(sheet.common_counts()[choices[0]], sheet.geometry.biases[choices[1]]);
    let scratch = Scratch::digits(chip, scheme, 1, "5");
    let (machine, glass) = (scratch.machine(), scratch.glass.clone());
    let draw = move |turn: usize| {
        let (own, shown) = (machine.chip(0), shown(&machine, false));
        let (segment, mut lanes) = (pin_wave(own, Output::Segment(0)), Lanes::new(400.0, 66.0));
        let levels = bias_levels(scheme);
        lanes.heading(0.0, 1.0, "one frame", Ink::Faint);
        for common in 0..scheme.commons {
            let wave = phases(&pin_wave(own, Output::Common(common)), scheme, 1);
            lanes.lane(&sheet.common_name(common), Ink::Common, &wave, &levels, 30.0);
        }
        lanes.lane(&sheet.segment_name(0), Ink::Segment, &phases(&segment, scheme, 1), &levels, 30.0);
        let across = segment.minus(&pin_wave(own, Output::Common(turn)), 0.0);
        lanes.lane("across", Ink::Across, &phases(&across, scheme, 1), &EITHER_WAY, 60.0);
        let slot = 1.0 / scheme.commons as f64;
        lanes.highlight(turn as f64 * slot, (turn + 1) as f64 * slot, Ink::Common);
        let look = |wire: Wire| {
            let ink = if wire.seg == 0 { Ink::Across } else { Ink::Common };
            (darkness(wire, &shown), (usize::from(wire.com) == turn).then_some(ink))
        };
        let state = if shown[0].get(0, turn) == Some(1) { "lit" } else { "unlit" };
        let caption = format!(
            "It is [{}](:common)'s turn, and its segments are ringed. [The one](:across) on [{}](:segment) is {state}: \
             it gets {} of the supply in this turn, and an RMS of {} over the frame.",
            sheet.common_name(turn),
            sheet.segment_name(0),
            percent(across.at((turn as f64 + 0.25) * slot).abs()),
            percent(across.rms())
        );
        let digit = elements(&glass, 120.0, reads(&glass, &shown), &look);
        Frame::new(vec![lanes.finish(format!("One frame in {}", scheme.name())), digit], &caption)
    };
    scratch.moving("waveforms", Timeline::stepped(scheme.commons, 0.7, 0), draw)
}

pub const RATIO: Figure = Figure {
    key: "ratio",
    title: "Rows, and the bias ratio",
    controls: |_| vec![Control::choice("Rows", MUX_RATES, 3), Control::choice("Ratio", BIAS_RATIOS, 2)],
    stage: ratio,
};

fn ratio(chip: ChipId, choices: &[usize]) -> Stage {
    let mut scratch = Scratch::example(Setup::new(chip));
    let set = |effect, choice: usize| chip.sheet().word(effect).holding(choice as u8);
    // The sample's gain would take the highest ratio past the limit.
    let gain = scratch.word(Effect::Gain).set(&GAIN, 1u8).set(&POTENTIOMETER, 16u8);
    scratch.send(&[gain, set(Effect::MuxRate, choices[0]), set(Effect::BiasRatio, choices[1])]);
    let machine = scratch.machine();
    let (own, mut lanes) = (machine.chip(0), Lanes::new(460.0, 66.0));
    let scheme = own.scheme();
    name_frames(&mut lanes, scheme);
    for row in 0..2 {
        let wave = phases(&pin_wave(own, Output::Common(row)), scheme, 2);
        lanes.lane(&own.sheet().common_name(row), Ink::Common, &wave, &[0.0, 1.0], 44.0);
    }
    let column = scheme.segment(|row| f64::from(u8::from(row % 2 == 0)));
    lanes.lane("a column", Ink::Segment, &phases(&column, scheme, 2), &[0.0, 1.0], 44.0);
    lanes.lane("lit pixel", Ink::Across, &phases(&column.minus(&scheme.common(0), 0.0), scheme, 2), &EITHER_WAY, 88.0);
    let (lit, unlit) = scheme.rms();
    let caption = format!(
        "This [column](:segment) is dark in every other row. A [lit pixel](:across) gets an RMS of {} of V_LCD and an \
         unlit one {}, so the lit one has only {} more.",
        percent(lit),
        percent(unlit),
        format_args!("{:.2} %", 100.0 * (lit / unlit - 1.0)),
    );
    scratch.still("waveforms", Frame::new(vec![lanes.finish("Two rows, a column and a lit pixel")], &caption))
}
