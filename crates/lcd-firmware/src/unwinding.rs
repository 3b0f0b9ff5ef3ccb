//! Makes a WebAssembly module able to stop in the middle of its calls, and to go on later.
//!
//! Two words of its memory steer that: a state (0 running, 1 unwinding, 2 rewinding), and a pointer to saved locals.
//! While unwinding, each function pushes its locals there and returns. While rewinding, each pops them, jumps to the
//! call that it was in, and makes that call again. Tasks and the pauses of a live device are both made of this.

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use wasm_encoder::{BlockType, CodeSection, Encode, InstructionSink, MemArg, Module, RawSection};
use wasmparser::{
    FuncValidator, FunctionBody, Operator, Parser, Payload, TypeRef, ValType, ValidPayload, Validator,
    ValidatorResources, WasmFeatures,
};

type Problem = Box<dyn Error>;

const REWINDING: i32 = 2;

/// Functions are known by their indices.
pub struct Plan {
    /// The address of the two words.
    pub control: u32,
    /// Those that start an unwinding.
    pub sources: BTreeSet<u32>,
    /// Those that none passes through, whatever they call.
    pub barriers: BTreeSet<u32>,
}

pub fn resumable(wasm: &[u8], plan: &Plan) -> Result<Vec<u8>, Problem> {
    let payloads = Parser::new(0).parse_all(wasm).collect::<Result<Vec<_>, _>>()?;
    let unwinders = unwinders(&payloads, plan)?;
    let (mut validator, mut code) = (Validator::new_with_features(WasmFeatures::all()), CodeSection::new());
    for payload in &payloads {
        let ValidPayload::Func(function, body) = validator.payload(payload)? else { continue };
        if unwinders.contains(&function.index) && !plan.sources.contains(&function.index) {
            let shape = Shape::of(&body, function.into_validator(Default::default()), &unwinders)?;
            code.raw(&Writer::rewrite(wasm, &body, shape, plan.control)?);
        } else {
            code.raw(body.as_bytes());
        }
    }
    Ok(with_code(wasm, &payloads, &code))
}

/// The module with other code, and without its custom sections, which describe the old.
pub fn with_code(wasm: &[u8], payloads: &[Payload], code: &CodeSection) -> Vec<u8> {
    let mut module = Module::new();
    for payload in payloads {
        match (payload, payload.as_section()) {
            (Payload::CodeSectionStart { .. }, _) => _ = module.section(code),
            (Payload::CustomSection(_), _) | (_, None) => {}
            (_, Some((id, range))) => {
                module.section(&RawSection { id, data: &wasm[range.start as usize..range.end as usize] });
            }
        }
    }
    module.finish()
}

/// The sources, and every function that can lead to one. A call through a pointer may lead anywhere.
fn unwinders(payloads: &[Payload], plan: &Plan) -> Result<BTreeSet<u32>, Problem> {
    let (mut index, mut callers, mut left) =
        (0, BTreeMap::<u32, Vec<u32>>::new(), Vec::from_iter(plan.sources.clone()));
    for payload in payloads {
        match payload {
            Payload::ImportSection(section) => {
                let imports = section.clone().into_imports().flatten();
                index += imports.filter(|import| matches!(import.ty, TypeRef::Func(_))).count() as u32;
            }
            Payload::CodeSectionEntry(body) => {
                for operator in body.get_operators_reader()? {
                    match operator? {
                        Operator::Call { function_index } => callers.entry(function_index).or_default().push(index),
                        Operator::CallIndirect { .. } => left.push(index),
                        _ => {}
                    }
                }
                index += 1;
            }
            _ => {}
        }
    }
    let mut found = BTreeSet::new();
    while let Some(function) = left.pop() {
        if !plan.barriers.contains(&function) && found.insert(function) {
            left.extend(callers.get(&function).into_iter().flatten());
        }
    }
    Ok(found)
}

/// An instruction that a rewinding must get back to: a call that may unwind, or a block with one inside.
struct Stop {
    /// The operands that its own block has on the stack before it, and how many lie below those.
    operands: Vec<ValType>,
    below: usize,
    /// The number of the last such call in it, from 1.
    last_call: i32,
}

