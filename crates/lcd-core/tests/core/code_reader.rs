//! The instant code reader, on programs whose right result is known.

use crate::support::*;
use lcd_core::api::Request;
use lcd_core::findings::Doubt;
use lcd_core::import::{Options, Reading, read};
use lcd_core::sequence::Step;
use serde_json::Value;
use std::fs::read_to_string;

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

fn reading(chip: &str, code: &str) -> (Reading, Result<Vec<Step>, String>) {
    read(code.as_bytes(), &Options::new(trace(chip, "wait 1ms").setup), &mut |_| {})
}

/// Each warning of the reader's, as `code: message`.
fn doubts(chip: &str, code: &str) -> Vec<String> {
    let steps = reading(chip, code).1.unwrap_or_else(|why| panic!("{why}\n{code}"));
    let doubts = steps.iter().filter_map(Doubt::carried_by);
    doubts.map(|doubt| format!("{}: {}", <&str>::from(doubt.code), doubt.message)).collect()
}

/// A sketch whose third line is `body`, inside one transmission.
fn sketch(globals: &str, body: &str) -> String {
    format!("{globals}\nvoid setup() {{ Wire.beginTransmission(0x38);\n{body}\nWire.endTransmission(); }}")
}

#[test]
fn each_program_gives_its_result_or_is_refused_at_the_line_that_is_outside_the_grammar() {
    let refused = [
        ("wire-loop.ino", 6),
        ("wait-for-serial.ino", 3),
        ("cubemx-footer.c", 5),
        ("arduino-pins.ino", 13),
        ("8051-sbit.c", 2),
        ("hal-gpio.c", 12),
        ("class.ino", 1),
        ("micropython-pins.py", 7),
        ("spidev.py", 1),
        ("smbus.py", 1),
        ("u8g2-table.c", 2),
        ("font-taken-as-traffic.c", 5),
        ("python-import-line.py", 3),
        ("macro-parameter.ino", 3),
    ];
    let cases = read_to_string(format!("{FIXTURES}/programs/expected.json")).unwrap();
    for case in serde_json::from_str::<Vec<Value>>(&cases).unwrap() {
        let field = |name: &str| case[name].as_str();
        let (file, chip) = (field("file").unwrap(), field("chip").unwrap());
        let code = read_to_string(format!("{FIXTURES}/programs/{file}")).unwrap();
        if let Some((_, line)) = refused.iter().find(|(name, _)| *name == file) {
            assert!(refusal(chip, &code).starts_with(&format!("line {line}:")), "{file}: {}", refusal(chip, &code));
        } else if let Some(word) = field("refused") {
            assert!(refusal(chip, &code).contains(word), "{file}: {}", refusal(chip, &code));
        } else if let Some(finding) = field("finding") {
            assert!(codes(&lcd_core::api::run(&Request::new(chip), code.as_bytes()).unwrap()).contains(&finding));
        } else {
            assert_eq!((ops(chip, &code), doubts(chip, &code)), (field("traffic").unwrap().into(), vec![]), "{file}");
        }
        assert!(reading(chip, &code).0.is_source, "{file}");
    }
}

#[test]
fn what_depends_on_the_processor_is_refused() {
    for body in [
        "Wire.write(1 << 16 >> 12);",
        "Wire.write(200 * 200 / 1000);",
        "Wire.write(~0u >> 12);",
        "Wire.write(sizeof(int));",
        "char c = 0xC8; Wire.write(c >> 4);",
        "uint16_t w = 0xF000; Wire.write(w << 4 >> 12);",
    ] {
        let why = refusal("uc1671", sketch("", body));
        assert!(why.starts_with("line 3:") && why.contains("16-bit int"), "{body}: {why}");
    }
    assert_eq!(ops("uc1671", sketch("long unused = 1 << 20;", "Wire.write(1UL << 16 >> 12);")), "i2c 38 10");
}

