//! Which of the program's pins are the chip's bus: by the user's word, and else by what the chip makes most sense of.

use super::names::signal_keys;
use super::pins::{Edge, PinId, Pins};
use lcd_core::bus::{Signal, signals, wire};
use lcd_core::datasheet::Bus;
use lcd_core::live::Board;
use lcd_core::sequence::{Bit, Op, Step, mode_id};
use lcd_core::setup::Setup;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// Each wiring that is tried is a replay, so these bound the pins tried for any signal, those tried for the strobe,
/// and the sets of eight tried for a parallel bus.
const MOST_CANDIDATES: usize = 9;
const MOST_CLOCKS: usize = 4;
const MOST_BYTE_RUNS: usize = 40;
const ENDLESS_FRAME_WEIGHT: f64 = 0.02;
/// Setting a pin up changes it up to this often.
const SET_UP_EDGES: usize = 4;

/// Each wire's bit, with its pin.
pub type Wiring = Vec<(u16, PinId)>;

pub struct Search<'a> {
    pub setup: Setup,
    pub pins: &'a Pins,
    pub names: &'a BTreeMap<PinId, String>,
    /// What the user has settled, by a signal's key; `None` for not connected.
    pub given: &'a BTreeMap<&'static str, Option<PinId>>,
}

impl Search<'_> {
    /// The likeliest wiring with its score, if any makes sense or the user has given it all.
    pub fn best(&self) -> Option<(f64, Wiring)> {
        let all = signals(self.setup.chip, self.setup.bus);
        let given = all.iter().filter_map(|signal| Some((signal.bit, (*self.given.get(signal.key)?)?)));
        let given: Wiring = given.collect();
        let mut open: Vec<Signal> = all.into_iter().filter(|signal| !self.given.contains_key(signal.key)).collect();
        let is_settled = open.iter().all(|signal| signal.optional);
        let has_open_byte = open.iter().any(|signal| signal.bit & wire::BYTE != 0);
        open.retain(|signal| signal.bit & (wire::BYTE | wire::RESET) == 0);
        let starts = if has_open_byte { self.with_each_byte(&given) } else { vec![given] };
        let tried = starts.into_iter().filter_map(|start| {
            let candidates = self.busiest(&start);
            self.complete(start, &open, &candidates)
        });
        tried.reduce(better).filter(|(score, _)| *score > 0.0 || is_settled)
    }

    /// The wires whose pins the program calls something else, and the user has not settled.
    pub fn against_names(&self, wiring: &Wiring) -> Wiring {
        let all = signals(self.setup.chip, self.setup.bus);
        let is_misnamed = |&&(bit, pin): &&(u16, PinId)| {
            let (key, keys) = (all.iter().find(|signal| signal.bit == bit).map_or("", |it| it.key), self.suggests(pin));
            bit & wire::BYTE == 0 && !self.given.contains_key(key) && !keys.is_empty() && !keys.contains(key)
        };
        wiring.iter().filter(is_misnamed).copied().collect()
    }

    /// The wiring that the program's names give, if they leave no doubt. The board is wired so, whatever comes of it.
    pub fn as_named(&self) -> Option<Wiring> {
        let mut wiring = Wiring::new();
        for signal in signals(self.setup.chip, self.setup.bus).iter().filter(|signal| signal.bit != wire::RESET) {
            let named: Vec<PinId> = match self.given.get(signal.key) {
                Some(given) => given.iter().copied().collect(),
                None => self.pins.used().filter(|&pin| self.suggests(pin).contains(signal.key)).collect(),
            };
            match named[..] {
                [pin] if wiring.iter().all(|wire| wire.1 != pin) => wiring.push((signal.bit, pin)),
                [] if signal.optional => {}
                _ => return None,
            }
        }
        Some(wiring)
    }

    /// A reset pulse looks like any other, so only its name or the user can tell it.
    pub fn reset_pin(&self, taken: &Wiring) -> Option<(u16, PinId)> {
        signals(self.setup.chip, self.setup.bus).iter().find(|signal| signal.bit == wire::RESET)?;
        let named = || self.pins.used().find(|&pin| self.suggests(pin).contains("rst"));
        let pin = self.given.get("rst").copied().unwrap_or_else(named)?;
        taken.iter().all(|&(_, other)| other != pin).then_some((wire::RESET, pin))
    }

    /// Other pins that frame the same clock as a chip select would.
    pub fn other_selects(&self, wiring: &Wiring) -> Vec<PinId> {
        let with = |pin| wiring.iter().map(|&(bit, own)| (bit, if bit == wire::SELECT { pin } else { own })).collect();
        let others = self.busiest(wiring).into_iter().filter(|&pin| self.takes_a_turn(pin, wiring));
        others.filter(|&pin| self.sense(&with(pin)) > 0).collect()
    }

    /// Whether it is ever low while the clock runs and the chip's own select rests. A lamp that is off is not.
    fn takes_a_turn(&self, pin: PinId, wiring: &Wiring) -> bool {
        let edges_of =
            |bit| wiring.iter().filter(move |wire| wire.0 == bit).flat_map(|wire| &self.pins.get(wire.1).edges);
        let edges = &self.pins.get(pin).edges;
        let ends = edges.iter().skip(1).map(|edge| edge.instant).chain([u32::MAX]);
        edges.iter().zip(ends).filter(|(edge, _)| !edge.lenient).any(|(edge, end)| {
            let moves = |bit| edges_of(bit).any(|other| (edge.instant..end).contains(&other.instant));
            !moves(wire::SELECT) && moves(wire::CLOCK)
        })
    }

    /// The keys of the signals that a pin's name suggests.
    fn suggests(&self, pin: PinId) -> BTreeSet<&'static str> {
        self.names.get(&pin).map(|name| signal_keys(name)).unwrap_or_default()
    }

    fn busiest(&self, taken: &Wiring) -> Vec<PinId> {
        let mut pins: Vec<PinId> = self.pins.used().filter(|pin| taken.iter().all(|wire| wire.1 != *pin)).collect();
        pins.retain(|&pin| self.pins.get(pin).changes > 0 || self.suggests(pin).contains("rd"));
        pins.sort_by_key(|&pin| (self.suggests(pin).is_empty(), Reverse(self.pins.get(pin).changes)));
        pins.truncate(MOST_CANDIDATES);
        pins.sort_by_key(|&pin| Reverse(self.pins.get(pin).changes));
        pins
    }

    /// D0 to D7 as eight neighbouring pins, or as eight that the program first used one after the other.
    fn with_each_byte(&self, given: &Wiring) -> Vec<Wiring> {
        let by_number: Vec<PinId> = self.pins.used().collect();
        let mut by_first_use = by_number.clone();
        by_first_use.sort_by_key(|&pin| self.pins.get(pin).first_instant);
        let mut by_name: Vec<PinId> = by_number.iter().copied().filter(|pin| self.names.contains_key(pin)).collect();
        by_name.sort_by_key(|pin| &self.names[pin]);
        let runs: BTreeSet<&[PinId]> = [&by_number, &by_first_use, &by_name]
            .into_iter()
            .flat_map(|pins| pins.windows(8))
            .take(MOST_BYTE_RUNS)
            .collect();
        let with_given = |run: &[PinId]| {
            let lines = (wire::BYTE_SHIFT..).zip(run).map(|(shift, &pin)| (1 << shift, pin));
            lines.filter(|line| given.iter().all(|wire| wire.0 != line.0)).chain(given.iter().copied()).collect()
        };
        runs.into_iter().map(with_given).collect()
    }

    /// The best way to give the `open` signals pins.
    fn complete(&self, wiring: Wiring, open: &[Signal], candidates: &[PinId]) -> Option<(f64, Wiring)> {
        let Some((signal, rest)) = open.split_first() else { return Some((self.score(&wiring), wiring)) };
        let strobe = if self.setup.bus == Bus::Motorola6800 { wire::READ } else { wire::CLOCK };
        let pool = if signal.bit == strobe { &candidates[..candidates.len().min(MOST_CLOCKS)] } else { candidates };
        let free = pool.iter().filter(|&&pin| wiring.iter().all(|wire| wire.1 != pin));
        let choices = signal.optional.then_some(None).into_iter().chain(free.map(|&pin| Some((signal.bit, pin))));
        let extended = choices.map(|choice| wiring.iter().copied().chain(choice).collect::<Wiring>());
        let likely = extended.filter(|wiring| self.has_busy_strobe(wiring, strobe));
        likely.filter_map(|wiring| self.complete(wiring, rest, candidates)).reduce(better)
    }

    /// A serial clock changes far more often than its select, and a strobe more often than CD.
    fn has_busy_strobe(&self, wiring: &Wiring, strobe: u16) -> bool {
        let changes = |bit| wiring.iter().find(|wire| wire.0 == bit).map(|wire| self.pins.get(wire.1).changes);
        let per_select = if self.setup.bus.is_parallel() { 1 } else { 2 };
        let is_below = |bit, times: usize| changes(bit).zip(changes(strobe)).is_none_or(|(a, b)| a * times <= b + 4);
        is_below(wire::SELECT, per_select) && is_below(wire::CD, 1)
    }

    /// Names count, but cannot make up for traffic that makes no sense.
    fn score(&self, wiring: &Wiring) -> f64 {
        let all = signals(self.setup.chip, self.setup.bus);
        let weight = |&(bit, pin): &(u16, PinId)| {
            let key = all.iter().find(|signal| signal.bit == bit).map_or("", |signal| signal.key);
            match self.suggests(pin) {
                _ if bit & wire::BYTE != 0 => 1.0,
                // On a tie, a select that fits is better kept, and a read strobe that does nothing left out.
                keys if keys.is_empty() && bit == wire::READ => 0.99,
                keys if keys.is_empty() => 1.01,
                keys if keys.contains(key) => 2.0,
                _ => 0.5,
            }
        };
        // Any pin that stays low makes one endless frame of any two others.
        let is_one_frame = self.setup.bus == Bus::ThreeWire && still_wire(self.pins, wiring, wire::SELECT).is_some();
        let framing = if is_one_frame { ENDLESS_FRAME_WEIGHT } else { 1.0 };
        self.sense(wiring) as f64 * framing * wiring.iter().map(weight).product::<f64>()
    }

    /// Any two data lines spell a few stray addresses. A real I2C bus calls the chip, or has the busiest clock.
    pub fn is_surely_i2c(&self, wiring: &Wiring) -> bool {
        let busiest = self.pins.used().max_by_key(|&pin| self.pins.get(pin).changes);
        let calls_chip = |step: &Step| step.op.address().is_some_and(|address| self.setup.answers(address));
        self.setup.bus == Bus::I2c
            && (wiring.iter().any(|wire| Some(wire.1) == busiest) || self.replay(wiring).iter().any(calls_chip))
    }

    /// How much sense the chip makes of the traffic under a wiring: above 0 if any. The weights here and in the
    /// `_sense` functions have no unit, and only rank one wiring against another.
    fn sense(&self, wiring: &Wiring) -> i64 {
        let steps = self.replay(wiring);
        match self.setup.bus {
            Bus::I2c => steps.iter().map(|step| i2c_sense(step, &self.setup)).sum(),
            Bus::ThreeWire => steps.iter().map(frame_sense).sum(),
            Bus::Spi if self.has_fitting_select(wiring, &steps) => 4 * byte_sense(&steps, &self.setup),
            _ => byte_sense(&steps, &self.setup),
        }
    }

    /// A select that frames all of the traffic in whole bytes is no accident. Without it, one stray clock would shift
    /// every byte, and the noise would pass for more kinds of command than the truth does.
    fn has_fitting_select(&self, wiring: &Wiring, steps: &[Step]) -> bool {
        let bytes = |steps: &[Step]| steps.iter().map(|step| step.op.payload().len()).sum::<usize>();
        let without: Wiring = wiring.iter().copied().filter(|wire| wire.0 != wire::SELECT).collect();
        without.len() < wiring.len()
            && !steps.iter().rev().skip(1).any(is_cut)
            && bytes(steps) + 1 >= bytes(&self.replay(&without))
    }

    /// What a new chip makes of the first edges.
    fn replay(&self, wiring: &Wiring) -> Vec<Step> {
        let until = wiring.iter().map(|wire| self.pins.get(wire.1).known_until()).min().unwrap_or(0);
        let mut edges: Vec<(u32, u16, bool)> = Vec::new();
        let mut board = Board::new(&self.setup);
        for &(bit, pin) in wiring {
            let pin = self.pins.get(pin);
            let known = pin.edges.iter().take_while(|edge| edge.instant <= until);
            edges
                .extend(known.map(|edge| (edge.instant, bit, if pin.was_output { edge.strict } else { edge.lenient })));
            board.rest_at(bit, bit);
        }
        edges.sort_by_key(|edge| edge.0);
        for together in edges.chunk_by(|a, b| a.0 == b.0) {
            let add =
                |(wires, levels), &(_, bit, high): &(u32, u16, bool)| (wires | bit, levels | (bit * u16::from(high)));
            let (wires, levels) = together.iter().fold((0, 0), add);
            board.drive(wires, levels);
        }
        board.interrupt();
        board.finish().steps
    }
}

