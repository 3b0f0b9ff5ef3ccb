//! A run as the plain data of the JavaScript API.

use crate::chip::Chip;
use crate::datasheet::{ChipId, Command, Layout, Pad, Variant};
use crate::findings::{Code, Outcome, Severity};
use crate::glass::{Deduction, Glass, GlassSource, write_pin_table};
use crate::program::{Run, SourceLine};
use crate::screens::{Screens, Seen};
use crate::sequence::{Bit, Op};
use crate::trace::Trace;
use serde::Serialize;
use std::collections::BTreeMap;

/// What some traffic does to the chips.
#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    /// Of this format: 1.
    pub version: u8,
    /// Right, doubtful or wrong, by the gravest finding.
    pub outcome: Outcome,
    /// One for each step that uses the bus.
    pub transfers: Vec<Transfer>,
    /// Each chip's state at the end.
    pub devices: Vec<Device>,
    /// The gravest comes first.
    pub findings: Vec<Finding>,
    /// The outcome and its cause, in a sentence or two.
    pub verdict: String,
    /// What the input was taken to be, and what was assumed in reading it.
    pub input: Vec<String>,
    /// Given when the traffic was read whole, has no error and does not itself explain a wrong picture.
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub hardware_checks: &'static [&'static str],
    /// Given when a program was run.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub program: Option<ProgramReport>,
    /// Given when they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub screens: Option<Vec<ScreenReport>>,
    /// What the screens were read on. A matrix has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub glass: Option<GlassReport>,
    /// Given with a scenario: one for each `expect`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub checks: Option<Vec<crate::scenario::Check>>,
}

/// A picture that stood long enough to be seen.
#[derive(Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ScreenReport {
    /// When it appeared, in seconds, if the traffic has times.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub t: Option<f64>,
    /// The index of the transfer that completed it.
    pub transfer: usize,
    /// What its digits read, if the glass has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    /// The icons that are lit. A matrix has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub icons: Option<Vec<String>>,
    /// The first chip's picture, as in [`Device::shown`].
    pub shown: Vec<String>,
}

/// The glass that was given, or the likeliest.
#[derive(Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct GlassReport {
    /// Where it comes from.
    pub source: GlassSource,
    /// No other wiring fits the evidence and reads differently.
    pub certain: bool,
    /// As a pin table.
    pub table: String,
    /// What it rests on, what is in doubt, and which readings contradict each other.
    pub notes: Vec<String>,
    /// Pin tables that fit too. The first is the likeliest.
    pub alternatives: Vec<String>,
    /// The index of the screen whose reading would settle the most.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ask: Option<usize>,
}

/// How a program's run went. [`Run`] describes the fields.
#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ProgramReport {
    /// Why the run stopped.
    pub ending: crate::program::Ending,
    /// What the program printed.
    pub printed: String,
    /// The headers or modules that it asks for and no file gives.
    pub missing: Vec<String>,
    /// What was detected or assumed, which a request can overrule.
    pub settings: Vec<crate::program::Setting>,
    /// Vendor set-up that cannot touch the display, and was not run.
    pub left_out: Vec<crate::program::Remark>,
}

/// One transfer. Which fields it has depends on the bus.
#[derive(Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Transfer {
    /// When it began, in seconds, if that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub t: Option<f64>,
    /// The 7-bit I2C address.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub address: Option<u8>,
    /// Whether the host reads.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub read: Option<bool>,
    /// The matrix on SPI, 8080 and 6800: 1 for display data.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cd: Option<u8>,
    /// What was written or read. `None` is a byte whose value is not known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bytes: Option<Vec<Option<u8>>>,
    /// On I2C: the address's, and then each written byte's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub acks: Option<Vec<bool>>,
    /// On the 3-wire bus: the bits that were sent, in the wire's order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bits: Option<String>,
    /// On the 3-wire bus: the bits that were read, with `?` for unknown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub read_bits: Option<String>,
    /// From a program: the user's lines that sent it, innermost call first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub source: Vec<SourceLine>,
}

/// A chip's state.
#[derive(Debug, PartialEq, Serialize)]
pub struct Device {
    /// Its name, in lower case.
    pub chip: String,
    /// A string for each row, with `?` for a cell that was never written.
    pub ram: Vec<String>,
    /// The same for each active common, as it is driven.
    pub shown: Vec<String>,
    /// By their symbols in the datasheet.
    pub registers: BTreeMap<&'static str, u16>,
    /// What its outputs do.
    pub drive: Drive,
}

