//! The matrix chip.

use super::{Address, checks};
use crate::chip::{Chip, Grid, Label, Landing, Log, Place, Ram, Role, look_up};
use crate::datasheet::matrix::{AREAS, BIAS_RATIOS, LINE_RATES, MUX_RATES};
use crate::datasheet::registers::matrix::*;
use crate::datasheet::{ChipId, Datasheet, Effect, Field, Word};
use crate::levels::{Scheme, Supply};

const INTERNAL_PUMP: u8 = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Mode {
    #[default]
    Reset = 0,
    Sleep = 2,
    Normal = 3,
}

/// The registers that decide what RAM looks like on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Look {
    areas: [bool; 3],
    scroll: u8,
    fixed: u8,
    flipped: bool,
    mux: u8,
    all_on: bool,
    inverse: bool,
    grey: u8,
}

#[derive(Clone, Debug, PartialEq)]
pub struct MatrixChip {
    pub address: Address,
    pub supply: Supply,
    /// The first byte of a two-byte command, while the second is awaited.
    pub(in crate::family) pending: Option<(u8, Place)>,
    chip: ChipId,
    look: Look,
    msb_first: bool,
    rate: u8,
    load: u8,
    pump: u8,
    mode: Mode,
    fetched: Option<u8>,
    ram: Ram,
}

impl MatrixChip {
    pub(super) fn new(chip: ChipId, ram: Ram) -> Self {
        Self {
            chip,
            address: Address { max_column: 127, ..Address::default() },
            supply: Supply::DEFAULT,
            pending: None,
            look: Look { mux: 3, ..Look::default() },
            msb_first: false,
            rate: 0,
            load: 0,
            pump: INTERNAL_PUMP,
            mode: Mode::Reset,
            fetched: None,
            ram,
        }
    }

    pub(super) fn reset(&mut self) {
        *self = Self::new(self.chip, std::mem::replace(&mut self.ram, Ram::new(0, 0)));
    }

    /// Also says whether the byte was a System Reset.
    #[inline(never)]
    pub(super) fn command(&mut self, byte: u8, log: &mut Log) -> (Label, bool) {
        let pending = self.pending.take().map(|(first, _)| first);
        let Some(word) = self.sheet().decode(pending.unwrap_or(byte)) else {
            checks::undefined(self.sheet(), byte, log);
            return (Role::Undefined.into(), false);
        };
        match pending {
            Some(_) => self.obey(word.command.word(word.bits | u16::from(byte)), log),
            None if word.command.width == 16 => self.pending = Some((byte, log.place)),
            None => self.obey(word, log),
        }
        (pending.map_or(Role::Command, Role::Argument).into(), word.command.effect == Effect::Reset)
    }

