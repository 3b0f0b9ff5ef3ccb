//! The board that a program runs on, whichever engine runs it: its pins, buses, clock and console.
//!
//! A program is run from power-up more than once. The first pass shows which pins it uses as the bus and which other
//! devices it expects; [`Rig::again`] then plans the next, in which the chip is wired up and answers.

mod buses;
mod controls;
mod gpio;
mod input_names;
mod inputs;
mod interrupts;
mod learnt;
mod live;
mod names;
mod offers;
mod outcome;
mod pace;
mod pins;
mod plan;
mod playing;
mod stall;
mod suspicion;
mod undefined;
mod watching;
mod wiring;

pub use interrupts::{AWAY, FALLING, Handler, PinSet, RISING, Timer, Trigger};
pub use learnt::PinAction;
pub use outcome::Outcome;
pub use pins::PinId;
pub use playing::Eyes;
pub use undefined::{Call, Memory};

use crate::flow::Flow;
use crate::lines::Site;
use lcd_core::findings::{Code, Doubt};
use lcd_core::live::Board;
use lcd_core::program::{Ending, Group, Program, Setting};
use lcd_core::scenario::Scenario;
use lcd_core::setup::Setup;
use lcd_core::units::duration;
use plan::Plan;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// Bytes, or bits of a 3-wire bus. More would make the page slow.
pub const MAX_UNITS: usize = 2_000_000;
const MAX_PRINTED_BYTES: usize = 100_000;
const MAX_DOUBTS: usize = 40;
const MAX_NOTES: usize = 40;
const MAX_SETTINGS: usize = 100;
/// When time is up in the middle of a refresh, the program may finish it: until the bus has been quiet this long...
const QUIET_NS: u64 = 1_000_000;
/// ...or for this long at most.
const GRACE_NS: u64 = 100_000_000;
/// Three months. JavaScript counts nanoseconds exactly for a little longer.
const ENDLESS_NS: u64 = 8_000_000_000_000_000;

/// How far an engine's times can be trusted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Clock {
    /// A CPU model, with this cycle time in nanoseconds. The AC table applies.
    True(u64),
    /// Stated delays are true, and the time that instructions take is a guess.
    Guessed,
}

/// Where a program is, given before each thing that it does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moment {
    /// Nanoseconds since power-up.
    pub time: u64,
    /// How much of that is a guess at the time of instructions.
    pub guessed: u64,
    /// Counts delays, no-ops and delay loops. Only its changes matter.
    pub pauses: u32,
    /// From [`Rig::origin`].
    pub origin: u32,
}

/// What one run from power-up has done.
struct Pass {
    board: Board,
    pins: pins::Pins,
    pace: pace::Pace,
    moment: Moment,
    /// Nanoseconds that the rig has added to the program's own clock.
    added_time: u64,
    last_bus_use: u64,
    /// Every address of the program's I2C calls, even on a chip without I2C.
    called_addresses: BTreeSet<u8>,
    /// Whole bytes or frames have been sent by a helper or a table, with no pins.
    has_sent_bytes: bool,
    /// What I2C reads give while the chip is on another bus.
    unwired_byte: u8,
    /// What the user has set whole ports to, by port and mask. Polling is hot, so that is worked out once.
    port_inputs: BTreeMap<(u32, u32), Option<u32>>,
    inputs: inputs::Inputs,
    player: playing::Player,
    picture: watching::Picture,
    printed: Vec<u8>,
    doubts: BTreeSet<String>,
    notes: Vec<String>,
    settings: Vec<Setting>,
    undefined: undefined::Undefined,
    interrupts: interrupts::Interrupts,
    suspects: Vec<suspicion::Suspect>,
    /// The calls and registers that were taken to drive pins, each with its ports.
    learnt: BTreeMap<String, BTreeSet<u32>>,
    /// What to say if one of the chip's pins changes before the next pause, with the count of pauses.
    forbidden: Option<(String, u32)>,
    /// See [`Rig::note_loop`].
    loop_entries: Vec<(Site, u64)>,
    ending: Option<(Ending, String)>,
}

