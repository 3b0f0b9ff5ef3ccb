//! What the parts of the view share: the program, its last run, and the lines that are pointed at.

use crate::programs::job::JOB;
use crate::programs::source::{self, OPEN_PATH};
use crate::state::{Focus, Shared, app};
use crate::widgets::*;
use lcd_core::document::{Firmware, Lines};
use lcd_core::findings::Finding;
use lcd_core::program::{ENTRY_FILE, Ending, Program, Run, SourceLine};
use lcd_core::scenario::SCENARIO_FILE;
use leptos::prelude::*;
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub struct Desk {
    pub firmware: Memo<Option<Firmware>>,
    pub program: Memo<Shared<Program>>,
    /// The path of the file in the editor.
    pub path: Memo<String>,
    /// The last run, which may be of the source before the last edit.
    pub run: Memo<Option<Shared<Run>>>,
    /// The last run, if the steps are its own.
    pub sending_run: Memo<Option<Shared<Run>>>,
    /// The last run is of the source as it stands, so its line numbers hold.
    pub is_current: Memo<bool>,
    /// Each line that has a part in any transfer, with the number of those.
    pub senders: Memo<Shared<BTreeMap<SourceLine, usize>>>,
    /// The program has controls, or runs on for ever.
    pub can_be_live: Memo<bool>,
    /// The live device is shown, and not the run.
    pub is_live: Memo<bool>,
    /// The line whose bytes are on show, if the user has picked one.
    pub inspected: RwSignal<Option<SourceLine>>,
    /// The line that the editor is asked to put its caret on.
    pub wanted: RwSignal<Option<SourceLine>>,
}

impl Desk {
    pub fn new() -> Self {
        let app = app();
        let firmware = Memo::new(move |_| app.document.read().firmware.clone());
        let sealed = Memo::new(move |_| firmware.get().map(|firmware| firmware.program));
        let program = Memo::new(move |_| {
            let own = sealed.get().and_then(|sealed| sealed.open().ok());
            Shared(own.unwrap_or_else(source::program))
        });
        let path = Memo::new(move |_| {
            let program = program.get();
            let file = program.file(&OPEN_PATH.get()).or_else(|| program.main_file());
            file.map(|file| file.path.clone()).unwrap_or_default()
        });
        let run = Memo::new(move |_| firmware.get()?.run?.open().ok().map(Shared));
        let made_steps = Memo::new(move |_| firmware.get().is_some_and(|firmware| firmware.made_steps));
        let sending_run = Memo::new(move |_| run.get().filter(|run| run.refusal.is_none() && made_steps.get()));
        let senders = Memo::new(move |_| {
            let senders = sending_run.get().map(|run| Lines { run: &run, trace: &app.trace.get() }.senders());
            Shared::new(senders.unwrap_or_default())
        });
        // While the source does not compile, the device stays as it was.
        let is_product = |is_it: fn(&Run) -> bool| {
            Memo::new(move |before: Option<&bool>| match run.get() {
                Some(run) if run.refusal.is_some() => before == Some(&true),
                run => run.is_some_and(|run| is_it(&run)),
            })
        };
        let has_controls = is_product(|run| run.has_controls);
        let can_be_live = is_product(|run| run.has_controls || run.ending == Ending::TimeUp);
        Self {
            can_be_live,
            is_live: Memo::new(move |_| can_be_live.get() && JOB.wants_live.get().unwrap_or(has_controls.get())),
            is_current: Memo::new(move |_| firmware.get().is_some_and(|firmware| firmware.is_current)),
            inspected: RwSignal::new(None),
            wanted: RwSignal::new(None),
            firmware,
            program,
            path,
            run,
            sending_run,
            senders,
        }
    }

    /// The default, while no run is behind the steps.
    pub fn with_lines<T: Default>(self, read: impl FnOnce(Lines) -> T) -> T {
        let (run, trace) = (self.sending_run.get(), app().trace.get());
        run.map(|run| read(Lines { run: &run, trace: &trace })).unwrap_or_default()
    }

    /// The calls that gave a unit, innermost first; none once the source has changed.
    pub fn calls(self, unit: Option<usize>) -> Vec<SourceLine> {
        let unit = unit.filter(|_| self.is_current.get());
        unit.map(|unit| self.with_lines(|lines| lines.of_unit(unit).to_vec())).unwrap_or_default()
    }

    pub fn blamed(self, finding: &Finding) -> Option<SourceLine> {
        self.with_lines(|lines| lines.blamed(finding, &self.senders.get()).cloned())
    }

    /// Lights a line's bytes, cells and segments.
    pub fn point_at(self, line: Option<SourceLine>) {
        let line = line.filter(|line| self.is_current.get() && self.senders.read().contains_key(line));
        let Some(line) = line else { return app().point_at(Focus::Nothing) };
        app().point_at(Focus::Line(Shared::new(self.with_lines(|lines| lines.units_of(&line)))));
        self.inspected.set(Some(line));
    }

    pub fn go_to(self, line: SourceLine) {
        if [ENTRY_FILE, SCENARIO_FILE].contains(&&line.file[..]) {
            return crate::browser::reveal(line.file, !app().is_embedded);
        }
        if self.program.get().file(&line.file).is_some() {
            OPEN_PATH.set(line.file.clone());
            self.wanted.set(Some(line));
        }
    }

    /// `file:line`, which opens the file there.
    pub fn link(self, line: &SourceLine) -> AnyView {
        let (name, line) = (line.file.rsplit('/').next().unwrap_or(""), line.clone());
        button(format!("{name}:{}", line.line), move || self.go_to(line.clone())).class("link place").done()
    }

    /// A call stack, innermost first.
    pub fn links(self, calls: &[SourceLine]) -> Vec<AnyView> {
        let link = |(depth, line)| [if depth == 0 { nothing() } else { span("hint", text("from")) }, self.link(line)];
        calls.iter().enumerate().flat_map(link).collect()
    }
}
