//! The things at the top level of a file.

use super::lexer::{Token, closing, step_over};
use super::statements::statement_end;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A definition. `body` is the index of its opening brace, and `class` what comes before `::`.
    Function {
        class: Option<String>,
        body: usize,
    },
    Prototype,
    /// A variable's definition.
    Variable,
    /// A type, an `extern`, or anything else that defines nothing for the linker.
    Declaration,
    /// What only a function may hold, as in a pasted fragment.
    Statement,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub shape: Shape,
    /// What it declares.
    pub names: Vec<String>,
    /// Indices of tokens.
    pub tokens: Range<usize>,
}

impl Item {
    pub fn name(&self) -> &str {
        self.names.first().map_or("", String::as_str)
    }

    pub fn span(&self, tokens: &[Token]) -> Range<usize> {
        tokens[self.tokens.start].start..tokens[self.tokens.end - 1].end()
    }

    /// A function's tokens before its body, and those of its body.
    pub fn head_and_body<'t, 'a>(&self, tokens: &'t [Token<'a>]) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
        let Shape::Function { body, .. } = self.shape else { return None };
        Some((&tokens[self.tokens.start..body], &tokens[body..self.tokens.end]))
    }

    pub fn is_plain_function(&self) -> bool {
        matches!(self.shape, Shape::Function { class: None, .. })
    }
}

const ATTRIBUTES: [&str; 7] = ["__attribute__", "__at", "__interrupt", "__using", "alignas", "decltype", "__declspec"];

pub fn outline(tokens: &[Token]) -> Vec<Item> {
    let (mut items, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        let text = |ahead: usize| tokens.get(at + ahead).map_or("", |token| token.text);
        // What these braces hold is still at the top level.
        at += match (text(0), text(1), text(2)) {
            ("extern", "\"C\"", "{") | ("namespace", _, "{") => 3,
            ("namespace", "{", _) => 2,
            ("}" | ";", _, _) => 1,
            _ => {
                let item = item_at(tokens, at);
                let length = item.tokens.len();
                items.push(item);
                length
            }
        };
    }
    items
}

fn item_at(tokens: &[Token], start: usize) -> Item {
    let first = tokens[start].text;
    if matches!(first, "for" | "while" | "if" | "do" | "switch") {
        return Item { shape: Shape::Statement, names: Vec::new(), tokens: start..statement_end(tokens, start) };
    }
    let (mut at, mut call, mut is_assigned) = (start, None, false);
    while let Some(token) = tokens.get(at).filter(|token| !matches!(token.text, ";" | "}")) {
        match token.text {
            "=" if call.is_none() && (at == start || tokens[at - 1].text != "operator") => is_assigned = true,
            "(" if call.is_none() && !is_assigned && at > start && !ATTRIBUTES.contains(&tokens[at - 1].text) => {
                call = Some(at - 1);
            }
            "{" if call.is_some() && tokens[at - 1].text != "=" && !is_member_initialiser(tokens, start, at) => {
                return function(tokens, start, call.unwrap_or(start), at);
            }
            _ => {}
        }
        at = step_over(tokens, at);
    }
    let range = start..(at + 1).min(tokens.len()).max(start + 1);
    let own = &tokens[range.clone()];
    let second = own.get(1).map_or("", |token| token.text);
    let is_pointer_to_function = call.is_some_and(|name| tokens.get(name + 2).is_some_and(|token| token.text == "*"));
    let has_value = |name: usize| tokens.get(name + 2).is_some_and(|token| !token.is_word() && token.text != ")");
    let shape = match first {
        "typedef" | "extern" | "using" | "template" | "static_assert" | "_Static_assert" if call.is_none() => {
            Shape::Declaration
        }
        "typedef" | "static_assert" | "_Static_assert" => Shape::Declaration,
        _ if matches!(second, "." | "->" | "=" | "[" | "|=" | "&=" | "++") => Shape::Statement,
        _ if second == "(" && !is_pointer_to_function && !ATTRIBUTES.contains(&first) => Shape::Statement,
        _ if call.is_some_and(|name| !has_value(name)) => Shape::Prototype,
        _ => Shape::Variable,
    };
    Item { shape, names: declared_names(own), tokens: range }
}

/// `member{1}` in a constructor's list.
fn is_member_initialiser(tokens: &[Token], start: usize, brace: usize) -> bool {
    brace > start + 2 && tokens[brace - 1].is_word() && matches!(tokens[brace - 2].text, ":" | ",")
}

fn function(tokens: &[Token], start: usize, name: usize, body: usize) -> Item {
    let scope = (start + 1..name).rfind(|&at| tokens[at].text == "::" && at + 3 >= name);
    let is_qualified = scope.is_some_and(|at| at + 1 == name || matches!(tokens[at + 1].text, "~" | "operator"));
    let class = scope.filter(|_| is_qualified).map(|at| tokens[at - 1].text.to_owned());
    let tokens_of_item = start..closing(tokens, body) + 1;
    Item { shape: Shape::Function { class, body }, names: vec![tokens[name].text.into()], tokens: tokens_of_item }
}

/// The words that a declaration gives a meaning: those outside its brackets and values that end a declarator.
pub fn declared_names(tokens: &[Token]) -> Vec<String> {
    let (mut names, mut at, mut is_in_value) = (Vec::new(), 0, false);
    while let Some(token) = tokens.get(at) {
        let next = tokens.get(at + 1).map_or(";", |next| next.text);
        let ends_declarator = matches!(next, ";" | "," | "=" | "[" | "(" | "{" | ":" | "PROGMEM" | "__attribute__");
        let follows_type =
            at > 0 && (tokens[at - 1].is_word() || matches!(tokens[at - 1].text, "*" | "&" | "," | "}" | "::" | ">"));
        if token.is_word() && ends_declarator && follows_type && !is_in_value && !ATTRIBUTES.contains(&token.text) {
            names.push(token.text.to_owned());
        }
        is_in_value = token.text == "=" || (is_in_value && token.text != ",");
        at = step_over(tokens, at);
    }
    names.retain(|name| name != "PROGMEM");
    names
}
