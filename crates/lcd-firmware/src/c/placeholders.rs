//! Declarations for names that nothing defines, guessed from their uses.

use super::lexer::{Token, closing, lex_all, step_over};
use super::repair::{ASSIGNMENTS, Gap, Mender};
use std::collections::BTreeSet;

/// Each takes four of the 256 bytes that `LCD_SPARE` gives a register.
const MOST_MEMBERS: usize = 60;

/// How a unit uses a name.
struct Uses {
    /// The number of arguments in its first call.
    arguments: Option<usize>,
    members: BTreeSet<String>,
    is_pointer: bool,
    is_assigned: bool,
    is_mask: bool,
}

impl Uses {
    fn of(name: &str, tokens: &[Token]) -> Self {
        let with_next_two = || tokens.windows(3).enumerate().filter(|(_, three)| three[0].text == name);
        let is_followed_by = |marks: &[&str]| with_next_two().any(|(_, three)| marks.contains(&three[1].text));
        let call = with_next_two().find(|(_, three)| three[1].text == "(");
        let owned = with_next_two().filter(|(_, three)| matches!(three[1].text, "->" | ".") && three[2].is_word());
        Self {
            arguments: call.map(|(at, _)| argument_count(tokens, at + 1)),
            members: owned.map(|(_, three)| three[2].text.into()).collect(),
            is_pointer: is_followed_by(&["->"]),
            is_assigned: is_followed_by(&ASSIGNMENTS),
            is_mask: tokens.windows(2).any(|pair| pair[0].text == "&" && pair[1].text == name),
        }
    }
}

impl Mender<'_> {
    /// Only a vendor's name gets one, or a function that the user has explained.
    pub fn placeholder(&mut self, name: &str, is_type: bool) -> Option<String> {
        let texts = self.unit.members.iter().map(|&index| &self.sources.all[index].text);
        let tokens: Vec<Token> = texts.filter(|text| text.contains(name)).flat_map(|text| lex_all(text)).collect();
        let uses = Uses::of(name, &tokens);
        match uses.arguments {
            Some(arguments) if self.unit.is_cpp => self.function(name, arguments),
            _ if !self.platform.is_vendors(name) => None,
            _ if is_type => Some(type_named(name)),
            _ => Some(self.constant_or_register(name, uses)),
        }
    }

    fn function(&mut self, name: &str, arguments: usize) -> Option<String> {
        if self.platform.is_vendors(name) {
            return Some(format!("extern \"C\" long {name}(...);"));
        }
        if self.unit.missing_headers.is_empty() {
            self.repairs.helpers.insert(name.into());
        }
        self.program.settings.get(&format!("helper:{name}")).filter(|explanation| !explanation.is_empty())?;
        let parameters = vec!["lcd_argument"; arguments].join(", ");
        Some(format!("extern \"C\" long {name}({parameters});"))
    }

    fn constant_or_register(&mut self, name: &str, uses: Uses) -> String {
        // A name that looks like the vendor's may yet belong to a library that is missing.
        let is_set_up = self.platform.is_set_up(name) && !self.lacks_library();
        let is_constant = uses.members.is_empty() && !uses.is_assigned && !self.platform.has_bare_registers;
        if is_constant && is_set_up {
            // A flag under a mask of zero could never come true.
            return format!("enum {{ {name} = {} }};", u8::from(uses.is_mask));
        }
        let doubt = (!is_set_up).then(|| format!("The stand-ins have no {name}, and it might reach the display."));
        let gap = self.repairs.gap(Gap { what: name.into(), doubt });
        if uses.members.is_empty() {
            return format!("#define {name} (*LCD_SPARE(unsigned, {gap}))");
        }
        let members = uses.members.into_iter().take(MOST_MEMBERS).collect::<Vec<_>>().join(", ");
        let star = if uses.is_pointer { "" } else { "*" };
        format!(
            "struct {name}__parts {{ unsigned {members}; }};\n\
             #define {name} ({star}LCD_SPARE(struct {name}__parts, {gap}))"
        )
    }
}

fn type_named(name: &str) -> String {
    let is_struct = ["TypeDef", "conf", "cfg"].iter().any(|sign| name.contains(sign));
    format!("typedef {} {name};", if is_struct { "struct lcd_unknown" } else { "long" })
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
