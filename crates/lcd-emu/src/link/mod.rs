//! Driving a real chip through a board on a serial port: what to send so that its glass looks like the emulator's.
//!
//! The board runs a bridge, which takes a line for each transfer and answers it with a line. `bridge.ino` gives them.

mod board;
mod orders;
mod probes;

pub use board::Board;
pub use orders::{Answer, Order};
pub use probes::{Probe, probes};

use crate::chip::{Chip, Machine};
use crate::datasheet::Effect;
use crate::datasheet::registers::segment::{BLINK_MODE, BLINK_RATE};
use crate::findings::{Consequence, Finding};
use crate::glass::{Picture, from_power_up, from_state};
use crate::sequence::{Host, Op, Step};
use crate::setup::Setup;
use crate::trace::Trace;

/// Past this many steps, the picture is sent and not the steps that led to it.
const MOST_STEPS: usize = 600;
/// A real chip stays as it was left, so a state must do no harm when it lasts.
const LASTING_NS: u64 = 60_000_000_000;
const AFTER_RESET_NS: u64 = 20_000_000;

/// What a real chip has been sent.
pub struct Link {
    /// Since the chip was last started afresh.
    history: Trace,
    /// The user's steps that it stands for.
    followed: Vec<Op>,
}

/// Steps that are to be sent, and what the emulator makes of them after all that went before.
pub struct Batch {
    trace: Trace,
    start: usize,
    /// Where they stand among the user's steps, if they are the user's own.
    pub first_own: Option<usize>,
    /// Why a step is not sent.
    pub held_back: Option<String>,
}

fn harm_in(trace: &Trace) -> Option<&Finding> {
    let is_harm =
        |finding: &&Finding| matches!(finding.consequence, Consequence::ChipHarmed | Consequence::GlassHarmed);
    trace.findings.iter().filter(is_harm).min_by_key(|finding| finding.places.first().map(|place| place.step))
}

/// Cells that the wanted chip has never been given may be anything.
fn looks_like(real: &Machine, wanted: &Machine) -> bool {
    let is_alike = |(real, wanted): (&dyn Chip, &dyn Chip)| {
        let (shown, picture) = (real.shown(false), wanted.shown(false));
        let has_cell = |(x, y)| picture.get(x, y).is_none_or(|shade| shown.get(x, y) == Some(shade));
        let drive = |chip: &dyn Chip| (chip.is_on(), chip.scheme(), chip.blink_frames());
        match wanted.is_on() {
            true => {
                drive(real) == drive(wanted)
                    && (0..picture.columns).all(|x| (0..picture.rows).all(|y| has_cell((x, y))))
            }
            false => !real.is_on() || shown.shaded() == 0,
        }
    };
    let supply = |machine: &Machine| machine.matrix().filter(|_| wanted.chip(0).is_on()).map(|chip| chip.supply);
    real.chips().zip(wanted.chips()).all(is_alike) && supply(real) == supply(wanted)
}

/// Brings a chip in any state to the wanted picture.
fn restart(setup: &Setup, wanted: &Machine, picture: &Picture) -> Vec<Step> {
    let (host, mut steps) = (Host::new(setup, 0), Vec::new());
    if setup.sheet().has(Effect::Reset) {
        steps.extend([host.commands(&[host.word(Effect::Reset)]), Op::Wait(AFTER_RESET_NS)].map(Step::from));
    }
    steps.extend(from_power_up(setup, wanted, wanted.chip(0).scheme().commons, picture));
    for index in setup.first_at_each_address().filter(|&index| wanted.chip(index).blink_frames().is_some()) {
        let (host, chip) = (Host::new(setup, index), wanted.chip(index));
        let blink = host.word(Effect::BlinkSelect).set(&BLINK_RATE, chip.get(&BLINK_RATE));
        steps.push(host.commands(&[blink.set(&BLINK_MODE, chip.get(&BLINK_MODE))]).into());
    }
    steps
}

impl Link {
    /// The chip is taken to be as it is at power-on.
    pub fn new(setup: &Setup) -> Self {
        Self { history: Trace::run(setup, Default::default()), followed: Vec::new() }
    }

    /// The hardware that it was opened for.
    pub fn setup(&self) -> &Setup {
        &self.history.setup
    }

    /// Some steps after others, unless they would do harm.
    fn safe_batch(&self, before: &[Step], steps: &[Step]) -> Result<Batch, String> {
        let untimed = steps.iter().map(|step| Step::from(step.op.clone()));
        let all: Vec<Step> = before.iter().cloned().chain(untimed).collect();
        let lasting = Trace::run(self.setup(), [&all[..], &[Op::Wait(LASTING_NS).into()]].concat().into());
        harm_in(&lasting).map_or(Ok(()), |harm| Err(harm.message.clone()))?;
        Ok(Batch { trace: Trace::run(self.setup(), all.into()), start: before.len(), first_own: None, held_back: None })
    }

    fn commit(&mut self, batch: Batch) -> Batch {
        self.history = batch.trace.clone();
        batch
    }

    /// Steps that are sent as they are. The next [`Self::follow`] brings the picture back.
    pub fn send(&mut self, steps: &[Step]) -> Result<Batch, String> {
        let batch = self.safe_batch(&self.history.steps, steps)?;
        Ok(self.commit(batch))
    }

    /// What makes the glass look as it does after so many steps of a trace. Those steps themselves are sent where they
    /// do that; after an edit or a step back, it may take other writes. It fails if every way would do harm.
    pub fn follow(&mut self, trace: &Trace, steps: usize) -> Result<Batch, String> {
        let harm = harm_in(trace).map(|harm| (harm.places.first().map_or(0, |place| place.step), harm));
        let harm = harm.filter(|&(step, _)| step < steps);
        if let Some((_, harm)) = harm.filter(|(_, harm)| harm.places.is_empty()) {
            return Err(harm.message.clone());
        }
        let end = harm.map_or(steps, |(step, _)| step);
        let mut held_back =
            harm.map(|(step, harm)| format!("Step {} and those after it are held back. {}", step + 1, harm.message));
        let (own, wanted) = (&trace.steps[..end], trace.state_at(trace.cursor_after(end)));
        let picture = Picture(wanted.chips().map(|chip| chip.shown(false)).collect());
        let shared = own.iter().zip(&self.followed).take_while(|(step, op)| step.op == **op).count();
        let history = &self.history.steps[..];
        let is_short = history.len() + end - shared <= MOST_STEPS;

        let as_written = is_short.then(|| self.safe_batch(history, &own[shared..]));
        if let Some(Err(why)) = &as_written {
            held_back.get_or_insert(format!("The last steps are held back, and only their picture is sent. {why}"));
        }
        let as_written = as_written.and_then(Result::ok).map(|batch| Batch { first_own: Some(shared), ..batch });
        let redrawn = || self.safe_batch(history, &from_state(self.setup(), &self.history.end, &picture)).ok();
        let fits = |batch: &Batch| looks_like(&batch.trace.end, &wanted);
        let gentle =
            as_written.filter(fits).or_else(|| redrawn().filter(|batch| history.len() < MOST_STEPS && fits(batch)));
        let batch = gentle.map_or_else(|| self.safe_batch(&[], &restart(self.setup(), &wanted, &picture)), Ok)?;
        self.followed = own.iter().take(MOST_STEPS).map(|step| step.op.clone()).collect();
        Ok(self.commit(Batch { held_back, ..batch }))
    }
}

impl Batch {
    /// In the order in which they are sent.
    pub fn steps(&self) -> &[Step] {
        &self.trace.steps[self.start..]
    }
}
