//! Levels as CSV: Saleae's row for each change, and sigrok's row for each sample.

use super::{Capture, Context, MAX_CHANNELS};
use crate::import::readers::analyser::find_header;
use crate::import::readers::at_line;
use crate::import::readers::numbers::{Origin, rate, real, time};
use crate::sequence::lines;
use crate::text::for_each_row;
use crate::units::quoted;

/// Nanoseconds in a unit of a time column. sigrok counts in the largest unit in which a sample is at least 1.
fn time_scale(heading: &str, hz: Option<f64>) -> Option<f64> {
    let heading = heading.to_lowercase().replace(['(', ')'], "[").replace(']', "[");
    let units = [
        ("[s[", "seconds", 1e9),
        ("[ms[", "milliseconds", 1e6),
        ("[us[", "microseconds", 1e3),
        ("[µs[", "microseconds", 1e3),
        ("[ns[", "nanoseconds", 1.0),
        ("[ps[", "picoseconds", 1e-3),
    ];
    match (units.iter().find(|(short, long, _)| heading.contains(short) || heading == *long), hz) {
        (Some(unit), _) => Some(unit.2),
        _ if !heading.starts_with("time") => None,
        (_, Some(hz)) => units.iter().map(|unit| unit.2).find(|scale| 1e9 / scale >= hz),
        _ => Some(1e9),
    }
}

fn level(cell: &str) -> Option<bool> {
    match cell {
        "0" => Some(false),
        "1" => Some(true),
        _ => real(cell).filter(|&number| number == 0.0 || number == 1.0).map(|number| number == 1.0),
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Which cells of the first row of levels are numbers. The other columns are the user's remarks.
fn first_numbers(text: &str, mark: u8, from_line: usize) -> Vec<bool> {
    let mut found = Vec::new();
    // An error only stops the search.
    _ = for_each_row(text, mark, |number, cells| {
        if number < from_line || cells.iter().filter(|cell| level(cell).is_some()).count() < 2 {
            return Ok(());
        }
        found.extend(cells.iter().map(|cell| real(cell).is_some()));
        Err(String::new())
    });
    found
}

pub fn read(text: &str, context: &mut Context) -> Option<Result<Capture, String>> {
    let comment = |key: &str| {
        let mut comments = lines(text).take(40).filter_map(|(_, line)| line.trim_start_matches('"').strip_prefix(';'));
        comments
            .find(|line| line.trim_start().starts_with(key))
            .and_then(|line| line.split_once(':'))
            .map(|(_, value)| value.trim_matches([' ', '"', ',', ';', '\t']))
    };
    let (hz, listed) = (comment("Samplerate").and_then(rate), comment("Channels"));
    let is_comment = |names: &[String]| {
        names[0].starts_with(';') || (names[0].is_empty() && names.get(1).is_some_and(|name| name.contains(' ')))
    };
    let is_known = |name: &String| ["logic", "scl", "sda", "clk", "sck", "cs", "wr", "d0"].contains(&name.as_str());
    let has_time = |names: &[String]| names.iter().any(|name| time_scale(name, hz).is_some() && name.len() < 16);
    let (header, mark, headings) = find_header(text, |names| {
        let filled = names.iter().filter(|name| !name.is_empty()).count();
        filled > 1
            && !is_comment(names)
            && (listed.is_some() || has_time(names) || names.iter().filter(|name| is_known(name)).count() > 1)
            && !names.iter().any(|name| name.contains(['=', '{']))
    })?;
    context.detected(if listed.is_some() { "sigrok's CSV of samples" } else { "a CSV of levels against time" });

    let is_headless = headings.iter().all(|name| real(name).is_some());
    let listed: Vec<String> = listed
        .unwrap_or("")
        .split([',', ';', '\t', '|'])
        .map(|name| name.trim_matches([' ', '"']).to_owned())
        .filter(|name| !name.is_empty())
        .collect();
    let clock = match is_headless {
        true => (headings.len() > listed.len()).then(|| Some((0, time_scale("time", hz)?))).flatten(),
        false => headings.iter().enumerate().find_map(|(column, name)| Some((column, time_scale(name, hz)?))),
    };
    let is_number = first_numbers(text, mark, header + usize::from(!is_headless));
    let columns: Vec<usize> = (0..headings.len())
        .filter(|&column| Some(column) != clock.map(|clock| clock.0) && !headings[column].is_empty())
        .filter(|&column| is_number.is_empty() || is_number.get(column) == Some(&true))
        .take(MAX_CHANNELS)
        .collect();
    let name = |(nth, &column): (usize, &usize)| {
        listed
            .get(nth)
            .filter(|_| is_headless || headings[column].eq_ignore_ascii_case("logic"))
            .unwrap_or(&headings[column])
            .clone()
    };
    let mut capture = Capture { names: columns.iter().enumerate().map(name).collect(), ..Capture::default() };
    let (mut origin, mut skipped, mut samples) = (Origin::default(), Vec::new(), 0u64);
    let (mut before, mut step, mut shortest) = (None, 0, u64::MAX);
    let total = text.len() as f64 / (2 * headings.len() + 12) as f64;
    let rows = for_each_row(text, mark, |number, cells| {
        if number < header + usize::from(!is_headless) {
            return Ok(());
        }
        let cell = |column: usize| cells.get(column).copied().unwrap_or("");
        let moment = clock
            .map_or(Some((samples as f64 * 1e9 / hz.unwrap_or(1e6)).round() as i64), |(column, scale)| {
                time(cell(column), scale)
            });
        let word = columns
            .iter()
            .rev()
            .try_fold(0, |word, &column| level(cell(column)).map(|high| word << 1 | u32::from(high)).ok_or(column));
        let (moment, word) = match (moment, word) {
            (Some(moment), Ok(word)) => (moment, word),
            _ if 2 * columns.iter().filter(|&&column| real(cell(column)).is_some()).count() < columns.len() => {
                skipped.push(number);
                return Ok(());
            }
            (_, Err(column)) => {
                return Err(at_line(
                    number,
                    format!(
                        "{} under {} is not a level, 0 or 1. Export digital channels only",
                        quoted(cell(column)),
                        quoted(&headings[column])
                    ),
                ));
            }
            (None, _) => {
                return Err(at_line(
                    number,
                    format!("{} is not a time", quoted(clock.map_or("", |clock| cell(clock.0)))),
                ));
            }
        };
        match before.replace(moment).map(|before| moment.saturating_sub(before)) {
            Some(gap) if gap < 0 => return Err(at_line(number, "time runs backwards here")),
            Some(gap @ 1..) => (step, shortest) = (gcd(gap as u64, step), shortest.min(gap as u64)),
            _ => {}
        }
        samples += 1;
        if samples.is_multiple_of(1 << 16) {
            (context.progress)((samples as f64 / total).min(1.0));
        }
        capture.push(origin.since(moment), word)
    });
    context.skipped(&skipped);
    // A period that is no whole number of nanoseconds leaves no common step; analysers with such rates are fast.
    let inferred = if step >= 10 { step } else { shortest.min(100) };
    capture.resolution = hz.map(|hz| (1e9 / hz).ceil() as u64).or(clock.map(|_| inferred));
    Some(rows.map(|()| capture))
}
