//! A Python file's functions and loops.

use super::lexer::{Kind, Line};
use crate::flow::{Flow, Scope, Spot, Word};

fn end_of(line: &Line) -> Spot {
    line.tokens.last().map_or((0, 0), |last| (last.line, u32::MAX))
}

pub fn flow(path: &str, lines: &[Line]) -> Flow {
    let mut flow = Flow::new(path);
    // The functions around a line: each one's level, and its index among the scopes.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        open.retain(|&(level, _)| level < line.level());
        let block = || {
            let last = lines[index + 1..].iter().take_while(|inner| inner.level() > line.level()).last();
            let end = end_of(last.unwrap_or(line));
            (line.tokens[0].line, line.tokens[0].column)..(end.0 + 1, 0)
        };
        let mut tokens = &line.tokens[..];
        match line.opening() {
            ("def", name) => {
                open.push((line.level(), flow.scopes.len()));
                flow.scopes.push(Scope { name: name.into(), span: block(), words: Vec::new() });
                tokens = &tokens[line.header().len()..];
            }
            ("while" | "for", _) => flow.loops.push(block()),
            ("else" | "elif" | "except" | "finally", _) => flow.alternatives.push(block()),
            _ => {}
        }
        let words = &mut flow.scopes[open.last().map_or(0, |&(_, scope)| scope)].words;
        for (at, token) in tokens.iter().enumerate().filter(|(_, token)| token.kind == Kind::Name) {
            // A display's class may have a print() too.
            if token.text != "print" || (at > 0 && tokens[at - 1].text == ".") {
                let is_called = !token.is_keyword() && tokens.get(at + 1).is_some_and(|next| next.text == "(");
                words.push(Word { spot: (token.line, token.column), text: token.text.into(), is_called });
            }
        }
        words.push(Word { spot: end_of(line), text: ";".into(), is_called: false });
    }
    flow
}
