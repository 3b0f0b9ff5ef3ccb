//! Lanes of levels against time, with zoom, pan and two measuring cursors.

use super::plot::ticks;
use super::viewport::zoom_buttons;
use super::{Align, Figure, Gesture, Painter, Plot, Point, Rect, Surface};
use crate::widgets::*;
use lcd_core::units::{decimal, duration, frequency};
use leptos::prelude::*;

const GUTTER: f64 = 96.0;
const GAP: f64 = 16.0;
const AXIS: f64 = 24.0;
const LINE_HEIGHT: f64 = 13.0;

/// From and to, in nanoseconds.
pub type Window = (f64, f64);

#[derive(Clone, Debug, PartialEq)]
pub struct Lane {
    pub name: String,
    pub height: f64,
    /// The rules to draw, lowest first; the outer two are the lane's range.
    pub levels: Vec<(f64, String)>,
    /// Each level with the time at which it starts.
    pub steps: Vec<Point>,
    /// A field's colour, or the accent.
    pub colour: Option<usize>,
}

impl Lane {
    pub fn digital(name: impl Into<String>, steps: Vec<Point>) -> Self {
        Self {
            name: name.into(),
            height: 22.0,
            levels: vec![(0.0, String::new()), (1.0, String::new())],
            steps,
            colour: None,
        }
    }

    fn at(&self, time: f64) -> Option<f64> {
        self.steps.get(self.steps.partition_point(|step| step.0 <= time).checked_sub(1)?).map(|step| step.1)
    }

    /// The corners of its trace, with no more than a few in any one pixel.
    fn corners(&self, (from, to): Window, pixel: f64) -> Vec<Point> {
        let first = self.steps.partition_point(|step| step.0 <= from).saturating_sub(1);
        let mut corners: Vec<Point> = Vec::new();
        for &(time, level) in self.steps[first..].iter().take_while(|step| step.0 <= to) {
            let time = time.max(from);
            match &mut corners[..] {
                [.., (_, before)] if *before == level => {}
                [.., (early, _), _, _, _, _, (_, last)] if time - *early < pixel => *last = level,
                [.., (_, before)] => {
                    let before = *before;
                    corners.extend([(time, before), (time, level)]);
                }
                [] => corners.push((time, level)),
            }
        }
        corners.extend(corners.last().map(|last| (to, last.1)));
        corners
    }

    fn plot<'a>(&self, painter: &'a Painter, axis: &TimeAxis, top: f64) -> Option<Plot<'a>> {
        let y = (self.levels.first()?.0, self.levels.last()?.0);
        Some(Plot { painter, frame: Rect { y: top, h: self.height, ..axis.frame }, x: axis.window, y })
    }

    pub fn draw_name_and_rules(&self, painter: &Painter, axis: &TimeAxis, top: f64) {
        let Some(plot) = self.plot(painter, axis, top) else { return };
        plot.levels(&self.levels);
        let first_line = top + self.height / 2.0 - LINE_HEIGHT * self.name.matches('\n').count() as f64 / 2.0;
        for (line, words) in self.name.split('\n').enumerate() {
            painter.text(words, (4.0, first_line + LINE_HEIGHT * line as f64), Align::Left, painter.colours.ink);
        }
    }

    pub fn draw_trace(&self, painter: &Painter, axis: &TimeAxis, top: f64) {
        let Some(plot) = self.plot(painter, axis, top) else { return };
        let colour = self.colour.map_or(painter.colours.accent, |index| painter.colours.fields[index % 6]);
        let corners = self.corners(axis.window, (axis.window.1 - axis.window.0) / axis.frame.w);
        painter.staircase(&corners.into_iter().map(|corner| plot.place(corner)).collect::<Vec<_>>(), colour, 1.4);
    }
}

#[derive(Clone, Copy)]
pub struct TimeAxis {
    pub frame: Rect,
    pub window: Window,
}

