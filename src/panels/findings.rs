//! What is wrong, each with a way to its byte, its explanation and its fix.

use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::findings::{Finding, Outcome, Severity};
use lcd_core::trace::Trace;
use leptos::prelude::*;

pub fn severity_mark(severity: Severity) -> AnyView {
    let (class, tip) = match severity {
        Severity::Error => ("badge error", "The chip does not carry this out, or it may be harmed."),
        Severity::Warning => ("badge warning", "The glass may not show what you meant."),
        Severity::Note => ("badge", "Worth knowing, but no fault."),
    };
    explained(tip, span(class, text(<&str>::from(severity))))
}

fn item(finding: &Finding, remedy: AnyView) -> AnyView {
    let (app, place, topic) = (app(), finding.place, finding.topic);
    let repeats =
        if finding.places.len() > 1 { format!(" and {} more", finding.places.len() - 1) } else { String::new() };

    let code = <&str>::from(finding.code);
    let title = mark("title", finding.code.title(), format!("The docs and the API call this {code}."));
    let mut links = vec![severity_mark(finding.severity), title];
    if !finding.places.is_empty() {
        let name = format!("step {}{repeats}", place.step + 1);
        let show_step = move || {
            app.wants_steps.set(true);
            app.seek(place.unit + 1);
        };
        links.push(button(name, show_step).class("link").done());
    }
    links.extend(
        topic
            .filter(|_| !app.is_embedded)
            .map(|topic| button("look it up", move || app.explain(topic)).class("link").done()),
    );
    vec![bar(links), paragraph("", text(&finding.message)), remedy].into_any()
}

fn fix_button(trace: &Trace, index: usize) -> AnyView {
    let app = app();
    let mend = move || {
        let trace = app.trace.get();
        if trace.findings.get(index).is_some_and(|finding| app.replace_all(finding.fixed(&trace))) {
            let is_right = Outcome::of(&app.trace.read().findings) == Outcome::Right;
            app.say(if is_right {
                "Fixed. Undo takes it back."
            } else {
                "Changed, but there is more: see the verdict."
            });
        }
    };
    let name = trace.findings[index].fix_name(trace);
    name.map_or(nothing(), |name| button(format!("Fix: {name}"), mend).class("edits").destructive().done())
}

/// The outcome has a sign and a colour, so that neither is needed to tell it.
fn verdict_on(trace: &Trace) -> AnyView {
    let (class, sign) = match Outcome::of(&trace.findings) {
        Outcome::Right => ("verdict right", "✓"),
        Outcome::Doubtful => ("verdict doubtful", "?"),
        Outcome::Wrong => ("verdict wrong", "✗"),
    };
    headline(class, sign, trace.verdict())
}

pub fn headline(class: &'static str, sign: &str, words: impl Into<String>) -> AnyView {
    paragraph(class, vec![span("sign", text(sign)), span("", text(words))].into_any())
}

/// Why the steps' verdict would not be one on what the user is looking at.
fn why_withheld() -> Option<String> {
    let app = app();
    match (app.view.get(), app.unread.get()) {
        (View::Import, Some(name)) => Some(format!("No verdict: {name} could not be read.")),
        (View::Import, None) if app.is_untouched() => Some("No verdict: nothing has been imported yet.".into()),
        _ if app.document.read().draft.is_some() => Some("No verdict: the sequence text has an error.".into()),
        _ => None,
    }
}

pub fn verdict() -> AnyView {
    let withheld = Memo::new(|_| why_withheld());
    live(move || match withheld.get() {
        Some(why) => headline("verdict none", "–", why),
        None => verdict_on(&app().trace.get()),
    })
}

fn hardware_checks(checks: &'static [&'static str]) -> AnyView {
    if checks.is_empty() {
        return nothing();
    }
    let list = move || bullets("checks", checks.iter().map(|&check| text(check)).collect());
    untrack(|| folded("Hardware to check", list))
}

/// What follows the message of a trace's nth finding.
type Remedy = Box<dyn Fn(&Trace, usize) -> AnyView + Send + Sync>;

fn items(trace: &Trace, remedy: &dyn Fn(&Trace, usize) -> AnyView) -> AnyView {
    let items = trace.findings.iter().enumerate().map(|(index, finding)| item(finding, remedy(trace, index)));
    vec![bullets("finding-list", items.collect()), hardware_checks(trace.hardware_checks())].into_any()
}

pub fn finding_list() -> AnyView {
    finding_list_with(Box::new(fix_button))
}

pub fn finding_list_with(remedy: Remedy) -> AnyView {
    vec![verdict(), fresh(move || items(&app().trace.get(), &remedy))].into_any()
}

/// Only an embed has the verdict here. The whole page has it in the dock, or in the view.
pub fn findings() -> AnyView {
    let verdict = if app().is_embedded { verdict() } else { nothing() };
    let list = fresh(|| items(&app().trace.get(), &fix_button));
    view! { <section class="findings" aria-label="Findings">{verdict}{list}</section> }.into_any()
}
