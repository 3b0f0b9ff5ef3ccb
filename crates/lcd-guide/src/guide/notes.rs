//! Deals a chip's notes out to the chapters, so that each is shown once.

use lcd_emu::datasheet::{Datasheet, Figure, Note, Topic};

const FIGURES: [(&str, Figure); 11] = [
    ("framing", Figure::Framing),
    ("ram", Figure::Ram),
    ("glass", Figure::Glass),
    ("drive", Figure::Drive),
    ("timers", Figure::Timers),
    ("bus-timing", Figure::BusTiming),
    ("cascade", Figure::Cascade),
    ("die", Figure::Die),
    ("configurations", Figure::Configurations),
    ("rates", Figure::Rates),
    ("vlcd", Figure::Vlcd),
];

/// A note, with the command, pin or parameter that it was written to stand beside.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    pub subject: Option<&'static str>,
    pub note: &'static Note,
}

impl Remark {
    /// Many notes say "it" or "this command", which makes sense only after the subject.
    pub fn words(&self) -> String {
        self.subject.map_or(String::new(), |subject| format!("{subject}: ")) + self.note.text
    }
}

pub struct Shelf {
    sheet: &'static Datasheet,
    left: Vec<&'static Note>,
}

impl Shelf {
    pub fn of(sheet: &'static Datasheet) -> Self {
        Self { sheet, left: sheet.all_notes().collect() }
    }

    /// `None` if the subject is of no known kind. Commands and pins go by the start of their names, which differ
    /// within a family.
    fn is_about(&self, subject: &str, topic: Topic) -> Option<bool> {
        let starts = |name: &str, start: &str| name.to_lowercase().starts_with(&start.to_lowercase());
        Some(match (subject.split_once(' '), topic) {
            (Some(("command", start)), Topic::Command(effect)) => {
                self.sheet.command(effect).is_some_and(|command| starts(command.name, start))
            }
            (Some(("pin", start)), Topic::Pin(name)) => starts(name, start),
            (Some(("parameter", wanted)), Topic::Parameter(symbol)) => symbol == wanted,
            (Some(("command" | "pin" | "parameter", _)), _) => false,
            _ if subject == "rest" => true,
            _ => topic == Topic::Figure(FIGURES.iter().find(|(name, _)| *name == subject)?.1),
        })
    }

    /// The notes that no chapter has yet, on any of some comma-parted subjects.
    pub fn take(&mut self, subjects: &str) -> Option<Vec<Remark>> {
        let subjects: Vec<&str> = subjects.split(", ").collect();
        subjects.iter().try_for_each(|subject| self.is_about(subject, Topic::Pin("")).map(drop))?;
        let is_wanted = |&topic: &Topic| subjects.iter().any(|subject| self.is_about(subject, topic) == Some(true));
        let (taken, left): (Vec<_>, _) = self.left.iter().copied().partition(|note| note.topics.iter().any(is_wanted));
        self.left = left;
        let subject = |note: &Note| match *note.topics.first()? {
            Topic::Command(effect) => Some(self.sheet.command(effect)?.name),
            Topic::Pin(name) | Topic::Parameter(name) => Some(name),
            Topic::Figure(_) => None,
        };
        Some(taken.into_iter().map(|note| Remark { subject: subject(note), note }).collect())
    }
}