#[test]
fn what_a_board_would_send_otherwise_is_refused() {
    for (globals, body, word) in [
        ("const byte a[] PROGMEM = {1, 2};", "Wire.write(a, 2);", "PROGMEM"),
        ("const byte a[] PROGMEM = {1, 2};", "Wire.write(a[1]);", "PROGMEM"),
        ("const byte PROGMEM a[2][1] = {{1}, {2}};", "const byte *p = a[1]; Wire.write(p, 1);", "PROGMEM"),
        ("int a[] = {1, 2};", "Wire.write((byte *)a, 2);", "another type"),
        ("", "byte a[2]; Wire.write(a, 2);", "no value yet"),
        ("", "lcd_init();", "\"lcd_init\""),
        ("", "LCD_ON;", "\"LCD_ON\""),
        ("", "PORTB = 1;", "\"PORTB\""),
        ("", "Wire1.write(1);", "second bus"),
        ("", "Wire.print(12);", "Wire.print"),
        ("byte n; byte next() { n++; return n; }", "Wire.write(next() - next());", "order"),
        ("void f(byte a) {} void f(int a) {}\n", "f(1);", "more than once"),
    ] {
        let why = refusal("uc1671", sketch(globals, body));
        assert!(why.contains(word), "{body}: {why}");
    }
    for (code, start) in [
        ("void on() { send(1); }\nvoid off() { send(2); }", "line 2: nothing calls"),
        ("uint8_t font[] = {1, 2};\nvoid setup() { Wire.begin(); }", "line 1: this is code"),
        ("uint8_t font[] = {1, 2};\nglass.begin();", "line 2: what \"glass.begin\" sends"),
        ("#include \"board.h\"\n#ifndef AT\n#define AT 0x38\n#endif", "line 2: conditional"),
        ("char a[] = {1};\ni2c.write(0x70, a, 1);", "line 2: what \"i2c.write\""),
        ("i2c.writeto(0x38, [1, 2])", "line 1: MicroPython"),
        ("let a = 0xF0;\nlet b = (a << 1) >> 4;\ni2c.write(0x38, &[b])?;", "line 3:"),
    ] {
        assert!(refusal("uc1671", code).starts_with(start), "{}", refusal("uc1671", code));
    }
}

#[test]
fn code_reads_as_people_paste_it() {
    for code in [
        "Start-up code:\n```cpp\nWire.beginTransmission(0x38)\nWire.write(0xC8)\nWire.endTransmission()\n\
         ```\nAny ideas?",
        ">>> i2c.scan()\n[56]\n>>> i2c.writeto(0x38, b'\\xc8')\n1",
        "#ifndef LCD_H\n#define LCD_H\ntypedef unsigned char octet;\noctet code on[] = {0xC8};\n#endif",
        "void wake(I2C_HandleTypeDef *bus) { uint8_t on = 0xC8; HAL_I2C_Master_Transmit(bus, 0x70, &on, 1, 9); }",
        "fn wake<I: I2c>(i2c: &mut I) -> Result<(), I::Error> {\n i2c.write(ADDRESS, &[!0x37])\n}\n\
         const ADDRESS: u8 = 56;",
        "from machine import I2C, Pin\nlcd = I2C(0, scl=Pin(5), sda=Pin(4))\nlcd.writeto(0x38, bytearray((200,)))",
        "on = [0xC8] // on",
        "byte[] on = {0xC8};",
        "bool put(TwoWire &bus, byte b) { bus.write(b); return bus.endTransmission() == 0; }\n\
         Wire.beginTransmission(0x38);\nand then the mode\nSerial.println(put(Wire, 0xC8), DEC);\n}",
        "print('%d' % 1, '{}'.format(hex(2)))\ni2c.writeto(0x38, bytes([400 // 2]))",
    ] {
        assert_eq!((ops("uc1671", code), doubts("uc1671", code)), ("i2c 38 C8".into(), vec![]), "{code}");
    }
}

#[test]
fn a_call_that_is_passed_over_is_named_as_it_is_written() {
    for name in ["LCD_Init", "glass.begin", "glass.print"] {
        let found = doubts("uc1671", &format!("Serial.begin(9600);\n{name}();\nWire.requestFrom(0x38, 1);"));
        assert!(matches!(&found[..], [only] if only.starts_with(&format!("not-read: Line 2: what \"{name}\""))));
    }
}

#[test]
fn wire_sends_only_what_its_buffer_holds() {
    let code = |count| sketch("byte zeros[40];", &format!("Wire.write(0xC8); Wire.write(zeros, {count});"));
    let full = format!("i2c 38 C8{}", " 00".repeat(31));
    assert_eq!((ops("uc1671", code(31)), ops("uc1671", code(32))), (full.clone(), full));
    assert!(doubts("uc1671", &code(31)).is_empty());
    assert!(doubts("uc1671", &code(32))[0].starts_with("wire-overflow: Line 4: this transfer has 33 bytes"));
}

