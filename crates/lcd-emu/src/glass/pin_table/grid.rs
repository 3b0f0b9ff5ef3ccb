//! A pin table's text as rows of cells, whether it is delimited, drawn with box lines, spaced out or in a comment.

use super::labels::{common, digit_cell, is_empty, is_pin};
use crate::csv::{delimiter, for_each_row};
use crate::encoding::as_seen;
use crate::sequence::lines;
use std::ops::Range;

pub type Table = Vec<Vec<String>>;

pub struct Grid {
    pub rows: Table,
    /// Whether a cell's place is certain. It is not where only the order of the words gives it.
    pub is_placed: bool,
}

/// Rows times columns. The largest cascade has a fortieth of this.
const MOST_CELLS: usize = 200_000;
const UPRIGHTS: &str = "│┃║┆┇┊┋╎╏｜¦";
const COMMENT_MARKS: [&str; 9] = ["/**", "/*", "///", "//!", "//", "*", "#", "; ", "-- "];

fn names_a_common(line: &str) -> bool {
    let words: Vec<&str> = line.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.iter().any(|word| common(word).is_some()) || words.windows(2).any(|two| common(&two.concat()).is_some())
}

/// Puts spaces for the marks of a comment around the table, so that its columns stay in line.
fn uncommented(text: &str) -> Vec<String> {
    let mark = |line: &str| COMMENT_MARKS.into_iter().find(|mark| line.trim_start().starts_with(mark));
    // Elsewhere these marks head the corner, stand for an empty cell, or are the delimiter.
    let mut rows = lines(text)
        .map(|(_, line)| line)
        .filter(|line| line.split([' ', '\t', ',', ';', '|']).any(|word| digit_cell(word).is_some()));
    let is_line_comment =
        rows.all(|line| mark(line).is_some_and(|mark| mark != "; " || line.matches(';').count() == 1));
    let blanked = |(_, line): (usize, &str)| {
        let line = line.trim_end_matches(' ');
        let line = line.strip_suffix("*/").unwrap_or(line);
        match mark(line).filter(|mark| is_line_comment || mark.starts_with(['/', '*'])) {
            Some(mark) => line.replacen(mark, &" ".repeat(mark.len()), 1),
            None => line.into(),
        }
    };
    lines(text).map(blanked).collect()
}

/// Box lines become bars, and rules become empty lines.
fn unboxed(line: String) -> String {
    let is_drawing = |c: char| ('\u{2500}'..='\u{257f}').contains(&c) || "+-=|: \t".contains(c);
    if line.chars().all(is_drawing) { String::new() } else { line.replace(|c| UPRIGHTS.contains(c), "|") }
}

/// A word, and the screen columns that it takes.
type Word = (Range<usize>, String);

/// `COM 1` and `Pin no.` are one word each.
fn words(line: &str) -> Vec<Word> {
    let (mut words, mut column) = (Vec::<Word>::new(), 0);
    for piece in line.split([' ', '\u{3000}']) {
        let end = column + piece.chars().map(|c| if c >= '\u{2e80}' { 2 } else { 1 }).sum::<usize>();
        let carries_on = |(span, word): &&mut Word| {
            let (word, piece) = (word.to_ascii_uppercase(), piece.to_ascii_uppercase());
            let is_numbered = ["COM", "COMMON", "BP"].contains(&word.as_str()) && piece.parse::<u8>().is_ok();
            let is_title = word == "PIN" && ["NO", "NO.", "NUMBER", "NAME", "#"].contains(&piece.as_str());
            span.end + 1 == column && (is_numbered || is_title)
        };
        match words.last_mut().filter(carries_on) {
            Some((span, word)) => (span.end, *word) = (end, format!("{word} {piece}")),
            None => words.extend((!piece.is_empty()).then(|| (column..end, piece.into()))),
        }
        column = end + 1;
    }
    // "SEG 0" is a pin's name, but "SEG 0 1 2" is a heading and three pins.
    let is_stem = |word: &Word| ["SEG", "PIN"].contains(&word.1.to_ascii_uppercase().as_str());
    let is_number = |word: Option<&Word>| word.is_some_and(|word| word.1.parse::<u16>().is_ok());
    for at in (0..words.len()).rev() {
        if is_stem(&words[at]) && is_number(words.get(at + 1)) && !is_number(words.get(at + 2)) {
            let (span, number) = words.remove(at + 1);
            words[at] = (words[at].0.start..span.end, format!("{} {number}", words[at].1));
        }
    }
    words
}

/// As against a title or a remark.
fn is_table_row(words: &[Word]) -> bool {
    let is_label = |word: &&Word| is_pin(&word.1) || common(&word.1).is_some() || digit_cell(&word.1).is_some();
    words.first().is_some_and(|first| is_label(&first)) || 2 * words.iter().filter(is_label).count() > words.len()
}

