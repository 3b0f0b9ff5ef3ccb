//! What the LCD outputs do while they are not scanning.

use crate::chip::Chip;
use crate::datasheet::{IdleLevel, Output};

/// Where an output rests, if it is not being driven with a waveform.
pub fn idle_level(chip: &dyn Chip, output: Output) -> Option<IdleLevel> {
    let idle = &chip.sheet().idle;
    match output {
        Output::Common(_) => (!chip.is_on()).then_some(idle.commons),
        Output::Segment(column) => (!chip.is_on() || !chip.drives_column(column)).then_some(idle.segments),
    }
}

/// Whether the voltage between a SEG and a COM is known: both scan, or both rest on one rail.
pub fn is_voltage_known(chip: &dyn Chip, column: usize, common: usize) -> bool {
    let (segment, common) = (idle_level(chip, Output::Segment(column)), idle_level(chip, Output::Common(common)));
    segment == common && segment.is_none_or(|level| level.share().is_some())
}
