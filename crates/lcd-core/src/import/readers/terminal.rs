//! Commands typed at a terminal: i2c-tools, and the Bus Pirate.

use super::hex::hinted_step;
use super::numbers::{integer, real};
use super::packets::addressed;
use super::{Context, Steps, at_line};
use crate::export::HINT_MARK;
use crate::sequence::{Op, Step, lines};
use crate::units::quoted;

const LONGEST_MESSAGE: i64 = 0xFFFF;

pub fn read(text: &str, context: &mut Context) -> Option<Steps> {
    let is_pirate_line = |line: &str| {
        let command = after_prompt(line);
        let is_transfer =
            command.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with('0') && !rest.contains(','));
        is_transfer
            || (command.starts_with('[') && line.contains("I2C>"))
            || command.starts_with("%:")
            || command.starts_with("&:")
            || command == "a &:10 A"
    };
    if ["i2ctransfer ", "i2cset "].iter().any(|tool| text.contains(tool))
        || text.contains("Addresses are 7-bit; 1 is the bus")
    {
        context.detected("i2c-tools commands");
        Some(i2c_tools(text))
    } else if lines(text).any(|(_, line)| is_pirate_line(line)) && !text.contains('=') {
        context.detected("Bus Pirate commands");
        Some(bus_pirate(text, context))
    } else {
        None
    }
}

fn number(word: &str, most: i64) -> Result<i64, String> {
    // Both tools read a leading zero as octal.
    let radix = if word.len() > 1 && word.starts_with('0') && word.bytes().all(|digit| digit.is_ascii_digit()) {
        8
    } else {
        10
    };
    let value = integer(word, radix)
        .filter(|_| !word.starts_with('$'))
        .or_else(|| integer(word, 10).filter(|_| word.starts_with("0b")));
    value
        .filter(|value| (0..=most).contains(value))
        .ok_or_else(|| format!("{} is not a number from 0 to {most}", quoted(word)))
}

fn byte(word: &str) -> Result<u8, String> {
    number(word, 0xFF).map(|value| value as u8)
}

fn i2c_tools(text: &str) -> Steps {
    let (mut steps, mut carried) = (Vec::new(), String::new());
    for (line_number, line) in lines(text) {
        if let Some(hint) = line.strip_prefix(HINT_MARK).filter(|hint| hint.starts_with(' ')) {
            steps.extend(hinted_step(hint, line_number)?.map(|step| Step::from(step.op)));
            continue;
        }
        if let Some(start) = line.trim_end().strip_suffix('\\').filter(|_| !line.trim_start().starts_with('#')) {
            carried += start;
            continue;
        }
        let line = std::mem::take(&mut carried) + line;
        // A root prompt ends in "# " too, but has no space before it.
        let code = format!(" {line}");
        for command in code.split(" #").next().unwrap_or("").split([';', '&']) {
            let words: Vec<&str> = command.split_whitespace().collect();
            if words.iter().take(2).any(|word| ["for", "while", "until"].contains(word)) {
                return Err(at_line(line_number, "loops are not run; write each command out"));
            }
            let Some(at) = words
                .iter()
                .position(|word| ["i2ctransfer", "i2cset", "sleep"].contains(&word.rsplit('/').next().unwrap_or("")))
            else {
                continue;
            };
            let arguments: Vec<&str> = words[at + 1..].iter().copied().filter(|word| !word.starts_with('-')).collect();
            let ops = match &arguments[..] {
                [seconds] if words[at].ends_with("sleep") => real(seconds)
                    .filter(|&seconds| seconds <= 1e6)
                    .map(|seconds| vec![Op::Wait((seconds * 1e9).round() as u64)])
                    .ok_or_else(|| format!("{} is not a time in seconds", quoted(seconds))),
                [_bus, address, values @ ..] if words[at].ends_with("i2cset") => i2cset(address, values),
                [_bus, messages @ ..] if !messages.is_empty() => i2ctransfer(messages),
                _ => Err(format!("{} lacks its arguments", words[at])),
            };
            steps.extend(ops.map_err(|why| at_line(line_number, why))?.into_iter().map(Step::from));
        }
    }
    Ok(steps)
}

fn i2cset(address: &str, values: &[&str]) -> Result<Vec<Op>, String> {
    let (mode, values) = match values {
        [rest @ .., mode @ ("b" | "c" | "w" | "i" | "s")] => (*mode, rest),
        _ => ("b", values),
    };
    let mut bytes = match (mode, values) {
        ("w", [register, word]) => [&[byte(register)?][..], &(number(word, 0xFFFF)? as u16).to_le_bytes()].concat(),
        _ => values.iter().map(|value| byte(value)).collect::<Result<_, _>>()?,
    };
    if mode == "s" && !bytes.is_empty() {
        bytes.insert(1, (bytes.len() - 1) as u8);
    }
    Ok(vec![Op::I2cWrite { address: number(address, 0x7F)? as u8, bytes }])
}

