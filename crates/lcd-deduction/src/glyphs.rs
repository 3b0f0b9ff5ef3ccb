//! How much a pattern of strokes looks like text.
//!
//! Evidence is counted in bits: each one makes a wiring twice as likely.

use lcd_emu::glass::{Kind, character, known_shapes};
use std::sync::LazyLock;

pub const STROKES: usize = 7;
/// A digit that shows so many numerals can be told by them alone.
pub const NEARLY_ALL: usize = 8;
/// One in nine patterns of seven cells is a numeral.
pub const NUMERAL: f32 = 3.1;
const LETTER: f32 = 0.6;
const NO_CHARACTER: f32 = -4.0;
/// One in hundreds of patterns of fourteen cells is a character.
const WIDE_CHARACTER: f32 = 7.0;

#[derive(Clone, Copy)]
struct Glyph {
    character: Option<char>,
    numeral: Option<u8>,
    evidence: f32,
}

fn judged(mask: u32) -> Glyph {
    let character = character(Kind::Digit7, mask);
    let numeral = known_shapes(Kind::Digit7).find_map(|(other, shape)| other.to_digit(10).filter(|_| shape == mask));
    let is_usual =
        numeral.is_some_and(|numeral| lcd_emu::glass::glyph(Kind::Digit7, (b'0' + numeral as u8).into()) == Some(mask));
    let evidence = match (numeral, character) {
        // Any seven cells that are all lit make an 8, and many a pair of icons makes a 1.
        (Some(8), _) => 1.0,
        (Some(1), _) => 2.0,
        (Some(_), _) if is_usual => NUMERAL,
        (Some(_), _) => 2.0,
        (_, Some('-')) => LETTER,
        // A test that walks one cell over the glass says nothing either way.
        _ if mask.count_ones() <= 1 => 0.0,
        (_, Some(_)) => LETTER,
        _ => NO_CHARACTER,
    };
    Glyph { character, numeral: numeral.map(|numeral| numeral as u8), evidence }
}

static GLYPHS: LazyLock<Vec<Glyph>> = LazyLock::new(|| (0..1 << STROKES).map(judged).collect());

pub fn letter(kind: Kind, mask: u16) -> Option<char> {
    if kind == Kind::Digit7 { GLYPHS[usize::from(mask)].character } else { character(kind, mask.into()) }
}

pub fn numeral(kind: Kind, mask: u16) -> Option<u8> {
    match kind {
        Kind::Digit7 => GLYPHS[usize::from(mask)].numeral,
        _ => letter(kind, mask)?.to_digit(10).map(|numeral| numeral as u8),
    }
}

/// For the cells being a digit's strokes, when they show this.
pub fn evidence(kind: Kind, mask: u16) -> f32 {
    match kind {
        Kind::Digit7 => GLYPHS[usize::from(mask)].evidence,
        _ if mask == 0 => 0.0,
        _ => letter(kind, mask).map_or(-1.0, |_| WIDE_CHARACTER),
    }
}

/// Whether it is no character, and no part of a test either.
pub fn is_garbage(kind: Kind, mask: u16) -> bool {
    evidence(kind, mask) < 0.0
}

/// How far short of a numeral it falls.
pub fn oddness(mask: u16) -> f32 {
    match GLYPHS[usize::from(mask)] {
        _ if mask == 0 => 0.0,
        Glyph { numeral: Some(_), .. } => 0.0,
        Glyph { character: Some(_), .. } => NUMERAL,
        _ => NUMERAL - NO_CHARACTER,
    }
}

/// Every shape that someone might mean by a character.
pub fn shapes_of(kind: Kind, typed: char) -> Vec<u16> {
    let is_meant = |other: char| other.eq_ignore_ascii_case(&typed);
    known_shapes(kind).filter(|&(other, _)| is_meant(other)).map(|(_, shape)| shape as u16).collect()
}

/// For a search that settles the strokes in turn: the best that each start can come to.
///
/// Node 1 has no stroke yet. A node's children are twice it, with the next stroke unlit, and that plus one.
pub struct Outlook([f32; 2 << STROKES]);

impl Outlook {
    pub const ROOT: u8 = 1;

    /// `order` is the strokes, in the order that they are settled in.
    pub fn new(order: [usize; STROKES], worth: impl Fn(u16) -> f32) -> Self {
        let mut best = [0.0f32; 2 << STROKES];
        for node in (1..best.len()).rev() {
            best[node] = match node >> STROKES {
                0 => best[2 * node].max(best[2 * node + 1]),
                _ => worth((0..STROKES).map(|turn| (node as u16 >> (STROKES - 1 - turn) & 1) << order[turn]).sum()),
            };
        }
        Self(best)
    }

    pub fn at(&self, node: u8) -> f32 {
        self.0[usize::from(node)]
    }
}

/// e, d, a, c, b, f, g: few numerals have e, and all of those have d, so wrong cells fail early.
pub const SEARCH_ORDER: [usize; STROKES] = [4, 3, 0, 2, 1, 5, 6];
