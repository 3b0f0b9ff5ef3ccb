//! The project's scenario: its text, and how each `expect` went.

use super::desk::Desk;
use super::device::unsaved_presses;
use crate::programs::source;
use crate::screens::{lines_of, screens, small_glass};
use crate::state::app;
use crate::widgets::*;
use lcd_core::chip::Grid;
use lcd_core::glass::write_pin_table_marked;
use lcd_core::scenario::{Check, SCENARIO_FILE, repository_files};
use lcd_core::units::count;
use leptos::prelude::*;

const MOST_FAILURES_SHOWN: usize = 5;
const MOST_UNSAVED_LINES: usize = 6;
const PLACEHOLDER: &str =
    "Work the live device and click “Expect this screen”, or write:\npress UP\nexpect \"22.0\" SET";

fn failure(desk: Desk, check: &Check) -> AnyView {
    let screen = check.screen.and_then(|screen| screens().list.get(screen).cloned());
    let captioned = |caption: &'static str, shown: Option<Vec<Grid>>| {
        shown.map_or(nothing(), |shown| {
            let glass = small_glass(Signal::stored(Some(shown)), app().glass.into());
            view! { <figure>{glass}<figcaption>{caption}</figcaption></figure> }.into_any()
        })
    };
    let lines = screen.iter().flat_map(lines_of).map(|line| desk.link(&line)).collect::<Vec<_>>();
    let drawn_by = (!lines.is_empty()).then(|| span("hint", text("Drawn by")));
    let glasses = vec![captioned("Expected", check.wanted.clone()), captioned("Shown", screen.map(|seen| seen.shown))];
    vec![
        paragraph("problem", text(format!("Line {}: expect {}", check.line, check.expected))),
        group("both-glasses", glasses),
        group("bar places", drawn_by.into_iter().chain(lines).collect()),
    ]
    .into_any()
}

fn checks(desk: Desk) -> AnyView {
    fresh(move || {
        let Some(checked) = app().showing.checked.get().filter(|checked| !checked.checks.is_empty()) else {
            return nothing();
        };
        let (all, failed) = (checked.checks.len(), checked.checks.iter().filter(|check| !check.passed));
        let summary = match failed.clone().count() {
            0 => format!("{} passed.", count(all, "check")),
            many => format!("{many} of {} failed.", count(all, "check")),
        };
        let failures = failed.take(MOST_FAILURES_SHOWN).map(|check| failure(desk, check)).collect();
        vec![paragraph("tally", text(summary)), bullets("failures", failures)].into_any()
    })
}

fn save_for_repository() {
    let (app, glass) = (app(), app().glass.get());
    let table = || write_pin_table_marked(&glass, app.sheet(), app.showing.is_guess());
    let (page, table) = (crate::browser::page_url(), glass.has_digits().then(table));
    let site = page.split('?').next().and_then(|page| page.rsplit_once('/')).map_or("", |(folder, _)| folder);
    let files = repository_files(&app.setup.get(), &source::program(), table, &format!("{site}/lcd-explorer.tgz"));
    source::save_as("display-test.zip".into(), &files);
}

/// The end of what has been done to the live device and is not in the scenario.
fn unsaved(desk: Desk) -> AnyView {
    let last_lines = Memo::new(move |_| {
        let all = unsaved_presses(desk);
        all.lines().skip(all.lines().count().saturating_sub(MOST_UNSAVED_LINES)).collect::<Vec<_>>().join("\n")
    });
    let build =
        move || group("unsaved", vec![hint("Your next expect adds:"), code("Recorded", move || last_lines.get())]);
    when(move || !last_lines.read().is_empty(), build)
}

pub fn scenario(desk: Desk) -> AnyView {
    let has_text = move || !desk.program.read().scenario.is_empty();
    let build = move || {
        let enter = |typed: String| _ = source::type_in(|program| program.scenario = typed);
        let area = text_area("Scenario", PLACEHOLDER, move || desk.program.read().scenario.clone(), enter);
        let save = || bar(vec![button("Save for a repository", save_for_repository).done()]);
        view! {
            <fieldset id=SCENARIO_FILE class="scenario" disabled=app().is_read_only>
                <legend>"Scenario"</legend>
                {checks(desk)}{area}{unsaved(desk)}{when(has_text, save)}
            </fieldset>
        }
        .into_any()
    };
    // Once it is there it stays, or deleting the last character would take the box away.
    let is_wanted = Memo::new(move |before| before == Some(&true) || has_text() || desk.is_live.get());
    when(move || is_wanted.get(), build)
}