pub struct Rig {
    /// It runs from the program's own start, which should set up the pins; not from an entry line or a fragment.
    pub is_whole_program: bool,
    /// The ports that the program never gives a clock, where a port needs one.
    pub unclocked_ports: BTreeSet<u32>,
    /// Of the source files that are run.
    pub flows: Vec<Flow>,
    /// The highest count of the processor's analogue converter.
    pub converter_top: f64,
    setup: Setup,
    program: Arc<Program>,
    scenario: Arc<Scenario>,
    eyes: Eyes,
    live: Option<live::Live>,
    clock: Clock,
    plan: Plan,
    pass: Pass,
    trials: suspicion::Trials,
    labels: pins::PinLabels,
    /// By origin; the first is empty.
    stacks: Vec<Vec<Site>>,
    origins: BTreeMap<Vec<Site>, u32>,
}

impl Rig {
    pub fn new(setup: Setup, program: Arc<Program>, clock: Clock) -> Self {
        let plan = Plan::first(&setup);
        Self {
            is_whole_program: program.entry.trim().is_empty(),
            unclocked_ports: BTreeSet::new(),
            flows: Vec::new(),
            converter_top: 4095.0,
            pass: Pass::new(plan.board(&setup, &program, clock), playing::Player::default()),
            setup,
            program,
            scenario: Arc::default(),
            eyes: Eyes::default(),
            live: None,
            clock,
            plan,
            trials: suspicion::Trials::default(),
            labels: pins::PinLabels::default(),
            stacks: vec![Vec::new()],
            origins: BTreeMap::from([(Vec::new(), 0)]),
        }
    }

    /// For an engine whose times are true. Call it before the first pass.
    pub fn use_clock(&mut self, clock: Clock) {
        self.clock = clock;
        self.pass = self.new_pass();
    }

    fn new_pass(&self) -> Pass {
        Pass::new(self.plan.board(&self.setup, &self.program, self.clock), self.new_player())
    }

    /// Puts a new one in its place.
    fn take_pass(&mut self) -> Pass {
        let next = self.new_pass();
        std::mem::replace(&mut self.pass, next)
    }

    /// A number for a call stack of the user's lines, innermost first. It holds for every pass.
    pub fn origin(&mut self, stack: Vec<Site>) -> u32 {
        *self.origins.entry(stack).or_insert_with_key(|stack| {
            self.stacks.push(stack.clone());
            self.stacks.len() as u32 - 1
        })
    }

    pub fn time_limit(&self) -> u64 {
        if self.is_live() { ENDLESS_NS } else { self.pass.player.ends.max((self.program.seconds * 1e9) as u64) }
    }

    /// A wait this long ends the run, so any longer one can be cut to it, and the clock cannot overflow.
    pub fn longest_wait(&self) -> u64 {
        self.time_limit() + 10 * GRACE_NS
    }

    /// Moves the clock on. Gives `true` when the program must stop, and do nothing more.
    pub fn reach(&mut self, moment: Moment) -> bool {
        let pass = &mut self.pass;
        (pass.moment, pass.board.tag) = (moment, moment.origin);
        pass.board.wait_until(moment.time + pass.added_time);
        self.follow_scenario();
        let (now, limit) = (self.pass.board.now(), self.time_limit());
        if now >= limit && (now - self.pass.last_bus_use >= QUIET_NS || now >= limit + GRACE_NS) {
            self.end(Ending::TimeUp, "its time was up");
        } else if self.pass.board.units() >= MAX_UNITS && !self.is_live() {
            self.end(Ending::Limit, &format!("it had sent {MAX_UNITS} bytes or bits, which is the limit"));
        }
        self.pass.ending.is_some()
    }

    /// Says why the pass is over, in words that follow "because". The first reason stands.
    pub fn end(&mut self, ending: Ending, why: &str) {
        if self.pass.ending.is_some() {
            return;
        }
        self.pass.ending = Some((ending, why.into()));
        if ending != Ending::Finished {
            self.pass.board.interrupt();
        }
        if matches!(ending, Ending::Limit | Ending::Crashed) {
            self.pass.board.remark(Doubt::not_read(format!("{} The rest was not run.", self.ending_in_words())).into());
        }
    }

