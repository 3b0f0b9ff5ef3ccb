//! The platforms that C programs are written for. Each is a folder of stand-ins in `platforms/`, and an entry in
//! [`registry`].

mod registry;

pub use registry::PLATFORMS;

use crate::paths::{extension, file_name};
use crate::patterns::pattern;
use include_dir::{Dir, include_dir};
use regex_lite::Regex;
use std::sync::{LazyLock, OnceLock};

static STAND_INS: Dir = include_dir!("$CARGO_MANIFEST_DIR/platforms");
/// Folders that hold nothing but a vendor's code.
static VENDOR_FOLDERS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?i)(^|/)(CMSIS|STM32\w+_(HAL|StdPeriph)_Driver|STM8\w*_StdPeriph_Driver|armcc_include|pico-sdk|esp-idf)/",
    )
});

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

pub struct Preset {
    /// The value of the `board` setting.
    pub key: &'static str,
    pub name: &'static str,
    /// For the compiler.
    pub flags: &'static str,
    /// A pattern for source that suggests it; empty for the default.
    pub signs: &'static str,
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
        self.set_up.has(name) && !registry::MAY_REACH_DISPLAY.has(name)
    }

    pub fn is_vendors(&self, name: &str) -> bool {
        self.set_up.has(name) || self.others.has(name)
    }

    /// Headers that a vendor's tool generates, and that hold little that the fallbacks do not.
    pub fn does_without(&self, header: &str) -> bool {
        registry::GENERATED_HEADERS.has(header) && !self.fallbacks.is_empty()
    }

    pub fn family_member(&self, word: &str) -> Option<String> {
        self.families.iter().find_map(|family| family.define(word))
    }

    pub fn fallback(&self, name: &str, count: usize) -> Option<String> {
        self.fallbacks.iter().find_map(|family| family.define(name)).map(|it| it.replace("@COUNT@", &count.to_string()))
    }

    fn files(&self) -> impl Iterator<Item = (String, &'static [u8])> + '_ {
        let folders = self.folders.iter().chain(&["common"]).filter_map(|folder| STAND_INS.get_dir(folder));
        folders.flat_map(Dir::files).map(|file| (format!("/stand-ins/{}", file.path().display()), file.contents()))
    }

    pub fn stand_ins(&self) -> Vec<(String, Vec<u8>)> {
        self.files().map(|(path, content)| (path, content.to_vec())).collect()
    }

    /// A platform's own come before the common ones, so that it can replace what those define.
    pub fn runtime_files(&self) -> Vec<String> {
        self.files().map(|(path, _)| path).filter(|path| matches!(extension(path).as_str(), "c" | "cpp")).collect()
    }

    pub fn flags_of_each_board(&self) -> Vec<&'static str> {
        if self.boards.is_empty() { vec![""] } else { self.boards.iter().map(|board| board.flags).collect() }
    }

    pub fn include_flags(&self) -> String {
        self.folders.iter().chain(&["common"]).map(|folder| format!("-I/stand-ins/{folder} ")).collect()
    }
}

pub fn is_vendor_file(path: &str) -> bool {
    let name = file_name(path).to_lowercase();
    VENDOR_FOLDERS.is_match(path) || PLATFORMS.iter().any(|platform| platform.vendor_files.has(&name))
}

/// Whether some platform or the C library has a function of this name.
pub fn is_known_anywhere(name: &str) -> bool {
    registry::C_LIBRARY.has(name)
        || PLATFORMS.iter().any(|platform| platform.is_sign(name) || platform.is_vendors(name))
}
