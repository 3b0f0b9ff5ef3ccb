//! The last pass, as steps and as what the user is told.

use super::pins::Pins;
use super::plan::{MOST_NEIGHBOURS, twin};
use super::wiring::still_wire;
use super::{PinId, Rig};
use crate::lists::listed;
use lcd_core::bus::{Waves, signals};
use lcd_core::datasheet::Bus;
use lcd_core::findings::{Code, Doubt};
use lcd_core::program::{Ending, Group, Origin, Refusal, Run, Setting, SourceFile, SourceLine};
use lcd_core::sequence::{Provenance, Step};
use std::collections::HashMap;

/// Setting a pin's level and then making it an output changes it once or twice. More is traffic.
const MOST_HARMLESS_EARLY_CHANGES: usize = 4;
const MOST_PINS_OFFERED: usize = 100;
const MAX_RECORDED_EDGES: usize = 1_000_000;

#[derive(Debug, Default)]
pub struct Outcome {
    pub run: Run,
    pub steps: Vec<Step>,
    /// The edges on the bus, where their times are true.
    pub recording: Option<Waves>,
}

impl Rig {
    /// Adds the last pass to what is known of the run so far.
    pub fn finish(&mut self, mut run: Run) -> Outcome {
        self.pass.board.end_transfer();
        run.ending = self.pass.ending.as_ref().map_or(Ending::NotRun, |end| end.0);
        run.ended = self.ending_in_words();
        run.ended_at = self.here().map(|site| site.at.clone());
        run.refusal = run.refusal.or(self.plan.refusal.take());
        if run.refusal.is_none() {
            run.refusal = self.reason_for_silence(&run.missing);
            let has_crashed = run.ending == Ending::Crashed && !run.errors.is_empty();
            run.refused_for = (run.refusal.is_some() && has_crashed).then_some(Refusal::Errors);
        }
        if let Some(mistake) = run.refusal.is_none().then(|| self.review_scenario()).flatten() {
            (run.refusal, run.refused_for) = (Some(mistake.to_string()), Some(Refusal::Errors));
            run.errors = vec![mistake];
        }
        (run.has_controls, run.waited) = (self.has_controls(), self.pass.player.waited.clone());
        self.review_loops();
        self.review_directions();
        self.review_wiring();
        self.review_clocks();
        self.review_learnt_pins();
        self.review_pins();
        self.review_addresses();
        if let Some((offer, why)) = self.other_hardware() {
            self.warn(Code::Assumption, why);
            run.offer = Some(offer);
        }
        run.settings.extend(self.bus_settings());
        run.settings.append(&mut self.pass.settings);
        run.settings.sort_by_key(|setting| setting.group);
        run.notes.append(&mut self.pass.notes);
        run.left_out.extend(std::mem::take(&mut self.pass.undefined.left_out).into_values());
        run.left_out.sort_by(|a, b| a.at.cmp(&b.at));
        run.printed = String::from_utf8_lossy(&self.pass.printed).replace("\r\n", "\n");
        run.bus = Some(self.plan.bus);
        if run.refusal.is_some() {
            return Outcome { run, ..Outcome::default() };
        }
        if !run.left_out.is_empty() {
            self.pass.board.remark(Provenance::set_up_left_out());
        }
        let traffic = self.take_pass().board.finish();
        run.stacks = self.stacks.iter().map(|stack| stack.iter().map(|site| site.at.clone()).collect()).collect();
        let mut indices: HashMap<Origin, u32> = HashMap::new();
        for origin in traffic.origins {
            run.step_origins.push(*indices.entry(origin).or_insert_with_key(|origin| {
                run.origins.push(origin.clone());
                run.origins.len() as u32 - 1
            }));
        }
        let recording = traffic.recording.filter(|waves| waves.times.len() <= MAX_RECORDED_EDGES);
        Outcome { run, steps: traffic.steps, recording }
    }

    pub fn has_traffic(&self) -> bool {
        self.pass.board.steps().iter().any(|step| step.op.uses_bus())
    }

