//! The screens as a table, and the steps and lines behind the one at the cursor.

use super::{open, page, screens, when_of};
use crate::pieces::LineLinks;
use crate::state::{Shared, app};
use crate::widgets::*;
use lcd_core::program::SourceLine;
use lcd_core::screens::{Row as Words, Seen};
use leptos::prelude::*;

const ROWS_ON_A_PAGE: usize = 6;
const MOST_ICONS: usize = 6;

fn steps_of(seen: &Seen) -> String {
    match (seen.steps.start + 1, seen.steps.end) {
        (first, last) if first == last => format!("step {last}"),
        (first, last) => format!("steps {first} to {last}"),
    }
}

/// The program's lines that drew it.
pub fn lines_of(seen: &Seen) -> Vec<SourceLine> {
    let run = app().document.read().firmware.as_ref().and_then(|firmware| firmware.mapped_run());
    run.map_or(Vec::new(), |run| seen.lines(&app().trace.get(), &run))
}

fn drawn_by(current: Memo<Option<usize>>, links: Option<LineLinks>) -> AnyView {
    let parts = fresh(move || {
        let screens = screens();
        let Some((screen, seen)) = current.get().and_then(|screen| Some((screen, screens.list.get(screen)?))) else {
            return span("hint", text("Before the first screen"));
        };
        let words = format!("Screen {} of {}, drawn by {}", screen + 1, screens.list.len(), steps_of(seen));
        vec![span("hint", text(words)), links.as_ref().map_or(nothing(), |links| links(&lines_of(seen)))].into_any()
    });
    group("bar places drawn-by", vec![parts])
}

fn icons_in_words(icons: &[String]) -> String {
    match icons.len() {
        0..=MOST_ICONS => icons.join(" "),
        all => format!("{} and {} more", icons[..MOST_ICONS - 2].join(" "), all + 2 - MOST_ICONS),
    }
}

pub fn screen_table(current: Memo<Option<usize>>, rows: Memo<Shared<Vec<Words>>>, links: Option<LineLinks>) -> AnyView {
    let app = app();
    let page = page(current, || screens().list.len(), ROWS_ON_A_PAGE.into());
    let listed = fresh(move || {
        let (screens, rows) = (screens(), rows.get());
        let has_pixels = app.sheet().geometry.has_pixels;
        let has_digits = !has_pixels && app.glass.get().has_digits();
        let has_icons = !has_pixels && (!has_digits || rows.iter().any(|row| !row.icons.is_empty()));
        let row = |(screen, (seen, words)): (usize, (&Seen, &Words))| {
            let time = button(when_of(seen), move || open(screen))
                .class("link")
                .pressed(move || current.get() == Some(screen));
            let shaded = has_pixels.then(|| text(seen.shown[0].shaded().to_string()));
            let reads = has_digits.then(|| span("reads", text(&words.text)));
            let icons = has_icons.then(|| text(icons_in_words(&words.icons)));
            Row::from([Some(time.done()), shaded, reads, icons].into_iter().flatten().collect::<Vec<_>>())
        };
        let headings = [
            Some("When"),
            has_pixels.then_some(">Pixels shaded"),
            has_digits.then_some(if app.showing.is_guess() { "May read" } else { "Reads" }),
            has_icons.then_some(if has_digits { "Icons" } else { "Cells lit" }),
        ];
        let headings: Vec<&str> = headings.into_iter().flatten().collect();
        let shown = screens.list.iter().zip(rows.iter()).enumerate().skip(page.get().start).take(ROWS_ON_A_PAGE);
        table("Screens", &headings, shown.map(row).collect())
    });
    let save =
        move || crate::browser::save("screens.csv", &screens().csv(&app.glass.get(), app.showing.is_guess()).into());
    let cut = problem(|| screens().remark());
    group(
        "screen-table",
        vec![listed, drawn_by(current, links), cut, bar(vec![button("Save screens as CSV", save).done()])],
    )
}
