//! The rows that an analyser writes, read without cutting them into cells: perhaps a time, and then only 0s and 1s.
//!
//! It gives up at the first row of any other shape, and leaves the whole file to `csv.rs`.

use super::columns::Columns;
use super::pace::Pace;
use super::{Capture, Context};
use crate::readers::numbers::{Origin, time};

const BYTES_AT_A_TIME: usize = 1 << 16;

struct Reader<'a> {
    text: &'a str,
    at: usize,
    columns: &'a Columns,
    scale: f64,
    origin: Origin,
    pace: Pace,
    samples: u64,
    capture: Capture,
}

/// The levels that some bytes start with, and how many bytes they take with the end of their line.
#[inline(always)]
fn levels(row: &[u8], channels: usize, mark: u8) -> Option<(u32, usize)> {
    let (cells, mut word) = (row.get(..2 * channels - 1)?, 0);
    for channel in 0..channels {
        if cells[2 * channel] & !1 != b'0' || (channel > 0 && cells[2 * channel - 1] != mark) {
            return None;
        }
        word |= u32::from(cells[2 * channel] & 1) << channel;
    }
    match row[cells.len()..] {
        [] => Some((word, cells.len())),
        [b'\n', ..] => Some((word, cells.len() + 1)),
        [b'\r', b'\n', ..] => Some((word, cells.len() + 2)),
        _ => None,
    }
}

/// As Logic 2 writes them, with nine decimals: in nanoseconds, with their length.
#[inline(always)]
fn plain_seconds(row: &[u8]) -> Option<(i64, usize)> {
    const MOST_WHOLE_DIGITS: usize = 6;
    let (mut point, mut value) = (0, 0);
    while point < MOST_WHOLE_DIGITS && row.get(point)?.is_ascii_digit() {
        (value, point) = (10 * value + i64::from(row[point] & 15), point + 1);
    }
    let [b'.', decimals @ ..] = row.get(point..)?.first_chunk::<10>()? else { return None };
    for digit in decimals {
        value = 10 * value + i64::from(Some(digit.wrapping_sub(b'0')).filter(|&digit| digit < 10)?);
    }
    Some((value, point + 10))
}

impl Reader<'_> {
    #[inline(never)]
    fn read_samples(&mut self, until: usize) -> Option<()> {
        let (bytes, count, mark) = (self.text.as_bytes(), self.columns.channels.len(), self.columns.mark);
        let (mut at, mut samples, mut before) = (self.at, self.samples, self.capture.levels.last());
        while at < until {
            let (word, length) = levels(&bytes[at..], count, mark)?;
            if before.replace(word) != Some(word) {
                self.capture.times.push(self.origin.since(self.columns.time_of_sample(samples)));
                self.capture.levels.push(word);
            }
            (at, samples) = (at + length, samples + 1);
        }
        (self.at, self.samples) = (at, samples);
        Some(())
    }

    /// The time that the row starts with, and its length.
    #[inline(never)]
    fn any_time(&self) -> Option<(i64, usize)> {
        let row = &self.text[self.at..];
        let length = row.bytes().position(|byte| byte == self.columns.mark || byte <= b' ')?;
        (row.as_bytes()[length] == self.columns.mark).then_some((time(&row[..length], self.scale)?, length))
    }

    #[inline(never)]
    fn read_timed_rows(&mut self, until: usize) -> Option<()> {
        let (bytes, count, mark) = (self.text.as_bytes(), self.columns.channels.len(), self.columns.mark);
        let is_in_seconds = self.scale == 1e9;
        while self.at < until {
            let row = &bytes[self.at..];
            let is_whole = |&(_, length): &(i64, usize)| is_in_seconds && row.get(length) == Some(&mark);
            let (moment, length) = plain_seconds(row).filter(is_whole).or_else(|| self.any_time())?;
            let end = self.at + length;
            let (word, length) = levels(&bytes[end + 1..], count, mark)?;
            self.pace.note(moment).ok()?;
            self.capture.push_unchecked(self.origin.since(moment), word);
            self.at = end + 1 + length;
        }
        Some(())
    }
}

/// Fills an empty capture. `scale` is the nanoseconds in a unit of the time column.
pub fn read(
    text: &str,
    columns: &Columns,
    scale: f64,
    capture: Capture,
    context: &mut Context,
) -> Option<(Capture, Pace)> {
    let first = columns.clock.map_or(Some(0), |clock| (clock.column == 0).then_some(1))?;
    if columns.channels.is_empty() || !columns.channels.iter().zip(first..).all(|(channel, column)| channel.0 == column)
    {
        return None;
    }
    let head: usize = text.split_inclusive('\n').take(columns.header_line).map(str::len).sum();
    // The heading's lines must be counted as the other reader counts them.
    if text[..head].replace("\r\n", "").contains('\r') {
        return None;
    }
    let text = Some(text[head..].trim_end()).filter(|rows| !rows.is_empty())?;
    let (origin, pace) = Default::default();
    let mut reader = Reader { text, at: 0, columns, scale, origin, pace, samples: 0, capture };
    while reader.at < text.len() {
        let until = text.len().min(reader.at + BYTES_AT_A_TIME);
        if first == 0 { reader.read_samples(until) } else { reader.read_timed_rows(until) }?;
        reader.capture.check_size().ok()?;
        let share = reader.at as f64 / text.len() as f64;
        reader.capture.reserve_after(share);
        (context.progress)(share);
    }
    reader.capture.mark_unknown(0, u32::MAX);
    Some((reader.capture, reader.pace))
}
