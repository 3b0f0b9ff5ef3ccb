//! Checks that need a whole step, or the whole run.

mod addresses;
mod display;
mod fixes;
mod flicker;
mod glass;
mod package;
mod wiring;

use crate::chip::{Label, Log, Machine, Role};
use crate::datasheet::{Figure, Topic};
use crate::family::matrix::{lasting::LastingStates, pixels};
use crate::findings::{Code, Consequence, Doubt};
use crate::quantities::duration;
use crate::sequence::{Bit, Op, Step, frame::after_stray_bit};
use crate::setup::Setup;
use crate::trace::{Trace, Watcher};
use crate::wording::count;
use addresses::Addresses;
use display::Displays;
use flicker::Flicker;

use std::collections::BTreeMap;
use std::sync::Arc;

/// Keeps the keys of readers' doubts clear of those that the models use for the same codes.
const FIRST_DOUBT_KEY: u32 = 1 << 31;
/// About one frame. A shorter gap in a recording is only the host getting to its next transfer.
const SHORTEST_REST_NS: u64 = 15_000_000;

impl Trace {
    /// Runs steps on the chips of a setup, and reviews them.
    pub fn run(setup: &Setup, steps: Arc<Vec<Step>>) -> Self {
        Self::record(setup, steps.clone(), Review::new(setup, &steps))
    }
}

struct Review<'a> {
    setup: &'a Setup,
    steps: &'a [Step],
    addresses: Addresses<'a>,
    displays: Displays<'a>,
    lasting: LastingStates,
    flicker: Flicker,
    doubt_keys: BTreeMap<String, u32>,
    /// Whether anything more than an address is sent to the chips.
    has_traffic: bool,
    /// The first byte of the last two-byte command that came in two steps.
    split_command: Option<u8>,
    last_transfer: Option<usize>,
}

impl<'a> Review<'a> {
    #[inline(never)]
    fn new(setup: &'a Setup, steps: &'a [Step]) -> Self {
        let carries_something = |op: &Op| op.uses_bus() && op.units() > usize::from(op.address().is_some());
        Self {
            setup,
            steps,
            addresses: Addresses::new(setup, steps),
            displays: Displays::new(setup, steps),
            lasting: LastingStates::default(),
            flicker: Flicker::default(),
            doubt_keys: BTreeMap::new(),
            has_traffic: steps.iter().any(|step| carries_something(&step.op) && is_ours(setup, step)),
            split_command: None,
            last_transfer: steps.iter().rposition(|step| step.op.uses_bus()),
        }
    }

    /// Whether a step is a wait, or a recording shows the bus at rest after it.
    fn rests_after(&self, index: usize, machine: &Machine) -> bool {
        let next_start = self.steps[index + 1..].iter().find(|step| step.op != Op::Note).and_then(Step::span);
        let gap = next_start.map_or(0, |(start, _)| machine.waited.saturating_add(start).saturating_sub(machine.now));
        matches!(self.steps[index].op, Op::Wait(_)) || gap >= SHORTEST_REST_NS
    }

    fn timing(&self, step: &Step, log: &mut Log) {
        let Some(recorded) = &step.recorded else { return };
        // The stray pulse is mostly too short as well, and has a finding of its own.
        if matches!(&step.op, Op::Bits(bits) if after_stray_bit(self.setup.sheet(), bits).is_some()) {
            return;
        }
        let vdd = self.setup.vdd;
        for &(interval, measured) in &recorded.shortest {
            // The true time may be a sample longer than it looks.
            let at_most = measured + recorded.resolution;
            let mut limits = self.setup.sheet().limits_at(self.setup.bus, vdd);
            let Some(limit) = limits.find(|limit| limit.interval == interval && limit.is_broken_by(at_most)) else {
                continue;
            };
            // A near miss usually works on the bench.
            let (kind, consequence) = match 2 * at_most < limit.min_ns {
                true => (Code::Timing.error(), Consequence::PictureInDoubt),
                false => (Code::Timing.warning(), Consequence::Unreliable),
            };
            log.report(kind, interval as u32, |finding| {
                let (measured, needed) = (duration(measured as f64), duration(limit.min_ns as f64));
                let (name, symbol, source) = (limit.name, limit.symbol, limit.source.name());
                finding
                    .means(consequence, format!("the bus is too fast, with {name} at {measured} instead of {needed}"))
                    .says(format!(
                        "{name} lasts {measured}; at {vdd} V, {symbol} must be at least {needed} ({source}). The chip \
                         may miss bits."
                    ))
                    .about(Topic::Parameter(symbol))
            });
        }
    }

