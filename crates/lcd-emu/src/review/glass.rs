//! What is wrong only on a certain glass. The traffic alone says nothing of these.

use crate::datasheet::{Figure, Topic};
use crate::drive::sharing_faults;
use crate::findings::{Code, Consequence, Finding, Findings, Severity};
use crate::glass::{Glass, Part, Wire};
use crate::sorting::sort_few;
use crate::trace::Trace;
use crate::wording::count;

impl Trace {
    /// All of its findings, given the glass that is on the chips.
    pub fn findings_on(&self, glass: &Glass) -> Vec<Finding> {
        if self.setup.sheet().geometry.has_pixels {
            return self.findings.clone();
        }
        let (unwritten, others): (Vec<_>, Vec<_>) =
            self.findings.iter().cloned().partition(|finding| finding.code == Code::RamUnwritten);
        let unwritten = unwritten.into_iter().next().and_then(|finding| self.unwritten_on(glass, finding));
        let mut findings: Vec<Finding> = others.into_iter().chain(unwritten).chain(self.mismatch_of(glass)).collect();
        sort_few(&mut findings, |a, b| a.rank().cmp(&b.rank()));
        findings
    }

    /// With the findings of [`Self::findings_on`], if there is a glass.
    pub fn on_glass(mut self, glass: Option<&Glass>) -> Self {
        if let Some(glass) = glass {
            self.findings = self.findings_on(glass);
        }
        self
    }

    /// Only RAM that drives a segment counts.
    fn unwritten_on(&self, glass: &Glass, finding: Finding) -> Option<Finding> {
        let is_unwritten = |&(_, wire): &(Part, Wire)| {
            let chip = self.end.chips().nth(wire.device.into());
            let (column, common) = (usize::from(wire.seg), usize::from(wire.com));
            chip.filter(|chip| column < chip.sheet().columns && common < chip.scheme().commons)
                .is_some_and(|chip| [false, true].iter().any(|&blinked| chip.shade(column, common, blinked).is_none()))
        };
        let parts: Vec<Part> = glass.wired().filter(is_unwritten).map(|(part, _)| part).collect();
        let (first, segments) = (glass.label(*parts.first()?), count(parts.len(), "segment"));
        let finding = Finding { severity: Severity::Warning, ..finding }
            .means(Consequence::RandomPicture, format!("the RAM behind {segments} is never written"))
            .says(format!("The RAM behind {segments}, such as {first}, is never written. A real glass shows noise."));
        Some(finding)
    }

    /// The parts of a glass that the chips, as the run leaves them, cannot drive.
    fn mismatch_of(&self, glass: &Glass) -> Vec<Finding> {
        let mut findings = Findings::default();
        let is_shown = self.end.chips().any(|chip| chip.is_on());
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
        sort_few(&mut self.findings, |a, b| a.rank().cmp(&b.rank()));
        self
    }
}
