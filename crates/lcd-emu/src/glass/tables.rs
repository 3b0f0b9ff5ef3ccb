//! A glass's font and segment map, for firmware that draws its own text.

use super::font::beyond_ascii;
use super::{Element, Glass, Kind, Wire, glyph};
use crate::escaping::comment_text;

const UNWIRED: (u8, u8, u8) = (255, 255, 255);

/// How a language spells the tables.
struct Syntax {
    head: &'static str,
    comment: fn(&str) -> String,
    cell: fn((u8, u8, u8)) -> String,
    list: fn(&str) -> String,
    /// A table's name, whether it holds cells, its dimensions and its rows.
    table: fn(&str, bool, &[usize], &str) -> String,
}

fn tables(glass: &Glass, syntax: &Syntax) -> String {
    let comment = |text: &str| (syntax.comment)(&comment_text(text));
    let cell = |wire: &Option<Wire>| (syntax.cell)(wire.map_or(UNWIRED, Into::into));
    let mut text = format!("{}\n{}\n", comment("A cell is a chip, a SEG and a COM; 255 means not wired."), syntax.head);
    for kind in Kind::ALL.into_iter().filter(|kind| kind.is_digit()) {
        let digits: Vec<&Element> = glass.elements.iter().filter(|element| element.kind == kind).collect();
        let (segments, size) = (kind.segments(), kind.segments().len() - 1);
        if digits.is_empty() {
            continue;
        }
        let entry = |(code, character): (u8, char)| {
            let spelling = if character.is_ascii() { String::new() } else { format!(", as the code 0x{code:02X}") };
            let mask = glyph(kind, character).unwrap_or(0);
            format!("    0x{mask:04X}, {}\n", comment(&format!("'{character}'{spelling}")))
        };
        let glyphs: Vec<String> = (b' '..).zip((' '..='~').chain(beyond_ascii(kind))).map(entry).collect();
        text += &format!(
            "\n{}\n{}\n",
            comment("The index is a character's code less 32; the degree sign follows the tilde. 0 is no glyph."),
            comment(&format!("From bit 0 up: {}", segments.join(" ")))
        );
        text += &(syntax.table)(&format!("LCD_FONT_{size}"), false, &[glyphs.len()], &glyphs.concat());
        let row = |digit: &&Element| {
            format!(
                "    {}, {}\n",
                (syntax.list)(&digit.wires.iter().map(cell).collect::<Vec<_>>().join(", ")),
                comment(&digit.name)
            )
        };
        text += &format!("\n{}\n", comment("For each digit, the cell of each bit of the font."));
        text += &(syntax.table)(
            &format!("LCD_DIGITS_{size}"),
            true,
            &[digits.len(), segments.len()],
            &digits.iter().map(row).collect::<String>(),
        );
    }
    let symbols = glass.elements.iter().filter(|element| !element.kind.is_digit());
    let rows: Vec<String> =
        symbols.map(|symbol| format!("    {}, {}\n", cell(&symbol.wires[0]), comment(&symbol.name))).collect();
    if !rows.is_empty() {
        text += &format!("\n{}", (syntax.table)("LCD_SYMBOLS", true, &[rows.len()], &rows.concat()));
    }
    text
}

pub fn c_tables(glass: &Glass) -> String {
    tables(
        glass,
        &Syntax {
            head: "#include <stdint.h>\n\ntypedef struct { uint8_t chip, seg, com; } lcd_cell;",
            comment: |text| format!("/* {text} */"),
            cell: |(chip, seg, com)| format!("{{{chip}, {seg}, {com}}}"),
            list: |cells| format!("{{{cells}}}"),
            table: |name, cells, sizes, rows| {
                let sizes: String = sizes.iter().map(|size| format!("[{size}]")).collect();
                format!("const {} {name}{sizes} = {{\n{rows}}};\n", if cells { "lcd_cell" } else { "uint16_t" })
            },
        },
    )
}

pub fn rust_tables(glass: &Glass) -> String {
    tables(
        glass,
        &Syntax {
            head: "pub type Cell = (u8, u8, u8);",
            comment: |text| format!("// {text}"),
            cell: |cell| format!("{cell:?}"),
            list: |cells| format!("[{cells}]"),
            table: |name, cells, sizes, rows| {
                let item = if cells { "Cell" } else { "u16" }.to_owned();
                format!(
                    "pub const {name}: {} = [\n{rows}];\n",
                    sizes.iter().rev().fold(item, |item, size| format!("[{item}; {size}]"))
                )
            },
        },
    )
}