/// Instructions are known by their places in the function.
#[derive(Default)]
struct Shape {
    locals: Vec<ValType>,
    parameters: usize,
    result: Option<ValType>,
    stops: BTreeMap<usize, Stop>,
    /// The stops directly in each run of instructions, by the place of its first: a body, a block or an `else`.
    runs: BTreeMap<usize, Vec<usize>>,
}

impl Shape {
    fn of(
        body: &FunctionBody,
        mut validator: FuncValidator<ValidatorResources>,
        unwinders: &BTreeSet<u32>,
    ) -> Result<Self, Problem> {
        let mut shape = Self { parameters: validator.len_locals() as usize, ..Self::default() };
        validator.read_locals(&mut body.get_binary_reader())?;
        shape.locals = (0..validator.len_locals()).filter_map(|index| validator.get_local_type(index)).collect();
        shape.result = result_of(&validator);
        // Each open block: its place, the start of its present run, the stop that it would be, and the calls before it.
        let mut open: Vec<(usize, usize, Option<Stop>, i32)> = vec![(0, 0, None, 0)];
        let (mut calls, mut dead_from) = (0, usize::MAX);
        for (place, read) in body.get_operators_reader()?.into_iter_with_offsets().enumerate() {
            let (operator, offset) = read?;
            let stop = || (open.len() <= dead_from).then(|| stop_at(&validator)).flatten();
            match operator {
                Operator::Call { function_index } if !unwinders.contains(&function_index) => {}
                Operator::Call { .. } | Operator::CallIndirect { .. } => {
                    if let Some(stop) = stop() {
                        calls += 1;
                        shape.add(open[open.len() - 1].1, place, Stop { last_call: calls, ..stop });
                    }
                }
                Operator::Block { .. } | Operator::Loop { .. } | Operator::If { .. } => {
                    let stop = stop();
                    dead_from = if stop.is_none() { dead_from.min(open.len()) } else { dead_from };
                    open.push((place, place + 1, stop, calls));
                }
                Operator::Else => open.last_mut().ok_or("an else is in no block")?.1 = place + 1,
                Operator::End => {
                    let (start, _, stop, calls_before) = open.pop().ok_or("an end closes no block")?;
                    if let (Some(stop), Some(outer), true) = (stop, open.last(), calls > calls_before) {
                        shape.add(outer.1, start, Stop { last_call: calls, ..stop });
                    }
                    dead_from = if open.len() <= dead_from { usize::MAX } else { dead_from };
                }
                _ => {}
            }
            validator.op(offset, &operator)?;
        }
        Ok(shape)
    }

    fn add(&mut self, run: usize, place: usize, stop: Stop) {
        self.runs.entry(run).or_default().push(place);
        self.stops.insert(place, stop);
    }
}

fn result_of(validator: &FuncValidator<ValidatorResources>) -> Option<ValType> {
    use wasmparser::WasmModuleResources;
    let resources = validator.resources();
    let signature = resources.sub_type_at(resources.type_index_of_function(validator.index())?)?;
    signature.unwrap_func().results().first().copied()
}

/// `None` in code that cannot be reached.
fn stop_at(validator: &FuncValidator<ValidatorResources>) -> Option<Stop> {
    let frame = validator.get_control_frame(0).filter(|frame| !frame.unreachable)?;
    let depths = (0..validator.operand_stack_height() as usize - frame.height).rev();
    let operands = depths.map(|depth| validator.get_operand_type(depth).flatten()).collect::<Option<_>>()?;
    Some(Stop { operands, below: frame.height, last_call: 0 })
}

/// What a local is added for.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    /// The number of the call to get back to, or 0.
    Call,
    /// An operand at a height.
    Operand(usize, ValType),
    /// The condition of an `if` at a depth, which must outlast the operands inside it.
    Condition(usize),
}

