//! What the I2C segment chips' datasheets have in common.

pub mod blocks;
mod notes;

pub use super::registers::segment::*;
pub use notes::*;

use super::pin::pin;
use super::spec::{limit, row};
use super::{Bus::I2c, Clock, Command, Effect, Field, Function, Interval, Limit, Line, Parameter, Pin, Sample, Source};

pub const GEOMETRY: super::Geometry = super::Geometry {
    commons: &[1, 2, 3, 4],
    biases: &[2, 3],
    has_pixels: false,
    cell_bits: 1,
    data_bits: 8,
    skips_unshown_rows: true,
};

const DATA: Field = Field::byte(b'D', "D", "data");

pub const MODE_SUMMARY: &str = "Turns the display on or off and picks its drive mode and bias";
pub const POINTER_SUMMARY: &str = "Sets the RAM column that the next data byte starts at";
pub const FRAME_SUMMARY: &str = "Sets the oscillator, and with it the frame and blink rates";
pub const DEVICE_SUMMARY: &str = "Picks which chip of a cascade takes the next data byte";
pub const BANK_SUMMARY: &str = "Picks RAM rows 0-1 or 2-3 for writing and for showing, in static and 1:2 modes";
pub const BLINK_SUMMARY: &str = "Blinks the whole display, or swaps the two banks, at one of three rates";

pub const DISPLAY_DATA: Command = Command::new(
    0,
    "Display data",
    "DDDDDDDD",
    Effect::WriteData,
    &[&DATA],
    "Fills RAM at the pointer, most significant bit first, down each column",
)
.suggesting(0xFF);

/// The rows that every chip with a continuation bit has, under its own number and name.
pub mod continued {
    use super::*;

    pub const fn load_pointer(number: u8, name: &'static str) -> Command {
        Command::new(number, name, "C0PPPPPP", Effect::LoadPointer, &[&CONTINUE, &POINTER], POINTER_SUMMARY)
    }

    pub const fn device_select(number: u8, name: &'static str) -> Command {
        Command::new(number, name, "C1100AAA", Effect::DeviceSelect, &[&CONTINUE, &SUBADDRESS], DEVICE_SUMMARY)
    }

    pub const fn bank_select(number: u8, name: &'static str) -> Command {
        let fields = &[&CONTINUE, &INPUT_BANK, &OUTPUT_BANK];
        Command::new(number, name, "C11110IO", Effect::BankSelect, fields, BANK_SUMMARY)
    }

    pub const fn blink_select(number: u8, name: &'static str) -> Command {
        let fields = &[&CONTINUE, &BLINK_MODE, &BLINK_RATE];
        Command::new(number, name, "C1110AFF", Effect::BlinkSelect, fields, BLINK_SUMMARY)
    }
}

/// The segments that bits 7 to 0 of a byte light in the datasheets' example, for 1 to 4 backplanes.
pub const DIGIT_ORDER: [[&str; 8]; 4] = [
    ["c", "b", "a", "f", "g", "e", "d", "DP"],
    ["a", "b", "f", "g", "e", "c", "d", "DP"],
    ["b", "DP", "c", "a", "d", "g", "f", "e"],
    ["a", "c", "b", "DP", "f", "e", "g", "d"],
];

/// The table in UltraChip's and NXP's sheets: backplanes, bias divisor, RMS off, RMS on.
pub const PRINTED_RMS: [(usize, u8, f64, f64); 5] =
    [(1, 1, 0.0, 1.0), (2, 2, 0.354, 0.791), (2, 3, 0.333, 0.745), (3, 3, 0.333, 0.638), (4, 3, 0.333, 0.577)];

/// The most contact resistance, in ohms, between the SYNC pads of this many chips.
pub fn sync_resistance_limit(chips: usize) -> Option<u32> {
    match chips {
        2 => Some(6000),
        3..=5 => Some(2200),
        6..=10 => Some(1200),
        11..=16 => Some(700),
        _ => None,
    }
}

