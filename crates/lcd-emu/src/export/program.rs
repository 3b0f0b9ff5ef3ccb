//! The part that the four programming languages share: a call for each step, between two marks.

use super::plan::{BYTES_A_ROW, Call, Row};
use crate::datasheet::Bus;
use crate::sequence::Bit;
use crate::setup::Setup;

/// Import reads only what lies between these comments, since the helpers around them have loops.
pub const BEGIN_MARK: &str = "==== sequence ====";
pub const END_MARK: &str = "==== end ====";

pub enum Arrays {
    /// Declared first, with this after the name, and passed with their size.
    Declared(&'static str),
    /// Written in the call, between these.
    Inline(&'static str, &'static str),
}

pub struct Language {
    pub comment: (&'static str, &'static str),
    /// What stands before a helper's name, and after its call.
    pub call: (&'static str, &'static str),
    pub arrays: Arrays,
    pub indent: &'static str,
    /// 3-wire frames without reads are arrays with a bit count, not strings.
    pub packs_frames: bool,
}

pub fn title(setup: &Setup) -> String {
    format!("{} on {}. Made with LCD Explorer.", setup.chip, setup.bus.name())
}

pub fn uses(calls: &[Call], helper: &str) -> bool {
    calls.iter().any(|call| call.helper() == helper)
}

/// The texts of the helpers that are called.
pub fn helpers(calls: &[Call], all: &[(&str, &str)]) -> String {
    all.iter().filter(|(name, _)| uses(calls, name)).map(|(_, text)| *text).collect()
}

/// Fills in a parallel bus's `$WRITE` and `$READ` strobes and their `$ACTIVE` and `$IDLE` levels.
pub fn with_strobes(text: &str, bus: Bus, [wr0, wr1]: [&str; 2], [low, high]: [&str; 2]) -> String {
    let (write, active, idle) = if bus == Bus::Motorola6800 { (wr1, high, low) } else { (wr0, low, high) };
    // Lines marked $RW set the 6800's R/W line, which the 8080 lacks.
    let lines = text.split_inclusive('\n').filter(|line| bus == Bus::Motorola6800 || !line.contains("$RW"));
    lines
        .collect::<String>()
        .replace("$RW", wr0)
        .replace("$WRITE", write)
        .replace("$READ", wr1)
        .replace("$ACTIVE", active)
        .replace("$IDLE", idle)
}

impl Language {
    pub fn comment(&self, text: &str) -> String {
        format!("{}{text}{}", self.comment.0, self.comment.1)
    }

    fn array_call(&self, number: usize, head: &str, rows: &[Row], size: Option<usize>) -> Vec<String> {
        let line = |row: &Row| {
            let bytes: String = row.bytes.iter().map(|byte| format!("0x{byte:02X}, ")).collect();
            format!("    {bytes}{}", if row.comment.is_empty() { String::new() } else { self.comment(&row.comment) })
                .trim_end()
                .to_owned()
        };
        let (before, after) = self.call;
        let (open, close) = match self.arrays {
            Arrays::Inline(open, close) => (format!("{before}{head}{open}"), vec![format!("{close}){after}")]),
            Arrays::Declared(_) if rows.is_empty() => return vec![format!("{before}{head}NULL, 0){after}")],
            Arrays::Declared(attribute) => {
                let size = size.map_or(format!("sizeof part{number}"), |bits| bits.to_string());
                (
                    format!("static const uint8_t part{number}[]{attribute} = {{"),
                    vec!["};".into(), format!("{before}{head}part{number}, {size}){after}")],
                )
            }
        };
        [open].into_iter().chain(rows.iter().map(line)).chain(close).collect()
    }

    pub fn body(&self, calls: &[Call]) -> String {
        let (mut lines, mut arrays) = (vec![self.comment(BEGIN_MARK)], 0);
        for call in calls {
            let name = call.helper();
            let simple = |arguments: String| vec![format!("{}{name}({arguments}){}", self.call.0, self.call.1)];
            let mut array = |head: String, rows: &[Row], size| {
                arrays += 1;
                self.array_call(arrays, &head, rows, size)
            };
            lines.extend(match call {
                Call::I2cWrite(address, rows) => array(format!("{name}(0x{address:02X}, "), rows, None),
                Call::Command(rows) | Call::Data(rows) => array(format!("{name}("), rows, None),
                Call::Frame(bits) if self.packs_frames && !call.reads() => {
                    let rows: Vec<Row> = Bit::pack(bits)
                        .chunks(BYTES_A_ROW)
                        .map(|bytes| Row { bytes: bytes.to_vec(), comment: String::new() })
                        .collect();
                    array("write_bits(".into(), &rows, Some(bits.len()))
                }
                Call::Frame(bits) => simple(format!("\"{}\"", Bit::grouped(bits))),
                Call::I2cRead(address, count) => simple(format!("0x{address:02X}, {count}")),
                Call::ReadData(count) => simple(count.to_string()),
                Call::WaitMicros(time) => simple(time.to_string()),
                Call::Status | Call::Reset => simple(String::new()),
                Call::Comment(text) => vec![self.comment(text)],
            });
        }
        lines.push(self.comment(END_MARK));
        lines.iter().map(|line| format!("{}{line}\n", self.indent)).collect()
    }
}
