//! The map, and the overview strip of a long die.

use super::Die;
use crate::canvas::{Align, Figure, Gesture, Painter, Point, Projection, Rect, Surface, Viewport};
use crate::state::{Focus, app};
use lcd_core::datasheet::{Layout, Mark, Output, Pad};
use leptos::prelude::*;

const STRIP_ASPECT: f64 = 5.0;
/// A pad this many pixels across has room for its name.
const LABELLED_PITCH: f64 = 9.5;

/// Everything that is drawn, with a margin.
fn extent(die: Die) -> Point {
    let (width, height) = match die.layout {
        Layout::Package(package) => (package.body.0.max(package.span), package.span),
        Layout::Die(_) => die.layout.outline(),
    };
    let margin = if die.pads.read_value()[0].is_square() { 1.3 } else { 1.04 };
    (width * margin, height + width * 0.04)
}

fn height(die: Die, width: f64) -> f64 {
    let (across, down) = extent(die);
    (width * down / across + 50.0).clamp(280.0, 520.0)
}

pub fn projection(die: Die, viewport: Viewport) -> Projection {
    let width = die.surface.width.get();
    viewport.on(Rect::new(0.0, 0.0, width, height(die, width) - 26.0), extent(die))
}

fn pad_rect(die: Die, shown: Projection, pad: &Pad) -> Rect {
    shown.rect(die.place(pad.x, pad.y), pad.w, pad.h)
}

/// Each pad's index and place, if it is on the canvas or its name may be.
fn pads_in_sight(painter: &Painter, die: Die, shown: Projection) -> Vec<(usize, Rect)> {
    let (place, room, pads) = (die.placing(), painter.bounds().grown(80.0), die.pads.read_value());
    let placed = pads.iter().map(|pad| shown.rect(place(pad.x, pad.y), pad.w, pad.h)).enumerate();
    placed.filter(|(_, rect)| room.grown(rect.w.max(rect.h) / 2.0).holds(rect.centre())).collect()
}

fn draw_body(painter: &Painter, die: Die, shown: Projection, in_sight: &[(usize, Rect)]) {
    let ((width, height), colours) = (die.layout.outline(), painter.colours);
    let body = shown.rect((0.0, 0.0), width, height);
    painter.fill(body, colours.raised);
    match die.layout {
        Layout::Die(layout) if layout.size.is_none() => painter.dashed(|| painter.outline(body, colours.muted, 1.0)),
        _ => painter.outline(body, colours.muted, 1.0),
    }
    let (matching, pads) = (die.matching.read(), die.pads.read_value());
    let is_match = |index: usize| matching.as_ref().map(|matching| matching[index]);
    let look = |index: usize| (pads[index].pin.function, is_match(index));
    for alike in in_sight.chunk_by(|a, b| look(a.0) == look(b.0)) {
        let ((function, is_match), rects) = (look(alike[0].0), alike.iter().map(|pad| pad.1).collect::<Vec<_>>());
        painter.fill_all(&rects, if is_match == Some(false) { colours.rule } else { function.colour() });
        if is_match == Some(true) {
            rects.iter().for_each(|rect| painter.outline(rect.grown(2.0), colours.accent, 1.5));
        }
    }
}

fn draw_marks(painter: &Painter, die: Die, shown: Projection) {
    let (ink, at) = (painter.colours.muted, |x, y| shown.to_screen(die.place(x, y)));
    let marks = match die.layout {
        Layout::Die(layout) => layout.marks,
        Layout::Package(package) => {
            return painter.circle(
                at(500.0 - package.body.0 / 2.0, 500.0 - package.body.1 / 2.0),
                200.0 * shown.scale,
                ink,
                1.5,
            );
        }
    };
    let (x, y) = at(0.0, 0.0);
    painter.line(&[(x - 7.0, y), (x + 7.0, y), (x, y), (x, y - 7.0), (x, y + 7.0)], ink, 1.0);
    painter.text("0, 0", (x + 6.0, y + 10.0), Align::Left, ink);
    for mark in marks {
        match *mark {
            Mark::Cross { x, y, arm } => [(arm, 3.0 * arm), (3.0 * arm, arm)]
                .into_iter()
                .for_each(|(w, h)| painter.fill(shown.rect(die.place(x, y), w, h), ink)),
            Mark::Ring { x, y, outer, inner } => {
                painter.circle(at(x, y), (outer + inner) / 2.0 * shown.scale, ink, (outer - inner) * shown.scale)
            }
            Mark::Points(points) => {
                points.iter().for_each(|&(x, y)| painter.circle(at(x, y), 3.0 * shown.scale, ink, 1.0))
            }
        }
    }
}

