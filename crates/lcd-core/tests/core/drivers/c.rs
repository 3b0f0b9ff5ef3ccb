//! The C driver: run on this computer under the sanitisers, and built for an AVR.

use super::cases::*;
use super::judge::{Checkpoint, assert_follows, read_sequences, replay};
use super::script::{Action, BLINK_RATES, TONES, script};
use crate::printed_pins::STUBS;
use crate::support::{output, scratch};
use lcd_core::datasheet::Bus;
use lcd_core::document::Document;
use lcd_core::driver::Language;
use lcd_core::glass::image::{image_array, test_card};
use lcd_core::glass::{Element, Glass, Kind};
use lcd_core::render::Screen;
use lcd_core::setup::Setup;
use std::path::Path;
use std::process::Command;

pub const STRICT: [&str; 7] = ["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Werror", "-I."];
const MOST_FLASH: usize = 1500;
const BASIC_CALLS: &str = "init clear print print_right print_number icon flush blink tick sleep wake";

/// An expression that carries an action out, and is true if that went well. A scene is named after its number.
fn expression(number: usize, action: &Action, is_matrix: bool) -> String {
    match action {
        Action::Init => "lcd_init()".into(),
        Action::Print(text) => format!("flushed(lcd_print(\"{text}\"))"),
        Action::PrintAndFail(text) => format!("(is_next_write_lost = true, flushed(lcd_print(\"{text}\")))"),
        Action::Number(value, decimals, unit) => format!("flushed(lcd_print_number({value}, {decimals}, \"{unit}\"))"),
        Action::Icon(name, on) => format!("(lcd_icon(LCD_ICON_{name}, {on}), lcd_flush())"),
        Action::PrintAt(digit, text) => format!("flushed(lcd_print_at({digit}, \"{text}\"))"),
        Action::Segments(digit, lit) => format!("(lcd_segments({digit}, {lit}), lcd_flush())"),
        Action::BlinkParts { digits: (first, count), icon, now_ms } => {
            let icon = icon.map_or("(void)0".into(), |blinks| format!("lcd_blink_icon(LCD_ICON_BAT, {blinks})"));
            format!("(lcd_blink_digits({first}, {count}), {icon}, lcd_flush_blinking({now_ms}))")
        }
        Action::Tone(tone) => format!("lcd_tone(LCD_TONE_{})", TONES[*tone].0),
        Action::Switch(_, command) if is_matrix => format!("lcd_command((const uint8_t[]){{{command}}}, 1)"),
        Action::Switch(_, command) => format!("lcd_command({command})"),
        Action::Clear => "(lcd_clear(), lcd_flush())".into(),
        Action::Blink(rate) => format!("lcd_blink(LCD_BLINK_{})", BLINK_RATES[*rate].to_uppercase()),
        Action::Tick(time) => format!("(lcd_tick({time}), true)"),
        Action::Sleep if is_matrix => "lcd_power_down()".into(),
        Action::Sleep => "lcd_sleep()".into(),
        Action::Wake => "lcd_wake()".into(),
        Action::Draw(None, _) => format!("lcd_draw(scene_{number})"),
        Action::Draw(Some((x, y)), _) => format!("lcd_mirror({x}, {y}) && lcd_draw(scene_{number})"),
        Action::Contrast(level) => format!("lcd_contrast({level})"),
    }
}

/// A function for each picture that a script draws, in C or C++.
pub fn scenes<'a>(actions: impl Iterator<Item = &'a Action>, rectangle: &str) -> String {
    let scene = |(number, action): (usize, &Action)| {
        let Action::Draw(_, rectangles) = action else { return None };
        let call = |[x, y, w, h, shade]: &[i32; 5]| format!("{rectangle}({x}, {y}, {w}, {h}, (lcd_shade){shade});\n");
        Some(format!("static void scene_{number}(void) {{\n{}}}\n", rectangles.iter().map(call).collect::<String>()))
    };
    actions.enumerate().filter_map(scene).collect()
}

