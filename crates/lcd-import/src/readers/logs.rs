//! What a host logged of its own I2C traffic: ESPHome's verbose log, and Linux's trace events.

use super::context::some_lines;
use super::events::{Address, Event, Habit, Track, choose, untimed_steps};
use super::numbers::{integer, time};
use super::{Context, Skipped, Steps, at_line};
use lcd_emu::datasheet::Bus;
use lcd_emu::sequence::{lines, parse_byte};
use lcd_emu::wording::quoted;

/// Releases that put marks between the bytes log no more than this many of a transfer.
const ESPHOME_LONGEST: usize = 32;

struct Transfer {
    line: usize,
    address: Address,
    bytes: Vec<u8>,
    /// Whether the address was acknowledged, if the log says.
    acked: Option<bool>,
}

impl Transfer {
    fn events(&self) -> impl Iterator<Item = Event> {
        let head = [Event::Start, Event::Address(self.address)].into_iter().chain(self.acked.map(Event::Ack));
        head.chain(self.bytes.iter().copied().map(Event::Byte))
    }
}

/// Hex pairs, with or without marks between them.
fn pairs(text: &str) -> Option<Vec<u8>> {
    let digits: Vec<char> = text.chars().filter(|c| !" .:-".contains(*c)).collect();
    digits.chunks(2).map(|pair| Some((pair[0].to_digit(16)? << 4 | pair.get(1)?.to_digit(16)?) as u8)).collect()
}

fn report_failures(lines: &[usize], context: &mut Context) {
    if !lines.is_empty() {
        let lines = some_lines(lines);
        context.not_read(format!("The log says that a transfer failed ({lines}), but not how much of it was sent."));
    }
}

fn report_cuts(lines: &[usize], context: &mut Context) {
    if !lines.is_empty() {
        let lines = some_lines(lines);
        context.not_read(format!("The log shows only the start of a long transfer, so bytes may be missing: {lines}."));
    }
}

/// The level, the component and the message of `[12:00:01][VV][i2c.idf:205]: 0x38 TX C8`.
fn esphome_line(line: &str) -> Option<(&str, &str, &str)> {
    let (head, message) = line.split_once("]:")?;
    let mut fields = head.split(['[', ']']).filter(|field| !field.is_empty());
    let level = fields.find(|field| ["E", "W", "I", "C", "D", "V", "VV"].contains(field))?;
    // The dashboard's download spells out the colour codes.
    Some((level, fields.next()?, message.split("\\033").next()?.trim()))
}

/// `0x38 TX C80060` or `0x38 RX C8:00:60 (3)`.
fn esphome_transfer(line: usize, message: &str) -> Option<Transfer> {
    let mut words = message.split_whitespace();
    let value = parse_byte(words.next()?).ok().filter(|&address| address < 0x80)?;
    let read = words.next().filter(|way| ["TX", "RX"].contains(way))? == "RX";
    let bytes = pairs(&words.filter(|word| *word != "prefix" && !word.starts_with('(')).collect::<String>())?;
    Some(Transfer { line, address: Address { value, read }, bytes, acked: read.then_some(true) })
}

pub fn read_esphome(text: &str, context: &mut Context) -> Option<Steps> {
    let mut logged = lines(text).filter_map(|(number, line)| Some((number, esphome_line(line)?))).peekable();
    logged.peek()?;
    context.detected("an ESPHome log");
    let (mut transfers, mut prefix) = (Vec::<Transfer>::new(), Vec::new());
    let (mut skipped, mut failed, mut cut, mut logs_failures) = (Skipped::default(), Vec::new(), Vec::new(), false);
    for (number, (level, _, message)) in logged.filter(|(_, (_, component, _))| component.contains("i2c")) {
        let is_traffic = message.split_whitespace().any(|word| word == "TX" || word == "RX");
        logs_failures |= level == "VV";
        match (esphome_transfer(number, message), transfers.last_mut()) {
            (Some(transfer), _) if message.contains("prefix") => prefix = transfer.bytes,
            (Some(mut transfer), _) => {
                let may_be_cut = transfer.bytes.len() == ESPHOME_LONGEST && message.contains([':', '.']);
                cut.extend((may_be_cut && !transfer.address.read).then_some(number));
                transfer.bytes.splice(..0, prefix.drain(..));
                transfers.push(transfer);
            }
            (None, Some(last)) if message.starts_with("TX") && message.contains("failed") => {
                // Wire's status 3 is a refused data byte.
                if message.contains("not ack") && !message.ends_with(": 3") {
                    last.acked = Some(false);
                } else {
                    failed.push(last.line);
                }
            }
            // A read that failed changes nothing.
            _ if is_traffic && !message.starts_with("RX") => skipped.add(number, true),
            _ => {}
        }
    }
    if transfers.is_empty() {
        return Some(Err("this ESPHome log has no I2C traffic. Set the logger's level to VERY_VERBOSE. ESPHome does \
                         not log a 3-wire bus: capture that with a logic analyser"
            .into()));
    }
    skipped.report(context);
    report_failures(&failed, context);
    report_cuts(&cut, context);
    // A device that was read from is there, whatever the log's level.
    let mut is_present = [logs_failures; 0x80];
    for transfer in transfers.iter().filter(|transfer| transfer.address.read) {
        is_present[usize::from(transfer.address.value)] = true;
    }
    for transfer in &mut transfers {
        transfer.acked = transfer.acked.or(is_present[usize::from(transfer.address.value)].then_some(true));
    }
    Some(untimed_steps(transfers.iter().flat_map(Transfer::events).collect(), context))
}

