//! Python statements.

use super::{Action, Kind, Parsed, Parser, Type};

const NOT_READ: [&str; 10] =
    ["global", "nonlocal", "del", "with", "async", "await", "yield", "raise", "assert", "lambda"];

impl<'a> Parser<'a> {
    pub(super) fn python_statement(&mut self) -> Parsed<Vec<Action<'a>>> {
        let actions = match self.peek(0).text {
            "def" => return self.python_function().map(|()| Vec::new()),
            "class" => return self.refuse_block(),
            "import" | "from" => self.python_import()?,
            _ if self.eat("pass") => Vec::new(),
            word if NOT_READ.contains(&word) => return self.unexpected(),
            _ => {
                // An annotation changes nothing.
                if self.peek(1).is(":") && self.peek(3).is("=") && !self.at_control() {
                    let target = self.expression()?;
                    self.take(3);
                    vec![Action::Assign { target, operator: "", value: self.expression()? }]
                } else {
                    vec![self.simple_statement()?]
                }
            }
        };
        self.end_statement()?;
        Ok(actions)
    }

    fn python_module(&mut self) -> Parsed<&'a str> {
        let package = self.name()?;
        while self.eat(".") {
            self.name()?;
        }
        Ok(package)
    }

    /// A new name could pass for a call that is known, so only a module may be given one.
    fn python_import(&mut self) -> Parsed<Vec<Action<'a>>> {
        if self.next().is("from") {
            let (module, mut names) = (self.python_module()?, Vec::new());
            self.expect("import")?;
            while self.peek(0).kind == Kind::Word || self.peek(0).is_any(&["(", ")", ",", "*"]) {
                if self.at("as") {
                    return self.unexpected();
                }
                let token = self.next();
                names.extend((token.kind == Kind::Word || token.is("*")).then_some(token.text));
            }
            return Ok(vec![Action::Import(module, names)]);
        }
        let mut modules = Vec::new();
        loop {
            modules.push(Action::Import(self.python_module()?, Vec::new()));
            if self.eat("as") {
                self.name()?;
            }
            if !self.eat(",") {
                return Ok(modules);
            }
        }
    }

    fn python_function(&mut self) -> Parsed<()> {
        let indent = self.next().column;
        let name = self.peek(0);
        self.name()?;
        let parameters = self.bracketed()?;
        // A default is worked out when the function is defined, whether or not it is called.
        if parameters.iter().any(|token| token.is("(")) {
            return self.refuse("a call among a function's parameters is not followed");
        }
        if self.eat("->") {
            self.name()?;
        }
        self.expect(":")?;
        let is_last = |at: &usize| self.peek(*at).kind == Kind::LineEnd && self.peek(at + 1).column <= indent;
        let length = (0..self.tokens.len()).find(is_last).unwrap_or(self.tokens.len());
        let body = self.take(length);
        let parameter = |parser: &mut Self| {
            let name = parser.name()?;
            if parser.eat(":") {
                parser.name()?;
            }
            Ok((name, Type::Inferred))
        };
        let parameters = self.within(parameters, |parser| parser.comma_separated(parameter));
        self.add_function(name, body, parameters.map(|parameters| (parameters, Type::Inferred)))
    }
}
