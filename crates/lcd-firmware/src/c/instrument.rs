//! Rewrites the compiled program so that the runtime hears of its calls, loops, loads and stores.
//!
//! That gives it a clock, a call stack, an end, and registers at their real addresses, in every browser. The hooks are
//! functions of the module itself (`platforms/common/runtime.c`), so only the code section changes.

use crate::lines::{Site, with_sites};
use std::collections::BTreeMap;
use wasm_encoder::{CodeSection, InstructionSink, Module, RawSection};
use wasmparser::{ExternalKind, FunctionBody, Operator, Parser, Payload};

/// In bytes: the user's functions have a line within this distance of their start.
const LONGEST_PROLOGUE: usize = 64;
/// In instructions: how far one that has no line looks for a neighbour that has.
const FURTHEST_NEIGHBOUR: usize = 12;

type Problem = Box<dyn std::error::Error>;

pub struct Instrumented {
    pub module: Vec<u8>,
    /// By the number that the hooks are given; `None` for a place that is not in the user's files.
    pub sites: Vec<Option<Site>>,
}

/// What a loop's own instructions do. The compiler does not optimise, so every variable is in memory.
#[derive(Clone, Copy, Default)]
struct Habits {
    reads: bool,
    writes: bool,
    calls: bool,
    can_exit: bool,
}

struct Rewriter<'a> {
    hooks: BTreeMap<&'a str, u32>,
    code_start: usize,
    locate: &'a dyn Fn(u64) -> Option<Site>,
    sites: Vec<Option<Site>>,
}

/// `own_site` turns a place as the compiler names it into the user's, if it is in their files.
pub fn instrument(binary: &[u8], own_site: &dyn Fn(Site) -> Option<Site>) -> Result<Instrumented, Problem> {
    let payloads = Parser::new(0).parse_all(binary).collect::<Result<Vec<_>, _>>()?;
    let (mut hooks, mut custom, mut code_start) = (BTreeMap::new(), BTreeMap::new(), 0);
    for payload in &payloads {
        match payload {
            Payload::ExportSection(exports) => {
                let functions =
                    exports.clone().into_iter().flatten().filter(|export| export.kind == ExternalKind::Func);
                hooks.extend(functions.map(|export| (export.name, export.index)));
            }
            Payload::CustomSection(section) => _ = custom.insert(section.name(), section.data()),
            Payload::CodeSectionStart { unchecked_range, .. } => code_start = unchecked_range.start as usize,
            _ => {}
        }
    }
    with_sites(
        |name| custom.get(name).copied(),
        |sites_at| {
            let locate = |address| sites_at(address).into_iter().find_map(own_site);
            let mut rewriter = Rewriter { hooks, code_start, locate: &locate, sites: vec![None] };
            let mut code = CodeSection::new();
            for payload in &payloads {
                if let Payload::CodeSectionEntry(body) = payload {
                    code.raw(&rewriter.function(binary, body)?);
                }
            }
            let mut module = Module::new();
            for payload in &payloads {
                match (payload, payload.as_section()) {
                    (Payload::CodeSectionStart { .. }, _) => _ = module.section(&code),
                    (Payload::CustomSection(_), _) | (_, None) => {}
                    (_, Some((id, range))) => {
                        module.section(&RawSection { id, data: &binary[range.start as usize..range.end as usize] });
                    }
                }
            }
            Ok(Instrumented { module: module.finish(), sites: rewriter.sites })
        },
    )
}

