//! One translation unit: some of the program's files, inside the declarations that stand in for its SDK.

use super::absent;
use super::sources::{Language, Sources};
use crate::patterns::pattern;
use crate::platform::{Platform, Target};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

pub struct Unit {
    pub roots: Vec<usize>,
    /// The roots and all that they include.
    pub members: BTreeSet<usize>,
    pub is_cpp: bool,
    /// The body of `lcdx_start`, in the first unit.
    pub start: Option<String>,
    /// What repair has declared, by name.
    pub declarations: BTreeMap<String, String>,
    /// Names that the program defines for itself, which the stand-ins must give up.
    pub hidden: BTreeSet<String>,
    /// Variables whose declarations were taken out, and whether each was harmless.
    pub removed: BTreeMap<String, bool>,
    /// Placeholders whose values are not known.
    pub unsure: BTreeSet<String>,
    /// See [`absent::class`]; `None` while nothing needs it.
    pub absent_members: Option<BTreeMap<String, String>>,
    pub missing_headers: BTreeSet<String>,
    pub rounds: usize,
}

impl Unit {
    pub fn new(roots: Vec<usize>, start: Option<String>, sources: &Sources, platform: &Platform) -> Self {
        let members = sources.with_includes(&roots);
        let has = |language| roots.iter().any(|&root| sources.all[root].language == language);
        let has_class = members.iter().any(|&index| sources.all[index].words.contains("class"));
        let is_cpp =
            has(Language::Cpp) || has(Language::Sketch) || (!has(Language::C) && (has_class || platform.is_cpp));
        Self {
            roots,
            members,
            is_cpp,
            start,
            declarations: BTreeMap::new(),
            hidden: BTreeSet::new(),
            removed: BTreeMap::new(),
            unsure: BTreeSet::new(),
            absent_members: None,
            missing_headers: BTreeSet::new(),
            rounds: 0,
        }
    }

    /// libc++'s headers take seconds to read, so they are searched only for a unit that asks for one.
    pub fn uses_cpp_library(&self, sources: &Sources) -> bool {
        let mut includes = self.members.iter().flat_map(|&index| &sources.all[index].outside_includes);
        self.is_cpp && includes.any(|name| !name.contains('.'))
    }

    /// A portable file that asks for nothing of the platform is not given its names, which might clash with its own.
    fn needs_platform(&self, sources: &Sources, platform: &Platform) -> bool {
        self.members.iter().map(|&index| &sources.all[index]).any(|source| {
            let may_lack_header = source.outside_includes.iter().any(|name| name == "main.h");
            let is_platforms = source.includes_sdk || source.language == Language::Sketch || may_lack_header;
            is_platforms || source.words.iter().any(|word| platform.is_sign(word))
        })
    }

    /// Whether it names what a kernel has, and no file of the program's has that.
    fn needs_kernel(&self, sources: &Sources) -> bool {
        let names = pattern(concat!(
            r"^([xv](Task|Queue|Semaphore|Timer|EventGroup)[A-Z]\w+|os(Delay|Kernel|Thread|Mutex|",
            r"Semaphore|Message)\w*|(Task|Queue|Semaphore)Handle_t)$"
        ));
        let words = self.members.iter().flat_map(|&index| &sources.all[index].words);
        let mut kernels =
            words.filter(|word| word.starts_with(['x', 'v', 'o', 'T', 'Q', 'S']) && names.is_match(word)).peekable();
        kernels.peek().is_some() && kernels.all(|word| sources.all.iter().all(|source| !source.defines.contains(word)))
    }

    /// The text that the compiler is given. `definitions` are the build file's.
    pub fn text(&self, sources: &Sources, target: Target, definitions: &str) -> String {
        let platform = target.platform;
        let members = || self.members.iter().map(|&index| &sources.all[index]);
        let mut text = format!("{definitions}#include <lcd_runtime.h>\n");
        let mut line = |line: &dyn std::fmt::Display| _ = writeln!(text, "{line}");
        if self.needs_platform(sources, platform) {
            self.hidden.iter().for_each(|name| line(&format_args!("#define {name} lcdx_hidden_{name}")));
            line(&format_args!("#include <{}>", platform.header));
            if target.narrow.is_none() && self.needs_kernel(sources) {
                line(&"#include <lcd_cmsis_os.h>");
            }
            self.hidden.iter().for_each(|name| line(&format_args!("#undef {name}")));
            let words: BTreeSet<&String> = members().flat_map(|source| &source.words).collect();
            words.into_iter().filter_map(|word| platform.family_member(word)).for_each(|definition| line(&definition));
        }
        for name in members().flat_map(|source| &source.placed_bits) {
            line(&format_args!("#undef {name}\n#define {name} LCDX_BIT({name}__place.byte, {name}__place.bit)"));
        }
        for name in members().flat_map(|source| &source.placed_registers) {
            line(&format_args!("#undef {name}\n#define {name} (*{name}__place)"));
        }
        self.absent_members.iter().for_each(|members| line(&absent::class(members)));
        self.declarations.values().for_each(|declaration| line(declaration));
        line(&"#define main lcdx_users_main");
        self.roots.iter().for_each(|&root| line(&format_args!("#include \"{}\"", Sources::compiler_path(root))));
        if let Some(start) = &self.start {
            line(&format_args!("void lcdx_start(void) {{ {start} }}"));
        }
        text
    }
}
