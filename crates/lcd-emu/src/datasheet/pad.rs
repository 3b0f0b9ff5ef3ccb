//! Where the pins are on the die or the package.

use super::{Datasheet, Function, Pin};

pub const MICROMETRES_IN_A_MIL: f64 = 25.4;

pub enum Names {
    /// Names with spaces between.
    Listed(&'static str),
    /// A template whose `#` runs from the first number to the last in steps of the third.
    Counted(&'static str, i32, i32, i32),
}

impl Names {
    fn expand(&self) -> Vec<String> {
        match *self {
            Self::Listed(names) => names.split(' ').map(str::to_owned).collect(),
            Self::Counted(template, first, last, step) => {
                (0..=(last - first) / step).map(|n| template.replace('#', &(first + n * step).to_string())).collect()
            }
        }
    }
}

enum Spacing {
    Even { first: (f64, f64), pitch: (f64, f64) },
    Row { y: f64, xs: &'static [f64] },
    Column { x: f64, ys: &'static [f64] },
}

/// Pads of one size, in micrometres.
pub struct Run {
    names: Names,
    spacing: Spacing,
    /// The micrometres in one unit of `spacing`.
    unit: f64,
    size: (f64, f64),
}

pub const fn run(names: Names, first: (f64, f64), pitch: (f64, f64), size: (f64, f64)) -> Run {
    Run { names, spacing: Spacing::Even { first, pitch }, unit: 1.0, size }
}

pub const fn row_at(y: f64, names: Names, xs: &'static [f64], size: (f64, f64)) -> Run {
    Run { names, spacing: Spacing::Row { y, xs }, unit: 1.0, size }
}

pub const fn column_at(x: f64, names: Names, ys: &'static [f64], size: (f64, f64)) -> Run {
    Run { names, spacing: Spacing::Column { x, ys }, unit: 1.0, size }
}

impl Run {
    /// Its places are in mils. Its size stays in micrometres.
    pub const fn in_mils(self) -> Self {
        Self { unit: MICROMETRES_IN_A_MIL, ..self }
    }

    fn place(&self) -> Vec<Placed> {
        let rounded = |along: f64| (along * self.unit * 100.0).round() / 100.0;
        let pad = |(n, name): (usize, String)| {
            let (x, y) = match self.spacing {
                Spacing::Even { first, pitch } => (first.0 + n as f64 * pitch.0, first.1 + n as f64 * pitch.1),
                Spacing::Row { y, xs } => (xs[n], y),
                Spacing::Column { x, ys } => (x, ys[n]),
            };
            (name, [rounded(x), rounded(y), self.size.0, self.size.1])
        };
        self.names.expand().into_iter().enumerate().map(pad).collect()
    }
}

pub enum Mark {
    /// A plus sign: its centre, and the width of an arm, which is a third of the whole.
    Cross {
        x: f64,
        y: f64,
        arm: f64,
    },
    Ring {
        x: f64,
        y: f64,
        outer: f64,
        inner: f64,
    },
    /// Points of a mark whose outline was only in a figure.
    Points(&'static [(f64, f64)]),
}

pub struct Die {
    /// `None` where the size was only in a figure.
    pub size: Option<(f64, f64)>,
    /// Where the middle of the die is, in the datasheet's coordinates.
    pub centre: (f64, f64),
    /// In pad-number order.
    pub runs: &'static [Run],
    pub marks: &'static [Mark],
}

pub struct Package {
    pub name: &'static str,
    /// 2 or 4; pins count anticlockwise.
    pub sides: usize,
    /// In micrometres, as are the rest.
    pub body: (f64, f64),
    pub pitch: f64,
    pub lead_width: f64,
    /// From lead tip to opposite lead tip.
    pub span: f64,
    /// In pin order.
    pub pins: &'static [Names],
    /// In the order of the datasheet's pad numbers, if it numbers them.
    pub die_pads: &'static [Names],
}

pub enum Layout {
    Die(Die),
    Package(Package),
}

impl super::Datasheet {
    /// The index, among a layout's pads, of the one that does what a pad of the chip's first form does. A small
    /// package may have none.
    pub fn counterpart(&self, number: usize, pads: &[Pad]) -> Option<usize> {
        let wanted = self.pads().into_iter().find(|pad| pad.number == number)?;
        let first = |is_match: &dyn Fn(&Pad) -> bool| pads.iter().position(is_match);
        first(&|pad| *pad == wanted)
            .or(first(&|pad| pad.name == wanted.name))
            .or(first(&|pad| (pad.pin, pad.output) == (wanted.pin, wanted.output)))
    }
}

/// One of the packages that a die is sold in.
pub struct Variant {
    /// Its name in files and the API.
    pub key: &'static str,
    pub part: &'static str,
    pub layout: Layout,
}

impl Variant {
    pub fn name(&self) -> String {
        format!("{}, {}", self.part, self.layout.name())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Segment(usize),
    Common(usize),
}

/// A die pad, or a package lead as drawn from the package's dimensions.
#[derive(Clone, Debug, PartialEq)]
pub struct Pad {
    pub number: usize,
    pub name: String,
    pub pin: &'static Pin,
    pub output: Option<Output>,
    /// For a package lead, the number of the die pad behind it.
    pub die_pad: Option<usize>,
    pub x: f64,
    pub y: f64,
    pub w: f64,
    pub h: f64,
}

impl Pad {
    /// Such pads ring a die up to its corners, so there the names at the sides are written outside it.
    pub fn is_square(&self) -> bool {
        self.w == self.h
    }

    /// Whether it fits any of a filter's comma-parted terms: its number, the start of its name, or its function.
    pub fn matches(&self, sheet: &Datasheet, filter: &str) -> bool {
        let names = [Some(self.name.clone()), self.output.map(|output| sheet.output_name(output))];
        let fits = |term: &str| match term.parse::<usize>() {
            Ok(number) => number == self.number,
            Err(_) => {
                let is_named = |name: &String| name.to_lowercase().trim_start_matches('/').starts_with(term);
                names.iter().flatten().any(is_named)
                    || (term.len() > 3 && self.pin.function.name().to_lowercase().contains(term))
            }
        };
        filter.to_lowercase().split(',').map(str::trim).filter(|term| !term.is_empty()).any(fits)
    }

    pub fn shares_net_with(&self, other: &Pad) -> bool {
        // The auxiliary supply pads are joined to VDD inside the chip.
        let net = |pad: &Pad| if pad.name == "VDDX" { "VDD".to_owned() } else { pad.name.clone() };
        self.number != other.number && self.pin.function != Function::Unused && net(self) == net(other)
    }
}

type Placed = (String, [f64; 4]);

impl Die {
    fn place(&self) -> Vec<Placed> {
        self.runs.iter().flat_map(Run::place).collect()
    }
}

impl Package {
    fn place(&self) -> Vec<Placed> {
        let names: Vec<String> = self.pins.iter().flat_map(Names::expand).collect();
        let per_side = names.len() / self.sides;
        let length = (self.span - self.body.1) / 2.0;
        let out = (self.span - length) / 2.0;
        let lead = |index: usize| {
            let along = ((index % per_side) as f64 - (per_side - 1) as f64 / 2.0) * self.pitch;
            match index / per_side * (4 / self.sides) {
                0 => [along, -out, self.lead_width, length],
                1 => [out, along, length, self.lead_width],
                2 => [-along, out, self.lead_width, length],
                _ => [-out, -along, length, self.lead_width],
            }
        };
        names.into_iter().enumerate().map(|(index, name)| (name, lead(index))).collect()
    }
}

impl Datasheet {
    /// Every pad or lead, in number order.
    pub fn pads(&self) -> Vec<Pad> {
        self.pads_of(&self.layout)
    }

    /// The same for one of its `packages`.
    pub fn pads_of(&self, layout: &Layout) -> Vec<Pad> {
        let (placed, die_pads) = match layout {
            Layout::Die(die) => (die.place(), Vec::new()),
            Layout::Package(package) => (package.place(), package.die_pads.iter().flat_map(Names::expand).collect()),
        };
        let pad = |(index, (name, [x, y, w, h])): (usize, Placed)| {
            let pin = self.pins.iter().find(|pin| pin.describes(&name)).expect("a test gives every pad a pin");
            let digits: String = name.chars().filter(char::is_ascii_digit).collect();
            let output = digits.parse::<usize>().ok().and_then(|number| match pin.function {
                Function::Segment => Some(Output::Segment(number - self.first_output)),
                Function::Common => Some(Output::Common(number - self.first_output)),
                _ => None,
            });
            let die_pad = die_pads.iter().position(|other| *other == name).map(|at| at + 1);
            Pad { number: index + 1, name, pin, output, die_pad, x, y, w, h }
        };
        placed.into_iter().enumerate().map(pad).collect()
    }

    /// See [`Layout::outline`].
    pub fn outline(&self) -> (f64, f64) {
        self.layout.outline()
    }
}

impl Layout {
    pub fn name(&self) -> &'static str {
        if let Self::Package(package) = self { package.name } else { "bare die" }
    }

    /// The middle of the body, in the pads' coordinates.
    pub fn centre(&self) -> (f64, f64) {
        if let Self::Die(die) = self { die.centre } else { (0.0, 0.0) }
    }

    /// Whether a pad is on the top or the bottom edge, so that its name runs up or down from it.
    pub fn is_on_top_or_bottom(&self, pad: &Pad) -> bool {
        let ((x, y), (width, height)) = (self.centre(), self.outline());
        // A pad in a corner counts as on the side.
        let is_nearer = height / 2.0 - (pad.y - y).abs() < (width - pad.w) / 2.0 - (pad.x - x).abs();
        pad.h > pad.w || (pad.is_square() && is_nearer)
    }

    /// The width and height of the die or package body. Where no size is known, the extent of the pads and marks.
    pub fn outline(&self) -> (f64, f64) {
        match self {
            Self::Package(package) => package.body,
            Self::Die(Die { size: Some(size), .. }) => *size,
            Self::Die(die) => {
                let crosses = die.marks.iter().filter_map(|mark| match *mark {
                    Mark::Cross { x, y, arm } => Some([x, y, 3.0 * arm, 3.0 * arm]),
                    _ => None,
                });
                let boxes = die.place().into_iter().map(|(_, bounds)| bounds).chain(crosses);
                boxes.fold((0.0, 0.0), |(width, height): (f64, f64), [x, y, w, h]| {
                    (width.max(2.0 * x.abs() + w), height.max(2.0 * y.abs() + h))
                })
            }
        }
    }
}
