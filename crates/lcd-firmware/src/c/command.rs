//! Command lines for clang and its linker, with the files that each reads.

use super::narrow;
use crate::platform::{Narrow, PLATFORMS, Target};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The path of the file that a unit's command compiles.
pub const UNIT: &str = "/unit";

const CLANG: &str = "clang -cc1 -disable-free -disable-llvm-verifier -mrelocation-model static";
/// With no red zone, a function that calls nothing still claims its stack. Otherwise the hooks that are put into it
/// would write over its variables.
const FRONT_END: &str = "-mconstructor-aliases -fgnuc-version=7.3.0 -resource-dir /usr -fno-builtin \
                         -fno-caret-diagnostics -fno-spell-checking -fno-diagnostics-fixit-info -ferror-limit 400 \
                         -fno-threadsafe-statics -ffp-contract=off -disable-red-zone";
const BACK_END: &str = "-triple wasm32-unknown-wasip1 -emit-obj";
const WIDE: &str =
    "-fwrapv -D_GNU_SOURCE -D_WASI_EMULATED_SIGNAL -D_WASI_EMULATED_MMAN -D_WASI_EMULATED_PROCESS_CLOCKS";
/// See [`narrow`].
const NARROW: &str = "-triple msp430 -emit-llvm -O0 -ffreestanding -fpack-struct=1 -mdouble=32 -UMSP430 -U__MSP430__ \
                      -fc++-static-destructors=none";
/// Zeros are kept with the other data, and so ahead of the runtime's large tables.
const AFTER_NARROW: &str = "-x ir -O0 -Wno-override-module -fno-zero-initialized-in-bss";
/// Unoptimised, so that delay loops stay and undefined behaviour is as mild as on the real board; and as lenient as
/// the compilers that such code is written for.
const USERS: &str = "-O0 -debug-info-kind=line-tables-only -dwarf-version=4 -Wno-everything \
                     -W#pragma-messages -Wimplicit-function-declaration -Wno-error=implicit-function-declaration";
const OVERFLOWS: &str = "-ftrapv -ftrapv-handler lcdx_on_overflow -Winteger-overflow";
const C: &str = "-x c -std=gnu11 -fgnu89-inline";
const CPP: &str = "-x c++ -std=gnu++17 -fno-strict-return -fno-rtti";
/// The stack comes first, above the registers' addresses, where overflowing it is noticed. `MEMORY_END` in
/// `platforms/common/lcd_core.h` follows from these sizes.
const LINK: &str = "wasm-ld -m wasm32 --no-entry --stack-first --initial-memory=33554432 \
                    --max-memory=33554432 --import-undefined --allow-multiple-definition --error-limit=0 \
                    --no-demangle -L/usr/lib/wasm32-wasip1";
const STACK_BYTES: u32 = 0x10_0000;
const NARROW_STACK_BYTES: u32 = 0x3000;
const LIBRARIES: &str = "-lc++ -lc++abi -lc /usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a";
const STAND_INS: &str = "-Wall -Wextra -Werror";
/// The stand-ins that take a program's own types, and so are compiled as it is.
const SHARING_TYPES: [&str; 3] = ["/arduino/", "/narrow/", "/avr/libc.c"];
const CPP_LIBRARY: &str =
    "-DLCDX_CPP_LIBRARY -internal-isystem /usr/include/wasm32-wasip1/c++/v1 -internal-isystem /usr/include/c++/v1";
const COMPILERS_HEADERS: &str = "-internal-isystem /usr/include";
const C_LIBRARY: &str = "-internal-isystem /usr/include/wasm32-wasip1";

#[derive(Clone, Debug, Hash)]
pub struct Command {
    pub arguments: Vec<String>,
    pub files: Vec<(String, Vec<u8>)>,
    /// Its output is LLVM's text for such a board, and not yet an object.
    narrow: Option<Narrow>,
}

