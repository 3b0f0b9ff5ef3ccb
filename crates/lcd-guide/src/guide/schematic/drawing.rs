//! Draws the chips one under another, with the host to the left of the first and the glass to the right of them all.

use super::{Lead, Pin, Symbol, Unit};
use crate::guide::svg::{Anchor, Ink, Panel, Point, Svg};
use lcd_emu::datasheet::Datasheet;

const ROW: f64 = 24.0;
const HOST: (f64, f64) = (4.0, 96.0);
const CHIP: (f64, f64) = (280.0, 450.0);
const GLASS: (f64, f64) = (810.0, 866.0);
/// How far a pin's wire runs before anything joins it.
const STUB: f64 = 52.0;
const INK: Ink = Ink::Plain;

/// A wire that pins of one name share.
struct Net<'a> {
    name: &'a str,
    x: f64,
    /// The lowest pin on it so far.
    y: f64,
}

struct Sheet<'a> {
    svg: Svg,
    nets: Vec<Net<'a>>,
    /// Where the pull-ups' rail is.
    rail_y: f64,
    pull_ups: Vec<(f64, &'a str)>,
    /// Of the wires to the host, and of those to the glass.
    host_ys: Vec<f64>,
    glass_ys: Vec<f64>,
}

impl<'a> Sheet<'a> {
    /// A part in the middle of a straight wire.
    fn part(&mut self, symbol: Symbol, from: Point, to: Point) {
        let (middle, length) = (((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0), (to.0 - from.0).hypot(to.1 - from.1));
        let way = ((to.0 - from.0) / length, (to.1 - from.1) / length);
        let at =
            |along: f64, side: f64| (middle.0 + along * way.0 - side * way.1, middle.1 + along * way.1 + side * way.0);
        let body = |long: f64, wide: f64| {
            [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)].map(|(a, s)| at(f64::from(a) * long, f64::from(s) * wide))
        };
        let reach = match symbol {
            Symbol::Resistor | Symbol::Trimmer => 11.0,
            Symbol::Capacitor => 2.5,
            Symbol::Resonator => 6.0,
        };
        self.svg.line(&[from, at(-reach, 0.0)], INK);
        self.svg.line(&[at(reach, 0.0), to], INK);
        if matches!(symbol, Symbol::Capacitor | Symbol::Resonator) {
            [-reach, reach].into_iter().for_each(|along| self.svg.trace(&[at(along, -8.0), at(along, 8.0)], INK));
        }
        match symbol {
            Symbol::Capacitor => {}
            Symbol::Resonator => self.svg.line(&body(3.0, 9.0), INK),
            _ => self.svg.line(&body(reach, 4.5), INK),
        }
        if symbol == Symbol::Trimmer {
            self.svg.arrow(at(-10.0, 10.0), at(10.0, -10.0), INK);
        }
    }

    /// Runs a pin's wire to its net, and says where that is.
    fn join_net(&mut self, name: &'a str, y: f64) -> f64 {
        let Some(net) = self.nets.iter_mut().find(|net| net.name == name) else {
            let x = HOST.1 + 18.0 + 14.0 * self.nets.len() as f64;
            self.nets.push(Net { name, x, y });
            self.svg.line(&[(CHIP.0, y), (x, y)], INK);
            return x;
        };
        self.svg.line(&[(CHIP.0, y), (net.x, y), (net.x, net.y)], INK);
        self.svg.circle((net.x, std::mem::replace(&mut net.y, y)), 2.0, INK, true);
        net.x
    }

    /// `way` is −1 on the left of the chip and 1 on the right.
    fn pin(&mut self, pin: &'a Pin, y: f64, way: f64, is_first_chip: bool) {
        let (edge, outer, inner) =
            if way < 0.0 { (CHIP.0, Anchor::End, Anchor::Start) } else { (CHIP.1, Anchor::Start, Anchor::End) };
        let end = edge + way * STUB;
        self.svg.text(&pin.name, (edge - way * 5.0, y), inner, INK);
        self.svg.small(&pin.numbers, (edge + way * 3.0, y - 7.0), outer, Ink::Faint);
        if !pin.name.is_empty() {
            self.svg.line(&[(edge, y), (end, y)], INK);
        }
        let mut net_x = end;
        for lead in &pin.leads {
            match lead {
                Lead::Shared => _ = self.join_net(&pin.name, y),
                Lead::Host(name) => {
                    let is_new = self.nets.iter().all(|net| net.name != pin.name);
                    net_x = self.join_net(&pin.name, y);
                    if is_new {
                        self.svg.line(&[(net_x, y), (HOST.1, y)], INK);
                        self.svg.text(name, (HOST.1 - 5.0, y), Anchor::End, INK);
                        self.host_ys.push(y);
                    }
                }
                Lead::PullUp(value) if is_first_chip => {
                    self.part(Symbol::Resistor, (net_x, self.rail_y), (net_x, self.rail_y + 40.0));
                    self.svg.line(&[(net_x, self.rail_y + 40.0), (net_x, y)], INK);
                    self.svg.circle((net_x, y), 2.0, INK, true);
                    self.pull_ups.push((net_x, value));
                }
                Lead::PullUp(_) => {}
                Lead::Remark(words) => self.svg.text(words, (end, y - 4.0), outer, Ink::Faint),
                Lead::Rail(name) => {
                    let end = if pin.leads.contains(&Lead::Join) { end + 20.0 } else { end };
                    self.svg.line(&[(edge, y), (end, y)], INK);
                    self.rail(name, (end, y), way);
                }
                Lead::Open(remark) => {
                    self.svg.line(
                        &[
                            (end - 3.0, y - 3.0),
                            (end + 3.0, y + 3.0),
                            (end, y),
                            (end - 3.0, y + 3.0),
                            (end + 3.0, y - 3.0),
                        ],
                        INK,
                    );
                    self.svg.text(format!("open {remark}").trim(), (end + way * 7.0, y), outer, Ink::Faint);
                }
                Lead::Part(symbol, label, rail) => {
                    self.part(*symbol, (end, y), (end + 56.0, y));
                    self.rail(rail, (end + 56.0, y), way);
                    self.svg.text(label, (end + 100.0, y), outer, Ink::Address);
                }
                Lead::Bridge(symbol, label) => {
                    [y, y + ROW].into_iter().for_each(|y| self.svg.line(&[(end, y), (end + 28.0, y)], INK));
                    self.part(*symbol, (end + 28.0, y), (end + 28.0, y + ROW));
                    self.svg.text(label, (end + 46.0, y + ROW / 2.0), outer, Ink::Address);
                }
                Lead::Join => {
                    self.svg.line(&[(end, y), (end, y + ROW)], INK);
                    [y, y + ROW].into_iter().for_each(|y| self.svg.circle((end, y), 2.0, INK, true));
                }
                Lead::Glass(label) => {
                    let (wire, is_bundle) = ([(edge, y), (GLASS.0, y)], !label.is_empty());
                    if is_bundle {
                        self.svg.trace(&wire, INK)
                    } else {
                        self.svg.line(&wire, INK)
                    }
                    self.svg.small(label, (GLASS.0 - 6.0, y - 8.0), Anchor::End, Ink::Faint);
                    self.glass_ys.push(y);
                }
            }
        }
    }

