//! i2c-tools commands, in a script or in a terminal's log.

mod tools;

use super::context::some_lines;
use super::hex::hinted_step;
use super::numbers::real;
use super::{Context, Steps, at_line};
use lcd_emu::export::{HINT_MARK, I2CTRANSFER_ADVICE};
use lcd_emu::sequence::{MAX_WAIT_NS, Op, Step, lines};
use lcd_emu::wording::quoted;
use tools::TOOLS;

/// Commands that only mention what follows them.
const MENTIONS: [&str; 10] = ["echo", "printf", "man", "which", "type", "command", "apt", "apt-get", "Usage:", "grep"];
/// Commands that may send traffic of their own.
const OPAQUE: [&str; 8] = ["source", ".", "sh", "bash", "python", "python3", "i2cdump", "xargs"];
const CONDITIONS: [&str; 5] = ["if", "elif", "case", "function", "exit"];

fn name(word: &str) -> &str {
    word.rsplit('/').next().unwrap_or(word)
}

fn is_nested_tool(word: &str) -> bool {
    word.split(['(', '`', '=', '"', '\'']).any(|part| TOOLS.contains(&name(part)))
}

/// What follows a prompt such as `$ `, `pi@host:~ $ `, `[root@host ~]# ` or BusyBox's `~ # `.
fn after_prompt(line: &str, is_root: bool) -> &str {
    let line = line.trim_start();
    let is_prompt = |&at: &usize| {
        let (before, words) = (&line[..at], line[..at].split_whitespace().count());
        let is_place =
            before.contains(['@', '~']) || before.starts_with(['/', '[', '(']) || before.starts_with("bash-");
        let is_command = before.split_whitespace().any(|word| TOOLS.contains(&name(word)) || word.ends_with("sleep"));
        match before {
            "" => is_root || !line.starts_with('#'),
            _ => is_place && words <= 3 && !is_command && !before.starts_with('#'),
        }
    };
    let marks = line.match_indices(['$', '#', '%', '>']).map(|(at, _)| at);
    marks.filter(|at| line[at + 1..].starts_with(' ')).take(1).find(is_prompt).map_or(line, |at| &line[at + 1..])
}

/// A command's words, without its redirections, and whether it runs only if the one before it fails.
type Command<'a> = (Vec<&'a str>, bool);

fn commands(spaced: &str) -> Vec<Command<'_>> {
    let (mut commands, mut words) = (vec![(Vec::new(), false)], spaced.split_whitespace());
    while let Some(word) = words.next().filter(|word| !word.starts_with('#')) {
        let bare = word.trim_start_matches(|c: char| c.is_ascii_digit() || c == '&');
        match word {
            ";" | "&&" | "&" | "|" | "||" => commands.push((Vec::new(), word == "||")),
            _ if [">", ">>", "<"].contains(&bare) => _ = words.next(),
            _ if bare.starts_with(['>', '<']) => {}
            _ => commands.last_mut().into_iter().for_each(|command| command.0.push(word.trim_matches(['"', '\'']))),
        }
    }
    commands
}

/// Puts spaces around the marks between commands.
fn spaced(code: &str) -> String {
    let code = code.replace(';', " ; ").replace("&&", " && ").replace('|', " | ");
    code.replace(" |  | ", " || ")
}

fn sleep(command: &str, lengths: &[&str]) -> Result<Op, String> {
    let nanoseconds = |word: &&str| {
        let number = word.trim_end_matches(char::is_alphabetic);
        let unit = match (command, &word[number.len()..]) {
            ("usleep", "") => Some(1e3),
            ("sleep", "" | "s") => Some(1e9),
            ("sleep", "m") => Some(60e9),
            _ => None,
        };
        let length = real(number).zip(unit).map(|(number, unit)| number * unit);
        length
            .filter(|length| (0.0..=MAX_WAIT_NS).contains(length))
            .ok_or_else(|| format!("{} is not a time", quoted(word)))
    };
    let total: f64 = lengths.iter().map(nanoseconds).sum::<Result<_, _>>()?;
    Ok(Op::Wait(total.min(MAX_WAIT_NS).round() as u64))
}

#[derive(Default)]
struct Script {
    steps: Vec<Step>,
    /// The lines of each kind that leaves the traffic in doubt.
    conditions: Vec<usize>,
    programs: Vec<usize>,
    failures: Vec<usize>,
    nested: Vec<usize>,
}

