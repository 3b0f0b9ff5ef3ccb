//! The compiler's and the linker's runs for one program, one at a time, since they happen outside this crate.

use super::command::{Command, UNIT};
use super::diagnostics::{self, Diagnostic};
use super::instrument::instrument;
use super::linked::{Linked, plain_name};
use super::peripherals::{Known, megahertz_in};
use super::repair::{Mender, Repairs};
use super::sources::{Language, Sources, language};
use super::unit::Unit;
use super::{entry, flow, handlers, platform_choice, prototypes, rivals, warnings};
use crate::lines::Site;
use crate::lists::listed;
use crate::patterns::pattern;
use crate::platform::{Platform, Target, refusal_of_header};
use crate::project::BuildFile;
use crate::session::Session;
use lcd_core::findings::{Code, Doubt};
use lcd_core::program::{Remark, SourceFile};
use std::collections::{BTreeSet, HashMap};

/// A small board's pointers reach no further.
const NARROW_MEMORY_END: u32 = 0x10000;
const MAX_ROUNDS_FOR_A_UNIT: usize = 16;
const MAX_FILES_COMPILED: usize = 80;
const MAX_ERRORS_SHOWN: usize = 50;
const UNLEARNT_SDK: &str = "this is written for an SDK that has no stand-ins here, and it could not be learnt. \
    Bring the display's own files with an entry line, or a logic analyser's capture";
const MOST_CACHED: usize = 400;

/// What earlier commands said and made, so that an edit compiles only the files that it touches.
#[derive(Default)]
pub struct Cache(HashMap<u64, (String, Option<Vec<u8>>)>);

