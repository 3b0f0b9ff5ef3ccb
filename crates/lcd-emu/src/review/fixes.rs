//! Fixes that are certain enough for one click.

use crate::datasheet::Effect;
use crate::datasheet::registers::segment::SUBADDRESS;
use crate::findings::{Finding, Remedy};
use crate::glass::enable;
use crate::sequence::{Host, Op, Recorded, Step, unframe};
use crate::trace::Trace;

impl Finding {
    /// What the fix is called, if there is one that applies.
    pub fn fix_name(&self, trace: &Trace) -> Option<String> {
        let name = match self.remedy? {
            Remedy::Readdress(_, to) => format!("Send to {to:02X}"),
            Remedy::SelectDevice(_) => "Insert device-select".into(),
            Remedy::DropFirstBit => "Drop the stray bit".into(),
            Remedy::Enable => "Turn the display on".into(),
            Remedy::Wait(_) => "Insert the wait".into(),
            Remedy::SendAsData => "Send as data".into(),
            Remedy::Reframe(_) => "Reframe for this chip".into(),
        };
        self.replacement(trace, self.place.step, self.place.offset).is_some().then_some(name)
    }

    /// The whole sequence, mended everywhere that this finding happens.
    pub fn fixed(&self, trace: &Trace) -> Vec<Step> {
        let mut places = self.places.iter().peekable();
        let mut mended = Vec::with_capacity(trace.steps.len() + 1);
        for (index, step) in trace.steps.iter().enumerate() {
            let place = places.next_if(|place| place.step == index);
            // One wait covers everything after it.
            let place = place.filter(|_| index == self.place.step || !matches!(self.remedy, Some(Remedy::Wait(_))));
            match place.and_then(|place| self.replacement(trace, index, place.offset)) {
                Some(steps) => mended.extend(steps),
                None => mended.push(step.clone()),
            }
        }
        if self.remedy == Some(Remedy::Enable) {
            mended.extend(enable(&trace.setup, &trace.end));
        }
        mended
    }

    fn replacement(&self, trace: &Trace, index: usize, offset: usize) -> Option<Vec<Step>> {
        let step = &trace.steps[index];
        let host = Host::of_step(&trace.setup, &step.op);
        // A capture's answers were to the faulty traffic, but the host's bus is as fast as it was.
        let recorded = step.recorded.as_deref().cloned().unwrap_or_default();
        let pace = Recorded { acks: Vec::new(), got: Vec::new(), ..recorded };
        let instead = |op: Op| Step::from(op).commented(&step.comment).with_record(pace.clone());
        Some(match self.remedy? {
            Remedy::Enable => vec![step.clone()],
            // The host gave up at the address, so what it would have sent is not known.
            Remedy::Readdress(..) if step.op.units() == 1 => return None,
            Remedy::DropFirstBit => match &step.op {
                Op::Bits(bits) => {
                    // Its short pulse goes with it.
                    let rest = Recorded { shortest: Vec::new(), ..pace.clone() };
                    vec![instead(Op::Bits(bits[1..].to_vec())).with_record(rest)]
                }
                _ => return None,
            },
            Remedy::Readdress(_, address) => vec![instead(match step.op {
                Op::I2cRead { count, .. } => Op::I2cRead { address, count },
                _ => Op::I2cWrite { address, bytes: step.op.payload().to_vec() },
            })],
            Remedy::SelectDevice(sub) => {
                vec![
                    host.commands(&[host.word(Effect::DeviceSelect).set(&SUBADDRESS, sub)]).into(),
                    instead(step.op.clone()),
                ]
            }
            Remedy::SendAsData => vec![instead(host.pixels(step.op.payload().to_vec()))],
            Remedy::Reframe(meant_for) => {
                let (words, data) = unframe(meant_for.sheet(), step.op.payload())?;
                let words = words
                    .into_iter()
                    .map(|word| host.translate(word))
                    .collect::<Option<Vec<_>>>()
                    .filter(|words| !words.is_empty())?;
                vec![instead(host.segment_transfer(&words, &data))]
            }
            Remedy::Wait(time) => {
                let wait = Step::from(Op::Wait(time.next_multiple_of(1000))).commented("for the reset");
                let (before, after) = step
                    .op
                    .payload()
                    .split_at(offset.saturating_sub(step.op.address().is_some().into()).min(step.op.payload().len()));
                let with = |bytes: &[u8]| match step.op {
                    Op::I2cWrite { address, .. } => Op::I2cWrite { address, bytes: bytes.to_vec() },
                    _ => Op::Command(bytes.to_vec()),
                };
                if before.is_empty() {
                    vec![wait, step.clone()]
                } else {
                    vec![instead(with(before)), wait, with(after).into()]
                }
            }
        })
    }
}
