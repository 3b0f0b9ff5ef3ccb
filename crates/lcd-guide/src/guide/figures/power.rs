//! The datasheet's sample sequences, a step at a time.

use super::glass::of_machine;
use super::scratch::Scratch;
use super::start::purpose;
use super::{Control, Figure, Frame, Stage, Timeline};
use crate::guide::svg::{Anchor, Ink, Panel, Svg};
use lcd_emu::chip::Machine;
use lcd_emu::datasheet::registers::matrix::OPERATING_MODE;
use lcd_emu::datasheet::{ChipId, Source};
use lcd_emu::glass::Glass;
use lcd_emu::samples::sample_steps;
use lcd_emu::setup::Setup;
use lcd_emu::trace::Trace;

pub const POWER: Figure = Figure {
    key: "power",
    title: "Switching on and off",
    controls: |chip| vec![Control::choice("Sequence", chip.sheet().samples.iter().map(|sample| sample.name), 0)],
    stage,
};

fn shortened(text: &str, most: usize) -> String {
    if text.chars().count() > most { text.chars().take(most - 1).chain(['…']).collect() } else { text.into() }
}

fn list(trace: &Trace, first: usize, now: usize) -> Panel {
    let mut svg = Svg::new(340.0);
    for step in first..trace.steps.len() {
        let top = 20.0 * (step - first) as f64;
        if step == now {
            svg.wash((0.0, top, 340.0, 20.0), Ink::Command, 0.16);
        }
        let summary = trace.summary(step);
        let name = match summary.rsplit_once(", ") {
            Some((_, last)) if last.ends_with("of data") => last,
            _ => summary.split(": ").next().unwrap_or(""),
        };
        let words = shortened(&format!("{}. {name}", step - first + 1), 48);
        svg.text(&words, (6.0, top + 10.0), Anchor::Start, if step <= now { Ink::Plain } else { Ink::Faint });
    }
    svg.finish(20.0 * (trace.steps.len() - first) as f64, "The steps of the sequence")
}

fn state(machine: &Machine) -> String {
    let chip = machine.chip(0);
    match (machine.matrix(), machine.timers()) {
        (Some(_), _) => format!("The chip is in {} mode.", OPERATING_MODE.meaning(chip.get(&OPERATING_MODE))),
        (_, Some(timers)) if !timers.clocked => "The oscillator is stopped.".into(),
        _ => format!("The display is {}.", if chip.is_on() { "on" } else { "off" }),
    }
}

fn stage(chip: ChipId, choices: &[usize]) -> Stage {
    let (mut scratch, sample) = (Scratch::example(Setup::new(chip)), &chip.sheet().samples[choices[0]]);
    if sample.from_power_on {
        scratch.steps.clear();
    }
    let first = scratch.steps.len();
    scratch.steps.extend(sample_steps(&scratch.setup, sample));
    let trace = scratch.trace();
    let (count, glass) = (trace.steps.len() - first, Glass::default_for(&trace.end));
    scratch.moving("commands", Timeline::stepped(count, 0.7, count - 1), move |moment| {
        let (index, cursor) = (first + moment, trace.cursor_after(first + moment + 1));
        let (step, machine) = (&trace.steps[index], trace.state_at(cursor));
        let glass = of_machine(&glass, &machine);
        let why = Some(&step.comment).filter(|why| !why.is_empty()).map_or(String::new(), |why| format!(" ({why})"));
        let source = match sample.source {
            Source::Datasheet => String::new(),
            other => format!(" [{}] The datasheet does not print this sequence.", other.name()),
        };
        let (line, meaning) = (shortened(&step.op.to_string(), 32), trace.summary(index));
        let word = trace.tokens(trace.units_of(index)).last().and_then(|token| token.word);
        let purpose = word.map(|word| purpose(word.command.effect, &machine)).filter(|words| !words.is_empty());
        let purpose = purpose.map_or(String::new(), |words| format!(" It {words}."));
        let caption = format!("`{line}` · {meaning}{why}.{purpose} {}{source}", state(&machine));
        Frame::new(vec![list(&trace, first, index), glass], &caption).at(cursor)
    })
}
