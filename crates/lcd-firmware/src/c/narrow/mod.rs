//! A small board's own arithmetic: 16-bit `int`s and pointers, 32-bit `double`s, no padding, and its byte order.
//!
//! The compiler has only WebAssembly's back end, but every front end. So the source is compiled to LLVM's text for
//! the MSP430, whose sizes are those wanted; that text is rewritten here; and the result is compiled for WebAssembly.
//! A pointer has 32 bits while it is in use and 16 in memory, so all of the program's data must lie below 64 kB.

mod globals;
mod instructions;
mod symbols;
mod text;

pub use symbols::PREFIX;

use crate::platform::Narrow;
use globals::Globals;
use instructions::Function;

const DECLARATIONS: &str = "
declare i16 @llvm.bswap.i16(i16)
declare i32 @llvm.bswap.i32(i32)
declare i64 @llvm.bswap.i64(i64)
declare ptr @lcdx_next_argument(ptr, i32)
declare i32 @lcdx_on_product(i32, i32)
";

pub fn for_webassembly(module: &str, narrow: Narrow) -> String {
    let names = symbols::Names::of(module);
    let lines: Vec<String> =
        module.lines().filter(|line| !line.starts_with("target ")).map(|line| names.prepared(line)).collect();
    let (mut done, mut globals, mut function) = (String::new(), Globals::new(narrow), Function::new(narrow));
    let mut declared = std::collections::BTreeSet::new();
    for (index, line) in lines.iter().enumerate() {
        let rewritten = match line.as_bytes() {
            [b'@', ..] => globals.definition(line),
            [b' ', ..] => function.instruction(line, &lines[index + 1..]),
            // Both `sin` and `sinf` have become `sinf`.
            _ if line.starts_with("declare ") && !declared.insert(text::symbol_in(line)) => continue,
            _ if line.starts_with("declare ") => with_prototype_mark(line),
            _ => line.clone(),
        };
        done.extend([&rewritten, "\n"]);
    }
    done + &globals.start_up() + DECLARATIONS
}

/// WebAssembly's back end takes the arguments of such a function from its calls.
fn with_prototype_mark(line: &str) -> String {
    line.replacen("(...)", "(...) \"no-prototype\"", 1)
}
