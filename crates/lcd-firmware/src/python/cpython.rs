//! Routes what CPython has and MicroPython lacks through `_cpython.py`, for scripts that are written for Linux.

use super::edits::Edits;
use super::lexer::{Kind, Line, Token};

const METHODS: [&str; 8] = ["zfill", "ljust", "rjust", "capitalize", "bit_length", "to_bytes", "from_bytes", "clear"];

pub fn adapt(line: &Line, edits: &mut Edits) {
    let tokens = &line.tokens[..];
    for (index, token) in tokens.iter().enumerate() {
        let is_lacking = match token.text {
            "." => tokens.get(index + 1).is_some_and(|name| METHODS.contains(&name.text)),
            "[" => parts(tokens, index).iter().filter(|part| part.text == ":").count() == 2,
            _ => false,
        };
        if let Some(start) = is_lacking.then(|| start_of_operand(&tokens[..index])).flatten() {
            edits.insert(start, " _lcd_cpython(");
            edits.insert(token.start, ")");
        }
    }
    for index in (0..tokens.len()).filter(|&index| tokens[index].text == "{") {
        keep_order(&tokens[index], &parts(tokens, index), edits);
    }
}

/// For `name[index] = value`, where the name may have dots, and so can be read twice to no effect.
pub fn check_store(statement: &[Token], edits: &mut Edits) {
    let name_length = statement.iter().take_while(|token| token.kind == Kind::Name || token.text == ".").count();
    let is_on_top = |token: &&Token| token.depth == statement[0].depth;
    let on_top: Vec<&Token> = statement[name_length..].iter().filter(is_on_top).collect();
    let ([open, _, equals, value @ ..], Some(last)) = (&on_top[..], statement.last()) else { return };
    let is_plain = !value.iter().any(|token| matches!(token.text, "=" | "," | "yield" | "{" | "."));
    if name_length > 0 && !statement[0].is_keyword() && open.text == "[" && equals.text == "=" && is_plain {
        let name: String = statement[..name_length].iter().map(|token| token.text).collect();
        edits.insert(equals.end(), format!(" _lcd_stored({name},"));
        edits.insert(last.end(), ")");
    }
}

/// The tokens directly inside a bracket, and then the one that closes it.
fn parts<'a>(tokens: &'a [Token<'a>], opener: usize) -> Vec<&'a Token<'a>> {
    let (depth, rest) = (tokens[opener].depth, &tokens[opener + 1..]);
    let end = rest.iter().position(|token| token.depth <= depth).map_or(0, |closer| closer + 1);
    rest[..end].iter().filter(|token| token.depth <= depth + 1).collect()
}

/// Where the operand that these tokens end with starts, as in `a.b(c)[d]`.
fn start_of_operand(mut tokens: &[Token]) -> Option<usize> {
    let ends_operand = |token: &Token| token.is_closer() || (token.kind != Kind::Symbol && !token.is_keyword());
    loop {
        let (last, before) = tokens.split_last().filter(|(last, _)| ends_operand(last))?;
        let first =
            if last.is_closer() { before.iter().rposition(|token| token.depth <= last.depth)? } else { before.len() };
        tokens = match &tokens[..first] {
            [rest @ .., dot] if dot.text == "." => rest,
            rest @ [.., previous] if last.kind != Kind::Name && ends_operand(previous) => rest,
            _ => return Some(tokens[first].start),
        };
    }
}

/// CPython's dictionaries keep their order, and MicroPython's do not.
fn keep_order(opener: &Token, parts: &[&Token], edits: &mut Edits) {
    let find = |text: &str| parts.iter().find(|part| part.text == text);
    let Some(closer) = parts.last() else { return };
    let is_set = parts.len() > 1 && find(":").is_none();
    if is_set || find("lambda").or(find("**")).is_some() {
        return;
    }
    parts.iter().filter(|part| part.text == ":").for_each(|colon| edits.replace(colon, ","));
    if let Some(clause) = find("for") {
        edits.replace(opener, " _lcd_ordered([(");
        edits.insert(clause.start, ") ");
    } else {
        edits.replace(opener, " _lcd_paired([");
    }
    edits.replace(closer, "])");
}