/// What is wrong with a select or a data wire that stands still once the clock has begun.
pub fn still_wire(pins: &Pins, wiring: &Wiring, bit: u16) -> Option<&'static str> {
    let pin_of = |bit| wiring.iter().find(|wire| wire.0 == bit).map(|wire| pins.get(wire.1));
    let begun = pin_of(wire::CLOCK)?.edges.get(SET_UP_EDGES)?.instant;
    let (pin, is_late) = (pin_of(bit)?, |edge: &&Edge| edge.instant > begun);
    match bit {
        wire::SELECT if !pin.edges.iter().filter(is_late).any(|edge| edge.lenient) => {
            Some("never rises once the clock has begun, so no transfer ever ends")
        }
        wire::DATA if !pin.edges.iter().any(|edge| is_late(&edge)) => {
            Some("never changes once the clock has begun, so every bit is the same")
        }
        _ => None,
    }
}

fn better(kept: (f64, Wiring), next: (f64, Wiring)) -> (f64, Wiring) {
    if next.0 > kept.0 { next } else { kept }
}

fn is_cut(step: &Step) -> bool {
    step.recorded.as_ref().is_some_and(|recorded| recorded.cut > 0)
}

fn i2c_sense(step: &Step, setup: &Setup) -> i64 {
    match step.op.address() {
        Some(address) if setup.answers(address) => 64 * step.op.units().min(4) as i64,
        Some(0 | 0x7F) | None => -8,
        Some(_) if is_cut(step) => -16,
        Some(_) => 8 * step.op.units().min(4) as i64,
    }
}