/// What a chip drives its glass with.
#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Drive {
    /// Given while the display is off, asleep or in reset. The other figures are then those that it is set to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub idle: Option<IdleOutputs>,
    /// Frames a second.
    pub frame_hz: f64,
    /// On a segment chip: the RMS across a lit segment, as a share of the drive voltage.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub on_rms: Option<f64>,
    /// The same across an unlit one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub off_rms: Option<f64>,
    /// The matrix's pump at 25 °C, in volts.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vlcd: Option<f64>,
}

/// Where the outputs rest while the display is off.
#[derive(Debug, PartialEq, Serialize)]
pub struct IdleOutputs {
    /// The level of the commons.
    pub commons: &'static str,
    /// The level of the segments.
    pub segments: &'static str,
    /// Whether that is from the datasheet, from a twin, or assumed.
    pub source: &'static str,
}

/// Something that is wrong, or worth knowing.
#[derive(Debug, PartialEq, Serialize)]
pub struct Finding {
    /// Its kind.
    pub code: Code,
    /// Error, warning or note.
    pub severity: Severity,
    /// The index of the first transfer that it happens in. One about the whole run has none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transfer: Option<usize>,
    /// Within the transfer; on I2C the address is 0, and on the 3-wire bus it counts bits.
    pub offset: usize,
    /// How many transfers it happens in.
    pub count: usize,
    /// What happened, and why it matters.
    pub message: String,
}

impl Report {
    /// `input` is the remarks on how the traffic was read.
    #[inline(never)]
    pub fn new(trace: &Trace, input: Vec<String>) -> Self {
        let on_bus: Vec<usize> = (0..trace.steps.len()).filter(|&step| trace.steps[step].op.uses_bus()).collect();
        let finding = |finding: &crate::findings::Finding| Finding {
            code: finding.code,
            severity: finding.severity,
            transfer: finding.places.first().and_then(|place| on_bus.binary_search(&place.step).ok()),
            offset: finding.place.offset,
            count: finding.places.len(),
            message: finding.message.clone(),
        };
        let timed_transfer = |&step: &usize| Transfer {
            t: trace.steps[step].span().map(|_| seconds(trace.times_of(step).0)),
            ..transfer(trace, step)
        };
        Self {
            version: 1,
            outcome: Outcome::of(&trace.findings),
            transfers: on_bus.iter().map(timed_transfer).collect(),
            devices: trace.end.chips().enumerate().map(|(index, chip)| device(trace, index, chip)).collect(),
            findings: trace.findings.iter().map(finding).collect(),
            verdict: trace.verdict(),
            input,
            hardware_checks: trace.hardware_checks(),
            program: None,
            screens: None,
            glass: None,
            checks: None,
        }
    }

    /// For the steps that a program's run made.
    pub fn of_run(trace: &Trace, run: Run) -> Self {
        let report = Self::new(trace, run.remarks()).with_sources(trace, |step| run.lines_of_step(step).to_vec());
        let Run { ending, printed, missing, settings, left_out, .. } = run;
        Self { program: Some(ProgramReport { ending, printed, missing, settings, left_out }), ..report }
    }

    /// With the screens of its trace. A matrix has no `deduction`.
    pub fn with_screens(mut self, trace: &Trace, screens: &Screens, deduction: Option<&Deduction>) -> Self {
        let on_bus: Vec<usize> = (0..trace.steps.len()).filter(|&step| trace.steps[step].op.uses_bus()).collect();
        if screens.list.iter().any(|seen| seen.time.is_some()) {
            for (transfer, &step) in self.transfers.iter_mut().zip(&on_bus) {
                transfer.t = Some(seconds(trace.times_of(step).0));
            }
        }
        let glass = deduction.map(|deduction| &deduction.glass);
        let mut rows = glass.map(|glass| screens.rows(glass)).unwrap_or_default().into_iter();
        let has_digits = glass.is_some_and(Glass::has_digits);
        let screen = |seen: &Seen| {
            let (text, icons) = rows.next().map(|row| (row.text, row.icons)).unzip();
            let transfer = on_bus.partition_point(|&step| step < seen.steps.end).saturating_sub(1);
            ScreenReport {
                t: seen.seconds(),
                transfer,
                text: text.filter(|_| has_digits),
                icons,
                shown: seen.shown[0].lines(),
            }
        };
        self.screens = Some(screens.list.iter().map(screen).collect());
        self.input.extend(screens.remark());
        let table = |glass: &Glass| write_pin_table(glass, trace.setup.sheet());
        self.glass = deduction.map(|deduction| GlassReport {
            source: deduction.source,
            certain: deduction.is_certain,
            table: table(&deduction.glass),
            notes: deduction.remarks(),
            alternatives: deduction.alternatives.iter().map(table).collect(),
            ask: deduction.question,
        });
        self
    }

