//! The ways in which templates write values.

use minijinja::value::ViaDeserialize;
use minijinja::{Environment, Value};

pub fn add_to(environment: &mut Environment) {
    environment.add_filter("cells", cells);
    environment.add_filter("flag", |flag: bool| flag.to_string());
    environment.add_filter("hex", |byte: u32| hex(byte, 8));
    environment.add_filter("hexes", hexes);
    environment.add_filter("join", |names: Vec<String>| names.join(", "));
    environment.add_filter("length", |list: Value| list.len().unwrap_or(0));
    environment.add_filter("markdown", super::names::markdown);
    environment.add_filter("upper", |text: &str| text.to_ascii_uppercase());
}

fn hex(value: u32, bits: usize) -> String {
    format!("0x{value:0digits$X}", digits = bits / 4)
}

fn hexes(values: Vec<u32>, bits: Option<usize>) -> String {
    values.into_iter().map(|value| hex(value, bits.unwrap_or(8))).collect::<Vec<_>>().join(", ")
}

/// Each cell as a call of `function` with its column and row, or as `unwired`.
fn cells(cells: ViaDeserialize<Vec<Option<(usize, usize)>>>, function: &str, unwired: &str) -> String {
    let call = |(column, row)| format!("{function}({column}, {row})");
    cells.iter().map(|cell| cell.map_or(unwired.into(), call)).collect::<Vec<_>>().join(", ")
}
