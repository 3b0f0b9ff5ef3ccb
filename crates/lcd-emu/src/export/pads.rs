//! A pad list as CSV, and a die or package as SVG.

use crate::csv::csv_cell;
use crate::datasheet::{Datasheet, Layout, Mark, Pad};
use crate::escaping::escape_markup;
use crate::quantities::decimal;

/// Coordinates are the datasheet's, in micrometres, and alignment marks follow the pads. A package has neither.
pub fn pad_csv(sheet: &Datasheet) -> String {
    layout_csv(sheet, &sheet.layout)
}

/// One unit is a micrometre. `flipped` is the view through the glass.
pub fn pad_svg(sheet: &Datasheet, flipped: bool) -> String {
    layout_svg(sheet, &sheet.layout, flipped)
}

/// As [`pad_csv`], for any of the chip's packages.
pub fn layout_csv(sheet: &Datasheet, layout: &Layout) -> String {
    let is_die = matches!(layout, Layout::Die(_));
    let head = if is_die { "pad,name,function,x_um,y_um,width_um,height_um\n" } else { "pin,name,function,die_pad\n" };
    let rows = sheet.pads_of(layout).into_iter().map(|pad| {
        let rest = if is_die {
            format!("{},{},{},{}", pad.x, pad.y, pad.w, pad.h)
        } else {
            pad.die_pad.map_or(String::new(), |number| number.to_string())
        };
        format!("{},{},{},{rest}\n", pad.number, csv_cell(&pad.name), csv_cell(pad.pin.function.name()))
    });
    let marks = layout.mark_points().into_iter().map(|point| {
        let size = point.size.map_or(String::new(), |size| size.to_string());
        format!(",{},alignment mark,{},{},{size},{size}\n", csv_cell(&point.name), point.x, point.y)
    });
    [head.to_owned()].into_iter().chain(rows).chain(marks).collect()
}

fn number(value: f64) -> String {
    decimal(value, 2)
}

/// The attributes of a rectangle with this centre and size.
fn frame((x, y): (f64, f64), (w, h): (f64, f64)) -> String {
    let [x, y, w, h] = [x - w / 2.0, y - h / 2.0, w, h].map(number);
    format!(r#"x="{x}" y="{y}" width="{w}" height="{h}""#)
}

/// A pad at a place in the drawing, with its name beside it.
fn pad_element(pad: &Pad, (x, y): (f64, f64), is_upright: bool) -> String {
    let (name, colour, place) = (escape_markup(&pad.name), pad.pin.function.colour(), frame((x, y), (pad.w, pad.h)));
    let (inwards, turn) = match is_upright {
        true => (y.signum(), -90),
        false => (if pad.is_square() { x.signum() } else { -x.signum() }, 0),
    };
    let anchor = if inwards > 0.0 { "start" } else { "end" };
    let [x, y, offset, size] = [x, y, inwards * pad.w.max(pad.h) * 0.6, pad.w.min(pad.h)].map(number);
    let rect = format!(r#"<rect {place} fill="{colour}"><title>{} {name}</title></rect>"#, pad.number);
    let setting = format!(r#"x="{offset}" font-size="{size}" text-anchor="{anchor}" dominant-baseline="middle""#);
    format!(r#"{rect}<text transform="translate({x} {y}) rotate({turn})" {setting}>{name}</text>"#)
}

/// `place` takes the datasheet's coordinates to the drawing's.
fn mark_element(mark: &Mark, place: &dyn Fn(f64, f64) -> (f64, f64)) -> String {
    let ring = |(x, y): (f64, f64), outer: f64, inner: f64| {
        let [cx, cy, r, width] = [place(x, y).0, place(x, y).1, (outer + inner) / 2.0, outer - inner].map(number);
        let title = format!("<title>Alignment mark at {x}, {y}</title>");
        let paint = format!(r##"fill="none" stroke="#444" stroke-width="{width}""##);
        format!(r#"<circle cx="{cx}" cy="{cy}" r="{r}" {paint}>{title}</circle>"#)
    };
    match *mark {
        Mark::Ring { x, y, outer, inner } => ring((x, y), outer, inner),
        Mark::Points(points) => points.iter().map(|&point| ring(point, 3.0, 0.0)).collect(),
        Mark::Cross { x, y, .. } => {
            let corners = mark.corners().into_iter().map(|(x, y)| place(x, y));
            let points = corners.map(|(x, y)| format!("{},{}", number(x), number(y))).collect::<Vec<_>>().join(" ");
            format!(r##"<polygon points="{points}" fill="#444"><title>Alignment mark at {x}, {y}</title></polygon>"##)
        }
    }
}

/// As [`pad_svg`], for any of the chip's packages. The drawing's origin is the middle of the body.
pub fn layout_svg(sheet: &Datasheet, layout: &Layout, flipped: bool) -> String {
    let (pads, body, centre) = (sheet.pads_of(layout), layout.outline(), layout.centre());
    let point = |x: f64, y: f64| (if flipped { centre.0 - x } else { x - centre.0 }, centre.1 - y);
    let place = |pad: &Pad| point(pad.x, pad.y);
    let reach = pads.iter().fold(body, |(w, h), pad| {
        let (x, y) = place(pad);
        let names = if pad.is_square() { 10.0 * pad.w } else { 0.0 };
        (w.max(2.0 * x.abs() + pad.w + names), h.max(2.0 * y.abs() + pad.h))
    });
    let (across, down) = (reach.0 * 1.04, reach.1 + reach.0 * 0.04);
    let view_box = [-across / 2.0, -down / 2.0, across, down].map(number).join(" ");
    let (outline, line) = (frame((0.0, 0.0), body), number(body.0 / 2000.0));
    let head = [
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{view_box}" font-family="monospace">"#),
        format!("<title>{}, in micrometres</title>", sheet.name),
        format!(r##"<rect {outline} fill="#f4f4f0" stroke="#444" stroke-width="{line}"/>"##),
    ];
    let elements = pads.iter().map(|pad| pad_element(pad, place(pad), layout.is_on_top_or_bottom(pad)));
    let marks = layout.marks().iter().map(|mark| mark_element(mark, &point));
    head.into_iter().chain(elements).chain(marks).chain(["</svg>\n".into()]).collect::<Vec<_>>().join("\n")
}
