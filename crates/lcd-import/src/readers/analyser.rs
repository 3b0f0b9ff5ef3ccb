//! Decoded tables: Saleae Logic 2's, a Saleae or Kingst analyser's own export, and Logic 1's list of all analysers.

use super::events::{Address, Event, Habit, Track, choose};
use super::numbers::{exported_byte, exported_bytes, might_hold_bytes, time, time_unit};
use super::table::{Header, plain};
use super::{Context, Skipped, Steps, at_line};
use lcd_emu::csv::for_each_row;
use lcd_emu::datasheet::Bus;
use lcd_emu::wording::quoted;

struct Row<'a> {
    /// Made plain.
    names: &'a [String],
    cells: &'a [&'a str],
}

impl Row<'_> {
    fn column(&self, name: &str) -> Option<&str> {
        self.names.iter().position(|other| other == name).map(|at| self.cells.get(at).copied().unwrap_or(""))
    }

    fn get(&self, name: &str) -> &str {
        self.column(name).unwrap_or("")
    }

    fn ack(&self) -> Result<Option<Event>, String> {
        let cell = ["ack", "acknak", "acknack"].into_iter().find_map(|name| self.column(name));
        cell.filter(|cell| !cell.is_empty()).map(|cell| truth(cell).map(Event::Ack)).transpose()
    }
}

/// A row's events, and the bus that it shows its analyser to be for.
type Decoded = (Option<Bus>, Vec<Event>);
type ReadRow = fn(&Row) -> Result<Decoded, String>;

/// Only the first word counts: some tools number their ACKs.
fn truth(cell: &str) -> Result<bool, String> {
    match cell.split_whitespace().next().unwrap_or("").to_lowercase().as_str() {
        "true" | "1" | "ack" | "read" | "r" | "yes" | "wahr" | "vrai" | "verdadero" => Ok(true),
        "false" | "0" | "nak" | "nack" | "missing" | "write" | "w" | "no" | "falsch" | "faux" | "falso" => Ok(false),
        _ => Err(format!("{} is neither true nor false", quoted(cell))),
    }
}

fn table_row(row: &Row) -> Result<Decoded, String> {
    let (bus, first) = match row.get("type").to_lowercase().as_str() {
        "start" | "enable" => (None, Event::Start),
        "stop" | "disable" => (None, Event::Stop),
        "address" => {
            let address = Address { value: exported_byte(row.get("address"))?, read: truth(row.get("read"))? };
            (Some(Bus::I2c), Event::Shown(address))
        }
        "data" => (None, Event::Byte(exported_byte(row.get("data"))?)),
        "result" => (Some(Bus::Spi), Event::Byte(exported_byte(row.get("mosi"))?)),
        "error" => return Ok((None, Vec::new())),
        _ => return Err(format!("{} is not a row type of the I2C or SPI analyser", quoted(row.get("type")))),
    };
    Ok((bus, [first].into_iter().chain(row.ack()?).collect()))
}

fn spi_word(cell: &str, packet: Option<u64>) -> Result<Decoded, String> {
    let bytes = exported_bytes(cell)?.into_iter().map(Event::Byte);
    Ok((Some(Bus::Spi), [Event::Within(Address::default(), packet)].into_iter().chain(bytes).collect()))
}

/// A row's address and bytes.
fn addressed(row: &Row) -> Result<(Address, impl Iterator<Item = Event>), String> {
    let address = Address { value: exported_byte(row.get("address"))?, read: truth(row.get("readwrite"))? };
    let data = exported_bytes(row.column("data").ok_or("the export has no Data column")?)?;
    Ok((address, data.into_iter().map(Event::Byte)))
}

fn byte_row(row: &Row) -> Result<Decoded, String> {
    let packet = row.get("packetid").parse().ok();
    if let Some(mosi) = row.column("mosi") {
        return spi_word(mosi, packet);
    }
    let (address, bytes) = addressed(row)?;
    Ok((Some(Bus::I2c), [Event::Within(address, packet)].into_iter().chain(bytes).chain(row.ack()?).collect()))
}