impl TimeAxis {
    /// Kept near the frame, since a canvas draws badly a long way outside itself.
    pub fn x(&self, time: f64) -> f64 {
        self.frame.x + ((time - self.window.0) / (self.window.1 - self.window.0)).clamp(-2.0, 3.0) * self.frame.w
    }

    fn time(&self, x: f64) -> f64 {
        self.window.0 + (x - self.frame.x) / self.frame.w * (self.window.1 - self.window.0)
    }

    pub fn marker(&self, painter: &Painter, time: f64, name: &str, colour: &str) {
        let (x, Rect { y, h, .. }) = (self.x(time), self.frame);
        if (self.window.0..=self.window.1).contains(&time) {
            painter.dashed(|| painter.line(&[(x, y - 8.0), (x, y + h)], colour, 1.0));
            painter.text(name, (x + 3.0, y - 6.0), Align::Left, colour);
        }
    }

    fn draw(&self, painter: &Painter) {
        let (from, to) = self.window;
        let (unit, name) =
            [(1e9, "s"), (1e6, "ms"), (1e3, "µs")].into_iter().find(|unit| to >= unit.0 * 2.0).unwrap_or((1.0, "ns"));
        let bottom = self.frame.y + self.frame.h;
        // Far from zero and zoomed in, labels need more digits and so more room.
        for time in ticks(self.window, self.frame.w / (60.0 + 8.0 * (to / (to - from)).log10())) {
            painter.line(&[(self.x(time), self.frame.y), (self.x(time), bottom)], painter.colours.raised, 1.0);
            painter.text(&decimal(time / unit, 9), (self.x(time), bottom + 12.0), Align::Centre, painter.colours.muted);
        }
        painter.text(&format!("time, {name}"), (4.0, bottom + 12.0), Align::Left, painter.colours.muted);
    }
}

/// Whether a window lies in an extent, but for rounding.
fn is_within(window: Window, extent: Window) -> bool {
    window.0 >= extent.0 - 1.0 && window.1 <= extent.1 + 1.0
}

type Overlay = Box<dyn Fn(&Painter, &TimeAxis)>;

pub struct TimePlot {
    pub name: &'static str,
    pub extent: Memo<Window>,
    /// The part in view; `None` is all of it.
    pub zoomed: RwSignal<Option<Window>>,
    pub lanes: Memo<Vec<Lane>>,
    /// Room above and below the lanes, for the overlay.
    pub margins: Signal<Point>,
    pub overlay: Overlay,
}

