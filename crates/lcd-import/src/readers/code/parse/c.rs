//! C and Arduino statements.

use super::super::syntax::{Declaration, Qualifiers};
use super::{Action, Expression, Form, Kind, Parsed, Parser, Token, Type, literal};

const NOT_READ: [&str; 11] =
    ["using", "new", "delete", "throw", "asm", "__asm", "__asm__", "sbit", "sfr", "await", "co_await"];

impl<'a> Parser<'a> {
    pub(super) fn c_statement(&mut self) -> Parsed<Vec<Action<'a>>> {
        let first = self.peek(0);
        let is_typedef = self.eat("typedef");
        let has_body = self.peek(1).is("{") || self.peek(2).is_any(&["{", ":"]);
        let actions = match self.peek(0).text {
            "{" => return Ok(vec![Action::Block(self.block()?)]),
            "class" | "namespace" | "template" => return self.refuse_block(),
            "using" if self.peek(1).is("namespace") => {
                self.take(3);
                Vec::new()
            }
            "enum" if has_body => self.c_enum(is_typedef)?,
            "struct" | "union" if has_body => self.c_struct()?,
            _ if first.is_any(&NOT_READ) || self.at_control() => return self.unexpected(),
            _ if is_typedef => {
                let (base, mut qualifiers) = self.c_specifiers()?;
                let (of_type, name) = (self.c_pointers(base, &mut qualifiers), self.name()?);
                if qualifiers.in_flash || matches!(&of_type, Type::Pointer(to) if matches!(**to, Type::Pointer(_))) {
                    return self.refuse("this typedef is not worked out");
                }
                self.typedefs.insert(name, of_type);
                Vec::new()
            }
            _ if !first.is("return") && self.at_c_declaration(0) => return self.c_declaration(),
            _ => vec![self.simple_statement()?],
        };
        self.end_statement()?;
        Ok(actions)
    }

    fn c_enum(&mut self, is_typedef: bool) -> Parsed<Vec<Action<'a>>> {
        self.next();
        let tag = (self.peek(0).kind == Kind::Word).then(|| self.next().text);
        let of_type = if self.eat(":") { self.c_specifiers()?.0 } else { Type::Enumerator };
        let mut previous = None;
        let constant = |parser: &mut Self| {
            let (name, line) = (parser.name()?, parser.line);
            let value = match previous.replace(name) {
                _ if parser.eat("=") => parser.expression()?,
                Some(previous) => {
                    parser.node(Form::Binary("+", [parser.node(Form::Name(previous)), literal::small(1, line)].into()))
                }
                None => literal::small(0, line),
            };
            let qualifiers = Qualifiers::default();
            Ok(Action::Declare(Declaration { name, of_type: of_type.clone(), qualifiers, value: Some(value) }))
        };
        let constants = self.inside(|parser| parser.comma_separated(constant))?;
        for name in tag.into_iter().chain(is_typedef.then(|| self.name()).transpose()?) {
            self.typedefs.insert(name, of_type.clone());
        }
        Ok(constants)
    }

    /// A struct of plain fields sends nothing by itself. Any use of a field is refused where it stands.
    fn c_struct(&mut self) -> Parsed<Vec<Action<'a>>> {
        let refusal = self.refuse_block();
        self.take(if self.peek(1).is("{") { 1 } else { 2 });
        if !self.at("{") || self.bracketed()?.iter().any(|token| token.is_any(&["(", "enum"])) {
            return refusal;
        }
        let name = (self.peek(0).kind == Kind::Word).then(|| self.next().text);
        Ok(name.map(|name| Action::Construct { name, class: "struct", arguments: Vec::new() }).into_iter().collect())
    }

    fn c_declaration(&mut self) -> Parsed<Vec<Action<'a>>> {
        let (base, shared) = self.c_specifiers()?;
        let mut actions = Vec::new();
        loop {
            let mut qualifiers = shared;
            let element = self.c_pointers(base.clone(), &mut qualifiers);
            let (token, name) = (self.peek(0), self.name()?);
            let is_function = self.at("(")
                && (self.peek(1).is(")") || self.at_c_declaration(1) || matches!(base, Type::Named("void")));
            if is_function {
                let parameters = self.bracketed()?;
                if self.at("{") {
                    return self.c_function(token, parameters, element).map(|()| actions);
                }
            } else if let (Type::Named(class), false) = (&element, self.at("=") || self.at("[")) {
                let arguments = if self.at("(") { self.arguments()? } else { Vec::new() };
                actions.push(Action::Construct { name, class, arguments });
            } else {
                let of_type = self.c_dimensions(element, &mut qualifiers)?;
                let value = self.c_initialiser()?;
                actions.push(Action::Declare(Declaration { name, of_type, qualifiers, value }));
            }
            if !self.eat(",") {
                return self.end_statement().map(|()| actions);
            }
        }
    }

    fn c_initialiser(&mut self) -> Parsed<Option<Expression<'a>>> {
        (self.eat("=") || self.at("{")).then(|| self.expression()).transpose()
    }

    fn c_function(&mut self, name: Token<'a>, parameters: &'a [Token<'a>], returns: Type<'a>) -> Parsed<()> {
        let parameters = match parameters {
            [only] if only.is("void") => Ok(Vec::new()),
            _ => self.within(parameters, |parser| parser.comma_separated(Self::c_parameter)),
        };
        let body = self.bracketed()?;
        self.add_function(name, body, parameters.map(|parameters| (parameters, returns)))
    }

    fn c_parameter(&mut self) -> Parsed<(&'a str, Type<'a>)> {
        let (base, mut qualifiers) = self.c_specifiers()?;
        if matches!(base, Type::Named(_)) {
            // As in `TwoWire &wire`. A reference to a number is not followed.
            self.eat("&");
        }
        let element = self.c_pointers(base, &mut qualifiers);
        let name = self.name()?;
        Ok(match self.c_dimensions(element, &mut qualifiers)? {
            Type::Array(element, _) => (name, Type::Pointer(element)),
            of_type => (name, of_type),
        })
    }
}
