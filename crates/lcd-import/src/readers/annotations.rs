//! The output of sigrok's decoders, as sigrok-cli prints it and as PulseView and DSView export it.

use super::events::{Address, Event, Habit, Track, choose};
use super::numbers::{might_hold_bytes, time, time_unit};
use super::table::Header;
use super::{Context, Skipped, Steps, at_line, spi_rows};
use lcd_emu::csv::for_each_row;
use lcd_emu::datasheet::Bus;
use lcd_emu::sequence::{lines, parse_byte};
use lcd_emu::wording::quoted;

#[derive(Clone)]
pub struct Annotation {
    pub line: usize,
    /// The first and last sample.
    pub samples: Option<(u64, u64)>,
    /// In nanoseconds.
    pub time: Option<i64>,
    /// In lower case, as "mosi data". sigrok-cli does not name its rows.
    pub row: String,
    pub text: String,
}

struct Decoder {
    name: String,
    bus: Bus,
    annotations: Vec<Annotation>,
}

/// The bus of `i2c-1`, `I²C` or `0:SPI`, and which of its decoders that is.
fn decoder(name: &str) -> Option<(Bus, String)> {
    let name = name.trim().to_lowercase();
    let (protocol, number) = name.split_once(['-', ' ']).unwrap_or((&name, "1"));
    let protocol = protocol.rsplit(':').next()?;
    // A legacy code page turns the ² of I²C into anything.
    let is_i2c = protocol.strip_prefix('i').and_then(|rest| rest.strip_suffix('c')).is_some_and(|middle| {
        (1..=2).contains(&middle.chars().count()) && !middle.contains(|c: char| c.is_ascii_alphabetic())
    });
    let bus = if is_i2c { Bus::I2c } else { (protocol == "spi").then_some(Bus::Spi)? };
    Some((bus, format!("{}-{}", bus.name().to_lowercase(), number.parse::<u32>().ok()?)))
}

fn file_under(decoders: &mut Vec<Decoder>, (bus, name): (Bus, String), annotation: Annotation) {
    match decoders.iter_mut().find(|decoder| decoder.name == name) {
        Some(decoder) => decoder.annotations.push(annotation),
        None => decoders.push(Decoder { name, bus, annotations: vec![annotation] }),
    }
}

/// `504-597 i2c-1: Address write: 1A`, or `504-597 I²C: Address/data: Address write: 1A`.
fn sigrok_line(number: usize, line: &str) -> Option<((Bus, String), Annotation)> {
    let (head, text) = line.trim().trim_matches('"').split_once(':')?;
    let (range, name) = head.rsplit_once(char::is_whitespace).unwrap_or(("", head));
    let samples = range.trim().split_once('-').and_then(|(from, to)| Some((from.parse().ok()?, to.parse().ok()?)));
    let (row, text) = match text.split_once(':') {
        Some((row, text)) if !name.contains('-') && !is_i2c_value(row) => (row, text),
        _ => ("", text),
    };
    let text = text.trim().trim_matches('"').into();
    Some((decoder(name)?, Annotation { line: number, samples, time: None, row: row.trim().to_lowercase(), text }))
}

fn is_i2c_value(name: &str) -> bool {
    ["address write", "address read", "data write", "data read"].contains(&name.trim().to_lowercase().as_str())
}

pub fn read_sigrok(text: &str, context: &mut Context) -> Option<Steps> {
    let (mut decoders, mut skipped) = (Vec::new(), Skipped::default());
    for (number, line) in lines(text).filter(|(_, line)| !line.trim().is_empty()) {
        match sigrok_line(number, line) {
            Some((decoder, annotation)) => file_under(&mut decoders, decoder, annotation),
            // Another decoder's row has a name and a colon too.
            None => skipped.add(number, !line.contains(": ") && might_hold_bytes(line)),
        }
    }
    // "I2C: 70 C8" is only a label before bytes.
    let is_value = |annotation: &Annotation| annotation.text.split(':').next().is_some_and(is_i2c_value);
    decoders.retain(|decoder| decoder.bus == Bus::Spi || decoder.annotations.iter().any(is_value));
    (!decoders.is_empty()).then(|| {
        context.detected("sigrok's annotations");
        skipped.report(context);
        steps(decoders, Habit::SevenBits, context)
    })
}

