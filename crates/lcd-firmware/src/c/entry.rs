//! Where a C program starts: its own entry point, the user's entry statements, or a pasted fragment.

use super::lexer::{Edits, lex_code, line_of, one_line};
use super::outline::{Item, Shape, outline};
use super::sources::{Language, Source, Sources, language};
use crate::lists::listed;
use crate::paths::{file_name, folder, stem};
use crate::platform::Platform;
use crate::session::Session;
use lcd_core::program::Refusal;
use lcd_core::program::{ENTRY_FILE, SourceFile};
use std::collections::BTreeSet;

const ENTRY_POINTS: [&str; 3] = ["setup", "app_main", "main"];

pub fn has_entry_point(file: &SourceFile) -> bool {
    let is_compiled = language(&file.path).is_some_and(|language| language != Language::Header);
    is_compiled
        && ENTRY_POINTS.iter().any(|name| file.text.contains(name))
        && outline(&lex_code(&file.text)).iter().any(|item| item.is_plain_function() && is_entry_point(file, item))
}

/// A C file may well have a helper called `setup`.
fn is_entry_point(file: &SourceFile, item: &Item) -> bool {
    let is_arduino = language(&file.path) == Some(Language::Sketch) || file.text.contains("loop");
    ENTRY_POINTS.contains(&item.name())
        && (item.name() != "setup" || (is_arduino && language(&file.path) != Some(Language::C)))
}

pub struct Start {
    /// The sources of the first unit, in order.
    pub roots: Vec<usize>,
    /// The body of `lcdx_start`.
    pub call: String,
    /// It is the program's own, and so should have set up its hardware.
    pub is_whole: bool,
}

pub fn find(session: &mut Session, sources: &mut Sources, files: &[&SourceFile], platform: &Platform) -> Option<Start> {
    let main = session.main.as_ref().and_then(|path| sources.all.iter().position(|source| source.path == *path));
    let mut entry = session.program.entry.trim_end().to_owned();
    if entry.trim().is_empty() {
        if let Some(main) = main {
            return Some(own_start(sources, main));
        }
        if let Some(fragment) = (0..sources.all.len()).find(|&index| wrap_fragment(&mut sources.all[index])) {
            return Some(Start { roots: vec![fragment], call: "lcdx_entry();".into(), is_whole: false });
        }
        entry = table_entry(session, sources, platform).or_else(|| refuse_for_no_entry(session, sources))?;
    }
    let text = format!("static void lcdx_entry(void) {{ {entry}\n;}}");
    let entry = sources.add(&SourceFile::new(ENTRY_FILE, text), files);
    let mut roots = surroundings(sources, entry, main);
    roots.push(entry);
    Some(Start { roots, call: "lcdx_entry();".into(), is_whole: false })
}

/// A sketch's tabs in the IDE's order: the one named for its folder, and then the others by name.
fn tabs(sources: &Sources, main: usize) -> Vec<usize> {
    let path = |index: usize| &sources.all[index].path;
    if sources.all[main].language != Language::Sketch {
        return vec![main];
    }
    let is_tab = |&index: &usize| {
        let source = &sources.all[index];
        let is_another_sketch = index != main && source.defines.contains("setup");
        source.language == Language::Sketch && folder(&source.path) == folder(path(main)) && !is_another_sketch
    };
    let mut tabs: Vec<usize> = (0..sources.all.len()).filter(is_tab).collect();
    let is_named_for_folder = |index| stem(path(index)) == file_name(folder(path(index)));
    tabs.sort_by_key(|&index| (!is_named_for_folder(index), index != main, path(index).to_lowercase()));
    tabs
}

fn own_start(sources: &Sources, main: usize) -> Start {
    let roots = tabs(sources, main);
    let (tokens, items) = sources.all[main].items();
    let head = |name| {
        let function = items.iter().rfind(|item| item.is_plain_function() && item.name() == name)?;
        function.head_and_body(&tokens).map(|(head, _)| one_line(head))
    };
    let has_loop = sources.all.iter().any(|source| source.defines.contains("loop"));
    let call = match (head("main"), head("app_main")) {
        (Some(head), _) => {
            let arguments = if head.contains(',') { "1, lcdx_arguments" } else { "" };
            let returns_status = head.starts_with("int") && head.contains(',');
            if returns_status { format!("lcdx_exit(main({arguments}));") } else { format!("main({arguments});") }
        }
        (_, Some(_)) => "app_main();".into(),
        _ if has_loop => "void loop(); setup(); for (;;) lcdx_between_loops(), loop();".into(),
        _ => "setup();".into(),
    };
    Start { roots, call, is_whole: true }
}

/// Makes a function of the statements at a file's top level, with the variables among them, where they stand.
fn wrap_fragment(source: &mut Source) -> bool {
    let (tokens, items) = source.items();
    let is_statement = |item: &Item| item.shape == Shape::Statement;
    let (Some(first), Some(last)) = (items.iter().position(is_statement), items.iter().rposition(is_statement)) else {
        return false;
    };
    // A macro that declares something looks like a call too, but stands among functions.
    let is_function = |item: &Item| matches!(item.shape, Shape::Function { .. });
    if source.language == Language::Header || items[first..].iter().any(is_function) {
        return false;
    }
    let (start, end) = (items[first].span(&tokens).start, items[last].span(&tokens).end);
    let mut edits = Edits::default();
    edits.replace(start..start, "static void lcdx_entry(void) { ");
    edits.replace(end..end, ";}");
    source.edit(edits);
    true
}

