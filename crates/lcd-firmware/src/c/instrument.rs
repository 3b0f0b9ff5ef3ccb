//! Rewrites the compiled program so that the runtime hears of its calls, loops, loads and stores.
//!
//! That gives it a clock, a call stack, an end, and registers at their real addresses, in every browser. The hooks are
//! functions of the module itself (`platforms/common`), so only the code section changes.

use super::module::Outline;
use crate::lines::{Site, with_sites};
use crate::unwinding::{self, Plan};
use std::collections::BTreeSet;
use wasm_encoder::{CodeSection, InstructionSink};
use wasmparser::{FunctionBody, Operator, Parser};

/// The runtime's functions that stand for what is no call in the source.
const NO_CALLS: [&str; 4] = ["lcdx_bits_of", "lcdx_on_overflow", "lcdx_on_product", "lcdx_next_argument"];
/// In bytes: the user's functions have a line within this distance of their start.
const LONGEST_PROLOGUE: usize = 64;
/// In instructions: how far one that has no line looks for a neighbour that has.
const FURTHEST_NEIGHBOUR: usize = 12;

type Problem = Box<dyn std::error::Error>;

pub struct Instrumented {
    pub module: Vec<u8>,
    /// By the number that the hooks are given; `None` for a place that is not in the user's files.
    pub sites: Vec<Option<Site>>,
    /// The address after its data.
    pub data_end: u32,
    /// How to make it able to pause, unless it is already.
    pub unwinding: Option<Plan>,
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
    outline: &'a Outline<'a>,
    no_calls: BTreeSet<u32>,
    locate: &'a dyn Fn(u64) -> Option<Site>,
    sites: Vec<Option<Site>>,
}

/// `own_site` turns a place as the compiler names it into the user's, if it is in their files. A module that has tasks
/// is also made resumable.
pub fn instrument(binary: &[u8], own_site: &dyn Fn(Site) -> Option<Site>) -> Result<Instrumented, Problem> {
    let payloads = Parser::new(0).parse_all(binary).collect::<Result<Vec<_>, _>>()?;
    let outline = Outline::of(&payloads)?;
    let (code, sites) = with_sites(
        |name| outline.custom_sections.get(name).copied(),
        |sites_at| {
            let locate = |address| sites_at(address).into_iter().find_map(own_site);
            let no_calls = NO_CALLS.iter().filter_map(|name| outline.exports.get(name).copied()).collect();
            let mut rewriter = Rewriter { outline: &outline, no_calls, locate: &locate, sites: vec![None] };
            let mut code = CodeSection::new();
            for (index, body) in outline.bodies() {
                code.raw(&outline.adapter(index).map_or_else(|| rewriter.function(binary, body), Ok)?);
            }
            Ok::<_, Problem>((code, rewriter.sites))
        },
    )?;
    let mut module = unwinding::with_code(binary, &payloads, &code);
    let mut unwinding = Some(plan_for_unwinding(&outline)?);
    if let Some(plan) = unwinding.take_if(|_| outline.has_function("lcdx_new_task")) {
        module = unwinding::resumable(&module, &plan)?;
    }
    Ok(Instrumented { module, sites, data_end: outline.data_end, unwinding })
}

/// The runtime changes tasks only in a call or a loop, and never in a load, a store or a fault.
fn plan_for_unwinding(outline: &Outline) -> Result<Plan, Problem> {
    let may_unwind = |name: &str| name == "lcdx_on_call" || name.ends_with("_loop") || !name.starts_with("lcdx_on_");
    let barriers = outline.exports.iter().filter(|(name, _)| **name == "lcdx_resume" || !may_unwind(name));
    Ok(Plan {
        control: outline.constant_of("lcdx_unwinding_control").ok_or("the runtime cannot change tasks")?,
        sources: outline.exports.get("lcdx_unwind").copied().into_iter().collect(),
        barriers: barriers.map(|(_, &index)| index).collect(),
    })
}

