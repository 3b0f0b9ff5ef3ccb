//! What a linked module holds.

use crate::unwinding::zero;
use std::collections::{BTreeMap, BTreeSet};
use wasm_encoder::InstructionSink;
use wasmparser::{DataKind, ExternalKind, FuncType, FunctionBody, KnownCustom, Name, Operator, Payload, TypeRef};

/// How the linker names what it puts in place of a function that is declared otherwise than it is defined.
const MISMATCH: &str = "signature_mismatch:";

/// Functions are known by their indices, which start with the imported ones.
#[derive(Default)]
pub struct Outline<'a> {
    pub exports: BTreeMap<&'a str, u32>,
    pub custom_sections: BTreeMap<&'a str, &'a [u8]>,
    /// The functions that no file defines.
    pub absent: BTreeSet<u32>,
    pub code_start: usize,
    pub data_end: u32,
    names: BTreeMap<u32, &'a str>,
    types: Vec<FuncType>,
    type_indices: Vec<u32>,
    bodies: Vec<&'a FunctionBody<'a>>,
}

impl<'a> Outline<'a> {
    pub fn of(payloads: &'a [Payload<'a>]) -> wasmparser::Result<Self> {
        let mut outline = Self::default();
        payloads.iter().try_for_each(|payload| outline.add(payload))?;
        Ok(outline)
    }

    fn add(&mut self, payload: &'a Payload<'a>) -> wasmparser::Result<()> {
        match payload {
            Payload::TypeSection(types) => {
                self.types = types.clone().into_iter_err_on_gc_types().collect::<Result<_, _>>()?
            }
            Payload::ImportSection(imports) => {
                for import in imports.clone().into_imports().flatten() {
                    let TypeRef::Func(index) = import.ty else { continue };
                    self.absent.extend((import.module == "env").then_some(self.type_indices.len() as u32));
                    self.type_indices.push(index);
                }
            }
            Payload::FunctionSection(functions) => self.type_indices.extend(functions.clone().into_iter().flatten()),
            Payload::ExportSection(exports) => {
                let functions =
                    exports.clone().into_iter().flatten().filter(|export| export.kind == ExternalKind::Func);
                self.exports.extend(functions.map(|export| (export.name, export.index)));
            }
            Payload::CodeSectionStart { unchecked_range, .. } => self.code_start = unchecked_range.start as usize,
            Payload::CodeSectionEntry(body) => self.bodies.push(body),
            Payload::DataSection(segments) => {
                for segment in segments.clone().into_iter().flatten() {
                    let DataKind::Active { offset_expr, .. } = segment.kind else { continue };
                    let Operator::I32Const { value } = offset_expr.get_operators_reader().read()? else { continue };
                    self.data_end = self.data_end.max(value as u32 + segment.data.len() as u32);
                }
            }
            Payload::CustomSection(section) => {
                self.custom_sections.insert(section.name(), section.data());
                let KnownCustom::Name(names) = section.as_known() else { return Ok(()) };
                if let Some(Name::Function(names)) = names.flatten().find(|names| matches!(names, Name::Function(_))) {
                    self.names.extend(names.into_iter().flatten().map(|naming| (naming.index, naming.name)));
                }
            }
            _ => {}
        }
        Ok(())
    }

    pub fn bodies(&self) -> impl Iterator<Item = (u32, &'a FunctionBody<'a>)> {
        ((self.type_indices.len() - self.bodies.len()) as u32..).zip(self.bodies.iter().copied())
    }

    pub fn has_function(&self, name: &str) -> bool {
        self.names.values().any(|own| *own == name)
    }

    /// What an exported function that only gives a constant gives.
    pub fn constant_of(&self, name: &str) -> Option<u32> {
        let (_, body) = self.bodies().find(|(index, _)| self.exports.get(name) == Some(index))?;
        let Operator::I32Const { value } = body.get_operators_reader().ok()?.read().ok()? else { return None };
        Some(value as u32)
    }

    fn signature(&self, function: u32) -> Option<&FuncType> {
        self.types.get(*self.type_indices.get(function as usize)? as usize)
    }

    /// For the linker's stand-in, which would trap: code that passes on what fits, as a real processor's call does.
    pub fn adapter(&self, function: u32) -> Option<Vec<u8>> {
        let meant = *self.exports.get(self.names.get(&function)?.strip_prefix(MISMATCH)?)?;
        let (declared, defined) = (self.signature(function)?, self.signature(meant)?);
        let no_locals = 0;
        let mut code = vec![no_locals];
        let mut sink = InstructionSink::new(&mut code);
        for (index, &kind) in defined.params().iter().enumerate() {
            match declared.params().get(index) {
                Some(&given) if given == kind => _ = sink.local_get(index as u32),
                // A number of another kind would be garbage, so the trap stays.
                Some(_) => return None,
                None => zero(&mut sink, kind),
            }
        }
        sink.call(meant);
        if declared.results() != defined.results() {
            defined.results().iter().for_each(|_| _ = sink.drop());
            declared.results().iter().for_each(|&kind| zero(&mut sink, kind));
        }
        sink.end();
        Some(code)
    }
}
