//! A glass from its maker's pin table.

use super::artwork;
use super::board::board;
use super::picker::{Picker, wired_parts};
use crate::browser::{decode_as, guess_encoding, read_bytes};
use crate::panels::fit_glass;
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::document::{Action, Document};
use lcd_core::glass::{Board, PinTable};
use lcd_core::text::{LEGACY, decode};
use lcd_core::units::count;
use leptos::prelude::*;
use std::sync::LazyLock;

const MOST_BYTES: u64 = 1_000_000;
const EXAMPLE: &str =
    "PIN\t1\t2\t3\t4\nCOM1\t1F\t1A\t2F\t2A\nCOM2\t1G\t1B\t2G\t2B\nCOM3\t1E\t1C\t2E\t2C\nCOM4\t1D\t1DP\t2D\tT1";

/// The browser's label for each legacy code page, and its name here. The earlier wins a tied guess.
const CODE_PAGES: [(&str, &str); 8] = [
    ("windows-1252", "Western European (Windows-1252)"),
    ("gbk", "Simplified Chinese (GBK)"),
    ("big5", "Traditional Chinese (Big5)"),
    ("shift_jis", "Japanese (Shift JIS)"),
    ("euc-kr", "Korean (EUC-KR)"),
    ("windows-1251", "Cyrillic (Windows-1251)"),
    ("ibm866", "Cyrillic (DOS 866)"),
    ("koi8-r", "Cyrillic (KOI8-R)"),
];

/// A file that is not Unicode, kept so that it can be read in another code page.
#[derive(Clone)]
struct LegacyFile {
    bytes: Vec<u8>,
    code_page: usize,
}

impl LegacyFile {
    fn guessed(bytes: Vec<u8>) -> Self {
        Self { code_page: guess_encoding(&bytes, &CODE_PAGES.map(|(label, _)| label).join(" ")), bytes }
    }

    fn text(&self) -> String {
        decode_as(&self.bytes, CODE_PAGES[self.code_page].0)
    }
}

/// The last file, if it was not Unicode.
static LEGACY_FILE: LazyLock<ArcRwSignal<Option<LegacyFile>>> = LazyLock::new(ArcRwSignal::default);

fn table_in(document: &Document) -> Result<PinTable, String> {
    let mut table = PinTable::read(&document.pin_table, document.setup.sheet(), &document.board)?;
    if let Some(own) = &document.glass {
        table.glass = table.glass.dressed_as(own);
    }
    Ok(table)
}

/// As the box will have it.
fn put_text(text: &str) -> bool {
    app().edit_in_spell("pin table", Action::PinTable(text.replace("\r\n", "\n").into()))
}

fn make_glass() {
    let document = app().document.get_untracked();
    if let Some(table) = table_in(&document).ok().filter(|table| document.glass.as_deref() != Some(&table.glass)) {
        fit_glass(Some(table.glass), "pin table");
    }
}

fn rewire(board: Board) {
    app().end_spell();
    if app().edit_in_spell("pin table", Action::Board(board)) {
        make_glass();
    }
}

fn keep_own_glass() {
    if app().document.read_untracked().glass.is_some() {
        app().keep_version("Before the pin table was changed");
    }
}

fn load(text: &str) {
    keep_own_glass();
    if put_text(text) {
        make_glass();
    }
}

fn load_legacy(file: LegacyFile) {
    load(&file.text());
    LEGACY_FILE.set(Some(file));
}

pub fn open_file(file: &web_sys::File) {
    let opening = app().openings.get_untracked();
    read_bytes(file, MOST_BYTES, move |bytes| match bytes {
        _ if app().openings.get_untracked() != opening => {}
        Ok(bytes) => match decode(&bytes) {
            (_, Some(LEGACY)) => load_legacy(LegacyFile::guessed(bytes.clone())),
            (text, _) => load(&text),
        },
        Err(why) => app().fail(why),
    });
}

