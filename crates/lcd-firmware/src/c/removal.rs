//! Takes out the statements and declarations that fail for want of something absent.

use super::diagnostics::{Cause, Diagnostic};
use super::lexer::{Edits, Token, closing, one_line};
use super::outline::{Shape, declared_names};
use super::repair::{ASSIGNMENTS, Gap, Mender};
use super::statements::statement_around;
use crate::lists::listed;
use crate::paths::stem;
use lcd_core::program::Remark;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// What is absent, that an error can be put down to.
#[derive(Clone, Copy, PartialEq)]
enum Lack {
    VendorsSetUp,
    SomethingElse,
}

impl Lack {
    fn after_removal(was_harmless: bool) -> Self {
        if was_harmless { Self::VendorsSetUp } else { Self::SomethingElse }
    }
}

/// A statement or a declaration that is to go.
struct Removal<'a> {
    error: &'a Diagnostic,
    source: usize,
    span: Range<usize>,
    /// Its text, short enough for a message.
    what: String,
    is_in_function: bool,
    /// It cannot touch the display.
    is_harmless: bool,
    lost_names: Vec<String>,
    /// What it assigns to a prescaler or a period.
    value: Option<String>,
}

impl Mender<'_> {
    /// Puts a gap in place of each such statement, and drops each such declaration.
    pub fn take_out(&mut self, diagnostics: &[Diagnostic]) -> bool {
        let sources = 0..self.sources.all.len();
        let removals: Vec<Removal> = sources.flat_map(|source| self.removals_in(source, diagnostics)).collect();
        let mut edits = BTreeMap::<usize, Edits>::new();
        for removal in removals {
            let stand_in = self.stand_in_for(&removal);
            edits.entry(removal.source).or_default().replace(removal.span, stand_in);
            self.unit.removed.extend(removal.lost_names.into_iter().map(|name| (name, removal.is_harmless)));
        }
        self.apply(edits)
    }

    fn removals_in<'a>(&self, index: usize, diagnostics: &'a [Diagnostic]) -> Vec<Removal<'a>> {
        let is_here = |error: &&Diagnostic| error.is_error && self.sources.index_of(&error.file) == Some(index);
        let errors: Vec<&Diagnostic> = diagnostics.iter().filter(is_here).collect();
        if errors.is_empty() {
            return Vec::new();
        }
        let source = &self.sources.all[index];
        let (tokens, items) = source.items();
        let mut starts_taken = BTreeSet::new();
        let removal = |error: &'a Diagnostic| {
            let offset = source.offset(error.line, error.column);
            let at = tokens.partition_point(|token| token.end() <= offset);
            let item = items.iter().find(|item| item.span(&tokens).contains(&offset))?;
            let in_function = match item.shape {
                Shape::Function { body, .. } if at > body => statement_around(&tokens, body, at),
                _ => None,
            };
            let is_in_function = in_function.is_some();
            let range = in_function.unwrap_or(item.tokens.clone());
            let statement = &tokens[range.clone()];
            let lack = self.lack_behind(error, statement)?;
            starts_taken.insert(range.start).then(|| Removal {
                error,
                source: index,
                span: statement[0].start..statement[statement.len() - 1].end(),
                what: shortened(&one_line(statement)),
                value: timers_value(statement),
                is_in_function,
                is_harmless: lack == Lack::VendorsSetUp && self.has_no_other_effect(statement, at - range.start),
                lost_names: if is_in_function { declared_names(statement) } else { item.names.clone() },
            })
        };
        errors.into_iter().filter_map(removal).collect()
    }

    /// Also records the removal, for the run's report.
    fn stand_in_for(&mut self, removal: &Removal) -> String {
        let what = removal.what.clone();
        if removal.is_in_function {
            let doubt = (!removal.is_harmless).then(|| self.doubt_about(&what, removal.error));
            let gap = self.repairs.gap(Gap { what, doubt });
            // A timer's rate may follow from the value.
            return match &removal.value {
                Some(value) if removal.is_harmless => format!("{{ lcdx_assign({gap}, (long)({value})); }}"),
                _ => format!("{{ lcdx_gap({gap}); }}"),
            };
        }
        if removal.is_harmless && removal.error.cause() != Cause::RepeatedStandardType {
            let at = self.sources.line(removal.source, removal.error.line);
            self.repairs.left_out.push(Remark { at, message: what });
        }
        String::new()
    }

    /// `None` if the error is the program's own mistake.
    fn lack_behind(&self, error: &Diagnostic, statement: &[Token]) -> Option<Lack> {
        let lacks_header = !self.unit.missing_headers.is_empty();
        let was_harmless = |name: &str| self.unit.removed.get(name).copied();
        match error.cause() {
            Cause::RepeatedStandardType => Some(Lack::VendorsSetUp),
            Cause::UnknownName(name) | Cause::UnknownType(name) => {
                was_harmless(name).map(Lack::after_removal).or(lacks_header.then_some(Lack::SomethingElse))
            }
            Cause::Syntax if !lacks_header => None,
            _ if statement[0].text == "lcdx_assign" => Some(Lack::VendorsSetUp),
            _ if statement.iter().any(|token| self.unit.unsure.contains(token.text)) && !self.is_set_up(statement) => {
                Some(Lack::SomethingElse)
            }
            _ if self.is_about_absent(error, statement) => {
                Some(if self.lacks_library() { Lack::SomethingElse } else { Lack::VendorsSetUp })
            }
            _ if self.is_about_vendors(error, statement) => Some(Lack::VendorsSetUp),
            _ if self.names_missing_library(statement) => Some(Lack::SomethingElse),
            _ => statement.iter().filter_map(|token| was_harmless(token.text)).min().map(Lack::after_removal),
        }
    }

    fn is_about_vendors(&self, error: &Diagnostic, statement: &[Token]) -> bool {
        let is_vendors_type = |quoted: &str| {
            let is_made_up = quoted.contains("lcdx_unknown") || quoted.contains("__parts");
            is_made_up || self.platform.is_vendors(quoted.trim_end_matches([' ', '*']))
        };
        error.quotations().any(is_vendors_type) || statement.iter().any(|token| self.is_placeholder(token))
    }

    /// It fills in a vendor's structure, whatever with.
    fn is_set_up(&self, statement: &[Token]) -> bool {
        statement.get(1).is_some_and(|second| matches!(second.text, "." | "->"))
            && statement.iter().all(|token| token.text != "(")
    }

    fn is_about_absent(&self, error: &Diagnostic, statement: &[Token]) -> bool {
        let is_member =
            |token: &Token| self.unit.absent_members.as_ref().is_some_and(|members| members.contains_key(token.text));
        error.message.contains("lcdx_absent") || statement.iter().any(is_member)
    }

    fn is_placeholder(&self, token: &Token) -> bool {
        self.unit.declarations.contains_key(token.text)
    }

    /// A library's class is often named like its header, and a statement that uses it may not even parse without it.
    fn names_missing_library(&self, statement: &[Token]) -> bool {
        let is_stem = |word: &str| self.unit.missing_headers.iter().any(|header| stem(header) == word);
        statement.iter().any(|token| is_stem(token.text))
    }

    /// It calls only vendor set-up, changes only what the error is in or what is gone already, and jumps nowhere.
    fn has_no_other_effect(&self, statement: &[Token], error_at: usize) -> bool {
        let is_gone = |word: &str| self.unit.removed.get(word) == Some(&true) || self.platform.is_set_up(word);
        // As in `if (HAL_Init() != HAL_OK) Error_Handler();`, which is taken not to fail.
        let failure_branch = if statement[0].text == "if" { closing(statement, 1) } else { statement.len() };
        let is_harmless_call = |word: &str, at: usize| {
            let is_neutral = matches!(
                word,
                "if" | "while" | "for" | "sizeof" | "printf" | "print" | "println" | "String" | "lcdx_assign"
            ) || self.unit.absent_members.as_ref().is_some_and(|members| members.contains_key(word));
            let is_own = || self.sources.all.iter().any(|source| source.has_function(word));
            let handles_failure = word.to_lowercase().contains("error") && (at > failure_branch || !is_own());
            is_neutral || is_gone(word) || handles_failure
        };
        let declares_vendors = statement.iter().take(3).any(|token| self.is_placeholder(token));
        let first_assignment = statement.iter().position(|token| ASSIGNMENTS.contains(&token.text));
        statement.iter().enumerate().all(|(at, token)| {
            let before = statement[at.saturating_sub(1)].text;
            let next = statement.get(at + 1).map_or("", |next| next.text);
            match token.text {
                "return" | "break" | "continue" | "goto" => false,
                _ if ASSIGNMENTS.contains(&token.text) => {
                    let is_own_target = Some(at) == first_assignment && error_at <= at;
                    is_own_target || declares_vendors || is_gone(statement[0].text) || is_gone(before)
                }
                word if token.is_word() && next == "(" => is_harmless_call(word, at),
                // A word that stands alone is a macro that does something.
                word if token.is_word() && next == ";" && matches!(before, ";" | "{" | "}" | ")") => is_gone(word),
                _ => true,
            }
        })
    }

    fn doubt_about(&self, what: &str, error: &Diagnostic) -> String {
        if self.unit.missing_headers.is_empty() {
            return format!("`{what}` was not run, as the stand-ins lack what it needs ({}).", error.message);
        }
        format!("`{what}` was not run, as {} is missing. Add that file.", listed(&self.unit.missing_headers))
    }
}

fn timers_value(statement: &[Token]) -> Option<String> {
    let equals = statement.iter().position(|token| token.text == "=").filter(|&equals| equals > 2)?;
    let member = statement[equals - 1].text.to_lowercase();
    let is_wanted = ["prescaler", "period", "reload"].iter().any(|end| member.ends_with(end));
    (is_wanted && statement.last()?.text == ";").then(|| one_line(&statement[equals + 1..statement.len() - 1]))
}

fn shortened(text: &str) -> String {
    const MOST_CHARS: usize = 70;
    let start: String = text.chars().take(MOST_CHARS).collect();
    if start.len() < text.len() { start + "…" } else { start }
}
