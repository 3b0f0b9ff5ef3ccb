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

/// What is wrong with the wiring, or with the modes at this moment, for chips that share one glass.
pub fn cascade_warnings(setup: &Setup, machine: &Machine) -> Vec<String> {
    let chips = machine.segment_chips();
    let mut warnings: Vec<String> = wiring_faults(setup).into_iter().map(|fault| fault.message).collect();
    let masters = chips.iter().filter(|chip| chip.device.master).count();
    if masters > 1 {
        warnings
            .push(format!("{masters} chips are clock masters, and their CLK outputs fight. Tie OSC low on one only."));
    }
    let Some(first) = chips.first() else { return warnings };
    if let Some(odd) = chips.iter().position(|chip| chip.scheme() != first.scheme()) {
        let (ours, theirs) = (first.scheme().name(), chips[odd].scheme().name());
        warnings.push(format!(
            "Mismatched modes: chip 0 is in {ours} and chip {odd} in {theirs}. Send Mode-set to both addresses."
        ));
    }
    if chips.iter().any(|chip| chip.clock().per_frame != first.clock().per_frame) {
        let text = "These chips divide CLK differently, so they can share the bus but not one clock or one glass. The \
                    figure draws them as if they could.";
        warnings.push(text.into());
    }
    let masters_clock = line_clock_hz(setup, machine).filter(|_| setup.external_hz.is_none());
    warnings.extend(masters_clock.and_then(|hz| clock_misfit(setup, hz)).map(|fault| fault.message));
    warnings
}
