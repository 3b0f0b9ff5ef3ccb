//! A transfer on the wires, with a sentence for each bit.

use super::lanes::Lanes;
use super::scratch::Scratch;
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::{Anchor, Ink, Panel};
use lcd_emu::bus::{Drawing, draw, signals, wire};
use lcd_emu::chip::Role;
use lcd_emu::datasheet::{BitKind, Bus, ChipId, Effect};
use lcd_emu::sequence::{Bit, Op, frame, mode_id};
use lcd_emu::setup::Setup;
use lcd_emu::trace::{Token, Trace};

/// Of the clock, in nanoseconds. The figure has no time scale, so any will do.
const PERIOD: u64 = 10_000;
/// Where a 3-wire chip's frames read and write.
const RAM_ADDRESS: u8 = 2;

pub const BUS: Figure = Figure { key: "bus", title: "One transfer on the wires", controls, stage };

fn controls(chip: ChipId) -> Vec<Control> {
    vec![match chip.sheet().buses {
        [Bus::I2c] => Control::choice("Send", ["A command", "Data", "To a wrong address"], 0),
        [Bus::ThreeWire] => Control::choice("Transfer", ["Command", "Write", "Read", "Read-modify-write"], 0),
        several => Control::choice("Bus", several.iter().map(|bus| bus.name()), 2),
    }]
}

fn transfers(scratch: &Scratch, choice: usize) -> Vec<Op> {
    let host = scratch.host();
    let at_address = |id, rest: &[Bit]| Op::Bits(frame::of(id, frame::address(RAM_ADDRESS).chain(rest.to_vec())));
    let display_on = || host.commands(&[host.word(Effect::ModeSet).command.suggested()]);
    match (host.sheet.buses, choice) {
        ([Bus::I2c], 0) => vec![display_on()],
        ([Bus::I2c], 1) => vec![host.segment_transfer(&[host.word(Effect::LoadPointer)], &[0xA7])],
        ([Bus::I2c], _) => vec![Op::I2cWrite { address: host.address << 1, bytes: display_on().payload().into() }],
        ([Bus::ThreeWire], 0) => vec![host.commands(&[host.word(Effect::Lcd(true))])],
        ([Bus::ThreeWire], 1) => vec![host.nibbles(RAM_ADDRESS, &[0b0101, 0b1110])],
        ([Bus::ThreeWire], 2) => vec![at_address(mode_id::READ, &[Bit::Read; 4])],
        ([Bus::ThreeWire], _) => vec![at_address(mode_id::WRITE, &[[Bit::Read; 4], [Bit::One; 4]].concat())],
        _ => vec![host.commands(&[host.word(Effect::ColumnLow).holding(5u8)]), host.pixels(vec![0x1B])],
    }
}

fn not_acknowledged(address: u8) -> String {
    format!(
        "Nobody pulls SDA low. The chip is at {address:02X}, but this host gave {:02X} to a library that wanted the \
         7-bit address.",
        address << 1
    )
}

/// A stretch of the wires that the reader can step to.
struct Beat {
    times: (u64, u64),
    ink: Ink,
    /// Written under the wires.
    mark: String,
    sentence: String,
    cursor: usize,
}

fn ink_of(role: Role) -> (Ink, &'static str) {
    match role {
        Role::Address | Role::RamAddress => (Ink::Address, "address"),
        Role::Control | Role::ModeId => (Ink::Control, "control"),
        Role::Command | Role::Argument(_) => (Ink::Command, "command"),
        Role::Data { .. } | Role::Read(_) => (Ink::Data, "data"),
        _ => (Ink::Faint, ""),
    }
}

fn named(token: &Token) -> String {
    match ink_of(token.role) {
        (_, "") => token.meaning.clone(),
        (_, ink) => format!("[{}](:{ink})", token.meaning.replace(['[', ']'], " ")),
    }
}

