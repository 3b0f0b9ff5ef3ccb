//! Everything that can be found about a chip, with its value in its description.

use super::{ANSWER, CHAPTER, FINDING, Hit, PASSAGE, RELATED, Target, UNRELATED, findings, synonyms};
use crate::guide::{self, Chapter, Part, Text, plain};
use lcd_emu::datasheet::{ChipId, Field, Interval, Layout, Limit, Pad, Parameter, Relative, Source, Value, Values};
use lcd_emu::findings::Code;
use lcd_emu::glass::PRESETS;
use lcd_emu::quantities::{duration, frequency};
use lcd_emu::wording::{count, hex};
use std::sync::OnceLock;

/// A key figure or a command comes before a chapter that fits as well, even one with the word in its title.
const PRECISE: f64 = 1.1;
/// A table's row or a pin answers a question less often than a sentence does.
const OBSCURE: f64 = 0.85;

pub fn pin_detail(layout: &Layout, pad: &Pad) -> String {
    let kind = if matches!(layout, Layout::Die(_)) { "Pad" } else { "Pin" };
    format!("{kind} {} of the {}. {}", pad.number, layout.name(), pad.pin.description)
}

pub struct Entry {
    pub hit: Hit,
    /// The title, squeezed.
    pub name: String,
    pub title_words: Vec<String>,
    pub everyday_words: Vec<String>,
    pub detail_words: Vec<String>,
    /// A sentence or a row of a chapter, whose title is not its own.
    pub is_passage: bool,
    /// Its score is multiplied by this.
    pub weight: f64,
}

impl Entry {
    /// Each is sorted.
    pub fn word_lists(&self) -> [&[String]; 3] {
        [&self.title_words, &self.everyday_words, &self.detail_words]
    }
}

struct Index {
    chip: ChipId,
    entries: Vec<Entry>,
}

impl Index {
    fn add(&mut self, kind: &'static str, title: &str, detail: String, target: Target) -> &mut Entry {
        let is_repeat = |last: &Entry| (last.hit.kind, &last.hit.title[..], &last.hit.detail) == (kind, title, &detail);
        if !self.entries.last().is_some_and(is_repeat) {
            self.entries.push(Entry {
                name: synonyms::squeeze(title),
                title_words: synonyms::all(title),
                everyday_words: Vec::new(),
                detail_words: synonyms::all(&detail),
                is_passage: false,
                weight: OBSCURE,
                hit: Hit { chip: self.chip, kind, title: title.into(), detail, target },
            });
        }
        self.entries.last_mut().expect("one was just added or found")
    }

    fn add_parts(&mut self) {
        let (chip, sheet) = (self.chip, self.chip.sheet());
        self.add("chip", sheet.name, sheet.summary.into(), Target::Chip);
        for variant in sheet.packages.iter().filter(|variant| variant.part != sheet.name) {
            let detail = format!("{chip} in {}. Pick it in Die", variant.layout.name());
            self.add("package", variant.part, detail, Target::Chip);
        }
        let leads_here = |relative: &&Relative| !relative.is_emulated() && !relative.has_a_nearer_chip();
        for relative in sheet.relatives.iter().filter(leads_here) {
            let (kind, lead) = if relative.is_compatible {
                (RELATED, format!("Nearest is {chip}"))
            } else {
                (UNRELATED, "Not compatible".into())
            };
            self.add(kind, relative.name, format!("{lead}: {}", relative.relation), Target::Chip);
        }
    }

    fn add_commands(&mut self) {
        let sheet = self.chip.sheet();
        for (row, command) in sheet.commands.iter().enumerate() {
            let code =
                if command.has_opcode() { format!("{}: ", hex(&command.suggested().bytes())) } else { String::new() };
            let entry = self.add("command", command.name, code + command.summary, Target::Command(row, None));
            (entry.everyday_words, entry.weight) = (synonyms::all(synonyms::for_command(command.effect)), PRECISE);
        }
        for (row, command) in sheet.commands.iter().enumerate() {
            for field in command.fields {
                self.add(
                    "field",
                    field.symbol,
                    format!("{}, in {}", field.name, command.name),
                    Target::Command(row, None),
                );
            }
        }
        for field in sheet.registers {
            self.add("register", field.symbol, register(field), Target::Register(field.symbol));
        }
    }

    fn add_pins_and_limits(&mut self) {
        let sheet = self.chip.sheet();
        let whole = format!("All {} connections of the {}", sheet.pads().len(), sheet.layout.name());
        self.add("pins", "Pinout", whole, Target::Pad(1)).everyday_words =
            synonyms::all("pin map list coordinates footprint");
        for pad in sheet.pads() {
            // A pad table may write S5 as SO<5> and BP1 as BO<1>.
            let plain = pad.output.map(|output| sheet.output_name(output)).filter(|name| *name != pad.name);
            let title = plain.map_or(pad.name.clone(), |name| format!("{name} {}", pad.name));
            if self.entries.last().is_none_or(|last| (last.hit.kind, &last.hit.title) != ("pin", &title)) {
                self.add("pin", &title, pin_detail(&sheet.layout, &pad), Target::Pad(pad.number));
            }
        }
        for table in sheet.tables {
            for row in table.rows {
                self.add("parameter", row.symbol, parameter(row, table.title), Target::Parameter(row.symbol));
            }
        }
        for row in sheet.limits {
            self.add("parameter", row.symbol, limit(row), Target::Parameter(row.symbol));
        }
    }

