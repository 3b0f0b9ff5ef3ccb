//! The commands that pick a drive mode or a frame rate, for the calculators.

use super::{RateSetting, Scheme};
use crate::chip::Machine;
use crate::datasheet::{Effect, Word};

/// The command that puts a segment chip in a mode and leaves the rest as it is. `None` if the chip has only one mode.
pub fn mode_command(machine: &Machine, device: usize, scheme: Scheme) -> Option<Word> {
    machine.member(device).scheme_word(scheme)
}

/// As [`mode_command`]. A chip with only one mode gets NORMAL, which changes nothing.
///
/// # Panics
/// On a matrix.
pub fn scheme_word(machine: &Machine, device: usize, scheme: Scheme) -> Word {
    mode_command(machine, device, scheme).unwrap_or_else(|| machine.chip(device).sheet().word(Effect::Normal))
}

/// Each way to set a device's frame rate from the state that it is in.
pub fn rate_settings(machine: &Machine, device: usize) -> Vec<RateSetting> {
    machine.member(device).rate_settings()
}
