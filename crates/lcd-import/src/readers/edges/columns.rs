//! Which column of a table of samples is the time, and what the others are called.

use super::MAX_CHANNELS;
use crate::readers::numbers::{rate, real, time, time_unit};
use crate::readers::table::{cells, head, plain};

/// With no heading at all, it takes this many rows of 0 and 1 to tell samples from bytes.
const FEWEST_BARE_ROWS: usize = 40;

#[derive(Clone, Copy)]
pub struct Clock {
    pub column: usize,
    /// Nanoseconds in a unit of the column, if the file says.
    pub scale: Option<f64>,
}

pub struct Columns {
    pub mark: u8,
    /// The last line before the samples.
    pub header_line: usize,
    pub clock: Option<Clock>,
    /// Each channel's column and name.
    pub channels: Vec<(usize, String)>,
    /// The sample rate, if the file says.
    pub hz: Option<f64>,
    /// How many more channels there are.
    pub left_out: usize,
    pub is_sigrok: bool,
}

/// A logic level, as analysers and simulators write them. Like a floating wire, an unknown one is taken as pulled up.
pub fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" | "L" | "l" | "Low" | "LOW" | "low" => Some(false),
        "1" | "H" | "h" | "High" | "HIGH" | "high" | "Z" | "z" | "X" | "x" => Some(true),
        _ => real(cell).filter(|&number| number == 0.0 || number == 1.0).map(|number| number == 1.0),
    }
}

fn is_sample(cell: &str) -> bool {
    level(cell).is_some() || time(cell, 1.0).is_some()
}

fn is_time_heading(name: &str) -> bool {
    let word = name.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty()).unwrap_or("").to_lowercase();
    let is_index = ["x", "t", "sample", "samples", "index", "sequence"].contains(&word.as_str());
    name.len() < 24 && (word.starts_with("time") || is_index || (time_unit(name).is_some() && word.len() > 1))
}

fn is_unit(cell: &str) -> bool {
    ["v", "mv", "volt", "volts", "voltage"].contains(&plain(cell).as_str())
}

fn is_channel_heading(name: &str) -> bool {
    let name = plain(name);
    ["logic", "scl", "sda", "clk", "sck", "cs", "wr", "d0", "d1"].contains(&name.as_str())
        || name.trim_end_matches('v').trim_end_matches(|c: char| c.is_ascii_digit()) == "ch"
        || name.starts_with("channel")
}

/// What sigrok, or DSView, wrote after a key in its `;` comments.
fn comment<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let comments = head(text).take(40).filter_map(|(_, line)| line.trim_start_matches('"').strip_prefix(';'));
    let (_, value) = comments.filter_map(|line| line.split_once(':')).find(|(name, _)| plain(name).starts_with(key))?;
    Some(value.trim_matches([' ', '"', ',', ';', '\t']))
}

fn is_comment(line: &str) -> bool {
    line.trim_start_matches('"').starts_with("; ")
}

/// The cells of a line that is mostly samples, and its delimiter. A comma comes last, since it may be a decimal point.
fn sample_row(line: &str) -> Option<(u8, Vec<String>)> {
    b"\t;|,".iter().filter(|&&mark| line.contains(char::from(mark))).find_map(|&mark| {
        let row = cells(line, mark);
        let samples = row.iter().filter(|cell| is_sample(cell)).count();
        let filled = row.iter().filter(|cell| !cell.is_empty()).count();
        (samples > 1
            && 2 * samples > filled
            && !row.iter().any(|cell| is_time_heading(cell) && cell != "X" && cell != "x"))
        .then_some((mark, row))
    })
}

/// The line of names above the first row of samples, and the line of units if there is one.
struct Headings {
    last_line: usize,
    names: Vec<String>,
    units: Vec<String>,
}

impl Headings {
    fn above(preamble: &[(usize, &str)], mark: u8, sampled: &[usize]) -> Option<Self> {
        let rows = preamble.iter().rev().filter(|(_, line)| !is_comment(line));
        let covers = |row: &[String]| {
            sampled.iter().filter(|&&at| row.get(at).is_none_or(String::is_empty)).count() * 3 <= sampled.len()
        };
        let is_heading = |row: &[String]| {
            row.iter().any(|name| is_time_heading(name) || is_unit(name))
                || row.iter().filter(|name| is_channel_heading(name)).count() > 1
        };
        let mut rows = rows.map(|&(number, line)| (number, cells(line, mark))).filter(|(_, row)| covers(row));
        let (last_line, row) = rows.clone().find(|(_, row)| is_heading(row)).or_else(|| rows.clone().next())?;
        if row.iter().any(|cell| is_unit(cell)) {
            let names = rows.find(|(number, _)| *number < last_line).map_or(Vec::new(), |(_, names)| names);
            return Some(Self { last_line, names, units: row });
        }
        Some(Self { last_line, names: row, units: Vec::new() })
    }

    fn of(&self, column: usize) -> [&str; 2] {
        [&self.units, &self.names].map(|row| row.get(column).map_or("", String::as_str))
    }

