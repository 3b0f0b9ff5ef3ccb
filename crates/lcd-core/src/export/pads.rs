//! A pad list as CSV, and a die or package as SVG.

use crate::datasheet::{Datasheet, Layout};
use crate::text::{csv_cell, escape_markup};
use crate::units::decimal;

/// Coordinates are the datasheet's, in micrometres. A package has none to give.
pub fn pad_csv(sheet: &Datasheet) -> String {
    let is_die = matches!(sheet.layout, Layout::Die(_));
    let head = if is_die { "pad,name,function,x_um,y_um,width_um,height_um\n" } else { "pin,name,function,die_pad\n" };
    let rows = sheet.pads().into_iter().map(|pad| {
        let rest = if is_die {
            format!("{},{},{},{}", pad.x, pad.y, pad.w, pad.h)
        } else {
            pad.die_pad.map_or(String::new(), |number| number.to_string())
        };
        format!("{},{},{},{rest}\n", pad.number, csv_cell(&pad.name), csv_cell(pad.pin.function.name()))
    });
    [head.to_owned()].into_iter().chain(rows).collect()
}

/// One unit is a micrometre. `flipped` is the view through the glass.
pub fn pad_svg(sheet: &Datasheet, flipped: bool) -> String {
    let (pads, (width, height)) = (sheet.pads(), sheet.outline());
    let reach = pads
        .iter()
        .fold((width, height), |(w, h), pad| (w.max(2.0 * pad.x.abs() + pad.w), h.max(2.0 * pad.y.abs() + pad.h)));
    let (across, down, line) = (reach.0 * 1.04, reach.1 + reach.0 * 0.04, width / 2000.0);
    let n = |value: f64| decimal(value, 2);
    let frame = |x: f64, y: f64, w: f64, h: f64| {
        format!("x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"", n(x - w / 2.0), n(y - h / 2.0), n(w), n(h))
    };
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{} {} {} {}\" font-family=\"monospace\">\n<title>{}, in micrometres</title>\n\
         <rect {} fill=\"#f4f4f0\" stroke=\"#444\" stroke-width=\"{}\"/>\n",
        n(-across / 2.0),
        n(-down / 2.0),
        n(across),
        n(down),
        sheet.name,
        frame(0.0, 0.0, width, height),
        n(line)
    );
    for pad in pads {
        let (x, y, name) = (if flipped { -pad.x } else { pad.x }, -pad.y, escape_markup(&pad.name));
        // Names run inwards from their pads.
        let upright = pad.h > pad.w;
        let inwards = if upright { y.signum() } else { -x.signum() };
        svg += &format!(
            "<rect {} fill=\"{}\"><title>{} {name}</title></rect><text transform=\"translate({} {}) rotate({})\" x=\"{}\" font-size=\"{}\" \
             text-anchor=\"{}\" dominant-baseline=\"middle\">{name}</text>\n",
            frame(x, y, pad.w, pad.h),
            pad.pin.function.colour(),
            pad.number,
            n(x),
            n(y),
            if upright { -90 } else { 0 },
            n(inwards * pad.w.max(pad.h) * 0.6),
            n(pad.w.min(pad.h)),
            if inwards > 0.0 { "start" } else { "end" }
        );
    }
    svg + "</svg>\n"
}