impl super::Datasheet {
    fn source_of(&self, fact: fn(&super::SegmentFacts) -> Source) -> Option<Source> {
        self.segment().map(fact)
    }

    /// Who gives the figures of [`sync_resistance_limit`], on a chip that has SYNC.
    pub fn sync_resistance_source(&self) -> Option<Source> {
        self.source_of(|facts| facts.sync_resistance)
    }

    /// Who gives the formula for the RMS across an element.
    pub fn rms_formula_source(&self) -> Source {
        self.source_of(|facts| facts.rms_formula).unwrap_or(Source::Twin)
    }

    /// The drive voltage that a bias must pass or reach, where the datasheet sets one, and whether it must pass it.
    pub fn floor_for_bias(&self, bias: u8) -> Option<(f64, bool)> {
        let facts = self.segment().filter(|_| bias == 3)?;
        let to_pass = facts.third_bias_over_volts.map(|volts| (volts, true));
        to_pass.or(facts.third_bias_from_volts.map(|volts| (volts, false)))
    }

    /// What CLK takes from outside, on a chip that has that pin.
    pub fn external_clock(&self) -> Option<Clock> {
        let facts = self.segment()?;
        let (least, most) = facts.external_clock_hz;
        Some(Clock { min_hz: least.into(), max_hz: most.into(), ..facts.clocks[0] })
    }
}

const fn ultrachip_clock(hz: f64) -> Clock {
    Clock { hz, min_hz: hz * 0.75, max_hz: hz * 1.25, per_frame: 24 }
}

pub const ULTRACHIP_CLOCKS: &[Clock] =
    &[ultrachip_clock(1536.0), ultrachip_clock(1970.0), ultrachip_clock(2640.0), ultrachip_clock(4800.0)];

pub const fn clock_row(index: usize, condition: &'static str) -> Parameter {
    let clock = ULTRACHIP_CLOCKS[index];
    row("fCLK", "Internal clock; a frame is 24 periods", "Hz")
        .when(condition)
        .typ(clock.hz)
        .range(clock.min_hz, clock.max_hz)
}

pub const FAST_I2C: &[Limit] = &[
    limit(I2c, Interval::ClockPeriod, "1/fSCL", "SCL period (400 kHz)", 2500),
    limit(I2c, Interval::ClockLow, "tLOW", "SCL low", 1300),
    limit(I2c, Interval::ClockHigh, "tHIGH", "SCL high", 600),
    limit(I2c, Interval::DataSetup, "tSU;DAT", "Data set-up", 100),
    limit(I2c, Interval::DataHold, "tHD;DAT", "Data hold", 0),
    limit(I2c, Interval::StartSetup, "tSU;STA", "Repeated START set-up", 600),
    limit(I2c, Interval::StartHold, "tHD;STA", "START hold", 600),
    limit(I2c, Interval::StopSetup, "tSU;STO", "STOP set-up", 600),
    limit(I2c, Interval::BusFree, "tBUF", "Bus free between STOP and START", 1300),
];

/// `rate` is who gives the 100 kHz.
pub const fn standard_i2c(rate: Source) -> [Limit; 9] {
    [
        limit(I2c, Interval::ClockPeriod, "1/fSCL", "SCL period (100 kHz)", 10_000).standing(rate),
        limit(I2c, Interval::ClockLow, "tLOW", "SCL low", 4700),
        limit(I2c, Interval::ClockHigh, "tHIGH", "SCL high", 4000),
        limit(I2c, Interval::DataSetup, "tSU;DAT", "Data set-up", 250),
        limit(I2c, Interval::DataHold, "tHD;DAT", "Data hold", 0),
        limit(I2c, Interval::StartSetup, "tSU;STA", "Repeated START set-up", 4700),
        limit(I2c, Interval::StartHold, "tHD;STA", "START hold", 4000),
        limit(I2c, Interval::StopSetup, "tSU;STO", "STOP set-up", 4000),
        limit(I2c, Interval::BusFree, "tBUF", "Bus free between STOP and START", 4700),
    ]
}

