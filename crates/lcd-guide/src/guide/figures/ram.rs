//! Three digits going into RAM, and the two banks.

use super::cells::{Cell, Cells, height, row_names};
use super::drive::mode_control;
use super::glass::{as_driven, elements, shown};
use super::scratch::{Scratch, picture};
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::captions::{bit_sentence, skip_sentence, skipped_cell};
use crate::guide::svg::{Anchor, Ink, Panel, Svg};
use lcd_emu::chip::{Landing, Machine};
use lcd_emu::datasheet::registers::segment::{BLINK_MODE, BLINK_RATE, INPUT_BANK, OUTPUT_BANK};
use lcd_emu::datasheet::{Bus, ChipId, Effect};
use lcd_emu::drive::{Scheme, half_blink_seconds};
use lcd_emu::glass::{Glass, Wire};
use lcd_emu::quantities::decimal;
use lcd_emu::sequence::Op;
use lcd_emu::trace::Trace;
use lcd_emu::wording::hex;

const DIGITS: usize = 3;

/// One transfer that writes a text over the three digits.
fn write(scratch: &Scratch, commons: usize, text: &str) -> Op {
    let (host, span) = (scratch.host(), 8usize.div_ceil(commons));
    let wanted = picture(&scratch.setup, &scratch.glass, text).0.remove(0);
    let cell = |column, row| wanted.get(column, row).unwrap_or(0);
    if host.bus == Bus::ThreeWire {
        let per_column = host.sheet.addresses_a_column();
        let nibble = |address: usize| {
            let (column, top) = (address / per_column, address % per_column * 4);
            (0..4).fold(0, |nibble, bit| nibble | cell(column, top + bit) << bit)
        };
        return host.nibbles(0, &(0..DIGITS * span * per_column).map(nibble).collect::<Vec<_>>());
    }
    let byte = |digit| (0..8).fold(0, |byte, slot| byte << 1 | cell(digit * span + slot / commons, slot % commons));
    let start = [Effect::DeviceSelect, Effect::LoadPointer].map(|effect| host.word(effect));
    host.segment_transfer(&start, &(0..DIGITS).map(byte).collect::<Vec<_>>())
}

pub const FILL: Figure = Figure {
    key: "fill",
    title: "Three digits, a bit at a time",
    controls: |chip| {
        vec![Control { start: chip.sheet().common_counts().len().saturating_sub(2), ..mode_control(chip) }]
    },
    stage: fill,
};

/// A bit's arrival, or the cell that is passed over after it.
struct Arrival {
    landing: Landing,
    /// The unit that ends its byte or nibble.
    unit: usize,
    skipped: Option<(usize, usize)>,
}

struct Filling {
    trace: Trace,
    glass: Glass,
    arrivals: Vec<Arrival>,
}

impl Filling {
    fn new(trace: Trace, glass: Glass) -> Self {
        let mut arrivals = Vec::new();
        for unit in trace.units_of(trace.steps.len() - 1) {
            let (before, landings) = trace.landings(unit);
            for landing in landings {
                arrivals.push(Arrival { landing, unit, skipped: None });
                let skipped = skipped_cell(&before, &landing);
                arrivals.extend(skipped.map(|_| Arrival { landing, unit, skipped }));
            }
        }
        Self { trace, glass, arrivals }
    }

    /// The byte or nibble that is arriving, with its present bit ringed.
    fn bits(&self, now: &Arrival) -> Panel {
        let own = self.arrivals.iter().filter(|other| other.unit == now.unit && other.skipped.is_none());
        let (own, mut svg): (Vec<_>, _) = (own.map(|other| other.landing).collect(), Svg::new(250.0));
        let byte = own.iter().fold(0, |byte, landing| byte << 1 | landing.value);
        let title = if own.len() == 8 { format!("The byte {}", hex(&[byte])) } else { "Four bits of data".into() };
        svg.text(&title, (2.0, 8.0), Anchor::Start, Ink::Data);
        for landing in &own {
            let (left, is_now) = (3.0 + 30.0 * landing.slot as f64, *landing == now.landing && now.skipped.is_none());
            let name = if own.len() == 8 { (7 - landing.slot).to_string() } else { format!("D{}", landing.slot) };
            svg.small(&name, (left + 13.0, 30.0), Anchor::Middle, Ink::Faint);
            svg.wash((left, 40.0, 26.0, 26.0), Ink::Data, if landing.value == 1 { 0.42 } else { 0.08 });
            svg.outline((left, 40.0, 26.0, 26.0), Ink::Data, if is_now { 2.5 } else { 0.4 });
            svg.text(&landing.value.to_string(), (left + 13.0, 53.0), Anchor::Middle, Ink::Plain);
        }
        svg.finish(72.0, title)
    }

