//! Saleae's decoded exports: Logic 2's table, an analyser's own export, and Logic 1's list of all analysers.

use super::i2c::Transfers;
use super::numbers::{Origin, exported_byte, time};
use super::packets::{Item, interpret};
use super::{Context, Steps, at_line};
use crate::sequence::lines;
use crate::text::{delimiter, for_each_row};
use crate::units::quoted;

/// The first line that has a delimiter and passes a test of its lower-case cells: its number, delimiter and cells.
pub fn find_header(text: &str, is_header: impl Fn(&[String]) -> bool) -> Option<(usize, u8, Vec<String>)> {
    lines(text).take(200).find_map(|(number, line)| {
        let (mark, mut names) = (delimiter(line).filter(|_| line.len() < 4096)?, Vec::new());
        let take = |_, cells: &[&str]| {
            names.extend(cells.iter().map(|&cell| cell.to_owned()));
            Ok(())
        };
        for_each_row(line, mark, take).ok()?;
        is_header(&names.iter().map(|name| name.to_lowercase()).collect::<Vec<_>>()).then_some((number, mark, names))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Event {
    Start,
    Stop,
    Address {
        value: u8,
        read: bool,
    },
    Byte(u8),
    Ack(bool),
    /// A row's address and direction, in an export that has no START rows.
    Within {
        value: u8,
        read: bool,
        packet: Option<u64>,
    },
}

struct Row<'a> {
    names: &'a [String],
    cells: &'a [&'a str],
}

impl Row<'_> {
    fn get(&self, name: &str) -> &str {
        self.names.iter().position(|other| other == name).and_then(|at| self.cells.get(at)).copied().unwrap_or("")
    }
}

fn plain(name: &str) -> String {
    name.to_lowercase().chars().filter(char::is_ascii_alphanumeric).collect()
}

fn truth(cell: &str) -> Result<bool, String> {
    match cell.to_lowercase().as_str() {
        "true" | "1" | "ack" | "read" | "yes" | "wahr" | "vrai" | "verdadero" => Ok(true),
        "false" | "0" | "nak" | "nack" | "write" | "no" | "falsch" | "faux" | "falso" | "missing ack/nak" => Ok(false),
        _ => Err(format!("{} is neither true nor false", quoted(cell))),
    }
}

fn ack(cell: &str) -> Result<Option<Event>, String> {
    (!cell.is_empty()).then(|| truth(cell).map(Event::Ack)).transpose()
}

fn table_row(row: &Row) -> Result<Vec<Event>, String> {
    let first = match row.get("type").to_lowercase().as_str() {
        "start" | "enable" => Event::Start,
        "stop" | "disable" => Event::Stop,
        "address" => Event::Address { value: exported_byte(row.get("address"))?, read: truth(row.get("read"))? },
        "data" => Event::Byte(exported_byte(row.get("data"))?),
        "result" => Event::Byte(exported_byte(row.get("mosi"))?),
        "error" => return Ok(Vec::new()),
        other => return Err(format!("{} is not a row type of the I2C or SPI analyser", quoted(other))),
    };
    Ok([first].into_iter().chain(ack(row.get("ack"))?).collect())
}

fn analyser_row(row: &Row) -> Result<Vec<Event>, String> {
    let packet = row.get("packetid").parse().ok();
    if row.names.iter().any(|name| name == "mosi") {
        return Ok(vec![Event::Within { value: 0, read: false, packet }, Event::Byte(exported_byte(row.get("mosi"))?)]);
    }
    let within =
        Event::Within { value: exported_byte(row.get("address"))?, read: truth(row.get("readwrite"))?, packet };
    let acked = ack(row.get("acknak"))?;
    if !row.names.iter().any(|name| name == "data") {
        return Err("the export has no Data column".into());
    }
    // A row without data is an address alone; one with data means that the address was acknowledged.
    Ok(match row.get("data") {
        "" => [Event::Stop, within].into_iter().chain(acked).chain([Event::Stop]).collect(),
        data => [within, Event::Byte(exported_byte(data)?)].into_iter().chain(acked).collect(),
    })
}

fn listed_row(row: &Row) -> Result<Vec<Event>, String> {
    let result = row.get("decodedprotocolresult");
    if let Some(mosi) = result.strip_prefix("MOSI:") {
        return Ok(vec![
            Event::Within { value: 0, read: false, packet: None },
            Event::Byte(exported_byte(mosi.split(';').next().unwrap_or("").trim())?),
        ]);
    }
    let (value, acked) =
        result.rsplit_once(" + ").ok_or_else(|| format!("{} is not an I2C or SPI result", quoted(result)))?;
    let first = match value.split_once('[') {
        Some((what, value)) if what.len() > 1 => Event::Address {
            value: exported_byte(value.trim_end_matches(']'))?,
            read: what.to_lowercase().contains("read"),
        },
        _ => Event::Byte(exported_byte(value)?),
    };
    Ok(vec![first, Event::Ack(truth(acked)?)])
}

