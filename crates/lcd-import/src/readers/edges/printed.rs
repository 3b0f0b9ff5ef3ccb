//! What sigrok-cli prints when it is given no decoder and no format: a line of bits for each channel in turn.

use super::{Capture, Context, MAX_CHANNELS};
use crate::readers::numbers::rate;
use crate::readers::table::head;
use crate::readers::{Skipped, at_line};
use lcd_emu::sequence::lines;

pub fn read(text: &str, context: &mut Context) -> Option<Result<Capture, String>> {
    let (start, title) = head(text).take(20).find(|(_, line)| line.trim_start().starts_with("Acquisition with "))?;
    context.detected("sigrok-cli's printed samples");
    Some(capture(text, start, title.rsplit_once(" at ").and_then(|(_, hz)| rate(hz)), context))
}

fn capture(text: &str, start: usize, hz: Option<f64>, context: &mut Context) -> Result<Capture, String> {
    let period = hz.map(|hz| 1e9 / hz);
    let mut capture = Capture { resolution: period.map(|period| period.ceil() as u64), ..Capture::default() };
    let (mut block, mut done, mut skipped) = (Vec::<(&str, Vec<u8>)>::new(), 0, Skipped::default());
    // "T:" marks the trigger. The last line is one more than the text has, and ends the last block.
    let rows = lines(text).skip(start).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with("T:"));
    for (number, line) in rows.chain([(lines(text).count(), "")]) {
        let (name, bits) = line.rsplit_once(':').map_or(("", ""), |(name, bits)| (name.trim(), bits));
        let samples: Vec<u8> = bits.bytes().filter(|bit| !bit.is_ascii_whitespace()).collect();
        let is_bits = !samples.is_empty() && samples.iter().all(|bit| b"01".contains(bit));
        if !is_bits && !line.is_empty() {
            skipped
                .add(number, block.iter().any(|row| row.0 == name) || capture.names.iter().any(|known| known == name));
            continue;
        }
        if block.first().is_some_and(|first| first.0 == name || line.is_empty()) {
            if capture.names.is_empty() {
                capture.names = block.iter().take(MAX_CHANNELS).map(|row| row.0.into()).collect();
            }
            let (rows, length) = (&block[..block.len().min(MAX_CHANNELS)], block[0].1.len());
            if !rows.iter().map(|row| row.0).eq(&capture.names) || rows.iter().any(|row| row.1.len() != length) {
                return Err(at_line(number, "the channels before this line do not all have the same samples"));
            }
            for sample in 0..length {
                let word = rows.iter().rev().fold(0, |word, row| word << 1 | u32::from(row.1[sample] == b'1'));
                capture.push(((done + sample) as f64 * period.unwrap_or(1000.0)).round() as u64, word)?;
            }
            done += length;
            block.clear();
        }
        block.push((name, samples));
    }
    if capture.names.len() < 2 {
        return Err("there are not two channels of bits here. Leave out sigrok-cli's -O, or use -O csv".into());
    }
    skipped.report(context);
    Ok(capture)
}
