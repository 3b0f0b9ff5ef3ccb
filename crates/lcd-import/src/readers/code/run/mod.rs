//! Runs a program's statements on one target, and gathers what they send.

mod builtins;
mod conversion;
mod evaluate;
mod export_helpers;
mod functions;
mod library;
mod value;
mod wire;

use super::Language;
use super::integer::Arithmetic;
use super::syntax::{Action, Declaration, Expression, Form, Program, Sequence, Statement};
use crate::readers::at_line;
use lcd_emu::findings::Doubt;
use lcd_emu::sequence::{Op, Step};
use lcd_emu::wording::quoted;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use value::{Shape, Storage, Value};

/// Functions that call each other many times over could otherwise run for ever.
const MOST_WORK: usize = 3_000_000;
const WORK_PER_BYTE: usize = 4;
/// Of expressions, blocks and calls together, which all take room on the stack.
const DEEPEST: usize = 100;
/// Python modules that send nothing when they are imported.
const QUIET_MODULES: [&str; 18] = [
    "array",
    "binascii",
    "board",
    "busio",
    "framebuf",
    "gc",
    "machine",
    "math",
    "microbit",
    "micropython",
    "os",
    "pyb",
    "random",
    "smbus",
    "smbus2",
    "struct",
    "sys",
    "time",
];

/// What stands around the code that is run.
#[derive(Clone, Copy, PartialEq)]
pub enum Surroundings {
    Nothing,
    /// An export's helpers.
    Export,
    /// The Arduino export's helpers, which read from flash and write through `Wire`.
    ArduinoExport,
}

#[derive(Default)]
pub struct Outcome {
    pub steps: Vec<Step>,
    /// For each step, the lines that sent it, innermost call first.
    pub lines: Vec<Vec<usize>>,
    /// What each call gave to the bus or to `Wire`'s buffer, so that two targets can be compared line by line.
    pub contributions: Vec<(Vec<usize>, Op)>,
    pub notes: Vec<String>,
    /// A loop that sends was read for one pass, and never ends.
    pub is_endless: bool,
    /// Whether any call was met, other than those that only work out a value.
    pub has_calls: bool,
    /// Given only where there are no calls.
    pub arrays: Vec<LooseArray>,
}

#[derive(PartialEq)]
pub struct LooseArray {
    pub name: String,
    pub line: usize,
    pub bytes: Vec<u8>,
}

impl Outcome {
    pub fn has_traffic(&self) -> bool {
        self.steps.iter().any(|step| step.op.uses_bus())
    }
}

type Ran<T> = Result<T, String>;
/// `None` is a Python local that has no value yet.
type Scope<'a> = HashMap<&'a str, Option<Rc<Storage>>>;

struct Runner<'a> {
    program: &'a Program<'a>,
    arithmetic: Arithmetic,
    language: Language,
    surroundings: Surroundings,
    /// The globals come first. Those of the function that is running start at `frame`.
    scopes: Vec<Scope<'a>>,
    frame: usize,
    statics: HashMap<*const Declaration<'a>, Rc<Storage>>,
    /// The lines of the calls that are under way, outermost first.
    callers: Vec<usize>,
    /// The functions that have been called.
    entered: HashSet<&'a str>,
    depth: usize,
    work_left: usize,
    /// Counts the calls that may have changed something.
    effects: usize,
    /// In a loose fragment, what looks like a global may have been a local, which C does not clear.
    are_globals_cleared: bool,
    /// A bare `sleep` is the micro:bit's, which counts milliseconds and not seconds.
    has_microbit_sleep: bool,
    loose_arrays: Vec<(&'a str, usize, Value)>,
    bus: wire::BusState,
    outcome: Outcome,
}

/// The outcome is given even on a refusal, as far as the run got. `size` is that of the text.
pub fn run(program: &Program, arithmetic: Arithmetic, surroundings: Surroundings, size: usize) -> (Outcome, Ran<()>) {
    let declares = |statement: &Statement| matches!(statement.action, Action::Declare(_) | Action::Construct { .. });
    let mut runner = Runner {
        program,
        arithmetic,
        language: arithmetic.language,
        surroundings,
        scopes: vec![Scope::new()],
        frame: 0,
        statics: HashMap::new(),
        callers: Vec::new(),
        entered: HashSet::new(),
        depth: 0,
        work_left: MOST_WORK.saturating_add(size.saturating_mul(WORK_PER_BYTE)),
        effects: 0,
        are_globals_cleared: !program.functions.is_empty() && program.statements.iter().all(declares),
        has_microbit_sleep: false,
        loose_arrays: Vec::new(),
        bus: wire::BusState::default(),
        outcome: Outcome { has_calls: !program.functions.is_empty(), ..Outcome::default() },
    };
    let ended = runner.whole_program();
    (runner.outcome, ended)
}

