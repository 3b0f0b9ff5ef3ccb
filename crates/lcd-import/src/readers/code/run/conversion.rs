//! Values as they take on a declared type.

use super::super::integer::{BYTE, Literal};
use super::super::syntax::Type;
use super::value::{IN_FLASH, Shape, Storage, Value, View};
use super::{Expression, Form, Language, Ran, Runner, Sequence, at_line, quoted};

/// C would cut such a number down without a word, but it is surely a slip.
pub fn check_byte_literal(expression: &Expression) -> Ran<()> {
    match &expression.form {
        Form::Integer(Literal { value: value @ 256.., .. }) => {
            Err(at_line(expression.line, format!("{value} does not fit a byte")))
        }
        Form::List(_, items) => items.iter().try_for_each(check_byte_literal),
        _ => Ok(()),
    }
}

/// Marks a new array, with its rows, as `PROGMEM`.
pub fn in_flash(value: Value, line: usize) -> Value {
    let Value::Array(view @ View { is_whole: true, .. }) = value else { return Value::unknown(line, IN_FLASH) };
    let is_row = |item: &Value| matches!(item, Value::Array(_));
    let items = view.items().into_iter().map(|item| if is_row(&item) { in_flash(item, line) } else { item });
    Value::Array(View::of(Storage::new(items.collect(), view.storage.shape.clone(), Sequence::Flash)))
}

impl<'a> Runner<'a> {
    /// The inner error is the value of an array whose size is not known.
    pub(super) fn shape(&mut self, of_type: &'a Type<'a>) -> Ran<Result<Shape, Value>> {
        Ok(Ok(match of_type {
            Type::Integer(integer) => Shape::Integer(self.arithmetic.width(*integer)),
            Type::Enumerator => Shape::Enumerator,
            Type::Inferred => Shape::Any,
            Type::Named(name) => Shape::Named((*name).into()),
            Type::Pointer(to) => return Ok(self.shape(to)?.map(|to| Shape::Pointer(to.into()))),
            Type::Array(element, size) => {
                let length = size.as_ref().map(|size| Ran::Ok(self.evaluate(size, None)?.length(size.line)));
                return Ok(match length.transpose()?.transpose() {
                    Ok(length) => self.shape(element)?.map(|element| Shape::Array(element.into(), length)),
                    Err(why) => Err(Value::Unknown(why.into())),
                });
            }
        }))
    }

    /// For C's `auto`, this settles the `shape`.
    pub(super) fn initial_value(&mut self, source: &'a Expression<'a>, shape: &mut Shape) -> Ran<Value> {
        if matches!(shape, Shape::Array(..)) && shape.leaf().is_some_and(|width| width.bits() == 8) {
            check_byte_literal(source)?;
        }
        let value = self.evaluate(source, shape.leaf())?;
        if let (Shape::Any, Language::C) = (&shape, self.language) {
            *shape = match value {
                Value::Integer(integer) => Shape::Integer(integer.width),
                _ => Shape::Named("auto".into()),
            };
        }
        self.convert(value, shape, source.line)
    }

    /// A variable with no initialiser: zeros, or else `unset` throughout.
    pub(super) fn blank(&mut self, shape: &Shape, unset: Option<&Value>, line: usize) -> Ran<Value> {
        match (shape, unset) {
            (Shape::Array(element, Some(length)), _) => {
                let items = (0..*length).map(|_| self.blank(element, unset, line)).collect::<Ran<_>>()?;
                self.array(items, (**element).clone(), Sequence::Array, line)
            }
            (_, Some(unset)) => Ok(unset.clone()),
            (Shape::Integer(width), None) => Ok(Value::Integer(width.wrap(0))),
            _ => Ok(Value::unknown(line, "this has no value yet")),
        }
    }

    /// Rust copies an array wherever it goes by value.
    pub(super) fn copied(&mut self, value: Value, line: usize) -> Ran<Value> {
        match value {
            Value::Array(view) if view.is_whole && self.language == Language::Rust => {
                let items = view.items().into_iter().map(|item| self.copied(item, line)).collect::<Ran<_>>()?;
                self.array(items, view.storage.shape.clone(), view.storage.sequence, line)
            }
            value => Ok(value),
        }
    }

