//! Reads a book's text as chapters. docs/architecture.md describes the format.

use super::notes::{Remark, Shelf};
use super::{Figure, Ink, tables};
use lcd_emu::datasheet::{ChipId, Source};

#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    /// Of the guide.
    Chapter(String),
    /// A view's key, and the part of it to show.
    View(String, String),
    /// A row of the command table.
    Command(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Span {
    Words(String),
    Code(String),
    Strong(String),
    /// In the colour of the part that it names.
    Inked(Ink, String),
    Link(Link, String),
    Source(Source),
    /// Marks what is common knowledge of LCDs, and is in no datasheet.
    Background,
}

pub type Text = Vec<Span>;

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<Text>>,
}

/// A key figure.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub name: String,
    pub value: Text,
    /// The chapter that explains it.
    pub chapter: String,
    /// What else people call it.
    pub words: String,
}

/// Drawn from the user's own document.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Diagram {
    Blocks,
    Schematic,
}

#[derive(Clone)]
pub enum Part {
    Paragraph(Text),
    Bullets(Vec<Text>),
    Table(Table),
    Answers(Vec<Answer>),
    Figure(&'static Figure),
    Diagram(Diagram),
    Notes(Vec<Remark>),
    /// The datasheet's figures that were not available.
    Missing(Text),
}

#[derive(Clone, Default)]
pub struct Chapter {
    pub key: String,
    pub title: String,
    /// The datasheet's sections that it carries.
    pub from: Text,
    /// What people search for when they want it.
    pub words: String,
    pub parts: Vec<Part>,
}

fn bracketed(text: &str) -> Option<(Span, &str)> {
    let (words, rest) = text.strip_prefix('[')?.split_once(']')?;
    let Some((target, rest)) = rest.strip_prefix('(').and_then(|rest| rest.split_once(')')) else {
        let sources = [Source::Datasheet, Source::Erratum, Source::Twin, Source::Assumed];
        let source = sources.into_iter().find(|source| source.name() == words).map(Span::Source);
        return Some((source.or((words == "background").then_some(Span::Background))?, rest));
    };
    let link = match target.split_once(['#', ':', '?']) {
        Some(("", ink)) if target.starts_with(':') => return Some((Span::Inked(Ink::named(ink)?, words.into()), rest)),
        Some(("", chapter)) => Link::Chapter(chapter.into()),
        Some(("command", row)) => Link::Command(row.parse().ok()?),
        Some((view, query)) => Link::View(view.into(), query.strip_prefix("show=")?.into()),
        None => Link::View(target.into(), String::new()),
    };
    Some((Span::Link(link, words.into()), rest))
}

pub fn spans(text: &str) -> Text {
    let (mut spans, mut rest) = (Vec::new(), text.trim());
    while let Some(first) = rest.chars().next() {
        let between = |mark: &str, span: fn(String) -> Span| {
            rest.strip_prefix(mark)?.split_once(mark).map(|(inside, after)| (span(inside.into()), after))
        };
        if let Some((span, after)) = bracketed(rest).or(between("`", Span::Code)).or(between("**", Span::Strong)) {
            spans.push(span);
            rest = after;
            continue;
        }
        match spans.last_mut() {
            Some(Span::Words(words)) => words.push(first),
            _ => spans.push(Span::Words(first.into())),
        }
        rest = &rest[first.len_utf8()..];
    }
    spans
}

/// Without its colours and links. A source stays, in brackets.
pub fn plain(text: &[Span]) -> String {
    let words = |span: &Span| match span {
        Span::Words(words) | Span::Code(words) | Span::Strong(words) => words.clone(),
        Span::Inked(_, words) | Span::Link(_, words) => words.clone(),
        Span::Source(source) => format!("({})", source.name()),
        Span::Background => String::new(),
    };
    text.iter().map(words).collect::<String>().trim().into()
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line[1..].trim_end().trim_end_matches('|').split('|').map(str::trim)
}

/// Lines of one kind, which their first character gives.
fn run_of(lines: &[&str]) -> Part {
    let answer = |line: &&str| {
        let mut cells = cells(line);
        let [name, value, chapter, words] = std::array::from_fn(|_| cells.next().unwrap_or(""));
        Answer { name: name.into(), value: spans(value), chapter: chapter.into(), words: words.into() }
    };
    match kind(lines[0]) {
        '-' => Part::Bullets(lines.iter().map(|line| spans(&line[1..])).collect()),
        '?' => Part::Answers(lines.iter().map(answer).collect()),
        '|' => Part::Table(Table {
            headings: cells(lines[0]).map(str::to_owned).collect(),
            rows: lines[1..].iter().map(|line| cells(line).map(spans).collect()).collect(),
        }),
        _ => Part::Paragraph(spans(&lines.join(" "))),
    }
}

/// The mark that a line starts with; `a` for prose, and a space for a blank line.
fn kind(line: &str) -> char {
    line.chars().next().map_or(' ', |first| if "#@-?|".contains(first) { first } else { 'a' })
}

/// Finds a figure by its key. A text that has none goes without, so that a page which shows it need not load them.
type Figures = fn(&str) -> Option<&'static Figure>;

/// An unknown directive stays as text, where a test finds it.
fn obey(chip: ChipId, line: &str, chapter: &mut Chapter, shelf: &mut Shelf, figures: Figures) {
    let (name, argument) = line.split_once(' ').unwrap_or((line, ""));
    let part = match (name, argument) {
        ("@from", _) => return chapter.from = spans(argument),
        ("@words", _) => return chapter.words = argument.into(),
        ("@diagram", "blocks") => Some(Part::Diagram(Diagram::Blocks)),
        ("@diagram", "schematic") => Some(Part::Diagram(Diagram::Schematic)),
        ("@missing", _) => Some(Part::Missing(spans(argument))),
        ("@figure", _) => figures(argument).map(Part::Figure),
        ("@table", _) => tables::named(chip, argument).map(Part::Table),
        ("@notes", _) => shelf.take(argument).map(Part::Notes),
        _ => None,
    };
    match part {
        Some(Part::Notes(notes)) if notes.is_empty() => {}
        Some(Part::Table(table)) if table.rows.is_empty() => {}
        _ => chapter.parts.push(part.unwrap_or_else(|| Part::Paragraph(spans(line)))),
    }
}

pub(super) fn chapters(chip: ChipId, text: &str, figures: Figures) -> Vec<Chapter> {
    let (mut chapters, mut shelf) = (Vec::<Chapter>::new(), Shelf::of(chip.sheet()));
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    for run in lines.chunk_by(|line, next| kind(line) == kind(next) && !"#@".contains(kind(line))) {
        match (kind(run[0]), chapters.last_mut()) {
            ('#', _) => {
                let (key, title) = run[0][1..].trim().split_once(": ").unwrap_or_default();
                chapters.push(Chapter { key: key.into(), title: title.into(), ..Chapter::default() });
            }
            (' ', _) | (_, None) => {}
            ('@', Some(chapter)) => obey(chip, run[0], chapter, &mut shelf, figures),
            (_, Some(chapter)) => chapter.parts.push(run_of(run)),
        }
    }
    chapters
}
