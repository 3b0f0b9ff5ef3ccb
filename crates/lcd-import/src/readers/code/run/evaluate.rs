//! The values of expressions.

use super::super::integer::{BYTE, Integer, IntegerType, Width};
use super::super::syntax::COMPARISONS;
use super::value::{LONGEST_ARRAY, Shape, Storage, Value, View};
use super::{Expression, Form, Language, Ran, Runner, Sequence, at_line, quoted};

pub const UNORDERED: &str = "a call stands among other values here, and their order matters. Give it a line of its own";

pub const FORMATTED: &str = "formatted text is not worked out";

/// A pointer to a variable or an element, or else the value that says why it is neither.
type Place = Result<View, Value>;

impl<'a> Runner<'a> {
    /// `expected` is the type that Rust would infer for the numbers. The other languages ignore it.
    pub(super) fn evaluate(&mut self, expression: &'a Expression<'a>, expected: Option<Width>) -> Ran<Value> {
        let expected = expected.filter(|_| self.language == Language::Rust);
        self.depth += 1;
        self.spend(1, expression.line)?;
        let value = self.value_of(expression, expected)?;
        self.depth -= 1;
        match (value, expected) {
            (Value::Integer(integer), Some(width)) => self.checked(integer.inferred_as(width), expression.line),
            (value, _) => Ok(value),
        }
    }

    fn value_of(&mut self, expression: &'a Expression<'a>, expected: Option<Width>) -> Ran<Value> {
        let line = expression.line;
        match &expression.form {
            Form::Integer(literal) => self.checked(self.arithmetic.literal(*literal), line),
            Form::Real(number) => Ok(Value::Real(*number)),
            Form::Quoted(sequence, bytes) => self.quoted(*sequence, bytes, line),
            Form::Opaque(why) => Ok(Value::unknown(line, why)),
            Form::Name(name) if self.lookup(name).is_none() => self.constant(name, line),
            Form::Name(_) | Form::Index(_) => {
                Ok(self.place(expression)?.map_or_else(|why| why, |cell| cell.load(line)))
            }
            Form::Member(owner, name) => Ok(match self.evaluate(owner, None)? {
                Value::Foreign(owner) => Value::foreign(format!("{}.{name}", owner.name), None, line),
                _ => Value::unknown(line, format!("{} is not worked out", quoted(name))),
            }),
            Form::Unary("&", operand) => self.address_of(operand, expected),
            Form::Unary(operator, operand) => match self.evaluate(operand, expected)? {
                Value::Integer(operand) => self.checked(self.arithmetic.unary(operator, operand), line),
                other => self.failed(&other, "a whole number", line),
            },
            Form::Binary(operator, operands) if COMPARISONS.contains(operator) => {
                self.operands(&operands[..], None).and(Ok(Value::unknown(line, "comparisons are not worked out")))
            }
            Form::Binary(operator, operands) => {
                let effects = self.effects;
                let left = self.evaluate(&operands[0], expected)?;
                let width = if let Value::Integer(left) = left { Some(left.width) } else { expected };
                let right = self.evaluate(&operands[1], width.filter(|_| !matches!(*operator, "<<" | ">>")))?;
                self.check_order(effects, line)?;
                self.binary(operator, left, right, line)
            }
            Form::Cast(of_type, operand) => self.cast(of_type, operand),
            Form::Call(callee, arguments) => self.call(callee, arguments, line),
            Form::Keyword(_, value) => {
                self.evaluate(value, None)?;
                Ok(Value::unknown(line, "an argument that is given by name is not read"))
            }
            Form::List(sequence, items) => {
                let items = self.operands(items, expected)?;
                let items = items.into_iter().map(|item| self.copied(item, line)).collect::<Ran<_>>()?;
                self.array(items, Shape::Any, *sequence, line)
            }
            Form::Repeat(operands) => {
                let item = self.evaluate(&operands[0], expected)?;
                let count = self.evaluate(&operands[1], None)?.length(line)?;
                let items = (0..count).map(|_| self.copied(item.clone(), line)).collect::<Ran<_>>()?;
                self.array(items, Shape::Any, Sequence::Array, line)
            }
            Form::SizeOf(operand) => self.size_of(operand),
            Form::SizeOfType(of_type) => Ok(self.size(usize::from(self.arithmetic.width(*of_type).bits() / 8))),
        }
    }

