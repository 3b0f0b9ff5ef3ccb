//! The Arduino library: unpacked from its zip, built with the real core for an Uno, and run in avr8js.

use super::c::scenes;
use super::cases::*;
use super::judge::{assert_follows, replay};
use super::script::{Action, BLINK_RATES, TONES, script};
use crate::printed_pins::STUBS;
use crate::support::{output, scratch};
use lcd_core::datasheet::Bus;
use lcd_core::driver::Language;
use lcd_core::render::Screen;
use std::path::Path;
use std::process::Command;

const EXAMPLE: &str = "LcdDriver/examples/Thermometer/Thermometer.ino";
/// A pulse on one of two spare pins tells how an update went. The library blinks by the board's own clock.
const REPORT: &str = "
void report(bool isOk) {
    pinMode(isOk ? 16 : 17, OUTPUT);
    digitalWrite(isOk ? 16 : 17, HIGH);
    digitalWrite(isOk ? 16 : 17, LOW);
}
void waitForHalf(unsigned long time) {
    while ((millis() & 512) != (time & 512) || (millis() & 511) > 400) delay(1);
}
";

fn expression(number: usize, action: &Action, is_matrix: bool) -> String {
    match action {
        Action::Init => "lcd.begin()".into(),
        Action::Print(text) | Action::PrintAndFail(text) => {
            format!("(lcd.clearWriteError(), lcd.println(F(\"{text}\")), !lcd.getWriteError())")
        }
        Action::Number(value, decimals, unit) => {
            format!("lcd.printNumber({value}, {decimals}, \"{unit}\") ? lcd.show() : !lcd.show()")
        }
        Action::Icon(name, on) => format!("(lcd.setIcon(LCD_ICON_{name}, {on}), lcd.show())"),
        Action::PrintAt(digit, text) => format!("lcd.printAt({digit}, \"{text}\") ? lcd.show() : !lcd.show()"),
        Action::Segments(digit, lit) => format!("(lcd.setSegments({digit}, {lit}), lcd.show())"),
        Action::BlinkParts { digits: (first, count), icon, now_ms } => {
            let icon = icon.map_or("0".into(), |blinks| format!("lcd.blinkIcon(LCD_ICON_BAT, {blinks})"));
            format!("(lcd.blinkDigits({first}, {count}), (void){icon}, waitForHalf({now_ms}), lcd.show())")
        }
        Action::Tone(tone) => format!("lcd.setTone(LCD_TONE_{})", TONES[*tone].0),
        Action::Switch(_, command) if is_matrix => format!("lcd.command((const uint8_t *)\"\\x{command:X}\", 1)"),
        Action::Switch(_, command) => format!("lcd.command({command})"),
        Action::Clear => "(lcd.clear(), lcd.show())".into(),
        Action::Blink(rate) => format!("lcd.blink(LCD_BLINK_{})", BLINK_RATES[*rate].to_uppercase()),
        Action::Tick(time) => format!("(lcd_tick({time}), true)"),
        Action::Sleep if is_matrix => "lcd.powerDown()".into(),
        Action::Sleep => "lcd.sleep()".into(),
        Action::Wake => "lcd.wake()".into(),
        Action::Draw(None, _) => format!("lcd.draw(scene_{number})"),
        Action::Draw(Some((x, y)), _) => format!("lcd.mirror({x}, {y}) && lcd.draw(scene_{number})"),
        Action::Contrast(level) => format!("lcd.setContrast({level})"),
    }
}

/// Runs the library's own example, and then some more. It gives what the Uno's pins and buses did.
fn run(case: &Case, folder: &Path, functions: &str, statements: &str) -> String {
    case.write(Language::Arduino, &folder.join("unzipped"));
    let zip = case.driver(Language::Arduino).to_zip().unwrap();
    zip::ZipArchive::new(std::io::Cursor::new(zip)).unwrap().extract(folder).unwrap();
    let sketch = format!(
        "#define setup exampleSetup\n#define loop exampleLoop\n#include \"{EXAMPLE}\"\n#undef setup\n#undef loop\n\
         {REPORT}{functions}void setup() {{\n{statements}}}\nvoid loop() {{}}\n"
    );
    std::fs::write(folder.join("sketch.ino"), sketch).unwrap();
    let mut build = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../../scripts/build-sketch.sh"));
    build.args(["-Wall", "-Wextra", "-Werror", "sketch.elf", "sketch.ino", &format!("{STUBS}/uno-finish.cpp")]);
    output(build.args(["LcdDriver/src/LcdDriver.cpp", "LcdDriver/src/lcd_driver.c"]).current_dir(folder));
    let printed = output(Command::new("node").arg(format!("{STUBS}/uno.mjs")).arg(folder.join("sketch.elf")));
    printed.replace("pin 16 1", "checked 1").replace("pin 17 1", "checked 0")
}

fn assert_all_follow(name: &str, cases: Vec<Case>) {
    let folder = scratch(name);
    for case in cases {
        let (script, is_matrix) = (script(&case, false), case.setup().sheet().is_matrix());
        let actions = || script.iter().map(|update| &update.action);
        let statement = |(number, action)| format!("report({});\n", expression(number, action, is_matrix));
        let statements: String = actions().enumerate().map(statement).collect();
        let printed = run(&case, &folder, &scenes(actions(), "lcd.fillRect"), &statements);
        assert_follows(&case, &script, &replay(&case, "arduino", &printed));
    }
}

#[test]
fn an_uno_shows_each_text_in_every_mode() {
    assert_all_follow("driver-uno", every_framing_and_mode(1));
}

#[test]
fn an_uno_shows_each_picture_on_every_bus() {
    assert_all_follow("driver-uno-matrix", matrices());
}

#[test]
fn print_gathers_a_line_from_several_calls() {
    let case = extremes().remove(0);
    let statements =
        "exampleSetup();\nlcd.print(-23.46, 1);\nlcd.print(\"°C \");\nlcd.print(171, HEX);\nreport(lcd.show());\n";
    let (is_ok, trace) = replay(&case, "arduino", &run(&case, &scratch("driver-uno-print"), "", statements)).remove(0);
    assert_eq!((is_ok, Screen::new(&trace.end, None).text().as_str()), (true, "-23.5°C Ab"));
}

#[test]
fn print_draws_lines_on_a_matrix() {
    let case = matrices().into_iter().find(|case| case.setup().bus == Bus::Spi).unwrap();
    let scene = "void lines() { lcd.setCursor(1, 0); lcd.println(F(\"日-\")); lcd.print(\"°\"); lcd.print('-'); }\n";
    let printed = run(&case, &scratch("driver-uno-lines"), scene, "report(lcd.begin() && lcd.draw(lines));\n");
    let lines = Screen::new(&replay(&case, "arduino", &printed)[0].1.end, None).ascii();
    let expected = [
        "..333........",
        ".3...3.......",
        ".....3.......",
        "...33..33333.",
        "...3.........",
        ".............",
        "...3.........",
        ".............",
        "..33.........",
        ".3..3........",
        ".3..3........",
        "..33...33333.",
    ];
    assert_eq!(crate::support::corner(&lines[..12], 13), expected);
}