impl<'a> Runner<'a> {
    fn whole_program(&mut self) -> Ran<()> {
        self.statements(&self.program.statements)?;
        self.entry_points()?;
        self.check_all_sent()?;
        if !self.outcome.has_calls {
            for (name, line, array) in std::mem::take(&mut self.loose_arrays) {
                let bytes = self.bytes_of(&array.view(line)?.leaves(), line)?;
                self.outcome.arrays.push(LooseArray { name: name.into(), line, bytes });
            }
        }
        Ok(())
    }

    fn spend(&mut self, work: usize, line: usize) -> Ran<()> {
        let left = self.work_left.checked_sub(work).filter(|_| self.depth <= DEEPEST);
        self.work_left = left.ok_or_else(|| at_line(line, "the calls here go too deep or on for too long"))?;
        Ok(())
    }

    fn lines_from(&self, line: usize) -> Vec<usize> {
        [line].into_iter().chain(self.callers.iter().rev().copied()).collect()
    }

    fn add_step(&mut self, step: impl Into<Step>, line: usize) {
        self.outcome.steps.push(step.into());
        self.outcome.lines.push(self.lines_from(line));
    }

    fn not_read(&mut self, what: String, line: usize) {
        self.outcome.has_calls = true;
        self.add_step(Doubt::not_read(format!("Line {line}: {what}.")), line);
    }

