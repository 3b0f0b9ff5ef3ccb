//! A 3-wire chip, a bit at a time.

use super::timer_rules::Clears;
use crate::chip::{Chip, Label, Landing, Log, Ram, Role, Timers, look_up};
use crate::datasheet::registers::three_wire::*;
use crate::datasheet::{ChipId, Datasheet, Effect, Field, Figure, ThreeWireFacts, Topic, Word};
use crate::findings::{Code, Consequence};
use crate::levels::Scheme;
use crate::sequence::frame::NIBBLE_BITS;
use crate::sequence::{Bit, mode_id};
use crate::wording::count;

const EXTERNAL_CLOCK: u8 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Phase {
    #[default]
    Id,
    Code,
    Address {
        reading: bool,
    },
    Ram {
        reading: bool,
    },
    Lost,
}

/// The interface's state, which CS high clears.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Frame {
    phase: Phase,
    shifted: u16,
    length: usize,
    /// Bits read at the present address.
    read: usize,
    took_effect: bool,
    /// The address, if RAM does not have it.
    starts_past_end: Option<u16>,
    has_lost_ones: bool,
    has_stray_bit: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ThreeWireChip {
    pub timers: Timers,
    chip: ChipId,
    pub(super) facts: &'static ThreeWireFacts,
    system: bool,
    lcd: bool,
    clock_source: u8,
    scheme: Scheme,
    /// Whether the mode is fixed, or a BIAS command has come. No datasheet gives that setting a default.
    pub(super) has_bias: bool,
    /// A BIAS code that came shifted left once, and so ran as TONE 4K.
    pub(super) shifted_bias: Option<u8>,
    clears: Clears,
    test: bool,
    address: usize,
    ram: Ram,
    frame: Frame,
}

impl ThreeWireChip {
    pub(in crate::family) fn new(chip: ChipId) -> Self {
        let sheet = chip.sheet();
        let facts = sheet.three_wire.expect("a test gives every 3-wire chip its facts");
        Self {
            timers: Timers::at_power_on(facts),
            chip,
            facts,
            system: false,
            lcd: false,
            clock_source: 0,
            scheme: Scheme::new(facts.commons_at_power_on, facts.bias_at_power_on),
            has_bias: sheet.geometry.schemes().len() == 1,
            shifted_bias: None,
            clears: Clears::default(),
            test: false,
            address: 0,
            ram: Ram::new(sheet.columns, sheet.rows),
            frame: Frame::default(),
        }
    }

    fn addresses(&self) -> usize {
        self.ram.columns * self.sheet().addresses_a_column()
    }

    /// The column, and the first of the four rows, that an address stands for.
    pub(super) fn cell_at(&self, address: usize) -> (usize, usize) {
        let per_column = self.sheet().addresses_a_column();
        (address / per_column, address % per_column * NIBBLE_BITS)
    }

    pub(super) fn feed(&mut self, bits: &[Bit], log: &mut Log) -> Label {
        let offset = log.place.offset;
        if offset == 0 {
            self.frame = Frame { has_stray_bit: self.check_for_stray_bit(bits, log), ..Frame::default() };
        }
        // All else that is wrong with such a frame follows from that bit.
        let findings = if self.frame.has_stray_bit { log.findings.take() } else { None };
        let label = match bits[offset] {
            Bit::Read => self.read(log),
            bit => self.shift(bit == Bit::One, log),
        };
        if offset + 1 == bits.len() {
            self.deselect(bits.len(), log);
        }
        if findings.is_some() {
            log.findings = findings;
        }
        label
    }

