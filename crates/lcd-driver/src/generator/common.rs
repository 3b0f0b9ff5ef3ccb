//! What every driver is told: its bus, its waits, and where those facts come from.

use super::Target;
use lcd_emu::bus::{signals, wire};
use lcd_emu::datasheet::{Bus, ChipId, Interval, Limit, Line, Source};
use lcd_emu::export::{AVR_WIRE_BUFFER, comment_text};
use lcd_emu::quantities::{duration, frequency};
use serde::Serialize;

const STANDARD_I2C_HZ: u64 = 100_000;
const FAST_I2C_HZ: u64 = 400_000;
const EXAMPLE_SPI_HZ: u64 = 4_000_000;
/// For every language, so that all of them send the same transfers.
pub const LONGEST_I2C_WRITE: usize = AVR_WIRE_BUFFER;

#[derive(Serialize)]
pub struct Fact {
    text: String,
    source: &'static str,
}

#[derive(Serialize)]
pub struct Common {
    /// The names of the chips.
    pub chip: String,
    pub summary: String,
    pub notes: Vec<String>,
    pub is_matrix: bool,
    facts: Vec<Fact>,
    documents: String,
    bus: &'static str,
    is_parallel: bool,
    longest_write: usize,
    power_on_us: u64,
    /// For the examples, on I2C and SPI.
    clock_hz: u64,
    /// Long enough for any level on a bus that is driven pin by pin, at any supply.
    pulse_ns: u64,
    pulse_us: u64,
}

/// Each kind of chip on the bus, once.
pub fn kinds(target: &Target) -> Vec<ChipId> {
    let is_present = |chip: &ChipId| target.setup.devices.iter().any(|device| device.chip == *chip);
    ChipId::ALL.into_iter().filter(is_present).collect()
}

/// The waits in a chip's power-up sequence, together.
fn power_on_us(chip: ChipId) -> u64 {
    let wait = |line: &Line| if let Line::WaitMicros(time, _) = *line { time } else { 0 };
    chip.sheet().samples[0].lines.iter().map(wait).sum()
}

/// How long one level must last to meet a limit. A period is two levels.
fn level_ns(limit: &Limit) -> u64 {
    match limit.interval {
        Interval::ClockPeriod => limit.min_ns.div_ceil(2),
        Interval::ReadPeriod | Interval::ReadLow | Interval::ReadHigh | Interval::ResetLow => 0,
        _ => limit.min_ns,
    }
}

impl Common {
    pub fn new(target: &Target) -> Self {
        let (kinds, bus) = (kinds(target), target.setup.bus);
        let listed = |word: fn(ChipId) -> &'static str| kinds.iter().map(|&kind| word(kind)).collect::<Vec<_>>();
        let mut common = Self {
            chip: listed(|chip| chip.sheet().name).join(" and "),
            summary: String::new(),
            notes: target.remarks().iter().map(|note| comment_text(note)).collect(),
            is_matrix: target.setup.sheet().geometry.has_pixels,
            facts: Vec::new(),
            documents: listed(|chip| chip.sheet().document).join("; "),
            bus: bus.name(),
            is_parallel: bus.is_parallel(),
            longest_write: LONGEST_I2C_WRITE,
            power_on_us: kinds.iter().map(|&chip| power_on_us(chip)).max().unwrap_or(0),
            clock_hz: 0,
            pulse_ns: 0,
            pulse_us: 0,
        };
        kinds.iter().for_each(|&chip| common.describe_power_up(chip, bus));
        common.time_bus(&kinds, bus);
        common
    }

    /// A reader neither starts the chip nor clocks its bus, so it rests on none of those facts.
    pub fn for_reader(target: &Target) -> Self {
        Self { facts: Vec::new(), ..Self::new(target) }
    }

    /// Adds a row to the README's table of what the driver rests on.
    pub fn rests_on(&mut self, source: Source, text: impl Into<String>) {
        self.facts.push(Fact { text: text.into(), source: source.name() });
    }

    pub fn is_on_i2c(&self) -> bool {
        self.bus == Bus::I2c.name()
    }

    fn describe_power_up(&mut self, chip: ChipId, bus: Bus) {
        let (sheet, wait) = (chip.sheet(), power_on_us(chip));
        self.rests_on(
            Source::Datasheet,
            format!("Every command is from {chip}'s datasheet: {}.", sheet.command_section),
        );
        let text = match wait {
            0 => format!("{chip} is started with no wait after power-on."),
            _ => format!("{chip} needs {} after power-on, which the driver waits.", duration(wait as f64 * 1e3)),
        };
        self.rests_on(sheet.samples[0].source, text);
        if let Some(reset) = signals(chip, bus).iter().find(|signal| signal.bit == wire::RESET) {
            let text = format!("{} must be high before the driver is started. That pin is left to you.", reset.name);
            self.rests_on(Source::Datasheet, text);
        }
    }

    fn time_bus(&mut self, kinds: &[ChipId], bus: Bus) {
        let limits = || kinds.iter().flat_map(|chip| chip.sheet().limits).filter(|limit| limit.bus == bus);
        if !matches!(bus, Bus::I2c | Bus::Spi) {
            let Some(slowest) = limits().max_by_key(|limit| level_ns(limit)) else { return };
            (self.pulse_ns, self.pulse_us) = (level_ns(slowest), level_ns(slowest).div_ceil(1000));
            let text = format!("Each level must last {} to suit every supply.", duration(self.pulse_ns as f64));
            return self.rests_on(slowest.source, text);
        }
        let period = limits().filter(|limit| limit.interval == Interval::ClockPeriod).max_by_key(|limit| limit.min_ns);
        let most_hz = period.map_or(STANDARD_I2C_HZ, |period| 1_000_000_000 / period.min_ns);
        // At a chip's very limit, many hosts hold SCL low too briefly.
        self.clock_hz = most_hz.min(match bus {
            Bus::Spi => EXAMPLE_SPI_HZ,
            _ if most_hz > FAST_I2C_HZ => FAST_I2C_HZ,
            _ => STANDARD_I2C_HZ,
        });
        let text = format!("The bus may run at up to {}.", frequency(most_hz as f64));
        self.rests_on(period.map_or(Source::Assumed, |period| period.source), text);
    }
}
