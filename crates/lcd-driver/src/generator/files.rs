//! Which template makes which file.

use crate::{Language, ReaderPlatform};
use lcd_emu::program::SourceFile;
use minijinja::{Environment, Error, UndefinedBehavior, Value};

macro_rules! templates {
    ($($name:literal,)+) => {
        &[$(($name, include_str!(concat!("../../templates/", $name, ".jinja")))),+]
    };
}

const TEMPLATES: &[(&str, &str)] = templates![
    "adapters/gfx.h",
    "adapters/lvgl.h",
    "adapters/u8g2.h",
    "arduino/bus.cpp",
    "arduino/bus.h",
    "arduino/example.ino",
    "arduino/library.properties",
    "arduino/matrix.cpp",
    "arduino/matrix.h",
    "arduino/readme.md",
    "arduino/segments.cpp",
    "arduino/segments.h",
    "c/example.c",
    "c/flash.h",
    "c/i2c.c",
    "c/matrix.c",
    "c/matrix.h",
    "c/port.c",
    "c/port.h",
    "c/readme.md",
    "c/segments.c",
    "c/segments.h",
    "c/three_wire.c",
    "micropython/example.py",
    "micropython/i2c.py",
    "micropython/matrix.py",
    "micropython/readme.md",
    "micropython/segments.py",
    "micropython/three_wire.py",
    "reader/arduino.cpp",
    "reader/arduino.h",
    "reader/esphome.h",
    "reader/esphome.py",
    "reader/esphome.yaml",
    "reader/i2c.c",
    "reader/library.properties",
    "reader/logger.ino",
    "reader/reader.c",
    "reader/reader.h",
    "reader/readme.md",
    "reader/replay.ino",
    "reader/three_wire.c",
    "readme/end.md",
    "rust/error.rs",
    "rust/example.rs",
    "rust/glass.rs",
    "rust/i2c.rs",
    "rust/manifest.toml",
    "rust/matrix.rs",
    "rust/matrix_bus.rs",
    "rust/parts.rs",
    "rust/ram.rs",
    "rust/readme.md",
    "rust/segments.rs",
    "rust/three_wire.rs",
];

/// The name of the folder that a driver's zip holds.
pub fn folder(language: Language) -> &'static str {
    match language {
        Language::Arduino => "LcdDriver",
        Language::Rust => "lcd-driver",
        Language::C | Language::MicroPython => "lcd_driver",
    }
}

/// Each file's path and template.
fn plan(language: Language, is_matrix: bool, is_i2c: bool) -> Vec<(&'static str, String)> {
    let kind = if is_matrix { "matrix" } else { "segments" };
    let files: &[(&str, &str)] = match language {
        Language::C => &[
            ("lcd_driver.h", "c/KIND.h"),
            ("lcd_driver.c", "c/KIND.c"),
            ("example/main.c", "c/example.c"),
            ("example/port_atmega328p.c", "c/port.c"),
            ("README.md", "c/readme.md"),
        ],
        Language::Arduino => &[
            ("src/LcdDriver.h", "arduino/KIND.h"),
            ("src/LcdDriver.cpp", "arduino/KIND.cpp"),
            ("src/lcd_driver.h", "c/KIND.h"),
            ("src/lcd_driver.c", "c/KIND.c"),
            ("examples/Thermometer/Thermometer.ino", "arduino/example.ino"),
            ("library.properties", "arduino/library.properties"),
            ("README.md", "arduino/readme.md"),
        ],
        Language::Rust if is_matrix => &[("src/lib.rs", "rust/matrix.rs"), ("src/chip.rs", "rust/matrix_bus.rs")],
        Language::Rust => &[
            ("src/lib.rs", "rust/segments.rs"),
            ("src/chip.rs", if is_i2c { "rust/i2c.rs" } else { "rust/three_wire.rs" }),
            ("src/glass.rs", "rust/glass.rs"),
            ("src/ram.rs", "rust/ram.rs"),
        ],
        Language::MicroPython => &[
            ("lcd_driver.py", "micropython/KIND.py"),
            ("main.py", "micropython/example.py"),
            ("README.md", "micropython/readme.md"),
        ],
    };
    let rest_of_crate = [
        ("examples/thermometer.rs", "rust/example.rs"),
        ("Cargo.toml", "rust/manifest.toml"),
        ("README.md", "rust/readme.md"),
    ];
    let more: &[(&str, &str)] = match language {
        Language::Rust => &rest_of_crate,
        Language::C if is_matrix => &[("lcd_u8g2.h", "adapters/u8g2.h"), ("lcd_lvgl.h", "adapters/lvgl.h")],
        Language::Arduino if is_matrix => &[
            ("src/LcdGfx.h", "adapters/gfx.h"),
            ("src/lcd_u8g2.h", "adapters/u8g2.h"),
            ("src/lcd_lvgl.h", "adapters/lvgl.h"),
        ],
        _ => &[],
    };
    let all = files.iter().chain(more);
    all.map(|&(path, template)| (path, template.replace("KIND", kind))).collect()
}

/// A reader's folder, and each file's path and template.
pub fn reader_plan(platform: ReaderPlatform) -> (&'static str, &'static [(&'static str, &'static str)]) {
    const README: (&str, &str) = ("README.md", "reader/readme.md");
    match platform {
        ReaderPlatform::C => {
            ("lcd_reader", &[("lcd_reader.h", "reader/reader.h"), ("lcd_reader.c", "reader/reader.c"), README])
        }
        ReaderPlatform::Arduino => (
            "LcdReader",
            &[
                ("src/LcdReader.h", "reader/arduino.h"),
                ("src/LcdReader.cpp", "reader/arduino.cpp"),
                ("src/lcd_reader.h", "reader/reader.h"),
                ("src/lcd_reader.c", "reader/reader.c"),
                ("examples/Logger/Logger.ino", "reader/logger.ino"),
                ("library.properties", "reader/library.properties"),
                README,
            ],
        ),
        ReaderPlatform::EspHome => (
            "lcd-reader",
            &[
                ("reader.yaml", "reader/esphome.yaml"),
                ("components/lcd_reader/__init__.py", "reader/esphome.py"),
                ("components/lcd_reader/component.h", "reader/esphome.h"),
                ("components/lcd_reader/lcd_reader.h", "reader/reader.h"),
                ("components/lcd_reader/lcd_reader.c", "reader/reader.c"),
                README,
            ],
        ),
    }
}

fn environment() -> Environment<'static> {
    let mut environment = Environment::empty();
    environment.set_trim_blocks(true);
    environment.set_lstrip_blocks(true);
    environment.set_keep_trailing_newline(true);
    // A misspelt name must stop the driver, not leave a gap in it.
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    super::filters::add_to(&mut environment);
    let template = |name: &str| TEMPLATES.iter().find(|&&(known, _)| known == name).map(|&(_, text)| text.to_owned());
    environment.set_loader(move |name| Ok(template(name)));
    environment
}

/// Fills in each of a driver's files.
pub fn render(language: Language, common: &super::Common, values: &Value) -> Result<Vec<SourceFile>, Error> {
    render_each(&plan(language, common.is_matrix, common.is_on_i2c()), values)
}

/// From each file's path and template.
pub fn render_each(plan: &[(&str, impl AsRef<str>)], values: &Value) -> Result<Vec<SourceFile>, Error> {
    let environment = environment();
    let filled = |name: &str| environment.get_template(name)?.render(values);
    plan.iter().map(|(path, name)| Ok(SourceFile::new(*path, filled(name.as_ref())?))).collect()
}