    fn shift(&mut self, bit: bool, log: &mut Log) -> Label {
        let continues = self.frame.length > 0;
        self.frame.shifted = self.frame.shifted << 1 | u16::from(bit);
        self.frame.length += 1;
        let (role, width) = match self.frame.phase {
            Phase::Id => (Role::ModeId, 3),
            Phase::Code => (Role::Command, 9),
            Phase::Address { .. } => (Role::RamAddress, 6),
            Phase::Ram { reading: false } if self.pointer().is_none() => (Role::Dropped, 4),
            Phase::Ram { reading: false } => {
                let (column, top) = self.cell_at(self.address);
                (Role::Data { column: column as u8, bank: (top / NIBBLE_BITS) as u8 }, 4)
            }
            Phase::Ram { reading: true } | Phase::Lost => (Role::Ignored, usize::MAX),
        };
        if self.frame.length == width {
            let value = self.frame.shifted;
            (self.frame.shifted, self.frame.length) = (0, 0);
            self.complete(value, log);
        }
        Label { continues, ..role.into() }
    }

    fn complete(&mut self, value: u16, log: &mut Log) {
        match self.frame.phase {
            Phase::Id => {
                self.frame.phase = match value {
                    mode_id::COMMAND => Phase::Code,
                    mode_id::WRITE | mode_id::READ => Phase::Address { reading: value == mode_id::READ },
                    _ => {
                        log.report(Code::UndefinedCommand.error(), 0x100 | u32::from(value), |finding| {
                            let ids = "The IDs are 100 (command), 101 (write) and 110 (read), sent highest bit first.";
                            let text = format!("{value:03b} is no mode ID, so the transfer is ignored. {ids}");
                            finding
                                .means(
                                    Consequence::TransferLost,
                                    format!("a transfer starts with {value:03b}, no mode ID"),
                                )
                                .says(text)
                                .about(Topic::Figure(Figure::Framing))
                        });
                        Phase::Lost
                    }
                }
            }
            Phase::Address { reading } => {
                (self.address, self.frame.phase) = (value.into(), Phase::Ram { reading });
                self.frame.starts_past_end = self.pointer().is_none().then_some(value);
                self.frame.took_effect |= self.pointer().is_none();
            }
            Phase::Code => self.decode(value, log),
            _ => self.store(value, log),
        }
    }

    fn decode(&mut self, bits: u16, log: &mut Log) {
        self.frame.took_effect = true;
        let code = (bits >> 1) as u8;
        match self.sheet().decode(code).filter(|word| word.undefined_field().is_none()) {
            Some(word) => self.obey(word, log),
            None => self.report_undefined(code, log),
        }
    }

    fn report_undefined(&self, code: u8, log: &mut Log) {
        let defined =
            |chip: ChipId, code: u8| chip.sheet().decode(code).filter(|word| word.undefined_field().is_none());
        let mut siblings = ChipId::ALL.into_iter().filter(|other| other.sheet().buses == self.sheet().buses);
        // Drivers that grew from a sibling's keep its commands, and are in use.
        if let Some((sibling, word)) = siblings.find_map(|other| Some((other, defined(other, code)?))) {
            return log.report(Code::UndefinedCommand.warning(), code.into(), |finding| {
                finding.means(Consequence::Uncertain, format!("code {code:02X} is no command of {}", self.chip)).says(
                    format!(
                        "Code {code:02X} is not in {}'s table, and is assumed to do nothing. On {sibling} it is {}.",
                        self.chip, word.command.name
                    ),
                )
            });
        }
        log.report(Code::UndefinedCommand.error(), code.into(), |finding| {
            let unshifted = defined(self.chip, code >> 1).filter(|_| code & 1 == 0);
            let hint = unshifted
                .map_or(String::new(), |word| format!(" It is {}'s code shifted left once.", word.command.name));
            finding
                .means(Consequence::Unreliable, format!("code {code:02X} is no command"))
                .says(format!("Code {code:02X} is not a defined command, and is taken to do nothing.{hint}"))
        });
    }