pub struct Build {
    platform: &'static Platform,
    target: Target,
    /// The macros that the project's build file gives, as lines of C.
    definitions: String,
    sources: Sources,
    units: Vec<Unit>,
    /// The stand-ins' own source files.
    runtimes: Vec<String>,
    /// The units' objects, and then the runtimes'.
    objects: Vec<Vec<u8>>,
    /// The command that finishes the next object, if its first has been run.
    second: Option<Command>,
    repairs: Repairs,
    /// Functions that are declared otherwise than they are defined.
    mismatched: BTreeSet<String>,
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
        Self::with_model(session, false)
    }

    fn with_model(session: &mut Session, is_too_large: bool) -> Option<Self> {
        let (program, main) = (session.program.clone(), session.main.clone().unwrap_or_default());
        let is_source = |file: &&SourceFile| language(&file.path).is_some() && !file.is_binary();
        let files: Vec<&SourceFile> = program.files.iter().filter(is_source).collect();
        if let Some(why) = foreign_framework(&files, &main) {
            session.refuse(why);
            return None;
        }
        let build_file = BuildFile::of(&program, &main);
        session.run.notes.clear();
        let mut target = platform_choice::choose(session, &files, build_file.text);
        target.narrow.take_if(|_| is_too_large);
        let (platform, mut sources) = (target.platform, Sources::new(&files, target));
        sources.all.iter_mut().for_each(|source| source.is_excluded = build_file.excludes(&source.path));
        if !build_file.macros.is_empty() {
            session.run.notes.push(format!("{} defines {}.", build_file.path, listed(&build_file.macros)));
        }
        let start = entry::find(session, &mut sources, &files, platform)?;
        session.rig.is_whole_program = start.is_whole;
        let tabs: Vec<usize> =
            start.roots.iter().copied().filter(|&root| sources.all[root].language == Language::Sketch).collect();
        prototypes::add_to_sketch(&mut sources, &tabs);
        let mut called_by_runtime: Vec<&str> =
            platform.hooks.iter().copied().filter(|hook| is_in_use(&sources, hook)).collect();
        called_by_runtime.extend(platform.is_cpp.then_some("loop"));
        let others = sources.needed_by(&start.roots, &called_by_runtime);
        if others.len() >= MAX_FILES_COMPILED {
            session
                .refuse(format!("it needs {} files compiled, and the limit is {MAX_FILES_COMPILED}", others.len() + 1));
            return None;
        }
        let mut units = vec![Unit::new(start.roots, Some(start.call), &sources, platform)];
        units.extend(others.into_iter().map(|root| Unit::new(vec![root], None, &sources, platform)));
        let too_large = "The program's data does not fit in 64 kB here, so it was run with a 32-bit int, which its \
            board does not have.";
        let mut doubts = Vec::from_iter(is_too_large.then(|| Doubt::new(Code::Assumption, too_large)));
        let used: BTreeSet<usize> = units.iter().flat_map(|unit| unit.members.iter().copied()).collect();
        if platform.key == "stm32" {
            session.rig.unclocked_ports = warnings::unclocked_ports(&sources, &used);
        }
        for choice in rivals::choices(&sources, &used) {
            match choice.is_guess {
                true => doubts.push(Doubt::new(Code::Assumption, choice.words)),
                false => session.run.notes.push(choice.words),
            }
        }
        Some(Self {
            platform,
            target,
            definitions: build_file.definitions() + &tick_rate_in(&files),
            sources,
            units,
            runtimes: target.runtime_files(),
            objects: Vec::new(),
            second: None,
            repairs: Repairs::default(),
            mismatched: BTreeSet::new(),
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
            self.advance(session, &command, said, output.clone());
        }
        None
    }

    /// Takes what the command printed, and its output if it succeeded.
    pub fn take_result(&mut self, session: &mut Session, cache: &mut Cache, said: String, output: Option<Vec<u8>>) {
        if cache.0.len() >= MOST_CACHED {
            cache.0.clear();
        }
        let command = self.command();
        cache.0.insert(command.key(), (said.clone(), output.clone()));
        self.advance(session, &command, &said, output);
    }

    /// A link has failed for want of some variables, and the object that defines them is still to be made.
    fn must_define_variables(&self) -> bool {
        !self.undefined_variables.is_empty() && !self.has_defined_variables
    }

    /// In turn: each unit, each of the stand-ins' files, and the link.
    fn command(&mut self) -> Command {
        if let Some(second) = &self.second {
            return second.clone();
        }
        let index = self.objects.len();
        if let Some(unit) = self.units.get(index) {
            let mut files = vec![(UNIT.to_owned(), unit.text(&self.sources, self.target, &self.definitions))];
            for &member in &unit.members {
                let source = &self.sources.all[member];
                files.push((Sources::compiler_path(member), source.text.clone()));
                for name in source.outside_includes.clone() {
                    files.push((self.sources.outside_path(&name), outside_header(&name)));
                }
            }
            let uses_cpp_library = unit.uses_cpp_library(&self.sources);
            return Command::for_unit(self.target, unit.is_cpp, uses_cpp_library, files);
        }
        if let Some(path) = self.runtimes.get(index - self.units.len()) {
            return Command::for_runtime(self.target, path);
        }
        if self.must_define_variables() {
            // Their sizes are not known, so each gets a block of zeros, which must lie among a small board's data.
            let words = if self.target.narrow.is_some() { 32 } else { 256 };
            let block = |(index, name)| {
                format!(
                    "__attribute__((section(\".data.{index}\"))) long long undefined{index}[{words}] \
                     __asm__(\"{name}\");\n"
                )
            };
            let text = self.undefined_variables.iter().enumerate().map(block).collect();
            return Command::for_unit(Target { narrow: None, ..self.target }, false, false, vec![(UNIT.into(), text)]);
        }
        Command::link(self.target, &self.objects, self.mismatched.iter())
    }

    fn advance(&mut self, session: &mut Session, command: &Command, said: &str, output: Option<Vec<u8>>) {
        let index = self.objects.len();
        let defines_variables = self.must_define_variables();
        let is_second = self.second.take().is_some();
        match output {
            None if is_second => session.refuse(format!(
                "it could not be compiled with its board's arithmetic: {}",
                said.lines().take(2).collect::<String>()
            )),
            _ if index < self.units.len() && !is_second => self.take_unit(session, command, said, output),
            Some(object) if index < self.units.len() + self.runtimes.len() || defines_variables => {
                self.has_defined_variables = defines_variables && index >= self.units.len();
                self.take_object(command, object);
            }
            module => self.take_link(session, said, module),
        }
    }

    /// What was built beforehand is an object at once.
    fn take_object(&mut self, command: &Command, output: Vec<u8>) {
        self.second = if output.starts_with(b"; ModuleID") { command.after(&output) } else { None };
        self.objects.extend(self.second.is_none().then_some(output));
    }

    fn take_link(&mut self, session: &mut Session, said: &str, module: Option<Vec<u8>>) {
        let named = |lead: &str| {
            said.lines().filter_map(|line| Some(line.split_once(lead)?.1.trim().to_owned())).collect::<Vec<_>>()
        };
        let counts = (self.undefined_variables.len(), self.mismatched.len());
        self.undefined_variables
            .extend(named("undefined symbol: ").into_iter().filter(|_| !self.has_defined_variables));
        self.mismatched.extend(named("function signature mismatch: "));
        match module {
            _ if counts != (self.undefined_variables.len(), self.mismatched.len()) => {}
            Some(module) => self.take_module(session, &module),
            None => session.refuse(format!("it could not be linked: {}", said.lines().next().unwrap_or(""))),
        }
    }

    fn take_unit(&mut self, session: &mut Session, command: &Command, said: &str, output: Option<Vec<u8>>) {
        let diagnostics = &diagnostics::parse(said);
        let (unit, program) = (&mut self.units[self.objects.len()], session.program.clone());
        unit.rounds += 1;
        let may_retry = unit.rounds < MAX_ROUNDS_FOR_A_UNIT;
        let (sources, repairs) = (&mut self.sources, &mut self.repairs);
        let mut mender =
            Mender { unit, sources, platform: self.platform, target: self.target, program: &program, repairs };
        if may_retry && mender.mend(diagnostics) {
            return;
        }
        let is_new = |name: &&String| !session.run.missing.contains(name) && !self.platform.does_without(name);
        let missing: Vec<String> = unit.missing_headers.iter().filter(is_new).cloned().collect();
        session.run.missing.extend(missing);
        match output {
            Some(object) => {
                self.doubts.extend(
                    diagnostics.iter().filter_map(|warning| warnings::constant_overflow(warning, &self.sources)),
                );
                self.take_object(command, object);
            }
            None => self.refuse(session, diagnostics, said),
        }
    }

    fn refuse(&self, session: &mut Session, diagnostics: &[Diagnostic], said: &str) {
        let root = self.units[self.objects.len()].roots[0];
        let remark = |error: &Diagnostic| {
            let own = self.sources.index_of(&error.file).map(|index| self.sources.line(index, error.line));
            let message = error.message.replace("lcdx_users_main", "main").replace("__place", "");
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
        // With no stand-ins, the code may well be right, and the guesses at its SDK wrong.
        if let (Some(first), "other") = (errors.first_mut(), self.platform.key) {
            first.message = format!("{UNLEARNT_SDK} (the compiler says: {})", first.message);
        }
        session.refuse_at(errors);
        session.refuse(format!("the compiler failed: {}", said.lines().next().unwrap_or("it gave no reason")));
        self.repairs.helpers.iter().for_each(|name| _ = session.rig.ask_about(name));
    }

    fn take_module(&mut self, session: &mut Session, module: &[u8]) {
        let own_site = |site: Site| {
            Some(Site { at: self.sources.line(self.sources.index_of(&site.at.file)?, site.at.line), ..site })
        };
        let done = match instrument(module, &own_site) {
            Ok(done) => done,
            Err(why) => return session.refuse(format!("the compiled program could not be prepared: {why}")),
        };
        if self.target.narrow.is_some() && done.data_end > NARROW_MEMORY_END {
            return Self::with_model(session, true).into_iter().for_each(|wide| *self = wide);
        }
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
        let used: BTreeSet<usize> = self.units.iter().flat_map(|unit| unit.members.iter().copied()).collect();
        // As written: a statement that sets a register has been rewritten in the sources.
        let is_used = |path: &str| used.iter().any(|&index| self.sources.all[index].path == path);
        let texts = session.program.files.iter().filter(|file| is_used(&file.path)).map(|file| file.text.as_str());
        let known = Known {
            target: self.target,
            program: session.program.clone(),
            spares: std::mem::take(&mut self.repairs.spares),
            interrupts: self.sources.interrupts.clone(),
            has_masks: self.repairs.has_masks,
            megahertz: megahertz_in([self.definitions.as_str()].into_iter().chain(texts)),
        };
        let linked = Linked::new(done, &self.sources, known, std::mem::take(&mut self.repairs.gaps), doubts);
        let run = self.sources.all.iter().filter(|source| linked.has_code_of(&source.path));
        session.rig.flows = run.map(|source| flow::flow(&source.path, &source.text)).collect();
        self.linked = Some(linked);
    }
}

/// With no main file, as in a framework's component, any file may tell.
fn foreign_framework(files: &[&SourceFile], main: &str) -> Option<String> {
    let starts = files.iter().map(|file| &file.path).filter(|path| main.is_empty() || *path == main);
    starts.flat_map(|path| platform_choice::reached_names(files, path)).find_map(|name| refusal_of_header(&name))
}

/// FreeRTOS's own headers would have read this from the project's `FreeRTOSConfig.h`.
fn tick_rate_in(files: &[&SourceFile]) -> String {
    let settings = files.iter().find(|file| file.path.ends_with("FreeRTOSConfig.h"));
    let rate = settings.and_then(|file| pattern(r"define\s+configTICK_RATE_HZ\D+(\d+)").captures(&file.text));
    rate.map_or(String::new(), |found| format!("#undef configTICK_RATE_HZ\n#define configTICK_RATE_HZ {}\n", &found[1]))
}

/// Whether the program defines a hook to do work of its own, and not only the vendor's.
fn is_in_use(sources: &Sources, hook: &str) -> bool {
    sources.all.iter().filter(|source| source.defines.contains(hook)).any(|source| {
        let (tokens, items) = source.items();
        let mut bodies = items.iter().filter(|item| item.name() == hook).filter_map(|item| item.head_and_body(&tokens));
        bodies.any(|(_, body)| handlers::does_own_work(body, |_| false))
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