/// A run with stops is wrapped in a block for each, which ends just before it. So a branch can get to any of them.
struct Writer {
    shape: Shape,
    control: i32,
    added: BTreeMap<Purpose, u32>,
    code: Vec<u8>,
    /// For each open block, how many of the blocks that were added inside it are still open.
    wrappers: Vec<u32>,
}

impl Writer {
    fn rewrite(wasm: &[u8], body: &FunctionBody, shape: Shape, control: u32) -> Result<Vec<u8>, Problem> {
        let mut writer =
            Self { shape, control: control as i32, added: BTreeMap::new(), code: Vec::new(), wrappers: vec![0] };
        let operators = body.get_operators_reader()?.into_iter_with_offsets().collect::<Result<Vec<_>, _>>()?;
        let offset = |place: usize| operators.get(place).map_or(body.range().end as usize, |it| it.1 as usize);
        for (place, (operator, _)) in operators.iter().enumerate() {
            writer.begin_run(place);
            writer.instruction(place, operator, &wasm[offset(place)..offset(place + 1)])?;
        }
        Ok(writer.finish())
    }

    fn sink(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.code)
    }

    fn local(&mut self, purpose: Purpose) -> u32 {
        let kind = if let Purpose::Operand(_, kind) = purpose { kind } else { ValType::I32 };
        *self.added.entry(purpose).or_insert_with(|| {
            self.shape.locals.push(kind);
            self.shape.locals.len() as u32 - 1
        })
    }

    fn begin_run(&mut self, place: usize) {
        let Some(stops) = self.shape.runs.remove(&place) else { return };
        let call = self.local(Purpose::Call);
        for _ in 0..=stops.len() {
            self.sink().block(BlockType::Empty);
        }
        self.sink().local_get(call).i32_eqz().br_if(0);
        for (depth, stop) in (1..).zip(&stops) {
            let last_call = self.shape.stops[stop].last_call;
            self.sink().local_get(call).i32_const(last_call).i32_le_u().br_if(depth);
        }
        self.sink().end();
        self.wrappers.last_mut().into_iter().for_each(|open| *open = stops.len() as u32);
    }

    /// Ends the wrapper before a stop. Its operands get past that end in locals.
    fn arrive(&mut self, stop: &Stop, has_condition: bool) {
        let depth = self.wrappers.len();
        let purpose = |(index, &kind)| match has_condition && index + 1 == stop.operands.len() {
            true => Purpose::Condition(depth),
            false => Purpose::Operand(stop.below + index, kind),
        };
        let locals: Vec<u32> = stop.operands.iter().enumerate().map(purpose).map(|it| self.local(it)).collect();
        locals.iter().rev().for_each(|&local| _ = self.sink().local_set(local));
        self.sink().end();
        locals.iter().for_each(|&local| _ = self.sink().local_get(local));
        self.wrappers[depth - 1] -= 1;
    }

    fn depth(&self, original: u32) -> u32 {
        original + self.wrappers.iter().rev().take(original as usize + 1).sum::<u32>()
    }

    fn instruction(&mut self, place: usize, operator: &Operator, original: &[u8]) -> Result<(), Problem> {
        let stop = self.shape.stops.remove(&place);
        if let Some(stop) = &stop {
            self.arrive(stop, matches!(operator, Operator::If { .. }));
        }
        match (operator, stop) {
            (Operator::Call { .. } | Operator::CallIndirect { .. }, Some(stop)) => {
                let (call, control) = (self.local(Purpose::Call), self.control);
                // Past the `if`, the body's own block, and so to the end of the one around that.
                let out = self.depth(self.wrappers.len() as u32 - 1) + 2;
                self.sink().i32_const(0).local_set(call);
                self.code.extend(original);
                self.sink().i32_const(control).i32_load(at(0)).if_(BlockType::Empty);
                self.sink().i32_const(stop.last_call).local_set(call).br(out).end();
            }
            (&Operator::Br { relative_depth }, _) => {
                let depth = self.depth(relative_depth);
                self.sink().br(depth);
            }
            (&Operator::BrIf { relative_depth }, _) => {
                let depth = self.depth(relative_depth);
                self.sink().br_if(depth);
            }
            (Operator::BrTable { targets }, _) => {
                let depths =
                    targets.targets().map(|target| target.map(|it| self.depth(it))).collect::<Result<Vec<_>, _>>()?;
                let default = self.depth(targets.default());
                self.sink().br_table(depths, default);
            }
            _ => self.code.extend(original),
        }
        match operator {
            Operator::Block { .. } | Operator::Loop { .. } | Operator::If { .. } => self.wrappers.push(0),
            Operator::End => _ = self.wrappers.pop(),
            _ => {}
        }
        Ok(())
    }

    fn finish(mut self) -> Vec<u8> {
        let (Shape { locals, parameters, result, .. }, control) = (&self.shape, self.control);
        let (body, pointer) = (std::mem::take(&mut self.code), locals.len() as u32);
        let mut code = Vec::new();
        (locals.len() - parameters + 1).encode(&mut code);
        for &kind in locals[*parameters..].iter().chain(&[ValType::I32]) {
            1u32.encode(&mut code);
            encoded(kind).encode(&mut code);
        }
        let places = || {
            let sized = (0..)
                .zip(locals)
                .map(|(local, &kind)| (local, kind, if matches!(kind, ValType::I32 | ValType::F32) { 4 } else { 8 }));
            sized.scan(0, |end, (local, kind, bytes)| Some((local, kind, std::mem::replace(end, *end + bytes))))
        };
        let bytes = places().last().map_or(0, |place| place.2 + 8) as i32;
        let mut sink = InstructionSink::new(&mut code);
        sink.i32_const(control).i32_load(at(0)).i32_const(REWINDING).i32_eq().if_(BlockType::Empty);
        sink.i32_const(control)
            .i32_const(control)
            .i32_load(at(4))
            .i32_const(bytes)
            .i32_sub()
            .local_tee(pointer)
            .i32_store(at(4));
        for (local, kind, offset) in places() {
            sink.local_get(pointer);
            match kind {
                ValType::I32 => sink.i32_load(at(offset)),
                ValType::F32 => sink.f32_load(at(offset)),
                ValType::F64 => sink.f64_load(at(offset)),
                _ => sink.i64_load(at(offset)),
            }
            .local_set(local);
        }
        sink.end()
            .block(BlockType::Empty)
            .block(result.map_or(BlockType::Empty, |kind| BlockType::Result(encoded(kind))));
        code.extend(body);
        let mut sink = InstructionSink::new(&mut code);
        sink.return_().end();
        sink.i32_const(control)
            .i32_const(control)
            .i32_load(at(4))
            .local_tee(pointer)
            .i32_const(bytes)
            .i32_add()
            .i32_store(at(4));
        for (local, kind, offset) in places() {
            sink.local_get(pointer).local_get(local);
            match kind {
                ValType::I32 => sink.i32_store(at(offset)),
                ValType::F32 => sink.f32_store(at(offset)),
                ValType::F64 => sink.f64_store(at(offset)),
                _ => sink.i64_store(at(offset)),
            };
        }
        result.iter().for_each(|&kind| zero(&mut sink, kind));
        sink.end();
        code
    }
}

fn at(offset: u64) -> MemArg {
    MemArg { offset, align: 0, target: wasm_encoder::MemArgTarget::Memory(0), ordering: None }
}

fn encoded(kind: ValType) -> wasm_encoder::ValType {
    match kind {
        ValType::I32 => wasm_encoder::ValType::I32,
        ValType::F32 => wasm_encoder::ValType::F32,
        ValType::F64 => wasm_encoder::ValType::F64,
        _ => wasm_encoder::ValType::I64,
    }
}

pub fn zero(sink: &mut InstructionSink, kind: ValType) {
    match kind {
        ValType::I32 => sink.i32_const(0),
        ValType::F32 => sink.f32_const(0.0.into()),
        ValType::F64 => sink.f64_const(0.0.into()),
        _ => sink.i64_const(0),
    };
}
