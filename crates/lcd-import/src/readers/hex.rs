//! Bare bytes or bits, a transfer a line.

use super::numbers::{integer, might_hold_bytes};
use super::packets::{Item, addressed, interpret};
use super::{Context, Skipped, Steps, at_line};
use lcd_emu::datasheet::Bus;
use lcd_emu::export::HINT_MARK;
use lcd_emu::sequence::{Bit, Op, Step, lines, parse_line};
use lcd_emu::wording::quoted;

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_alphanumeric() && c != '$' && c != '_').filter(|word| !word.is_empty() && *word != "$")
}

/// Hex pairs with nothing between them. Lower-case letters alone are more likely a word, such as "added".
fn run_of_pairs(digits: &str) -> Option<Vec<u8>> {
    let digits = digits.as_bytes();
    let is_run = digits.len().is_multiple_of(2)
        && digits.iter().all(u8::is_ascii_hexdigit)
        && !digits.iter().all(u8::is_ascii_lowercase);
    is_run.then(|| {
        digits.chunks(2).filter_map(|pair| u8::from_str_radix(std::str::from_utf8(pair).ok()?, 16).ok()).collect()
    })
}

/// A word's bytes. `\x41` has lost its backslash by now.
fn bytes_of(word: &str) -> Option<Vec<u8>> {
    let word = word.strip_prefix('x').unwrap_or(word);
    let eight_bits = || u8::from_str_radix(word, 2).ok().filter(|_| word.len() == 8);
    let literal = || {
        let is_decimal = word.len() > 2 && word.bytes().all(|digit| digit.is_ascii_digit());
        u8::try_from(integer(word, 16)?).ok().filter(|_| !is_decimal)
    };
    // As a number, `00C8` would lose its first byte, and `B01000` would be Arduino's binary 8.
    let bare_run = || run_of_pairs(word).filter(|_| !word.starts_with("0b") && !word.starts_with("0B"));
    eight_bits()
        .map(|byte| vec![byte])
        .or_else(bare_run)
        .or_else(|| literal().map(|byte| vec![byte]))
        .or_else(|| run_of_pairs(word.strip_prefix("0x").unwrap_or(word)))
}

pub fn is_all_bytes(text: &str) -> bool {
    words(text).next().is_some() && words(text).all(|word| bytes_of(word).is_some())
}

/// A line's code, and any hint after it.
fn split(line: &str) -> (&str, Option<&str>) {
    let end = ["#", "//", "/*"].iter().filter_map(|mark| line.find(mark)).min().unwrap_or(line.len());
    // A prompt, or a label such as "init:".
    let start = line[..end]
        .find('>')
        .or(line[..end].find(": ").filter(|&at| !is_all_bytes(&line[..at])))
        .map_or(0, |at| at + 1);
    let labelled = match line[..start].trim().to_lowercase().as_str() {
        "cmd:" | "command:" => Some("cmd"),
        "data:" => Some("data"),
        _ => None,
    };
    (&line[start..end], line[end..].strip_prefix(HINT_MARK).map(str::trim).or(labelled))
}

pub fn hinted_step(hint: &str, number: usize) -> Result<Option<Step>, String> {
    parse_line(hint).map_err(|error| at_line(number, error.message))
}

fn hinted(bytes: Vec<u8>, hint: &str) -> Result<Op, String> {
    match (hint, hint.strip_suffix(" bits").and_then(|count| count.parse::<usize>().ok())) {
        ("cmd", _) => Ok(Op::Command(bytes)),
        ("data", _) => Ok(Op::Data(bytes)),
        ("i2c", _) => Ok(addressed(&bytes)),
        (_, Some(count)) if count.div_ceil(8) == bytes.len() => Ok(Op::Bits(Bit::unpack(&bytes)[..count].to_vec())),
        _ => Err(format!(
            "the hint {} does not fit the {} before it",
            quoted(hint),
            lcd_emu::wording::count(bytes.len(), "byte")
        )),
    }
}

fn might_hold_bits(code: &str) -> bool {
    let is_bits = |word: &str| word.len() > 2 && word.bytes().all(|digit| b"01".contains(&digit));
    might_hold_bytes(code) || words(code).any(is_bits)
}

/// Whether the lines are all as long as those of a hex dump, but for the last.
fn is_wrapped(items: &[Item]) -> bool {
    let packets: Vec<&[u8]> = items
        .iter()
        .filter_map(|item| if let Item::Packet(bytes, _) = item { Some(&bytes[..]) } else { None })
        .collect();
    let [first, middle @ .., last] = &packets[..] else { return false };
    [8, 16, 32].contains(&first.len())
        && middle.iter().all(|bytes| bytes.len() == first.len())
        && last.len() <= first.len()
        && packets.iter().any(|bytes| bytes[0].abs_diff(first[0]) > 3)
}

