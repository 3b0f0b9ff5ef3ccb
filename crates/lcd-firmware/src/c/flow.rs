//! A C file's functions and loops.

use super::lexer::{Token, closing, lex_code};
use super::statements::statement_end;
use crate::flow::{Flow, Scope, Spot, Word};

pub fn flow(path: &str, text: &str) -> Flow {
    let tokens = lex_code(text);
    let line_starts: Vec<usize> = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let spot_of = |offset: usize| -> Spot {
        let line = line_starts.partition_point(|&start| start <= offset);
        (line as u32, (offset - line_starts[line - 1] + 1) as u32)
    };
    let span = |first: usize, end: usize| {
        let last = end.clamp(first + 1, tokens.len()) - 1;
        spot_of(tokens[first].start)..spot_of(tokens[last].end())
    };
    let text_at = |at: usize| tokens.get(at).map_or("", |token| token.text);
    let mut flow = Flow::new(path);
    let (mut function_end, mut ends_of_do) = (0, Vec::new());
    for (at, token) in tokens.iter().enumerate() {
        if at >= function_end {
            if let Some(body) = body_of_function(&tokens, at) {
                function_end = closing(&tokens, body) + 1;
                flow.scopes.push(Scope { name: token.text.into(), span: span(at, function_end), words: Vec::new() });
            }
            continue;
        }
        match token.text {
            "do" => {
                ends_of_do.push(statement_end(&tokens, at + 1));
                flow.loops.push(span(at, statement_end(&tokens, at)));
            }
            "while" if !ends_of_do.contains(&at) => flow.loops.push(span(at, statement_end(&tokens, at))),
            "for" => flow.loops.push(span(after_initialiser(&tokens, at), statement_end(&tokens, at))),
            "else" if at + 1 < tokens.len() => flow.alternatives.push(span(at, statement_end(&tokens, at + 1))),
            _ => {}
        }
        // A display's class may have a print() or a begin() too.
        let is_serial_method = at >= 2 && text_at(at - 1) == "." && text_at(at - 2).starts_with("Serial");
        if (token.is_word() && !is_serial_method) || token.text == ";" {
            let word = Word { spot: spot_of(token.start), text: token.text.into(), is_called: is_call(&tokens, at) };
            flow.scopes.last_mut().expect("the file's own is always there").words.push(word);
        }
    }
    flow
}

fn is_call(tokens: &[Token], name: usize) -> bool {
    let is_keyword = matches!(tokens[name].text, "if" | "for" | "while" | "switch" | "return" | "sizeof");
    tokens[name].is_word() && !is_keyword && tokens.get(name + 1).is_some_and(|next| next.text == "(")
}

/// The opening brace, if a definition's name is here. This finds the methods inside a class too.
fn body_of_function(tokens: &[Token], name: usize) -> Option<usize> {
    let after = is_call(tokens, name).then(|| closing(tokens, name + 1) + 1)?;
    let is_qualifier = |at: &usize| matches!(tokens[*at].text, "const" | "override" | "final" | "noexcept");
    (after..tokens.len()).find(|at| !is_qualifier(at)).filter(|&at| tokens[at].text == "{")
}

/// A `for`'s first part is run once, and so belongs to whatever is around the loop.
fn after_initialiser(tokens: &[Token], keyword: usize) -> usize {
    let head = keyword..closing(tokens, (keyword + 1).min(tokens.len() - 1));
    let semicolon = head.into_iter().find(|&at| tokens[at].text == ";");
    semicolon.filter(|&at| at > keyword + 2).unwrap_or(keyword)
}
