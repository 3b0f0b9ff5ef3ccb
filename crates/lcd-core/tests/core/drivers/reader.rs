//! The reader of another device's bus: as C on this computer, and as a sketch on an Uno in avr8js.
//!
//! What it must give is what the emulator shows after the same traffic.

use super::c::STRICT;
use super::cases::*;
use super::script::random_text;
use crate::printed_pins::STUBS;
use crate::support::{output, scratch};
use fastrand::Rng;
use lcd_core::chip::Machine;
use lcd_core::datasheet::registers::segment::{INPUT_BANK, OUTPUT_BANK, POINTER, SUBADDRESS};
use lcd_core::datasheet::{Bus, ChipId, Effect};
use lcd_core::driver::{ReaderPlatform, Target, UNO_I2C_HZ, UNO_THREE_WIRE_HZ, generate_reader};
use lcd_core::glass::text_on;
use lcd_core::glass::{from_power_up, from_state};
use lcd_core::sequence::{Bit, Op, Step};
use lcd_core::setup::Setup;
use std::path::Path;
use std::process::Command;

const SCREENS: usize = 12;

/// Data anywhere, into either bank, for any chip or none.
fn i2c_noise(setup: &Setup, rng: &mut Rng) -> Op {
    let (sheet, device) = (setup.sheet(), rng.choice(&setup.devices).unwrap());
    let commands = [
        sheet.word(Effect::BankSelect).set(&INPUT_BANK, rng.bool()).set(&OUTPUT_BANK, rng.u8(..5) == 0),
        sheet.word(Effect::DeviceSelect).set(&SUBADDRESS, (device.sub + [0, 0, 7][rng.usize(..3)]) % 8),
        sheet.word(Effect::LoadPointer).set(&POINTER, rng.u8(..sheet.columns as u8)),
    ];
    let [bank, select, pointer] =
        commands.map(|word| word.first_byte() & if sheet.chains_commands() { 0x7F } else { 0xFF });
    let mut bytes = match sheet.chains_commands() {
        true => vec![0x80 | bank, 0x80 | select, pointer],
        false => vec![0x80, bank, 0x80, select, 0x80, pointer, 0x40],
    };
    bytes.extend((0..rng.usize(..4)).map(|_| rng.u8(..)));
    Op::I2cWrite { address: if rng.u8(..6) == 0 { 0x50 } else { device.address() }, bytes }
}

/// Writes that may be cut short or run past the end, reads, and the commands that turn the display off and on.
fn three_wire_noise(rng: &mut Rng) -> Op {
    let fixed =
        ["100 00000000 0", "100 00000010 0", "100 00000001 1 00000011 0", "100 00000001 0 00000011 1", "110 000001"];
    let text = match rng.usize(..8) {
        pick @ 0..5 => fixed[pick].replace(' ', ""),
        _ => format!("101{:030b}", rng.u32(..1 << 30))[..rng.usize(8..33)].into(),
    };
    Op::Bits(text.bytes().map(|bit| if bit == b'1' { Bit::One } else { Bit::Zero }).collect())
}

/// The device's transfers for each screen, with the text that they leave. Every other screen is noise.
fn capture(case: &Case) -> Vec<(Vec<Op>, String)> {
    let (setup, glass) = (case.setup(), case.project.running_glass());
    let (mut rng, mut machine) = (Rng::with_seed(case.name.bytes().map(u64::from).sum()), Machine::new(setup));
    let refresh = |screen: usize| {
        let picture = glass.picture(setup, &random_text(&glass, &mut rng)).unwrap();
        let steps: Vec<Step> = match (screen, setup.bus) {
            (0, _) => from_power_up(setup, &machine, glass.commons(), &picture),
            _ if screen.is_multiple_of(2) => from_state(setup, &machine, &picture),
            (_, Bus::I2c) => (0..2).map(|_| i2c_noise(setup, &mut rng).into()).collect(),
            _ => (0..2).map(|_| three_wire_noise(&mut rng).into()).collect(),
        };
        machine = machine.clone().then(&steps);
        let shown: Vec<_> = machine.chips().map(|chip| chip.shown(false)).collect();
        (steps.into_iter().map(|step| step.op).collect(), text_on(&glass, &shown))
    };
    (0..SCREENS).map(refresh).collect()
}

/// A digit for each quarter of a clock period: bit 0 is the clock, bit 1 is CS or SDA, and bit 2 is DATA.
fn levels(op: &Op) -> String {
    let clocked = |data: u8| [data, data, data | 1, data | 1];
    let levels: Vec<u8> = match op {
        Op::Bits(bits) => {
            let body = bits.iter().flat_map(|&bit| clocked(if bit == Bit::One { 4 } else { 0 }));
            [3, 3, 1, 1].into_iter().chain(body).chain([1, 3, 3]).collect()
        }
        Op::I2cWrite { address, bytes } => {
            let acknowledged = [address << 1].into_iter().chain(bytes.iter().copied()).map(|byte| u16::from(byte) << 1);
            let bits = acknowledged.flat_map(|byte| (0..9).rev().map(move |shift| (byte >> shift & 1) as u8));
            [3, 3, 1, 1].into_iter().chain(bits.chain([0]).flat_map(|bit| clocked(bit << 1))).chain([3, 3]).collect()
        }
        _ => Vec::new(),
    };
    levels.iter().map(u8::to_string).collect()
}

/// A line for each screen.
fn write_levels(capture: &[(Vec<Op>, String)], folder: &Path) {
    let lines = capture.iter().map(|(ops, _)| ops.iter().map(levels).collect::<String>() + "\n");
    std::fs::write(folder.join("levels.txt"), lines.collect::<String>()).unwrap();
}