fn run(case: &Case, folder: &Path, functions: &str, expressions: &[String]) -> Vec<Checkpoint> {
    let calls: String = expressions.iter().map(|call| format!("printf(\"checked %d\\n\", {call});\n")).collect();
    let main = format!(
        "#include <stdio.h>\n#include \"lcd_driver.h\"\nextern bool is_next_write_lost;\n{functions}\
         int main(void) {{\n{calls}}}\n"
    );
    case.write(Language::C, folder);
    std::fs::write(folder.join("script.c"), main).unwrap();
    let bus = format!("-DBUS_{}", case.setup().bus.name().to_uppercase().replace('-', "_"));
    let sources = ["lcd_driver.c", "script.c", &format!("{STUBS}/driver_port.c")];
    let checks = ["-fsanitize=bounds-strict,undefined", "-fsanitize-undefined-trap-on-error", "-Wconversion", &bus];
    output(Command::new("gcc").args(STRICT).args(checks).args(sources).current_dir(folder));
    let printed = output(&mut Command::new(folder.join("a.out")));
    if matches!(case.setup().bus, Bus::I2c | Bus::ThreeWire) {
        return replay(case, "c", &printed);
    }
    // These are whole transfers already. Each checkpoint takes all that came before it.
    let (mut steps, mut text) = (String::new(), String::new());
    for line in printed.split_inclusive('\n') {
        if line.starts_with("checked") { text += &format!("{steps}{line}") } else { steps += line }
    }
    read_sequences(case, &text)
}

fn assert_all_follow(name: &str, cases: Vec<Case>) {
    let folder = scratch(name);
    for case in cases {
        let (script, is_matrix) = (script(&case, true), case.setup().sheet().is_matrix());
        let actions = || script.iter().map(|update| &update.action);
        let functions = match is_matrix {
            true => scenes(actions(), "lcd_rectangle"),
            false => "static bool flushed(bool is_shown) { return lcd_flush() && is_shown; }\n".into(),
        };
        let calls: Vec<String> = actions().enumerate().map(|(n, action)| expression(n, action, is_matrix)).collect();
        assert_follows(&case, &script, &run(&case, &folder, &functions, &calls));
    }
}

#[test]
fn every_chip_shows_each_text_in_every_mode() {
    assert_all_follow("driver-c", every_chip_and_mode(0));
}

#[test]
fn presets_and_extreme_glasses_show_each_text() {
    assert_all_follow("driver-c-presets", presets().into_iter().chain(extremes()).collect());
}

#[test]
fn a_matrix_shows_each_picture_on_every_bus() {
    assert_all_follow("driver-c-matrix", matrices());
}

