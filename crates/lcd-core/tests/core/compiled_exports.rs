//! Exported code is compiled and run against stubs that print what it does, and that is fed to the emulator.
//! Bit-banged pins become a VCD of a very fast host, so the code's own delays must meet the AC table.

use crate::support::*;
use lcd_core::api::Request;
use lcd_core::datasheet::Bus;
use lcd_core::sequence::{Op, parse_line};
use std::fmt::Write;
use std::fs::write;
use std::process::Command;

const STUBS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stubs");
const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-Werror", "-pedantic"];

fn bus_of(request: &Request, text: &str) -> Bus {
    request.trace(text.as_bytes()).unwrap().0.setup.bus
}

/// Names by the pin numbers that the exports suggest.
fn pins(bus: Bus) -> Vec<(u8, String)> {
    let named: &[(u8, &str)] = match bus {
        Bus::ThreeWire => &[(10, "CS"), (9, "WR"), (8, "RD"), (7, "DATA")],
        Bus::Spi => &[(10, "CS0"), (9, "CD"), (20, "SCK"), (21, "SDA"), (14, "RST")],
        _ => &[(10, "CS0"), (11, "CD"), (12, "WR0"), (13, "WR1"), (14, "RST")],
    };
    let lines = (0..8).filter(|_| bus.is_parallel()).map(|line| (line + 2, format!("D{line}")));
    named.iter().map(|&(number, name)| (number, name.into())).chain(lines).collect()
}

fn as_input(bus: Bus, printed: &str) -> String {
    if bus == Bus::I2c || !printed.contains("pin ") {
        return printed
            .lines()
            .filter(|line| *line != "pin 14 1")
            .map(|line| line.replace("pin 14 0", "reset") + "\n")
            .collect();
    }
    let mut vcd: String =
        pins(bus).iter().map(|(number, name)| format!("$var wire 1 p{number} {name} $end\n")).collect();
    let (mut time, mut put) = (0, |time: &mut u64, pin: &str, level: &str, lasts: u64| {
        write!(vcd, "#{time}\n{level}p{pin}\n").unwrap();
        *time += lasts;
    });
    let mut body = printed.lines().map(|line| (line, line.split(' ').collect::<Vec<_>>()));
    put(&mut time, "20", "0", 0);
    for (line, words) in &mut body {
        match (&words[..], parse_line(line).ok().flatten().map(|step| step.op)) {
            (["pin", pin, level], _) => put(&mut time, pin, level, 5),
            (["spi", byte], _) => {
                format!("{:08b}", u8::from_str_radix(byte, 16).unwrap()).split_inclusive(|_| true).for_each(|bit| {
                    [("21", bit, 125), ("20", "1", 125), ("20", "0", 0)]
                        .into_iter()
                        .for_each(|(pin, level, lasts)| put(&mut time, pin, level, lasts));
                })
            }
            (_, Some(Op::Wait(ns))) => time += ns,
            _ => panic!("{line}"),
        }
    }
    format!("$timescale 1 ns $end\n{}", vcd.replacen("#0", "$enddefinitions $end\n#0", 1))
}

fn check(format: &str, execute: impl Fn(Bus, &str) -> String) {
    for (request, text) in exercises() {
        let (bus, code) = (bus_of(&request, &text), exported(&request, &text, format));
        let input = as_input(bus, &execute(bus, &code));
        let (again, original) = (lcd_core::api::run(&request, input.as_bytes()).unwrap(), run_with(&request, &text));
        assert_eq!(
            (&again.devices, codes(&again)),
            (&original.devices, codes(&original)),
            "{bus:?}: {:?}",
            again.findings
        );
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

#[test]
fn arduino_compiles_and_sends_the_sequence_within_wires_buffer() {
    let folder = scratch("arduino");
    ["Wire.h", "SPI.h"].into_iter().for_each(|header| write(folder.join(header), "").unwrap());
    check("arduino", |_, code| {
        write(folder.join("sketch.cpp"), code).unwrap();
        output(
            Command::new("g++")
                .args(STRICT)
                .args(["-std=c++17", "-I.", "-I", STUBS, "sketch.cpp"])
                .current_dir(&folder),
        );
        output(&mut Command::new(folder.join("a.out")))
    });
}

#[test]
fn micropython_runs_and_sends_the_sequence() {
    let script = scratch("micropython").join("main.py");
    check("micropython", |_, code| {
        write(&script, code).unwrap();
        output(Command::new("node").arg(format!("{STUBS}/micropython.mjs")).arg(&script))
    });
}

#[test]
fn rust_compiles_against_embedded_hal_and_sends_the_sequence() {
    let folder = scratch("rust");
    let manifest = "[package]\nname = \"firmware\"\nedition = \"2021\"\n[lib]\npath = \"lib.rs\"\n[[bin]]\nname = \"board\"\npath = \"main.rs\"\n\
                    [dependencies]\nembedded-hal = \"1\"\n[workspace]\n";
    write(folder.join("Cargo.toml"), manifest).unwrap();
    check("rust", |bus, code| {
        let part = |name: &str| match (name, pins(bus).into_iter().find(|pin| pin.1.eq_ignore_ascii_case(name))) {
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
        write(folder.join("main.rs"), format!("#[path = \"{STUBS}/hal.rs\"] mod hal;\nfn main() {{ firmware::Lcd {{ {parts} }}.send_sequence().unwrap() }}")).unwrap();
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
    // The module's leftmost digit has segment a on SEG10, COM3, and a 7 is a, b and c.
    write(folder.join("tables.c"), c_tables(&glass) + "int main(void) { return !(LCD_FONT_7['7' - ' '] == 7 && LCD_DIGITS_7[0][0].seg == 10 && LCD_DIGITS_7[0][0].com == 3); }\n").unwrap();
    output(Command::new("cc").args(STRICT).arg("tables.c").current_dir(&folder));
    output(&mut Command::new(folder.join("a.out")));
    write(
        folder.join("tables.rs"),
        rust_tables(&glass) + "const _: () = assert!(LCD_FONT_7[23] == 7 && LCD_DIGITS_7[0][0].1 == 10);\n",
    )
    .unwrap();
    output(
        Command::new("rustc")
            .args(["--crate-type=lib", "--emit=metadata", "-Dwarnings", "tables.rs"])
            .current_dir(&folder),
    );
}
