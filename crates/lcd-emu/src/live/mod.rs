//! The chip in the loop: live pins and bytes over one clock.
//!
//! A host drives a [`Board`] as it would drive hardware, by wire levels or by whole bytes, and the emulator answers
//! with ACKs and read data at once. What was sent is kept as timed steps.
//!
//! ```
//! use lcd_emu::{datasheet::ChipId, live::Board, setup::Setup};
//!
//! let mut board = Board::new(&Setup::new(ChipId::Uc1671));
//! assert!(!board.i2c_start(0x39, false));
//! assert!(board.i2c_start(0x38, false) && board.i2c_write(0x48));
//! board.i2c_stop();
//! assert!(board.machine().chip(0).is_on());
//! ```

mod so_far;
mod wires;

use crate::bus::LONGEST_PAUSE_NS;
use crate::bus::decoder::{Decoder, MOST_START_UP_BITS};
use crate::bus::{Waves, add_timing, idle, wire};
use crate::chip::{Label, Log, Machine, Place};
use crate::datasheet::{Bus, Interval};
use crate::findings::Doubt;
use crate::program::Origin;
use crate::sequence::{Bit, Op, Recorded, Step, frame};
use crate::setup::Setup;
use std::collections::BTreeMap;

/// A select or START that comes earlier than this before its first byte is not counted in the transfer's time.
const LONGEST_LEAD_NS: u64 = 10_000_000;

/// What a host sent. There is an origin for each step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Traffic {
    /// The transfers and resets, with their times.
    pub steps: Vec<Step>,
    /// Which of the host's tags sent each step.
    pub origins: Vec<Origin>,
    /// The levels on the wires, if [`Board::record_edges`] asked for them.
    pub recording: Option<Waves>,
}

/// Things on the wires that no step shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Clock pulses outside any frame, where they come in runs long enough to be a byte.
    pub stray_clocks: usize,
    /// Bytes or bits sent while the reset pin was low.
    pub sent_in_reset: usize,
    /// Reads of RAM that was never written. They were answered with zeros.
    pub unknown_reads: usize,
}

/// The chips of a [`Setup`], with their wires and a clock.
pub struct Board {
    /// Kept with whatever is sent from now on, so that a host can tell which of its lines sent what.
    pub tag: u32,
    /// Other I2C devices that answer, each with the byte that it gives when read.
    pub neighbours: BTreeMap<u8, u8>,
    /// An I2C address that is taken as the chip's.
    pub twin: Option<u8>,
    setup: Setup,
    machine: Machine,
    now: u64,
    traffic: Traffic,
    open: Option<(Step, Origin)>,
    /// When the START, select or first clock came that the next transfer begins with.
    announced_at: Option<u64>,
    units: usize,
    tally: Tally,

    /// The host's levels, as bits of [`wire`]. A wire that it has let go of is high.
    levels: u16,
    decoder: Decoder,
    answering: wires::Answering,
}

impl Board {
    /// The chip is powered and ready. A chip select that the host never drives is taken to be tied active.
    pub fn new(setup: &Setup) -> Self {
        let levels = if setup.bus == Bus::ThreeWire { idle(setup.bus) } else { idle(setup.bus) & !wire::SELECT };
        Self {
            tag: 0,
            neighbours: BTreeMap::new(),
            twin: None,
            setup: setup.clone(),
            machine: Machine::new(setup),
            now: 0,
            traffic: Traffic::default(),
            open: None,
            announced_at: None,
            units: 0,
            tally: Tally::default(),

            levels,
            decoder: Decoder::new(setup.bus),
            answering: wires::Answering::default(),
        }
    }

    /// The hardware that it was made with.
    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The chips' present state.
    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Nanoseconds since power-up. Bytes and edges take no time of their own: the host lets it pass.
    pub fn now(&self) -> u64 {
        self.now
    }

