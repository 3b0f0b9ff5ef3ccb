//! Python programs, for MicroPython's wasm build. The stand-in modules are in this crate's `python` folder.

mod cpython;
mod edits;
mod failure;
mod files;
mod flow;
mod instrument;
mod lexer;
mod meter;
mod outline;
mod pasted;
mod running;
mod start;
#[cfg(test)]
mod tests;

pub use meter::{address_of_depth, metered, pausing};

use crate::lists::listed;
use crate::paths::{extension, folder, stem};
use crate::session::Session;
use failure::Failure;
use files::{Files, LIBRARY, PROGRAM};
use lcd_core::program::{ENTRY_FILE, Ending, Refusal, Remark};
use outline::Outline;
use running::Running;
use serde::Serialize;
use start::Outlines;

/// A program that imports one of these is for a board. Any other may be for Linux, and is given CPython's extras.
const BOARD_MODULES: [&str; 7] = ["machine", "pyb", "micropython", "utime", "board", "busio", "digitalio"];
/// These reach real hardware, so the stand-ins are used even where the project has its own copy.
const HARDWARE_MODULES: [&str; 9] =
    ["machine", "pyb", "busio", "digitalio", "smbus", "smbus2", "spidev", "RPi", "adafruit_bus_device"];

/// What `_start.py` is to do.
#[derive(Debug, Default, Serialize)]
pub struct Launch {
    /// Where imports are looked for.
    pub path: Vec<String>,
    /// Run in turn, in one namespace.
    pub scripts: Vec<String>,
    /// Loaded first, for an entry line to use.
    pub drivers: Vec<String>,
    pub is_for_board: bool,
    /// It may use a bus or a module that it never sets up.
    pub is_fragment: bool,
    pub reads_arguments: bool,
}

pub struct Script {
    pub files: Files,
    pub launch: Launch,
    pub running: Running,
    pub has_single_floats: bool,
    /// Calls to make an entry line from.
    functions: Vec<String>,
    has_failed: bool,
}

/// The top folder of a file that shows it to be a copy of a hardware package. The name alone does not show that, since
/// a project's own folder may well be called `RPi`.
fn copied_package(path: &str) -> Option<&str> {
    let (top, rest) = path.split_once('/')?;
    (HARDWARE_MODULES.contains(&top) && (rest == "__init__.py" || files::has_stand_in(path))).then_some(top)
}

fn is_replaced(path: &str, copied_packages: &[&str]) -> bool {
    let mut folders = folder(path).split('/');
    HARDWARE_MODULES.contains(&stem(path))
        || folders.next().is_some_and(|top| copied_packages.contains(&top))
        || folders.any(|it| HARDWARE_MODULES.contains(&it))
}

impl Script {
    pub fn new(session: &mut Session) -> Self {
        let program = session.program.clone();
        let own = program.files.iter().filter(|file| extension(&file.path) == "py");
        let mut sources: Vec<(&str, String)> = own.map(|file| (&file.path[..], pasted::tidied(&file.text))).collect();
        let copied_packages: Vec<&str> = sources.iter().filter_map(|&(path, _)| copied_package(path)).collect();
        if sources.iter().any(|(path, _)| !is_replaced(path, &copied_packages)) {
            sources.retain(|(path, _)| !is_replaced(path, &copied_packages));
        }
        let outline = |text: &str| Outline::of(&lexer::lines(text));
        let outlines: Outlines = sources.iter().map(|(path, text)| (path.to_string(), outline(text))).collect();
        let entry = pasted::tidied(&program.entry);
        let launch = plan_launch(session, &outlines, &outline(&entry));
        session.rig.is_whole_program &= !launch.is_fragment;
        session.run.format = if launch.is_for_board { "MicroPython" } else { "Python, by MicroPython" }.into();

        sources.push((ENTRY_FILE, entry));
        let (mut files, mut statements) = (Files::default(), vec![instrument::Statement::default()]);
        for (path, text) in sources {
            let text = instrument::without_emitters(&text);
            let (lines, mut edits) = (lexer::lines(&text), edits::Edits::default());
            if !launch.is_for_board {
                // Its closing bracket must come before whatever else is put after a statement.
                lines
                    .iter()
                    .flat_map(lexer::Line::statements)
                    .for_each(|statement| cpython::check_store(statement, &mut edits));
            }
            instrument::instrument(path, &lines, &mut statements, &mut edits);
            session.rig.flows.push(flow::flow(path, &lines));
            if !launch.is_for_board {
                lines.iter().for_each(|line| cpython::adapt(line, &mut edits));
            }
            let instrumented = edits.apply(&text);
            files.add(path, text, instrumented);
        }
        let home = launch.scripts.last().and_then(|script| script.strip_prefix(PROGRAM)).map_or("", folder);
        files.add_data(&program.files, home);
        let mut outlines: Vec<Outline> = outlines.into_values().collect();
        outlines.sort_by_key(|outline| outline.acts);
        let functions = outlines.into_iter().flat_map(|outline| outline.calls).collect();
        Self {
            has_single_floats: choose_floats(session, &launch),
            files,
            launch,
            running: Running::new(statements),
            functions,
            has_failed: false,
        }
    }

