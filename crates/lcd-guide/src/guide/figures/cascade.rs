//! Two chips on one glass, with SYNC joined or cut.

use super::glass::{elements, reads, shown};
use super::lanes::{Lanes, evenly};
use super::scratch::{Scratch, digits};
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::{Ink, Panel};
use lcd_emu::chip::Machine;
use lcd_emu::datasheet::ChipId;
use lcd_emu::drive::{Cascade, Scheme, TICKS_A_FRAME};
use lcd_emu::glass::{Element, Glass, Wire};
use lcd_emu::setup::Setup;

const DIGITS_EACH: usize = 3;
const KNOCK_TICKS: usize = 10;
/// By now the knock has scrolled out of sight, and every frame is like the last.
const SETTLED: usize = 4 * TICKS_A_FRAME;

/// A glass on the first chip's backplanes. An element darkens as its RMS goes from an unlit one's to a lit one's.
pub fn ghosted_glass(glass: &Glass, machine: &Machine, cascade: &Cascade, width: f64) -> Panel {
    let (shown, backplanes) = (shown(machine, false), cascade.schemes[0]);
    let (lit, unlit) = backplanes.rms();
    let look = |wire: Wire| {
        let device = usize::from(wire.device);
        let Some((scheme, grid)) = cascade.schemes.get(device).zip(shown.get(device)) else { return (0.0, None) };
        if !machine.chip(0).is_on() || !machine.chip(device).is_on() {
            return (0.0, None);
        }
        let segment = scheme.segment(|common| grid.get(wire.seg.into(), common).unwrap_or(0).into());
        let lead = cascade.lead(device) as f64 / TICKS_A_FRAME as f64;
        ((backplanes.common(wire.com.into()).minus(&segment, lead).rms() - unlit) / (lit - unlit), None)
    };
    let is_in_step = cascade.astray().is_empty();
    let label = if is_in_step { reads(glass, &shown) } else { "The glass, with ghosts among its digits".into() };
    elements(glass, width, label, &look)
}

pub const CASCADE: Figure = Figure {
    key: "cascade",
    title: "Two chips on one glass",
    controls: |_| vec![Control::choice("SYNC", ["Joined", "Cut"], 0)],
    stage,
};

/// The same digits on each of two chips, side by side.
fn shared_glass(chip: ChipId) -> Glass {
    let mut glass = digits(chip, 4, DIGITS_EACH);
    let width = glass.bounds().1.0;
    let on_second = |(index, element): (usize, &Element)| Element {
        name: (DIGITS_EACH + index + 1).to_string(),
        x: element.x + width,
        wires: element.wires.iter().map(|wire| wire.map(|wire| Wire { device: 1, ..wire })).collect(),
        ..element.clone()
    };
    let second: Vec<Element> = glass.elements.iter().enumerate().map(on_second).collect();
    glass.elements.extend(second);
    glass
}

fn waves(cascade: &Cascade) -> Panel {
    let mut lanes = Lanes::new(600.0, 130.0);
    lanes.heading(0.0, 1.0, "the last three frames", Ink::Faint);
    for chip in 0..2 {
        let wave = cascade.schemes[chip].common(0);
        let phases = cascade.history.iter().map(|moment| moment.phases[chip] as f64 + 0.5);
        let (name, ink) = match (chip, cascade.lead(chip)) {
            (0, _) => ("chip 0's BP0", Ink::Common),
            (_, 0) => ("chip 1's BP0", Ink::Segment),
            _ => ("chip 1, out of step", Ink::Fault),
        };
        lanes.lane(name, ink, &evenly(phases.map(|phase| wave.at(phase / TICKS_A_FRAME as f64))), &[0.0, 1.0], 30.0);
    }
    let line = cascade.history.iter().map(|moment| f64::from(u8::from(moment.asserting == 0)));
    lanes.digital("SYNC, at chip 0", Ink::Sync, &evenly(line));
    lanes.finish("Each chip's first common, and SYNC")
}

fn stage(chip: ChipId, choices: &[usize]) -> Stage {
    let (setup, is_cut) = (Setup::new(chip).with_devices(2), choices[0] == 1);
    let scratch = Scratch::showing(setup, Scheme::new(4, 3), shared_glass(chip), "123456");
    let (machine, glass) = (scratch.machine(), scratch.glass.clone());
    let (schemes, clocked) = Cascade::wiring(&scratch.setup, &machine);
    let mut knocked = Cascade::new(schemes, clocked);
    knocked.linked[1] = false;
    knocked.knock(1, KNOCK_TICKS);
    if !is_cut {
        // Mending starts from where cutting leads.
        (0..3 * TICKS_A_FRAME).for_each(|_| knocked.tick());
        knocked.linked[1] = true;
    }
    let timeline = Timeline {
        moments: SETTLED + TICKS_A_FRAME,
        moments_a_second: 24.0,
        start: SETTLED,
        repeats_from: Some(SETTLED),
    };
    let stage = scratch.moving("cascade", timeline, move |ticks| {
        let mut cascade = knocked.clone();
        (0..ticks).for_each(|_| cascade.tick());
        let (lit, unlit) = cascade.contrast(1);
        let state = match (cascade.lead(1), is_cut) {
            (0, _) => "The chips are in step. [Chip 1](:segment) drives the last three digits",
            (_, true) => "Noise has knocked chip 1 **out of step**, and nothing brings it back. Its digits ghost",
            (_, false) => "Chip 1 is still out of step, until the next pulse on [SYNC](:sync)",
        };
        let caption = format!(
            "{state}: a lone lit segment gets an RMS of {lit:.3} of the supply, and an unlit one up to {unlit:.3}."
        );
        Frame::new(vec![ghosted_glass(&glass, &machine, &cascade, 360.0), waves(&cascade)], &caption)
    });
    stage.with("sync", if is_cut { "cut" } else { "joined" })
}
