//! Cells that are not plainly a digit's segment, but belong to a digit all the same.

use super::labels::{POINT, digit_cell, names_joined_segments, numbered};
use super::{Cells, DigitCell, Digits};
use crate::glass::Wire;
use crate::wording::quoted;

fn has_point(cells: &[DigitCell]) -> bool {
    let is_seven = cells.iter().all(|cell| cell.0.len() == 1 && cell.0.as_str() <= "h");
    cells.iter().any(|cell| cell.0 == "dp" || (is_seven && cell.0 == "h"))
}

fn shares_a_pin(cells: &[DigitCell], wire: Wire) -> bool {
    cells.iter().any(|cell| (cell.2.device, cell.2.seg) == (wire.device, wire.seg))
}

/// Makers write `P3` for the point of digit 3. It stays an icon if there is no such digit, or that has its point.
fn take_numbered_points<'a>(others: &mut Cells<'a>, digits: &mut Digits<'a>, notes: &mut Vec<String>) {
    others.retain(|&(cell, wire)| {
        let digit = numbered(cell, &["P", "DOT"]).and_then(|number| digits.get_mut(&number));
        let Some(cells) = digit.filter(|cells| cells.len() > 1 && !has_point(cells)) else { return true };
        cells.push(("dp".into(), cell, wire));
        notes.push("A cell such as P1 is taken to be the point after that digit.".into());
        false
    });
}

/// A lone `.` among a digit's pins is its point. Others fill unused cells, or belong to no digit that we can tell.
fn take_bare_points<'a>(others: &mut Cells<'a>, digits: &mut Digits<'a>, notes: &mut Vec<String>) {
    let mut points: Vec<Wire> = others.extract_if(.., |cell| cell.0 == POINT).map(|cell| cell.1).collect();
    for cells in digits.values_mut().filter(|cells| !has_point(cells)) {
        let own: Vec<Wire> = points.iter().copied().filter(|&wire| shares_a_pin(cells, wire)).collect();
        if let [wire] = own[..] {
            points.retain(|&point| point != wire);
            cells.push(("dp".into(), POINT, wire));
            notes.push("A cell \".\" is taken to be the point after the digit that shares its pin.".into());
        }
    }
    if !points.is_empty() {
        notes.push("Some cells \".\" are taken to be unused. If one is a point, write it as in 2DP.".into());
    }
}

/// A scanned drawing has `lB` or `IB` for `1B`. That is believed if the digit lacks just that segment.
fn take_misread_ones<'a>(others: &mut Cells<'a>, digits: &mut Digits<'a>, notes: &mut Vec<String>) {
    others.retain(|&(cell, wire)| {
        let mended = cell.replacen(['l', 'I'], "1", 1);
        let Some((number, segment)) = digit_cell(&mended) else { return true };
        let lacks_it = |cells: &&mut Vec<DigitCell>| cells.iter().all(|cell| cell.0 != segment);
        let Some(cells) = digits.get_mut(&number).filter(lacks_it) else { return true };
        cells.push((segment, cell, wire));
        notes.push(format!("Cell {} is taken to be {mended}.", quoted(cell)));
        false
    });
}

/// Moves such cells from `others` to their digits.
pub fn take<'a>(others: &mut Cells<'a>, digits: &mut Digits<'a>, notes: &mut Vec<String>) {
    take_misread_ones(others, digits, notes);
    take_numbered_points(others, digits, notes);
    take_bare_points(others, digits, notes);
    for (cell, _) in others.iter().filter(|cell| names_joined_segments(cell.0)) {
        notes.push(format!(
            "Cell {} lights several segments at once, so it is an icon: text leaves it be.",
            quoted(cell)
        ));
    }
}