/// The rows by where their words stand, if blank strips run down between all of the columns.
fn aligned(rows: &[Vec<Word>]) -> Option<Table> {
    let mut spans: Vec<Range<usize>> = rows.iter().flatten().map(|word| word.0.clone()).collect();
    spans.sort_unstable_by_key(|span| span.start);
    spans.dedup_by(|next, kept| {
        let overlaps = next.start < kept.end;
        kept.end = if overlaps { kept.end.max(next.end) } else { kept.end };
        overlaps
    });
    let placed = |row: &Vec<Word>| {
        let mut cells = vec![String::new(); spans.len()];
        for (span, word) in row {
            let cell = &mut cells[spans.partition_point(|column| column.end <= span.start)];
            if !std::mem::replace(cell, word.clone()).is_empty() {
                return None;
            }
        }
        Some(cells)
    };
    // The widest row has a word in every column, unless it is a heading with a blank corner.
    let has_full_row = rows.iter().any(|row| {
        row.len() == spans.len()
            || (row.len() + 1 == spans.len() && row.first().is_some_and(|word| word.0.start >= spans[0].end))
    });
    has_full_row.then(|| rows.iter().map(placed).collect())?
}

/// A heading whose corner is blank may have lost that cell, which puts each label over the wrong column.
fn restore_corners(rows: &mut Table) {
    let filled = |row: &[String]| row.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
    for at in 0..rows.len() {
        let Some(first) = rows[at].iter().position(|cell| !cell.is_empty()) else { continue };
        let labels = &rows[at][first..filled(&rows[at])];
        let below = || rows[at + 1..].iter().filter(|row| filled(row) > first + 1).take(4);
        let heads_pins = labels.iter().all(|cell| common(cell).is_some())
            && below().next().is_some_and(|row| is_pin(&row[first]))
            && (labels.iter().any(|cell| common(cell) != common(&labels[0])) || labels.len() == 1 && at == 0);
        let heads_commons = labels.iter().all(|cell| is_pin(cell))
            && below().next().is_some_and(|row| common(&row[first]).is_some())
            && below().any(|row| filled(row) > filled(&rows[at]));
        if heads_pins || heads_commons {
            rows[at].insert(first, String::new());
        }
    }
}

/// The rows are padded to one width, so a long one among many would fill the memory.
fn check_size<Cell>(rows: &[Vec<Cell>]) -> Result<(), String> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0);
    match rows.len().saturating_mul(width) {
        0..=MOST_CELLS => Ok(()),
        _ => Err(format!("it has {} rows of up to {width} cells, which is too many for a pin table", rows.len())),
    }
}

impl Grid {
    pub fn of(text: &str) -> Result<Self, String> {
        let lines: Vec<String> = uncommented(&as_seen(text)).into_iter().map(unboxed).collect();
        // The delimiter is that of the lines that name commons, since a title may have any punctuation.
        let named: Vec<&str> = lines.iter().map(String::as_str).filter(|line| names_a_common(line)).collect();
        let is_common_to_most =
            |mark: &u8| 2 * named.iter().filter(|line| line.contains(char::from(*mark))).count() > named.len();
        let is_drawn = is_common_to_most(&b'|');
        let mut grid = Self { rows: Table::new(), is_placed: true };
        match if is_drawn { Some(b'|') } else { delimiter(&named.concat()).filter(is_common_to_most) } {
            Some(mark) => for_each_row(&lines.join("\n"), mark, |_, row| {
                grid.rows.push(row.iter().map(|&cell| cell.to_owned()).collect());
                Ok(())
            })?,
            None => {
                let rows: Vec<Vec<Word>> =
                    lines.iter().map(|line| words(&line.replace('\t', " "))).filter(|row| is_table_row(row)).collect();
                check_size(&rows)?;
                let in_order = || rows.iter().map(|row| row.iter().map(|word| word.1.clone()).collect()).collect();
                let placed = aligned(&rows);
                grid = Self { is_placed: placed.is_some(), rows: placed.unwrap_or_else(in_order) };
            }
        }
        check_size(&grid.rows)?;
        restore_corners(&mut grid.rows);
        Ok(grid)
    }

    /// The labels of rows that end before their neighbours do. Such a row may have lost any of its cells.
    pub fn short_rows(&self) -> impl Iterator<Item = &str> {
        let has_segments = |row: &[String]| row.iter().any(|cell| digit_cell(cell).is_some());
        let lights_more =
            |row: &[String], past: usize| row.iter().skip(past).any(|cell| !is_empty(cell) && common(cell).is_none());
        let pairs = self.rows.windows(2).filter(move |pair| pair.iter().all(|row| has_segments(row)));
        let either_way = pairs.flat_map(|pair| [(&pair[0], &pair[1]), (&pair[1], &pair[0])]);
        let short = either_way.filter(move |(row, neighbour)| lights_more(neighbour, row.len()));
        short.filter_map(|(row, _)| row.iter().map(String::as_str).find(|cell| !cell.is_empty()))
    }

    pub fn turned(&self) -> Table {
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let column = |at| self.rows.iter().map(|row| row.get(at).cloned().unwrap_or_default()).collect();
        (0..width).map(column).collect()
    }
}
