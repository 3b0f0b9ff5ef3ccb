//! The last three frames of the simulation, scrolling by.

use super::Standing;
use crate::canvas::{Align, Figure, Lane, Painter, Point, Rect, Surface, TimeAxis};
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::Output;
use lcd_core::drive::{Cascade, Moment, Scheme, TICKS_A_FRAME, idle_level};
use leptos::prelude::*;

const GUTTER: f64 = 72.0;
const KNOCK_TICKS: usize = 10;
/// Among the fields' colours: two that the chips take in turn, and one for SYNC and for chips that are out of step.
const CHIP_COLOURS: [usize; 2] = [0, 4];
const ALARM_COLOUR: usize = 3;

/// The ticks at which a level changes, with each new level.
fn changes(cascade: &Cascade, level: impl Fn(usize, &Moment) -> f64) -> Vec<Point> {
    let (mut steps, mut before) = (Vec::with_capacity(cascade.history.len()), f64::NAN);
    for (tick, moment) in cascade.history.iter().enumerate() {
        let now = level(tick, moment);
        if std::mem::replace(&mut before, now) != now {
            steps.push((tick as f64, now));
        }
    }
    steps
}

/// One backplane of one chip, with its level at each tick of a frame.
#[derive(PartialEq)]
struct Backplane {
    chip: usize,
    common: usize,
    levels: Vec<f64>,
}

fn shown_backplanes(schemes: &[Scheme], only: usize) -> Vec<Backplane> {
    let machine = app().machine.get();
    let backplane = |chip: usize, common: usize| {
        let wave = schemes[chip].common(schemes[chip].repeated_common(common));
        // Whichever rail is the higher one is where the outputs rest.
        let is_resting = idle_level(machine.chip(chip), Output::Common(common)).is_some();
        let level = |tick| if is_resting { 1.0 } else { wave.at((tick as f64 + 0.5) / TICKS_A_FRAME as f64) };
        Backplane { chip, common, levels: (0..TICKS_A_FRAME).map(level).collect() }
    };
    let mut shown = Vec::new();
    for (chip, scheme) in schemes.iter().enumerate() {
        let commons = if only == 0 { 0..scheme.commons } else { only - 1..only };
        shown.extend(commons.map(|common| backplane(chip, common)));
    }
    shown
}

/// Each lane, as yet without its steps, and its top.
fn lanes(backplanes: &[Backplane], leads: &[(Scheme, usize)]) -> Vec<(Lane, f64)> {
    let lane = |name: String, height, colour| Lane { height, colour, ..Lane::digital(name, Vec::new()) };
    let of_backplane = |&Backplane { chip, common, .. }: &Backplane| {
        let (sign, colour) = if leads[chip].1 == 0 { ("", CHIP_COLOURS[chip % 2]) } else { ("! ", ALARM_COLOUR) };
        lane(format!("{sign}{chip}: BP{common}"), 18.0, Some(colour))
    };
    let clocks = [lane("CLK".into(), 14.0, None), lane("SYNC".into(), 14.0, Some(ALARM_COLOUR))];
    let mut top = 18.0;
    let placed = |lane: Lane| {
        let next = top + lane.height + 8.0;
        (lane, std::mem::replace(&mut top, next))
    };
    clocks.into_iter().chain(backplanes.iter().map(of_backplane)).map(placed).collect()
}

/// In the order of `lanes`.
fn steps_of_lanes(cascade: &Cascade, backplanes: &[Backplane]) -> impl Iterator<Item = Vec<Point>> {
    let is_clocked = cascade.clocked.contains(&true);
    let clock = changes(cascade, |tick, _| f64::from(is_clocked && (cascade.ticks + tick as u64) % 2 == 1));
    let sync = changes(cascade, |_, moment| f64::from(moment.asserting == 0));
    let of_backplane =
        |backplane: &Backplane| changes(cascade, |_, moment| backplane.levels[moment.phases[backplane.chip]]);
    [clock, sync].into_iter().chain(backplanes.iter().map(of_backplane))
}

fn axis(painter: &Painter, ticks: usize) -> TimeAxis {
    TimeAxis {
        frame: Rect::new(GUTTER, 0.0, painter.width - GUTTER - 4.0, painter.height),
        window: (0.0, ticks as f64),
    }
}

