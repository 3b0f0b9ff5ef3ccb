//! Seeded boards, and the traffic that shows texts on them. It uses nothing of the product but the datasheets' framing.

use crate::support::cascade;
use fastrand::Rng;
use lcd_core::api::{Request, TimedReading};
use lcd_core::program::{Program, Run, SourceFile};
use lcd_core::report::Report;

/// Segment a is bit 0.
const NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const POINT: u8 = 0x80;
pub const SECONDS_A_SCREEN: f64 = 0.1;

/// A chip, its commons, and how many of it there are.
pub type Mode = (&'static str, usize, usize);

pub const MODES: [Mode; 9] = [
    ("pcf8576", 1, 1),
    ("pcf8576", 2, 1),
    ("pcf8576", 3, 1),
    ("pcf8576", 4, 1),
    ("pcf8576", 1, 2),
    ("ht1621", 2, 1),
    ("ht1621", 3, 1),
    ("ht1621", 4, 1),
    ("ht1622", 8, 1),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// Digits side by side, from either end, with one order of bits.
    Regular,
    /// The same blocks, in any order.
    Shuffled,
    /// Each digit has its own order of bits.
    Unlike,
    /// Any cell for any segment.
    Scattered,
}

pub const STYLES: [Style; 4] = [Style::Regular, Style::Shuffled, Style::Unlike, Style::Scattered];

pub struct Board {
    pub mode: Mode,
    /// For a to g and the point. Cells count down each column, and on along a cascade.
    pub digits: Vec<[usize; 8]>,
    pub font: [u8; 10],
    pub has_source: bool,
}

impl Board {
    pub fn new(random: &mut Rng, mode: Mode, style: Style, count: usize) -> Self {
        let (chip, commons, chips) = mode;
        let (columns, span) = (chips * if chip == "pcf8576" { 40 } else { 32 }, 8usize.div_ceil(commons));
        let first = random.usize(..=columns / span - count);
        let mut blocks: Vec<usize> = (first..first + count).map(|block| block * span * commons).collect();
        match style {
            Style::Shuffled => random.shuffle(&mut blocks),
            _ if random.bool() => blocks.reverse(),
            _ => {}
        }
        // In 1:3 a byte leaves the ninth cell of its three columns alone.
        let mut anywhere: Vec<usize> =
            (0..columns / span * 8).map(|cell| cell / 8 * span * commons + cell % 8).collect();
        random.shuffle(&mut anywhere);
        let mut order = [0, 1, 2, 3, 4, 5, 6, 7];
        random.shuffle(&mut order);
        let digit = |block: usize| {
            if style == Style::Unlike {
                random.shuffle(&mut order);
            }
            order.map(|slot| if style == Style::Scattered { anywhere.pop().unwrap() } else { block + slot })
        };
        Self { mode, digits: blocks.into_iter().map(digit).collect(), font: NUMERALS, has_source: false }
    }

    /// With the 6 and the 9 that have no tails, and the 7 that has a hook.
    pub fn with_other_shapes(mut self) -> Self {
        (self.font[6], self.font[7], self.font[9]) = (0x7C, 0x27, 0x67);
        self
    }

    /// A text stands on the right.
    fn cells(&self, text: &str) -> Vec<bool> {
        let mut glyphs = Vec::new();
        for character in text.chars() {
            match character {
                '.' => *glyphs.last_mut().unwrap() |= POINT,
                '-' => glyphs.push(0x40),
                _ => glyphs.push(character.to_digit(10).map_or(0, |numeral| self.font[numeral as usize])),
            }
        }
        let mut lit = vec![false; 400];
        for (digit, glyph) in self.digits.iter().rev().zip(glyphs.iter().rev()) {
            (0..8).for_each(|segment| lit[digit[segment]] = glyph >> segment & 1 == 1);
        }
        lit
    }

    fn refresh(&self, text: &str) -> String {
        let ((chip, commons, chips), lit) = (self.mode, self.cells(text));
        if chip == "pcf8576" {
            let span = 8usize.div_ceil(commons);
            let byte =
                |block: usize| (0..8).fold(0, |byte, bit| byte << 1 | u8::from(lit[block * span * commons + bit]));
            let bytes: String = (0..40 * chips / span).map(|block| format!(" {:02X}", byte(block))).collect();
            return format!("i2c 38 E0 00{bytes}");
        }
        let rows = commons.max(4);
        let bit = |at: usize| if at % rows < commons && lit[at / rows * commons + at % rows] { '1' } else { '0' };
        format!("bits 101 000000 {}", (0..32 * rows).map(bit).collect::<String>())
    }

    pub fn traffic(&self, texts: &[String]) -> String {
        let start = match self.mode {
            ("pcf8576", commons, _) => format!("i2c 38 {:02X}", 0x48 | (commons % 4)),
            ("ht1621", commons, _) => format!("bits 100 0010{:02b}010 000000010 000000110", commons - 2),
            _ => "bits 100 000000010 000000110".into(),
        };
        let screens = texts.iter().map(|text| format!("{}\nwait {SECONDS_A_SCREEN}s\n", self.refresh(text)));
        format!("wait 1ms\n{start}\n{}", screens.collect::<String>())
    }

    pub fn request(&self) -> Request {
        Request { screens: Some(true), ..cascade(self.mode.0, &[(0, 0), (0, 1)][..self.mode.2]) }
    }

    /// `read` is the screens that the user has typed.
    pub fn report(&self, texts: &[String], read: &[usize]) -> Report {
        let reading = |&at: &usize| TimedReading::new((at as f64 + 0.5) * SECONDS_A_SCREEN, texts[at].trim());
        let request = Request { readings: Some(read.iter().map(reading).collect()), ..self.request() };
        let (trace, _) = request.trace(self.traffic(texts).as_bytes()).unwrap();
        // A program for any wiring has the usual font, and a table of cells.
        let source = SourceFile::new("main.py", format!("FONT = {:?}\nCELLS = {:?}", self.font, self.digits));
        let program = Program::new(if self.has_source { vec![source] } else { Vec::new() });
        request.report_on_run(trace, Run::default(), &program).unwrap()
    }
}

pub fn texts_in(report: &Report) -> Vec<&str> {
    report.screens.iter().flatten().map(|screen| screen.text.as_deref().unwrap_or("").trim()).collect()
}

pub fn is_certain(report: &Report) -> bool {
    report.glass.as_ref().unwrap().certain
}
