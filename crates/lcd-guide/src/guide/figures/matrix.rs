//! What a matrix's registers do to its test card.

use super::glass::{pixels, shades};
use super::scratch::Scratch;
use super::{Control, Figure, Frame, Stage};
use crate::guide::svg::{Anchor, Ink, Panel, Svg};
use lcd_emu::chip::Machine;
use lcd_emu::datasheet::matrix::GREY_LEVELS;
use lcd_emu::datasheet::registers::matrix::{AREA_A, AREA_C, MIRROR_X, MIRROR_Y};
use lcd_emu::datasheet::{ChipId, Effect};
use lcd_emu::glass::{Picture, from_state, image::test_card};
use lcd_emu::setup::Setup;

/// Of rows.
const FIXED_PAIRS: u8 = 8;

fn glass(machine: &Machine) -> Panel {
    pixels(machine.chip(0), shades(machine.chip(0)))
}

pub const SCROLL: Figure = Figure {
    key: "scroll",
    title: "Scrolling, with and without fixed rows",
    controls: |_| {
        let lines = (0..128 - 2 * FIXED_PAIRS).map(|line| line.to_string());
        vec![Control::slider("SL", lines, 24), Control::choice("FL", [0, FIXED_PAIRS], 0)]
    },
    stage: scroll,
};

fn scroll(chip: ChipId, choices: &[usize]) -> Stage {
    let (mut scratch, line, fixed) =
        (Scratch::example(Setup::new(chip)), choices[0] as u8, choices[1] as u8 * FIXED_PAIRS);
    let settings = [(Effect::FixedLines, fixed), (Effect::ScrollLow, line & 15), (Effect::ScrollHigh, line >> 4)];
    scratch.send(&settings.map(|(effect, value)| scratch.word(effect).holding(value)));
    let (machine, mut svg) = (scratch.machine(), Svg::new(150.0));
    let lines: Vec<usize> = (0..128).map(|row| machine.chip(0).row_for(row)).collect();
    let (held, scrolled) = lines.split_at(2 * usize::from(fixed));
    let runs = scrolled.chunk_by(|a, b| a + 1 == *b).map(|run| (run, Ink::Pointer));
    [(held, Ink::Common)].into_iter().filter(|_| fixed > 0).chain(runs).fold(12.0, |top, (run, ink)| {
        let height = 2.0 * run.len() as f64;
        svg.wash((2.0, top + 0.5, 6.0, height - 1.0), ink, 1.0);
        svg.text(
            &format!("lines {} to {}", run[0], run[run.len() - 1]),
            (14.0, top + height / 2.0),
            Anchor::Start,
            ink,
        );
        top + height
    });
    let held = if fixed > 0 { format!("The top [{} rows](:common) stay. ", held.len()) } else { String::new() };
    let caption = format!("{held}The [scrolling part](:pointer) starts at line {} of RAM.", scrolled[0]);
    let panels = vec![glass(&machine), svg.finish(280.0, "The lines of RAM that the rows show")];
    scratch.still("ram", Frame::new(panels, &caption))
}

/// Each choice's name and caption.
const LOOKS: [(&str, &str); 8] = [
    ("As written", "The marked corner is at the top left."),
    ("MY", "The rows are reversed at once, and RAM is as it was."),
    ("MX alone", "Nothing has changed yet, since MX acts only on later writes."),
    ("MX, then the picture again", "The same bytes have now landed in the opposite columns."),
    ("MX and MY, then the picture", "The picture is turned by 180°."),
    ("Inverse", "Shades 0 and 3 change places, and so do 1 and 2. RAM is as it was."),
    ("All pixels on", "Every pixel is dark, whatever RAM holds."),
    ("128 × 96", "The drivers of SEG49 to SEG80 are idle. Their RAM is kept."),
];

pub const MIRROR: Figure = Figure {
    key: "mirror",
    title: "One picture, shown eight ways",
    controls: |_| vec![Control::choice("Show", LOOKS.map(|look| look.0), 1)],
    stage: mirror,
};

fn mirror(chip: ChipId, choices: &[usize]) -> Stage {
    let (mut scratch, choice) = (Scratch::example(Setup::new(chip)), choices[0]);
    let words = match choice {
        5 => vec![scratch.word(Effect::Inverse).holding(1u8)],
        6 => vec![scratch.word(Effect::AllOn).holding(1u8)],
        7 => vec![
            scratch.word(Effect::MaxColumn).holding(95u8),
            scratch.word(Effect::DisplayEnable).set(&AREA_A, 1u8).set(&AREA_C, 1u8),
        ],
        _ => vec![scratch.word(Effect::Mapping).set(&MIRROR_Y, matches!(choice, 1 | 4)).set(&MIRROR_X, choice >= 2)],
    };
    scratch.send(&words);
    if matches!(choice, 3 | 4) {
        scratch.steps.extend(from_state(&scratch.setup, &Machine::new(&scratch.setup), &Picture(vec![test_card()])));
    }
    let frame = Frame::new(vec![glass(&scratch.machine())], LOOKS[choice].1);
    scratch.still("ram", frame)
}

pub const GREYS: Figure = Figure {
    key: "greys",
    title: "Spreading the middle shades",
    controls: |_| vec![Control::choice("Setting", 0..GREY_LEVELS.len(), 0)],
    stage: greys,
};

fn greys(chip: ChipId, choices: &[usize]) -> Stage {
    let mut scratch = Scratch::example(Setup::new(chip));
    scratch.send(&[scratch.word(Effect::GreyShade).holding(choices[0] as u8)]);
    let (machine, mut svg) = (scratch.machine(), Svg::new(170.0));
    let percents = shades(machine.chip(0)).map(|share| (100.0 * share).round());
    svg.line(&[(12.0, 12.0), (12.0, 268.0)], Ink::Faint);
    for (shade, ink) in [Ink::Plain, Ink::Common, Ink::Segment, Ink::Plain].into_iter().enumerate() {
        let y = 268.0 - 2.56 * percents[shade];
        svg.circle((12.0, y), 5.0, ink, true);
        svg.text(&format!("shade {shade}: {} %", percents[shade]), (26.0, y), Anchor::Start, ink);
    }
    let caption = format!(
        "[Shade 1](:common) gets a voltage {} % of the way from off to on, and [shade 2](:segment) gets {} %.",
        percents[1], percents[2]
    );
    let panels = vec![glass(&machine), svg.finish(280.0, "Where each shade stands between off and on")];
    scratch.still("commands", Frame::new(panels, &caption))
}
