//! Text in a fixed font, and source code in colours.

use super::{Getter, live_text};
use lcd_core::text::escape_markup;
use leptos::prelude::*;
use std::sync::Arc;

/// Of C, Rust and Python together, without those that another of them would use as a name.
const KEYWORDS: &str = "as bool break case char class const continue def elif else enum extern false False fn for \
                        from if impl import in inline int let long loop match mut None pub return Self sizeof static \
                        struct switch true True typedef u8 u16 u32 unsigned use usize void where while";

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The class and the length of what some code starts with.
fn first_token(code: &str) -> (&'static str, usize) {
    let line = code.find('\n').unwrap_or(code.len());
    let word_from = |start: usize| code[start..].find(|letter| !is_in_word(letter)).map_or(code.len(), |at| start + at);
    let up_to = |end: &str, start: usize| code[start..].find(end).map_or(code.len(), |at| start + at + end.len());
    match code.as_bytes() {
        [b'/', b'*', ..] => ("comment", up_to("*/", 2)),
        [b'"', b'"', b'"', ..] => ("comment", up_to("\"\"\"", 3)),
        [b'/', b'/', ..] | [b'#', b' ' | b'\n', ..] => ("comment", line),
        [b'#', b'a'..=b'z', ..] => ("keyword", word_from(1)),
        [b'\'', _, b'\'', ..] => ("string", 3),
        [b'"', rest @ ..] => {
            let mut is_escaped = false;
            let ends = |&byte: &u8| !std::mem::replace(&mut is_escaped, byte == b'\\') && byte == b'"';
            ("string", rest[..line - 1].iter().position(ends).map_or(line, |at| at + 2))
        }
        [b'0'..=b'9', ..] => ("number", word_from(0)),
        _ => match &code[..word_from(0)] {
            "" => ("", code.chars().next().map_or(0, char::len_utf8)),
            word if word.ends_with("_t") || KEYWORDS.split(' ').any(|keyword| keyword == word) => {
                ("keyword", word.len())
            }
            word => ("", word.len()),
        },
    }
}

/// As HTML.
fn coloured(mut code: &str) -> String {
    let mut html = String::new();
    while !code.is_empty() {
        let (class, length) = first_token(code);
        let token = escape_markup(&code[..length]);
        match class {
            "" => html += &token,
            _ => html.extend(["<span class=\"syntax-", class, "\">", &token, "</span>"]),
        }
        code = &code[length..];
    }
    html
}

pub fn in_colours(code: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn inner(code: Getter<String>) -> AnyView {
        let node = NodeRef::<leptos::html::Span>::new();
        super::effect(move || node.get().map(|span| span.set_inner_html(&coloured(&code()))));
        view! { <span node_ref=node /> }.into_any()
    }
    inner(Arc::new(code))
}

fn pane(label: &'static str, content: AnyView) -> AnyView {
    view! { <pre tabindex="0" role="group" aria-label=label>{content}</pre> }.into_any()
}

pub fn code(label: &'static str, content: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    pane(label, live_text(content))
}

pub fn source_code(label: &'static str, content: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    pane(label, in_colours(content))
}

#[cfg(test)]
mod tests {
    use super::coloured;

    #[test]
    fn comments_strings_and_keywords_are_marked_and_markup_stays_text() {
        let short =
            |code| coloured(code).replace("<span class=\"syntax-", "[").replace("\">", " ").replace("</span>", "]");
        assert_eq!(
            short("if (a<b) x = 0x1F; // <b>°"),
            "[keyword if] (a&lt;b) x = [number 0x1F]; [comment // &lt;b&gt;°]"
        );
        assert_eq!(short("#include a2\n# é\n/* if"), "[keyword #include] a2\n[comment # é]\n[comment /* if]");
        assert_eq!(short("\"//\nif"), "[string &quot;//]\n[keyword if]");
    }
}