/// One of `i2c_write: i2c-1 #0 a=038 f=0000 l=2 [c8-60]`, `i2c_reply: …` and `i2c_result: i2c-1 n=1 ret=1`.
struct TraceLine<'a> {
    number: usize,
    time: Option<i64>,
    event: &'a str,
    adapter: &'a str,
    fields: &'a str,
}

impl<'a> TraceLine<'a> {
    fn of((number, line): (usize, &'a str)) -> Option<Self> {
        let (head, rest) = line.split_once("i2c_")?;
        let (event, rest) = rest.split_once(':').filter(|(event, _)| ["write", "reply", "result"].contains(event))?;
        let (adapter, fields) = rest.trim().split_once(' ').filter(|(adapter, _)| adapter.starts_with("i2c-"))?;
        let seconds = head.split_whitespace().next_back().and_then(|stamp| stamp.strip_suffix(':'));
        Some(Self { number, time: seconds.and_then(|seconds| time(seconds, 1e9)), event, adapter, fields })
    }

    fn field(&self, key: &str) -> Option<&str> {
        self.fields.split_whitespace().find_map(|field| field.strip_prefix(key))
    }

    fn transfer(&self) -> Option<Transfer> {
        let value = integer(self.field("a=")?, 16).filter(|&address| address < 0x80)? as u8;
        let bytes = pairs(self.fields.split_once('[')?.1.split_once(']')?.0)?;
        let read = self.event == "reply";
        Some(Transfer { line: self.number, address: Address { value, read }, bytes, acked: read.then_some(true) })
    }
}

pub fn read_linux_trace(text: &str, context: &mut Context) -> Option<Steps> {
    let trace: Vec<TraceLine> = lines(text).filter_map(TraceLine::of).collect();
    trace.first()?;
    context.detected("Linux's I2C trace events");
    let (mut tracks, mut failed, mut cut) = (Vec::new(), Vec::new(), Vec::new());
    for (index, line) in trace.iter().enumerate().filter(|(_, line)| line.event != "result") {
        let track = Track::named(&mut tracks, line.adapter);
        track.bus = Some(Bus::I2c);
        let Some(mut transfer) = line.transfer() else {
            track.add(None, Err(at_line(line.number, format!("{} is not a 7-bit transfer", quoted(line.fields)))));
            continue;
        };
        if line.field("l=").and_then(|length| length.parse().ok()) != Some(transfer.bytes.len()) {
            cut.push(line);
        }
        let result =
            trace[index..].iter().take(100).find(|next| next.event == "result" && next.adapter == line.adapter);
        match result.and_then(|result| result.field("ret=")) {
            // ENXIO and EREMOTEIO, which adapters give for a NACK.
            Some("-6" | "-121") => transfer.acked = Some(false),
            Some(code) if code.starts_with('-') => failed.push(line),
            Some(_) => transfer.acked = Some(true),
            None => {}
        }
        track.add(line.time, Ok(transfer.events().collect()));
    }
    let Some(track) = choose(tracks, context) else {
        return Some(Err("the trace has results but no transfers. Enable all of the i2c events".into()));
    };
    let on_track = |lines: Vec<&TraceLine>| -> Vec<usize> {
        lines.iter().filter(|line| line.adapter == track.name).map(|line| line.number).collect()
    };
    report_failures(&on_track(failed), context);
    report_cuts(&on_track(cut), context);
    Some(track.steps(Habit::SevenBits, context))
}
