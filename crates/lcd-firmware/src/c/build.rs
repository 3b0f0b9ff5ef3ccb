//! The compiler's and the linker's runs for one program, one at a time, since they happen outside this crate.

use super::command::{Command, UNIT};
use super::diagnostics::{self, Diagnostic};
use super::linked::{Linked, plain_name};
use super::repair::{Mender, Repairs};
use super::sources::{Language, Sources, language};
use super::unit::Unit;
use super::{entry, flow, handlers, prototypes, rivals};
use crate::lists::listed;
use crate::paths::folder;
use crate::platform::Platform;
use crate::session::Session;
use lcd_core::findings::{Code, Doubt};
use lcd_core::import::{Handover, Options, read};
use lcd_core::program::{Remark, SourceFile};
use std::collections::{BTreeSet, HashMap};

const MAX_ROUNDS_FOR_A_UNIT: usize = 16;
const MAX_FILES_COMPILED: usize = 80;
const MAX_ERRORS_SHOWN: usize = 50;
const MOST_CACHED: usize = 400;

/// What earlier commands said and made, so that an edit compiles only the files that it touches.
#[derive(Default)]
pub struct Cache(HashMap<u64, (String, Option<Vec<u8>>)>);

pub struct Build {
    platform: &'static Platform,
    board_flags: &'static str,
    sources: Sources,
    units: Vec<Unit>,
    /// The stand-ins' own source files.
    runtimes: Vec<String>,
    /// The units' objects, and then the runtimes'.
    objects: Vec<Vec<u8>>,
    repairs: Repairs,
    /// Variables that the linker found no definition of.
    undefined_variables: BTreeSet<String>,
    has_defined_variables: bool,
    /// Warnings that hold whatever the program does.
    doubts: Vec<Doubt>,
    pub linked: Option<Linked>,
}

impl Build {
    /// `None` if the session is refused instead.
    pub fn new(session: &mut Session) -> Option<Self> {
        let program = session.program.clone();
        let is_source = |file: &&SourceFile| language(&file.path).is_some() && !file.is_binary();
        let files: Vec<&SourceFile> = program.files.iter().filter(is_source).collect();
        let (platform, board_flags) = super::platform_choice::choose(session, &files);
        let mut sources = Sources::new(&files, platform);
        let start = entry::find(session, &mut sources, &files, platform)?;
        session.rig.is_whole_program = start.is_whole;
        let tabs: Vec<usize> =
            start.roots.iter().copied().filter(|&root| sources.all[root].language == Language::Sketch).collect();
        prototypes::add_to_sketch(&mut sources, &tabs);
        let mut called_by_runtime: Vec<&str> =
            platform.hooks.iter().copied().filter(|hook| is_in_use(&sources, hook, platform)).collect();
        called_by_runtime.extend(platform.is_cpp.then_some("loop"));
        let others = sources.needed_by(&start.roots, &called_by_runtime);
        if others.len() >= MAX_FILES_COMPILED {
            session
                .refuse(format!("it needs {} files compiled, and the limit is {MAX_FILES_COMPILED}", others.len() + 1));
            return None;
        }
        let mut units = vec![Unit::new(start.roots, Some(start.call), &sources, platform)];
        units.extend(others.into_iter().map(|root| Unit::new(vec![root], None, &sources, platform)));
        let is_part = |index: usize| {
            let is_beside_main = session.main.as_ref().is_some_and(|main| folder(main) == folder(&files[index].path));
            let is_own = units.iter().any(|unit| unit.members.contains(&index));
            is_own || (is_beside_main && start.is_whole && !entry::has_entry_point(files[index]))
        };
        let parts = (0..files.len()).filter(|&index| is_part(index));
        let unrun_handlers = parts.flat_map(|index| handlers::unrun(files[index], platform));
        let mut doubts: Vec<Doubt> =
            unrun_handlers.map(|it| Doubt::not_read(format!("{}: {}", it.at, it.message))).collect();
        doubts.extend(narrow_int_doubt(session, board_flags));
        let used: BTreeSet<usize> = units.iter().flat_map(|unit| unit.members.iter().copied()).collect();
        for choice in rivals::choices(&sources, &used) {
            match choice.is_guess {
                true => doubts.push(Doubt::new(Code::Assumption, choice.words)),
                false => session.run.notes.push(choice.words),
            }
        }
        Some(Self {
            platform,
            board_flags,
            sources,
            units,
            runtimes: platform.runtime_files(),
            objects: Vec::new(),
            repairs: Repairs::default(),
            undefined_variables: BTreeSet::new(),
            has_defined_variables: false,
            doubts,
            linked: None,
        })
    }

