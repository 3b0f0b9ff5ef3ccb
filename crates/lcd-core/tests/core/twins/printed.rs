//! Holds a chip's pads and tables against the text of its maker's PDF.

use crate::reference::folder;
use crate::support::output;
use lcd_core::datasheet::{ChipId, Layout, Pad, Parameter, Value};
use std::process::Command;

/// How many lines a table's figures may lie from their symbol.
const REACH: usize = 5;

fn lines(chip: ChipId) -> Vec<String> {
    let pdf = folder(&format!("datasheets/twins/{chip}.pdf"));
    let text = output(Command::new("pdftotext").arg("-layout").arg(pdf).arg("-"));
    // Minus signs, and the thin spaces in thousands.
    let text = text.replace('−', "-").replace("1 005", "1005").replace("5 000", "5000").replace("1 500", "1500");
    text.lines().filter(|line| !line.trim().is_empty()).map(String::from).collect()
}

fn numbers(line: &str) -> Vec<f64> {
    line.split(|c: char| !c.is_ascii_digit() && !".-".contains(c)).filter_map(|word| word.parse().ok()).collect()
}

fn has_pad(lines: &[String], pad: &Pad) -> bool {
    let is_row = |cells: &[f64]| {
        let is_at = |unit: f64| (cells[1] * unit - pad.x).abs() < 0.006 && (cells[2] * unit - pad.y).abs() < 0.006;
        cells[0] == pad.number as f64 && (is_at(1.0) || is_at(25.4))
    };
    // A table in mils has no names beside its numbers.
    let cells = |line: &str| line.split_whitespace().filter_map(|cell| cell.parse().ok()).collect::<Vec<f64>>();
    let is_named =
        |line: &str| line.split_whitespace().any(|cell| cell == pad.name) || !line.contains(char::is_alphabetic);
    lines.iter().any(|line| is_named(line) && cells(line).windows(3).any(is_row))
}

fn has_row(lines: &[String], row: &Parameter) -> bool {
    let figure = |value| match value {
        Value::Number(number) | Value::OfVdd(number) => Some(number),
        Value::Rail(_, offset) => Some(offset).filter(|&offset| offset != 0.0),
        Value::Blank => None,
    };
    let wanted: Vec<f64> = [row.min, row.typical, row.max].into_iter().filter_map(figure).collect();
    let symbol = row.symbol.split(", ").next().unwrap();
    (0..lines.len()).filter(|&at| lines[at].replace(' ', "").contains(symbol)).any(|at| {
        let near = &lines[at.saturating_sub(REACH)..lines.len().min(at + REACH + 1)];
        let found: Vec<f64> = near.iter().flat_map(|line| numbers(line)).collect();
        wanted.iter().all(|figure| found.iter().any(|number| number.abs() == figure.abs()))
    })
}

/// `unprinted` lists what the text lacks: pads by number, tables by their first word, and rows by that and their
/// symbol.
pub fn check(chip: ChipId, unprinted: &[&str]) {
    let (lines, sheet) = (lines(chip), chip.sheet());
    let is_die = matches!(sheet.layout, Layout::Die(_));
    let pads = sheet.pads().into_iter().filter(|pad| is_die && !has_pad(&lines, pad)).map(|pad| pad.number.to_string());
    let mut missing: Vec<String> = pads.collect();
    for table in sheet.tables {
        let title = table.title.split(' ').next().unwrap();
        if unprinted.contains(&title) {
            missing.push(title.into());
            continue;
        }
        missing
            .extend(table.rows.iter().filter(|row| !has_row(&lines, row)).map(|row| format!("{title} {}", row.symbol)));
    }
    missing.dedup();
    assert_eq!(missing, unprinted);
}