/// What one of a token's bits is for. Index 0 is the first on the wire.
fn purpose(trace: &Trace, token: &Token, index: usize) -> String {
    let has_cd = trace.setup.sheet().addressing.has_cd;
    match (token.role, token.word.and_then(|word| word.command.bits().nth(index)), index) {
        (_, Some(BitKind::Fixed(_)), _) => "part of the opcode".into(),
        (_, Some(BitKind::DontCare), _) => "a bit that is ignored".into(),
        (_, Some(BitKind::Field(field)), _) if field.is_framing() => "C, which is 1 if another command follows".into(),
        (_, Some(BitKind::Field(field)), _) => format!("in the field {} ({})", field.symbol, field.name),
        (Role::Address, _, 7) => "R/W, which is 0 for a write".into(),
        (Role::Address, _, 6) if has_cd => "CD, which is 1 for data".into(),
        (Role::Address, _, 6) => "the address bit that must match SA0".into(),
        (Role::Address, ..) => format!("address bit {}", 6 - index),
        (Role::Control, _, 0) => "CO, which is 1 if another control byte will come".into(),
        (Role::Control, _, 1) => "RS, which is 1 for data".into(),
        (Role::Control, ..) => "a bit that is ignored".into(),
        (Role::ModeId, ..) => format!("bit {} of the three in the ID", index + 1),
        (Role::RamAddress, ..) => format!("A{}", 5 - index),
        (Role::Read(_), ..) => format!("D{index}, put out by the chip as RD falls"),
        (Role::Data { bank, .. }, ..) if trace.setup.bus == Bus::ThreeWire => {
            format!("D{index}, for COM{}", 4 * usize::from(bank) + index)
        }
        _ => format!("bit {}", 7 - index),
    }
}

/// The beats of one token, whose units take these times.
fn beats_of(trace: &Trace, token: &Token, times: &[(u64, u64)], drawing: &Drawing) -> Vec<Beat> {
    let (bus, (ink, _), (start, end)) = (trace.setup.bus, ink_of(token.role), times[0]);
    if bus.is_parallel() {
        let cd = if ink == Ink::Data { "high" } else { "low" };
        let edge = if bus == Bus::Intel8080 { "WR0 rises" } else { "the pulse on WR1 ends" };
        let sentence = format!("CD is {cd}, and D7 to D0 hold {} as {edge}: {}.", token.text, named(token));
        return vec![Beat { times: times[0], ink, mark: token.text.clone(), sentence, cursor: token.units.end }];
    }
    let eighths = || (0..8).map(|bit| (start + bit * PERIOD, start + (bit + 1) * PERIOD)).collect();
    let bits: Vec<(u64, u64)> = if bus == Bus::ThreeWire { times.into() } else { eighths() };
    let beat = |(index, &times): (usize, &(u64, u64))| {
        let entry = drawing.waves.between(times.1 - 1, times.1 - 1).start;
        let value = u8::from(drawing.waves.levels[entry] & wire::DATA != 0);
        let sentence = format!("This {value} is {}. Taken together: {}.", purpose(trace, token, index), named(token));
        let cursor = if index + 1 == bits.len() { token.units.end } else { token.units.start };
        Beat { times, ink, mark: value.to_string(), sentence, cursor }
    };
    let acknowledge = token.acked.map(|is_acked| {
        let (mark, ink, sentence) = match is_acked {
            true => {
                ("A", Ink::Ack, "The host lets go of SDA, and the chip pulls it low to [acknowledge](:ack).".into())
            }
            false => ("N", Ink::Fault, not_acknowledged(trace.setup.devices[0].address())),
        };
        Beat { times: (end, end + PERIOD), ink, mark: mark.into(), sentence, cursor: token.units.end }
    });
    bits.iter().enumerate().map(beat).chain(acknowledge).collect()
}

/// What opens and closes a transfer: each one's mark and sentence.
fn edges(bus: Bus) -> [(&'static str, &'static str); 2] {
    match bus {
        Bus::I2c => [
            ("S", "START: SDA falls while [SCL](:clock) is high, and every chip begins to listen."),
            ("P", "STOP: SDA rises while [SCL](:clock) is high, and the bus is free again."),
        ],
        Bus::ThreeWire => [("", "CS falls, which opens a transfer."), ("", "CS rises, which ends the transfer.")],
        _ => [("", "CS0 falls, which selects the chip while CS1 is high."), ("", "CS0 rises, and the chip lets go.")],
    }
}

