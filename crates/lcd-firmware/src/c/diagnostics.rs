//! What clang says, line by line.

use crate::patterns::pattern;
use regex_lite::Regex;
use std::sync::LazyLock;

static PLACED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(/[^:]+):(\d+):(\d+): (?:fatal )?(error|warning|note): (.*)$"));
static UNKNOWN: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"^(?:use of undeclared identifier|(unknown type name)|(implicit declaration of function|",
        r"call to undeclared function)|no template named) '(\w+)'"
    ))
});
static CLASH: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"^(?:conflicting types for|redefinition of(?: enumerator)?|static declaration of|redeclaration of) '(\w+)'",
    )
});
static NO_MEMBER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"^(?:no member named '\w+' in|field designator '\w+' does not refer to any field in type) '")
});

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub file: String,
    pub line: u32,
    pub column: u32,
    pub is_error: bool,
    pub message: String,
    /// The files that its notes point at, such as that of an earlier definition.
    pub noted_files: Vec<String>,
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause<'a> {
    MissingHeader(&'a str),
    UnknownName(&'a str),
    UnknownType(&'a str),
    /// C calls it all the same.
    UndeclaredFunction(&'a str),
    /// The program declares a name that a stand-in has too.
    ClashWithStandIn(&'a str),
    RepeatedStandardType,
    NoSuchMember,
    /// It does not parse.
    Syntax,
    Other,
}

impl Diagnostic {
    /// The names and types that clang puts in quotes.
    pub fn quotations(&self) -> impl Iterator<Item = &str> {
        self.message.split('\'').skip(1).step_by(2)
    }

    pub fn cause(&self) -> Cause<'_> {
        let is_against_stand_in = self.noted_files.iter().any(|file| !file.starts_with("/source/"));
        if let Some(name) = self.message.strip_prefix("missing header ") {
            return Cause::MissingHeader(name.split(" [-W").next().unwrap_or(name));
        }
        if let Some(found) = UNKNOWN.captures(&self.message) {
            let name = found.get(3).map_or("", |name| name.as_str());
            return match (found.get(1), found.get(2)) {
                (Some(_), _) => Cause::UnknownType(name),
                (_, Some(_)) => Cause::UndeclaredFunction(name),
                _ => Cause::UnknownName(name),
            };
        }
        match CLASH.captures(&self.message).and_then(|found| found.get(1)) {
            Some(name) if is_against_stand_in => Cause::ClashWithStandIn(name.as_str()),
            _ if self.message.starts_with("typedef redefinition")
                && (is_against_stand_in || !self.file.starts_with("/source/")) =>
            {
                Cause::RepeatedStandardType
            }
            // PROGMEM is where a section cannot go. Hiding a name defines it, and `lcd_avr.h` tests for this one.
            _ if self.message.contains("section") => Cause::ClashWithStandIn("LCDX_PLAIN_PROGMEM"),
            _ if NO_MEMBER.is_match(&self.message) => Cause::NoSuchMember,
            _ if self.message.starts_with("expected") => Cause::Syntax,
            _ => Cause::Other,
        }
    }
}

pub fn parse(output: &str) -> Vec<Diagnostic> {
    let mut all: Vec<Diagnostic> = Vec::new();
    for found in output.lines().filter_map(|line| PLACED.captures(line)) {
        let (file, number) = (found[1].to_owned(), |index: usize| found[index].parse().unwrap_or(0));
        let (line, column, message) = (number(2), number(3), found[5].to_owned());
        match (&found[4], all.last_mut()) {
            ("note", Some(last)) if !message.starts_with("expanded from") => {
                last.noted_files.push(file);
                last.notes.push(message);
            }
            ("note", _) => {}
            (level, _) => {
                all.push(Diagnostic {
                    file,
                    line,
                    column,
                    is_error: level == "error",
                    message,
                    noted_files: Vec::new(),
                    notes: Vec::new(),
                });
            }
        }
    }
    all
}