/// A faulty driver's frames still count for a little, so that its fault can be shown.
fn frame_sense(step: &Step) -> i64 {
    let Op::Bits(bits) = &step.op else { return 0 };
    let (length, reads) = (bits.len() as i64, bits.iter().filter(|&&bit| bit == Bit::Read).count() as i64);
    let is_varied = bits.contains(&Bit::Zero) && bits.contains(&Bit::One);
    // After its 3-bit ID, a whole frame has commands of 9 bits, or an address of 6 and then nibbles.
    match Bit::value(&bits[..bits.len().min(3)]) {
        _ if length < 4 || bits.iter().take(9).any(|&bit| bit == Bit::Read) => -4 * length,
        mode_id::COMMAND if length >= 12 && reads == 0 => length * if length % 9 == 3 { 16 } else { 10 },
        mode_id::WRITE if length >= 13 && reads % 4 == 0 => length * if length % 4 == 1 { 16 } else { 10 },
        mode_id::READ if length >= 10 && reads == length - 9 => length * 16,
        _ if is_varied => length,
        _ => 0,
    }
}

fn byte_sense(steps: &[Step], setup: &Setup) -> i64 {
    let commands = steps.iter().filter(|step| matches!(step.op, Op::Command(_))).flat_map(|step| step.op.payload());
    let kinds: BTreeSet<Option<&str>> =
        commands.map(|&byte| setup.sheet().decode(byte).map(|word| word.command.name)).collect();
    let bytes: i64 = steps.iter().map(|step| if is_cut(step) { -16 } else { step.op.payload().len() as i64 }).sum();
    let has_data = steps.iter().any(|step| matches!(step.op, Op::Data(_)));
    // A wire that never changes spells one command over and over.
    let known = kinds.iter().flatten().count() as i64;
    if known < 2 { 0 } else { (bytes + 32 * known) * if has_data { 3 } else { 2 } }
}