    /// With no traffic to show, a known cause is the answer rather than a warning beside an empty glass.
    fn reason_for_silence(&self, missing: &[String]) -> Option<String> {
        if self.has_traffic() {
            return None;
        }
        let (unknown, chip) = (&self.pass.undefined.unknown, self.setup.chip);
        if !missing.is_empty() && !self.pass.doubts.is_empty() {
            let place = self.where_included(&missing[0]).map_or(String::new(), |at| format!("{at}: "));
            let names = listed(missing);
            return Some(format!("{place}it needs {names}, which is not among the files. Add the library's files"));
        }
        if !unknown.is_empty() {
            let calls = listed(unknown.iter().map(|name| format!("{name}()")));
            return Some(format!("no file defines {calls}, and nothing else sends. Add the file, or say what is sent"));
        }
        if let Some((Ending::Crashed, why)) = &self.pass.ending {
            let place = self.here().map_or(String::new(), |site| format!("{}: ", site.at));
            return Some(format!("{place}the program stopped before it sent anything, because {why}"));
        }
        (!self.pass.called_addresses.is_empty() && self.plan.bus != Bus::I2c).then(|| {
            format!("the program uses I2C, but {chip} is on a {} bus. Is it for another chip?", self.plan.bus.name())
        })
    }

    fn where_included(&self, header: &str) -> Option<SourceLine> {
        let is_it = |line: &str| line.contains("include") && line.contains(header);
        let find = |file: &SourceFile| {
            let line = file.text.lines().position(is_it)? as u32 + 1;
            Some(SourceLine { file: file.path.clone(), line })
        };
        self.program.files.iter().find_map(find)
    }

    /// Wired pins that are written before they are outputs, or that never are.
    fn review_directions(&mut self) {
        let mut never_outputs = Vec::new();
        for (wire, id) in self.plan.wiring.clone() {
            let (pin, name) = (self.pass.pins.get(id), self.pin_in_words(id));
            let (early_changes, first_write) = (pin.early_changes, pin.written_at.first().copied().unwrap_or(0));
            if self.plan.taken_as_outputs & wire != 0 {
                never_outputs.push((name, first_write));
            } else if early_changes > MOST_HARMLESS_EARLY_CHANGES {
                self.pass.board.tag = first_write;
                self.doubt(Code::NotRead, &format!("{name} is written before it is made an output, so that is lost."));
            }
        }
        if let Some(&(_, first_write)) = never_outputs.first() {
            let pins = listed(never_outputs.iter().map(|pin| &pin.0));
            let message = format!("Nothing here makes an output of {pins}. It is assumed that other code does.");
            self.pass.board.tag = first_write;
            if self.is_whole_program { self.doubt(Code::Assumption, &message) } else { self.note(message) }
        }
        self.pass.board.tag = 0;
    }

    fn review_clocks(&mut self) {
        let wired = self.plan.wiring.iter().map(|wire| wire.1);
        let Some(pin) =
            wired.filter(|_| self.is_whole_program).find(|&pin| self.unclocked_ports.contains(&Pins::place(pin).0))
        else {
            return;
        };
        let (name, port) = (self.pin_in_words(pin), self.labels.port_label(Pins::place(pin).0));
        self.pass.board.tag = self.pass.pins.get(pin).written_at.first().copied().unwrap_or(0);
        self.doubt(
            Code::ProgramFault,
            &format!("Nothing turns on the clock of {port}, so {name} never moves. It is shown as if it did."),
        );
        self.pass.board.tag = 0;
    }

    /// What makes the wiring that was found doubtful.
    fn review_wiring(&mut self) {
        let signals = signals(self.setup.chip, self.plan.bus);
        let name_of = |bit: u16| signals.iter().find(|signal| signal.bit == bit).map_or("", |signal| signal.name);
        let taken = |wiring: &[(u16, PinId)]| {
            listed(wiring.iter().map(|&(bit, pin)| format!("{} as {}", self.pin_in_words(pin), name_of(bit))))
        };
        let mut doubts = Vec::new();
        if !self.plan.against_names.is_empty() {
            let pins = taken(&self.plan.against_names);
            doubts.push(format!("It is only a guess to take {pins}, against the program's own names. Check the pins."));
        }
        if self.plan.bus == Bus::ThreeWire {
            for &(bit, pin) in &self.plan.wiring {
                let Some(fault) = still_wire(&self.pass.pins, &self.plan.wiring, bit) else { continue };
                doubts.push(format!("{}, the chip's {}, {fault}.", self.pin_in_words(pin), name_of(bit)));
            }
        }
        doubts.into_iter().for_each(|message| self.warn(Code::Assumption, message));
    }