    /// Lets time pass.
    pub fn wait(&mut self, nanoseconds: u64) {
        self.now = self.now.saturating_add(nanoseconds);
    }

    /// Lets time pass up to a moment, unless that has gone by.
    pub fn wait_until(&mut self, time: u64) {
        self.now = self.now.max(time);
    }

    /// How many bytes, or bits of a 3-wire bus, have been sent or read.
    pub fn units(&self) -> usize {
        self.units
    }

    /// What has happened on the wires so far that no step shows.
    pub fn tally(&self) -> Tally {
        Tally { stray_clocks: self.decoder.strays.lost, ..self.tally }
    }

    /// The warning for clock pulses outside any frame, as a capture of the same wires would have it.
    pub fn stray_doubt(&self) -> Option<Doubt> {
        self.decoder.strays.doubt(self.setup.bus, self.traffic.recording.is_some())
    }

    /// Sets the levels that the wires had all along, without any edge.
    pub fn rest_at(&mut self, wires: u16, levels: u16) {
        self.levels = self.levels & !wires | levels & wires;
    }

    /// Changes some wires at one instant. Both arguments are made of the bits in [`wire`].
    pub fn drive(&mut self, wires: u16, levels: u16) {
        let before = self.sense();
        self.rest_at(wires, levels);
        self.follow_wires(before);
        self.note_edge();
    }

    /// For a host whose times are true: keeps the edges of these wires, and holds them against the AC table.
    /// `resolution` is its clock period in nanoseconds.
    pub fn record_edges(&mut self, wires: u16, resolution: u64) {
        let (times, levels) = (vec![self.now], vec![self.sense()]);
        self.traffic.recording = Some(Waves { bus: self.setup.bus, times, levels, present: wires, resolution });
    }

    fn note_edge(&mut self) {
        let level = self.sense();
        if let Some(waves) = self.traffic.recording.as_mut().filter(|waves| waves.levels.last() != Some(&level)) {
            waves.times.push(self.now);
            waves.levels.push(level);
        }
    }

    /// The levels that the host drives.
    pub fn driven(&self) -> u16 {
        self.levels
    }

    /// The levels that the host would read, with the chip's ACKs and read data.
    pub fn sense(&self) -> u16 {
        match self.answering.output {
            Some((wires, levels)) => self.levels & !wires | levels,
            None => self.levels,
        }
    }

    /// A START, or a repeated one, and a 7-bit address. Gives the ACK.
    pub fn i2c_start(&mut self, address: u8, is_read: bool) -> bool {
        let address = self.setup.address_for_twin(self.twin, address).unwrap_or(address & 0x7F);
        self.begin(if is_read { Op::I2cRead { address, count: 0 } } else { Op::I2cWrite { address, bytes: vec![] } });
        let label = self.feed();
        self.acknowledge(label)
    }

    /// Gives the ACK.
    pub fn i2c_write(&mut self, byte: u8) -> bool {
        let Some(Op::I2cWrite { bytes, .. }) = self.open_op() else { return false };
        bytes.push(byte);
        let label = self.feed();
        self.acknowledge(label)
    }

    /// FF where nothing answers.
    pub fn i2c_read(&mut self) -> u8 {
        let Some(Op::I2cRead { address, count }) = self.open_op() else { return 0xFF };
        *count += 1;
        let address = *address;
        let label = self.feed();
        if let Some(&byte) = self.neighbours.get(&address) {
            self.record(|recorded| recorded.got.push(byte));
            return byte;
        }
        if self.setup.answers(address) && self.machine.matrix().is_some() { self.read_back(label) } else { 0xFF }
    }

    /// A STOP.
    pub fn i2c_stop(&mut self) {
        self.release();
    }

