//! A live device's front panel: what an engine reports as the program runs, and what the user does to it.
//!
//! These are only the data. The `lcd-firmware` crate runs the device.

use crate::program::SourceLine;
use serde::{Deserialize, Serialize};

/// How the user works an input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ControlKind {
    /// A pin, which a push moves from its resting level.
    #[default]
    Button,
    /// The same, for one that is left as it is set.
    Switch,
    /// A converter's count, from 0 to this.
    Slider(f64),
    /// Any other number.
    Number,
}

/// An input that the program reads.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Control {
    /// The program's own name for it, if it has one. A scenario takes it.
    pub name: String,
    /// The board's, such as `Pin 4`.
    pub place: String,
    /// How it is worked.
    pub kind: ControlKind,
    /// For a button or a switch: 1 while it is away from its resting level.
    pub value: f64,
}

/// An output that is not the display's.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lamp {
    /// The program's own name for it, or else the board's.
    pub name: String,
    /// Whether the pin is high, or has been since the last frame.
    pub is_lit: bool,
}

/// A screen of a live device.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LiveScreen {
    /// When it appeared, in seconds.
    pub t: f64,
    /// As [`Frame::shown`].
    pub shown: Vec<String>,
    /// The lines that drew it.
    pub lines: Vec<SourceLine>,
    /// The last steps that drew it, as sequence text.
    pub sequence: String,
}

/// The panel after some more of the run. What is optional is given only when it has changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    /// Seconds since power-up.
    pub t: f64,
    /// It is still replaying what was done before.
    pub is_replaying: bool,
    /// Each chip's picture, for [`crate::chip::Grid::from_lines`].
    pub shown: Option<Vec<String>>,
    /// In the order in which they were first read.
    pub controls: Vec<Control>,
    /// By their pins.
    pub lamps: Vec<Lamp>,
    /// The pitch of the chip's buzzer, in hertz, if it sounds or has since the last frame.
    pub tone: Option<f64>,
    /// Whether the program reads a serial port.
    pub listens: bool,
    /// Since the last frame.
    pub printed: String,
    /// Since the last frame.
    pub screens: Vec<LiveScreen>,
    /// All that has been done, as a scenario.
    pub recording: Option<String>,
    /// The warnings since the last frame.
    pub doubts: Vec<String>,
    /// The program has begun to drive pins that may be the chip's, and must be run afresh to find out.
    pub needs_wiring: bool,
    /// When, where and why the program stopped, if it has.
    pub ended: Option<String>,
}

/// What the user does. An input is known by its [`Control::place`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Touch {
    /// Gives a control a new [`Control::value`].
    Work(String, f64),
    /// Types at the serial port.
    Send(String),
    /// Records that this glass must show what it does now. A matrix's is empty.
    Expect(crate::glass::Glass),
}

impl Control {
    /// With these parts.
    pub fn new(name: String, place: String, kind: ControlKind, value: f64) -> Self {
        Self { name, place, kind, value }
    }
}

impl Lamp {
    /// With these parts.
    pub fn new(name: String, is_lit: bool) -> Self {
        Self { name, is_lit }
    }
}

impl LiveScreen {
    /// With these parts.
    pub fn new(t: f64, shown: Vec<String>, lines: Vec<SourceLine>, sequence: String) -> Self {
        Self { t, shown, lines, sequence }
    }
}
