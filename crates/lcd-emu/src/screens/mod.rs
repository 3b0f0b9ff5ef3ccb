//! What the display showed, and when: the pictures that stood long enough to be seen.

mod changes;
mod numbers;
mod settling;
mod table;

pub use changes::what_changed;
pub use numbers::{Series, series};
pub use table::Row;
pub(crate) use table::TAILLESS;

use crate::batches::apart;
use crate::chip::{Grid, Log, Machine};
use crate::program::{Run, SourceLine};
use crate::trace::Trace;
use settling::Settled;
use std::ops::Range;

/// How long a picture must stand to be seen.
pub const SHORTEST_NS: u64 = 20_000_000;
/// In all the pictures that are kept: 2,000 of a matrix, or 200,000 of one segment chip.
const MOST_CELLS: usize = 32 << 20;

/// One picture, from when it was complete.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Seen {
    /// In nanoseconds, if the traffic has times.
    pub time: Option<u64>,
    /// The steps that drew it. The last completed it.
    pub steps: Range<usize>,
    /// What each chip drives.
    pub shown: Vec<Grid>,
}

/// The screens of a run, a capture or a sequence.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Screens {
    /// In order. No two in a row are the same.
    pub list: Vec<Seen>,
    /// There were more than could be kept, so the list ends early.
    pub is_cut: bool,
}

impl Screens {
    /// Replays a trace.
    pub fn of(trace: &Trace) -> Self {
        let (settled, has_times) = settling::settled(trace);
        let (mut screens, mut cells) = (Self::default(), 0);
        let (mut machine, mut cursor) = (Machine::new(&trace.setup), 0);
        for Settled { step, stands } in settled {
            let end = trace.cursor_after(step + 1);
            apart(|| trace.replay(&mut machine, cursor..end, &mut Log::default()));
            cursor = end;
            let shown: Vec<Grid> = machine.chips().map(|chip| chip.shown(false)).collect();
            // A blank that does not stand is the first half of a redrawing.
            let is_seen = match screens.list.last() {
                _ if !stands && shown.iter().all(|grid| grid.shaded() == 0) => false,
                Some(last) => last.shown != shown,
                None => machine.chips().any(|chip| chip.is_on()),
            };
            if !is_seen {
                continue;
            }
            cells += shown.iter().map(|grid| grid.columns * grid.rows).sum::<usize>();
            if cells > MOST_CELLS {
                screens.is_cut = true;
                break;
            }
            let (after, changes) = (screens.list.last().map_or(0, |last| last.steps.end), trace.changes());
            let first = if after == 0 { 0 } else { changes[changes.partition_point(|&change| change < after)] };
            screens.list.push(Seen { time: has_times.then_some(machine.now), steps: first..step + 1, shown });
        }
        screens
    }

    /// Says so, if the list ends early.
    pub fn remark(&self) -> Option<String> {
        self.is_cut.then(|| format!("There are too many screens to keep. These are the first {}.", self.list.len()))
    }

    /// The screen that stands once so many steps have run.
    pub fn after_steps(&self, steps: usize) -> Option<usize> {
        self.list.partition_point(|seen| seen.steps.end <= steps).checked_sub(1)
    }

    /// The screen that stands at a time. Without times it is the last.
    pub fn at_seconds(&self, seconds: f64) -> Option<usize> {
        // So that a time which was printed to the microsecond still means its own screen.
        let time = (seconds * 1e9 + 1e3) as u64;
        self.list.partition_point(|seen| seen.time <= Some(time)).checked_sub(1)
    }
}

impl Seen {
    /// When it appeared.
    pub fn seconds(&self) -> Option<f64> {
        self.time.map(|time| time as f64 / 1e9)
    }

    /// The lines of a run that drew it.
    pub fn lines(&self, trace: &Trace, run: &Run) -> Vec<SourceLine> {
        run.lines_of_steps(trace.changes().iter().copied().filter(|step| self.steps.contains(step)))
    }
}