impl Rewriter<'_> {
    fn site_at(&self, offset: usize) -> Option<Site> {
        (self.locate)((offset - self.outline.code_start) as u64)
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
        Ok(*self.outline.exports.get(name).ok_or_else(|| format!("the runtime has no {name}"))?)
    }

    fn function(&mut self, binary: &[u8], body: &FunctionBody) -> Result<Vec<u8>, Problem> {
        let (start, end) = (body.range().start as usize, body.range().end as usize);
        // A function with no locals has no line for its first bytes, and an endless loop leaves none for its last.
        let is_users = (start..end).take(LONGEST_PROLOGUE).any(|offset| self.site_at(offset).is_some());
        let operators = body.get_operators_reader()?.into_iter_with_offsets();
        let operators =
            operators.map(|it| it.map(|(operator, at)| (operator, at as usize))).collect::<Result<Vec<_>, _>>()?;
        let offset = |index: usize| operators.get(index).map_or(end, |operator| operator.1);
        let mut code = binary[start..offset(0)].to_vec();
        for (index, (operator, _)) in operators.iter().enumerate() {
            let original = &binary[offset(index)..offset(index + 1)];
            let backwards = || (0..=index).rev().map(offset);
            let is_absent =
                matches!(operator, Operator::Call { function_index } if self.outline.absent.contains(function_index));
            let after_absent = if is_absent { Some(self.hook("lcdx_after_absent")?) } else { None };
            match operator {
                _ if !is_users => {
                    code.extend(original);
                    after_absent.into_iter().for_each(|hook| _ = InstructionSink::new(&mut code).call(hook));
                }
                Operator::Call { function_index } if self.no_calls.contains(function_index) => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcdx_on_risk")?);
                    code.extend(original);
                }
                Operator::Call { .. } | Operator::CallIndirect { .. } => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcdx_on_call")?);
                    code.extend(original);
                    after_absent.into_iter().for_each(|hook| _ = InstructionSink::new(&mut code).call(hook));
                    InstructionSink::new(&mut code).call(self.hook("lcdx_on_return")?);
                }
                Operator::Loop { .. } => {
                    let site = self.site_number((index + 1..operators.len()).map(offset));
                    let habits = habits(operators[index + 1..].iter().map(|operator| &operator.0), &self.no_calls);
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcdx_on_loop_entry")?);
                    code.extend(original);
                    let hook = match habits {
                        Habits { writes: true, .. } | Habits { calls: true, .. } => "lcdx_on_loop",
                        Habits { reads: false, can_exit: false, .. } => "lcdx_on_dead_loop",
                        _ => "lcdx_on_idle_loop",
                    };
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook(hook)?);
                }
                Operator::I32DivS | Operator::I32DivU | Operator::I32RemS | Operator::I32RemU => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcdx_on_divisor")?);
                    code.extend(original);
                }
                Operator::I64DivS | Operator::I64DivU | Operator::I64RemS | Operator::I64RemU => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcdx_on_wide_divisor")?);
                    code.extend(original);
                }
                Operator::Unreachable => {
                    let site = self.site_number(backwards());
                    InstructionSink::new(&mut code).i32_const(site).call(self.hook("lcdx_on_risk")?);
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
        Operator::I32Load { memarg } => ("lcdx_on_load_32", memarg.offset),
        Operator::I32Load16U { memarg } => ("lcdx_on_load_16", memarg.offset),
        Operator::I32Load16S { memarg } => ("lcdx_on_load_signed_16", memarg.offset),
        Operator::I32Load8U { memarg } => ("lcdx_on_load_8", memarg.offset),
        Operator::I32Load8S { memarg } => ("lcdx_on_load_signed_8", memarg.offset),
        Operator::I32Store { memarg } => ("lcdx_on_store_32", memarg.offset),
        Operator::I32Store16 { memarg } => ("lcdx_on_store_16", memarg.offset),
        Operator::I32Store8 { memarg } => ("lcdx_on_store_8", memarg.offset),
        _ => return None,
    })
}

/// Takes the instructions from just inside a loop.
fn habits<'a>(operators: impl Iterator<Item = &'a Operator<'a>>, no_calls: &BTreeSet<u32>) -> Habits {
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
            Operator::Call { function_index } if no_calls.contains(function_index) => {}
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
