//! What the commands of i2c-tools send.

use lcd_emu::sequence::Op;
use lcd_emu::wording::quoted;

const LONGEST_MESSAGE: i64 = 0xFFFF;
/// The most data in an SMBus block.
const LONGEST_BLOCK: usize = 32;
pub const TOOLS: [&str; 3] = ["i2ctransfer", "i2cset", "i2cget"];

pub fn run(tool: &str, words: &[&str]) -> Result<Vec<Op>, String> {
    let (options, arguments): (Vec<&str>, Vec<&str>) = words.iter().partition(|word| word.starts_with('-'));
    let has = |letter| options.iter().any(|option| !option.starts_with("--") && option.contains(letter));
    match (tool, &arguments[..]) {
        ("i2cset", _) if has('m') => {
            Err("with -m, i2cset mixes its value with one that it reads first, so its bytes are not known".into())
        }
        ("i2cset", [_bus, address, values @ ..]) => {
            let mut ops = i2cset(address, values)?;
            if has('r') {
                ops.extend(read_back(address, values)?);
            }
            Ok(ops)
        }
        ("i2cget", [_bus, address, rest @ ..]) => i2cget(address, rest),
        ("i2ctransfer", [_bus, messages @ ..]) if !messages.is_empty() => i2ctransfer(messages),
        _ => Err(format!("{tool} lacks its arguments")),
    }
}

/// As C's `strtol` reads it, since the tools refuse any other spelling. A leading zero means octal.
fn number(word: &str, most: i64) -> Result<i64, String> {
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        [b'0', ..] => (word, 8),
        _ => (word, 10),
    };
    let value = i64::from_str_radix(digits, radix).ok().filter(|value| (0..=most).contains(value));
    value.ok_or_else(|| format!("{} is not a number from 0 to {most}", quoted(word)))
}

fn byte(word: &str) -> Result<u8, String> {
    number(word, 0xFF).map(|value| value as u8)
}

fn i2cget(address: &str, rest: &[&str]) -> Result<Vec<Op>, String> {
    let address = number(address, 0x7F)? as u8;
    let (register, count) = match rest {
        [] => return Ok(vec![Op::I2cRead { address, count: 1 }]),
        [register] | [register, "b" | "c"] => (register, 1),
        [register, "w"] => (register, 2),
        [register, "i"] => (register, LONGEST_BLOCK),
        [register, "i", length] => (register, number(length, LONGEST_BLOCK as i64)? as usize),
        [_, mode, ..] => return Err(format!("i2cget's mode {} is not read", quoted(mode))),
    };
    Ok(vec![Op::I2cWrite { address, bytes: vec![byte(register)?] }, Op::I2cRead { address, count }])
}

/// What `i2cset -r` adds.
fn read_back(address: &str, values: &[&str]) -> Result<Vec<Op>, String> {
    match values {
        [_] | [_, "c"] => i2cget(address, &[]),
        [register, _] | [register, _, "b"] => i2cget(address, &[register]),
        [register, _, "w"] => i2cget(address, &[register, "w"]),
        _ => Ok(Vec::new()),
    }
}

/// The values are a register, its data and a mode. The tool sends nothing unless the mode fits the amount of data.
fn i2cset(address: &str, values: &[&str]) -> Result<Vec<Op>, String> {
    let each = |values: &[&str]| values.iter().map(|value| byte(value)).collect::<Result<Vec<u8>, String>>();
    let bytes = match values {
        [register] | [register, "c"] => each(&[register])?,
        [register, value] | [register, value, "b"] => each(&[register, value])?,
        [register, word, "w"] => [&[byte(register)?][..], &(number(word, 0xFFFF)? as u16).to_le_bytes()].concat(),
        [register, block @ .., mode @ ("i" | "s")] if block.len() <= LONGEST_BLOCK => {
            let count = (*mode == "s").then_some(block.len() as u8);
            [byte(register)?].into_iter().chain(count).chain(each(block)?).collect()
        }
        [.., mode @ ("bp" | "wp" | "sp")] => return Err(format!("i2cset's mode {} is not read", quoted(mode))),
        _ => {
            return Err(format!(
                "i2cset refuses this, and sends nothing. It takes a register and one value, or a register, up to \
                 {LONGEST_BLOCK} values and then the mode i"
            ));
        }
    };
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