fn run_c(target: &Target, folder: &Path, statements: &str) -> String {
    write_files(generate_reader(target, ReaderPlatform::C).unwrap(), folder);
    let main = format!(
        "#include <stdio.h>\n#include \"lcd_reader.h\"\nchar text[LCD_READER_TEXT_BYTES];\n\
         void show(void) {{ lcd_reader_text(text, sizeof text); puts(text); }}\nint main(void) {{\n{statements}}}\n"
    );
    std::fs::write(folder.join("main.c"), main).unwrap();
    let checks = ["-fsanitize=bounds-strict,undefined", "-fsanitize-undefined-trap-on-error", "-Wconversion"];
    output(Command::new("gcc").args(STRICT).args(checks).args(["lcd_reader.c", "main.c"]).current_dir(folder));
    output(Command::new(folder.join("a.out")).current_dir(folder))
}

#[test]
fn c_gives_every_screen_of_every_chip_and_mode_from_the_pins() {
    let folder = scratch("reader-c");
    for case in every_chip_and_mode(4).into_iter().chain(presets()) {
        let capture = capture(&case);
        write_levels(&capture, &folder);
        let call = match case.setup().bus {
            Bus::I2c => "lcd_reader_i2c_pins(c & 1, c & 2)",
            _ => "lcd_reader_pins(c & 2, c & 1, c & 4)",
        };
        let statements = format!(
            "FILE *file = fopen(\"levels.txt\", \"r\");\n\
             for (int c; (c = getc(file)) != EOF;) {{ if (c == '\\n') show(); else {call}; }}\n"
        );
        let texts: Vec<&str> = capture.iter().map(|(_, text)| &text[..]).collect();
        assert_eq!(run_c(&case.target(), &folder, &statements).lines().collect::<Vec<_>>(), texts, "{}", case.name);
    }
}

#[test]
fn what_has_not_been_heard_is_unknown_and_a_picture_is_given_once_it_has_stood() {
    // The datasheet's 1:4 wiring has a 1 as 0x60 and a 2 as 0xA7.
    let target = Target::new(Setup::new(ChipId::Uc1671)).unwrap();
    let statements = r#"
        lcd_reader_i2c(0x38, (const uint8_t[]){0x02, 0x60, 0xA7}, 3);
        lcd_reader_text(text, 5);
        printf("%s ", text);
        for (uint32_t now = 100; now < 200; now += 10) printf("%d", lcd_reader_poll(now, text, sizeof text));
    "#;
    assert_eq!(run_c(&target, &scratch("reader-standing"), statements), "?12? 0010000000");
}

#[test]
fn only_a_plain_number_is_a_number() {
    let numbers = [(" 23.5°C", "235 1"), ("-  0.07", "-7 2"), (".5", "5 1"), ("98F", "98 0"), ("12.", "12 0")];
    let others = ["", "-", "0FF", "0L", "1 2", "12:34", "1?", "#4", "1.2.3", "Err1", "4294967297"];
    let all = || numbers.into_iter().chain(others.map(|text| (text, "none")));
    let statement = |(text, _)| {
        format!(
            "{{ int32_t value; uint8_t decimals;\n\
             if (lcd_reader_number(\"{text}\", &value, &decimals)) printf(\"%d %d\\n\", value, decimals);\n\
             else puts(\"none\"); }}\n"
        )
    };
    let target = Target::new(Setup::new(ChipId::Ht1621)).unwrap();
    let printed = run_c(&target, &scratch("reader-numbers"), &all().map(statement).collect::<String>());
    assert_eq!(printed.lines().collect::<Vec<_>>(), all().map(|(_, read)| read).collect::<Vec<_>>());
}

/// The last line that the library's example printed for each screen, at each clock rate.
fn run_on_uno(case: &Case, folder: &Path, rates: [u32; 4]) -> [Vec<String>; 4] {
    write_files(generate_reader(&case.target(), ReaderPlatform::Arduino).unwrap(), folder);
    let mut build = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/build-sketch.sh"));
    build.args(["-Wall", "-Wextra", "-Werror", "logger.elf", "examples/Logger/Logger.ino"]);
    output(build.args(["src/LcdReader.cpp", "src/lcd_reader.c"]).current_dir(folder));
    rates.map(|hz| {
        let mut node = Command::new("node");
        node.arg(format!("{STUBS}/uno-listening.mjs")).args(["logger.elf", "levels.txt", &hz.to_string()]);
        output(node.current_dir(folder)).lines().map(String::from).collect()
    })
}

#[test]
fn an_uno_gives_every_screen_at_the_stated_rate_and_says_when_the_bus_is_too_fast() {
    let folder = scratch("reader-uno");
    for case in every_framing_and_mode(5) {
        let capture = capture(&case);
        write_levels(&capture, &folder);
        let stated = if case.setup().bus == Bus::I2c { UNO_I2C_HZ } else { UNO_THREE_WIRE_HZ };
        let [followed, rushed @ ..] = run_on_uno(&case, &folder, [stated, stated * 4 / 3, stated * 2, 150_000]);
        assert_eq!(followed, capture.into_iter().map(|(_, text)| text).collect::<Vec<_>>(), "{}", case.name);
        let is_honest =
            |(rushed, right): (&String, &String)| rushed == right || rushed.contains("too fast") || rushed.is_empty();
        assert!(
            rushed.iter().flat_map(|texts| texts.iter().zip(&followed)).all(is_honest),
            "{}: {rushed:?}",
            case.name
        );
    }
}

#[test]
fn a_matrix_has_no_reader() {
    let refusal = generate_reader(&Target::new(Setup::new(ChipId::Uc1607)).unwrap(), ReaderPlatform::C).unwrap_err();
    assert!(refusal.contains("UC1607 shows pixels"), "{refusal}");
}
