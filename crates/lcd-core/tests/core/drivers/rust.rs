//! The Rust crate: linted, and run against the test double in a workspace of its own, as a user would.

use super::cases::*;
use super::judge::{assert_follows, read_sequences};
use super::script::{Action, BLINK_RATES, TONES, Update, script};
use crate::printed_pins::STUBS;
use crate::support::{output, scratch};
use lcd_core::datasheet::Bus;
use lcd_core::driver::Language;
use lcd_core::findings::Code;
use lcd_core::render::Screen;
use std::fs::{read_to_string, write};
use std::path::Path;
use std::process::Command;

fn expression(action: &Action, is_matrix: bool) -> String {
    match action {
        Action::Init => "lcd.init()".into(),
        // Through `core::fmt::Write`, for which the argument is another call.
        Action::Print(text) if text.len() % 2 == 0 => {
            format!("{{ lcd.home(); write!(lcd, \"{{}}\", black_box({text:?})).map_err(|_| Error::CannotShow) }}")
        }
        Action::Print(text) => format!("lcd.print({text:?})"),
        Action::PrintAndFail(text) => format!("{{ IS_NEXT_WRITE_LOST.store(true, Relaxed); lcd.print({text:?}) }}"),
        Action::Number(value, decimals, unit) => format!("lcd.print_number({value}, {decimals}, {unit:?})"),
        Action::Icon(name, on) => format!("Ok(lcd.set_icon(Icon::{}, {on}))", name.replace("1K", "_1K")),
        Action::PrintAt(digit, text) => format!("lcd.print_at({digit}, {text:?})"),
        Action::Segments(digit, lit) => format!("Ok(lcd.set_segments({digit}, {lit}))"),
        Action::BlinkParts { digits: (first, count), icon, now_ms } => {
            let icon = icon.map_or(String::new(), |blinks| format!("lcd.blink_icon(Icon::BAT, {blinks});"));
            format!("{{ lcd.blink_digits({first}, {count}); {icon} lcd.flush_blinking({now_ms}) }}")
        }
        Action::Tone(tone) => format!("lcd.tone(Tone::{})", TONES[*tone].1),
        Action::Switch(_, command) if is_matrix => format!("lcd.command(&[{command}])"),
        Action::Switch(_, command) => format!("lcd.command({command})"),
        Action::Clear => "Ok(lcd.clear())".into(),
        Action::Blink(rate) => format!("lcd.blink(Blink::{})", BLINK_RATES[*rate]),
        Action::Tick(time) => format!("lcd.tick({time})"),
        Action::Sleep if is_matrix => "lcd.power_down()".into(),
        Action::Sleep => "lcd.sleep()".into(),
        Action::Wake => "lcd.wake()".into(),
        Action::Draw(mirror, rectangles) => {
            let mirror = mirror.map_or("Ok(())".into(), |(x, y)| format!("lcd.mirror({x}, {y})"));
            format!("{{ draw(&mut lcd, &{rectangles:?}); {mirror} }}")
        }
        Action::Contrast(level) => format!("lcd.set_contrast({level})"),
    }
}

fn parts(bus: Bus) -> &'static str {
    match bus {
        Bus::I2c => "LossyI2c(bench.i2c().unwrap())",
        Bus::ThreeWire => "pin(\"CS\"), pin(\"WR\"), pin(\"DATA\")",
        Bus::Spi => "bench.spi().unwrap(), pin(\"CD\")",
        _ => "pin(\"CS0\"), pin(\"CD\"), pin(\"WR0\"), pin(\"WR1\"), std::array::from_fn(|n| pin(&format!(\"D{n}\")))",
    }
}

/// A module that runs the script and then the crate's example.
fn module(index: usize, case: &Case, script: &[Update], example: &str) -> String {
    let statement = |update: &Update| {
        let call = expression(&update.action, case.setup().sheet().is_matrix());
        let flushed = if matches!(update.action, Action::BlinkParts { .. }) { "done" } else { "lcd.flush().and(done)" };
        format!("let done: Result<(), Error> = {call};\nreport(&bench, {flushed}.is_ok());\n")
    };
    format!(
        "mod case_{index} {{\nuse crate::*;\nuse driver_{index}::*;\n\
         mod example {{ use driver_{index} as lcd_driver; {} }}\n\
         pub fn run() {{\nlet bench = Bench::from_project({:?}).unwrap();\nlet pin = |name: &str| pin(&bench, name);\n\
         let mut lcd = Lcd::new({}, bench.delay());\n{}\
         let is_ok = example::run(&mut lcd, &mut bench.delay()).is_ok();\nreport(&bench, is_ok);\n}}\n}}\n",
        example.split_once("#![no_std]").unwrap().1,
        case.project.to_file(),
        parts(case.setup().bus),
        script.iter().map(statement).collect::<String>(),
    )
}