    fn obey(&mut self, word: Word, log: &mut Log) {
        if !checks::is_obeyed(word, log) {
            return;
        }
        let (before, was_on, position) = (self.look, self.is_on(), (self.address.column, self.address.page));
        let (address, look, value) = (&mut self.address, &mut self.look, word.held() as u8);
        let effect = word.command.effect;
        match effect {
            Effect::ColumnLow => address.column = address.column & 0xF0 | value,
            Effect::ColumnHigh => address.column = address.column & 0x0F | value << 4,
            Effect::PageLow => address.page = address.page & 0xF0 | value,
            Effect::PageHigh => address.page = address.page & 0x0F | value << 4,
            Effect::ScrollLow => look.scroll = look.scroll & 0xF0 | value,
            Effect::ScrollHigh => look.scroll = look.scroll & 0x0F | value << 4,
            Effect::MaxColumn => address.max_column = value,
            Effect::AddressControl => {
                address.pages_down = word.is_set(&DIRECTION);
                address.pages_first = word.is_set(&ORDER);
                address.wrap = word.is_set(&WRAP);
            }
            Effect::CursorMode(true) => (address.cursor_mode, address.saved_column) = (true, address.column),
            Effect::CursorMode(false) => (address.cursor_mode, address.column) = (false, address.saved_column),
            Effect::Mapping => {
                look.flipped = word.is_set(&MIRROR_Y);
                address.mirrored = word.is_set(&MIRROR_X);
                self.msb_first = word.is_set(&MSB_FIRST);
            }
            Effect::MuxRate => look.mux = value,
            Effect::FixedLines => look.fixed = value,
            Effect::AllOn => look.all_on = value == 1,
            Effect::Inverse => look.inverse = value == 1,
            Effect::GreyShade => look.grey = value,
            Effect::DisplayEnable => {
                look.areas = [&AREA_A, &AREA_B, &AREA_C].map(|area| word.is_set(area));
                address.narrow = look.areas == [true, false, true];
                self.mode = if look.areas.contains(&true) { Mode::Normal } else { Mode::Sleep };
            }
            Effect::LineRate => self.rate = value,
            Effect::PanelLoad => self.load = value,
            Effect::Pump => self.pump = value,
            Effect::Compensation => self.supply.compensation = value,
            Effect::BiasRatio => self.supply.ratio = value,
            Effect::Gain => {
                self.supply.gain = word.value(&GAIN) as u8;
                self.supply.potentiometer = word.value(&POTENTIOMETER) as u8;
            }
            Effect::Reset => self.reset(),
            _ => {}
        }
        let loads_address =
            matches!(effect, Effect::ColumnLow | Effect::ColumnHigh | Effect::PageLow | Effect::PageHigh);
        if loads_address || position != (self.address.column, self.address.page) {
            self.fetched = None;
        }
        log.changed |= before != self.look && (was_on || self.is_on());
        if matches!(
            effect,
            Effect::DisplayEnable | Effect::Gain | Effect::BiasRatio | Effect::Pump | Effect::Compensation
        ) {
            checks::supply(self, log);
        }
    }

    /// Where in a byte a page's line lies.
    pub fn shift_for(&self, line: usize) -> usize {
        if self.msb_first { 6 - 2 * line } else { 2 * line }
    }

    #[inline(never)]
    pub(super) fn write(&mut self, byte: u8, log: &mut Log) -> Label {
        self.fetched = None;
        checks::unfinished(self, log);
        checks::max_column(self, log);
        let Some((column, top)) = self.pointer() else {
            checks::outside(self.address.column, log);
            return Role::Dropped.into();
        };
        for line in 0..4 {
            let shift = self.shift_for(line);
            let (row, value) = (top + line, byte >> shift & 3);
            log.changed |= self.is_on() && self.ram.get(column, row) != Some(value);
            self.ram.write(column, row, value, log.place.unit);
            log.land(Landing { device: 0, column, row, slot: 3 - shift / 2, value });
        }
        let role = Role::Data { column: self.address.column, bank: self.address.page };
        self.address.advance();
        role.into()
    }

    pub(super) fn read(&mut self, opens_i2c_read: bool, log: &mut Log) -> Label {
        checks::max_column(self, log);
        if opens_i2c_read {
            checks::unclear_dummy(log);
        }
        let fetch = |(column, top): (usize, usize)| {
            (0..4).try_fold(0, |byte, line| Some(byte | self.ram.get(column, top + line)? << self.shift_for(line)))
        };
        let next = self.pointer().and_then(fetch);
        if self.pointer().is_none() {
            checks::outside(self.address.column, log);
        } else if !self.address.cursor_mode {
            self.address.advance();
        }
        Role::Read(std::mem::replace(&mut self.fetched, next)).into()
    }

    pub fn status(&self, resetting: bool) -> Word {
        let word = self.sheet().word(Effect::ReadStatus).set(&BUSY, resetting).set(&RESETTING, resetting);
        word.set(&MIRROR_X, self.address.mirrored)
            .set(&ENABLED, self.is_on())
            .set(&WRAP, self.address.wrap)
            .set(&GAIN, self.supply.gain)
    }

    pub fn is_asleep(&self) -> bool {
        self.mode == Mode::Sleep
    }

    /// The highest SL that the datasheet defines with the present FL, if SL is above it.
    pub(crate) fn broken_scroll_limit(&self) -> Option<u8> {
        Some(127 - 2 * self.look.fixed).filter(|&limit| self.look.scroll > limit)
    }

    /// How each value in RAM is shown.
    fn shades(&self) -> [u8; 4] {
        if self.look.inverse { [3, 2, 1, 0] } else { [0, 1, 2, 3] }
    }

