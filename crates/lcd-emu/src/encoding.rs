//! Text as people save it, in any common encoding.

use std::borrow::Cow;

/// Windows-1252's characters at 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// What `decode` calls any text that is not Unicode.
pub const LEGACY: &str = "a legacy code page, read as Windows-1252";
/// Escape, backspace and bell, which a terminal's log may hold.
pub const TERMINAL_CODES: [char; 3] = ['\u{1b}', '\u{8}', '\u{7}'];

/// The text in some bytes, and the encoding's name if it was not UTF-8.
/// A legacy code page can only be guessed, but everything that carries meaning here is ASCII.
#[inline(never)]
pub fn decode(bytes: &[u8]) -> (Cow<'_, str>, Option<&'static str>) {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count() * 4 > head.len();
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
        let text =
            char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).filter(|&c| c != '\u{feff}');
        (text.collect(), Some("UTF-16"))
    };
    if head.starts_with(b"\xFF\xFE") || (zeros(1) && !zeros(0)) {
        return utf16(u16::from_le_bytes);
    }
    if head.starts_with(b"\xFE\xFF") || (zeros(0) && !zeros(1)) {
        return utf16(u16::from_be_bytes);
    }
    let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let legacy = |&byte: &u8| match byte {
        0x80..0xA0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ => char::from(byte),
    };
    match std::str::from_utf8(bytes) {
        Ok(text) => (text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']).into(), None),
        Err(_) => (bytes.iter().map(legacy).collect(), Some(LEGACY)),
    }
}

/// The text as its reader saw it: without a terminal's colours and rubbed-out letters, and with plain spaces for the
/// no-break ones of a web page or a PDF.
pub fn as_seen(text: &str) -> Cow<'_, str> {
    let [escape, backspace, bell] = TERMINAL_CODES.map(|code| code as u8);
    // 0xA0 is the second byte of a no-break space.
    if memchr::memchr3(escape, backspace, bell, text.as_bytes()).or(memchr::memchr(0xA0, text.as_bytes())).is_none() {
        return text.into();
    }
    let (mut seen, mut characters) = (String::with_capacity(text.len()), text.chars());
    while let Some(character) = characters.next() {
        match character {
            '\u{1b}' => match characters.next() {
                Some('[') => _ = characters.find(|c| !(' '..='?').contains(c)),
                // A window's title.
                Some(']') => _ = characters.find(|c| matches!(c, '\u{7}' | '\\' | '\n')),
                Some('(' | ')') => _ = characters.next(),
                _ => {}
            },
            '\u{8}' if !seen.ends_with('\n') => _ = seen.pop(),
            '\u{7}' | '\u{8}' => {}
            '\u{a0}' => seen.push(' '),
            _ => seen.push(character),
        }
    }
    seen.into()
}