const HEAD: &str = "#![allow(unused)]
use embedded_graphics::{pixelcolor::Gray2, prelude::*, primitives::Rectangle};
use lcd_core::hal::Bench;
use runner::*;
use std::{fmt::Write, hint::black_box, sync::atomic::Ordering::Relaxed};

fn draw(lcd: &mut impl DrawTarget<Color = Gray2>, rectangles: &[[i32; 5]]) {
    lcd.clear(Gray2::WHITE);
    for &[x, y, width, height, shade] in rectangles {
        let area = Rectangle::new(Point::new(x, y), Size::new(width as u32, height as u32));
        lcd.fill_solid(&area, Gray2::new(3 - shade as u8));
    }
}
";

fn write_workspace(folder: &Path, cases: &[Case]) {
    let core = env!("CARGO_MANIFEST_DIR");
    let mut manifest = format!(
        "[workspace]\n[profile.dev]\ndebug = false\n[package]\nname = \"runner\"\nedition = \"2021\"\n\
         [[bin]]\nname = \"runner\"\npath = \"main.rs\"\n[dependencies]\nembedded-graphics = \"0.8\"\n\
         embedded-hal = \"1\"\n\
         lcd-core = {{ path = {core:?}, default-features = false, features = [\"embedded-hal\"] }}\n"
    );
    let (mut modules, mut arms) =
        (format!("{HEAD}#[path = \"{STUBS}/driver_runner.rs\"]\nmod runner;\n"), String::new());
    for (index, case) in cases.iter().enumerate() {
        let own = folder.join(index.to_string());
        case.write(Language::Rust, &own);
        // A workspace cannot hold two packages of one name.
        let renamed =
            read_to_string(own.join("Cargo.toml")).unwrap().replace("lcd-driver", &format!("package-{index}"));
        write(own.join("Cargo.toml"), renamed + "[lib]\nname = \"lcd_driver\"\n").unwrap();
        manifest += &format!("driver_{index} = {{ package = \"package-{index}\", path = \"{index}\" }}\n");
        let example = read_to_string(own.join("examples/thermometer.rs")).unwrap();
        modules += &module(index, case, &script(case, true), &example);
        arms += &format!("\"{index}\" => case_{index}::run(),\n");
    }
    let main =
        format!("{modules}fn main() {{ match &*std::env::args().nth(1).unwrap() {{ {arms} _ => panic!() }} }}\n");
    write(folder.join("main.rs"), main).unwrap();
    write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::copy(format!("{core}/../../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
}

#[test]
fn the_crate_passes_clippy_and_shows_each_text_and_picture() {
    let cases: Vec<Case> = every_framing_and_mode(3).into_iter().chain(extremes()).chain(matrices()).collect();
    let folder = scratch("driver-rust");
    write_workspace(&folder, &cases);
    // Not in the scratch folder, so that the next run reuses the dependencies.
    let built = folder.with_extension("target");
    let cargo = |arguments: &str| {
        let mut command = Command::new(env!("CARGO"));
        output(command.args(arguments.split(' ')).env("CARGO_TARGET_DIR", &built).current_dir(&folder))
    };
    cargo("clippy --offline --workspace --exclude runner --lib --examples -- -Dwarnings");
    cargo("build --offline");
    for (index, case) in cases.iter().enumerate() {
        let printed = output(Command::new(built.join("debug/runner")).arg(index.to_string()));
        let mut checkpoints = read_sequences(case, &printed);
        let (is_ok, example) = checkpoints.pop().unwrap();
        assert_follows(case, &script(case, true), &checkpoints);

        // The example follows the script's last picture with no wait between.
        let is_right = example.findings.iter().all(|finding| finding.code == Code::Flicker);
        assert!(is_ok && is_right, "{}: {:?}", case.name, example.findings);
        let screen = Screen::new(&example.end, Some(&case.project.running_glass()));
        match screen.pixels() {
            Some(pixels) => assert!(pixels.shaded() > 3 * 24 * 8, "{}: there are bars but no text", case.name),
            None if case.name == "icons alone" => {}
            None => assert!(["24.5", "35"].iter().any(|last| screen.text().contains(last)), "{}", screen.text()),
        }
    }
}
