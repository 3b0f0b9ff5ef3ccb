//! The block diagram, lit by what the chip is doing at a cursor.

use super::svg::{Anchor, Ink, Panel, Svg, placed};
use lcd_emu::chip::{Machine, Role};
use lcd_emu::datasheet::registers::{matrix, segment};
use lcd_emu::datasheet::{Activity, Block, ChipId, Effect};
use lcd_emu::drive::frame_hz;
use lcd_emu::trace::Trace;

const SIZE: (f64, f64) = (150.0, 46.0);
const PITCH: (f64, f64) = (176.0, 70.0);

/// For each of the chip's blocks, whether it is at work. `machine` is the state at the cursor.
pub fn active_blocks(trace: &Trace, cursor: usize, machine: &Machine) -> Vec<bool> {
    let token = cursor.min(trace.units()).checked_sub(1).map(|unit| trace.token(unit));
    let role = token.as_ref().map_or(Role::Pause, |token| token.role);
    let effect = token.and_then(|token| token.word).map(|word| word.command.effect);
    let (chip, timers) = (machine.chip(0), machine.timers());
    let is_data = matches!(role, Role::Data { .. } | Role::Read(Some(_)));
    let is_active = |block: &Block| match block.activity {
        Activity::Traffic => role != Role::Pause,
        Activity::Command => matches!(role, Role::Command | Role::Argument(_) | Role::Status(_)),
        Activity::Addressing => {
            use Effect::*;
            let is_set =
                matches!(effect, Some(LoadPointer | DeviceSelect | ColumnLow | ColumnHigh | PageLow | PageHigh));
            is_data || is_set || matches!(role, Role::RamAddress | Role::Dropped)
        }
        Activity::Data => is_data,
        Activity::Clocked => match (timers, machine.segment_chips().first()) {
            (Some(timers), _) => timers.clocked,
            (_, Some(own)) if own.device.master => own.oscillator_runs(),
            (_, Some(_)) => frame_hz(&trace.setup, machine, 0) > 0.0,
            _ => chip.is_on(),
        },
        Activity::Driving => chip.is_on(),
        Activity::BlinkOrBank => {
            let is_set = [&segment::BLINK_RATE, &segment::OUTPUT_BANK].iter().any(|field| chip.get(field) != 0);
            is_set || matches!(effect, Some(Effect::BankSelect | Effect::BlinkSelect))
        }
        Activity::Counting => timers.is_some_and(|timers| timers.is_counting()),
        Activity::Sounding => timers.is_some_and(|timers| timers.tone_hz().is_some()),
        Activity::ScrollOrMirror => [&matrix::SCROLL, &matrix::MIRROR_Y].iter().any(|field| chip.get(field) != 0),
    };
    trace.setup.sheet().blocks().iter().map(is_active).collect()
}

/// Each block is a link to its chapter, which `data-chapter` also names.
pub fn block_diagram(chip: ChipId, active: &[bool]) -> Panel {
    let blocks = chip.sheet().blocks();
    let mut svg = Svg::new(3.0 * PITCH.0 + SIZE.0 + 4.0);
    for (block, &is_active) in blocks.iter().zip(active) {
        let (left, top) = (2.0 + f64::from(block.place.0) * PITCH.0, 2.0 + f64::from(block.place.1) * PITCH.1);
        let (x, y) = (left + SIZE.0 / 2.0, top + SIZE.1 / 2.0);
        for way in block.feeds.chars() {
            let (right, down) = match way {
                '<' => (-1.0, 0.0),
                '>' => (1.0, 0.0),
                '^' => (0.0, -1.0),
                _ => (0.0, 1.0),
            };
            let from = (x + right * SIZE.0 / 2.0, y + down * SIZE.1 / 2.0);
            svg.arrow(from, (from.0 + right * (PITCH.0 - SIZE.0), from.1 + down * (PITCH.1 - SIZE.1)), Ink::Faint);
        }
        let (chapter, class) = (block.chapter, if is_active { "block lit" } else { "block" });
        let state = if is_active { "<title>At work</title>" } else { "" };
        let address = format!("#/{}/guide?show={chapter}", chip.key());
        svg.raw(&format!(r#"<a class="{class}" href="{address}" data-chapter="{chapter}">"#));
        svg.raw(&format!(r#"<rect {} rx="5">{state}</rect>"#, placed((left, top, SIZE.0, SIZE.1))));
        svg.text(block.name, (x, if block.detail.is_empty() { y } else { y - 7.0 }), Anchor::Middle, Ink::Plain);
        svg.small(block.detail, (x, y + 10.0), Anchor::Middle, Ink::Faint);
        svg.raw("</a>");
    }
    let last_row = blocks.iter().map(|block| block.place.1).max().unwrap_or(0);
    svg.finish(f64::from(last_row) * PITCH.1 + SIZE.1 + 4.0, format!("Block diagram of {chip}"))
}