    pub(super) fn convert(&mut self, value: Value, shape: &Shape, line: usize) -> Ran<Value> {
        let is_rust = self.language == Language::Rust;
        match (shape, value) {
            (Shape::Any, value) => self.copied(value, line),
            (_, unknown @ Value::Unknown(_)) | (Shape::Named(_) | Shape::Pointer(_), unknown @ Value::Foreign(_)) => {
                Ok(unknown)
            }
            (Shape::Named(name), _) => {
                Ok(Value::unknown(line, format!("values of the type {} are not worked out", quoted(name))))
            }
            (Shape::Integer(width), Value::Integer(integer)) if is_rust => {
                self.checked(integer.inferred_as(*width), line)
            }
            (Shape::Integer(width), Value::Integer(integer)) => Ok(Value::Integer(width.wrap(integer.value))),
            (Shape::Enumerator, Value::Integer(integer)) => {
                let fitted = self.arithmetic.int().exact(integer.value);
                self.checked(fitted.ok_or_else(|| "this constant does not fit an int".into()), line)
            }
            (Shape::Integer(_) | Shape::Enumerator, other) => self.failed(&other, "a whole number", line),
            (Shape::Pointer(to), Value::Array(view)) => self.point(view, to, line),
            (Shape::Array(element, length), Value::Array(view)) => self.fill(&view, element, *length, line),
            (_, other) => self.failed(&other, "an array", line),
        }
    }

    fn point(&mut self, view: View, to: &Shape, line: usize) -> Ran<Value> {
        let held = &view.storage.shape;
        let read_as = match to {
            _ if self.language == Language::Rust => {
                // The reference's type settles that of the numbers behind it.
                let items = view.items();
                let typed = items.into_iter().map(|item| match (item, to.leaf()) {
                    (item @ Value::Integer(_), Some(width)) => self.convert(item, &Shape::Integer(width), line),
                    (item, _) => Ok(item),
                });
                *view.storage.cells.borrow_mut() = typed.collect::<Ran<_>>()?;
                self.spend(view.length(), line)?;
                None
            }
            _ if view.length() == 0 => None,
            Shape::Named(name) if &**name == "void" => held.leaf(),
            Shape::Integer(width) if held.leaf().is_some_and(|held| held.bits() == width.bits()) => Some(*width),
            Shape::Array(..) if held.size().is_some() && (to.size(), to.leaf()) == (held.size(), held.leaf()) => None,
            _ => return Ok(Value::unknown(line, "this pointer is to another type than its array holds")),
        };
        Ok(Value::Array(View { is_whole: false, read_as, ..view }))
    }

    /// A new array from its initialiser. C fills the rest with zeros.
    fn fill(&mut self, source: &View, element: &Shape, length: Option<usize>, line: usize) -> Ran<Value> {
        let items = source.items();
        let length = length.unwrap_or(items.len());
        let lacks_braces = matches!(element, Shape::Array(..)) && items.iter().any(|item| item.view(line).is_err());
        if items.len() > length || lacks_braces || (self.language == Language::Rust && items.len() < length) {
            return self.fault(at_line(line, "these values do not fit the size of their array"));
        }
        let mut cells = items.into_iter().map(|item| self.convert(item, element, line)).collect::<Ran<Vec<_>>>()?;
        while cells.len() < length {
            cells.push(self.blank(element, None, line)?);
        }
        self.array(cells, element.clone(), Sequence::Array, line)
    }

    pub(super) fn cast(&mut self, of_type: &'a Type<'a>, operand: &'a Expression<'a>) -> Ran<Value> {
        let line = operand.line;
        let shape = self.shape(of_type)?;
        let is_literal = matches!(operand.form, Form::Integer(Literal { least: None, .. }));
        let value = self.evaluate(operand, shape.as_ref().ok().and_then(Shape::leaf).filter(|_| is_literal))?;
        match (shape, value) {
            (Ok(Shape::Integer(width)), Value::Integer(integer)) if self.language == Language::Rust => {
                self.checked(integer.cast_in_rust(width), line)
            }
            (Ok(shape), value) => self.convert(value, &shape, line),
            (Err(unknown), _) => Ok(unknown),
        }
    }

    pub(super) fn bytes_of(&mut self, items: &[Value], line: usize) -> Ran<Vec<u8>> {
        self.spend(items.len(), line)?;
        let byte = |item: &Value| match item {
            Value::Integer(integer) if self.language == Language::Rust && integer.width.is_open() => {
                item.byte(line).and(integer.inferred_as(BYTE).map_err(|why| at_line(line, why))).and(item.byte(line))
            }
            _ => item.byte(line),
        };
        items.iter().map(byte).collect()
    }
}
