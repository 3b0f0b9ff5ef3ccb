//! Rust statements and types.

use super::super::syntax::{Declaration, Qualifiers};
use super::{Action, Parsed, Parser, Type, literal};

impl<'a> Parser<'a> {
    pub(super) fn rust_statement(&mut self) -> Parsed<Vec<Action<'a>>> {
        if self.eat("pub") && self.at("(") {
            self.bracketed()?;
        }
        if self.peek(1).is("fn") {
            self.eat_any(&["async", "const"]);
        }
        let action = match self.peek(0).text {
            "#" => return self.rust_attribute().map(|()| Vec::new()),
            "fn" => return self.rust_function().map(|()| Vec::new()),
            "use" | "extern" | "struct" | "enum" => return self.skip_rust_item().map(|()| Vec::new()),
            "impl" | "mod" | "trait" => return self.refuse_block(),
            "let" | "const" | "static" => Action::Declare(self.rust_declaration()?),
            _ => match self.simple_statement()? {
                Action::Evaluate(value) if self.in_function && self.tokens.is_empty() => Action::Return(Some(value)),
                action => action,
            },
        };
        self.end_statement()?;
        Ok(vec![action])
    }

    fn rust_attribute(&mut self) -> Parsed<()> {
        self.next();
        self.eat("!");
        if self.peek(1).is_any(&["cfg", "cfg_attr", "test"]) {
            return self.refuse("conditional compilation is not worked out; keep only the branch in use");
        }
        self.bracketed().map(drop)
    }

    /// Passes over tokens, and over whole brackets, as far as one of `ends`.
    fn skip_to(&mut self, ends: &[&str]) -> Parsed<()> {
        while !self.tokens.is_empty() && !self.peek(0).is_any(ends) {
            if self.peek(0).nesting() > 0 {
                self.bracketed()?;
            } else {
                self.next();
            }
        }
        Ok(())
    }

    /// What these items name is refused where it is used.
    fn skip_rust_item(&mut self) -> Parsed<()> {
        let ends = if self.at("use") { &[";"][..] } else { &[";", "{"] };
        self.skip_to(ends)?;
        if self.at("{") { self.bracketed().map(drop) } else { self.expect(";") }
    }

    fn rust_declaration(&mut self) -> Parsed<Declaration<'a>> {
        let qualifiers = Qualifiers { is_static: !self.next().is("let"), ..Qualifiers::default() };
        self.eat("mut");
        let name = self.name()?;
        let of_type = if self.eat(":") { self.rust_type()? } else { Type::Inferred };
        self.expect("=")?;
        Ok(Declaration { name, of_type, qualifiers, value: Some(self.expression()?) })
    }

    pub(super) fn rust_type(&mut self) -> Parsed<Type<'a>> {
        if self.eat("&") {
            if self.eat("'") {
                self.name()?;
            }
            self.eat("mut");
            return if self.at("&") { self.unexpected() } else { Ok(Type::Pointer(self.rust_type()?.into())) };
        }
        if self.at("[") {
            return self.inside(|parser| {
                let element = parser.rust_type()?;
                let size = parser.eat(";").then(|| parser.expression()).transpose()?;
                Ok(Type::Array(element.into(), size.map(Box::new)))
            });
        }
        self.eat_any(&["impl", "dyn"]);
        let mut name = self.name()?;
        while self.eat("::") {
            name = self.name()?;
        }
        if let Some(integer) = literal::rust_integer_type(name) {
            return Ok(Type::Integer(integer));
        }
        if name == "Vec" && self.peek(1).is("u8") && self.peek(2).is(">") {
            self.next();
            let element = self.rust_type()?;
            return self.expect(">").map(|()| Type::Array(element.into(), None));
        }
        self.skip_generics();
        Ok(if name == "str" { Type::Inferred } else { Type::Named(name) })
    }

    fn skip_generics(&mut self) {
        let mut open = 0;
        while self.at("<") || (open > 0 && !self.tokens.is_empty()) {
            open += match self.next().text {
                "<" => 1,
                ">" => -1,
                ">>" => -2,
                _ => 0,
            };
        }
    }

    fn rust_function(&mut self) -> Parsed<()> {
        self.next();
        let name = self.peek(0);
        self.name()?;
        self.skip_generics();
        let parameters = self.bracketed()?;
        let returns = self.peek(1);
        let returns = match literal::rust_integer_type(returns.text).filter(|_| self.at("->")) {
            Some(integer) => Type::Integer(integer),
            None => Type::Named(if self.at("->") { returns.text } else { "()" }),
        };
        self.skip_to(&["{"])?;
        let body = self.bracketed()?;
        let parameter = |parser: &mut Self| {
            while parser.eat_any(&["&", "mut"]).is_some() {}
            let name = parser.name()?;
            Ok((name, if parser.eat(":") { parser.rust_type()? } else { Type::Named("Self") }))
        };
        let parameters = self.within(parameters, |parser| parser.comma_separated(parameter));
        self.add_function(name, body, parameters.map(|parameters| (parameters, returns)))
    }
}
