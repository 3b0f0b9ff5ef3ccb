//! The names and calls that a language or its platform provides, and that only work out a value.

use super::super::integer::{Integer, IntegerType, Width};
use super::value::{Shape, Value};
use super::{Expression, Language, Ran, Runner, Sequence, conversion};

impl<'a> Runner<'a> {
    /// The value of a name that the text does not declare.
    pub(super) fn constant(&mut self, name: &str, line: usize) -> Ran<Value> {
        let int = self.arithmetic.int();
        let arduino_binary = name.strip_prefix('B').filter(|bits| bits.len() <= 8);
        let integer = match (self.language, name) {
            (Language::C, "NULL" | "nullptr") => return self.array(Vec::new(), Shape::Any, Sequence::Array, line),
            (Language::C | Language::Rust, "true" | "false") => Some(Width::Bool.wrap((name == "true").into())),
            (Language::Python, "True" | "False") => Some(Integer::open((name == "True").into())),
            (Language::C, _) => arduino_binary.and_then(|bits| i128::from_str_radix(bits, 2).ok()).map(|n| int.wrap(n)),
            _ => None,
        };
        Ok(integer.map_or_else(|| Value::foreign(name, None, line), Value::Integer))
    }

    /// `None` if there is no such call.
    pub(super) fn builtin(&mut self, name: &str, arguments: &'a [Expression<'a>], line: usize) -> Ran<Option<Value>> {
        let known = match self.language {
            Language::C => &["_BV", "bit", "F"][..],
            Language::Python => &["bytes", "bytearray", "len", "const", "int"],
            Language::Rust => &["Ok"],
        };
        let (true, [argument]) = (known.contains(&name), arguments) else { return Ok(None) };
        let one = |of_type| Value::Integer(self.arithmetic.width(of_type).wrap(1));
        let (int_one, long_one) =
            (one(IntegerType::Int { is_signed: true }), one(IntegerType::Long { is_signed: false }));
        let value = match (name, self.evaluate(argument, None)?) {
            ("_BV", shift) => self.binary("<<", int_one, shift, line)?,
            ("bit", shift) => self.binary("<<", long_one, shift, line)?,
            ("F", text) => conversion::in_flash(text, line),
            ("Ok", _) => Value::unknown(line, "a Result is not a number"),
            ("const", value) | ("int", value @ Value::Integer(_)) => value,
            ("len", Value::Array(view)) => Value::Integer(Integer::open(view.length() as i128)),
            ("bytes", source) => self.python_bytes(&source, Sequence::Bytes, line)?,
            ("bytearray", source) => self.python_bytes(&source, Sequence::ByteArray, line)?,
            (_, other) => self.failed(&other, "worked out", line)?,
        };
        Ok(Some(value))
    }

    fn python_bytes(&mut self, source: &Value, sequence: Sequence, line: usize) -> Ran<Value> {
        let items = match source {
            Value::Integer(_) => vec![Value::Integer(Integer::open(0)); source.length(line)?],
            Value::Array(view) if view.storage.sequence != Sequence::Text => view.items(),
            _ => return self.failed(source, "a list of bytes", line),
        };
        for item in &items {
            item.byte(line)?;
        }
        self.array(items, Shape::Any, sequence, line)
    }
}
