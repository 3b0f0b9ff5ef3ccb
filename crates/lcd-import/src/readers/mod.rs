//! Detects the format of an input and hands it to its reader.

mod analyser;
mod annotations;
mod bus_pirate;
mod code;
mod context;
mod edges;
mod events;
mod hex;
mod i2c;
mod logs;
mod misfits;
mod numbers;
mod packets;
mod shell;
mod sniffer;
mod spi_rows;
mod table;

use super::{Handover, Options, Reading, check_size};
use context::{Context, Skipped};
use lcd_emu::document::Document;
use lcd_emu::encoding::{self, TERMINAL_CODES};
use lcd_emu::findings::{Code, Doubt};
use lcd_emu::language::{Language, is_intel_hex};
use lcd_emu::sequence::{MAX_UNITS, Op, Step, choose_bus, lines, parse, parse_line, total_units};
use std::collections::BTreeMap;

type Steps = Result<Vec<Step>, String>;

fn at_line(number: usize, problem: impl std::fmt::Display) -> String {
    format!("line {number}: {problem}")
}

/// Detects an input's format and reads its steps. `progress` is given the share that is done.
///
/// The reading is given even on failure, so that the user can correct a guess.
pub fn read(input: &[u8], options: &Options, progress: &mut dyn FnMut(f64)) -> (Reading, Steps) {
    let mut context = Context::new(options, progress);
    let steps = options.setup.check().and(check_size(input.len() as u64)).and_then(|()| detect(input, &mut context));
    let steps = steps.and_then(|steps| finish(steps, &mut context));
    if context.reading.is_source {
        context.reading.handover = handover_of_source(&steps, &context);
    }
    (context.reading, steps)
}

fn handover_of_source(steps: &Steps, context: &Context) -> Option<Handover> {
    let unread = |steps: &[Step]| steps.iter().filter_map(Doubt::carried_by).find(|doubt| doubt.code == Code::NotRead);
    match steps {
        // No engine runs it.
        _ if context.language == Some(Language::Rust) => None,
        Err(why) if context.depends_on_processor => Some(Handover::DependsOnProcessor(why.clone())),
        Err(why) => Some(Handover::Stopped(why.clone())),
        Ok(_) if context.is_endless => Some(Handover::Endless),
        Ok(steps) => unread(steps).map(|doubt| Handover::PartlyRead(doubt.message)),
    }
}

fn detect(input: &[u8], context: &mut Context) -> Steps {
    if input.starts_with(b"PK\x03\x04") {
        return edges::read_session(input, context);
    }
    if input.starts_with(b"<SALEAE>") {
        return Err(edges::SALEAE_ADVICE.into());
    }
    let (text, encoding) = encoding::decode(input);
    // Intel HEX would pass for a list of bytes.
    if input.starts_with(b"\x7FELF") || is_intel_hex(&text) {
        return context.hand_over(Handover::MachineCode);
    }
    let is_binary = |c: char| (c.is_control() && !c.is_whitespace() && !TERMINAL_CODES.contains(&c)) || c == '\u{fffd}';
    if text.chars().take(2000).filter(|&c| is_binary(c)).count() > 2 {
        return Err("this is a binary file, and not a sigrok .sr session. Export the capture as CSV or VCD".into());
    }
    if let Some(encoding) = encoding {
        context.note(format!("The text is in {encoding}."));
    }
    if Document::looks_like_file(&text) {
        context.detected("an LCD Explorer project");
        let document = Document::from_file(&text)?;
        context.reading.bus = Some(document.setup.bus).filter(|bus| context.options.setup.sheet().buses.contains(bus));
        return Ok(document.steps.to_vec());
    }
    let text = encoding::as_seen(&text);
    if let Some(steps) = code::read_marked(&text, context) {
        return steps;
    }
    misfits::refuse_configuration(&text)?;
    if code::looks_like_source(&text) {
        return code::read_pasted(&text, context);
    }
    // Those that need only the head of a text come first, since theirs are the long files.
    let readers = [
        analyser::read,
        annotations::read_dsview,
        edges::read_vcd,
        read_sequence,
        edges::read_printed,
        edges::read_csv,
        annotations::read_sigrok,
        logs::read_esphome,
        logs::read_linux_trace,
        shell::read,
        bus_pirate::read,
        sniffer::read,
    ];
    readers.into_iter().find_map(|reader| reader(&text, context)).unwrap_or_else(|| {
        misfits::refuse_scan(&text)?;
        code::read_pasted(&text, context)
    })
}