    fn frame(&self, moment: usize) -> Frame {
        let (now, so_far) = (&self.arrivals[moment], &self.arrivals[..=moment]);
        let before = self.trace.state_at(now.unit);
        let (chip, here) = (before.chip(0), (now.landing.column, now.landing.row));
        let commons = chip.scheme().commons;
        let value = |column, row| {
            let mut landed = so_far.iter().map(|arrival| arrival.landing);
            landed.find(|landing| (landing.column, landing.row) == (column, row)).map(|landing| landing.value)
        };
        let cell = |column: usize, row: usize| {
            let label = self.glass.label_at(Wire { device: 0, seg: column as u8, com: row as u8 });
            let was_skipped = so_far.iter().any(|arrival| arrival.skipped == Some((column, row)));
            let words = if was_skipped { "×".into() } else { label.unwrap_or_default().replace("DP", ".") };
            let ink = if now.skipped.is_some() { Ink::Fault } else { Ink::Data };
            Cell {
                words,
                value: value(column, row),
                ring: (now.skipped.unwrap_or(here) == (column, row)).then_some(ink),
            }
        };
        let (columns, rows) = (0..DIGITS * 8usize.div_ceil(commons), row_names(chip.sheet(), commons));
        let pointer = chip.pointer().map(|(column, _)| column);
        let ram = Cells { title: "RAM".into(), columns, rows, pointer, cell: &cell }.draw();
        let look = |wire: Wire| {
            let cell = (wire.seg.into(), wire.com.into());
            (value(cell.0, cell.1).unwrap_or(0).into(), (now.skipped.is_none() && cell == here).then_some(Ink::Data))
        };
        let glass = elements(&self.glass, 200.0, "Three digits, as far as they are written".into(), &look);
        let caption = now.skipped.map_or_else(|| bit_sentence(&before, &self.glass, &now.landing), skip_sentence);
        let ram = ram.finish(height(chip.sheet().rows), "RAM, with each cell named for its segment");
        Frame::new(vec![self.bits(now), glass, ram], &caption).at(self.trace.token_span(now.unit).start)
    }
}

fn fill(chip: ChipId, choices: &[usize]) -> Stage {
    let commons = chip.sheet().common_counts()[choices[0]];
    let mut scratch = Scratch::digits(chip, chip.sheet().geometry.scheme_for(commons), DIGITS, "");
    scratch.push(write(&scratch, commons, "23.5"));
    let filling = Filling::new(scratch.trace(), scratch.glass.clone());
    let timeline = Timeline::stepped(filling.arrivals.len(), 1.0, filling.arrivals.len() - 1);
    scratch.moving("ram", timeline, move |moment| filling.frame(moment))
}

pub const BANKS: Figure = Figure {
    key: "banks",
    title: "Two pictures in 1:2",
    controls: |_| vec![Control::choice("Show", ["Bank 0", "Bank 1", "Swap banks", "Blink all"], 2)],
    stage: banks,
};

fn bank_cells(machine: &Machine, shown_bank: Option<usize>) -> Panel {
    let ram = machine.chip(0).ram();
    let rows = (0..ram.rows).map(|row| (format!("bank {}", row / 2), [Ink::Common, Ink::Segment][row / 2])).collect();
    let cell = |column, row: usize| Cell {
        words: ram.get(column, row).map_or(String::new(), |value| value.to_string()),
        value: ram.get(column, row),
        ring: (shown_bank == Some(row / 2)).then_some([Ink::Common, Ink::Segment][row / 2]),
    };
    let cells = Cells { title: "RAM".into(), columns: 0..4 * DIGITS, rows, pointer: None, cell: &cell };
    cells.draw().finish(height(ram.rows), "RAM, with the bank that is shown ringed")
}

fn banks(chip: ChipId, choices: &[usize]) -> Stage {
    let (mut scratch, choice) = (Scratch::digits(chip, Scheme::new(2, 3), DIGITS, "12.3"), choices[0]);
    let bank = scratch.word(Effect::BankSelect);
    scratch.send(&[bank.set(&INPUT_BANK, 1u8)]);
    let start = [Effect::DeviceSelect, Effect::LoadPointer].map(|effect| scratch.word(effect));
    scratch.push(scratch.host().segment_transfer(&start, &vec![0; chip.sheet().columns / 4]));
    scratch.push(write(&scratch, 2, "12. "));
    let blink = scratch
        .word(Effect::BlinkSelect)
        .set(&BLINK_MODE, choice == 2)
        .set(&BLINK_RATE, if choice < 2 { 0u8 } else { 2 });
    scratch.send(&[bank.set(&OUTPUT_BANK, choice == 1), blink]);
    let (machine, glass) = (scratch.machine(), scratch.glass.clone());
    let half_blink = half_blink_seconds(&scratch.setup, &machine, 0);
    let rate = decimal(0.5 / half_blink.unwrap_or(1.0), 1);
    let caption = match choice {
        0 => "[Bank 0](:common) holds 12.3, and is shown.".into(),
        1 => "[Bank 1](:segment) holds the same without its last digit, and is shown.".into(),
        2 => format!("The banks swap at {rate} Hz. They differ only in the last digit, so only that blinks."),
        _ => format!("The whole display blinks at {rate} Hz, and RAM is left alone."),
    };
    let blinking =
        |seconds: f64| Timeline { moments: 2, moments_a_second: 1.0 / seconds, start: 0, repeats_from: Some(0) };
    scratch.moving("ram", half_blink.map_or(Timeline::STILL, blinking), move |half| {
        let shown = shown(&machine, half == 1);
        let bank = [Some(0), Some(1), Some(half), (half == 0).then_some(0)][choice];
        Frame::new(vec![bank_cells(&machine, bank), as_driven(&glass, &shown, 220.0)], &caption)
    })
}