#[test]
fn a_matrix_draws_pixels_images_and_text_and_redraws_only_the_rows_asked_for() {
    let case = matrices().into_iter().find(|case| case.setup().bus == Bus::Spi).unwrap();
    let functions = "static const uint8_t IMAGE[] LCD_FLASH = {0x1B, 0xC0, 0xE4, 0x40};
        static void scene(void) {
            lcd_pixel(lcd_text(0, 1, \"T°é\", LCD_BLACK, 1), 0, LCD_LIGHT_GREY);
            lcd_pixel(-1, 0, LCD_BLACK);
            lcd_pixel(LCD_WIDTH, 0, LCD_BLACK);
            lcd_image(-1, 8, 5, 2, IMAGE);
            lcd_text(6, 4, \"-\", LCD_DARK_GREY, 2);
            lcd_pixel(0, 12, LCD_BLACK);
        }\n";
    let calls = ["lcd_init()".into(), "lcd_draw_rows(1, 11, scene)".into()];
    let (_, trace) = run(&case, &scratch("driver-c-drawing"), functions, &calls).pop().unwrap();
    let lines = Screen::new(&trace.end, None).ascii();
    let expected = [
        "..................1.",
        "33333..33....333....",
        "..3...3..3..3...3...",
        "..3...3..3......3...",
        "..3....33.....33....",
        "..3...........3.....",
        "..3.................",
        "..3...........3.....",
        "1233................",
        "21.1................",
        "......2222222222....",
        "......2222222222....",
        "....................",
    ];
    assert_eq!(crate::support::corner(&lines[..13], 20), expected);
}

#[test]
fn a_frame_is_drawn_on_at_any_time_and_an_area_leaves_its_surroundings() {
    let case = matrices().into_iter().find(|case| case.setup().bus == Bus::Spi).unwrap();
    let functions = "static lcd_frame frame;
        static void grey(void) { lcd_rectangle(0, 0, LCD_WIDTH, LCD_HEIGHT, LCD_LIGHT_GREY); }\n";
    let calls = [
        "lcd_init() && !lcd_flush()",
        "(lcd_use_frame(&frame), lcd_rectangle(1, 2, 20, 4, LCD_BLACK), lcd_flush())",
        "lcd_draw_area(17, 5, 2, 1, grey)",
        "(lcd_pixel(0, 7, LCD_DARK_GREY), lcd_pixel(0, LCD_HEIGHT, LCD_BLACK), lcd_flush())",
        "(lcd_pixel(1, 2, LCD_BLACK), lcd_flush())",
    ];
    let checkpoints = run(&case, &scratch("driver-c-frame"), functions, &calls.map(String::from));
    assert!(checkpoints.iter().all(|(is_ok, trace)| *is_ok && trace.findings.is_empty()));
    let expected = [
        "......................",
        "......................",
        ".33333333333333333333.",
        ".33333333333333333333.",
        ".33333333333333331133.",
        ".33333333333333331133.",
        ".................11...",
        "2................11...",
        "......................",
    ];
    assert_eq!(crate::support::corner(&Screen::new(&checkpoints[4].1.end, None).ascii()[..9], 22), expected);
    let sent = |call: usize| checkpoints[call].1.units() - checkpoints[call - 1].1.units();
    // Four bytes address a band.
    assert_eq!([2, 3, 4].map(sent), [4 + 2, 4 + 128, 0]);
}

#[test]
fn a_picture_that_is_saved_as_an_array_is_drawn_as_it_was() {
    let case = matrices().into_iter().find(|case| case.setup().bus == Bus::Spi).unwrap();
    let scene = "static void scene(void) { lcd_image(0, 0, PICTURE_WIDTH, PICTURE_HEIGHT, PICTURE); }\n";
    let calls = ["lcd_init() && lcd_draw(scene)".into()];
    let (_, trace) = run(&case, &scratch("driver-c-array"), &(image_array(&test_card()) + scene), &calls).remove(0);
    assert_eq!(trace.end.chip(0).shown(false).lines(), test_card().lines());
}

fn for_avr(folder: &Path) -> Command {
    let mut command = Command::new("avr-gcc");
    command.args(STRICT).args(["-Os", "-mmcu=atmega328p", "-o", "out.elf", "lcd_driver.c"]).current_dir(folder);
    command.args(["-ffunction-sections", "-fdata-sections", "-Wl,--gc-sections"]);
    command
}

/// Its flash and its RAM.
fn size_on_avr(folder: &Path) -> (usize, usize) {
    let table = output(Command::new("avr-size").arg("out.elf").current_dir(folder));
    let sizes: Vec<usize> = table.split_whitespace().filter_map(|word| word.parse().ok()).collect();
    (sizes[0] + sizes[1], sizes[1] + sizes[2])
}

#[test]
fn the_example_builds_for_an_avr_and_a_matrix_needs_no_frame_buffer() {
    let folder = scratch("driver-c-example");
    for case in every_framing_and_mode(0).into_iter().step_by(3).chain(extremes().pop()).chain(matrices()) {
        case.write(Language::C, &folder);
        output(for_avr(&folder).args(["example/main.c", "example/port_atmega328p.c"]));
        assert!(size_on_avr(&folder).1 < 400, "{}", case.name);
    }
}

/// With all calls of [`BASIC_CALLS`] and any library routine that they need, for a wiring that uses the awkward last
/// cell of 1:3.
#[test]
fn a_six_digit_driver_fits_its_budget_of_avr_flash() {
    let folder = scratch("driver-c-size");
    for (chip, commons) in segment_chips().flat_map(|chip| [(chip, 3), (chip, 4)]) {
        let setup = Setup::new(chip);
        let mut cells = shuffled_cells(&setup, commons, &mut fastrand::Rng::with_seed(1)).into_iter();
        let mut element = |kind: Kind, name: usize| Element {
            wires: kind.segments().iter().map(|_| cells.next()).collect(),
            ..Element::new(kind, name.to_string())
        };
        let kinds = [Kind::Digit7; 6].into_iter().chain([Kind::Icon; 3]);
        let glass = Glass { elements: kinds.enumerate().map(|(name, kind)| element(kind, name)).collect() };
        let project = Document { glass: Some(glass.into()), ..Document::new(setup, Vec::new()) };
        Case { name: chip.key(), project }.write(Language::C, &folder);
        let kept = BASIC_CALLS.split(' ').map(|call| format!("-Wl,--undefined=lcd_{call}"));
        output(
            for_avr(&folder).args(["-nostartfiles", "-Wl,--entry=lcd_init,--unresolved-symbols=ignore-all"]).args(kept),
        );
        let (flash, _) = size_on_avr(&folder);
        assert!((MOST_FLASH / 2..=MOST_FLASH).contains(&flash), "{chip} with {commons} commons takes {flash} bytes");
    }
}
