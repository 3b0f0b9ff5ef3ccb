//! The request for the steps that show a picture.

use super::whole;
use crate::chip::{Grid, Machine};
use crate::datasheet::Effect;
use crate::datasheet::matrix::MUX_RATES;
use crate::glass::{Element, Glass, Kind, Picture, Wire, from_power_up};
use crate::sequence::{Host, print};
use crate::setup::Setup;
use serde::Deserialize;
use std::collections::BTreeMap;

/// What [`compose`] is to show: `text` and `digits` on segments, or `pixels` on a matrix.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct PictureRequest {
    /// The chip's name.
    pub chip: String,
    /// What the digits are to read.
    pub text: Option<String>,
    /// For each digit, the SEG and COM of segments a to g, and then of DP if it is wired.
    pub digits: Option<Vec<Vec<(f64, f64)>>>,
    /// A string for each row, with a shade from 0 to 3 for each pixel.
    pub pixels: Option<Vec<String>>,
}

fn glass_of(digits: &[Vec<(f64, f64)>]) -> Result<Glass, String> {
    let digit = |(index, cells): (usize, &Vec<(f64, f64)>)| {
        if !(7..=8).contains(&cells.len()) {
            return Err(format!("digit {} has {} segments; it needs 7, or 8 with DP", index + 1, cells.len()));
        }
        let mut element = Element::new(Kind::Digit7, (index + 1).to_string());
        for (wire, &(seg, com)) in element.wires.iter_mut().zip(cells) {
            *wire = Some(Wire { device: 0, seg: whole(seg, "a SEG")?, com: whole(com, "a COM")? });
        }
        Ok(element)
    };
    let glass = Glass { elements: digits.iter().enumerate().map(digit).collect::<Result<_, _>>()? };
    let mut taken = BTreeMap::new();
    for (part, wire) in glass.wired() {
        if let Some(other) = taken.insert(wire, part) {
            return Err(format!(
                "SEG {}, COM {} is used twice: for {} and {}",
                wire.seg,
                wire.com,
                glass.label(other),
                glass.label(part)
            ));
        }
    }
    Ok(glass)
}

fn grid_of(rows: &[String], setup: &Setup) -> Result<Grid, String> {
    let (columns, most_rows) = (setup.sheet().columns, setup.sheet().rows);
    if !(1..=most_rows).contains(&rows.len()) {
        return Err(format!("pixels has {} rows; it needs 1 to {most_rows}", rows.len()));
    }
    for (index, row) in rows.iter().enumerate() {
        if let Some(odd) = row.chars().find(|shade| !('0'..='3').contains(shade)) {
            return Err(format!("pixels, row {index}: \"{odd}\" is not a shade from 0 to 3"));
        }
        if row.len() > columns || row.len() != rows[0].len() {
            return Err(format!(
                "pixels, row {index}: it has {} columns; all rows need the same number, at most {columns}",
                row.len()
            ));
        }
    }
    Ok(Grid::from_fn(columns, most_rows, |column, row| {
        Some(rows.get(row).and_then(|row| row.as_bytes().get(column)).map_or(0, |shade| shade - b'0'))
    }))
}

/// Sequence text that starts the chip and shows the picture.
pub fn compose(request: &PictureRequest) -> Result<String, String> {
    let setup = Setup::new(request.chip.parse()?);
    let fresh = Machine::new(&setup);
    let steps = match (request, setup.sheet().geometry.has_pixels) {
        (PictureRequest { pixels: Some(rows), .. }, true) => {
            let rate = MUX_RATES.iter().position(|&count| count == rows.len()).unwrap_or(MUX_RATES.len() - 1);
            let host = Host::new(&setup, 0);
            let like = fresh.then(&[host.commands(&[host.word(Effect::MuxRate).holding(rate as u8)]).into()]);
            from_power_up(&setup, &like, MUX_RATES[rate], &Picture(vec![grid_of(rows, &setup)?]))
        }
        (PictureRequest { text: Some(text), digits: Some(digits), .. }, false) => {
            let glass = glass_of(digits)?;
            let picture = glass.picture(&setup, text)?;
            from_power_up(&setup, &fresh, glass.commons(), &picture)
        }
        (_, true) => return Err(format!("{} is a matrix: give it pixels", setup.chip)),
        (_, false) => return Err(format!("{} drives segments: give it text and digits", setup.chip)),
    };
    Ok(print(&steps))
}
