//! Expressions. The operators that are read have the same precedence in all three languages.

use super::super::syntax::{COMPARISONS, Sequence};
use super::{Expression, Form, Kind, Language, Parsed, Parser, literal};

/// Comparisons are given no value, so their place in the order does not matter.
const PRECEDENCE: [&[&str]; 7] =
    [&COMPARISONS, &["|"], &["^"], &["&"], &["<<", ">>"], &["+", "-"], &["*", "/", "//", "%"]];
/// Rust macros that only write to a console.
const LOG_MACROS: [&str; 11] =
    ["print", "println", "eprintln", "rprintln", "hprintln", "trace", "debug", "info", "warn", "error", "eprint"];

impl<'a> Parser<'a> {
    pub(super) fn expression(&mut self) -> Parsed<Expression<'a>> {
        self.binary(0)
    }

    fn binary(&mut self, lowest: usize) -> Parsed<Expression<'a>> {
        let depth = self.depth;
        let mut left = self.unary()?;
        while self.language == Language::Rust && self.eat("as") {
            self.descend()?;
            left = Expression { line: left.line, form: Form::Cast(self.rust_type()?, left.into()) };
        }
        while let Some(level) = (lowest..PRECEDENCE.len()).find(|&level| self.peek(0).is_any(PRECEDENCE[level])) {
            self.descend()?;
            let operator = self.next();
            let operands = [left, self.binary(level + 1)?];
            left = Expression { line: operator.line, form: Form::Binary(operator.text, operands.into()) };
        }
        self.depth = depth;
        Ok(left)
    }

    fn unary(&mut self) -> Parsed<Expression<'a>> {
        let (depth, line) = (self.depth, self.peek(0).line);
        let operators = match self.language {
            Language::C => &["-", "+", "~", "!", "&"][..],
            Language::Python => &["-", "+", "~"],
            Language::Rust => &["-", "!", "&"],
        };
        let form = if let Some(operator) = self.eat_any(operators) {
            self.descend()?;
            if self.language == Language::Rust && operator == "&" {
                self.eat("mut");
            }
            Form::Unary(operator, self.unary()?.into())
        } else if self.at_c_cast() {
            self.descend()?;
            Form::Cast(self.inside(Self::c_type_name)?, self.unary()?.into())
        } else if self.language == Language::C && self.eat("sizeof") {
            self.descend()?;
            if self.at_c_cast() { self.inside(Self::c_size_of_type)? } else { Form::SizeOf(self.unary()?.into()) }
        } else {
            return self.postfix();
        };
        self.depth = depth;
        Ok(Expression { line, form })
    }

    fn postfix(&mut self) -> Parsed<Expression<'a>> {
        let depth = self.depth;
        let mut value = self.primary()?;
        loop {
            let line = self.line;
            // On a new line, these start a statement or a list of their own.
            let is_same_line = self.peek(0).line == line;
            let form = if self.at("(") {
                Form::Call(value.into(), self.arguments()?)
            } else if self.at("[") && is_same_line {
                Form::Index([value, self.inside(Self::expression)?].into())
            } else if self.eat_any(&[".", "->", "::"]).is_some() {
                Form::Member(value.into(), self.name()?)
            } else if self.language == Language::Rust && self.eat("?") {
                continue;
            } else {
                self.depth = depth;
                return Ok(value);
            };
            self.descend()?;
            value = Expression { line, form };
        }
    }

    pub(super) fn arguments(&mut self) -> Parsed<Vec<Expression<'a>>> {
        let argument = |parser: &mut Self| {
            if parser.language == Language::Python && parser.peek(1).is("=") {
                let name = parser.take(2)[0].text;
                return parser.expression().map(|value| parser.node(Form::Keyword(name, value.into())));
            }
            parser.expression()
        };
        self.inside(|parser| parser.comma_separated(argument))
    }

    fn primary(&mut self) -> Parsed<Expression<'a>> {
        let token = self.peek(0);
        let form = match (token.kind, token.text, self.language) {
            (Kind::Number, text, language) => match literal::number(text, language) {
                Some(number) => (self.next(), number).1,
                None => return self.unexpected(),
            },
            (Kind::Quoted, ..) => self.quoted()?,
            (_, "(", _) => return self.inside(Self::parenthesised),
            (_, "{", Language::C) | (_, "[", Language::Python | Language::Rust) => self.inside(Self::list)?,
            (Kind::Word, name, Language::Rust) if self.peek(1).is("!") => {
                if name != "vec" && !LOG_MACROS.contains(&name) {
                    return self.refuse(format!("what the macro {name}! does is not known"));
                }
                self.take(2);
                match name {
                    "vec" => self.inside(Self::list)?,
                    _ => Form::Call(self.node(Form::Name("print!")).into(), self.arguments()?),
                }
            }
            (Kind::Word, name, Language::C) if self.peek(1).is("(") && self.c_named_type(name).is_some() => {
                Form::Cast(self.c_specifiers()?.0, self.inside(Self::expression)?.into())
            }
            _ => Form::Name(self.name()?),
        };
        Ok(Expression { line: token.line, form })
    }

    /// Strings that stand side by side are one.
    fn quoted(&mut self) -> Parsed<Form<'a>> {
        let mut joined = None;
        while self.peek(0).kind == Kind::Quoted {
            joined = match (joined, literal::quoted(self.peek(0).text, self.language)) {
                (None, Some(form)) => Some(form),
                (Some(Form::Quoted(kind, mut bytes)), Some(Form::Quoted(next, more))) if kind == next => {
                    bytes.extend(more);
                    Some(Form::Quoted(kind, bytes))
                }
                (Some(opaque @ Form::Opaque(_)), Some(_)) | (_, Some(opaque @ Form::Opaque(_))) => Some(opaque),
                _ => return self.unexpected(),
            };
            self.next();
        }
        joined.map_or_else(|| self.unexpected(), Ok)
    }

    fn parenthesised(&mut self) -> Parsed<Expression<'a>> {
        let is_tuple = self.tokens.last().is_none_or(|last| last.is(","));
        let mut items = match self.language {
            Language::Rust if self.tokens.is_empty() => return Ok(self.node(Form::Opaque("() is not a number"))),
            Language::Python => self.comma_separated(Self::expression)?,
            _ => return self.expression(),
        };
        Ok(if is_tuple || items.len() != 1 { self.node(Form::List(Sequence::Tuple, items)) } else { items.remove(0) })
    }

    fn list(&mut self) -> Parsed<Form<'a>> {
        let mut items = self.comma_separated(Self::expression)?;
        if self.language == Language::Rust && items.len() == 1 && self.eat(";") {
            return Ok(Form::Repeat([items.remove(0), self.expression()?].into()));
        }
        Ok(Form::List(Sequence::Array, items))
    }
}
