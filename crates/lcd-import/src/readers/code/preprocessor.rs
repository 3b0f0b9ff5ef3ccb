//! C's directives. A macro is replaced as text, so `#define A 1 | 2` keeps no brackets of its own.

use super::lexer::{Kind, Token};
use crate::readers::at_line;
use lcd_emu::wording::quoted;
use std::collections::HashMap;

const DEEPEST_MACRO: usize = 40;
const DEEPEST_CONDITION: usize = 40;
/// Macros that each use the one before twice would otherwise fill the memory.
const MOST_TOKENS_ADDED: usize = 1_000_000;
const UNDECIDED: &str = "conditional compilation is not worked out; keep only the branch in use";

enum Macro<'a> {
    Text(&'a [Token<'a>]),
    WithParameters,
}

#[derive(Default)]
struct Preprocessor<'a> {
    macros: HashMap<&'a str, Macro<'a>>,
    output: Vec<Token<'a>>,
    tokens_added: usize,
    open_brackets: isize,
    /// Each open condition's line, and whether its present branch is in use.
    conditions: Vec<(usize, bool)>,
    includes_own_header: bool,
}

pub fn preprocess<'a>(mut tokens: &'a [Token<'a>]) -> Result<Vec<Token<'a>>, String> {
    let mut preprocessor = Preprocessor::default();
    while let [token, rest @ ..] = tokens {
        tokens = rest;
        if token.kind == Kind::Directive {
            let end = rest.iter().position(|token| token.kind == Kind::LineEnd).unwrap_or(rest.len());
            tokens = rest.get(end + 1..).unwrap_or_default();
            preprocessor.directive(token, &rest[..end], tokens).map_err(|why| at_line(token.line, why))?;
        } else if preprocessor.is_active() {
            preprocessor.expand(*token, &mut Vec::new()).map_err(|why| at_line(token.line, why))?;
        }
    }
    match preprocessor.conditions.last() {
        Some(&(line, _)) => Err(at_line(line, "this condition has no #endif")),
        None => Ok(preprocessor.output),
    }
}

impl<'a> Preprocessor<'a> {
    fn is_active(&self) -> bool {
        self.conditions.iter().all(|&(_, is_active)| is_active)
    }

    fn directive(&mut self, word: &Token, arguments: &'a [Token<'a>], after: &[Token]) -> Result<(), String> {
        match (word.text, arguments) {
            ("ifdef" | "ifndef", [name]) if self.is_active() && self.conditions.len() < DEEPEST_CONDITION => {
                let is_defined = self.is_defined(name.text, after).ok_or(UNDECIDED)?;
                self.conditions.push((word.line, is_defined == word.is("ifdef")));
            }
            ("if" | "ifdef" | "ifndef" | "elif" | "elifdef" | "elifndef", _) => return Err(UNDECIDED.into()),
            ("else", _) => self.conditions.last_mut().ok_or("this #else has no #if")?.1 ^= true,
            ("endif", _) => _ = self.conditions.pop().ok_or("this #endif has no #if")?,
            _ if !self.is_active() => {}
            ("define", [name, text @ ..]) => {
                let touches_name =
                    |next: &Token| (next.line, next.column) == (name.line, name.column + name.text.len());
                let has_parameters = text.first().is_some_and(|next| next.is("(") && touches_name(next));
                self.macros.insert(name.text, if has_parameters { Macro::WithParameters } else { Macro::Text(text) });
            }
            ("undef", [name]) => _ = self.macros.remove(name.text),
            ("include", [name, ..]) if self.open_brackets == 0 => self.includes_own_header |= name.kind == Kind::Quoted,
            ("include", _) => return Err("what this #include brings in is not known. Paste it in its place".into()),
            ("pragma", _) if !arguments.iter().any(|token| token.text.ends_with("_macro")) => {}
            _ => return Err(format!("this #{} is not understood", word.text)),
        }
        Ok(())
    }

    /// A name that the text does not define may come from a header or the compiler. It is taken as undefined only
    /// in an include guard, and in a default that none of the user's own headers can have overruled.
    fn is_defined(&self, name: &str, after: &[Token]) -> Option<bool> {
        match after {
            _ if self.macros.contains_key(name) || name == "PROGMEM" => Some(true),
            [define, defined, value, ..] if define.kind == Kind::Directive && define.is("define") => {
                (defined.is(name) && (value.kind == Kind::LineEnd || !self.includes_own_header)).then_some(false)
            }
            _ => None,
        }
    }

    /// `within` holds the macros that are being replaced, which C leaves as they are.
    fn expand(&mut self, token: Token<'a>, within: &mut Vec<&'a str>) -> Result<(), String> {
        match self.macros.get(token.text).filter(|_| !within.contains(&token.text)) {
            None => {
                self.open_brackets += token.nesting();
                self.output.push(token);
            }
            Some(Macro::WithParameters) => {
                return Err(format!("{} is a macro with parameters, which is not worked out", quoted(token.text)));
            }
            Some(&Macro::Text(text)) => {
                self.tokens_added += text.len();
                if within.len() > DEEPEST_MACRO || self.tokens_added > MOST_TOKENS_ADDED {
                    return Err("the macros here go too deep or on for too long".into());
                }
                within.push(token.text);
                text.iter().try_for_each(|part| self.expand(Token { line: token.line, ..*part }, within))?;
                within.pop();
            }
        }
        Ok(())
    }
}