/// `away` is the way in which the name runs from its pad.
fn draw_name(painter: &Painter, rect: Rect, is_upright: bool, away: Point, name: &str, colour: &str) {
    let (x, y) = rect.centre();
    // Those beside the canvas are in sight only for a name that runs across.
    if is_upright && !(-rect.w..painter.width + rect.w).contains(&x) {
        return;
    }
    match (is_upright, away) {
        (true, (_, down)) if down > 0.0 => painter.upright_text(name, (x, rect.y + rect.h + 4.0), Align::Right, colour),
        (true, _) => painter.upright_text(name, (x, rect.y - 4.0), Align::Left, colour),
        (false, (right, _)) if right > 0.0 => painter.text(name, (rect.x + rect.w + 4.0, y), Align::Left, colour),
        (false, _) => painter.text(name, (rect.x - 4.0, y), Align::Right, colour),
    }
}

fn draw_scale(painter: &Painter, shown: Projection) {
    let steps = [1.0, 2.0, 5.0].into_iter().flat_map(|digit| [1.0, 10.0, 100.0, 1000.0].map(|power| digit * power));
    let length = steps.filter(|length| length * shown.scale <= 120.0).fold(1.0, f64::max);
    let (y, right) = (painter.height - 10.0, 8.0 + length * shown.scale);
    painter.line(&[(8.0, y - 4.0), (8.0, y), (right, y), (right, y - 4.0)], painter.colours.ink, 1.0);
    painter.text(&format!("{length} µm"), (right + 6.0, y - 2.0), Align::Left, painter.colours.ink);
}

fn draw(painter: &Painter, die: Die) {
    let (shown, colours, pads) = (projection(die, die.viewport.get()), painter.colours, die.pads.read_value());
    let (machine, focus, device) = (app().machine.get(), app().focus.get(), app().device.get());
    let selected = die.selected.get().map(|index| &pads[index]);
    let is_in_focus =
        |column| focus != Focus::Nothing && (0..die.sheet.rows).any(|row| focus.covers(&machine, device, column, row));
    painter.clipped(shown.frame, || {
        let (place, in_sight) = (die.placing(), pads_in_sight(painter, die, shown));
        draw_body(painter, die, shown, &in_sight);
        draw_marks(painter, die, shown);
        let (picked, hovered) = ([die.selected.get(), die.measured_from.get()], die.hovered.get());
        for &(index, rect) in &in_sight {
            let pad = &pads[index];
            let (x, y) = place(pad.x, pad.y);
            let is_driven = matches!(pad.output, Some(Output::Segment(column)) if is_in_focus(column));
            let is_picked = picked.contains(&Some(index));
            if is_picked || is_driven || hovered == Some(index) {
                painter.outline(rect.grown(3.0), if is_picked { colours.ink } else { colours.accent }, 2.0);
            } else if selected.is_some_and(|selected| selected.shares_net_with(pad)) {
                painter.dashed(|| painter.outline(rect.grown(3.0), colours.ink, 1.0));
            }
            if rect.w.min(rect.h) * 1.5 >= LABELLED_PITCH || is_picked {
                draw_name(
                    painter,
                    rect,
                    die.layout.is_on_top_or_bottom(pad),
                    (if pad.is_square() { x } else { -x }, -y),
                    &pad.name,
                    colours.ink,
                );
            }
        }
        for &(index, rect) in
            in_sight.iter().filter(|(_, rect)| rect.w.max(rect.h) >= 22.0 && rect.w.min(rect.h) >= 10.0)
        {
            let write = if rect.w >= 22.0 { Painter::text } else { Painter::upright_text };
            if die.is_package() || rect.w >= 22.0 {
                write(painter, &pads[index].number.to_string(), rect.centre(), Align::Centre, "#000000");
            }
        }
        if let (Some(from), Some(to)) = (die.measured_from.get(), selected) {
            painter.line(
                &[pad_rect(die, shown, &pads[from]).centre(), pad_rect(die, shown, to).centre()],
                colours.accent,
                1.5,
            );
        }
    });
    draw_scale(painter, shown);
    die.hovered.get().inspect(|&index| {
        painter.text(
            &format!("{} {}", pads[index].number, pads[index].name),
            (painter.width - 6.0, painter.height - 12.0),
            Align::Right,
            colours.ink,
        )
    });
}

