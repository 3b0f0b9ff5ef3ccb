//! A scenario, played against the program. Times are on the board's clock.

use super::Rig;
use super::input_names::definition;
use super::inputs::Change;
use lcd_core::deduction::{Clues, Evidence};
use lcd_core::findings::Code;
use lcd_core::glass::{Glass, Sighting};
use lcd_core::program::{Ending, Remark};
use lcd_core::scenario::{Action, Cue, Scenario};
use lcd_core::screens::{SHORTEST_NS, Screens};
use lcd_core::trace::Trace;
use lcd_core::units::quoted;
use std::collections::VecDeque;
use std::sync::Arc;

/// How often a sleeping program's glass is looked at, while a `within` waits for it.
const LOOK_EVERY_NS: u64 = 5_000_000;

/// What tells a `within` that the glass shows what it waits for.
#[derive(Clone, Default)]
pub struct Eyes {
    pub glass: Option<Glass>,
    /// To work one out with.
    pub readings: Vec<Sighting>,
}

#[derive(Default)]
pub struct Player {
    /// The first cue that has no time yet, and when it begins. It is a `within`, unless they all have one.
    next: usize,
    begins: u64,
    /// Whether the present screen is what that waits for, once it has been asked.
    is_met: Option<bool>,
    /// At the latest.
    pub ends: u64,
    pub waited: Vec<u64>,
    /// In order of time.
    changes: VecDeque<(u64, Change)>,
}

impl Player {
    pub fn has_change_by(&self, time: u64) -> bool {
        self.changes.front().is_some_and(|&(first, _)| first <= time)
    }

    pub fn add(&mut self, time: u64, change: Change) {
        self.changes.insert(self.changes.partition_point(|&(earlier, _)| earlier <= time), (time, change));
    }
}

impl Rig {
    /// Call before the first pass.
    pub fn play(&mut self, scenario: Scenario, eyes: Eyes) {
        let is_matrix = self.setup.sheet().geometry.has_pixels;
        self.eyes = Eyes { glass: eyes.glass.or(is_matrix.then(Glass::default)), ..eyes };
        self.scenario = Arc::new(scenario);
        self.pass = self.new_pass();
    }

    pub(super) fn new_player(&self) -> Player {
        let mut player = Player { ends: self.scenario.length(), ..Player::default() };
        Self::give_times(&mut player, &self.scenario, self.eyes.glass.is_some());
        player
    }

    /// Up to the next `within`, whose end is not known yet. With no glass to see it on, that takes all of its time.
    fn give_times(player: &mut Player, scenario: &Scenario, can_see: bool) {
        while let Some(Cue { action, .. }) = scenario.cues.get(player.next) {
            let (start, end) = (player.begins, player.begins + action.length());
            match action {
                Action::Expect(_, 1..) if can_see => return,
                Action::Press(name, _) => {
                    player.add(start, Change::Press(name.clone(), true));
                    player.add(end, Change::Press(name.clone(), false));
                }
                Action::Set(name, value) => player.add(start, Change::Set(name.clone(), *value)),
                Action::Send(bytes) => player.add(start, Change::Send(bytes.clone())),
                _ => {}
            }
            (player.next, player.begins) = (player.next + 1, end);
        }
    }

    fn is_waiting_for_glass(&self) -> bool {
        self.pass.player.next < self.scenario.cues.len()
    }

    /// Brings the inputs up to the board's time.
    pub(super) fn follow_scenario(&mut self) {
        if self.live.is_some() || self.is_waiting_for_glass() {
            let news = self.look_at_glass();
            self.pass.player.is_met.take_if(|_| news.is_changed);
            self.note_news(news);
            while self.end_wait() {}
        }
        let now = self.pass.board.now();
        while self.pass.player.has_change_by(now)
            && let Some((time, change)) = self.pass.player.changes.pop_front()
        {
            self.change_input(time.saturating_sub(self.pass.added_time), change);
        }
    }

