//! A sequence, run once: a label for every byte, the findings, and checkpoints to seek from.
//!
//! A cursor is the number of units that have run.

mod tokens;

pub use tokens::Token;

use crate::batches::apart;
use crate::chip::{Label, Landing, Log, Machine, Place, Role, Timers};
use crate::findings::{Finding, Findings, Outcome, points_at_hardware, verdict};
use crate::sequence::{Provenance, Step, total_units};
use crate::setup::Setup;
use crate::sorting::sort_few;
use std::ops::Range;
use std::sync::Arc;

/// The units between checkpoints: few, so that a seek is quick, unless the checkpoints would then fill memory.
fn checkpoint_spacing(units: usize) -> usize {
    (units / 256).next_power_of_two().clamp(1024, 8192)
}

#[derive(Clone)]
pub struct Trace {
    pub setup: Setup,
    pub steps: Arc<Vec<Step>>,
    pub labels: Vec<Label>,
    pub findings: Vec<Finding>,
    pub end: Machine,
    /// A 3-wire chip's timers from each time at which a command changed them.
    pub timer_changes: Vec<(u64, Timers)>,
    /// Each step's first unit, and then the total.
    starts: Vec<usize>,
    /// The time at each step's end.
    end_times: Vec<u64>,
    /// The steps that change what is driven.
    changes: Vec<usize>,
    checkpoints: Vec<Machine>,
}

/// Looks on as a trace is recorded, and reports what no model can see by itself.
pub(crate) trait Watcher {
    fn before_step(&mut self, step: &Step, machine: &Machine, log: &mut Log);
    fn after_unit(&mut self, step: &Step, label: Label, machine: &Machine, log: &mut Log);
    fn after_step(&mut self, step: &Step, machine: &Machine, log: &mut Log);
    fn finish(&self, machine: &Machine, log: &mut Log);
}

impl Trace {
    pub(crate) fn record(setup: &Setup, steps: Arc<Vec<Step>>, mut watcher: impl Watcher) -> Self {
        let mut machine = Machine::new(setup);
        let mut log = Log { findings: Some(Findings::default()), ..Log::default() };
        let units = total_units(&steps);
        let (mut labels, spacing) = (Vec::with_capacity(units), checkpoint_spacing(units));
        let (mut starts, mut end_times, mut changes, mut checkpoints) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut timer_changes: Vec<_> = machine.timers().map(|timers| (0, timers)).into_iter().collect();
        let mut run_step = |index: usize, step: &Step| {
            starts.push(labels.len());
            (log.place, log.changed) = (Place { step: index, offset: 0, unit: labels.len() }, false);
            watcher.before_step(step, &machine, &mut log);
            for offset in 0..step.op.units() {
                if labels.len().is_multiple_of(spacing) {
                    checkpoints.push(machine.clone());
                }
                log.place = Place { step: index, offset, unit: labels.len() };
                let label = machine.feed(step, &mut log);
                watcher.after_unit(step, label, &machine, &mut log);
                if label.role == Role::Command
                    && let (Some(present), Some(&(since, earlier))) = (machine.timers(), timer_changes.last())
                    && earlier.after((machine.now - since) as f64) != present
                {
                    timer_changes.push((machine.now, present));
                }
                labels.push(label);
            }
            watcher.after_step(step, &machine, &mut log);
            end_times.push(machine.now);
            changes.extend(log.changed.then_some(index));
        };
        for (index, step) in steps.iter().enumerate() {
            apart(|| run_step(index, step));
        }
        starts.push(labels.len());
        watcher.finish(&machine, &mut log);
        let findings = log.findings.unwrap_or_default().finish();
        Self {
            setup: setup.clone(),
            steps,
            labels,
            findings,
            end: machine,
            timer_changes,
            starts,
            end_times,
            changes,
            checkpoints,
        }
    }

    /// The findings' verdict. Faultless traffic can still leave a blank glass, and then it says so.
    pub fn verdict(&self) -> String {
        let text = verdict(&self.findings);
        let is_off = !self.end.chips().any(|chip| chip.is_on());
        let is_partial = self.steps.last() == Some(&Provenance::set_up_left_out());
        let limits = [
            (is_off, " It leaves the display off."),
            (is_partial, " That covers the bytes, and not the processor's own set-up."),
        ];
        let is_right = Outcome::of(&self.findings) == Outcome::Right;
        limits.iter().filter(|(holds, _)| is_right && *holds).fold(text, |text, (_, limit)| text + limit)
    }

