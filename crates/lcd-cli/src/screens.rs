//! The screens, as lines for a terminal.

use lcd_core::api::Showing;
use lcd_core::screens::{Row, Seen};
use lcd_core::units::count;

/// Of a longer list, so many from each end.
const KEPT_AT_AN_END: usize = 10;

/// How the glass was come by, and then each screen if there is more than the last.
pub fn in_lines(showing: &Showing) -> Vec<String> {
    let Showing { screens, deduction, .. } = showing;
    let mut lines = deduction.as_ref().map_or(Vec::new(), |deduction| deduction.remarks());
    let question = deduction.as_ref().and_then(|deduction| screens.list[deduction.question?].seconds());
    lines
        .extend(question.map(|seconds| format!("To settle it, say what the glass read: --reading {seconds:.6}=TEXT.")));
    if screens.list.len() < 2 {
        return lines;
    }
    let line = |(seen, row): (&Seen, Row)| {
        let when = seen.seconds().map_or(format!("step {}", seen.steps.end), |seconds| format!("{seconds:.3} s"));
        let shown = match deduction {
            Some(_) => format!("{}  {}", row.text, row.icons.join(" ")),
            None => format!("{} shaded", count(seen.shown[0].shaded(), "pixel")),
        };
        format!("{when:>12}  {shown}").trim_end().to_owned()
    };
    let mut listed: Vec<String> = screens.list.iter().zip(screens.rows(&showing.glass())).map(line).collect();
    if listed.len() > 2 * KEPT_AT_AN_END + 1 {
        let left_out = KEPT_AT_AN_END..listed.len() - KEPT_AT_AN_END;
        let gap = format!("{:>12}  {} more; --screens FILE saves them all", "…", left_out.len());
        listed.splice(left_out, [gap]);
    }
    lines.push(format!("{}:", count(screens.list.len(), "screen")));
    [lines, listed, screens.remark().into_iter().collect()].concat()
}
