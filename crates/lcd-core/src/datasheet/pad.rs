//! Pins, and where they are on the die or the package.

use super::Datasheet;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Segment,
    Common,
    Bus,
    Supply,
    Ground,
    LcdSupply,
    Control,
    Unused,
}

impl Function {
    pub const ALL: [Self; 8] = [
        Self::Segment,
        Self::Common,
        Self::Bus,
        Self::Supply,
        Self::Ground,
        Self::LcdSupply,
        Self::Control,
        Self::Unused,
    ];

    /// Told apart on light and dark grounds alike.
    pub fn colour(self) -> &'static str {
        ["#3d8bd4", "#1fa187", "#d98e04", "#d64545", "#7a6a58", "#c65bb8", "#8468e0", "#9aa0a6"][self as usize]
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Segment => "segment output",
            Self::Common => "common output",
            Self::Bus => "host bus",
            Self::Supply => "supply",
            Self::Ground => "ground",
            Self::LcdSupply => "LCD supply",
            Self::Control => "strap, clock or control",
            Self::Unused => "test or unused",
        }
    }
}

/// A row of the pin description table.
#[derive(Debug, PartialEq)]
pub struct Pin {
    pub name: &'static str,
    /// The pad names it covers; a name ending in `*` covers every numbered pad that starts so.
    pub covers: &'static [&'static str],
    pub function: Function,
    pub direction: &'static str,
    pub description: &'static str,
}

pub const fn pin(
    name: &'static str,
    covers: &'static [&'static str],
    function: Function,
    direction: &'static str,
    description: &'static str,
) -> Pin {
    Pin { name, covers, function, direction, description }
}

impl Pin {
    fn describes(&self, pad: &str) -> bool {
        self.covers.iter().any(|cover| match cover.strip_suffix('*') {
            Some(prefix) => pad.strip_prefix(prefix).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())),
            None => *cover == pad,
        })
    }
}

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

/// Evenly spaced pads of one size, in micrometres.
pub struct Run {
    names: Names,
    first: (f64, f64),
    pitch: (f64, f64),
    size: (f64, f64),
}

pub const fn run(names: Names, first: (f64, f64), pitch: (f64, f64), size: (f64, f64)) -> Run {
    Run { names, first, pitch, size }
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
    pub fn shares_net_with(&self, other: &Pad) -> bool {
        // The auxiliary supply pads are joined to VDD inside the chip.
        let net = |pad: &Pad| if pad.name == "VDDX" { "VDD".to_owned() } else { pad.name.clone() };
        self.number != other.number && self.pin.function != Function::Unused && net(self) == net(other)
    }
}

type Placed = (String, [f64; 4]);

impl Die {
    fn place(&self) -> Vec<Placed> {
        let tenth = |micrometres: f64| (micrometres * 10.0).round() / 10.0;
        let along = |run: &Run| {
            let at = |n: usize| (run.first.0 + n as f64 * run.pitch.0, run.first.1 + n as f64 * run.pitch.1);
            let names = run.names.expand().into_iter().enumerate();
            names.map(|(n, name)| (name, [tenth(at(n).0), tenth(at(n).1), run.size.0, run.size.1])).collect::<Vec<_>>()
        };
        self.runs.iter().flat_map(along).collect()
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
        let (placed, die_pads) = match &self.layout {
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

    /// The width and height of the die or package body. Where no size is known, the extent of the pads and marks.
    pub fn outline(&self) -> (f64, f64) {
        match &self.layout {
            Layout::Package(package) => package.body,
            Layout::Die(Die { size: Some(size), .. }) => *size,
            Layout::Die(die) => {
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
