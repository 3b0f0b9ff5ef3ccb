//! Vendors' extensions to C, respelt as C that clang takes.

use super::lexer::{Edits, Kind, Token, closing, lex_all, one_line, step_over};
use crate::patterns::pattern;
use crate::platform::Dialect;
use crate::project::original_bytes;
use lcd_core::program::SourceFile;
use regex_lite::Regex;
use std::sync::LazyLock;

/// Assembly that only waits, or turns interrupts on and off.
static HARMLESS_ASSEMBLY: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"(?i)^(\\[nt]|[\s":;()]|memory|cli|sei|sim|rim|wdr|wf[ie]|halt|clrwdt|sleep|cpsi[de] +i|[di]sb|dmb|nop)*$"#,
    )
});

static AVR_INPUTS: LazyLock<Regex> = LazyLock::new(|| pattern("^PIN[A-G]$"));

/// How far ahead the end of a declaration, or of a block of assembly, is looked for.
const MOST_TOKENS_AHEAD: usize = 400;

/// Operators that an 8051's compiler may turn into instructions that change CY.
const CHANGES_CARRY: [&str; 22] = [
    "+", "-", "*", "/", "%", "<<", ">>", "+=", "-=", "*=", "/=", "<<=", ">>=", "++", "--", "<", ">", "<=", ">=", "==",
    "!=", "switch",
];

#[derive(Debug, Default, PartialEq)]
pub struct Respelt {
    pub text: String,
    /// Bits and registers that it declares at an address. Each is a `NAME__place`, and needs a macro for its name.
    pub placed_bits: Vec<String>,
    pub placed_registers: Vec<String>,
}

pub fn respell(file: &SourceFile, dialect: Dialect) -> Respelt {
    let tokens = lex_all(&file.text);
    let mut speller = Speller {
        source: &file.text,
        tokens: &tokens,
        edits: Edits::default(),
        respelt: Respelt::default(),
        carry_set_at: None,
    };
    let uses_carry = dialect == Dialect::Keil && tokens.iter().any(|token| token.text == "CY");
    for (at, token) in tokens.iter().enumerate() {
        match token.text {
            "asm" | "_asm" | "__asm" | "__asm__" | "__ASM" => speller.assembly(at),
            _ if token.kind == Kind::Literal && file.encoding.is_some() && !token.text.is_ascii() => {
                speller.edits.replace(token.span(), escaped(file, token.text));
            }
            "<<=" | ">>=" | "<<" | ">>" if uses_carry => speller.carry(at),
            "CY" if uses_carry => speller.named_carry(at),
            // An AVR's compiler makes one instruction of this, which toggles only that pin.
            "|=" if at > 0 && AVR_INPUTS.is_match(speller.text(at - 1)) => speller.replace(at, at, "= "),
            "__attribute__" if matches!(speller.text(at + 3), "interrupt" | "signal" | "at") => {
                speller.replace(at, closing(&tokens, at + 1), "");
            }
            "__no_init" | "__ro_placement" | "__root" if !speller.is_in_placed_declaration(at) => {
                speller.replace(at, at, "");
            }
            _ if dialect == Dialect::Plain => {}
            "printf" | "sprintf" if dialect == Dialect::Keil && speller.text(at + 1) == "(" => speller.printed(at),
            "@" => speller.cosmic_place(at),
            "sbit" | "sfr" | "sfr16" => speller.keil_place(at),
            "__sbit" | "__sfr" if speller.text(at + 1) == "__at" => speller.sdcc_place(at),
            _ => speller.keyword(at, dialect),
        }
    }
    Respelt { text: speller.edits.apply(&file.text), ..speller.respelt }
}

