//! The families, and the facts that set one chip of a family apart from another.

use super::registers::segment::{LOW_POWER, POWER_SAVING};
use super::{Field, Source};

/// Which model runs the chip.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Segment(&'static SegmentFacts),
    ThreeWire,
    Matrix,
}

/// A framing and a set of commands. Firmware for one chip of a dialect is nearly right for the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Segment(Protocol),
    ThreeWire,
    Matrix,
}

impl PowerSaving {
    /// The field of Mode-set that does it.
    pub fn field(self) -> &'static Field {
        if self == Self::SlowsClock { &LOW_POWER } else { &POWER_SAVING }
    }
}

impl Family {
    pub fn name(self) -> &'static str {
        match self {
            Self::Segment(_) => "I2C",
            Self::ThreeWire => "3-wire",
            Self::Matrix => "Matrix",
        }
    }
}

/// Where a chip's drive voltage lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rails {
    /// From VSS up to VLCD, which may be above VDD.
    OnVss,
    /// From VSS up to VLCD, which must be below VDD.
    BelowVdd,
    /// From VSS up to VLCD, which may be VDD at most.
    UpToVdd,
    /// From VDD down to VLCD.
    HangingFromVdd,
}

/// How an I2C segment chip tells commands from display data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    ControlByte,
    ContinuationBit,
}

/// What bit 4 of Mode-set does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PowerSaving {
    None,
    /// Stops the oscillator while the display is off.
    StopsClock,
    /// Selects the second of the chip's clocks.
    SlowsClock,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Clock {
    pub hz: f64,
    pub min_hz: f64,
    pub max_hz: f64,
    pub per_frame: u32,
}

/// All that sets one I2C segment chip's behaviour apart from another's, besides its command table.
#[derive(Debug, PartialEq)]
pub struct SegmentFacts {
    pub protocol: Protocol,
    pub power_saving: PowerSaving,
    /// Indexed by FR, or by LP where power saving slows the clock.
    pub clocks: &'static [Clock],
    pub external_clock_hz: (u32, u32),
    /// The drive voltage hangs from VDD down to VLCD instead of standing on VSS.
    pub vlcd_is_low_rail: bool,
    /// The VLCD that 1/3 bias must exceed, where the datasheet sets one.
    pub third_bias_over_volts: Option<f64>,
    /// The three blink rates on the chip's own clock, where the datasheet gives them in hertz and not as a division.
    pub blink_hz: Option<[f64; 3]>,
    /// The drive voltage that 1/3 bias must reach, where the datasheet sets one.
    pub third_bias_from_volts: Option<f64>,
    /// ACK comes from a pad of its own, which may be left open.
    pub has_ack_pad: bool,
    /// No power-on reset is promised, so every command must be sent.
    pub needs_every_command: bool,
    pub may_cascade_on_external_clock: bool,
    /// Who says that a cut data byte leaves the pointer unknown.
    pub lost_pointer: Source,
    /// Who says that a byte which runs off the last chip is stored in part, and not acknowledged.
    pub overflow: Source,
    /// Who says that a read is not acknowledged.
    pub write_only: Source,
    /// Who gives the limits on the resistance between SYNC pads.
    pub sync_resistance: Source,
    /// Who gives the formula for the RMS across an element.
    pub rms_formula: Source,
}

/// All that sets one 3-wire chip's behaviour apart from another's, besides its command table.
#[derive(Debug, PartialEq)]
pub struct ThreeWireFacts {
    /// Each common is selected for one period of this clock.
    pub lcd_clock_hz: f64,
    pub commons_at_power_on: usize,
    /// The drive voltage over one bias step.
    pub bias_at_power_on: u8,
    /// The time base starts at two to this power, in hertz.
    pub time_base_at_power_on: u8,
    /// The slowest and fastest frame rate on the chip's own oscillator, where the datasheet gives them.
    pub frame_spread_hz: Option<(f64, f64)>,
    /// What OSCI takes from an outside clock.
    pub external_clock_hz: f64,
    /// The limit on VLCD.
    pub rails: Rails,
    /// The watchdog's commands also clear and stop the time base, and each must be cleared before it is used.
    pub ties_timers_together: bool,
    /// The longest that WR may stay at one level within a frame, where the datasheet sets a limit.
    pub longest_pulse_ns: Option<u64>,
}
