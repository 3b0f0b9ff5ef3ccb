//! What language some source is in. The instant reader, the engines and the editor all ask here.

use crate::sequence::lines;

/// Enough to outweigh any title or licence, while a capture of millions of lines costs nothing.
pub const MOST_LINES_WEIGHED: usize = 20_000;
const DIRECTIVES: [&str; 7] = ["include", "define", "ifdef", "ifndef", "endif", "pragma", "undef"];

/// A language that firmware is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// With C++, and Arduino's sketches.
    C,
    /// With MicroPython and CircuitPython.
    Python,
    /// Only the instant reader reads it.
    Rust,
}

impl Language {
    /// By the surest sign first: C and Rust share their semicolons, and Python and Rust their square brackets.
    pub fn of(text: &str) -> Self {
        let mut comment_end = None;
        let code: Vec<String> =
            lines(text).take(MOST_LINES_WEIGHED).map(|(_, line)| uncommented(line, &mut comment_end)).collect();
        let code = || code.iter().map(|line| line.trim());
        let starts = |signs: &[&str]| code().any(|line| signs.iter().any(|sign| line.starts_with(sign)));
        let has = |signs: &[&str]| code().any(|line| signs.iter().any(|sign| line.contains(sign)));
        let is_rust_constant = |line: &str| {
            let words: Vec<_> = line.split_whitespace().take(3).collect();
            ["const", "static", "pub"].contains(words.first().unwrap_or(&""))
                && words.iter().any(|word| word.ends_with(':'))
        };
        let has_slash_comment = |line: &str| {
            line.split_once("//")
                .is_some_and(|(before, _)| !before.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == ')'))
        };
        let opens_python = |line: &str| {
            ["import ", "from ", "def ", "print(", ">>>"].iter().any(|sign| line.starts_with(sign))
                && !line.ends_with(';')
        };
        if code().any(opens_python) && !starts(&["#include", "#define"]) {
            Self::Python
        } else if starts(&["let ", "fn ", "pub ", "async fn ", "use ", "impl ", "impl<", "&["])
            || code().any(is_rust_constant)
        {
            Self::Rust
        } else if starts(&["#", "void "]) || has(&["Wire.", "HAL_", "uint8_t"]) {
            Self::C
        } else if has(&["&[", "vec![", ".unwrap()", ")?;", ").ok();"]) {
            Self::Rust
        } else if has(&[".writeto(", "bytes(", "bytearray("])
            || code().any(|line| line.starts_with("class ") && line.ends_with(':'))
        {
            Self::Python
        } else if has(&["{"]) || (has(&[";"]) && !has(&["= [", "=["]) && !starts(&["["])) {
            Self::C
        } else if text.contains("/*")
            || lines(text).any(|(_, line)| has_slash_comment(line.split('#').next().unwrap_or("")))
        {
            Self::Rust
        } else {
            Self::Python
        }
    }
}

/// Whether a text starts as Intel HEX does. The shortest record has ten digits after its colon.
pub fn is_intel_hex(text: &str) -> bool {
    let record = text.trim_start().strip_prefix(':').unwrap_or_default();
    record.bytes().take(10).take_while(u8::is_ascii_hexdigit).count() == 10
}

/// A line without its comments. `comment_end` carries a block comment or a docstring over to the next line.
pub fn uncommented(mut line: &str, comment_end: &mut Option<&str>) -> String {
    if is_directive(line.trim_start()) && comment_end.is_none() {
        return line.into();
    }
    let mut code = String::new();
    loop {
        if let Some(end) = *comment_end {
            let Some((_, after)) = line.split_once(end) else { return code };
            (line, *comment_end) = (after, None);
        }
        let comments = [("/*", Some("*/")), ("\"\"\"", Some("\"\"\"")), ("//", None), ("#", None)];
        let first = line.match_indices(['/', '"', '#']).find_map(|(at, _)| {
            comments.into_iter().find(|(start, _)| line[at..].starts_with(start)).map(|(start, end)| (at, start, end))
        });
        let Some((at, start, end)) = first else { return code + line };
        code += &line[..at];
        if end.is_none() {
            return code;
        }
        (line, *comment_end) = (&line[at + start.len()..], end);
    }
}

/// Whether a line is for C's preprocessor, and not a Python comment.
pub fn is_directive(line: &str) -> bool {
    let word = line.strip_prefix('#').and_then(|rest| rest.split([' ', '\t', '<', '"']).next());
    word.is_some_and(|word| DIRECTIVES.contains(&word))
}
