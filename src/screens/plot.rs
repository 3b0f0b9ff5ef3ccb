//! The numbers on the glass, over time.

use super::{open, screens};
use crate::canvas::{Figure, Gesture, Painter, Plot, Point, Surface};
use crate::state::{Shared, app};
use crate::widgets::*;
use lcd_core::screens::{Row, Series, series};
use lcd_core::units::decimal;
use leptos::prelude::*;

const MOST_PLOTS: usize = 3;
const HEIGHT: f64 = 150.0;
/// More than a plot has pixels across. Each stretch keeps its least and its greatest value.
const MOST_STRETCHES: usize = 600;

fn thinned(points: &[Point]) -> Vec<Point> {
    let extremes = |stretch: &[Point]| {
        let by_value = |a: &&Point, b: &&Point| a.1.total_cmp(&b.1);
        let mut pair: Vec<Point> =
            stretch.iter().min_by(by_value).into_iter().chain(stretch.iter().max_by(by_value)).copied().collect();
        pair.sort_by(|a, b| a.0.total_cmp(&b.0));
        pair
    };
    points.chunks(points.len().div_ceil(MOST_STRETCHES).max(1)).flat_map(extremes).collect()
}

fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let (low, high) =
        values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)));
    (low, if high > low { high } else { low + 1.0 })
}

fn figure(series: &Series, name: String, current: Memo<Option<usize>>) -> AnyView {
    let screens = screens();
    let place_of = |screen: usize| screens.list[screen].seconds().unwrap_or(screen as f64 + 1.0);
    let all: Vec<Point> = series.points.iter().map(|&(screen, value)| (place_of(screen), value)).collect();
    let (points, screens_of) = (thinned(&all), series.points.iter().map(|point| point.0).collect::<Vec<_>>());
    let (x, y) = (range(all.iter().map(|point| point.0)), range(all.iter().map(|point| point.1)));
    let x_name = if screens.list[0].time.is_some() { "seconds" } else { "screen" };
    let label = format!("{name}, from {} to {}", decimal(y.0, 6), decimal(y.1, 6));
    let (all, screens_of, frame) = (StoredValue::new(all), StoredValue::new(screens_of), StoredValue::new((0.0, 1.0)));
    let draw = move |painter: &Painter| {
        let guess = if app().showing.is_guess() { ", as guessed" } else { "" };
        let plot = Plot::chart(painter, (x_name, x), (&format!("{name}{guess}"), y));
        frame.set_value((plot.frame.x, plot.frame.w));
        // A reading stands until the next.
        let corners = points.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
        painter.line(&corners.map(|point| plot.place(point)).collect::<Vec<_>>(), painter.colours.accent, 1.4);
        if let Some(at) = current.get().and_then(|screen| screens_of.read_value().binary_search(&screen).ok()) {
            plot.mark(all.read_value()[at]);
        }
    };
    let pick = move |gesture| {
        if let Gesture::Click((across, _)) = gesture {
            let place = x.0 + (across - frame.get_value().0) / frame.get_value().1 * (x.1 - x.0);
            let at = all.read_value().partition_point(|point| point.0 <= place).saturating_sub(1);
            open(screens_of.read_value()[at]);
        }
    };
    Figure::new(Surface::new(), move || label.clone(), |_| HEIGHT, draw).on(pick).done()
}

pub fn plot(current: Memo<Option<usize>>, rows: Memo<Shared<Vec<Row>>>) -> AnyView {
    let figures = fresh(move || {
        let all = series(&rows.get());
        let name = |series: &Series| match all.len() {
            1 => "The number".into(),
            _ => format!("The number up to digit {}", series.last_digit),
        };
        untrack(|| all.iter().take(MOST_PLOTS).map(|it| figure(it, name(it), current)).collect::<Vec<_>>().into_any())
    });
    group("screen-plots", vec![figures])
}
