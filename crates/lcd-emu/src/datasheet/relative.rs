//! Related parts, and how the emulated twins differ from each other.

use super::registers::segment::POWER_SAVING;
use super::{ChipId, Datasheet, Effect, Interval, Rails};
use crate::quantities::frequency;

/// A part that documentation or drivers for this chip are often written for, or that is mistaken for it.
pub struct Relative {
    pub name: &'static str,
    pub relation: &'static str,
    /// Whether this chip can stand in for it, within what `relation` says.
    pub is_compatible: bool,
    /// Whether it is meant as the same chip. No other is then nearer to it.
    pub is_twin: bool,
}

pub const fn like(name: &'static str, relation: &'static str) -> Relative {
    Relative { name, relation, is_compatible: true, is_twin: false }
}

/// A part that is meant as the same chip, but has no sheet of its own here.
pub const fn counterpart(name: &'static str, relation: &'static str) -> Relative {
    Relative { name, relation, is_compatible: true, is_twin: true }
}

pub const fn unlike(name: &'static str, relation: &'static str) -> Relative {
    Relative { name, relation, is_compatible: false, is_twin: false }
}

impl Relative {
    /// Whether it has a sheet of its own here, as a chip or as a package.
    pub fn is_emulated(&self) -> bool {
        let is_named =
            |sheet: &Datasheet| sheet.name == self.name || sheet.packages.iter().any(|one| one.part == self.name);
        ChipId::ALL.into_iter().any(|chip| is_named(chip.sheet()))
    }

    /// Whether some other chip has it as a twin, and so is the better one to lead to.
    pub fn has_a_nearer_chip(&self) -> bool {
        let mut all = ChipId::ALL.into_iter().flat_map(|chip| chip.sheet().relatives);
        !self.is_twin && all.any(|other| other.is_twin && other.name == self.name)
    }
}

impl ChipId {
    /// The other chips with the same framing and the same RAM, to which work can be taken as it is.
    pub fn twins(self) -> impl Iterator<Item = Self> {
        let sheet = self.sheet();
        let shape = |sheet: &Datasheet| (sheet.columns, sheet.rows, sheet.addressing.base);
        Self::speaking(sheet.dialect()).filter(move |&other| other != self && shape(other.sheet()) == shape(sheet))
    }
}

type Fact = (&'static str, fn(&Datasheet, f64) -> Option<String>);

const FACTS: [Fact; 8] = [
    ("VDD", |sheet, _| Some(format!("{} to {} V", sheet.vdd.0, sheet.vdd.1))),
    ("The glass's supply", |sheet, _| {
        let across = if sheet.rails() == Rails::HangingFromVdd { "VDD − VLCD" } else { "VLCD − VSS" };
        Some(format!("{across}, up to {} V", sheet.drive_volts.1))
    }),
    ("The fastest bus clock", |sheet, vdd| {
        let period = sheet.limits_at(sheet.buses[0], vdd).find(|limit| limit.interval == Interval::ClockPeriod)?;
        Some(frequency(period.as_rate()))
    }),
    ("The least time with CS high", |sheet, vdd| {
        let gap = sheet.limits_at(sheet.buses[0], vdd).find(|limit| limit.interval == Interval::SelectHigh)?;
        Some(crate::quantities::duration(gap.min_ns as f64))
    }),
    ("The frame rate at power-on", |sheet, _| {
        let clock = sheet.external_clock()?;
        Some(frequency((clock.hz / f64::from(clock.per_frame)).round()))
    }),
    ("Bit 4 of the mode command", |sheet, _| {
        let saving = sheet.command(Effect::ModeSet)?.fields.iter().find(|field| field.letter == POWER_SAVING.letter);
        Some(saving.map_or("unused".into(), |field| format!("{} ({})", field.symbol, field.meaning(1))))
    }),
    ("The frame-rate command", |sheet, _| Some(presence(sheet.command(Effect::FrameRate).is_some()))),
    ("A reset pin", |sheet, _| Some(presence(sheet.reset_ns.is_some()))),
];

fn presence(is_present: bool) -> String {
    if is_present { "present" } else { "absent" }.into()
}

/// What changes for firmware and its board on moving to a twin, at a supply voltage. Each is a sentence.
pub fn differences(from: ChipId, to: ChipId, vdd: f64) -> Vec<String> {
    let differing = |(name, fact): Fact| {
        let (old, new) = (fact(from.sheet(), vdd)?, fact(to.sheet(), vdd)?);
        (old != new).then(|| format!("{name} is {new}; on {from} it is {old}."))
    };
    FACTS.into_iter().filter_map(differing).chain(["Its pads and packages are its own.".into()]).collect()
}