/// Takes [`HARMLESS_ASSEMBLY`] in lower case.
fn effect_of(code: &str) -> String {
    let has = |words: &[&str]| words.iter().any(|word| code.contains(word));
    match () {
        _ if has(&["halt"]) => "lcdx_allow_interrupts(1), lcdx_sleep(1)".into(),
        _ if has(&["wfi", "wfe", "sleep"]) => "lcdx_allow_interrupts(1), lcdx_sleep(0)".into(),
        _ if has(&["sei", "rim", "cpsie"]) => "lcdx_allow_interrupts(1)".into(),
        _ if has(&["cli", "sim", "cpsid"]) => "lcdx_allow_interrupts(0)".into(),
        _ => format!("lcdx_nops({})", code.matches("nop").count()),
    }
}

/// A literal with the bytes that it had in the file's own code page.
fn escaped(file: &SourceFile, literal: &str) -> String {
    let escape = |c: char| match c.is_ascii() {
        true => c.to_string(),
        false => original_bytes(file, &c.to_string()).iter().map(|byte| format!("\\{byte:03o}")).collect(),
    };
    literal.chars().map(escape).collect()
}

struct Speller<'t, 'a> {
    source: &'a str,
    tokens: &'t [Token<'a>],
    edits: Edits,
    respelt: Respelt,
    /// The token after the last shift or assignment so far that sets CY.
    carry_set_at: Option<usize>,
}

