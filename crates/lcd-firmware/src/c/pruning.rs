//! Cuts a library that is too large, such as u8g2 with its fonts, down to what one program needs.

use super::entry::has_entry_point;
use super::lexer::{Kind, lex_code};
use super::outline::{Shape, outline};
use super::sources::{Language, included_names, language, words_of};
use crate::paths::{file_name, folder, is_backup, is_example, nearness};
use lcd_core::program::SourceFile;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// A smaller file is kept whole or not at all.
const LARGE_BYTES: usize = 60_000;

/// Something that is kept as one: a small file, or a definition in a large one.
struct Part {
    file: usize,
    /// `None` for all of the file that is in no other part.
    span: Option<Range<usize>>,
}

/// The files, and the parts of large files, that the likeliest program among them can reach. `None` if there is none.
pub fn needed_parts(files: &[SourceFile]) -> Option<Vec<SourceFile>> {
    let mut order: Vec<usize> = (0..files.len()).filter(|&index| language(&files[index].path).is_some()).collect();
    order.sort_by_key(|&index| {
        (is_backup(&files[index].path), is_example(&files[index].path), files[index].path.matches('/').count())
    });
    let main = &files
        [*order.iter().find(|&&index| files[index].text.len() < 4 * LARGE_BYTES && has_entry_point(&files[index]))?]
    .path;
    let (parts, definers) = parts_of(files, &order, main);
    let is_own = |part: &Part| {
        let path = &files[part.file].path;
        part.span.is_none()
            && (path == main || (folder(path) == folder(main) && language(path) == Some(Language::Sketch)))
    };
    let mut left: Vec<usize> = (0..parts.len()).filter(|&index| is_own(&parts[index])).collect();
    let mut kept = BTreeSet::new();
    while let Some(index) = left.pop() {
        if !kept.insert(index) {
            continue;
        }
        let (Part { file, span }, is_of_file) = (&parts[index], |other: &Part| other.file == parts[index].file);
        let text = match span {
            Some(span) => files[*file].text[span.clone()].into(),
            None => without(
                &files[*file].text,
                parts.iter().filter(|other| is_of_file(other)).filter_map(|other| other.span.as_ref()),
            ),
        };
        let headers = included_names(&text).into_iter().map(|name| file_name(&name.replace('\\', "/")).to_lowercase());
        let names = headers.chain(words_of(&text).into_iter().map(String::from));
        left.extend(names.filter_map(|name| definers.get(&name)).flatten());
        left.extend(parts.iter().position(is_of_file));
    }
    let cut = |(index, part): (usize, &Part)| {
        let dropped = (index..parts.len())
            .take_while(|&other| parts[other].file == part.file)
            .filter(|other| !kept.contains(other));
        let file = &files[part.file];
        SourceFile {
            text: without(&file.text, dropped.filter_map(|other| parts[other].span.as_ref())),
            path: file.path.clone(),
            encoding: file.encoding.clone(),
        }
    };
    Some(
        parts.iter().enumerate().filter(|(index, part)| part.span.is_none() && kept.contains(index)).map(cut).collect(),
    )
}

/// Each file's parts, its rest first; and the parts that each word or header's name leads to.
fn parts_of(files: &[SourceFile], order: &[usize], main: &str) -> (Vec<Part>, BTreeMap<String, Vec<usize>>) {
    let (mut parts, mut definers) = (Vec::new(), BTreeMap::<String, Vec<usize>>::new());
    for &file in order {
        let (SourceFile { path, text, .. }, whole) = (&files[file], parts.len());
        let tokens = lex_code(text);
        let items = outline(&tokens);
        if path != main && items.iter().any(|item| item.is_plain_function() && matches!(item.name(), "main" | "setup"))
        {
            continue;
        }
        parts.push(Part { file, span: None });
        let is_header = language(path) == Some(Language::Header);
        let mut defined = vec![(file_name(path).to_lowercase(), whole)];
        for item in items {
            let (own, span) = (&tokens[item.tokens.clone()], item.span(&tokens));
            let has_directive = text[span.clone()].contains("\n#");
            let names = match (&item.shape, own) {
                (Shape::Function { class: Some(class), .. }, _) => vec![class.clone()],
                (_, [keyword, name, ..]) if keyword.text == "class" && name.kind == Kind::Word => {
                    vec![name.text.into()]
                }
                _ => item.names.into_iter().take(1).collect(),
            };
            let is_type = matches!(own[0].text, "typedef" | "struct" | "enum" | "union");
            if text.len() > LARGE_BYTES && path != main && !has_directive && !is_type && !names.is_empty() {
                parts.push(Part { file, span: Some(span) });
                defined.extend(names.into_iter().map(|name| (name, parts.len() - 1)));
            } else if !is_header
                && own[0].text != "static"
                && matches!(item.shape, Shape::Function { .. } | Shape::Variable)
            {
                defined.extend(names.into_iter().map(|name| (name, whole)));
            }
        }
        defined.into_iter().for_each(|(name, part)| definers.entry(name).or_default().push(part));
    }
    // Of the files that define a name, the nearest is meant. Its declarations in headers are all kept.
    for found in definers.values_mut() {
        let is_declaration = |part: usize| {
            parts[part].span.is_some() && language(&files[parts[part].file].path) == Some(Language::Header)
        };
        let rank = |&part: &usize| (nearness(main, &files[parts[part].file].path), std::cmp::Reverse(part));
        let best =
            found.iter().copied().filter(|&part| !is_declaration(part)).max_by_key(rank).map(|part| parts[part].file);
        found.retain(|&part| is_declaration(part) || Some(parts[part].file) == best);
    }
    (parts, definers)
}

fn without<'a>(text: &str, spans: impl Iterator<Item = &'a Range<usize>>) -> String {
    let (mut kept, mut at) = (String::new(), 0);
    for span in spans {
        // A comment alone between two parts that go is theirs.
        let between = &text[at..span.start];
        kept += if at > 0 && !between.contains('#') && lex_code(between).is_empty() { "" } else { between };
        at = span.end;
    }
    kept + &text[at..]
}
