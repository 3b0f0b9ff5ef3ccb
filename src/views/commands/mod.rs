//! The command table, with bits to click.

mod bits;
mod row;

use super::on_target;
use crate::browser::reveal;
use crate::panels::{is_single_command, wiring};
use crate::state::app;
use crate::widgets::*;
use lcd_core::datasheet::{Datasheet, Figure, Source, Topic, Word};
use lcd_core::search::Target;
use lcd_core::sequence::parse_byte;

use lcd_core::units::quoted;
use leptos::prelude::*;

/// The bits as clicked, a word for each row.
#[derive(Clone, Copy)]
struct Table {
    sheet: &'static Datasheet,
    words: StoredValue<Vec<RwSignal<Word>>>,
    /// The row that the glass previews.
    active: RwSignal<Option<usize>>,
    /// What Add would make of that row.
    addition: Memo<Option<Result<row::Addition, String>>>,
}

impl Table {
    fn word(self, row: usize) -> RwSignal<Word> {
        self.words.read_value()[row]
    }

    fn show(self, row: usize, word: Option<Word>) {
        word.into_iter().for_each(|word| self.word(row).set(word));
        reveal(format!("command-{row}"), !app().is_embedded);
    }

    /// Sets the row that typed bytes belong to, and goes there unless it is `from`.
    fn enter(self, text: &str, from: Option<usize>) -> Result<(), String> {
        let bytes = text.split_whitespace().map(parse_byte).collect::<Result<Vec<u8>, _>>()?;
        let own = from.map(|row| (row, &self.sheet.commands[row])).filter(|(_, command)| !command.has_opcode());
        let first = *bytes.first().ok_or("Type a hex byte, such as C8.")?;
        let (row, command) = own
            .or(self.sheet.find(first))
            .ok_or_else(|| format!("{first:02X} is not a command of {}.", self.sheet.name))?;
        let word = command.word_from_first(first);
        let word = match (command.width, &bytes[1..]) {
            (_, []) => word,
            (16, &[argument]) => command.word(word.bits | u16::from(argument)),
            _ => return Err(format!("{} is too long for {}.", quoted(text), command.name)),
        };
        if Some(row) == from {
            self.word(row).set(word)
        } else {
            self.show(row, Some(word))
        }
        Ok(())
    }
}

pub fn view() -> AnyView {
    let app = app();
    let chip = Memo::new(move |_| app.setup.read().devices[app.device.get()].chip);
    let only = Memo::new(move |_| is_single_command().then(|| app.show.get()));
    fresh(move || {
        let (sheet, only) = (chip.get().sheet(), only.get());
        untrack(|| table(sheet, only))
    })
}

fn table(sheet: &'static Datasheet, only: Option<String>) -> AnyView {
    let app = app();
    let words: Vec<_> = sheet.commands.iter().map(|command| RwSignal::new(command.suggested())).collect();
    let (words, active) = (StoredValue::new(words), RwSignal::new(None::<usize>));
    let addition = Memo::new(move |_| active.get().map(|row| row::addition(words.read_value()[row].get())));
    let table = Table { sheet, words, active, addition };
    on_target(move |target| {
        let Target::Command(row, word) = *target else { return false };
        let is_ours = row < sheet.commands.len() && app.sheet().name == sheet.name;
        if is_ours {
            table.show(row, word);
        }
        is_ours
    });
    effect(move || {
        let addition = addition.get().and_then(Result::ok);
        app.unseen.set(addition.as_ref().and_then(|addition| addition.unseen).map(|why| format!("it {why}")));
        app.preview.set(addition.map(|addition| vec![addition.unrun]));
    });
    on_cleanup(move || app.preview.set(None));
    if let Some(name) = only {
        let found = sheet.commands.iter().position(|command| command.name.eq_ignore_ascii_case(&name));
        let by_byte = parse_byte(&name).ok().and_then(|byte| {
            sheet.find(byte).inspect(|(row, command)| table.word(*row).set(command.word_from_first(byte)))
        });
        return match found.or(by_byte.map(|(row, _)| row)) {
            Some(index) => {
                table.active.set(Some(index));
                row::row(table, index)
            }
            None => no_such_part(format!("{} has no command {}.", sheet.name, quoted(&name))),
        };
    }
    let legend =
        [("bit fixed", "1", "fixed"), ("bit field-0", "0", "field: click it"), ("bit ignored", "x", "don't care")];
    let legend = legend
        .into_iter()
        .map(|(class, face, name)| span("", vec![span(class, text(face)), text(name)].into_any()))
        .collect();
    let find = entry("Find a byte", "byte", Commit::WhenDone, String::new, move |text| {
        if text.trim().is_empty() { Ok(()) } else { table.enter(text, None) }
    });
    stack(vec![
        bar(vec![find, wiring(), group("bar legend", legend)]),
        group("commands", (0..sheet.commands.len()).map(|index| row::row(table, index)).collect()),
        paragraph("hint", sourced(Source::Datasheet, format!("{}, {}.", sheet.document, sheet.command_section))),
        notes(Topic::Figure(Figure::Framing)),
    ])
}
