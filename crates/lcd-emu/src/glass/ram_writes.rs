//! The transfers that bring a chip's RAM to a wanted state, and leave its settings as they were.

use crate::chip::{Chip, Grid, Machine, MatrixChip, SegmentChip};
use crate::datasheet::registers::segment;
use crate::datasheet::{Effect, Word};
use crate::sequence::{Host, Op};
use crate::setup::Setup;
use std::collections::BTreeSet;

/// Columns and rows.
type Cells = BTreeSet<(usize, usize)>;

/// The longest gaps that cost no more to write over than a new address does.
const NIBBLES_BRIDGED: usize = 2;
const MATRIX_BYTES_BRIDGED: usize = 4;

/// A setting that some writes need, and the command that puts it back after them.
#[derive(Clone, Copy)]
struct Switch {
    enter: Word,
    leave: Word,
}

/// `wanted` is all of RAM; an unknown cell in it may take any value.
pub fn ram_writes(setup: &Setup, machine: &Machine, device: usize, wanted: &Grid) -> Vec<Op> {
    let (host, ram) = (Host::new(setup, device), machine.chip(device).ram());
    let all = (0..ram.columns).flat_map(|column| (0..ram.rows).map(move |row| (column, row)));
    let stale: Cells = all
        .filter(|&(column, row)| wanted.get(column, row).is_some_and(|value| ram.get(column, row) != Some(value)))
        .collect();
    let value = |column, row| wanted.get(column, row).or(ram.get(column, row)).unwrap_or(0);
    match (machine.segment_chips().get(device), machine.matrix()) {
        _ if stale.is_empty() => Vec::new(),
        (Some(chip), _) => segment_writes(host, chip, stale, &value),
        (_, Some(chip)) => matrix_writes(host, chip, &stale, &value),
        _ => {
            let nibble = |column| (0..4).fold(0, |nibble, row| nibble | value(column, row) << row);
            let runs = runs(stale.iter().map(|cell| cell.0), NIBBLES_BRIDGED).into_iter();
            runs.map(|(first, last)| host.nibbles(first as u8, &(first..=last).map(nibble).collect::<Vec<_>>()))
                .collect()
        }
    }
}

/// The first and last of each run in ascending numbers, bridging gaps that are cheaper to write than to skip.
fn runs(numbers: impl Iterator<Item = usize>, bridge: usize) -> Vec<(usize, usize)> {
    numbers.fold(Vec::new(), |mut runs: Vec<(usize, usize)>, number| {
        match runs.last_mut() {
            Some((_, last)) if number <= *last + 1 + bridge => *last = number,
            _ => runs.push((number, number)),
        }
        runs
    })
}

fn segment_writes(host: Host, chip: &SegmentChip, mut stale: Cells, value: &dyn Fn(usize, usize) -> u8) -> Vec<Op> {
    let (commons, columns) = (chip.scheme().commons, chip.ram().columns);
    let select = host.word(Effect::DeviceSelect).with(b'A', chip.device.sub);
    let mut ops = Vec::new();
    // Writes every stale cell that a mode reaches in the bank whose first row is `top`.
    let mut pass = |commons: usize, top: usize, switch: Option<Switch>| {
        let span = 8usize.div_ceil(commons);
        let cells = move |first: usize| (0..8).map(move |slot| (first + slot / commons, top + slot % commons));
        let mut enter = switch.map(|switch| switch.enter);
        let start_for = |cell: &(usize, usize)| {
            let aligned = (cell.0 - cell.0 % span).min(columns - span);
            // In 1:3 a byte skips its last cell, which a byte that overlaps it reaches.
            [aligned, cell.0.min(columns - span)].into_iter().find(|&first| cells(first).any(|other| other == *cell))
        };
        while let Some(start) = stale.iter().find_map(start_for) {
            let (mut first, mut data) = (start, Vec::new());
            // The transfer goes on while this byte or the next has a stale cell.
            while first + span <= columns
                && cells(first)
                    .chain(cells(first + span).filter(|_| first + 2 * span <= columns))
                    .any(|cell| stale.contains(&cell))
            {
                data.push(cells(first).fold(0, |byte, (column, row)| byte << 1 | value(column, row)));
                cells(first).for_each(|cell| _ = stale.remove(&cell));
                first += span;
            }
            let pointer = host.word(Effect::LoadPointer).with(b'P', start as u32);
            ops.push(
                host.segment_transfer(&enter.take().into_iter().chain([select, pointer]).collect::<Vec<_>>(), &data),
            );
        }
        ops.extend(switch.filter(|_| enter.is_none()).map(|switch| host.commands(&[switch.leave])));
    };
    let input_bank = chip.get(&segment::INPUT_BANK) == 1;
    pass(commons, chip.bank_row(input_bank), None);
    if commons <= 2 {
        let bank =
            |input: bool| host.word(Effect::BankSelect).with(b'I', input).with(b'O', chip.get(&segment::OUTPUT_BANK));
        pass(commons, chip.bank_row(!input_bank), Some(Switch { enter: bank(!input_bank), leave: bank(input_bank) }));
    }
    // What is left, such as 1:3's very last cell, is out of the mode's reach short of running off the chip.
    pass(4, 0, Some(Switch { enter: chip.mode_word().with(b'M', 0u8), leave: chip.mode_word() }));
    ops
}