/// `Id,Time[ns],1:I²C: Address/Data`, with a column for each row of each decoder.
pub fn read_dsview(text: &str, context: &mut Context) -> Option<Steps> {
    let header = Header::find(text, |header| {
        header.column("id").is_some() && header.time_column().is_some() && header.names.concat().contains(": ")
    })?;
    context.detected("DSView's decoded table");
    let (id, clock) = (header.column("id")?, header.time_column()?);
    let column = |(at, name): (usize, &String)| {
        let (protocol, row) = name.rsplit_once(": ")?;
        let (bus, _) = decoder(protocol)?;
        // Two decoders of one kind have the same name, so the second row of a name belongs to the second.
        let nth = header.names[..=at].iter().filter(|other| *other == name).count();
        let name = if nth == 1 { protocol.into() } else { format!("{protocol} ({nth})") };
        Some((at, (bus, name), row.to_lowercase()))
    };
    let columns: Vec<_> = header.names.iter().enumerate().filter_map(column).collect();
    let (mut decoders, mut skipped) = (Vec::new(), Skipped::default());
    let scale = time_unit(&header.names[clock]).unwrap_or(1.0);
    let rows = for_each_row(text, header.mark, |line, cells| {
        let cell = |at: usize| cells.get(at).copied().unwrap_or("");
        let filled = columns.iter().filter(|(at, ..)| !cell(*at).is_empty());
        match time(cell(clock), scale) {
            _ if line <= header.line => {}
            None if cell(id).parse::<u64>().is_ok() && filled.clone().count() > 0 => {
                return Err(at_line(line, format!("{} is not a time", quoted(cell(clock)))));
            }
            None => skipped.add(line, filled.count() > 0 && cells != header.names),
            time => filled.for_each(|(at, decoder, row)| {
                let annotation = Annotation { line, samples: None, time, row: row.clone(), text: cell(*at).into() };
                file_under(&mut decoders, decoder.clone(), annotation);
            }),
        }
        Ok(())
    });
    skipped.report(context);
    Some(rows.and_then(|()| steps(decoders, Habit::Either, context)))
}

fn steps(decoders: Vec<Decoder>, habit: Habit, context: &mut Context) -> Steps {
    let tracks = decoders.iter().map(|decoder| {
        let mut track = Track { name: decoder.name.clone(), bus: Some(decoder.bus), ..Track::default() };
        if decoder.bus == Bus::I2c {
            add_i2c(&decoder.annotations, &mut track);
        }
        track
    });
    let mut track = choose(tracks.collect(), context).ok_or("no row is from an I2C or SPI decoder")?;
    if let Some(decoder) = decoders.iter().find(|decoder| decoder.bus == Bus::Spi && decoder.name == track.name) {
        track.events = spi_rows::events(&decoder.annotations, context)?;
    }
    track.steps(habit, context)
}

/// The byte that the eight rows before an annotation spell. sigrok-cli prints them lowest bit first.
fn spelled(before: &[Annotation]) -> Option<u8> {
    let rows = before.iter().rev().skip_while(|row| ["Write", "Read"].contains(&row.text.as_str())).take(8);
    let bits: String = rows.filter(|row| row.row.is_empty()).map(|row| row.text.as_str()).collect();
    u8::from_str_radix(&bits, 2).ok().filter(|_| bits.len() == 8)
}

fn i2c_event(text: &str, before: &[Annotation]) -> Result<Option<Event>, String> {
    let (name, value) = text.split_once(':').unwrap_or((text, ""));
    let byte = || parse_byte(value.trim()).map_err(|why| format!("{why}; show the decoder's values in hex"));
    Ok(Some(match name.trim().to_lowercase().as_str() {
        "start" | "start repeat" => Event::Start,
        "stop" => Event::Stop,
        "ack" => Event::Ack(true),
        "nack" => Event::Ack(false),
        name @ ("address write" | "address read") => {
            let shown = Address { value: byte()?, read: name == "address read" };
            match spelled(before).filter(|wire| [*wire, wire >> 1].contains(&shown.value)) {
                Some(wire) => Event::first_byte(wire),
                None => Event::Shown(shown),
            }
        }
        "data write" | "data read" => Event::Byte(byte()?),
        _ if might_hold_bytes(value) || parse_byte(value.trim()).is_ok_and(|_| value.trim().len() == 2) => {
            return Err(format!("{} is not a row of the I2C decoder", quoted(text)));
        }
        _ => return Ok(None),
    }))
}

fn add_i2c(annotations: &[Annotation], track: &mut Track) {
    let mut order: Vec<usize> = (0..annotations.len()).collect();
    // Rows may come a decoder row at a time, not in time order.
    if annotations.iter().all(|annotation| annotation.samples.is_some()) {
        order.sort_by_key(|&at| annotations[at].samples);
    }
    for at in order {
        let Annotation { line, time, text, .. } = &annotations[at];
        let event = i2c_event(text, &annotations[..at]).map_err(|why| at_line(*line, why));
        track.add(*time, event.map(Vec::from_iter));
    }
}