    fn is_time(&self, column: usize) -> bool {
        let [unit, name] = self.of(column);
        is_time_heading(name) || is_time_heading(unit) || time_unit(unit).is_some()
    }

    /// Rigol numbers its samples, and gives their period under "Increment".
    fn scale(&self, column: usize) -> Option<f64> {
        let increment = self.names.iter().position(|name| plain(name) == "increment");
        let period = increment.and_then(|at| real(self.units.get(at)?)).map(|seconds| seconds * 1e9);
        period.or(self.of(column).into_iter().find_map(time_unit))
    }
}

/// sigrok counts time in the largest unit in which a sample is at least 1.
fn sigrok_scale(hz: f64) -> Option<f64> {
    [1e9, 1e6, 1e3, 1.0, 1e-3].into_iter().find(|scale| 1e9 / scale >= hz)
}

impl Columns {
    /// In nanoseconds, for a table with no column of times.
    #[inline(always)]
    pub fn time_of_sample(&self, sample: u64) -> i64 {
        (sample as f64 * 1e9 / self.hz.unwrap_or(1e6) + 0.5) as i64
    }

    pub fn find(text: &str) -> Option<Self> {
        let listed: Vec<&str> = comment(text, "channels").map_or(Vec::new(), |list| {
            list.split([',', ';', '\t', '|']).map(|name| name.trim_matches([' ', '"'])).collect()
        });
        let listed: Vec<&str> = listed.into_iter().filter(|name| !name.is_empty()).collect();
        let lines: Vec<(usize, &str)> = head(text).collect();
        let rows = lines.iter().enumerate().filter(|(_, (_, line))| !is_comment(line));
        // Channels may be named 0, 1 and so on.
        let rows: Vec<_> = rows
            .filter_map(|(at, (_, line))| {
                Some((at, sample_row(line).filter(|(_, row)| *row != listed || listed.len() == 2)?))
            })
            .collect();
        // A scope's settings may have two numbers in a line, but samples go on in the same shape.
        let shape = |(mark, row): &(u8, Vec<String>)| (*mark, row.iter().filter(|cell| is_sample(cell)).count());
        let (at, (mark, first)) = rows.iter().find(|(_, row)| shape(row) == shape(&rows[rows.len() / 2].1))?;
        let sampled: Vec<usize> = (0..first.len()).filter(|&column| is_sample(&first[column])).collect();
        let hz = comment(text, "samplerate").and_then(rate);
        let is_level_column = |column: usize| {
            rows.iter().all(|(_, (_, row))| row.get(column).is_some_and(|cell| cell == "0" || cell == "1"))
        };

        let headings = Headings::above(&lines[..*at], *mark, &sampled);
        let is_titled = headings.as_ref().is_some_and(|headings| {
            sampled.iter().any(|&column| headings.is_time(column))
                || headings.names.iter().filter(|name| is_channel_heading(name)).count() > 1
        });
        let is_bare = rows.len() >= FEWEST_BARE_ROWS
            && sampled.len() <= 9
            && sampled[1..].iter().all(|&column| is_level_column(column));
        if !(is_titled || is_bare || !listed.is_empty()) {
            return None;
        }
        let headings =
            headings.unwrap_or(Headings { last_line: lines[*at].0 - 1, names: Vec::new(), units: Vec::new() });
        let is_unnamed_time = match listed.len() {
            0 => !is_titled && !is_level_column(sampled[0]),
            count => sampled.len() > count,
        };
        let clock = sampled.iter().copied().find(|&column| headings.is_time(column));
        let clock = clock.or(is_unnamed_time.then_some(sampled[0])).map(|column| {
            let is_whole = |cell: &String| cell.bytes().all(|digit| digit.is_ascii_digit());
            let has_fractions = !rows.iter().filter_map(|(_, (_, row))| row.get(column)).all(is_whole);
            let scale = headings.scale(column).or(hz.and_then(sigrok_scale)).or(has_fractions.then_some(1e9));
            Clock { column, scale }
        });

        let mut channels: Vec<(usize, String)> = Vec::new();
        let is_channel =
            |&column: &usize| !headings.is_time(column) && clock.is_none_or(|clock| clock.column != column);
        let left_out = sampled.iter().copied().filter(is_channel).count().saturating_sub(MAX_CHANNELS);
        for (nth, column) in sampled.into_iter().filter(is_channel).take(MAX_CHANNELS).enumerate() {
            let given = [headings.of(column)[1], listed.get(nth).copied().unwrap_or("")];
            let is_usable = |name: &&str| {
                !name.is_empty() && !name.eq_ignore_ascii_case("logic") && channels.iter().all(|taken| taken.1 != *name)
            };
            let name = given.into_iter().find(is_usable).map_or(format!("Column {}", column + 1), str::to_owned);
            channels.push((column, name));
        }
        Some(Self {
            mark: *mark,
            header_line: headings.last_line,
            clock,
            channels,
            hz,
            left_out,
            is_sigrok: !listed.is_empty(),
        })
    }
}
