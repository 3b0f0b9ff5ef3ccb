//! What Arduino's compiler lets pass with a warning, under `-fpermissive`, and clang never does.

use super::diagnostics::Diagnostic;
use super::lexer::{Edits, Token, lex_code, step_over};
use super::repair::Mender;
use crate::patterns::pattern;
use regex_lite::Regex;
use std::collections::BTreeMap;
use std::sync::LazyLock;

/// Each has the type that is wanted, as `to`, and the one that is given, as `from`.
static CONVERSIONS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
    const ALIAS: &str = r"(?: \(aka '[^']*'\))?";
    [
        format!(r"^cannot initialize [a-z ]+ of type '(?<to>[^']+)'{ALIAS} with an [lr]value of type '(?<from>[^']+)'"),
        format!(r"^assigning to '(?<to>[^']+)'{ALIAS} from (?:incompatible type )?'(?<from>[^']+)'"),
        format!(
            concat!(
                r"no known conversion from '(?<from>[^']+)'{ALIAS} to '(?<to>[^']+)'{ALIAS} for (?<nth>\d+)|",
                r"(?<nth2>\d+)\w\w argument \('(?<to2>[^']+)'{ALIAS}\) would lose const"
            ),
            ALIAS = ALIAS
        ),
    ]
    .map(|text| pattern(&text))
});

/// The type to cast to, and which argument of the call at the error is to be cast, if it is one.
fn conversion(text: &str) -> Option<(String, Option<usize>)> {
    let found = CONVERSIONS.iter().find_map(|known| known.captures(text))?;
    let part = |name: &str| found.name(name).map(|part| part.as_str());
    if let Some(constant) = part("to2") {
        let pointer = constant.trim_start_matches("const ").split(['[', '*']).next()?;
        return Some((format!("{pointer} *"), part("nth2")?.parse().ok()));
    }
    let (to, from) = (part("to")?, part("from")?);
    let is_pointer = |kind: &str| kind.ends_with(['*', ']']);
    let is_number =
        |kind: &str| pattern(r"^(const )?((unsigned |signed )?(char|int|long|short)|byte|u?int\d+_t)$").is_match(kind);
    let is_enum = from.ends_with("int") && !to.contains(['*', '&', '<', '[']) && part("nth").is_none();
    let is_permitted =
        (to.ends_with('*') && (is_pointer(from) || is_number(from))) || (is_number(to) && is_pointer(from)) || is_enum;
    let through = if is_pointer(to) && is_pointer(from) || is_enum { "" } else { ")(long" };
    is_permitted.then(|| (format!("{to}{through}"), part("nth").and_then(|nth| nth.parse().ok())))
}

/// The index after the expression that starts at a token.
fn expression_end(tokens: &[Token], mut at: usize) -> usize {
    while tokens.get(at).is_some_and(|token| !matches!(token.text, ";" | "," | ")" | "}")) {
        at = step_over(tokens, at);
    }
    at.min(tokens.len())
}

/// The first token of the value that an error at a token is about.
fn value_at(tokens: &[Token], at: usize, error: &Diagnostic, nth: Option<usize>) -> Option<usize> {
    let next =
        |text: &str| (at..expression_end(tokens, at)).find(|&later| tokens[later].text == text).map(|found| found + 1);
    match nth {
        Some(nth) => (1..nth).try_fold(next("(")?, |start, _| Some(expression_end(tokens, start) + 1)),
        None if error.message.contains("a variable") => next("="),
        None => Some(at),
    }
}

impl Mender<'_> {
    pub fn permit(&mut self, diagnostics: &[Diagnostic]) -> bool {
        let mut edits = BTreeMap::<usize, Edits>::new();
        for error in diagnostics.iter().filter(|it| it.is_error && self.platform.is_cpp) {
            let Some(index) = self.sources.index_of(&error.file) else { continue };
            let source = &self.sources.all[index];
            let (tokens, offset) = (lex_code(&source.text), source.offset(error.line, error.column));
            let at = tokens.partition_point(|token| token.end() <= offset);
            if error.message.starts_with("extra qualification") && at >= 2 {
                edits.entry(index).or_default().replace(tokens[at - 2].start..tokens[at - 1].end(), "");
                continue;
            }
            // Among several candidates, the real compiler might choose another.
            let reason = if let [only] = &error.notes[..] { only } else { "" };
            let Some((kind, nth)) = conversion(&error.message).or_else(|| conversion(reason)) else { continue };
            let Some(start) = value_at(&tokens, at, error, nth).filter(|&start| start < expression_end(&tokens, start))
            else {
                continue;
            };
            let (from, to) = (tokens[start].start, tokens[expression_end(&tokens, start) - 1].end());
            if !source.text[from..].starts_with(&format!("({kind})(")) {
                let edits = edits.entry(index).or_default();
                edits.replace(from..from, format!("({kind})("));
                edits.replace(to..to, ")");
            }
        }
        self.apply(edits)
    }
}