/// The nearest pad within a finger's reach.
fn pad_at(die: Die, shown: Projection, point: Point) -> Option<usize> {
    let pads = die.pads.read_value();
    let gap = |pad: &Pad| {
        let rect = pad_rect(die, shown, pad);
        ((point.0 - rect.centre().0).abs() - rect.w / 2.0).max((point.1 - rect.centre().1).abs() - rect.h / 2.0)
    };
    (0..pads.len())
        .map(|index| (gap(&pads[index]), index))
        .filter(|near| near.0 < 8.0)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|near| near.1)
}

fn overview(die: Die) -> AnyView {
    let (surface, (across, down)) = (Surface::new(), extent(die));
    let whole =
        move |width: f64| Viewport::whole(1.0).on(Rect::new(0.0, 0.0, width, width * down / across), (across, down));
    let backdrop = move |painter: &Painter| {
        let strip = whole(painter.width);
        draw_body(painter, die, strip, &pads_in_sight(painter, die, strip));
    };
    let draw = move |painter: &Painter| {
        let (strip, shown) = (whole(painter.width), projection(die, die.viewport.get()));
        let in_view = strip.rect(
            shown.to_drawing(shown.frame.centre()),
            (shown.frame.w / shown.scale).min(across),
            (shown.frame.h / shown.scale).min(down),
        );
        painter.outline(in_view, painter.colours.accent, 2.0);
    };
    let go = move |gesture| match gesture {
        Gesture::Click(to) | Gesture::Drag { to, .. } => die
            .viewport
            .update(|view| (view.centre, view.zoom) = (whole(surface.width.get()).to_drawing(to), view.zoom.max(4.0))),
        _ => die
            .viewport
            .get()
            .after(gesture, projection(die, die.viewport.get()))
            .into_iter()
            .for_each(|moved| die.viewport.set(moved)),
    };
    crate::widgets::group(
        "overview",
        vec![
            Figure::new(surface, || "Overview of the die".into(), move |width| width * down / across, draw)
                .over(backdrop)
                .on(go)
                .draggable()
                .done(),
        ],
    )
}

pub fn figures(die: Die) -> AnyView {
    let handle = move |gesture| {
        let (shown, count) = (projection(die, die.viewport.get()), die.pads.read_value().len());
        match gesture {
            Gesture::Hover(point) => die.hover(pad_at(die, shown, point)),
            Gesture::Leave => die.hover(None),
            Gesture::Click(point) => die.selected.set(pad_at(die, shown, point)),
            Gesture::Key(key @ (',' | '.')) => die.zoom_to(
                die.selected.get().map_or(0, |index| (index + if key == '.' { 1 } else { count - 1 }) % count),
            ),
            _ => die.viewport.get().after(gesture, shown).into_iter().for_each(|moved| die.viewport.set(moved)),
        }
    };
    let label = move || {
        format!("Map of {}. Plus and minus zoom, arrows pan, comma and full stop walk the pads.", die.sheet.name)
    };
    let map = Figure::new(die.surface, label, move |width| height(die, width), move |painter| draw(painter, die))
        .on(handle)
        .zoomable()
        .done();
    if extent(die).0 / extent(die).1 > STRIP_ASPECT { vec![overview(die), map].into_any() } else { map }
}
