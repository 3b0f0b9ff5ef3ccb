//! Other hardware that a program seems to be meant for: another chip, other straps, or more chips.

use super::Rig;
use super::plan::twin;
use crate::lists::listed;
use lcd_core::chip::Role;
use lcd_core::datasheet::{Bus, ChipId, Effect};
use lcd_core::findings::{Code, Severity};
use lcd_core::program::Offer;
use lcd_core::sequence::{Op, Step};
use lcd_core::setup::{Device, Setup};
use lcd_core::trace::Trace;
use std::collections::BTreeSet;
use std::sync::Arc;

/// Each setup that is tried is a replay of this many steps.
const MOST_STEPS: usize = 400;
/// The faults that the wrong hardware would explain.
const OF_HARDWARE: [Code; 4] =
    [Code::SubaddressUnmatched, Code::PointerOutOfRange, Code::NoSuchAddress, Code::UndefinedCommand];

/// How many faults of that kind some traffic has on a setup, and how many of any kind that it shows itself.
fn faults(setup: &Setup, steps: Vec<Step>) -> (usize, usize) {
    let trace = Trace::run(setup, Arc::new(steps));
    let all = || {
        trace.findings.iter().filter(|finding| finding.severity != Severity::Note && finding.code != Code::RamUnwritten)
    };
    (all().filter(|finding| OF_HARDWARE.contains(&finding.code)).count(), all().count())
}

impl Rig {
    /// The first steps, without the answers that they got.
    fn first_steps(&self) -> Vec<Step> {
        let sent = self.pass.board.steps().iter().filter(|step| step.op != Op::Note).take(MOST_STEPS);
        let is_neighbours =
            |step: &&Step| step.op.address().is_some_and(|address| self.plan.neighbours.contains(&address));
        sent.filter(|step| !is_neighbours(step)).map(|step| step.op.clone().into()).collect()
    }

    fn with_bus(&self) -> Setup {
        Setup { bus: self.plan.bus, ..self.setup.clone() }
    }

    /// The sub-addresses that the program selects.
    fn selected(&self) -> BTreeSet<u8> {
        let trace = Trace::run(&self.with_bus(), Arc::new(self.first_steps()));
        let sheet = self.setup.sheet();
        let units = trace.steps.iter().enumerate().filter(|(_, step)| step.op.address().is_some());
        let labelled = units
            .flat_map(|(index, step)| step.op.payload().iter().zip(trace.labels[trace.units_of(index)].iter().skip(1)));
        let commands = labelled.filter(|(_, label)| label.role == Role::Command).map(|(&byte, _)| byte);
        commands
            .filter(|&byte| sheet.decode(byte).is_some_and(|word| word.command.effect == Effect::DeviceSelect))
            .map(|byte| byte & 7)
            .collect()
    }

    /// The chips that a program selects by itself, beside those that there are. They are made to answer, so that it
    /// gets to send all that it would.
    pub(super) fn plan_more_chips(&mut self) -> bool {
        let (selected, first) = (self.selected(), self.setup.devices[0]);
        let is_there = |sub: &u8| self.setup.devices.iter().any(|device| device.sub == *sub);
        if selected.iter().any(is_there) {
            let absent = selected.iter().filter(|sub| !is_there(sub));
            self.plan.more_chips = absent.map(|&sub| Device { sub, master: false, ..first }).collect();
        }
        !self.plan.more_chips.is_empty()
    }

    /// An offer, and the sentence that gives the reason for it.
    pub(super) fn other_hardware(&self) -> Option<(Offer, String)> {
        let (own, steps) = (self.with_bus(), self.first_steps());
        let (_, of_any_kind) = Some(faults(&own, steps.clone())).filter(|faults| faults.0 > 0)?;
        if !self.plan.more_chips.is_empty() {
            let subs = listed(self.plan.more_chips.iter().map(|device| device.sub.to_string()));
            let setup = Setup { devices: [&own.devices[..], &self.plan.more_chips].concat(), ..own };
            let why = format!("The program selects sub-address {subs} itself, so its board may have a chip there too.");
            return Some((Offer::new(format!("Add a chip at sub-address {subs}"), setup), why));
        }
        let is_better = |setup: &Setup, steps: Vec<Step>| {
            let (left, all_left) = faults(setup, steps);
            setup.check().is_ok() && left == 0 && (all_left < of_any_kind || setup.chip == own.chip)
        };
        let strapped = self
            .other_straps()
            .into_iter()
            .map(|device| Setup { devices: vec![device], ..own.clone() })
            .find(|setup| is_better(setup, steps.clone()));
        if let Some(setup) = strapped {
            let place = format!("address {:02X} and sub-address {}", setup.devices[0].address(), setup.devices[0].sub);
            return Some((
                Offer::new(format!("Strap the chip for {place}"), setup),
                format!("The traffic suits a chip that is strapped for {place}."),
            ));
        }
        let mut others: Vec<ChipId> = ChipId::ALL.into_iter().filter(|&chip| self.may_be_for(chip)).collect();
        others.sort_by_key(|&chip| !self.names(chip));
        let moved = |setup: &Setup| steps.iter().map(|step| self.readdressed(step, setup)).collect();
        let setup = others.into_iter().map(Setup::as_sold).find(|setup| is_better(setup, moved(setup)))?;
        let (chip, named) = (setup.chip, if self.names(setup.chip) { ", which the source names too" } else { "" });
        Some((
            Offer::new(format!("Run it on {chip}"), setup),
            format!("The traffic suits {chip}{named}, and has no such fault there."),
        ))
    }

    fn other_straps(&self) -> Vec<Device> {
        let [device] = self.setup.devices[..] else { return Vec::new() };
        let subs = self.selected().into_iter().chain([device.sub]).collect::<BTreeSet<_>>();
        subs.into_iter()
            .flat_map(|sub| Device { sub, ..device }.at_every_address())
            .filter(|other| *other != device)
            .collect()
    }

    fn names(&self, chip: ChipId) -> bool {
        self.program.files.iter().any(|file| file.text.contains(chip.sheet().name))
    }

    /// A smaller chip would excuse any overflow, so something more must point to it: its name or its address.
    fn may_be_for(&self, chip: ChipId) -> bool {
        let (addresses, other) = (&self.pass.called_addresses, Setup::new(chip));
        let is_called = addresses.iter().any(|&address| other.answers(address) && !self.setup.answers(address));
        let has_no_address = self.plan.bus == Bus::ThreeWire;
        chip != self.setup.chip && other.bus == self.plan.bus && (self.names(chip) || is_called || has_no_address)
    }

    /// Traffic that was taken as a twin's is at this chip's address by now.
    fn readdressed(&self, step: &Step, to: &Setup) -> Step {
        let mut step = step.clone();
        if let (Op::I2cWrite { address, .. }, Some(twin)) =
            (&mut step.op, twin(&self.program).filter(|&twin| to.answers(twin)))
        {
            *address = twin;
        }
        step
    }
}
