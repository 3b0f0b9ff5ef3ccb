//! The times between edges that the AC tables limit.

use super::Waves;
use super::wire::*;
use crate::datasheet::{Bus, Interval};
use std::ops::Range;

/// One interval as it was measured, in nanoseconds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    pub interval: Interval,
    pub from: u64,
    pub to: u64,
}

/// When a strobe last rose and fell, within the present transfer.
#[derive(Clone, Copy, Default)]
struct Strobe {
    rose: Option<u64>,
    fell: Option<u64>,
}

/// The times of the edges that an interval may yet be measured from.
#[derive(Default)]
struct Ruler {
    /// The strobe that writes, and then the one that reads. The 6800's enable does both, and is the first.
    strobes: [Strobe; 2],
    data_changed: Option<u64>,
    /// The edge that took data, until the data changes.
    data_held: Option<u64>,
    /// The same, until CD changes.
    cd_held: Option<u64>,
    last_strobe: Option<u64>,
    /// START or select, until the first strobe.
    opened: Option<u64>,
    closed: Option<u64>,
    is_open: bool,
    reset_fell: Option<u64>,
}

/// Reports every interval that ends within some entries, in the order in which they end.
#[inline(never)]
pub fn measure(waves: &Waves, entries: Range<usize>, mut report: impl FnMut(Span)) {
    let bus = waves.bus;
    let mut ruler = Ruler {
        is_open: bus != Bus::I2c && waves.levels.get(entries.start).is_some_and(|level| level & SELECT == 0),
        ..Ruler::default()
    };
    for (time, before, after) in waves.changes(entries) {
        let mut since = |interval, from: Option<u64>| {
            if let Some(from) = from {
                report(Span { interval, from, to: time });
            }
        };
        let changed = before ^ after;
        if changed & RESET != 0 {
            since(Interval::ResetLow, std::mem::replace(&mut ruler.reset_fell, (after & RESET == 0).then_some(time)));
        }
        if bus == Bus::I2c && changed & (CLOCK | DATA) == DATA && after & CLOCK != 0 {
            ruler.start_or_stop(time, after & DATA == 0, &mut since);
            continue;
        }
        if changed & SELECT != 0 && after & SELECT == 0 {
            since(Interval::SelectHigh, ruler.closed);
            ruler = Ruler { opened: Some(time), is_open: true, reset_fell: ruler.reset_fell, ..Ruler::default() };
        }
        if ruler.is_open {
            ruler.inside(bus, (time, changed, after), &mut since);
        }
        if changed & after & SELECT != 0 {
            since(Interval::SelectHold, ruler.last_strobe);
            (ruler.closed, ruler.is_open) = (Some(time), false);
        }
    }
}

impl Ruler {
    fn start_or_stop(&mut self, time: u64, is_start: bool, since: &mut impl FnMut(Interval, Option<u64>)) {
        match (is_start, self.is_open) {
            (true, true) => since(Interval::StartSetup, self.strobes[0].rose),
            (true, false) => since(Interval::BusFree, self.closed),
            (false, _) => since(Interval::StopSetup, self.strobes[0].rose),
        }
        *self = Self {
            opened: Some(time),
            closed: Some(time),
            is_open: is_start,
            reset_fell: self.reset_fell,
            ..Self::default()
        };
    }

    /// Takes a change within a transfer.
    fn inside(
        &mut self,
        bus: Bus,
        (time, changed, after): (u64, u16, u16),
        since: &mut impl FnMut(Interval, Option<u64>),
    ) {
        use Interval::*;
        if changed & (DATA | BYTE) != 0 {
            since(DataHold, self.data_held.take());
            self.data_changed = Some(time);
        }
        if changed & CD != 0 {
            since(CdHold, self.cd_held.take());
        }
        let is_6800 = bus == Bus::Motorola6800;
        let wires = if is_6800 { [READ, 0] } else { [CLOCK, READ] };
        let names = [[ClockLow, ClockHigh, ClockPeriod], [ReadLow, ReadHigh, ReadPeriod]];
        for (index, (wire, [low, high, period])) in wires.into_iter().zip(names).enumerate() {
            if changed & wire == 0 {
                continue;
            }
            let (strobe, rising) = (&mut self.strobes[index], after & wire != 0);
            since(if bus == Bus::I2c { StartHold } else { SelectSetup }, self.opened.take());
            if rising {
                since(low, strobe.fell);
                since(period, strobe.rose.replace(time));
            } else {
                since(high, strobe.rose);
                strobe.fell = Some(time);
            }
            // The 6800 takes data as its enable falls with R/W low, and the others as their first strobe rises.
            let takes_data = index == 0 && rising != is_6800 && !(is_6800 && after & CLOCK != 0);
            if takes_data {
                since(DataSetup, self.data_changed.take());
                self.last_strobe = Some(time);
            }
            // I2C data is held from the falling edge, the others' from the edge that takes it.
            let starts_hold = if bus == Bus::I2c { !rising } else { takes_data };
            if starts_hold {
                (self.data_held, self.cd_held) = (Some(time), Some(time));
            }
        }
    }
}
