//! Keeping users' text as text in markup and in code.

/// Text that is safe in SVG or HTML, between tags or in an attribute in double quotes.
pub fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Text that stays inside a comment of any of the languages.
pub fn comment_text(text: &str) -> String {
    // rustc refuses the characters that reorder text, even in a comment.
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let text = text.replace(is_unsafe, " ").replace("*/", "* /").replace("/*", "/ *").replace("??/", "?? /");
    text.replace("====", "= = ").trim().into()
}
