//! The calls behind `window.lcdExplorer`, for Rust too.

#[cfg(feature = "driver")]
mod drivers;
mod pictures;
mod projects;
mod screens;

#[cfg(feature = "driver")]
pub use drivers::{DriverRequest, driver};
pub use pictures::{PictureRequest, compose};
pub use screens::{Showing, TimedReading};

use crate::datasheet::{Bus, ChipId};
use crate::export::Format;
use crate::import::{Options, Reading, read};
use crate::program::{DEFAULT_SECONDS, LEAST_SECONDS, Program, Run, SourceLine};
use crate::report::Report;
use crate::scenario::Scenario;
use crate::sequence::parse;
use crate::setup::{Device, Setup};
use crate::trace::Trace;
use crate::units::quoted;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Everything in a request but its input.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Request {
    /// The chip's name, in any letter case.
    pub chip: String,
    /// The chips on the bus. By default there is one, with its straps low.
    pub devices: Option<Vec<Straps>>,
    /// The matrix's bus: `i2c`, `spi`, `8080` or `6800`. By default it is the input's.
    pub bus: Option<String>,
    /// For a signal such as `scl`, the name of its channel in a capture, or of its pin in a program.
    pub channels: Option<BTreeMap<String, String>>,
    /// The supply in volts, for the timing limits. By default it is 3.3.
    pub vdd: Option<f64>,
    /// The key of one of the chip's packages.
    pub package: Option<String>,
    /// Answers to the questions that Import asks, by key.
    pub answers: Option<BTreeMap<String, usize>>,
    /// An I2C address whose traffic is taken as the chip's.
    pub twin: Option<u8>,
    /// For an export: the key of a [`Format`].
    pub format: Option<String>,
    /// For a program: see [`Program`].
    pub entry: Option<String>,
    /// For a program: the emulated time to run it for.
    pub seconds: Option<f64>,
    /// For a program: values that overrule what is detected.
    pub settings: Option<BTreeMap<String, String>>,
    /// Whether the report is to have the screens and the glass. `readings` imply it.
    pub screens: Option<bool>,
    /// The text of a pin table or of a project file. By default the glass is worked out.
    pub glass: Option<String>,
    /// What the real glass read, to help work it out.
    pub readings: Option<Vec<TimedReading>>,
    /// The text of a [`Scenario`]. It implies `screens`.
    pub scenario: Option<String>,
}

/// One chip of a cascade.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Straps {
    /// Its name, if it is not the request's chip.
    pub chip: Option<String>,
    /// The level of its SA0 pin, which is the lowest bit of its I2C address.
    pub sa0: Option<f64>,
    /// Its sub-address, from its A2 to A0 pins. On the matrix it is A3 and A2.
    pub sub: Option<f64>,
}

/// A number from JavaScript as a byte. It comes as a float so that the refusal can name its field.
fn whole(value: f64, what: &str) -> Result<u8, String> {
    if value.fract() == 0.0 && (0.0..256.0).contains(&value) {
        Ok(value as u8)
    } else {
        Err(format!("{what} cannot be {value}"))
    }
}

fn bus_named(chip: ChipId, name: &str) -> Result<Bus, String> {
    let buses = chip.sheet().buses;
    buses.iter().copied().find(|bus| bus.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
        let known: Vec<String> = buses.iter().map(|bus| bus.name().to_lowercase()).collect();
        format!("{chip} has no bus {}, only {}", quoted(name), known.join(", "))
    })
}

impl Straps {
    fn device(&self, requests_chip: ChipId) -> Result<Device, String> {
        let chip = self.chip.as_deref().map_or(Ok(requests_chip), str::parse)?;
        let (sa0, sub) = (whole(self.sa0.unwrap_or(0.0), "sa0")?, whole(self.sub.unwrap_or(0.0), "sub")?);
        Ok(Device { sa0, sub, ..Device::new(chip) })
    }
}

impl Request {
    /// A request for one chip, with every default.
    pub fn new(chip: &str) -> Self {
        Self { chip: chip.into(), ..Self::default() }
    }

    /// The hardware in it has yet to pass [`Setup::check`].
    fn options(&self) -> Result<Options, String> {
        let chip: ChipId = self.chip.parse()?;
        let mut setup = Setup::new(chip);
        if let Some(devices) = &self.devices {
            setup.devices = devices.iter().map(|straps| straps.device(chip)).collect::<Result<_, _>>()?;
        }
        let bus = self.bus.as_deref().map(|name| bus_named(chip, name)).transpose()?;
        (setup.bus, setup.vdd) = (bus.unwrap_or(setup.bus), self.vdd.unwrap_or(setup.vdd));
        setup.package = self.package.as_ref().map(|key| key.to_lowercase());
        let (channels, answers) = (self.channels_by_signal()?, self.answers.clone().unwrap_or_default());
        Ok(Options { setup, bus, channels, answers, twin: self.twin })
    }