impl Script {
    fn take(&mut self, line: usize, (words, is_fallback): Command) -> Result<(), String> {
        let is_wrapper = |word: &&&str| ["sudo", "busybox", "then", "else", "do", "time", "{"].contains(word);
        let words = &words[words.iter().take_while(is_wrapper).count()..];
        let Some(&first) = words.first().filter(|first| !MENTIONS.contains(first)) else { return Ok(()) };
        let tool = words.iter().position(|word| TOOLS.contains(&name(word)));
        let is_condition = CONDITIONS.contains(&first) && !(first == "exit" && is_fallback);
        if is_condition || first.ends_with("()") || (is_fallback && tool.is_some()) {
            self.conditions.push(line);
        }
        let ops = match (name(first), tool) {
            ("for" | "while" | "until", _) => return Err("loops are not run; write each command out".into()),
            _ if is_fallback => Vec::new(),
            (command @ ("sleep" | "usleep"), _) => vec![sleep(command, &words[1..])?],
            (_, Some(at)) => tools::run(name(words[at]), &words[at + 1..])?,
            ("Error:", _) => {
                self.failures.push(line);
                Vec::new()
            }
            // As in `(i2cset …)`, `out=$(i2cset …)` or `SET="i2cset -y 1"`.
            _ if words.iter().any(|word| is_nested_tool(word)) => {
                self.nested.push(line);
                Vec::new()
            }
            (command, _) => {
                self.programs.extend((OPAQUE.contains(&command) || first.starts_with("./")).then_some(line));
                Vec::new()
            }
        };
        self.steps.extend(ops.into_iter().map(Step::from));
        Ok(())
    }

    fn of(text: &str, is_root: bool) -> Result<Self, String> {
        let (mut script, mut carried) = (Self::default(), String::new());
        for (number, line) in lines(text) {
            let is_hint = |hint: &&str| hint.starts_with(' ') && !hint.contains("/bin/");
            if let Some(hint) = line.strip_prefix(HINT_MARK).filter(is_hint) {
                script.steps.extend(hinted_step(hint, number)?.map(|step| Step::from(step.op)));
                continue;
            }
            let code = after_prompt(line, is_root);
            match code.trim_end().strip_suffix('\\').filter(|_| !code.trim_start().starts_with('#')) {
                Some(start) => carried += &format!("{start} "),
                None => {
                    for command in commands(&spaced(&(std::mem::take(&mut carried) + code))) {
                        script.take(number, command).map_err(|why| at_line(number, why))?;
                    }
                }
            }
        }
        if !carried.is_empty() {
            return Err(at_line(lines(text).count(), "the last command ends in \\, and its rest is missing"));
        }
        // An `exit` with nothing after it decides nothing.
        let last = lines(text).filter(|(_, line)| !line.trim().is_empty()).last();
        script.conditions.retain(|&line| last.is_none_or(|last| last.0 != line || !last.1.starts_with("exit")));
        Ok(script)
    }
}

pub fn names_a_tool(text: &str) -> bool {
    TOOLS.iter().any(|tool| text.contains(tool))
}

pub fn read(text: &str, context: &mut Context) -> Option<Steps> {
    let runs_tool = |code: &str| {
        commands(&spaced(code))
            .iter()
            .any(|(words, _)| words.iter().any(|word| TOOLS.contains(&name(word))) && !MENTIONS.contains(&words[0]))
    };
    let named = || lines(text).map(|(_, line)| line).filter(|line| names_a_tool(line));
    let is_plain = named().any(|line| runs_tool(after_prompt(line, false))) || text.contains(I2CTRANSFER_ADVICE);
    // Where "# " stands before every command, and nothing else is traffic, it is root's prompt and no comment.
    let is_root = !is_plain
        && named().any(|line| runs_tool(after_prompt(line, true)))
        && !lines(text).any(|(_, line)| !line.starts_with('#') && super::hex::is_all_bytes(line) && line.len() > 4)
        && !text.starts_with("#!");
    (is_plain || is_root).then(|| {
        context.detected("i2c-tools commands");
        if is_root {
            context.note("The # before each command is taken for root's prompt.");
        }
        let script = Script::of(text, is_root)?;
        for (lines, doubt) in [
            (script.conditions, "Conditions and functions are not followed, so each command is read once"),
            (script.programs, "Another program is run, and what it sends is not known"),
            (script.failures, "A command failed, so its bytes may not have been sent"),
            (script.nested, "A command in brackets or in a variable is not read"),
        ] {
            if !lines.is_empty() {
                context.not_read(format!("{doubt}: {}.", some_lines(&lines)));
            }
        }
        Ok(script.steps)
    })
}
