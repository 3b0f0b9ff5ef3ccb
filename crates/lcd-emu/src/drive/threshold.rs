//! The drive voltage that suits a glass's threshold, and whether a chip may give it.

use super::Scheme;
use crate::datasheet::{Datasheet, Rails};
use crate::quantities::decimal;

/// In static drive, the UltraChip datasheets advise more than this many times the threshold.
const STATIC_THRESHOLDS: f64 = 3.0;

#[derive(Clone, Debug, PartialEq)]
pub struct DriveAdvice {
    /// The best voltage; in static drive, the one to exceed.
    pub volts: f64,
    /// What else it takes, which may be nothing; or the rule that forbids it.
    pub fit: Result<String, String>,
}

pub fn drive_advice(sheet: &Datasheet, scheme: Scheme, threshold: f64, vdd: f64) -> DriveAdvice {
    // Rounded, so that three times 1 V is not a hair over 3 V.
    let volts = (scheme.supply_for(threshold).unwrap_or(STATIC_THRESHOLDS * threshold) * 1e6).round() / 1e6;
    let ((least, most), floor) = (sheet.drive_volts, sheet.floor_for_bias(scheme.bias));
    let fit = if volts > most {
        Err(format!("the most is {most} V"))
    } else if sheet.rails() == Rails::BelowVdd && volts >= vdd {
        Err(format!("VLCD must be below VDD, {vdd} V"))
    } else if sheet.rails() == Rails::UpToVdd && volts > vdd {
        Err(format!("VLCD may not be above VDD, {vdd} V"))
    } else if let Some((floor, true)) = floor.filter(|floor| volts <= floor.0) {
        Err(format!("1/3 bias needs over {floor} V"))
    } else if let Some((floor, false)) = floor.filter(|floor| volts < floor.0) {
        Err(format!("1/3 bias needs {floor} V or more"))
    } else if volts < least && scheme.commons == 1 {
        Ok(format!("from {least} V"))
    } else if volts < least {
        Err(format!("the least is {least} V"))
    } else if sheet.rails() == Rails::HangingFromVdd && volts > vdd {
        Ok(format!("with VLCD at −{} V", decimal(volts - vdd, 2)))
    } else {
        Ok(String::new())
    };
    DriveAdvice { volts, fit }
}