impl TimePlot {
    pub fn done(self) -> AnyView {
        let Self { name, extent, zoomed, lanes, margins, overlay } = self;
        let (surface, cursors) = (Surface::new(), RwSignal::new([None::<f64>; 2]));
        let lanes_height = move || lanes.read().iter().map(|lane| lane.height + GAP).sum::<f64>();
        let axis = move || TimeAxis {
            frame: Rect::new(
                GUTTER,
                16.0,
                (surface.width.get() - GUTTER - 14.0).max(10.0),
                margins.get().0 + lanes_height() + margins.get().1,
            ),
            // The extent may have shrunk from under the zoom.
            window: zoomed.get().filter(|&window| is_within(window, extent.get())).unwrap_or(extent.get()),
        };
        effect(move || (extent.track(), cursors.set([None; 2])));
        let look = move |from: f64, length: f64| {
            let (start, end) = extent.get();
            let length = length.max(20.0).min(end - start);
            let from = from.min(end - length).max(start);
            zoomed.set(Some((from, from + length)));
        };
        let zoom = move |at: f64, factor: f64| {
            let (from, to) = axis().window;
            look(at - (at - from) / factor, (to - from) / factor);
        };
        // A cursor snaps to an edge within eight pixels.
        let snapped = move |x: f64| {
            let (axis, lanes) = (axis(), lanes.read());
            let time = axis.time(x);
            let near = |lane: &Lane| {
                let at = lane.steps.partition_point(|step| step.0 < time);
                lane.steps[at.saturating_sub(1)..(at + 1).min(lane.steps.len())]
                    .iter()
                    .map(|step| step.0)
                    .collect::<Vec<_>>()
            };
            let edges = lanes.iter().flat_map(near).chain([extent.get().1]);
            let nearest = edges.min_by(|a, b| (a - time).abs().total_cmp(&(b - time).abs()));
            nearest.filter(|&edge| (axis.x(edge) - x).abs() < 8.0).unwrap_or(time)
        };
        let handle = move |gesture| {
            let (axis, (from, to)) = (axis(), axis().window);
            match gesture {
                Gesture::Zoom((x, _), factor) => zoom(axis.time(x), factor),
                Gesture::Drag { from: before, to: after, .. } => {
                    look(from + axis.time(before.0) - axis.time(after.0), to - from)
                }
                Gesture::Arrow(right, _) => look(from + right as f64 * (to - from) / 8.0, to - from),
                Gesture::Key('0') => zoomed.set(None),
                Gesture::Key(key @ ('a' | 'b')) => {
                    cursors.write()[usize::from(key == 'b')] = Some(snapped(axis.frame.centre().0))
                }
                Gesture::Click((x, _)) if x >= GUTTER => cursors.set(match cursors.get() {
                    [Some(first), None] => [Some(first), Some(snapped(x))],
                    _ => [Some(snapped(x)), None],
                }),
                _ => {}
            }
        };
        let draw = move |painter: &Painter| {
            let axis = axis();
            axis.draw(painter);
            lanes.read().iter().fold(axis.frame.y + margins.get().0 + GAP / 2.0, |top, lane| {
                lane.draw_name_and_rules(painter, &axis, top);
                lane.draw_trace(painter, &axis, top);
                top + lane.height + GAP
            });
            overlay(painter, &axis);
            for (time, name) in cursors.get().into_iter().zip(["A", "B"]) {
                time.inspect(|&time| axis.marker(painter, time, name, painter.colours.ink));
            }
        };
        let measured = move || match cursors.get() {
            [Some(a), Some(b)] if a != b => {
                format!("A to B: {}, or {}", duration((b - a).abs()), frequency(1e9 / (b - a).abs()))
            }
            [Some(a), _] => format!("A is at {}. Click again to place B.", duration(a)),
            _ => "Click twice to measure; drag to pan. Keys: + − ← →, and A and B for the cursors.".into(),
        };
        let label = move || {
            format!(
                "{name}: {} against time",
                lanes.read().iter().map(|lane| lane.name.replace('\n', " ")).collect::<Vec<_>>().join(", ")
            )
        };
        let zoom_buttons =
            zoom_buttons(move |factor| zoom(axis().time(axis().frame.centre().0), factor), move || zoomed.set(None));
        stack(vec![
            Figure::new(surface, label, move |_| axis().frame.h + 16.0 + AXIS, draw).on(handle).zoomable().done(),
            bar(vec![zoom_buttons, button("Save PNG", move || surface.save_png(name)).done(), readout(measured)]),
            folded("As a table", move || live(move || as_table(&lanes.read(), axis().window))),
        ])
    }
}

fn as_table(lanes: &[Lane], (from, to): Window) -> AnyView {
    const MOST_ROWS: usize = 200;
    let changes = |lane: &Lane| {
        lane.steps
            .iter()
            .map(|step| step.0)
            .skip_while(|&time| time <= from)
            .take_while(|&time| time < to)
            .take(MOST_ROWS)
            .collect::<Vec<_>>()
    };
    let mut times: Vec<f64> = lanes.iter().flat_map(changes).chain([from]).collect();
    times.sort_by(f64::total_cmp);
    times.dedup();
    let row = |&time: &f64| {
        let levels = lanes.iter().map(|lane| lane.at(time).map_or(String::new(), |level| decimal(level, 3)));
        [duration(time)].into_iter().chain(levels).map(text).collect::<Vec<_>>().into()
    };
    let headings: Vec<&str> = ["From"].into_iter().chain(lanes.iter().map(|lane| lane.name.as_str())).collect();
    table("The first changes in view", &headings, times.iter().take(MOST_ROWS).map(row).collect())
}