fn i2ctransfer(words: &[&str]) -> Result<Vec<Op>, String> {
    let (mut ops, mut address, mut words) = (Vec::new(), None, words.iter());
    while let Some(message) = words.next() {
        let rest = message
            .strip_prefix(['r', 'w'])
            .ok_or_else(|| format!("{} is not a message such as w3@0x38; is the length right?", quoted(message)))?;
        let (length, at) = rest.split_once('@').map_or((rest, None), |(length, at)| (length, Some(at)));
        address = at.map(|at| number(at, 0x7F)).transpose()?.or(address);
        let (address, count) =
            (address.ok_or("the first message has no address")? as u8, number(length, LONGEST_MESSAGE)? as usize);
        let mut bytes = Vec::new();
        while message.starts_with('w') && bytes.len() < count {
            let word = words.next().ok_or_else(|| format!("{message} has only {} bytes", bytes.len()))?;
            // A suffix fills the rest of the message: the same, counting up, or counting down.
            let fill = [('=', 0u8), ('+', 1), ('-', 255)].into_iter().find(|(suffix, _)| word.ends_with(*suffix));
            let first = byte(word.trim_end_matches(['=', '+', '-']))?;
            let (length, step) = fill.map_or((1, 0), |(_, step)| (count - bytes.len(), step));
            bytes.extend((0..length).map(|n| first.wrapping_add(step.wrapping_mul(n as u8))));
        }
        ops.push(if message.starts_with('w') {
            Op::I2cWrite { address, bytes }
        } else {
            Op::I2cRead { address, count }
        });
    }
    Ok(ops)
}

fn after_prompt(line: &str) -> &str {
    line.split_once('>').map_or(line, |(_, command)| command).trim()
}

fn bus_pirate(text: &str, context: &mut Context) -> Steps {
    let (mut steps, mut open, mut skipped): (Vec<Step>, Option<Vec<u8>>, _) = (Vec::new(), None, Vec::new());
    let mut in_reset = false;
    for (line_number, line) in lines(text) {
        let command = after_prompt(line).replace(['[', '{'], " [ ").replace([']', '}'], " ] ").replace(',', " ");
        let first = command.split_whitespace().next().unwrap_or("[");
        let is_command = first.starts_with(['[', ']', '%', '&'])
            || command.trim_end().ends_with(" A")
            || (open.is_some() && first.starts_with(|c: char| c.is_ascii_digit()));
        if !is_command {
            skipped.push(line_number);
            continue;
        }
        for word in command.split_whitespace().take_while(|word| !word.starts_with(['#', '/'])) {
            let fail = |why| at_line(line_number, why);
            let (word, repeat) = word.split_once(':').unwrap_or((word, "1"));
            let repeat = number(repeat, LONGEST_MESSAGE).map_err(fail)? as usize;
            match (word, &mut open) {
                ("[" | "]", _) => {
                    let before = std::mem::replace(&mut open, (word == "[").then(Vec::new));
                    steps.extend(before.filter(|bytes| !bytes.is_empty()).map(|bytes| addressed(&bytes).into()));
                }
                ("a", _) => in_reset = true,
                ("A", _) => steps.extend(std::mem::take(&mut in_reset).then(|| Op::Reset.into())),
                ("%" | "&" | "d" | "D", _) if in_reset => {}
                ("%" | "D", _) => steps.push(Op::Wait(repeat as u64 * 1_000_000).into()),
                ("&" | "d", _) => steps.push(Op::Wait(repeat as u64 * 1000).into()),
                (_, Some(bytes)) if bytes.len() > crate::sequence::MAX_UNITS => {
                    return Err(fail("the transfer is too long".into()));
                }
                (_, Some(bytes)) if word.bytes().all(|letter| letter == b'r') => {
                    bytes.extend(vec![0xFF; repeat * word.len().min(256)])
                }
                (_, Some(bytes)) => bytes.extend(vec![byte(word).map_err(fail)?; repeat]),
                (_, None) => return Err(fail(format!("{} is outside any [ ]", quoted(word)))),
            }
        }
    }
    if open.is_some() {
        return Err(at_line(lines(text).count(), "the last transfer has no closing ]"));
    }
    context.skipped(&skipped);
    Ok(steps)
}
