//! Tokens as a program. Whatever the grammar lacks is refused at its line.

mod c;
mod c_types;
mod expression;
mod literal;
mod python;
mod rust;

use super::Language;
use super::lexer::{Kind, Token};
use super::syntax::{Action, Definition, Expression, Form, Function, Program, Statement, Type};
use crate::readers::at_line;
use lcd_emu::wording::quoted;
use std::collections::HashMap;

const DEEPEST: usize = 64;
const CONTROL: [&str; 13] =
    ["for", "while", "do", "if", "else", "switch", "match", "goto", "elif", "try", "break", "continue", "case"];
const ASSIGNMENTS: [&str; 12] = ["=", "|=", "&=", "^=", "+=", "-=", "*=", "/=", "//=", "%=", "<<=", ">>="];

type Parsed<T> = Result<T, String>;

struct Parser<'a> {
    tokens: &'a [Token<'a>],
    /// The line of the last token taken.
    line: usize,
    language: Language,
    depth: usize,
    in_function: bool,
    typedefs: HashMap<&'a str, Type<'a>>,
    program: Program<'a>,
}

pub fn parse<'a>(tokens: &'a [Token<'a>], language: Language) -> Parsed<Program<'a>> {
    let mut parser = Parser {
        tokens,
        line: 1,
        language,
        depth: 0,
        in_function: false,
        typedefs: HashMap::new(),
        program: Program::default(),
    };
    let statements = parser.statements()?;
    Ok(Program { statements, ..parser.program })
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> Token<'a> {
        self.tokens.get(ahead).copied().unwrap_or(Token { kind: Kind::LineEnd, text: "", line: self.line, column: 0 })
    }

    fn at(&self, text: &str) -> bool {
        self.peek(0).is(text)
    }

    fn take(&mut self, count: usize) -> &'a [Token<'a>] {
        let (taken, rest) = self.tokens.split_at(count.min(self.tokens.len()));
        (self.tokens, self.line) = (rest, taken.last().map_or(self.line, |last| last.line));
        taken
    }

    fn next(&mut self) -> Token<'a> {
        let token = self.peek(0);
        self.take(1);
        token
    }

    fn eat(&mut self, text: &str) -> bool {
        self.eat_any(&[text]).is_some()
    }

    fn eat_any(&mut self, texts: &[&str]) -> Option<&'a str> {
        self.peek(0).is_any(texts).then(|| self.next().text)
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.unexpected() }
    }

    fn name(&mut self) -> Parsed<&'a str> {
        if self.peek(0).kind == Kind::Word && !self.at_control() { Ok(self.next().text) } else { self.unexpected() }
    }

    fn at_control(&self) -> bool {
        self.peek(0).is_any(&CONTROL) || (self.at("loop") && self.language == Language::Rust)
    }

    fn refuse<T>(&self, why: impl std::fmt::Display) -> Parsed<T> {
        Err(at_line(self.peek(0).line, why))
    }

    fn unexpected<T>(&self) -> Parsed<T> {
        let token = self.peek(0);
        let text = quoted(token.text);
        self.refuse(match token.kind {
            _ if self.at_control() || token.is_any(&["?", "&&", "||"]) => format!(
                "loops and conditions are not run, so the reading stops at this {text}. \
                 The Firmware view runs whole programs"
            ),
            Kind::LineEnd => "something is missing at the end of this statement".into(),
            _ => format!("{text} is not understood here"),
        })
    }

    /// Refuses the class, namespace or the like whose keyword is next.
    fn refuse_block<T>(&self) -> Parsed<T> {
        let name = self.tokens.iter().skip(1).find(|token| token.kind == Kind::Word).map_or("", |token| token.text);
        self.refuse(format!("the {} {} is not read; paste the calls inside it", self.peek(0).text, quoted(name)))
    }

    /// One level further into the tree. The caller puts `depth` back.
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > DEEPEST { self.refuse("this is nested too deeply") } else { Ok(()) }
    }

    /// Takes the bracket that is next, its partner, and what lies between them, which it gives.
    fn bracketed(&mut self) -> Parsed<&'a [Token<'a>]> {
        let mut depth = 0;
        let close = self.tokens.iter().position(|token| {
            depth += token.nesting();
            depth <= 0
        });
        match close {
            Some(close @ 1..) => Ok(&self.take(close + 1)[1..close]),
            Some(_) => self.unexpected(),
            None => self.refuse(format!("this {} is never closed", self.peek(0).text)),
        }
    }

    /// Parses all of `tokens`, and then carries on from where it was.
    fn within<T>(&mut self, tokens: &'a [Token<'a>], parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = (std::mem::replace(&mut self.tokens, tokens), self.line, self.depth);
        let parsed = self.descend().and_then(|()| parse(self));
        let parsed = parsed.and_then(|parsed| if self.tokens.is_empty() { Ok(parsed) } else { self.unexpected() });
        (self.tokens, self.line, self.depth) = outer;
        parsed
    }

    /// Parses what is in the brackets that come next.
    fn inside<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let tokens = self.bracketed()?;
        self.within(tokens, parse)
    }

    fn comma_separated<T>(&mut self, mut parse: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.tokens.is_empty() {
            items.push(parse(self)?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(items)
    }

    fn statements(&mut self) -> Parsed<Vec<Statement<'a>>> {
        let mut statements = Vec::new();
        while let Some(first) = self.tokens.first() {
            // A fragment may be cut off after the brace that closes its function.
            let is_last_brace = first.is("}") && self.depth == 0 && self.tokens.len() == 1;
            if first.is(";") || first.kind == Kind::LineEnd || is_last_brace {
                self.next();
                continue;
            }
            let actions = match self.language {
                _ if self.at_bare_list() => {
                    let list = self.expression()?;
                    self.eat(",");
                    vec![Action::Evaluate(list)]
                }
                Language::C => self.c_statement()?,
                Language::Python => self.python_statement()?,
                Language::Rust => self.rust_statement()?,
            };
            statements.extend(actions.into_iter().map(|action| Statement { line: first.line, action }));
        }
        if self.language == Language::Rust {
            // A Rust constant holds for the whole of its block.
            statements.sort_by_key(|statement| {
                !matches!(&statement.action, Action::Declare(declaration) if declaration.qualifiers.is_static)
            });
        }
        Ok(statements)
    }

    /// A list that stands by itself, and is no block of statements.
    fn at_bare_list(&self) -> bool {
        let mut inside = self.tokens.iter().take_while(|token| !token.is("}"));
        self.depth == 0 && (self.at("[") || self.at("&") || (self.at("{") && !inside.any(|token| token.is(";"))))
    }

    /// A block of its own, with the scope of the types that it names.
    fn block(&mut self) -> Parsed<Vec<Statement<'a>>> {
        let outer = self.typedefs.clone();
        let statements = self.inside(Self::statements);
        self.typedefs = outer;
        statements
    }

    /// A pasted line may lack its semicolon.
    fn end_statement(&mut self) -> Parsed<()> {
        let next = self.peek(0);
        if self.eat(";") || next.kind == Kind::LineEnd || next.line > self.line { Ok(()) } else { self.unexpected() }
    }

    /// A `return`, an assignment or a call, which the three languages write alike.
    fn simple_statement(&mut self) -> Parsed<Action<'a>> {
        if self.at("return") && self.in_function {
            self.next();
            let has_value = !self.at(";") && self.peek(0).kind != Kind::LineEnd;
            return Ok(Action::Return(has_value.then(|| self.expression()).transpose()?));
        }
        let steps = if self.language == Language::C { &["++", "--"][..] } else { &[] };
        let step = self.eat_any(steps);
        let target = self.expression()?;
        Ok(if let Some(step) = step.or_else(|| self.eat_any(steps)) {
            Action::Assign { value: literal::small(1, target.line), operator: &step[1..], target }
        } else if let Some(mark) = self.eat_any(&ASSIGNMENTS) {
            Action::Assign { target, operator: &mark[..mark.len() - 1], value: self.expression()? }
        } else {
            Action::Evaluate(target)
        })
    }

    fn add_function(
        &mut self,
        name: Token<'a>,
        body: &'a [Token<'a>],
        signature: Parsed<(Vec<(&'a str, Type<'a>)>, Type<'a>)>,
    ) -> Parsed<()> {
        if self.depth > 0 {
            return Err(at_line(name.line, format!("{} is a function inside a block", quoted(name.text))));
        }
        let calls = body.windows(2).filter(|pair| pair[1].is("(") && !pair[0].is(name.text));
        self.program.called.extend(calls.map(|pair| pair[0].text));
        let outer = self.typedefs.clone();
        self.in_function = true;
        let definition = signature.and_then(|(parameters, returns)| {
            Ok(Definition { parameters, returns, body: self.within(body, Self::statements)? })
        });
        (self.in_function, self.typedefs) = (false, outer);
        self.program.functions.push(Function { name: name.text, line: name.line, definition });
        Ok(())
    }

    fn node(&self, form: Form<'a>) -> Expression<'a> {
        Expression { line: self.line, form }
    }
}
