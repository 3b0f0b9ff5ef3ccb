//! Decoder output from sigrok-cli and PulseView.

use super::i2c::Transfers;
use super::packets::{Item, interpret};
use super::{Context, Steps, at_line};
use crate::sequence::{lines, parse_byte};

/// A line's number, its samples if it gives them, and what follows the decoder's name.
type Annotation<'a> = (usize, Option<(u64, u64)>, &'a str);

fn annotation<'a>((number, line): (usize, &'a str), is_decoder: fn(&str) -> bool) -> Option<Annotation<'a>> {
    let (head, text) = line.trim().trim_matches('"').split_once(": ")?;
    let (range, decoder) = head.rsplit_once(char::is_whitespace).unwrap_or(("", head));
    let samples = range.trim().split_once('-').and_then(|(from, to)| Some((from.parse().ok()?, to.parse().ok()?)));
    is_decoder(&decoder.to_lowercase()).then_some((number, samples, text.trim()))
}

fn annotations(text: &str, is_decoder: fn(&str) -> bool) -> Vec<Annotation<'_>> {
    let mut found: Vec<Annotation> = lines(text).filter_map(|line| annotation(line, is_decoder)).collect();
    // Rows come a decoder row at a time, not in time order.
    if found.iter().all(|(_, samples, _)| samples.is_some()) {
        found.sort_by_key(|&(_, samples, _)| samples);
    }
    found
}

pub fn read(text: &str, context: &mut Context) -> Option<Steps> {
    // A legacy code page turns the ² of I²C into anything.
    let i2c = annotations(text, |name| {
        name.starts_with("i2c") || (name.starts_with('i') && name.ends_with('c') && name.chars().count() <= 4)
    });
    if i2c.iter().any(|(_, _, text)| ["address ", "data "].iter().any(|word| text.to_lowercase().contains(word))) {
        context.detected("sigrok's I2C annotations");
        return Some(read_i2c(&i2c, context));
    }
    let spi = annotations(text, |name| name.starts_with("spi"));
    (!spi.is_empty()).then(|| {
        context.detected("sigrok's SPI annotations, a frame a row");
        let packet = |&(number, _, text): &Annotation| {
            let bytes =
                text.rsplit(": ").next().unwrap_or("").split_whitespace().map(parse_byte).collect::<Result<_, _>>();
            bytes.map(|bytes| Item::Packet(bytes, None)).map_err(|why| at_line(number, why))
        };
        interpret(spi.iter().map(packet).collect::<Result<_, _>>()?, true, context)
    })
}

fn read_i2c(annotations: &[Annotation], context: &mut Context) -> Steps {
    let mut transfers = Transfers::default();
    for &(number, _, text) in annotations {
        let text = text.to_lowercase();
        let text = text.strip_prefix("address/data: ").unwrap_or(&text);
        let (name, value) = text.split_once(':').unwrap_or((text, ""));
        let byte = || parse_byte(value.trim()).map_err(|why| at_line(number, why));
        match name {
            "start" | "start repeat" | "stop" => transfers.stop(None, 0),
            "ack" | "nack" => transfers.ack(name == "ack"),
            "address write" | "address read" => match byte()? {
                address @ ..0x80 => transfers.address(address, name == "address read", None),
                _ => {
                    return Err(at_line(
                        number,
                        "this address is 8-bit. Decode with address_format=shifted, the default",
                    ));
                }
            },
            "data write" | "data read" => transfers.data(byte()?, None),
            _ => {}
        }
    }
    if transfers.orphans > 0 {
        context.note(format!(
            "{} with no address before them were left out.",
            crate::units::count(transfers.orphans, "byte")
        ));
    }
    Ok(transfers.finish())
}
