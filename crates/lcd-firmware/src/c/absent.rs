//! One class that stands for every class of a missing C++ library. Its methods do nothing, and what they give is an
//! input.

use super::diagnostics::{Cause, Diagnostic};
use super::lexer::lex_all;
use super::repair::{Gap, Mender};
use crate::lists::listed;
use crate::patterns::pattern;
use std::collections::BTreeMap;

const CLASS: &str = "lcdx_absent";

/// Takes each member's declaration, by its name.
pub fn class(members: &BTreeMap<String, String>) -> String {
    let members: String = members.values().map(|member| format!("  {member}\n")).collect();
    format!(
        "struct {CLASS} {{\n  long lcdx_source = -1;\n  template <class... T> {CLASS}(const T &...) {{}}\n  \
         operator long() const {{ return lcdx_source < 0 ? 0 : lcdx_result(lcdx_source); }}\n  \
         static {CLASS} lcdx_of(long gap) {{ {CLASS} result; lcdx_gap(result.lcdx_source = gap); return result; \
             }}\n{members}}};"
    )
}

impl Mender<'_> {
    /// Passes on a declaration that needs the class.
    pub fn absent(&mut self, declaration: String) -> String {
        self.unit.absent_members.get_or_insert_default();
        declaration
    }

    pub fn add_absent_members(&mut self, diagnostics: &[Diagnostic]) -> bool {
        let is_wanted = |it: &&Diagnostic| it.cause() == Cause::NoSuchMember && it.message.contains(CLASS);
        let mut has_added = false;
        for diagnostic in diagnostics.iter().filter(is_wanted) {
            let Some(name) = diagnostic.quotations().next() else { continue };
            if self.unit.absent_members.as_ref().is_some_and(|members| !members.contains_key(name)) {
                let declaration = self.member(name, diagnostic);
                has_added |=
                    self.unit.absent_members.get_or_insert_default().insert(name.into(), declaration).is_none();
            }
        }
        has_added
    }

    fn member(&mut self, name: &str, diagnostic: &Diagnostic) -> String {
        let source = self.sources.index_of(&diagnostic.file).map(|index| &self.sources.all[index]);
        let line = source.and_then(|source| source.text.lines().nth(diagnostic.line as usize - 1)).unwrap_or("");
        let words: Vec<&str> = lex_all(line).iter().map(|token| token.text).collect();
        let uses = words.windows(4).find(|four| four[2] == name && matches!(four[1], "." | "->" | "::"));
        let (owner, link, after) = uses.map_or(("", ".", "("), |four| (four[0], four[1], four[3]));
        if after != "(" {
            return format!("{} long {name} = 0;", if link == "::" { "static constexpr" } else { "" });
        }
        let missing = self.unit.missing_headers.iter().filter(|header| !self.platform.does_without(header));
        let doubt = Some(listed(missing)).filter(|headers| !headers.is_empty()).map(|headers| {
            format!(
                "{headers} is missing, so `{owner}.{name}()` does nothing, and what it gives is an input. Add \
                that library."
            )
        });
        let gap = self.repairs.gap(Gap { what: format!("{owner}.{name}()"), doubt });
        let is_measurement =
            pattern("(?i)temp|humid|press|volt|current|power|float|lux|altitude|celsius|units").is_match(name);
        let (result, body) = match is_measurement {
            true => ("float", format!("lcdx_gap({gap}); return lcdx_result({gap});")),
            false => (CLASS, format!("return lcdx_of({gap});")),
        };
        format!("template <class... T> static {result} {name}(const T &...) {{ {body} }}")
    }
}
