//! The figures that the 3-wire chips' datasheets agree on.

use crate::datasheet::spec::{limit, row};
use crate::datasheet::{Bus::ThreeWire, Interval, Interval::*, Limit, Parameter, Source, Source::Assumed, Value::Rail};

/// Where the 3 V column ends and the 5 V column begins.
pub const SPLIT: f64 = 4.5;

/// The pulse widths are half the shortest periods, rounded up to 10 ns. The top clock rate meets them.
const fn pulse(source: Source, interval: Interval, name: &'static str, min_ns: u64) -> Limit {
    limit(ThreeWire, interval, "tCLK", name, min_ns).standing(source).rounded_up_by(9)
}

/// The least times around an edge, in nanoseconds: before it, and after it.
pub struct SetUpAndHold {
    pub data: (u64, u64),
    pub select: (u64, u64),
    pub between_frames: u64,
    pub source: Source,
}

/// For the sheets that print their set-up and hold times only as typical.
pub const fn limits_at_150_khz(pulses: Source) -> [Limit; 17] {
    limits_with(pulses, SetUpAndHold { data: (120, 120), select: (100, 100), between_frames: 250, source: Assumed })
}

/// `pulses` is who gives the widths of WR and RD.
pub const fn limits_with(pulses: Source, times: SetUpAndHold) -> [Limit; 17] {
    [
        limit(ThreeWire, ClockPeriod, "1/fCLK1", "WR period (150 kHz)", 6666).below(SPLIT),
        limit(ThreeWire, ClockPeriod, "1/fCLK1", "WR period (300 kHz)", 3333).from_volts(SPLIT),
        pulse(pulses, ClockLow, "WR low", 3340).below(SPLIT),
        pulse(pulses, ClockLow, "WR low", 1670).from_volts(SPLIT),
        pulse(pulses, ClockHigh, "WR high", 3340).below(SPLIT),
        pulse(pulses, ClockHigh, "WR high", 1670).from_volts(SPLIT),
        limit(ThreeWire, ReadPeriod, "1/fCLK2", "RD period (75 kHz)", 13_333).below(SPLIT),
        limit(ThreeWire, ReadPeriod, "1/fCLK2", "RD period (150 kHz)", 6666).from_volts(SPLIT),
        pulse(pulses, ReadLow, "RD low", 6670).below(SPLIT),
        pulse(pulses, ReadLow, "RD low", 3340).from_volts(SPLIT),
        pulse(pulses, ReadHigh, "RD high", 6670).below(SPLIT),
        pulse(pulses, ReadHigh, "RD high", 3340).from_volts(SPLIT),
        limit(ThreeWire, DataSetup, "tsu", "Data set-up", times.data.0).standing(times.source),
        limit(ThreeWire, DataHold, "th", "Data hold", times.data.1).standing(times.source),
        limit(ThreeWire, SelectSetup, "tsu1", "CS set-up", times.select.0).standing(times.source),
        limit(ThreeWire, SelectHold, "th1", "CS hold", times.select.1).standing(times.source),
        limit(ThreeWire, SelectHigh, "tCS", "CS high between transfers", times.between_frames).standing(times.source),
    ]
}

pub const ABSOLUTE_MAXIMA: &[Parameter] = &[
    row("VDD", "Supply", "V").range(-0.3, 5.5),
    row("VI", "Voltage on an input", "V").between(Rail("VSS", -0.3), Rail("VDD", 0.3)),
    row("Tstg", "Storage temperature", "°C").range(-50.0, 125.0),
    row("Topr", "Working temperature", "°C").range(-25.0, 75.0),
];