fn try_example() {
    if app().document.with(|document| document.glass.is_some() || !document.pin_table.is_empty()) {
        app().start_beside("The example pin table");
    }
    load(EXAMPLE);
}

fn code_page_choice() -> AnyView {
    let chosen = || LEGACY_FILE.read().as_ref().map_or(0, |file| file.code_page);
    let choose = |code_page| _ = LEGACY_FILE.get().map(|file| load_legacy(LegacyFile { code_page, ..file }));
    bar(vec![
        select("Encoding", strings(&CODE_PAGES.map(|(_, name)| name)), chosen, choose),
        hint("The file does not name its encoding, so it was guessed. If names look wrong, choose another."),
    ])
}

/// Whether the glass is as the table's text makes it, if that can be told.
fn follows_table() -> Option<bool> {
    let document = app().document.get_untracked();
    match (&document.glass, table_in(&document)) {
        (Some(own), Ok(table)) => Some(**own == table.glass),
        (Some(_), Err(_)) if !document.pin_table.trim().is_empty() => None,
        _ => Some(true),
    }
}

pub fn view() -> AnyView {
    let app = app();
    let pasted = Memo::new(move |_| app.document.read().pin_table.to_string());
    let table = Memo::new(move |_| (!pasted.read().trim().is_empty()).then(|| table_in(&app.document.read())));
    let outcome = Memo::new(move |_| {
        let made = |PinTable { glass, notes, .. }| {
            let made = match *app.glass.get() == glass {
                true => format!("Made a glass of {}.", count(glass.elements.len(), "element")),
                false => "The glass has changes that this table lacks. Press Make the glass to give them up.".into(),
            };
            [made].into_iter().chain(notes).collect()
        };
        table.get().map_or(Ok(Vec::new()), |table| table.map(made))
    });
    let (follows, has_kept) = (StoredValue::new(true), StoredValue::new(false));
    // Typing must not undo what was done to the glass in another part of this view.
    let take = move |text: String| {
        follows.update_value(|follows| *follows = follows_table().unwrap_or(*follows));
        if !std::mem::replace(&mut *has_kept.write_value(), true) {
            keep_own_glass();
        }
        if put_text(&text) && follows.get_value() {
            make_glass();
        }
    };
    // Once the text is edited, reading the file again would lose the edits.
    let encoding = when(
        move || LEGACY_FILE.read().as_ref().is_some_and(|file| file.text().replace("\r\n", "\n") == *pasted.read()),
        code_page_choice,
    );
    let remarks = fresh(move || match outcome.get() {
        Ok(remarks) if !remarks.is_empty() => stack(vec![
            bullets("checks", remarks.into_iter().map(text).collect()),
            bar(vec![
                super::driver_button(),
                button("Type on it", move || app.go(app.chip.get(), View::Glass, "")).done(),
            ]),
        ]),
        _ => nothing(),
    });
    let source = stack(vec![
        hint(
            "Paste the table of pins against commons from the glass's drawing or a driver's comment, \
             either way round, or drop it here as CSV. The glass follows as you type.",
        ),
        text_area("Pin table", EXAMPLE, move || pasted.get(), take),
        bar(vec![
            button("Make the glass", move || load(&pasted.get())).enabled(move || !pasted.read().is_empty()).done(),
            files_button("Open a file", Pick::File(".csv,.tsv,.txt"), |files| crate::pieces::hand_in(&files)),
            button("Use the example", try_example).done(),
        ]),
        encoding,
        board(Memo::new(move |_| table.get()?.ok()), rewire),
        problem(move || outcome.get().err().map(|why: String| format!("Not read: {why}. The glass is as it was."))),
    ]);
    let picker =
        Picker { selected: RwSignal::new(None), shown: wired_parts(), on_pick: Box::new(|_| {}), is_movable: false };
    let files = bar(vec![artwork::button(), crate::panels::save_pin_table()]);
    group("halves", vec![source, stack(vec![picker.done(), files, artwork::notes(), remarks])])
}