    pub fn begin_pass(&mut self, session: &mut Session) {
        self.running.restart();
        self.has_failed = false;
        session.run.errors.clear();
        session.run.missing.clear();
    }

    /// Ends the pass with an uncaught exception. Only a syntax error refuses at once, since a later pass, with the chip
    /// wired up, may get further.
    pub fn fail(&mut self, session: &mut Session, traceback: &str) {
        self.has_failed = true;
        let failure = Failure::read(traceback, &self.files);
        let at_fault =
            failure.stack.first().map(|site| Remark { at: site.at.clone(), message: failure.message.clone() });
        match at_fault {
            Some(mut error) if failure.is_in_syntax() => {
                let file = session.program.file(&error.at.file);
                let line = file.and_then(|file| file.text.lines().nth((error.at.line as usize).saturating_sub(1)));
                if line.is_some_and(is_python_2_print) {
                    error.message += ". This is Python 2, and only Python 3 is run: write print(...)";
                }
                return session.refuse_at(vec![error]);
            }
            error => session.run.errors.extend(error),
        }
        session.run.missing.extend(failure.missing_module().map(String::from));
        let origin = session.rig.origin(failure.stack.clone());
        self.running.reach_from(&mut session.rig, origin);
        session.rig.end(Ending::Crashed, &failure.cause());
    }

    /// After the last pass. A driver that sent nothing has its functions listed, to be called from an entry line.
    pub fn conclude(self, session: &mut Session) {
        const MOST_FUNCTIONS: usize = 200;
        self.running.list_loops(&mut session.rig);
        if session.rig.has_traffic() {
            return;
        }
        session.run.functions = self.functions.into_iter().take(MOST_FUNCTIONS).collect();
        let is_idle = !self.running.has_run_a_function && session.program.entry.trim().is_empty();
        if is_idle && !self.has_failed && !session.run.functions.is_empty() {
            let functions = listed(&session.run.functions);
            let cause = "nothing calls this driver".to_owned();
            let why = format!("{cause}. Give an entry line that does; it has {functions}");
            session.refuse_for(Refusal::NoEntry { cause, advice: String::new() }, why);
        }
    }
}

/// Most boards have 32 bits, and a few 64.
fn choose_floats(session: &mut Session, launch: &Launch) -> bool {
    let is_single = launch.is_for_board && session.program.settings.get("floats").is_none_or(|bits| bits != "64");
    if launch.is_for_board {
        let options = [("32", "32 bits, as on most boards"), ("64", "64 bits")];
        session.offer("floats", "Floats", options[usize::from(!is_single)].0, options.into_iter());
    }
    is_single
}

fn is_python_2_print(line: &str) -> bool {
    let is_bare = |pair: &[lexer::Token]| pair[0].text == "print" && pair[1].kind != lexer::Kind::Symbol;
    lexer::lines(line).iter().any(|line| line.tokens.windows(2).any(is_bare))
}

fn plan_launch(session: &mut Session, outlines: &Outlines, entry: &Outline) -> Launch {
    let has_entry = !session.program.entry.trim().is_empty();
    let drivers = if has_entry { start::drivers_for(entry, outlines) } else { Vec::new() };
    let main = if has_entry { None } else { start::choose_main(session, outlines) };
    let home = main.as_deref().or(drivers.first().copied()).unwrap_or("");
    let boot = home.strip_suffix("main.py").map(|folder| format!("{folder}boot.py"));
    let scripts = match &main {
        Some(main) => boot.iter().filter(|&boot| outlines.contains_key(boot)).chain([main]).cloned().collect(),
        None => vec![ENTRY_FILE.to_owned()],
    };
    let in_program = |path: &str| format!("{PROGRAM}{path}").trim_end_matches('/').to_owned();
    // A file in some other folder must not hide a standard module.
    let mut path: Vec<String> = start::folders_from(home, outlines).into_iter().map(in_program).collect();
    let standard = path.len().min(1);
    path.splice(standard..standard, [LIBRARY.trim_end_matches('/').into(), ".frozen".into()]);
    let all = || outlines.values().chain([entry]);
    let imports = |modules: &[&str]| all().any(|outline| modules.iter().any(|&name| outline.imports.contains(name)));
    let is_for_linux = imports(&["smbus", "smbus2", "spidev", "RPi"]);
    Launch {
        path,
        scripts: scripts.iter().map(|path| in_program(path)).collect(),
        drivers: drivers.into_iter().map(in_program).collect(),
        is_for_board: imports(&BOARD_MODULES) && !is_for_linux,
        is_fragment: has_entry || !(imports(&HARDWARE_MODULES) || imports(&BOARD_MODULES)),
        reads_arguments: main
            .is_some_and(|main| ["argv", "argparse"].iter().any(|&name| outlines[&main].names.contains(name))),
    }
}
