//! The glass before any chip: a cell in cross-section, a digit's segments, and the smallest multiplexed grid.

use super::contrast::response;
use super::glass::{named_segments, patches, shown};
use super::scratch::Scratch;
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::{Anchor, Ink, Panel, Svg};
use lcd_emu::datasheet::ChipId;
use lcd_emu::setup::Setup;

pub const CELL: Figure = Figure {
    key: "cell",
    title: "A cut through the glass",
    controls: |_| vec![Control::choice("Voltage", ["Off", "On"], 0)],
    stage: cell,
};

/// From the front: each layer's name, top, thickness and ink.
const LAYERS: [(&str, f64, f64, Ink); 8] = [
    ("polariser", 40.0, 8.0, Ink::Plain),
    ("glass", 50.0, 18.0, Ink::Faint),
    ("segment", 70.0, 6.0, Ink::Segment),
    ("liquid crystal", 76.0, 84.0, Ink::Across),
    ("common", 160.0, 6.0, Ink::Common),
    ("glass", 168.0, 18.0, Ink::Faint),
    ("polariser, crossed", 188.0, 8.0, Ink::Plain),
    ("mirror", 201.0, 6.0, Ink::Faint),
];

fn cross_section(is_on: bool) -> Panel {
    const LEFT: f64 = 118.0;
    const WIDTH: f64 = 272.0;
    let mut svg = Svg::new(LEFT + WIDTH + 4.0);
    for (name, top, thickness, ink) in LAYERS {
        // The segment covers only the right half.
        let start = if ink == Ink::Segment { WIDTH / 2.0 } else { 0.0 };
        let opacity = if thickness > 10.0 { 0.1 } else { 0.7 };
        svg.wash((LEFT + start, top, WIDTH - start, thickness), ink, opacity);
        svg.text(name, (LEFT - 8.0, top + thickness / 2.0), Anchor::End, ink);
    }
    for (left, is_driven) in [(LEFT, false), (LEFT + WIDTH / 2.0, is_on)] {
        for (x, depth) in [20.0, 116.0].into_iter().flat_map(|x| (0..5).map(move |depth| (left + x, depth))) {
            // Seen from the side, a rod looks shorter as the twist turns it towards the reader.
            let (across, up) = if is_driven { (0.0, 6.0) } else { ([13.0, 11.0, 8.0, 4.5, 1.5][depth], 0.0) };
            let y = 86.0 + 16.0 * depth as f64;
            svg.trace(&[(x - across, y - up), (x + across, y + up)], Ink::Across);
        }
        svg.arrow((left + 56.0, 20.0), (left + 56.0, if is_driven { 187.0 } else { 200.0 }), Ink::Address);
        if !is_driven {
            svg.arrow((left + 80.0, 200.0), (left + 80.0, 20.0), Ink::Address);
        }
        let look = if is_driven { "no light returns: dark" } else { "light returns: clear" };
        svg.text(look, (left + WIDTH / 4.0, 8.0), Anchor::Middle, Ink::Plain);
    }
    svg.finish(214.0, "The layers of an LCD, and the light's way through them")
}

fn cell(chip: ChipId, choices: &[usize]) -> Stage {
    let is_on = choices[0] == 1;
    let caption = match is_on {
        false => {
            "The [crystal](:across) lies in a quarter twist, and turns the [light](:address) so that it passes both \
                  polarisers. Now switch the voltage on."
        }
        true => {
            "Between the [segment](:segment) and the [common](:common), the [crystal](:across) stands up. It no \
                 longer turns the [light](:address), so the second polariser stops it there."
        }
    };
    Scratch::running(Setup::new(chip)).still("waveforms", Frame::new(vec![cross_section(is_on)], caption))
}

pub const DIGIT: Figure =
    Figure { key: "digit", title: "The segments of a digit", controls: |_| vec![numeral_control()], stage: digit };

/// Its options are the numerals themselves.
pub fn numeral_control() -> Control {
    Control::slider("Numeral", (0..10).map(|numeral: u8| numeral.to_string()), 2)
}

