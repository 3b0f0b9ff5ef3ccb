//! A function's instructions, where they touch memory or differ on the board.

use super::text::{split_operand, split_type};
use crate::platform::{Bits, Narrow};

/// How far ahead the use of a product is looked for.
const NEAR_LINES: usize = 8;

pub struct Function {
    narrow: Narrow,
    temporaries: usize,
    /// The last value that was widened from one bit.
    last_bit: String,
}

impl Function {
    pub fn new(narrow: Narrow) -> Self {
        Self { narrow, temporaries: 0, last_bit: String::new() }
    }

    fn temporary(&mut self) -> String {
        self.temporaries += 1;
        format!("%narrow.{}", self.temporaries)
    }

    pub fn instruction(&mut self, line: &str, ahead: &[String]) -> String {
        // A shift by a constant that is too large.
        let line = line.replace(" poison,", " zeroinitializer,");
        let (code, place) = line.split_at(line.find(", !").unwrap_or(line.len()));
        let (result, operation) = code.trim_start().split_once(" = ").unwrap_or(("", code.trim_start()));
        let (name, operands) = operation.split_once(' ').unwrap_or((operation, ""));
        let several = match name {
            "load" => self.load(result, operands),
            "store" => self.store(operands),
            "va_arg" => Some(self.next_argument(result, operands)),
            "call" => self.on_arguments(operands),
            "getelementptr" => Some(self.element(result, operands)),
            "mul" => self.product(result, operands, ahead),
            "zext" | "xor" => self.on_bit(name, result, operands),
            // See `METHOD`.
            "inttoptr" if result.starts_with("%memptr.nonvirtualfn") => {
                let (half, whole) = (self.temporary(), operands.trim_end_matches(" to ptr"));
                Some(vec![format!("{half} = lshr {whole}, 1"), format!("{result} = inttoptr i16 {half} to ptr")])
            }
            _ => None,
        };
        let Some(several) = several else { return line };
        // Only the line of source suits every kind of instruction.
        let place =
            place.split(", ").find(|part| part.starts_with("!dbg")).map_or(String::new(), |part| format!(", {part}"));
        several.iter().map(|one| format!("  {one}{place}")).collect::<Vec<_>>().join("\n")
    }

