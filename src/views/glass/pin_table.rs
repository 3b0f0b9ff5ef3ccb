//! A glass from its maker's pin table.

use super::picker::{Picker, wired_parts};
use crate::browser::extension;
use crate::browser::{decode_as, guess_encoding, read_bytes};
use crate::panels::fit_glass;
use crate::state::{View, app};
use crate::widgets::*;
use lcd_core::document::Action;
use lcd_core::glass::{Glass, read_pin_table_for};
use lcd_core::text::{LEGACY, decode};
use lcd_core::units::count;
use leptos::prelude::*;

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

fn code_page_choice(file: RwSignal<Option<LegacyFile>>, read: impl Fn(LegacyFile) + Send + Sync + 'static) -> AnyView {
    let chosen = move || file.read().as_ref().map_or(0, |file| file.code_page);
    let choose = move |code_page| _ = file.get().map(|file| read(LegacyFile { code_page, ..file }));
    bar(vec![
        select("Encoding", strings(&CODE_PAGES.map(|(_, name)| name)), chosen, choose),
        hint("The file does not name its encoding, so it was guessed. If names look wrong, choose another."),
    ])
}

pub fn view() -> AnyView {
    let (app, outcome) = (app(), RwSignal::new(Ok(Vec::new())));
    let pasted = Memo::new(move |_| app.document.read().pin_table.to_string());
    let parsed = move |text: &str| read_pin_table_for(text, app.chip.get_untracked().sheet());
    let read = move |text: &str| {
        let (Ok((glass, _)), document) = (parsed(text), app.document.get_untracked()) else { return };
        if document.glass.as_deref() != Some(&glass) {
            fit_glass(Some(glass), "pin table");
        }
    };
    effect(move || {
        let made = |(glass, notes): (Glass, Vec<String>)| {
            let made = match *app.glass.get() == glass {
                true => format!("Made a glass of {}.", count(glass.elements.len(), "element")),
                false => "The glass has been changed since it was made from this table.".into(),
            };
            [made].into_iter().chain(notes).collect()
        };
        outcome.set(pasted.with(|text| if text.trim().is_empty() { Ok(Vec::new()) } else { parsed(text).map(made) }));
    });
    let (legacy, has_kept) = (RwSignal::new(None::<LegacyFile>), StoredValue::new(false));
    let take = move |text: String| {
        // The view may be gone by the time that a file is read.
        let Some(had_kept) = has_kept.try_update_value(|has_kept| std::mem::replace(has_kept, true)) else { return };
        if !had_kept && app.document.read_untracked().glass.is_some() {
            app.keep_version("Before the pin table was changed");
        }
        // As the box will have it.
        let text = text.replace("\r\n", "\n");
        if app.edit_in_spell("pin table", Action::PinTable(text[..].into())) {
            read(&text);
        }
    };
    let take_legacy = move |file: LegacyFile| {
        take(file.text());
        legacy.try_set(Some(file));
    };
    let open = move |file: web_sys::File| {
        if extension(&file) == "json" {
            return app.open_file(&file);
        }
        read_bytes(&file, MOST_BYTES, move |bytes| match bytes {
            Ok(bytes) => match decode(&bytes) {
                (_, Some(LEGACY)) => take_legacy(LegacyFile::guessed(bytes.clone())),
                (text, _) => take(text.into()),
            },
            Err(why) => app.fail(why),
        });
    };
    // Once the text is edited, reading the file again would lose the edits.
    let encoding = when(
        move || legacy.read().as_ref().is_some_and(|file| file.text().replace("\r\n", "\n") == *pasted.read()),
        move || code_page_choice(legacy, take_legacy),
    );
    let remarks = fresh(move || match outcome.get() {
        Ok(remarks) if !remarks.is_empty() => stack(vec![
            bullets("checks", remarks.into_iter().map(text).collect()),
            bar(vec![button("Type on it", move || app.go(app.chip.get(), View::Glass, "")).done()]),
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
            button("Make the glass", move || read(&pasted.get())).enabled(move || !pasted.read().is_empty()).done(),
            file_button("Open a file", ".csv,.tsv,.txt", open),
            button("Use the example", move || take(EXAMPLE.into())).done(),
        ]),
        encoding,
        problem(move || outcome.get().err().map(|why: String| format!("Not read: {why}. The glass is as it was."))),
    ]);
    let picker =
        Picker { selected: RwSignal::new(None), shown: wired_parts(), on_pick: Box::new(|_| {}), is_movable: false };
    drop_zone(open, vec![group("halves", vec![source, stack(vec![picker.done(), remarks])])])
}
