//! Variables' first values. WebAssembly's linker cannot put an address in 16 bits, so those are stored at start-up.

use super::text::{in_memory, split_operand, split_type, symbol_in};
use crate::platform::Narrow;
use std::fmt::Write;

const CONSTRUCTOR: &str = "{ i32, ptr, ptr }";

pub struct Globals {
    is_big_endian: bool,
    stores: String,
    /// The entries of `llvm.global_ctors`.
    constructors: Option<String>,
}

impl Globals {
    pub fn new(narrow: Narrow) -> Self {
        Self { is_big_endian: narrow.is_big_endian, stores: String::new(), constructors: None }
    }

    pub fn definition(&mut self, line: &str) -> String {
        if line.starts_with("@llvm.global_ctors ") {
            self.constructors = line.split_once("] [").map(|(_, entries)| entries.trim_end_matches(']').to_owned());
            return String::new();
        }
        let keyword = [" global ", " constant "].iter().filter_map(|word| Some((line.find(word)?, word.len()))).min();
        let Some((start, length)) = keyword.filter(|_| !line.starts_with("@llvm.")) else { return line.into() };
        let (kind, rest) = split_type(&line[start + length..]);
        let (value, rest) = split_operand(rest);
        let whole = format!("ptr getelementptr ({}, ptr {}, i32 0", in_memory(kind), symbol_in(line));
        let value = if value.is_empty() { String::new() } else { self.value(kind, value, &whole) };
        let rest = match rest
            .split_once("section \".progmem")
            .and_then(|(before, after)| Some((before, after.split_once('"')?.1)))
        {
            Some((before, after)) => format!("{before}section \"lcdx_flash\"{after}"),
            None => rest.into(),
        };
        // Nothing is constant, since the start-up may store into it; and so nothing is merged with its like.
        format!("{} global {} {value}{rest}", line[..start].replace(" unnamed_addr", ""), in_memory(kind))
    }

    /// `place` is the start of an expression for its address.
    fn value(&mut self, kind: &str, value: &str, place: &str) -> String {
        if let Some(inner) = value.strip_prefix('[').or(value.strip_prefix("<{")).or(value.strip_prefix('{')) {
            let parts = self.parts(inner, place).join(", ");
            return if value.starts_with('[') { format!("[{parts}]") } else { format!("<{{ {parts} }}>") };
        }
        match (kind, value) {
            (_, "zeroinitializer" | "undef" | "poison" | "null") => "zeroinitializer".into(),
            _ if value.starts_with("c\"") => value.into(),
            ("ptr", _) => self.store_later("i16", &format!("ptrtoint (ptr {value} to i16)"), place),
            _ if value.contains('(') => self.store_later(kind, value, place),
            _ if self.is_big_endian => swapped(kind, value).unwrap_or_else(|| value.into()),
            _ => value.into(),
        }
    }

    fn parts(&mut self, mut text: &str, place: &str) -> Vec<String> {
        let mut parts = Vec::new();
        loop {
            let (kind, rest) = split_type(text.trim_start_matches([',', ' ']));
            if kind.is_empty() {
                return parts;
            }
            let (value, rest) = split_operand(rest);
            parts.push(format!(
                "{} {}",
                in_memory(kind),
                self.value(kind, value, &format!("{place}, i32 {}", parts.len()))
            ));
            text = rest;
        }
    }

    fn store_later(&mut self, kind: &str, value: &str, place: &str) -> String {
        _ = writeln!(self.stores, "  store {kind} {value}, {place}), align 1");
        "0".into()
    }

    /// The function that makes those stores, ahead of every other constructor.
    pub fn start_up(self) -> String {
        let own = format!("{CONSTRUCTOR} {{ i32 1, ptr @lcdx_store_addresses, ptr null }}");
        let entries = self.constructors.map_or(own.clone(), |others| format!("{others}, {own}"));
        format!(
            "define internal void @lcdx_store_addresses() {{\n{}  ret void\n}}\n@llvm.global_ctors = appending \
             global [{} x {CONSTRUCTOR}] [{entries}]\n",
            self.stores,
            entries.matches(CONSTRUCTOR).count(),
        )
    }
}

fn swapped(kind: &str, value: &str) -> Option<String> {
    Some(match kind {
        "i16" => value.parse::<i16>().ok()?.swap_bytes().to_string(),
        "i32" => value.parse::<i32>().ok()?.swap_bytes().to_string(),
        "i64" => value.parse::<i64>().ok()?.swap_bytes().to_string(),
        "float" => {
            // One that no short decimal gives exactly is written as the bits of a double.
            let bits = value.strip_prefix("0x").and_then(|digits| u64::from_str_radix(digits, 16).ok());
            let number = bits.map(f64::from_bits).or(value.parse().ok())? as f32;
            format!("bitcast (i32 {} to float)", number.to_bits().swap_bytes() as i32)
        }
        _ => return None,
    })
}