fn read_sequence(text: &str, context: &mut Context) -> Option<Steps> {
    const KEYWORDS: [&str; 9] = ["i2c", "i2c-read", "cmd", "data", "status", "read", "bits", "wait", "reset"];
    let code =
        lines(text).map(|(_, line)| line.split(['#', '@']).next().unwrap_or("").trim()).filter(|code| !code.is_empty());
    let code: Vec<&str> = code.take(200).collect();
    let is_step = |code: &&&str| {
        let mut words = code.split_whitespace();
        let keyword = words.next().unwrap_or("");
        // "I2C START" and "i2c sniffer ready" are a tool's words.
        let is_prose = words.next().is_some_and(|word| word.len() > 3 && word.chars().all(char::is_alphabetic));
        if is_prose && keyword.eq_ignore_ascii_case("i2c") {
            return false;
        }
        KEYWORDS.iter().any(|known| known.eq_ignore_ascii_case(keyword)) && !code.contains(['=', '(', '[', '{', ':'])
    };
    let steps = code.iter().filter(is_step).count();
    // A root prompt and a sniffer's count start with # too.
    let is_only_comments = code.is_empty()
        && !text.contains(lcd_emu::export::HINT_MARK)
        && !shell::names_a_tool(text)
        && lines(text).all(|(_, line)| sniffer::sniffed(line).is_none());
    let starts_as_sequence =
        code.first().is_some_and(|first| is_step(&first) && (code.len() < 4 || parse_line(first).is_ok()));
    (is_only_comments || (steps > 0 && steps * 2 >= code.len()) || starts_as_sequence).then(|| {
        context.detected("sequence text");
        let (steps, bus) =
            parse(text, context.options.setup.chip, &context.buses()).map_err(|error| error.to_string())?;
        context.reading.bus = Some(bus);
        Ok(steps)
    })
}

/// What follows every reader: settles the bus, maps a twin's address, and puts the doubts before the steps.
#[inline(never)]
fn finish(mut steps: Vec<Step>, context: &mut Context) -> Steps {
    let setup = &context.options.setup;
    if total_units(&steps) > MAX_UNITS {
        return Err(format!("there are more than {MAX_UNITS} bytes of traffic, which is the limit"));
    }
    let bus = choose_bus(&steps, setup.chip, &context.buses())
        .map_err(|(_, why)| format!("this was read as {}, but {why}", context.reading.format))?;
    context.reading.bus = Some(bus);
    let mut others = BTreeMap::new();
    for step in &mut steps {
        let is_unanswered = step.recorded_ack(0) == Some(false);
        if let Op::I2cWrite { address, .. } | Op::I2cRead { address, .. } = &mut step.op {
            if !setup.answers(*address) && !is_unanswered {
                *others.entry(*address).or_insert(0) += 1;
            }
            *address = setup.address_for_twin(context.options.twin, *address).unwrap_or(*address);
        }
    }
    context.reading.others = others.into_iter().collect();
    if context.is_endless {
        context.not_read(format!("{}, and a later pass may go wrong.", Handover::Endless));
    }
    if !context.reading.lines.is_empty() {
        context.reading.lines.splice(..0, vec![Vec::new(); context.doubts.len()]);
    }
    steps.splice(..0, context.doubts.drain(..).map(Step::from));
    Ok(steps)
}