    /// The shade of a whole column, if it does not depend on RAM.
    fn forced_shade(&self, column: usize) -> Option<u8> {
        if self.drives_column(column) { self.look.all_on.then_some(3) } else { Some(0) }
    }

    /// At 25 °C; `None` on an external supply.
    pub fn vlcd(&self) -> Option<f64> {
        (self.pump == INTERNAL_PUMP).then(|| self.supply.volts(25.0))
    }
}

impl Chip for MatrixChip {
    fn sheet(&self) -> &'static Datasheet {
        self.chip.sheet()
    }

    fn ram(&self) -> &Ram {
        &self.ram
    }

    fn value(&self, field: &Field) -> Option<u16> {
        let (address, look, supply) = (self.address, self.look, self.supply);
        let all = [
            (&COLUMN, address.column),
            (&PAGE, address.page),
            (&MAX_COLUMN, address.max_column),
            (&RETURN_COLUMN, address.saved_column),
            (&WRAP, address.wrap.into()),
            (&ORDER, address.pages_first.into()),
            (&DIRECTION, address.pages_down.into()),
            (&CURSOR_MODE, address.cursor_mode.into()),
            (&MIRROR_X, address.mirrored.into()),
            (&MSB_FIRST, self.msb_first.into()),
            (&MIRROR_Y, look.flipped.into()),
            (&SCROLL, look.scroll),
            (&FIXED, look.fixed),
            (&MUX, look.mux),
            (&AREA_A, look.areas[0].into()),
            (&AREA_B, look.areas[1].into()),
            (&AREA_C, look.areas[2].into()),
            (&ALL_ON, look.all_on.into()),
            (&INVERSE, look.inverse.into()),
            (&GREY, look.grey),
            (&RATE, self.rate),
            (&RATIO, supply.ratio),
            (&GAIN, supply.gain),
            (&POTENTIOMETER, supply.potentiometer),
            (&COMPENSATION, supply.compensation),
            (&LOAD, self.load),
            (&PUMP, self.pump),
            (&OPERATING_MODE, self.mode as u8),
        ];
        look_up(field, &all)
    }

    fn is_on(&self) -> bool {
        self.mode == Mode::Normal
    }

    fn scheme(&self) -> Scheme {
        Scheme::new(MUX_RATES[usize::from(self.look.mux)], BIAS_RATIOS[usize::from(self.supply.ratio)])
    }

    fn frame_hz(&self) -> f64 {
        LINE_RATES[usize::from(self.rate)] / self.scheme().commons as f64
    }

    fn repeated_common(&self, output: usize) -> usize {
        self.scheme().repeated_common(output)
    }

    fn row_for(&self, common: usize) -> usize {
        let row = if self.look.flipped { self.scheme().commons - 1 - common } else { common };
        let fixed = 2 * usize::from(self.look.fixed);
        if row < fixed { row } else { fixed + (row - fixed + usize::from(self.look.scroll)) % (self.ram.rows - fixed) }
    }

    fn shade(&self, column: usize, common: usize, _blinked: bool) -> Option<u8> {
        let stored = || self.ram.get(column, self.row_for(common)).map(|value| self.shades()[usize::from(value)]);
        self.forced_shade(column).or_else(stored)
    }

    /// Finds each common's row once, and not once for each of its pixels.
    fn shown(&self, _blinked: bool) -> Grid {
        let rows: Vec<usize> = (0..self.scheme().commons).map(|common| self.row_for(common)).collect();
        let mut shown = self.ram.picture(&rows, self.shades());
        for column in 0..shown.columns {
            if let Some(shade) = if self.is_on() { self.forced_shade(column) } else { Some(0) } {
                (0..shown.rows).for_each(|common| shown.set(column, common, shade));
            }
        }
        shown
    }

    fn drives_column(&self, column: usize) -> bool {
        self.look.areas[usize::from(column >= AREAS[1]) + usize::from(column >= AREAS[2])]
    }

    fn pointer_skips(&self, column: usize) -> bool {
        self.address.narrow && (AREAS[1]..AREAS[2]).contains(&column)
    }

    fn pointer(&self) -> Option<(usize, usize)> {
        Some((self.address.ram_column(self.address.column.into())?, 4 * usize::from(self.address.page)))
    }
}
