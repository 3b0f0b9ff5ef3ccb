//! One I2C segment chip.

use crate::chip::{CONTROL_CO, CONTROL_RS, Chip, Label, Landing, Log, Place, Ram, Role, look_up};
use crate::datasheet::registers::segment::*;
use crate::datasheet::{
    ChipId, Clock, Datasheet, Effect, Field, PowerSaving, Protocol, SegmentFacts, Source, Topic, Word,
};
use crate::findings::{Code, Consequence};
use crate::levels::Scheme;
use crate::setup::Device;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Expect {
    /// Not addressed.
    Nothing,
    Control,
    /// Whatever this control byte announced.
    Announced(u8),
    Command,
    Data,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Registers {
    enabled: bool,
    half_bias: bool,
    mode: u8,
    saving: bool,
    pointer: u8,
    counter: u8,
    rate: u8,
    input_bank: bool,
    output_bank: bool,
    alternate: bool,
    blink: u8,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SegmentChip {
    pub device: Device,
    /// The byte that last set the sub-address counter, and whether it did so by passing the last column.
    pub(super) counter_moved: Option<(Place, bool)>,
    /// The step whose cut data byte left the pointer unknown.
    pointer_lost: Option<usize>,
    /// The rows of the command table that have been obeyed, as bits by their numbers.
    obeyed: u8,
    index: usize,
    facts: &'static SegmentFacts,
    registers: Registers,
    ram: Ram,
    expect: Expect,
}

impl SegmentChip {
    pub(in crate::family) fn new(device: Device, index: usize) -> Self {
        let sheet = device.chip.sheet();
        let facts = sheet.segment().expect("Setup::check lets only segment chips into a cascade");
        let ram = Ram::new(sheet.columns, sheet.rows);
        Self {
            device,
            counter_moved: None,
            pointer_lost: None,
            obeyed: 0,
            index,
            facts,
            registers: Registers::default(),
            ram,
            expect: Expect::Nothing,
        }
    }

    pub(super) fn reset(&mut self) {
        (self.registers, self.counter_moved, self.expect) = (Registers::default(), None, Expect::Nothing);
        (self.pointer_lost, self.obeyed) = (None, 0);
    }

    /// The transfer ended within a byte.
    pub(super) fn cut_short(&mut self, step: usize) {
        if self.expects() == Some(true) {
            self.pointer_lost = Some(step);
        }
    }

    pub(super) fn awaits_control_byte(&self) -> bool {
        self.expect == Expect::Control
    }

    pub(super) fn has_obeyed_a_command(&self) -> bool {
        self.obeyed != 0
    }

    /// The commands that it has not been sent since power-on.
    pub(crate) fn commands_never_sent(&self) -> impl Iterator<Item = &'static str> {
        let commands = self.sheet().commands.iter().filter(|command| command.has_opcode());
        commands.filter(|command| self.obeyed >> command.number & 1 == 0).map(|command| command.name)
    }

    /// `None`: a transfer that this chip takes no part in.
    pub(super) fn start(&mut self, address: Option<u8>) {
        self.expect = match self.facts.protocol {
            _ if address != Some(self.device.address()) => Expect::Nothing,
            Protocol::ControlByte => Expect::Control,
            Protocol::ContinuationBit => Expect::Command,
        };
    }

    pub(super) fn is_addressed(&self) -> bool {
        self.expect != Expect::Nothing
    }

    /// The sub-address and the column that the next data goes to.
    pub(super) fn data_target(&self) -> (u8, u8) {
        (self.registers.counter, self.registers.pointer)
    }

    pub fn facts(&self) -> &'static SegmentFacts {
        self.facts
    }

    pub fn protocol(&self) -> Protocol {
        self.facts.protocol
    }

    pub(super) fn take(&mut self, byte: u8, log: &mut Log) -> Label {
        match self.expect {
            Expect::Nothing => Role::Ignored.into(),
            Expect::Control => {
                self.expect = Expect::Announced(byte);
                Label { acked: true, ..Role::Control.into() }
            }
            Expect::Announced(control) => {
                if control & CONTROL_CO != 0 {
                    self.expect = Expect::Control;
                }
                if control & CONTROL_RS != 0 { self.store(byte, log) } else { self.obey(byte, log) }
            }
            Expect::Command => {
                if u16::from(byte) & self.sheet().word(Effect::ModeSet).command.bits_of(&CONTINUE) == 0 {
                    self.expect = Expect::Data;
                }
                self.obey(byte, log)
            }
            Expect::Data => self.store(byte, log),
        }
    }

    /// What a new transfer must start with to carry on from the middle of this one.
    pub fn resume_with(&self) -> Option<u8> {
        match self.expect {
            Expect::Announced(control) => Some(control),
            Expect::Data => {
                Some(self.sheet().word(Effect::LoadPointer).set(&POINTER, self.registers.pointer).first_byte())
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn obey(&mut self, byte: u8, log: &mut Log) -> Label {
        let Some(word) = self.sheet().decode(byte) else {
            log.report(Code::UndefinedCommand.error(), byte.into(), |finding| {
                finding
                    .means(Consequence::Unreliable, format!("{byte:02X} is no command of {}", self.device.chip))
                    .says(self.explain_undefined(byte))
            });
            return Label { acked: true, ..Role::Undefined.into() };
        };
        self.obeyed |= 1 << word.command.number;
        let before = self.registers;
        let registers = &mut self.registers;
        let value = |field| word.value(field) as u8;
        match word.command.effect {
            Effect::ModeSet => {
                registers.enabled = word.is_set(&ENABLE);
                registers.half_bias = word.is_set(&BIAS);
                registers.mode = value(&MODE);
                registers.saving = word.is_set(self.facts.power_saving.field());
            }
            Effect::LoadPointer => {
                registers.pointer = value(&POINTER);
                self.pointer_lost = None;
            }
            Effect::FrameRate => registers.rate = value(&FRAME_RATE),
            Effect::DeviceSelect => {
                registers.counter = value(&SUBADDRESS);
                self.counter_moved = Some((log.place, false));
            }
            Effect::BankSelect => {
                registers.input_bank = word.is_set(&INPUT_BANK);
                registers.output_bank = word.is_set(&OUTPUT_BANK);
            }
            Effect::BlinkSelect => {
                registers.alternate = word.is_set(&BLINK_MODE);
                registers.blink = value(&BLINK_RATE);
            }
            _ => {}
        }
        let look = |r: Registers| (r.enabled, r.enabled.then_some((r.mode, r.output_bank, r.blink, r.alternate)));
        log.changed |= look(before) != look(self.registers);
        self.check_command(word, log);
        Label { acked: true, ..Role::Command.into() }
    }

    fn check_command(&self, word: Word, log: &mut Log) {
        let (effect, byte) = (word.command.effect, word.first_byte());
        if effect == Effect::LoadPointer && word.undefined_field().is_some() {
            log.report(Code::PointerOutOfRange.error(), word.value(&POINTER).into(), |finding| {
                let dropped = "Data is dropped until the pointer is loaded again (assumed).";
                finding
                    .means(
                        Consequence::DataLost,
                        format!("the pointer is set to {}, past the end", word.value(&POINTER)),
                    )
                    .says(format!("{byte:02X} is {}. {dropped}", word.describe()))
                    .about(Topic::Command(effect))
            });
        }
        let banked = match effect {
            Effect::BankSelect => word.is_set(&INPUT_BANK) || word.is_set(&OUTPUT_BANK),
            Effect::BlinkSelect => word.is_set(&BLINK_MODE),
            _ => false,
        };
        if banked && self.scheme().commons > 2 {
            log.report(Code::Assumption.note(), 0, |finding| {
                let text = "Banks exist only in static and 1:2 modes. The bits are assumed to be stored for later.";
                finding.says(text).about(Topic::Command(effect))
            });
        }
    }

    fn explain_undefined(&self, byte: u8) -> String {
        let chip = self.device.chip;
        let siblings = ChipId::cascading();
        let mut known = siblings.filter_map(|other| Some((other, other.sheet().decode(byte)?)));
        let hint = known
            .find(|(_, word)| word.undefined_field().is_none())
            .map_or(String::new(), |(other, word)| format!(" On its sibling {other} it is {}.", word.command.name));
        format!("{byte:02X} matches no row of {chip}'s command table, and is taken to do nothing.{hint}")
    }

    fn report_lost_pointer(&self, cut_step: usize, log: &mut Log) {
        let (kind, source) = match self.facts.lost_pointer {
            Source::Datasheet => (Code::PointerUnknown.error(), "the datasheet"),
            _ => (Code::PointerUnknown.warning(), "its twin's datasheet"),
        };
        log.report(kind, 0, |finding| {
            finding
                .means(Consequence::PictureInDoubt, "data follows a cut transfer without a new pointer")
                .says(format!(
                    "Step {} was cut within a data byte, after which {source} calls the pointer unknown. This data may \
                     land anywhere; it is shown where the pointer last stood. Load the pointer first.",
                    cut_step + 1
                ))
                .about(Topic::Command(Effect::LoadPointer))
        });
    }

    #[inline(never)]
    fn store(&mut self, byte: u8, log: &mut Log) -> Label {
        if let Some(step) = self.pointer_lost {
            self.report_lost_pointer(step, log);
        }
        let Registers { pointer, counter, input_bank, enabled, .. } = self.registers;
        let (start, columns, commons) = (usize::from(pointer), self.ram.columns, self.scheme().commons);
        if start >= columns {
            return Label { acked: counter == self.device.sub, ..Role::Dropped.into() };
        }
        let mut label = Label::from(Role::Dropped);
        let (bank_row, mut along, mut common) = (self.bank_row(input_bank), start, 0);
        for slot in 0..8 {
            let (owner, column) = if along < columns { (counter, along) } else { (counter + 1, along - columns) };
            let row = common + bank_row;
            (along, common) = if common + 1 == commons { (along + 1, 0) } else { (along, common + 1) };
            // The chip that holds the last bit acknowledges.
            label.acked = owner % 8 == self.device.sub;
            if label.acked {
                let value = byte >> (7 - slot) & 1;
                log.changed |= enabled && self.ram.get(column, row) != Some(value);
                self.ram.write(column, row, value, log.place.unit);
                log.land(Landing { device: self.index, column, row, slot, value });
                if label.role == Role::Dropped {
                    label.role = Role::Data { column: column as u8, bank: self.index as u8 };
                }
            }
        }
        let next = start + 8usize.div_ceil(commons);
        self.registers.pointer = (next % columns) as u8;
        if next >= columns {
            (self.registers.counter, self.counter_moved) = ((counter + 1) % 8, Some((log.place, true)));
        }
        label
    }

    /// The first RAM row of a bank.
    pub fn bank_row(&self, bank: bool) -> usize {
        if bank && self.scheme().commons <= 2 { 2 } else { 0 }
    }

    pub fn clock(&self) -> Clock {
        let slow = self.facts.power_saving == PowerSaving::SlowsClock;
        self.facts.clocks[usize::from(if slow { self.registers.saving.into() } else { self.registers.rate })]
    }

    pub fn oscillator_runs(&self) -> bool {
        !(self.facts.power_saving == PowerSaving::StopsClock && self.registers.saving && !self.registers.enabled)
    }

    /// The Mode-set that would leave everything as it is.
    pub fn mode_word(&self) -> Word {
        let Registers { enabled, half_bias, mode, saving, .. } = self.registers;
        let word = self.sheet().word(Effect::ModeSet).set(&ENABLE, enabled).set(&BIAS, half_bias).set(&MODE, mode);
        word.set(self.facts.power_saving.field(), saving)
    }
}

impl Chip for SegmentChip {
    fn sheet(&self) -> &'static Datasheet {
        self.device.chip.sheet()
    }

    fn ram(&self) -> &Ram {
        &self.ram
    }

    fn value(&self, field: &Field) -> Option<u16> {
        let registers = &self.registers;
        let all = [
            (&ENABLE, registers.enabled.into()),
            (&BIAS, registers.half_bias.into()),
            (&MODE, registers.mode),
            (&POWER_SAVING, registers.saving.into()),
            (&LOW_POWER, registers.saving.into()),
            (&POINTER, registers.pointer),
            (&SUBADDRESS, registers.counter),
            (&FRAME_RATE, registers.rate),
            (&INPUT_BANK, registers.input_bank.into()),
            (&OUTPUT_BANK, registers.output_bank.into()),
            (&BLINK_MODE, registers.alternate.into()),
            (&BLINK_RATE, registers.blink),
        ];
        look_up(field, &all)
    }

    fn is_on(&self) -> bool {
        self.registers.enabled
    }

    fn scheme(&self) -> Scheme {
        let commons = if self.registers.mode == 0 { 4 } else { self.registers.mode.into() };
        Scheme::new(commons, if self.registers.half_bias { 2 } else { 3 })
    }

    fn frame_hz(&self) -> f64 {
        self.clock().hz / f64::from(self.clock().per_frame)
    }

    fn row_for(&self, common: usize) -> usize {
        common + self.bank_row(self.registers.output_bank)
    }

    fn shade(&self, column: usize, common: usize, blinked: bool) -> Option<u8> {
        if !blinked || self.registers.blink == 0 {
            self.ram.get(column, self.row_for(common))
        } else if self.registers.alternate && self.scheme().commons <= 2 {
            self.ram.get(column, common + self.bank_row(!self.registers.output_bank))
        } else {
            Some(0)
        }
    }

    fn repeated_common(&self, output: usize) -> usize {
        self.scheme().repeated_common(output)
    }

    fn blink_frames(&self) -> Option<u32> {
        (self.registers.blink > 0).then(|| crate::levels::blink_frames(self.registers.blink))
    }

    fn expects(&self) -> Option<bool> {
        match self.expect {
            Expect::Nothing | Expect::Control => None,
            Expect::Announced(control) => Some(control & CONTROL_RS != 0),
            Expect::Command => Some(false),
            Expect::Data => Some(true),
        }
    }

    fn pointer(&self) -> Option<(usize, usize)> {
        let Registers { pointer, counter, input_bank, .. } = self.registers;
        (counter == self.device.sub && usize::from(pointer) < self.ram.columns)
            .then(|| (pointer.into(), self.bank_row(input_bank)))
    }
}
