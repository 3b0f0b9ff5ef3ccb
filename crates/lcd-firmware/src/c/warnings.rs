//! Faults of a program that its text shows, whatever it does when it runs.

use super::diagnostics::Diagnostic;
use super::outline::Shape;
use super::sources::Sources;
use super::statements::statement_around;
use crate::patterns::pattern;
use lcd_core::findings::{Code, Doubt};
use std::collections::BTreeSet;

/// A constant that overflows, where the compiler works it out and so the running program cannot report it.
pub fn constant_overflow(warning: &Diagnostic, sources: &Sources) -> Option<Doubt> {
    let found =
        pattern(r"^overflow in expression; result is (-?[\d']+) with type '(\w+)'").captures(&warning.message)?;
    let index = sources.index_of(&warning.file)?;
    let (tokens, items) = sources.all[index].items();
    let offset = sources.all[index].offset(warning.line, warning.column);
    if let Shape::Function { body, .. } = items.iter().find(|item| item.span(&tokens).contains(&offset))?.shape {
        let statement = statement_around(&tokens, body, tokens.partition_point(|token| token.end() <= offset))?;
        matches!(tokens[statement.start].text, "const" | "static" | "constexpr").then_some(())?;
    }
    let (at, result) = (sources.line(index, warning.line), found[1].replace('\'', ""));
    Some(Doubt::new(
        Code::ProgramFault,
        format!(
            "{at}: This constant overflows the board's {}, and comes to {result}. Put an L after one of its numbers.",
            &found[2]
        ),
    ))
}

/// The letters of an STM32's ports whose clocks no file turns on. There are none if one does so in a way that names no
/// port.
pub fn unclocked_ports(sources: &Sources, used: &BTreeSet<usize>) -> BTreeSet<u32> {
    let named = pattern(
        r"(?i)(?:Periph_GPIO|RCC_GPIO|ENR_(?:GPIO|IOP)|_+GPIO)([A-K])(?:EN|_CLK_ENABLE)|(?:Periph_|ENR_)GPIO([A-K])\b",
    );
    let unnamed =
        pattern(r"ENR\d? *\|?= *\(? *[0-9]|Periph_ALL|##\s*_?CLK_ENABLE|Periph_GPIO\s*##|0x4002(1018|3830|1014)");
    let texts = || used.iter().map(|&index| &sources.all[index]);
    let is_missing = |name: &str| {
        texts().any(|source| source.words.contains(name))
            && texts().all(|source| !source.defines.contains(name) && !source.has_function(name))
    };
    if texts().any(|source| unnamed.is_match(&source.text)) || is_missing("MX_GPIO_Init") {
        return BTreeSet::new();
    }
    let words = texts().flat_map(|source| &source.words).filter(|word| word.contains("GPIO") || word.contains("IOP"));
    let clocked: BTreeSet<u32> = words
        .filter_map(|word| {
            named.captures(word)?.iter().skip(1).flatten().next().map(|letter| letter.as_str().as_bytes()[0].into())
        })
        .collect();
    // Port K stands for those that a missing header would have named.
    (b'A'..b'K').map(u32::from).filter(|port| !clocked.contains(port)).collect()
}
