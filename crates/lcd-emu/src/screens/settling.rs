//! The steps after which a picture is whole.
//!
//! A refresh is a run of writes in which no address comes twice. A picture is whole at the end of one, or when the bus
//! rests. It is a screen if it then stands, or if nothing ever does.

use super::SHORTEST_NS;
use crate::chip::Role;
use crate::sequence::{Op, Provenance};
use crate::trace::Trace;

/// Changes that go on for so long without a rest are not one redrawing.
const LONGEST_REDRAWING_NS: u64 = 200_000_000;
/// So many refreshes of the same addresses make a loop.
const FEWEST_REPEATS: usize = 3;

pub struct Settled {
    pub step: usize,
    /// It is not changed for [`SHORTEST_NS`].
    pub stands: bool,
}

/// The end of a refresh, or a rest.
struct Pause {
    after: usize,
    /// The first address of the refresh, and how many it has.
    addresses: (usize, usize),
}

fn addresses(trace: &Trace, step: usize) -> impl Iterator<Item = usize> + '_ {
    trace.labels[trace.units_of(step)].iter().filter_map(|label| match label.role {
        Role::Data { column, bank } if !label.continues => Some(usize::from(bank) << 8 | usize::from(column)),
        _ => None,
    })
}

fn gap(trace: &Trace, earlier: usize, later: usize) -> u64 {
    trace.times_of(later).0.saturating_sub(trace.times_of(earlier).1)
}

/// A capture may begin in the middle of a refresh. The next then begins after the longest gap, or the widest jump.
fn first_whole_refresh(trace: &Trace, writes: &[usize]) -> Option<usize> {
    let first_address = |step| addresses(trace, step).next().unwrap_or(0);
    let repeat =
        1 + writes[1..].iter().position(|&step| addresses(trace, writes[0]).any(|it| it == first_address(step)))?;
    let gap_before = |at: usize| gap(trace, writes[at - 1], writes[at]);
    let shortest = (1..=repeat).map(gap_before).min()?;
    let rank = |&at: &usize| {
        let (from, to) = (first_address(writes[at - 1]), first_address(writes[at]));
        (Some(gap_before(at)).filter(|&gap| gap > 2 * shortest), from.abs_diff(to), from > to)
    };
    (1..=repeat).max_by_key(rank).map(|at| writes[at])
}

fn pauses(trace: &Trace, writes: &[usize]) -> Vec<Pause> {
    let is_capture = Provenance::of(&trace.steps) == Provenance::Capture && !writes.is_empty();
    let first_whole = is_capture.then(|| first_whole_refresh(trace, writes)).flatten();
    let mut written_in = vec![usize::MAX; 1 << 16];
    let (mut pauses, mut present) = (Vec::new(), (0, 0));
    for (index, &step) in writes.iter().enumerate() {
        let begins = Some(step) == first_whole
            || (index > 0 && gap(trace, writes[index - 1], step) >= SHORTEST_NS)
            || addresses(trace, step).next().is_some_and(|address| written_in[address] == pauses.len());
        if begins {
            pauses.push(Pause { after: writes[index - 1], addresses: std::mem::take(&mut present) });
        }
        for address in addresses(trace, step) {
            written_in[address] = pauses.len();
            present = (if present.1 == 0 { address } else { present.0 }, present.1 + 1);
        }
    }
    pauses.extend(writes.last().map(|&after| Pause { after, addresses: present }));
    // A command changes the picture at once.
    let commands = trace.changes().iter().filter(|step| writes.binary_search(step).is_err());
    pauses.extend(commands.map(|&after| Pause { after, addresses: (0, 0) }));
    pauses.sort_by_key(|pause| pause.after);
    pauses
}

/// Whether some pictures, of which only the last stands, are a loop's and not the stages of one redrawing.
fn is_restless(trace: &Trace, burst: &[(Settled, &Pause)], is_everything: bool) -> bool {
    let refreshes: Vec<_> = burst.iter().map(|(_, pause)| pause.addresses).filter(|written| written.1 > 0).collect();
    let is_repeat = |at: &usize| refreshes[at.saturating_sub(2)..*at].contains(&refreshes[*at]);
    let repeats = (0..refreshes.len()).filter(is_repeat).count();
    let lasts = gap(trace, burst[0].0.step, burst[burst.len() - 1].0.step) >= LONGEST_REDRAWING_NS;
    let is_loop = repeats + 1 >= FEWEST_REPEATS && 2 * repeats >= refreshes.len();
    (lasts && refreshes.len() >= FEWEST_REPEATS) || (is_everything && is_loop)
}

/// The steps that complete a screen, and whether the traffic has times.
pub fn settled(trace: &Trace) -> (Vec<Settled>, bool) {
    let writes: Vec<usize> = (0..trace.steps.len()).filter(|&step| addresses(trace, step).next().is_some()).collect();
    let later = &trace.steps[writes.first().copied().unwrap_or(0)..];
    let has_times = trace.is_timed() || later.iter().any(|step| matches!(step.op, Op::Wait(1..)));
    let (changes, pauses) = (trace.changes(), pauses(trace, &writes));

    let mut whole: Vec<(Settled, &Pause)> = Vec::new();
    for pause in &pauses {
        let next = changes.partition_point(|&change| change <= pause.after);
        let Some(&step) = changes[..next].last() else { continue };
        if whole.last().is_none_or(|(last, _)| last.step != step) {
            let stands = changes.get(next).is_none_or(|&next| gap(trace, step, next) >= SHORTEST_NS);
            whole.push((Settled { step, stands }, pause));
        }
    }
    // The picture from before the first write is no sign that the host ever rests.
    let before_writes = whole.partition_point(|(settled, _)| Some(&settled.step) < writes.first());
    let rests = whole[before_writes..].iter().filter(|(settled, _)| settled.stands).count();
    let mut kept = Vec::new();
    for burst in whole.split_inclusive(|(settled, _)| settled.stands) {
        let keeps_all = burst.len() > 1 && (!has_times || is_restless(trace, burst, rests <= 1));
        let screens = burst.iter().filter(|(settled, _)| keeps_all || settled.stands);
        kept.extend(screens.map(|&(Settled { step, stands }, _)| Settled { step, stands }));
    }
    (kept, has_times)
}