    /// The share that is done.
    pub fn progress(&self) -> f64 {
        self.objects.len() as f64 / (self.units.len() + self.runtimes.len() + 1) as f64
    }

    /// The next command to run, whose result goes to [`Self::take_result`]; `None` once it is linked or refused.
    pub fn next_command(&mut self, session: &mut Session, cache: &Cache) -> Option<Command> {
        while self.linked.is_none() && session.run.refusal.is_none() {
            let command = self.command();
            let Some((said, output)) = cache.0.get(&command.key()) else { return Some(command) };
            self.advance(session, said, output.clone());
        }
        None
    }

    /// Takes what the command printed, and its output if it succeeded.
    pub fn take_result(&mut self, session: &mut Session, cache: &mut Cache, said: String, output: Option<Vec<u8>>) {
        if cache.0.len() >= MOST_CACHED {
            cache.0.clear();
        }
        cache.0.insert(self.command().key(), (said.clone(), output.clone()));
        self.advance(session, &said, output);
    }

    /// A link has failed for want of some variables, and the object that defines them is still to be made.
    fn must_define_variables(&self) -> bool {
        !self.undefined_variables.is_empty() && !self.has_defined_variables
    }

    /// In turn: each unit, each of the stand-ins' files, and the link.
    fn command(&mut self) -> Command {
        let index = self.objects.len();
        if let Some(unit) = self.units.get(index) {
            let mut files = vec![(UNIT.to_owned(), unit.text(&self.sources, self.platform))];
            for &member in &unit.members {
                let source = &self.sources.all[member];
                files.push((Sources::compiler_path(member), source.text.clone()));
                for name in source.outside_includes.clone() {
                    files.push((self.sources.outside_path(&name), outside_header(&name)));
                }
            }
            let uses_cpp_library = unit.uses_cpp_library(&self.sources);
            return Command::for_unit(self.platform, self.board_flags, unit.is_cpp, uses_cpp_library, files);
        }
        if let Some(path) = self.runtimes.get(index - self.units.len()) {
            return Command::for_runtime(self.platform, self.board_flags, path);
        }
        if self.must_define_variables() {
            // Their sizes are not known, so each gets 2 kB of zeros.
            let block = |(index, name)| format!("long long undefined{index}[256] __asm__(\"{name}\");\n");
            let text = self.undefined_variables.iter().enumerate().map(block).collect();
            return Command::for_unit(self.platform, self.board_flags, false, false, vec![(UNIT.into(), text)]);
        }
        Command::link(&self.objects)
    }

    fn advance(&mut self, session: &mut Session, said: &str, output: Option<Vec<u8>>) {
        let index = self.objects.len();
        let defines_variables = self.must_define_variables();
        match output {
            _ if index < self.units.len() => self.take_unit(session, &diagnostics::parse(said), said, output),
            Some(object) if index < self.units.len() + self.runtimes.len() || defines_variables => {
                self.has_defined_variables = defines_variables;
                self.objects.push(object);
            }
            Some(module) => self.take_module(session, &module),
            None => {
                let undefined = said.lines().filter_map(|line| line.split_once("undefined symbol: "));
                let count = self.undefined_variables.len();
                self.undefined_variables.extend(undefined.map(|(_, name)| name.trim().to_owned()));
                if self.undefined_variables.len() == count || self.has_defined_variables {
                    session.refuse(format!("it could not be linked: {}", said.lines().next().unwrap_or("")));
                }
            }
        }
    }

    fn take_unit(&mut self, session: &mut Session, diagnostics: &[Diagnostic], said: &str, output: Option<Vec<u8>>) {
        let (unit, program) = (&mut self.units[self.objects.len()], session.program.clone());
        unit.rounds += 1;
        let may_retry = unit.rounds < MAX_ROUNDS_FOR_A_UNIT;
        let (sources, repairs) = (&mut self.sources, &mut self.repairs);
        let mut mender = Mender { unit, sources, platform: self.platform, program: &program, repairs };
        if may_retry && mender.mend(diagnostics) {
            return;
        }
        let is_new = |name: &&String| !session.run.missing.contains(name) && !self.platform.does_without(name);
        let missing: Vec<String> = unit.missing_headers.iter().filter(is_new).cloned().collect();
        session.run.missing.extend(missing);
        match output {
            Some(object) => self.objects.push(object),
            None => self.refuse(session, diagnostics, said),
        }
    }

