//! The part that the four programming languages share: a call for each step, between two marks.

use super::plan::{BYTES_A_ROW, Call, Row, all_bytes};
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

enum Spelling {
    Line(String),
    Write(Write),
}

/// A call that takes an array.
struct Write {
    helper: &'static str,
    address: Option<u8>,
    rows: Vec<Row>,
    /// How many of them a 3-wire frame has.
    bits: Option<usize>,
}

impl Write {
    /// It fits a line: one command, one row of data, or two bytes.
    fn is_short(&self) -> bool {
        self.rows.len() == 1 || all_bytes(&self.rows).len() == 2
    }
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

    fn array_call(&self, number: usize, Write { helper, address, rows, bits: size }: &Write) -> Vec<String> {
        let head = address.map_or(format!("{helper}("), |address| format!("{helper}(0x{address:02X}, "));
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

    /// Where arrays must be declared, a macro declares a short write's.
    pub fn macros(&self, calls: &[Call]) -> String {
        let Arrays::Declared(attribute) = self.arrays else { return String::new() };
        let definition = |write: Write| {
            let (parameter, first, size) = match write.bits {
                Some(_) => ("bits, ", "", "bits"),
                None if write.address.is_some() => ("address, ", "address, ", "sizeof b"),
                None => ("", "", "sizeof b"),
            };
            let (name, call) = (write.helper.to_uppercase(), format!("{}{}", self.call.0, write.helper));
            let array = format!("static const uint8_t b[]{attribute} = {{__VA_ARGS__}};");
            format!("\n#define {name}({parameter}...) do {{ {array} {call}({first}b, {size}); }} while (0)\n")
        };
        let mut all: Vec<String> = Vec::new();
        let short_write = |call| match self.spelling(call) {
            Spelling::Write(write) if write.is_short() => Some(write),
            _ => None,
        };
        for text in calls.iter().filter_map(short_write).map(definition) {
            if let Err(place) = all.binary_search(&text) {
                all.insert(place, text);
            }
        }
        all.concat()
    }

    fn short_call(&self, write: &Write) -> String {
        let bytes = all_bytes(&write.rows).iter().map(|byte| format!("0x{byte:02X}")).collect::<Vec<_>>().join(", ");
        let ((before, after), helper) = (self.call, write.helper);
        let address = write.address.map_or(String::new(), |address| format!("0x{address:02X}, "));
        let bits = write.bits.map_or(String::new(), |bits| format!("{bits}, "));
        let call = match self.arrays {
            Arrays::Inline(open, close) => format!("{before}{helper}({address}{open}{bytes}{close}){after}"),
            Arrays::Declared(_) => format!("{}({address}{bits}{bytes});", helper.to_uppercase()),
        };
        let said: Vec<&str> = write.rows.iter().map(|row| &row.comment[..]).filter(|it| !it.is_empty()).collect();
        if said.is_empty() { call } else { format!("{call}  {}", self.comment(&said.join("; "))) }
    }

    fn spelling(&self, call: &Call) -> Spelling {
        let helper = call.helper();
        let write = |rows: &[Row]| Write { helper, address: None, rows: rows.to_vec(), bits: None };
        let simple = |arguments: String| Spelling::Line(format!("{}{helper}({arguments}){}", self.call.0, self.call.1));
        match call {
            Call::I2cWrite(address, rows) => Spelling::Write(Write { address: Some(*address), ..write(rows) }),
            Call::Command(rows) | Call::Data(rows) => Spelling::Write(write(rows)),
            Call::Frame(bits) if self.packs_frames && !call.reads() => {
                let row = |bytes: &[u8]| Row { bytes: bytes.to_vec(), comment: String::new() };
                let rows: Vec<Row> = Bit::pack(bits).chunks(BYTES_A_ROW).map(row).collect();
                Spelling::Write(Write { helper: "write_bits", bits: Some(bits.len()), ..write(&rows) })
            }
            Call::Frame(bits) => simple(format!("\"{}\"", Bit::grouped(bits))),
            Call::I2cRead(address, count) => simple(format!("0x{address:02X}, {count}")),
            Call::ReadData(count) => simple(count.to_string()),
            Call::WaitMicros(time) => simple(time.to_string()),
            Call::Status | Call::Reset => simple(String::new()),
            Call::Comment(text) => Spelling::Line(self.comment(text)),
        }
    }

    pub fn body(&self, calls: &[Call]) -> String {
        let (mut lines, mut arrays) = (Vec::new(), 0);
        for call in calls {
            match self.spelling(call) {
                Spelling::Line(line) => lines.push(line),
                Spelling::Write(write) if write.is_short() => lines.push(self.short_call(&write)),
                Spelling::Write(write) => {
                    arrays += 1;
                    lines.extend(self.array_call(arrays, &write));
                }
            }
        }
        let all = [self.comment(BEGIN_MARK)].into_iter().chain(lines).chain([self.comment(END_MARK)]);
        all.map(|line| format!("{}{line}\n", self.indent)).collect()
    }
}
