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

/// The name in a cell such as `[B1]`, which is an icon whatever it looks like.
pub fn bracketed(cell: &str) -> Option<&str> {
    cell.strip_prefix('[')?.strip_suffix(']').filter(|name| !name.is_empty())
}

/// The digit that a cell such as `2:` is the colon after.
pub fn colon_after(cell: &str) -> Option<usize> {
    cell.strip_suffix(COLON)?.parse().ok()
}

/// Whether an icon's name reads back as that icon without brackets. Short ones may be taken for a digit's segments.
pub fn is_plain_name(name: &str) -> bool {
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
    let is_long = name.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let is_taken = is_pin(name) || common(name).is_some() || names_a_colon(name) || numbered(name, &["DOT"]).is_some();
    is_word && is_long && !is_taken && digit_cell(name).is_none()
}

pub fn names_a_colon(name: &str) -> bool {
    let upper = name.to_ascii_uppercase();
    name == COLON || upper.trim_end_matches(|c: char| c.is_ascii_digit()) == "COL" || upper.starts_with("COLON")
}

/// Whether a drawing's name for a shape is a segment's label. An id cannot start with a figure, so `_1A` is `1A`.
pub fn same_label(label: &str, name: &str) -> bool {
    let name = name.trim().trim_start_matches('_');
    label.eq_ignore_ascii_case(name) || digit_cell(label).is_some_and(|cell| digit_cell(name) == Some(cell))
}
