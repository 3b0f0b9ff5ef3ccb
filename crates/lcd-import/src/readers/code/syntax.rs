//! The grammar that is read, as a tree. It has no loops and no conditions.

use super::integer::{IntegerType, Literal};
use std::collections::HashSet;

pub const COMPARISONS: [&str; 6] = ["==", "!=", "<", ">", "<=", ">="];

#[derive(Clone, Debug)]
pub enum Type<'a> {
    Integer(IntegerType),
    /// A constant of a C enum: an `int`, if it fits one.
    Enumerator,
    /// A C pointer, or a Rust reference.
    Pointer(Box<Type<'a>>),
    Array(Box<Type<'a>>, Option<Box<Expression<'a>>>),
    /// Taken from the value.
    Inferred,
    /// Any type whose values are not worked out.
    Named(&'a str),
}

#[derive(Clone, Debug)]
pub struct Expression<'a> {
    pub line: usize,
    pub form: Form<'a>,
}

#[derive(Clone, Debug)]
pub enum Form<'a> {
    Integer(Literal),
    Real(f64),
    /// A string's or a `b""` literal's bytes.
    Quoted(Sequence, Vec<u8>),
    /// Something that sends nothing, and the reason why it has no value here.
    Opaque(&'static str),
    Name(&'a str),
    /// After `.`, `->` or `::`.
    Member(Box<Expression<'a>>, &'a str),
    Unary(&'a str, Box<Expression<'a>>),
    Binary(&'a str, Box<[Expression<'a>; 2]>),
    Cast(Type<'a>, Box<Expression<'a>>),
    /// An array and an index.
    Index(Box<[Expression<'a>; 2]>),
    Call(Box<Expression<'a>>, Vec<Expression<'a>>),
    /// Python's `name=value` in a call.
    Keyword(&'a str, Box<Expression<'a>>),
    List(Sequence, Vec<Expression<'a>>),
    /// Rust's `[item; count]`.
    Repeat(Box<[Expression<'a>; 2]>),
    SizeOf(Box<Expression<'a>>),
    SizeOfType(IntegerType),
}

/// The kinds of array, which differ in what may be done with them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sequence {
    /// A C or Rust array, or a Python list.
    Array,
    /// Declared `PROGMEM`.
    Flash,
    Text,
    Tuple,
    Bytes,
    ByteArray,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Qualifiers {
    pub is_static: bool,
    pub is_extern: bool,
    pub in_flash: bool,
}

#[derive(Debug)]
pub struct Declaration<'a> {
    pub name: &'a str,
    pub of_type: Type<'a>,
    pub qualifiers: Qualifiers,
    pub value: Option<Expression<'a>>,
}

#[derive(Debug)]
pub struct Statement<'a> {
    pub line: usize,
    pub action: Action<'a>,
}

#[derive(Debug)]
pub enum Action<'a> {
    Declare(Declaration<'a>),
    /// A C++ object of a class that is not in the text.
    Construct {
        name: &'a str,
        class: &'a str,
        arguments: Vec<Expression<'a>>,
    },
    /// `operator` is the `|` of `|=`, and empty for a plain `=`.
    Assign {
        target: Expression<'a>,
        operator: &'a str,
        value: Expression<'a>,
    },
    Evaluate(Expression<'a>),
    Return(Option<Expression<'a>>),
    Block(Vec<Statement<'a>>),
    /// A Python module, and the names that `from` takes out of it, among which may be `*`.
    Import(&'a str, Vec<&'a str>),
}

#[derive(Debug)]
pub struct Definition<'a> {
    pub parameters: Vec<(&'a str, Type<'a>)>,
    pub returns: Type<'a>,
    pub body: Vec<Statement<'a>>,
}

#[derive(Debug)]
pub struct Function<'a> {
    pub name: &'a str,
    pub line: usize,
    /// A function outside the grammar is refused only if it is called.
    pub definition: Result<Definition<'a>, String>,
}

#[derive(Debug, Default)]
pub struct Program<'a> {
    pub statements: Vec<Statement<'a>>,
    pub functions: Vec<Function<'a>>,
    /// Every name that a function's body calls.
    pub called: HashSet<&'a str>,
}
