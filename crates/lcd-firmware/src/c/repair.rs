//! Makes do without an SDK or a library: declares the names that a unit lacks, and takes out what still fails.
//!
//! Nothing goes quietly. Each thing that is declared or taken out reports itself when the program reaches it: as
//! left out if it is vendor set-up that cannot touch the display, and otherwise as not read. A mistake that no absent
//! file explains is not repaired, and stays the compiler's error.

use super::diagnostics::{Cause, Diagnostic};
use super::lexer::{Edits, Token, closing, lex_all, one_line, step_over};
use super::outline::{Shape, declared_names};
use super::prototypes::for_implicit_call;
use super::sources::Sources;
use super::statements::statement_around;
use super::unit::Unit;
use crate::platform::Platform;
use crate::words::{listed, stem};
use lcd_core::program::{Program, Remark};
use std::collections::{BTreeMap, BTreeSet};

const ASSIGNMENTS: [&str; 11] = ["=", "|=", "&=", "^=", "+=", "-=", "*=", "<<=", ">>=", "++", "--"];
/// Each takes four of the 256 bytes that `LCD_SPARE` gives a register.
const MOST_MEMBERS: usize = 60;

/// Something that the running program reports by its number.
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    /// A statement or a register's name.
    pub what: String,
    /// Why it matters; `None` if it cannot touch the display.
    pub doubt: Option<String>,
}

#[derive(Default)]
pub struct Repairs {
    pub gaps: Vec<Gap>,
    /// Declarations that were taken out, which are never reached.
    pub left_out: Vec<Remark>,
    /// Functions that a sketch calls and nothing declares.
    pub helpers: BTreeSet<String>,
    /// Definitions from the platform's table of fallbacks; they hold for every unit.
    pub fallbacks: BTreeMap<String, String>,
}

impl Repairs {
    fn gap(&mut self, gap: Gap) -> usize {
        self.gaps.iter().position(|known| *known == gap).unwrap_or_else(|| {
            self.gaps.push(gap);
            self.gaps.len() - 1
        })
    }
}

pub struct Mender<'a> {
    pub unit: &'a mut Unit,
    pub sources: &'a mut Sources,
    pub platform: &'a Platform,
    pub program: &'a Program,
    pub repairs: &'a mut Repairs,
}

