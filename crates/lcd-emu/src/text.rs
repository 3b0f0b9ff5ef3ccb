//! Files as people save them: any common encoding, any common delimiter.

use crate::batches::apart;
use csv_core::ReadRecordResult;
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

/// Whichever of tab, semicolon, bar and comma a line has most of. A tie goes to the earlier, since a comma may be a
/// decimal point.
pub fn delimiter(line: &str) -> Option<u8> {
    let tally = |mark: &u8| line.bytes().filter(|byte| byte == mark).count();
    b",|;\t".iter().copied().filter(|mark| tally(mark) > 0).max_by_key(tally)
}

/// Gives each row's line number and trimmed cells. Rows with nothing in them are left out.
pub fn for_each_row(
    text: &str,
    delimiter: u8,
    mut take: impl FnMut(usize, &[&str]) -> Result<(), String>,
) -> Result<(), String> {
    // Building it costs more than reading a short text, and most tables have no quotes.
    let mut parser = None;
    let (mut unquoted, mut ends, mut record, mut plain) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut take_filled = |number, cells: &[&str]| match cells.iter().any(|cell| !cell.is_empty()) {
        true => take(number, cells),
        false => Ok(()),
    };
    // A line at a time, so that a stray quote in a note cannot swallow the rows after it.
    let mut lines = crate::sequence::lines(text);
    let mut take_next = || {
        let (number, line) = lines.next()?;
        if line.bytes().any(|byte| byte == b'"') {
            record.clear();
            record.extend(line.bytes().chain([b'\n']));
            unquoted.resize(record.len(), 0);
            ends.resize(record.len() + 1, 0);
            let parser = parser.get_or_insert_with(|| csv_core::ReaderBuilder::new().delimiter(delimiter).build());
            parser.reset();
            if let (ReadRecordResult::Record, _, _, fields) = parser.read_record(&record, &mut unquoted, &mut ends) {
                let starts = [0].into_iter().chain(ends.iter().copied());
                let field = |(start, &end)| cell(std::str::from_utf8(&unquoted[start..end]).unwrap_or(""));
                return Some(take_filled(number, &starts.zip(&ends[..fields]).map(field).collect::<Vec<_>>()));
            }
        }
        // There is no quote, or one that is never closed and so quotes nothing.
        plain.clear();
        plain.extend(line.split([char::from(delimiter)]).map(cell));
        Some(take_filled(number, &plain))
    };
    while let Some(taken) = apart(&mut take_next) {
        taken?;
    }
    Ok(())
}

/// Also drops the quotes that a space before them hid from the parser, and a spreadsheet's text marks.
fn cell(text: &str) -> &str {
    let is_bare = |end: Option<&u8>| end.is_some_and(u8::is_ascii_alphanumeric);
    if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) {
        return text;
    }
    let text = text.trim();
    text.strip_prefix("=\"").unwrap_or(text).trim_matches(['"', '\'', '\u{feff}', '\u{200b}']).trim()
}

/// A CSV cell that a spreadsheet will show as text, whatever it holds.
pub fn csv_cell(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if guard.is_empty() && !text.contains([',', '"', '\n', '\r']) {
        text.into()
    } else {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    }
}

/// Text that is safe in SVG or HTML, between tags or in an attribute in double quotes.
pub fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text that stays inside a comment of any of the languages.
pub fn comment_text(text: &str) -> String {
    // rustc refuses the characters that reorder text, even in a comment.
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let text = text.replace(is_unsafe, " ").replace("*/", "* /").replace("/*", "/ *").replace("??/", "?? /");
    text.replace("====", "= = ").trim().into()
}