    /// With its keys in lower case. A key must be a signal of some chip, though not of this one.
    fn channels_by_signal(&self) -> Result<BTreeMap<String, String>, String> {
        let channels: BTreeMap<String, String> =
            self.channels.iter().flatten().map(|(signal, name)| (signal.to_lowercase(), name.clone())).collect();
        let signals_of = |chip: ChipId| chip.sheet().buses.iter().flat_map(move |&bus| crate::bus::signals(chip, bus));
        let known: Vec<&str> = ChipId::ALL.into_iter().flat_map(signals_of).map(|signal| signal.key).collect();
        if let Some(signal) = channels.keys().find(|signal| !known.contains(&signal.as_str())) {
            return Err(format!(
                "channels: {} is not a signal; they are scl, sda, cs, wr, rd, data, sck, cd, rst and d0 to d7",
                quoted(signal)
            ));
        }
        Ok(channels)
    }

    /// Reads an input in any known format and runs it. Also gives how it was read.
    pub fn trace(&self, input: &[u8]) -> Result<(Trace, Reading), String> {
        let (trace, reading) = self.try_trace(input)?;
        Ok((trace?, reading))
    }

    /// Fails if the request is at fault. If the input is, it still says how far the reading got.
    pub fn try_trace(&self, input: &[u8]) -> Result<(Result<Trace, String>, Reading), String> {
        let options = self.options()?;
        options.setup.check()?;
        let (reading, steps) = read(input, &options, &mut |_| {});
        let setup = Setup { bus: reading.bus.unwrap_or(options.setup.bus), ..options.setup };
        Ok((steps.map(|steps| Trace::run(&setup, Arc::new(steps))), reading))
    }

    /// Whether an input that was read in this way should go to an engine. Only an engine heeds `entry`, `settings` and
    /// the inputs of a scenario.
    pub fn wants_engine(&self, reading: &Reading) -> bool {
        let is_for_engine = self.entry.is_some() || self.settings.is_some() || self.scenario.is_some();
        reading.handover.is_some() || (reading.is_source && is_for_engine)
    }

    /// The hardware and the program, as yet without files, that an engine is to run.
    pub fn program(&self) -> Result<(Setup, Program), String> {
        let options = self.options()?;
        options.setup.check()?;
        let pins = options.channels.into_iter().map(|(signal, pin)| (format!("pin:{signal}"), pin));
        let bus = options.bus.map(|bus| ("bus".into(), bus.name().to_lowercase()));
        let twin = options.twin.map(|address| ("twin".into(), format!("{address:02X}")));
        let has_cues = self.parsed_scenario()?.is_some_and(|scenario| !scenario.cues.is_empty());
        let program = Program {
            files: Vec::new(),
            entry: self.entry.clone().unwrap_or_default(),
            seconds: self.seconds.unwrap_or(if has_cues { LEAST_SECONDS } else { DEFAULT_SECONDS }),
            scenario: self.scenario.clone().unwrap_or_default(),
            settings: pins.chain(bus).chain(twin).chain(self.settings.clone().unwrap_or_default()).collect(),
        };
        Ok((options.setup, program))
    }

    /// Its scenario, if it has one.
    pub fn parsed_scenario(&self) -> Result<Option<Scenario>, String> {
        self.scenario.as_deref().map(Scenario::parse).transpose().map_err(|why| why.to_string())
    }

    /// Runs the sequence text that an engine gave.
    pub fn trace_of_run(&self, run: &Run, sequence: &str) -> Result<Trace, String> {
        let setup = self.setup()?;
        let bus = run.bus.unwrap_or(setup.bus);
        let (steps, _) = parse(sequence, setup.chip, &[bus]).map_err(|why| why.to_string())?;
        Ok(Trace::run(&Setup { bus, ..setup }, Arc::new(steps)))
    }

    /// In the request's `format`.
    pub fn export(&self, trace: &Trace) -> Result<String, String> {
        crate::export::export(trace, 0..trace.steps.len(), self.export_format()?)
    }

    /// The request's `format`, or a list of those that exist.
    pub fn export_format(&self) -> Result<Format, String> {
        self.format.as_deref().unwrap_or("").parse()
    }
}

/// The name under which the lines of `input` are reported.
pub const INPUT_FILE: &str = "input";

/// Reads a capture, a log, pasted code or sequence text, and reports what it does to the chips.
pub fn run(request: &Request, input: &[u8]) -> Result<Report, String> {
    let (trace, reading) = request.trace(input)?;
    request.report(trace, &reading, input)
}

/// The report on a trace that [`Request::trace`] gave.
pub fn report(trace: &Trace, reading: &Reading) -> Report {
    let line = |&line: &usize| SourceLine { file: INPUT_FILE.into(), line: line as u32 };
    let lines = |step: usize| reading.lines.get(step).into_iter().flatten().map(line).collect();
    Report::new(trace, reading.remarks()).with_sources(trace, lines)
}

/// Reads an input as [`run`] does, and writes its traffic in the request's `format`.
pub fn export(request: &Request, input: &[u8]) -> Result<String, String> {
    request.export_format()?;
    request.export(&request.trace(input)?.0)
}
