//! Working copies of a program's files, and how they include each other.
//!
//! The compiler sees them under flat names, with each `#include` pointing straight at its file. So search paths, letter
//! case and backslashes, which differ between the user's computer and this one, are settled here.

use super::dialect::respell;
use super::handlers::{self, Interrupt};
use super::lexer::{Edits, Kind, Token, lex, lex_all, lex_code};
use super::outline::{Item, Shape, outline};
use crate::paths::{extension, file_name, folder, is_backup, is_image, nearness, stem};
use crate::patterns::pattern;
use crate::platform::Target;
use crate::project::is_build_file;
use lcd_core::program::{ENTRY_FILE, SourceFile, SourceLine};
use regex_lite::Regex;
use std::collections::BTreeSet;
use std::sync::LazyLock;

static HEADER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"(?:^#\s*include|__has_include\s*\()\s*("([^"]+)"|<([^>]+)>)"#));
/// `#include BOARD_H` takes its file from a macro.
static NAMED_BY_MACRO: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?m)^[ \t]*#\s*include\s+(\w+)"));
static HEADER_MACRO: LazyLock<Regex> = LazyLock::new(|| pattern(r#"^#\s*define\s+\w+\s+("([^"]+)"|<([^>]+)>)"#));
/// Headers that every C or C++ compiler has. A project's copy of one is for another compiler.
static STANDARD: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"^(std(io|lib|int|bool|def|arg)|string|math|ctype|limits|float|assert|errno|time|inttypes)\.h$")
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    C,
    Cpp,
    Sketch,
    Header,
}

pub struct Source {
    pub path: String,
    pub language: Language,
    /// As edited so far.
    pub text: String,
    pub placed_bits: Vec<String>,
    pub placed_registers: Vec<String>,
    pub words: BTreeSet<String>,
    /// Its functions, its variables, and the classes of its methods.
    pub defines: BTreeSet<String>,
    /// The indices of the sources that it includes.
    pub includes: Vec<usize>,
    /// What it includes that is neither a source nor the platform's SDK: the C library's headers, and missing ones.
    pub outside_includes: Vec<String>,
    pub includes_sdk: bool,
    pub has_handlers: bool,
    /// The project's build file leaves it out.
    pub is_excluded: bool,
    /// For each `#include` that several files would fit: the one that was taken, and the best of the others.
    pub rival_includes: Vec<Rivalry>,
}

/// Two sources, by index, either of which would do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rivalry {
    pub taken: usize,
    pub other: usize,
    /// Nothing speaks for one over the other.
    pub is_tie: bool,
}

impl Source {
    pub fn items(&self) -> (Vec<Token<'_>>, Vec<Item>) {
        let tokens = lex_code(&self.text);
        let items = outline(&tokens);
        (tokens, items)
    }

    pub fn has_function(&self, name: &str) -> bool {
        self.words.contains(name) && self.items().1.iter().any(|item| item.is_plain_function() && item.name() == name)
    }

    pub fn edit(&mut self, edits: Edits) {
        self.text = edits.apply(&self.text);
    }

    /// The offset of a line and a column, both from 1.
    pub fn offset(&self, line: u32, column: u32) -> usize {
        let start: usize = self.text.split_inclusive('\n').take(line.saturating_sub(1) as usize).map(str::len).sum();
        self.text.floor_char_boundary(start + column.saturating_sub(1) as usize)
    }
}

pub fn language(path: &str) -> Option<Language> {
    match extension(path).as_str() {
        "c" => Some(Language::C),
        "cc" | "cpp" | "cxx" => Some(Language::Cpp),
        "ino" | "pde" => Some(Language::Sketch),
        "py" => None,
        _ if is_image(path) || is_build_file(path) => None,
        _ => Some(Language::Header),
    }
}

/// The names in a text's `#include` lines.
pub fn included_names(text: &str) -> Vec<String> {
    let directives = lex(text).into_iter().filter(|token| token.kind == Kind::Directive);
    let name = |token: Token| Some(HEADER.captures(token.text)?.get(1)?.as_str().trim_matches(['"', '<', '>']).into());
    directives.filter_map(name).collect()
}

/// The distinct words of a text.
pub fn words_of(text: &str) -> Vec<&str> {
    let words: BTreeSet<&str> = lex_all(text).iter().filter(|token| token.is_word()).map(|word| word.text).collect();
    words.into_iter().collect()
}

pub struct Sources {
    pub all: Vec<Source>,
    /// Every name in any [`Source::outside_includes`].
    pub outside: Vec<String>,
    /// Those of each handler, by the number that it is declared under.
    pub interrupts: Vec<Vec<Interrupt>>,
    target: Target,
    /// The macros that any `#include` names.
    header_macros: BTreeSet<String>,
}

impl Sources {
    pub fn new(files: &[&SourceFile], target: Target) -> Self {
        let named = files.iter().flat_map(|file| NAMED_BY_MACRO.captures_iter(&file.text));
        let header_macros = named.map(|found| found[1].to_owned()).collect();
        let mut sources = Self { all: Vec::new(), outside: Vec::new(), interrupts: Vec::new(), target, header_macros };
        for file in files {
            sources.add(file, files);
        }
        sources
    }