    /// The integer type whose bytes are swapped for a value. Bit-fields keep their order, as their first values do.
    fn swapped_as<'a>(&self, kind: &'a str, value: &str) -> Option<&'a str> {
        let integer = if kind == "float" { "i32" } else { kind };
        (self.narrow.is_big_endian && matches!(integer, "i16" | "i32" | "i64") && !value.starts_with("%bf."))
            .then_some(integer)
    }

    fn load(&mut self, result: &str, operands: &str) -> Option<Vec<String>> {
        let (volatile, operands) = split_volatile(operands);
        let (kind, address) = split_type(operands);
        let (held, turned) = (self.temporary(), self.temporary());
        if kind == "ptr" {
            return Some(vec![
                format!("{held} = load {volatile}i16{address}"),
                format!("{result} = inttoptr i16 {held} to ptr"),
            ]);
        }
        let integer = self.swapped_as(kind, result)?;
        Some(vec![
            format!("{held} = load {volatile}{integer}{address}"),
            format!("{turned} = call {integer} @llvm.bswap.{integer}({integer} {held})"),
            format!("{result} = bitcast {integer} {turned} to {kind}"),
        ])
    }

    fn store(&mut self, operands: &str) -> Option<Vec<String>> {
        let (volatile, operands) = split_volatile(operands);
        let (kind, rest) = split_type(operands);
        let (value, address) = split_operand(rest);
        let (plain, held) = (self.temporary(), self.temporary());
        let (kind, mut code) = match kind {
            "ptr" => ("i16", vec![format!("{held} = ptrtoint ptr {value} to i16")]),
            "i8" if self.narrow.bits == Bits::Lowest && address.ends_with("align 32") => {
                (kind, vec![format!("{held} = and i8 {value}, 1")])
            }
            _ => {
                let integer = self.swapped_as(kind, value)?;
                let turn = format!("{held} = call {integer} @llvm.bswap.{integer}({integer} {plain})");
                (integer, vec![format!("{plain} = bitcast {kind} {value} to {integer}"), turn])
            }
        };
        code.push(format!("store {volatile}{kind} {held}{address}"));
        Some(code)
    }

    /// Without optimisation, the back end adds a narrow index as it finds it, with whatever is in its upper bits.
    fn element(&mut self, result: &str, operands: &str) -> Vec<String> {
        let mut pieces = operands.split(", i16 %");
        let (mut code, mut widened) = (Vec::new(), pieces.next().unwrap_or("").to_owned());
        for piece in pieces {
            let ((index, rest), wide) = (piece.split_at(piece.find(',').unwrap_or(piece.len())), self.temporary());
            code.push(format!("{wide} = sext i16 %{index} to i32"));
            widened += &format!(", i32 {wide}{rest}");
        }
        code.push(format!("{result} = getelementptr {widened}"));
        code
    }

    fn next_argument(&mut self, result: &str, operands: &str) -> Vec<String> {
        let ((list, kind), address) = (split_operand(operands), self.temporary());
        let kind = kind.trim_start_matches([',', ' ']);
        let bytes = if kind == "i64" { 8 } else { 4 };
        vec![
            format!("{address} = call ptr @lcdx_next_argument({list}, i32 {bytes})"),
            format!("{result} = load {kind}, ptr {address}"),
        ]
    }

    /// The back end's own `va_list` is a whole pointer, and the program's has 16 bits.
    fn on_arguments(&mut self, operands: &str) -> Option<Vec<String>> {
        let (function, lists) = operands.strip_prefix("void @llvm.va_")?.split_once(".p0(")?;
        let (to, from) = split_operand(lists);
        let (own, held) = (self.temporary(), self.temporary());
        let mut code = match function {
            "start" => vec![
                format!("{own} = alloca ptr"),
                format!("call void @llvm.va_start.p0(ptr {own})"),
                format!("{held} = load i16, ptr {own}"),
            ],
            "copy" => vec![format!("{held} = load i16, {}", split_operand(&from[1..]).0)],
            _ => return Some(Vec::new()),
        };
        code.push(format!("store i16 {held}, {to}"));
        Some(code)
    }

    /// An unsigned product may be meant to wrap, as a checksum's is; but not one that is then divided or widened.
    fn product(&mut self, result: &str, operands: &str, ahead: &[String]) -> Option<Vec<String>> {
        let (left, right) = operands.strip_prefix("i16 ")?.split_once(", ")?;
        let uses =
            [format!("= udiv i16 {result},"), format!("= zext i16 {result} "), format!("= uitofp i16 {result} ")];
        ahead.iter().take(NEAR_LINES).find(|line| uses.iter().any(|it| line.contains(it)))?;
        let [a, b, whole] = [(); 3].map(|()| self.temporary());
        Some(vec![
            format!("{a} = zext i16 {left} to i32"),
            format!("{b} = zext i16 {right} to i32"),
            format!("{whole} = call i32 @lcdx_on_product(i32 {a}, i32 {b})"),
            format!("{result} = trunc i32 {whole} to i16"),
        ])
    }

    /// To Keil, `~` of a bit is the other bit.
    fn on_bit(&mut self, name: &str, result: &str, operands: &str) -> Option<Vec<String>> {
        if name == "zext" {
            self.last_bit = if operands.starts_with("i1 ") { result.into() } else { String::new() };
            return None;
        }
        let bit = std::mem::take(&mut self.last_bit);
        (self.narrow.bits == Bits::Keil && operands == format!("i16 {bit}, -1"))
            .then(|| vec![format!("{result} = xor i16 {bit}, 1")])
    }
}

fn split_volatile(operands: &str) -> (&str, &str) {
    operands.split_at(if operands.starts_with("volatile ") { "volatile ".len() } else { 0 })
}
