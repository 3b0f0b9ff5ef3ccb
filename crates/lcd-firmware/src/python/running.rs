//! A Python program's clock and calls, as it runs.

use super::instrument::Statement;
use super::meter::TURNS_BETWEEN_CALLS;
use crate::calls::Calls;
use crate::rig::{Moment, Rig};
use std::collections::BTreeMap;

/// A guess: boards take from about 1 to 50 microseconds.
const STATEMENT_NS: u64 = 5_000;
/// A guess at one turn of a loop inside the interpreter, for work that has no statements of its own.
const TURN_NS: u64 = 100;
/// Growing the heap takes a few rounds of turns, which are not the program's own time.
const FREE_ROUNDS: u32 = 32;

#[derive(Default)]
pub struct Running {
    /// By number; the first is a function's end.
    statements: Vec<Statement>,
    calls: Calls,
    moment: Moment,
    alarm: Option<u64>,
    /// How often the turns were counted since the last statement.
    silent_rounds: u32,
    /// When each statement that enters a loop was last run.
    loop_entries: BTreeMap<u32, u64>,
    /// A file has been read since the last statement, and the turns are spent in compiling it.
    pub is_compiling: bool,
    pub has_run_a_function: bool,
}

impl Running {
    pub fn new(statements: Vec<Statement>) -> Self {
        Self { statements, ..Self::default() }
    }

    pub fn restart(&mut self) {
        self.calls.clear();
        self.loop_entries.clear();
        (self.moment, self.alarm, self.silent_rounds) = (Moment::default(), None, 0);
    }

    pub fn now(&self) -> u64 {
        self.moment.time
    }

    /// A statement starts, with the interpreter's stack at `pointer`. Gives `true`, once, when the alarm is due.
    pub fn start_statement(&mut self, number: u32, pointer: u32) -> bool {
        let Some(statement) = self.statements.get(number as usize).filter(|_| number > 0) else {
            self.calls.unwind(pointer);
            return false;
        };
        self.calls.enter(pointer, number);
        (self.silent_rounds, self.is_compiling) = (0, false);
        if statement.enters_loop {
            self.loop_entries.insert(number, self.moment.time);
        }
        self.has_run_a_function |= statement.is_in_function;
        self.moment.pauses = self.moment.pauses.wrapping_add(statement.is_pause.into());
        self.guess(STATEMENT_NS);
        self.alarm.take_if(|&mut due| due <= self.moment.time).is_some()
    }

    /// The interpreter's loops have turned many times. If that goes on with no statement, time passes even so.
    pub fn count_turns(&mut self) {
        self.silent_rounds += 1;
        if self.silent_rounds > FREE_ROUNDS && !self.is_compiling {
            self.guess(TURNS_BETWEEN_CALLS as u64 * TURN_NS);
        }
    }

    fn guess(&mut self, nanoseconds: u64) {
        self.moment.time += nanoseconds;
        self.moment.guessed += nanoseconds;
    }

    /// Time that the program asks for, or that a transfer takes.
    pub fn wait(&mut self, rig: &Rig, nanoseconds: u64) {
        self.moment.time += nanoseconds.min(rig.longest_wait());
        self.moment.pauses = self.moment.pauses.wrapping_add(1);
    }

    pub fn set_alarm(&mut self, due: Option<u64>) {
        self.alarm = due;
    }

    /// Brings the rig up to the present statement. Gives `true` when the program must stop.
    pub fn reach(&mut self, rig: &mut Rig) -> bool {
        let site = |&number: &u32| self.statements[number as usize].site.clone();
        let origin = self.calls.origin(rig, |numbers| numbers.iter().rev().map(site).collect());
        self.reach_from(rig, origin)
    }

    /// Call when the program has been stopped.
    pub fn list_loops(&self, rig: &mut Rig) {
        if self.now() >= rig.time_limit() {
            for (&number, &entered) in &self.loop_entries {
                rig.note_loop(self.statements[number as usize].site.clone(), entered);
            }
        }
    }

    pub fn reach_from(&self, rig: &mut Rig, origin: u32) -> bool {
        rig.reach(Moment { origin, ..self.moment })
    }
}
