//! The programs in `examples/firmware`.

use lcd_core::datasheet::{ChipId, Dialect, Protocol};
use lcd_core::document::Document;
use lcd_core::export::{Format, export};
use lcd_core::program::{Program, SourceFile};
use lcd_core::trace::Trace;

pub struct Example {
    pub name: &'static str,
    /// Each chip opens on the first example that suits it.
    dialect: Dialect,
    files: &'static [(&'static str, &'static str)],
}

macro_rules! files {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!("../../examples/firmware/", $folder, "/", $name)))),+]
    };
}

const EXPORTED_NAME: &str = "power_up.ino";
const CONTINUED: Dialect = Dialect::Segment(Protocol::ContinuationBit);

pub const EXAMPLES: [Example; 5] = [
    Example { name: "Counter: Arduino Wire", dialect: CONTINUED, files: files!("counter": "counter.ino") },
    Example {
        name: "Thermometer: bit-banged C",
        dialect: Dialect::ThreeWire,
        files: files!("thermometer": "main.c", "lcd.h"),
    },
    Example {
        name: "Marquee: MicroPython",
        dialect: Dialect::Segment(Protocol::ControlByte),
        files: files!("marquee": "main.py"),
    },
    Example { name: "Pixels: Arduino SPI", dialect: Dialect::Matrix, files: files!("pixels": "pixels.ino") },
    Example { name: "A blank display to mend", dialect: CONTINUED, files: files!("faulty": "hello.ino") },
];

impl Example {
    /// It is written for the first chip of its dialect, and so for that one's twins.
    fn chips(&self) -> impl Iterator<Item = ChipId> {
        ChipId::speaking(self.dialect).take(1).flat_map(|first| [first].into_iter().chain(first.twins()))
    }

    pub fn suits(&self, chip: ChipId) -> bool {
        self.chips().any(|own| own == chip)
    }

    /// This chip if it suits, or else the first that does.
    pub fn chip_instead_of(&self, chip: ChipId) -> ChipId {
        self.chips().next().filter(|_| !self.suits(chip)).unwrap_or(chip)
    }

    pub fn program(&self) -> Program {
        Program::new(self.files.iter().map(|&(path, text)| SourceFile::new(path, text)).collect())
    }
}

/// The program that a chip opens on.
pub fn opening_example(chip: ChipId) -> Program {
    EXAMPLES.iter().find(|example| example.suits(chip)).map_or_else(|| exported_example(chip), Example::program)
}

/// For a chip that no example was written for: its own power-up sequence, as a sketch.
fn exported_example(chip: ChipId) -> Program {
    let document = Document::example(chip);
    let trace = Trace::run(&document.setup, document.steps);
    let sketch = export(&trace, 0..trace.steps.len(), Format::Arduino).unwrap_or_default();
    Program::new(vec![SourceFile::new(EXPORTED_NAME, sketch)])
}

pub fn is_example_name(path: &str) -> bool {
    path == EXPORTED_NAME || EXAMPLES.iter().flat_map(|example| example.files).any(|&(name, _)| name == path)
}

pub fn is_example(program: &Program) -> bool {
    let is_exported = || ChipId::ALL.into_iter().any(|chip| opening_example(chip).files == program.files);
    EXAMPLES.iter().any(|example| example.program().files == program.files)
        || (program.file(EXPORTED_NAME).is_some() && is_exported())
}
