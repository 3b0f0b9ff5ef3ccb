//! Tells source code from tables, logs and lists of bytes, by the shape of its lines.

use lcd_emu::language::{MOST_LINES_WEIGHED, is_directive, uncommented};
use lcd_emu::sequence::lines;

/// Whether at least a third of the lines are statements. Comments, and the rows of an array, count for neither side.
#[inline(never)]
pub fn is_mostly_statements(text: &str) -> bool {
    let (mut statements, mut others, mut open_brackets) = (0, 0, 0);
    let mut comment_end = None;
    for (_, line) in lines(text).take(MOST_LINES_WEIGHED) {
        let code = uncommented(line, &mut comment_end);
        let code = code.trim().trim_start_matches(">>> ");
        let is_statement = is_statement(code);
        if is_statement {
            statements += 1;
        } else if open_brackets == 0 && code.contains(char::is_alphanumeric) {
            others += 1;
        }
        if is_statement || open_brackets > 0 || code == "{" {
            open_brackets += code.matches(['(', '[', '{']).count();
            open_brackets = open_brackets.saturating_sub(code.matches([')', ']', '}']).count());
        }
    }
    statements > 0 && statements * 2 >= others
}

/// Whether any line has a bracket, an assignment or a call, none of which a list of hex bytes has.
pub fn has_code_marks(text: &str) -> bool {
    lines(text)
        .map(|(_, line)| line.split('#').next().and_then(|line| line.split("//").next()).unwrap_or(""))
        .any(|line| line.contains(['{', '[', '=']) || has_call(line) || line.trim_end().ends_with(");"))
}

/// A title or a remark around pasted code, such as "Start-up code:". No statement looks like this.
pub fn is_prose(line: &str) -> bool {
    const STARTS_CODE: [&str; 16] = [
        "import", "from", "return", "static", "const", "unsigned", "signed", "typedef", "extern", "else", "try", "do",
        "class", "void", "inline", "volatile",
    ];
    let line = line.trim();
    let words: Vec<_> = line.trim_end_matches(':').split_whitespace().collect();
    !line.contains([';', '(', ')', '{', '}', '[', ']', '=', '#', '"', '*', '_', '<', '\\'])
        && !line.contains("//")
        && line.starts_with(char::is_alphabetic)
        && line.contains(char::is_lowercase)
        && (words.len() > 1 || line.ends_with(':'))
        && !STARTS_CODE.contains(&words[0])
        && !["if", "for", "while", "with", "raise"].contains(&words[0])
}

/// Arrays that are declared in some other language, as in `byte[] init = {` or `const init = [`, as bare lists.
pub fn lists_without_their_names(text: &str) -> Option<String> {
    let is_declarator = |head: &str| {
        let is_plain =
            head.replace("[]", "").replace("::", "").chars().all(|c| c.is_alphanumeric() || " \t_<>,".contains(c));
        is_plain && head.trim_end().ends_with(|c: char| c.is_alphanumeric() || "_]".contains(c))
    };
    let mut has_changed = false;
    let mut without_name = |line| match str::split_once(line, '=') {
        Some((head, list)) if is_declarator(head) && list.trim_start().starts_with(['{', '[']) => {
            has_changed = true;
            list
        }
        _ => line,
    };
    let lists = lines(text).map(|(_, line)| without_name(line)).collect::<Vec<_>>().join("\n");
    has_changed.then_some(lists)
}

fn has_call(line: &str) -> bool {
    line.as_bytes().windows(2).any(|pair| pair[0].is_ascii_alphanumeric() && pair[1] == b'(')
}

fn is_statement(code: &str) -> bool {
    let is_name_part = |c: char| c.is_ascii_alphanumeric() || "_.".contains(c);
    let (name, rest) = code.split_at(code.find(|c| !is_name_part(c)).unwrap_or(code.len()));
    if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        return is_directive(code);
    }
    let is_python_block = ["def", "class", "for", "while", "if", "elif", "else", "try", "except", "with", "async"];
    let is_assignment = rest.trim_start_matches([' ', '|', '&', '^', '+', '-', '<', '>']).starts_with("= ")
        || ["=[", "=b'", "=b\"", "=bytes", "=bytearray"].iter().any(|start| rest.starts_with(start));
    // A table's heading may start with "Time(s)," but does not end as a call does.
    let is_call = rest.starts_with('(') && (!rest.contains(')') || ends_as_call(rest));
    is_assignment
        || is_call
        || code.ends_with('{')
        || (code.ends_with([';', '}']) && (code.contains('=') || has_call(code)))
        || (code.ends_with(';') && code.matches(';').count() == 1 && rest.starts_with(' '))
        || (code.ends_with(':') && is_python_block.contains(&name))
        || (has_call(code) && code.ends_with(')') && ["void", "static", "int", "return"].contains(&name))
        || (name == "import" && rest.starts_with(' '))
        || (name == "from" && rest.contains(" import "))
}

/// Whether the bracket that `rest` starts with closes at its end, or goes on as a chain of calls.
fn ends_as_call(rest: &str) -> bool {
    let mut depth = 0;
    let close = rest.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    close.is_none_or(|at| matches!(rest[at + 1..].chars().next(), None | Some('.' | '?')))
}

#[cfg(test)]
mod tests {
    use super::is_mostly_statements;

    #[test]
    fn source_is_told_from_tables_and_logs() {
        for source in [
            "import smbus, time\n\nbus = smbus.SMBus(1)",
            "class Glass:\n    def __init__(self, cs, wr, din):\n        self.pins = (cs, wr, din)",
            "/* time, cs, wr\n one\n two\n three */\nconst byte a[] = {\n1, 2,\n3, 4,\n5, 6,\n7, 8 };",
            "Wire.write(time);",
            "i2c.write(0x38, &[1]).unwrap()",
        ] {
            assert!(is_mostly_statements(source), "{source}");
        }
        for other in [
            "Time(s),SCL(V),SDA(V)\n0,1,1",
            "Time [s];Packet ID;Data;\n0;0;0x38;",
            "; Channels (2/8): SCL, SDA\n1,1\n0,1",
            "I2C>[0x70 0xC8]\nWRITE: 0x70 ACK",
            "BUS=1\ni2cset -y $BUS 0x38 0xC8",
            "# mode = on;\ni2c 38 C8",
            "{0x85, 0x20}",
        ] {
            assert!(!is_mostly_statements(other), "{other}");
        }
    }
}
