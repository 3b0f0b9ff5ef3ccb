//! Makes do without an SDK or a library: declares the names that a unit lacks, and takes out what still fails.
//!
//! Nothing goes quietly. Each thing that is declared or taken out reports itself when the program reaches it: as
//! left out if it is vendor set-up that cannot touch the display, and otherwise as not read. A mistake that no absent
//! file explains is not repaired, and stays the compiler's error.

use super::diagnostics::{Cause, Diagnostic};
use super::lexer::Edits;
use super::prototypes::for_implicit_call;
use super::sources::Sources;
use super::unit::Unit;
use crate::platform::{Platform, Target};
use lcd_core::program::{Program, Remark};
use std::collections::{BTreeMap, BTreeSet};

pub const ASSIGNMENTS: [&str; 11] = ["=", "|=", "&=", "^=", "+=", "-=", "*=", "<<=", ">>=", "++", "--"];

/// Something that the running program reports by its number.
#[derive(Clone, Debug, PartialEq)]
pub struct Gap {
    /// A statement, or a call of a missing library's method.
    pub what: String,
    /// Why it matters; `None` if it cannot touch the display.
    pub doubt: Option<String>,
}

/// The value of every constant that says that a serial port has received a byte.
pub const RECEIVED: u32 = 0x20;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SpareKind {
    /// A part of the vendor's set-up.
    SetUp,
    /// A register, which may be a port.
    Unknown,
    /// A constant or a variable, whose value is missing.
    Value,
}

/// Something of which only the name is known, and that has been given an address.
#[derive(Clone, Debug, PartialEq)]
pub struct Spare {
    /// As the rules for registers know it: `TIM2_PSC` for `TIM2->PSC`, and `T0IE` for `INTCONbits.T0IE`.
    pub name: String,
    pub shown: String,
    /// The word in the source that it belongs to.
    pub symbol: String,
    pub kind: SpareKind,
}

#[derive(Default)]
pub struct Repairs {
    pub gaps: Vec<Gap>,
    pub spares: Vec<Spare>,
    /// Some unknown constants were taken for masks of pins.
    pub has_masks: bool,
    /// Declarations that were taken out, which are never reached.
    pub left_out: Vec<Remark>,
    /// Functions that a sketch calls and nothing declares.
    pub helpers: BTreeSet<String>,
    /// Definitions from the platform's table of fallbacks; they hold for every unit.
    pub fallbacks: BTreeMap<String, String>,
}

impl Repairs {
    pub fn gap(&mut self, gap: Gap) -> usize {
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
    pub target: Target,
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
        let has_declared = has_declared | self.add_absent_members(diagnostics);
        self.add_prototypes(diagnostics) || has_declared || self.permit(diagnostics) || self.take_out(diagnostics)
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
            Cause::UnknownName(name) => (name, self.is_used_as_type(name)),
            // C calls it all the same, unless it is a macro of the SDK's.
            Cause::UndeclaredFunction(name) if !only_types && !self.unit.declarations.contains_key(name) => {
                let definition = self.fallback(name).filter(|definition| definition.contains(&format!("{name}(")));
                return definition.map(|definition| self.unit.declarations.insert(name.into(), definition)).is_some();
            }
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
    pub fn lacks_library(&self) -> bool {
        self.unit.missing_headers.iter().any(|header| !self.platform.does_without(header))
    }

    fn fallback(&mut self, name: &str) -> Option<String> {
        let fallbacks = &mut self.repairs.fallbacks;
        let definition = self.platform.fallback(name, fallbacks.len())?;
        Some(fallbacks.entry(name.into()).or_insert(definition).clone())
    }

    fn add_prototypes(&mut self, diagnostics: &[Diagnostic]) -> bool {
        let mut edits = BTreeMap::<usize, Edits>::new();
        let mut added = BTreeSet::new();
        for diagnostic in diagnostics {
            let Cause::UndeclaredFunction(name) = diagnostic.cause() else { continue };
            let Some(index) = self.sources.index_of(&diagnostic.file) else { continue };
            let Some(prototype) = for_implicit_call(self.sources, &self.unit.members, name) else { continue };
            let source = &self.sources.all[index];
            let (tokens, items) = source.items();
            let offset = source.offset(diagnostic.line, diagnostic.column);
            let mut spans = items.iter().map(|item| item.span(&tokens));
            let Some(caller) = spans.find(|span| span.contains(&offset)) else { continue };
            if !source.text[..caller.start].contains(&prototype) && added.insert(name) {
                edits.entry(index).or_default().replace(caller.start..caller.start, prototype);
            }
        }
        self.apply(edits)
    }

    pub fn apply(&mut self, edits: BTreeMap<usize, Edits>) -> bool {
        let has_edits = !edits.is_empty();
        edits.into_iter().for_each(|(index, edits)| self.sources.all[index].edit(edits));
        has_edits
    }
}