fn digit(chip: ChipId, choices: &[usize]) -> Stage {
    let scratch = Scratch::digits(chip, chip.sheet().geometry.fullest_scheme(), 1, &choices[0].to_string());
    let (panel, lit) = named_segments(&scratch.glass, &shown(&scratch.machine(), false));
    let caption = format!("A {} is the [segments](:segment) {}.", choices[0], lit.join(", "));
    scratch.still("ram", Frame::new(vec![panel], &caption))
}

pub const GRID: Figure = Figure {
    key: "grid",
    title: "Four shapes on four pins",
    controls: |_| {
        vec![Control::choice("Bias", ["Off", "1/2", "1/3"], 0), Control::choice("Wanted", ["One", "Three"], 0)]
    },
    stage: grid,
};

/// The share of the supply on a common that waits, and on a segment pin that says "unlit". A common whose turn it is
/// has none, and a segment pin that says "lit" has all.
const RESTING: [[(f64, &str); 2]; 3] =
    [[(1.0, "1"), (0.0, "0")], [(0.5, "1/2"), (0.0, "0")], [(2.0 / 3.0, "2/3"), (1.0 / 3.0, "1/3")]];
/// What the example glass is driven from.
const VOLTS: f64 = 2.1;

fn grid(chip: ChipId, choices: &[usize]) -> Stage {
    let ([waiting, unlit], is_three) = (RESTING[choices[0]], choices[1] == 1);
    let is_wanted = move |row: usize, column: usize| if is_three { row + column < 2 } else { row + column == 0 };
    let common = move |row: usize, turn: usize| if row == turn { (0.0, "0") } else { waiting };
    let segment = move |column: usize, turn: usize| if is_wanted(turn, column) { (1.0, "1") } else { unlit };
    let across = move |row, column, turn| (segment(column, turn).0 - common(row, turn).0).abs();
    let rms = move |row, column| (across(row, column, 0).hypot(across(row, column, 1))) / 2f64.sqrt();
    let draw = move |turn: usize| {
        let (mut svg, centre) = (Svg::new(250.0), |index: usize| 125.0 + 80.0 * index as f64);
        svg.text("The pins in this turn", (165.0, 8.0), Anchor::Middle, Ink::Faint);
        for index in 0..2 {
            let (x, y) = (centre(index), centre(index) - 40.0);
            let state = if index == turn { "its turn" } else { "waits" };
            svg.wash((85.0, y - 14.0, 160.0, 28.0), Ink::Common, if index == turn { 0.3 } else { 0.1 });
            svg.text(&format!("{state}: {}", common(index, turn).1), (78.0, y), Anchor::End, Ink::Common);
            svg.wash((x - 22.0, 45.0, 44.0, 160.0), Ink::Segment, 0.15);
            svg.text(segment(index, turn).1, (x, 34.0), Anchor::Middle, Ink::Segment);
            for column in 0..2 {
                let share = format!("{:.0} %", 100.0 * across(index, column, turn));
                svg.text(&share, (centre(column), y), Anchor::Middle, Ink::Across);
            }
        }
        let look = patches(&|row, column| (response(VOLTS * rms(row, column)), is_wanted(row, column)));
        let (lit, worst) = (100.0 * rms(0, 0), 100.0 * rms(1, 1));
        let verdict = match worst > 50.0 {
            true => "That one **ghosts**, since it is driven while its common waits. Switch the bias on.",
            false => "Every unwanted one stays clear, whatever the picture.",
        };
        let caption = format!(
            "Over both turns, the top left shape gets an RMS of {lit:.0} % of the supply, and the unwanted one at the \
             bottom right {worst:.0} %. {verdict}"
        );
        Frame::new(
            vec![svg.finish(210.0, "Two commons, two segment pins and the voltages between them"), look],
            &caption,
        )
    };
    Scratch::running(Setup::new(chip)).moving("waveforms", Timeline::stepped(2, 0.7, 0), draw)
}