    pub fn print(&mut self, bytes: &[u8]) {
        let room = MAX_PRINTED_BYTES.saturating_sub(self.pass.printed.len());
        self.pass.printed.extend(&bytes[..bytes.len().min(room)]);
    }

    /// Lists the processor's clock, and gives it in hertz.
    pub fn core_hz(&mut self, usual_megahertz: f64) -> f64 {
        let text = self.setting("clock".into(), Group::Program, "Clock in MHz", &usual_megahertz.to_string(), Vec::new);
        let megahertz = text.trim().parse().ok().filter(|megahertz| (0.01..=1000.0).contains(megahertz));
        1e6 * megahertz.unwrap_or_else(|| {
            let given = lcd_core::units::quoted(&text);
            self.warn(Code::Assumption, format!("The clock is set to {given}, which is not from 0.01 to 1000 MHz."));
            usual_megahertz
        })
    }

    fn setting(
        &mut self,
        key: String,
        group: Group,
        label: &str,
        default: &str,
        options: impl FnOnce() -> Vec<(String, String)>,
    ) -> String {
        if let Some(known) = self.pass.settings.iter().find(|setting| setting.key == key) {
            return known.value.clone();
        }
        let value = self.program.settings.get(&key).map_or(default, String::as_str).to_owned();
        if self.pass.settings.len() < MAX_SETTINGS {
            self.pass.settings.push(Setting {
                key,
                group,
                label: label.into(),
                value: value.clone(),
                options: options(),
            });
        }
        value
    }

    /// A warning at the present line, given once. The code is one that a [`Doubt`] can have.
    pub fn doubt(&mut self, code: Code, message: &str) {
        self.warn(code, self.here().map_or(message.into(), |site| format!("{}: {message}", site.at)));
    }

    /// The same, for a message that has no line or names its own.
    pub fn warn(&mut self, code: Code, message: String) {
        if self.pass.doubts.len() < MAX_DOUBTS && self.pass.doubts.insert(message.clone()) {
            self.pass.board.remark(Doubt::new(code, message).into());
        }
    }

    /// An assumption that is stated, but puts nothing in doubt.
    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.pass.notes.contains(&note) && self.pass.notes.len() < MAX_NOTES {
            self.pass.notes.push(note);
        }
    }

    pub fn here(&self) -> Option<&Site> {
        self.stacks.get(self.pass.board.tag as usize)?.first()
    }

    fn ending_in_words(&self) -> String {
        let Some((ending, why)) = &self.pass.ending else { return String::new() };
        let now = self.pass.board.now();
        let time = if *ending == Ending::TimeUp { self.time_limit() } else { now };
        let place = self.here().map_or(String::new(), |site| format!(" at {}", site.at));
        format!("The program stopped{place} after {}, because {why}.", duration(time as f64))
    }

    fn record_bus_use(&mut self) {
        self.pass.last_bus_use = self.pass.board.now();
        self.stretch_guessed_wait_after_reset();
    }
}

impl Pass {
    fn new(board: Board, player: playing::Player) -> Self {
        Self {
            board,
            pins: pins::Pins::default(),
            pace: pace::Pace::default(),
            moment: Moment::default(),
            added_time: 0,
            last_bus_use: 0,
            called_addresses: BTreeSet::new(),
            has_sent_bytes: false,
            unwired_byte: 0,
            port_inputs: BTreeMap::new(),
            inputs: inputs::Inputs::default(),
            player,
            picture: watching::Picture::default(),
            printed: Vec::new(),
            doubts: BTreeSet::new(),
            notes: Vec::new(),
            settings: Vec::new(),
            undefined: undefined::Undefined::default(),
            interrupts: interrupts::Interrupts::default(),
            suspects: Vec::new(),
            learnt: BTreeMap::new(),
            forbidden: None,
            loop_entries: Vec::new(),
            ending: None,
        }
    }
}
