//! Where each byte of a long write goes: across a cascade, and across a matrix's pages.

use super::cells::{Cell, Cells, height, row_names};
use super::scratch::{Scratch, digits};
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::{Anchor, Ink, Svg};
use lcd_emu::chip::Landing;
use lcd_emu::datasheet::registers::{matrix, segment};
use lcd_emu::datasheet::{ChipId, Effect};
use lcd_emu::drive::Scheme;
use lcd_emu::setup::Setup;
use lcd_emu::trace::Trace;

/// The first of the bytes that end a trace, and the cells that each of them writes.
fn last_bytes(trace: &Trace, count: usize) -> (usize, Vec<Vec<Landing>>) {
    let first = trace.units() - count;
    (first, (first..trace.units()).map(|unit| trace.landings(unit).1).collect())
}

pub const POINTER: Figure = Figure {
    key: "pointer",
    title: "Past the last column",
    controls: |_| vec![Control::choice("Chips", ["One", "Two"], 1), Control::choice("Mode", ["1:3", "1:4"], 1)],
    stage: pointer,
};

fn fate(landings: &[Landing], is_acked: bool) -> String {
    let share = |device| landings.iter().filter(|landing| landing.device == device).count();
    let stored = match (share(0), share(1)) {
        (0, 0) => "No chip has that sub-address, so the byte is **lost**".into(),
        (8, _) => "Chip 0 stores it".into(),
        (_, 8) => "Chip 1 stores it".into(),
        (bits, 0) => format!("Chip 0 stores {bits} bits of it and the rest are **lost**"),
        (first, second) => format!("Chip 0 stores {first} bits of it and chip 1 the other {second}"),
    };
    format!("{stored}, and it is {}acknowledged.", if is_acked { "" } else { "not " })
}

fn pointer(chip: ChipId, choices: &[usize]) -> Stage {
    const BYTES: usize = 4;
    let (sheet, chips, commons) = (chip.sheet(), choices[0] + 1, choices[1] + 3);
    let setup = Setup::new(chip).with_devices(chips);
    let mut scratch = Scratch::showing(setup, Scheme::new(commons, 3), digits(chip, commons, 1), "");
    scratch.glass.elements.clear();
    let start = [
        scratch.word(Effect::DeviceSelect),
        scratch.word(Effect::LoadPointer).set(&segment::POINTER, sheet.columns as u8 - 4),
    ];
    scratch.push(scratch.host().segment_transfer(&start, &[0xFF; BYTES]));
    let trace = scratch.trace();
    let (first, bytes) = last_bytes(&trace, BYTES);
    scratch.moving("ram", Timeline::stepped(BYTES + 1, 0.5, 3), move |sent| {
        let machine = trace.state_at(first + sent);
        let (pointer, counter) = (machine.chip(0).get(&segment::POINTER), machine.chip(0).get(&segment::SUBADDRESS));
        let panel = |device: usize| {
            let cell = |column, row| {
                let is_here =
                    |landing: &Landing| (landing.device, landing.column, landing.row) == (device, column, row);
                let byte = bytes[..sent].iter().position(|landings| landings.iter().any(is_here));
                let cell = |byte: usize| Cell { words: (byte + 1).to_string(), value: Some(1), ring: None };
                byte.map(cell).unwrap_or_default()
            };
            let columns = if device == 0 { sheet.columns - 6..sheet.columns } else { 0..9 };
            let (title, rows) = (format!("Chip {device}"), row_names(sheet, commons));
            let is_selected = usize::from(counter) == device;
            let mut svg =
                Cells { title, columns, rows, pointer: is_selected.then_some(pointer.into()), cell: &cell }.draw();
            svg.text(if is_selected { "the counter picks it" } else { "" }, (50.0, 8.0), Anchor::Start, Ink::Counter);
            svg.finish(
                height(sheet.rows),
                format!("Chip {device}'s RAM, with each cell numbered for the byte that wrote it"),
            )
        };
        let event = sent.checked_sub(1).map_or("Four bytes are about to be sent.".into(), |byte| {
            format!("Byte {sent}: {}", fate(&bytes[byte], trace.labels[first + byte].acked))
        });
        let caption = format!("{event} The [pointer](:pointer) is {pointer} and the [counter](:counter) is {counter}.");
        Frame::new((0..chips).map(panel).collect(), &caption).at(first + sent)
    })
}