fn draw(painter: &Painter, cascade: &Cascade, backplanes: &[Backplane], lanes: &[(Lane, f64)]) {
    let axis = axis(painter, cascade.history.len());
    for (tick, moment) in cascade.history.iter().enumerate().filter(|(_, moment)| moment.asserting != 0) {
        let pullers = match moment.asserting.count_ones() as usize {
            count if count == cascade.schemes.len() && count > 1 => "all".into(),
            1 => format!("chip {}", moment.asserting.trailing_zeros()),
            count => format!("{count} chips"),
        };
        painter.fill(
            Rect::new(axis.x(tick as f64), 14.0, axis.frame.w / axis.window.1, painter.height),
            painter.colours.rule,
        );
        painter.text(&pullers, (axis.x(tick as f64), 7.0), Align::Centre, painter.colours.fields[ALARM_COLOUR]);
    }
    for ((lane, top), steps) in lanes.iter().zip(steps_of_lanes(cascade, backplanes)) {
        Lane { steps, ..lane.clone() }.draw_trace(painter, &axis, *top);
    }
}

/// The periods of CLK in one frame of the first chip.
pub fn clocks_a_frame() -> u32 {
    app().machine.get().segment_chips().first().map_or(0, |chip| chip.clock().per_frame)
}

fn clock_scale() -> AnyView {
    let (drawn, real) = (TICKS_A_FRAME as u32 / 2, clocks_a_frame());
    if real == drawn {
        return nothing();
    }
    hint(format!("A frame takes {real} periods of CLK. Only {drawn} are drawn, and SYNC is drawn wider to match."))
}

pub fn knock_button(simulation: RwSignal<Cascade>, chip: usize, face: &str) -> AnyView {
    button(face, move || simulation.update(|cascade| cascade.knock(chip.min(cascade.schemes.len() - 1), KNOCK_TICKS)))
        .enabled(|| app().setup.read().devices.len() > 1)
        .done()
}

pub fn figure(simulation: RwSignal<Cascade>, standing: Standing) -> AnyView {
    let Standing { links, leads, astray } = standing;
    let (surface, chosen, owed) = (Surface::new(), RwSignal::new(None), StoredValue::new(0.0));
    // 0 shows every backplane, which is the choice while there is room.
    let only = Memo::new(move |_| chosen.get().unwrap_or(usize::from(app().setup.read().devices.len() > 3)));
    let advance = move |ticks: f64| {
        let ticks = owed.get_value() + ticks;
        owed.set_value(ticks.fract());
        if ticks >= 1.0 {
            simulation.update(|cascade| (0..ticks as usize).for_each(|_| cascade.tick()));
        }
    };
    let state = Memo::new(move |_| {
        let astray: Vec<String> = astray.read().iter().map(usize::to_string).collect();
        let is_any_off = app().machine.get().chips().any(|chip| !chip.is_on());
        let off = if is_any_off { " A chip whose display is off holds its backplanes still." } else { "" };
        if astray.is_empty() {
            format!("All chips are in step.{off}")
        } else {
            format!("Out of step: chip {}.{off}", astray.join(", "))
        }
    });
    let backplanes = Memo::new(move |_| {
        shown_backplanes(&leads.read().iter().map(|&(scheme, _)| scheme).collect::<Vec<_>>(), only.get())
    });
    let lanes = Memo::new(move |_| lanes(&backplanes.read(), &leads.read()));
    let names_and_rules = move |painter: &Painter| {
        lanes.read().iter().for_each(|(lane, top)| lane.draw_name_and_rules(painter, &axis(painter, 1), *top));
    };
    let height = move |_| 66.0 + 26.0 * backplanes.read().len() as f64;
    let link_all = move |linked: bool| simulation.update(|cascade| cascade.link_all(linked));
    stack(vec![
        bar(vec![
            player("the clock", 24.0, advance),
            knock_button(simulation, usize::MAX, "Knock the last chip"),
            explained(
                "On one clock the chips stay in step until noise comes, so this gives them a knock too.",
                checkbox("Cut SYNC", move || !links.read().contains(&true), move |cut| link_all(!cut)),
            ),
            select(
                "Show",
                strings(&["Every backplane", "BP0", "BP1", "BP2", "BP3"]),
                move || only.get(),
                move |index| chosen.set(Some(index)),
            ),
            button("Save PNG", move || surface.save_png("cascade")).done(),
        ]),
        Figure::new(
            surface,
            move || format!("CLK, SYNC and backplanes. {}", state.get()),
            height,
            move |painter| draw(painter, &simulation.read(), &backplanes.read(), &lanes.read()),
        )
        .over(names_and_rules)
        .done(),
        readout(move || state.get()),
        live(clock_scale),
    ])
}