    /// What happened on the pins that the steps do not show.
    fn review_pins(&mut self) {
        let tally = self.pass.board.tally();
        if !self.plan.other_selects.is_empty() {
            let others = listed(self.plan.other_selects.iter().map(|&pin| self.pin_in_words(pin)));
            self.note(format!("{others} selects another device on the same bus. Its traffic is set aside."));
        } else if let Some(doubt) = self.pass.board.stray_doubt() {
            self.warn(doubt.code, doubt.message);
        }
        if tally.sent_in_reset > 0 {
            let doubt = Doubt::sent_in_reset();
            self.warn(doubt.code, doubt.message);
        }
        if tally.unknown_reads > 0 {
            self.note("The program reads RAM that it never wrote, or a dummy byte. That was given as zeros.");
        }
        let busy = self.pass.pins.used().filter(|&pin| self.pass.pins.get(pin).changes > 2);
        let busy: Vec<String> = busy.map(|pin| self.pin_in_words(pin)).collect();
        if !self.is_reached() && self.plan.wiring.is_empty() && busy.len() > 1 {
            let (pins, chip) = (listed(busy), self.setup.chip);
            self.warn(Code::NotRead, format!("The program drives {pins}, but they make no bus that {chip} has."));
        }
    }

    fn review_addresses(&mut self) {
        let assumed = if self.plan.bus == Bus::I2c { &self.plan.neighbours } else { &self.pass.called_addresses };
        if !assumed.is_empty() {
            let addresses = listed(assumed.iter().map(|address| format!("{address:02X}")));
            self.note(format!("Another I2C device is assumed to answer at {addresses}."));
        }
    }

    fn bus_settings(&self) -> Vec<Setting> {
        let setting = |key: &str, group, label: &str, value: String, options| Setting {
            key: key.into(),
            group,
            label: label.into(),
            value,
            options,
        };
        let mut settings = Vec::new();
        let buses = self.setup.sheet().buses;
        if buses.len() > 1 {
            let options = buses.iter().map(|bus| (bus.name().to_lowercase(), bus.name().into())).collect();
            settings.push(setting("bus", Group::Pin, "Bus", self.plan.bus.name().to_lowercase(), options));
        }
        let (strangers, twin) = (self.strangers(), twin(&self.program));
        if twin.is_some() || (!self.is_reached() && (1..=MOST_NEIGHBOURS).contains(&strangers.len())) {
            let option = |address: u8| (format!("{address:02X}"), format!("Take {address:02X} as the chip"));
            let others = strangers.into_iter().chain(twin).map(option);
            let options = [(String::new(), "No".into())].into_iter().chain(others).collect();
            let value = twin.map_or(String::new(), |address| option(address).0);
            settings.push(setting("twin", Group::Question, "Is it for a twin at another address?", value, options));
        }
        let pins =
            self.pass.pins.used().take(MOST_PINS_OFFERED).map(|pin| (self.labels.label(pin), self.pin_in_words(pin)));
        let options: Vec<_> = [(String::new(), "No pin".to_owned())].into_iter().chain(pins).collect();
        let is_on_pins = self.plan.wiring.len() > 1 || !self.is_reached();
        for signal in signals(self.setup.chip, self.plan.bus) {
            let pin = self.plan.wiring.iter().find(|wire| wire.0 == signal.bit);
            if options.len() > 1 && (is_on_pins || signal.key == "rst") {
                let value = pin.map_or(String::new(), |wire| self.labels.label(wire.1));
                settings.push(setting(&format!("pin:{}", signal.key), Group::Pin, signal.name, value, options.clone()));
            }
        }
        settings
    }
}
