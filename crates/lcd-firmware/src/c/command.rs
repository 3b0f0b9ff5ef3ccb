//! Command lines for clang and its linker, with the files that each reads.

use crate::platform::{PLATFORMS, Platform};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The path of the file that a unit's command compiles.
pub const UNIT: &str = "/unit";

const COMPILE: &str = "clang -cc1 -triple wasm32-unknown-wasip1 -emit-obj -disable-free -disable-llvm-verifier \
                       -mrelocation-model static -mconstructor-aliases -fgnuc-version=7.3.0 -resource-dir /usr \
                       -fno-builtin -fno-caret-diagnostics -fno-spell-checking -fno-diagnostics-fixit-info \
                       -ferror-limit 400 -fwrapv -fno-threadsafe-statics -D_GNU_SOURCE -D_WASI_EMULATED_SIGNAL \
                       -D_WASI_EMULATED_MMAN -D_WASI_EMULATED_PROCESS_CLOCKS";
/// Unoptimised, so that delay loops stay and undefined behaviour is as mild as on the real board; and as lenient as
/// the compilers that such code is written for. A function that calls nothing must still claim its stack, or the hooks
/// that are put into it would write over its variables.
const USERS: &str = "-O0 -disable-red-zone -debug-info-kind=line-tables-only -dwarf-version=4 -Wno-everything \
                     -W#pragma-messages -Wimplicit-function-declaration -Wno-error=implicit-function-declaration";
const C: &str = "-x c -std=gnu11 -fgnu89-inline";
const CPP: &str = "-x c++ -std=gnu++17 -fno-strict-return -fno-rtti";
/// The stack comes first. It has 1 MB, and then 64 kB of the registers' addresses, where overflowing it is noticed.
/// `MEMORY_START` and `MEMORY_END` in `platforms/common/runtime.c` follow from these sizes.
const LINK: &str = "wasm-ld -m wasm32 --no-entry --stack-first -z stack-size=1114112 --initial-memory=33554432 \
                    --max-memory=33554432 --import-undefined --allow-multiple-definition --error-limit=0 \
                    --no-demangle -L/usr/lib/wasm32-wasip1";
const LIBRARIES: &str = "-lc++ -lc++abi -lc /usr/lib/wasm32-unknown-wasip1/libclang_rt.builtins.a";
const STAND_INS: &str = "-O1 -Wall -Wextra -Werror";
const CPP_LIBRARY: &str =
    "-DLCD_CPP_LIBRARY -internal-isystem /usr/include/wasm32-wasip1/c++/v1 -internal-isystem /usr/include/c++/v1";
const C_LIBRARY: &str = "-internal-isystem /usr/include -internal-isystem /usr/include/wasm32-wasip1";

#[derive(Clone, Debug, Hash)]
pub struct Command {
    pub arguments: Vec<String>,
    pub files: Vec<(String, Vec<u8>)>,
}

impl Command {
    /// The file that it writes.
    pub const OUTPUT: &str = "output";

    fn new(parts: &[&str], files: Vec<(String, Vec<u8>)>) -> Self {
        let words = parts.iter().chain(&["-o", Self::OUTPUT]).flat_map(|part| part.split_whitespace());
        Self { arguments: words.map(str::to_owned).collect(), files }
    }

    /// Commands with one key have one result.
    pub fn key(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }

    fn compile(platform: &Platform, path: &str, is_cpp: bool, flags: &[&str]) -> Self {
        let (language, includes) = (if is_cpp { CPP } else { C }, platform.include_flags());
        Self::new(
            &[COMPILE, language, platform.flags, &includes, &flags.join(" "), C_LIBRARY, path],
            platform.stand_ins(),
        )
    }

    pub(super) fn for_unit(
        platform: &Platform,
        board_flags: &str,
        is_cpp: bool,
        uses_cpp_library: bool,
        files: Vec<(String, String)>,
    ) -> Self {
        let library = if uses_cpp_library { CPP_LIBRARY } else { "" };
        let mut command = Self::compile(platform, UNIT, is_cpp, &[USERS, board_flags, library]);
        command.files.extend(files.into_iter().map(|(path, text)| (path, text.into())));
        command
    }

    /// The common runtime is the same on every platform, and so is compiled as the first, which has no other.
    pub(super) fn for_runtime(platform: &Platform, board_flags: &str, path: &str) -> Self {
        let (platform, board_flags) =
            if path.contains("/common/") { (&PLATFORMS[0], "") } else { (platform, board_flags) };
        Self::compile(platform, path, path.ends_with(".cpp"), &[STAND_INS, board_flags])
    }

    pub(super) fn link(objects: &[Vec<u8>]) -> Self {
        let files: Vec<_> = (0..).zip(objects).map(|(index, bytes)| (format!("/{index}.o"), bytes.clone())).collect();
        let paths: Vec<&str> = files.iter().map(|(path, _)| path.as_str()).collect();
        Self::new(&[LINK, &paths.join(" "), LIBRARIES], files.clone())
    }

    /// What the site's build runs beforehand, so that a user's first program need not wait for it.
    pub fn for_every_runtime() -> Vec<Self> {
        let mut commands = Vec::new();
        for platform in PLATFORMS.iter() {
            for board_flags in platform.flags_of_each_board() {
                let files = platform.runtime_files();
                commands.extend(files.iter().map(|path| Self::for_runtime(platform, board_flags, path)));
            }
        }
        commands
    }
}
