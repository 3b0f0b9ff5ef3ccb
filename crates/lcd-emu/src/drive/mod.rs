//! What the chips put on the glass: levels, RMS, supplies, rates and SYNC.

mod cascade;
mod idle;
mod settings;
mod threshold;
mod wiring;

pub use crate::family::RateSetting;
pub use crate::family::segment::with_scheme;
pub use crate::family::three_wire::bias_word;
pub use crate::levels::{Scheme, Supply, Wave, blink_frames, blink_rates};
pub use cascade::{Cascade, Moment, TICKS_A_FRAME};
pub use idle::{idle_level, is_voltage_known};
pub use settings::{mode_command, rate_settings, scheme_word};
pub use threshold::{DriveAdvice, drive_advice};
pub use wiring::cascade_warnings;
pub(crate) use wiring::{clock_misfit, sharing_faults, wiring_faults};

use crate::chip::{Chip, Machine};
use crate::datasheet::matrix::GREY_LEVELS;
use crate::datasheet::registers::{matrix, segment};
use crate::datasheet::{Bus, Effect, Output, Rails};
use crate::quantities::frequency;
use crate::setup::Setup;

/// What is on the shared CLK line, if anything drives it.
pub fn line_clock_hz(setup: &Setup, machine: &Machine) -> Option<f64> {
    let master = machine.segment_chips().iter().find(|chip| chip.device.master);
    setup.external_hz.or(master.filter(|chip| chip.oscillator_runs()).map(|chip| chip.clock().hz))
}

/// A device's frame rate on the clock that it is wired to; 0 without one.
pub fn frame_hz(setup: &Setup, machine: &Machine, device: usize) -> f64 {
    match machine.segment_chips().get(device).filter(|chip| !chip.device.master) {
        Some(follower) => line_clock_hz(setup, machine).unwrap_or(0.0) / f64::from(follower.clock().per_frame),
        None => machine.chip(device).frame_hz(),
    }
}

/// How long each half of a device's blink lasts, in seconds.
pub fn half_blink_seconds(setup: &Setup, machine: &Machine, device: usize) -> Option<f64> {
    let (chip, hz) = (machine.chip(device), frame_hz(setup, machine, device));
    let frames = chip.blink_frames().filter(|_| chip.is_on() && hz > 0.0)?;
    let printed = machine
        .segment_chips()
        .get(device)
        .and_then(|own| own.facts().blink_hz)
        .filter(|_| setup.external_hz.is_none());
    Some(0.5 / printed.map_or(hz / f64::from(frames), |rates| rates[usize::from(chip.get(&segment::BLINK_RATE)) - 1]))
}

/// What a pin puts out. Unknown RAM counts as unlit, and a pin that is at no known level as level 0: see `idle_level`.
pub fn output_wave(chip: &dyn Chip, output: Output, blinked: bool) -> Wave {
    if let Some(level) = idle_level(chip, output) {
        return Wave { levels: vec![(0.0, level.share().unwrap_or(0.0))] };
    }
    let (scheme, sheet) = (chip.scheme(), chip.sheet());
    let darkness = |shade: u8| {
        if sheet.has(Effect::GreyShade) {
            f64::from(GREY_LEVELS[usize::from(chip.get(&matrix::GREY))][usize::from(shade)]) / 100.0
        } else {
            shade.into()
        }
    };
    let wave = match output {
        Output::Segment(column) => scheme.segment(|common| chip.shade(column, common, blinked).map_or(0.0, darkness)),

        Output::Common(row) => scheme.common(chip.repeated_common(row)),
    };
    // A frame starts with its first backplane at the lowest level, whichever rail the levels are counted from.
    let hangs_from_vdd = sheet.rails() == Rails::HangingFromVdd;
    let turned = |(start, level): (f64, f64)| (start, if hangs_from_vdd { 1.0 - level } else { level });
    Wave { levels: wave.levels.into_iter().map(turned).collect() }
}

/// The levels of PS1 and PS0, as two bits, that put the matrix on a bus.
pub fn bus_straps(bus: Bus) -> u8 {
    match bus {
        Bus::Spi | Bus::ThreeWire => 0b00,
        Bus::I2c => 0b01,
        Bus::Intel8080 => 0b10,
        Bus::Motorola6800 => 0b11,
    }
}

/// What a pin that is not an LCD output is doing, where the emulator knows.
pub fn pin_state(setup: &Setup, machine: &Machine, device: usize, name: &str) -> Option<String> {
    let (own, timers) = (setup.devices.get(device)?, machine.timers());
    let level = |bits: u8| if bits & 1 == 1 { "high" } else { "low" }.to_owned();
    Some(match name {
        "SA0" => level(own.sa0),
        "A0" | "A1" | "A2" => level(own.sub >> (name.as_bytes()[1] - b'0')),
        "CS0" | "CS1" if setup.bus == Bus::I2c => level(own.sub >> (name.as_bytes()[2] - b'0')),
        "PS0" | "PS1" => level(bus_straps(setup.bus) >> (name.as_bytes()[2] - b'0')),
        "OSC" => level((!own.master).into()),
        "CLK" => line_clock_hz(setup, machine).map_or("stopped".into(), frequency),
        "VDD" | "VDDX" | "VDD/VLCD" => format!("{} V", setup.vdd),
        "VSS" | "VSS2" | "GND" => "0 V".into(),
        "VLCD_IN" | "VLCD_OUT" => match machine.matrix().and_then(|chip| Some((chip, chip.vlcd()?)))? {
            (chip, volts) if chip.is_on() => format!("{volts:.2} V"),
            (chip, _) if chip.is_asleep() => "pump off, not drained".into(),
            _ => "pump off, drained".into(),
        },
        "IRQ" | "IRQN" => if timers?.irq_is_low() { "low" } else { "released" }.into(),
        "BZ" | "/BZ" | "BZN" => timers?.tone_hz().map_or("low".into(), frequency),
        _ => return None,
    })
}
