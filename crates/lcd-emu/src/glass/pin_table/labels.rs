//! What the text in a pin table's cell names.

use crate::glass::Kind;

/// The number after one of some prefixes, as in `COM 2` or `seg12`.
pub fn numbered(cell: &str, prefixes: &[&str]) -> Option<usize> {
    let cell = cell.to_ascii_uppercase();
    prefixes
        .iter()
        .find_map(|prefix| cell.strip_prefix(prefix)?.trim_matches([' ', '_', '-', '.', ':', '#']).parse().ok())
}

pub fn common(cell: &str) -> Option<usize> {
    // The last but one is how a scanned drawing is often misread.
    numbered(cell, &["COMMON", "COM", "C0M", "BP"])
}

pub fn is_pin(cell: &str) -> bool {
    numbered(cell, &["PIN", "SEG", "S", ""]).is_some()
}

/// A chip's segment pin.
pub fn is_output(cell: &str) -> bool {
    numbered(cell, &["SEG", "S"]).is_some()
}

/// Cells that are the very mark that they light.
pub const COLON: &str = ":";
pub const POINT: &str = ".";

pub fn is_empty(cell: &str) -> bool {
    if [COLON, POINT].contains(&cell) {
        return false;
    }
    cell.trim_matches(['-', '–', '—', '/', '\\', '_', ':', '.']).is_empty()
        || ["NC", "N/C", "N.C.", "N/A", "NA"].contains(&cell.to_ascii_uppercase().as_str())
}

/// A digit's number and segment, from `1A`, `A1`, `2DP` or `3G1`.
pub fn digit_cell(cell: &str) -> Option<(usize, String)> {
    let cell: String = cell.to_ascii_lowercase().chars().filter(|c| !" -_".contains(*c)).collect();
    let at = cell.find(|c: char| c.is_ascii_digit() != cell.starts_with(|c: char| c.is_ascii_digit()))?;
    let (head, tail) = cell.split_at(at);
    let (number, segment) = match head.parse() {
        Ok(number) => (number, if matches!(tail, "p" | "dot" | ".") { "dp" } else { tail }),
        Err(_) if matches!(head, "a" | "b" | "c" | "d" | "e" | "f" | "g" | "dp") => (tail.parse().ok()?, head),
        Err(_) => return None,
    };
    let known = |kind: Kind| kind.segments().iter().any(|name| name.eq_ignore_ascii_case(segment));
    (segment == "i" || Kind::ALL.into_iter().any(known)).then(|| (number, segment.to_owned()))
}

/// Such as `1BC`: segments that the glass joins.
pub fn names_joined_segments(cell: &str) -> bool {
    let letters = cell.trim_start_matches(|c: char| c.is_ascii_digit());
    let are_segments = letters.chars().all(|c| ('a'..='g').contains(&c.to_ascii_lowercase()));
    (2..cell.len()).contains(&letters.len()) && are_segments
}
