//! The words that stand over and under a schematic.

use super::pins::layout_of;
use lcd_emu::datasheet::{Datasheet, Layout, Output, Pad, Value};
use lcd_emu::findings::{Consequence, Finding};
use lcd_emu::quantities::decimal;
use lcd_emu::trace::Trace;

/// More would not be read, and the Die view has the whole table.
const MOST_RUNS: usize = 8;
/// The highest level that a 3.3 V host can be counted on to give.
const HOST_VOLTS: f64 = 3.3;

/// What would harm a chip or the glass if this were built and run.
pub fn hazards(trace: &Trace) -> Vec<String> {
    let harms = |finding: &&Finding| matches!(finding.consequence, Consequence::ChipHarmed | Consequence::GlassHarmed);
    let is_in_wiring = |finding: &&Finding| finding.places.is_empty();
    let harmful = trace.findings.iter().filter(harms).filter(is_in_wiring);
    harmful.map(|finding| format!("Do not build this set-up. {}", finding.message)).collect()
}

pub fn footnotes(trace: &Trace) -> Vec<String> {
    let (setup, mut notes) = (&trace.setup, Vec::new());
    for (index, device) in setup.devices.iter().enumerate() {
        if setup.devices[..index].iter().any(|earlier| earlier.chip == device.chip) {
            continue;
        }
        let (sheet, layout) = (device.chip.sheet(), layout_of(setup, device.chip));
        notes.push(format!("{}: {}.", sheet.name, output_pins(sheet, layout)));
        notes.extend(device.chip.book().passage("value.pin-numbers").map(str::to_owned));
        notes.extend(input_level(sheet, setup.vdd));
    }
    notes.push("* General practice: the datasheet gives no value.".into());
    notes.push(format!("Drawn from the text of the {}, and not copied from its figures.", setup.sheet().document));
    notes
}

/// Such as "SEG0 to SEG7 are pins 8 to 1; SEG8 to SEG31 are pins 48 to 25".
fn output_pins(sheet: &Datasheet, layout: &Layout) -> String {
    let kind = if matches!(layout, Layout::Die(_)) { "pad" } else { "pin" };
    let column =
        |pad: &Pad| if let Some(Output::Segment(column)) = pad.output { Some((column, pad.number)) } else { None };
    let mut pins: Vec<(usize, usize)> = sheet.pads_of(layout).iter().filter_map(column).collect();
    pins.sort_unstable();
    pins.dedup_by_key(|pin| pin.0);
    let runs: Vec<_> = pins.chunk_by(|a, b| a.0 + 1 == b.0 && a.1.abs_diff(b.1) == 1).collect();
    let in_words = |run: &&[(usize, usize)]| match run {
        [first, .., last] => {
            let (from, to) = (sheet.segment_name(first.0), sheet.segment_name(last.0));
            format!("{from} to {to} are {kind}s {} to {}", first.1, last.1)
        }
        _ => format!("{} is {kind} {}", sheet.segment_name(run[0].0), run[0].1),
    };
    if runs.len() > MOST_RUNS {
        return format!("the Die view has each segment's {kind}");
    }
    runs.iter().map(in_words).collect::<Vec<_>>().join("; ")
}

fn input_level(sheet: &Datasheet, vdd: f64) -> Option<String> {
    let row = sheet.tables.iter().flat_map(|table| table.rows).find(|row| row.symbol.starts_with("VIH"))?;
    let (share, basis) = match (row.min, row.max) {
        (Value::OfVdd(share), _) => (share, ""),
        // These rows are for a supply of their own maximum.
        (Value::Number(least), Value::Number(supply)) => (least / supply, ", as its table has at 3 V and at 5 V"),
        _ => return None,
    };
    let shifter = if share * vdd > HOST_VOLTS { " A 3.3 V host needs a level shifter." } else { "" };
    let (least, share) = (decimal(share * vdd, 2), decimal(share, 2));
    Some(format!("{} needs {least} V or more for a high input: {share} × VDD{basis}.{shifter}", sheet.name))
}
