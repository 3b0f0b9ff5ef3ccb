//! The programs in `examples/firmware`.

use crate::pieces::screens_if_here;
use lcd_core::datasheet::{ChipId, Dialect, Protocol};
use lcd_core::glass::Glass;
use lcd_core::program::{Program, SourceFile};

pub struct Example {
    pub name: &'static str,
    /// Each chip opens on the first example that suits it.
    dialect: Dialect,
    /// It is for the chips of its dialect that are no twins of the first.
    is_for_relatives: bool,
    files: &'static [(&'static str, &'static str)],
    /// A pin table and a scenario, for a whole product.
    product: Option<(&'static str, &'static str)>,
}

macro_rules! files {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!("../../examples/firmware/", $folder, "/", $name)))),+]
    };
}

const CONTINUED: Dialect = Dialect::Segment(Protocol::ContinuationBit);
const THREE_WIRE: Dialect = Dialect::ThreeWire;

pub static EXAMPLES: [Example; 9] = [
    Example::new("Counter: Arduino Wire", CONTINUED, files!("counter": "counter.ino")),
    Example::new("Thermometer: bit-banged C", THREE_WIRE, files!("thermometer": "main.c", "lcd.h")),
    Example::new("Marquee: MicroPython", Dialect::Segment(Protocol::ControlByte), files!("marquee": "main.py")),
    Example::new("Pixels: Arduino SPI", Dialect::Matrix, files!("pixels": "pixels.ino")),
    Example::new("Stopwatch: Arduino Wire", CONTINUED, files!("stopwatch": "stopwatch.ino")).for_relatives(),
    Example::new("Clock: Arduino pins", THREE_WIRE, files!("clock": "clock.ino")).for_relatives(),
    Example::new("Kitchen timer: Arduino", THREE_WIRE, files!("timer": "timer.ino"))
        .product(files!("timer": "glass.csv", "scenario.txt")),
    Example::new("Kitchen timer: MicroPython", THREE_WIRE, files!("timer": "main.py"))
        .product(files!("timer": "glass.csv", "scenario-python.txt")),
    Example::new("A blank display to mend", CONTINUED, files!("faulty": "hello.ino")),
];

impl Example {
    const fn new(name: &'static str, dialect: Dialect, files: &'static [(&'static str, &'static str)]) -> Self {
        Self { name, dialect, is_for_relatives: false, files, product: None }
    }

    const fn product(self, [glass, scenario]: &[(&str, &'static str); 2]) -> Self {
        Self { product: Some((glass.1, scenario.1)), ..self }
    }

    /// It needs the screens' code, which a document with a scenario always loads.
    pub fn glass(&self) -> Option<Glass> {
        (screens_if_here()?.read_pin_table)(self.product?.0, self.chips().next()?)
    }

    const fn for_relatives(self) -> Self {
        Self { is_for_relatives: true, ..self }
    }

    fn chips(&self) -> impl Iterator<Item = ChipId> {
        let (first, is_for_relatives) = (ChipId::speaking(self.dialect).next(), self.is_for_relatives);
        let is_like_first = move |chip| first.is_some_and(|it| it == chip || it.twins().any(|twin| twin == chip));
        ChipId::speaking(self.dialect).filter(move |&chip| is_like_first(chip) != is_for_relatives)
    }

    pub fn suits(&self, chip: ChipId) -> bool {
        self.chips().any(|own| own == chip)
    }

    /// This chip if it suits, or else the first that does.
    pub fn chip_instead_of(&self, chip: ChipId) -> ChipId {
        self.chips().next().filter(|_| !self.suits(chip)).unwrap_or(chip)
    }

    pub fn program(&self) -> Program {
        let files = self.files.iter().map(|&(path, text)| SourceFile::new(path, text)).collect();
        Program { scenario: self.product.map_or("", |(_, scenario)| scenario).into(), ..Program::new(files) }
    }
}

/// The program that a chip opens on.
pub fn opening_example(chip: ChipId) -> Program {
    EXAMPLES.iter().find(|example| example.suits(chip)).unwrap_or(&EXAMPLES[0]).program()
}

pub fn is_example_name(path: &str) -> bool {
    EXAMPLES.iter().flat_map(|example| example.files).any(|&(name, _)| name == path)
}

pub fn is_example(program: &Program) -> bool {
    let is_same = |own: Program| own.files == program.files && own.scenario == program.scenario;
    EXAMPLES.iter().map(Example::program).any(is_same)
}

pub fn is_example_glass(glass: &Glass) -> bool {
    EXAMPLES.iter().any(|example| example.glass().as_ref() == Some(glass))
}
