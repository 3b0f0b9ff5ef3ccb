//! What is wrong only on a certain glass. The traffic alone says nothing of these.

use crate::datasheet::{Figure, Topic};
use crate::drive::sharing_faults;
use crate::findings::{Code, Consequence, Finding, Findings};
use crate::glass::Glass;
use crate::trace::Trace;
use crate::wording::count;

impl Trace {
    /// The parts of a glass that the chips, as the run leaves them, cannot drive.
    pub fn findings_on_glass(&self, glass: &Glass) -> Vec<Finding> {
        let mut findings = Findings::default();
        let is_shown = !self.setup.sheet().geometry.has_pixels && self.end.chips().any(|chip| chip.is_on());
        let problems = if is_shown { glass.problems(&self.end) } else { Vec::new() };
        if let Some((_, first)) = problems.first() {
            findings.report_overall(Code::GlassMismatch.warning(), |finding| {
                let rest =
                    (problems.len() > 1).then(|| format!(" So it is with {}.", count(problems.len() - 1, "other")));
                finding
                    .means(Consequence::PictureInDoubt, first.trim_end_matches('.'))
                    .says(format!("{first}{} Check the mode against the glass's wiring.", rest.unwrap_or_default()))
                    .about(Topic::Figure(Figure::Glass))
            });
        }
        findings.finish()
    }

    /// What keeps the chips of a cascade from sharing a glass. `None` is the example glass, which is on all of them.
    pub fn findings_on_sharing(&self, glass: Option<&Glass>) -> Vec<Finding> {
        let is_on_glass =
            |device: usize| glass.is_none_or(|glass| glass.wired().any(|(_, wire)| usize::from(wire.device) == device));
        let mut findings = Findings::default();
        for fault in sharing_faults(&self.end, &is_on_glass) {
            findings.report_overall(Code::ForbiddenState.warning(), |finding| {
                let consequence = if fault.is_harmful { Consequence::ChipHarmed } else { Consequence::PictureInDoubt };
                finding.means(consequence, fault.cause).says(fault.message).about(Topic::Figure(Figure::Cascade))
            });
        }
        findings.finish()
    }

    /// With more findings, in their places among its own.
    pub fn with_findings(mut self, more: impl IntoIterator<Item = Finding>) -> Self {
        self.findings.extend(more);
        self.findings.sort_by_key(Finding::rank);
        self
    }
}
