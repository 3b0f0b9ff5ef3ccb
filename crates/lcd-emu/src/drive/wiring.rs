//! What the datasheets forbid in a cascade.

use super::line_clock_hz;
use crate::chip::{Chip, Machine};
use crate::datasheet::SegmentFacts;
use crate::quantities::frequency;
use crate::setup::{Device, Setup};

pub(crate) struct WiringFault {
    pub is_harmful: bool,
    /// In a few words, for the verdict.
    pub cause: String,
    pub message: String,
}

fn facts(device: &Device) -> Option<&'static SegmentFacts> {
    device.chip.sheet().segment()
}

fn fault(cause: impl Into<String>, message: impl Into<String>) -> WiringFault {
    WiringFault { is_harmful: false, cause: cause.into(), message: message.into() }
}

/// What is wrong whatever the chips are sent, and whether or not they share a glass.
pub(crate) fn wiring_faults(setup: &Setup) -> Vec<WiringFault> {
    let (devices, mut faults) = (&setup.devices, Vec::new());
    if !setup.sheet().addressing.cascades() {
        return faults;
    }
    let protocol = |device: &Device| device.chip.sheet().chains_commands();
    for (index, device) in devices.iter().enumerate() {
        let earlier = || devices[..index].iter().enumerate().filter(|(_, other)| other.address() == device.address());
        if let Some((twin, _)) = earlier().find(|(_, other)| other.sub == device.sub) {
            faults.push(fault(
                format!("chips {twin} and {index} have the same straps"),
                format!("Chips {twin} and {index} have the same straps, so both take the same data."),
            ));
        }
        if let Some((first, other)) = earlier().next().filter(|(_, other)| protocol(other) != protocol(device)) {
            faults.push(fault(
                format!("{} and {} share an address, but not a framing", other.chip, device.chip),
                format!(
                    "Chips {first} and {index} share address {:02X}, but only one of them takes control bytes, so \
                     each misreads what is meant for the other. Give them different SA0 straps.",
                    device.address()
                ),
            ));
        }
    }
    match (devices.iter().any(|device| device.master), setup.external_hz) {
        (false, None) => {
            let text = "Nothing drives CLK. Without a clock the glass is left under DC, which harms it.";
            faults
                .push(WiringFault { is_harmful: true, ..fault("nothing drives CLK, which leaves it under DC", text) });
        }
        (true, Some(_)) => faults.push(fault(
            "a clock master and the external clock both drive CLK",
            "A clock master and the external clock both drive CLK. Tie OSC high on every chip.",
        )),
        _ => {}
    }
    if let Some(hz) = setup.external_hz {
        let forbids = |device: &&Device| {
            devices.len() > 1 && facts(device).is_some_and(|facts| !facts.may_cascade_on_external_clock)
        };
        if let Some(Device { chip, .. }) = devices.iter().find(forbids) {
            faults.push(fault(
                format!("a {chip} cascade runs on an external clock"),
                format!("{chip}'s datasheet allows no external clock in a cascade. Make one chip the clock master."),
            ));
        }
        faults.extend(clock_misfit(setup, hz));
    }
    faults
}

pub(crate) fn clock_misfit(setup: &Setup, hz: f64) -> Option<WiringFault> {
    let fits = |(low, high): (u32, u32)| (f64::from(low)..=f64::from(high)).contains(&hz);
    let is_outside =
        |device: &&Device| !device.master && facts(device).is_some_and(|facts| !fits(facts.external_clock_hz));
    let chip = setup.devices.iter().find(is_outside)?.chip;
    let cause = format!("CLK is at {}, outside {chip}'s range", frequency(hz));
    Some(fault(&cause, format!("{cause}.")))
}

/// What is wrong with those of the chips that are on one glass, in their present modes.
pub(crate) fn sharing_faults(machine: &Machine, is_on_glass: &dyn Fn(usize) -> bool) -> Vec<WiringFault> {
    let chips: Vec<_> = machine.segment_chips().iter().enumerate().filter(|(index, _)| is_on_glass(*index)).collect();
    let (mut faults, masters) = (Vec::new(), chips.iter().filter(|(_, chip)| chip.device.master).count());
    if masters > 1 {
        let message = format!(
            "{masters} chips are clock masters, and on one glass their CLK outputs fight. Tie OSC low on one only, or \
             give each a glass of its own."
        );
        faults
            .push(WiringFault { is_harmful: true, ..fault(format!("{masters} clock masters drive one CLK"), message) });
    }
    let Some(&(first, ours)) = chips.first() else { return faults };
    if let Some((odd, theirs)) = chips.iter().find(|(_, chip)| chip.scheme() != ours.scheme()) {
        let modes = format!("chip {first} is in {} and chip {odd} in {}", ours.scheme().name(), theirs.scheme().name());
        faults.push(fault(&modes, format!("Mismatched modes: {modes}. Send Mode-set to both addresses.")));
    }
    if chips.iter().any(|(_, chip)| chip.clock().per_frame != ours.clock().per_frame) {
        faults.push(fault(
            "chips that divide CLK differently are on one glass",
            "These chips divide CLK differently, so they can share the bus but not one clock or one glass. The \
             Cascade view draws them as if they could.",
        ));
    }
    faults
}

/// What is wrong with the wiring, or with the modes at this moment, for chips that share one glass.
pub fn cascade_warnings(setup: &Setup, machine: &Machine) -> Vec<String> {
    let masters_clock = line_clock_hz(setup, machine).filter(|_| setup.external_hz.is_none());
    let misfit = masters_clock.and_then(|hz| clock_misfit(setup, hz));
    let faults = wiring_faults(setup).into_iter().chain(sharing_faults(machine, &|_| true)).chain(misfit);
    faults.map(|fault| fault.message).collect()
}
