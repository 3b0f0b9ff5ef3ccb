//! Makes a program report each statement that it starts, since MicroPython's wasm build has no tracing of its own.
//!
//! `_lcd_at(n)` takes a statement's number, and gives `True` when a timer is due. `_lcd_at(0)` ends a function.

use super::edits::Edits;
use super::lexer::{Line, Token, lines};
use crate::lines::Site;

const LEAVE: &str = "_lcd_at(0)";

#[derive(Clone, Debug, Default)]
pub struct Statement {
    pub site: Site,
    /// `pass` is what delay loops are made of.
    pub is_pause: bool,
    pub is_in_function: bool,
    /// It is reported once, as a loop is entered.
    pub enters_loop: bool,
}

/// This build has no machine-code emitters, and refuses their decorators. `_start.py` has what takes their place.
pub fn without_emitters(source: &str) -> String {
    let mut edits = Edits::default();
    for line in lines(source) {
        if let [at, module, _, _] = &line.tokens[..]
            && (at.text, module.text) == ("@", "micropython")
        {
            edits.replace(module, "_lcd_emitters");
        }
    }
    edits.apply(source).text
}

struct Function<'a> {
    level: usize,
    body_indent: Option<&'a str>,
}

/// Adds the file's statements to `statements`, whose indices are their numbers.
pub fn instrument(path: &str, lines: &[Line], statements: &mut Vec<Statement>, edits: &mut Edits) {
    let mut functions: Vec<Function> = Vec::new();
    let mut last_end = 0;
    for line in lines {
        end_functions(&mut functions, line.level(), last_end, edits);
        if let Some(function) = functions.last_mut() {
            function.body_indent.get_or_insert(line.indent);
        }
        let (keyword, header) = (line.opening().0, line.header());
        let mut report = |first: &Token, enters_loop: bool| {
            let site = Site::new(path, first.line, first.column);
            let is_in_function = keyword == "def" || !functions.is_empty();
            statements.push(Statement { site, is_pause: first.text == "pass", is_in_function, enters_loop });
            format!("_lcd_at({}) and _lcd_timers()", statements.len() - 1)
        };
        if let ("while" | "for" | "with", [first, ..]) = (keyword, header) {
            edits.insert(first.start, format!("{}\n{}", report(first, keyword != "with"), line.indent));
        }
        if let ("if" | "elif" | "while", [first, .., colon]) = (keyword, header) {
            edits.insert(first.end(), format!(" {} or (", report(first, false)));
            edits.insert(colon.start, ")");
        }
        for statement in line.statements() {
            edits.insert(statement[0].start, format!("{}; ", report(&statement[0], false)));
            leave_by(statement, edits);
        }
        match line.statements().last().and_then(<[Token]>::last) {
            Some(last) if keyword == "def" => edits.insert(last.end(), format!("; {LEAVE}")),
            None if keyword == "def" => functions.push(Function { level: line.level(), body_indent: None }),
            _ => {}
        }
        last_end = line.tokens.last().map_or(last_end, Token::end);
    }
    end_functions(&mut functions, 0, last_end, edits);
}

fn end_functions(functions: &mut Vec<Function>, level: usize, at: usize, edits: &mut Edits) {
    while let Some(function) = functions.pop_if(|function| function.level >= level) {
        if let Some(indent) = function.body_indent {
            edits.insert(at, format!("\n{indent}{LEAVE}"));
        }
    }
}

/// The value is worked out first, as that may send something too.
fn leave_by(statement: &[Token], edits: &mut Edits) {
    match statement {
        [keyword, ..] if !matches!(keyword.text, "return" | "yield") => {}
        [keyword] => edits.insert(keyword.start, format!("{LEAVE}; ")),
        [keyword, .., last] if statement[1].text != "from" => {
            edits.replace(keyword, "_lcd_value =");
            edits.insert(last.end(), format!("; {LEAVE}; {} _lcd_value", keyword.text));
        }
        _ => {}
    }
}
