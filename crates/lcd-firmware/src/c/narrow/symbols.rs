//! The names that a small board's code is linked under.
//!
//! Each gets a prefix, so that no call reaches a function of the usual C library that takes other types. The runtime's
//! own names keep theirs, and so do the library's functions that take nothing but pointers, sizes and floats.

use super::text::{symbol_in, with_memory_types};
use crate::patterns::pattern;
use regex_lite::Regex;
use std::collections::BTreeSet;
use std::sync::LazyLock;

pub const PREFIX: &str = "narrow.";

const WIDE_FUNCTIONS: &str = "memmove memset memcmp memchr strlen strnlen strncpy strlcpy strcat strncat strcmp \
    strncmp \
    strcasecmp strncasecmp strchr strrchr strstr strpbrk strspn strcspn strtok atoi atol isalnum isalpha isblank \
        iscntrl \
    isdigit isgraph islower isprint ispunct isspace isupper isxdigit tolower toupper";
/// Each is the usual library's function with an `f` after its name.
const OF_FLOATS: &str = "sin cos tan asin acos atan sinh cosh tanh exp log log10 sqrt cbrt fabs floor ceil trunc round \
    pow atan2 fmod hypot fmin fmax lround lrint";

/// A pointer to a method that is not virtual.
static METHOD: LazyLock<Regex> = LazyLock::new(|| pattern(r"\{ i16, i16 \} \{ (i16 ptrtoint \(ptr @[^ ]+ to i16\)),"));

/// The names that a module defines itself, which are never the library's.
pub struct Names<'a>(BTreeSet<&'a str>);

impl<'a> Names<'a> {
    pub fn of(module: &'a str) -> Self {
        let is_definition = |line: &&str| line.starts_with("define ") || line.starts_with('@');
        Self(module.lines().filter(is_definition).filter_map(|line| symbol_in(line).get(1..)).collect())
    }

    fn wide(&self, name: &str) -> Option<String> {
        let has = |list: &str, name: &str| list.split_whitespace().any(|known| known == name);
        match name {
            _ if self.0.contains(name) || name.len() > 11 => None,
            _ if has(WIDE_FUNCTIONS, name) || name.strip_suffix('f').is_some_and(|it| has(OF_FLOATS, it)) => {
                Some(name.into())
            }
            _ => has(OF_FLOATS, name).then(|| format!("{name}f")),
        }
    }

    fn linked(&self, name: &str) -> String {
        let is_kept =
            name.starts_with("lcdx_") || name.starts_with("llvm.") || name.starts_with(|c: char| c.is_ascii_digit());
        if is_kept { name.into() } else { self.wide(name).unwrap_or_else(|| format!("{PREFIX}{name}")) }
    }

    /// A line with its names as they are linked, and its types as they lie in memory.
    pub fn prepared(&self, line: &str) -> String {
        if line.starts_with(['!', ';']) || line.starts_with("attributes ") || line.starts_with("source_filename") {
            return line.into();
        }
        // A string's text may hold anything, and is the last thing in its line that could.
        let (code, strings) = line.split_at(if line.starts_with('@') && !line[1..].contains('@') {
            line.find(" c\"").unwrap_or(line.len())
        } else {
            line.len()
        });
        let mut done = with_memory_types(&self.renamed(code));
        if done.contains("{ i16, i16 } { i16 ptrtoint") {
            // An odd number marks a virtual method, and a function's number here may be odd. So it is doubled.
            done = METHOD.replace_all(&done, "{ i16, i16 } { i16 add ($1, $1),").into();
        }
        if done.contains("call ") && self.calls_wide(line) {
            done = done.replace("i16 noundef ", "i16 zeroext ");
        }
        done.replace("i64 (i64, i64, i8, i8, ...) @", "i64 @").replace("(i64, i64, i8, i8, ...)", "(i64, i64, i8, i8)")
            + strings
    }

    fn calls_wide(&self, line: &str) -> bool {
        line.starts_with(' ') && symbol_in(line).get(1..).is_some_and(|name| self.wide(name).is_some())
    }

    fn renamed(&self, line: &str) -> String {
        let (mut done, mut rest) = (String::with_capacity(line.len() + 16), line);
        while let Some(start) = rest.find(['@', '$', '"']) {
            let (mark, after) = (&rest[start..=start], &rest[start + 1..]);
            let is_part = |c: char| c.is_ascii_alphanumeric() || "_.$-".contains(c);
            let is_inside_name = mark == "$" && rest[..start].ends_with(is_part);
            done.push_str(&rest[..=start]);
            let length = match mark {
                "\"" => after.find('"').map_or(after.len(), |end| end + 1),
                _ => after.find(|c| !is_part(c)).unwrap_or(after.len()),
            };
            let is_name = mark != "\"" && length > 0 && !is_inside_name;
            done.push_str(&if is_name { self.linked(&after[..length]) } else { after[..length].into() });
            rest = &after[length..];
        }
        done + rest
    }
}