    fn rail(&mut self, name: &str, (x, y): Point, way: f64) {
        self.svg.trace(&[(x, y - 6.0), (x, y + 6.0)], INK);
        self.svg.text(name, (x + way * 6.0, y), if way < 0.0 { Anchor::End } else { Anchor::Start }, INK);
    }

    /// A box around the ends of some wires.
    fn terminus(&mut self, name: &str, (left, right): (f64, f64), ys: &[f64]) {
        let (top, bottom) = (ys[0] - 16.0, ys[ys.len() - 1] + 16.0);
        self.svg.outline((left, top, right - left, bottom - top), INK, 1.5);
        self.svg.text(name, ((left + right) / 2.0, top - 10.0), Anchor::Middle, INK);
    }
}

/// Writes some paragraphs across the sheet from a height, and gives the height after them.
fn write(svg: &mut Svg, paragraphs: &[String], mut y: f64, ink: Ink) -> f64 {
    const LINE_CHARS: usize = 118;
    for paragraph in paragraphs {
        let mut lines = vec![String::new()];
        for word in paragraph.split_inclusive(' ') {
            match lines.last_mut() {
                Some(line) if line.len() + word.len() <= LINE_CHARS => *line += word,
                _ => lines.push(word.into()),
            }
        }
        for line in lines {
            svg.text(line.trim_end(), (4.0, y + 8.0), Anchor::Start, ink);
            y += 17.0;
        }
    }
    y
}

pub(super) fn draw(units: &[Unit], hazards: &[String], footnotes: &[String], datasheet: &Datasheet) -> Panel {
    let mut svg = Svg::new(GLASS.1 + 4.0);
    let start = write(&mut svg, hazards, 0.0, Ink::Fault);
    // Or wires that overlap would look heavier than the rest.
    svg.raw(r#"<g shape-rendering="crispEdges">"#);
    let mut sheet = Sheet {
        svg,
        nets: Vec::new(),
        rail_y: start + 22.0,
        pull_ups: Vec::new(),
        host_ys: Vec::new(),
        glass_ys: Vec::new(),
    };
    let mut top = start + 56.0;
    for (index, unit) in units.iter().enumerate() {
        let height = ROW * unit.left.len().max(unit.right.len()) as f64 + 8.0;
        sheet.svg.outline((CHIP.0, top, CHIP.1 - CHIP.0, height), INK, 1.5);
        let title = if units.len() > 1 { format!("Chip {index}: {}", unit.title) } else { unit.title.clone() };
        sheet.svg.text(&title, ((CHIP.0 + CHIP.1) / 2.0, top - 10.0), Anchor::Middle, INK);
        for (pins, way) in [(&unit.left, -1.0), (&unit.right, 1.0)] {
            for (row, pin) in pins.iter().enumerate() {
                sheet.pin(pin, top + 16.0 + ROW * row as f64, way, index == 0);
            }
        }
        top += height + 36.0;
    }
    if let (Some(&(left, value)), Some(&(right, _))) = (sheet.pull_ups.first(), sheet.pull_ups.last()) {
        sheet.svg.trace(&[(left - 8.0, sheet.rail_y), (right + 8.0, sheet.rail_y)], INK);
        sheet.svg.text("VDD", ((left + right) / 2.0, sheet.rail_y - 10.0), Anchor::Middle, INK);
        sheet.svg.text("pull-up:", (right + 12.0, sheet.rail_y + 12.0), Anchor::Start, Ink::Address);
        sheet.svg.text(value, (right + 12.0, sheet.rail_y + 26.0), Anchor::Start, Ink::Address);
    }
    let (host_ys, glass_ys) = (sheet.host_ys.clone(), sheet.glass_ys.clone());
    sheet.terminus("Host", HOST, &host_ys);
    sheet.terminus("Glass", GLASS, &glass_ys);
    let bottom = write(&mut sheet.svg, footnotes, top - 24.0, Ink::Faint);
    sheet.svg.raw("</g>");
    sheet.svg.finish(bottom + 4.0, format!("Wiring diagram of {}", datasheet.name))
}
