//! A glass maker's table of pins against commons, as a wired glass.

use super::{Element, Glass, Kind, PITCH, Wire};
use crate::sequence::lines;
use crate::text::{delimiter, for_each_row};
use crate::units::{count, quoted};

type Table = Vec<Vec<String>>;

/// The number after one of some prefixes, as in `COM 2` or `seg12`.
fn numbered(cell: &str, prefixes: &[&str]) -> Option<usize> {
    let cell = cell.to_ascii_uppercase();
    prefixes
        .iter()
        .find_map(|prefix| cell.strip_prefix(prefix)?.trim_matches([' ', '_', '-', '.', ':', '#']).parse().ok())
}

fn common(cell: &str) -> Option<usize> {
    numbered(cell, &["COMMON", "COM", "BP"])
}

fn is_pin(cell: &str) -> bool {
    numbered(cell, &["PIN", "SEG", "S", ""]).is_some()
}

fn is_empty(cell: &str) -> bool {
    cell.trim_matches(['-', '–', '—', '/', '\\', '_', ':', '.']).is_empty()
        || ["NC", "N/C", "N.C.", "N/A", "NA"].contains(&cell.to_ascii_uppercase().as_str())
}

fn cells(text: &str) -> Result<Table, String> {
    let mut table = Vec::new();
    // The delimiter is that of the lines that name commons, since a title may have any punctuation.
    let body: String = lines(text)
        .map(|(_, line)| line)
        .filter(|line| ["COM", "BP"].iter().any(|word| line.to_ascii_uppercase().contains(word)))
        .collect();
    match delimiter(&body) {
        Some(delimiter) => for_each_row(text, delimiter, |_, row| {
            table.push(row.iter().map(|&cell| cell.to_owned()).collect());
            Ok(())
        })?,
        None => {
            table.extend(lines(text).map(|(_, line)| line.split_whitespace().map(str::to_owned).collect::<Vec<_>>()))
        }
    }
    Ok(table)
}

fn transpose(table: &Table) -> Table {
    let width = table.iter().map(Vec::len).max().unwrap_or(0);
    (0..width).map(|column| table.iter().map(|row| row.get(column).cloned().unwrap_or_default()).collect()).collect()
}

/// A pin's label, and what it lights on each common.
struct Column<'a> {
    pin: &'a str,
    cells: Vec<(usize, &'a str)>,
}

/// Reads rows labelled by common. A table that is wrapped in several blocks starts again at each row of pins.
fn columns(table: &Table) -> Vec<Column<'_>> {
    let label_at = table
        .iter()
        .filter_map(|row| row.iter().position(|cell| !cell.is_empty()).filter(|&at| common(&row[at]).is_some()))
        .min();
    let Some(label_at) = label_at else { return Vec::new() };
    let (mut columns, mut block, mut pins) = (Vec::<Column>::new(), 0, &[][..]);
    for row in table.iter().filter(|row| row.len() > label_at) {
        let (label, rest) = (&row[label_at], &row[label_at + 1..]);
        let Some(com) = common(label) else {
            if rest.iter().any(|cell| is_pin(cell)) {
                (block, pins) = (columns.len(), rest);
            }
            continue;
        };
        for (index, cell) in rest.iter().enumerate() {
            if block + index == columns.len() {
                columns.push(Column { pin: pins.get(index).map_or("", String::as_str), cells: Vec::new() });
            }
            columns[block + index].cells.extend((!is_empty(cell)).then_some((com, cell.as_str())));
        }
    }
    columns.retain(|column| !column.pin.is_empty() || !column.cells.is_empty());
    columns
}

