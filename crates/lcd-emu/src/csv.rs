//! Tables with any common delimiter.

use crate::batches::apart;
use csv_core::ReadRecordResult;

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
