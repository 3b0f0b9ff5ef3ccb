//! Declarations for names that nothing defines, guessed from their spelling and their uses.

use super::lexer::{Token, closing, lex_all, step_over};
use super::repair::{ASSIGNMENTS, Mender, RECEIVED, Spare, SpareKind};
use crate::patterns::pattern;
use regex_lite::Regex;
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// As vendors spell their names, and programs seldom spell their variables.
static LIKE_A_VENDORS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"^(_*[A-Z][A-Z0-9]+([a-z]{0,4}_\w+|bits)?|[A-Z]\w*Type(Def)?|\w+_(t|struct|enum)|Enable|",
        r"Disable|[us](8|16|32))$"
    ))
});
static MASK: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?i:\w*gpio\w*pins?_?|gpio|pin_?|bit)(\d{1,2})$"));
/// A port, a pin or a peripheral, which is known by its identity alone.
static SUBJECT: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"^((LP)?TIM(ER)?\d*|TMR\d|T(16|32)N\d|RTC|(SPI|I2C)\d|(?i:(gpio_?)?(port_?|gpio_?|pin_?p?|",
        r"p)[a-k]\d{0,2}|(gpio_?)?port_?\d)|\w+_IRQ[nN]?)$"
    ))
});
static DIVIDER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i)(?:PRESCALER|PSC|CLKDiv)_?(?:HSI|CPU)?(?:DIV)?_?(\d+)$"));
static SAYS_YES: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?i:enable|true|high)$|_(ENABLE|HIGH)$"));
static SAYS_RECEIVED: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?i)_(RXNE|RBNE|RXIEN|RXAVL)$"));

/// How a unit uses a name.
#[derive(Default)]
struct Uses {
    /// The most arguments in any call of it.
    arguments: Option<usize>,
    members: BTreeSet<String>,
    is_pointer: bool,
    is_assigned: bool,
    /// It stands after `&` and never before it, or is the place of a bit.
    is_mask: bool,
    is_shift: bool,
    /// It stands alone, as a macro that does something.
    is_statement: bool,
    /// It comes before a variable's name or `::`.
    is_type: bool,
}

impl Uses {
    fn of(name: &str, tokens: &[Token]) -> Self {
        let (mut uses, mut is_masked) = (Self::default(), false);
        let text = |at: usize| tokens.get(at).map_or("", |token| token.text);
        for at in (0..tokens.len()).filter(|&at| tokens[at].text == name) {
            let (before, after) = (text(at.wrapping_sub(1)), text(at + 1));
            if matches!(before, "." | "->") {
                continue;
            }
            let starts_statement = matches!(before, ";" | "{" | "}" | "const" | "static" | "extern" | "volatile" | "");
            let is_before_name = tokens.get(at + 1).is_some_and(|next| next.is_word() && starts_statement);
            if after == "(" {
                uses.arguments = uses.arguments.max(Some(argument_count(tokens, at + 1)));
            }
            uses.members.extend(
                matches!(after, "->" | ".")
                    .then(|| text(at + 2).to_owned())
                    .filter(|it| it.starts_with(char::is_alphabetic)),
            );
            uses.is_pointer |= after == "->";
            uses.is_assigned |= ASSIGNMENTS.contains(&after);
            uses.is_mask |= matches!(before, "&" | "~")
                && tokens.get(at.wrapping_sub(2)).is_some_and(|it| it.is_word() || matches!(it.text, ")" | "&=" | "&"));
            uses.is_shift |= before == "<<" || (before == "(" && text(at.wrapping_sub(2)) == "_BV");
            uses.is_statement |= starts_statement && after == ";";
            uses.is_type |= after == "::" || is_before_name;
            is_masked |= after == "&";
        }
        Self { is_mask: uses.is_mask && !is_masked, ..uses }
    }

    fn is_only_read(&self) -> bool {
        self.members.is_empty() && !self.is_assigned
    }
}

