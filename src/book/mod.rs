//! Chapters, prose and live figures, which the guide, the overview and the lessons in other views are made of.

mod chapter;
mod figure;
mod knobs;
mod paper;
mod prose;
mod sight;

use chapter::Illustrate;
pub use chapter::all as all_chapters;
use figure::without_settings;
pub use figure::{figure, open_beside};
pub use prose::{go_to, is_plain_click, panel, prose_table};

use crate::browser::reveal;
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::guide::{Chapter, Part};
use leptos::prelude::*;

pub fn add_styles() {
    crate::browser::add_styles(include_str!("../../style/guide.css"));
}

fn contents(view: View, chapters: &[Chapter]) -> AnyView {
    let entry = |chapter: &Chapter| prose::link_to(view, chapter.key.clone(), chapter.title.clone());
    let entries = chapters.iter().map(|chapter| view! { <li>{entry(chapter)}</li> }).collect_view();
    view! { <nav class="contents" aria-label="Chapters"><ol>{entries}</ol>{paper::button()}</nav> }.into_any()
}

/// In an embed, the one chapter or figure that `show` names.
fn excerpt(chapters: &[Chapter], show: &str, illustrate: Illustrate) -> AnyView {
    let mut parts = chapters.iter().flat_map(|chapter| &chapter.parts);
    let named_figure =
        parts.find(|part| matches!(part, Part::Figure(found) if figure::key(found) == without_settings(show)));
    match (named_figure, chapters.iter().find(|chapter| chapter.key == show)) {
        (Some(found), _) => illustrate(found),
        (_, Some(found)) => chapter::chapter(found, illustrate),
        _ if show.is_empty() => chapter::all(chapters, illustrate),
        _ => {
            let keys = chapters.iter().map(|chapter| chapter.key.as_str()).collect::<Vec<_>>().join(", ");
            let why = format!("There is no chapter {}. The chapters are {keys}.", lcd_core::units::quoted(show));
            no_such_part(why)
        }
    }
}

/// Chapters as one page, with a list of them. On paper it is the whole datasheet.
pub fn book(view: View, chapters: Vec<Chapter>, illustrate: Illustrate) -> AnyView {
    add_styles();
    let app = app();
    if app.is_embedded {
        let shown = fresh(move || {
            let show = app.show.get();
            untrack(|| excerpt(&chapters, &show, illustrate))
        });
        return group("book excerpt", vec![shown]);
    }
    effect(move || {
        Some(app.show.get())
            .filter(|show| !show.is_empty())
            .map(|show| reveal(format!("at-{}", without_settings(&show)), true))
    });
    let text = paper::around(view, chapter::all(&chapters, illustrate));
    group("book whole", vec![contents(view, &chapters), text])
}
