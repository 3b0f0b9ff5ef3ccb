//! Declarations for functions that are used before they are defined, as the Arduino IDE adds and old C does without.

use super::lexer::{Edits, Kind, Token, closing, lex, one_line};
use super::outline::{Item, Shape};
use super::sources::Sources;
use std::collections::BTreeSet;

/// Each prototype goes on the line of the first thing that needs it, in whichever tab that is. That keeps the line
/// numbers, and puts it after the types that it names.
pub fn add_to_sketch(sources: &mut Sources, tabs: &[usize]) {
    let outlines: Vec<_> = tabs.iter().map(|&tab| sources.all[tab].items()).collect();
    let directives = tabs.iter().flat_map(|&tab| lex(&sources.all[tab].text)).filter(|t| t.kind == Kind::Directive);
    let in_macros: BTreeSet<&str> = directives.flat_map(|directive| directive.parts()).map(|part| part.text).collect();
    let all: Vec<(usize, &Item)> =
        outlines.iter().enumerate().flat_map(|(tab, (_, items))| items.iter().map(move |item| (tab, item))).collect();
    let mut edits: Vec<Edits> = tabs.iter().map(|_| Edits::default()).collect();
    for (position, &(tab, function)) in all.iter().enumerate().filter(|(_, (_, item))| item.is_plain_function()) {
        let (name, tokens) = (function.name(), &outlines[tab].0);
        let Some((head, _)) = function.head_and_body(tokens).filter(|(head, _)| head[0].text != name) else { continue };
        let uses = |&&(tab, item): &&(usize, &Item)| {
            let own = &outlines[tab].0[item.tokens.clone()];
            let body = item.head_and_body(&outlines[tab].0).map(|(_, body)| body);
            (body.is_some() && in_macros.contains(name)) || body.unwrap_or(own).iter().any(|token| token.text == name)
        };
        let Some(&(user_tab, user)) = all[..position].iter().find(uses) else { continue };
        if user.shape == Shape::Prototype && user.name() == name {
            continue;
        }
        let start = user.span(&outlines[user_tab].0).start;
        edits[user_tab].replace(start..start, one_line(head) + "; ");
        drop_default_arguments(head, &mut edits[tab]);
    }
    for (&tab, edits) in tabs.iter().zip(edits) {
        sources.all[tab].edit(edits);
    }
}

/// C++ lets only the first declaration have them.
fn drop_default_arguments(head: &[Token], edits: &mut Edits) {
    for equals in (0..head.len()).filter(|&at| head[at].text == "=") {
        let mut end = equals;
        while head.get(end + 1).is_some_and(|token| !matches!(token.text, "," | ")")) {
            end = if head[end + 1].text == "(" { closing(head, end + 1) } else { end + 1 };
        }
        edits.replace(head[equals].start..head[end].end(), "");
    }
}

/// For a C function that is called with no declaration. One in the same unit needs its whole head. For one in another,
/// whose types may be unknown here, it is enough to say that it returns nothing: WebAssembly checks that.
pub fn for_implicit_call(sources: &Sources, unit: &BTreeSet<usize>, name: &str) -> Option<String> {
    let head_in = |index: usize| {
        let (tokens, items) = sources.all[index].items();
        let item = items.iter().find(|item| item.is_plain_function() && item.name() == name)?;
        item.head_and_body(&tokens).map(|(head, _)| one_line(head))
    };
    let mentions = |index: &usize| sources.all[*index].words.contains(name);
    if let Some(head) = unit.iter().copied().filter(mentions).find_map(head_in) {
        return Some(head + "; ");
    }
    let head = (0..sources.all.len()).filter(mentions).find_map(head_in)?;
    let result = head.split(name).next()?.trim();
    matches!(result, "void" | "float" | "double").then(|| format!("{result} {name}(); "))
}