impl Mender<'_> {
    fn uses_of(&self, name: &str) -> Uses {
        let sources = self.unit.members.iter().map(|&index| &self.sources.all[index]);
        let texts = sources.filter(|source| source.words.contains(name)).map(|source| &source.text);
        Uses::of(name, &texts.flat_map(|text| lex_all(text)).collect::<Vec<_>>())
    }

    /// Whether some variable of a type is used as a structure.
    fn has_members(&self, kind: &str) -> bool {
        let sources = self.unit.members.iter().map(|&index| &self.sources.all[index]);
        let tokens = sources.flat_map(|source| lex_all(&source.text));
        let words: Vec<&str> = tokens.map(|token| token.text).filter(|&text| text != "*").collect();
        let mut variables = words.windows(2).filter(|pair| pair[0] == kind).map(|pair| pair[1]);
        variables.any(|variable| words.windows(2).any(|pair| pair[0] == variable && matches!(pair[1], "." | "->")))
    }

    pub fn is_used_as_type(&self, name: &str) -> bool {
        name.ends_with("TypeDef") || name.ends_with("_t") || self.uses_of(name).is_type
    }

    fn includes_open_sdk(&self) -> bool {
        self.platform.has_open_sdk && self.unit.members.iter().any(|&index| self.sources.all[index].includes_sdk)
    }

    /// Whether something that is absent may well define it. Otherwise it is the program's own mistake.
    fn is_explained(&self, name: &str) -> bool {
        let is_like_sdk = self.includes_open_sdk() && (LIKE_A_VENDORS.is_match(name) || self.platform.is_set_up(name));
        self.platform.is_vendors(name)
            || ((is_like_sdk || !self.unit.missing_headers.is_empty()) && !self.is_misspelt(name))
    }

    /// Whether it is one slip away from a macro of the program's, and the slip is in no number.
    fn is_misspelt(&self, name: &str) -> bool {
        let is_near = |other: &&String| {
            let (one, other) = (name.as_bytes(), other.as_bytes());
            let same_start = one.iter().zip(other).take_while(|(a, b)| a == b).count();
            let (one, other) = (&one[same_start..], &other[same_start..]);
            let same_end = one.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
            let (one, other) = (&one[..one.len() - same_end], &other[..other.len() - same_end]);
            let is_slip = one.len() + other.len() == 1 || (one.len() == 2 && one.iter().rev().eq(other));
            name.len() > 4 && is_slip && !one.iter().chain(other).any(u8::is_ascii_digit)
        };
        let sources = || self.unit.members.iter().map(|&index| &self.sources.all[index]);
        sources().any(|source| {
            source.words.iter().filter(is_near).any(|word| source.text.contains(&format!("define {word}")))
        })
    }

    pub fn placeholder(&mut self, name: &str, is_type: bool) -> Option<String> {
        if matches!(name, "bool" | "true" | "false")
            && (self.includes_open_sdk() || !self.unit.missing_headers.is_empty())
        {
            return Some("#include <stdbool.h>".into());
        }
        let uses = self.uses_of(name);
        let is_of_library =
            self.unit.is_cpp && !self.unit.missing_headers.is_empty() && !self.platform.is_vendors(name);
        match uses.arguments {
            Some(arguments) if self.unit.is_cpp && !is_type => self.function(name, arguments),
            _ if !self.is_explained(name) => None,
            _ if is_of_library && is_type => Some(self.absent(format!("typedef lcdx_absent {name};"))),
            _ if is_of_library && !uses.members.is_empty() && !uses.is_pointer => {
                Some(self.absent(format!("static lcdx_absent {name};")))
            }
            _ if is_type => Some(type_named(name, self.has_members(name))),
            // What a macro would have done is missing, and taking the statement out says so.
            _ if uses.is_statement && !self.platform.is_set_up(name) => None,
            _ => self
                .constant(name, &uses)
                .map(|value| format!("enum {{ {name} = {value} }};"))
                .or_else(|| self.register(name, uses)),
        }
    }

    fn function(&mut self, name: &str, arguments: usize) -> Option<String> {
        let is_told = self.program.settings.get(&format!("helper:{name}")).is_some_and(|meaning| !meaning.is_empty());
        if !is_told && !self.is_explained(name) {
            self.repairs.helpers.insert(name.into());
            return None;
        }
        let each = |part: &dyn Fn(usize) -> String| (0..arguments).map(part).collect::<Vec<_>>().join(", ");
        Some(format!(
            "extern \"C\" long lcdx_absent_{name}({}) __asm__(\"{name}\");\n\
             static inline long {name}({}) {{ return lcdx_absent_{name}({}); }}",
            each(&|_| "long".into()),
            each(&|index| format!("lcdx_argument a{index} = 0")),
            each(&|index| format!("a{index}.value")),
        ))
    }

    /// The value of a name that its spelling or its use shows to be a constant.
    fn constant(&mut self, name: &str, uses: &Uses) -> Option<u32> {
        if !uses.is_only_read() {
            return None;
        }
        let number = |names: &Regex| names.captures(name)?[1].parse::<u32>().ok();
        if let Some(bit) = number(&MASK).filter(|&bit| bit < 31) {
            self.repairs.has_masks = true;
            return Some(1 << bit);
        }
        let is_of_bundled = self.platform.is_cpp && !self.unit.missing_headers.is_empty() && !self.lacks_library();
        let is_set_up = self.platform.is_set_up(name) || is_of_bundled;
        let may_be_register = self.platform.has_bare_registers || name.rsplit('_').next().is_some_and(is_register_word);
        match number(&DIVIDER) {
            Some(divider) => Some(divider.saturating_sub(1)),
            _ if SUBJECT.is_match(name) => self.addresses(name, &[], SpareKind::SetUp),
            _ if SAYS_RECEIVED.is_match(name) => Some(RECEIVED),
            _ if SAYS_YES.is_match(name) => Some(1),
            // A flag under a mask of zero could never come true.
            _ if is_set_up && uses.is_mask => Some(1),
            _ if is_set_up
                && (uses.is_shift
                    || !may_be_register
                    || is_of_bundled
                    || name.matches('_').count() > 1 && !name.ends_with("IF")) =>
            {
                Some(0)
            }
            _ => matches!(name, "Disable" | "FALSE" | "LOW").then_some(0),
        }
    }

    /// The address of the first of a name's spares, which are one for each member. `None` if there is no room.
    fn addresses(&mut self, symbol: &str, members: &[String], kind: SpareKind) -> Option<u32> {
        let is_of_bits = symbol.ends_with("bits") || symbol.ends_with("_bit");
        let spare = |name: String, shown: String| Spare { name, shown, symbol: symbol.into(), kind };
        let member = |member: &String| {
            spare(if is_of_bits { member.clone() } else { format!("{symbol}_{member}") }, format!("{symbol}.{member}"))
        };
        let wanted: Vec<Spare> = match members {
            [] => vec![spare(symbol.trim_end_matches("_bit").into(), symbol.into())],
            _ => members.iter().map(member).collect(),
        };
        let (spares, range) = (&mut self.repairs.spares, self.target.spare_addresses());
        let first = spares.windows(wanted.len()).position(|known| known == wanted).unwrap_or(spares.len());
        let address = |index: usize| range.start + 4 * index as u32;
        if address(first + wanted.len()) > range.end {
            return None;
        }
        if first == spares.len() {
            spares.extend(wanted);
        }
        Some(address(first))
    }

    fn register(&mut self, name: &str, uses: Uses) -> Option<String> {
        let kind = match uses.is_only_read() || !name.starts_with(char::is_uppercase) {
            _ if self.platform.is_set_up(name) => SpareKind::SetUp,
            true if !name.ends_with("IN") && !name.ends_with("IF") && !self.platform.may_reach_display(name) => {
                SpareKind::Value
            }
            _ => SpareKind::Unknown,
        };
        if kind == SpareKind::Value {
            self.unit.unsure.insert(name.into());
        }
        let members = Vec::from_iter(uses.members);
        let address = self.addresses(name, &members, kind)?;
        // A processor that keeps the high byte first has registers of one byte.
        let word =
            if self.target.narrow.is_some_and(|narrow| narrow.is_big_endian) { "unsigned char" } else { "unsigned" };
        if members.is_empty() {
            return Some(format!("#define {name} LCDX_REGISTER({word}, {address})"));
        }
        let members: String =
            members.iter().map(|member| format!("union {{ {word} {member}; long lcdx_room_{member}; }}; ")).collect();
        let star = if uses.is_pointer { "" } else { "*" };
        Some(format!(
            "struct {name}__parts {{ {members}}};\n#define {name} ({star}(volatile struct {name}__parts *){address})"
        ))
    }
}

/// The end of a name such as libopencm3's `TIM2_SR`.
fn is_register_word(word: &str) -> bool {
    matches!(word, "SR" | "DR" | "CNT" | "ISR" | "CSR")
}

fn type_named(name: &str, has_members: bool) -> String {
    let width = pattern(r"^([us])(8|16|32)$")
        .captures(name)
        .map(|found| format!("__{}INT{}_TYPE__", if &found[1] == "u" { "U" } else { "" }, &found[2]));
    let is_struct =
        has_members || ["Type", "conf", "cfg", "struct", "Stru", "Handle"].iter().any(|sign| name.contains(sign));
    format!("typedef {} {name};", width.unwrap_or(if is_struct { "struct lcdx_unknown" } else { "long" }.into()))
}

fn argument_count(tokens: &[Token], open: usize) -> usize {
    let close = closing(tokens, open);
    let mut count = usize::from(close > open + 1);
    let mut at = open + 1;
    while at < close {
        count += usize::from(tokens[at].text == ",");
        at = step_over(tokens, at);
    }
    count
}
