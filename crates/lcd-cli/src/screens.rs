//! The screens, as lines for a terminal and as a picture.

use crate::run::Run;
use lcd_core::api::Showing;
use lcd_core::screens::{Row, Seen};
use lcd_core::units::count;

/// Of a longer list, so many from each end.
const KEPT_AT_AN_END: usize = 10;
const MOST_DRAWN: usize = 500;

fn when_of(seen: &Seen) -> String {
    seen.seconds().map_or(format!("step {}", seen.steps.end), |seconds| format!("{seconds:.3} s"))
}

/// As SVG.
pub fn sheet(run: &Run, showing: &Showing) -> String {
    let (list, mark) = (&showing.screens.list, if showing.is_guess() { ", a guess" } else { "" });
    if list.len() > MOST_DRAWN {
        crate::files::tell(format!("warning: only the first {MOST_DRAWN} of {} screens are drawn", list.len()));
    }
    let captioned = |seen: &Seen| (when_of(seen) + mark, run.screen_of(showing, &seen.shown));
    lcd_core::render::sheet(&list.iter().take(MOST_DRAWN).map(captioned).collect::<Vec<_>>())
}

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
        let when = when_of(seen);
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
