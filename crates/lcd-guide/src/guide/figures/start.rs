//! From power-on to a first picture: each command's purpose, and what comes of leaving some out.

use super::basics::numeral_control;
use super::glass::of_machine;
use super::scratch::{Scratch, picture};
use super::sketch::sketch;
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::{Anchor, Ink, Panel, Svg};
use lcd_emu::chip::{Grid, Machine, Role};
use lcd_emu::datasheet::{Bus, ChipId, Effect};
use lcd_emu::glass::{Picture, enable, from_power_up, from_state};
use lcd_emu::setup::Setup;
use lcd_emu::trace::Trace;
use std::ops::Range;

/// So that each transfer fits the 32 bytes of Arduino's `Wire`.
const COLUMNS_A_TRANSFER: usize = 40;
/// The width and the height of a matrix's first pixels.
const BAR: (usize, usize) = (48, 4);
const PHASES: [&str; 4] = ["Set the chip up", "Clear its RAM", "Switch the display on", "Write what to show"];

/// Why a command is sent. `after` is the state that it leads to.
pub fn purpose(effect: Effect, after: &Machine) -> &'static str {
    use Effect::*;
    match effect {
        ModeSet | Lcd(_) | DisplayEnable if after.chip(0).is_on() => "turns the display on",
        ModeSet => "gives the glass's commons and bias, with the display off",
        Lcd(_) | DisplayEnable => "turns the display off",
        BiasDivisor(_) => "gives the glass's commons and bias",
        FrameRate | LineRate => "sets how often the glass is refreshed",
        BankSelect => "shows the same part of RAM as is written",
        BlinkSelect => "says whether to blink",
        DeviceSelect => "says which of the chips at this address takes data",
        LoadPointer | ColumnLow | ColumnHigh | PageLow | PageHigh => "says where in RAM the next data goes",
        ClockSource(_) => "picks the clock",
        System(true) => "starts the oscillator, without which nothing is driven",
        System(false) => "stops the oscillator",
        Compensation => "says how the drive voltage follows the temperature",
        MuxRate => "says how many rows the glass has",
        Mapping => "says which way up the glass is",
        GreyShade => "spaces the two greys",
        BiasRatio | Gain => "helps to set the drive voltage, and so the contrast",
        AddressControl => "lets data run on from one row of bytes into the next",
        Reset => "puts every setting back, and drains the capacitors",
        _ => "",
    }
}

/// A start-up, and the steps of each of its [`PHASES`].
fn start_up(chip: ChipId, numeral: usize) -> (Scratch, Vec<Range<usize>>) {
    let (sheet, usual) = (chip.sheet(), Setup::new(chip));
    let bus = if sheet.buses.contains(&Bus::Spi) { Bus::Spi } else { usual.bus };
    let mut scratch = Scratch::running(Setup { bus, ..usual });
    let (setup, like) = (scratch.setup.clone(), scratch.machine());
    let filled = |columns: Range<usize>, rows: usize, shade: u8| {
        let cell = |column: usize, row: usize| (columns.contains(&column) && row < rows).then_some(shade);
        Picture(vec![Grid::from_fn(sheet.columns, sheet.rows, cell)])
    };
    scratch.steps = from_power_up(&setup, &like, like.chip(0).scheme().commons, &filled(0..0, 0, 0));
    scratch.steps.truncate(scratch.steps.iter().position(|step| step.op.uses_bus()).map_or(0, |first| first + 1));
    let mut ends = vec![0, scratch.steps.len()];

    let width = if bus == Bus::I2c { COLUMNS_A_TRANSFER } else { sheet.columns };
    for first in (0..sheet.columns).step_by(width) {
        scratch.steps.extend(from_state(&setup, &scratch.machine(), &filled(first..first + width, sheet.rows, 0)));
    }
    ends.push(scratch.steps.len());
    scratch.steps.extend(enable(&setup, &scratch.machine()));
    ends.push(scratch.steps.len());
    let wanted = match scratch.glass.has_digits() {
        true => picture(&setup, &scratch.glass, &format!("{numeral}  ")),
        false => filled(0..BAR.0, BAR.1, 3),
    };
    scratch.steps.extend(from_state(&setup, &scratch.machine(), &wanted));
    ends.push(scratch.steps.len());
    (scratch, ends.windows(2).map(|pair| pair[0]..pair[1]).collect())
}

fn phase_list(ink_of: &dyn Fn(usize) -> Ink) -> Panel {
    let mut svg = Svg::new(190.0);
    for (index, name) in PHASES.iter().enumerate() {
        let (top, ink) = (28.0 * index as f64, ink_of(index));
        if matches!(ink, Ink::Command | Ink::Fault) {
            svg.wash((0.0, top, 190.0, 26.0), ink, 0.16);
        }
        let words = format!("{} {name}", if ink == Ink::Fault { "✗".into() } else { format!("{}.", index + 1) });
        svg.text(&words, (8.0, top + 13.0), Anchor::Start, ink);
    }
    svg.finish(112.0, "The four parts of a start-up")
}