pub fn read(text: &str, context: &mut Context) -> Option<Steps> {
    let has = |names: &[String], wanted: &str| names.iter().any(|name| plain(name) == wanted);
    let (header, mark, names) = find_header(text, |names| {
        (has(names, "type") && has(names, "starttime")) || has(names, "packetid") || has(names, "decodedprotocolresult")
    })?;
    let is_list = has(&names, "decodedprotocolresult");
    let (format, read_row): (_, fn(&Row) -> _) = match () {
        () if is_list => ("Saleae Logic 1's export of all analysers", listed_row),
        () if has(&names, "packetid") => ("a Saleae analyser's export", analyser_row),
        () => ("Saleae Logic 2's data table", table_row),
    };
    context.detected(format);
    let names: Vec<String> = names
        .iter()
        .map(|name| plain(name))
        .map(|name| if name.contains("time") { "time".into() } else { name })
        .collect();
    let (mut events, mut skipped, mut is_spi) =
        (Vec::new(), Vec::new(), has(&names, "mosi") && !has(&names, "address"));
    let rows = for_each_row(text, mark, |number, cells| {
        let row = Row { names: &names, cells };
        match time(row.get("time"), 1e9) {
            _ if number <= header => {}
            Some(time) if cells.iter().filter(|cell| !cell.is_empty()).count() > 1 => {
                is_spi |= row.get("decodedprotocolresult").starts_with("MOSI");
                events
                    .extend(read_row(&row).map_err(|why| at_line(number, why))?.into_iter().map(|event| (time, event)));
            }
            None if read_row(&row).is_ok() => {
                return Err(at_line(number, format!("{} is not a time", quoted(row.get("time")))));
            }
            _ => skipped.push(number),
        }
        Ok(())
    });
    context.skipped(&skipped);
    Some(rows.and_then(|()| {
        if events.is_empty() {
            return Err(at_line(header, "there is a header here, but no rows of traffic follow it"));
        }
        events.sort_by_key(|&(time, _)| time);
        let mut origin = Origin::default();
        let events =
            with_starts(events.into_iter().map(|(time, event)| (origin.since(time), event)).collect(), is_spi, context);
        if is_spi { spi_steps(&events, context) } else { i2c_steps(&events, is_list, context) }
    }))
}

/// Finds where transfers begin in an export that does not say.
fn with_starts(events: Vec<(u64, Event)>, is_spi: bool, context: &mut Context) -> Vec<(u64, Event)> {
    let rows: Vec<(u64, Event)> =
        events.iter().copied().filter(|(_, event)| matches!(event, Event::Within { .. })).collect();
    let mut gaps: Vec<u64> = rows.windows(2).map(|pair| pair[1].0 - pair[0].0).filter(|&gap| gap > 0).collect();
    gaps.sort_unstable();
    let packet = |row: &(u64, Event)| if let Event::Within { packet, .. } = row.1 { packet } else { None };
    let has_packets = rows
        .windows(2)
        .any(|pair| packet(&pair[0]).is_some() && packet(&pair[1]).is_some() && packet(&pair[0]) != packet(&pair[1]));
    let longest = match gaps.get(gaps.len() / 10).filter(|_| !has_packets) {
        Some(&usual) => {
            let answers = [
                "a gap of twice the usual byte time",
                "a gap of five times the usual",
                "a gap of twenty times the usual",
            ];
            let answer =
                context.ask("gap", "This export marks no starts and stops, so a transfer ends at", &answers, 0);
            // No bus is slower than a byte a millisecond: a longer usual gap means transfers of one byte.
            usual.min(1_000_000) * [if is_spi { 20 } else { 18 }, 50, 200][answer] / 10
        }
        None => u64::MAX,
    };
    let (mut before, mut marked) = (None::<(u64, Event)>, Vec::new());
    for (index, &(time, event)) in events.iter().enumerate() {
        match event {
            Event::Within { value, read, .. } => {
                if before.replace((time, event)).is_none_or(|(then, other)| other != event || time - then > longest) {
                    marked.extend([(time, Event::Start), (time, Event::Address { value, read })]);
                    marked.extend(
                        matches!(events.get(index + 1), Some((_, Event::Byte(_)))).then_some((time, Event::Ack(true))),
                    );
                }
            }
            Event::Stop => {
                before = None;
                marked.push((time, event));
            }
            _ => marked.push((time, event)),
        }
    }
    marked
}

fn i2c_steps(events: &[(u64, Event)], is_usually_8_bit: bool, context: &mut Context) -> Steps {
    let answered = events.windows(2).filter_map(|pair| {
        if let (Event::Address { value, .. }, Event::Ack(true)) = (pair[0].1, pair[1].1) { Some(value) } else { None }
    });
    let (answered, setup): (Vec<u8>, _) = (answered.collect(), &context.options.setup);
    let (as_7_bit, as_8_bit) =
        (answered.iter().any(|&value| setup.answers(value)), answered.iter().any(|&value| setup.answers(value >> 1)));
    let is_wide = events.iter().any(|(_, event)| matches!(event, Event::Address { value: 0x80.., .. }));
    let guess = if as_7_bit == as_8_bit { is_usually_8_bit } else { as_8_bit };
    let is_8_bit = is_wide
        || ((is_usually_8_bit || as_8_bit)
            && context.ask("address", "Addresses are shown as", &["7-bit", "8-bit"], guess.into()) == 1);
    let mut transfers = Transfers::default();
    for &(time, event) in events {
        match event {
            Event::Start => {
                transfers.stop(None, 0);
                transfers.start(Some(time));
            }
            Event::Stop => transfers.stop(Some(time), 0),
            Event::Address { value, read } => transfers.address(value >> u8::from(is_8_bit), read, Some(time)),
            Event::Byte(byte) => transfers.data(byte, Some(time)),
            Event::Ack(acked) => transfers.ack(acked),
            Event::Within { .. } => {}
        }
    }
    Ok(transfers.finish())
}

fn spi_steps(events: &[(u64, Event)], context: &mut Context) -> Steps {
    let frames =
        events.split(|(_, event)| matches!(event, Event::Start | Event::Stop)).filter(|frame| !frame.is_empty());
    let packet = |frame: &[(u64, Event)]| {
        let bytes =
            frame.iter().filter_map(|(_, event)| if let Event::Byte(byte) = event { Some(*byte) } else { None });
        Item::Packet(bytes.collect(), Some((frame[0].0, frame[frame.len() - 1].0)))
    };
    interpret(frames.map(packet).collect(), true, context)
}
