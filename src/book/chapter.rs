use super::prose::{link_to, prose, prose_table};
use crate::state::View;
use crate::widgets::*;
use lcd_core::guide::{Answer, Chapter, Part};
use leptos::prelude::*;

/// Builds a figure or a diagram. Each view names its own, and so does not load the other's.
pub type Illustrate = fn(&Part) -> AnyView;

fn answers(all: &[Answer]) -> AnyView {
    let row = |answer: &Answer| {
        vec![link_to(View::Guide, answer.chapter.clone(), answer.name.clone()), prose(&answer.value)].into()
    };
    table("Key figures", &["Figure", "Value"], all.iter().map(row).collect())
}

fn part(part: &Part, illustrate: Illustrate) -> AnyView {
    match part {
        Part::Paragraph(words) => paragraph("", prose(words)),
        Part::Bullets(items) => bullets("points", items.iter().map(|item| prose(item)).collect()),
        Part::Table(content) => prose_table(content),
        Part::Answers(all) => answers(all),
        Part::Figure(_) | Part::Diagram(_) => illustrate(part),
        Part::Notes(all) => {
            bullets("notes rules", all.iter().map(|remark| sourced(remark.note.source, remark.words())).collect())
        }
        Part::Missing(words) => {
            paragraph("hint missing", vec![span("badge", text("not available")), text(" "), prose(words)].into_any())
        }
    }
}

pub fn chapter(chapter: &Chapter, illustrate: Illustrate) -> AnyView {
    let from = paragraph("hint from", vec![text("Source: "), prose(&chapter.from)].into_any());
    let parts: Vec<AnyView> = chapter.parts.iter().map(|each| part(each, illustrate)).collect();
    let (id, title) = (format!("at-{}", chapter.key), chapter.title.clone());
    view! { <section class="chapter"><h2 id=id>{title}</h2>{from}{parts}</section> }.into_any()
}

pub fn all(chapters: &[Chapter], illustrate: Illustrate) -> AnyView {
    chapters.iter().map(|each| chapter(each, illustrate)).collect::<Vec<_>>().into_any()
}