/// A file of tables, such as u8g2's, is started by sending one of them: the first for initialisation, unless told.
fn table_entry(session: &mut Session, sources: &Sources, platform: &Platform) -> Option<String> {
    let (marker, sender) = platform.tables?;
    let mut tables = Vec::new();
    for source in &sources.all {
        let (tokens, items) = source.items();
        let is_table = |item: &Item| tokens[item.tokens.clone()].iter().any(|token| token.text.starts_with(marker));
        let found = items.iter().filter(|item| item.shape == Shape::Variable && is_table(item));
        tables.extend(found.map(|item| item.name().to_owned()));
    }
    let given = session.program.settings.get("table").filter(|name| tables.contains(name));
    let table = given.or(tables.iter().find(|name| name.contains("init"))).or(tables.first())?.clone();
    session.offer("table", "Table to send", &table, tables.iter().map(|name| (&name[..], &name[..])));
    Some(format!("{sender}({table}, sizeof {table});"))
}

/// What the entry statements are compiled with: the file that has most of what they name, so that its static functions
/// and its macros are in reach, and the headers that have the rest.
fn surroundings(sources: &Sources, entry: usize, main: Option<usize>) -> Vec<usize> {
    let own_names = |index: usize| -> BTreeSet<String> {
        let (_, items) = sources.all[index].items();
        let has_body = |item: &Item| sources.all[index].language == Language::Header || item.shape != Shape::Prototype;
        let classes = sources.all[index].defines.iter().cloned();
        let names = items.into_iter().filter(has_body).flat_map(|item| item.names).chain(classes);
        names.filter(|name| sources.all[entry].words.contains(name)).collect()
    };
    // The file with `main` is linked only if the entry is compiled with it, so its names count for more.
    let weight = |index: usize| own_names(index).len() * if Some(index) == main { 10 } else { 1 };
    let (headers, files): (Vec<usize>, Vec<usize>) =
        (0..entry).partition(|&index| sources.all[index].language == Language::Header);
    let best = files.into_iter().map(|index| (weight(index), Some(index) == main, index)).max();
    let mut roots =
        best.filter(|best| best.0 > 0 || headers.is_empty()).map_or(Vec::new(), |best| tabs(sources, best.2));
    let mut named: BTreeSet<String> = sources.with_includes(&roots).into_iter().flat_map(own_names).collect();
    for header in headers {
        let is_included = sources.with_includes(&[&roots[..], &[entry]].concat()).contains(&header);
        if !is_included && !own_names(header).is_subset(&named) {
            named.extend(own_names(header));
            roots.push(header);
        }
    }
    roots
}

fn refuse_for_no_entry(session: &mut Session, sources: &Sources) -> Option<String> {
    let (mut functions, mut called, mut declared) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    let mut first_place = None;
    for source in &sources.all {
        let (tokens, items) = source.items();
        for item in &items {
            declared.extend(item.names.iter().cloned());
            let is_class = tokens[item.tokens.start].text == "class" && item.tokens.len() > 3;
            functions.extend(is_class.then(|| (false, format!("{} device;", item.name()))));
            let Some((head, body)) = item.head_and_body(&tokens) else { continue };
            first_place.get_or_insert_with(|| format!("{}:{}: ", source.path, line_of(&source.text, head[0].start)));
            let from_name = &head[head.iter().rposition(|token| token.text == item.name()).unwrap_or(0)..];
            let owner = if item.is_plain_function() { "" } else { "device." };
            let call = one_line(from_name).replace("(void)", "()").replace(" (", "(");
            let is_constructor =
                matches!(&item.shape, Shape::Function { class: Some(class), .. } if class == item.name());
            functions.extend((!is_constructor).then(|| (head[0].text == "static", format!("{owner}{call};"))));
            let calls = body.windows(3).filter(|three| three[1].is_word() && three[2].text == "(");
            let plain = calls.filter(|three| matches!(three[0].text, ";" | "{" | "}"));
            called.extend(plain.map(|three| three[1].text.to_owned()));
        }
    }
    functions.sort_by_key(|(is_static, _)| *is_static);
    session.run.functions = functions.into_iter().map(|(_, call)| call).collect();
    let is_given = |name: &String| {
        let is_macro = sources.all.iter().any(|source| source.text.contains(&format!("define {name}")));
        let is_keyword = matches!(name.as_str(), "if" | "for" | "while" | "switch" | "return");
        is_keyword || is_macro || declared.contains(name) || crate::platform::is_known_anywhere(name)
    };
    let undefined: Vec<String> = called.into_iter().filter(|name| !is_given(name)).map(|name| name + "()").collect();
    let cause = format!("{}there is no main(), setup() or app_main()", first_place.unwrap_or_default());
    let mut why = cause.clone();
    if !session.run.functions.is_empty() {
        let calls = session.run.functions.iter().map(|call| call.trim_end_matches(';'));
        why += &format!(". Give an entry line that calls some of {}", listed(calls));
    }
    let mut advice = String::new();
    if !undefined.is_empty() {
        advice = format!("No file defines {}, so add that file too, or say what is sent", listed(undefined));
        why += &format!(". {advice}");
    }
    session.refuse_for(Refusal::NoEntry { cause, advice }, why);
    None
}
