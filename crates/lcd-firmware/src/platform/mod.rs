//! The platforms that C programs are written for. Each is a folder of stand-ins in `platforms/`, and an entry in
//! [`registry`].

mod families;
mod foreign;
mod registry;

pub use foreign::{refusal_of_file, refusal_of_header};
pub use registry::PLATFORMS;

use crate::paths::{extension, file_name};
use crate::patterns::pattern;
use include_dir::{Dir, include_dir};
use regex_lite::Regex;
use std::ops::Range;
use std::sync::{LazyLock, OnceLock};

static STAND_INS: Dir = include_dir!("$CARGO_MANIFEST_DIR/platforms");
/// Folders that hold nothing but a vendor's code.
static VENDOR_FOLDERS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(concat!(
        r"(?i)(^|/)(CMSIS|\w+_(HAL|LL|StdPeriph)_Driver|HAL_Lib|\w+_standard_peripheral|armcc_include|pico-sdk|",
        r"esp-idf|libopencm3|RTE/(Device|CMSIS|RTOS)|FreeRTOS(-Kernel|/Source)|CMSIS_RTOS\w*)/"
    ))
});

/// The 8051's own registers: each name, its address, and the names of its bits from the lowest.
pub const MCS51_REGISTERS: [(&str, u32, &str); 14] = [
    ("PCON", 0x87, ""),
    ("TCON", 0x88, "IT0 IE0 IT1 IE1 TR0 TF0 TR1 TF1"),
    ("TMOD", 0x89, ""),
    ("TL0", 0x8A, ""),
    ("TL1", 0x8B, ""),
    ("TH0", 0x8C, ""),
    ("TH1", 0x8D, ""),
    ("AUXR", 0x8E, ""),
    ("SCON", 0x98, "RI TI RB8 TB8 REN SM2 SM1 SM0"),
    ("SBUF", 0x99, ""),
    ("IE", 0xA8, "EX0 ET0 EX1 ET1 ES ET2 EC EA"),
    ("P3", 0xB0, "RXD TXD INT0 INT1 T0 T1 WR RD"),
    ("PSW", 0xD0, "P F1 OV RS0 RS1 F0 AC"),
    ("B", 0xF0, ""),
];

/// A pattern for whole names, compiled when it is first needed.
pub struct Names(&'static str, OnceLock<Regex>);

impl Names {
    const fn new(pattern: &'static str) -> Self {
        Self(pattern, OnceLock::new())
    }

    fn regex(&self) -> &Regex {
        self.1.get_or_init(|| pattern(&format!("^(?:{})$", self.0)))
    }

    fn has(&self, name: &str) -> bool {
        !self.0.is_empty() && self.regex().is_match(name)
    }
}

/// Names that follow a pattern, and the definition of each: `$0` is the name, and `$1` a group of the pattern.
pub struct Family(Names, &'static str);

impl Family {
    fn define(&self, name: &str) -> Option<String> {
        let mut definition = String::new();
        self.0.regex().captures(name)?.expand(self.1, &mut definition);
        Some(definition)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Plain,
    /// Keil's and SDCC's keywords for the 8051.
    Keil,
    /// `@` addresses, `interrupt` and `sbit`, as compilers for STM8 and PIC have them.
    Placed,
}

/// What a `bit` variable does that C's `_Bool` does not.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub enum Bits {
    Plain,
    /// `~` gives the other value.
    Keil,
    /// It keeps the lowest bit of what is assigned, as with XC8.
    Lowest,
}

/// The arithmetic of a board whose `int` has 16 bits.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub struct Narrow {
    pub is_big_endian: bool,
    pub bits: Bits,
    /// Registers lie below this, and then the stack.
    pub memory_start: u32,
}

/// Whose timers and interrupts a platform has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Processor {
    Avr,
    Mcs51,
    Stm8,
    Pic,
    Msp430,
    /// Any with 32 bits.
    Large,
}

/// A board, or a compiler, of a platform.
pub struct Preset {
    /// The value of the `board` setting.
    pub key: &'static str,
    pub name: &'static str,
    /// For the compiler.
    pub flags: &'static str,
    /// A pattern for source or a build file that suggests it; empty for the default.
    pub signs: &'static str,
    /// Of stand-ins, besides its platform's.
    folders: &'static [&'static str],
    pub narrow: Option<Narrow>,
    /// The usual clock.
    pub megahertz: f64,
    /// Its kernel runs from the start, and no task keeps another from running.
    pub has_two_cores: bool,
}

/// What a program is compiled for.
#[derive(Clone, Copy)]
pub struct Target {
    pub platform: &'static Platform,
    pub board: &'static Preset,
    /// The board's, unless the program is too large for that.
    pub narrow: Option<Narrow>,
}

impl Target {
    pub fn new(platform: &'static Platform, board: &'static Preset) -> Self {
        Self { platform, board, narrow: board.narrow }
    }