impl Rewriter<'_> {
    fn site_at(&self, offset: usize) -> Option<Site> {
        (self.locate)((offset - self.code_start) as u64)
    }

    /// Some instructions have no line, and take that of the nearest that has.
    fn site_number(&mut self, offsets: impl Iterator<Item = usize>) -> i32 {
        let site = offsets.take(FURTHEST_NEIGHBOUR).find_map(|offset| self.site_at(offset));
        if self.sites.last() != Some(&site) {
            self.sites.push(site);
        }
        self.sites.len() as i32 - 1
    }

    fn hook(&self, name: &str) -> Result<u32, Problem> {
        Ok(*self.hooks.get(name).ok_or_else(|| format!("the runtime has no {name}"))?)
    }

    fn function(&mut self, binary: &[u8], body: &FunctionBody) -> Result<Vec<u8>, Problem> {
        let (start, end) = (body.range().start as usize, body.range().end as usize);
        // A function with no locals has no line for its first bytes, and an endless loop leaves none for its last.
        if !(start..end).take(LONGEST_PROLOGUE).any(|offset| self.site_at(offset).is_some()) {
            return Ok(binary[start..end].to_vec());
        }
        let operators = body.get_operators_reader()?.into_iter_with_offsets();
        let operators =
            operators.map(|it| it.map(|(operator, at)| (operator, at as usize))).collect::<Result<Vec<_>, _>>()?;
        let offset = |index: usize| operators.get(index).map_or(end, |operator| operator.1);
        let mut code = binary[start..offset(0)].to_vec();
        for (index, (operator, _)) in operators.iter().enumerate() {
            let original = &binary[offset(index)..offset(index + 1)];
            let backwards = || (0..=index).rev().map(offset);
            match operator {
                Operator::Call { .. } | Operator::CallIndirect { .. } => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcd_on_call")?);
                    code.extend(original);
                    InstructionSink::new(&mut code).call(self.hook("lcd_on_return")?);
                }
                Operator::Loop { .. } => {
                    let site = self.site_number((index + 1..operators.len()).map(offset));
                    let habits = habits(operators[index + 1..].iter().map(|operator| &operator.0));
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcd_on_loop_entry")?);
                    code.extend(original);
                    let hook = match habits {
                        Habits { writes: true, .. } | Habits { calls: true, .. } => "lcd_on_loop",
                        Habits { reads: false, can_exit: false, .. } => "lcd_on_dead_loop",
                        _ => "lcd_on_idle_loop",
                    };
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook(hook)?);
                }
                Operator::I32DivS | Operator::I32DivU | Operator::I32RemS | Operator::I32RemU => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcd_on_divisor")?);
                    code.extend(original);
                }
                Operator::I64DivS | Operator::I64DivU | Operator::I64RemS | Operator::I64RemU => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcd_on_wide_divisor")?);
                    code.extend(original);
                }
                Operator::Unreachable => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcd_on_risk")?);
                    code.extend(original);
                }
                _ => match access(operator) {
                    Some((hook, offset)) => {
                        let site = self.site_number(backwards());
                        InstructionSink::new(&mut code).i32_const(offset as i32).i32_const(site).call(self.hook(hook)?);
                    }
                    None => code.extend(original),
                },
            }
        }
        Ok(code)
    }
}

/// The hook for a load or a store, and its constant offset. No register is wider than these.
fn access(operator: &Operator) -> Option<(&'static str, u64)> {
    Some(match operator {
        Operator::I32Load { memarg } => ("lcd_on_load_32", memarg.offset),
        Operator::I32Load16U { memarg } => ("lcd_on_load_16", memarg.offset),
        Operator::I32Load16S { memarg } => ("lcd_on_load_signed_16", memarg.offset),
        Operator::I32Load8U { memarg } => ("lcd_on_load_8", memarg.offset),
        Operator::I32Load8S { memarg } => ("lcd_on_load_signed_8", memarg.offset),
        Operator::I32Store { memarg } => ("lcd_on_store_32", memarg.offset),
        Operator::I32Store16 { memarg } => ("lcd_on_store_16", memarg.offset),
        Operator::I32Store8 { memarg } => ("lcd_on_store_8", memarg.offset),
        _ => return None,
    })
}

/// Takes the instructions from just inside a loop.
fn habits<'a>(operators: impl Iterator<Item = &'a Operator<'a>>) -> Habits {
    let (mut habits, mut depth, mut ends_in_jump) = (Habits::default(), 0, false);
    for operator in operators {
        match operator {
            Operator::Block { .. } | Operator::Loop { .. } | Operator::If { .. } => depth += 1,
            Operator::End if depth == 0 => break,
            Operator::End => depth -= 1,
            Operator::Br { relative_depth } | Operator::BrIf { relative_depth } => {
                habits.can_exit |= *relative_depth > depth
            }
            Operator::Return | Operator::BrTable { .. } => habits.can_exit = true,
            Operator::Call { .. } | Operator::CallIndirect { .. } => habits.calls = true,
            Operator::I64Load { .. } | Operator::F32Load { .. } | Operator::F64Load { .. } => habits.reads = true,
            Operator::I64Store { .. } | Operator::F32Store { .. } | Operator::F64Store { .. } => habits.writes = true,
            _ => match access(operator) {
                Some((hook, _)) if hook.contains("store") => habits.writes = true,
                Some(_) => habits.reads = true,
                None => {}
            },
        }
        ends_in_jump = matches!(operator, Operator::Br { .. });
    }
    Habits { can_exit: habits.can_exit || !ends_in_jump, ..habits }
}
