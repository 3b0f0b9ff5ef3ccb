//! Samples as CSV: an analyser's row for each change or each sample, and an oscilloscope's volts.

use super::columns::{Columns, level};
use super::pace::Pace;
use super::{Capture, Context, plain_csv, volts};
use crate::readers::numbers::{Origin, real, time};
use crate::readers::{Skipped, at_line};
use lcd_emu::csv::for_each_row;
use lcd_emu::wording::quoted;

/// Any will do for times that only keep the order.
const UNKNOWN_UNIT_NS: f64 = 1000.0;

struct Table<'a> {
    text: &'a str,
    columns: Columns,
    /// Nanoseconds in a unit of the time column. `None`: it only keeps the order.
    scale: Option<f64>,
}

/// Takes a row's time and its cells. It answers with the first channel whose cell it cannot read.
type Take<'a> = &'a mut dyn FnMut(u64, &[&str]) -> Result<Option<usize>, String>;

impl Table<'_> {
    /// Gives the sample period, if times are known, and the lines that were passed over.
    fn scan(&self, context: &mut Context, take: Take) -> Result<(Option<u64>, Skipped), String> {
        let Columns { clock, ref channels, .. } = self.columns;
        let (mut origin, mut skipped, mut samples) = (Origin::default(), Skipped::default(), 0u64);
        let mut pace = Pace::default();
        let total = self.text.len() as f64 / (2 * channels.len() + 12) as f64;
        for_each_row(self.text, self.columns.mark, |number, cells| {
            if number <= self.columns.header_line {
                return Ok(());
            }
            let cell = |column: usize| cells.get(column).copied().unwrap_or("");
            let moment = match clock {
                Some(clock) => time(cell(clock.column), self.scale.unwrap_or(UNKNOWN_UNIT_NS)),
                None => Some(self.columns.time_of_sample(samples)),
            };
            let refused = match moment {
                Some(moment) => take(origin.peek(moment), cells)?,
                None => None,
            };
            let Some(moment) = moment.filter(|_| refused.is_none()) else {
                let is_sample = |column: usize| level(cell(column)).is_some() || real(cell(column)).is_some();
                let filled = channels.iter().filter(|channel| is_sample(channel.0)).count();
                // A header that is repeated may have numbers for names.
                let is_header = moment.is_none() && channels.iter().all(|(column, name)| cell(*column) == name);
                if 2 * filled < channels.len() || is_header {
                    skipped.add(number, filled > 0 && !is_header);
                    return Ok(());
                }
                return Err(at_line(
                    number,
                    match refused.map(|channel| &channels[channel]) {
                        Some((column, name)) => not_a_level(cell(*column), name),
                        None => format!("{} is not a time", quoted(clock.map_or("", |clock| cell(clock.column)))),
                    },
                ));
            };
            origin.since(moment);
            pace.note(moment).map_err(|why| at_line(number, why))?;
            samples += 1;
            if samples.is_multiple_of(1 << 16) {
                (context.progress)((samples as f64 / total).min(1.0));
            }
            Ok(())
        })?;
        Ok((self.resolution(&pace), skipped))
    }

    fn resolution(&self, pace: &Pace) -> Option<u64> {
        self.columns.hz.map(|hz| (1e9 / hz).ceil() as u64).or(self.scale.map(|_| pace.period()))
    }

    fn empty_capture(&self) -> Capture {
        Capture {
            names: self.columns.channels.iter().map(|(_, name)| name.clone()).collect(),
            left_out: self.columns.left_out,
            ..Capture::default()
        }
    }

    /// `has_volts` is set if the reading stops at a number that is neither 0 nor 1.
    fn levels(&self, context: &mut Context, has_volts: &mut bool) -> Result<Capture, String> {
        let scale = self.scale.unwrap_or(UNKNOWN_UNIT_NS);
        if let Some((capture, pace)) = plain_csv::read(self.text, &self.columns, scale, self.empty_capture(), context) {
            return Ok(Capture { resolution: self.resolution(&pace), ..capture });
        }
        let mut capture = self.empty_capture();
        let (resolution, skipped) = self.scan(context, &mut |time, cells| {
            let (mut word, mut unknown) = (0, 0);
            for (channel, (column, _)) in self.columns.channels.iter().enumerate() {
                let cell = cells.get(*column).copied().unwrap_or("");
                let Some(high) = level(cell) else {
                    *has_volts = real(cell).is_some();
                    return Ok(Some(channel));
                };
                word |= u32::from(high) << channel;
                unknown |= u32::from(matches!(cell, "X" | "x")) << channel;
            }
            capture.mark_unknown(unknown, u32::MAX);
            capture.push(time, word).map(|()| None)
        })?;
        skipped.report(context);
        Ok(Capture { resolution, ..capture })
    }

    /// `None` if the numbers are levels with a slip among them.
    fn volts(&self, context: &mut Context) -> Result<Option<Capture>, String> {
        let (mut times, mut traces) = (Vec::new(), vec![Vec::new(); self.columns.channels.len()]);
        let (_, skipped) = self.scan(context, &mut |time, cells| {
            for (channel, (column, _)) in self.columns.channels.iter().enumerate() {
                traces[channel].truncate(times.len());
                match cells.get(*column).and_then(|cell| real(cell)) {
                    Some(volts) => traces[channel].push(volts as f32),
                    None => return Ok(Some(channel)),
                }
            }
            times.push(time);
            Ok(None)
        })?;
        traces.iter_mut().for_each(|trace| trace.truncate(times.len()));
        if !traces.iter().any(|trace| volts::is_analog(trace)) {
            return Ok(None);
        }
        context.detected("a CSV of volts against time");
        skipped.report(context);
        let mut capture = self.empty_capture();
        for (&time, word) in times.iter().zip(volts::levels(&traces, &capture.names, context)) {
            capture.push(time, word)?;
        }
        // A scope rounds the times that it prints, so the usual gap is nearer to its period than the shortest.
        let mut gaps: Vec<u64> = times.windows(2).take(1000).map(|pair| pair[1] - pair[0]).collect();
        gaps.sort_unstable();
        capture.resolution = self.scale.and(gaps.get(gaps.len() / 2).map(|&gap| gap.max(1)));
        Ok(Some(capture))
    }
}

fn not_a_level(cell: &str, channel: &str) -> String {
    format!("{} under {} is not a level like the others in its column", quoted(cell), quoted(channel))
}

/// sigrok without its header counts in a unit that it does not name.
fn ask_unit(context: &mut Context) -> Option<f64> {
    let answers = ["a unit that is not known", "seconds", "milliseconds", "microseconds", "nanoseconds"];
    [None, Some(1e9), Some(1e6), Some(1e3), Some(1.0)][context.ask("unit", "The time column is in", &answers, 0)]
}

pub fn read(text: &str, context: &mut Context) -> Option<Result<Capture, String>> {
    let columns = Columns::find(text)?;
    context.detected(if columns.is_sigrok { "sigrok's CSV of samples" } else { "a CSV of levels against time" });
    let scale = columns.clock.and_then(|clock| clock.scale.or_else(|| ask_unit(context)));
    let (table, mut has_volts) = (Table { text, columns, scale }, false);
    Some(match table.levels(context, &mut has_volts) {
        Err(why) if has_volts => table.volts(context).and_then(|capture| capture.ok_or(why)),
        read => read,
    })
}
