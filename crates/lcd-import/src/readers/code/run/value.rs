//! What names hold while a program runs.

use super::super::integer::{Integer, Width};
use super::super::syntax::Sequence;
use crate::readers::at_line;
use lcd_emu::wording::quoted;
use std::cell::RefCell;
use std::rc::Rc;

pub const LONGEST_ARRAY: usize = 1_000_000;
pub const IN_FLASH: &str = "this is in PROGMEM and is read as if it were in RAM, so an AVR sends other bytes. \
                            Read it with pgm_read_byte, or take PROGMEM out";

#[derive(Clone, Debug)]
pub enum Value {
    Integer(Integer),
    Real(f64),
    Array(View),
    Foreign(Rc<Foreign>),
    /// Holds the refusal, which is given only if the value reaches the bus.
    Unknown(Rc<str>),
}

/// Something that the text uses and does not define: `Wire`, a bus handle, a constant from a header.
#[derive(Debug)]
pub struct Foreign {
    pub name: String,
    pub class: Option<String>,
    pub line: usize,
}

/// A type with its sizes worked out for one target.
#[derive(Clone, Debug)]
pub enum Shape {
    Integer(Width),
    Enumerator,
    Pointer(Rc<Shape>),
    Array(Rc<Shape>, Option<usize>),
    Any,
    Named(Rc<str>),
}

/// An array's elements, or a variable as an array of one.
#[derive(Debug)]
pub struct Storage {
    pub cells: RefCell<Vec<Value>>,
    pub shape: Shape,
    pub sequence: Sequence,
    /// Grows with length and doubles with nesting, so that one limit bounds both.
    pub weight: usize,
}

/// An array, or a pointer into one.
#[derive(Clone, Debug)]
pub struct View {
    pub storage: Rc<Storage>,
    pub start: usize,
    /// False for a pointer, which has no `sizeof`, and for a Rust reference, which is not copied.
    pub is_whole: bool,
    /// What a C pointer points to, which may differ in sign from the array.
    pub read_as: Option<Width>,
}

impl Shape {
    /// The type of the numbers at the bottom.
    pub fn leaf(&self) -> Option<Width> {
        match self {
            Self::Integer(width) => Some(*width),
            Self::Pointer(inner) | Self::Array(inner, _) => inner.leaf(),
            _ => None,
        }
    }

    pub fn size(&self) -> Option<usize> {
        match self {
            Self::Integer(width) => Some(usize::from(width.bits() / 8)),
            Self::Array(element, length) => element.size()?.checked_mul((*length)?),
            _ => None,
        }
    }
}

impl Storage {
    pub fn new(cells: Vec<Value>, shape: Shape, sequence: Sequence) -> Rc<Self> {
        let weight = |cell: &Value| if let Value::Array(view) = cell { 1 + 2 * view.storage.weight } else { 1 };
        let weight = cells.iter().map(weight).fold(0, usize::saturating_add);
        Rc::new(Self { cells: cells.into(), shape, sequence, weight })
    }

    pub fn variable(value: Value, shape: Shape) -> Rc<Self> {
        Self::new(vec![value], shape, Sequence::Array)
    }
}

impl View {
    pub fn of(storage: Rc<Storage>) -> Self {
        Self { storage, start: 0, is_whole: true, read_as: None }
    }

    pub fn first(&self) -> Value {
        self.storage.cells.borrow()[self.start].clone()
    }

    /// The first element, as the program reads it.
    pub fn load(&self, line: usize) -> Value {
        match self.first() {
            Value::Integer(_) if self.storage.sequence == Sequence::Flash => Value::unknown(line, IN_FLASH),
            Value::Integer(integer) => Value::Integer(self.read_as.unwrap_or(integer.width).wrap(integer.value)),
            value => value,
        }
    }

    pub fn length(&self) -> usize {
        self.storage.cells.borrow().len() - self.start
    }

    pub fn items(&self) -> Vec<Value> {
        self.storage.cells.borrow()[self.start..].to_vec()
    }

    /// The elements in the order of memory, row after row.
    pub fn leaves(&self) -> Vec<Value> {
        let mut leaves = Vec::new();
        for item in self.items() {
            match item {
                Value::Array(row) if row.is_whole => leaves.extend(row.leaves()),
                item => leaves.push(item),
            }
        }
        leaves
    }
}

impl Value {
    pub fn unknown(line: usize, why: impl std::fmt::Display) -> Self {
        Self::Unknown(at_line(line, why).into())
    }

    pub fn foreign(name: impl Into<String>, class: Option<&str>, line: usize) -> Self {
        Self::Foreign(Foreign { name: name.into(), class: class.map(Into::into), line }.into())
    }

    pub fn is_known(&self) -> bool {
        !matches!(self, Self::Foreign(_) | Self::Unknown(_))
    }

    /// Why this is not the `wanted` kind of value.
    pub fn refusal(&self, wanted: &str, line: usize) -> String {
        match self {
            Self::Unknown(why) => why.to_string(),
            Self::Foreign(foreign) => at_line(
                foreign.line,
                format!("{} is not defined in this text. Paste its definition too", quoted(&foreign.name)),
            ),
            _ => at_line(line, format!("this is not {wanted}")),
        }
    }

    pub fn integer(&self, line: usize) -> Result<Integer, String> {
        if let Self::Integer(integer) = self { Ok(*integer) } else { Err(self.refusal("a whole number", line)) }
    }

    pub fn view(&self, line: usize) -> Result<&View, String> {
        if let Self::Array(view) = self { Ok(view) } else { Err(self.refusal("an array", line)) }
    }

    pub fn byte(&self, line: usize) -> Result<u8, String> {
        let Integer { value, width } = self.integer(line)?;
        let byte = if width.bits() == 8 { Ok(value as u8) } else { u8::try_from(value) };
        byte.map_err(|_| at_line(line, format!("{value} does not fit a byte")))
    }

    pub fn length(&self, line: usize) -> Result<usize, String> {
        let length = usize::try_from(self.integer(line)?.value).ok().filter(|&length| length <= LONGEST_ARRAY);
        length.ok_or_else(|| at_line(line, format!("a length must be from 0 to {LONGEST_ARRAY}")))
    }
}