#[test]
fn a_reading_says_which_lines_sent_each_step_and_whether_it_is_of_a_program() {
    let code = "void ping() {\n Wire.requestFrom(0x38, 1);\n}\nvoid loop() {\n ping();\n delay(1);\n}";
    let program = reading("uc1671", code).0;
    assert_eq!((program.is_source, program.lines), (true, vec![vec![], vec![2, 5], vec![6]]));
    assert!(doubts("uc1671", code)[0].contains("loop()"));
    assert!(reading("uc1671", &(sketch("", "") + "void loop() { delay(1); }")).0.notes.is_empty());
    for refused_early in ["PORTB = 1;", "half = 1 / 2\ni2c.writeto(0x38, bytes([1]))"] {
        assert!(reading("uc1671", refused_early).0.is_source, "{refused_early}");
    }
    for bytes in ["const uint8_t a[] = {0xC8};", "a = bytes([200])", "uint8_t a[] = {X};", "{0xC8}", "[C8 00]", "C8"] {
        assert!(!reading("uc1671", bytes).0.is_source, "{bytes}");
    }
}

#[test]
fn an_export_is_doubted_only_if_the_code_around_its_marks_is_changed() {
    let mut exports = Vec::new();
    for file in std::fs::read_dir(format!("{FIXTURES}/version-1-exports")).unwrap() {
        let path = file.unwrap().path();
        exports.push((path.file_stem().unwrap().to_str().unwrap().to_owned(), read_to_string(path).unwrap()));
    }
    for (request, text) in exercises() {
        let formats = ["c", "arduino", "rust", "micropython"];
        exports.extend(formats.map(|format| (request.chip.clone(), exported(&request, &text, format))));
    }
    for (chip, code) in exports {
        let verdict = |code: &str| (doubts(&chip, code).len(), reading(&chip, code).0.is_source);
        assert_eq!(
            (verdict(&code), verdict(&code.replace('\n', "\r\n\r\n"))),
            ((0, false), (0, false)),
            "{code:.3000}"
        );
        let end = code.lines().find(|line| line.contains(lcd_core::export::END_MARK)).unwrap();
        let added = code.replace(end, &format!("{end}\nturn_off();"));
        let line = added.lines().position(|line| line == "turn_off();").unwrap() + 1;
        assert!(doubts(&chip, &added)[0].starts_with(&format!("not-read: Line {line}:")));
        assert_eq!(verdict(&added), (1, true));
    }
}

#[test]
fn an_exports_wiring_and_steps_may_be_edited_but_not_its_helpers() {
    let code = exported(&Request::new("uc1671"), "reset\nwait 1ms\ni2c 38 C8", "arduino");
    let edited = |from: &str, to: &str| {
        assert!(code.contains(from));
        doubts("uc1671", &code.replace(from, to)).len()
    };
    assert_eq!([edited("LCD_RST = 14", "LCD_RST = 3"), edited("    lcd_wait_us(1000);", "")], [0, 0]);
    assert_eq!([edited("Wire.endTransmission();", ""), edited("i < count", "i < 1")], [1, 1]);
}

#[test]
fn an_argument_that_picks_a_part_of_the_array_is_not_passed_over() {
    let write = |more: &str| format!("data = bytes([0x48, 0x00])\ni2c.writeto(0x38, data, {more})");
    for part in ["start=1", "end=1"] {
        assert!(refusal("uc1671", write(part)).starts_with("line 2: the argument"), "{part}");
    }
    assert_eq!(ops("uc1671", write("stop=True")), "i2c 38 48 00");
}

#[test]
fn sleep_counts_milliseconds_on_a_microbit_and_seconds_elsewhere() {
    for (imports, wait) in [
        ("from microbit import *", "2ms"),
        ("import time\nfrom microbit import i2c, sleep", "2ms"),
        ("from microbit import *\nfrom utime import sleep", "2s"),
        ("from time import sleep\nfrom microbit import i2c", "2s"),
    ] {
        let code = format!("{imports}\nsleep(2)\ni2c.write(0x38, bytes([0x48]))");
        assert_eq!(ops("uc1671", code), format!("wait {wait} / i2c 38 48"), "{imports}");
    }
}