pub const PAGES: Figure = Figure {
    key: "address",
    title: "How the address moves",
    controls: |_| vec![Control::choice("Order", ["No wrap", "Wrap", "Wrap, pages down", "Pages first"], 1)],
    stage: pages,
};

/// Those on either side of the wrap.
const PAGES_DRAWN: [usize; 6] = [28, 29, 30, 31, 0, 1];
const LAST_COLUMN: u8 = 7;

fn pages(chip: ChipId, choices: &[usize]) -> Stage {
    let (mut scratch, order) = (Scratch::example(Setup::new(chip)), choices[0]);
    let (page, count) = if order == 3 { (28u8, 6) } else { (30, 20) };
    let set = |effect, value: u8| chip.sheet().word(effect).holding(value);
    let control =
        scratch.word(Effect::AddressControl).set(&matrix::WRAP, order > 0).set(&matrix::DIRECTION, order == 2);
    scratch.send(&[control.set(&matrix::ORDER, order == 3), set(Effect::MaxColumn, LAST_COLUMN)]);
    scratch.send(&[set(Effect::PageLow, page & 15), set(Effect::PageHigh, page >> 4)]);
    scratch.send(&[set(Effect::ColumnLow, 0), set(Effect::ColumnHigh, 0)]);
    scratch.push(scratch.host().pixels(vec![0x1B; count]));
    let trace = scratch.trace();
    let (first, bytes) = last_bytes(&trace, count);
    scratch.moving("ram", Timeline::stepped(count + 1, 2.5, count.min(11)), move |sent| {
        let (machine, mut svg) = (trace.state_at(first + sent), Svg::new(340.0));
        let [column, page] = [&matrix::COLUMN, &matrix::PAGE].map(|field| usize::from(machine.chip(0).get(field)));
        let corner = |column: usize, index: usize| (58.0 + 35.0 * column as f64, 20.0 + 36.0 * index as f64);
        for (index, &own_page) in PAGES_DRAWN.iter().enumerate() {
            svg.small(&format!("page {own_page}"), (52.0, corner(0, index).1 + 16.0), Anchor::End, Ink::Faint);
            for own_column in 0..=usize::from(LAST_COLUMN) {
                let ((left, top), is_next) = (corner(own_column, index), (own_column, own_page) == (column, page));
                let (ink, width) = if is_next { (Ink::Pointer, 2.5) } else { (Ink::Faint, 0.4) };
                svg.outline((left, top, 32.0, 32.0), ink, width);
                let is_here = |landing: &Landing| (landing.column, landing.row / 4) == (own_column, own_page);
                let Some(byte) = bytes[..sent].iter().rposition(|landings| landings.iter().any(is_here)) else {
                    continue;
                };
                for Landing { row, value, .. } in &bytes[byte] {
                    svg.wash((left, top + 8.0 * (row % 4) as f64, 10.0, 8.0), Ink::Data, f64::from(*value) / 3.0);
                }
                svg.small(&(byte + 1).to_string(), (left + 21.0, top + 16.0), Anchor::Middle, Ink::Plain);
            }
        }
        for column in 0..=usize::from(LAST_COLUMN) {
            svg.small(&column.to_string(), (corner(column, 0).0 + 16.0, 9.0), Anchor::Middle, Ink::Faint);
        }
        let caption = format!(
            "Each [byte](:data) is 1B, or shades 3, 2, 1 and 0 from the top. After {sent} of them, the \
             [address](:pointer) is column {column} of page {page}."
        );
        Frame::new(vec![svg.finish(238.0, "RAM, with each byte numbered in order")], &caption).at(first + sent)
    })
}
