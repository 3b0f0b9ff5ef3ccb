//! What a small package has no pin for.

use crate::chip::{Chip, Log};
use crate::datasheet::registers::three_wire::CLOCK_SOURCE;
use crate::datasheet::{Effect, Figure, Output, Pad, Topic};
use crate::findings::{Code, Consequence};
use crate::setup::Setup;
use crate::wording::count;

/// The pins of the package that the user has picked.
pub struct Pinout {
    name: String,
    pads: Vec<Pad>,
}

impl Pinout {
    pub fn of(setup: &Setup) -> Option<Self> {
        setup.variant().map(|variant| Self { name: variant.name(), pads: setup.sheet().pads_of(&variant.layout) })
    }

    /// Whether both outputs of a crossing have pins.
    pub fn reaches(&self, column: usize, common: usize) -> bool {
        let has = |output| self.pads.iter().any(|pad| pad.output == Some(output));
        has(Output::Segment(column)) && has(Output::Common(common))
    }

    /// For a unit that reads.
    pub fn check_read(&self, log: &mut Log) {
        if self.pads.iter().any(|pad| pad.name == "RD") {
            return;
        }
        log.report(Code::ForbiddenState.error(), 2, |finding| {
            finding
                .means(Consequence::Unreliable, "it is read, but this package has no RD pin")
                .says(format!("{} has no RD pin, so it cannot be read. Keep a copy of RAM in the host.", self.name))
                .about(Topic::Command(Effect::ReadData))
        });
    }

    pub fn check(&self, chip: &dyn Chip, log: &mut Log) {
        let (name, source) = (&self.name, chip.get(&CLOCK_SOURCE));
        if source != 0 && !self.pads.iter().any(|pad| pad.name == "OSCI") {
            log.report(Code::ForbiddenState.error(), 1, |finding| {
                let own_clock = chip.sheet().word(Effect::ClockSource(0)).command.name;
                finding
                    .means(Consequence::Blank, "its clock is to come from OSCI, which this package lacks")
                    .says(format!("{name} has no pin for a crystal or an outside clock. Send {own_clock} instead."))
                    .about(Topic::Command(Effect::ClockSource(source as u8)))
            });
        }
        let shown = chip.shown(false);
        let cells = (0..shown.columns).flat_map(|column| (0..shown.rows).map(move |common| (column, common)));
        let lost =
            cells.filter(|&(column, common)| shown.get(column, common) == Some(1) && !self.reaches(column, common));
        let (lost, sheet) = (lost.collect::<Vec<_>>(), chip.sheet());
        if let Some(&(column, common)) = lost.first() {
            log.report(Code::ForbiddenState.note(), 0, |finding| {
                let first = format!("{} on {}", sheet.segment_name(column), sheet.common_name(common));
                let cells = count(lost.len(), "lit cell");
                finding
                    .says(format!("{name} has no pins for {cells}, such as {first}. A real glass cannot show them."))
                    .about(Topic::Figure(Figure::Die))
            });
        }
    }
}