    /// What stops Python or Rust stops the reading. In C it only leaves a value undefined.
    pub(super) fn fault(&self, refusal: String) -> Ran<Value> {
        if self.language == Language::C { Ok(Value::Unknown(refusal.into())) } else { Err(refusal) }
    }

    pub(super) fn checked(&self, result: Result<Integer, String>, line: usize) -> Ran<Value> {
        result.map(Value::Integer).or_else(|why| self.fault(at_line(line, why)))
    }

    /// The result of using a value where another kind is `wanted`.
    pub(super) fn failed(&self, value: &Value, wanted: &str, line: usize) -> Ran<Value> {
        let refusal = value.refusal(wanted, line);
        if value.is_known() { self.fault(refusal) } else { Ok(Value::Unknown(refusal.into())) }
    }

    fn check_order(&self, effects_before: usize, line: usize) -> Ran<()> {
        if self.effects == effects_before { Ok(()) } else { Err(at_line(line, UNORDERED)) }
    }

    /// C leaves their order open, so a call that changes something may stand only among constants.
    pub(super) fn operands(&mut self, operands: &'a [Expression<'a>], expected: Option<Width>) -> Ran<Vec<Value>> {
        self.operands_as(operands, |_| expected)
    }

    pub(super) fn operands_as(
        &mut self,
        operands: &'a [Expression<'a>],
        expected: impl Fn(usize) -> Option<Width>,
    ) -> Ran<Vec<Value>> {
        let (effects, mut values) = (self.effects, Vec::new());
        let may_change = |operand: &&Expression| match operand.form {
            Form::Integer(_) | Form::Quoted(..) => false,
            Form::Name(name) => self.lookup(name).is_some(),
            _ => true,
        };
        let has_rivals = operands.iter().filter(may_change).nth(1).is_some();
        for (index, operand) in operands.iter().enumerate() {
            values.push(self.evaluate(operand, expected(index))?);
            if has_rivals {
                self.check_order(effects, operand.line)?;
            }
        }
        Ok(values)
    }

    pub(super) fn array(&mut self, items: Vec<Value>, shape: Shape, sequence: Sequence, line: usize) -> Ran<Value> {
        self.spend(items.len(), line)?;
        let storage = Storage::new(items, shape, sequence);
        if storage.weight > LONGEST_ARRAY {
            return Err(at_line(line, "this array is too long or nested too deeply"));
        }
        Ok(Value::Array(View::of(storage)))
    }

    fn quoted(&mut self, sequence: Sequence, bytes: &[u8], line: usize) -> Ran<Value> {
        let (width, end) = match self.language {
            Language::C => (self.arithmetic.width(IntegerType::Char), Some(&0)),
            Language::Python => (Width::Open { needs: 8 }, None),
            Language::Rust => (BYTE, None),
        };
        let items = bytes.iter().chain(end).map(|&byte| Value::Integer(width.wrap(byte.into()))).collect();
        self.array(items, Shape::Integer(width), sequence, line)
    }

    pub(super) fn place(&mut self, expression: &'a Expression<'a>) -> Ran<Place> {
        let line = expression.line;
        match &expression.form {
            Form::Name(name) => match self.lookup(name) {
                Some(Some(variable)) => Ok(Ok(View::of(variable.clone()))),
                Some(None) => Err(at_line(line, format!("{} is local here, and has no value yet", quoted(name)))),
                None => Ok(Err(Value::foreign(*name, None, line))),
            },
            Form::Index(operands) => match &self.operands(&operands[..], None)?[..] {
                [Value::Array(view), Value::Integer(index)] => self.element(view, *index, line),
                [Value::Array(_), index] => self.failed(index, "a whole number", line).map(Err),
                other => self.failed(&other[0], "an array", line).map(Err),
            },
            _ => self.evaluate(expression, None).map(Err),
        }
    }

    fn element(&self, view: &View, index: Integer, line: usize) -> Ran<Place> {
        let is_flattened = view.read_as.is_some() && matches!(view.storage.shape, Shape::Array(..));
        let is_text = view.storage.sequence == Sequence::Text && self.language != Language::C;
        let why = match usize::try_from(index.value).ok().filter(|&index| index < view.length()) {
            _ if is_flattened || is_text => "this index is not worked out",
            None => "this index is outside its array",
            Some(index) => return Ok(Ok(View { start: view.start + index, ..view.clone() })),
        };
        self.fault(at_line(line, why)).map(Err)
    }

    fn address_of(&mut self, operand: &'a Expression<'a>, expected: Option<Width>) -> Ran<Value> {
        if self.language == Language::Rust {
            return Ok(match self.evaluate(operand, expected)? {
                Value::Array(view) => Value::Array(View { is_whole: false, ..view }),
                value => value,
            });
        }
        Ok(match self.place(operand)? {
            Ok(cell) => match cell.first() {
                _ if matches!(cell.storage.shape, Shape::Integer(_)) => Value::Array(View { is_whole: false, ..cell }),
                Value::Array(view) if view.is_whole => {
                    Value::Array(View { is_whole: false, read_as: view.storage.shape.leaf(), ..view })
                }
                foreign @ Value::Foreign(_) => foreign,
                _ => Value::unknown(operand.line, "this address is not worked out"),
            },
            Err(unknown) => unknown,
        })
    }

    fn size(&self, bytes: usize) -> Value {
        Value::Integer(self.arithmetic.width(IntegerType::Size).wrap(bytes as i128))
    }

    fn size_of(&mut self, operand: &'a Expression<'a>) -> Ran<Value> {
        let (effects, line) = (self.effects, operand.line);
        let place = self.place(operand)?;
        // C would not have run the call at all.
        self.check_order(effects, line)?;
        let size = match place.as_ref().map_or_else(Clone::clone, View::first) {
            Value::Array(view) if view.is_whole => view.storage.shape.size().map(|size| size * view.length()),
            foreign @ Value::Foreign(_) => return self.failed(&foreign, "", line),
            _ => place.ok().and_then(|cell| cell.storage.shape.size()),
        };
        let unknown = || Value::unknown(line, "this size depends on the processor, or on a type that is not known");
        Ok(size.map_or_else(unknown, |size| self.size(size)))
    }

    pub(super) fn binary(&mut self, operator: &str, left: Value, right: Value, line: usize) -> Ran<Value> {
        let is_python = self.language == Language::Python;
        let is_binary = |view: &View| matches!(view.storage.sequence, Sequence::Bytes | Sequence::ByteArray);
        match (&left, operator, &right) {
            (Value::Integer(left), _, Value::Integer(right)) => {
                self.checked(self.arithmetic.binary(operator, *left, *right), line)
            }
            (Value::Array(text), "%", _) if text.storage.sequence == Sequence::Text => {
                Ok(Value::unknown(line, FORMATTED))
            }
            (Value::Array(a), "+", Value::Array(b))
                if is_python && (a.storage.sequence == b.storage.sequence || (is_binary(a) && is_binary(b))) =>
            {
                self.array([a.items(), b.items()].concat(), Shape::Any, a.storage.sequence, line)
            }
            (Value::Array(view), "*", times @ Value::Integer(_))
            | (times @ Value::Integer(_), "*", Value::Array(view))
                if is_python =>
            {
                let length = view.length().saturating_mul(times.length(line)?).min(LONGEST_ARRAY + 1);
                let items = view.items().into_iter().cycle().take(length).collect();
                self.array(items, Shape::Any, view.storage.sequence, line)
            }
            _ => match [left, right].iter().find(|value| !value.is_known()) {
                Some(unknown) => self.failed(unknown, "", line),
                None => self.fault(at_line(line, format!("this {operator} cannot be worked out"))),
            },
        }
    }
}