    /// Gives the value of a `return`, if one is met.
    fn statements(&mut self, statements: &'a [Statement<'a>]) -> Ran<Option<Value>> {
        for &Statement { line, ref action } in statements {
            self.spend(1, line)?;
            match action {
                Action::Declare(declaration) => self.declare(declaration, line)?,
                Action::Construct { name, class, arguments } => self.construct(name, class, arguments, line)?,
                Action::Assign { target, operator, value } => self.assign(target, operator, value)?,
                Action::Evaluate(expression) => self.evaluate_alone(expression)?,
                Action::Return(Some(value)) => return self.evaluate(value, None).map(Some),
                Action::Return(None) => return Ok(Some(Value::unknown(line, "this returns no value"))),
                Action::Block(inner) => {
                    self.scopes.push(Scope::new());
                    self.depth += 1;
                    let returned = self.statements(inner)?;
                    self.depth -= 1;
                    self.scopes.pop();
                    if returned.is_some() {
                        return Ok(returned);
                    }
                }
                Action::Import(module, names) => self.import(module, names, line),
            }
        }
        Ok(None)
    }

    fn import(&mut self, module: &str, names: &[&str], line: usize) {
        // MicroPython's `utime` is its `time`, and so on.
        let plain = module.strip_prefix('u').unwrap_or(module);
        if !QUIET_MODULES.contains(&plain) {
            self.not_read(format!("the module {} is not in this text, so it was not run", quoted(module)), line);
        }
        if ["microbit", "time"].contains(&plain) && names.iter().any(|name| ["sleep", "*"].contains(name)) {
            self.has_microbit_sleep = plain == "microbit";
        }
    }

    fn evaluate_alone(&mut self, expression: &'a Expression<'a>) -> Ran<()> {
        let value = self.evaluate(expression, None)?;
        match &expression.form {
            Form::Call(..) if self.outcome.has_calls => {}
            // A docstring, or the answer that a console printed.
            Form::Quoted(Sequence::Text, _) | Form::Opaque(_) | Form::Integer(_) => {}
            Form::Member(_, "await") => {}
            Form::Cast(_, inner) if matches!(inner.form, Form::Call(..)) || self.variable_of(inner).is_some() => {}
            // A name by itself may be a macro that sends.
            _ => _ = value.view(expression.line)?,
        }
        self.remember_array("", &value, expression);
        Ok(())
    }

    fn remember_array(&mut self, name: &'a str, value: &Value, source: &Expression) {
        let is_array = match (&source.form, value) {
            (Form::Quoted(Sequence::Text, _) | Form::Name(_), _) => false,
            (Form::List(..) | Form::Repeat(_), _) | (_, Value::Array(_)) => true,
            _ => false,
        };
        if is_array && !self.outcome.has_calls {
            self.loose_arrays.push((name, source.line, value.clone()));
        }
    }

    fn bind(&mut self, name: &'a str, variable: Rc<Storage>) {
        self.scopes.last_mut().expect("the globals are never dropped").insert(name, Some(variable));
    }

    fn lookup(&self, name: &str) -> Option<&Option<Rc<Storage>>> {
        self.scopes[self.frame..].iter().rev().chain(&self.scopes[..1]).find_map(|scope| scope.get(name))
    }

    fn variable_of(&self, expression: &Expression) -> Option<Rc<Storage>> {
        if let Form::Name(name) = expression.form { self.lookup(name)?.clone() } else { None }
    }

    fn declare(&mut self, declaration: &'a Declaration<'a>, line: usize) -> Ran<()> {
        let Declaration { name, qualifiers, .. } = *declaration;
        if let Some(kept) = self.statics.get(&std::ptr::from_ref(declaration)).cloned() {
            self.bind(name, kept);
            return Ok(());
        }
        let unset = Value::unknown(line, format!("{} has no value yet", quoted(name)));
        if self.language == Language::C {
            // C's new name hides an outer one already in its own initialiser.
            self.bind(name, Storage::variable(unset.clone(), Shape::Any));
        }
        let mut shape = self.shape(&declaration.of_type)?;
        let is_cleared = qualifiers.is_static || (self.scopes.len() == 1 && self.are_globals_cleared);
        let value = match (&declaration.value, &mut shape) {
            (source, Err(unsized_array)) => {
                source.as_ref().map(|source| self.evaluate(source, None)).transpose()?;
                unsized_array.clone()
            }
            (Some(source), Ok(shape)) => {
                let value = self.initial_value(source, shape)?;
                self.remember_array(name, &value, source);
                value
            }
            (None, _) if qualifiers.is_extern => Value::foreign(name, None, line),
            (None, Ok(shape)) => self.blank(shape, (!is_cleared).then_some(&unset), line)?,
        };
        if let (None, Value::Array(_), false) = (&declaration.value, &value, self.outcome.has_calls) {
            self.loose_arrays.push((name, line, value.clone()));
        }
        let value = if qualifiers.in_flash { conversion::in_flash(value, line) } else { value };
        let variable = Storage::variable(value, shape.unwrap_or(Shape::Named("array".into())));
        if qualifiers.is_static {
            self.statics.insert(declaration, variable.clone());
        }
        self.bind(name, variable);
        Ok(())
    }

    fn construct(&mut self, name: &'a str, class: &str, arguments: &'a [Expression<'a>], line: usize) -> Ran<()> {
        self.operands(arguments, None)?;
        if !arguments.is_empty() && !class.contains("Wire") && !class.contains("Serial") {
            self.not_read(format!("the class {} is not in this text, so it was not run", quoted(class)), line);
        }
        self.bind(name, Storage::variable(Value::foreign(name, Some(class), line), Shape::Named(class.into())));
        Ok(())
    }

    fn assign(&mut self, target: &'a Expression<'a>, operator: &str, source: &'a Expression<'a>) -> Ran<()> {
        let line = target.line;
        if let (Form::Name(name), "") = (&target.form, operator)
            && (self.language == Language::Python || self.lookup(name).is_none())
        {
            return self.assign_new(name, source);
        }
        let effects = self.effects;
        let cell = self.place(target)?.map_err(|unknown| unknown.refusal("a variable", line))?;
        let (storage, old) = (&cell.storage, cell.load(line));
        let is_shift = matches!(operator, "<<" | ">>");
        let width = storage.shape.leaf().or(old.integer(line).ok().map(|integer| integer.width));
        let mut value = self.evaluate(source, width.filter(|_| !is_shift))?;
        let is_element = matches!(target.form, Form::Index(_));
        if self.effects != effects && (is_element || !operator.is_empty()) {
            return Err(at_line(line, evaluate::UNORDERED));
        }
        let is_constant = !matches!(storage.sequence, Sequence::Array | Sequence::ByteArray);
        let has_array = matches!(old, Value::Array(_)) || matches!(value, Value::Array(_));
        let is_pointer = matches!(storage.shape, Shape::Pointer(_)) && operator.is_empty() && !is_element;
        if is_constant || (has_array && !is_pointer) {
            return Err(at_line(line, "this change to an array is not worked out"));
        }
        if !operator.is_empty() {
            value = self.binary(operator, old, value, line)?;
        }
        if storage.sequence == Sequence::ByteArray && value.is_known() {
            value.byte(line)?;
        }
        // A Rust variable keeps the type that it has, even if that was inferred.
        let inferred = width.filter(|_| self.language == Language::Rust).map(Shape::Integer);
        let value = self.convert(value, inferred.as_ref().filter(|_| !is_pointer).unwrap_or(&storage.shape), line)?;
        storage.cells.borrow_mut()[cell.start] = value;
        Ok(())
    }

    /// Outside Python, a name that is not declared may be a register or a pin. A fragment may still leave out the
    /// declaration of an array, or of the status that a call returns.
    fn assign_new(&mut self, name: &'a str, source: &'a Expression<'a>) -> Ran<()> {
        let effects = self.effects;
        let value = self.evaluate(source, None)?;
        let is_status = self.effects != effects && !value.is_known();
        if self.language != Language::Python && !is_status && !matches!(value, Value::Array(_)) {
            return Err(Value::foreign(name, None, source.line).refusal("", source.line));
        }
        self.remember_array(name, &value, source);
        self.bind(name, Storage::variable(value, Shape::Any));
        Ok(())
    }
}