impl Mender<'_> {
    /// Says whether anything was changed, so that compiling again is worth while.
    pub fn mend(&mut self, diagnostics: &[Diagnostic]) -> bool {
        for diagnostic in diagnostics {
            if let Cause::MissingHeader(name) = diagnostic.cause() {
                self.unit.missing_headers.insert(name.into());
            }
        }
        // An unknown type makes its variables unknown, and an unknown name causes other errors: so first things first.
        let has_declared = self.declare_all(diagnostics, true) || self.declare_all(diagnostics, false);
        self.add_prototypes(diagnostics) || has_declared || self.take_out(diagnostics)
    }

    fn declare_all(&mut self, diagnostics: &[Diagnostic], only_types: bool) -> bool {
        let mut has_declared = false;
        for diagnostic in diagnostics {
            has_declared |= self.declare(diagnostic, only_types);
        }
        has_declared
    }

    fn declare(&mut self, diagnostic: &Diagnostic, only_types: bool) -> bool {
        let (name, is_type) = match diagnostic.cause() {
            Cause::ClashWithStandIn(name) => return self.unit.hidden.insert(name.into()),
            Cause::UnknownName(name) => (name, name.ends_with("TypeDef") || name.ends_with("_t")),
            Cause::UnknownType(name) => (name, true),
            _ => return false,
        };
        if (only_types && !is_type) || self.unit.declarations.contains_key(name) || self.unit.removed.contains_key(name)
        {
            return false;
        }
        let declaration = self.fallback(name).or_else(|| self.placeholder(name, is_type));
        declaration.map(|declaration| self.unit.declarations.insert(name.into(), declaration)).is_some()
    }

    /// A header is missing that the fallbacks cannot make up for.
    fn lacks_library(&self) -> bool {
        self.unit.missing_headers.iter().any(|header| !self.platform.does_without(header))
    }

    fn fallback(&mut self, name: &str) -> Option<String> {
        let fallbacks = &mut self.repairs.fallbacks;
        let definition = self.platform.fallback(name, fallbacks.len())?;
        Some(fallbacks.entry(name.into()).or_insert(definition).clone())
    }

    /// A declaration for a name that nothing defines, guessed from its uses: as a function, a type, a constant, or a
    /// register with or without members. Only a vendor's name gets one, or a function that the user has explained.
    fn placeholder(&mut self, name: &str, is_type: bool) -> Option<String> {
        let texts: Vec<&str> = self.unit.members.iter().map(|&index| &self.sources.all[index].text[..]).collect();
        let tokens: Vec<Token> =
            texts.iter().filter(|text| text.contains(name)).flat_map(|text| lex_all(text)).collect();
        let uses: Vec<&[Token]> = tokens.windows(3).filter(|three| three[0].text == name).collect();
        // A name that looks like the vendor's may yet belong to a library that is missing.
        let is_set_up = self.platform.is_set_up(name) && !self.lacks_library();
        let is_vendors = self.platform.is_vendors(name);
        if uses.iter().any(|three| three[1].text == "(") && self.unit.is_cpp {
            let is_explained = self.program.settings.get(&format!("helper:{name}")).is_some_and(|it| !it.is_empty());
            if !is_vendors && self.unit.missing_headers.is_empty() {
                self.repairs.helpers.insert(name.into());
            }
            let call = tokens.windows(2).position(|pair| pair[0].text == name && pair[1].text == "(")? + 1;
            let parameters =
                if is_vendors { "...".into() } else { vec!["lcd_argument"; argument_count(&tokens, call)].join(", ") };
            return (is_vendors || is_explained).then(|| format!("extern \"C\" long {name}({parameters});"));
        }
        if !is_vendors {
            return None;
        }
        if is_type {
            let is_struct = name.contains("TypeDef") || name.contains("conf") || name.contains("cfg");
            return Some(format!("typedef {} {name};", if is_struct { "struct lcd_unknown" } else { "long" }));
        }
        let is_owner = |three: &&&[Token]| matches!(three[1].text, "->" | ".") && three[2].is_word();
        let members: BTreeSet<&str> = uses.iter().filter(is_owner).map(|three| three[2].text).collect();
        let is_assigned = uses.iter().any(|three| ASSIGNMENTS.contains(&three[1].text));
        if members.is_empty() && !is_assigned && is_set_up && !self.platform.has_bare_registers {
            // A flag under a mask of zero could never come true.
            let is_mask = tokens.windows(2).any(|pair| pair[0].text == "&" && pair[1].text == name);
            return Some(format!("enum {{ {name} = {} }};", u8::from(is_mask)));
        }
        let doubt = (!is_set_up).then(|| format!("The stand-ins have no {name}, and it might reach the display."));
        let gap = self.repairs.gap(Gap { what: name.into(), doubt });
        if members.is_empty() {
            return Some(format!("#define {name} (*LCD_SPARE(unsigned, {gap}))"));
        }
        let members = members.into_iter().take(MOST_MEMBERS).collect::<Vec<_>>().join(", ");
        let star = if uses.iter().any(|three| three[1].text == "->") { "" } else { "*" };
        Some(format!(
            "struct {name}__parts {{ unsigned {members}; }};\n\
             #define {name} ({star}LCD_SPARE(struct {name}__parts, {gap}))"
        ))
    }

    fn add_prototypes(&mut self, diagnostics: &[Diagnostic]) -> bool {
        let (mut edits, mut added) = (BTreeMap::<usize, Edits>::new(), BTreeSet::new());
        for diagnostic in diagnostics {
            let (Cause::UndeclaredFunction(name), Some(index)) =
                (diagnostic.cause(), self.sources.index_of(&diagnostic.file))
            else {
                continue;
            };
            let Some(prototype) = for_implicit_call(self.sources, &self.unit.members, name) else { continue };
            let source = &self.sources.all[index];
            let ((tokens, items), offset) = (source.items(), source.offset(diagnostic.line, diagnostic.column));
            let user = items.iter().map(|item| item.span(&tokens)).find(|span| span.contains(&offset));
            if let Some(user) =
                user.filter(|user| !source.text[..user.start].contains(&prototype) && added.insert(name))
            {
                edits.entry(index).or_default().replace(user.start..user.start, prototype);
            }
        }
        self.apply(edits)
    }

    fn apply(&mut self, edits: BTreeMap<usize, Edits>) -> bool {
        let has_edits = !edits.is_empty();
        edits.into_iter().for_each(|(index, edits)| self.sources.all[index].edit(edits));
        has_edits
    }

    /// Replaces each statement that fails for want of something absent with a gap, and drops each such declaration.
    fn take_out(&mut self, diagnostics: &[Diagnostic]) -> bool {
        let (mut edits, mut removed) = (BTreeMap::<usize, Edits>::new(), Vec::new());
        for (index, source) in self.sources.all.iter().enumerate() {
            let errors: Vec<&Diagnostic> =
                diagnostics.iter().filter(|it| it.is_error && self.sources.index_of(&it.file) == Some(index)).collect();
            let (tokens, items) = if errors.is_empty() { continue } else { source.items() };
            let mut done = BTreeSet::new();
            for error in errors {
                let offset = source.offset(error.line, error.column);
                let at = tokens.partition_point(|token| token.end() <= offset);
                let Some(item) = items.iter().find(|item| item.span(&tokens).contains(&offset)) else { continue };
                let inner = match item.shape {
                    Shape::Function { body, .. } if at > body => statement_around(&tokens, body, at),
                    _ => None,
                };
                let range = inner.clone().unwrap_or(item.tokens.clone());
                let statement = &tokens[range.clone()];
                let Some(is_vendors) = self.excuse(error, statement).filter(|_| done.insert(range.start)) else {
                    continue;
                };
                let is_harmless = is_vendors && self.has_no_other_effect(statement, at - range.start);
                let what = shortened(&one_line(statement));
                let stand_in = if inner.is_some() {
                    let doubt = (!is_harmless).then(|| self.doubt_about(&what, error));
                    format!("{{ lcd_gap({}); }}", self.repairs.gap(Gap { what, doubt }))
                } else {
                    if is_harmless && error.cause() != Cause::RepeatedStandardType {
                        self.repairs.left_out.push(Remark { at: self.sources.line(index, error.line), message: what });
                    }
                    String::new()
                };
                let lost_names = if inner.is_some() { declared_names(statement) } else { item.names.clone() };
                removed.extend(lost_names.into_iter().map(|name| (name, is_harmless)));
                let span = statement[0].start..statement[statement.len() - 1].end();
                edits.entry(index).or_default().replace(span, stand_in);
            }
        }
        self.unit.removed.extend(removed);
        self.apply(edits)
    }

    /// Whether something absent explains an error, and if so whether that is only a vendor's set-up.
    fn excuse(&self, error: &Diagnostic, statement: &[Token]) -> Option<bool> {
        let lacks_header = !self.unit.missing_headers.is_empty();
        let is_about_vendors = || {
            let is_placeholder = |word: &str| self.unit.declarations.contains_key(word);
            let quotes_vendors = error.message.split('\'').skip(1).step_by(2).any(|quoted| {
                quoted.contains("lcd_unknown")
                    || quoted.contains("__parts")
                    || self.platform.is_vendors(quoted.trim_end_matches([' ', '*']))
            });
            quotes_vendors || statement.iter().any(|token| is_placeholder(token.text))
        };
        let removed = statement.iter().filter_map(|token| self.unit.removed.get(token.text).copied()).min();
        match error.cause() {
            Cause::RepeatedStandardType => Some(true),
            Cause::UnknownName(name) | Cause::UnknownType(name) => {
                self.unit.removed.get(name).copied().or(lacks_header.then_some(false))
            }
            _ if error.message.starts_with("expected") && !lacks_header => None,
            _ if is_about_vendors() => Some(true),
            _ if self.names_missing_library(statement) => Some(false),
            _ => removed,
        }
    }

    /// A library's class is often named like its header, and a statement that uses it may not even parse without it.
    fn names_missing_library(&self, statement: &[Token]) -> bool {
        let is_stem = |word: &str| self.unit.missing_headers.iter().any(|header| stem(header) == word);
        statement.iter().any(|token| is_stem(token.text))
    }

    /// It calls only vendor set-up, changes only what the error is in or what is gone already, and jumps nowhere.
    fn has_no_other_effect(&self, statement: &[Token], error_at: usize) -> bool {
        let is_gone = |word: &str| self.unit.removed.get(word) == Some(&true) || self.platform.is_set_up(word);
        let is_harmless_call = |word: &str| {
            is_gone(word)
                || word.to_lowercase().contains("error")
                || matches!(word, "if" | "while" | "for" | "sizeof" | "printf")
        };
        let is_declaration_of_vendors =
            statement.iter().take(3).any(|token| self.unit.declarations.contains_key(token.text));
        let first_assignment = statement.iter().position(|token| ASSIGNMENTS.contains(&token.text));
        statement.iter().enumerate().all(|(at, token)| {
            let (before, next) =
                (statement[at.saturating_sub(1)].text, statement.get(at + 1).map_or("", |next| next.text));
            match token.text {
                "return" | "break" | "continue" | "goto" => false,
                _ if ASSIGNMENTS.contains(&token.text) => {
                    let is_own_target = Some(at) == first_assignment && error_at <= at;
                    is_own_target || is_declaration_of_vendors || is_gone(statement[0].text) || is_gone(before)
                }
                word if token.is_word() && next == "(" => is_harmless_call(word),
                // A word that stands alone is a macro that does something.
                word if token.is_word() && next == ";" && matches!(before, ";" | "{" | "}" | ")") => is_gone(word),
                _ => true,
            }
        })
    }

    fn doubt_about(&self, what: &str, error: &Diagnostic) -> String {
        match self.unit.missing_headers.is_empty() {
            true => format!("`{what}` was not run, as the stand-ins lack what it needs ({}).", error.message),
            false => {
                format!("`{what}` was not run, as {} is missing. Add that file.", listed(&self.unit.missing_headers))
            }
        }
    }
}

fn argument_count(tokens: &[Token], open: usize) -> usize {
    let (close, mut at, mut commas) = (closing(tokens, open), open + 1, 0);
    while at < close {
        commas += usize::from(tokens[at].text == ",");
        at = step_over(tokens, at);
    }
    commas + usize::from(close > open + 1)
}

fn shortened(text: &str) -> String {
    const MOST_CHARS: usize = 70;
    let start: String = text.chars().take(MOST_CHARS).collect();
    if start.len() < text.len() { start + "…" } else { start }
}