struct Diagram {
    trace: Trace,
    drawing: Drawing,
    beats: Vec<Beat>,
    /// Each token's times, name and ink.
    headings: Vec<((u64, u64), String, Ink)>,
}

impl Diagram {
    fn new(trace: Trace, first_step: usize) -> Self {
        let drawing = draw(&trace, first_step..trace.steps.len(), 1e9 / PERIOD as f64, |_| 0);
        let (first_unit, bus) = (trace.cursor_after(first_step), trace.setup.bus);
        let (mut beats, mut headings) = (Vec::<Beat>::new(), Vec::new());
        for units in (first_step..trace.steps.len()).map(|step| trace.units_of(step)) {
            let edge = |(mark, sentence): (&str, &str), times, cursor| Beat {
                times,
                ink: Ink::Plain,
                mark: mark.into(),
                sentence: sentence.into(),
                cursor,
            };
            let start = drawing.units[units.start - first_unit].0;
            beats.push(edge(edges(bus)[0], (start - PERIOD, start), units.start));
            for token in trace.tokens(units.clone()) {
                let times = &drawing.units[token.units.start - first_unit..token.units.end - first_unit];
                let name =
                    if bus == Bus::ThreeWire { token.name.into() } else { format!("{} {}", token.name, token.text) };
                let name = if name.len() > 20 { format!("command {}", token.text) } else { name };
                headings.push(((times[0].0, times[times.len() - 1].1), name, ink_of(token.role).0));
                beats.extend(beats_of(&trace, &token, times, &drawing));
            }
            let end = beats.last().map_or(start, |beat| beat.times.1);
            let length = if bus == Bus::I2c { 3 * PERIOD / 2 } else { PERIOD };
            beats.push(edge(edges(bus)[1], (end, end + length), units.end));
        }
        Self { trace, drawing, beats, headings }
    }

    fn panel(&self, now: &Beat) -> Panel {
        let (waves, setup) = (&self.drawing.waves, &self.trace.setup);
        let share = |time: u64| time as f64 / waves.end() as f64;
        let mut lanes = Lanes::new(660.0, 46.0);
        for ((from, to), name, ink) in &self.headings {
            lanes.heading(share(*from), share(*to), name, *ink);
        }
        for signal in signals(setup.chip, setup.bus).iter().filter(|signal| signal.bit < wire::RESET) {
            let level = |(&time, &word): (&u64, &u16)| (share(time), f64::from(u8::from(word & signal.bit != 0)));
            let ink = if signal.bit & (wire::CLOCK | wire::READ) != 0 { Ink::Clock } else { Ink::Plain };
            lanes.digital(signal.name, ink, &waves.times.iter().zip(&waves.levels).map(level).collect::<Vec<_>>());
        }
        if setup.bus.is_parallel() {
            lanes.svg.text("D7-0", (38.0, lanes.top), Anchor::End, Ink::Plain);
        }
        for beat in &self.beats {
            let at = (lanes.x(share((beat.times.0 + beat.times.1) / 2)), lanes.top);
            lanes.svg.text(&beat.mark, at, Anchor::Middle, beat.ink);
        }
        lanes.top += 16.0;
        lanes.highlight(share(now.times.0), share(now.times.1), now.ink);
        lanes.finish(format!("The wires of {}", setup.bus.name()))
    }
}

fn stage(chip: ChipId, choices: &[usize]) -> Stage {
    let buses = chip.sheet().buses;
    let mut scratch = Scratch::running(Setup { bus: buses[choices[0].min(buses.len() - 1)], ..Setup::new(chip) });
    let first_step = scratch.steps.len();
    transfers(&scratch, choices[0]).into_iter().for_each(|op| scratch.push(op));
    let diagram = Diagram::new(scratch.trace(), first_step);
    let timeline = Timeline::stepped(diagram.beats.len(), 1.0, 0);
    scratch.moving("commands", timeline, move |moment| {
        let beat = &diagram.beats[moment];
        Frame::new(vec![diagram.panel(beat)], &beat.sentence).at(beat.cursor)
    })
}