/// A place is a byte of RAM, counted along each page in turn.
fn matrix_writes(host: Host, chip: &MatrixChip, stale: &Cells, value: &dyn Fn(usize, usize) -> u8) -> Vec<Op> {
    let (address, word) = (chip.address, |effect| host.word(effect));
    // In 128 x 96 no address reaches the middle columns, so their drivers are turned on to write them.
    let hidden = stale.iter().any(|cell| chip.pointer_skips(cell.0));
    let plan = crate::chip::Address { narrow: address.narrow && !hidden, ..address };
    let width = plan.width();
    let areas = |middle: bool| word(Effect::DisplayEnable).with(b'A', 1u8).with(b'B', middle).with(b'C', 1u8);
    let control = word(Effect::AddressControl);
    let present = control.with(b'P', address.pages_down).with(b'O', address.pages_first).with(b'W', address.wrap);
    let byte = |place: usize| {
        let column = plan.ram_column(place % width).unwrap_or(0);
        (0..4).fold(0, |byte, line| byte | value(column, place / width * 4 + line) << chip.shift_for(line))
    };
    let is_stale = |place: &usize| {
        (0..4).any(|line| {
            plan.ram_column(place % width).is_some_and(|column| stale.contains(&(column, place / width * 4 + line)))
        })
    };
    let runs = runs((0..width * chip.ram().rows / 4).filter(is_stale), MATRIX_BYTES_BRIDGED);

    let wraps = runs.iter().any(|(first, last)| first / width != last / width);
    let plain = control.with(b'W', address.wrap || wraps);
    let max_column = |last: u8| word(Effect::MaxColumn).with(b'V', last);
    let ends_rows_elsewhere = usize::from(address.max_column) + 1 != width && (plan.narrow || address.max_column < 127);
    let switches = [
        hidden.then_some(Switch { enter: areas(true), leave: areas(false) }),
        (plain != present).then_some(Switch { enter: plain, leave: present }),
        ends_rows_elsewhere
            .then_some(Switch { enter: max_column(width as u8 - 1), leave: max_column(address.max_column) }),
    ];
    let needed = || switches.iter().flatten();
    let leave_cursor_mode = address.cursor_mode.then(|| word(Effect::CursorMode(false)));
    let mut enter: Vec<Word> = leave_cursor_mode.into_iter().chain(needed().map(|switch| switch.enter)).collect();
    let mut ops = Vec::new();
    for (first, last) in runs {
        let (page, column) = ((first / width) as u8, (first % width) as u8);
        let halves = [
            (Effect::PageLow, page & 15),
            (Effect::PageHigh, page >> 4),
            (Effect::ColumnLow, column & 15),
            (Effect::ColumnHigh, column >> 4),
        ];
        enter.extend(halves.map(|(effect, half)| word(effect).with(b'V', half)));
        ops.extend([host.commands(&std::mem::take(&mut enter)), host.pixels((first..=last).map(byte).collect())]);
    }
    let leave: Vec<Word> = needed().map(|switch| switch.leave).collect();
    ops.extend((!leave.is_empty()).then(|| host.commands(&leave)));
    ops
}
