//! Fonts among a program's constants: values in a row that are 0 to 9, or A to Z, under some order of bits.

use crate::glyphs::{STROKES, shapes_of};
use lcd_emu::glass::{Kind, glyph};
use std::collections::BTreeMap;

/// A table may have other things between its glyphs, such as their keys.
const LONGEST_STRIDE: usize = 4;
/// Of the 364 strokes in A to Z. Designers of 14-segment letters differ.
const MOST_STROKES_ASTRAY: u32 = 30;
const MOST_FONTS: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Font {
    pub kind: Kind,
    /// Each stroke's bit.
    pub bits: Vec<u8>,
    /// Its glyphs, where they may not be ours.
    pub words: Vec<u16>,
}

/// A bit for each value that has this bit.
fn column(values: &[u32], bit: u8) -> u32 {
    values.iter().rev().fold(0, |column, value| column << 1 | value >> bit & 1)
}

fn numerals(values: &[u32]) -> Option<Font> {
    let differs = |numeral: usize| (values[8] ^ values[numeral]).count_ones();
    if differs(0) != 1 || differs(1) != 5 || differs(2) != 2 {
        return None;
    }
    // An LED's font may be inverted, and a font may have other bits that are always set.
    let values: Vec<u32> = values.iter().map(|value| !(value ^ values[8])).collect();
    let shapes: Vec<Vec<u16>> = ('0'..='9').map(|numeral| shapes_of(Kind::Digit7, numeral)).collect();
    let bit_of = |stroke: usize| {
        let suits = |bit: u8, (value, shapes): (&u32, &Vec<u16>)| {
            shapes.iter().any(|shape| u32::from(shape >> stroke & 1) == value >> bit & 1)
        };
        (0..16).find(|&bit| values.iter().zip(&shapes).all(|glyph| suits(bit, glyph)))
    };
    Some(Font { kind: Kind::Digit7, bits: (0..STROKES).map(bit_of).collect::<Option<_>>()?, words: Vec::new() })
}

fn letters(values: &[u32]) -> Option<Font> {
    let strokes_in = |letter: u8| values[usize::from(letter - b'A')].count_ones();
    if [b'C', b'L', b'X'].map(strokes_in) != [4, 3, 4] || values.iter().any(|&value| value > 0xffff) {
        return None;
    }
    let ours: Vec<u32> = ('A'..='Z').filter_map(|letter| glyph(Kind::Digit14, letter)).collect();
    let distance = |stroke: u8, bit: u8| (column(&ours, stroke) ^ column(values, bit)).count_ones();
    let mut pairs: Vec<_> = (0..14).flat_map(|stroke| (0..16).map(move |bit| (stroke, bit))).collect();
    pairs.sort_by_key(|&(stroke, bit)| distance(stroke, bit));
    let (mut bits, mut astray) = (vec![None; 14], 0);
    for (stroke, bit) in pairs {
        if bits[usize::from(stroke)].is_none() && !bits.contains(&Some(bit)) {
            bits[usize::from(stroke)] = Some(bit);
            astray += distance(stroke, bit);
        }
    }
    let (bits, words) = (bits.into_iter().flatten().collect(), values.iter().map(|&value| value as u16).collect());
    (astray <= MOST_STROKES_ASTRAY).then_some(Font { kind: Kind::Digit14, bits, words })
}

fn scan<const COUNT: usize>(values: &[u32], font: fn(&[u32]) -> Option<Font>) -> impl Iterator<Item = Font> {
    (1..=LONGEST_STRIDE).flat_map(move |stride| {
        let rows = values.windows((COUNT - 1) * stride + 1);
        rows.filter_map(move |row| font(&std::array::from_fn::<_, COUNT, _>(|at| row[at * stride])))
    })
}

pub fn in_values(values: &[u32]) -> Vec<Font> {
    // A glyph may be written as its two nibbles.
    let joined: Vec<u32> =
        values.windows(2).map(|two| if two[0] | two[1] < 16 { two[0] << 4 | two[1] } else { 0 }).collect();
    scan::<10>(values, numerals).chain(scan::<10>(&joined, numerals)).chain(scan::<26>(values, letters)).collect()
}

pub fn in_bytes(bytes: &[u8]) -> Vec<Font> {
    let singly: Vec<u32> = bytes.iter().map(|&byte| byte.into()).collect();
    let in_pairs =
        |from: usize| -> Vec<u32> { singly.windows(2).skip(from).step_by(2).map(|two| two[0] | two[1] << 8).collect() };
    [in_pairs(0), in_pairs(1), singly].iter().flat_map(|values| in_values(values)).collect()
}

/// Seven names such as `SEG_A` to `SEG_G`, for masks or for the numbers of bits.
pub fn in_names(names: &BTreeMap<&str, u32>) -> Vec<Font> {
    let font = |name: &&str| {
        let (stem, first) = name.split_at_checked(name.len().checked_sub(1)?)?;
        let first = first.bytes().next().filter(|first| b"Aa".contains(first))?;
        let value = |letter: u8| names.get(&format!("{stem}{}", char::from(letter))[..]).copied();
        let values: Vec<u32> = (first..first + STROKES as u8).map(value).collect::<Option<_>>()?;
        let are_masks = values.iter().all(|value| value.is_power_of_two());
        let bits: Vec<u32> = values.iter().map(|&value| if are_masks { value.ilog2() } else { value }).collect();
        let is_sound = bits.iter().enumerate().all(|(at, bit)| *bit < 8 && !bits[..at].contains(bit));
        let is_a_segment =
            stem.is_empty() || stem.to_ascii_uppercase().contains("SEG") || (are_masks && stem.len() <= 4);
        let bits = bits.into_iter().map(|bit| bit as u8).collect();
        (is_sound && is_a_segment).then_some(Font { kind: Kind::Digit7, bits, words: Vec::new() })
    };
    names.keys().filter_map(font).collect()
}

pub fn distinct(all: Vec<Font>) -> Vec<Font> {
    let mut fonts = Vec::new();
    for font in all {
        if !fonts.contains(&font) && fonts.len() < MOST_FONTS {
            fonts.push(font);
        }
    }
    fonts
}
