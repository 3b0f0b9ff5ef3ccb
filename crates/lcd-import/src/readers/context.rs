//! What every reader is given, and where it says what it did.

use crate::{Handover, Options, Question, Reading};
use lcd_emu::datasheet::Bus;
use lcd_emu::findings::{Code, Doubt};
use lcd_emu::language::Language;

pub struct Context<'a> {
    pub options: &'a Options,
    pub reading: Reading,
    /// These go before the first step.
    pub doubts: Vec<Doubt>,
    /// Of source code.
    pub language: Option<Language>,
    /// Source code that sends for ever was read for one pass.
    pub is_endless: bool,
    pub depends_on_processor: bool,
    /// Takes the share of the work that is done.
    pub progress: &'a mut dyn FnMut(f64),
}

/// The lines that a reader passed over.
#[derive(Default)]
pub struct Skipped {
    notes: Vec<usize>,
    unread: Vec<usize>,
}

impl Skipped {
    pub fn add(&mut self, line: usize, might_be_traffic: bool) {
        if might_be_traffic { &mut self.unread } else { &mut self.notes }.push(line);
    }

    pub fn report(self, context: &mut Context) {
        context.skipped(&self.notes);
        if !self.unread.is_empty() {
            context.not_read(format!("Not understood, and may hold traffic: {}.", some_lines(&self.unread)));
        }
    }
}

/// "line 4", or "line 4 and 2 more".
pub fn some_lines(lines: &[usize]) -> String {
    match lines {
        [] => "no line".into(),
        [only] => format!("line {only}"),
        [first, rest @ ..] => format!("line {first} and {} more", rest.len()),
    }
}

impl<'a> Context<'a> {
    pub fn new(options: &'a Options, progress: &'a mut dyn FnMut(f64)) -> Self {
        Self {
            options,
            reading: Reading::default(),
            doubts: Vec::new(),
            language: None,
            is_endless: false,
            depends_on_processor: false,
            progress,
        }
    }

    pub fn detected(&mut self, format: &str) {
        self.reading.format = format.into();
    }

    /// Refuses an input that is not for any reader.
    pub fn hand_over<T>(&mut self, handover: Handover) -> Result<T, String> {
        Err(self.reading.handover.insert(handover).to_string())
    }

    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.reading.notes.contains(&note) {
            self.reading.notes.push(note);
        }
    }

    pub fn not_read(&mut self, message: impl Into<String>) {
        self.doubts.push(Doubt::not_read(message));
    }

    pub fn skipped(&mut self, lines: &[usize]) {
        if !lines.is_empty() {
            self.note(format!("Skipped as notes: {}.", some_lines(lines)));
        }
    }

    fn answer(&self, key: &str, count: usize) -> Option<usize> {
        self.options.answers.get(key).copied().filter(|&index| index < count)
    }

    /// The user's answer if there is one, or else the guess. Either way the question is offered.
    pub fn ask(&mut self, key: &str, prompt: &str, answers: &[&str], guess: usize) -> usize {
        let chosen = self.answer(key, answers.len()).unwrap_or(guess);
        let answers = answers.iter().map(|&answer| answer.into()).collect();
        self.reading.questions.push(Question { key: key.into(), prompt: prompt.into(), answers, chosen });
        chosen
    }

    /// Warns that another answer to the last question is as likely as the guess, unless the user has answered it.
    pub fn offer(&mut self, rival: usize) {
        let Some(Question { key, prompt, answers, chosen }) = self.reading.questions.last() else { return };
        if self.answer(key, answers.len()).is_none() {
            let message = format!(
                "It is only a guess that \"{prompt} {}\". The other likely reading is \"{}\". Choose in Import.",
                answers[*chosen], answers[rival]
            );
            self.doubts.push(Doubt::new(Code::Assumption, message));
        }
    }

    /// The bus that the user or the input has named, or else any of the chip's.
    pub fn buses(&self) -> Vec<Bus> {
        self.options.bus.or(self.reading.bus).map_or_else(|| self.options.setup.buses(), |bus| vec![bus])
    }
}
