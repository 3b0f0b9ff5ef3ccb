//! Doubts that count only if they reach the display.
//!
//! An overflow in a checksum, or an unknown constant in a timer's set-up, is nobody's concern. To tell, the program is
//! run again with another value in that place. If the chip is sent the same, the doubt is dropped.

use super::{Pass, Rig};
use lcd_core::findings::{Code, Doubt};
use lcd_core::program::SourceLine;
use lcd_core::sequence::Op;

const MOST_SUSPECTS: usize = 200;
/// Each is a run of the whole program.
const MOST_TRIALS: usize = 9;

#[derive(Clone)]
pub struct Suspect {
    /// The same place and kind of doubt have the same key in every pass.
    key: String,
    doubt: Doubt,
    origin: u32,
}

/// Suspects are tried together, and a group that changes the traffic is split.
#[derive(Default)]
pub struct Trials {
    /// The pass that counts, while others are run.
    kept: Option<Box<Pass>>,
    groups: Vec<Vec<Suspect>>,
    tried: Vec<Suspect>,
    guilty: Vec<Suspect>,
    count: usize,
}

impl Rig {
    /// Notes a doubt at the present line. Gives `true` if the caller must now give another value than it would.
    pub fn suspect(&mut self, code: Code, kind: &str, message: impl FnOnce() -> String) -> bool {
        self.suspect_at(code, self.here().map_or(String::new(), |site| format!("{}: ", site.at)), kind, message)
    }

    /// The same, for a doubt about another line.
    pub fn suspect_anywhere(
        &mut self,
        code: Code,
        at: &SourceLine,
        kind: &str,
        message: impl FnOnce() -> String,
    ) -> bool {
        self.suspect_at(code, format!("{at}: "), kind, message)
    }

    /// Whether this pass is a trial of such a doubt. Asking notes none.
    pub fn is_tried(&self, at: &SourceLine, kind: &str) -> bool {
        self.trials.tried.iter().any(|suspect| suspect.key == format!("{at}: {kind}"))
    }

    fn suspect_at(&mut self, code: Code, place: String, kind: &str, message: impl FnOnce() -> String) -> bool {
        let key = format!("{place}{kind}");
        // A live device is run only once, so there is no telling which doubts count.
        if self.is_live() {
            return false;
        }
        if self.trials.kept.is_some() {
            return self.trials.tried.iter().any(|suspect| suspect.key == key);
        }
        let suspects = &mut self.pass.suspects;
        if suspects.len() < MOST_SUSPECTS && suspects.iter().all(|suspect| suspect.key != key) {
            suspects.push(Suspect { key, doubt: Doubt::new(code, place + &message()), origin: self.pass.board.tag });
        }
        false
    }

    /// Call once the wiring is settled. Gives `true` if another trial must be run.
    pub(super) fn try_suspects(&mut self) -> bool {
        // With no traffic, the run fails for a cause of its own, which a trial cannot change.
        let has_traffic = self.trials.kept.is_some() || self.has_traffic();
        let trials = &mut self.trials;
        let mut tried = std::mem::take(&mut trials.tried);
        match &trials.kept {
            None => trials.groups.extend(Some(std::mem::take(&mut self.pass.suspects)).filter(|all| !all.is_empty())),
            Some(kept) if is_same_traffic(kept, &self.pass) => {}
            Some(_) if tried.len() == 1 => trials.guilty.append(&mut tried),
            Some(_) => trials.groups.extend([tried.split_off(tried.len() / 2), tried]),
        }
        if has_traffic
            && trials.count < MOST_TRIALS
            && let Some(group) = trials.groups.pop()
        {
            (trials.tried, trials.count) = (group, trials.count + 1);
            let last = self.take_pass();
            self.trials.kept.get_or_insert(Box::new(last));
            return true;
        }
        let Trials { kept, groups, guilty, .. } = std::mem::take(trials);
        if let Some(kept) = kept {
            self.pass = *kept;
        }
        let ended_at = self.pass.board.tag;
        // What there was no trial left for stays in doubt.
        for Suspect { doubt, origin, .. } in guilty.into_iter().chain(groups.into_iter().flatten()) {
            self.pass.board.tag = origin;
            self.warn(doubt.code, doubt.message);
        }
        self.pass.board.tag = ended_at;
        false
    }
}

/// A change of pace moves the end of a run by a transfer or so, which is no difference.
fn is_same_traffic(one: &Pass, other: &Pass) -> bool {
    fn transfers(pass: &Pass) -> Vec<&Op> {
        pass.board.steps().iter().map(|step| &step.op).filter(|op| op.uses_bus()).collect()
    }
    let (one, other) = (transfers(one), transfers(other));
    let (shorter, longer) = (one.len().min(other.len()), one.len().max(other.len()));
    let whole = if shorter == longer && shorter < 100 { shorter } else { shorter.saturating_sub(1) };
    longer - shorter <= shorter / 100 && one[..whole] == other[..whole]
}
