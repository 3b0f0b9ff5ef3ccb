//! Changes to MicroPython's wasm. Its own loops call out now and then, so that even `sum(range(10**9))` can be
//! stopped; and for a board, its floats have 32 bits.

use crate::unwinding::{Plan, resumable};
use std::collections::BTreeSet;
use std::error::Error;
use wasm_encoder::{
    BlockType, CodeSection, ConstExpr, Encode, GlobalType, InstructionSink, Module, RawSection, ValType,
};
use wasmparser::{BinaryReader, FunctionBody, Operator, Parser, Payload, TypeRef};

/// An import that takes nothing and whose result can be dropped. The engine gives the same seed at every call.
const HOOK: &str = "mp_js_random_u32";
pub const TURNS_BETWEEN_CALLS: i32 = 1 << 18;

/// Where a float object has its value.
const FLOAT_OFFSET: u64 = 8;
/// The fill, the width and the precision that `repr` of a float asks for, and the digits that a board's gives.
const SHORTEST_EXACT: [Option<i32>; 3] = [Some(0), Some(-1), Some(99)];
const SINGLE_DIGITS: i32 = 7;

pub fn metered(wasm: &[u8], has_single_floats: bool) -> Result<Vec<u8>, Box<dyn Error>> {
    let (mut module, mut hook, mut counter) = (Module::new(), None, 0);
    for payload in Parser::new(0).parse_all(wasm) {
        let payload = payload?;
        let Some((id, range)) = payload.as_section() else { continue };
        let data = &wasm[range.start as usize..range.end as usize];
        match payload {
            Payload::ImportSection(section) => {
                let imports = section.into_imports().collect::<Result<Vec<_>, _>>()?;
                let mut functions = imports.iter().filter(|import| matches!(import.ty, TypeRef::Func(_)));
                hook = functions.position(|import| import.name == HOOK);
                counter += imports.iter().filter(|import| matches!(import.ty, TypeRef::Global(_))).count() as u32;
                module.section(&RawSection { id, data });
            }
            Payload::GlobalSection(_) => {
                let (mut reader, mut globals) = (BinaryReader::new(data, 0), Vec::new());
                let count = reader.read_var_u32()?;
                counter += count;
                (count + 1).encode(&mut globals);
                globals.extend(reader.read_bytes(reader.bytes_remaining())?);
                GlobalType { val_type: ValType::I32, mutable: true, shared: false }.encode(&mut globals);
                ConstExpr::i32_const(TURNS_BETWEEN_CALLS).encode(&mut globals);
                module.section(&RawSection { id, data: &globals });
            }
            Payload::CodeSectionStart { .. } => {
                let count_down = count_down(counter, hook.ok_or("it lacks an import that is needed")? as u32);
                let mut code = CodeSection::new();
                for body in wasmparser::CodeSectionReader::new(BinaryReader::new(data, 0))? {
                    code.raw(&rewritten(&body?, &count_down, has_single_floats)?);
                }
                module.section(&code);
            }
            _ => _ = module.section(&RawSection { id, data }),
        }
    }
    Ok(module.finish())
}

/// Able to pause in any call of the host's functions. Emscripten's `invoke_` imports lead back into the interpreter.
pub fn pausing(wasm: &[u8], control: u32) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut sources = BTreeSet::new();
    for payload in Parser::new(0).parse_all(wasm) {
        let Payload::ImportSection(section) = payload? else { continue };
        let functions = section.into_imports().flatten().filter(|import| matches!(import.ty, TypeRef::Func(_)));
        let may_pause =
            |name: &str| name.starts_with("invoke_") || matches!(name, "call0" | "call1" | "call2" | "calln");
        sources.extend((0..).zip(functions).filter(|(_, import)| may_pause(import.name)).map(|(index, _)| index));
    }
    resumable(wasm, &Plan { control, sources, barriers: BTreeSet::new() })
}

/// Where it counts the calls into it that are under way, which is the first thing that running some code reads.
pub fn address_of_depth(wasm: &[u8]) -> Option<u32> {
    let (mut index, mut wanted) = (0, None);
    for payload in Parser::new(0).parse_all(wasm) {
        match payload.ok()? {
            Payload::ImportSection(section) => {
                index += section.into_imports().flatten().filter(|it| matches!(it.ty, TypeRef::Func(_))).count() as u32;
            }
            Payload::ExportSection(section) => {
                wanted = section.into_iter().flatten().find(|it| it.name == "mp_js_do_exec").map(|it| it.index);
            }
            Payload::CodeSectionEntry(body) if wanted == Some(index) => {
                let loaded =
                    |operator| if let Operator::I32Load { memarg } = operator { Some(memarg.offset) } else { None };
                return body.get_operators_reader().ok()?.into_iter().flatten().find_map(loaded)?.try_into().ok();
            }
            Payload::CodeSectionEntry(_) => index += 1,
            _ => {}
        }
    }
    None
}

fn count_down(counter: u32, hook: u32) -> Vec<u8> {
    let mut code = Vec::new();
    let mut sink = InstructionSink::new(&mut code);
    sink.global_get(counter).i32_const(1).i32_sub().global_set(counter);
    sink.global_get(counter).i32_eqz().if_(BlockType::Empty);
    sink.i32_const(TURNS_BETWEEN_CALLS).global_set(counter).call(hook).drop().end();
    code
}

fn rewritten(body: &FunctionBody, count_down: &[u8], has_single_floats: bool) -> wasmparser::Result<Vec<u8>> {
    let (bytes, mut operators) = (body.as_bytes(), body.get_operators_reader()?);
    let place = |position: u64| (position - body.range().start) as usize;
    let mut code = bytes[..place(operators.original_position())].to_vec();
    let mut constants = [None; 3];
    while !operators.eof() {
        let (operator, start) = operators.read_with_offset()?;
        let original = &bytes[place(start)..place(operators.original_position())];
        let constant = if let Operator::I32Const { value } = operator { Some(value) } else { None };
        constants = [constants[1], constants[2], constant];
        match operator {
            Operator::Loop { .. } => code.extend([original, count_down].concat()),
            Operator::F64Store { memarg } if has_single_floats && memarg.offset == FLOAT_OFFSET => {
                InstructionSink::new(&mut code).f32_demote_f64().f64_promote_f32();
                code.extend(original);
            }
            _ if has_single_floats && constants == SHORTEST_EXACT => {
                InstructionSink::new(&mut code).i32_const(SINGLE_DIGITS);
            }
            _ => code.extend(original),
        }
    }
    Ok(code)
}