    /// What to look at if the glass is wrong, unless the traffic is the likelier cause.
    pub fn hardware_checks(&self) -> &'static [&'static str] {
        if points_at_hardware(&self.findings) { self.setup.sheet().hardware_checks } else { &[] }
    }

    pub fn units(&self) -> usize {
        self.labels.len()
    }

    pub fn units_of(&self, step: usize) -> Range<usize> {
        self.starts[step]..self.starts[step + 1]
    }

    /// The cursor once this many steps have run.
    pub fn cursor_after(&self, steps: usize) -> usize {
        self.starts[steps.min(self.steps.len())]
    }

    /// How many steps have begun at a cursor.
    pub fn steps_begun(&self, cursor: usize) -> usize {
        self.starts.partition_point(|&start| start < cursor).min(self.steps.len())
    }

    /// How many steps have run to their end at a cursor.
    pub fn steps_done(&self, cursor: usize) -> usize {
        let begun = self.steps_begun(cursor);
        if self.cursor_after(begun) <= cursor { begun } else { begun - 1 }
    }

    pub fn place(&self, unit: usize) -> Place {
        let step = self.steps_begun(unit + 1) - 1;
        Place { step, offset: unit - self.starts[step], unit }
    }

    pub fn state_at(&self, cursor: usize) -> Machine {
        if cursor >= self.units() {
            return self.end.clone();
        }
        let spacing = checkpoint_spacing(self.units());
        self.replayed(&self.checkpoints[cursor / spacing], cursor - cursor % spacing..cursor)
    }

    /// The state after some units, given the state before them.
    pub fn state_from(&self, before: &Machine, units: Range<usize>) -> Machine {
        if units.len() >= checkpoint_spacing(self.units()) || units.end >= self.units() {
            self.state_at(units.end)
        } else {
            self.replayed(before, units)
        }
    }

    fn replayed(&self, before: &Machine, units: Range<usize>) -> Machine {
        let mut machine = before.clone();
        self.replay(&mut machine, units, &mut Log::default());
        machine
    }

    /// Runs some units on the state that came before them.
    pub fn replay(&self, machine: &mut Machine, units: Range<usize>, log: &mut Log) {
        let mut step = self.steps_begun(units.start + 1).saturating_sub(1);
        for unit in units {
            while unit >= self.starts[step + 1] {
                step += 1;
            }
            log.place = Place { step, offset: unit - self.starts[step], unit };
            machine.feed(&self.steps[step], log);
        }
    }

    /// The state before a unit, and where its bits then land, first on the wire first.
    pub fn landings(&self, unit: usize) -> (Machine, Vec<Landing>) {
        let before = self.state_at(unit);
        let mut log = Log { landings: Some(Vec::new()), ..Log::default() };
        self.replay(&mut before.clone(), unit..(unit + 1).min(self.units()), &mut log);
        let mut landings = log.landings.unwrap_or_default();
        sort_few(&mut landings, |a, b| a.slot.cmp(&b.slot));
        (before, landings)
    }

    /// The steps that change what is driven.
    pub fn changes(&self) -> &[usize] {
        &self.changes
    }

    /// When a step begins and ends, in nanoseconds.
    pub(crate) fn times_of(&self, step: usize) -> (u64, u64) {
        let end = self.end_times[step];
        (end.saturating_sub(self.steps[step].span().map_or(0, |(start, end)| end - start)), end)
    }

    /// The cursor after the next step that changes the glass.
    pub fn next_change(&self, cursor: usize) -> Option<usize> {
        let at = self.changes.partition_point(|&step| self.starts[step + 1] <= cursor);
        self.changes.get(at).map(|&step| self.starts[step + 1])
    }

    /// The cursor just after the next byte with a finding.
    pub fn next_finding(&self, cursor: usize) -> Option<usize> {
        let next = |finding: &Finding| {
            finding.places.get(finding.places.partition_point(|place| place.unit < cursor)).copied()
        };
        self.findings.iter().filter_map(next).map(|place| place.unit + 1).min()
    }

    pub fn findings_at(&self, step: usize) -> impl Iterator<Item = &Finding> {
        self.findings
            .iter()
            .filter(move |finding| finding.places.binary_search_by_key(&step, |place| place.step).is_ok())
    }

    /// Whether the steps carry a capture's times.
    pub fn is_timed(&self) -> bool {
        self.steps.iter().take(64).any(|step| step.span().is_some())
    }

    /// The cursor at an emulated time.
    pub fn cursor_at_time(&self, time: u64) -> usize {
        let step = self.end_times.partition_point(|&end| end <= time);
        let Some((start, end)) = self.steps.get(step).and_then(Step::span) else { return self.cursor_after(step) };
        let left = (self.end_times[step] - time) as f64 / (end - start).max(1) as f64;
        let units = self.units_of(step);
        units.start + (units.len() as f64 * (1.0 - left).max(0.0)) as usize
    }
}