    /// One byte to the matrix on SPI, 8080 or 6800.
    pub fn write(&mut self, is_data: bool, byte: u8) {
        self.end_after_pause();
        match (self.open_op(), is_data) {
            (Some(Op::Data(bytes)), true) | (Some(Op::Command(bytes)), false) => bytes.push(byte),
            (_, true) => self.begin(Op::Data(vec![byte])),
            (_, false) => self.begin(Op::Command(vec![byte])),
        }
        self.feed();
    }

    /// The matrix's display data, or its status, on 8080 or 6800.
    pub fn read(&mut self, is_data: bool) -> u8 {
        self.end_after_pause();
        match (self.open_op(), is_data) {
            (Some(Op::Read(count)), true) => *count += 1,
            (_, true) => self.begin(Op::Read(1)),
            (_, false) => self.begin(Op::Status),
        }
        let label = self.feed();
        self.read_back(label)
    }

    /// One bit of a 3-wire frame, which lasts until [`Self::end_transfer`]. A read pulse gives the chip's bit.
    pub fn bit(&mut self, bit: Bit) -> bool {
        match self.open_op() {
            Some(Op::Bits(bits)) => bits.push(bit),
            _ => self.begin(Op::Bits(vec![bit])),
        }
        let label = self.feed();
        bit == Bit::Read && self.read_back(label) != 0
    }

    /// A pulse on the reset pin, which ends now.
    pub fn reset(&mut self) {
        self.announced_at = None;
        self.begin(Op::Reset);
        self.feed();
        self.end_transfer();
    }

    /// A STOP, or the chip select going inactive.
    pub fn end_transfer(&mut self) {
        let Some((step, origin)) = self.open.take() else { return };
        if matches!(&step.op, Op::Bits(bits) if bits.len() <= MOST_START_UP_BITS && bits.len() == self.units) {
            self.units = 0;
            return;
        }
        self.traffic.steps.push(step);
        self.traffic.origins.push(origin);
    }

    /// Names the present tag as what sent the open transfer as a whole.
    pub fn claim_transfer(&mut self) {
        if let Some((_, origin)) = &mut self.open {
            if origin.units.first().is_none_or(|&(offset, _)| offset > 0) {
                origin.units.insert(0, (0, origin.sent));
            }
            origin.sent = self.tag;
        }
    }

    /// Gives the open transfer a time that the host knows, such as its clock's period, for the AC table to judge.
    pub fn state_interval(&mut self, interval: Interval, nanoseconds: u64) {
        let limits = self.setup.sheet().limits.iter().filter(|limit| limit.bus == self.setup.bus);
        if limits.into_iter().any(|limit| limit.interval == interval && nanoseconds < limit.min_ns) {
            self.record(|recorded| {
                if recorded.shortest.iter().all(|&(known, _)| known != interval) {
                    recorded.shortest.push((interval, nanoseconds));
                }
            });
        }
    }

    /// Adds a step that does not use the bus, such as a [`crate::findings::Doubt`], before any open transfer.
    pub fn remark(&mut self, step: Step) {
        self.traffic.steps.push(step);
        self.traffic.origins.push(Origin { sent: self.tag, units: Vec::new() });
    }

    /// The steps that are complete so far.
    pub fn steps(&self) -> &[Step] {
        &self.traffic.steps
    }

    /// The tags of [`Self::steps`].
    pub fn origins(&self) -> &[Origin] {
        &self.traffic.origins
    }

    /// Hands over the steps that are complete, and forgets them, so that a long run does not grow. The edges are no
    /// longer recorded.
    pub fn take_traffic(&mut self) -> Traffic {
        std::mem::take(&mut self.traffic)
    }

    /// Ends the traffic where the host stopped of its own accord.
    pub fn finish(mut self) -> Traffic {
        self.end_transfer();
        if let Some(waves) = &self.traffic.recording {
            add_timing(&mut self.traffic.steps, waves, &self.setup, None);
        }
        self.traffic
    }

