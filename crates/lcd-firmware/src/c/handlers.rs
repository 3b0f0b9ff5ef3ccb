//! Interrupt handlers. None is run, so one that would run by itself on the real board is a part that was not read.

use super::lexer::{Token, lex_code, line_of, one_line};
use super::outline::outline;
use crate::patterns::pattern;
use crate::platform::Platform;
use lcd_core::program::{Remark, SourceFile, SourceLine};
use regex_lite::Regex;
use std::sync::LazyLock;

static HANDLER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(ISR|SIGNAL|INTERRUPT_HANDLER) ?\(|_IRQHandler|HAL_\w+Callback|interrupt\b"));
/// These wait for a pin or a serial line, and inputs never change here. The numbers are an 8051's vectors.
static NEEDS_INPUT: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?i)EXTI|\bINT\d|PCINT|U(S)?ART|_RX|_TX|USB|CAN|Error|NonHandled|interrupt ?\(?[024]\b")
});

/// Whether a function's body has anything in it but the vendor's own housekeeping.
pub fn does_own_work(body: &[Token], platform: &Platform) -> bool {
    let is_housekeeping = |word: &str| {
        matches!(word, "return" | "while" | "if" | "void") || platform.is_set_up(word) || word.starts_with("HAL_")
    };
    let has_effect = |pair: &[Token]| matches!(pair[1].text, "(" | "=" | "++" | "--" | "+=" | "-=" | "|=" | "^=");
    body.windows(2).any(|pair| pair[0].is_word() && has_effect(pair) && !is_housekeeping(pair[0].text))
}

pub fn unrun(file: &SourceFile, platform: &Platform) -> Vec<Remark> {
    let tokens = lex_code(&file.text);
    let remark = |(head, body): (&[Token], &[Token])| {
        let (name, line) = (one_line(head), line_of(&file.text, head[0].start));
        (HANDLER.is_match(&name) && !NEEDS_INPUT.is_match(&name) && does_own_work(body, platform)).then(|| Remark {
            at: SourceLine { file: file.path.clone(), line },
            message: format!("The interrupt handler `{name}` is never run here, so whatever it does is missing."),
        })
    };
    outline(&tokens).iter().filter_map(|item| item.head_and_body(&tokens)).filter_map(remark).collect()
}