/// A sentence for each command and each run of data, with the cursor after it.
fn beats(trace: &Trace) -> Vec<(usize, String)> {
    let mut beats = vec![(0, "The chip has power, and shows nothing. Step on to send the first command.".to_owned())];
    let tokens: Vec<_> = trace.tokens(0..trace.units()).collect();
    let is_data = |role: Role| matches!(role, Role::Data { .. });
    for run in tokens.chunk_by(|a, b| is_data(a.role) && is_data(b.role)) {
        let (first, cursor) = (&run[0], run[run.len() - 1].units.end);
        let is_blank = run.iter().all(|token| token.text.bytes().all(|digit| digit == b'0'));
        let sentence = match first.word.map(|word| word.command) {
            _ if is_data(first.role) && is_blank => {
                "[Zeros](:data) clear RAM, which may wake with anything in it.".into()
            }
            _ if is_data(first.role) => {
                let shown = run.iter().take(2).map(|token| &token.text[..]).collect::<Vec<_>>().join(" ");
                let more = if run.len() > 2 { " …" } else { "" };
                format!("`{shown}{more}` is [data](:data). Each 1 in it darkens something on the glass.")
            }
            Some(command) if first.role == Role::Command => {
                let purpose = purpose(command.effect, &trace.state_at(cursor));
                format!("`{}` is the command [{}](:command). It {purpose}.", first.text, command.name)
            }
            _ => continue,
        };
        beats.push((cursor, sentence));
    }
    beats
}

pub const FIRST: Figure = Figure {
    key: "first",
    title: "From power-on to a picture",
    controls: |chip| (!chip.sheet().geometry.has_pixels).then(numeral_control).into_iter().collect(),
    stage: first,
};

fn first(chip: ChipId, choices: &[usize]) -> Stage {
    let (scratch, phases) = start_up(chip, choices.first().copied().unwrap_or(0));
    let (trace, glass) = (scratch.trace(), scratch.glass.clone());
    let (beats, code) = (beats(&trace), sketch(&trace));
    let stage = scratch.moving("commands", Timeline::stepped(beats.len(), 0.4, 0), move |moment| {
        let (cursor, sentence) = &beats[moment];
        let step = trace.steps_begun(*cursor).checked_sub(1);
        let ink_of = |phase: usize| match step {
            Some(step) if phases[phase].contains(&step) => Ink::Command,
            Some(step) if phases[phase].end <= step => Ink::Plain,
            _ => Ink::Faint,
        };
        Frame::new(vec![phase_list(&ink_of), of_machine(&glass, &trace.state_at(*cursor))], sentence).at(*cursor)
    });
    Stage { code: Some(code), ..stage }
}

pub const SKIP: Figure = Figure {
    key: "skip",
    title: "What each part is for",
    controls: |_| vec![Control::choice("Leave out", ["Nothing", "Set-up", "Clearing", "Switching on"], 2)],
    stage: skip,
};

/// A step's number would be taken for a phase's.
fn without_step(verdict: &str) -> String {
    let parts = verdict.split_once(" (step ").and_then(|(before, rest)| Some([before, rest.split_once(')')?.1]));
    parts.map_or(verdict.into(), |parts| parts.concat())
}

fn skip(chip: ChipId, choices: &[usize]) -> Stage {
    let ((mut scratch, phases), left_out) = (start_up(chip, 2), choices[0].checked_sub(1));
    scratch.steps.drain(left_out.map_or(0..0, |phase| phases[phase].clone()));
    let trace = scratch.trace();
    let is_junk = trace.end.chip(0).shown(false).unknown() > 0;
    let remark = match left_out {
        _ if is_junk => " [assumed] The junk is an example: it may differ at each power-on.",
        Some(0) if trace.end.chip(0).is_on() => " The chip is left with the settings that it wakes with.",
        _ => "",
    };
    let list = phase_list(&|phase| if Some(phase) == left_out { Ink::Fault } else { Ink::Plain });
    let frame =
        Frame::new(vec![list, of_machine(&scratch.glass, &trace.end)], &(without_step(&trace.verdict()) + remark));
    scratch.still("commands", frame)
}

pub const CD: Figure = Figure {
    key: "cd",
    title: "One byte, two meanings",
    controls: |_| vec![Control::choice("CD", ["Low", "High"], 0)],
    stage: command_or_data,
};

fn command_or_data(chip: ChipId, choices: &[usize]) -> Stage {
    let (mut scratch, _) = start_up(chip, 0);
    let invert = scratch.word(Effect::Inverse).holding(1u8);
    let byte = invert.bytes()[0];
    let meaning = if choices[0] == 0 {
        scratch.send(&[invert]);
        format!("the [command](:command) {}, and the whole picture turns over", invert.command.name)
    } else {
        scratch.push(scratch.host().pixels(vec![byte; BAR.0]));
        format!("[data](:data): four pixels in a column. Here it is sent {} times, beside the black bar", BAR.0)
    };
    let frame =
        Frame::new(vec![of_machine(&scratch.glass, &scratch.machine())], &format!("`{byte:02X}` is {meaning}."));
    scratch.still("commands", frame)
}