fn read_bit_strings(text: &str, context: &mut Context) -> Option<Vec<Step>> {
    let frame = |line: &str| {
        let symbols: String = words(split(line).0).map(|word| word.strip_prefix("0b").unwrap_or(word)).collect();
        let bit = |symbol| match symbol {
            '0' | 'x' | 'X' => Some(Bit::Zero),
            '1' => Some(Bit::One),
            'r' | 'R' => Some(Bit::Read),
            _ => None,
        };
        symbols.replace('_', "").chars().map(bit).collect::<Option<Vec<Bit>>>()
    };
    let is_hex_pairs =
        lines(text).all(|(_, line)| words(split(line).0).all(|word| word.len() == 2 || word.starts_with("0x")));
    let (mut frames, mut skipped) = (Vec::new(), Skipped::default());
    for (number, line) in lines(text) {
        match frame(line) {
            Some(bits) => frames.extend((!bits.is_empty()).then(|| Step::from(Op::Bits(bits)))),
            None if is_note(split(line).0) => skipped.add(number, might_hold_bits(split(line).0)),
            None => return None,
        }
    }
    (!is_hex_pairs && !frames.is_empty()).then(|| {
        context.detected("bit strings, a transfer a line");
        skipped.report(context);
        frames
    })
}

/// A line that is mostly words; a line of bytes with one slip in it is an error instead.
fn is_note(code: &str) -> bool {
    let is_word = |word: &&str| bytes_of(word).is_none() && word.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let first_is_byte =
        words(code).next().is_some_and(|word| word.len() > 1 && bytes_of(word).is_some() && word.len() < 4);
    !first_is_byte && 3 * words(code).filter(is_word).count() >= words(code).count()
}

pub fn read(text: &str, context: &mut Context) -> Steps {
    if context.options.setup.bus == Bus::ThreeWire
        && let Some(frames) = read_bit_strings(text, context)
    {
        return Ok(frames);
    }
    context.detected("hex bytes");
    let (mut items, mut skipped) = (Vec::new(), Skipped::default());
    for (number, line) in lines(text) {
        let (code, hint) = split(line);
        // A label such as "to 0x3C:" may be part of the traffic.
        let label = &line[..code.as_ptr() as usize - line.as_ptr() as usize];
        if might_hold_bytes(label) {
            skipped.add(number, true);
        }
        // "data:" says something only where there is a CD line.
        let has_cd = context.options.setup.sheet().addressing.has_cd && !code.trim().is_empty();
        let hint = hint.filter(|_| has_cd || line.contains(HINT_MARK));
        match (
            words(code)
                .map(|word| bytes_of(word).ok_or(word))
                .collect::<Result<Vec<_>, _>>()
                .map(|bytes| bytes.concat()),
            hint,
        ) {
            (Err(_), _) if is_note(code) => skipped.add(number, might_hold_bytes(code)),
            (Err(word), _) => return Err(at_line(number, format!("{} is not a hex byte", quoted(word)))),
            (Ok(bytes), Some(hint)) if bytes.is_empty() => items.extend(hinted_step(hint, number)?.map(Item::Known)),
            (Ok(bytes), Some(hint)) => {
                items.push(Item::Known(hinted(bytes, hint).map_err(|why| at_line(number, why))?.into()))
            }
            (Ok(bytes), None) => items.extend((!bytes.is_empty()).then_some(Item::Packet(bytes, None))),
        }
    }
    if items.is_empty() {
        let (number, line) = lines(text).find(|(_, line)| !line.trim().is_empty()).unwrap_or((1, ""));
        return Err(at_line(
            number,
            format!("{} is not a step, bytes, code or any capture format that is known here", quoted(line.trim())),
        ));
    }
    skipped.report(context);
    let is_only_packets = items.len() > 1 && items.iter().all(|item| matches!(item, Item::Packet(..)));
    let is_one =
        is_only_packets && context.ask("lines", "The lines are", &["a transfer each", "all one transfer"], 0) == 1;
    if is_only_packets && is_wrapped(&items) {
        context.offer(1);
    }
    if is_one {
        let all = items.into_iter().flat_map(|item| if let Item::Packet(bytes, _) = item { bytes } else { Vec::new() });
        items = vec![Item::Packet(all.collect(), None)];
    }
    interpret(items, false, context)
}