/// The figures are the same in each sheet, and the supply currents' symbols are not.
pub const fn dc_rows(
    (least, most): (f64, f64),
    [standby, on_rc, on_crystal, on_external]: [&'static str; 4],
    pull_ups: &'static str,
) -> [Parameter; 27] {
    [
        row("VDD", "Supply", "V").range(least, most),
        row(standby, "Current, powered down", "µA").when("3 V").typ(0.1).max(5.0),
        row(standby, "Current, powered down", "µA").when("5 V").typ(0.3).max(10.0),
        row(on_rc, "Current on the RC oscillator", "µA").when("3 V").typ(150.0).max(300.0),
        row(on_rc, "Current on the RC oscillator", "µA").when("5 V").typ(300.0).max(600.0),
        row(on_crystal, "Current on a crystal", "µA").when("3 V").typ(60.0).max(120.0),
        row(on_crystal, "Current on a crystal", "µA").when("5 V").typ(120.0).max(240.0),
        row(on_external, "Current on an external clock", "µA").when("3 V").typ(100.0).max(200.0),
        row(on_external, "Current on an external clock", "µA").when("5 V").typ(200.0).max(400.0),
        row("VIL", "Input low", "V").when("3 V").range(0.0, 0.6),
        row("VIL", "Input low", "V").when("5 V").range(0.0, 1.0),
        row("VIH", "Input high", "V").when("3 V").range(2.4, 3.0),
        row("VIH", "Input high", "V").when("5 V").range(4.0, 5.0),
        row("IOL1", "DATA, BZ and IRQ sink current", "mA").when("3 V, 0.3 V out").min(0.5).typ(1.2),
        row("IOL1", "DATA, BZ and IRQ sink current", "mA").when("5 V, 0.5 V out").min(1.3).typ(2.6),
        row("IOH1", "DATA and BZ source current", "mA").when("3 V, 2.7 V out").min(-0.4).typ(-0.8),
        row("IOH1", "DATA and BZ source current", "mA").when("5 V, 4.5 V out").min(-0.9).typ(-1.8),
        row("IOL2", "COM sink current", "µA").when("3 V, 0.3 V out").min(80.0).typ(150.0),
        row("IOL2", "COM sink current", "µA").when("5 V, 0.5 V out").min(150.0).typ(250.0),
        row("IOH2", "COM source current", "µA").when("3 V, 2.7 V out").min(-80.0).typ(-120.0),
        row("IOH2", "COM source current", "µA").when("5 V, 4.5 V out").min(-120.0).typ(-200.0),
        row("IOL3", "SEG sink current", "µA").when("3 V, 0.3 V out").min(60.0).typ(120.0),
        row("IOL3", "SEG sink current", "µA").when("5 V, 0.5 V out").min(120.0).typ(200.0),
        row("IOH3", "SEG source current", "µA").when("3 V, 2.7 V out").min(-40.0).typ(-70.0),
        row("IOH3", "SEG source current", "µA").when("5 V, 4.5 V out").min(-70.0).typ(-100.0),
        row("RPH", pull_ups, "kΩ").when("3 V").typ(80.0).range(40.0, 150.0),
        row("RPH", pull_ups, "kΩ").when("5 V").typ(60.0).range(30.0, 100.0),
    ]
}

/// The clocks and the tone, and then one row of the chip's own.
pub const fn ac_rows(own: Parameter) -> [Parameter; 7] {
    [
        row("fSYS1", "RC oscillator", "kHz").typ(256.0),
        row("fSYS2", "Crystal", "kHz").typ(32.768),
        row("fSYS3", "External clock", "kHz").typ(256.0),
        row("fLCD", "LCD clock; a frame is one period for each common", "Hz").when("any clock source").typ(256.0),
        row("fTONE", "Tone", "kHz").when("TONE 2K").typ(2.0),
        row("fTONE", "Tone", "kHz").when("TONE 4K").typ(4.0),
        own,
    ]
}

pub const CLOCK_EDGES: Parameter = row("tr, tf", "WR and RD rise and fall", "ns").typ(120.0);

pub const SSOP48_IN_MILS: &[Parameter] = &[
    row("A", "Across the leads", "mil").range(395.0, 420.0),
    row("B", "Body width", "mil").range(291.0, 299.0),
    row("C", "Lead width", "mil").range(8.0, 12.0),
    row("C'", "Body length", "mil").range(613.0, 637.0),
    row("D", "Body height", "mil").range(85.0, 99.0),
    row("E", "Lead pitch", "mil").typ(25.0),
    row("F", "Stand-off", "mil").range(4.0, 10.0),
    row("G", "Foot length", "mil").range(25.0, 35.0),
    row("H", "Lead thickness", "mil").range(4.0, 12.0),
    row("α", "Foot angle", "°").range(0.0, 8.0),
];