    fn folders(&self) -> impl Iterator<Item = &'static str> {
        let own = self.platform.folders.iter().chain(self.board.folders).copied();
        own.chain(self.narrow.map(|_| "narrow")).chain(["common"])
    }

    pub fn stand_ins(&self) -> impl Iterator<Item = (String, &'static [u8])> {
        let folders = self.folders().filter_map(|folder| STAND_INS.get_dir(folder));
        folders.flat_map(Dir::files).map(|file| (format!("/stand-ins/{}", file.path().display()), file.contents()))
    }

    /// A platform's own come before the common ones, so that it can replace what those define.
    pub fn runtime_files(&self) -> Vec<String> {
        self.stand_ins().map(|(path, _)| path).filter(|path| matches!(extension(path).as_str(), "c" | "cpp")).collect()
    }

    pub fn include_flags(&self) -> String {
        self.folders().map(|folder| format!("-I/stand-ins/{folder} ")).collect()
    }

    /// Whether the stand-ins take the place of a header.
    pub fn has_header(&self, name: &str) -> bool {
        self.platform.is_sdk_header(name) || (self.board.narrow.is_none() && registry::KERNEL_HEADERS.has(name))
    }

    pub fn processor(&self) -> Processor {
        if self.board.narrow.is_some() { self.platform.processor } else { Processor::Large }
    }

    pub fn memory_start(&self) -> u32 {
        self.narrow.map_or(0x10000, |narrow| narrow.memory_start)
    }

    /// The addresses for registers of which only the names are known.
    pub fn spare_addresses(&self) -> Range<u32> {
        if self.narrow.is_some() { 0x200..0xC00 } else { 0x7000_0000..0x7010_0000 }
    }
}

pub struct Platform {
    pub key: &'static str,
    pub name: &'static str,
    /// In `platforms/`, besides `common`. Every C and C++ file in them is linked in.
    folders: &'static [&'static str],
    /// It declares everything, and takes the place of each of the SDK's own.
    pub header: &'static str,
    sdk_headers: Names,
    /// The SDK's files that projects carry along, and that are set aside.
    vendor_files: Names,
    /// Words that give the platform away.
    signs: Names,
    /// The SDK's names for what cannot touch a display: clocks, timers, serial ports and the like.
    set_up: Names,
    /// Its other names. One that the stand-ins lack is a doubt, not a mistake of the user's.
    others: Names,
    /// Defined wherever they are mentioned.
    families: &'static LazyLock<Vec<Family>>,
    /// Defined only if nothing else does. `@COUNT@` numbers them.
    fallbacks: &'static LazyLock<Vec<Family>>,
    /// Functions of the program that the runtime calls, if they are there.
    pub hooks: &'static [&'static str],
    /// How the words of a table begin, and the function that sends one.
    pub tables: Option<(&'static str, &'static str)>,
    pub dialect: Dialect,
    pub processor: Processor,
    /// Its SDK has far more names than the stand-ins, so one that looks like a vendor's is taken for one.
    pub has_open_sdk: bool,
    /// Arduino alone: its programs are C++ sketches, with `setup` and `loop`.
    pub is_cpp: bool,
    /// Its registers are plain names, which cannot be told from constants.
    pub has_bare_registers: bool,
    pub flags: &'static str,
    /// The guess at how long a call, or a pass of a loop, takes.
    pub step_ns: u32,
    /// The default comes first.
    pub boards: &'static [Preset],
    /// What source cannot tell about it.
    pub caveat: &'static str,
}

impl Platform {
    pub fn is_sdk_header(&self, name: &str) -> bool {
        self.sdk_headers.has(&name.to_lowercase())
    }

    pub fn is_sign(&self, word: &str) -> bool {
        self.signs.has(word)
    }

    pub fn is_set_up(&self, name: &str) -> bool {
        let is_usual = self.has_open_sdk && registry::USUAL_SET_UP.has(name) && !registry::DISPLAY_WORDS.has(name);
        (self.set_up.has(name) || is_usual) && !self.may_reach_display(name)
    }

    /// Whether it is named like a part of a bus.
    pub fn may_reach_display(&self, name: &str) -> bool {
        registry::MAY_REACH_DISPLAY.has(name)
    }

    pub fn is_vendors(&self, name: &str) -> bool {
        self.set_up.has(name) || self.others.has(name)
    }

    /// Headers that a vendor's tool generates or an IDE brings along, and that have nothing to do with a display.
    pub fn does_without(&self, header: &str) -> bool {
        let known = if self.is_cpp { &registry::BUNDLED_HEADERS } else { &registry::GENERATED_HEADERS };
        known.has(header) && !self.fallbacks.is_empty()
    }

    pub fn family_member(&self, word: &str) -> Option<String> {
        self.families.iter().find_map(|family| family.define(word))
    }

    pub fn fallback(&self, name: &str, count: usize) -> Option<String> {
        self.fallbacks.iter().find_map(|family| family.define(name)).map(|it| it.replace("@COUNT@", &count.to_string()))
    }
}

pub fn is_vendor_file(path: &str) -> bool {
    let name = file_name(path).to_lowercase();
    VENDOR_FOLDERS.is_match(path) || PLATFORMS.iter().any(|platform| platform.vendor_files.has(&name))
}

pub fn is_standard_header(name: &str) -> bool {
    registry::C_HEADERS.has(name)
}

/// Whether some platform or the C library has a function of this name.
pub fn is_known_anywhere(name: &str) -> bool {
    registry::C_LIBRARY.has(name)
        || PLATFORMS.iter().any(|platform| platform.is_sign(name) || platform.is_vendors(name))
}