fn transfer_row(row: &Row) -> Result<Decoded, String> {
    let (address, bytes) = addressed(row)?;
    Ok((Some(Bus::I2c), [Event::Start, Event::Shown(address)].into_iter().chain(bytes).collect()))
}

fn listed_row(row: &Row) -> Result<Decoded, String> {
    let result = row.get("decodedprotocolresult");
    if let Some(mosi) = result.strip_prefix("MOSI:") {
        return spi_word(mosi.split(';').next().unwrap_or("").trim(), None);
    }
    let (value, acked) =
        result.rsplit_once(" + ").ok_or_else(|| format!("{} is not an I2C or SPI result", quoted(result)))?;
    let first = match value.split_once('[') {
        Some((what, value)) if what.len() > 1 => Event::Shown(Address {
            value: exported_byte(value.strip_suffix(']').unwrap_or(value))?,
            read: what.to_lowercase().contains("read"),
        }),
        _ => Event::Byte(exported_byte(value)?),
    };
    Ok((Some(Bus::I2c), vec![first, Event::Ack(truth(acked)?)]))
}

fn form(header: &Header) -> Option<(&'static str, ReadRow, Habit)> {
    let has = |name| header.column(name).is_some();
    let has_acks = header.names.iter().any(|name| plain(name).starts_with("ack"));
    Some(match () {
        () if has("decodedprotocolresult") => {
            ("Saleae Logic 1's export of all analysers", listed_row, Habit::EightBits)
        }
        () if has("packetid") && has("address") && !has_acks => ("a Kingst export", transfer_row, Habit::EightBits),
        () if has("packetid") => ("a Saleae or Kingst analyser's export", byte_row, Habit::Either),
        () if has("type") && has("starttime") => ("Saleae Logic 2's data table", table_row, Habit::SevenBits),
        () => return None,
    })
}

fn tracks(text: &str, header: &Header, read_row: ReadRow, context: &mut Context) -> Result<Vec<Track>, String> {
    let names: Vec<String> = header.names.iter().map(|name| plain(name)).collect();
    let clock = header.time_column().ok_or_else(|| at_line(header.line, "the export has no time column"))?;
    let scale = time_unit(&header.names[clock]).unwrap_or(1e9);
    let (mut tracks, mut skipped) = (Vec::new(), Skipped::default());
    for_each_row(text, header.mark, |number, cells| {
        let (row, moment) = (Row { names: &names, cells }, cells.get(clock).copied().unwrap_or(""));
        match time(moment, scale) {
            _ if number <= header.line => {}
            Some(time) if cells.iter().filter(|cell| !cell.is_empty()).count() > 1 => {
                let track = Track::named(&mut tracks, row.column("name").unwrap_or(row.get("analyzername")));
                // Data without an ACK is cut short, or is another analyser's.
                let lacks_ack = row.get("type").eq_ignore_ascii_case("data") && row.column("ack") == Some("");
                if lacks_ack || row.get("type").eq_ignore_ascii_case("error") {
                    track.lost.push(number);
                }
                let decoded = read_row(&row).map_err(|why| at_line(number, why));
                track.bus = track.bus.or(decoded.as_ref().ok().and_then(|decoded| decoded.0));
                track.add(Some(time), decoded.map(|decoded| decoded.1));
            }
            None if read_row(&row).is_ok() => return Err(at_line(number, format!("{} is not a time", quoted(moment)))),
            _ => skipped.add(number, might_hold_bytes(&cells.join(" "))),
        }
        Ok(())
    })?;
    skipped.report(context);
    Ok(tracks)
}

pub fn read(text: &str, context: &mut Context) -> Option<Steps> {
    let header = Header::find(text, |header| form(header).is_some())?;
    let (format, read_row, habit) = form(&header)?;
    context.detected(format);
    // In the radix "ASCII & hex", these two characters are written as they are, with no quoting.
    let text = text.replace(",\" (0x22)", ",0x22").replace(",, (0x2C)", ",0x2C");
    Some(tracks(&text, &header, read_row, context).and_then(|tracks| {
        let track = choose(tracks, context);
        track
            .ok_or_else(|| at_line(header.line, "there is a header here, but no rows of traffic follow it"))?
            .steps(habit, context)
    }))
}
