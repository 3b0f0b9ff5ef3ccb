//! What the 3-wire chips' datasheets have in common.

pub mod blocks;
mod commands;
pub mod figures;
mod notes;
pub mod pins;

pub use commands::{REGISTERS, commands};
pub use notes::*;

use super::registers::three_wire::COMMONS;
use super::{Effect, Geometry, Idle, IdleLevel, Line, Rails, Sample, Source, ThreeWireFacts};

pub const GEOMETRY: Geometry = Geometry {
    commons: &[2, 3, 4],
    biases: &[2, 3],
    has_pixels: false,
    cell_bits: 1,
    data_bits: 4,
    skips_unshown_rows: false,
};

/// No datasheet gives the commons and the bias a power-on value, so those two are assumed.
pub const FACTS: ThreeWireFacts = ThreeWireFacts {
    lcd_clock_hz: 256.0,
    commons_at_power_on: 4,
    bias_at_power_on: 3,
    time_base_at_power_on: 7,
    frame_spread_hz: None,
    external_clock_hz: 256e3,
    rails: Rails::BelowVdd,
    ties_timers_together: true,
    longest_pulse_ns: None,
};

pub const IDLE: Idle = Idle {
    commons: IdleLevel::Unstated,
    segments: IdleLevel::Unstated,
    source: Source::Datasheet,
    text: "The bias generator is off, so the glass is blank. Where the outputs then rest is not stated.",
};

pub const UNSTATED_AT_POWER_ON: (&[&str], Source) =
    (&["BIAS", "COM", "A", "TIMER", "WDT", "FLAG", "2K"], Source::Assumed);

pub const SAMPLES: &[Sample] = &[
    Sample {
        name: "Power-up",
        source: Source::Twin,
        from_power_on: true,
        lines: &[
            Line::Send(Effect::BiasDivisor(3), &[(COMMONS.letter, 2)]),
            Line::Send(Effect::ClockSource(0), &[]),
            Line::Send(Effect::System(true), &[]),
            Line::Picture,
            Line::Send(Effect::Lcd(true), &[]),
        ],
    },
    DISPLAY_OFF,
    POWER_DOWN,
    WATCHDOG_AND_BEEP,
];

pub const DISPLAY_OFF: Sample = Sample {
    name: "Display off",
    source: Source::Datasheet,
    from_power_on: false,
    lines: &[Line::Send(Effect::Lcd(false), &[])],
};

pub const POWER_DOWN: Sample = Sample {
    name: "Power-down",
    source: Source::Datasheet,
    from_power_on: false,
    lines: &[Line::Send(Effect::Lcd(false), &[]), Line::Send(Effect::System(false), &[])],
};

pub const WATCHDOG_AND_BEEP: Sample = Sample {
    name: "Watchdog and beep",
    source: Source::Assumed,
    from_power_on: false,
    lines: &[
        Line::Send(Effect::TimeBase(3), &[]),
        Line::Send(Effect::ClearWatchdog, &[]),
        Line::Send(Effect::Watchdog(true), &[]),
        Line::Send(Effect::Irq(true), &[]),
        Line::WaitMicros(700_000, "the watchdog runs out after 500 ms"),
        Line::Send(Effect::ClearWatchdog, &[]),
        Line::Send(Effect::ToneKhz(2), &[]),
        Line::Send(Effect::Tone(true), &[]),
        Line::WaitMicros(100_000, "the beep"),
        Line::Send(Effect::Tone(false), &[]),
    ],
};

pub const CHECK_VLCD: &str = "VLCD is supplied and below VDD.";
pub const CHECK_PULSES: &str = "WR pulses last at least 3.34 µs at 3 V, or 1.67 µs at 5 V; a fast host needs delays.";
pub const CHECK_SELECT: &str = "CS goes high between transfers, and RD is high or open when unused.";
pub const CHECK_CLOCK: &str = "A crystal or clock is fitted if XTAL 32K or EXT 256K is selected.";
pub const CHECK_GLASS: &str = "The number of commons and the bias are those of the glass.";