impl Command {
    /// The file that it writes.
    pub const OUTPUT: &str = "output";

    fn new(parts: &[&str], files: Vec<(String, Vec<u8>)>) -> Self {
        let words = parts.iter().chain(&["-o", Self::OUTPUT]).flat_map(|part| part.split_whitespace());
        Self { arguments: words.map(str::to_owned).collect(), files, narrow: None }
    }

    /// Commands with one key have one result.
    pub fn key(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }

    /// The command that makes an object of this one's output, if that is none yet.
    pub fn after(&self, output: &[u8]) -> Option<Self> {
        let text = narrow::for_webassembly(&String::from_utf8_lossy(output), self.narrow?);
        Some(Self::new(&[CLANG, BACK_END, AFTER_NARROW, UNIT], vec![(UNIT.into(), text.into())]))
    }

    fn compile(target: Target, path: &str, is_cpp: bool, flags: &[&str]) -> Self {
        let (language, includes) = (if is_cpp { CPP } else { C }, target.include_flags());
        let (model, library) = if target.narrow.is_some() { ([NARROW, ""], "") } else { ([BACK_END, WIDE], C_LIBRARY) };
        let own = [language, target.platform.flags, target.board.flags, &includes];
        let parts = [&[CLANG, FRONT_END][..], &model, &own, flags, &[COMPILERS_HEADERS, library, path]].concat();
        let files = target.stand_ins().map(|(path, content)| (path, content.to_vec()));
        Self { narrow: target.narrow, ..Self::new(&parts, files.collect()) }
    }

    pub(super) fn for_unit(target: Target, is_cpp: bool, uses_cpp_library: bool, files: Vec<(String, String)>) -> Self {
        let library = if uses_cpp_library && target.narrow.is_none() { CPP_LIBRARY } else { "" };
        let overflows = if target.narrow.is_some() { OVERFLOWS } else { "" };
        let mut command = Self::compile(target, UNIT, is_cpp, &[USERS, overflows, library]);
        command.files.extend(files.into_iter().map(|(path, text)| (path, text.into())));
        command
    }

    /// The common runtime is the same on every platform, and so is compiled as the first, which has no other.
    pub(super) fn for_runtime(mut target: Target, path: &str) -> Self {
        if path.contains("/common/") {
            target = Target::new(&PLATFORMS[0], &PLATFORMS[0].boards[0]);
        }
        target.narrow.take_if(|_| !SHARING_TYPES.iter().any(|part| path.contains(part)));
        let speed = if target.narrow.is_some() { "-fwrapv" } else { "-O1" };
        Self::compile(target, path, path.ends_with(".cpp"), &[STAND_INS, speed])
    }

    /// `kept` are functions to keep and export, though nothing may seem to call them.
    pub(super) fn link<'a>(target: Target, objects: &[Vec<u8>], kept: impl Iterator<Item = &'a String>) -> Self {
        let files: Vec<_> = (0..).zip(objects).map(|(index, bytes)| (format!("/{index}.o"), bytes.clone())).collect();
        let paths: Vec<&str> = files.iter().map(|(path, _)| path.as_str()).collect();
        let stack_top = target.memory_start() + if target.narrow.is_some() { NARROW_STACK_BYTES } else { STACK_BYTES };
        let exports: String = kept.map(|name| format!("--export-if-defined={name} ")).collect();
        Self::new(&[LINK, &format!("-z stack-size={stack_top}"), &exports, &paths.join(" "), LIBRARIES], files.clone())
    }

    /// What the site's build runs beforehand, so that a user's first program need not wait for it.
    pub fn for_every_runtime() -> Vec<Self> {
        let targets =
            PLATFORMS.iter().flat_map(|platform| platform.boards.iter().map(|board| Target::new(platform, board)));
        targets
            .flat_map(|target| target.runtime_files().into_iter().map(move |path| Self::for_runtime(target, &path)))
            .collect()
    }
}