    fn unfinished_command(&self, machine: &Machine, log: &mut Log) {
        let Some((first, place)) = machine.unfinished_command() else { return };
        log.place = place;
        // A capture or a run may end anywhere in a host's loop.
        if self.split_command == Some(first) && self.last_transfer == Some(place.step) {
            return log.report(Code::TruncatedFrame.note(), 0, |finding| {
                finding.says(format!("The input ends between the two bytes of command {first:02X}."))
            });
        }
        log.report(Code::TruncatedFrame.error(), 1, |finding| {
            finding
                .means(Consequence::NoEffect, format!("command {first:02X} never gets its second byte"))
                .says(format!("{first:02X} starts a two-byte command whose second byte never comes."))
        });
    }
}

/// Holds what was recorded of a read against the emulator's value.
fn check_read(step: &Step, expected: u8, log: &mut Log) {
    let Some(recorded) = &step.recorded else { return };
    let nth = match &step.op {
        Op::Bits(bits) => bits[..log.place.offset].iter().filter(|&&bit| bit == Bit::Read).count(),
        op => log.place.offset.saturating_sub(op.address().is_some().into()),
    };
    if let Some(got) = recorded.got.get(nth).filter(|&&got| got != expected) {
        log.report(Code::ReadMismatch.warning(), 0, |finding| {
            finding.means(Consequence::Uncertain, "a read differs from the emulator's").says(format!(
                "The chip gave {got:X} here, where the emulator gives {expected:X}. Check the lines of the read, and \
                 whether the chip was sent more than these steps."
            ))
        });
    }
}

impl Watcher for Review<'_> {
    #[inline(never)]
    fn before_step(&mut self, step: &Step, machine: &Machine, log: &mut Log) {
        if let Some(doubt) = Doubt::carried_by(step) {
            let next_key = FIRST_DOUBT_KEY + self.doubt_keys.len() as u32;
            let key = *self.doubt_keys.entry(doubt.message.clone()).or_insert(next_key);
            log.report(doubt.code.warning(), key, |finding| doubt.describe(finding));
        }
        if !is_ours(self.setup, step) {
            return self.addresses.stranger(step, log);
        }
        self.timing(step, log);
        machine.member(0).check_transfer(step, log);
        if let Some((first, _)) = machine.unfinished_command().filter(|_| pixels::is_sent_as_commands(&step.op)) {
            self.split_command = Some(first);
        }
    }

    fn after_unit(&mut self, step: &Step, label: Label, machine: &Machine, log: &mut Log) {
        self.displays.after_unit(step, label, machine, log);
        if let Some(chip) = machine.matrix() {
            self.lasting.after_unit(chip, machine.now, matches!(label.role, Role::Data { .. }), log);
        }
        if let Some(recorded) = step.recorded_ack(log.place.offset)
            && recorded != label.acked
            && is_ours(self.setup, step)
        {
            self.addresses.unexpected_ack(step, recorded, log);
        }
        if let Role::Read(Some(expected)) = label.role {
            check_read(step, expected, log);
        }
    }

    #[inline(never)]
    fn after_step(&mut self, step: &Step, machine: &Machine, log: &mut Log) {
        if log.changed {
            self.flicker.after_change(machine, log.place);
        }
        if let Some(findings) = &mut log.findings {
            findings.muted = false;
        }
        if step.op != Op::Note && self.rests_after(log.place.step, machine) {
            wiring::check_clock(self.setup, machine, log);
        }
        let cut = step.recorded.as_ref().map_or(0, |recorded| recorded.cut);
        if cut > 0 && is_ours(self.setup, step) {
            log.report(Code::TruncatedFrame.error(), 0, |finding| {
                let bits = count(cut.into(), "bit");
                finding
                    .means(Consequence::TransferLost, format!("a transfer ends {bits} into a byte"))
                    .says(format!("The transfer ended {bits} into a further byte, which is lost."))
                    .about(Topic::Figure(Figure::BusTiming))
            });
        }
    }

    #[inline(never)]
    fn finish(&self, machine: &Machine, log: &mut Log) {
        wiring::check(self.setup, log);
        wiring::check_clock(self.setup, machine, log);
        self.lasting.finish(machine, log);
        self.unfinished_command(machine, log);
        self.displays.finish(machine, log);
        self.flicker.finish(log);
        if !self.has_traffic && !self.addresses.has_missed_the_chip() {
            log.report_overall(Code::NoTraffic.warning(), |finding| {
                let text = "No command or data in the input reaches the chip, so it says nothing about the firmware \
                            or the hardware.";
                finding.means(Consequence::NoTraffic, "no command or data reaches the chip").says(text)
            });
        }
    }
}

fn is_ours(setup: &Setup, step: &Step) -> bool {
    step.op.address().is_none_or(|address| setup.answers(address))
}
