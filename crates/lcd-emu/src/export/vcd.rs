//! A value change dump of the bus at its default rate.

use super::{plan::gap_before, program::title};
use crate::bus::{default_clock_hz, draw, signals};
use crate::trace::Trace;
use std::fmt::Write;
use std::ops::Range;

/// Every edge at the default rates falls on a multiple of this, and sigrok makes a sample of each tick.
const TICK_NS: u64 = 10;

/// Each takes over a kilobyte as edges and text, and WebAssembly has little room.
const MOST_UNITS_IN_32_BITS: usize = 250_000;

pub fn write(trace: &Trace, steps: Range<usize>) -> Result<String, String> {
    let units = trace.cursor_after(steps.end) - trace.cursor_after(steps.start);
    if usize::BITS <= 32 && units > MOST_UNITS_IN_32_BITS {
        return Err(format!(
            "A VCD of {units} bytes or bits is too large for a browser, where the limit is {MOST_UNITS_IN_32_BITS}. \
             Export a selection, or use lcd-cli."
        ));
    }
    let setup = &trace.setup;
    let waves = draw(trace, steps.clone(), default_clock_hz(setup.bus), |index| gap_before(trace, &steps, index)).waves;
    let wires: Vec<_> = signals(setup.chip, setup.bus)
        .into_iter()
        .filter(|signal| waves.present & signal.bit != 0)
        .zip('A'..)
        .collect();
    let mut text = format!("$comment {} $end\n$timescale {TICK_NS} ns $end\n$scope module lcd $end\n", title(setup));
    for (signal, id) in &wires {
        let _ = writeln!(text, "$var wire 1 {id} {} $end", signal.name);
    }
    text += "$upscope $end\n$enddefinitions $end\n";
    let mut before = !waves.levels[0];
    for (time, &level) in waves.times.iter().zip(&waves.levels) {
        let _ = writeln!(text, "#{}", time.div_ceil(TICK_NS));
        for (signal, id) in wires.iter().filter(|(signal, _)| (before ^ level) & signal.bit != 0) {
            let _ = writeln!(text, "{}{id}", u8::from(level & signal.bit != 0));
        }
        before = level;
    }
    Ok(text)
}