/// A digit's number and segment, from `1A`, `A1`, `2DP` or `3G1`.
fn digit_cell(cell: &str) -> Option<(usize, String)> {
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

fn digit(number: usize, cells: &[(String, &str, Wire)], notes: &mut Vec<String>) -> Result<Element, String> {
    let has = |names: &[&str]| cells.iter().any(|cell| names.contains(&cell.0.as_str()));
    let kind = match () {
        () if has(&["a1", "a2", "d1", "d2"]) => Kind::Digit16,
        () if has(&["g1", "g2", "i", "j", "k", "l", "m", "n"]) => Kind::Digit14,
        () => Kind::Digit7,
    };
    let renamed: &[(&str, &str)] = match kind {
        Kind::Digit7 => &[("h", "dp")],
        _ if has(&["g"]) => &[("g", "g1"), ("h", "g2"), ("i", "h")],
        _ => &[],
    };
    let mut element = Element::new(kind, number.to_string());
    for (segment, cell, wire) in cells {
        let name = renamed.iter().find(|(from, _)| from == segment).map_or(segment.as_str(), |(_, to)| to);
        if name != segment {
            notes.push(format!(
                "Segment {} is taken to be {name}; check it against the drawing.",
                segment.to_ascii_uppercase()
            ));
        }
        let index = kind.segments().iter().position(|other| other.eq_ignore_ascii_case(name));
        let index = index.ok_or_else(|| {
            format!(
                "cell {} is ambiguous: its other cells make digit {number} a {}, which has no such segment",
                quoted(cell),
                kind.name()
            )
        })?;
        if element.wires[index].replace(*wire).is_some() {
            return Err(format!(
                "cell {} is ambiguous: segment {} is in the table twice",
                quoted(cell),
                element.label(index)
            ));
        }
    }
    Ok(element)
}

/// Gives the glass, and what was assumed in reading it. Pins past a chip's `chip_columns` go to the next chip.
pub fn read_pin_table(text: &str, chip_columns: usize) -> Result<(Glass, Vec<String>), String> {
    let upright = cells(text)?;
    let turned = transpose(&upright);
    let filled = |columns: &Vec<Column>| {
        columns.iter().flat_map(|column| &column.cells).filter(|cell| common(cell.1).is_none()).count()
    };
    let mut columns = [columns(&turned), columns(&upright)].into_iter().max_by_key(filled).filter(|columns| filled(columns) > 0).ok_or(
        "no pin table found: it needs a row or a column for each common, headed COM1, COM2 and so on, with cells such as 1A",
    )?;
    columns.retain(|column| common(column.pin).is_none() && column.cells.iter().all(|cell| common(cell.1).is_none()));
    // A note among numbered pins must not count as one, or every pin after it would move along.
    if 2 * columns.iter().filter(|column| is_pin(column.pin)).count() > columns.len() {
        let mut unnumbered = columns.iter().filter(|column| !is_pin(column.pin)).flat_map(|column| &column.cells);
        if let Some((_, cell)) = unnumbered.find(|cell| digit_cell(cell.1).is_some()) {
            return Err(format!("cell {} is ambiguous: its pin has no number", quoted(cell)));
        }
        columns.retain(|column| is_pin(column.pin));
    }
    let lowest = columns.iter().flat_map(|column| &column.cells).map(|cell| cell.0).min().unwrap_or(0).min(1);
    let named = |column: &Column| numbered(column.pin, &["SEG", "S"]);
    let has_seg_names = columns.iter().all(|column| named(column).is_some());
    let mut notes = vec![format!("COM{lowest} is the chip's first common.")];
    if !has_seg_names {
        notes.push(format!(
            "The {} are wired in order, from the chip's first SEG.",
            count(columns.len(), "segment pin")
        ));
    }

    let mut digits = std::collections::BTreeMap::<usize, Vec<_>>::new();
    let mut others: Vec<Element> = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        let seg = named(column).filter(|_| has_seg_names).unwrap_or(index);
        for &(com, cell) in &column.cells {
            let wire = Wire { device: 0, seg: 0, com: (com - lowest).min(4) as u8 }
                .shifted(seg.min(9999) as i32, chip_columns)
                .filter(|wire| wire.com < 4);
            let wire = wire.ok_or_else(|| {
                format!("cell {} is on COM{com} and segment pin {seg}, which these chips cannot drive", quoted(cell))
            })?;
            let pieces: Vec<&str> = cell.split(['/', ',', '+', '&', ' ']).collect();
            if pieces.len() > 1 && pieces.iter().any(|piece| digit_cell(piece).is_some()) {
                return Err(format!(
                    "cell {} is ambiguous: it names several segments. Keep one, or give it a name of its own",
                    quoted(cell)
                ));
            }
            let upper = cell.to_ascii_uppercase();
            match digit_cell(cell) {
                Some((number, segment)) => digits.entry(number).or_default().push((segment, cell, wire)),
                None if matches!(upper.as_str(), "A" | "B" | "C" | "D" | "E" | "F" | "G") => {
                    return Err(format!(
                        "cell {} is ambiguous: it does not say which digit it belongs to",
                        quoted(cell)
                    ));
                }
                None if others.iter().any(|other| other.name.eq_ignore_ascii_case(cell)) => {
                    return Err(format!("cell {} is ambiguous: it is in the table twice", quoted(cell)));
                }
                None => {
                    let is_colon =
                        upper.trim_end_matches(|c: char| c.is_ascii_digit()) == "COL" || upper.starts_with("COLON");
                    others.push(Element {
                        wires: vec![Some(wire)],
                        ..Element::new(if is_colon { Kind::Colon } else { Kind::Icon }, cell)
                    });
                }
            }
        }
    }
    let mut elements = Vec::new();
    for (number, cells) in &digits {
        match &cells[..] {
            // A lone B1 or C2 is a bar or an icon's name, not a digit.
            [(_, cell, wire)] if !cell.starts_with(|c: char| c.is_ascii_digit()) => {
                others.push(Element { wires: vec![Some(*wire)], ..Element::new(Kind::Icon, *cell) })
            }
            _ => elements.push(digit(*number, cells, &mut notes)?),
        }
    }
    let (colons, icons): (Vec<_>, Vec<_>) = others.into_iter().partition(|element| element.kind == Kind::Colon);
    let (digit_count, gaps) = (elements.len(), colons.len() + 1);
    for (index, colon) in colons.into_iter().enumerate() {
        notes.push(format!("The table does not say where {} is; the colons are spread evenly.", colon.name));
        elements.insert(digit_count * (index + 1) / gaps + index, colon);
    }
    let mut glass = Glass::default();
    elements.into_iter().chain(icons).for_each(|element| glass.push(element, 10.5 * PITCH));
    notes.sort();
    notes.dedup();
    glass.check().map(|()| (glass, notes))
}