pub const MODE_FIRST: Line = Line::Added(Effect::ModeSet, "the mode first, since it decides where data lands");
pub const DISPLAY_ON: Line = Line::Send(Effect::ModeSet, &[(ENABLE.letter, 1)]);

/// For a chip with no frame-rate command. None of their datasheets prints a sequence.
pub const fn power_up(source: Source) -> Sample {
    let lines = &[
        Line::WaitMicros(1000, "after power-on"),
        MODE_FIRST,
        Line::Send(Effect::DeviceSelect, &[]),
        Line::Send(Effect::BankSelect, &[]),
        Line::Send(Effect::BlinkSelect, &[]),
        Line::Picture,
        DISPLAY_ON,
    ];
    Sample { name: "Power-up", source, from_power_on: true, lines }
}

pub const POWER_SAVING_ON: Sample = Sample {
    name: "Power saving",
    source: Source::Assumed,
    from_power_on: false,
    lines: &[Line::Send(Effect::ModeSet, &[(LOW_POWER.letter, 1), (ENABLE.letter, 1)])],
};

pub const fn power_down(source: Source) -> Sample {
    Sample { name: "Power-down", source, from_power_on: false, lines: &[Line::Send(Effect::ModeSet, &[])] }
}

pub const SDA: Pin = pin("SDA", &["SDA"], Function::Bus, "in/out", "I2C data. Needs a pull-up.");
pub const SCL: Pin = pin("SCL", &["SCL"], Function::Bus, "in", "I2C clock. Needs a pull-up.");
pub const SYNC: Pin = pin(
    "SYNC",
    &["SYNC"],
    Function::Control,
    "in/out",
    "Keeps cascaded chips in phase: open drain, active low, pulled up inside. Open on a single chip.",
);
pub const CLK: Pin = pin(
    "CLK",
    &["CLK"],
    Function::Control,
    "in/out",
    "Puts out the internal clock while OSC is low; takes an outside clock while OSC is high.",
);
pub const OSC: Pin = pin(
    "OSC",
    &["OSC"],
    Function::Control,
    "in",
    "Low runs the internal oscillator. High stops it, and CLK must then always have a clock.",
);
pub const STRAPS: Pin =
    pin("A0-A2", &["A*"], Function::Control, "in", "The chip's sub-address in a cascade. All low on a single chip.");
pub const SA0: Pin =
    pin("SA0", &["SA0"], Function::Control, "in", "The lowest address bit: low for 0x38, high for 0x39.");
pub const VDD: Pin = pin("VDD", &["VDD"], Function::Supply, "power", "Logic supply.");
pub const VSS: Pin = pin("VSS", &["VSS"], Function::Ground, "power", "Ground.");
pub const VLCD: Pin = pin(
    "VLCD",
    &["VLCD"],
    Function::LcdSupply,
    "power",
    "The highest drive level. Apply and remove it together with VDD.",
);
pub const BACKPLANES: Pin = pin(
    "BP0-BP3",
    &["BP*", "BO<*"],
    Function::Common,
    "out",
    "Backplane outputs. Those that the mode does not need repeat the others and may be left open.",
);

pub const fn segments(name: &'static str) -> Pin {
    pin(
        name,
        &["S*", "SO<*"],
        Function::Segment,
        "out",
        "Segment outputs, one for each RAM column, straight to the glass. Spare ones must be left open.",
    )
}

pub const CHECK_CLOCK: &str = "OSC is tied low, or a clock reaches CLK.";
pub const CHECK_VLCD: &str = "VLCD is supplied, at about three times the glass's threshold voltage.";
pub const CHECK_STRAPS: &str = "SA0 and A2-A0 are strapped as the traffic expects.";
pub const CHECK_BUS: &str = "SDA and SCL have pull-ups, and VDD stays above 2.5 V at the die during writes.";
pub const CHECK_GLASS: &str = "The drive mode, the bias and the backplane order are those of the glass.";