impl<'a> Speller<'_, 'a> {
    fn text(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| token.text)
    }

    fn is(&self, at: usize, kind: Kind) -> bool {
        self.tokens.get(at).is_some_and(|token| token.kind == kind)
    }

    fn replace(&mut self, first: usize, last: usize, with: impl Into<String>) {
        self.edits.replace(self.tokens[first].start..self.tokens[last].end(), with);
    }

    fn next(&self, from: usize, texts: &[&str]) -> Option<usize> {
        (from..self.tokens.len().min(from + MOST_TOKENS_AHEAD)).find(|&at| texts.contains(&self.text(at)))
    }

    /// A macro's name, or in a declaration with an `@`, which is replaced whole.
    fn is_in_placed_declaration(&self, at: usize) -> bool {
        let is_macro = at > 0 && matches!(self.text(at - 1), "define" | "ifdef" | "ifndef" | "undef");
        is_macro || self.next(at, &[";", "@"]).is_some_and(|end| self.text(end) == "@")
    }

    /// `asm("...")`, `__asm ... __endasm` and `#asm ... #endasm`.
    fn assembly(&mut self, at: usize) {
        let text = self.source;
        let open = at + 1 + usize::from(self.text(at + 1).contains("volatile"));
        let is_directive = text[..self.tokens[at].start].trim_end_matches([' ', '\t']).ends_with('#');
        let last = match self.text(open) {
            "(" | "{" => closing(self.tokens, open),
            _ => match self.next(open, &["__endasm", "_endasm", "endasm"]) {
                Some(end) => end,
                None => return,
            },
        };
        let code = one_line(&self.tokens[open..last]);
        let is_harmless = HARMLESS_ASSEMBLY.is_match(code.trim_start_matches('{'));
        let call = if is_harmless { effect_of(&code.to_lowercase()) } else { "lcdx_assembly()".into() };
        if is_directive {
            let hash = text[..self.tokens[at].start].rfind('#').unwrap_or(0);
            self.edits.replace(hash..self.tokens[at].end(), call + ";");
            let end_hash = text[..self.tokens[last].start].rfind('#').unwrap_or(0).max(self.tokens[at].end());
            self.edits.replace(self.tokens[at].end()..end_hash, "");
            self.edits.replace(end_hash..self.tokens[last].end(), "");
        } else {
            self.replace(at, last, call + if self.text(open) == "{" { ";" } else { "" });
        }
    }

    /// On an 8051, `x <<= 1` and `x = x << 1` leave the bit that fell out in CY, and bit-banging code sends that.
    fn carry(&mut self, shift: usize) {
        let back = |count: usize| shift.checked_sub(count).map_or("", |at| self.text(at));
        let name = back(1);
        let tokens_before_shift = match self.text(shift) {
            "<<=" | ">>=" => 1,
            _ if (back(3), back(2), self.text(shift + 2)) == (name, "=", ";") => 3,
            _ => return,
        };
        let starts_statement = matches!(back(tokens_before_shift + 1), ";" | "{" | "}" | ")" | "else" | "do");
        let goes_on = self.is(shift + 2, Kind::Mark) && !matches!(self.text(shift + 2), ";" | "," | ")" | "}");
        if starts_statement && self.is(shift - 1, Kind::Word) && self.text(shift + 1) == "1" && !goes_on {
            let bit = if self.text(shift).starts_with('<') { format!("(8 * sizeof {name} - 1)") } else { "0".into() };
            let first = shift - tokens_before_shift;
            self.replace(first, first, format!("CY = {name} >> {bit} & 1, {name}"));
            self.replace(shift + 1, shift + 1, "1, lcdx_mark_carry(1)");
            self.carry_set_at = Some(shift + 2);
        }
    }

    /// The stand-in doubts CY once a variable has been written. Arithmetic that writes none, such as a comparison, can
    /// only be seen here.
    fn named_carry(&mut self, at: usize) {
        let before = |at: usize| at.checked_sub(1).map_or("", |before| self.text(before));
        let changes_carry = |at: usize| CHANGES_CARRY.contains(&self.text(at)) && before(at) != "CY";
        let is_only_named = matches!(before(at), "define" | "undef" | "ifdef" | "ifndef" | "." | "->");
        if matches!(self.text(at + 1), "=" | "|=" | "&=" | "^=") {
            self.carry_set_at = self.next(at, &[";"]);
        } else if !is_only_named && self.carry_set_at.is_some_and(|set| (set..at).any(changes_carry)) {
            self.replace(at, at, "(lcdx_mark_carry(0), CY)");
        }
    }

    /// Marks each value that is printed. See `LCDX_PRINTED`.
    fn printed(&mut self, name: usize) {
        let (close, mut at) = (closing(self.tokens, name + 1), name + 2);
        let mut commas = Vec::new();
        while at < close {
            commas.extend((self.text(at) == ",").then_some(at));
            at = step_over(self.tokens, at);
        }
        let values = commas
            .get(usize::from(self.text(name) == "sprintf")..)
            .filter(|_| self.text(close - 1) != ".")
            .unwrap_or(&[]);
        for (index, &comma) in values.iter().enumerate() {
            self.replace(comma, comma, if index == 0 { ", LCDX_PRINTED(" } else { "), LCDX_PRINTED(" });
        }
        if !values.is_empty() {
            self.replace(close, close, "))");
        }
    }

    fn place_bit(&mut self, (first, last): (usize, usize), name: &str, byte: &str, bit: &str) {
        self.replace(first, last, format!("static const struct lcdx_bit {name}__place = {{(void *)({byte}), {bit}}};"));
        self.respelt.placed_bits.push(name.into());
    }

    fn place_register(&mut self, (first, last): (usize, usize), name: &str, kind: &str, address: &str) {
        self.replace(first, last, format!("static volatile {kind} *const {name}__place = (void *)({address});"));
        self.respelt.placed_registers.push(name.into());
    }

    /// An 8051's bit address is its register's address plus its place there.
    fn place_bit_at(&mut self, span: (usize, usize), name: &str, address: &str) {
        self.place_bit(span, name, &format!("({address}) & 0xF8"), &format!("({address}) & 7"));
    }

    fn byte_of(&self, at: usize, until: usize) -> String {
        let byte = one_line(&self.tokens[at..until]);
        if self.is(at, Kind::Number) { byte } else { format!("&{byte}") }
    }

    /// `sfr P1 = 0x90;`, `sbit CS = P1^0;`, `sbit CS = 0x90;`, and mikroC's `sbit CS at RB0_bit;`.
    fn keil_place(&mut self, at: usize) {
        let Some(end) = self.next(at, &[";"]).filter(|&end| end > at + 3 && self.is(at + 1, Kind::Word)) else {
            return;
        };
        let (name, value) = (self.text(at + 1), one_line(&self.tokens[at + 3..end]));
        match (self.text(at), self.text(at + 2), (at + 3..end).find(|&caret| self.text(caret) == "^")) {
            ("sbit", "=", Some(caret)) => {
                let bit = one_line(&self.tokens[caret + 1..end]);
                self.place_bit((at, end), name, &self.byte_of(at + 3, caret), &bit);
            }
            ("sbit", "=", None) => self.place_bit_at((at, end), name, &value),
            ("sbit", "at", _) => self.place_register((at, end), name, "_Bool", &format!("&{value}")),
            ("sfr", "=", _) => self.place_register((at, end), name, "unsigned char", &value),
            ("sfr16", "=", _) => self.place_register((at, end), name, "unsigned short", &value),
            _ => {}
        }
    }

    /// `__sbit __at(0x90) CS;` and `__sfr __at 0x90 P1;`
    fn sdcc_place(&mut self, at: usize) {
        let Some(end) = self.next(at, &[";"]).filter(|&end| end > at + 3) else { return };
        let (name, address) = (self.text(end - 1), one_line(&self.tokens[at + 2..end - 1]));
        match self.text(at) {
            "__sbit" => self.place_bit_at((at, end), name, &address),
            _ => self.place_register((at, end), name, "unsigned char", &address),
        }
    }

    /// `_Bool CS @ PC_ODR:7;`, `volatile char PC_ODR @0x500A;`, and qualifiers such as `@far`.
    fn cosmic_place(&mut self, at: usize) {
        const QUALIFIERS: [&str; 8] = ["far", "near", "tiny", "interrupt", "eeprom", "svlreg", "inline", "nosvf"];
        if QUALIFIERS.contains(&self.text(at + 1)) {
            return self.replace(at, at + 1, "");
        }
        let Some(end) = self.next(at, &[";"]).filter(|&end| at > 1 && end > at + 1) else { return };
        let is_on_line = |before: usize| !self.source[self.tokens[before].end()..self.tokens[at].start].contains('\n');
        let first = (0..at - 1).rev().take_while(|&before| self.is(before, Kind::Word) && is_on_line(before)).last();
        let (Some(first), name) = (first, self.text(at - 1)) else { return };
        match (at..end).find(|&colon| self.text(colon) == ":") {
            Some(colon) => {
                let bit = one_line(&self.tokens[colon + 1..end]);
                self.place_bit((first, end), name, &self.byte_of(at + 1, colon), &bit);
            }
            None => {
                let words = self.tokens[first..at - 1].iter().map(|token| token.text);
                let kind: Vec<&str> = words
                    .filter(|word| !matches!(*word, "static" | "extern" | "volatile" | "__no_init" | "__IO"))
                    .collect();
                self.place_register((first, end), name, &kind.join(" "), &one_line(&self.tokens[at + 1..end]));
            }
        }
    }

    /// Memory spaces and the like mean nothing here. They are keywords only to Keil, so the neighbours decide.
    fn keyword(&mut self, at: usize, dialect: Dialect) {
        let follows_word = at > 0 && self.is(at - 1, Kind::Word) && !matches!(self.text(at - 1), "return" | "define");
        let qualifies = self.is(at + 1, Kind::Word) || (self.text(at + 1) == "*" && follows_word);
        let has_named_vector = qualifies && matches!(self.text(at + 2), "{" | "using");
        match self.text(at) {
            "interrupt" | "using" | "_at_" | "__interrupt" | "__using" if self.is(at + 1, Kind::Number) => {
                self.replace(at, at + 1, "");
            }
            "interrupt" if has_named_vector => self.replace(at, at + 1, ""),
            "__interrupt" | "__using" | "__at" if self.text(at + 1) == "(" => {
                self.replace(at, closing(self.tokens, at + 1), "");
            }
            "__interrupt" | "reentrant" => self.replace(at, at, ""),
            "interrupt" if qualifies || self.text(at.saturating_sub(1)) == ")" => self.replace(at, at, ""),
            "code" | "data" | "idata" | "xdata" | "pdata" | "bdata" if dialect == Dialect::Keil && qualifies => {
                self.replace(at, at, " ".repeat(self.text(at).len()));
            }
            _ => {}
        }
    }
}