    /// `files` are those that it may include, in the order of their indices.
    pub fn add(&mut self, file: &SourceFile, files: &[&SourceFile]) -> usize {
        let (platform, handlers_before) = (self.target.platform, self.interrupts.len());
        let respelt = respell(&self.with_handlers_declared(file), platform.dialect);
        let mut source = Source {
            path: file.path.clone(),
            language: language(&file.path).unwrap_or(Language::Header),
            words: BTreeSet::new(),
            defines: BTreeSet::new(),
            text: respelt.text,
            placed_bits: respelt.placed_bits,
            placed_registers: respelt.placed_registers,
            includes: Vec::new(),
            outside_includes: Vec::new(),
            includes_sdk: false,
            has_handlers: self.interrupts.len() > handlers_before,
            is_excluded: false,
            rival_includes: Vec::new(),
        };
        self.point_includes(&mut source, files);
        source.words = words_of(&source.text).into_iter().map(str::to_owned).collect();
        let (tokens, items) = source.items();
        let defined = |item: Item| match item.shape {
            Shape::Function { class: Some(class), .. } => vec![class],
            _ if tokens[item.tokens.start].text == "static" => Vec::new(),
            // A class's name is defined by its methods, and not by its declaration.
            Shape::Variable if matches!(tokens[item.tokens.start].text, "class" | "struct" | "enum" | "union") => {
                let tag = tokens.get(item.tokens.start + 1).map_or("", |token| token.text);
                item.names.into_iter().filter(|name| name != tag).collect()
            }
            Shape::Function { .. } | Shape::Variable => item.names,
            _ => Vec::new(),
        };
        let defines = items.into_iter().flat_map(defined).collect();
        self.all.push(Source { defines, ..source });
        self.all.len() - 1
    }

    fn with_handlers_declared(&mut self, file: &SourceFile) -> SourceFile {
        let mut edits = Edits::default();
        for handler in handlers::find(file, self.target.platform, self.target.processor()) {
            edits.replace(
                handler.end..handler.end,
                format!(" static LCDX_HANDLER({}, {});", self.interrupts.len(), handler.call),
            );
            self.interrupts.push(handler.interrupts);
        }
        SourceFile { text: edits.apply(&file.text), path: file.path.clone(), encoding: file.encoding.clone() }
    }

    fn point_includes(&mut self, source: &mut Source, files: &[&SourceFile]) {
        let mut edits = Edits::default();
        for directive in lex(&source.text).iter().filter(|token| token.kind == Kind::Directive) {
            let names_header = directive.parts().get(1).is_some_and(|name| self.header_macros.contains(name.text));
            let as_macro = names_header.then(|| HEADER_MACRO.captures(directive.text)).flatten();
            for found in HEADER.captures_iter(directive.text).chain(as_macro) {
                let (Some(quoted), Some(name)) = (found.get(1), found.get(2).or(found.get(3))) else { continue };
                let (name, is_test) = (name.as_str().trim().replace('\\', "/"), found[0].starts_with('_'));
                let is_sdk = self.target.has_header(&name);
                // <SPI.h> is the platform's, while "spi.h" is the project's own.
                let own = find(files, &source.path, &name, !is_sdk).filter(|_| found.get(2).is_some() || !is_sdk);
                let target = match own.filter(|_| !STANDARD.is_match(&name)) {
                    Some((index, rival)) => {
                        source.rival_includes.extend(rival);
                        source.includes.push(index);
                        Self::compiler_path(index)
                    }
                    None if is_sdk => {
                        source.includes_sdk = true;
                        "/stand-ins/common/lcd_runtime.h".into()
                    }
                    None if is_test => continue,
                    None => {
                        source.outside_includes.push(name.clone());
                        self.outside_path(&name)
                    }
                };
                edits
                    .replace(directive.start + quoted.start()..directive.start + quoted.end(), format!("\"{target}\""));
            }
        }
        source.edit(edits);
    }

    pub fn compiler_path(index: usize) -> String {
        format!("/source/{index}")
    }

    /// The path of a header that includes one from outside, or says that it is missing.
    pub fn outside_path(&mut self, name: &str) -> String {
        let index = self.outside.iter().position(|known| known == name).unwrap_or_else(|| {
            self.outside.push(name.into());
            self.outside.len() - 1
        });
        format!("/outside/{index}")
    }

    pub fn index_of(&self, compiler_path: &str) -> Option<usize> {
        let index = compiler_path.trim_start_matches('/').strip_prefix("source/")?.parse().ok()?;
        (index < self.all.len()).then_some(index)
    }

    pub fn line(&self, index: usize, line: u32) -> SourceLine {
        SourceLine { file: self.all[index].path.clone(), line }
    }

    /// Some sources and all that they include.
    pub fn with_includes(&self, roots: &[usize]) -> BTreeSet<usize> {
        let (mut found, mut left) = (BTreeSet::new(), roots.to_vec());
        while let Some(index) = left.pop() {
            if found.insert(index) {
                left.extend(&self.all[index].includes);
            }
        }
        found
    }

