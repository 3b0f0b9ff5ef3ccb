//! Exported code is compiled and run against stubs that print what it does, and that is fed to the emulator.
//! The stubs take no time, so the code's own delays must meet the AC table.

use crate::printed_pins::{STUBS, assert_sends, pins};
use crate::support::*;
use lcd_core::datasheet::Bus;
use std::fs::write;
use std::process::Command;

const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-Werror", "-pedantic"];

fn check(format: &str, execute: impl Fn(Bus, &str) -> String) {
    for (request, text) in exercises() {
        assert_sends(&request, &text, format, &execute);
    }
}

#[test]
fn c_compiles_and_sends_the_sequence() {
    let folder = scratch("c");
    check("c", |_, code| {
        write(folder.join("sequence.c"), code).unwrap();
        let members: Vec<String> = code
            .split("void (*")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
            .map(|name| format!(".{name}={name}"))
            .collect();
        let members = format!("-DMEMBERS={}", members.join(","));
        output(
            Command::new("cc")
                .args(STRICT)
                .args(["-std=c99", "-I.", &members, &format!("{STUBS}/port.c")])
                .current_dir(&folder),
        );
        output(&mut Command::new(folder.join("a.out")))
    });
}

fn in_micropython(folder: &str, code: &str) -> String {
    let script = scratch(folder).join("main.py");
    write(&script, code).unwrap();
    output(Command::new("node").arg(format!("{STUBS}/micropython.mjs")).arg(&script))
}

#[test]
fn micropython_runs_and_sends_the_sequence() {
    check("micropython", |_, code| in_micropython("micropython", code));
}

#[test]
fn micropython_sends_a_whole_picture_within_its_stack_and_the_i2c_timeout() {
    for bus in ["i2c", "spi"] {
        let (request, text) = whole_picture(bus);
        assert_sends(&request, &text, "micropython", |_, code| in_micropython("micropython-picture", code));
    }
}

#[test]
fn rust_compiles_against_embedded_hal_and_sends_the_sequence() {
    let folder = scratch("rust");
    let manifest = "[package]\nname = \"firmware\"\nedition = \"2021\"\n[lib]\npath = \"lib.rs\"\n[[bin]]\n\
                    name = \"board\"\npath = \"main.rs\"\n[dependencies]\nembedded-hal = \"1\"\n[workspace]\n";
    write(folder.join("Cargo.toml"), manifest).unwrap();
    check("rust", |bus, code| {
        let part = |name: &str| match (name, pins(bus, "rust").into_iter().find(|pin| pin.1.eq_ignore_ascii_case(name)))
        {
            ("lines", _) => "[2, 3, 4, 5, 6, 7, 8, 9].map(hal::Pin)".into(),
            (_, Some((number, _))) => {
                format!("hal::pin({number}, {})", u8::from(name != "wr1" || bus != Bus::Motorola6800))
            }
            _ => "hal::Bus".into(),
        };
        let names = code
            .lines()
            .filter_map(|line| line.strip_prefix("    pub ")?.split_once(": "))
            .map(|(name, _)| name)
            .filter(|name| !name.contains(' '));
        let parts: String = names.map(|name| format!("{name}: {}, ", part(name))).collect();
        write(folder.join("lib.rs"), format!("#![no_std]\n#![deny(warnings)]\n{code}")).unwrap();
        write(
            folder.join("main.rs"),
            format!(
                "#[path = \"{STUBS}/hal.rs\"] mod hal;\n\
                 fn main() {{ firmware::Lcd {{ {parts} }}.send_sequence().unwrap() }}"
            ),
        )
        .unwrap();
        output(
            Command::new(env!("CARGO"))
                .args(["run", "--offline", "--quiet", "--target-dir", "target"])
                .current_dir(&folder),
        )
    });
}

#[test]
fn the_font_and_segment_tables_compile() {
    use lcd_core::glass::{Element, Kind, PRESETS, c_tables, rust_tables};
    let (folder, mut glass) = (scratch("tables"), (PRESETS[5].build)(32));
    [Kind::Digit14, Kind::Digit16, Kind::Icon]
        .into_iter()
        .for_each(|kind| glass.push(Element::new(kind, "*/ \\"), 999.0));
    // The module's leftmost digit has segment a on SEG10, COM3. A 7 is a, b and c, and a degree sign a, b, f and g.
    let main = "int main(void) { return !(LCD_FONT_7['7' - ' '] == 7 && LCD_FONT_7[0x7F - ' '] == 0x63 && \
                LCD_DIGITS_7[0][0].seg == 10 && LCD_DIGITS_7[0][0].com == 3); }\n";
    write(folder.join("tables.c"), c_tables(&glass) + main).unwrap();
    output(Command::new("cc").args(STRICT).arg("tables.c").current_dir(&folder));
    output(&mut Command::new(folder.join("a.out")));
    write(
        folder.join("tables.rs"),
        rust_tables(&glass)
            + "const _: () = assert!(LCD_FONT_7[23] == 7 && LCD_FONT_7[95] == 0x63 && LCD_DIGITS_7[0][0].1 == 10);\n",
    )
    .unwrap();
    output(
        Command::new("rustc")
            .args(["--crate-type=lib", "--emit=metadata", "-Dwarnings", "tables.rs"])
            .current_dir(&folder),
    );
}
