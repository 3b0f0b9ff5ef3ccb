//! Numbers, times and rates as programs and people write them.

use lcd_emu::wording::quoted;

/// `0x`, `h`, `0b` and `B` literals; bare digits are in `radix`.
pub fn integer(text: &str, radix: u32) -> Option<i64> {
    let text = text.to_ascii_lowercase().replace(['_', '\''], "");
    let is_arduino_binary =
        text.len() > 2 && text.starts_with('b') && text[1..].bytes().all(|digit| b"01".contains(&digit));
    let (digits, radix) = match (
        text.strip_prefix("0x").or(text.strip_prefix('$')).or(text.strip_suffix('h')),
        text.strip_prefix("0b"),
    ) {
        (Some(digits), _) => (digits, 16),
        (_, Some(digits)) if !digits.is_empty() && (radix == 10 || digits.len() > 2) => (digits, 2),
        _ if is_arduino_binary && (radix == 10 || text.len() > 4) => (&text[1..], 2),
        _ => (&text[..], radix),
    };
    i64::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with(['+', '-']))
}

/// A value in an analyser's export: `0x41`, `65`, `0b 0100 0001` or `A (0x41)`.
pub fn exported_byte(cell: &str) -> Result<u8, String> {
    let bare = cell
        .rsplit_once("(0x")
        .map_or(cell.replace(' ', ""), |(_, digits)| format!("0x{}", digits.trim_end_matches(')')));
    let value = integer(&bare, 10).and_then(|value| u8::try_from(value).ok());
    value.ok_or_else(|| {
        format!("{} is not a byte. Export with the radix set to hexadecimal or decimal, and 8-bit words", quoted(cell))
    })
}

/// A cell of one value, or of a whole transfer's with spaces between.
pub fn exported_bytes(cell: &str) -> Result<Vec<u8>, String> {
    if cell.starts_with("0b ") || cell.ends_with(')') {
        return exported_byte(cell).map(|byte| vec![byte]);
    }
    cell.split_whitespace().map(exported_byte).collect()
}

/// Whether a line of words also has something like bytes in it: `0x48`, or two hex pairs in a row.
pub fn might_hold_bytes(line: &str) -> bool {
    let words: Vec<&str> = line.split([' ', '\t', ',', ';', '[', ']', '(', ')', '|', '=', '"']).collect();
    let is_literal = |word: &&str| {
        let word = word.trim_end_matches(['.', ':', '+', '-']).to_ascii_lowercase();
        (word.starts_with("0x") || word.starts_with("0b")) && word.len() > 2 && integer(&word, 16).is_some()
    };
    let is_pair = |word: &&str| word.len() == 2 && word.bytes().all(|digit| digit.is_ascii_hexdigit());
    let filled: Vec<&str> = words.into_iter().filter(|word| !word.is_empty()).collect();
    filled.iter().any(is_literal) || filled.windows(2).any(|two| two.iter().all(is_pair))
}

pub fn real(text: &str) -> Option<f64> {
    let number = text
        .parse()
        .or_else(|_| text.replace(',', ".").replace('−', "-").replace([' ', '\u{a0}', '\u{202f}'], "").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

/// Nanoseconds in the unit that a heading names, as `Time [ms]`, `(us)` and `nanoseconds` do.
pub fn time_unit(heading: &str) -> Option<f64> {
    let heading = heading.to_lowercase().replace(['µ', 'μ'], "u");
    let mut words = heading.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    match words.next_back()? {
        "s" | "sec" | "second" | "seconds" => Some(1e9),
        "ms" | "milliseconds" => Some(1e6),
        "us" | "microseconds" => Some(1e3),
        "ns" | "nanoseconds" => Some(1.0),
        "ps" | "picoseconds" => Some(1e-3),
        _ => None,
    }
}

/// Nanoseconds, from a number in units of `scale` nanoseconds or from an ISO 8601 time.
pub fn time(text: &str, scale: f64) -> Option<i64> {
    match real(text) {
        Some(number) => Some((number * scale).round()).filter(|time| time.abs() < 4e18).map(|time| time as i64),
        None => iso_time(text),
    }
}

/// The zone is left out: it is the same on every row.
fn iso_time(text: &str) -> Option<i64> {
    let (date, clock) = text.split_once(['T', ' '])?;
    let clock = clock.split(['+', '-', 'Z']).next()?;
    let (clock, fraction) = clock.split_once(['.', ',']).unwrap_or((clock, ""));
    let three = |text: &str, mark| {
        <[i64; 3]>::try_from(
            text.split(mark).map(|part: &str| part.parse::<u16>().ok().map(i64::from)).collect::<Option<Vec<_>>>()?,
        )
        .ok()
    };
    let ([year, month, day], [hour, minute, second]) = (three(date, '-')?, three(clock, ':')?);
    // Counting years from March puts the leap day last.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day - 730_000;
    let nanoseconds: i64 = format!("{fraction:0<9}").get(..9)?.parse().ok()?;
    (((days * 24 + hour) * 60 + minute) * 60 + second)
        .checked_mul(1_000_000_000)?
        .checked_add(nanoseconds)
        .filter(|time| time.abs() < 4_000_000_000_000_000_000)
}

/// Hertz, from `12.500000 MHz` or `1MHz`. Old files write `mHz` for megahertz.
pub fn rate(text: &str) -> Option<f64> {
    let text = text.trim().to_ascii_lowercase();
    let text = text.trim_end_matches("hz").trim();
    let scale = [('k', 1e3), ('m', 1e6), ('g', 1e9)]
        .into_iter()
        .find(|(prefix, _)| text.ends_with(*prefix))
        .map_or(1.0, |(_, scale)| scale);
    real(text.trim_end_matches(['k', 'm', 'g']).trim()).map(|number| number * scale).filter(|&hz| hz >= 1.0)
}

/// Times from the first one on, as a capture's may be negative or dates.
#[derive(Default)]
pub struct Origin(Option<i64>);

impl Origin {
    /// As `since`, for a time that may turn out not to count.
    pub fn peek(&self, time: i64) -> u64 {
        Self(self.0).since(time)
    }

    pub fn since(&mut self, time: i64) -> u64 {
        time.saturating_sub(*self.0.get_or_insert(time)).clamp(0, lcd_emu::sequence::LATEST_NS as i64) as u64
    }
}
