//! Calls, the text's own functions, and where a program starts.

use super::super::syntax::{Definition, Function, Type};
use super::evaluate::FORMATTED;
use super::library::Call;
use super::value::{Shape, Storage, Value};
use super::{Action, Expression, Form, Language, Ran, Runner, Scope, Sequence, at_line, quoted};

const DEEPEST_CALL: usize = 12;
/// The ends of the names that a platform calls by itself, at a time that the text does not show.
const HOOKS: [&str; 7] =
    ["Callback", "IRQHandler", "SysTick_Handler", "MspInit", "serialEvent", "initVariant", "yield"];

/// Such a function cannot be read without a call that gives them.
fn takes_numbers(function: &Function) -> bool {
    let is_numbers = |of_type: &Type| match of_type {
        Type::Pointer(to) => !matches!(**to, Type::Named(_)),
        other => !matches!(other, Type::Named(_) | Type::Inferred),
    };
    let mut parameters = function.definition.iter().flat_map(|definition| &definition.parameters);
    parameters.any(|(_, of_type)| is_numbers(of_type))
}

impl<'a> Runner<'a> {
    pub(super) fn call(
        &mut self,
        callee: &'a Expression<'a>,
        arguments: &'a [Expression<'a>],
        line: usize,
    ) -> Ran<Value> {
        let (owner, name) = match &callee.form {
            Form::Member(owner, name) => (Some(self.evaluate(owner, None)?), *name),
            Form::Name(name) => match self.lookup(name) {
                Some(_) => (Some(self.evaluate(callee, None)?), ""),
                None => (None, *name),
            },
            _ => return Err(at_line(line, "this call is not followed")),
        };
        if owner.is_none() {
            if let Some(function) = self.function(name)? {
                return self.call_function(function, arguments, line);
            }
            if let Some(value) = self.builtin(name, arguments, line)? {
                return Ok(value);
            }
        }
        self.outcome.has_calls = true;
        let owner = match owner {
            Some(result) if self.language == Language::Rust && ["unwrap", "expect", "ok"].contains(&name) => {
                return self.operands(arguments, None).and(Ok(result));
            }
            Some(Value::Array(text)) if text.storage.sequence == Sequence::Text && name == "format" => {
                return self.operands(arguments, None).and(Ok(Value::unknown(line, FORMATTED)));
            }
            Some(Value::Foreign(owner)) if !name.is_empty() => Some(owner),
            Some(_) => {
                let name = if let Form::Name(variable) = callee.form { variable } else { name };
                return Err(at_line(line, format!("this call of {} is not followed", quoted(name))));
            }
            None => None,
        };
        let values = self.operands(arguments, Call::expected_width(name))?;
        self.library(&Call { owner, name, sources: arguments, values, line })
    }

    fn function(&self, name: &str) -> Ran<Option<&'a Function<'a>>> {
        let mut named = self.program.functions.iter().filter(|function| function.name == name);
        match (named.next(), named.next()) {
            (_, Some(second)) => Err(at_line(second.line, format!("{} is defined more than once", quoted(name)))),
            (first, None) => Ok(first),
        }
    }

    fn call_function(
        &mut self,
        function: &'a Function<'a>,
        arguments: &'a [Expression<'a>],
        line: usize,
    ) -> Ran<Value> {
        let definition = function.definition.as_ref().map_err(Clone::clone)?;
        if arguments.len() != definition.parameters.len() {
            let wanted = lcd_emu::wording::count(definition.parameters.len(), "argument");
            return Err(at_line(line, format!("{} takes {wanted}", quoted(function.name))));
        }
        if self.callers.len() >= DEEPEST_CALL {
            return Err(at_line(line, "the calls here go too deep"));
        }
        self.spend(self.program.functions.len() / 8, line)?;
        // A parameter's type is written outside the caller, whose locals mean nothing to it.
        let frame = std::mem::replace(&mut self.frame, self.scopes.len());
        let shape = |(_, of_type): &'a (_, _)| Ok(self.shape(of_type)?.unwrap_or(Shape::Named("array".into())));
        let shapes = definition.parameters.iter().map(shape).collect::<Ran<Vec<_>>>()?;
        self.frame = frame;
        let values = self.operands_as(arguments, |index| shapes[index].leaf())?;
        let mut scope = Scope::new();
        for (((name, _), shape), value) in definition.parameters.iter().zip(shapes).zip(values) {
            scope.insert(name, Some(Storage::variable(self.convert(value, &shape, line)?, shape)));
        }
        self.entered.insert(function.name);
        self.callers.push(line);
        let returned = self.enter(definition, scope, line)?;
        self.callers.pop();
        Ok(returned)
    }

    fn enter(&mut self, definition: &'a Definition<'a>, mut scope: Scope<'a>, line: usize) -> Ran<Value> {
        for statement in definition.body.iter().filter(|_| self.language == Language::Python) {
            // Whatever a Python function assigns to is local from its first line.
            if let Action::Assign { target: Expression { form: Form::Name(name), .. }, .. } = statement.action {
                scope.entry(name).or_insert(None);
            }
        }
        self.effects += 1;
        let frame = std::mem::replace(&mut self.frame, self.scopes.len());
        self.scopes.push(scope);
        let returned = self.statements(&definition.body)?;
        self.scopes.pop();
        self.frame = frame;
        match (returned, self.shape(&definition.returns)?) {
            // A pointer may be to a local that is gone.
            (Some(value), Ok(shape)) if !matches!(shape, Shape::Pointer(_)) => self.convert(value, &shape, line),
            _ => Ok(Value::unknown(line, "the value of this call is not known")),
        }
    }

    fn start(&mut self, function: &'a Function<'a>) -> Ran<()> {
        let definition = function.definition.as_ref().map_err(Clone::clone)?;
        let given = |&(name, _): &(&'a str, _)| {
            (name, Some(Storage::variable(Value::foreign(name, None, function.line), Shape::Named(name.into()))))
        };
        self.enter(definition, definition.parameters.iter().map(given).collect(), function.line).map(drop)
    }

    /// Runs what the platform would call. Failing that, a lone function is taken to be the point of the paste.
    pub(super) fn entry_points(&mut self) -> Ran<()> {
        let names = match self.language {
            Language::C if self.function("main")?.is_some() => &["main"][..],
            Language::C => &["app_main", "setup", "loop"],
            Language::Rust => &["main"],
            Language::Python => &[],
        };
        let program = self.program;
        let is_unused = |function: &&Function| {
            !program.called.contains(function.name)
                && !self.entered.contains(function.name)
                && !names.contains(&function.name)
        };
        let unused: Vec<_> = program.functions.iter().filter(is_unused).collect();
        let mut has_started = self.outcome.has_traffic() || !self.entered.is_empty();
        for name in names {
            let Some(function) = self.function(name)? else { continue };
            let before = self.outcome.steps.len();
            self.start(function)?;
            has_started = true;
            if *name == "loop" && self.outcome.steps[before..].iter().any(|step| step.op.uses_bus()) {
                self.outcome.is_endless = true;
            }
        }
        let (candidates, helpers): (Vec<&Function>, Vec<_>) =
            unused.iter().copied().partition(|function| !takes_numbers(function));
        match candidates[..] {
            [only] if !has_started => {
                self.mention_unused(&helpers);
                self.outcome.notes.push(format!("Nothing calls {}, so it is read as if called once.", only.name));
                self.start(only)
            }
            [first, second, ..] if !has_started => Err(at_line(
                second.line,
                format!(
                    "nothing calls {} or {}, so their order is not known. Add the calls",
                    quoted(first.name),
                    quoted(second.name)
                ),
            )),
            _ => {
                self.mention_unused(&unused);
                Ok(())
            }
        }
    }

    fn mention_unused(&mut self, unused: &[&Function]) {
        let is_hook = |function: &&Function| HOOKS.iter().any(|end| function.name.ends_with(end));
        let (hooks, others): (Vec<&Function>, Vec<_>) = unused.iter().copied().partition(is_hook);
        for hook in hooks {
            self.not_read(
                format!("the board may call {} at any time, and it was not run", quoted(hook.name)),
                hook.line,
            );
        }
        if !others.is_empty() {
            let names: Vec<_> = others.iter().map(|function| function.name).collect();
            self.outcome.notes.push(format!("Never called, and so not read: {}.", names.join(", ")));
        }
    }
}