    /// The files to compile beside `roots`: those that define something that is mentioned, the nearest if several do.
    /// A project's other examples and tests are so left alone.
    pub fn needed_by(&self, roots: &[usize], wanted: &[&str]) -> Vec<usize> {
        let from = roots.iter().map(|&index| &self.all[index].path).find(|path| *path != ENTRY_FILE);
        let mut compiled = roots.to_vec();
        loop {
            let reached = self.with_includes(&compiled);
            let has = |index: usize| &self.all[index];
            let is_open = |name: &String| {
                let is_mentioned =
                    wanted.contains(&name.as_str()) || reached.iter().any(|&i| has(i).words.contains(name));
                is_mentioned && name != "main" && reached.iter().all(|&index| !has(index).defines.contains(name))
            };
            let starts_another =
                |index: usize| ["main", "app_main"].iter().any(|&name| has(index).defines.contains(name));
            let others = (0..self.all.len()).filter(|index| !reached.contains(index) && !starts_another(*index));
            let compilable = others
                .filter(|&index| matches!(has(index).language, Language::C | Language::Cpp) && !has(index).is_excluded);
            let useful = compilable.filter(|&index| {
                has(index).defines.iter().any(is_open)
                    || self.has_methods(index, &reached)
                    || self.has_own_handlers(index, &reached, from)
            });
            let nearest = useful.max_by_key(|&index| self.claim(index, &reached, from));
            match nearest {
                Some(index) => compiled.push(index),
                None => return compiled.split_off(roots.len()),
            }
        }
    }

    /// How strong a file's claim to be compiled is: most of all, it lies beside a header of its name that is in use.
    pub fn claim(&self, index: usize, reached: &BTreeSet<usize>, from: Option<&String>) -> impl Ord + use<> {
        let path = &self.all[index].path;
        let others = reached.iter().filter(|&&other| other != index).map(|&other| &self.all[other].path);
        let to_header = others.filter(|other| stem(other) == stem(path)).map(|other| nearness(other, path)).max();
        (to_header, !is_backup(path), from.map_or(0, |from| nearness(from, path)))
    }

    /// Nothing calls a handler, so its file belongs to the program that it lies nearest to, unless another serves
    /// already.
    fn has_own_handlers(&self, index: usize, reached: &BTreeSet<usize>, from: Option<&String>) -> bool {
        let (source, Some(from)) = (&self.all[index], from) else { return false };
        if !source.has_handlers || is_backup(&source.path) {
            return false;
        }
        let mut starts = self
            .all
            .iter()
            .filter(|other| ["main", "app_main", "setup"].iter().any(|&name| other.defines.contains(name)));
        let is_nearest = starts.all(|start| nearness(&start.path, &source.path) <= nearness(from, &source.path));
        let names_in = |path: &str| {
            self.interrupts.iter().flatten().filter(|it| it.at.file == path).map(|it| &it.name).collect::<BTreeSet<_>>()
        };
        let is_served =
            reached.iter().any(|&other| !names_in(&self.all[other].path).is_disjoint(&names_in(&source.path)));
        let is_related =
            folder(&source.path) == folder(from) || source.includes.iter().any(|header| reached.contains(header));
        is_nearest && is_related && !is_served
    }

    /// A class's methods may be spread over several files in one folder.
    fn has_methods(&self, index: usize, reached: &BTreeSet<usize>) -> bool {
        let source = &self.all[index];
        let is_beside = |other: &Source| folder(&other.path) == folder(&source.path);
        let mut fellows = reached.iter().map(|&other| &self.all[other]).filter(|other| is_beside(other));
        let shares_class = |other: &Source| {
            other.defines.intersection(&source.defines).any(|class| source.text.contains(&format!("{class}::")))
        };
        source.language == Language::Cpp && fellows.any(shares_class)
    }
}

/// The file that an `#include` means: the nearest whose path ends that way, or else with that name.
fn find(files: &[&SourceFile], from: &str, name: &str, ignores_case: bool) -> Option<(usize, Option<Rivalry>)> {
    let tail = format!("/{}", name.trim_start_matches(['.', '/']));
    let is_named = |path: &str| {
        file_name(path) == file_name(name) || (ignores_case && file_name(path).eq_ignore_ascii_case(file_name(name)))
    };
    let is_system_path = name.starts_with("sys/") || name.starts_with("linux/");
    let fits = |path: &str| format!("/{path}").ends_with(&tail);
    let rank = |&index: &usize| {
        let path = &files[index].path;
        (path != from, fits(path), folder(path) == folder(from), !is_backup(path), nearness(from, path))
    };
    let named =
        || (0..files.len()).filter(|&at| is_named(&files[at].path) && (!is_system_path || fits(&files[at].path)));
    let taken = named().max_by_key(rank)?;
    let other = named().filter(|&other| files[other].text != files[taken].text).max_by_key(rank);
    Some((taken, other.map(|other| Rivalry { taken, other, is_tie: rank(&other) == rank(&taken) })))
}