    fn obey(&mut self, word: Word, log: &mut Log) {
        let before = (self.is_on(), self.scheme.commons);
        let effect = word.command.effect;
        if self.facts.ties_timers_together {
            self.clears.check(effect, self.timers, log);
        }
        if effect == Effect::ToneKhz(4) && word.first_byte() & 1 == 0 {
            self.shifted_bias = Some(word.first_byte());
        }
        match effect {
            Effect::System(true) => self.system = true,
            Effect::System(false) if self.clock_source == EXTERNAL_CLOCK => self.report_futile_power_down(log),
            Effect::System(false) => (self.system, self.lcd) = (false, false),
            Effect::Lcd(on) => self.lcd = on,
            Effect::ClockSource(source) => self.clock_source = source,
            Effect::BiasDivisor(bias) => {
                (self.scheme, self.has_bias) = (Scheme::new(usize::from(word.value(&COMMONS)) + 2, bias), true)
            }
            Effect::Normal => self.test = false,
            Effect::Factory(_) => {
                self.test = true;
                log.report(Code::FactoryCommand.error(), 0, |finding| {
                    let (code, name) = (word.first_byte(), word.command.name);
                    let clear = self.sheet().word(Effect::ClearWatchdog).first_byte();
                    let text = format!(
                        "Code {code:02X} is {name}, which is for the factory; what it does is not documented. CLR WDT \
                         is {clear:02X}."
                    );
                    finding
                        .means(Consequence::Unreliable, format!("code {code:02X} puts it in the factory's test mode"))
                        .says(text)
                        .about(Topic::Command(effect))
                });
            }
            // With no command of its own to start the tone, picking a pitch does.
            Effect::ToneKhz(_) if !self.sheet().has(Effect::Tone(true)) => {
                self.timers.obey(effect);
                self.timers.obey(Effect::Tone(true));
            }
            _ => self.timers.obey(effect),
        }
        self.timers.clocked = self.system || self.clock_source == EXTERNAL_CLOCK;
        log.changed |= before != (self.is_on(), self.scheme.commons) && (before.0 || self.is_on());
    }

    fn report_futile_power_down(&self, log: &mut Log) {
        log.report(Code::ForbiddenState.warning(), 0, |finding| {
            let text = format!(
                "SYS DIS is invalid while {} is selected: the chip keeps running, and a display that is on stays on. \
                 Send LCD OFF to blank it.",
                self.sheet().word(Effect::ClockSource(EXTERNAL_CLOCK)).command.name
            );
            finding
                .means(Consequence::NoEffect, "SYS DIS cannot power the chip down on an external clock")
                .says(text)
                .about(Topic::Command(Effect::System(false)))
        });
    }

    fn store(&mut self, nibble: u16, log: &mut Log) {
        if let Some((column, top)) = self.pointer() {
            for slot in 0..NIBBLE_BITS {
                let row = top + slot;
                let value = (nibble >> (NIBBLE_BITS - 1 - slot) & 1) as u8;
                log.changed |= self.is_on() && self.ram.get(column, row) != Some(value);
                self.ram.write(column, row, value, log.place.unit);
                log.land(Landing { device: 0, column, row, slot, value });
            }
        } else {
            self.frame.has_lost_ones |= nibble != 0;
            self.report_overrun(log);
        }
        self.frame.took_effect = true;
        self.advance();
    }

    /// Drivers in use clear more addresses than there are, and zeros that go nowhere are no loss.
    fn report_start_past_end(&self, address: u16, log: &mut Log) {
        let is_harmless = self.frame.phase == (Phase::Ram { reading: false }) && !self.frame.has_lost_ones;
        let (kind, consequence) = match is_harmless {
            true => (Code::PointerOutOfRange.warning(), Consequence::Uncertain),
            false => (Code::PointerOutOfRange.error(), Consequence::DataLost),
        };
        log.report(kind, 0, |finding| {
            let last = self.addresses() - 1;
            let comfort = if is_harmless { " It has only zeros, as when a driver clears too much." } else { "" };
            finding
                .means(consequence, format!("address {address} is past the end of RAM"))
                .says(format!(
                    "Address {address} is past the last, {last}. The transfer is dropped (assumed).{comfort}"
                ))
                .about(Topic::Command(Effect::WriteData))
        });
    }

    fn report_overrun(&self, log: &mut Log) {
        if self.frame.starts_past_end.is_some() {
            return;
        }
        log.report(Code::PointerOutOfRange.warning(), 1, |finding| {
            let text = format!(
                "The transfer runs past address {}. The rest is assumed to be dropped; some working drivers do this.",
                self.addresses() - 1
            );
            finding
                .means(Consequence::Uncertain, "a transfer runs past the last address")
                .says(text)
                .about(Topic::Command(Effect::WriteData))
        });
    }

