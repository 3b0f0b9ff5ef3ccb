//! The datasheets' sample sequences, framed for a setup.

pub use crate::sequence::power_on_wait;

use crate::chip::Machine;
use crate::datasheet::registers::segment::SUBADDRESS;
use crate::datasheet::{Effect, Line, Sample};
use crate::glass::{Glass, Picture, from_state, image::test_card};
use crate::sequence::{Host, Op, Step, unframe};
use crate::setup::Setup;

fn example_picture(setup: &Setup, machine: &Machine) -> Picture {
    if setup.sheet().geometry.has_pixels {
        return Picture(vec![test_card()]);
    }
    let text = setup.sheet().example_text;
    // Further chips of a cascade count on in digits.
    let glass = Glass::default_for(machine);
    let counting = ('0'..='9').cycle().take(glass.elements.len().saturating_sub(text.replace('.', "").chars().count()));
    let blank = || Picture::of_wires(setup, &[]).expect("no wires, so none is out of range");
    glass.picture(setup, &text.chars().chain(counting).collect::<String>()).unwrap_or_else(|_| blank()).on_blank()
}

/// Carries one chip's data on into the next wherever that leaves the same RAM, as a cascade is meant to be written.
fn run_together(setup: &Setup, start: &Machine, writes: Vec<Step>) -> Vec<Step> {
    let ram_after = |steps: &[Step]| start.then(steps).chips().map(|chip| chip.ram().grid()).collect::<Vec<_>>();
    writes.into_iter().fold(Vec::new(), |mut steps: Vec<Step>, next| {
        let carried = steps.last().and_then(|last| {
            let (address, (_, data)) = (last.op.address()?, unframe(setup.sheet(), next.op.payload())?);
            Some(Step::from(Op::I2cWrite { address, bytes: [last.op.payload(), &data].concat() }))
        });
        steps.push(next);
        let shorter = carried.map(|carried| [&steps[..steps.len() - 2], &[carried]].concat());
        shorter.filter(|shorter| ram_after(shorter) == ram_after(&steps)).unwrap_or(steps)
    })
}

fn sent(setup: &Setup, effect: Effect, fields: &[(u8, u16)]) -> Vec<Step> {
    let word = fields.iter().fold(setup.sheet().word(effect), |word, &(letter, value)| word.with(letter, value));
    let hosts = setup.first_at_each_address().map(|device| Host::new(setup, device));
    hosts.filter_map(|host| Some(Step::from(host.commands(&[host.translate(word)?])))).collect()
}

/// The chips as the example sets them up, with nothing in their RAM.
pub(crate) fn example_settings(setup: &Setup) -> Machine {
    setup.sheet().samples[0].lines.iter().fold(Machine::new(setup), |machine, line| match *line {
        Line::Send(effect, fields) => machine.then(&sent(setup, effect, fields)),
        _ => machine,
    })
}

/// The Device-select that points the sub-address counter at a chip, if it has that command.
fn reselect(setup: &Setup, device: usize) -> Option<Step> {
    let host = Host::new(setup, device);
    let word = host.sheet.command(Effect::DeviceSelect)?.word(0).set(&SUBADDRESS, setup.devices[device].sub);
    Some(Step::from(host.commands(&[word])).commented("the last column moved the counter on"))
}

/// A step for each command, so that each can be stepped through and edited on its own.
pub fn sample_steps(setup: &Setup, sample: &Sample) -> Vec<Step> {
    let mut steps = Vec::new();
    for line in sample.lines {
        match *line {
            Line::WaitMicros(time, why) => steps.push(Step::from(Op::Wait(time * 1000)).commented(why)),
            Line::ResetPin => steps.push(Op::Reset.into()),
            Line::Send(effect, fields) => steps.extend(sent(setup, effect, fields)),
            Line::Added(effect, why) => {
                steps.extend(sent(setup, effect, &[]).into_iter().map(|step| step.commented(why)));
            }
            Line::Picture => {
                let machine = Machine::new(setup).then(&steps);
                steps.extend(run_together(
                    setup,
                    &machine,
                    from_state(setup, &machine, &example_picture(setup, &machine)),
                ));
                // Running them together drops the last Device-select, without which the user's next data is lost.
                steps.extend(setup.first_at_each_address().filter_map(|device| reselect(setup, device)));
            }
        }
    }
    steps
}

/// What a chip opens on.
pub fn example(setup: &Setup) -> Vec<Step> {
    sample_steps(setup, &setup.sheet().samples[0])
}
