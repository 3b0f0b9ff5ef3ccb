//! Telling the user of a loop that the program never gets past.

use super::Rig;
use crate::flow::Evidence;
use crate::lines::Site;
use lcd_core::findings::Doubt;
use lcd_core::program::Ending;
use lcd_core::units::duration;
use std::collections::BTreeSet;

impl Rig {
    /// Call as a pass ends, for each loop that has run: a site at its head, and when it was last entered.
    pub fn note_loop(&mut self, head: Site, entered: u64) {
        self.pass.loop_entries.push((head, entered + self.pass.added_time));
    }

    /// A loop that was entered later than this may be only a pause.
    pub fn stall_threshold(&self) -> u64 {
        self.time_limit() / 2
    }

    /// Whether the time is up, and the bus has been at rest since the threshold.
    pub fn has_ended_in_silence(&self) -> bool {
        matches!(self.pass.ending, Some((Ending::TimeUp, _))) && self.pass.last_bus_use <= self.stall_threshold()
    }

    /// For an image, whose code cannot be told from the display's.
    pub fn report_stall_in_image(&mut self, origin: u32, address: &str) {
        self.pass.board.tag = origin;
        let place = self.here().map_or(String::new(), |site| format!("{}: ", site.at));
        self.report_stall(format!("{place}The program is still waiting in the loop at {address}"), "code");
    }

    pub(super) fn review_loops(&mut self) {
        if !matches!(self.pass.ending, Some((Ending::TimeUp | Ending::Finished, _))) {
            return;
        }
        let (board, is_reached) = (&self.pass.board, self.is_reached());
        let is_ours = |address| !is_reached || self.setup.answers(address);
        let transfers = board.steps().iter().zip(board.origins()).filter(|(step, _)| step.op.uses_bus());
        let origins: BTreeSet<u32> =
            transfers.filter(|(step, _)| step.op.address().is_none_or(is_ours)).map(|(_, by)| by.sent).collect();
        let stack_of = |origin: u32| self.stacks.get(origin as usize).map_or(&[][..], Vec::as_slice);
        let senders: Vec<&[Site]> = origins.into_iter().map(stack_of).collect();
        let evidence = Evidence {
            flows: &self.flows,
            stack: stack_of(board.tag),
            senders: &senders,
            entries: &self.pass.loop_entries,
        };
        let Some(stall) = evidence.stall(self.stall_threshold()) else { return };
        let (at, since) = (stall.site.at.clone(), duration(stall.since as f64));
        self.pass.board.tag = self.origin(vec![stall.site]);
        let lead = format!("{at}: The program enters this loop at {since}, and is still waiting in it");
        self.report_stall(lead, if self.has_traffic() { "display code" } else { "code" });
    }

    fn report_stall(&mut self, lead: String, what: &str) {
        let advice = "If it waits for an input, set that; if it only needs more time, run it on";
        let message = format!("{lead} when the run ends, so the {what} after it was not run. {advice}.");
        self.pass.board.remark(Doubt::stall(message).into());
    }
}
