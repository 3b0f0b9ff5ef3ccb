//! What a host sends to the matrix.

use super::{Address, MatrixChip};
use crate::chip::Chip;
use crate::datasheet::matrix::{LINE_RATE_SPREAD, LINE_RATES};
use crate::datasheet::registers::matrix::*;
use crate::datasheet::{Effect, Word};
use crate::family::writes::{Cell, Switch, Wanted, runs};
use crate::family::{Commanding, RateSetting};
use crate::scheme::Scheme;
use crate::sequence::{Host, Op};

/// The longest gap that costs no more to write over than a new address does.
const BYTES_BRIDGED: usize = 4;
const LINES_A_PAGE: usize = 4;

/// A command with its fields as a chip has them.
pub fn as_set_on(chip: &dyn Chip, effect: Effect) -> Word {
    let word = chip.sheet().word(effect);
    word.command.fields.iter().fold(word, |word, field| {
        let register = chip.get(field);
        let value = match effect {
            Effect::ScrollLow => register & 15,
            Effect::ScrollHigh => register >> 4,
            _ => register,
        };
        word.set(field, value)
    })
}

impl Commanding for MatrixChip {
    fn start_up(&self, like: &dyn Chip, _commons: usize) -> Vec<Word> {
        use Effect::*;
        let always = [Compensation, MuxRate, Mapping, LineRate, GreyShade, BiasRatio, Gain];
        let optional = [PanelLoad, Pump, ScrollLow, ScrollHigh, FixedLines, Inverse];
        let changed = optional.into_iter().filter(|&effect| as_set_on(like, effect) != as_set_on(self, effect));
        let settings = always.into_iter().chain(changed).map(|effect| as_set_on(like, effect));
        settings.chain([self.sheet().word(AddressControl).set(&WRAP, true)]).collect()
    }

    fn enabling(&self) -> Vec<Word> {
        vec![self.sheet().word(Effect::DisplayEnable).command.suggested()]
    }

    /// The rows and the bias ratio have a command each, and the ratio changes V_LCD.
    fn scheme_word(&self, _scheme: Scheme) -> Option<Word> {
        None
    }

    fn rate_settings(&self) -> Vec<RateSetting> {
        let rows = self.scheme().commons;
        let setting = |(index, clock_hz): (u8, f64)| {
            let frame_hz = clock_hz / rows as f64;
            RateSetting {
                name: format!("RATE = {index}, {rows} rows"),
                word: self.sheet().word(Effect::LineRate).set(&RATE, index),
                clock_hz,
                frame_hz,
                spread: Some((frame_hz * LINE_RATE_SPREAD.0, frame_hz * LINE_RATE_SPREAD.1)),
                blink_hz: None,
            }
        };
        (0..).zip(LINE_RATES).map(setting).collect()
    }

    /// A place is a byte of RAM, counted along each page in turn.
    fn ram_writes(&self, host: Host, wanted: &Wanted) -> Vec<Op> {
        // In 128 x 96 no address reaches the middle columns, so their drivers are turned on to write them.
        let needs_middle = wanted.stale.iter().any(|cell| self.pointer_skips(cell.0));
        let plan = Address { narrow: self.address.narrow && !needs_middle, ..self.address };
        let width = plan.width();
        let cell = |place: usize, line: usize| -> Option<Cell> {
            Some((plan.ram_column(place % width)?, place / width * LINES_A_PAGE + line))
        };
        let byte_at = |place: usize| {
            let shade = |line| cell(place, line).map_or(0, |cell| wanted.value(cell));
            (0..LINES_A_PAGE).fold(0, |byte, line| byte | shade(line) << self.shift_for(line))
        };
        let is_stale = |&place: &usize| {
            (0..LINES_A_PAGE).filter_map(|line| cell(place, line)).any(|cell| wanted.stale.contains(&cell))
        };
        let places = 0..width * self.ram().rows / LINES_A_PAGE;
        let runs = runs(places.filter(is_stale), BYTES_BRIDGED);
        let wraps = runs.iter().any(|run| run.start() / width != run.end() / width);
        let switches = self.switches_for(plan, wraps);

        let mut commands = Vec::from_iter(self.address.cursor_mode.then(|| host.word(Effect::CursorMode(false))));
        commands.extend(switches.iter().map(|switch| switch.enter));
        let mut ops = Vec::new();
        for run in runs {
            commands.extend(self.address_words(run.start() / width, run.start() % width));
            ops.push(host.commands(&std::mem::take(&mut commands)));
            ops.push(host.pixels(run.map(byte_at).collect()));
        }
        if !switches.is_empty() {
            ops.push(host.commands(&switches.iter().map(|switch| switch.leave).collect::<Vec<_>>()));
        }
        ops
    }
}

impl MatrixChip {
    fn address_words(&self, page: usize, column: usize) -> [Word; 4] {
        let halves = [
            (Effect::PageLow, page & 15),
            (Effect::PageHigh, page >> 4),
            (Effect::ColumnLow, column & 15),
            (Effect::ColumnHigh, column >> 4),
        ];
        halves.map(|(effect, half)| self.sheet().word(effect).holding(half as u32))
    }

    /// The settings that must change for bytes to run along each page of `plan`, and on to the next if `wraps`.
    fn switches_for(&self, plan: Address, wraps: bool) -> Vec<Switch> {
        let word = |effect| self.sheet().word(effect);
        let present = self.address;
        let mut switches = Vec::new();
        if plan.narrow != present.narrow {
            let outer_areas = word(Effect::DisplayEnable).set(&AREA_A, true).set(&AREA_C, true);
            switches.push(Switch { enter: outer_areas.set(&AREA_B, true), leave: outer_areas });
        }
        let order = Switch {
            enter: word(Effect::AddressControl).set(&WRAP, present.wrap || wraps),
            leave: as_set_on(self, Effect::AddressControl),
        };
        if order.enter != order.leave {
            switches.push(order);
        }
        let last_column = plan.width() as u8 - 1;
        if present.max_column != last_column && (plan.narrow || present.max_column < 127) {
            let ending_at = |column: u8| word(Effect::MaxColumn).set(&MAX_COLUMN, column);
            switches.push(Switch { enter: ending_at(last_column), leave: ending_at(present.max_column) });
        }
        switches
    }
}
