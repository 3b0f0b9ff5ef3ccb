//! The supply, and the cascade's straps and clock.
//!
//! Several clock masters are left to `glass`: chips with separate glasses need not share CLK.

use crate::chip::{Chip, Log, Machine};
use crate::datasheet::{ChipId, Figure, Topic};
use crate::drive::{clock_misfit, line_clock_hz, wiring_faults};
use crate::findings::{Code, Consequence};
use crate::setup::Setup;

pub fn check(setup: &Setup, log: &mut Log) {
    for chip in ChipId::ALL.into_iter().filter(|&chip| setup.devices.iter().any(|device| device.chip == chip)) {
        supply(chip, setup.vdd, log);
    }
    for fault in wiring_faults(setup) {
        let kind = if fault.is_harmful { Code::ForbiddenState.error() } else { Code::ForbiddenState.warning() };
        let consequence = if fault.is_harmful { Consequence::GlassHarmed } else { Consequence::Unreliable };
        log.report_overall(kind, |finding| {
            finding.means(consequence, fault.cause).says(fault.message).about(Topic::Figure(Figure::Cascade))
        });
    }
}

/// Called when time passes: a host cannot turn two addresses off at the same instant.
pub fn check_clock(setup: &Setup, machine: &Machine, log: &mut Log) {
    let Some(follower) = machine.segment_chips().iter().position(|chip| !chip.device.master && chip.is_on()) else {
        return;
    };
    let masters_clock = line_clock_hz(setup, machine).filter(|_| setup.external_hz.is_none());
    if let Some(fault) = masters_clock.and_then(|hz| clock_misfit(setup, hz)) {
        log.report(Code::ForbiddenState.warning(), 0, |finding| {
            let topic = Topic::Figure(Figure::Cascade);
            finding.means(Consequence::Unreliable, fault.cause).says(fault.message).about(topic)
        });
    }
    if setup.devices.iter().any(|device| device.master) && line_clock_hz(setup, machine).is_none() {
        log.report(Code::ForbiddenState.error(), 0, |finding| {
            finding
                .means(Consequence::GlassHarmed, format!("chip {follower} is on, but power saving stops its clock"))
                .says(format!(
                    "The clock master is in power saving, so chip {follower} is left on without a clock, and its \
                     glass may be under DC. Turn every chip off first."
                ))
                .about(Topic::Figure(Figure::Cascade))
        });
    }
}

fn supply(chip: ChipId, vdd: f64, log: &mut Log) {
    let sheet = chip.sheet();
    let ((low, high), absolute) = (sheet.vdd, sheet.absolute_max_vdd());
    let (kind, consequence, limit) = if vdd > absolute {
        (Code::SupplyOutOfRange.error(), Consequence::ChipHarmed, format!("over its absolute maximum of {absolute} V"))
    } else if !(low..=high).contains(&vdd) {
        (Code::SupplyOutOfRange.warning(), Consequence::Unreliable, format!("outside its range of {low} to {high} V"))
    } else {
        return;
    };
    log.report_overall(kind, |finding| {
        finding
            .means(consequence, format!("VDD is {vdd} V, {limit}"))
            .says(format!(
                "VDD is {vdd} V. {chip} works from {low} to {high} V, and over {absolute} V it may be damaged."
            ))
            .about(Topic::Parameter(sheet.tables[0].rows[0].symbol))
    });
}