    /// Gives `true` if a `within` is now over.
    fn end_wait(&mut self) -> bool {
        let (player, picture, now) = (&mut self.pass.player, &self.pass.picture, self.pass.board.now());
        let action = self.scenario.cues.get(player.next).map(|cue| &cue.action).filter(|_| now >= player.begins);
        let (Some(Action::Expect(wanted, within)), Some(glass)) = (action, &self.eyes.glass) else { return false };
        let is_seen = picture.is_screen && *player.is_met.get_or_insert_with(|| wanted.is_met(glass, &picture.shown));
        let waited = match is_seen {
            true => (picture.since + SHORTEST_NS).saturating_sub(player.begins).min(*within),
            false if now >= player.begins + within => *within,
            false => return false,
        };
        player.waited.push(waited);
        player.ends -= within - waited;
        (player.next, player.begins, player.is_met) = (player.next + 1, player.begins + waited, None);
        Self::give_times(player, &self.scenario, true);
        true
    }

    /// When an input may next change, on the program's own clock.
    pub fn next_change(&self, now: u64) -> Option<u64> {
        let own = |time: u64| time.saturating_sub(self.pass.added_time);
        let known = self.pass.player.changes.front().map(|&(time, _)| own(time));
        let look = self.is_waiting_for_glass().then(|| own(self.pass.player.begins).max(now + LOOK_EVERY_NS));
        known.into_iter().chain(look).chain(self.next_pause(now)).min()
    }

    /// If the inputs wait for a glass that nobody has given, works it out from the pass. Gives `true` if it has.
    pub(super) fn find_glass(&mut self) -> bool {
        if self.eyes.glass.is_some() || !self.scenario.waits_for_glass() || !self.has_traffic() {
            return false;
        }
        let trace = Trace::run(self.pass.board.setup(), Arc::new(self.pass.board.steps().into()));
        let (screens, clues) =
            (Screens::of(&trace), Clues::of(&self.program, &String::from_utf8_lossy(&self.pass.printed)));
        let mut evidence = Evidence::new(&trace.setup, &screens, &clues);
        evidence.readings = &self.eyes.readings;
        self.eyes.glass = Some(evidence.work_out().glass);
        true
    }

    /// Warns of each input that the program has and never reads. Gives the first line that names none at all.
    pub(super) fn review_scenario(&mut self) -> Option<Remark> {
        self.adopt_watched_pins();
        let (scenario, ended_at) = (self.scenario.clone(), std::mem::take(&mut self.pass.board.tag));
        let mut told = Vec::new();
        for cue in &scenario.cues {
            let name = match &cue.action {
                Action::Press(name, _) | Action::Set(name, _) if self.inputs_named(name).is_empty() => name,
                Action::Send(_) if !self.pass.inputs.listens => "the serial port",
                _ => continue,
            };
            if !matches!(cue.action, Action::Send(_)) && !self.may_be_input(name) {
                return Some(cue.remark(format!(
                    "the program has no input {}. {}",
                    quoted(name),
                    self.inputs_in_words()
                )));
            }
            if !told.contains(&name) {
                told.push(name);
                let warning = cue.remark(format!("The program never reads {name}, so this has no effect."));
                self.warn(Code::Assumption, warning.to_string());
            }
        }
        self.pass.board.tag = ended_at;
        None
    }

    /// It may be a fault of the program's, and no slip in the scenario, that this is never read.
    fn may_be_input(&self, name: &str) -> bool {
        let pins = &self.pass.pins;
        let is_it = |pin| self.labels.label(pin) == name || self.plan.names.get(&pin).is_some_and(|own| own == name);
        match pins.touched().find(|&pin| is_it(pin)) {
            Some(pin) => !pins.get(pin).was_output,
            None => {
                !matches!(self.pass.ending, Some((Ending::TimeUp | Ending::Finished, _)))
                    || self.scenario.pins.iter().any(|(own, _)| own == name)
                    || (!name.starts_with(|c: char| c.is_ascii_digit()) && definition(&self.program, name).is_some())
            }
        }
    }

    fn inputs_in_words(&mut self) -> String {
        let in_words = |control: lcd_core::panel::Control| match control.place.strip_prefix("Pin ") {
            Some(pin) if pin != control.name => format!("{} ({pin})", control.name),
            _ => control.name,
        };
        let names: Vec<String> = self.controls().into_iter().map(in_words).collect();
        if names.is_empty() { "It reads none".into() } else { format!("It reads {}", names.join(", ")) }
    }
}
