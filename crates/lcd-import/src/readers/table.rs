//! The head of a delimited table.

use lcd_emu::csv::{delimiter, for_each_row};
use lcd_emu::sequence::lines;

/// Titles and a tool's settings come before a header, but not more than this.
const LONGEST_PREAMBLE: usize = 200;

/// The numbered lines among which a header is looked for.
pub fn head(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.trim().is_empty()).take(LONGEST_PREAMBLE).filter(|line| line.1.len() < 4096)
}

pub fn cells(line: &str, mark: u8) -> Vec<String> {
    let mut found = Vec::new();
    _ = for_each_row(line, mark, |_, cells| {
        found.extend(cells.iter().map(|&cell| cell.to_owned()));
        Ok(())
    });
    found
}

/// Only the letters and digits, in lower case.
pub fn plain(name: &str) -> String {
    name.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect()
}

pub struct Header {
    pub line: usize,
    pub mark: u8,
    pub names: Vec<String>,
}

impl Header {
    pub fn find(text: &str, is_header: impl Fn(&Self) -> bool) -> Option<Self> {
        head(text).find_map(|(number, line)| {
            let mark = delimiter(line)?;
            Some(Self { line: number, mark, names: cells(line, mark) }).filter(&is_header)
        })
    }

    /// The column whose name is `wanted` once it is made plain.
    pub fn column(&self, wanted: &str) -> Option<usize> {
        self.names.iter().position(|name| plain(name) == wanted)
    }

    pub fn time_column(&self) -> Option<usize> {
        self.names.iter().position(|name| plain(name).contains("time"))
    }
}
