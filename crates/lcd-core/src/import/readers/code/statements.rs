//! Tokens as statements and function definitions.

use super::lexer::{Kind, Token, closing, split};
use crate::import::readers::at_line;

const CONTROL: [&str; 9] = ["for", "while", "do", "if", "else", "switch", "match", "goto", "elif"];

#[derive(Clone, Debug)]
pub enum Statement<'a> {
    Plain(Vec<Token<'a>>),
    /// Its name, its parameters and its body, which is read only if it is run.
    Function(&'a str, Vec<&'a str>, Vec<Token<'a>>),
}

fn goes_on(before: Option<&Token>, after: Option<&Token>) -> bool {
    let is_one_of =
        |token: Option<&Token>, marks: &[&str]| token.is_some_and(|token| marks.iter().any(|mark| token.is(mark)));
    is_one_of(before, &["=", "|", "+", ",", "<<", "."]) || is_one_of(after, &["{", ".", "|", "="])
}

pub fn statements<'a>(tokens: &[Token<'a>]) -> Result<Vec<Statement<'a>>, String> {
    let (mut found, mut current, mut at) = (Vec::new(), Vec::<Token>::new(), 0);
    while let Some(&token) = tokens.get(at) {
        at += 1;
        let is_define = current.first().is_some_and(|first| first.is("define"));
        let next = tokens[at..].iter().find(|token| token.kind != Kind::LineEnd);
        if current.is_empty()
            && (CONTROL.iter().any(|word| token.is(word))
                || (token.is("loop") && next.is_some_and(|next| next.is("{"))))
        {
            return Err(at_line(
                token.line,
                format!(
                    "loops and conditions are not run, so the reading stops at this \"{}\". Write the bytes out, or bring a capture",
                    token.text
                ),
            ));
        }
        if token.is(";") || (token.kind == Kind::LineEnd && (is_define || !goes_on(current.last(), next))) {
            found.extend((!current.is_empty()).then(|| Statement::Plain(std::mem::take(&mut current))));
        } else if ["(", "[", "{"].iter().any(|mark| token.is(mark)) {
            let close = closing(tokens, at - 1)?;
            let is_body = token.is("{") && !is_define && !current.iter().any(|token| token.is("="));
            match current.iter().position(|token| token.is("(")).filter(|&open| is_body && open > 0) {
                Some(open) => {
                    let parameters = split(&current[open + 1..closing(&current, open)?], ",")?
                        .into_iter()
                        .filter_map(parameter)
                        .collect();
                    found.push(Statement::Function(current[open - 1].text, parameters, tokens[at..close].to_vec()));
                    current.clear();
                }
                None => current.extend(tokens[at - 1..=close].iter().filter(|token| token.kind != Kind::LineEnd)),
            }
            at = close + 1;
        } else if token.kind != Kind::LineEnd {
            current.push(token);
        }
    }
    found.extend((!current.is_empty()).then_some(Statement::Plain(current)));
    Ok(found)
}

/// The name that a declaration declares: before Rust's colon, or else C's last word before any brackets.
pub fn declared<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    let end = tokens.iter().position(|token| token.is(":") || token.is("[")).unwrap_or(tokens.len());
    tokens[..end].iter().rfind(|token| token.kind == Kind::Word && !token.is("PROGMEM")).map(|token| token.text)
}

fn parameter<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    declared(tokens).filter(|&name| name != "void" && name != "self")
}
