//! Which run goes next, and whose answer still counts. It knows nothing of the browser.

use serde::Deserialize;

/// What an engine is doing. `public/lcd-explorer.d.ts` has the same list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stage {
    #[default]
    Starting,
    LoadingCompiler,
    LoadingPython,
    Compiling,
    Running,
    RunningWired,
}

impl Stage {
    pub fn name(self) -> &'static str {
        match self {
            Self::Starting => "",
            Self::LoadingCompiler => "Loading the compiler",
            Self::LoadingPython => "Loading MicroPython",
            Self::Compiling => "Compiling",
            Self::Running => "Running",
            Self::RunningWired => "Running with the chip wired up",
        }
    }

    fn is_download(self) -> bool {
        matches!(self, Self::LoadingCompiler | Self::LoadingPython)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
pub struct Progress {
    pub stage: Stage,
    pub share: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Phase {
    #[default]
    Idle,
    /// For a pause in the typing.
    Waiting,
    /// Whether to download so many bytes.
    Asking(u64),
    Running(Progress),
    /// The engine could not be had, or broke down. This says nothing of the program.
    Failed(String),
}

/// Where a run leaves the cursor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Start {
    AtEnd,
    Playing,
    /// From where the last run's time was up.
    PlayingOn,
}

/// Stands for something that was begun. It lapses when anything else is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ticket(u32);

/// What to do with the answer of a run.
#[derive(Debug, PartialEq)]
pub enum Afterwards {
    Take,
    Discard,
    /// Discard it, for a run that has been waiting.
    StartNext(Start),
}

#[derive(Default)]
pub struct Queue {
    phase: Phase,
    latest: Ticket,
    may_download: bool,
    /// How far the engine is with its run, which may be outdated.
    under_way: Option<Progress>,
    /// The run that waits for the engine. Only the latest is kept, so that typing builds up no backlog.
    next: Option<Start>,
}

impl Queue {
    pub fn phase(&self) -> &Phase {
        &self.phase
    }

    pub fn begin(&mut self, phase: Phase) -> Ticket {
        self.phase = phase;
        self.next = None;
        self.latest.0 += 1;
        self.latest
    }

    pub fn is_latest(&self, ticket: Ticket) -> bool {
        ticket == self.latest
    }

    /// Typing does not take a question away.
    pub fn wait_for_pause(&mut self) -> Option<Ticket> {
        (!matches!(self.phase, Phase::Asking(_))).then(|| self.begin(Phase::Waiting))
    }

    pub fn allow_downloads(&mut self) {
        self.may_download = true;
    }

    /// Takes the size of the download that a run needs, and asks the user if that is not yet allowed.
    pub fn may_go_on(&mut self, ticket: Ticket, bytes: Result<u64, String>) -> bool {
        match bytes {
            _ if !self.is_latest(ticket) => {}
            Err(why) => self.phase = Phase::Failed(why),
            Ok(bytes @ 1..) if !self.may_download => self.phase = Phase::Asking(bytes),
            Ok(_) => return true,
        }
        false
    }

    /// Makes a run wait for the engine. `None` if that is free.
    pub fn line_up(&mut self, how: Start) -> Option<Ticket> {
        let ticket = self.begin(Phase::Running(self.under_way?));
        self.next = Some(how);
        Some(ticket)
    }

    /// A download is never cancelled, as the waiting run needs it too.
    pub fn should_cancel_for(&self, waiting: Ticket) -> bool {
        self.is_latest(waiting) && self.under_way.is_some_and(|progress| !progress.stage.is_download())
    }

    pub fn run_begins(&mut self) -> Ticket {
        self.under_way = Some(Progress::default());
        self.begin(Phase::Running(Progress::default()))
    }

    pub fn report(&mut self, progress: Progress) {
        if let Some(under_way) = &mut self.under_way {
            *under_way = progress;
        }
        if let Phase::Running(shown) = &mut self.phase {
            *shown = progress;
        }
    }

    pub fn run_ends(&mut self, ticket: Ticket) -> Afterwards {
        self.under_way = None;
        match self.next.take() {
            Some(how) => Afterwards::StartNext(how),
            None if self.is_latest(ticket) => Afterwards::Take,
            None => Afterwards::Discard,
        }
    }

    /// After a run's answer has been taken, or could not be.
    pub fn settle(&mut self, taken: Result<(), String>) {
        self.phase = taken.err().map_or(Phase::Idle, Phase::Failed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(stage: Stage) -> Progress {
        Progress { stage, share: 0.5 }
    }

    #[test]
    fn a_run_on_a_free_engine_is_taken() {
        let mut queue = Queue::default();
        assert_eq!(queue.line_up(Start::AtEnd), None);
        let run = queue.run_begins();
        queue.report(at(Stage::Compiling));
        assert_eq!(*queue.phase(), Phase::Running(at(Stage::Compiling)));
        assert_eq!(queue.run_ends(run), Afterwards::Take);
        queue.settle(Err("no memory".into()));
        assert_eq!(*queue.phase(), Phase::Failed("no memory".into()));
    }

    #[test]
    fn only_the_last_of_the_waiting_runs_is_started() {
        let mut queue = Queue::default();
        let run = queue.run_begins();
        let earlier = queue.line_up(Start::AtEnd).unwrap();
        let later = queue.line_up(Start::Playing).unwrap();
        assert_eq!([earlier, later].map(|waiting| queue.should_cancel_for(waiting)), [false, true]);
        assert_eq!(queue.run_ends(run), Afterwards::StartNext(Start::Playing));
        assert!(!queue.should_cancel_for(later));
    }

    #[test]
    fn a_download_is_not_cancelled_for_the_next_run() {
        let mut queue = Queue::default();
        queue.run_begins();
        let waiting = queue.line_up(Start::AtEnd).unwrap();
        for (stage, is_cancelled) in
            [(Stage::LoadingCompiler, false), (Stage::LoadingPython, false), (Stage::Running, true)]
        {
            queue.report(at(stage));
            assert_eq!(queue.should_cancel_for(waiting), is_cancelled, "{stage:?}");
        }
    }

    #[test]
    fn a_run_that_was_cancelled_or_typed_over_is_discarded() {
        for phase in [Phase::Idle, Phase::Waiting] {
            let mut queue = Queue::default();
            let run = queue.run_begins();
            queue.line_up(Start::AtEnd);
            queue.begin(phase.clone());
            queue.report(at(Stage::Running));
            assert_eq!(queue.run_ends(run), Afterwards::Discard);
            assert_eq!(*queue.phase(), phase);
        }
    }

    #[test]
    fn a_download_is_asked_about_until_it_is_allowed() {
        let mut queue = Queue::default();
        let ticket = queue.begin(Phase::Idle);
        assert!(queue.may_go_on(ticket, Ok(0)));
        assert!(!queue.may_go_on(ticket, Ok(20)));
        assert_eq!(queue.wait_for_pause(), None);
        assert_eq!(*queue.phase(), Phase::Asking(20));
        queue.allow_downloads();
        assert!(queue.may_go_on(ticket, Ok(20)));
        queue.begin(Phase::Idle);
        assert!(!queue.may_go_on(ticket, Ok(0)));
    }
}
