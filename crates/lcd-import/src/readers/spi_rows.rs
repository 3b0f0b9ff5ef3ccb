//! Frames from sigrok's SPI decoder, which shows the same traffic as bits, as words and as whole transfers.

use super::annotations::Annotation;
use super::events::{Address, Event};
use super::{Context, at_line};
use lcd_emu::sequence::parse_byte;

type Frames = Vec<Vec<u8>>;

const ADVICE: &str = "Decode with the chip select, and export the row of MOSI transfers (-A spi=mosi-transfer)";

fn bytes(annotation: &Annotation) -> Result<Vec<u8>, String> {
    let words = annotation.text.split_whitespace().map(parse_byte);
    let advice = |why| at_line(annotation.line, format!("{why}. Decode with words of 8 bits, or of 1"));
    words.collect::<Result<_, _>>().map_err(advice)
}

fn is_bit(annotation: &Annotation) -> bool {
    annotation.text == "0" || annotation.text == "1"
}

fn framed(time: Option<i64>, frame: Vec<u8>) -> impl Iterator<Item = (Option<i64>, Event)> {
    [Event::Start].into_iter().chain(frame.into_iter().map(Event::Byte)).map(move |event| (time, event))
}

fn unframed(context: &mut Context) {
    context.not_read(format!("The rows do not say where each transfer ends. {ADVICE}."));
}

pub fn events(annotations: &[Annotation], context: &mut Context) -> Result<Vec<(Option<i64>, Event)>, String> {
    let filled: Vec<&Annotation> = annotations.iter().filter(|annotation| !annotation.text.is_empty()).collect();
    let row = |name: &str| {
        let mut row: Vec<_> = filled.iter().filter(|annotation| annotation.row.starts_with(name)).collect();
        row.sort_by_key(|annotation| annotation.samples);
        row.into_iter().map(|annotation| Ok((annotation.time, bytes(annotation)?))).collect::<Result<Vec<_>, String>>()
    };
    let transfers = row("mosi transfer")?;
    if !transfers.is_empty() {
        return Ok(transfers.into_iter().flat_map(|(time, frame)| framed(time, frame)).collect());
    }
    let words = row("mosi data")?;
    if !words.is_empty() {
        if words[0].0.is_none() {
            unframed(context);
        }
        let events = words.into_iter().flat_map(|(time, word)| {
            let events = [Event::Within(Address::default(), None)].into_iter().chain(word.into_iter().map(Event::Byte));
            events.map(move |event| (time, event))
        });
        return Ok(events.collect());
    }
    if filled.iter().all(|annotation| is_bit(annotation) || !annotation.row.is_empty()) {
        return Err(format!("there are no rows of MOSI words or transfers. {ADVICE}"));
    }
    let frames = match filled.iter().any(|annotation| is_bit(annotation)) {
        true => with_bit_rows(&filled, context)?,
        false => without_bit_rows(filled.into_iter().map(bytes).collect::<Result<_, _>>()?, context),
    };
    Ok(frames.into_iter().flat_map(|frame| framed(None, frame)).collect())
}

/// sigrok-cli's default. Each word follows its bits, and any row after that is a transfer. If MISO is decoded too,
/// every row comes twice, MISO's first.
fn with_bit_rows(rows: &[&Annotation], context: &mut Context) -> Result<Frames, String> {
    let runs: Vec<&[&Annotation]> = rows.chunk_by(|a, b| is_bit(a) == is_bit(b)).collect();
    let bits = runs.iter().filter(|run| is_bit(run[0])).map(|run| run.len()).max().unwrap_or(0);
    let lanes = match bits {
        1 | 8 => 1,
        2 | 16 => 2,
        _ => return Err(format!("the decoder's words have neither 8 bits nor 1. {ADVICE}")),
    };
    let (mut frames, mut open, mut is_framed) = (Frames::new(), Vec::new(), true);
    for run in runs.into_iter().filter(|run| !is_bit(run[0])) {
        let mut mosi = run.iter().skip(lanes - 1).step_by(lanes);
        open.extend(mosi.next().map(|word| bytes(word)).transpose()?.into_iter().flatten());
        for transfer in mosi {
            let frame = bytes(transfer)?;
            is_framed &= std::mem::take(&mut open) == frame;
            frames.push(frame);
        }
    }
    if !is_framed || !open.is_empty() {
        unframed(context);
        frames.push(open);
    }
    Ok(frames)
}

/// The frames, if each transfer follows its own words. Only from the end can the two be told apart.
fn after_their_words(mut rows: &[Vec<u8>], lanes: usize) -> Option<Frames> {
    let mut frames = Frames::new();
    while let Some(frame) = rows.last() {
        let (earlier, own) = rows.split_at(rows.len().checked_sub((frame.len() + 1) * lanes)?);
        let words = own.iter().skip(lanes - 1).step_by(lanes);
        if !words.zip(frame).all(|(word, byte)| word[..] == [*byte]) {
            return None;
        }
        frames.push(frame.clone());
        rows = earlier;
    }
    frames.reverse();
    Some(frames)
}

fn without_bit_rows(rows: Frames, context: &mut Context) -> Frames {
    let Some(last_long) = rows.iter().rposition(|row| row.len() > 1) else {
        // Words, or transfers of one word, or both.
        if rows.len() > 1 {
            unframed(context);
        }
        return rows;
    };
    let (head, tail) = rows.split_at(last_long + 1);
    let Some((lanes, mut frames)) = [2, 1].into_iter().find_map(|lanes| Some((lanes, after_their_words(head, lanes)?)))
    else {
        return rows;
    };
    frames.extend(after_their_words(tail, lanes).unwrap_or_else(|| {
        unframed(context);
        vec![tail.iter().skip(lanes - 1).step_by(lanes).flatten().copied().collect()]
    }));
    frames
}
