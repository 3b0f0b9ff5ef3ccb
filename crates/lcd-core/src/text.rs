//! Files as people save them: any common encoding, any common delimiter.

use std::borrow::Cow;

/// Windows-1252's characters at 0x80 to 0x9F, where it differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text in some bytes, and the encoding's name if it was not UTF-8.
/// A legacy code page can only be guessed, but everything that carries meaning here is ASCII.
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
        Err(_) => (bytes.iter().map(legacy).collect(), Some("a legacy code page, read as Windows-1252")),
    }
}

/// Whichever of tab, semicolon, bar and comma a line has most of. Ties go to the earlier: a comma may be a decimal point.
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
    let mut parser = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    let (mut unquoted, mut ends, mut record) = (Vec::new(), Vec::new(), Vec::new());
    // A line at a time, so that a stray quote in a note cannot swallow the rows after it.
    for (number, line) in crate::sequence::lines(text) {
        record.clear();
        record.extend(line.bytes().chain([b'\n']));
        unquoted.resize(record.len(), 0);
        ends.resize(record.len() + 1, 0);
        parser.reset();
        let (_, _, _, fields) = parser.read_record(&record, &mut unquoted, &mut ends);
        let starts = [0].into_iter().chain(ends.iter().copied());
        let cells: Vec<&str> = starts.zip(&ends[..fields]).map(|(start, &end)| cell(&unquoted[start..end])).collect();
        if cells.iter().any(|cell| !cell.is_empty()) {
            take(number, &cells)?;
        }
    }
    Ok(())
}

/// Also drops the quotes that a space before them hid from the parser, and a spreadsheet's text marks.
fn cell(bytes: &[u8]) -> &str {
    let text = std::str::from_utf8(bytes).unwrap_or("").trim();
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

pub fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
