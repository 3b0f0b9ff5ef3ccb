//! What a user does to a live device, written down as a scenario.

use super::parse::{as_string, as_word};
use super::{Expectation, PRESS_NS, Scenario, pack};
use crate::chip::Grid;
use crate::quantities::decimal;

/// One thing that was done.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Gesture {
    /// An input goes to this level, away from its resting one.
    Push(String, f64),
    /// It goes back to this level.
    Release(String, f64),
    /// It gets a value.
    Set(String, f64),
    /// Text arrives at the serial port.
    Send(String),
    /// The glass is to show what it does now.
    Expect(Expectation),
}

/// A scenario's text, and the gestures after its end.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Recording {
    before: String,
    /// The names that have a `pin` line.
    named: Vec<String>,
    pins: Vec<(String, String)>,
    gestures: Vec<(u64, Gesture)>,
}

fn time_in_words(nanoseconds: u64) -> String {
    match nanoseconds as f64 / 1e6 {
        milliseconds @ ..1000.0 => format!("{}ms", decimal(milliseconds, 6)),
        milliseconds => format!("{}s", decimal(milliseconds / 1000.0, 9)),
    }
}

impl Recording {
    /// It goes on from a scenario, which may be empty.
    pub fn after(text: &str, scenario: &Scenario) -> Self {
        let named = scenario.pins.iter().map(|(name, _)| name.clone()).collect();
        Self { before: text.into(), named, ..Self::default() }
    }

    /// Writes down which pin a name stands for, so that the scenario also suits the program's image.
    pub fn name_pin(&mut self, name: &str, pin: &str) {
        if name != pin && !self.named.iter().any(|known| known == name) {
            self.named.push(name.into());
            self.pins.push((name.into(), pin.into()));
        }
    }

    /// `time` is in nanoseconds from the end of the scenario that it goes on from.
    pub fn add(&mut self, time: u64, gesture: Gesture) {
        self.gestures.insert(self.gestures.partition_point(|&(earlier, _)| earlier <= time), (time, gesture));
    }

    /// The time of the last gesture.
    pub fn length(&self) -> u64 {
        self.gestures.last().map_or(0, |&(time, _)| time)
    }

    /// For a picture, under a name that no other has.
    pub fn picture(&self, shown: &[Grid]) -> Expectation {
        let text = self.text();
        let mut names = (1..).map(|number| format!("screen{number}"));
        let name = names.find(|name| !text.split_whitespace().any(|word| word == name)).unwrap_or_default();
        Expectation::Picture { name, shown: shown.into() }
    }

    /// The whole scenario.
    pub fn text(&self) -> String {
        let pin = |(name, pin): &(String, String)| format!("pin {} {}", as_word(name), as_word(pin));
        let mut lines: Vec<String> = self.pins.iter().map(pin).collect();
        let (mut gestures, mut now) = (self.gestures.iter().peekable(), 0);
        while let Some((time, gesture)) = gestures.next() {
            if *time > now {
                lines.push(format!("wait {}", time_in_words(time - now)));
            }
            now = *time;
            match (gesture, gestures.peek()) {
                // With anything in between, the two halves of a press are lines of their own.
                (Gesture::Push(name, _), Some((end, Gesture::Release(same, _)))) if name == same => {
                    let length =
                        if end - now == PRESS_NS { String::new() } else { format!(" {}", time_in_words(end - now)) };
                    lines.push(format!("press {}{length}", as_word(name)));
                    now = *end;
                    gestures.next();
                }
                (Gesture::Push(name, value) | Gesture::Release(name, value) | Gesture::Set(name, value), _) => {
                    lines.push(format!("set {} {value}", as_word(name)));
                }
                (Gesture::Send(text), _) => lines.push(format!("send {}", as_string(text))),
                (Gesture::Expect(expectation), _) => {
                    lines.push(format!("expect {expectation}"));
                    if let Expectation::Picture { name, shown } = expectation {
                        lines.push(format!("picture {name} {}", pack(shown)));
                    }
                }
            }
        }
        let needs_line_end = !lines.is_empty() && !self.before.is_empty() && !self.before.ends_with('\n');
        let added: String = lines.into_iter().map(|line| line + "\n").collect();
        [self.before.as_str(), if needs_line_end { "\n" } else { "" }, &added].concat()
    }
}