    fn add_chapter(&mut self, chapter: &Chapter, target: Target) {
        let sentences = |text: &Text| plain(text).split_inclusive(". ").map(|part| part.trim().to_owned()).collect();
        let passages = |part: &Part| match part {
            Part::Paragraph(text) => sentences(text),
            Part::Bullets(items) => items.iter().map(|item| plain(item)).collect(),
            Part::Notes(notes) => notes.iter().map(|remark| marked(remark.words(), remark.note.source)).collect(),
            Part::Table(table) => {
                let row = |cells: &Vec<Text>| cells.iter().map(|cell| plain(cell)).collect::<Vec<_>>().join(" · ");
                table.rows.iter().map(row).collect()
            }
            _ => Vec::new(),
        };
        for part in &chapter.parts {
            for answer in if let Part::Answers(answers) = part { &answers[..] } else { &[] } {
                let entry = self.add(ANSWER, &answer.name, plain(&answer.value), Target::Guide(answer.chapter.clone()));
                (entry.everyday_words, entry.weight) = (synonyms::all(&answer.words), PRECISE);
            }
        }
        let passages: Vec<String> = chapter.parts.iter().flat_map(passages).collect();
        let opening = passages.first().cloned().unwrap_or_default();
        let words = synonyms::all(&chapter.words);
        let entry = self.add(CHAPTER, &chapter.title, opening, target.clone());
        (entry.everyday_words, entry.detail_words, entry.weight) = (words.clone(), Vec::new(), 1.0);
        for passage in passages {
            let entry = self.add(PASSAGE, &chapter.title, passage, target.clone());
            (entry.everyday_words, entry.is_passage, entry.weight) = (words.clone(), true, 1.0);
        }
    }

    fn add_findings(&mut self) {
        for &code in Code::ALL {
            let detail = format!("{} Its code is {}.", findings::meaning(code), <&str>::from(code));
            let entry = self.add(FINDING, code.title(), detail, Target::Guide("blank".into()));
            entry.name = synonyms::squeeze(code.into());
            (entry.everyday_words, entry.weight) = (synonyms::all("finding"), 0.95);
        }
    }

    /// Those of real products that the chip can drive.
    fn add_glasses(&mut self) {
        let sheet = self.chip.sheet();
        for (index, preset) in PRESETS.iter().enumerate().filter(|(_, preset)| preset.source != Source::Datasheet) {
            let glass = (preset.build)(sheet.columns);
            let has_pins = glass.wired().all(|(_, wire)| usize::from(wire.seg) < sheet.columns);
            if !has_pins || !sheet.geometry.schemes().iter().any(|scheme| scheme.commons == glass.commons()) {
                continue;
            }
            let digits = glass.elements.iter().filter(|element| element.kind.is_digit()).count();
            let more =
                if glass.elements.iter().any(|part| part.name.starts_with("BAT")) { " and a battery icon" } else { "" };
            let detail = format!(
                "{}{more}, on {}. Open it with its wiring",
                count(digits, "digit"),
                count(glass.commons(), "common")
            );
            let entry = self.add("glass", preset.name, marked(detail, preset.source), Target::Glass(index));
            (entry.everyday_words, entry.weight) = (synonyms::all("glass"), 1.0);
        }
    }
}

fn marked(text: String, source: Source) -> String {
    if source == Source::Datasheet { text } else { format!("{text} ({})", source.name()) }
}

fn register(field: &Field) -> String {
    match field.values {
        Values::Named(names) => {
            let defined = names.iter().enumerate().filter(|(_, name)| !name.is_empty());
            let values: Vec<String> = defined.map(|(value, name)| format!("{value} is {name}")).collect();
            format!("{}: {}", field.name, values.join(", "))
        }
        Values::UpTo(most) => format!("{}: 0 to {most}", field.name),
        Values::Byte => field.name.into(),
    }
}

fn parameter(row: &Parameter, table: &str) -> String {
    let given = [("min", row.min), ("typ", row.typical), ("max", row.max)].into_iter();
    let given = given.filter(|(_, value)| *value != Value::Blank).map(|(name, value)| match value {
        Value::Number(_) => format!("{name} {value} {}", row.unit),
        _ => format!("{name} {value}"),
    });
    let condition = if row.condition.is_empty() { String::new() } else { format!(" ({})", row.condition) };
    format!("{}: {}{condition}. {table}", row.name, given.collect::<Vec<_>>().join(", "))
}

fn limit(row: &Limit) -> String {
    let is_period = matches!(row.interval, Interval::ClockPeriod | Interval::ReadPeriod);
    let rate = if is_period { format!(", or max {}", frequency(row.as_rate())) } else { String::new() };
    let condition = Some(row.condition()).filter(|words| !words.is_empty());
    let condition = condition.map_or(String::new(), |words| format!(", {words}"));
    let time = duration(row.min_ns as f64);
    marked(format!("{}: min {time}{rate}. {} timing{condition}", row.name, row.bus.name()), row.source)
}

pub fn entries(chip: ChipId) -> &'static [Entry] {
    static INDEXES: [OnceLock<Vec<Entry>>; ChipId::ALL.len()] = [const { OnceLock::new() }; ChipId::ALL.len()];
    INDEXES[chip as usize].get_or_init(|| {
        let mut index = Index { chip, entries: Vec::new() };
        index.add_parts();
        for chapter in guide::overview(chip) {
            index.add_chapter(&chapter, Target::Overview(chapter.key.clone()));
        }
        for chapter in guide::chapters(chip) {
            index.add_chapter(&chapter, Target::Guide(chapter.key.clone()));
        }
        // After the key figures, so that those win a tie.
        index.add_commands();
        index.add_pins_and_limits();
        index.add_findings();
        index.add_glasses();
        index.entries
    })
}