    fn advance(&mut self) {
        // It never wraps, so whatever runs past the end stays past it.
        self.address = (self.address + 1).min(self.addresses().max(63));
        self.frame.read = 0;
    }

    fn read(&mut self, log: &mut Log) -> Label {
        let Phase::Ram { reading } = self.frame.phase else {
            log.report(Code::Assumption.warning(), 3, |finding| {
                finding
                    .means(Consequence::Uncertain, "RD pulses before a RAM address")
                    .says("RD pulses before a RAM address. It is assumed to do nothing.")
                    .about(Topic::Pin("RD"))
            });
            return Role::Read(None).into();
        };
        if self.frame.read == 4 {
            // Read-modify-write that skipped the write.
            self.advance();
        }
        if self.pointer().is_none() {
            self.report_overrun(log);
        }
        let bit = self.pointer().and_then(|(column, top)| self.ram.get(column, top + self.frame.read));
        let label = Label { continues: self.frame.read > 0, ..Role::Read(bit).into() };
        self.frame.read += 1;
        self.frame.took_effect = true;
        if reading && self.frame.read == 4 {
            self.advance();
        }
        label
    }

    fn deselect(&self, sent: usize, log: &mut Log) {
        let Frame { phase, length, took_effect, .. } = self.frame;
        if phase == Phase::Lost {
            return;
        }
        if let Some(address) = self.frame.starts_past_end {
            self.report_start_past_end(address, log);
        }
        let topic = Topic::Figure(Figure::Framing);
        if !took_effect {
            log.report(Code::TruncatedFrame.error(), sent as u32, |finding| {
                let needs = "A command takes 12 bits and a write at least 13. Was a byte count used as a bit count?";
                finding
                    .means(Consequence::TransferLost, format!("a transfer ends after only {}", count(sent, "bit")))
                    .says(format!("CS went high after {}, so nothing happened. {needs}", count(sent, "bit")))
                    .about(topic)
            });
        } else if length > 0 {
            log.report(Code::Assumption.note(), 4, |finding| {
                let why = "as when a transfer is padded to whole bytes. They are assumed to be dropped.";
                finding.says(format!("The transfer ends with {} left over, {why}", count(length, "bit"))).about(topic)
            });
        }
    }
}

impl Chip for ThreeWireChip {
    fn sheet(&self) -> &'static Datasheet {
        self.chip.sheet()
    }

    fn ram(&self) -> &Ram {
        &self.ram
    }

    fn value(&self, field: &Field) -> Option<u16> {
        let timers = self.timers;
        let all = [
            (&SYSTEM, self.system.into()),
            (&LCD, self.lcd.into()),
            (&BIAS, self.scheme.bias - 2),
            (&COMMONS, self.scheme.commons as u8 - 2),
            (&ADDRESS, self.address as u8),
            (&CLOCK_SOURCE, self.clock_source),
            (&TIME_BASE, timers.rate),
            (&TIMER, timers.timer.into()),
            (&WATCHDOG, timers.watchdog.into()),
            (&WATCHDOG_FLAG, timers.has_run_out().into()),
            (&IRQ, timers.irq.into()),
            (&TONE, timers.tone.into()),
            (&LOW_TONE, timers.low_tone.into()),
            (&TEST, self.test.into()),
        ];
        look_up(field, &all)
    }

    fn is_on(&self) -> bool {
        self.lcd && self.timers.clocked
    }

    fn scheme(&self) -> Scheme {
        self.scheme
    }

    fn frame_hz(&self) -> f64 {
        self.facts.lcd_clock_hz / self.scheme.commons as f64
    }

    fn row_for(&self, common: usize) -> usize {
        common
    }

    fn pointer(&self) -> Option<(usize, usize)> {
        (self.address < self.addresses()).then(|| self.cell_at(self.address))
    }

    fn timers(&self) -> Option<Timers> {
        Some(self.timers)
    }
}