    /// Takes the lines of each of the trace's steps.
    pub fn with_sources(mut self, trace: &Trace, lines: impl Fn(usize) -> Vec<SourceLine>) -> Self {
        let on_bus = (0..trace.steps.len()).filter(|&step| trace.steps[step].op.uses_bus());
        for (transfer, step) in self.transfers.iter_mut().zip(on_bus) {
            transfer.source = lines(step);
        }
        self
    }
}

fn seconds(nanoseconds: u64) -> f64 {
    nanoseconds as f64 / 1e9
}

#[inline(never)]
fn transfer(trace: &Trace, index: usize) -> Transfer {
    let (step, labels) = (&trace.steps[index], &trace.labels[trace.units_of(index)]);
    let got = step.recorded.as_ref().map_or(&[][..], |recorded| &recorded.got);
    let read_back = |(nth, offset): (usize, usize)| got.get(nth).copied().or(labels[offset].role.read_back());
    if let Op::Bits(bits) = &step.op {
        let reads = (0..bits.len()).filter(|&offset| bits[offset] == Bit::Read).enumerate();
        return Transfer {
            bits: Some(bits.iter().filter(|&&bit| bit != Bit::Read).map(|bit| bit.symbol()).collect()),
            read_bits: Some(
                reads.map(read_back).map(|bit| bit.map_or('?', |bit| Bit::of(bit != 0).symbol())).collect(),
            ),
            ..Transfer::default()
        };
    }
    let (address, read) = (step.op.address(), matches!(step.op, Op::I2cRead { .. } | Op::Read(_) | Op::Status));
    let reads = (usize::from(address.is_some())..labels.len()).enumerate();
    let acked = |offset: usize| step.recorded_ack(offset).unwrap_or(labels[offset].acked);
    Transfer {
        address,
        read: Some(read),
        cd: address.is_none().then_some(matches!(step.op, Op::Data(_) | Op::Read(_)).into()),
        bytes: Some(if read {
            reads.map(read_back).collect()
        } else {
            step.op.payload().iter().copied().map(Some).collect()
        }),
        acks: address.map(|_| (0..=step.op.payload().len()).map(acked).collect()),
        ..Transfer::default()
    }
}

fn device(trace: &Trace, index: usize, chip: &dyn Chip) -> Device {
    let idle = &chip.sheet().idle;
    let rms = (!chip.sheet().geometry.has_pixels).then(|| chip.scheme().rms());
    Device {
        chip: trace.setup.devices[index].chip.key(),
        ram: chip.ram().grid().lines(),
        shown: chip.shown(false).lines(),
        registers: chip.sheet().registers.iter().map(|field| (field.symbol, chip.get(field))).collect(),
        drive: Drive {
            idle: (!chip.is_on()).then(|| IdleOutputs {
                commons: idle.commons.name(),
                segments: idle.segments.name(),
                source: idle.source.name(),
            }),
            frame_hz: crate::drive::frame_hz(&trace.setup, &trace.end, index),
            on_rms: rms.map(|rms| rms.0),
            off_rms: rms.map(|rms| rms.1),
            vlcd: trace.end.matrix().and_then(|chip| chip.vlcd()),
        },
    }
}

/// A datasheet's commands and pads.
pub fn describe(chip: ChipId) -> serde_json::Value {
    use serde_json::json;
    let sheet = chip.sheet();
    let rows = sheet.commands.chunk_by(|a, b| a.number == b.number).filter(|rows| rows[0].number > 0);
    let command = |rows: &[Command]| {
        let Command { number, name, summary, .. } = &rows[0];
        json!({ "number": number, "name": name.trim_end_matches(" LSB"), "summary": summary })
    };
    let pads = |layout: &Layout| {
        let described = |Pad { number, name, die_pad, x, y, w, h, .. }| match (layout, die_pad) {
            (Layout::Die(_), _) => json!({ "number": number, "name": name, "x": x, "y": y, "w": w, "h": h }),
            (_, Some(die_pad)) => json!({ "number": number, "name": name, "diePad": die_pad }),
            _ => json!({ "number": number, "name": name }),
        };
        sheet.pads_of(layout).into_iter().map(described).collect::<Vec<_>>()
    };
    let package =
        |variant: &Variant| json!({ "key": variant.key, "name": variant.name(), "pads": pads(&variant.layout) });
    json!({
        "commands": rows.map(command).collect::<Vec<_>>(),
        "pads": pads(&sheet.layout),
        "packages": sheet.packages.iter().map(package).collect::<Vec<_>>(),
    })
}