    /// Drops the unfinished end of the traffic, for a host that is stopped from outside: that is no fault of its own.
    pub fn interrupt(&mut self) {
        if self.machine.unfinished_command().is_some() {
            self.drop_last_command_byte();
        }
        if let Some(Op::Bits(bits)) = self.open_op() {
            let (head, word) = match frame::is_for_commands(bits) {
                true => (frame::ID_BITS, frame::COMMAND_BITS),
                false => (frame::DATA_START, frame::NIBBLE_BITS),
            };
            let words = bits.len().saturating_sub(head) / word;
            bits.truncate(if words == 0 { 0 } else { head + words * word });
        }
        self.open.take_if(|(step, _)| step.op.units() == 0);
        self.end_transfer();
    }

    fn drop_last_command_byte(&mut self) {
        self.end_transfer();
        let Some(index) = self.traffic.steps.iter().rposition(|step| step.op.uses_bus()) else { return };
        if let Op::Command(bytes) | Op::I2cWrite { bytes, .. } = &mut self.traffic.steps[index].op {
            bytes.pop();
        }
        if self.traffic.steps[index].op.units() == 0 {
            self.traffic.steps.remove(index);
            self.traffic.origins.remove(index);
        }
    }

    fn open_op(&mut self) -> Option<&mut Op> {
        self.open.as_mut().map(|(step, _)| &mut step.op)
    }

    fn record(&mut self, change: impl FnOnce(&mut Recorded)) {
        if let Some(recorded) = self.open.as_mut().and_then(|(step, _)| step.recorded.as_deref_mut()) {
            change(recorded);
        }
    }

    fn begin(&mut self, op: Op) {
        self.decoder.strays.frame();
        self.end_transfer();
        let start = self.announced_at.take().filter(|&time| self.now - time <= LONGEST_LEAD_NS).unwrap_or(self.now);
        let step = Step::from(op).with_record(Recorded { start: Some(start), ..Recorded::default() });
        self.open = Some((step, Origin { sent: self.tag, units: Vec::new() }));
    }

    /// Ends a transfer with the edge that closes it, unless that comes after a pause.
    fn release(&mut self) {
        self.end_after_pause();
        self.last_until_now();
        self.end_transfer();
        self.announced_at = None;
    }

    fn last_until_now(&mut self) {
        let now = self.now;
        self.record(|recorded| recorded.length = now - recorded.start.unwrap_or(now));
    }

    fn end_after_pause(&mut self) {
        let last_byte_at = self.open.as_ref().and_then(|(step, _)| step.span()).map(|(_, end)| end);
        if last_byte_at.is_some_and(|time| self.now - time > LONGEST_PAUSE_NS) {
            self.end_transfer();
        }
    }

    /// Gives the chip the newest unit of the open transfer.
    fn feed(&mut self) -> Label {
        self.last_until_now();
        let Some((step, origin)) = &mut self.open else { return Label::default() };
        let offset = step.op.units() - 1;
        if origin.units.last().map_or(origin.sent, |&(_, tag)| tag) != self.tag {
            origin.units.push((offset as u32, self.tag));
        }
        let place = Place { step: self.traffic.steps.len(), offset, unit: self.units };
        if step.op.uses_bus() {
            self.units += 1;
            self.tally.sent_in_reset += usize::from(self.levels & wire::RESET == 0);
        }
        self.machine.feed(step, &mut Log { place, ..Log::default() })
    }

    /// A neighbour's ACKs are recorded, which is how a sequence tells another device from a wrong address.
    fn acknowledge(&mut self, label: Label) -> bool {
        let address = self.open_op().and_then(|op| op.address());
        let is_neighbour = address.is_some_and(|address| self.neighbours.contains_key(&address));
        if is_neighbour {
            self.record(|recorded| recorded.acks.push(true));
        }
        is_neighbour || label.acked
    }

    fn read_back(&mut self, label: Label) -> u8 {
        let value = label.role.read_back();
        self.tally.unknown_reads += usize::from(value.is_none());
        value.unwrap_or(0)
    }
}