    fn refuse(&self, session: &mut Session, diagnostics: &[Diagnostic], said: &str) {
        let root = self.units[self.objects.len()].roots[0];
        let remark = |error: &Diagnostic| {
            let own = self.sources.index_of(&error.file).map(|index| self.sources.line(index, error.line));
            let message = error.message.replace("lcd_users_main", "main").replace("__place", "");
            let last_line = self.sources.all[root].text.trim_end().lines().count().max(1) as u32;
            // An error after the user's files is an unclosed brace of theirs.
            let line = if error.file == UNIT { last_line } else { 1 };
            Remark { at: own.unwrap_or_else(|| self.sources.line(root, line)), message }
        };
        let mut errors: Vec<Remark> =
            diagnostics.iter().filter(|it| it.is_error).take(MAX_ERRORS_SHOWN).map(remark).collect();
        if let (Some(first), [_, ..]) = (errors.first_mut(), &session.run.missing[..]) {
            first.message += &format!(" ({} is missing: add its files)", listed(&session.run.missing));
        }
        session.refuse_at(errors);
        session.refuse(format!("the compiler failed: {}", said.lines().next().unwrap_or("it gave no reason")));
        self.repairs.helpers.iter().for_each(|name| _ = session.rig.ask_about(name));
    }

    fn take_module(&mut self, session: &mut Session, module: &[u8]) {
        let mut doubts = std::mem::take(&mut self.doubts);
        let is_users = |name: &&String| self.platform.fallback(name, 0).is_none() && !self.platform.is_set_up(name);
        let variables = listed(self.undefined_variables.iter().filter(is_users).map(|name| plain_name(name)));
        if !variables.is_empty() {
            doubts
                .push(Doubt::not_read(format!("No file defines {variables}, so it was taken as zeros. Add its file.")));
        }
        let pins = listed(self.repairs.fallbacks.keys().filter(|name| name.ends_with("_Pin")));
        if !pins.is_empty() {
            session.run.notes.push(format!("No file defines {pins}, so each was taken as a pin of its own."));
        }
        session.run.left_out.append(&mut self.repairs.left_out);
        match Linked::new(module, &self.sources, self.platform, std::mem::take(&mut self.repairs.gaps), doubts) {
            Ok(linked) => {
                let run = self.sources.all.iter().filter(|source| linked.has_code_of(&source.path));
                session.rig.flows = run.map(|source| flow::flow(&source.path, &source.text)).collect();
                self.linked = Some(linked);
            }
            Err(why) => session.refuse(format!("the compiled program could not be prepared: {why}")),
        }
    }
}

/// Source is compiled with a 32-bit `int`. The instant reader tries a 16-bit one too, where it can follow the code.
fn narrow_int_doubt(session: &Session, board_flags: &str) -> Option<Doubt> {
    let [file] = &session.program.files[..] else { return None };
    let options = board_flags.contains("-DARDUINO_ARCH_AVR").then(|| Options::new(session.setup.clone()))?;
    let Handover::DependsOnProcessor(why) = read(file.text.as_bytes(), &options, &mut |_| {}).0.handover? else {
        return None;
    };
    let advice = "It was run with a 32-bit int, which this board does not have. Its .hex or .elf is run exactly";
    Some(Doubt::new(Code::Assumption, format!("{}, {why}. {advice}.", file.path)))
}

/// Whether the program defines a hook to do work of its own, and not only the vendor's.
fn is_in_use(sources: &Sources, hook: &str, platform: &Platform) -> bool {
    sources.all.iter().filter(|source| source.defines.contains(hook)).any(|source| {
        let (tokens, items) = source.items();
        let mut bodies = items.iter().filter(|item| item.name() == hook).filter_map(|item| item.head_and_body(&tokens));
        bodies.any(|(_, body)| handlers::does_own_work(body, platform))
    })
}

/// Only the compiler knows which `#include` lines are in force, and what its own library has.
fn outside_header(name: &str) -> String {
    let name = name.replace(['"', '>', '\\'], "");
    let lower = name.to_lowercase();
    format!(
        "#if __has_include(<{name}>)\n#include <{name}>\n#elif __has_include(<{lower}>)\n#include <{lower}>\n\
         #else\n#pragma message \"missing header {name}\"\n#endif\n"
    )
}
