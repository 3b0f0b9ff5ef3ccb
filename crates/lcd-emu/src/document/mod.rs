//! What a user works on, and the one place where it is changed.

mod files;
mod firmware;
mod glass_file;
mod history;
mod lines;
mod moving;
mod scene;
mod sealed;
mod staging;
mod stored;

pub use firmware::{Firmware, Ran};
pub use glass_file::GlassFile;
pub use history::History;
pub use lines::Lines;
pub use scene::{Layer, Look, Scene, mirrored};
pub use sealed::Sealed;
pub use stored::MAX_LINK_CHARS;

use crate::bus::Waves;
use crate::datasheet::{Bus, ChipId};
use crate::glass::{Board, Glass, Sighting};
use crate::sequence::{MAX_UNITS, Step, choose_bus, move_to_bus, parse, too_long, total_units};
use crate::setup::Setup;
use std::ops::Range;
use std::sync::Arc;

/// A project: all that is saved, shared and undone. Its large parts are shared, so a clone is cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub setup: Setup,
    /// `None`: the datasheet's wiring for whichever mode the chip is in.
    pub glass: Option<Arc<Glass>>,
    pub steps: Arc<Vec<Step>>,
    /// Typed text that does not read yet. The steps are those of the last text that did.
    pub draft: Option<String>,
    /// The edges of an imported capture, or of a program's pins.
    pub recording: Option<Arc<Waves>>,
    pub firmware: Option<Firmware>,
    /// What was typed, clicked or drawn on the glass.
    pub scene: Option<Arc<Scene>>,
    /// The steps that the scene made, and makes again when it changes. All others are the user's.
    pub scene_steps: Range<usize>,
    /// The text of the glass's pin table, whether or not it reads.
    pub pin_table: Arc<str>,
    /// The text that was pasted for import, whether or not it reads.
    pub pasted: Arc<str>,
    /// Which of the chip's pins each pin of the table goes to.
    pub board: Arc<Board>,
    /// What the user read on the real glass, to work it out by.
    pub readings: Arc<Vec<Sighting>>,
}

/// An edit, for [`Document::apply`].
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Puts steps in place of a range of steps. Either may be empty.
    Splice(Range<usize>, Vec<Step>),
    /// Takes one step to another index.
    Move { from: usize, to: usize },
    /// The whole sequence as text. If it does not read, it is kept as the draft.
    Type(String),
    /// Other hardware. The matrix's steps are framed again for its new bus or straps.
    Wire(Setup),
    /// Another glass, or `None` for the datasheet's.
    Glass(Option<Glass>),
    /// Another document in this one's place.
    Open(Document),
    /// See [`Document::opening`] and [`Document::editing`].
    Firmware(Option<Firmware>),
    /// The document after a run: the one change of steps that is not by hand. See [`Document::taking`].
    Ran(Document),
    /// What is wanted on the glass, whose steps are then made again.
    Scene(Scene),
    /// Keeps the pin table's text. The glass changes only by [`Self::Glass`].
    PinTable(Arc<str>),
    /// Keeps the text that was pasted for import.
    Paste(Arc<str>),
    /// Keeps the board's wiring. The glass changes only by [`Self::Glass`].
    Board(Board),
    /// All the readings of the real glass.
    Readings(Vec<Sighting>),
}

impl Document {
    pub fn new(setup: Setup, steps: Vec<Step>) -> Self {
        Self {
            setup,
            glass: None,
            steps: Arc::new(steps),
            draft: None,
            recording: None,
            firmware: None,
            scene: None,
            scene_steps: 0..0,
            pin_table: Arc::default(),
            pasted: Arc::default(),
            board: Arc::default(),
            readings: Arc::default(),
        }
    }

    pub fn example(chip: ChipId) -> Self {
        Self::example_on(Setup::as_sold(chip))
    }

    fn example_on(setup: Setup) -> Self {
        let steps = crate::samples::example(&setup);
        Self::new(setup, steps)
    }

    /// The same hardware and glass, with the example's steps and nothing else.
    pub fn emptied(&self) -> Self {
        // Readings would be held against whatever comes next, which may well be for another glass.
        Self { readings: Arc::default(), ..Self::example_on(self.setup.clone()).with_glass_of(self) }
    }

    /// With another's glass, and all that it was made from.
    pub fn with_glass_of(self, other: &Self) -> Self {
        let Self { glass, pin_table, board, readings, .. } = other.clone();
        Self { glass, pin_table, board, readings, ..self }
    }

    /// Whether any steps were typed, clicked or imported, so that no program or example could make them again.
    pub fn has_own_steps(&self) -> bool {
        self.draft.is_some() || (!self.has_steps_of_program() && self.example_steps() != self.steps.len())
    }

    /// The buses that typed text may use, the present one first.
    pub fn buses(&self) -> Vec<Bus> {
        self.setup.buses()
    }

    /// The document after an edit, or why the edit cannot be made.
    pub fn apply(&self, action: Action) -> Result<Self, String> {
        if self.draft.is_some() && matches!(action, Action::Splice(..) | Action::Move { .. } | Action::Scene(_)) {
            return Err("The sequence text has an error. Mend it, or undo, before changing steps.".into());
        }
        let mut next = self.clone();
        let is_by_hand = !matches!(action, Action::Wire(_) | Action::Glass(_) | Action::Scene(_));
        match action {
            Action::Splice(range, steps) => {
                choose_bus(&steps, self.setup.chip, &[self.setup.bus]).map_err(|(_, why)| why)?;
                let all = Arc::make_mut(&mut next.steps);
                all.splice(range.start.min(all.len())..range.end.min(all.len()), steps);
                if total_units(all) > MAX_UNITS {
                    return Err(too_long());
                }
            }
            Action::Move { from, to } if from.max(to) >= self.steps.len() => {}
            Action::Move { from, to } => {
                let all = Arc::make_mut(&mut next.steps);
                let step = all.remove(from);
                all.insert(to, step);
            }
            Action::Type(text) => match parse(&text, self.setup.chip, &self.buses()) {
                Ok((steps, bus)) => (next.steps, next.setup.bus, next.draft) = (Arc::new(steps), bus, None),
                Err(_) => next.draft = Some(text),
            },
            Action::Wire(setup) => {
                setup.check()?;
                if setup.sheet().addressing.has_cd
                    && (setup.bus, &setup.devices) != (self.setup.bus, &self.setup.devices)
                {
                    next.steps = Arc::new(move_to_bus(&self.steps, &self.setup, &setup)?);
                }
                next.setup = setup;
                if (next.setup.bus, &next.setup.devices) != (self.setup.bus, &self.setup.devices) {
                    next = next.restaged();
                }
            }
            Action::Glass(glass) => {
                glass.as_ref().map_or(Ok(()), Glass::check)?;
                next.glass = glass.map(Arc::new);
                next = next.restaged();
            }
            Action::Open(document) => next = document,
            Action::Firmware(firmware) => next.firmware = firmware,
            Action::Ran(mut document) => {
                document.follow_scene(self);
                return Ok(document);
            }
            Action::Scene(scene) => next = self.staging(scene),
            Action::PinTable(text) => next.pin_table = text,
            Action::Paste(text) => next.pasted = text,
            Action::Board(board) => next.board = Arc::new(board),
            Action::Readings(readings) => next.readings = Arc::new(readings),
        }
        if is_by_hand {
            next.follow_scene(self);
        }
        next.note_hand_edit(self);
        if !next.steps.iter().any(|step| step.span().is_some()) {
            next.recording = None;
        }
        Ok(next)
    }
}
