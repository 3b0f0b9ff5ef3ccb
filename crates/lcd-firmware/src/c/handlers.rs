//! The interrupt handlers in a program's source, and what makes each of them run.

use super::lexer::{Token, lex_code, line_of, one_line};
use super::outline::outline;
use crate::patterns::pattern;
use crate::platform::{Platform, Processor};
use lcd_core::program::{SourceFile, SourceLine};
use regex_lite::Regex;
use std::sync::LazyLock;

static HANDLER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"^(ISR|SIGNAL|INTERRUPT_HANDLER) ?\(|_IRQHandler ?\(|\w_isr ?\( ?(void)? ?\)|HAL_\w+Callback|\b_*interrupt\b",
    )
});
/// The stand-ins call these themselves.
static CALLED_BY_STAND_INS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i)sys_?tick|GPIO_EXTI_Callback|(I2C|SPI)\w*TxCplt"));
/// These come of a fault, or of a bus that nothing here is on.
static NEVER_COMES: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"(?i)USB|CAN|ETH|Error|Fault|NonHandled|NMI|\bTLI|TRAP|BADISR|PVD|Msp|",
        r"(USART\d?_|UART\w*?_)(TX|UDRE|T_)|TxCplt"
    ))
});
static TIMER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i)(LP)?(?:TIM(?:ER)?|TMR|\bT[AB]|\bT(16|32)N)(?:_?[AB])?(\d*)"));
static VECTOR: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(interrupt ?\(? ?|vector ?= ?|INTERRUPT_HANDLER ?\(\w+ ?, ?)(0[xX])?([0-9A-Fa-f]+)\b"));
static NAMED_TIMER: LazyLock<Regex> = LazyLock::new(|| pattern(r"interrupt TF?(\d)_VECTOR"));
static PRAGMA: LazyLock<Regex> = LazyLock::new(|| pattern(r"#\s*pragma\s+(vector\s*=\s*\w+)[^\n]*\s*$"));

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// A timer, by [`timer_in`]'s name for it.
    Timer(String),
    /// A real-time clock, a watchdog or a wake-up timer.
    Clock(&'static str),
    Pin,
    /// A byte has arrived.
    Serial,
    /// Nothing here can tell when it would run.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Interrupt {
    /// Its vector's name, or else its function's.
    pub name: String,
    pub at: SourceLine,
    pub cause: Cause,
    /// On a PIC, which has one handler for all: the flag that tells it why it runs.
    pub flag: Option<String>,
    /// Its declaration, and the number of its vector if that gives one.
    pub head: String,
    pub vector: Option<u32>,
}

/// A handler's function, which serves one interrupt or several.
pub struct Handler {
    pub interrupts: Vec<Interrupt>,
    /// A call of it, with the HAL's handle if it takes one.
    pub call: String,
    /// The offset of its end in the file.
    pub end: usize,
}

/// `T2` for `TIM2_IRQHandler`, `TIMER2_OVF_vect`, `TMR2IF` and `htim2` alike.
pub fn timer_in(name: &str) -> Option<String> {
    let found = TIMER.captures(name)?;
    let part = |index| found.get(index).map_or("", |part| part.as_str());
    Some(if part(1).is_empty() { format!("T{}{}", part(2), part(3)) } else { "LPT".into() })
}

/// Whether a function's body does anything but call what `is_housekeeping` picks, or the HAL's own handlers.
pub fn does_own_work(body: &[Token], is_housekeeping: impl Fn(&str) -> bool) -> bool {
    let is_hals = |word: &str| word.starts_with("HAL_") && (word.ends_with("Handler") || word == "HAL_IncTick");
    let is_idle =
        |word: &str| matches!(word, "return" | "while" | "if" | "void") || is_hals(word) || is_housekeeping(word);
    let has_effect = |next: &str| matches!(next, "(" | "[" | "=" | "+=" | "-=" | "|=" | "^=");
    let is_work = |pair: &[Token]| {
        matches!(pair[0].text, "++" | "--") || (pair[0].is_word() && has_effect(pair[1].text) && !is_idle(pair[0].text))
    };
    body.windows(2).any(is_work)
}

pub fn find(file: &SourceFile, platform: &Platform, processor: Processor) -> Vec<Handler> {
    let tokens = lex_code(&file.text);
    let handler = |item: &super::outline::Item| {
        let (head, body) = item.head_and_body(&tokens).filter(|_| item.is_plain_function())?;
        let words =
            Some(one_line(head)).filter(|words| HANDLER.is_match(words) && !CALLED_BY_STAND_INS.is_match(words))?;
        // An empty handler still ends a sleep, but a vendor's template has dozens.
        if !does_own_work(body, |_| false)
            && !matches!(processor, Processor::Avr | Processor::Mcs51 | Processor::Msp430)
        {
            return None;
        }
        let before = &file.text[file.text.floor_char_boundary(head[0].start.saturating_sub(200))..head[0].start];
        let pragma = PRAGMA.captures(before).map_or(String::new(), |found| found[1].to_owned());
        let (function, name) = names(item.name(), head);
        let at = SourceLine { file: file.path.clone(), line: line_of(&file.text, head[0].start) };
        let mut interrupts = match processor {
            Processor::Pic => by_flags(body, &at),
            _ => {
                let head = format!("{pragma} {words}");
                let (cause, vector) = (cause(&head, processor)?, vector_in(&head, processor));
                vec![Interrupt { cause, name, at, flag: None, head, vector }]
            }
        };
        // One that only clears its flags need not be missed.
        interrupts.retain(|it| it.cause != Cause::Unknown || does_own_work(body, |word| platform.is_vendors(word)));
        let argument =
            if words.contains('*') { format!("({})lcdx_handle", parameter_type(head)) } else { String::new() };
        Some(Handler { interrupts, call: format!("{function}({argument})"), end: body.last()?.end() })
    };
    outline(&tokens).iter().filter_map(handler).collect()
}

/// The function's name, and the one to show. A macro's first argument gives both.
fn names(called: &str, head: &[Token]) -> (String, String) {
    let first_argument = head.get(2).map_or("", |token| token.text);
    let is_attribute = |word: &str| matches!(word, "interrupt" | "__interrupt" | "using");
    let own = head.windows(2).find(|pair| {
        pair[0].is_word() && pair[1].text == "(" && !is_attribute(pair[0].text) && pair[0].text != "__attribute__"
    });
    match called {
        "ISR" | "SIGNAL" => (format!("lcdx_vector_{first_argument}"), first_argument.into()),
        "INTERRUPT_HANDLER" => (first_argument.into(), first_argument.into()),
        _ => {
            let name = if is_attribute(called) { own.map_or(called, |pair| pair[0].text) } else { called };
            (name.into(), name.into())
        }
    }
}

fn parameter_type(head: &[Token]) -> String {
    let open = head.iter().position(|token| token.text == "(").unwrap_or(0);
    let star = head.iter().rposition(|token| token.text == "*").unwrap_or(open).max(open);
    one_line(&head[open + 1..=star])
}

fn vector_in(words: &str, processor: Processor) -> Option<u32> {
    let found = VECTOR.captures(words)?;
    let number = u32::from_str_radix(&found[3], if found.get(2).is_some() { 16 } else { 10 }).ok()?;
    // IAR counts the STM8's reset and trap too.
    number.checked_sub(if found[1].starts_with("vector") && processor == Processor::Stm8 { 2 } else { 0 })
}

fn cause(words: &str, processor: Processor) -> Option<Cause> {
    let number = vector_in(words, processor);
    let timer = |number: u32| Cause::Timer(format!("T{number}"));
    let has = |names: &str| pattern(names).is_match(words);
    Some(match (processor, number) {
        (Processor::Mcs51, Some(0 | 2 | 10 | 11 | 16)) | (Processor::Stm8, Some(3..=7)) if !has("TIM|EXTI") => {
            Cause::Pin
        }
        (Processor::Mcs51, Some(number @ (1 | 3 | 5))) => timer(number / 2),
        (Processor::Mcs51, Some(12)) => timer(2),
        (Processor::Mcs51, Some(4)) => Cause::Serial,
        _ if NEVER_COMES.is_match(words) => return None,
        _ if has(r"(?i)RTC") => Cause::Clock("RTC"),
        _ if has(r"(?i)WDT|watchdog") => Cause::Clock("WDT"),
        _ if has(r"AWU") => Cause::Clock("AWU"),
        _ if has(r"(?i)EXTI|\bINT\d|PCINT|PORT\d_VECTOR|GPIO|PINT|KINT") => Cause::Pin,
        _ if has(r"(?i)US?ART|USCI\w*RX") => Cause::Serial,
        _ if has(r"(?i)CAPT|_CAP_|IC_Capture|_CC_") => Cause::Pin,
        (Processor::Stm8, Some(number @ (11 | 13 | 15))) if timer_in(words).is_none() => timer(number / 2 - 4),
        (Processor::Stm8, Some(23)) if timer_in(words).is_none() => timer(4),
        (Processor::Stm8, Some(18 | 21)) => Cause::Serial,
        (Processor::Mcs51, None) if NAMED_TIMER.is_match(words) => timer(NAMED_TIMER.captures(words)?[1].parse().ok()?),
        _ => timer_in(words).map_or(Cause::Unknown, Cause::Timer),
    })
}

fn by_flags(body: &[Token], at: &SourceLine) -> Vec<Interrupt> {
    let mut flags: Vec<&str> =
        body.iter().map(|token| token.text.trim_end_matches("_bit")).filter(|word| word.ends_with("IF")).collect();
    flags.sort_unstable();
    flags.dedup();
    let unknown = Interrupt {
        name: "The interrupt".into(),
        at: at.clone(),
        cause: Cause::Unknown,
        flag: None,
        head: String::new(),
        vector: None,
    };
    let interrupt = |flag: &str| {
        let cause = match flag {
            "T0IF" => Cause::Timer("T0".into()),
            "RCIF" | "RC1IF" => Cause::Serial,
            _ if ["INT", "RB", "IOC", "GP", "RA", "CCP"].iter().any(|start| flag.starts_with(start)) => Cause::Pin,
            _ if flag.starts_with("TX") => return None,
            _ => timer_in(flag).map_or(Cause::Unknown, Cause::Timer),
        };
        Some(Interrupt { name: flag.into(), cause, flag: Some(flag.into()), ..unknown.clone() })
    };
    if flags.is_empty() {
        return vec![unknown];
    }
    flags.into_iter().filter_map(interrupt).collect()
}
